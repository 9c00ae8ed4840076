"""Faces on shared edges and vertices. What repeats from tooth to tooth is held once.

Copy k of an edge or a face is the first one moved by k pitches. It refers to the copies of its
vertices or edges that lie k pitches further than those of the first.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from gearcad.solids.geometry import Path, Spline, Surface, segment
from gearcad.teeth.pieces import ONCE, Array, Indices, Repeat


@dataclass(eq=False)
class Vertex:
    point: Array
    repeat: Repeat = ONCE


class Stop(NamedTuple):
    """One copy of a vertex."""

    vertex: Vertex
    pitch: int = 0

    def later(self, pitches: int) -> "Stop":
        return Stop(self.vertex, (self.pitch + pitches) % self.vertex.repeat.pitches)

    @property
    def point(self) -> Array:
        vertex, pitch = self
        return vertex.repeat.copy(vertex.point, pitch) if pitch else vertex.point


@dataclass(eq=False)
class Edge:
    path: Path
    start: Stop
    end: Stop
    repeat: Repeat = ONCE


def line(start: Stop, end: Stop, repeat: Repeat = ONCE) -> Edge:
    return Edge(segment(start.point, end.point), start, end, repeat)


class Use(NamedTuple):
    """One copy of an edge in a loop. Seen from outside, the face is on its left."""

    edge: Edge
    forward: bool = True
    pitch: int = 0
    trace: Spline | None = None  # the edge in the (u, v) of a patch

    @property
    def start(self) -> Stop:
        return (self.edge.start if self.forward else self.edge.end).later(self.pitch)

    @property
    def end(self) -> Stop:
        return (self.edge.end if self.forward else self.edge.start).later(self.pitch)

    def back(self) -> "Use":
        return Use(self.edge, not self.forward, self.pitch)

    def later(self, pitches: int) -> "Use":
        return Use(self.edge, self.forward, self.pitch + pitches)


@dataclass(frozen=True, eq=False, repr=False)
class Rim:
    """A loop that runs round all teeth, held as one pitch."""

    period: list[Use]
    step: int  # the pitches by which each period is further on: 1 or −1

    @property
    def repeat(self) -> Repeat:
        return self.period[0].edge.repeat

    def __len__(self) -> int:
        return len(self.period) * self.repeat.pitches

    def __iter__(self) -> Iterator[Use]:
        for later in range(0, self.step * self.repeat.pitches, self.step):
            for edge, forward, pitch, _ in self.period:
                yield Use(edge, forward, pitch + later)

    def starting_at(self, index: int) -> "Rim":
        passed = (use.later(self.step) for use in self.period[:index])
        return Rim([*self.period[index:], *passed], self.step)


Loop = list[Use] | Rim


def copies_along(loop: Loop, count: int) -> tuple[list[Use], Indices]:
    """The uses that recur, and which copy of its edge each takes: by face, by period and by use."""
    if isinstance(loop, Rim):
        uses, later = loop.period, loop.step * np.arange(loop.repeat.pitches)
    else:
        uses, later = loop, np.arange(count)
    firsts, counts = [use.pitch for use in uses], [use.edge.repeat.pitches for use in uses]
    return uses, (later.reshape(count, -1, 1) + firsts) % counts


class Face(NamedTuple):
    surface: Surface
    flipped: bool  # it looks against the surface's normal
    repeat: Repeat
    loops: list[Loop]  # the outer one first; or first the two rims that a seam joins
    seam: Edge | None = None

    @property
    def wires(self) -> list[Loop]:
        """As files want them: a rim, the seam, the other rim and the seam again are one."""
        if self.seam is None:
            return self.loops
        first, second, *holes = self.loops
        return [[*first, Use(self.seam), *second, Use(self.seam, False)], *holes]


@dataclass(eq=False)
class Skin:
    """A surface that collects its edges in any order, and then finds its loops."""

    surface: Surface
    flipped: bool = False
    repeat: Repeat = ONCE
    seam: tuple[Stop, Stop] | None = None  # where it goes all round: a stop on each rim
    outer: Stop | None = None  # on the outer loop; by default that is the first edge's
    apart: bool = False  # each loop is a face of its own
    uses: list[Use] = field(default_factory=list)
    all_round: list[Use] = field(default_factory=list)  # each stands for all copies of its edge

    def add(self, use: Use, copies: int = 1) -> None:
        """A skin that is not repeated takes all `copies` of a repeated edge."""
        if self.repeat.pitches == copies or copies == 1:
            self.uses.append(use)
        elif use.edge.repeat.turn:
            self.all_round.append(use)
        else:
            self.uses += map(use.later, range(copies))

    def _loops(self) -> Iterator[Loop]:
        single = {use.start: use for use in self.uses}
        repeated = {use.start.vertex: use for use in self.all_round}
        starts = list(self.seam or filter(None, [self.outer]))
        while single or repeated:
            if starts:
                stop = starts.pop(0)
            else:
                stop = next(iter(repeated.values() or single.values())).start
            first, loop = stop, []
            while use := single.pop(stop, None):
                loop.append(use)
                stop = use.end
            if loop:
                yield loop
                continue
            while use := repeated.pop(stop.vertex, None):
                loop.append(use := use.later(stop.pitch - use.start.pitch))
                stop = use.end
            if stop != first:
                yield Rim(loop, 1 if stop == first.later(1) else -1)
            else:  # each tooth or gap has a loop of its own
                for pitch in range(first.vertex.repeat.pitches):
                    yield [use.later(pitch) for use in loop]

    def faces(self) -> Iterator[Face]:
        loops = list(self._loops())
        for each in [[loop] for loop in loops] if self.apart else [loops]:
            yield Face(
                self.surface, self.flipped, self.repeat, each, self.seam and line(*self.seam)
            )


class Boundary:
    def __init__(self, faces: Iterable[Face]) -> None:
        self.faces = list(faces)
        loops = (loop for face in self.faces for loop in face.loops)
        used = [u.edge for each in loops for u in (each.period if isinstance(each, Rim) else each)]
        self.edges = list(dict.fromkeys(used + [face.seam for face in self.faces if face.seam]))
        self.vertices = list({end.vertex: 0 for e in self.edges for end in (e.start, e.end)})
        self.tolerance = max(edge.path.tolerance for edge in self.edges)
