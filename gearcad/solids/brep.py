"""A boundary in OpenCascade's binary BRep format, version 3.

The kernel reads that several times as fast as it takes a call from Python for each edge and face.
"""

from itertools import cycle
from math import hypot
from struct import Struct, pack
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gearcad.solids.geometry import (
    EXACT,
    Extrusion,
    Knots,
    Patch,
    Path,
    Plane,
    Segment,
    Spline,
    Surface,
    Torus,
    Turned,
    cross,
)
from gearcad.solids.topology import Boundary, Edge, Face, Vertex, copies_along
from gearcad.solids.traces import Trace, traces_of
from gearcad.teeth.pieces import Array, Indices, Repeat

SOLID, SHELL, FACE, WIRE, EDGE, VERTEX = (bytes([code]) for code in range(2, 8))
# The flags are free, modified, checked, orientable, closed, infinite and convex.
OPEN, CLOSED = bytes([0, 1, 0, 1, 0, 0, 0]), bytes([0, 1, 0, 1, 1, 0, 0])
_CHILD = np.dtype([("reversed", "u1"), ("number", "<i4"), ("location", "<i4")])
_UNPLACED = Struct("<i4x").pack  # the number of a curve or a surface, and no location
_WHOLE = (0.0, 1.0)

Column = bytes | list[bytes]  # the same for all copies, or each one's own


def _knots(knots: Knots, span: tuple[float, float] = _WHOLE) -> bytes:
    values = (span[0] + each * (span[1] - span[0]) for each in knots.values)
    return b"".join(map(Struct("<di").pack, values, knots.multiplicities))


def _spline_head(knots: Knots) -> bytes:
    return pack("<B2xHii", 7, knots.degree, knots.degree + knots.spans, knots.spans + 1)


def _rows(table: NDArray[Any]) -> list[bytes]:
    flat = np.ascontiguousarray(table).reshape(len(table), -1)
    rows: list[bytes] = flat.view(f"V{flat[0].nbytes}").ravel().tolist()
    return rows


def _joined(*columns: Column) -> list[bytes]:
    """The record of each copy."""
    endless = (cycle([each]) if isinstance(each, bytes) else each for each in columns)
    return list(map(b"".join, zip(*endless, strict=False)))


def _children(reverse: bool | list[bool], numbers: ArrayLike) -> list[bytes]:
    """Each row of numbers as the list of a shape's parts."""
    table = np.zeros(np.shape(numbers), _CHILD)
    table["reversed"], table["number"] = reverse, numbers
    return _rows(table)


def _copies(head: bytes, numbers: Array, tail: bytes = b"") -> list[bytes]:
    return [head + row + tail for row in _rows(numbers.astype("<f8", copy=False))]


def _placed(repeat: Repeat, origin: Array, *directions: Array) -> Array:
    """A point and some directions, for each pitch."""
    copies = repeat.directions(np.array([origin, *directions]))
    if repeat.slide:
        copies[:, 0] = repeat.points(origin)
    return copies


def _geometry(item: Path | Surface, repeat: Repeat) -> list[bytes]:
    match item:
        case Segment():
            return _copies(b"\1", _placed(repeat, item.start, item.direction))
        case Spline():
            return _copies(_spline_head(item.knots), repeat.points(item.poles), _knots(item.knots))
        case Extrusion():
            heads = _copies(b"\6", repeat.directions(item.rail.direction))
            return list(map(bytes.__add__, heads, _geometry(item.curve, repeat)))
        case Patch():
            (u, v), counts = item.knots, item.poles.shape[:2]
            head = pack("<B4xHH4i", 9, u.degree, v.degree, *counts, u.spans + 1, v.spans + 1)
            return _copies(head, repeat.points(item.poles), _knots(u) + _knots(v))
    frames = _placed(repeat, item.origin, *item.axes, cross(*item.axes))
    if isinstance(item, Plane):
        return _copies(b"\1", frames)
    if isinstance(item, Torus):
        return _copies(b"\5", frames, pack("<dd", item.radius, item.tube))
    if isinstance(item, Turned) and item.taper:
        return _copies(b"\3", frames, pack("<dd", item.radius, item.taper))
    return _copies(b"\2", frames, pack("<d", item.radius))  # a circle or a cylinder


def _flat_curve(trace: Trace, span: tuple[float, float]) -> bytes:
    if len(trace.poles) == 2:
        (u, v), (end_u, end_v) = trace.poles.tolist()
        length = hypot(end_u - u, end_v - v)
        # A true line where its speed allows: fillets and chamfers then stay analytic.
        if abs(length - (span[1] - span[0])) < 1e-10:
            du, dv = (end_u - u) / length, (end_v - v) / length
            return pack("<B4d", 1, u - span[0] * du, v - span[0] * dv, du, dv)
    return (
        _spline_head(trace.knots) + trace.poles.astype("<f8").tobytes() + _knots(trace.knots, span)
    )


