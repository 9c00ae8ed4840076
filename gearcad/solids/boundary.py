"""The boundary of a gear: faces on shared edges and vertices, with no sewing and no booleans.

Geometry is held for the first pitch only. An edge or a face names the pitch that it is a copy for.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from math import atan2, pi
from typing import NamedTuple

import numpy as np

from gearcad.calc.parts import Corner, Part
from gearcad.solids import geometry
from gearcad.solids.geometry import Circle, Path, Plane, Spline, Surface, Trace, Turned
from gearcad.solids.sweeps import Layers, bevel_walls, cylindrical_walls, straight_walls, trace_on
from gearcad.teeth.outlines import plain_outline
from gearcad.teeth.pieces import ONCE, Arc, Loop, Repeat, norms, plain_loop


class Edge(NamedTuple):
    path: Path
    pitch: int
    start: int
    end: int


class Use(NamedTuple):
    """An edge in the loop of a face. Seen from outside, the face is on its left."""

    edge: int
    forward: bool
    trace: Trace | None = None


class Face(NamedTuple):
    surface: Surface
    pitch: int
    flipped: bool
    loops: list[list[Use]]  # the outer one first


@dataclass
class Boundary:
    repeat: Repeat = ONCE
    vertices: list[list[float]] = field(default_factory=list)
    edges: list[Edge] = field(default_factory=list)
    faces: list[Face] = field(default_factory=list)
    seams: set[int] = field(default_factory=set)  # edges with the same face on both sides

    @property
    def tolerance(self) -> float:
        return max(path.tolerance for path in {edge.path for edge in self.edges})


@contextmanager
def collector_paused() -> Iterator[None]:
    """A boundary is very many small objects and no cycle. Searching them grows faster than z."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


def boundary_of(part: Part) -> Boundary:
    body = part.body
    loop, layers = (bevel_walls if body.cone else cylindrical_walls)(part)
    boundary = Boundary(loop.repeat)
    teeth = _add_walls(boundary, loop, layers)
    plain: tuple[range, range] | tuple[None, None] = None, None
    if outline := plain_outline(part):
        height = body.front[-1][1] if body.front else body.width
        plain = _add_walls(boundary, outline, straight_walls(outline, height))
    _close_end(boundary, part, teeth[0], body.back, plain[0], front=False)
    _close_end(boundary, part, teeth[1], body.front, plain[1], front=True)
    return boundary


def _add_section(boundary: Boundary, loop: Loop, paths: list[Path]) -> range:
    """The vertices and edges of an outline. Edge and vertex i both start its i-th piece."""
    starts = loop.repeat.points(np.array([path.start for path in paths])).tolist()
    first, count = len(boundary.vertices), len(loop.order)
    boundary.vertices += [starts[pitch][piece] for piece, pitch in loop.order]
    boundary.edges += [
        Edge(paths[piece], pitch, first + i, first + (i + 1) % count)
        for i, (piece, pitch) in enumerate(loop.order)
    ]
    return range(len(boundary.edges) - count, len(boundary.edges))


def _add_walls(boundary: Boundary, loop: Loop, layers: Layers) -> tuple[range, range]:
    """Returns the edges at the back and at the front."""
    edges, count = boundary.edges, len(loop.order)
    back = lower = _add_section(boundary, loop, [wall.lower for wall in layers[0]])
    for walls in layers:
        upper = _add_section(boundary, loop, [wall.upper for wall in walls])
        rails = len(edges)
        if count == 1:
            boundary.seams.add(rails)
        for i, (piece, pitch) in enumerate(loop.order):
            wall = walls[piece]
            edges.append(Edge(wall.rail, pitch, edges[lower[i]].start, edges[upper[i]].start))
            below, after, above, before = wall.traces or (None,) * 4
            uses = [
                Use(lower[i], True, below),
                Use(rails + (i + 1) % count, True, after),
                Use(upper[i], False, above),
                Use(rails + i, False, before),
            ]
            boundary.faces.append(Face(wall.surface, pitch, wall.flipped, [uses]))
        lower = upper
    return back, lower


def _around(rim: range, forward: bool, traces: list[Trace] | None = None) -> list[Use]:
    uses = [Use(edge, forward, traces[i] if traces else None) for i, edge in enumerate(rim)]
    return uses if forward else uses[::-1]


def _close_end(
    boundary: Boundary,
    part: Part,
    rim: range,
    corners: tuple[Corner, ...],
    plain: range | None,
    front: bool,
) -> None:
    """The turned faces from the teeth over each corner, and the plane up to the plain outline."""
    x, y, z = boundary.vertices[boundary.edges[rim[0]].start]
    corner, seam = (float(np.hypot(x, y)), z), atan2(y, x) if part.body.cone else 0.0
    for following in corners:
        arc = Arc(*following, seam, seam + 2 * pi)
        inner = _add_section(boundary, plain_loop([arc]), [geometry.circle(arc)])
        surface, flipped = geometry.turned_surface(corner, following, seam, 1 if front else -1)
        if isinstance(surface, Turned):
            loops = [_seamed(boundary, part, surface, (rim, inner), front)]
        else:
            loops = [_around(rim, front), _around(inner, not front)]
        boundary.faces.append(Face(surface, 0, flipped, loops))
        rim, corner = inner, following
    loops = [_around(each, front) for each in (rim, plain) if each]
    axes = np.array([[0.0, 0.0, 1.0 if front else -1.0], [1.0, 0.0, 0.0]])
    plane = Plane(geometry.UP * corner[1], axes)
    boundary.faces.append(
        Face(plane, 0, False, loops[::-1] if part.keys.shape == "ring" else loops)
    )


def _seamed(
    boundary: Boundary, part: Part, surface: Turned, rims: tuple[range, range], front: bool
) -> list[Use]:
    """The one loop of a face that goes all round: a rim, a seam, the other rim, the seam again."""
    known: dict[Path, Trace] = {}

    def trace(edge: Edge) -> Trace:
        path = edge.path
        if path not in known and isinstance(path, Spline):
            known[path] = trace_on(surface, path, part.form_tolerance)
        elif path not in known and isinstance(path, Circle):
            start = atan2(path.axes[1, 1], path.axes[1, 0])
            angles = np.array([start, start + path.span[1]])
            known[path] = Trace(surface.uv(angles, path.radius, path.origin[2]))
        first = known[path]
        return Trace(first.poles + np.array([edge.pitch * boundary.repeat.turn, 0]), first.knots)

    traces = [[trace(boundary.edges[index]) for index in rim] for rim in rims]
    ends = [boundary.edges[rim[0]].start for rim in rims]
    points = np.array([boundary.vertices[end] for end in ends])
    boundary.edges.append(Edge(geometry.segment(*points), 0, *ends))
    seam = len(boundary.edges) - 1
    boundary.seams.add(seam)
    uv = surface.uv(surface.zero, norms(points[:, :2]), points[:, 2])
    at_zero, at_turn = Trace(uv), Trace(uv + np.array([2 * pi, 0]))
    return [
        *_around(rims[0], front, traces[0]),
        Use(seam, True, at_turn if front else at_zero),
        *_around(rims[1], not front, traces[1]),
        Use(seam, False, at_zero if front else at_turn),
    ]
