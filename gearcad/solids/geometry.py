"""The curves and surfaces of a boundary, in the terms that STEP and OpenCascade share."""

from dataclasses import dataclass
from math import atan, copysign, hypot
from typing import NamedTuple

import numpy as np

from gearcad.calc.parts import Corner
from gearcad.teeth.pieces import Arc, Array, Line, norms, polar

EXACT = 1e-7  # OpenCascade's least tolerance, in mm
UP = np.array([0.0, 0.0, 1.0])


class Knots(NamedTuple):
    """Of a clamped B-spline on 0 to 1, with equal spans."""

    degree: int
    spans: int = 1

    @property
    def values(self) -> list[float]:
        return [i / self.spans for i in range(self.spans + 1)]

    @property
    def multiplicities(self) -> list[int]:
        return [self.degree + 1, *[1] * (self.spans - 1), self.degree + 1]


@dataclass(eq=False)
class Segment:
    start: Array
    direction: Array
    span: tuple[float, float]
    tolerance = EXACT


@dataclass(eq=False)
class Circle:
    origin: Array
    axes: Array  # the normal, and the direction of the start
    radius: float
    span: tuple[float, float]
    tolerance = EXACT

    @property
    def start(self) -> Array:
        start: Array = self.origin + self.radius * self.axes[1]
        return start


@dataclass(eq=False)
class Spline:
    poles: Array
    knots: Knots
    start: Array
    span: tuple[float, float] = (0.0, 1.0)
    tolerance: float = EXACT  # how far it lies off the faces that it bounds


Path = Segment | Circle | Spline


def segment(start: Array, end: Array) -> Segment:
    length = float(norms(end - start))
    return Segment(start, (end - start) / length, (0.0, length))


def circle(arc: Arc) -> Circle:
    sweep = arc.end - arc.start
    axes = np.array([UP * copysign(1, sweep) + 0.0, polar(1.0, arc.start, 0.0)])
    return Circle(UP * arc.z, axes, arc.radius, (0.0, abs(sweep)))


@dataclass(eq=False)
class Plane:
    origin: Array
    axes: Array  # the normal, and a direction in the plane


def plane_along(line: Line, direction: Array) -> Plane:
    along = segment(line.start, line.end).direction
    normal = np.cross(along, direction)
    return Plane(line.start, np.array([normal / norms(normal), along]))


@dataclass(eq=False)
class Turned:
    """A cone about Z, or a cylinder where `taper` is 0. u runs round and v along it."""

    origin: Array
    axes: Array
    radius: float
    taper: float
    zero: float  # the angle of u = 0

    def uv(self, angle: float | Array, radius: float | Array, z: float | Array) -> Array:
        rise = (radius - self.radius) * np.sin(self.taper) + (z - self.origin[2]) * np.cos(
            self.taper
        )
        return np.stack(np.broadcast_arrays(angle - self.zero, rise), axis=-1)


def turned_surface(a: Corner, b: Corner, zero: float, sense: float) -> tuple[Plane | Turned, bool]:
    """The surface from corner a to b, and whether the face looks against its normal.

    The face lies to the right of an edge at a that runs counter-clockwise if `sense` is positive.
    """
    outward, upward = b[0] - a[0], b[1] - a[1]
    origin, axes = UP * a[1], np.array([UP, polar(1.0, zero, 0.0)])
    noise = 1e-9 * hypot(*a, *b) / 1000 + EXACT / 10
    if abs(upward) < noise:
        return Plane(origin, axes * np.array([[-copysign(1, sense * outward)], [1]]) + 0.0), False
    taper = atan(outward / upward) if abs(outward) > noise else 0.0
    return Turned(origin, axes, a[0], taper, zero), bool(sense * upward < 0)


@dataclass(eq=False)
class Extrusion:
    curve: Spline
    direction: Array


@dataclass(eq=False)
class Patch:
    poles: Array  # by u, then by v
    knots: tuple[Knots, Knots]


Surface = Plane | Turned | Extrusion | Patch


@dataclass(eq=False)
class Trace:
    """An edge in the (u, v) of a surface, over the edge's own span."""

    poles: Array
    knots: Knots = Knots(1)  # noqa: RUF009