class _Writer:
    def __init__(self, boundary: Boundary) -> None:
        self.flat_curves: list[bytes] = []
        self.curves: list[bytes] = []
        self.surfaces: list[bytes] = []
        self.shapes: list[bytes] = []
        # Shapes are numbered from the last, and a face comes after its wires.
        self.total = 2 + sum(vertex.repeat.pitches for vertex in boundary.vertices)
        self.total += sum(edge.repeat.pitches for edge in boundary.edges)
        self.total += sum(
            f.repeat.pitches * (1 + len(f.loops) - bool(f.seam)) for f in boundary.faces
        )
        self.numbers: dict[Vertex | Edge, Indices] = {}
        # How an edge lies on the faces that repeat as it does, and on the others.
        self.lying: dict[Edge, list[Column]] = {edge: [] for edge in boundary.edges}
        self.lying_apart = {edge: [b""] * edge.repeat.pitches for edge in boundary.edges}

    def add(self, shapes: list[bytes]) -> Indices:
        first = self.total - len(self.shapes)
        self.shapes += shapes
        return np.arange(first, first - len(shapes), -1)

    def add_surface(self, face: Face) -> list[bytes]:
        """Also notes on each edge how it lies on this surface."""
        numbers = range(len(self.surfaces) + 1, len(self.surfaces) + face.repeat.pitches + 1)
        self.surfaces += _geometry(face.surface, face.repeat)
        surfaces, seam = list(map(_UNPLACED, numbers)), 0
        for (edge, forward, pitch, _), trace in traces_of(face):
            self.flat_curves.append(_flat_curve(trace, edge.path.span))
            own = len(self.flat_curves)
            head = pack("<Bi", 2, own)
            if edge is face.seam and forward:
                seam = own
                continue
            if edge is face.seam:
                # First the curve on which the seam runs forward in the unflipped face.
                head = pack("<BiiB", 3, *((own, seam) if face.flipped else (seam, own)), 0)
            ends = trace.poles
            tail, count = pack("<6d", *edge.path.span, *ends[0], *ends[-1]), edge.repeat.pitches
            if len(surfaces) == count:
                first = -pitch % count
                self.lying[edge] += head, surfaces[first:] + surfaces[:first], tail
            else:
                for at, surface in enumerate(surfaces, pitch):
                    self.lying_apart[edge][at % count] += head + surface + tail
        return surfaces

    def add_edge(self, edge: Edge) -> None:
        count, first = edge.repeat.pitches, len(self.curves) + 1
        self.curves += _geometry(edge.path, edge.repeat)
        head, span = (
            EDGE + pack("<d4B", edge.path.tolerance, 1, 1, 0, 1),
            pack("<dd", *edge.path.span),
        )
        stops = (
            self.numbers[v].take(np.arange(at, at + count), mode="wrap")
            for v, at in (edge.start, edge.end)
        )
        ends = _children([False, True], np.array(list(stops)).T)
        flags = b"\0" + (CLOSED if edge.start == edge.end else OPEN)
        curves = list(map(_UNPLACED, range(first, first + count)))
        lying = *self.lying[edge], self.lying_apart[edge]
        self.numbers[edge] = self.add(_joined(head, curves, span, *lying, flags, ends, b"*"))

    def add_face(self, face: Face, surfaces: list[bytes]) -> list[bytes]:
        wires = []
        for uses, copies in (copies_along(wire, face.repeat.pitches) for wire in face.wires):
            firsts = [self.numbers[use.edge][0] for use in uses]
            edges = _children([not use.forward for use in uses], firsts - copies)
            wires.append(self.add(_joined(WIRE + CLOSED, edges, b"*")))
        head, own = FACE + pack("<Bd", 0, EXACT), _children(face.flipped, np.array(wires).T)
        faces = self.add(_joined(head, surfaces, b"\0" + OPEN, own, b"*"))
        return _children(face.flipped, faces[:, None])


def brep_bytes(boundary: Boundary) -> bytes:
    writer = _Writer(boundary)
    surfaces = list(map(writer.add_surface, boundary.faces))
    head, tail = (
        VERTEX + pack("<d", boundary.tolerance),
        b"\0" + bytes([0, 1, 0, 1, 1, 0, 1]) + b"*",
    )
    for vertex in boundary.vertices:
        writer.numbers[vertex] = writer.add(_copies(head, vertex.repeat.points(vertex.point), tail))
    for edge in boundary.edges:
        writer.add_edge(edge)
    faces = b"".join(b"".join(each) for each in map(writer.add_face, boundary.faces, surfaces))
    shell, solid = _children(False, [[2], [1]])
    writer.add([SHELL + CLOSED + faces + b"*", SOLID + OPEN + shell + b"*"])
    sections = {
        "Locations": [],
        "Curve2ds": writer.flat_curves,
        "Curves": writer.curves,
        "Polygon3D": [],
        "PolygonOnTriangulations": [],
        "Surfaces": writer.surfaces,
        "Triangulations": [],
        "\nTShapes": writer.shapes,
    }
    body = (f"{name} {len(items)}\n".encode() + b"".join(items) for name, items in sections.items())
    return b"".join([b"\nOpen CASCADE Topology V3 (c)\n", *body, solid])
