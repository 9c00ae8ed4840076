"""The faces on the sides of the blank: all round, or on each tooth, or in each gap."""

from cmath import phase
from collections.abc import Iterator
from itertools import chain, pairwise
from math import cos, pi
from typing import NamedTuple, Protocol

import numpy as np

from gearcad.calc.blank import Blank, Side, Zone
from gearcad.calc.guide import Corner
from gearcad.solids.flanks import Node, Run, flanks_of
from gearcad.solids.geometry import UP, arc, heading, plane, turned_surface
from gearcad.solids.topology import Edge, Skin, Stop, Use, Vertex, line
from gearcad.teeth.pieces import ONCE, Array, Repeat
from gearcad.teeth.profile import place

SEAM = pi  # clear of the keyway and the set screw


class Border(Protocol):
    """What bounds a tooth or a gap on one hand."""

    def stop(self, node: Node) -> Stop: ...
    def edge(self, start: Node, end: Node) -> Use: ...


class Cap:
    """One end of a bar. It leans as the teeth do."""

    def __init__(self, blank: Blank, last: bool) -> None:
        self.tooth, self.last = blank.zones[0].tooth, last
        self.across = 0.0 if last else -blank.length
        self._stops: dict[Corner, Stop] = {}
        self._edges: dict[tuple[Corner, Corner], Use] = {}
        self.skins = []
        for start, end in pairwise(self.kinks):
            low, high = (self._point(Corner(0.0, z)) for z in (start, end))
            self.skins.append(Skin(plane(low, np.array([0, 1.0, 0]), high - low), flipped=last))

    @property
    def kinks(self) -> list[float]:
        width = self.tooth.width
        return [0.0, width / 2, width] if self.tooth.herringbone else [0.0, width]

    def _point(self, corner: Corner) -> Array:
        across = self.across + self.tooth.turn_at(corner.z)
        return place(self.tooth.guide, corner.radius, across, corner.z)

    def stop(self, node: Node) -> Stop:
        if node.corner not in self._stops:
            self._stops[node.corner] = Stop(Vertex(self._point(node.corner)))
        return self._stops[node.corner]

    def edge(self, start: Node, end: Node) -> Use:
        return self._edges[start.corner, end.corner]

    def bound(self, start: Node, end: Node, shared: Use | None = None) -> None:
        """Takes a piece of the core's section. Where fillets meet, their edge is `shared`."""
        use = shared or Use(line(self.stop(start), self.stop(end)))
        self._stops |= {start.corner: use.start, end.corner: use.end}
        self._edges[start.corner, end.corner] = use
        half = start.corner.z + end.corner.z > self.tooth.width
        self.skins[-half].add(use.back() if self.last else use)

    def close(self) -> None:
        """Draws a herringbone's kink, from the back to the root or the groove."""
        if len(self.skins) == 2:
            low, high = sorted(corner for corner in self._stops if corner.z == self.kinks[1])
            kink = Use(line(self._stops[high], self._stops[low]), not self.last)
            self.skins[0].add(kink)
            self.skins[1].add(kink.back())


class Strip(NamedTuple):
    """A tooth or a gap: what it lies between, and which copies of them."""

    before: Border
    after: Border
    repeat: Repeat = ONCE
    pitches: tuple[int, int] = (0, 0)


def _plain(corner: Corner) -> Node:
    return Node(-1, corner.z, corner)


def _angle(stop: Stop) -> float:
    return phase(complex(*stop.point[:2]))


