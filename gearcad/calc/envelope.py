"""Teeth whose profile changes along the face, and differs between their two sides.

Each side at each place along the face is a `Cut` of its own: a *wall*. Its half thickness counts
from the tooth's line, which `turn_at` gives.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import ClassVar

from gearcad.calc.cut import Cut, Span, Uncuttable
from gearcad.calc.guide import Corner
from gearcad.calc.tooth import Tooth
from gearcad.numeric import find_minimum, find_root, spread

SIDES = (-1, 1)
NO_FLANK = "no working flank is left below the tip", "profile_shift", "face_width"
SLIGHT = 1e-3  # of a flank's rolls; the crossing of a smaller undercut is lost in rounding


class Wall(Cut):
    """Its fillet runs from 0 to 1. A subclass gives both curves, and calls `trim`."""

    crease: ClassVar[tuple[str, ...]]  # why a folded flank is refused, and the keys to blame

    def trim(self, tangent: float, last: float, top: float) -> None:
        """The tool's flank leaves its round at the roll `tangent`, and passes `top` by `last`."""
        if last <= tangent or self._level(last) < top:
            raise Uncuttable(*NO_FLANK)
        self._step = 1e-5 * (last - tangent)
        self._lowest, self._first, self._highest, self.fillet_end = tangent, tangent, last, 1.0
        self.undercut = self.rise(tangent) < 0
        if self.undercut:
            rising = next((at for at in spread(tangent, last, 8) if self.rise(at) > 0), last)
            self._lowest = find_root(self.rise, tangent, rising, 1e-10)
        if self._level(self._lowest) >= top:
            raise Uncuttable(*NO_FLANK)
        self._draw_in(top)
        if self.undercut:
            self._trim_undercut(self._lowest - tangent, last - tangent, top)
        self.form = self._level(self._first)
        if self._folds(top):
            raise Uncuttable(*self.crease)

    def _folds(self, top: float) -> bool:
        """The tool cuts into what it has generated. A short fold shows as a lull in the rise."""
        rolls = spread(self._first, self._highest, 16)
        rises = [high - low for low, high in pairwise(map(self._level, rolls)) if low < top]
        lulls = (
            find_minimum(self.rise, rolls[max(at - 1, 0)], rolls[min(at + 2, 16)], 12)
            for at, rise in enumerate(rises)
            if rise == min(rises[max(at - 1, 0) : at + 2]) < (top - self.form) / 64
        )
        return any(rise < 0 for rise in rises) or any(
            self.rise(at) < 0 and self._level(at) < top for at in lulls
        )

    def _level(self, roll: float) -> float:
        return self.flank(roll)[0]

    def rise(self, roll: float) -> float:
        """Below 0 the envelope runs backwards, and the fillet cuts it away."""
        return self._level(roll + self._step) - self._level(roll - self._step)

    def _draw_in(self, top: float) -> None:
        """The envelope may race away beyond the tip, which would slow every search."""
        low, far = self._lowest, 2 * top - self.root
        while self._level(self._highest) > far and self._highest - low > self._step:
            middle = (low + self._highest) / 2
            if self._level(middle) < top:
                low = middle
            else:
                self._highest = middle

    def _fillet_at(self, level: float) -> float:
        spans = pairwise(spread(0, 1, 12))
        span = next((each for each in spans if self.fillet(each[1])[0] > level), None)
        return find_root(lambda tilt: self.fillet(tilt)[0] - level, *span) if span else 1.0

    def _trim_undercut(self, depth: float, whole: float, top: float) -> None:
        crossing, cusp = None, self._level(self._lowest)
        if depth > SLIGHT * whole:
            crossing = self.crossing(self.fillet, (0.0, self._fillet_at(top)), cusp)
        if crossing is not None:
            self.fillet_end, self._first = crossing, self.roll_at(self.fillet(crossing)[0])
        elif depth < 20 * SLIGHT * whole:
            # Near a cusp, its tangent from one branch meets the other at half the distance.
            self._first = self._lowest + depth / 2
            self.fillet_end = self._fillet_at(self._level(self._first))
        else:
            raise Uncuttable("the undercut reaches the tip")

    def roll_at(self, level: float) -> float:
        return find_root(lambda roll: self._level(roll) - level, self._lowest, self._highest, 1e-12)

    def flank_spans(self, tip: float) -> list[Span]:
        return [(self._first, self.roll_at(tip))]

    def neck(self) -> float:
        return inf  # one side alone cannot tell


