"""Sweeps one pitch of an outline across the face: straight, along a helix, or towards an apex."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from math import ceil, pi
from typing import NamedTuple

import numpy as np

from gearcad.calc.numeric import find_root
from gearcad.calc.parts import Body, Cone, Part
from gearcad.solids import geometry
from gearcad.solids.fitting import FILLET, basis, fit_curve, fit_points
from gearcad.solids.geometry import (
    EXACT,
    UP,
    Extrusion,
    Knots,
    Patch,
    Path,
    Spline,
    Surface,
    Trace,
    Turned,
    turned_surface,
)
from gearcad.teeth.outlines import tooth_loop
from gearcad.teeth.pieces import Arc, Array, Curve, Line, Loop, norms, turned

# Readers find a face's place on its cylinder by projection, which fails near a whole turn.
MOST_TWIST = 0.5 * pi
HELIX = 0.01  # shares of the form tolerance
TRACE = 0.05

Fitted = Line | Arc | Spline


class Wall(NamedTuple):
    """The face that one piece sweeps, with its edges. The rail leaves from the piece's start."""

    lower: Path
    upper: Path
    rail: Path
    surface: Surface
    flipped: bool
    traces: list[Trace] | None  # lower, end rail, upper, start rail; a plane needs none


Layers = list[list[Wall]]


def _path(piece: Fitted) -> Path:
    if isinstance(piece, Line):
        return geometry.segment(piece.start, piece.end)
    return geometry.circle(piece) if isinstance(piece, Arc) else piece


def _fitted(loop: Loop, tolerance: float) -> list[Fitted]:
    return [fit_curve(p, tolerance) if isinstance(p, Curve) else p for p in loop.pieces]


def _sides(corners: Array) -> list[Trace]:
    """Straight traces, from the corners: lower start and end, then upper start and end."""
    return [Trace(corners[pair]) for pair in ([0, 1], [1, 3], [2, 3], [0, 2])]


def _rectangle(height: float) -> list[Trace]:
    return _sides(np.array([[0, 0], [1, 0], [0, height], [1, height]]))


def _land(lower: Arc, upper: Arc, rail: Path) -> Wall:
    """A tip, a root or a bore. Its u is kept clear of 0, unless it goes all round."""
    angles = np.array([lower.start, lower.end, upper.start, upper.end])
    ends = (lower.radius, lower.z), (upper.radius, upper.z)
    surface, flipped = turned_surface(*ends, angles.mean() - pi, lower.end - lower.start)
    traces = None
    if isinstance(surface, Turned):
        traces = _sides(surface.uv(angles, *np.repeat(ends, 2, axis=0).T))
    return Wall(_path(lower), _path(upper), rail, surface, flipped, traces)


def _moved(piece: Fitted, turn: float, offset: Array) -> Fitted:
    if isinstance(piece, Arc):
        return Arc(piece.radius, piece.z + offset[2], piece.start + turn, piece.end + turn)
    if isinstance(piece, Line):
        return Line(piece.start + offset, piece.end + offset)
    poles = (turned(piece.poles, turn) if turn else piece.poles) + offset
    return Spline(poles, piece.knots, poles[0])


def _straight(piece: Fitted, offset: Array) -> tuple[Wall, Fitted]:
    top = _moved(piece, 0.0, offset)
    lower = _path(piece)
    rail = geometry.segment(lower.start, lower.start + offset)
    if isinstance(piece, Arc) and isinstance(top, Arc):
        return _land(piece, top, rail), top
    if isinstance(piece, Spline):
        surface = Extrusion(piece, rail.direction)
        return Wall(lower, _path(top), rail, surface, False, _rectangle(rail.span[1])), top
    assert isinstance(piece, Line)
    return Wall(lower, _path(top), rail, geometry.plane_along(piece, offset), False, None), top


def _helical(
    turn: float, rise: float, radius: float, tolerance: float
) -> Callable[[Fitted], tuple[Wall, Fitted]]:
    """One helix is fitted, and each pole of a piece follows it."""

    def unit_helix(t: Array) -> Array:
        return np.column_stack([np.cos(turn * t), np.sin(turn * t), t])

    helix, knots = fit_points(unit_helix, tolerance / radius)
    spin = helix[:, 0] + 1j * helix[:, 1]

    def follow(points: Array) -> Array:
        flat = np.multiply.outer(points[..., 0] + 1j * points[..., 1], spin)
        return np.stack(
            [flat.real, flat.imag, np.add.outer(points[..., 2], rise * helix[:, 2])], -1
        )

    def sweep(piece: Fitted) -> tuple[Wall, Fitted]:
        top, lower = _moved(piece, turn, UP * rise), _path(piece)
        slack = tolerance * (1 + abs(rise) / radius / 1000)
        rail = Spline(follow(lower.start), knots, lower.start, tolerance=max(1.5 * slack, EXACT))
        if isinstance(piece, Arc) and isinstance(top, Arc):
            return _land(piece, top, rail), top
        assert isinstance(piece, Spline)
        surface = Patch(follow(piece.poles), (piece.knots, knots))
        return Wall(lower, _path(top), rail, surface, False, _rectangle(1)), top

    return sweep


def straight_walls(loop: Loop, height: float) -> Layers:
    """Of a bore or of the outside of a ring."""
    return [[_straight(piece, UP * height)[0] for piece in _fitted(loop, 0.0)]]


def _stations(body: Body, turns: bool) -> list[float]:
    halves = 2 if body.herringbone else 1
    each = ceil(abs(body.twist) * body.width / halves / MOST_TWIST) if turns else 1
    return [body.width * i / (halves * each) for i in range(halves * each + 1)]


