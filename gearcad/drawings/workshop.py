"""The workshop drawing as a DXF document.

All is in model space. The part is at 1:1, so measuring gives true sizes; the frame and the text are
scaled around it.
"""

import re
from cmath import phase, rect
from math import radians, tan
from pathlib import Path
from typing import Any

from ezdxf.document import Drawing
from ezdxf.math import Matrix44

from gearcad.calc.parts import Part
from gearcad.calc.results import Design
from gearcad.drawings import annotation, lettering
from gearcad.drawings.canvas import Angular, Arc, Circle, Fill, Hatch, Item, Linear, Stroke, Text
from gearcad.drawings.document import TEMPLATE, new_document, set_extents
from gearcad.drawings.frame import Frame
from gearcad.drawings.language import Language
from gearcad.drawings.layout import lay_out
from gearcad.drawings.part_sheet import PartSheet
from gearcad.drawings.set_sheet import SetSheet
from gearcad.drawings.subject import subject_of
from gearcad.spec.units import INCH
from gearcad.spec.values import Scale

# Line weights of ISO 128 in hundredths of a mm.
LAYERS = {
    "OUTLINE": 50,
    "DETAIL": 50,
    "CENTRE": 25,
    "HATCH": 18,
    "DIMENSIONS": 25,
    "TEXT": 25,
    "TABLE": 25,
    "TITLE_BLOCK": 25,
    "FRAME": 70,
    "PAPER": 13,
}
CHAIN_NAME = "CENTER"  # LibreCAD takes the dashes from a line type's name
CHAIN = [8.0, -1.0, 0.4, -1.0]
# LibreCAD takes the font from the style's name; only the second has Greek there.
LATIN, GREEK = "unicode", "iso3098"
STYLE = "GEARCAD"
PLACED_BY_USER = 128


def _prepare(document: Drawing, unit: float, language: Language) -> None:
    """`unit` is one mm of paper in the model."""
    pattern = [unit * each for each in CHAIN]
    document.linetypes.add(
        CHAIN_NAME, [sum(map(abs, pattern)), *pattern], description="__ . __ . __"
    )
    for name, weight in LAYERS.items():
        line = CHAIN_NAME if name == "CENTRE" else "Continuous"
        document.layers.add(name, color=7, linetype=line, lineweight=weight)
    for name in (LATIN, GREEK):
        document.styles.add(name, font=lettering.CAD_FONT)
    settings: dict[str, Any] = {
        "dimscale": unit,
        "dimlfac": 1.0,
        "dimtxt": annotation.HEIGHT,
        "dimasz": annotation.ARROW,
        "dimgap": annotation.GAP,
        "dimexe": annotation.OVERSHOOT,
        "dimexo": 0.0,
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimtofl": 1,
        "dimtmove": 2,
        "dimdec": language.digits,
        "dimadec": 3,
        "dimzin": 8,
        "dimazin": 2,
        "dimdsep": ord(language.mark),
        "dimtxsty": LATIN,
    }
    document.dimstyles.new(STYLE, dict(settings))
    # Some programs draw dimensions anew, from the header alone.
    for name, value in (settings | {"dimstyle": STYLE, "lwdisplay": 1}).items():
        document.header[f"${name.upper()}"] = value


def _leave_room_to_readers(dimension: Any, item: Linear, unit: float) -> None:
    """LibreCAD moves a text that has no room past the far end, even one that stands there already.

    So such a text is drawn there, but is said to be in its default place.
    """
    along, label = rect(1, radians(item.angle)), item.label
    span, offset = (((p - item.ends[0]) / along).real for p in (item.ends[1], label.at))
    if offset > span and label.width > span:
        back = (span / 2 - offset) * along * unit
        dimension.dxf.text_midpoint += (back.real, back.imag)
        dimension.set_flag_state(PLACED_BY_USER, False, "dimtype")


