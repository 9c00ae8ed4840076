"""The profile of a tooth in space: at the back of the face, centred on +X or a rack's on x = 0."""

from collections.abc import Iterable
from itertools import chain, pairwise
from math import pi
from typing import NamedTuple

import numpy as np

from gearcad.calc.cut import Point
from gearcad.calc.guide import Guide
from gearcad.calc.tooth import Stretch, Tooth
from gearcad.numeric import find_root
from gearcad.teeth.pieces import SAMPLES, Array, Curve, Repeat, norms, polar

LEAST_LAND = 0.001  # modules; half of the narrowest root that is a face of its own


def place(guide: Guide, radius: float | Array, across: float | Array, z: float | Array) -> Array:
    """`across` is an angle about Z, or a rack's length along −X."""
    if guide.straight:
        return np.stack(np.broadcast_arrays(-across, radius, z), axis=-1).astype(float)
    return polar(radius, across, z)


def mirrored(guide: Guide, points: Array) -> Array:
    """About the middle of the tooth."""
    return np.asarray(points * np.array([-1.0, 1, 1] if guide.straight else [1, -1.0, 1]))


def repeat_of(tooth: Tooth) -> Repeat:
    if tooth.guide.straight:
        return Repeat(tooth.count, slide=-2 * tooth.cut.half_pitch)
    return Repeat(tooth.count, 2 * pi / tooth.count)


def _columns(pairs: Iterable[tuple[float, float]]) -> Array:
    return np.fromiter(chain.from_iterable(pairs), float).reshape(-1, 2).T


def _in_space(guide: Guide, points: Array | list[Point]) -> Array:
    levels, halves = np.asarray(points).T
    radii, heights = _columns(map(guide.corner, levels.tolist()))
    return place(guide, radii, -halves, heights)


class Profile(NamedTuple):
    """The side of the tooth that comes first, from root to tip."""

    curves: list[Curve]
    joints: list[Point]  # at which they begin and end
    has_land: bool  # or else the fillets meet in the middle of the gap


def _curve(guide: Guide, stretch: Stretch, ends: tuple[Point, Point]) -> Curve:
    """It is eased onto its neighbours, which it may miss by a share of the tolerance."""
    first, last = np.array(ends) - np.array([stretch.at(0), stretch.at(1)])
    start, end = stretch.span

    def at(t: Array) -> Array:
        points = _columns(map(stretch.curve, (start + t * (end - start)).tolist())).T
        return _in_space(guide, points + first + t[:, None] * (last - first))

    return Curve(at, at(SAMPLES), stretch.working)


def _foot(tooth: Tooth) -> tuple[float, float]:
    """The tilt and the half thickness at which the fillet begins."""
    cut, arm = tooth.cut, tooth.guide.arm(tooth.cut.root)
    least, own = LEAST_LAND * tooth.module / arm, cut.fillet(0)[1]
    if cut.half_pitch - own > least:
        return 0.0, own
    # Crowning widens the root towards the ends, so there it needs a face.
    half = cut.half_pitch - least * bool(tooth.modification.crowning)
    tilt = find_root(
        lambda at: cut.fillet(at)[1] - half, *((0.0, 0.1) if half < own else (-0.1, 0))
    )
    miss = np.diff(_in_space(tooth.guide, [cut.fillet(tilt), (cut.root, half)]), axis=0)
    if norms(miss)[0] < tooth.tolerance / 10:
        return tilt, half
    narrowest = tooth.tolerance / 4 / arm * bool(tooth.modification.crowning)
    return 0.0, min(own, cut.half_pitch - narrowest)


def profile_of(tooth: Tooth) -> Profile:
    guide, (tilt, foot) = tooth.guide, _foot(tooth)
    fillet, *flanks = tooth.profile
    stretches = [fillet._replace(span=(tilt, fillet.span[1])), *flanks]
    joints = [(tooth.cut.root, foot), *(each.at(0) for each in flanks)]
    joints.append((tooth.tip, flanks[-1].at(1)[1]))
    # A sharp tool on the pitch line leaves a sharp corner.
    corner = np.diff(_in_space(guide, [fillet.at(0), joints[1]]), axis=0)
    if norms(corner)[0] <= tooth.tolerance / 5:
        del stretches[0], joints[1]
    curves = [_curve(guide, *each) for each in zip(stretches, pairwise(joints), strict=True)]
    return Profile(curves, joints, foot < tooth.cut.half_pitch - 1e-12)
