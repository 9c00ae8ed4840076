"""An internal gear, and the choice of its shaper cutter."""

from collections.abc import Iterator
from functools import cached_property
from math import hypot, pi

from gearcad.calc.basic_rack import PRINTED
from gearcad.calc.cuts.cut import Cut, Uncuttable
from gearcad.calc.cuts.shaped import ShapedCut
from gearcad.calc.holes import least_wall
from gearcad.calc.members.cylindrical import RoundMember
from gearcad.calc.members.member import Figures
from gearcad.calc.numeric import round_up
from gearcad.calc.parts import Body
from gearcad.calc.remedies import Remedy, Vary
from gearcad.errors import try_value
from gearcad.spec.keys import Keys

RIM = 3.5  # modules; from here on ISO 6336-3 takes the rim for stiff
FEWEST_CUTTER_TEETH = 6


class RingGear(RoundMember):
    def __init__(self, keys: Keys, shift: float, tip_alteration: float) -> None:
        super().__init__(keys, shift, tip_alteration)
        self.mate_teeth = 0
        self.mate_reach: float | None = None  # the level down to which the mate's tip touches
        base = self.toothing.base_radius
        if self.tip > base:
            # A hair outside, since on the base circle itself the involute has no curvature radius.
            outside = -hypot(base, 0.1 * keys.module)
            if keys.tip_diameter:
                why = "the tip lies inside the base circle, where there is no involute"
                advice = try_value(keys.own("tip_diameter"), round_up(self.size(outside)))
                raise keys.refuse("tip_diameter", why, advice)
            self.shorten_tip(outside, "lies inside the base circle")

    def remedies(self) -> list[tuple[Keys, str, Remedy]]:
        keys, found = self.keys, super().remedies()
        if keys.cutter_teeth:
            start = min(keys.cutter_teeth, keys.teeth)
            found.insert(0, (keys, "cutter_teeth", Vary(keys.own("cutter_teeth"), start, 1)))
        return found

    def _candidates(self, given: int | None, shift: float) -> Iterator[ShapedCut]:
        teeth = self.keys.teeth
        usual = max(self.mate_teeth, min(teeth // 2, 40))
        fewest = min(FEWEST_CUTTER_TEETH, max(teeth // 2, 3))
        # Large cutters are tried more coarsely, so the search takes as long for any ring.
        counts = {round(usual * 1.04**power) for power in range(-60, 60)}
        ordered = sorted(
            (n for n in counts if fewest <= n < teeth), key=lambda n: (abs(n - usual), n)
        )
        ring = self.toothing.thinned(self.fit.modelled)
        for count in [given] if given else ordered:
            try:
                yield ShapedCut(ring, self.rack, count, shift)
            except Uncuttable:
                continue

    def _faults(self, cut: ShapedCut) -> tuple[bool, ...]:
        """What is wrong with a cutter, the worst first."""
        blunt = cut.root_radius < self.rack.root_radius - PRINTED
        return (
            cut.form >= self.tip,
            blunt and self.keys.given("root_radius"),
            not cut.gearing.tips_pass(cut.distance, (cut.cutter_tip, self.tip)),
            self.mate_reach is not None and cut.form > self.mate_reach,
            self.tip > cut.generates_to(),
            cut.trims(self.tip),
            blunt,
        )

    def _best_cutter(self, given: int | None) -> ShapedCut:
        # A cutter is shifted only where an unshifted one does not mesh or is pointed.
        for shift in (0.0, -self.shift, -self.shift - 0.5):
            best = None
            for cut in self._candidates(given, shift):
                faults = self._faults(cut)
                if best is None or faults < best[0]:
                    best = faults, cut
                if not any(faults):
                    break
            if best:
                return best[1]
        raise self.unsound("no shaper cutter can cut these teeth")

    @cached_property
    def shaped(self) -> ShapedCut:
        return self._best_cutter(self.keys.cutter_teeth)

    def make_cut(self, allowance: float) -> Cut:
        if allowance == self.fit.modelled:
            return self.shaped
        cutter = self.shaped.cutter
        # Shifting the cutter by what the ring is thinned keeps their centre distance.
        shift = cutter.profile_shift + self.shaped.ring.profile_shift - self.shift
        for each in (cutter.profile_shift, shift):
            try:
                return ShapedCut(self.toothing.thinned(allowance), self.rack, cutter.teeth, each)
            except Uncuttable:
                continue
        raise Uncuttable("no shaper cutter can cut these teeth")

    def make_body(self) -> Body:
        keys, root = self.keys, -self.model_cut.root
        digits = 0 if keys.module >= 0.5 else 1
        usual = round_up(2 * (max(root, -self.cut.root) + RIM * keys.module), digits)
        outer = keys.outer_diameter or usual
        path = keys.own("outer_diameter")
        if outer / 2 < root + least_wall(keys):
            why = f"must be larger than the root diameter of {2 * root:.3f} mm"
            raise keys.refuse("outer_diameter", why, try_value(path, usual))
        self.check_rim(outer / 2 - root, f"{path} = {usual:g}")
        return self.plain_body()._replace(rim=outer / 2)

    def volume(self, body: Body) -> float:
        return (pi * (body.rim**2 - self.model_cut.root**2) + self.teeth_area()) * body.width

    def figures(self, body: Body) -> Figures:
        cut, keys = self.shaped, self.keys
        if cut.trims(self.tip):
            other = self._best_cutter(None) if keys.cutter_teeth else cut
            cure = "Try a shorter tip or more teeth, or make the ring by wire erosion or printing."
            if not other.trims(self.tip):
                cure = f"Try {keys.own('cutter_teeth')} = {other.cutter.teeth}."
            message = (
                f"A shaper cutter of {cut.cutter.teeth} teeth trims the corners of the tips;"
                f" the solid shows them whole. {cure}"
            )
            self.note("cutter-trims", message)
        return self.round_figures() | {
            "outer_diameter": 2 * body.rim,
            "cutter_teeth": cut.cutter.teeth,
            "cutter_profile_shift": cut.cutter.profile_shift + 0.0,
            "cutter_tip_diameter": 2 * cut.cutter_tip,
        }
