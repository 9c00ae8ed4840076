"""A closed triangle mesh of a gear, on the true curves. One pitch is meshed, and repeated."""

from math import atan2, ceil, hypot, sqrt
from typing import NamedTuple

import numpy as np

from gearcad.calc.parts import Corner, Part
from gearcad.errors import refusal, try_value
from gearcad.solids.triangulation import Triangles, fill, fill_turned
from gearcad.teeth.outlines import plain_outline, tooth_loop
from gearcad.teeth.pieces import Array, Loop, chords_for, norms, polar, turned

MOST_TRIANGLES = 20_000_000
SINGLE_PRECISION = 1.1e-7  # of the largest coordinate; STL and GLB round to it


class Mesh(NamedTuple):
    vertices: Array
    triangles: Triangles


class _Builder:
    def __init__(self) -> None:
        self.points: list[Array] = []
        self.triangles: list[Triangles] = []
        self.count = 0

    def add(self, points: Array) -> Triangles:
        """Returns the indices of the points, in their shape."""
        self.points.append(points.reshape(-1, 3))
        self.count += len(self.points[-1])
        return np.arange(self.count - len(self.points[-1]), self.count).reshape(points.shape[:-1])

    def face(self, triangles: Triangles, front: bool = True) -> None:
        self.triangles.append(triangles.reshape(-1, 3)[:, :: 1 if front else -1])

    def band(self, rings: Triangles, front: bool = True) -> None:
        """Joins each ring of points to the next."""
        after = np.roll(rings, -1, axis=1)
        corners = [rings[:-1], after[:-1], after[1:], rings[:-1], after[1:], rings[1:]]
        self.face(np.stack(corners, axis=-1), front)


def mesh_of(part: Part, tolerance: float) -> Mesh:
    body, loop = part.body, tooth_loop(part)
    extent = np.abs(loop.polygon(loop.divide(part.keys.module))).max() + body.rim + body.width
    rounding = SINGLE_PRECISION * float(extent)
    if tolerance < 1.5 * rounding:
        why = "is finer than a mesh file can hold for a gear of this size"
        raise refusal("tolerance", tolerance, why, try_value("tolerance", _above(3 * rounding)))
    # The teeth keep their shape at any tolerance, and no chord cuts through a thin wall.
    fine = min(tolerance - rounding, part.keys.module / 40, _thinnest_wall(part) / 4)
    divisions, stations = (_bevel_plan if body.cone else _cylindrical_plan)(part, loop, fine)
    count = 2 * len(stations) * loop.repeat.pitches * sum(map(len, divisions))
    if count > MOST_TRIANGLES:
        why = f"the mesh would have {count / 1e6:.0f} million triangles"
        coarser = _above(1.5 * fine * count / MOST_TRIANGLES)
        raise refusal("tolerance", tolerance, why, f"Try tolerance = {coarser:g}, or STEP alone.")
    sections = (_bevel_sections if body.cone else _sections)(part, loop, divisions, stations)

    builder = _Builder()
    rings = builder.add(sections)
    builder.band(rings)
    if loop.repeat.turn:
        _close_round(builder, part, loop, sections, rings, fine)
    else:
        end = fill(sections[0, :, :2])
        builder.face(rings[0][end], front=False)
        builder.face(rings[-1][end])
    return Mesh(np.concatenate(builder.points), np.concatenate(builder.triangles))


def _above(value: float) -> float:
    return float(f"{1.5 * value:.1g}")


def _root_corners(part: Part) -> tuple[Corner, Corner]:
    cone, root = part.body.cone, part.cut.root
    if cone:
        return cone.corner(root), cone.corner(root, cone.inner)
    return (abs(root), 0.0), (abs(root), part.body.width)


def _thinnest_wall(part: Part) -> float:
    body, (back, front) = part.body, _root_corners(part)
    if body.rim:
        return body.rim + part.cut.root
    reach = body.hole.reach if body.hole else 0.0
    walls = [min(radius for radius, _ in (front, *body.back, *body.front)) - reach]
    for root, corners in ((back, body.back), (front, body.front)):
        walls += [hypot(root[0] - radius, root[1] - z) for radius, z in corners[:1]]
    return min(walls)


def _cylindrical_plan(part: Part, loop: Loop, tolerance: float) -> tuple[list[Array], Array]:
    body = part.body
    halves = 2 if body.herringbone else 1
    if not (body.twist and loop.repeat.turn):
        return loop.divide(tolerance), np.linspace(0, body.width, halves + 1)
    # Half the tolerance goes to the twist: a step φ sags by r φ²/8, and warps a chord by l φ/4.
    radius = max(abs(part.tip), abs(part.cut.root))
    divisions = loop.divide(tolerance / 2)
    pieces = zip(loop.pieces, divisions, strict=True)
    chord = max(norms(np.diff(piece.at(t), axis=0)).max() for piece, t in pieces)
    step = (sqrt(chord**2 + 4 * radius * tolerance) - chord) / radius
    steps = ceil(abs(body.twist) * body.width / halves / step)
    return divisions, np.linspace(0, body.width, halves * steps + 1)


