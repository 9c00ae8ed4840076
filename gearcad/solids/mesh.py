"""A closed triangle mesh of a boundary. What repeats is meshed once, and copied."""

from collections.abc import Callable
from math import hypot, inf
from typing import NamedTuple, TypeGuard

import numpy as np

from gearcad.calc.parts import Part
from gearcad.errors import refusal, try_value
from gearcad.solids.boundary import boundary_of
from gearcad.solids.division import Division
from gearcad.solids.fitting import EDGE, FILLET
from gearcad.solids.geometry import Circle, Patch, Plane, Segment, Spline, Torus, Turned, cross
from gearcad.solids.topology import Boundary, Edge, Face, Loop, Rim, Use
from gearcad.solids.triangulation import (
    NO_POINTS,
    fill,
    fill_ring,
    fill_rows,
    fill_throat,
    fill_turned,
    zip_up,
)
from gearcad.teeth.pieces import ONCE, Array, Indices, Repeat, chords_for, norms, polar

MOST_TRIANGLES = 20_000_000
SINGLE_PRECISION = 1.1e-7  # of the largest coordinate; STL and GLB round to it
CLEAR = 0.4  # of the way from the teeth to the next edge


class Mesh(NamedTuple):
    vertices: Array
    triangles: Indices


class Run(NamedTuple):
    """A row of points: where they lie in the first copy, and their numbers in each."""

    points: Array
    numbers: Indices

    def part(self, which: slice) -> "Run":
        return Run(self.points[which], self.numbers[:, which])


def _joined(runs: list[Run]) -> Run:
    return Run(
        np.concatenate([r.points for r in runs]), np.concatenate([r.numbers for r in runs], axis=1)
    )


_BACK = slice(None, None, -1)


