"""What a DXF sheet puts on paper, in mm from its lower left corner."""

import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ezdxf import path as paths
from ezdxf.document import Drawing
from ezdxf.render import hatching

from gearcad.drawings import font, lettering
from gearcad.drawings.canvas import Text
from gearcad.drawings.document import TEMPLATE
from gearcad.drawings.entity_text import as_texts

POINTS_PER_MM = 72 / 25.4
SAG = 0.01  # mm between a curve and its chords

Line = list[tuple[float, float]]


class Pen(NamedTuple):
    weight: float
    dashes: tuple[float, ...]  # a dashed line has square ends, and a whole one round ends


class Print(NamedTuple):
    width: float
    height: float
    strokes: dict[Pen, list[Line]]
    fills: list[Line]
    texts: list[Text]  # set to the left
    foreign: list[Any]  # the entities of a company's frame, which may be of any type


def _primitives(entities: Iterable[Any]) -> Iterator[Any]:
    for entity in entities:
        if entity.dxftype() in ("DIMENSION", "INSERT"):
            yield from _primitives(entity.virtual_entities())
        elif entity.dxftype() != "POINT" and entity.dxf.layer != "PAPER":
            yield entity


def _texts(entity: Any) -> list[Text]:
    lines = as_texts(entity, entity.plain_text())
    if entity.dxftype() == "MTEXT" and lettering.STACK.search(entity.text):
        lines = [lines[0]._replace(text=entity.text.replace("%%c", "Ø"), stack=True)]
    return [piece for line in lines for piece in line.pieces]


def _pen(document: Drawing, unit: float, layer: str, weight: int, kind: str, scale: float) -> Pen:
    if layer in document.layers:
        usual = document.layers.get(layer).dxf
        weight = weight if weight >= 0 else usual.lineweight
        kind = usual.linetype if kind.upper() == "BYLAYER" else kind
    known = kind in document.linetypes
    dashes = document.linetypes.get(kind).simplified_line_pattern() if known else ()
    lengths = tuple(max(each * scale / unit, 0.1) for each in dashes)
    return Pen((weight if weight > 0 else 25) / 100, lengths)


def _lines(entity: Any, sag: float) -> Iterable[Iterable[Any]]:
    kind = entity.dxftype()
    if kind == "LINE":
        return [(entity.dxf.start, entity.dxf.end)]
    if kind == "HATCH":
        return hatching.hatch_entity(entity, jiggle_origin=False)
    if kind == "LWPOLYLINE" and not entity.has_arc:
        points = list(entity.vertices())
        return [points + points[:1] * entity.closed]
    return [paths.make_path(entity).flattening(sag)]


def print_of(document: Drawing) -> Print:
    unit, (left, bottom), (right, top) = (
        document.header[name] for name in ("$DIMSCALE", "$LIMMIN", "$LIMMAX")
    )

    def on_paper(entity: Any) -> list[Line]:
        return [
            [((point[0] - left) / unit, (point[1] - bottom) / unit) for point in line]
            for line in _lines(entity, SAG * unit)
        ]

    foreign = list(document.groups.get(TEMPLATE) or ())
    sheet = Print((right - left) / unit, (top - bottom) / unit, {}, [], [], foreign)
    styled: dict[tuple[str, int, str, float], list[Line]] = defaultdict(list)
    for entity in _primitives(list(document.modelspace())[len(foreign) :]):
        kind, dxf = entity.dxftype(), entity.dxf
        if kind in ("TEXT", "MTEXT"):
            for text in _texts(entity):
                at = (text.at - complex(left, bottom)) / unit
                sheet.texts.append(text._replace(at=at, height=text.height / unit))
        elif kind == "SOLID":
            sheet.fills.extend(on_paper(entity))
        else:
            styled[dxf.layer, dxf.lineweight, dxf.linetype, dxf.ltscale] += on_paper(entity)
    for style, lines in styled.items():
        sheet.strokes.setdefault(_pen(document, unit, *style), []).extend(lines)
    if missing := font.missing_letters("".join(text.text for text in sheet.texts)):
        warnings.warn(
            f"The font for PDF, SVG and PNG lacks {missing}; the DXF holds it.", stacklevel=2
        )
    return sheet
