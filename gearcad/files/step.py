"""STEP files (AP214) of a part or of a meshed assembly, in mm.

They are written from the boundary itself. OpenCascade's writer takes seconds to import and ten
times as long to write, keeps global settings, and puts the time of day into the file.
"""

import re
from collections.abc import Callable

import numpy as np

from gearcad.calc.parts import Part
from gearcad.calc.results import Design, parts_of, stem_of
from gearcad.files.step_geometry import Entities, add_shell, real, references
from gearcad.solids.topology import Boundary
from gearcad.teeth.pieces import Array
from gearcad.teeth.placing import assembly_name, colour, placements
from gearcad.version import __version__


def quoted(text: str) -> str:
    """A STEP string that reads back as typed.

    >>> print(quoted("Zobnik čš's"))
    'Zobnik \\X2\\010D0161\\X0\\\\X\\27s'
    """

    def escape(match: re.Match[str]) -> str:
        size = 2 if match[1] else 4
        return f"\\X{size}\\{''.join(f'{ord(c):0{2 * size}X}' for c in match[0])}\\X0\\"

    # A doubled apostrophe is legal too, but before a comma it derails OpenCascade's reader.
    plain = text.replace("\\", "\\\\").replace("'", "\\X\\27")
    return "'" + re.sub("([^ -~\U00010000-\U0010ffff]+)|[^ -~]+", escape, plain) + "'"


class _File:
    def __init__(self, tolerance: float) -> None:
        self.entities = entities = Entities()
        self.add = add = entities.add
        use = add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
        protocol = "'international standard','automotive_design',2000"
        add(f"APPLICATION_PROTOCOL_DEFINITION({protocol},#{use})")
        self.mechanical = add(f"PRODUCT_CONTEXT('',#{use},'mechanical')")
        self.stage = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',#{use},'design')")
        self.units = [
            add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))"),
            add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))"),
            add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())"),
        ]
        self.accuracy = add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({real(float(f'{tolerance:.3g}'))}),"
            f"#{self.units[0]},'distance_accuracy_value','confusion accuracy')"
        )

    def context(self) -> int:
        return self.add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)"
            f" GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#{self.accuracy}))"
            f" GLOBAL_UNIT_ASSIGNED_CONTEXT({references(self.units)})"
            " REPRESENTATION_CONTEXT('','3D'))"
        )

    def frame(self, matrix: Array) -> int:
        return self.entities.frame(matrix[:3, 3], matrix[:3, [2, 0]].T)

    def product(self, name: str, representation: int, description: str = "") -> int:
        add, label = self.add, quoted(name)
        product = add(f"PRODUCT({label},{label},{quoted(description)},(#{self.mechanical}))")
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#{product}))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',#{product})")
        definition = add(f"PRODUCT_DEFINITION('design','',#{formation},#{self.stage})")
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',#{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION(#{shape},#{representation})")
        return definition

    def part(self, name: str, part: Part, boundary: Boundary) -> tuple[int, int, int]:
        """Returns its definition, its representation and its origin."""
        add, context, origin = self.add, self.context(), self.frame(np.eye(4))
        solid = add(f"MANIFOLD_SOLID_BREP({quoted(name)},#{add_shell(self.entities, boundary)})")
        shape = add(f"ADVANCED_BREP_SHAPE_REPRESENTATION('',(#{origin},#{solid}),#{context})")
        style = add(f"COLOUR_RGB('',{','.join(map(real, colour(part)))})")
        for wrapper in (
            "FILL_AREA_STYLE_COLOUR('',#{})",
            "FILL_AREA_STYLE('',(#{}))",
            "SURFACE_STYLE_FILL_AREA(#{})",
            "SURFACE_SIDE_STYLE('',(#{}))",
            "SURFACE_STYLE_USAGE(.BOTH.,#{})",
            "PRESENTATION_STYLE_ASSIGNMENT((#{}))",
            f"STYLED_ITEM('color',(#{{}}),#{solid})",
            f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#{{}}),#{context})",
        ):
            style = add(wrapper.format(style))
        return self.product(name, shape, part.keys.title), shape, origin

    def encode(self, name: str) -> bytes:
        program = quoted(f"gearcad {__version__}")
        return (
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('gearcad model'),'2;1');\n"
            f"FILE_NAME({quoted(name)},'1970-01-01T00:00:00',(''),(''),{program},{program},'');\n"
            "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n"
            f"{''.join(self.entities.blocks)}ENDSEC;\nEND-ISO-10303-21;\n"
        ).encode("ascii")


def part_step(name: str, part: Part, boundary: Boundary) -> bytes:
    file = _File(boundary.tolerance)
    file.part(name, part, boundary)
    return file.encode(name)


def assembly_step(design: Design, boundary_of: Callable[[Part], Boundary]) -> bytes:
    parts = parts_of(design)
    file = _File(max(boundary_of(part).tolerance for part in parts))
    add = file.add
    written = {part: file.part(stem_of(design, part), part, boundary_of(part)) for part in parts}
    instances = [(name, part, file.frame(matrix)) for name, part, matrix in placements(design)]
    frames = [file.frame(np.eye(4)), *(frame for *_, frame in instances)]
    whole = add(f"SHAPE_REPRESENTATION('',{references(frames)},#{file.context()})")
    parent = file.product(assembly_name(design), whole)
    for number, (name, part, frame) in enumerate(instances, 1):
        definition, shape, origin = written[part]
        usage = add(
            f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{quoted(name)},'',#{parent},#{definition},$)"
        )
        motion = add(f"ITEM_DEFINED_TRANSFORMATION('','',#{origin},#{frame})")
        relation = add(
            f"(REPRESENTATION_RELATIONSHIP('','',#{shape},#{whole})"
            f" REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{motion})"
            " SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        placed = add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',#{usage})")
        add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{relation},#{placed})")
    return file.encode(design.name)
