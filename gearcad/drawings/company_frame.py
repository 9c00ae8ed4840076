"""A company's own DXF frame, drawn at 1:1, whose attribute tags name the title block's fields."""

import io
import warnings
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

from ezdxf import bbox, path, recover
from ezdxf.lldxf.const import DXFError
from ezdxf.math import Matrix44

from gearcad.drawings import lettering
from gearcad.drawings.canvas import Align, Box, Canvas, Text
from gearcad.drawings.frame import LAYER, Frame
from gearcad.drawings.language import template
from gearcad.errors import DesignError, refusal
from gearcad.spec.declaration import plain_name
from gearcad.spec.text import read_bytes

LARGEST_MB = 20
_LINES = {"LINE", "LWPOLYLINE", "POLYLINE"}
_DRAWABLE = _LINES | {
    "CIRCLE",
    "ARC",
    "ELLIPSE",
    "SPLINE",
    "SOLID",
    "HATCH",
    "TEXT",
    "MTEXT",
    "POINT",
}
_SAME_FIELD = {
    "number": "drawing_number",
    "drawingnumber": "drawing_number",
    "drawing_no": "drawing_number",
    "dwg_no": "drawing_number",
    "weight": "mass",
    "drawn_by": "author",
}

Segment = tuple[complex, complex]


def _refuse(file: Path, why: str) -> DesignError:
    return refusal("template", str(file), why, "Try a DXF frame like templates/frame-a3.dxf.")


def _flattened(entities: Iterable[Any], depth: int = 0) -> Iterator[Any]:
    for entity in entities:
        if entity.dxftype() != "INSERT":
            yield entity
        elif depth < 8 and (block := entity.block()) is not None:
            yield from _flattened(entity.virtual_entities(), depth + 1)
            yield from entity.attribs
            filled = {attribute.dxf.tag for attribute in entity.attribs}
            unfilled = (each for each in block.query("ATTDEF") if each.dxf.tag not in filled)
            yield from (each.copy().transform(entity.matrix44()) for each in unfilled)


def _load(file: Path) -> tuple[list[Any], list[Any]]:
    """The frame's entities and its attributes, in mm."""
    try:
        document = recover.read(io.BytesIO(read_bytes(file, LARGEST_MB)))[0]
    except (DXFError, UnicodeError, IndexError) as error:
        raise _refuse(file, f"is no readable text DXF file ({error})") from None
    layouts = (document.layouts.get(name) for name in document.layout_names_in_taborder())
    drawn = ([e for e in _flattened(layout) if e.dxftype() != "VIEWPORT"] for layout in layouts)
    entities = next(filter(None, drawn), [])
    lines = bbox.extents(each for each in entities if each.dxftype() in _LINES)
    if not lines.has_data:
        raise _refuse(file, "holds no lines")
    if document.units == 1 and lines.size.x < 60:
        for entity in entities:
            entity.transform(Matrix44.scale(25.4))
    kinds = {each.dxftype() for each in entities} - _DRAWABLE - {"ATTDEF", "ATTRIB"}
    if kinds:
        warnings.warn(
            f"{file}: its {', '.join(sorted(kinds))} cannot be carried over.", stacklevel=2
        )
    attributes = [each for each in entities if each.dxftype() in ("ATTDEF", "ATTRIB")]
    return [each for each in entities if each.dxftype() in _DRAWABLE], attributes


def _segments(entities: list[Any]) -> list[Segment]:
    found: list[Segment] = []
    for entity in entities:
        if entity.dxftype() in _LINES:
            points = [complex(p.x, p.y) for p in path.make_path(entity).flattening(0.5)]
            found += pairwise(points)
    return found