class _Pen:
    def __init__(self, document: Drawing, unit: float, offset: complex) -> None:
        self.space, self.unit, self.offset = document.modelspace(), unit, offset
        self.inch = 1.0 if document.header["$MEASUREMENT"] else INCH  # its patterns are in inches

    def xy(self, point: complex) -> tuple[float, float]:
        point = complex(point + self.offset) * self.unit
        return point.real, point.imag

    def draw(self, item: Item) -> None:
        space, xy = self.space, self.xy
        match item:
            case Stroke([start, end], layer, _):
                space.add_line(xy(start), xy(end), dxfattribs={"layer": layer})
            case Stroke(points, layer, closed):
                # All at once, since ezdxf copies them for each point that is appended.
                line = space.add_lwpolyline([], close=closed, dxfattribs={"layer": layer})
                line.lwpoints.extend([(*xy(point), 0, 0, 0) for point in points])
            case Arc(points, layer):
                start, middle, end = points[0], points[len(points) // 2], points[-1]
                bulge = tan(phase((end - middle) / (middle - start)) / 2)
                corners = [(*xy(start), bulge), (*xy(end), 0)]
                space.add_lwpolyline(corners, "xyb", dxfattribs={"layer": layer})
            case Circle(centre, radius, layer):
                space.add_circle(xy(centre), radius * self.unit, dxfattribs={"layer": layer})
            case Fill(points):
                space.add_solid(list(map(xy, points)), dxfattribs={"layer": annotation.THIN})
            case Hatch(points, angle):
                hatch = space.add_hatch(color=256, dxfattribs={"layer": "HATCH"})
                hatch.set_pattern_fill(
                    "ANSI31", color=256, angle=angle, scale=0.8 * self.unit * self.inch
                )
                hatch.paths.add_polyline_path(list(map(xy, points)))
            case Text():
                self._text(item)
            case Linear(ends, through, angle, pattern, label):
                first, second = map(xy, ends)
                dimension = space.add_linear_dim(
                    xy(through), first, second, angle=angle, text=pattern, **self._style()
                )
                self._render(dimension, label)
                _leave_room_to_readers(dimension.dimension, item, self.unit)
            case Angular(vertex, legs, through, pattern, label):
                # ezdxf draws from the second leg to the first, but measures the other way.
                early, late = ((xy(vertex), xy(leg)) for leg in legs)
                dimension = space.add_angular_dim_2l(
                    xy(through), late, early, text=pattern, **self._style()
                )
                self._render(dimension, label)
                dxf = dimension.dimension.dxf
                dxf.defpoint3, dxf.defpoint = dxf.defpoint, dxf.defpoint3

    def _style(self) -> dict[str, Any]:
        return {"dimstyle": STYLE, "dxfattribs": {"layer": annotation.THIN}}

    def _render(self, dimension: Any, label: Text) -> None:
        middle = label.at + 1j * rect(label.height / 2, radians(label.rotation))
        dimension.set_location(self.xy(middle), leader=False, relative=False)
        dimension.render()
        # ezdxf shifts a text by rules of its own; the layout has already found its place.
        dimension.dimension.dxf.text_midpoint = self.xy(middle)
        for text in dimension.dimension.get_geometry_block().query("MTEXT"):
            text.dxf.insert, text.dxf.rotation = self.xy(middle), label.rotation

    def _text(self, text: Text) -> None:
        greek = re.search("[Α-ω]", text.text) and not re.search("[À-ž]", text.text)
        at, column = self.xy(text.at), lettering.ALIGNS.index(text.align)
        attributes: dict[str, Any] = {
            "layer": text.layer,
            "style": GREEK if greek else LATIN,
            "insert": at,
        }
        attributes |= {"halign": column, "align_point": at} if column else {}
        attributes |= {"rotation": text.rotation} if text.rotation else {}
        # In DXF a caret starts a control character, unless a space follows it.
        attributes |= {"text": text.text.replace("^", "^ "), "height": text.height * self.unit}
        self.space.new_entity("TEXT", attributes)


def _carry_over(frame: Frame, document: Drawing, unit: float) -> None:
    from ezdxf.addons.importer import Importer

    importer = Importer(frame.entities[0].doc, document)
    space = document.modelspace()
    before = len(space)
    importer.import_entities(frame.entities, space)
    importer.finalize()
    carried = list(space)[before:]
    document.groups.new(TEMPLATE, selectable=False).extend(carried)
    dashes = frame.entities[0].doc.header.get("$LTSCALE", 1)
    for entity in carried:
        entity.transform(Matrix44.scale(unit))
        entity.dxf.ltscale *= unit * dashes


def workshop_drawing(design: Design, part: Part | None, template: Path | None = None) -> Drawing:
    """Of one part, or else of the set."""
    content = PartSheet(subject_of(design, part)) if part else SetSheet(design)
    language, own_frame = content.subject.language, None
    if template:
        from gearcad.drawings.company_frame import CompanyFrame

        own_frame = CompanyFrame(template).for_sheet_of(content.subject)
    sheet = lay_out(content, own_frame)
    document, unit = new_document(language.inch), 1 / (Scale.factor(sheet.scale) * language.unit)
    _prepare(document, unit, language)
    if sheet.frame.entities:
        _carry_over(sheet.frame, document, unit)
    for canvas, offset in sheet.placed:
        pen = _Pen(document, unit, offset)
        for item in canvas.items:
            pen.draw(item)

    paper, pen, space = sheet.frame.paper, _Pen(document, unit, 0), document.modelspace()
    low, _, high, _ = map(pen.xy, paper.corners)
    space.dxf.limmin, space.dxf.limmax = low, high
    set_extents(document, low, high)
    document.header["$LIMMIN"], document.header["$LIMMAX"] = low, high
    document.set_modelspace_vport(1.05 * paper.height * unit, pen.xy(paper.centre))
    return document
