"""A worm: a helical gear whose profile is stated in the axial section."""

from collections.abc import Iterator
from math import asinh, atan, atan2, cos, degrees, hypot, pi, sin, sqrt, tan

from gearcad.advice import Remedy
from gearcad.calc.body.bores import make_bore
from gearcad.calc.body.turning import Disc, rectangle
from gearcad.calc.cut import Cut, Flank, Point, Uncuttable
from gearcad.calc.guide import Guide
from gearcad.calc.member import Member
from gearcad.calc.seating import Seat
from gearcad.figures.gear import Figures, Sizes, Teeth
from gearcad.kinds.cylindrical.balls import over_balls
from gearcad.kinds.cylindrical.member import check_winding
from gearcad.kinds.worm.keys import WormKeys
from gearcad.kinds.worm.stating import set_figures, thread_remedies
from gearcad.kinds.worm.thread import Involute, Thread
from gearcad.numeric import find_root
from gearcad.spec.keys import Keys


class Screw(Guide):
    """Its flat picture is the axial section."""

    def __init__(self, thread: Thread) -> None:
        super().__init__(thread.radius)
        self.advance, self.bend = thread.advance, 0.0

    def arm(self, level: float) -> float:
        return self.advance


class ThreadCut(Cut):
    """Its rolls are the thread's heights. An allowance moves each flank along the axis."""

    generated = False

    def __init__(self, thread: Thread, root: float, rounding: float, allowance: float) -> None:
        if root < 0.05 * thread.module:
            raise Uncuttable("the tool reaches the axis")
        self.thread, self.root, self.half_pitch = thread, root, pi / thread.starts
        self.more = allowance / (2 * cos(thread.gamma))
        self.round = thread.rounded(-1, root, rounding, pi * thread.module / 2 - self.more)
        self.root_radius = self.round.size / thread.module
        self.fillet_end = asinh(1 / self.round.slope)
        self.form = thread.at(self.round.height).radius

    def flank(self, roll: float) -> Point:
        radius, half, _ = self.thread.at(roll)
        return radius, (half + self.more) / self.thread.advance

    def roll_at(self, level: float) -> float:
        return self.thread.height_at(level)

    def fillet(self, tilt: float) -> Point:
        radius, half = self.round.at(tilt)
        return radius, (half + self.more) / self.thread.advance


class Worm(Member):
    keys: WormKeys

    def __init__(self, keys: WormKeys, thread: Thread) -> None:
        super().__init__(keys, 0.0, 2 * thread.radius, Screw(thread))
        self.thread, self.beta = thread, pi / 2 - thread.gamma
        self.base_arm = thread.advance * cos(thread.gamma) * cos(thread.alpha)
        self.standard_tip = thread.radius + self.rack.addendum * keys.module
        self.tip = keys.tip_diameter / 2 if keys.tip_diameter else self.standard_tip

    def make_cut(self, allowance: float) -> Cut:
        module = self.keys.module
        root = self.pitch - self.rack.dedendum * module
        return ThreadCut(self.thread, root, self.rack.root_radius * module, allowance)

    def size(self, level: float) -> float:
        return 2 * level

    def thickness(self, flank: Flank, level: float) -> float:
        advance = self.thread.advance
        return 2 * advance * flank.flank(flank.roll_at(level))[1] * level / hypot(level, advance)

    def shift_for_tip(self) -> list[Remedy]:
        return []

    def remedies(self) -> list[tuple[Keys, str, Remedy]]:
        own = [each for each in super().remedies() if each[1] != "profile_shift"]
        return sorted(
            [*thread_remedies(self.keys), self.shallower(), *own],
            key=lambda each: not each[0].given(each[1]),
        )

    def twist(self) -> float:
        return check_winding(
            self.keys, (1 if self.keys.hand == "right" else -1) / self.thread.advance
        )

    def disc(self) -> Disc:
        return Disc(rectangle(self.tooth, 0.0), make_bore(self.keys, self.model_cut.root))

    def seat(self, wire: float, allowance: float) -> Seat | None:
        """A wire lies along the gap, and touches as a ball does."""
        thread = self.thread
        gap = pi * thread.module / 2 - allowance / (2 * cos(thread.gamma))

        def resting(height: float) -> tuple[float, float]:
            """How far its centre is from the middle of the gap, and from the axis."""
            radius, half, slope = thread.at(height)
            wind = thread.advance / radius
            axial = wire / (2 * sqrt(1 + slope**2 + wind**2))
            outward, around = radius + axial * slope, axial * wind
            aside = gap - half - axial - thread.advance * atan2(around, outward)
            return aside, hypot(outward, around)

        low = thread.height_at(self.model_cut.root)
        if not resting(low)[0] < 0 < resting(thread.highest)[0]:
            return None
        height = find_root(lambda at: resting(at)[0], low, thread.highest, 1e-13)
        centre = resting(height)[1]
        return Seat(centre, thread.at(height).radius, 2 * centre + wire)

    def figures(self) -> Iterator[Figures]:
        keys, thread = self.keys, self.thread
        wire = pi * cos(thread.gamma) / (2 * cos(thread.alpha))
        yield over_balls(self, self.seat, (0.9 * wire, 1.1 * wire))
        yield set_figures(keys, thread)
        yield Teeth(
            transverse_module=self.diameter / keys.teeth,
            transverse_pressure_angle=degrees(atan(tan(thread.alpha) / sin(thread.gamma))),
            helix_angle=degrees(self.beta),
            base_lead_angle=degrees(thread.base_gamma) if isinstance(thread, Involute) else None,
            lead=2 * pi * thread.advance,
            diameter_factor=self.diameter / keys.module,
        )
        yield Sizes(
            base_diameter=2 * thread.base_radius if isinstance(thread, Involute) else None,
            transverse_pitch=pi * self.diameter / keys.teeth,
            axial_pitch=pi * keys.module,
            tooth_thickness=pi * keys.module * cos(thread.gamma) / 2,
        )
