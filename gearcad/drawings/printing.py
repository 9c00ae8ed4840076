"""Prints the DXF document as PDF, SVG or PNG, true to scale and with a font of its own."""

import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from ezdxf import path as paths
from ezdxf.document import Drawing
from ezdxf.render import hatching
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties

from gearcad.drawings import lettering

POINTS_PER_MM = 72 / 25.4
_ALIGN = ("left", "center", "right")


def _primitives(entities: Iterable[Any]) -> Iterator[Any]:
    for entity in entities:
        if entity.dxftype() in ("DIMENSION", "INSERT"):
            yield from _primitives(entity.virtual_entities())
        elif entity.dxftype() != "POINT" and entity.dxf.layer != "PAPER":
            yield entity


def _write(axes: Axes, entity: Any, unit: float) -> None:
    if entity.dxftype() == "MTEXT":
        height, point, rotation = entity.dxf.char_height, entity.dxf.insert, entity.get_rotation()
        row, column = divmod(entity.dxf.attachment_point - 1, 3)
        lines, align = entity.plain_text().split("\n"), _ALIGN[column]
        drop = 1 - row / 2 * (1 + lettering.LINE * (len(lines) - 1))
    else:
        placement, point, _ = entity.get_placement()
        height, rotation, how = entity.dxf.height, entity.dxf.rotation, placement.name
        lines, align = [entity.plain_text()], _ALIGN[{1: 1, 2: 2, 4: 1}.get(entity.dxf.halign, 0)]
        drop = 1 if "TOP" in how else 0.5 if "MIDDLE" in how else 0
    size = height / unit / lettering.CAP_HEIGHT * POINTS_PER_MM
    font = FontProperties(fname=lettering.font_file(), size=size)
    for number, line in enumerate(lines):
        if missing := lettering.missing_letters(line):
            warnings.warn(
                f"The font for PDF, SVG and PNG lacks {missing}; the DXF holds it.", stacklevel=2
            )
        at = point + point.from_deg_angle(rotation - 90, height * (drop + lettering.LINE * number))
        axes.text(
            at.x,
            at.y,
            line,
            fontproperties=font,
            ha=align,
            va="baseline",
            rotation=rotation,
            rotation_mode="anchor",
            parse_math=False,
        )


def _pen(document: Drawing, entity: Any) -> tuple[float, tuple[float, ...]]:
    """The weight in mm, and the dashes in model units."""
    weight, name = entity.dxf.lineweight, entity.dxf.linetype
    if entity.dxf.layer in document.layers:
        layer = document.layers.get(entity.dxf.layer).dxf
        weight = weight if weight >= 0 else layer.lineweight
        name = layer.linetype if name.upper() == "BYLAYER" else name
    dashes = (
        document.linetypes.get(name).simplified_line_pattern() if name in document.linetypes else ()
    )
    return (weight if weight > 0 else 25) / 100, tuple(each * entity.dxf.ltscale for each in dashes)


def sheet_figure(document: Drawing) -> Figure:
    unit, (left, bottom), (right, top) = (
        document.header[n] for n in ("$DIMSCALE", "$LIMMIN", "$LIMMAX")
    )
    figure = Figure(figsize=((right - left) / unit / 25.4, (top - bottom) / unit / 25.4))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(left, right), ylim=(bottom, top))
    axes.set_axis_off()

    def flat(path: paths.Path) -> list[tuple[float, float]]:
        return [(point.x, point.y) for point in path.flattening(0.01 * unit)]

    strokes: dict[Any, list[Any]] = defaultdict(list)
    fills: list[Any] = []
    for entity in _primitives(document.modelspace()):
        kind = entity.dxftype()
        if kind in ("TEXT", "MTEXT"):
            _write(axes, entity, unit)
        elif kind == "HATCH" and entity.dxf.solid_fill:
            fills += map(flat, paths.from_hatch(entity))
        elif kind == "HATCH":
            lines = hatching.hatch_entity(entity, jiggle_origin=False)
            strokes[_pen(document, entity)] += [[(a.x, a.y), (b.x, b.y)] for a, b in lines]
        elif kind == "SOLID":
            fills.append(flat(paths.make_path(entity)))
        else:
            strokes[_pen(document, entity)].append(flat(paths.make_path(entity)))
    axes.add_collection(PolyCollection(fills, facecolors="black", linewidths=0))
    for (weight, dashes), group in strokes.items():
        # Matplotlib counts dashes in line widths.
        style: Any = (0, [max(each / unit, 0.1) / weight for each in dashes]) if dashes else "solid"
        width = weight * POINTS_PER_MM
        ends = "butt" if dashes else "round"
        axes.add_collection(
            LineCollection(
                group, colors="black", linewidths=width, linestyles=[style], capstyle=ends
            )
        )
    return figure
