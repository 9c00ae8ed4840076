"""Bevel teeth on the unit sphere, as a generating gear with a rounded tip leaves them.

Gear and generating gear roll on a common pitch line. Points are worked out in the frame of that
line: along it, towards the gear's axis, and sideways from the gap to the tooth. *Roll* is the arc
of the pitch circle that has passed since the flank crossed it.
"""

from abc import abstractmethod
from itertools import pairwise
from math import acos, asin, atan2, atanh, cos, cosh, hypot, pi, sin, sqrt, tanh
from typing import NamedTuple

from gearcad.calc.cut import Cut, Point, Span, Uncuttable
from gearcad.numeric import clamp, find_minimum, find_root, spread

Vector = tuple[float, float, float]


class Setting(NamedTuple):
    """The angles that set up the machine."""

    teeth: int
    pitch_angle: float
    dedendum_angle: float
    half_angle: float  # of the tooth on the pitch cone
    alpha: float
    rolling_angle: float  # of the cycloid


class Tangency(NamedTuple):
    """Where the tool's rounding meets its flank."""

    roll: float | None  # None where that point never cuts
    lean: float  # of the contact normal from the meridian
    inset: float  # azimuth from the flank's pitch point to the rounding's centre


def _along(length: float, sine: float, cosine: float) -> Vector:
    """The point at an arc `length` from the pitch line, on a normal of that lean."""
    return cos(length), sin(length) * cosine, sin(length) * sine