class Turning:
    def __init__(self, blank: Blank, tolerance: float) -> None:
        self.blank, self.straight = blank, bool(blank.length)
        self.caps = [Cap(blank, last) for last in (False, True)] if self.straight else []
        self.sides = list(self._sides())
        toothed = {side for zone in blank.zones for side in zone.crest}
        self.plain = {side: self._skin(side) for side in self.sides if side not in toothed}
        self.skins: list[Skin] = []
        self._tooth = blank.zones[0].tooth  # of the zone in hand
        self._seams: dict[Corner, Stop] = {}
        for zone in blank.zones:
            self._add_zone(zone, tolerance)
        if self.straight:
            self._add_bar()
        else:
            self._add_circles()
        self.skins += self.plain.values()

    def _sides(self) -> Iterator[Side]:
        """A herringbone bar has a kink in its back and in its groove."""
        for side in self.blank.sides:
            if self.caps and len(self.caps[0].kinks) == 3 and side.role in ("back", "groove"):
                middle = Corner(side.start.radius, self.caps[0].kinks[1])
                yield from (side._replace(end=middle), side._replace(start=middle))
            else:
                yield side

    def _skin(self, side: Side, zero: float = SEAM, repeat: Repeat = ONCE) -> Skin:
        if not self.straight:
            return Skin(*turned_surface(side, zero), repeat)
        start, end = (np.array([0.0, *corner]) for corner in (side.start, side.end))
        return Skin(plane(start, np.array([-1.0, 0, 0]), end - start), False, repeat)

    def _across(
        self, strip: Strip, nodes: tuple[Node, Node], before: Skin | None, after: Skin | None
    ) -> None:
        """The edge between two skins of a strip, from the node on one hand to that on the other."""
        start, end = strip.before.stop(nodes[0]), strip.after.stop(nodes[1])
        start, end = start.later(strip.pitches[0]), end.later(strip.pitches[1])
        if before is after or not (before and after) or start == end:
            return
        if self.straight:
            edge = line(start, end, strip.repeat)
        else:
            (radius, z), angle = nodes[0].corner, _angle(start)
            path = arc(UP * z, radius, angle, (_angle(end) - angle) % (2 * pi))
            edge = Edge(path, start, end, strip.repeat)
        before.add(Use(edge, False), strip.repeat.pitches)
        after.add(Use(edge), strip.repeat.pitches)

    def _zero(self, strip: Strip, before: Run, after: Run) -> float:
        """The angle opposite the middle of a strip's face, so that no seam runs through it."""
        start, end, turn_at = before[0].start, before[-1].end, self._tooth.turn_at
        stops = strip.before.stop(start), strip.after.stop(after[0].start)
        first, last = (_angle(s.later(n)) for s, n in zip(stops, strip.pitches, strict=True))
        twist = turn_at(end.along) - turn_at(start.along)
        return first + ((last - first) % (2 * pi) + twist) / 2 + pi

    def _add_strip(
        self, strip: Strip, runs: list[tuple[Run, Run]], ends: tuple[Side, Side], lands: bool
    ) -> None:
        """`ends` are the plain sides around it. A run that continues one shares its skin."""
        first, last = (self.plain[side] for side in ends)
        skins: list[Skin | None] = []
        for before, after in runs:
            side, skin = before[0].side, None
            if side == runs[0][0][0].side and side.continues(ends[0]):
                skin = first
            elif side == runs[-1][0][0].side and ends[1].continues(side):
                skin = last
            elif side.role != "root" or lands:
                skin = self._skin(side, self._zero(strip, before, after), strip.repeat)
                self.skins.append(skin)
            if skin:
                uses = [
                    strip.before.edge(a, b).later(strip.pitches[0]).back() for a, b, _ in before
                ]
                uses += [strip.after.edge(a, b).later(strip.pitches[1]) for a, b, _ in after]
                for use in uses:
                    skin.add(use, strip.repeat.pitches)
            skins.append(skin)
        nodes = [(runs[0][0][0].start, runs[0][1][0].start)]
        nodes += [(before[-1].end, after[-1].end) for before, after in runs]
        for both, (lower, upper) in zip(nodes, pairwise([first, *skins, last]), strict=True):
            self._across(strip, both, lower, upper)

    def _add_zone(self, zone: Zone, tolerance: float) -> None:
        self._tooth, (first, second) = zone.tooth, flanks_of(zone, tolerance)
        grid, repeat = first.grid, first.repeat
        self.skins += [*first.skins.values(), *second.skins.values()]
        index = self.sides.index(zone.crest[0])
        ends = self.sides[index - 1], self.sides[(index + len(zone.crest)) % len(self.sides)]
        crest = list(zip(grid.crest, second.grid.crest, strict=True))
        self._add_strip(Strip(first, second, repeat), crest, ends, True)
        gaps = [Strip(second, first, repeat.more(-self.straight), (0, 1))]
        if self.caps:
            gaps.append(Strip(self.caps[0], first))
            gaps.append(Strip(second, self.caps[1], ONCE, (repeat.pitches - 1, 0)))
        for cap, pitch in zip(self.caps, (0, repeat.pitches), strict=False):
            for start, end, _ in chain(*grid.floor):
                cap.bound(
                    start, end, None if grid.has_land else first.edge(start, end).later(pitch)
                )
        floor = list(zip(second.grid.floor, grid.floor, strict=True))
        for gap in gaps:
            self._add_strip(gap, floor, ends, grid.has_land)
        starts, stops = [runs[0].start for runs in crest[0]], [runs[-1].end for runs in crest[-1]]
        for before, after in () if self.straight else (starts, stops):
            stop = first.stop(before)
            stop = stop.later(round((SEAM - _angle(stop)) / repeat.turn))
            if cos(_angle(stop)) > 0:  # a single thread's corner may lie by the set screw
                stop = min(stop, second.stop(after), key=lambda each: cos(_angle(each)))
            self._seams[before.corner] = stop

    def _junctions(self) -> Iterator[tuple[Side, Side]]:
        pairs = pairwise(self.sides + self.sides[:1] * self.blank.closed)
        return (pair for pair in pairs if all(side in self.plain for side in pair))

    def _add_bar(self) -> None:
        strip = Strip(self.caps[0], self.caps[1])
        for side, skin in self.plain.items():
            nodes = _plain(side.start), _plain(side.end)
            for cap in self.caps:
                cap.bound(*nodes)
            skin.add(strip.before.edge(*nodes).back())
            skin.add(strip.after.edge(*nodes))
        for before, after in self._junctions():
            node = _plain(before.end)
            self._across(strip, (node, node), self.plain[before], self.plain[after])
        for cap in self.caps:
            cap.close()
            self.skins += cap.skins

    def _add_circles(self) -> None:
        """A seam runs straight, so the circles of adjoining cones start at one angle."""
        angles = {corner: _angle(stop) for corner, stop in self._seams.items()}
        curved = [side for side in self.plain if not side.flat]
        for _ in curved:
            for start, end in (side.ends for side in curved):
                if (start in angles) != (end in angles):
                    angles[start] = angles[end] = angles.get(start, angles.get(end, SEAM))
        for before, after in self._junctions():
            (radius, z), angle = before.end, angles.get(before.end, SEAM)
            stop = self._seams[before.end] = Stop(Vertex(radius * heading(angle) + UP * z))
            edge = Edge(arc(UP * z, radius, angle, 2 * pi), stop, stop)
            self.plain[before].add(Use(edge, False))
            self.plain[after].add(Use(edge))
        for side in curved:
            skin = self.plain[side]
            skin.surface, _ = turned_surface(side, angles.get(side.start, SEAM))
            skin.seam = self._seams[side.start], self._seams[side.end]
        for side, skin in self.plain.items():
            if side.flat:  # the outer loop comes first
                skin.outer = self._seams[max(side.start, side.end)]
