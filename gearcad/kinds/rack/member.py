"""A rack."""

from collections.abc import Iterator
from math import cos, pi, sin, tan

from gearcad.calc.body.fitting_in import least_wall
from gearcad.calc.body.turning import Disc, rectangle
from gearcad.calc.cut import Cut, Flank
from gearcad.calc.seating import Seat
from gearcad.figures.gear import Figures, Inspection, Sizes
from gearcad.kinds.cylindrical.member import CylindricalMember, toothing_of
from gearcad.kinds.cylindrical.toothing import Toothing
from gearcad.kinds.rack.geometry import Bar, RackCut, RackGearing
from gearcad.kinds.rack.keys import RackKeys
from gearcad.numeric import round_up
from gearcad.rating.root_form import Section, rack_section
from gearcad.spec.keys import Keys

BAR = 8  # modules from the back to the tips, by default


class Rack(CylindricalMember):
    def __init__(self, keys: Keys, pinion_diameter: float | None = None) -> None:
        self.toothing = toothing_of(keys)
        # The standards have no racks: it takes its pinion's tolerances, or a gear's of its teeth.
        super().__init__(keys, 0.0, pinion_diameter or 2 * self.toothing.radius, Bar())
        self.base_arm = cos(self.toothing.alpha_t)
        self.tip = self.standard_tip = keys.module * self.rack.addendum
        self.usual_back = round(keys.module * max(BAR - 1, self.rack.dedendum + 4), 6)
        self.back = keys.seen_as(RackKeys).rack_height or self.usual_back
        self.length = pi * self.toothing.transverse_module * keys.teeth
        # The first tooth is the one at the far end.
        self.phase = self.length / (2 * keys.teeth) - self.length

    def make_cut(self, allowance: float) -> Cut:
        return RackCut(self.keys.module, self.beta, self.rack, allowance)

    def gearing_with(self, mate: Toothing) -> RackGearing:
        return RackGearing(mate)

    def size(self, level: float) -> float:
        return self.back + level

    def thickness(self, flank: Flank, level: float) -> float:
        return 2 * flank.flank(flank.roll_at(level))[1] * cos(self.beta)

    def seat(self, ball: float, allowance: float) -> Seat | None:
        alpha, gap = self.rack.alpha, self.toothing.thickness - allowance
        centre = (ball - gap * cos(alpha)) / (2 * sin(alpha))
        return Seat(centre, centre - ball / 2 * sin(alpha), self.size(centre + ball / 2))

    def root_section(self, teeth: float, shift: float) -> Section | None:
        return rack_section(shift, self.rack.alpha, self.rack.dedendum, self.rack.root_radius)

    def twist(self) -> float:
        return self.lean

    def disc(self) -> Disc:
        keys = self.keys
        rim = self.size(self.model_cut.root)
        usual = max(self.usual_back, round_up(4 * keys.module - self.model_cut.root))
        if rim < least_wall(keys):
            why = f"the back must lie below the root, {-self.model_cut.root:.3f} mm under the datum"
            raise keys.refuse("rack_height", why, keys.setting("rack_height", usual), cause="back")
        self.check_rim(rim, keys.setting("rack_height", usual))
        return Disc(rectangle(self.tooth, -self.back, "back"), length=self.length)

    def figures(self) -> Iterator[Figures]:
        yield from self.common_figures()
        yield Sizes(length=self.length, rack_height=self.back)
        yield Inspection(
            chordal_thickness=self.toothing.thickness - 2 * self.chord_level * tan(self.rack.alpha),
            chordal_height=self.tip - self.chord_level,
            chordal_thickness_allowance=self.fit.allowance,
        )
