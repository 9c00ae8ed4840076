"""Chooses the balls, pins or wires that measure a gear, and gives the size over them."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator

from gearcad.calc.cut import Span
from gearcad.calc.member import Member
from gearcad.calc.seating import Seat, seat_fault
from gearcad.figures.gear import Inspection
from gearcad.numeric import clamp, find_root
from gearcad.standards.tables import column

Seating = Callable[[float, float], Seat | None]  # of a ball, at an allowance


def _choices(gear: Member, seat: Seating, between: Span) -> Iterator[float]:
    """Stock balls, and after them finer sizes, that touch nearest to the rack's datum line."""
    form, tip, module = gear.cut.form, gear.gauge_top, gear.keys.module
    aim = clamp(gear.pitch + gear.shift * module, form + (tip - form) / 4, tip - (tip - form) / 4)

    def miss(ball: float) -> float:
        rest = seat(ball, 0.0)
        # A ball that cannot rest is too small for an external gear and too large for a ring.
        return rest.touch - aim if rest else (module if tip < 0 else -module)

    ideal = find_root(miss, between[0] * module, between[1] * module, precision=1e-4)
    sizes = column("balls", "diameter")
    stock = sizes[bisect_right(sizes, 0.75 * ideal) : bisect_left(sizes, 1.5 * ideal)]
    yield from sorted(stock, key=lambda ball: abs(ball - ideal))
    yield from (float(f"{ideal * factor:.3g}") for factor in (1, 1.03, 1.06, 1.1, 1.2, 0.95))


def over_balls(gear: Member, seat: Seating, between: Span = (0.3, 8.0)) -> Inspection:
    """The best ball lies `between` these sizes, in modules."""
    keys, ball = gear.keys, gear.keys.ball_diameter
    seated: dict[float, list[Seat | None]] = {}

    def fault_of(ball: float) -> str | None:
        seated[ball] = [seat(ball, allowance) for allowance in gear.fit.allowance]
        cut = gear.model_cut
        return seat_fault(ball, seated[ball], (cut.form, gear.gauge_top), cut.root, gear.tip)

    if ball is None or (fault := fault_of(ball)):
        best = next((each for each in _choices(gear, seat, between) if not fault_of(each)), None)
        if ball and best:
            text = f"A ball of {ball:g} mm {fault}."
            gear.note("balls-unmeasurable", text, keys.setting("ball_diameter", best))
        elif best is None:
            text = "No ball touches the flank, clears the root and stands out of the tips."
            gear.note("balls-unmeasurable", f"{text} Use the chord.")
        ball = ball or best
    seats = [seat(ball, 0.0), *seated[ball]] if ball else []
    sizes = [each.size for each in seats if each]
    if len(sizes) < 3:
        return Inspection(ball_diameter=ball)
    lower, upper = sorted(size - sizes[0] for size in sizes[1:])
    return Inspection(ball_diameter=ball, over_balls=sizes[0], over_balls_allowance=(upper, lower))