class _Mesher:
    def __init__(self, boundary: Boundary, division: Division) -> None:
        self.division, self.tolerance = division, division.tolerance
        self.added: dict[Repeat, list[Run]] = {}
        self.triangles: list[Indices] = []
        self.count = 0
        self.vertices = {v: self.add(v.point[None], v.repeat).numbers for v in boundary.vertices}
        self.shares = {edge: division.shares(edge) for edge in boundary.edges}
        self.edges = {edge: self._add_edge(edge) for edge in boundary.edges}

    def add(self, points: Array, repeat: Repeat) -> Run:
        first, self.count = self.count, self.count + repeat.pitches * len(points)
        run = Run(points, np.arange(first, self.count).reshape(repeat.pitches, -1))
        self.added.setdefault(repeat, []).append(run)
        return run

    def points(self) -> Array:
        """All copies, by their numbers."""
        points = np.empty((self.count, 3))
        for repeat, runs in self.added.items():
            first, numbers = _joined(runs)
            points[numbers] = repeat.points(first)
        return points

    def _add_edge(self, edge: Edge) -> Run:
        shares, count, start, end = self.shares[edge], edge.repeat.pitches, edge.start, edge.end
        points, numbers = np.empty((len(shares), 3)), np.empty((count, len(shares)), np.int64)
        points[0], points[-1] = start.point, end.point
        numbers[:, :1] = _from(self.vertices[start.vertex], start.pitch, count)
        numbers[:, -1:] = _from(self.vertices[end.vertex], end.pitch, count)
        if len(shares) > 2:
            if isinstance(edge.path, Segment):
                points[1:-1] = points[0] + shares[1:-1, None] * (points[-1] - points[0])
            else:
                points[1:-1] = edge.path.at(shares[1:-1])
            numbers[:, 1:-1] = self.add(points[1:-1], edge.repeat).numbers
        return Run(points, numbers)

    def along(self, use: Use, count: int) -> Run:
        """In the edge's own direction."""
        edge, _, pitch, _ = use
        points, numbers = self.edges[edge]
        return Run(
            edge.repeat.copy(points, pitch) if pitch else points, _from(numbers, pitch, count)
        )

    def round(self, loop: Loop, count: int = 1) -> Run:
        """Without its last point."""
        ahead = slice(None, -1), slice(None, 0, -1)
        if count > 1 or len(loop) < 20:
            return _joined([self.along(use, count).part(ahead[not use.forward]) for use in loop])
        rows = [
            self.edges[e].numbers[at % e.repeat.pitches, ahead[not on]] for e, on, at, _ in loop
        ]
        return Run(self.points()[numbers := np.concatenate(rows)], numbers[None])

    def cover(self, runs: list[Run], triangles: Indices) -> None:
        self.triangles.append(
            np.concatenate([r.numbers for r in runs], axis=1)[:, triangles].reshape(-1, 3)
        )

    def fill(self, surface: Plane | Turned, runs: list[Run], repeat: Repeat) -> None:
        added = NO_POINTS
        if isinstance(surface, Turned):
            triangles, added = fill_turned(surface, [r.points for r in runs], self.tolerance)
        else:
            axes = np.array([surface.axes[1], cross(*surface.axes)]).T
            flat = [(run.points - surface.origin) @ axes for run in runs]
            ring = fill_ring(*flat) if len(flat) == 2 else None
            triangles = fill(*flat) if ring is None else ring
        self.cover([*runs, self.add(added, repeat)], triangles)

    def add_patch(self, face: Face, patch: Patch) -> None:
        (loop,), count = face.loops, face.repeat.pitches
        columns, steps = self.division.columns[patch.sections], self.division.steps[patch.layer]
        rows = np.arange(steps + 1) / steps
        traces = [(use, use.trace) for use in loop if use.trace]
        sides = {(*trace.poles[0], *trace.poles[-1]): use for use, trace in traces}
        if sides.keys() == _WHOLE.keys():
            grid = np.empty((count, len(columns), steps + 1), np.int64)
            if steps > 1:
                inner = self.add(patch.at(columns, rows)[1:-1, 1:-1].reshape(-1, 3), face.repeat)
                grid[:, 1:-1, 1:-1] = inner.numbers.reshape(count, len(columns) - 2, steps - 1)
            for name, use in sides.items():
                grid[:, *_WHOLE[name]] = _from(self.edges[use.edge].numbers, use.pitch, count)
            a, b, c, d = grid[:, :-1, :-1], grid[:, 1:, :-1], grid[:, 1:, 1:], grid[:, :-1, 1:]
            corners = [c, b, a, d, c, a] if face.flipped else [a, b, c, a, c, d]
            self.triangles.append(np.stack(corners, axis=-1).reshape(-1, 3))
            return
        places = (
            t.at(self.shares[use.edge])[:: 1 if use.forward else -1][:-1] for use, t in traces
        )
        u, v = np.concatenate(list(places)).T
        v = np.where(np.abs(v * steps - np.round(v * steps)) < 2e-6, np.round(v * steps), v * steps)
        outline = np.array([np.interp(u, columns, np.arange(len(columns))), v.clip(0, steps)]).T
        triangles, added = fill_rows(outline, len(columns))
        inner_points = patch.at(columns, rows)[*added.astype(int).T]
        self.cover([self.round(loop, count), self.add(inner_points, face.repeat)], triangles)

    def under_teeth(self, surface: Plane | Turned, loop: Rim, radius: float, z: float) -> Run:
        """Fills from a toothed rim to a circle, one pitch for all. That circle takes its place."""
        repeat, sense, first = loop.repeat, loop.step, loop.period[0]
        rim = self.round([*loop.period, first.later(sense)], repeat.pitches)
        rim = rim.part(slice(len(rim.points) - len(self.shares[first.edge]) + 2))
        # The pitch begins at the point next to the circle, so that no tooth overhangs its sides.
        start = np.arctan2(*rim.points[0, 1::-1])
        sag = 0.7 * self.tolerance
        if isinstance(surface, Plane):
            sag = max(abs(float(norms(rim.points[0, :2])) - radius) / 4, sag)
        steps = chords_for(radius, repeat.turn, sag)
        angles = start + sense * repeat.turn / steps * np.arange(steps + 1)
        points = polar(radius, angles, z)
        numbers = self.add(points[:-1], repeat).numbers
        circle = Run(points, np.hstack([numbers, _from(numbers[:, :1], sense, repeat.pitches)]))
        self.fill(surface, [_joined([rim, circle.part(_BACK)])], repeat)
        order = sense * np.arange(repeat.pitches)
        return Run(repeat.points(points[:-1])[order].reshape(-1, 3), numbers[order].reshape(1, -1))

    def add_plane(self, face: Face, surface: Plane) -> None:
        rims = {i: loop for i, loop in enumerate(face.loops) if _toothed(loop)}
        runs = {
            i: self.round(loop, face.repeat.pitches)
            for i, loop in enumerate(face.loops)
            if i not in rims
        }
        for index, rim in rims.items():
            inward = 1 if index else -1
            radii = [inward * radius for radius in _radii(rim)]
            first = radii.index(max(radii))
            others = [(inward * norms(run.points[:, :2])).min() for run in runs.values()]
            others += [inward * r for n, later in rims.items() if n > index for r in _radii(later)]
            radius = abs(radii[first] + CLEAR * (min(others, default=0.0) - radii[first]))
            runs[index] = self.under_teeth(
                surface, rim.starting_at(first), radius, surface.origin[2]
            )
        if len(runs) == 1 and rims:
            ring = np.arange(count := len(runs[0].points))
            fan = np.array([ring, (ring + 1) % count, np.full(count, count)]).T
            self.cover([runs[0], self.add(surface.origin[None], ONCE)], fan)
        else:
            self.fill(surface, [runs[index] for index in sorted(runs)], face.repeat)

    def _add_band(self, face: Face) -> bool:
        """A face between two arcs and two straight edges needs no search for triangles."""
        loop, *holes = face.loops
        arcs = [use for use in loop if isinstance(use.edge.path, Circle)]
        lines = [use for use in loop if isinstance(use.edge.path, Segment)]
        if holes or (len(loop), len(arcs), len(lines)) != (4, 2, 2):
            return False
        if any(len(self.shares[use.edge]) > 2 for use in lines):
            return False
        arcs.sort(key=lambda use: not use.forward)
        runs = [self.along(use, face.repeat.pitches) for use in arcs]
        self.cover(runs, zip_up(*(self.shares[use.edge] for use in arcs)))
        return True

    def add_throat(self, face: Face, surface: Torus) -> None:
        run = self.round(face.loops[0], face.repeat.pitches)
        triangles, added = fill_throat(surface, run.points, self.tolerance)
        self.cover([run, self.add(added, face.repeat)], triangles)

    def add_turned(self, face: Face, surface: Turned) -> None:
        if face.seam is None and self._add_band(face):
            return
        if face.seam is None:
            self.fill(
                surface, [self.round(loop, face.repeat.pitches) for loop in face.loops], face.repeat
            )
            return
        ends, runs = (face.seam.start.point, face.seam.end.point), []
        for loop, near, far in zip(face.loops, ends, ends[::-1], strict=False):
            x, y, z = near + CLEAR * (far - near)
            if _toothed(loop):
                run = self.under_teeth(surface, loop, np.hypot(x, y), z)
            else:
                run = self.round(loop)
            runs.append(_joined([run, run.part(slice(1))]))
        first, second = runs
        if len(face.loops) == 2 and all(len(loop) == 1 or _toothed(loop) for loop in face.loops):
            rows = (np.linspace(0, 1, len(run.points)) for run in runs)
            self.cover([first, second.part(_BACK)], zip_up(*rows))
        else:
            self.fill(surface, [_joined(runs), *map(self.round, face.loops[2:])], ONCE)


