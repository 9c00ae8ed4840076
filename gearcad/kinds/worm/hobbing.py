"""A worm wheel, as the hob leaves it.

A turning screw looks the same as a sliding one. So in each plane square to the wheel's axis the hob
is a rack with curved flanks, which rolls on the wheel's reference circle.
"""

from math import asin, asinh, atan2, hypot, pi, sinh, sqrt
from typing import NamedTuple

from gearcad.calc.cut import Point, Uncuttable
from gearcad.calc.envelope import NO_FLANK, Envelope, Wall
from gearcad.calc.enveloped import LEAST_LAND
from gearcad.calc.guide import Corner
from gearcad.kinds.worm.thread import Thread

OVERHANG = "the hob's flank overhangs", "face_width"
LEAST_FACING = 0.02  # how far the rack's flank faces the wheel, against the hob's own; 0 is upright
STEEP = 0.4  # lead angle from which a fault may lie between the usual places of a survey


class Rim(NamedTuple):
    """The turned outside of the wheel: a cylinder with a throat about the worm's axis."""

    distance: float  # to that axis
    throat: float  # the least radius
    outside: float
    width: float

    @property
    def throat_radius(self) -> float:
        return self.distance - self.throat

    @property
    def half_throat(self) -> float:
        """From the middle plane to where the throat ends."""
        return sqrt(max(self.throat_radius**2 - (self.distance - self.outside) ** 2, 0.0))

    def tip_at(self, offset: float) -> float:
        if abs(offset) >= self.half_throat:
            return self.outside
        return self.distance - sqrt(self.throat_radius**2 - offset**2)


class Hobbed(Envelope):
    def __init__(
        self, hob: Thread, teeth: int, hand: int, rim: Rim, tip: tuple[float, float], more: float
    ) -> None:
        """`tip` is the hob's radius and rounding. `more` is added to each half thickness."""
        super().__init__()
        self.hob, self.hand, self.rim, self.reach = hob, hand, rim, tip[0]
        self.half_pitch, self.rolling, self.more = pi / teeth, teeth * hob.module / 2, more
        if rim.distance - self.reach < 0.05 * hob.module:
            raise Uncuttable("the tool reaches the axis")
        land = LEAST_LAND * hob.module / 2 + max(more, 0.0) * self.rolling
        self.round = hob.rounded(1, *tip, land)
        self.gauge = middle = rim.width / 2
        self.survey_steps = 24 if hob.gamma > STEEP else self.survey_steps
        self.root_centre = Corner(rim.distance, middle)
        if 0 < rim.half_throat < middle - 1e-9:
            self.kinks = middle - rim.half_throat, middle + rim.half_throat
        self._sections: dict[float, Wall] = {}

    def make_wall(self, side: int, along: float) -> Wall:
        """One side is the other, turned half round the middle of the gap."""
        offset = round(side * self.hand * (along - self.gauge), 12)
        if offset not in self._sections:
            self._sections[offset] = HobbedWall(self, offset)
        return self._sections[offset]

    def tip_at(self, along: float) -> float:
        return self.rim.tip_at(along - self.gauge)

    def root_at(self, along: float) -> float:
        return self.rim.distance - sqrt(max(self.reach**2 - (along - self.gauge) ** 2, 0.0))


class HobbedWall(Wall):
    """Its rolls are the hob's heights, with the other sign."""

    crease = "the hob cuts a crease into the flank", "face_width"

    def __init__(self, wheel: Hobbed, offset: float) -> None:
        self.wheel, self.offset, self.half_pitch = wheel, offset, wheel.half_pitch
        self.root, top = wheel.root_at(wheel.gauge + offset), wheel.rim.tip_at(offset)
        self.root_radius = wheel.round.size / wheel.hob.module
        if self.root >= top:
            raise Uncuttable("the gap runs out through the rim", "face_width")
        touch = wheel.hob.at(wheel.round.height)
        sine, self._upright = self._bearing(touch.radius)
        self._wind = wheel.hob.advance * sine / touch.radius
        if (facing := self._upright - self._wind / touch.slope) < LEAST_FACING:
            raise Uncuttable(*OVERHANG)
        self._last_tilt = asinh(1 / (touch.slope * facing))
        self.trim(-wheel.round.height, self._past(top), top)

    def _bearing(self, radius: float) -> tuple[float, float]:
        """The sine and cosine of the angle about the hob's axis, from the middle plane to this."""
        if abs(sine := self.offset / radius) >= 1:
            raise Uncuttable(*NO_FLANK)
        return sine, sqrt(1 - sine**2)

    def _cut_by(self, radius: float, half: float, steepness: float) -> Point:
        """A point of the hob cuts when its normal meets the pitch point. `steepness` is cot α."""
        wheel, advance, (sine, cosine) = self.wheel, self.wheel.hob.advance, self._bearing(radius)
        facing = cosine - advance * steepness * sine / radius
        if facing < LEAST_FACING / 20:
            raise Uncuttable(*OVERHANG)
        height = wheel.rim.distance - radius * cosine
        aside = (wheel.rolling - height) * steepness / facing
        turned = (aside - half + advance * asin(sine)) / wheel.rolling
        return hypot(aside, height), self.half_pitch - atan2(aside, height) + turned + wheel.more

    def flank(self, roll: float) -> Point:
        radius, half, slope = self.wheel.hob.at(-roll)
        return self._cut_by(radius, half, 1 / slope)

    def fillet(self, tilt: float) -> Point:
        """The tilt is that in this plane, where the round may stand almost upright."""
        seen = sinh(tilt * self._last_tilt)
        steepness = seen * self._upright / (1 + seen * self._wind)
        return self._cut_by(*self.wheel.round.at(asinh(steepness)), steepness)

    def _past(self, top: float) -> float:
        """A roll at which the flank has risen past the tip."""
        hob, roll = self.wheel.hob, -self.wheel.round.height
        level, step, risen = self.flank(roll)[0], hob.module / 4, False
        while step > 1e-6 * hob.module:
            try:
                new = self.flank(roll + step)[0] if roll + step < -hob.lowest else None
            except Uncuttable:
                new = None
            if new is None:
                step /= 2
                continue
            if new > max(level, top + 1e-3 * hob.module):
                return roll + step
            if risen and new < level:
                raise Uncuttable(*self.crease)
            roll, level, risen = roll + step, new, new > level
        raise Uncuttable(
            "the hob's flank ends before it has cut the tip", "worm_diameter", "diameter_factor"
        )
