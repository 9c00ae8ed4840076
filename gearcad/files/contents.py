"""The bytes of each file of a design. A library is imported when its format is asked for."""

import warnings
from collections.abc import Callable, Container
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from gearcad.calc.parts import Part
from gearcad.calc.results import Design, parts_of, stem_of
from gearcad.files import meshes, step
from gearcad.files.options import Options, planned_files
from gearcad.report.json_text import json_text
from gearcad.solids.boundary import boundary_of, collector_paused
from gearcad.solids.mesh import mesh_of
from gearcad.solids.topology import Boundary
from gearcad.solids.trial import building
from gearcad.teeth.placing import assembly_name, placements

if TYPE_CHECKING:
    from ezdxf.document import Drawing


@collector_paused()
def contents(
    design: Design, options: Options, only: Container[str] | None = None
) -> dict[str, bytes]:
    """By file name. What several formats share is made once."""
    fitted = cache(boundary_of)
    mesh = cache(lambda part: mesh_of(part, options.tolerance, fitted))

    def boundary(part: Part) -> Boundary:
        return fitted(part, part.blank.tolerance)

    @cache
    def drawing(part: Part | None) -> "Drawing":
        from gearcad.drawings.workshop import workshop_drawing

        return workshop_drawing(design, part, options.template)

    def dxf(part: Part | None, name: str) -> bytes:
        from gearcad.drawings.document import dxf_bytes

        return dxf_bytes(drawing(part))

    def cut(part: Part, name: str) -> bytes:
        from gearcad.drawings.cut_outline import cut_outline
        from gearcad.drawings.document import dxf_bytes

        return dxf_bytes(cut_outline(part, options.tolerance, options.kerf))

    def printed(suffix: str) -> Callable[[Part | None, str], bytes]:
        def write(part: Part | None, name: str) -> bytes:
            from gearcad.files.sheets import sheet_bytes

            return sheet_bytes(drawing(part), suffix)

        return write

    def report(name: str) -> bytes:
        from gearcad.files.pictures import report_bytes

        return report_bytes(design)

    of_part: dict[str, Callable[[Part, str], bytes]] = {
        "step": lambda part, name: step.part_step(name, part, boundary(part)),
        "stl": lambda part, name: meshes.stl(name, mesh(part)),
        "3mf": lambda part, name: meshes.three_mf(name, mesh(part)),
        "glb": lambda part, name: meshes.glb(name, [(part.keys.role, part, np.eye(4))], mesh),
        "dxf": dxf,
        "cut": cut,
    } | {suffix: printed(suffix) for suffix in ("pdf", "svg", "png")}
    of_design: dict[str, Callable[[str], bytes]] = {
        "step": lambda name: step.assembly_step(design, boundary),
        "glb": lambda name: meshes.glb(assembly_name(design), placements(design), mesh),
        "json": lambda name: (json_text(design) + "\n").encode(),
        "report": report,
        "assembly": lambda name: (dxf if name.endswith(".dxf") else printed("pdf"))(None, name),
    }
    if "assembly" in options.formats and options.formats[1:] and len(parts_of(design)) == 1:
        warnings.warn(f"{design.name}: a single gear has no assembly sheet.", stacklevel=2)
    with building(design):
        return {
            name: of_part[format](part, stem_of(design, part)) if part else of_design[format](name)
            for name, (format, part) in planned_files(design, options.formats).items()
            if only is None or name in only
        }
