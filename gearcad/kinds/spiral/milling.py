"""Curved bevel teeth, as a crown gear leaves them whose flanks are the cutter's cones.

The crown gear's pitch plane is z = 0, and the gear stands above it with its pitch line on +X. As
written it is right-handed. `sense` is 1 for the convex flank, and −1 for the concave one.
"""

from collections.abc import Callable
from functools import partial
from math import asinh, atan, atan2, cos, cosh, hypot, pi, sin, sqrt, tanh
from typing import NamedTuple

from gearcad.calc.cut import POINTED_TOOL, Point, Uncuttable
from gearcad.calc.envelope import SIDES, Envelope, Wall
from gearcad.calc.enveloped import LEAST_LAND, LEAST_RADIUS
from gearcad.kinds.bevel.cone import Cone
from gearcad.kinds.spiral.cutter import MISSES, Cutter
from gearcad.numeric import find_root

# A point of the crown gear's tooth, and its normal.
Touch = tuple[float, float, float, float, float, float]


class Setting(NamedTuple):
    """Of the tips and the root: the level at the outer end, and the cone's angle."""

    teeth: int
    hand: int
    cone: Cone
    width: float
    tips: tuple[float, float]
    root: tuple[float, float]
    alpha: float
    half_angle: float  # of the tooth, on the pitch cone
    cutter: Cutter
    blades: dict[int, Cutter]  # by sense; crowning gives them other radii
    module: float  # in which the rounding counts


