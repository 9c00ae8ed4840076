"""Fills an outline on a plane or a cone with triangles."""

from math import atan2, hypot, pi, sqrt

import numpy as np
import shapely
from numpy.typing import NDArray

from gearcad.calc.parts import Corner
from gearcad.teeth.pieces import Array, norms, polar

Triangles = NDArray[np.int64]


def fill(outline: Array, hole: Array | None = None) -> Triangles:
    """Triangles that turn as the outline does; the hole's points are numbered after its own."""
    points = outline if hole is None else np.concatenate([outline, hole])
    polygon = shapely.Polygon(outline, [] if hole is None else [hole])
    corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(polygon))
    corners = corners.reshape(-1, 4, 2)[:, :3]
    known, wanted = points[:, 0] + 1j * points[:, 1], corners[..., 0] + 1j * corners[..., 1]
    order = np.argsort(known)
    triangles: Triangles = order[np.searchsorted(known[order], wanted)]
    counter_clockwise = ((wanted[:, 1] - wanted[:, 0]).conj() * (wanted[:, 2] - wanted[:, 0])).imag
    backwards = (counter_clockwise > 0) != polygon.exterior.is_ccw
    triangles[backwards] = triangles[backwards, ::-1]
    return triangles


def fill_turned(outline: Array, a: Corner, b: Corner, tolerance: float) -> tuple[Triangles, Array]:
    """Fills one pitch on the surface through two corners. Also returns the points that it adds."""
    length = hypot(b[0] - a[0], b[1] - a[1])
    sign = 1 if b[0] >= a[0] else -1
    flare, rise = sign * (b[0] - a[0]) / length, sign * (b[1] - a[1]) / length
    if abs(rise) < 1e-9:
        return fill(outline[:, :2]), np.empty((0, 3))

    # The cone is unrolled, in a way that holds for a cylinder too.
    radii, angles = norms(outline[:, :2]), np.unwrap(np.arctan2(outline[:, 1], outline[:, 0]))
    arcs, fan = radii * angles, flare * angles
    along = (radii - a[0]) * flare + (outline[:, 2] - a[1]) * rise
    drop = arcs * np.sin(fan / 2) * np.sinc(fan / (2 * pi))
    flat = np.column_stack([arcs * np.sinc(fan / pi), along - drop])

    def rolled_up(x: float, y: float) -> tuple[float, float]:
        bend = flare / a[0]
        slant = hypot(bend * x, 1 + bend * y)
        angle = atan2(bend * x, 1 + bend * y) / flare if flare > 1e-9 else x / a[0]
        return angle, (bend * (x * x + y * y) + 2 * y) / (slant + 1)

    widest = 0.85 * sqrt(8 * tolerance / (radii.max() * abs(rise)))
    widest = max(widest, 1.001 * np.abs(angles - np.roll(angles, 1)).max())
    points, turns, slants = flat.tolist(), angles.tolist(), []
    middles: dict[tuple[int, int], int] = {}
    done, open_ = [], fill(flat).tolist()
    while open_:
        triangle = open_.pop()
        spans = [abs(turns[triangle[i]] - turns[triangle[i - 1]]) for i in range(3)]
        if max(spans) <= widest:
            done.append(triangle)
            continue
        at = spans.index(max(spans))
        first, second, other = triangle[at - 1], triangle[at], triangle[at - 2]
        edge = min(first, second), max(first, second)
        if edge not in middles:
            middles[edge] = len(points)
            points.append([(p + q) / 2 for p, q in zip(points[first], points[second], strict=True)])
            angle, slant = rolled_up(*points[-1])
            turns.append(angle)
            slants.append(slant)
        open_ += [[first, middles[edge], other], [middles[edge], second, other]]
    added = np.array(slants)
    return np.array(done), polar(
        a[0] + added * flare, np.array(turns[len(flat) :]), a[1] + added * rise
    )
