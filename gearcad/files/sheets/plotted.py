"""A sheet through Matplotlib, which is slower, but makes pixels and plots any entity or script."""

from typing import Any

from ezdxf.document import Drawing
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties

from gearcad.drawings import font
from gearcad.drawings.printing import POINTS_PER_MM, SAG, Print
from gearcad.files.pictures import picture


def _axes(figure: Figure, low: tuple[float, float], high: tuple[float, float]) -> Axes:
    axes = figure.add_axes((0, 0, 1, 1), xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    axes.set_axis_off()
    return axes


def _plot_frame(figure: Figure, document: Drawing, entities: list[Any]) -> None:
    """ezdxf plots a company's frame, and outlines its texts."""
    from ezdxf.addons.drawing import Frontend, RenderContext, config
    from ezdxf.addons.drawing.matplotlib import MatplotlibBackend
    from ezdxf.fonts import fonts

    if not fonts.font_manager.has_font(font.FONT):  # a server may have no font at all
        fonts.font_manager.scan_folder(font.font_file().parent)
    unit = document.header["$DIMSCALE"]
    axes = _axes(figure, document.header["$LIMMIN"], document.header["$LIMMAX"])
    settings = config.Configuration(
        color_policy=config.ColorPolicy.BLACK,
        lineweight_scaling=POINTS_PER_MM,
        max_flattening_distance=SAG * unit,
        min_dash_length=0.1 * unit,
    )
    context, backend = RenderContext(document), MatplotlibBackend(axes, adjust_figure=False)
    context.set_current_layout(document.modelspace())
    Frontend(context, backend, settings).draw_entities(entities)
    axes.set_aspect("auto")


def _figure(document: Drawing, sheet: Print) -> Figure:
    figure = Figure(figsize=(sheet.width / 25.4, sheet.height / 25.4))
    if sheet.foreign:
        _plot_frame(figure, document, sheet.foreign)
    axes = _axes(figure, (0, 0), (sheet.width, sheet.height))
    axes.add_collection(PolyCollection(sheet.fills, facecolors="black", linewidths=0))
    for (weight, dashes), lines in sheet.strokes.items():
        # Matplotlib counts dashes in line widths.
        style: Any = (0, [each / weight for each in dashes]) if dashes else "solid"
        width, ends = weight * POINTS_PER_MM, "butt" if dashes else "round"
        axes.add_collection(
            LineCollection(
                lines, colors="black", linewidths=width, linestyles=[style], capstyle=ends
            )
        )
    for text in sheet.texts:
        size = text.height / font.CAP_HEIGHT * POINTS_PER_MM
        axes.text(
            text.at.real,
            text.at.imag,
            text.text,
            fontproperties=FontProperties(fname=font.font_file(), size=size),
            va="baseline",
            rotation=text.rotation,
            rotation_mode="anchor",
            parse_math=False,
        )
    return figure


def plotted(document: Drawing, sheet: Print, suffix: str) -> bytes:
    return picture(lambda: _figure(document, sheet), suffix)
