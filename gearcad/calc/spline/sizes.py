"""A spline's figures: its limits of thickness, and the pins that measure it."""

from collections.abc import Iterator
from math import acos, ceil, cos, floor, hypot, log10, pi, tan
from typing import NamedTuple

from gearcad.advice import Note
from gearcad.calc.seating import Seat, seat_fault
from gearcad.calc.spline.cut import SplineCut, gap_angle
from gearcad.calc.spline.designation import refused
from gearcad.calc.spline.standards import DIN, Designation, Limits, limits_of
from gearcad.figures.captions import Two
from gearcad.figures.spline import Spline
from gearcad.numeric import arc_inv, clamp
from gearcad.spec.keys import Keys
from gearcad.standards import fits

# ISO 3.
_R40 = (
    *(100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212, 224, 236, 250, 265),
    *(280, 300, 315, 335, 355, 375, 400, 425, 450, 475, 500, 530, 560, 600, 630, 670, 710, 750),
    *(800, 850, 900, 950),
)


class Sized(NamedTuple):
    figures: Spline
    cut: SplineCut  # in the middle of the actual limits
    notes: list[Note]


def _seat(spline: Designation, pin: float, thickness: float) -> Seat | None:
    sense = spline.sense
    value = sense * (pin / spline.base - gap_angle(spline, thickness))
    if value <= 1e-12:
        return None
    if (roll := spline.base * tan(angle := arc_inv(value)) - sense * pin) <= 0:
        return None
    centre, touch = spline.base / cos(angle), hypot(spline.base, roll)
    size = centre * (cos(pi / (2 * spline.teeth)) if spline.teeth % 2 else 1) + sense * pin
    return Seat(sense * centre / 2, sense * touch / 2, size)


def over_pins(spline: Designation, pin: float, thickness: float) -> float | None:
    seat = _seat(spline, pin, thickness)
    return seat.size if seat else None


def _pin_fault(spline: Designation, limits: Limits, pin: float, actual: Two) -> str | None:
    root, form, tip = (spline.sense * each / 2 for each in (limits.root, limits.form, limits.tip))
    return seat_fault(pin, [_seat(spline, pin, each) for each in actual], (form, tip), root, tip)


def _pins(spline: Designation) -> Iterator[float]:
    """The next of the series above the ideal one, and then the others by their nearness."""
    sense, touch = spline.sense, spline.diameter + 2 * spline.shift * spline.module
    roll = tan(acos(clamp(spline.base / touch)))
    ideal = sense * spline.base * (tan(roll + sense * gap_angle(spline, spline.thickness)) - roll)
    if spline.standard == DIN:
        step = 0.25 if spline.module > 1 else 0.05
        series = [round(step * n, 2) for n in range(1, ceil(2 * ideal / step))]
    else:
        decade = floor(log10(ideal))
        series = [round(each * 10.0 ** (decade + n - 2), 5) for n in (-1, 0, 1) for each in _R40]
    yield next(each for each in series if each >= ideal - 1e-9)
    yield from sorted(series, key=lambda each: abs(each - ideal))[:16]


def sized(keys: Keys, spline: Designation, length: float, pin_key: str) -> Sized:
    """`pin_key` is the one that may override the pin."""
    limits, sense = limits_of(spline, length), spline.sense
    if limits.effective >= limits.total:
        coarser = (spline._replace(grade=n) for n in spline.grades if n > spline.grade)
        why = f"over a length of {length:g} mm its errors of form would take all of its tolerance"
        unsound = refused(keys, why, coarser)
        shorter = keys.vary_length("face_width", keys.face_width, keys.face_width)
        unsound.remedies = (*unsound.remedies, shorter._replace(signs=(-1,)))
        raise unsound

    def thicknesses(*less: float) -> Two:
        least, most = sorted(spline.thickness + limits.deviation - sense * each for each in less)
        return most, least

    actual, notes = thicknesses(limits.effective, limits.total), []
    pin = next((p for p in _pins(spline) if not _pin_fault(spline, limits, p, actual)), None)
    if given := keys.value(pin_key):
        if fault := _pin_fault(spline, limits, given, actual):
            raise keys.refuse(pin_key, f"this pin {fault}", keys.setting(pin_key, pin), cause="pin")
        pin = given
    if pin is None:
        text = "No pin touches the spline's flanks, clears its root and stands out. Use gauges."
        notes.append(Note("no-pin", keys.role, text))
    sizes = [pin and over_pins(spline, pin, each) for each in (spline.thickness, *actual)]
    cut, tip = (
        SplineCut(spline, limits, sum(actual) / 2),
        fits.iso_grade(limits.tip_grade, limits.tip),
    )
    figures = Spline(
        designation=str(spline),
        standard=spline.standard,
        internal=spline.internal,
        teeth=spline.teeth,
        module=float(spline.module),
        pressure_angle=spline.degrees,
        profile_shift=spline.shift,
        reference_diameter=float(spline.diameter),
        base_diameter=spline.base,
        tip_diameter=round(limits.tip, 12),
        tip_tolerance=f"{'H' if spline.internal else 'h'}{limits.tip_grade}",
        tip_allowance=(tip, 0.0) if spline.internal else (0.0, -tip),
        root_diameter=round(float(limits.root), 12),
        deepest_root_diameter=limits.deepest_root,
        form_diameter=limits.form,
        root_radius=cut.radius,
        thickness=spline.thickness,
        actual_thickness=actual,
        effective_thickness=thicknesses(0.0, limits.total - limits.effective),
        pin_diameter=pin,
        nominal_over_pins=sizes[0],
        over_pins=(sizes[1], sizes[2]) if sizes[1] and sizes[2] else None,
    )
    return Sized(figures, cut, notes)
