"""The outlines of a gear at z = 0, or of a bevel gear on its back cone."""

from collections.abc import Callable
from itertools import pairwise
from math import atan2, cos, pi

import numpy as np

from gearcad.calc.cuts.cut import Point, Span
from gearcad.calc.numeric import find_root
from gearcad.calc.parts import Part
from gearcad.teeth.pieces import (
    SAMPLES,
    Arc,
    Array,
    Curve,
    Line,
    Loop,
    Piece,
    Repeat,
    norms,
    plain_loop,
    polar,
)


class Frame:
    """Puts levels and half thicknesses into space, for the tooth on +X of an external gear."""

    straight_flanks = False

    def __init__(self, part: Part) -> None:
        self.part = part
        self.repeat = Repeat(part.keys.teeth, 2 * pi / part.keys.teeth)

    def place(self, level: Array, along: Array) -> Array:
        return polar(level, along, 0.0)

    def flatten(self, level: Array, along: Array) -> Array:
        """Into the plane of a picture, with the tooth upright on its reference point."""
        return np.column_stack(
            [np.abs(level) * np.sin(along), level * np.cos(along) - self.part.pitch]
        )

    def point(self, level: float, along: float) -> Array:
        point: Array = self.place(np.array([level]), np.array([along]))[0]
        return point

    def land(self, level: float, start: float, end: float) -> Piece:
        """A piece of the tip or of the root."""
        radius, _, z = self.point(level, 0.0).tolist()
        sense = 1 if self.repeat.turn > 0 else -1
        return Arc(radius, z, sense * start, sense * end)

    def loop(self, tooth: list[Piece], root: float | None) -> Loop:
        """`root` is the half thickness at which the root land begins, if there is one."""
        cut, pieces = self.part.cut, list(tooth)
        if root is not None:
            pieces.append(self.land(cut.root, root, 2 * cut.half_pitch - root))
        order = [(i, pitch) for pitch in range(self.repeat.pitches) for i in range(len(pieces))]
        return Loop(pieces, order, self.repeat)


class RingFrame(Frame):
    """The material is outside, so the outline runs clockwise."""

    def __init__(self, part: Part) -> None:
        super().__init__(part)
        self.repeat = self.repeat._replace(turn=-self.repeat.turn)

    def place(self, level: Array, along: Array) -> Array:
        return polar(-level, -along, 0.0)


class BevelFrame(Frame):
    def place(self, level: Array, along: Array) -> Array:
        cone = self.part.body.cone
        assert cone
        length = cone.distance / np.cos(level - cone.pitch_angle)
        return polar(length * np.sin(level), along, cone.apex - length * np.cos(level))

    def flatten(self, level: Array, along: Array) -> Array:
        cone = self.part.body.cone
        assert cone
        height = cone.distance * np.tan(level - cone.pitch_angle)
        arc, angle = norms(self.place(level, along)[:, :2]) * along, along * cos(cone.pitch_angle)
        # Written with sinc, since a crown gear's back cone unrolls to a straight line.
        drop = arc * np.sin(angle / 2) * np.sinc(angle / (2 * pi))
        return np.column_stack([arc * np.sinc(angle / pi), height - drop])


class RackFrame(Frame):
    """The outline runs back along the teeth, from the last to the origin."""

    straight_flanks = True

    def __init__(self, part: Part) -> None:
        self.part = part
        self.repeat = Repeat(part.keys.teeth, slide=-2 * part.cut.half_pitch)

    def place(self, level: Array, along: Array) -> Array:
        middle = (2 * self.repeat.pitches - 1) * self.part.cut.half_pitch
        return np.column_stack([middle - along, level, np.zeros_like(level)])

    def flatten(self, level: Array, along: Array) -> Array:
        return np.column_stack([along, level])

    def land(self, level: float, start: float, end: float) -> Piece:
        return Line(self.point(level, start), self.point(level, end))

    def loop(self, tooth: list[Piece], root: float | None) -> Loop:
        cut, count = self.part.cut, self.repeat.pitches
        pieces, order, _ = super().loop(tooth, root)
        first = tooth[0].at(np.zeros(1))[0]
        last = tooth[-1].at(np.ones(1))[0] + [(count - 1) * self.repeat.slide, 0, 0]
        length, back = 2 * count * cut.half_pitch, -self.part.body.rim
        corners = [(0, last[1], 0), (0, back, 0), (length, back, 0), (length, last[1], 0)]
        if root is not None:
            order.pop()  # the last gap is cut in half
            corners = [last, *corners, first]
        bar = [Line(np.array(a, float), np.array(b, float)) for a, b in pairwise(corners)]
        order += [(len(pieces) + index, 0) for index in range(len(bar))]
        return Loop([*pieces, *bar], order, self.repeat)


_FRAMES = {"external": Frame, "ring": RingFrame, "bevel": BevelFrame, "rack": RackFrame}


def frame_of(part: Part) -> Frame:
    return _FRAMES[part.keys.shape](part)


