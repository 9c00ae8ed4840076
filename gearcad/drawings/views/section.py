"""The axial section of a round gear (ISO 2203): the body is hatched, the teeth are not.

The axis runs to the right, and the part's +X, with its keyway, is up.
"""

from cmath import rect
from itertools import pairwise
from math import pi

from gearcad.calc.parts import Corner, Part
from gearcad.drawings.annotation import DIAMETER, THIN, Lanes, View
from gearcad.drawings.canvas import Hatch, Stroke
from gearcad.drawings.subject import Subject

Pair = tuple[Corner, Corner]
FARTHEST_APEX = 4  # in sizes of the gear


def _ends(part: Part, level: float, inner_level: float | None = None) -> Pair:
    """A level's corners at the back and at the front of the teeth."""
    cone = part.body.cone
    if cone:
        return cone.corner(level), cone.corner(inner_level or level, cone.inner)
    return (abs(level), 0.0), (abs(level), part.body.width)


def section_outlines(part: Part) -> tuple[list[list[Corner]], list[list[Corner]]]:
    """The closed outlines of the body and of the teeth. The lower half has negative radii."""
    body, hole = part.body, part.body.hole
    roots = _ends(part, part.cut.root)
    tips = _ends(part, part.tip, body.cone.tip_at(body.cone.inner) if body.cone else None)
    turned = [*body.back[::-1], *roots, *body.front]

    def mirrored(corners: list[Corner]) -> list[Corner]:
        return [(-radius, z) for radius, z in corners]

    def closed_at(radius: float) -> list[Corner]:
        return [(radius, 0.0), *turned, (radius, turned[-1][1])]

    bodies = [turned + mirrored(turned[::-1])]
    if hole or body.rim:
        lower = hole.radius if hole else body.rim
        upper = (hole and (hole.keyway_top or hole.flat)) or lower
        bodies = [closed_at(upper), mirrored(closed_at(lower))]
    tooth = [roots[0], *tips, roots[1]]
    return bodies, [tooth, mirrored(tooth)]


def axial_length(part: Part) -> float:
    """Of the section. It takes in a bevel gear's apex, unless that would dwarf the gear."""
    corners = [
        corner for group in section_outlines(part) for outline in group for corner in outline
    ]
    radius, length = (max(each) for each in zip(*corners, strict=True))
    apex = part.body.cone.apex if part.body.cone else 0.0
    return max(length, apex) if apex <= FARTHEST_APEX * max(2 * radius, length) else length


class Section(View):
    room_below = 3.0

    def __init__(self, subject: Subject, scale: float) -> None:
        super().__init__(scale, subject.language)
        self.subject, self.part, self.body = subject, subject.part, subject.part.body
        bodies, teeth = section_outlines(self.part)
        self.root, self.tip, self.inner_tip, _ = teeth[0]
        corners = [corner for outline in bodies + teeth for corner in outline]
        self.radius, self.length = max(r for r, _ in corners), max(z for _, z in corners)
        self.hole_length = self.body.front[-1][1] if self.body.front else self.body.width
        self.left = Lanes(0, -1)
        self.right = Lanes(self.length * scale, 1)
        self.below = Lanes(-1j * (self.radius * scale + self.room_below), -1j)

        for outline in bodies:
            points = list(map(self.at, outline))
            self.add(Hatch(points), Stroke(points, "OUTLINE", closed=True))
        for outline in teeth:
            self.add(Stroke(list(map(self.at, outline)), "OUTLINE"))
        self.draw_behind()
        self.annotate()

    def at(self, corner: Corner) -> complex:
        return complex(corner[1], corner[0]) * self.scale

    def across(self, corner: Corner) -> tuple[complex, complex]:
        return self.at(corner).conjugate(), self.at(corner)

    def draw_behind(self) -> None:
        """The edges that show behind the cut, and the chain lines."""
        hole, ring = self.body.hole, self.part.keys.shape == "ring"
        for z in (0.0, self.hole_length) if hole or ring else ():
            lower = hole.radius if hole else self.tip[0]
            upper = (hole and (hole.keyway_top or hole.flat)) or lower
            self.line(self.at((-lower, z)), self.at((upper, z)), "OUTLINE")
        if hole and hole.keyway_width and hole.corner:
            edge = hole.corner[0]
            self.line(self.at((edge, 0)), self.at((edge, self.hole_length)), "OUTLINE")
        self.draw_chain_lines()

    def draw_chain_lines(self) -> None:
        self.line(-3, self.length * self.scale + 3, "CENTRE")
        for end in self.across((abs(self.part.pitch), 0.0)):
            self.line(end - 2.5, end + self.body.width * self.scale + 2.5, "CENTRE")

    def diameter(
        self, corner: Corner, lanes: Lanes, pattern: str = DIAMETER, datum: bool = False
    ) -> None:
        self.dimension(self.across(corner), lanes.take(), 1j, pattern, datum)

    def length_between(
        self, first: Corner, second: Corner, lane: complex, pattern: str = "<>"
    ) -> None:
        ends = self.at(first).conjugate(), self.at(second).conjugate()
        self.dimension(ends, lane, 1, pattern)

    def annotate_datum(self) -> None:
        hole = self.body.hole
        if hole is None:
            self.line(self.length * self.scale + 3, self.length * self.scale + 9, "CENTRE")
            self.datum(self.length * self.scale + 7, -1j)
        elif hole.corner is None:  # else the face view shows it whole, and dimensions it
            pattern = f"{DIAMETER} {self.part.keys.bore_fit}"
            self.diameter((hole.radius, self.hole_length), self.right, pattern, datum=True)

    def annotate_axial_runout(self) -> None:
        """On the extension line of the back face."""
        target = -1j * (self.radius * self.scale + 7)
        self.tolerance(target, -1, "runout", self.subject.gear.axial_runout)

    def annotate(self) -> None:
        self.diameter(self.root, self.left)
        self.diameter(self.tip, self.left, self.subject.tip_pattern(DIAMETER))
        self.annotate_datum()
        lane = self.below.take()
        self.length_between(self.tip, self.inner_tip, lane)
        if self.body.front:
            hub = self.body.front[-1]
            self.diameter(hub, self.right)
            self.length_between(self.inner_tip, hub, lane)
            self.length_between(self.tip, hub, self.below.take(), "(<>)")
        middle = (self.at(self.tip) + self.at(self.inner_tip)) / 2
        self.tolerance(middle, 1j, "runout", self.subject.gear.radial_runout)
        self.annotate_axial_runout()


