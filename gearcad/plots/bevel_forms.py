"""The tooth forms of one bevel gear side by side, at its outer end."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes

from gearcad.calc.cuts.cut import Cut, Uncuttable
from gearcad.calc.members.bevel import BevelGear, rolling_angle
from gearcad.calc.parts import Part
from gearcad.calc.results import Design, parts_of
from gearcad.teeth.outlines import flat_profile

COLOURS = {"involute": "0.1", "octoid": "#1f6fb5", "pseudo-octoid": "#d9822b", "cycloid": "#3d8b40"}


class Forms:
    def __init__(self, design: Design, part: Part) -> None:
        self.part, shift = part, design[part.keys.role].profile_shift
        rolling = rolling_angle(part.keys, min(each.pitch for each in parts_of(design)))
        self.gear = BevelGear(part.keys, shift, part.pitch, rolling)
        self.cuts: dict[str, Cut] = {}
        for form in COLOURS:
            with suppress(Uncuttable):  # not every form can be cut on every blank
                cut = self.gear.cut_as(form, shift)
                if cut.form < part.tip and cut.half_at(part.tip) > 0:
                    self.cuts[form] = cut

    def _plot(self, axes: Axes, form: str, x: object, y: object) -> None:
        own = form == self.part.keys.tooth_form
        label = form + " (this design)" * own + ", undercut" * self.cuts[form].undercut
        width = 2.4 if own else 1.1
        axes.plot(np.array(x), np.array(y), color=COLOURS[form], linewidth=width, label=label)

    def plot_profiles(self, axes: Axes) -> None:
        for form, cut in self.cuts.items():
            profile, reference = flat_profile(replace(self.part, cut=cut), 1)
            self._plot(axes, form, *profile.T)
            axes.plot(*reference.T, "-.", color="0.4", linewidth=0.6)
        title = f"{self.part.keys.role.capitalize()}: the back cone, unrolled"
        axes.set(title=title, xlabel="mm", ylabel="mm")
        axes.set_aspect("equal", "datalim")

    def plot_distances(self, axes: Axes) -> None:
        """The cycloid is so far off that it is shown only where it is the design's."""
        gear, own = self.gear, self.part.keys.tooth_form
        base = "involute" if "involute" in self.cuts else own
        for form, cut in self.cuts.items():
            if form != "cycloid" or form == own:
                levels = np.linspace(
                    max(cut.form, self.cuts[base].form), self.part.tip, 80
                ).tolist()
                distances = [1000 * gear.flank_distance(cut, self.cuts[base], at) for at in levels]
                self._plot(axes, form, distances, list(map(gear.height, levels)))
        axes.set(title=f"Each flank's distance from the {base}", xlabel="µm; negative is thinner")
        axes.set(ylabel="height above the pitch cone, mm")
        axes.grid(alpha=0.3)
