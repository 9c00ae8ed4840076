"""Judges one design: a refusal whose advice works, or parts whose files and figures agree."""

import re
from math import isfinite
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import gearcad
from benchmarks.seeded.dice import Keys
from gearcad.calc.results import Design, parts_of, stem_of
from gearcad.figures.gear import Gear
from gearcad.figures.rating import Rating
from gearcad.spec.keys import PATHS
from tests.support import triangles
from tests.support.advice import first_advice, flat


class Verdict(NamedTuple):
    word: str  # sound, refused or fault
    cause: str  # of a sound design, its kind


def _kernel_checks(design: Design, gear: Gear, step: Path, slack: float) -> dict[str, bool]:
    from tests.support import reading  # it imports the kernel, which most seeds do not need

    solid = gearcad.solid(design, gear.name)
    read = (reading.read_step if gear.teeth <= 100 else reading.read_large_step)(step)
    from_mass = 1e6 * gear.mass
    for measure in (reading.volume, reading.exact_volume):
        built, of_file = measure(solid), measure(read)
        if max(abs(from_mass - built), abs(of_file - built)) <= slack / 4:
            break
    return {
        "invalid solid": solid.isValid(),
        "invalid STEP": read.isValid(),
        "STEP volume": abs(of_file - built) <= slack / 4,
        "solid's volume": abs(from_mass - built) <= slack,
    }


def _part_faults(
    design: Design, gear: Gear, stem: Path, tolerance: float, kernel: bool
) -> list[str]:
    corners = triangles.read_stl(stem.with_suffix(".stl"))
    meshed, area = triangles.mesh_volume_and_area(corners)
    checks = {
        "open STL": triangles.is_closed(corners),
        "STL volume": abs(meshed - 1e6 * gear.mass) <= area * tolerance,  # the density is 1
    }
    if kernel:
        # What the volume may be off if the whole surface is off by the form tolerance.
        slack = area * max(min(gear.module / 1000, 0.001), gear.module / 20000)
        checks |= _kernel_checks(design, gear, stem.with_suffix(".step"), slack)
    return [f"{gear.name}: {name}" for name, holds in checks.items() if not holds]


def _export(keys: Keys, folder: str, formats: list[str]) -> tuple[Design, float]:
    design = gearcad.calculate(**{k: v for k, v in keys.items() if k != "tolerance"})
    tolerance = keys.get("tolerance", design.gears[0].module / 100)
    gearcad.export(design, folder, formats, tolerance=tolerance)
    return design, tolerance


def _of_refusal(keys: Keys, error: gearcad.DesignError, folder: str) -> Verdict:
    key, message = error.key or "", str(error)
    if key not in (*PATHS, "tolerance") or key not in message:
        return Verdict("fault", f"the refusal names no key: {message}")
    if not (change := first_advice(message)):
        return Verdict("fault", f"the refusal gives no advice: {message}")
    try:
        _export(flat(keys | change), folder, ["stl", "dxf"])
    except gearcad.DesignError as again:
        return Verdict("fault", f"the advice fails: {message} Then: {again}")
    why = re.split(r"\. [A-Z]|[;:,]", message.partition(": ")[2])[0]
    return Verdict("refused", re.sub(r"-?\d[\d.]*", "#", re.sub(r" on the \w+$", "", why)))


def _rating_faults(rating: Rating) -> list[str]:
    """Each figure that is stated is finite, and no stress or safety is negative."""
    faults = []
    for name, value in (vars(rating) | rating.factors).items():
        numbers = [
            each
            for each in (value if isinstance(value, tuple) else [value])
            if isinstance(each, float)
        ]
        signed = not name.endswith(("stress", "strength", "safety"))
        if not all(isfinite(each) and (signed or each >= 0) for each in numbers):
            faults.append(f"{name} is {value}")
    return faults


def judge(keys: Keys, kernel: bool = True) -> Verdict:
    with TemporaryDirectory() as folder:
        try:
            design, tolerance = _export(flat(keys), folder, ["stl", "dxf", *["step"] * kernel])
        except gearcad.DesignError as error:
            return _of_refusal(flat(keys), error, folder)
        faults = []
        for part in parts_of(design):
            stem = Path(folder, stem_of(design, part))
            faults += _part_faults(design, design[part.keys.role], stem, tolerance, kernel)
    ratings = [mesh.rating for mesh in design.meshes if mesh.rating]
    faults += [fault for rating in ratings for fault in _rating_faults(rating)]
    if faults:
        return Verdict("fault", "; ".join(faults))
    return Verdict("sound", design.kind + ", rated" * bool(ratings))