def _around(points: Iterable[complex]) -> Box:
    xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def _paper(extent: Box) -> tuple[str, Box]:
    """The standard sheet that the frame was drawn for, or else its own extent."""
    for name, size in sorted(template("sheet.toml")["sizes"].items(), key=lambda each: each[1]):
        for width, height in (size, size[::-1]):
            spare = complex(width - extent.width, height - extent.height)
            if -1 < spare.real < 45 and -1 < spare.imag < 45:
                at_origin = (
                    min(extent[:2]) > -1 and extent.right < width + 1 and extent.top < height + 1
                )
                corner = 0j if at_origin else complex(*extent[:2]) - spare / 2
                return name, _around([corner, corner + complex(width, height)])
    return "", extent


def _field(attribute: Any, text: str, segments: list[Segment]) -> Text:
    """Set as its attribute is, and made smaller where it would cross the next line."""
    placement, point, _ = attribute.get_placement()
    height, at, how = attribute.dxf.height, complex(point.x, point.y), placement.name
    align: Align = "right" if "RIGHT" in how else "left"
    if "CENTER" in how or how == "MIDDLE":
        align = "center"
    at -= 1j * height * (1 if "TOP" in how else 0.5 if "MIDDLE" in how else 0)
    y = at.imag + height / 2
    walls = [a.real - at.real for a, b in segments if min(a.imag, b.imag) < y < max(a.imag, b.imag)]
    left, right = (
        min((side * x for x in walls if side * x > 0), default=1e3) - 1 for side in (-1, 1)
    )
    room = {"left": right, "center": 2 * min(left, right), "right": left}[align]
    if not attribute.dxf.rotation and text and room > 1:
        height = min(height, lettering.FULLEST * room / lettering.width(text, 1))
    return Text(text, at, height, align, LAYER, attribute.dxf.rotation)


def company_frame(file: Path) -> Frame:
    entities, attributes = _load(file)
    segments = _segments(entities)
    extent = _around(point for segment in segments for point in segment)
    if min(extent.width, extent.height) < 150:
        raise _refuse(
            file, f"is {extent.width:.4g} by {extent.height:.4g} mm, smaller than a sheet"
        )
    name, paper = _paper(extent)

    # The border is made of the innermost long lines near the edges; the rest is title block.
    level = [a.imag for a, b in segments if abs(a.real - b.real) > 0.8 * extent.width]
    upright = [a.real for a, b in segments if abs(a.imag - b.imag) > 0.8 * extent.height]
    area = Box(
        max((x for x in upright if x < extent.left + 30), default=extent.left),
        max((y for y in level if y < extent.bottom + 21), default=extent.bottom),
        min((x for x in upright if x > extent.right - 21), default=extent.right),
        min((y for y in level if y > extent.top - 21), default=extent.top),
    )
    marks = [point for a, b in segments for point in (a, (a + b) / 2, b)]
    for entity in [*entities, *attributes]:
        if entity.dxftype() not in _LINES and (box := bbox.extents([entity], fast=True)).has_data:
            marks += [complex(p.x, p.y) for p in (box.extmin, box.extmax)]
    # Centring marks reach 5 mm into the sheet.
    inner = area.inset(5.5)
    inside = [
        p for p in marks if inner.left < p.real < inner.right and inner.bottom < p.imag < inner.top
    ]
    low = [p for p in inside if p.imag < area.centre.imag]
    title = _around([*low, complex(area.right, area.bottom)])
    ends = [
        min(a.real, b.real) for a, b in segments if inner.bottom < a.imag == b.imag <= title.top
    ]
    title = title._replace(left=min([title.left, *(x for x in ends if x >= area.left)]))
    area = area._replace(
        top=min([area.top, *(p.imag - 2 for p in inside if p.imag >= area.centre.imag)])
    )

    def draw(fields: Mapping[str, str]) -> Canvas:
        canvas = Canvas()
        for attribute in attributes:
            tag = plain_name(attribute.dxf.tag)
            text = fields.get(_SAME_FIELD.get(tag, tag), attribute.plain_text())
            if text and not attribute.is_invisible:
                canvas.add(_field(attribute, text, segments))
        return canvas

    return Frame(name, paper, area, title, draw, tuple(entities))