def cylindrical_walls(part: Part) -> tuple[Loop, Layers]:
    loop, body = tooth_loop(part), part.body
    pieces, layers = _fitted(loop, part.form_tolerance), []
    turns = bool(body.twist and loop.repeat.turn)
    for low, high in pairwise(_stations(body, turns)):
        turn = body.turn_at(high) - body.turn_at(low)
        if turns:
            radius = max(abs(part.tip), abs(part.cut.root))
            swept = list(
                map(_helical(turn, high - low, radius, HELIX * part.form_tolerance), pieces)
            )
        else:
            swept = [_straight(piece, np.array([turn, 0, high - low])) for piece in pieces]
        layers.append([wall for wall, _ in swept])
        pieces = [top for _, top in swept]
    return loop, layers


def points_of(spline: Spline, t: Array) -> Array:
    """At shares of its span."""
    start, end = spline.span
    points: Array = basis(spline.knots, start + t * (end - start)) @ spline.poles
    return points


def trace_on(surface: Turned, spline: Spline, form_tolerance: float) -> Trace:
    """Of an edge of the first pitch that is no straight line in (u, v)."""
    metric = np.array([float(norms(spline.poles[:, :2]).max()), 1.0])

    def uv(t: Array) -> Array:
        x, y, z = points_of(spline, t).T
        return np.asarray(surface.uv(np.arctan2(y, x), np.hypot(x, y), z) * metric)

    poles, knots = fit_points(uv, TRACE * form_tolerance)
    return Trace(poles / metric, knots)


def bevel_walls(part: Part) -> tuple[Loop, Layers]:
    """Flanks and fillets are ruled between the outer curve and its copy towards the apex."""
    loop, cone = tooth_loop(part), part.body.cone
    assert cone
    apex, walls = UP * cone.apex, []
    for piece in _fitted(loop, part.form_tolerance):
        lower = _path(piece)
        rail = geometry.segment(lower.start, apex + cone.inner * (lower.start - apex))
        if isinstance(piece, Arc):
            z = cone.apex + cone.inner * (piece.z - cone.apex)
            walls.append(_land(piece, replace(piece, radius=cone.inner * piece.radius, z=z), rail))
            continue
        assert isinstance(piece, Spline)
        piece.tolerance = (FILLET + 2 * TRACE) * part.form_tolerance
        poles = apex + cone.inner * (piece.poles - apex)
        upper = replace(piece, poles=poles, start=poles[0])
        surface = Patch(np.stack([piece.poles, poles], axis=1), (piece.knots, Knots(1)))
        walls.append(Wall(piece, upper, rail, surface, False, _rectangle(1)))
    if cone.tip_angle > cone.outer_tip:
        top = next(i for i, piece in enumerate(loop.pieces) if isinstance(piece, Arc))
        walls[top - 1 : top + 2] = _lowered_tip(
            part, cone, loop.pieces[top], walls[top - 1 : top + 2]
        )
    return loop, [walls]


def _lowered_tip(part: Part, cone: Cone, tip: object, walls: list[Wall]) -> list[Wall]:
    """A tip cone that misses the apex cuts across the rulings of both flanks."""
    rising, _, falling = walls
    flank, inner, other = rising.lower, rising.upper, falling.upper
    assert isinstance(flank, Spline) and isinstance(inner, Spline) and isinstance(other, Spline)
    assert isinstance(tip, Arc)
    apex, slope = UP * cone.apex, np.array([np.cos(cone.tip_angle), np.sin(cone.tip_angle)])

    def scales(u: Array) -> Array:
        """At which the flank's rulings pass through the tip cone."""
        points = points_of(flank, u) - apex
        offsets = np.column_stack([norms(points[:, :2]), points[:, 2]]) @ slope
        return np.asarray(np.array([tip.radius, tip.z - cone.apex]) @ slope / offsets)

    # The rulings further down would pass it nearer the apex, so the scale falls steadily.
    low = find_root(lambda u: float(scales(np.array([u]))[0]) - cone.inner, 0.0, 1.0)

    def crossing(t: Array) -> Array:
        u = 1 + t * (low - 1)
        return np.asarray(apex + scales(u)[:, None] * (points_of(flank, u) - apex))

    length = float(norms(np.diff(flank.poles, axis=0)).max()) * len(flank.poles)
    metric = np.array([length, 2 * part.body.width])

    def on_flank(t: Array) -> Array:
        u = 1 + t * (low - 1)
        return np.asarray(np.column_stack([u, (1 - scales(u)) / (1 - cone.inner)]) * metric)

    tolerance = TRACE * part.form_tolerance
    poles, knots = fit_points(crossing, tolerance)
    rails = [replace(flank, poles=p, knots=knots, start=p[0]) for p in (poles, poles * [1, -1, 1])]
    uv, knots = fit_points(on_flank, tolerance)
    uv = uv / metric
    half = float(np.arctan2(-poles[-1, 1], poles[-1, 0]))
    land = _land(tip, Arc(*cone.corner(cone.tip_at(cone.inner), cone.inner), -half, half), rails[0])
    if land.traces and isinstance(land.surface, Turned):
        land.traces[3], land.traces[1] = (
            trace_on(land.surface, rail, part.form_tolerance) for rail in rails
        )
    up = _sides(np.array([[0, 0], [1, 0], [0, 1], [low, 1]]))
    down = _sides(np.array([[0, 0], [1, 0], [1 - low, 1], [1, 1]]))
    up[1], down[3] = Trace(uv, knots), Trace(uv * [-1, 1] + [1, 0], knots)
    other = replace(other, span=(1 - low, 1.0), start=rails[1].poles[-1])
    return [
        rising._replace(upper=replace(inner, span=(0.0, low)), traces=up),
        land,
        falling._replace(upper=other, rail=rails[1], traces=down),
    ]
