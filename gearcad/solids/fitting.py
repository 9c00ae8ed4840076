"""Fits B-splines with the fewest poles that hold a tolerance."""

from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from gearcad.solids.geometry import LINEAR, Knots, Path, Spline, basis, segment
from gearcad.teeth.pieces import SAMPLES, Array, Curve, dots, norms, off_chord

# Shares of the form tolerance. An error of the flank shows sixfold in the size over balls.
FLANK, FILLET, EDGE = 0.1, 0.3, 0.05

_QUICK = [Knots(d) for d in range(1, 10)] + [Knots(5, spans) for spans in (6, 9, 12)]
_THOROUGH = [Knots(4, spans) for spans in (20, 32, 48, 72, 110, 170)]
# For a surface: each number of samples, with the knots that it can prove.
_RUNGS = (
    (13, [Knots(degree) for degree in range(2, 10)]),
    (25, [Knots(5, spans) for spans in (6, 8, 10)]),
    (49, [Knots(5, spans) for spans in (13, 17, 22)]),
    (97, [Knots(4, spans) for spans in (32, 48)]),
    (193, [Knots(4, spans) for spans in (72, 100)]),
)
_DENSE = np.linspace(0, 1, 769)
_STEP = 1e-4
_NEAR_ENDS = np.array([_STEP, 2 * _STEP, 3 * _STEP, 1 - _STEP, 1 - 2 * _STEP, 1 - 3 * _STEP])
SLOW, RACING = 0.2, 4.0  # of a curve's mean speed


class Unfit(Exception):
    """No surface on the ladder holds the tolerance."""


@cache
def _least_squares(knots: Knots, count: int, held: int) -> tuple[Array, Array]:
    """The weights of the poles at the samples, and their inverse but for `held` at each end."""
    weights = basis(knots, np.linspace(0, 1, count))
    return weights, np.linalg.pinv(weights[:, held:-held]).astype(float)


def _ladder(at: Callable[[Array], Array], samples: Array) -> Iterator[tuple[Knots, Array]]:
    yield from ((knots, samples) for knots in _QUICK)
    samples = at(_DENSE)
    yield from ((knots, samples) for knots in _THOROUGH)
    raise ArithmeticError("a curve of the tooth could not be fitted")


def _poles(knots: Knots, samples: Array, first: list[Array], last: list[Array]) -> Array:
    """The best ones between those that are given at the ends."""
    held = len(first)
    weights, inverse = _least_squares(knots, len(samples), held)
    poles = np.zeros((weights.shape[1], samples.shape[1])) + samples[0]
    poles[:held], poles[-held:] = first, last
    poles[held:-held] += inverse @ (samples - weights @ poles)
    return np.asarray(poles)


def fit_points(at: Callable[[Array], Array], tolerance: float) -> Spline:
    """A spline that is within the tolerance at each parameter."""
    for knots, samples in _ladder(at, at(SAMPLES)):
        poles = _poles(knots, samples, [samples[0]], [samples[-1]])
        weights, _ = _least_squares(knots, len(samples), 1)
        if norms(weights @ poles - samples).max() <= tolerance:
            break
    return Spline(poles, knots)


def _nodes(count: int) -> Array:
    """Closer towards the ends, so that a high degree cannot swing between them."""
    return np.asarray((1 - np.cos(np.pi * (np.arange(count) / (count - 1)))) / 2)


@cache
def _smoothing(knots: Knots, count: int) -> tuple[Array, Array]:
    """From the samples at the nodes: to the poles, with both ends kept; and to what those miss."""
    weights, ends = basis(knots, _nodes(count)), np.eye(count)[[0, -1]]
    inner = np.linalg.pinv(weights[:, 1:-1]) @ (np.eye(count) - weights[:, [0, -1]] @ ends)
    to_poles = np.vstack([ends[:1], inner, ends[1:]])
    return to_poles, weights @ to_poles - np.eye(count)


def _across_profile(misses: Array, rows: Array) -> Array:
    """A kink in how points slide up the profile is none in the surface. Its edges still count."""
    up = np.gradient(rows, axis=1)
    up[:, [0, -1]] = 0
    up /= np.maximum(norms(up), 1e-300)[..., None]
    return np.asarray(misses - 0.99 * up * (misses * up).sum(axis=-1, keepdims=True))


