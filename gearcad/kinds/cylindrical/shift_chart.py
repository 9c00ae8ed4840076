"""The external gears on a chart of profile shift against tooth number."""

import numpy as np
from matplotlib.axes import Axes

from gearcad.calc.advised import thinnest_tip
from gearcad.calc.basic_rack import basic_rack
from gearcad.calc.results import Design, parts_of
from gearcad.kinds.cylindrical import toothing
from gearcad.kinds.cylindrical.member import toothing_of
from gearcad.teeth.placing import colour

TICKS = (3, 5, 7, 10, 14, 20, 30, 50, 100, 200, 500, 1000, 2000)


def plot_shift_chart(design: Design, axes: Axes) -> None:
    """The limits are those of the first gear's basic rack."""
    parts = [part for part in parts_of(design) if part.keys.shape.bored]
    keys, teeth = parts[0].keys, [part.keys.teeth for part in parts]
    rack, own, thin = basic_rack(keys), toothing_of(keys), thinnest_tip(keys)
    counts = np.unique(np.geomspace(min(5, *teeth), max(100, 1.5 * max(teeth)), 80).astype(int))
    gears = [toothing.Toothing(1, count, 0, own.alpha, own.beta) for count in counts.tolist()]
    undercut = np.array([toothing.min_profile_shift(each, rack.straight_depth) for each in gears])
    practical = [toothing.practical_profile_shift(each) for each in gears]
    pointed, thinned = (
        np.array([toothing.max_profile_shift(each, rack.addendum, tip) for each in gears], float)
        for tip in (0.0, thin)
    )
    axes.fill_between(counts, undercut, pointed, pointed > undercut, color="#dcefd9", linewidth=0)
    axes.plot(counts, pointed, color="#b3261e", label="pointed tip")
    axes.plot(counts, thinned, "--", color="#b3261e", label=f"tip of {thin:g} modules")
    axes.plot(counts, undercut, color="0.15", label="undercut")
    axes.plot(counts, practical, "--", color="0.15", label="undercut, in practice")
    shifts = [design[part.keys.role].profile_shift for part in parts]
    for part, shift in zip(parts, shifts, strict=True):
        label = f"{part.keys.role}, x {shift:.3f}"
        axes.plot(part.keys.teeth, shift, "o", color=colour(part), markeredgecolor="k", label=label)
    axes.set(xscale="log", xlabel="teeth z", ylabel="profile shift x", title="Limits of the shift")
    axes.set_xticks(TICKS, map(str, TICKS))
    axes.minorticks_off()
    axes.set(xlim=(0.95 * counts[0], counts[-1]))
    axes.set(ylim=(min(-1, min(shifts) - 0.3), max(1.6, max(shifts) + 0.3)))
    axes.grid(alpha=0.3)