def _sections(part: Part, loop: Loop, divisions: list[Array], stations: Array) -> Array:
    outline = loop.polygon(divisions)
    turns = np.array([part.body.turn_at(z) for z in stations])
    sections = turned(outline, turns if loop.repeat.turn else 0 * turns)
    if loop.repeat.slide:
        sections[..., 0] += turns[:, None]
    sections[..., 2] = stations[:, None]
    return sections


def _bevel_plan(part: Part, loop: Loop, tolerance: float) -> tuple[list[Array], Array]:
    cone = part.body.cone
    assert cone
    if cone.tip_angle <= cone.outer_tip:
        return loop.divide(0.95 * tolerance), np.array([1, cone.inner])
    # The corners slide down the flank as the tip falls; by less than a chord at each station.
    divisions = loop.divide(tolerance / 4)
    steps = max(len(t) for t in divisions)
    return divisions, 1 / np.linspace(1, 1 / cone.inner, steps + 1)


def _bevel_sections(part: Part, loop: Loop, divisions: list[Array], scales: Array) -> Array:
    cone = part.body.cone
    assert cone
    apex, outline = np.array([0, 0, cone.apex]), loop.polygon(divisions)
    sections = [outline]
    for scale in scales[1:]:
        if cone.tip_angle > cone.outer_tip:
            outline = tooth_loop(part, cone.tip_at(scale)).polygon(divisions)
        sections.append(apex + scale * (outline - apex))
    return np.array(sections)


def _close_round(
    builder: _Builder, part: Part, loop: Loop, sections: Array, rings: Triangles, tolerance: float
) -> None:
    """Both ends of a round gear, and its hole or its outside."""
    body, repeat, roots = part.body, loop.repeat, _root_corners(part)
    ring = part.keys.shape == "ring"
    # Without a corner of its own, an end gets a circle half way to the hole, or a ring's outside.
    radius = body.rim or (roots[1][0] + (body.hole.reach if body.hole else 0.0)) / 2
    chains = [body.back or ((radius, 0.0),), body.front or ((radius, body.width),)]
    largest = max(r for chain in chains for r, _ in chain)
    steps = chords_for(largest, repeat.turn, 0.7 * tolerance)

    rims = []
    for front, corners in enumerate(chains):
        pitch = sections[-front][: sections.shape[1] // repeat.pitches + 1]
        # A ring's two outside circles must match, however its teeth twist.
        start = atan2(pitch[0, 1], pitch[0, 0])
        lag = round(body.turn_at(body.width) / repeat.turn * steps) if ring and front else 0
        if ring and front:
            start += lag * repeat.turn / steps - body.turn_at(body.width)
        angles = start + repeat.turn / steps * np.arange(steps * repeat.pitches)
        circles = np.array([polar(r, angles, z) for r, z in corners])
        indices = builder.add(circles)
        sector = np.concatenate([pitch, circles[0, steps::-1]])
        triangles, added = fill_turned(sector, roots[front], corners[0], tolerance)
        each = np.arange(repeat.pitches)[:, None]
        columns = [
            rings[-front].take(each * (len(pitch) - 1) + np.arange(len(pitch)), mode="wrap"),
            indices[0].take(each * steps + np.arange(steps, -1, -1), mode="wrap"),
            builder.add(repeat.points(added)),
        ]
        builder.face(np.concatenate(columns, axis=1)[:, triangles], bool(front))
        builder.band(indices, bool(front))
        rims.append((circles[-1], np.roll(indices[-1], lag)))

    if ring:
        builder.band(np.array([indices for _, indices in reversed(rims)]))
    else:
        _close_middle(builder, part, rims, tolerance)


def _close_middle(
    builder: _Builder, part: Part, rims: list[tuple[Array, Triangles]], tolerance: float
) -> None:
    hole, ends = plain_outline(part), []
    inner = hole.polygon(hole.divide(tolerance)) if hole else np.zeros((1, 3))
    for front, (circle, indices) in enumerate(rims):
        ends.append(builder.add(inner + np.array([0, 0, circle[0, 2]])))
        if hole:
            triangles = np.concatenate([indices, ends[-1]])[fill(circle[:, :2], inner[:, :2])]
        else:
            triangles = np.column_stack(
                [indices, np.roll(indices, -1), ends[-1].repeat(len(indices))]
            )
        builder.face(triangles, bool(front))
    if hole:
        builder.band(np.array(ends))
