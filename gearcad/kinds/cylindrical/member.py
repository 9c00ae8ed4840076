"""What external gears, rings and racks share: the helix, and the gauges."""

from abc import abstractmethod
from collections.abc import Iterator
from math import ceil, degrees, pi, tan
from typing import TYPE_CHECKING

from gearcad.advice import Vary
from gearcad.calc.cut import Flank
from gearcad.calc.guide import Guide
from gearcad.calc.member import Member
from gearcad.calc.seating import Seat
from gearcad.figures.captions import Two
from gearcad.figures.gear import Figures, Inspection, Sizes, Teeth
from gearcad.kinds.cylindrical import inspection
from gearcad.kinds.cylindrical.balls import over_balls
from gearcad.kinds.cylindrical.gearing import Gearing, Spacing
from gearcad.kinds.cylindrical.toothing import Toothing, normal_thickness
from gearcad.numeric import round_down
from gearcad.spec.keys import Keys

if TYPE_CHECKING:
    from gearcad.rating.root_form import Section

MOST_HELIX_TURNS = 100
MOST_TOOTH_TURNS = 5000  # turns of the helix times teeth; it bounds the number of faces


def toothing_of(keys: Keys, shift: float = 0.0) -> Toothing:
    teeth = -keys.teeth if keys.shape.inward else keys.teeth
    angles = keys.pressure_angle * pi / 180, keys.helix_angle * pi / 180
    return Toothing(keys.module, teeth, shift, *angles)


def check_winding(keys: Keys, twist: float) -> float:
    turns = abs(twist) * keys.face_width / (2 * pi)
    most = min(MOST_HELIX_TURNS, ceil(MOST_TOOTH_TURNS / keys.teeth))
    if turns > most:
        why = f"the teeth wind {turns:.0f} times round the gear, and the limit is {most}"
        widest = round_down(keys.face_width * most / turns, 2)
        raise keys.refuse("face_width", why, keys.setting("face_width", widest), cause="winding")
    return twist


class CylindricalMember(Member):
    toothing: Toothing  # of a rack: that of a gear with its module and angles
    test_distance: Two | None = None

    @abstractmethod
    def seat(self, ball: float, allowance: float) -> Seat | None: ...

    @abstractmethod
    def gearing_with(self, mate: Toothing) -> Spacing: ...

    @abstractmethod
    def root_section(self, teeth: float, shift: float) -> "Section | None":
        """Of the virtual spur gear with these teeth, as its own tool cuts it at this shift."""

    @property
    def lean(self) -> float:
        """tan β, negative for a left hand."""
        return tan(self.beta) * (1 if self.keys.hand == "right" else -1)

    def common_figures(self) -> Iterator[Figures]:
        keys, gear, helical = self.keys, self.toothing, bool(self.beta)
        yield Teeth(
            transverse_module=gear.transverse_module,
            transverse_pressure_angle=degrees(gear.alpha_t) if helical else keys.pressure_angle,
            helix_angle=keys.helix_angle,
            hand=keys.hand if helical else None,
            herringbone=keys.herringbone if helical else None,
        )
        yield Sizes(tooth_thickness=gear.thickness, transverse_pitch=pi * gear.transverse_module)
        yield over_balls(self, self.seat)
        yield Inspection(test_centre_distance=self.test_distance)

    def set_test_distance(self, mate: Toothing | None, gearing: Spacing | None) -> None:
        """The double-flank centre distance against the master, or else against an exact mate."""
        keys, shift = self.keys, mate.profile_shift if mate else 0.0
        if keys.master_teeth:
            gear, shift = self.toothing, keys.master_profile_shift
            if keys.shape.inward and keys.master_teeth >= keys.teeth:
                why = f"the master must fit inside a ring of {keys.path('teeth')} = {keys.teeth}"
                remedy = keys.setting("master_teeth", max(keys.teeth // 2, 3))
                raise keys.refuse("master_teeth", why, remedy)
            master = Toothing(keys.module, keys.master_teeth, shift, gear.alpha, gear.beta)
            gearing = self.gearing_with(master)
        elif keys.master_profile_shift:
            remedy = keys.setting("master_teeth", 30, max(keys.teeth // 2, 3))
            raise keys.refuse("master_profile_shift", "needs the master's teeth", remedy)
        if gearing is None:
            return
        shifts = (self.toothing.thinned(each).profile_shift for each in self.fit.allowance)
        first, second = (gearing.distance(own + shift) for own in shifts)
        if first and second:
            self.test_distance = max(first, second), min(first, second)
        elif keys.master_teeth:
            other = Vary(keys.own("master_profile_shift"), -self.shift, 0.01)
            raise keys.refuse("master_profile_shift", "the master does not mesh", other)

    def scaled_allowance(self, factor: float) -> Two:
        upper, lower = self.fit.allowance
        return upper * factor, lower * factor


class RoundMember(CylindricalMember):
    """An external gear or a ring."""

    def __init__(self, keys: Keys, shift: float, tip_alteration: float = 0.0) -> None:
        self.toothing = gear = toothing_of(keys, shift)
        super().__init__(keys, shift, abs(2 * gear.radius), Guide(gear.radius))
        self.base_arm = abs(gear.base_radius)
        self.standard_tip = gear.level(self.rack.addendum)
        self.tip = self.standard_tip + tip_alteration
        if keys.tip_diameter:
            self.tip = keys.tip_diameter / 2 * (1 if gear.teeth > 0 else -1)

    @property
    def flank(self) -> Flank:
        return self.toothing

    def size(self, level: float) -> float:
        return abs(2 * level)

    def thickness(self, flank: Flank, level: float) -> float:
        return normal_thickness(self.toothing, level, flank.flank(flank.roll_at(level))[1])

    def seat(self, ball: float, allowance: float) -> Seat | None:
        return inspection.ball_seat(self.toothing.thinned(allowance), ball)

    def gearing_with(self, mate: Toothing) -> Gearing:
        return Gearing(mate, self.toothing)

    def twist(self) -> float:
        return check_winding(self.keys, self.lean / abs(self.pitch))

    def round_figures(self) -> Iterator[Figures]:
        yield from self.common_figures()
        yield Teeth(lead=pi * self.diameter / tan(self.beta) if self.beta > 1e-200 else None)
        yield Sizes(base_diameter=self.size(self.toothing.base_radius))
        thickness, height, rate = inspection.chord(self.toothing, self.tip, self.chord_level)
        yield Inspection(
            chordal_thickness=thickness,
            chordal_height=height,
            chordal_thickness_allowance=self.scaled_allowance(rate),
        )
        if not self.model_cut.form <= self.chord_level < self.tip:
            message = "The reference circle misses the flank, so the chordal thickness cannot be"
            self.note("chord-unmeasurable", f"{message} measured. Use the span or the balls.")
