"""The pieces of an outline, and a closed loop of them. Each runs from t = 0 to 1."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from math import ceil, cos, sin, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]

SAMPLES = np.linspace(0, 1, 65)
_ONES = np.ones(3)


def dots(first: Array, second: Array) -> Array:
    """A product with ones is much faster than a sum along a short axis."""
    return (first * second) @ _ONES[: first.shape[-1]]


def norms(vectors: Array) -> Array:
    return np.sqrt(dots(vectors, vectors))


def _rotation(angle: float) -> Array:
    cosine, sine = cos(angle), sin(angle)
    return np.array([[cosine, sine, 0], [-sine, cosine, 0], [0, 0, 1]])


def turned(points: Array, angle: float | Array) -> Array:
    """Points rotated about Z; several angles give a copy each."""
    if isinstance(angle, float):
        return points @ _rotation(angle)
    flat = np.multiply.outer(np.exp(1j * angle), points[..., 0] + 1j * points[..., 1])
    result = np.empty((*flat.shape, 3))
    result[..., 0], result[..., 1], result[..., 2] = flat.real, flat.imag, points[..., 2]
    return result


def polar(radius: float | Array, angle: float | Array, z: float | Array) -> Array:
    x = radius * np.cos(angle)
    points = np.empty((*np.shape(x), 3))
    points[..., 0], points[..., 1], points[..., 2] = x, radius * np.sin(angle), z
    return points


def chords_for(radius: float, angle: float, tolerance: float) -> int:
    """How many chords follow an arc within the tolerance."""
    return max(ceil(abs(angle) / min(sqrt(8 * tolerance / radius), 0.4)), 1)


@dataclass(frozen=True, eq=False)
class Line:
    start: Array
    end: Array

    def at(self, t: Array) -> Array:
        return self.start + np.multiply.outer(t, self.end - self.start)

    def divide(self, tolerance: float) -> Array:
        return np.array([0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Arc:
    """In the plane z = 0."""

    radius: float
    start: float
    end: float
    centre: complex = 0j

    def at(self, t: Array) -> Array:
        points = polar(self.radius, self.start + t * (self.end - self.start), 0.0)
        return np.asarray(points + np.array([self.centre.real, self.centre.imag, 0.0]))

    def divide(self, tolerance: float) -> Array:
        return np.linspace(0, 1, chords_for(self.radius, self.end - self.start, tolerance) + 1)


@dataclass(frozen=True, eq=False)
class Curve:
    """A generated curve. `samples` are its points at SAMPLES."""

    at: Callable[[Array], Array]
    samples: Array
    working: bool  # a flank, which is held closer than a fillet

    def divide(self, tolerance: float) -> Array:
        return divide(self.at, self.samples, tolerance)


def divide(at: Callable[[Array], Array], points: Array, tolerance: float) -> Array:
    """Parameters whose chords all stay within the tolerance. `points` are those at SAMPLES."""
    sags = off_chord(points[1:-1], points[:-2], points[2:])
    sags = sags.max(axis=1) if sags.ndim > 1 else sags  # of several curves at once
    sags = np.concatenate([sags[:1], (sags[1:] + sags[:-1]) / 2, sags[-1:]])
    progress = np.concatenate([[0], np.cumsum(np.sqrt(sags / tolerance) / 2 + 1e-3)])
    count = ceil(progress[-1] * 1.05)
    while True:
        t: Array = np.interp(np.arange(count + 1) / count, progress / progress[-1], SAMPLES)
        probes = at(np.interp(np.arange(3 * count + 1) / 3, np.arange(count + 1), t))
        inner = np.array([probes[1::3], probes[2::3]])
        # A third of the way along, an arc has 8/9 of its sag.
        if off_chord(inner, probes[:-1:3], probes[3::3]).max() <= 0.85 * tolerance:
            return t
        count += 1 + count // 8


def off_chord(points: Array, starts: Array, ends: Array) -> Array:
    chords, offsets = ends - starts, points - starts
    share = dots(offsets, chords) / np.maximum(dots(chords, chords), 1e-300)
    return norms(offsets - share[..., None] * chords)


Piece = Line | Arc | Curve


class Repeat(NamedTuple):
    """The step from one pitch to the next: a turn about Z, or a slide along X."""

    pitches: int
    turn: float = 0.0
    slide: float = 0.0

    def directions(self, vectors: Array) -> Array:
        if not self.turn:
            return np.repeat(vectors[None], self.pitches, axis=0)
        copies = vectors.reshape(-1, 3) @ _rotations(self)
        return copies.reshape(self.pitches, *vectors.shape)

    def more(self, pitches: int) -> "Repeat":
        return self._replace(pitches=self.pitches + pitches) if pitches else self

    def copy(self, points: Array, pitch: int) -> Array:
        if self.turn:
            return turned(points, self.turn * pitch)
        return np.asarray(points + np.array([self.slide * pitch, 0, 0]))

    def points(self, points: Array) -> Array:
        """A copy for each pitch, on a new first axis."""
        copies = self.directions(points)
        if self.slide:
            copies.reshape(self.pitches, -1, 3)[..., 0] += (
                self.slide * np.arange(self.pitches)[:, None]
            )
        return copies


@lru_cache(4)
def _rotations(repeat: Repeat) -> Array:
    return turned(np.eye(3), np.arange(repeat.pitches, dtype=float) * repeat.turn)


ONCE = Repeat(1)


class Loop(NamedTuple):
    """A closed outline, counter-clockwise as seen from +Z."""

    pieces: list[Piece]
    order: list[tuple[int, int]]  # piece and pitch
    repeat: Repeat = ONCE

    def divide(self, tolerance: float) -> list[Array]:
        return [piece.divide(tolerance) for piece in self.pieces]

    def polygon(self, divisions: list[Array]) -> Array:
        """The corners of the whole outline; the first is not repeated."""
        own = [piece.at(t[:-1]) for piece, t in zip(self.pieces, divisions, strict=True)]
        if self.repeat.turn:
            return self.repeat.points(np.concatenate(own)).reshape(-1, 3)
        copies = [self.repeat.points(points) for points in own]
        return np.concatenate([copies[piece][pitch] for piece, pitch in self.order])


def plain_loop(pieces: list[Piece]) -> Loop:
    return Loop(pieces, [(index, 0) for index in range(len(pieces))])
