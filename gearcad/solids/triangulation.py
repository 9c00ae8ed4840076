"""Fills an outline on a plane, a cone or a patch with triangles."""

from collections.abc import Callable
from itertools import product
from math import atan2, cos, hypot, pi, sin, sqrt

import numpy as np
import shapely

from gearcad.solids.geometry import Revolved, Torus, Turned
from gearcad.teeth.pieces import Array, Indices

NO_POINTS = np.empty((0, 3))
LONG_BAND = 200  # points
_XY = np.array([1, 1j])


def fill(outline: Array, *holes: Array) -> Indices:
    """Triangles that turn as the outline does; the holes' points are numbered after its own."""
    points = np.concatenate([outline, *holes])
    polygon = shapely.Polygon(outline, holes) if holes else shapely.polygons(outline)
    corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(polygon))
    corners = corners.reshape(-1, 4, 2)[:, :3]
    known, wanted = points[:, 0] + 1j * points[:, 1], corners[..., 0] + 1j * corners[..., 1]
    order = np.argsort(known)
    triangles: Indices = order[np.searchsorted(known[order], wanted)]
    counter_clockwise = ((wanted[:, 1] - wanted[:, 0]).conj() * (wanted[:, 2] - wanted[:, 0])).imag
    backwards = (counter_clockwise > 0) != shapely.is_ccw(shapely.get_exterior_ring(polygon))
    triangles[backwards] = triangles[backwards, ::-1]
    return triangles


def _cut_across(outline: Array, holes: list[Array]) -> tuple[int, int] | None:
    """Two points near the middle of a long outline, whose link runs upright and inside it."""
    polygon, x = shapely.Polygon(outline, holes), outline[:, 0]
    for place in np.quantile(x, (0.5, 0.41, 0.57, 0.33, 0.68)):
        crossed = np.flatnonzero((x > place) != (np.roll(x, -1) > place))
        ends = (crossed[np.argsort(outline[crossed, 1])[:2], None] + (0, 1)) % len(x)
        for first, second in map(sorted, product(*ends.tolist()) if len(ends) == 2 else ()):
            link = shapely.linestrings(outline[[first, second]])
            if shapely.relate_pattern(link, polygon, "1FFF0F***"):
                return first, second
    return None


def _fill_band(points: Array, outline: Indices, holes: list[Indices]) -> Indices:
    """Piece by piece. In a long band GEOS stops improving early, and leaves very wide fans."""
    loops = [points[each] for each in (outline, *holes)]
    cut = _cut_across(loops[0], loops[1:]) if len(outline) > LONG_BAND else None
    if cut is None:
        return np.concatenate([outline, *holes])[fill(*loops)]
    pieces = outline[cut[0] : cut[1] + 1], np.append(outline[cut[1] :], outline[: cut[0] + 1])
    filled = []
    for piece in pieces:
        area = shapely.polygons(points[piece])
        own = [hole for hole in holes if shapely.contains_xy(area, *points[hole[0]])]
        filled.append(_fill_band(points, piece, own))
    return np.concatenate(filled)


def zip_up(first: Array, second: Array) -> Indices:
    """Joins two rows by their rising parameters. The second is numbered after the first, and the
    triangles run forward along the first."""
    middles = np.concatenate([first[1:] + first[:-1], second[1:] + second[:-1]])
    on_first = np.argsort(middles, kind="stable") < len(first) - 1
    here: Indices = np.cumsum(on_first) - on_first
    there = len(first) + np.arange(len(on_first)) - here
    return np.array([here, np.where(on_first, here + 1, there + 1), there]).T


def fill_ring(outline: Array, hole: Array) -> Indices | None:
    """As `fill`, where both run once round the origin and need no search; or else None."""
    outer, inner = outline @ _XY, hole[::-1] @ _XY
    with np.errstate(all="ignore"):
        start = int(np.abs(np.angle(inner / outer[0])).argmin())
        rings = np.append(outer, outer[0]), np.concatenate([inner[start:], inner[: start + 1]])
        steps = [np.angle(each[1:] / each[:-1]) for each in rings]
    sense = np.sign(steps[0][0])
    if not all((sense * each > 0).all() for each in steps):
        return None
    offsets = 0.0, np.angle(inner[start] / outer[0])
    turns = (sense * np.cumsum([first, *each]) for first, each in zip(offsets, steps, strict=True))
    triangles = zip_up(*turns)
    a, b, c = np.concatenate(rings)[triangles].T
    if (sense * ((b - a).conj() * (c - a)).imag <= 0).any():
        return None
    on_hole = len(outer) + len(inner) - 1 - (start + np.arange(len(inner) + 1)) % len(inner)
    numbers: Indices = np.concatenate([np.arange(len(outer)), [0], on_hole])
    return numbers[triangles]


def _around(surface: Revolved, outline: Array) -> Array:
    """(u, v) with no jump in u."""
    uv = surface.uv(outline)
    uv[1:, 0] -= 2 * pi * np.cumsum(np.round((uv[1:, 0] - uv[:-1, 0]) / (2 * pi)))
    return uv


