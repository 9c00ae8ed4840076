"""One side of a tooth as fitted surfaces: a sheet for each curve of the profile and each layer."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from math import ceil, pi
from typing import NamedTuple

import numpy as np

from gearcad.calc.blank import Side
from gearcad.calc.cut import Span
from gearcad.calc.guide import Corner
from gearcad.calc.tooth import Tooth
from gearcad.solids.fitting import EDGE, FILLET, fit_points
from gearcad.solids.geometry import Knots, Patch, Path, Plane, Spline, basis, segment
from gearcad.teeth.pieces import Array, norms

# Readers find a face's place on its cylinder by projection, which fails near a whole turn.
MOST_TWIST = 0.5 * pi
OFF_BLANK = FILLET + 3 * EDGE  # share of the form tolerance by which a fitted edge may leave it

UV = tuple[float, float]
Cell = tuple[int, int]  # curve and layer


def stations(tooth: Tooth, span: Span, taken: Iterable[float]) -> list[float]:
    """Where the layers of a zone meet. None is added so near those `taken` as to leave a sliver."""
    (start, end), taken = span, list(taken)
    found, margin = [start], 10 * tooth.tolerance
    for stop in (*(each for each in tooth.breaks if start + margin < each < end - margin), end):
        first, twist = found[-1], 0.0 if tooth.guide.straight else abs(tooth.twist)
        count = ceil(twist * (stop - first) / MOST_TWIST)
        for index in range(1, count):
            places = (first + (stop - first) * (index + nudge / 20) / count for nudge in range(5))
            clear = (at for at in places if all(abs(at - other) > margin for other in taken))
            found += list(clear)[:1]
        found.append(stop)
    return found


def level_of(tooth: Tooth, point: Array) -> float:
    x, y, z = point.tolist()
    return tooth.guide.chart(Corner(y if tooth.guide.straight else abs(complex(x, y)), z))[0]


class Bound(NamedTuple):
    path: Path
    trace: Spline


class Sheet(ABC):
    """u runs up the tooth, and v along the face."""

    tooth: Tooth
    poles: Array
    knots: tuple[Knots, Knots]
    surface: Plane | Patch
    straight = False  # its rails are
    slack: float  # how far a section may lie off the blank
    rail_slack: float

    @abstractmethod
    def on_side(self, side: Side, u: Array, guess: Array) -> Array:
        """The v at which a slanting side of the blank passes each u."""

    def at(self, u: Array, v: Array) -> Array:
        """At pairs of them."""
        rows = np.einsum("ni,ijk->njk", basis(self.knots[0], u), self.poles)
        points: Array = np.einsum("nj,njk->nk", basis(self.knots[1], v), rows)
        return points

    def rail(self, u: float, span: Span) -> Spline:
        """Along the face, at one end of the curve."""
        return Spline(self.poles[-1 if u else 0], self.knots[1], span, self.rail_slack)

    def section(self, span: Span, v: float) -> Spline:
        """Up the tooth, at one end of the layer."""
        return Spline(self.poles[:, -1 if v else 0], self.knots[0], span, self.slack)

    def crossing(self, side: Side, start: UV, end: UV, tolerance: float) -> Bound:
        """Where a slanting side of the blank cuts across."""

        def uv(t: Array) -> Array:
            u, straight = (
                first + t * (last - first) for first, last in zip(start, end, strict=True)
            )
            v = self.on_side(side, u, straight)
            # The fitted surface misses the true corners a little.
            return np.array([u, v + (1 - t) * (start[1] - v[0]) + t * (end[1] - v[-1])]).T

        legs = (norms(np.diff(self.poles, axis=axis)).max() for axis in (0, 1))
        metric = np.array([leg * count for leg, count in zip(legs, self.poles.shape, strict=False)])
        up, along = np.abs(np.subtract(end, start)) * metric
        if 0 < 100 * up < along:  # a side this flat is hardly left by a slip along the face
            metric[1] *= 100 * up / along
        trace = fit_points(lambda t: uv(t) * metric, EDGE * tolerance)
        trace.poles /= metric
        trace.poles[0], trace.poles[-1] = start, end
        path = fit_points(lambda t: self.at(*trace.at(t).clip(0, 1).T), EDGE * tolerance)
        path.tolerance = self.slack + 4 * EDGE * tolerance
        flat = isinstance(self.surface, Plane) and self.tooth.guide.straight
        return Bound(segment(*path.poles[[0, -1]]) if flat else path, trace)


class Sheets(ABC):
    """`side` is −1 for the one that comes first, and 1 for the other."""

    tooth: Tooth
    side: int
    stations: list[float]
    cells: dict[Cell, Sheet]
    has_land = True  # or else the fillets meet in the middle of the gap

    @abstractmethod
    def levels(self, along: float) -> list[float]:
        """Of the joints between its curves, with the root and the tip."""

    @abstractmethod
    def share(self, curve: int, level: float, along: float) -> float:
        """The u of a level."""

    @abstractmethod
    def passing(self, side: Side, joint: int) -> float:
        """Where along the face a slanting side passes a joint."""