class Envelope(ABC):
    """What a tool leaves of a blank, place by place. The root keeps a land everywhere."""

    gauge = 0.0
    root_centre: Corner | None = None
    survey_steps = 6
    crowned = False  # by the tool itself
    kinks: tuple[float, ...] = ()  # of the tip

    def __init__(self) -> None:
        self._walls: dict[tuple[int, float], Wall] = {}

    @abstractmethod
    def make_wall(self, side: int, along: float) -> Wall: ...

    @abstractmethod
    def tip_at(self, along: float) -> float: ...

    @abstractmethod
    def root_at(self, along: float) -> float: ...

    def turn_at(self, along: float) -> float:
        return 0.0

    def wall(self, side: int, along: float) -> Wall:
        if (side, along) not in self._walls:
            self._walls[side, along] = self.make_wall(side, along)
        return self._walls[side, along]

    def onsets(self, places: list[float]) -> list[float]:
        """Where an undercut begins between two of these places."""
        found = []
        for side in SIDES:
            for low, high in pairwise(places):
                if (first := self.wall(side, low).undercut) != self.wall(side, high).undercut:
                    for _ in range(20):
                        middle = (low + high) / 2
                        same = self.make_wall(side, middle).undercut == first
                        low, high = (middle, high) if same else (low, middle)
                    found.append(high if first else low)
        return found


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class VaryingTooth(Tooth):
    envelope: Envelope

    uniform: ClassVar[bool] = False

    @property
    def gauge(self) -> float:
        return self.envelope.gauge

    @property
    def surveyed(self) -> list[float]:
        """The places at which it is checked."""
        return sorted({*spread(0, self.width, self.envelope.survey_steps), *self.envelope.kinks})

    @cached_property
    def breaks(self) -> list[float]:
        found, apart = [0.0, self.width, *self.envelope.kinks], self.width / 1000
        for onset in self.envelope.onsets(self.surveyed):
            found += [onset] * all(abs(onset - other) > apart for other in found)
        return sorted(found[2:])

    @property
    def root_centre(self) -> Corner | None:
        return self.envelope.root_centre

    def section(self, side: int, along: float) -> Tooth:
        """Its modifications keep their depth below the tip."""
        guide, tip, modification = self.guide, self.tip_at(along), self.modification
        rise = guide.height(tip) - guide.height(self.tip)
        start, end = (
            tip if level == self.tip else guide.level(guide.height(level) + rise)
            for level in modification[:2]
        )
        own = modification._replace(relief_start=start, form_tip=end)
        wall = self.envelope.wall(side, along)
        return Tooth(wall, guide, self.count, self.module, tip, self.width, own)

    def tip_at(self, along: float) -> float:
        return self.envelope.tip_at(along)

    def root_at(self, along: float) -> float:
        return self.envelope.root_at(min(max(along, 0.0), self.width))

    def root_crossing(self, first: Corner, second: Corner) -> float:
        def chart(share: float) -> tuple[float, float]:
            point = complex(*first) + share * (complex(*second) - complex(*first))
            return self.guide.chart(Corner(point.real, point.imag))

        def above(share: float) -> float:
            level, along = chart(share)
            return level - self.root_at(along)

        return chart(find_root(above, 0, 1))[1]

    def turn_at(self, along: float) -> float:
        return self.envelope.turn_at(along)

    def crowning_at(self, along: float) -> float:
        return 0.0 if self.envelope.crowned else super().crowning_at(along)
