"""Sizes that a workshop measures to check the tooth thickness (ISO 21771)."""

from math import acos, atan, ceil, cos, floor, pi, sin, tan

from gearcad.calc.seating import Seat
from gearcad.kinds.cylindrical.toothing import Toothing, thickness_at
from gearcad.numeric import arc_inv, clamp, inv


def span_width(gear: Toothing, teeth_spanned: int) -> float:
    """W_k = m cos α [(k − 0.5) π + z inv α_t] + 2 x m sin α, in mm.

    >>> round(span_width(Toothing(module=3, teeth=24, profile_shift=0.4), 4), 4)
    32.8266
    """
    arc = (teeth_spanned - 0.5) * pi + gear.teeth * inv(gear.alpha_t)
    return gear.module * (cos(gear.alpha) * arc + 2 * gear.profile_shift * sin(gear.alpha))


def usual_span_teeth(gear: Toothing) -> int:
    """The count whose anvils touch nearest to the diameter d + 2 x m."""
    touch = acos(clamp(gear.base_radius / max(gear.level(0), gear.base_radius)))
    shifted = 2 * gear.profile_shift * tan(gear.alpha) / gear.teeth
    count = gear.teeth / pi * (tan(touch) / cos(gear.beta_b) ** 2 - shifted - inv(gear.alpha_t))
    return max(floor(count + 1 - 1e-9), 1)


def anvil_level(gear: Toothing, span: float) -> float:
    """The radius at which the anvils touch."""
    return gear.flank(max(span, 0.0) * cos(gear.beta_b) / 2)[0]


def width_for_span(gear: Toothing, span: float) -> float:
    """The face width that holds both anvils, each with 1.2 mm + 0.018 W_k to rest on."""
    if gear.beta == 0:
        return 0.0
    return span * sin(gear.beta_b) + (1.2 + 0.018 * span) * cos(gear.beta_b)


def least_width_for_span(gear: Toothing, form: float) -> float:
    """That of the fewest teeth whose anvils touch above the level `form`."""
    shortest = 2 * gear.roll_at(form) / cos(gear.beta_b)
    pitch = span_width(gear, 1) - span_width(gear, 0)
    return width_for_span(gear, span_width(gear, ceil((shortest - span_width(gear, 0)) / pitch)))


def chord(gear: Toothing, tip: float, level: float) -> tuple[float, float, float]:
    """Chordal thickness at a level, its height below the tip, and its change per mm of allowance.

    s̄ = d_v sin ψ and h̄ = h + d_v (1 − cos ψ) / 2, with d_v = d_y / cos² β_y and ψ = s_yn / d_v.

    >>> [round(v, 4) for v in chord(Toothing(module=10, teeth=12, profile_shift=0.3), 73, 60)[:2]]
    [17.8256, 13.6657]
    """
    slant = cos(atan(tan(gear.beta) * level / gear.radius))
    diameter = 2 * level / slant**2
    half = thickness_at(gear, level) / diameter
    height = tip - level + diameter * (1 - cos(half)) / 2
    # The caliper keeps its height, so a thinner tooth is touched a little off the circle.
    lean = atan(gear.roll_at(level) / gear.base_radius * slant)
    return diameter * sin(half), height, cos(gear.alpha) / cos(lean - half)


def ball_seat(gear: Toothing, ball: float) -> Seat | None:
    """inv α_K = inv α_t + D_M / (z m cos α) − π / (2z) + 2 x tan α / z. None if it cannot rest.

    >>> round(ball_seat(Toothing(module=1, teeth=20), 1.7).size, 4)
    22.2941
    """
    value = gear.base_half_angle + (ball / (gear.module * cos(gear.alpha)) - pi) / gear.teeth
    if value < 1e-9:
        return None
    centre = gear.base_radius / cos(arc_inv(value))
    roll = gear.roll_at(centre) - ball / 2 * cos(gear.beta_b)
    if roll * gear.teeth <= 0:
        return None
    across = 2 * centre * (cos(pi / (2 * gear.teeth)) if gear.teeth % 2 else 1)
    return Seat(centre, gear.flank(roll)[0], abs(across + ball))
