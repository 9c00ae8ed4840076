"""Reads a drawing as a checker would: its texts with their boxes, its lines and dimensions."""

from functools import cache

import numpy as np
import shapely
from ezdxf import path
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

FONT = FontProperties(family="DejaVu Sans", size=100)


@cache
def _ink(text):
    """Width, and the reach above and below the baseline, in heights of a capital."""
    width, height, descent = text_to_path.get_text_width_height_descent(text, FONT, False)
    return np.array([width, height - descent, descent]) / 72.9


def _box(text, at, height, rotation, align, drop=0.0):
    width, above, below = _ink(text) * height
    corners = np.array([-1j * below, width - 1j * below, width + 1j * above, 1j * above])
    corners = (corners - align * width - 1j * drop * height) * np.exp(1j * np.radians(rotation))
    return shapely.Polygon(np.column_stack([corners.real + at.x, corners.imag + at.y]))


def shown(dimension):
    (label,) = dimension.get_geometry_block().query("MTEXT")
    return label.plain_text().replace("%%c", "Ø")


def texts(document):
    """Each text and its outline."""
    for text in document.modelspace().query("TEXT"):
        words, dxf = text.plain_text(), text.dxf
        yield words, _box(words, text.get_placement()[1], dxf.height, dxf.rotation, dxf.halign / 2)
    for dimension in document.modelspace().query("DIMENSION"):
        (label,) = dimension.get_geometry_block().query("MTEXT")
        words, dxf = shown(dimension), label.dxf
        yield words, _box(words, dxf.insert, dxf.char_height, label.get_rotation(), 0.5, 0.5)


def _line(entity):
    if entity.dxftype() == "LINE":
        return shapely.LineString([entity.dxf.start.vec2, entity.dxf.end.vec2])
    if entity.dxftype() == "LWPOLYLINE" and not entity.has_arc:
        return (shapely.LinearRing if entity.closed else shapely.LineString)(
            entity.get_points("xy")
        )
    curve = path.make_path(entity)
    size = np.ptp([point.x for point in curve.control_vertices()])
    return shapely.LineString([(p.x, p.y) for p in curve.flattening(size * 1e-3 + 1e-9)])


def lines(document):
    drawn = document.modelspace().query("LINE LWPOLYLINE CIRCLE")
    return [(entity.dxf.layer, _line(entity)) for entity in drawn]


def table(document):
    """The texts of the data table, from the top."""
    return [text.plain_text() for text in document.modelspace().query("TEXT[layer=='TABLE']")]


def arc_points(polyline, sag=1e-5):
    """Of a closed polyline of lines and arcs."""
    points = []
    for piece in polyline.virtual_entities():
        run = (
            [piece.dxf.start, piece.dxf.end] if piece.dxftype() == "LINE" else piece.flattening(sag)
        )
        points.append(np.array([(point.x, point.y) for point in run]))
    return points
