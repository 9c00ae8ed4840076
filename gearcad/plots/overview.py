"""Puts the plots of a design on one figure."""

from collections.abc import Callable
from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gearcad.calc.results import Design, parts_of
from gearcad.plots import bevel_forms
from gearcad.plots.mesh import plot_mesh, plot_sliding, plot_teeth
from gearcad.plots.shift_chart import plot_shift_chart
from gearcad.report.rows import heading

Panel = Callable[[Axes], None]


def _cylindrical(design: Design) -> list[list[Panel]]:
    meshes = range(len(design.meshes))
    teeth: list[Panel] = [partial(plot_mesh, design, index) for index in meshes]
    charts: list[Panel] = [partial(plot_sliding, design, index) for index in meshes]
    if any(part.keys.shape == "external" for part in parts_of(design)):
        charts.append(partial(plot_shift_chart, design))
    return [teeth or [partial(plot_teeth, design)], charts]


def _bevel(design: Design) -> list[list[Panel]]:
    gears = [bevel_forms.Forms(design, part) for part in parts_of(design)]
    return [[gear.plot_profiles for gear in gears], [gear.plot_distances for gear in gears]]


def overview(design: Design) -> Figure:
    rows = [row for row in (_bevel if design.kind == "bevel" else _cylindrical)(design) if row]
    figure = Figure(
        figsize=(max(4.6 * max(map(len, rows)), 11), 4.6 * len(rows)), layout="constrained"
    )
    figure.suptitle(heading(design), parse_math=False, fontweight="bold")
    for strip, row in zip(figure.subfigures(len(rows), squeeze=False).flat, rows, strict=True):
        for axes, panel in zip(strip.subplots(1, len(row), squeeze=False).flat, row, strict=True):
            panel(axes)
            if not axes.get_legend():
                axes.legend(fontsize="small", framealpha=0.9)
    return figure