class SphericalCut(Cut):
    _SCAN = 24

    def __init__(self, setting: Setting, rounding: float, per_module: float) -> None:
        """`rounding` is an angle, and gives way to a full round. `per_module` converts it."""
        self.setting = setting
        self.half_pitch = pi / setting.teeth
        self.root = setting.pitch_angle - setting.dedendum_angle
        if self.root < 0.05 * per_module:
            raise Uncuttable("the tool reaches the axis")
        self.sin_pitch, self.cos_pitch = sin(setting.pitch_angle), cos(setting.pitch_angle)
        self.cone = self.generating_angle()
        self.ratio = sin(self.cone) / self.sin_pitch

        self.rounding = min(rounding, self.largest_rounding())
        if self._half_land(self.rounding) < 0:
            if self._half_land(0) < 0:
                raise Uncuttable("the tool comes to a point")
            self.rounding = find_root(self._half_land, 0, self.rounding)
        self.root_radius = self.rounding / per_module
        self.half_land = self._half_land(self.rounding)

        tangency = self.tangency(self.rounding)
        self.fillet_end = atanh(min(sin(tangency.lean), 1 - 1e-6))
        self.lower_flank: list[Span] = []
        self.lowest_roll = -pi / 2 if tangency.roll is None else tangency.roll
        self._trim_undercut()
        # Far outside the pitch cone, the tool's corner can sweep deeper than its tip stands.
        dips = self.fillet(self.fillet_end)[0] < self.root - 1e-9
        if dips or (tangency.roll is None and not self.undercut):
            raise Uncuttable("the tool's tip does not generate the root")
        self.form = self.fillet(self.fillet_end)[0]
        if self.lower_flank:
            self.form = self.flank(self.lower_flank[0][1])[0]

    def generating_angle(self) -> float:
        return pi / 2

    def largest_rounding(self) -> float:
        return pi / 4

    def highest_roll(self) -> float:
        return pi / 2

    @abstractmethod
    def contact(self, roll: float) -> Vector:
        """The point of the flank that is being cut."""

    @abstractmethod
    def tangency(self, rounding: float) -> Tangency: ...

    def _half_land(self, rounding: float) -> float:
        half_gap = (self.half_pitch - self.setting.half_angle) / self.ratio
        return half_gap + self.tangency(rounding).inset

    def centre(self, rounding: float, sine: float, cosine: float) -> tuple[float, float]:
        """From the pitch line to the rounding's centre: the arc, and the tool's azimuth."""
        sin_cone, cos_cone = sin(self.cone), cos(self.cone)
        height = cos(self.cone + self.setting.dedendum_angle - rounding)
        length = acos(clamp(height / hypot(cos_cone, sin_cone * cosine)))
        length -= atan2(sin_cone * cosine, cos_cone)
        along, inward, aside = _along(length, sine, cosine)
        return length, atan2(aside, along * sin_cone + inward * cos_cone)

    def _on_gear(self, point: Vector) -> tuple[float, float]:
        """The polar angle of a point, and its azimuth from the pitch line."""
        along, inward, aside = point
        outward = along * self.sin_pitch - inward * self.cos_pitch
        axial = along * self.cos_pitch + inward * self.sin_pitch
        return atan2(hypot(outward, aside), axial), atan2(aside, outward)

    def flank(self, roll: float) -> Point:
        level, azimuth = self._on_gear(self.contact(roll))
        return level, self.setting.half_angle - azimuth - roll / self.sin_pitch

    def fillet(self, tilt: float) -> Point:
        sine, cosine = tanh(tilt), 1 / cosh(tilt)
        length, offset = self.centre(self.rounding, sine, cosine)
        level, azimuth = self._on_gear(_along(length + self.rounding, sine, cosine))
        return level, self.half_pitch - azimuth + (offset - self.half_land) * self.ratio

    def roll_at(self, level: float) -> float:
        def short(roll: float) -> float:
            return self.flank(roll)[0] - level

        if level <= self.setting.pitch_angle:
            return find_root(short, min(self.lowest_roll, 0.0), 0.0)
        low, high = 0.0, min(level - self.setting.pitch_angle, self.highest_roll())
        while short(high) < 0 and high < self.highest_roll():
            low, high = high, min(1.6 * high, self.highest_roll())
        return find_root(short, low, high)

    def flank_spans(self, tip: float) -> list[Span]:
        return self.lower_flank + super().flank_spans(tip)

    def _turning_points(self) -> list[float]:
        """The cusps of the flank's envelope, from the pitch cone down to the tool's rounding."""
        end = self.lowest_roll
        if end >= 0:
            return []
        rolls = [*spread(0, end * (1 - 1e-5), self._SCAN), end]
        rises = [self.flank(b)[0] > self.flank(a)[0] for a, b in pairwise(rolls)]
        return [
            find_minimum(
                lambda roll, sign=1 if after else -1: sign * self.flank(roll)[0],  # type: ignore[misc]
                rolls[i + 1],
                rolls[max(i - 1, 0)],
            )
            for i, (before, after) in enumerate(pairwise([False, *rises]))
            if before != after
        ]

    def _trim_undercut(self) -> None:
        cusps = self._turning_points()
        if not cusps:
            return
        self.undercut, end, self.lowest_roll = True, self.lowest_roll, cusps[0]
        cusp = self.flank(cusps[0])[0]
        # An octoid's envelope can turn twice, and then its own lower branch does the undercutting.
        if cusps[1:] and (roll := self.crossing(self.flank, (end, cusps[1]), cusp)) is not None:
            self.lower_flank = [(end, roll)]
        else:
            crossing = self.crossing(self.fillet, (0, self.fillet_end), cusp)
            self.fillet_end = crossing or self.fillet_end
            level, half = self.fillet(self.fillet_end)
            if crossing is None and self.half_at(level) - half > 1e-6:
                raise Uncuttable("the undercut reaches the pitch cone")


class InvoluteCut(SphericalCut):
    """Left by a crown gear with spherical involute teeth: contact runs on a great circle."""

    def contact(self, roll: float) -> Vector:
        alpha = self.setting.alpha
        return _along(-roll * cos(alpha), cos(alpha), sin(alpha))

    def tangency(self, rounding: float) -> Tangency:
        alpha = self.setting.alpha
        length, offset = self.centre(rounding, cos(alpha), sin(alpha))
        roll = -(length + rounding) / cos(alpha)
        if rounding == self.rounding and abs(self.setting.dedendum_angle - rounding) >= alpha:
            raise Uncuttable("the crown gear's involute does not reach the root")
        return Tangency(roll, pi / 2 - alpha, offset + roll)

    def _turning_points(self) -> list[float]:
        """Only where the great circle touches the base cone."""
        alpha = self.setting.alpha
        roll = -atan2(sin(alpha) * self.sin_pitch, self.cos_pitch) / cos(alpha)
        return [roll] * (self.lowest_roll < roll * (1 + 1e-5))