def fit_patch(
    at: Callable[[Array, Array], Array], form_tolerance: float
) -> tuple[Array, tuple[Knots, Knots]]:
    """The poles and knots of a surface, which `at` gives on the grid of its u and v."""
    rungs = [0, 0]
    while max(rungs) < len(_RUNGS):
        samples, found = at(*(_nodes(_RUNGS[rung][0]) for rung in rungs)), []
        for axis in (0, 1):
            (count, choices), rows = _RUNGS[rungs[axis]], samples.swapaxes(0, axis)
            misses = ((k, np.tensordot(_smoothing(k, count)[1], rows, 1)) for k in choices)
            if axis and rungs[axis] > 1:
                misses = ((k, _across_profile(miss, rows)) for k, miss in misses)
            good = (k for k, miss in misses if norms(miss).max() <= FILLET / 2 * form_tolerance)
            if knots := next(good, None):
                found.append((knots, _smoothing(knots, count)[0]))
            else:
                rungs[axis] += 1
        if len(found) == 2:
            (u, up), (v, along) = found
            return np.tensordot(up, along @ samples, 1), (u, v)
    raise Unfit("the tooth changes too abruptly for a smooth surface")


def fit_edge(at: Callable[[Array], Array], form_tolerance: float) -> Path:
    """Of the line in which two surfaces cross."""
    spline = fit_points(at, EDGE * form_tolerance)
    if spline.knots == LINEAR and norms(spline.at(SAMPLES) - at(SAMPLES)).max() < 1e-8:
        return segment(*spline.poles)
    spline.tolerance = 3 * EDGE * form_tolerance
    return spline


class _End:
    """How a curve leaves one of its ends, from three points just inside.

    An involute stands still on its base circle, and a cycloid on its pitch circle. There a spline
    must move a little to have a normal, and bend as the curve does to have no hook.
    """

    def __init__(self, point: Array, near: Array, length: float, least_leg: float) -> None:
        self.point, self.least_leg = point, least_leg
        velocity = (near[2] - near[0]) / (2 * _STEP)
        turning = (near[0] - 2 * near[1] + near[2]) / _STEP**2
        self.speed = float(norms(velocity - 2 * _STEP * turning))
        self.slow = self.speed < SLOW * length
        if self.speed > length / 100:
            velocity -= 2 * _STEP * turning
        self.tangent = velocity / norms(velocity)
        self.bend = turning - (turning @ self.tangent) * self.tangent

    def poles(self, knots: Knots) -> list[Array]:
        leg = max(self.speed / (knots.degree * knots.spans), self.least_leg)
        return [self.point, self.point + leg * self.tangent]

    def third(self, pole: Array, knots: Knots) -> Array:
        share = min(knots.spans, 2) / (knots.spans**2 * knots.degree * (knots.degree - 1))
        along: Array = ((pole - self.point) @ self.tangent) * self.tangent
        return np.asarray(self.point + along + share * self.bend)


def _eased(curve: Curve) -> Curve:
    """A shaper cutter's fillet can end as a square root does, which no polynomial follows."""

    def at(t: Array) -> Array:
        return curve.at(t * (2 - t))

    return Curve(at, at(SAMPLES), curve.working)


def fit_curve(curve: Curve, form_tolerance: float) -> Spline:
    """A spline of the curve's shape and end tangents. Along it, it may lead or lag a little."""
    first, last = curve.samples[[0, -1]]
    if off_chord(curve.samples, first, last).max() < 1e-9 * norms(last - first):
        return Spline(np.array([first, last]), LINEAR)
    tolerance = form_tolerance * (FLANK if curve.working else FILLET)
    steps = norms(np.diff(curve.samples, axis=0))
    length, near = float(steps.sum()), curve.at(_NEAR_ENDS)
    if norms(near[3] - near[4]) > RACING * _STEP * length:
        return fit_curve(_eased(curve), form_tolerance)
    least = min(5 * tolerance, length / 200)
    start, end = _End(first, near[:3], length, least), _End(last, near[3:], length, least)
    tangents = np.empty((0, 3))
    for knots, samples in _ladder(curve.at, curve.samples):
        if knots.degree < 3 + (start.slow or end.slow):
            continue
        if len(tangents) != len(samples):
            tangents = np.concatenate([samples[1:], samples[-1:]])
            tangents -= np.concatenate([samples[:1], samples[:-1]])
            tangents /= np.maximum(norms(tangents), 1e-300)[:, None]
        poles = _poles(knots, samples, start.poles(knots), end.poles(knots)[::-1])
        for each, index in ((start, 2), (end, -3)):
            poles[index] = each.third(poles[index], knots) if each.slow else poles[index]
        errors = _least_squares(knots, len(samples), 2)[0] @ poles - samples
        along = dots(errors, tangents)
        across = norms(errors - along[:, None] * tangents)
        if across.max() <= tolerance and np.abs(along).max() <= 5 * tolerance:
            break
    return Spline(poles, knots)
