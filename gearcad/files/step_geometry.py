"""The entities of a STEP file (ISO 10303-21) that hold one solid's boundary."""

import re
from collections.abc import Iterable

import numpy as np

from gearcad.solids.geometry import (
    Circle,
    Extrusion,
    Knots,
    Patch,
    Path,
    Segment,
    Spline,
    Surface,
    Torus,
    Turned,
)
from gearcad.solids.topology import Boundary, Edge, copies_along
from gearcad.teeth.pieces import ONCE, Array, Indices, Repeat

_LOGICAL = (".F.", ".T.")
_POINT, _DIRECTION = "CARTESIAN_POINT('',(%.8f,%.8f,%.8f))", "DIRECTION('',(%.14f,%.14f,%.14f))"
_FRAME = "AXIS2_PLACEMENT_3D('',#%d,#%d,#%d)"
# Some readers take no line of over 256 characters, and filling in can double a stretch.
_STRETCH = re.compile(r".{80}[^,]*,")


def real(value: float) -> str:
    """STEP wants a point in every real."""
    mantissa, e, exponent = repr(float(value) + 0.0).upper().partition("E")
    return mantissa + "." * ("." not in mantissa) + e + exponent


def references(numbers: Iterable[object]) -> str:
    return "(#" + ",#".join(map(str, numbers)) + ")"


def _blanks(count: int) -> str:
    return references(["%d"] * count)


def _broken(line: str) -> str:
    """After commas, but never inside a string."""
    head, quote, tail = line.rpartition("'")
    return head + quote + _STRETCH.sub("\\g<0>\n", tail) if len(tail) > 80 else line


class Entities:
    """The data section."""

    def __init__(self) -> None:
        self.blocks: list[str] = []
        self.count = 0

    def add(self, text: str) -> int:
        self.count += 1
        self.blocks.append(f"#{self.count}={_broken(text)};\n")
        return self.count

    def fill(self, form: str, *columns: Array | Indices) -> Indices:
        """An entity for each row. One call formats them all, which is twice as fast."""
        first, self.count = self.count + 1, self.count + len(columns[0])
        numbers = np.arange(first, self.count + 1)
        values = np.column_stack([numbers, *columns]).ravel().tolist()
        self.blocks.append(f"#%d={_broken(form)};\n" * len(numbers) % tuple(values))
        return numbers

    def frame(self, origin: Array, axes: Array) -> int:
        point, directions = self.fill(_POINT, origin[None]), self.fill(_DIRECTION, axes + 0.0)
        return int(self.fill(_FRAME, point, directions[None])[0])


def _knot_lists(*all_knots: Knots) -> str:
    counts = [",".join(map(str, knots.multiplicities)) for knots in all_knots]
    values = [",".join(map(real, knots.values)) for knots in all_knots]
    return ",".join(f"({each})" for each in counts + values)