class RingSection(Section):
    def annotate(self) -> None:
        rim, width = self.body.rim, self.body.width
        self.diameter(self.tip, self.left, self.subject.tip_pattern(DIAMETER))
        self.diameter(self.root, self.left)
        self.diameter((rim, width), self.right, f"{DIAMETER} h7" if rim < 1575 else DIAMETER, True)
        self.length_between((rim, 0.0), (rim, width), self.below.take())
        # On an extension line, since the tips face the inside.
        corner = self.at(self.inner_tip)
        beside = complex(self.right.take().real, corner.imag)
        self.line(corner, beside + 1.5, THIN)
        self.tolerance(beside, -1j, "runout", self.subject.gear.radial_runout)
        self.annotate_axial_runout()


class BevelSection(Section):
    room_below = 20.0

    def draw_chain_lines(self) -> None:
        cone = self.body.cone
        assert cone
        apex, reach = cone.apex * self.scale, axial_length(self.part) * self.scale
        self.line(-3, reach + 3, "CENTRE")
        for end in self.across(cone.corner(cone.pitch_angle)):
            inner = (
                apex
                if apex <= reach
                else end + (apex - end) * (reach - end.real) / (apex - end.real)
            )
            self.line(inner, end + 3 * (end - apex) / abs(end - apex), "CENTRE")
        # The inner ends of the teeth behind the cut.
        if self.inner_tip[1] > self.hole_length:
            self.line(*self.across(self.inner_tip), "OUTLINE")

    def annotate(self) -> None:
        cone, gear, back = self.body.cone, self.subject.gear, self.body.back
        assert cone
        # First, as its leader has the least choice.
        middle = (self.at(self.tip) + 3 * self.at(self.inner_tip)).conjugate() / 4
        self.tolerance(middle, rect(1, cone.tip_angle - pi / 2), "runout", gear.radial_runout)
        # Each cylinder of the back: the hub, and a shoulder where the back cone stops short.
        for outer, inner in reversed(list(pairwise(back))):
            if outer[0] == inner[0]:
                self.diameter(inner, self.left)
        if self.tip[0] - self.root[0] > 1e-6:  # a crown gear's are the same
            self.diameter(self.root, self.left)
        self.diameter(self.tip, self.left, self.subject.tip_pattern(DIAMETER))
        self.annotate_datum()

        lengths = [(self.tip, "<>"), (self.body.front[-1], "<>"), (self.inner_tip, "(<>)")]
        if cone.apex <= axial_length(self.part):
            lengths.append(((0.0, cone.apex), "<>"))
        if gear.hub_length:
            lengths.append(((back[-1][0], gear.hub_length), "<>"))
        for corner, pattern in sorted(lengths, key=lambda each: each[0][1]):
            self.length_between(back[-1], corner, self.below.take(), pattern)

        top, outward = self.at(self.tip), rect(1, pi / 2 - cone.pitch_angle)
        heel, toe = map(self.at, _ends(self.part, cone.pitch_angle))
        # Text reads from below or from the right.
        reading = rect(1, (pi if cone.pitch_angle > pi / 2 - 1e-6 else 0) - cone.pitch_angle)
        self.dimension((heel, toe), top + 12 * outward, reading)
        self.annotate_axial_runout()
        self.angle(top, pi - cone.tip_angle, cone.tip_angle)
        if (back_cone := pi / 2 - cone.pitch_angle) > 1e-6:
            self.angle(top.conjugate(), -back_cone, back_cone)