class OctoidCut(SphericalCut):
    """Left by a crown gear whose flanks are planes through the apex."""

    def _normal(self) -> Vector:
        """Of the tool's plane: along the generating gear's axis, its radius, and sideways."""
        alpha = self.setting.alpha
        return -sin(alpha) * sin(self.cone), sin(alpha) * cos(self.cone), cos(alpha)

    def contact(self, roll: float) -> Vector:
        # The foot of the perpendicular from the pitch line to the plane.
        sin_cone, cos_cone = sin(self.cone), cos(self.cone)
        axial, radial, aside = self._normal()
        turn = -roll / sin_cone
        radial, aside = (
            radial * cos(turn) - aside * sin(turn),
            radial * sin(turn) + aside * cos(turn),
        )
        along = axial * cos_cone + radial * sin_cone
        inward = radial * cos_cone - axial * sin_cone
        length = sqrt(1 - along**2)
        return length, -along * inward / length, -along * aside / length

    def tangency(self, rounding: float) -> Tangency:
        axial, radial, aside = self._normal()
        polar = self.cone + self.setting.dedendum_angle - rounding
        reach = (-sin(rounding) - axial * cos(polar)) / (sin(polar) * hypot(radial, aside))
        inset = asin(clamp(reach)) - atan2(radial, aside)
        # Clairaut's relation carries the normal's lean from the centre to the pitch cone.
        moment = sin(polar) * (aside * cos(inset) - radial * sin(inset)) / cos(rounding)
        sine = moment / sin(self.cone)
        if sine >= 1:
            return Tangency(None, pi / 2, inset)
        offset = self.centre(rounding, sine, sqrt(1 - sine**2))[1]
        return Tangency((inset - offset) * sin(self.cone), asin(sine), inset)


class PseudoOctoidCut(OctoidCut):
    """The tool's tips move in a plane, so the generating gear is not quite a crown gear."""

    def generating_angle(self) -> float:
        return pi / 2 - self.setting.dedendum_angle


class CycloidCut(SphericalCut):
    """Contact runs on the rolling cone, inside the pitch cone for the foot and outside above."""

    def largest_rounding(self) -> float:
        # The rounding's centre must stay beyond the pitch cone, where the tool's flank is convex.
        if self.setting.dedendum_angle <= 0:
            raise Uncuttable("the root lies above the pitch cone")
        return 0.9 * self.setting.dedendum_angle

    def highest_roll(self) -> float:
        return pi * sin(self.setting.rolling_angle)

    def contact(self, roll: float) -> Vector:
        sine, cosine = sin(self.setting.rolling_angle), cos(self.setting.rolling_angle)
        turn = -roll / sine
        rise = 2 * sin(turn / 2) * abs(sin(turn / 2))
        return 1 - sine**2 * abs(rise), sine * cosine * rise, sine * sin(turn)

    def tangency(self, rounding: float) -> Tangency:
        def normal(roll: float) -> tuple[float, float]:
            along, inward, aside = self.contact(roll)
            return atan2(hypot(inward, aside), along), atan2(aside, inward)

        def too_deep(roll: float) -> float:
            length, lean = normal(roll)
            depth = asin(sin(length - rounding) * cos(lean))
            return depth - self.setting.dedendum_angle + rounding

        if too_deep(-self.highest_roll()) <= 0:
            raise Uncuttable("the rolling cone is too small to reach the root")
        roll = find_root(too_deep, -self.highest_roll(), -1e-12)
        lean = normal(roll)[1]
        return Tangency(roll, lean, self.centre(rounding, sin(lean), cos(lean))[1] + roll)

    def _turning_points(self) -> list[float]:
        return []

    def neck(self) -> float:
        curves = (self.fillet, (0.0, self.fillet_end)), (self.flank, (self.lowest_roll, 0.0))
        return min(curve(each)[1] for curve, span in curves for each in spread(*span, 16))

    def flank_spans(self, tip: float) -> list[Span]:
        top = self.roll_at(tip)
        return [(self.lowest_roll, 0.0), (0.0, top)] if top > 0 else [(self.lowest_roll, top)]


TOOTH_FORMS: dict[str, type[SphericalCut]] = {
    "octoid": OctoidCut,
    "involute": InvoluteCut,
    "pseudo-octoid": PseudoOctoidCut,
    "cycloid": CycloidCut,
}
