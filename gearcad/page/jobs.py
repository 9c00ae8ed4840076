"""What the workers do. It is what the commands do, with bytes in place of files."""

import io
import warnings
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, TypeVar
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np

from gearcad import api
from gearcad.calc.results import Design, parts_of, stem_of
from gearcad.errors import DesignError, enumerated
from gearcad.figures.results import keys_of
from gearcad.files import meshes
from gearcad.files.contents import contents
from gearcad.files.options import FORMATS, TOLERANCE, check_options, planned_files
from gearcad.page.values import Values, as_values
from gearcad.report import html
from gearcad.report.rows import finding_lines, heading
from gearcad.report.table import Table
from gearcad.solids.boundary import collector_paused
from gearcad.solids.mesh import mesh_of
from gearcad.solids.trial import building
from gearcad.teeth.placing import colour, placements

Answer = TypeVar("Answer")

ON_SCREEN = 1 / 60  # modules; the tolerance of the mesh that is shown


class Refusal(NamedTuple):
    key: str | None
    message: str


def answer(call: Callable[[], Answer]) -> Answer | Refusal:
    try:
        with warnings.catch_warnings(action="ignore"):
            return call()
    except DesignError as error:
        return Refusal(error.key, str(error))


def warned(call: Callable[[], Answer]) -> tuple[Answer, list[str]]:
    """With the warnings that a command would print."""
    with warnings.catch_warnings(record=True, action="always", category=UserWarning) as caught:
        made = call()
    return made, [str(each.message) for each in caught or () if each.category is UserWarning]


def _design(values: Values) -> Design:
    return api.calculate(**values)


class Model(NamedTuple):
    heading: str
    meshes: list[bytes]
    instances: list[dict[str, Any]]  # as page.js reads them


@collector_paused()
def model(values: Values) -> Model:
    design = _design(values)
    parts = parts_of(design)
    poses = (pose for part in parts for pose in part.poses)
    instances = [
        {"mesh": parts.index(part), "colour": colour(part), "matrix": np.ravel(matrix.T).tolist()}
        | {"turn": pose.turn_rate, "slide": pose.slide_rate, "orbit": pose.orbit_rate}
        for (_, part, matrix), pose in zip(placements(design), poses, strict=True)
    ]
    if not instances:
        alone = {"mesh": 0, "colour": colour(parts[0]), "matrix": np.eye(4).ravel().tolist()}
        instances = [
            alone | {"turn": int(not parts[0].keys.shape.straight), "slide": 0, "orbit": 0}
        ]
    with building(design):
        shown = [mesh_of(p, max(ON_SCREEN * p.keys.module, 1e-3)) for p in parts]
    teeth = enumerated(gear.teeth for gear in design.gears)
    return Model(f"{heading(design)}, {teeth} teeth", [meshes.stl("", m) for m in shown], instances)


class Report(NamedTuple):
    name: str
    keys: dict[str, Any]
    findings: list[str]
    remarks: list[str]
    figures: str
    rating: str
    files: dict[str, list[str]]  # by format
    sheets: list[str]


def _files(design: Design) -> dict[str, list[str]]:
    found = {}
    for each in FORMATS:
        with suppress(DesignError):
            found[each] = list(planned_files(design, [each]))
    return {each: names for each, names in found.items() if names}


def report(values: Values) -> Report:
    design = _design(values)
    notes = (finding_lines(design, each) for each in (design.findings, design.remarks))
    sheets = [stem_of(design, part) for part in parts_of(design)]
    return Report(
        design.name,
        keys_of(design),
        next(notes),
        next(notes),
        html.figures_html(design),
        html.rating_html(design),
        _files(design),
        sheets + ["assembly"] * bool(sheets[1:]),
    )


def sheet(values: Values, number: int) -> bytes:
    """As SVG; the number after the last part's is the assembly."""
    from gearcad.drawings.workshop import workshop_drawing
    from gearcad.files.sheets import sheet_bytes

    design = _design(values)
    drawing = workshop_drawing(design, (*parts_of(design), None)[number])
    return sheet_bytes(drawing, "svg")


def plots(values: Values) -> bytes:
    from gearcad.files.pictures import plot_bytes

    return plot_bytes(_design(values), Path("plots.svg"))


def _contents(
    design: Design, format: str, settings: Values, only: list[str] | None
) -> tuple[dict[str, bytes], list[str]]:
    kerf = settings.get("kerf", 0) if format == "cut" else 0
    options = check_options([format], settings.get("tolerance", TOLERANCE), kerf, None)
    return warned(lambda: contents(design, options, only))


def file(values: Values, settings: Values, format: str, name: str) -> tuple[bytes, list[str]]:
    files, notes = _contents(_design(values), format, settings, [name])
    return files[name], notes


def archive(values: Values, settings: Values) -> tuple[bytes, list[str]]:
    """Every file as a ZIP, with the warnings and why any format is not in it."""
    design, buffer, notes = _design(values), io.BytesIO(), []
    with ZipFile(buffer, "w", ZIP_DEFLATED, compresslevel=1) as zipped:
        for format in _files(design):
            try:
                files, more = _contents(design, format, settings, None)
                notes += more
                for name, data in files.items():
                    zipped.writestr(name, data)
            except DesignError as error:
                notes.append(f"{format} is left out: {error}")
    return buffer.getvalue(), list(dict.fromkeys(notes))


class Found(NamedTuple):
    table: Table
    designs: list[Values]  # one for each row
    remarks: list[str]
    plot: bytes | None = None


def _found(table: Table, designs: list[Design], plot: bytes | None = None) -> Found:
    remarks = finding_lines(designs[0], designs[0].remarks)
    return Found(table, [as_values(keys_of(each)) for each in designs], remarks, plot)


def search(values: Values) -> Found:
    from gearcad.files.pictures import picture
    from gearcad.searching.listing import table
    from gearcad.searching.plot import trade

    boxes = api.search(**values)
    stages = [stage for box in boxes for stage in box.stages]
    return _found(table(boxes), stages, picture(lambda: trade(boxes), "svg"))


def identify(values: Values) -> Found:
    from gearcad.identifying.listing import table

    candidates = api.identify(**values)
    return _found(table(candidates), [each.design for each in candidates])