def _both_sides(
    frame: Frame, curve: Callable[[float], Point], span: Span, ends: list[Point], working: bool
) -> tuple[Curve, Curve]:
    """One stretch of the tooth, going up and coming down. It ends exactly on its neighbours."""
    start, end = span

    def evaluate(t: Array) -> Array:
        points = np.array([curve(start + each * (end - start)) for each in t.tolist()])
        points[t == 0], points[t == 1] = ends
        return points

    def up(points: Array) -> Array:
        return frame.place(points[:, 0], -points[:, 1])

    def down(points: Array) -> Array:
        return frame.place(points[:, 0], points[:, 1])

    samples = evaluate(SAMPLES)
    return (
        Curve(lambda t: up(evaluate(t)), up(samples), working),
        Curve(lambda t: down(evaluate(1 - t)), down(samples[::-1]), working),
    )


def _fillet_start(frame: Frame) -> float | None:
    """The tilt in the middle of the gap, where the root land is too narrow to be a face."""
    part, cut = frame.part, frame.part.cut

    def gap(a: Point, b: Point) -> float:
        return float(norms(frame.point(*a) - frame.point(*b)))

    if gap(cut.fillet(0), (cut.root, cut.half_pitch)) > part.keys.module / 1000:
        return None
    tilt = find_root(lambda at: cut.fillet(at)[1] - cut.half_pitch, -0.1, 0.0)
    near = gap(cut.fillet(tilt), (cut.root, cut.half_pitch)) < part.form_tolerance / 10
    return tilt if near else None


def tooth_loop(part: Part, tip: float | None = None) -> Loop:
    """The toothed outline. One pitch is fillet, flank, tip, flank, fillet and root."""
    frame, cut = frame_of(part), part.cut
    tip = part.tip if tip is None else tip
    spans = cut.flank_spans(tip)
    tilt = _fillet_start(frame)
    joints = [cut.fillet(0) if tilt is None else (cut.root, cut.half_pitch)]
    joints += [cut.flank(start) for start, _ in spans] + [(tip, cut.flank(spans[-1][1])[1])]
    joints[0] = cut.root, joints[0][1]

    sides: list[tuple[Piece, Piece]] = []
    if norms(frame.point(*joints[1]) - frame.point(*joints[0])) > part.form_tolerance / 5:
        sides.append(_both_sides(frame, cut.fillet, (tilt or 0, cut.fillet_end), joints[:2], False))
    else:
        joints[1] = joints[0]  # a sharp tool on the pitch line leaves a sharp corner
    for span, ends in zip(spans, pairwise(joints[1:]), strict=True):
        up, down = _both_sides(frame, cut.flank, span, list(ends), True)
        if frame.straight_flanks:
            sides.append((Line(*up.samples[[0, -1]]), Line(*down.samples[[0, -1]])))
        else:
            sides.append((up, down))
    top = frame.land(tip, -joints[-1][1], joints[-1][1])
    tooth = [up for up, _ in sides] + [top] + [down for _, down in reversed(sides)]
    return frame.loop(tooth, joints[0][1] if tilt is None else None)


def plain_outline(part: Part, z: float = 0.0) -> Loop | None:
    """The outline without teeth: the hole, or the outside of a ring."""
    hole = part.body.hole
    if part.keys.shape == "ring":
        return plain_loop([Arc(part.body.rim, z, 0.0, 2 * pi)])
    if hole is None:
        return None
    if hole.corner is None:
        return plain_loop([Arc(hole.radius, z, 2 * pi, 0.0)])
    x, y = hole.corner
    corners = [(x, y), (hole.keyway_top, y), (hole.keyway_top, -y), (x, -y)]
    if hole.flat:
        del corners[1:3]
    lines = [Line(np.array([*a, z]), np.array([*b, z])) for a, b in pairwise(corners)]
    return plain_loop([Arc(hole.radius, z, 2 * pi - atan2(y, x), atan2(y, x)), *lines])


def flat_profile(part: Part, teeth: int) -> tuple[Array, Array]:
    """A few teeth lying flat and pointing up, and their reference line, for pictures.

    The origin is the middle tooth's point on that line. A bevel gear's back cone is unrolled.
    """
    frame, cut = frame_of(part), part.cut
    side = np.array([(cut.root, cut.half_pitch), *cut.trace(part.tip, 20)])
    tip = np.column_stack([np.full(5, part.tip), np.linspace(-1, 1, 7)[1:-1] * side[-1, 1]])
    tooth = np.concatenate([side * [1, -1], tip, side[::-1]])
    offsets = 2 * cut.half_pitch * (np.arange(teeth) - (teeth - 1) / 2)
    profile = np.concatenate([tooth + np.array([0, offset]) for offset in offsets])
    reference = np.linspace(-teeth * cut.half_pitch, teeth * cut.half_pitch, 16 * teeth + 1)
    return (
        frame.flatten(profile[:, 0], profile[:, 1]),
        frame.flatten(np.full_like(reference, part.pitch), reference),
    )