class FaceMilled(Envelope):
    crowned = True

    def __init__(self, setting: Setting, rounding: float) -> None:
        """The `rounding`, in mm, gives way where the tool would have no land."""
        super().__init__()
        self.setting, self.cone, self.half_pitch = setting, setting.cone, pi / setting.teeth
        self.sin_pitch, self.cos_pitch = sin(self.cone.pitch), cos(self.cone.pitch)
        self.sin_alpha, self.cos_alpha = sin(setting.alpha), cos(setting.alpha)
        self.slope, self.depth = (
            self.cone.pitch - setting.root[1],
            -self.cone.height(setting.root[0]),
        )
        if (
            min(map(self.root_at, (0.0, setting.width)))
            < 0.05 * setting.module / self.cone.distance
        ):
            raise Uncuttable("the tool reaches the axis")
        self.rounding, least = rounding, LEAST_RADIUS * setting.module
        if self._spare_land(rounding) < 0:
            if self._spare_land(least) < 0:
                raise Uncuttable(*POINTED_TOOL)
            self.rounding = find_root(self._spare_land, least, rounding, 1e-9)

    def _spare_land(self, rounding: float) -> float:
        def land(along: float) -> float:
            feet = (self.on_round(sense, along, rounding, 0.0)[1] for sense in SIDES)
            radius = self.cone.corner(self.root_at(along), along).radius
            return (2 * self.half_pitch - sum(feet)) * radius

        width = self.setting.width
        return min(map(land, (0.0, width / 2, width))) - 2 * LEAST_LAND * self.setting.module

    def make_wall(self, side: int, along: float) -> Wall:
        return MilledWall(self, side * self.setting.hand, along)

    def tip_at(self, along: float) -> float:
        return self.cone.on_cone(*self.setting.tips, along)

    def root_at(self, along: float) -> float:
        return self.cone.on_cone(*self.setting.root, along)

    def _line(self, along: float) -> float:
        cutter = self.setting.cutter
        return cutter.longitude(self.cone.distance - along, cutter.radius) / self.sin_pitch

    def turn_at(self, along: float) -> float:
        return -self.setting.hand * self._line(along)

    def _on_cone(self, sense: int, z: float, inside: float, distance: float) -> Touch:
        """At a height and a distance from the crown gear's axis, and so far inside its flank."""
        blade = self.setting.blades[sense]
        radius = blade.radius + sense * (z * self.sin_alpha + inside) / self.cos_alpha
        longitude = blade.longitude(distance, radius)
        x, y, lean = distance * cos(longitude), distance * sin(longitude), -sense * self.cos_alpha
        return x, y, z, lean * (x - blade.x) / radius, lean * (y - blade.y) / radius, self.sin_alpha

    def _on_ball(self, sense: int, rounding: float, share: float, distance: float) -> Touch:
        """Of the ball that touches the flank and the tips. The share runs from these to that."""
        sine, cosine = sin(self.slope), cos(self.slope)
        z = self.depth + ((distance - self.cone.distance) * sine - rounding) / cosine
        x, y, z, fx, fy, fz = self._on_cone(sense, z, rounding, distance)
        tx, ty = -sine * x / distance, -sine * y / distance
        between = tx * fx + ty * fy + cosine * fz
        across = sqrt(1 - between**2)
        tilt = share * asinh(across / between)
        of_flank = tanh(tilt) / across
        of_tips = 1 / cosh(tilt) - of_flank * between
        nx, ny = of_tips * tx + of_flank * fx, of_tips * ty + of_flank * fy
        nz = of_tips * cosine + of_flank * fz
        return x + rounding * nx, y + rounding * ny, z + rounding * nz, nx, ny, nz

    def _generated(self, touch: Touch) -> tuple[float, float, float]:
        """It cuts when its normal meets the pitch line: the radius, depth and azimuth there."""
        x, y, z, nx, ny, nz = touch
        rolled = atan((y * nz - z * ny) / (z * nx - x * nz))
        sine, cosine = sin(rolled), cos(rolled)
        x, y = x * cosine - y * sine, x * sine + y * cosine
        outward, depth = (
            x * self.sin_pitch - z * self.cos_pitch,
            x * self.cos_pitch + z * self.sin_pitch,
        )
        return hypot(outward, y), depth, atan2(y, outward) - rolled / self.sin_pitch

    def _solved(
        self, sense: int, along: float, touch: Callable[[float], Touch]
    ) -> tuple[Point, float]:
        """The point that lands on this back cone, and its distance on the crown gear."""
        aim = distance = self.cone.distance - along
        step = before = 0.0
        for _ in range(30):
            radius, depth, azimuth = self._generated(touch(distance))
            miss = radius * self.sin_pitch + depth * self.cos_pitch - aim
            if abs(miss) < 2e-14 * aim:
                half = self.setting.half_angle - sense * (azimuth - self._line(along))
                return (atan2(radius, depth), half), distance
            step = miss * step / (before - miss) if step and before != miss else -miss
            distance, before = distance + step, miss
        raise Uncuttable(*MISSES)

    def on_flank(self, sense: int, along: float, roll: float) -> Point:
        return self._solved(sense, along, partial(self._on_cone, sense, -roll, 0.0))[0]

    def on_round(self, sense: int, along: float, rounding: float, share: float) -> Point:
        return self._solved(sense, along, partial(self._on_ball, sense, rounding, share))[0]

    def tangent_roll(self, sense: int, along: float) -> float:
        touch = partial(self._on_ball, sense, self.rounding, 1.0)
        return -touch(self._solved(sense, along, touch)[1])[2]


class MilledWall(Wall):
    """A roll is the depth of the cutting point below the crown gear's pitch plane, in mm."""

    crease = "the cutter cuts a crease into the flank", *MISSES[1:]

    def __init__(self, gear: FaceMilled, sense: int, along: float) -> None:
        self.gear, self.sense, self.along, self.half_pitch = gear, sense, along, gear.half_pitch
        self.root, top, module = gear.root_at(along), gear.tip_at(along), gear.setting.module
        self.root_radius = gear.rounding / module
        tangent = gear.tangent_roll(sense, along)
        # The tip is cut no deeper than it stands, and on a small gear much less deep.
        deepest = gear.cone.height(top) * gear.cone.scale(along) + module / 100
        rolls = (deepest * share for share in ((0.5, 0.75, 1) if deepest > 0 else (1,)))
        past = (at for at in rolls if at > tangent and self.flank(at)[0] > top + 1e-6)
        self.trim(tangent, next(past, deepest), top)

    def flank(self, roll: float) -> Point:
        return self.gear.on_flank(self.sense, self.along, roll)

    def fillet(self, tilt: float) -> Point:
        return self.gear.on_round(self.sense, self.along, self.gear.rounding, tilt)
