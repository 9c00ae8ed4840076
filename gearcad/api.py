"""The public functions. Each imports its stage when it is called, so `calculate` starts fast."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import gearcad.kinds  # noqa: F401
from gearcad.calc.design import design_from
from gearcad.calc.parts import Part
from gearcad.calc.results import Design, parts_of
from gearcad.errors import DesignError, refusal, try_value
from gearcad.files.options import TOLERANCE, USUAL, PathLike, check_options
from gearcad.solids.trial import try_building
from gearcad.spec.declaration import key
from gearcad.spec.design_file import read_design
from gearcad.spec.paths import flatten, overlay
from gearcad.spec.values import Number

if TYPE_CHECKING:
    from concurrent.futures import Executor

    import cadquery
    from ezdxf.document import Drawing

    from gearcad.families.outcome import Outcome
    from gearcad.identifying.candidate import Candidate
    from gearcad.searching.gearbox import Gearbox

_ANGLE = key(Number(-1e9, 1e9), "", 0, unit="°")


def calculate(**keys: Any) -> Design:
    """The whole design from its keys. A gear's own keys go in a dict under its name.

    >>> design = calculate(module=3, face_width=50, pinion={"teeth": 24}, wheel={"teeth": 108})
    >>> design["pinion"].tip_diameter
    78.0
    """
    return design_from(flatten(keys), try_building)


def load(path: PathLike, /, **keys: Any) -> Design:
    """The design in a TOML file. Keys override the file."""
    return design_from(overlay(read_design(Path(path)), flatten(keys)), try_building)


def size(**keys: Any) -> Design:
    """A first design for a torque, a ratio and a material; `design.sizing` has the steps."""
    from gearcad.kinds.cylindrical.sizing import size_pair
    from gearcad.spec.sizing_keys import read_duty

    return size_pair(read_duty(keys))


def search(**keys: Any) -> "list[Gearbox]":
    """The best gearboxes for a duty, the best first. Each has `stages`, `ratio` and `mass`."""
    from gearcad.searching.keys import read_wish
    from gearcad.searching.search import search

    return search(read_wish(keys))


def identify(**keys: Any) -> "list[Candidate]":
    """The likeliest gears for some measurements. Each has a `design` and its `misfit` in mm.

    >>> identify(teeth=30, tip_diameter=67.7)[0].design.gears[0].module == 25.4 / 12
    True
    """
    from gearcad.identifying.identify import identify
    from gearcad.identifying.keys import read_measured

    return identify(read_measured(keys))


def _checked(design: Design) -> Design:
    if not isinstance(design, Design):
        raise DesignError("design: must be the result of gearcad.calculate, load or size.")
    return design


def _part(design: Design, name: str | None) -> Part:
    parts = {part.keys.role: part for part in parts_of(_checked(design))}
    first, *others = parts.values()
    if not others and name in (None, "gear", *(each.keys.role for each in first.steps)):
        return first
    if name not in parts:
        why = f"must be one of this design's gears: {', '.join(parts)}"
        raise refusal("name", name, why, try_value("name", next(iter(parts))))
    return parts[name]


def solid(design: Design, name: str | None = None) -> "cadquery.Solid":
    """One gear as a CadQuery solid. A single gear needs no name."""
    part = _part(design, name)
    from gearcad.solids.kernel import make_solid

    return make_solid(design, part)


def assembly(design: Design, angle: float = 0.0) -> "cadquery.Assembly":
    """The gears in mesh, with the pinion or the sun turned by `angle` degrees."""
    from gearcad.solids.kernel import make_assembly

    return make_assembly(_checked(design), _ANGLE.read("angle", angle))


def drawing(
    design: Design, name: str | None = None, *, template: PathLike | None = None
) -> "Drawing":
    """One gear's workshop drawing as an ezdxf document. `template` is a DXF frame of your own."""
    from gearcad.drawings.workshop import workshop_drawing

    return workshop_drawing(design, _part(design, name), Path(template) if template else None)


def export(
    design: Design,
    folder: PathLike = "out",
    formats: str | Iterable[str] = USUAL,
    *,
    tolerance: float = TOLERANCE,
    kerf: float = 0.0,
    template: PathLike | None = None,
) -> list[Path]:
    """Writes the design's files, all or none, and returns their paths."""
    options = check_options(formats, tolerance, kerf, template)
    from gearcad.files.contents import contents
    from gearcad.files.writing import write_files

    return write_files(Path(folder), contents(_checked(design), options))


def family(
    rows: PathLike | Iterable[Mapping[str, Any] | Design],
    folder: PathLike = "out",
    formats: str | Iterable[str] = USUAL,
    *,
    executor: "Executor | None" = None,
    jobs: int | None = None,
    timeout: float = 300.0,
    tolerance: float = TOLERANCE,
    kerf: float = 0.0,
    template: PathLike | None = None,
) -> "list[Outcome]":
    """Builds a table, a TOML family, or dicts and designs into a catalogue, and resumes it.

    A row that fails does not raise: its outcome says why. `timeout` is in seconds for each design.
    """
    from gearcad.families.run import Run
    from gearcad.families.sources import rows_of
    from gearcad.families.workers import check_workers

    options = check_options(formats, tolerance, kerf, template)
    workers = check_workers(executor, jobs, timeout)
    run = Run(rows_of(rows, Path(folder)), Path(folder), options)
    outcomes = run.build(workers)
    if run.unwritten:
        raise run.unwritten[0]
    return outcomes
