"""Flank tolerances of ISO 1328-1:2013."""

from math import floor, hypot, sqrt


def unrounded(grade: int, diameter: float, module: float, width: float) -> dict[str, float]:
    """The tolerances in µm, by the formulas alone and wherever they are asked for."""
    cumulative = 0.002 * diameter + 0.55 * sqrt(diameter) + 0.7 * module + 12
    profile_slope, profile_form = 0.4 * module + 0.001 * diameter + 4, 0.55 * module + 5
    helix_slope = 0.05 * sqrt(diameter) + 0.35 * sqrt(width) + 4
    helix_form = 0.07 * sqrt(diameter) + 0.45 * sqrt(width) + 4
    at_grade_5 = {
        "single_pitch": 0.001 * diameter + 0.4 * module + 5,
        "cumulative_pitch": cumulative,
        "runout": 0.9 * cumulative,
        "profile_slope": profile_slope,
        "profile_form": profile_form,
        "total_profile": hypot(profile_slope, profile_form),
        "helix_slope": helix_slope,
        "helix_form": helix_form,
        "total_helix": hypot(helix_slope, helix_form),
    }
    step = sqrt(2) ** (grade - 5)
    return {name: value * step for name, value in at_grade_5.items()}


def rounded(microns: float) -> float:
    """The standard's rounding.

    >>> rounded(12.5), rounded(7.3), rounded(3.14)
    (13.0, 7.5, 3.1)
    """
    steps = 1 if microns > 10 else 2 if microns >= 5 else 10
    return floor(microns * steps + 0.5 + 1e-9) / steps


def in_range(
    grade: int, teeth: int, diameter: float, module: float, width: float, helix_angle: float
) -> bool:
    return (
        grade <= 11
        and 5 <= teeth <= 1000
        and 5 <= diameter <= 15000
        and 0.5 <= module <= 70
        and 4 <= width <= 1200
        and helix_angle <= 45
    )
