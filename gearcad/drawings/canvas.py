"""A list of things to draw, which knows what is in the way of a label."""

from cmath import rect
from collections.abc import Iterable, Sequence
from itertools import islice, tee
from math import pi, radians
from typing import Any, NamedTuple

import numpy as np
import shapely

from gearcad.drawings import lettering
from gearcad.drawings.lettering import Align as Align

CLEARANCE = 0.4
TRIES = 8


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> list[complex]:
        left, bottom, right, top = self
        return [
            complex(left, bottom),
            complex(right, bottom),
            complex(right, top),
            complex(left, top),
        ]

    @staticmethod
    def around(points: Iterable[complex]) -> "Box":
        xs, ys = zip(*_xy(points), strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    def holds(self, other: "Box") -> bool:
        return Box.around(self.corners + other.corners) == self

    def inset(self, by: float) -> "Box":
        return Box(self.left + by, self.bottom + by, self.right - by, self.top - by)


class Stroke(NamedTuple):
    points: Sequence[complex]
    layer: str
    closed: bool = False


class Arc(NamedTuple):
    """Through these points. It is drawn in one piece, so that its dashes run on."""

    points: Sequence[complex]
    layer: str


class Circle(NamedTuple):
    centre: complex
    radius: float
    layer: str


class Hatch(NamedTuple):
    points: Sequence[complex]
    angle: float = 0.0  # adjoining parts lean different ways


class Fill(NamedTuple):
    """A black triangle."""

    points: Sequence[complex]


class Text(NamedTuple):
    text: str
    at: complex  # on the baseline
    height: float
    align: Align = "left"
    layer: str = "TEXT"
    rotation: float = 0.0  # degrees
    stack: bool = False  # the text is a dimension's, and holds `lettering.stacked`

    def _runs(self) -> list[tuple[str, complex, float]]:
        """Each with its start on an unturned line from 0, and its height. The last is empty."""
        if not self.stack:
            width = lettering.width(self.text, self.height)
            return [(self.text, 0j, self.height), ("", complex(width), 0.0)]
        before, upper, lower, after = lettering.STACK.split(self.text)
        height, small = self.height, lettering.SMALL * self.height
        start = lettering.width(before, height)
        end = start + max(lettering.width(each, small) for each in (upper, lower))
        return [
            (before, 0j, height),
            (upper, complex(start, 0.65 * height), small),
            (lower, complex(start, 0.35 * height - small), small),
            (after, complex(end), height),
            ("", complex(end + lettering.width(after, height)), 0.0),
        ]

    @property
    def width(self) -> float:
        return self._runs()[-1][1].real

    def _placed(self, points: Iterable[complex]) -> list[complex]:
        left = self.width * {"left": 0, "center": 0.5, "right": 1}[self.align]
        turn = rect(1, radians(self.rotation))
        return [self.at + (point - left) * turn for point in points]

    @property
    def pieces(self) -> list["Text"]:
        """As plain texts that are set to the left."""
        runs = [run for run in self._runs() if run[0]]
        starts = self._placed(start for _, start, _ in runs)
        return [
            Text(text, at, height, "left", self.layer, self.rotation)
            for (text, _, height), at in zip(runs, starts, strict=True)
        ]

    @property
    def corners(self) -> list[complex]:
        below, above = (0.5, 1.5) if self.stack else (lettering.BELOW, lettering.ABOVE)
        return self._placed(Box(0, -below * self.height, self.width, above * self.height).corners)


class Linear(NamedTuple):
    """A dimension. `pattern` holds <> for the measured value; `label` is how it will read."""

    ends: tuple[complex, complex]
    through: complex
    angle: float
    pattern: str
    label: Text


class Angular(NamedTuple):
    """A dimension counter-clockwise from one leg to the other."""

    vertex: complex
    legs: tuple[complex, complex]
    through: complex
    pattern: str
    label: Text


class Keep(NamedTuple):
    """Room that is taken, by a line that the CAD program draws or by the inside of a frame."""

    points: Sequence[complex]
    solid: bool = False


Item = Stroke | Arc | Circle | Hatch | Fill | Text | Linear | Angular | Keep


def _xy(points: Iterable[complex]) -> list[tuple[float, float]]:
    return [(point.real, point.imag) for point in points]


_RING = np.exp(1j * np.linspace(0, 2 * pi, 97))


def _outline(item: Item) -> tuple[Any, bool, bool]:
    """Its points, whether it is filled, and whether it is a label, which nothing may cross."""
    match item:
        case Stroke(points, _, closed):
            return [*points, points[0]] if closed else points, False, False
        case Text():
            return item.corners, True, True
        case Keep(points, solid):
            return points, solid, solid
        case Arc(points, _):
            return points, False, False
        case Circle(centre, radius, _):
            return centre + radius * _RING, False, False
        case Hatch(points) | Fill(points):
            return points, True, False
        case Linear() | Angular():
            return _outline(item.label)


def _footprints(items: Sequence[Item]) -> tuple[Any, Any]:
    """The room that the items take, and which of them are labels. One call makes all."""
    runs, filled, labels = zip(*map(_outline, items), strict=True)
    points, counts = np.concatenate(runs).astype(complex), list(map(len, runs))
    xy, owners = points.view(float).reshape(-1, 2), np.repeat(np.arange(len(runs)), counts)
    shapes, solid = np.empty(len(runs), object), np.array(filled)
    inside = solid[owners]
    if not solid.all():
        shapely.linestrings(xy[~inside], indices=owners[~inside], out=shapes)
    if solid.any():
        shapely.linearrings(xy[inside], indices=owners[inside], out=shapes)
        shapes[solid] = shapely.polygons(shapes[solid])
    return shapes, np.array(labels)


class Canvas:
    def __init__(self) -> None:
        self.items: list[Item] = []
        self._shapes, self._labels = np.empty(0, object), np.empty(0, bool)
        self._box: tuple[int, Box] | None = None  # for so many items
        self._waiting: list[Iterable[list[Item]]] = []

    def add(self, *items: Item) -> None:
        self.items += items

    def line(self, start: complex, end: complex, layer: str) -> None:
        self.add(Stroke((start, end), layer))

    def place(self, options: Iterable[list[Item]]) -> None:
        """Takes the first option that is in nothing's way, once all fixed items are drawn."""
        self._waiting.append(options)

    def _measure(self) -> None:
        if new := self.items[len(self._shapes) :]:
            shapes, labels = _footprints(new)
            self._shapes, self._labels = (
                np.append(self._shapes, shapes),
                np.append(self._labels, labels),
            )

    def _is_free(self, option: list[Item]) -> bool:
        shapes, labels = _footprints(option)
        if shapely.dwithin(shapes[labels, None], self._shapes, CLEARANCE).any():
            return False
        return not shapely.dwithin(
            shapes[~labels, None], self._shapes[self._labels], CLEARANCE
        ).any()

    def _first_without_room(self) -> int | None:
        for index, options in enumerate(self._waiting):
            self._measure()
            self._waiting[index], options = tee(options)
            chosen = next(filter(self._is_free, options), None)
            if chosen is None:
                return index
            self.add(*chosen)
        return None

    def settle(self) -> bool:
        """Places what is waiting. What finds no room goes first in the next try."""
        fixed, moved = len(self.items), 0
        for _ in range(TRIES):
            stuck = self._first_without_room()
            if stuck is None:
                self._waiting = []
                return True
            del self.items[fixed:]
            self._shapes, self._labels = self._shapes[:fixed], self._labels[:fixed]
            if stuck == 0:
                break
            if stuck < moved:  # they block each other, so the first gives up its best places
                self._waiting[0] = islice(self._waiting[0], 3, None)
            moved += stuck >= moved
            self._waiting.insert(0, self._waiting.pop(stuck))
        return False

    @property
    def box(self) -> Box:
        if self._box is None or self._box[0] != len(self.items):
            points = np.concatenate([_outline(item)[0] for item in self.items])
            x, y = points.real, points.imag
            self._box = len(self.items), Box(*map(float, (x.min(), y.min(), x.max(), y.max())))
        return self._box[1]