def _bisected(
    triangles: Indices,
    flat: Array,
    spans: Array,
    widest: float,
    locate: Callable[[complex], complex],
) -> tuple[Indices, list[complex]]:
    """Halves each edge that is wider than `widest`, and also returns the points that it adds.

    `flat` are the points in the plane. `spans` are they where distance tells how far a chord sags,
    and `locate` takes a point from the one to the other. Both are complex.
    """
    corners = spans[triangles]
    wide = np.abs(corners - corners[:, [1, 2, 0]]).max(axis=1) > widest
    if not wide.any():
        return triangles, []
    points, places = flat.tolist(), spans.tolist()
    middles: dict[tuple[int, int], int] = {}
    done, open_ = triangles[~wide].tolist(), triangles[wide].tolist()
    while open_:
        triangle = open_.pop()
        sizes = [abs(places[triangle[i]] - places[triangle[i - 1]]) for i in range(3)]
        if max(sizes) <= widest:
            done.append(triangle)
            continue
        at = sizes.index(max(sizes))
        first, second, other = triangle[at - 1], triangle[at], triangle[at - 2]
        edge = min(first, second), max(first, second)
        if edge not in middles:
            middles[edge] = len(points)
            points.append((points[first] + points[second]) / 2)
            places.append(locate(points[-1]))
        open_ += [[first, middles[edge], other], [middles[edge], second, other]]
    return np.array(done), points[len(flat) :]


def fill_turned(surface: Turned, loops: list[Array], tolerance: float) -> tuple[Indices, Array]:
    """Also returns the points that it adds, so that no triangle cuts far into the surface."""
    outline, *holes = (_around(surface, loop) for loop in loops)
    middle = (outline[:, 0].min() + outline[:, 0].max()) / 2
    for hole in holes:
        hole[:, 0] += 2 * pi * round((middle - hole[0, 0]) / (2 * pi))
    angles, slants = np.concatenate([outline, *holes]).T
    angles -= middle
    # The cone is unrolled, in a way that holds for a cylinder too.
    flare = sin(surface.taper)
    radii, fan = surface.radius + slants * flare, flare * angles
    drop = radii * angles * np.sin(fan / 2) * np.sinc(fan / (2 * pi))
    flat = np.array([radii * angles * np.sinc(fan / pi), slants - drop]).T
    rings = np.split(np.arange(len(flat)), np.cumsum(list(map(len, loops[:-1])), dtype=int))
    triangles = _fill_band(flat, rings[0], rings[1:])
    widest = 0.85 * sqrt(8 * tolerance / (radii.max() * cos(surface.taper)))
    steps = (np.abs(each[:, 0] - np.roll(each[:, 0], 1)).max() for each in (outline, *holes))

    def rolled_up(point: complex) -> tuple[float, float]:
        x, y, bend = point.real, point.imag, flare / surface.radius
        angle = atan2(bend * x, 1 + bend * y) / flare if abs(flare) > 1e-9 else x / surface.radius
        return angle, (bend * (x * x + y * y) + 2 * y) / (hypot(bend * x, 1 + bend * y) + 1)

    widest = max(widest, 1.001 * max(steps))
    triangles, added = _bisected(triangles, flat @ _XY, angles, widest, lambda at: rolled_up(at)[0])
    if not added:
        return triangles, NO_POINTS
    angles, slants = np.array(list(map(rolled_up, added))).T
    return triangles, surface.at(angles + middle, slants)


def fill_throat(surface: Torus, loop: Array, tolerance: float) -> tuple[Indices, Array]:
    """In a plane where a chord of length L sags by no more than L² / 8."""
    uv = _around(surface, loop)
    scale = np.sqrt(surface.metric(uv[:, 1]))
    flat = uv * scale @ _XY
    widest = max(0.85 * sqrt(8 * tolerance), 1.001 * np.abs(flat - np.roll(flat, 1)).max())
    triangles = _fill_band(uv * scale, np.arange(len(uv)), [])
    triangles, added = _bisected(triangles, flat, flat, widest, complex)
    inner = np.array(added, complex)
    return triangles, surface.at(inner.real / scale[0], inner.imag / scale[1])


def fill_rows(outline: Array, columns: int) -> tuple[Indices, Array]:
    """Fills an outline in a grid of whole numbers, row by row. It has a point wherever it crosses
    a row. Also returns the points of the grid that it adds."""
    points, rows = outline.tolist(), outline[:, 1]
    added: dict[tuple[int, int], int] = {}
    triangles = []
    for row in range(int(rows.min()), int(np.ceil(rows.max()))):
        rim, ring = np.flatnonzero((rows >= row) & (rows <= row + 1)).tolist(), []
        for here, after in zip(rim, rim[1:] + rim[:1], strict=True):
            ring.append(here)
            if (after - here) % len(outline) != 1:
                (start, level), end = points[here], points[after][0]
                between = [
                    u for u in range(columns) if min(start, end) + 0.05 < u < max(start, end) - 0.05
                ]
                for place in ((u, int(level)) for u in between[:: 1 if start < end else -1]):
                    if place not in added:
                        added[place] = len(points)
                        points.append(list(place))
                    ring.append(added[place])
        triangles.append(np.array(ring)[fill(np.array([points[each] for each in ring]))])
    return np.concatenate(triangles), np.array(list(added), float).reshape(-1, 2)
