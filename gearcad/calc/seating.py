"""Whether a ball or a pin measures a gap: of a gear or of a spline, external or internal."""

from collections.abc import Sequence
from typing import NamedTuple

from gearcad.calc.cut import Span


class Seat(NamedTuple):
    """A ball in a gap: the levels of its centre and of its touch, and the size to be measured."""

    centre: float
    touch: float
    size: float


def seat_fault(
    ball: float, seats: Sequence[Seat | None], flank: Span, root: float, tip: float
) -> str | None:
    """The seats are those at the limits of the thickness; `flank` is where it may touch."""
    for seat in seats:
        if seat is None or not flank[0] < seat.touch < flank[1]:
            return "does not touch the flank"
        if seat.centre - ball / 2 <= root:
            return "rests on the root"
    proud = all(seat and seat.centre + ball / 2 > tip for seat in seats)
    return None if proud else "does not stand out of the tips"