# The sides of a patch that nothing trims: their ends in (u, v), and their place in its grid.
_ALL = slice(None)
_WHOLE: dict[tuple[float, ...], tuple[slice | int, slice | int]] = {
    (0, 0, 1, 0): (_ALL, 0),
    (0, 1, 1, 1): (_ALL, -1),
    (0, 0, 0, 1): (0, _ALL),
    (1, 0, 1, 1): (-1, _ALL),
}


def _from(numbers: Indices, pitch: int, count: int) -> Indices:
    """The rows of `count` copies."""
    if not pitch:
        return numbers[:count]
    return numbers.take(np.arange(pitch, pitch + count), axis=0, mode="wrap")


def _radii(rim: Rim) -> list[float]:
    """Of the corners of one pitch."""
    return [hypot(*use.start.vertex.point[:2]) for use in rim.period]


def _toothed(loop: Loop) -> TypeGuard[Rim]:
    """Whether it runs round enough teeth for each pitch to be filled alone."""
    many = isinstance(loop, Rim) and loop.repeat.pitches > 2
    return many and any(isinstance(use.edge.path, Spline) for use in loop)


def _above(value: float) -> float:
    return float(f"{1.5 * value:.1g}")


def _coarsest(part: Part) -> float:
    """The teeth keep their shape at any tolerance, and no chord cuts through a thin wall."""
    return min(min(tooth.module for tooth in part.blank.teeth) / 40, part.blank.thinnest_wall / 4)


def fit_for_mesh(part: Part, fine: float = inf) -> float:
    """The tolerance of the boundary that a mesh is made from."""
    return min(part.blank.tolerance, _coarsest(part) / 2, fine / 2)


def mesh_of(
    part: Part, tolerance: float, fitted: Callable[[Part, float], Boundary] = boundary_of
) -> Mesh:
    """`fitted` may hand over the boundary that a STEP file is written from."""
    blank = part.blank
    extent = max(abs(side.end.radius) + abs(side.end.z) for side in blank.sides)
    rounding = SINGLE_PRECISION * (extent + blank.length)
    if tolerance < 1.5 * rounding:
        why = "is finer than a mesh file can hold for a gear of this size"
        raise refusal("tolerance", tolerance, why, try_value("tolerance", _above(3 * rounding)))
    fine = min(tolerance - rounding, _coarsest(part))
    boundary = fitted(part, fit := fit_for_mesh(part, fine))
    division = Division(boundary, fine - (FILLET + EDGE) * fit)
    if (count := 2 * division.cells) > MOST_TRIANGLES:
        why = f"the mesh would have {count / 1e6:.0f} million triangles"
        needed = 1.5 * fine * count / MOST_TRIANGLES
        advice = f"Try tolerance = {_above(needed + rounding):g}, or STEP alone."
        if needed > _coarsest(part):
            why += f", as its finest detail allows no more than {_coarsest(part):.2g} mm"
            advice = "Write STEP alone."
        raise refusal("tolerance", tolerance, why, advice)
    mesher = _Mesher(boundary, division)
    for face in boundary.faces:
        if isinstance(face.surface, Patch):
            mesher.add_patch(face, face.surface)
        elif isinstance(face.surface, Plane):
            mesher.add_plane(face, face.surface)
        elif isinstance(face.surface, Torus):
            mesher.add_throat(face, face.surface)
        else:
            mesher.add_turned(face, face.surface)
    return Mesh(mesher.points(), np.concatenate(mesher.triangles))
