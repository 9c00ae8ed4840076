"""Fits B-splines with the fewest poles that hold a tolerance."""

from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from gearcad.solids.geometry import Knots, Spline
from gearcad.teeth.pieces import SAMPLES, Array, Curve, norms

# Shares of the form tolerance. An error of the flank shows sixfold in the size over balls.
FLANK, FILLET = 0.1, 0.3

_QUICK = [Knots(d) for d in range(2, 10)] + [Knots(5, spans) for spans in (6, 9, 12)]
_THOROUGH = [Knots(4, spans) for spans in (20, 32, 48, 72, 110, 170)]
_DENSE = np.linspace(0, 1, 769)


def basis(knots: Knots, t: Array) -> Array:
    """The weight of each pole at each parameter (Cox and de Boor)."""
    vector = np.repeat(knots.values, knots.multiplicities)
    weights = np.zeros((len(t), len(vector) - 1))
    spans = np.minimum((t * knots.spans).astype(int), knots.spans - 1)
    weights[np.arange(len(t)), knots.degree + spans] = 1
    for degree in range(1, knots.degree + 1):
        widths = vector[degree:] - vector[:-degree]
        rise = (t[:, None] - vector[:-degree]) / np.where(widths > 0, widths, 1)
        weights = rise[:, :-1] * weights[:, :-1] + (1 - rise[:, 1:]) * weights[:, 1:]
    return weights


@cache
def _least_squares(knots: Knots, count: int) -> tuple[Array, Array]:
    """The matrices from samples to poles, keeping both ends, and from poles to samples."""
    weights = basis(knots, np.linspace(0, 1, count))
    solver = np.zeros(weights.shape[::-1])
    solver[0, 0] = solver[-1, -1] = 1
    solver[1:-1] = np.linalg.pinv(weights[:, 1:-1]) @ (np.eye(count) - weights @ solver)
    return solver, weights


def _attempts(
    at: Callable[[Array], Array], samples: Array
) -> Iterator[tuple[Knots, Array, Array, Array]]:
    for ladder in (_QUICK, _THOROUGH):
        if ladder is _THOROUGH:
            samples = at(_DENSE)
        for knots in ladder:
            solver, weights = _least_squares(knots, len(samples))
            poles = solver @ (samples - samples[0]) + samples[0]
            poles[-1] = samples[-1]
            yield knots, poles, weights, samples
    raise ArithmeticError("a curve of the tooth could not be fitted")


def fit_points(at: Callable[[Array], Array], tolerance: float) -> tuple[Array, Knots]:
    """A spline that is within the tolerance at each parameter."""
    return next(
        (poles, knots)
        for knots, poles, weights, samples in _attempts(at, at(SAMPLES))
        if norms(weights @ poles - samples).max() <= tolerance
    )


def fit_curve(curve: Curve, form_tolerance: float) -> Spline:
    """A spline of the curve's shape; along the curve it may lead or lag a little."""
    tolerance = form_tolerance * (FLANK if curve.working else FILLET)
    tangents = np.empty((0, 3))
    for knots, poles, weights, samples in _attempts(curve.at, curve.samples):
        if len(tangents) != len(samples):
            tangents = np.concatenate([samples[1:], samples[-1:]])
            tangents -= np.concatenate([samples[:1], samples[:-1]])
            least = min(5 * tolerance, float(norms(tangents).sum()) / 200)
            tangents /= np.maximum(norms(tangents), 1e-300)[:, None]
        # An involute stands still on its base circle and a cycloid on its pitch circle. A spline
        # that did so too would have no normal there, or a tiny hook.
        for end, inner, sign in ((0, 1, 1), (-1, -2, -1)):
            if sign * (poles[inner] - poles[end]) @ tangents[end] < least:
                poles[inner] = poles[end] + sign * least * tangents[end]
        errors = weights @ poles - samples
        along = (errors * tangents).sum(axis=1)
        across = norms(errors - along[:, None] * tangents)
        if across.max() <= tolerance and np.abs(along).max() <= 5 * tolerance:
            return Spline(poles, knots, poles[0])
    raise AssertionError("unreachable")