class _Geometry:
    """Writes all copies of a point, a curve or a surface when it is first asked for."""

    def __init__(self, entities: Entities) -> None:
        self.fill = entities.fill
        self._points: dict[tuple[Repeat, float, float, float], Indices] = {}
        self._directions: dict[tuple[Repeat, bool, float, float, float], Indices] = {}
        self._items: dict[Path | Surface, Indices] = {}

    def points(self, points: Array, repeat: Repeat) -> Indices:
        """A row for each copy. Vertices, edges and patches share the poles in which they meet."""
        names = [(repeat, x, y, z) for x, y, z in points.round(8).tolist()]
        if new := list(dict.fromkeys(name for name in names if name not in self._points)):
            copies = repeat.points(np.array([name[1:] for name in new])).reshape(-1, 3)
            self._points.update(
                zip(new, self.fill(_POINT, copies).reshape(-1, len(new)).T, strict=True)
            )
        return np.array([self._points[name] for name in names]).T

    def _direction(self, direction: Array, repeat: Repeat, as_vector: bool = False) -> Indices:
        """Copies that do not turn share one."""
        x, y, z = direction.round(14).tolist()
        own = repeat if repeat.turn and (x or y) else ONCE
        if (name := (own, as_vector, x, y, z)) not in self._directions:
            numbers = self.fill(_DIRECTION, own.directions(direction) + 0.0)
            self._directions[name] = (
                self.fill("VECTOR('',#%d,1.)", numbers) if as_vector else numbers
            )
        return self._directions[name].repeat(repeat.pitches // own.pitches)

    def _frames(self, origin: Array, axes: Array, repeat: Repeat) -> Indices:
        own = repeat if repeat.slide or origin[:2].any() else ONCE
        origins = self.points(origin[None], own).repeat(repeat.pitches // own.pitches)
        return self.fill(_FRAME, origins, *(self._direction(each, repeat) for each in axes))

    def numbers(self, item: Path | Surface, repeat: Repeat) -> Indices:
        if item not in self._items:
            form, *columns = self._entity(item, repeat)
            self._items[item] = self.fill(form, *columns)
        return self._items[item]

    def _entity(self, item: Path | Surface, repeat: Repeat) -> tuple[str, *tuple[Indices, ...]]:
        """Its form, and what each copy refers to."""
        match item:
            case Segment():
                vectors = self._direction(item.direction, repeat, as_vector=True)
                return "LINE('',#%d,#%d)", self.points(item.start[None], repeat), vectors
            case Spline():
                head = f"B_SPLINE_CURVE_WITH_KNOTS('',{item.knots.degree},"
                tail = f",.UNSPECIFIED.,.F.,.F.,{_knot_lists(item.knots)},.UNSPECIFIED.)"
                return head + _blanks(len(item.poles)) + tail, self.points(item.poles, repeat)
            case Extrusion():
                vectors = self._direction(item.rail.direction, repeat, as_vector=True)
                curves = self.numbers(item.curve, repeat)
                return "SURFACE_OF_LINEAR_EXTRUSION('',#%d,#%d)", curves, vectors
            case Patch():
                u, v = item.knots
                head = f"B_SPLINE_SURFACE_WITH_KNOTS('',{u.degree},{v.degree},("
                tail = f"),.UNSPECIFIED.,.F.,.F.,.F.,{_knot_lists(u, v)},.UNSPECIFIED.)"
                net = ",".join([_blanks(item.poles.shape[1])] * len(item.poles))
                return head + net + tail, self.points(item.poles.reshape(-1, 3), repeat)
        axes, form = item.axes, "PLANE('',#%d)"
        match item:
            case Circle():
                form = f"CIRCLE('',#%d,{real(item.radius)})"
            case Torus():
                form = f"TOROIDAL_SURFACE('',#%d,{real(item.radius)},{real(item.tube)})"
            case Turned() if item.taper:
                axes = axes * np.array([[np.sign(item.taper)], [1]])  # it opens along its axis
                form = f"CONICAL_SURFACE('',#%d,{real(item.radius)},{real(abs(item.taper))})"
            case Turned():
                form = f"CYLINDRICAL_SURFACE('',#%d,{real(item.radius)})"
        return form, self._frames(item.origin, axes, repeat)


def add_shell(entities: Entities, boundary: Boundary) -> int:
    """Without p-curves: every reader makes its own, and they would double the file."""
    fill, geometry = entities.fill, _Geometry(entities)
    vertices = {
        vertex: fill("VERTEX_POINT('',#%d)", geometry.points(vertex.point[None], vertex.repeat))
        for vertex in boundary.vertices
    }
    first_uses: dict[Edge, list[int]] = {}  # a closed shell runs each edge once in each sense
    for edge in boundary.edges:
        pitches, paths = np.arange(edge.repeat.pitches), geometry.numbers(edge.path, edge.repeat)
        ends = (vertices[v].take(pitches + at, mode="wrap") for v, at in (edge.start, edge.end))
        edges = fill("EDGE_CURVE('',#%d,#%d,#%d,.T.)", *ends, paths)
        first_uses[edge] = [fill(f"ORIENTED_EDGE('',*,*,#%d,{on})", edges)[0] for on in _LOGICAL]
    faces = []
    for face in boundary.faces:
        bounds = list[Indices]()
        for uses, copies in (copies_along(wire, face.repeat.pitches) for wire in face.wires):
            firsts = [first_uses[use.edge][use.forward] for use in uses]
            own = (copies + firsts).reshape(len(copies), -1)
            loops = fill(f"EDGE_LOOP('',{_blanks(own.shape[1])})", own)
            bounds.append(fill(f"{'FACE' if bounds else 'FACE_OUTER'}_BOUND('',#%d,.T.)", loops))
        form = f"ADVANCED_FACE('',{_blanks(len(bounds))},#%d,{_LOGICAL[not face.flipped]})"
        faces += fill(form, *bounds, geometry.numbers(face.surface, face.repeat)).tolist()
    return entities.add(f"CLOSED_SHELL('',{references(faces)})")
