"""The axial section (ISO 2203): the body is hatched, the teeth are not.

The axis runs to the right, and the part's +X, with its keyway, is up. The dimensions follow from
the roles of the blank's sides.
"""

from cmath import rect
from collections import defaultdict
from itertools import pairwise
from math import pi

from gearcad.calc.blank import Blank, Side
from gearcad.calc.guide import Corner
from gearcad.calc.parts import Part
from gearcad.calc.tooth import Tooth
from gearcad.drawings.annotation import DIAMETER, FIRST_LANE, THIN, Lanes, View
from gearcad.drawings.canvas import Hatch, Stroke
from gearcad.drawings.subject import Subject
from gearcad.drawings.views.cut_face import cut_face
from gearcad.drawings.views.details import mark_detail

FARTHEST_APEX = 4  # in sizes of the gear


def extents(blank: Blank) -> tuple[float, float, float]:
    """The largest radius, and the least and the largest z."""
    radii, heights = zip(*(side.end for side in blank.sides), strict=True)
    return max(radii), min(heights), max(heights)


def axial_reach(part: Part) -> float:
    """The z at which the section ends. It takes in an apex, unless that would dwarf the gear."""
    (radius, _, end), guide = extents(part.blank), part.tooth.guide
    apex = 0.0 if guide.prismatic else guide.rise(1.0) / (1 - guide.scale(1.0))
    farthest = min(FARTHEST_APEX * max(2 * radius, end), end + FARTHEST_APEX * 2 * radius)
    return max(end, apex) if apex <= farthest else end


def times(count: int) -> str:
    return f" ({count}×)" * (count > 1)


class Cutaway(View):
    """The cut itself, with the lanes for its dimensions."""

    room_below = 3.0

    def __init__(self, subject: Subject, scale: float) -> None:
        super().__init__(scale, subject.language)
        self.subject, self.part, self.gear = subject, subject.part, subject.gear
        self.demands = subject.demands
        self.blank, self.tooth = subject.part.blank, subject.part.tooth
        self.radius, self.start, self.end = extents(self.blank)
        self.toothings, self.tips = subject.toothings, self.tips_of(self.tooth)
        self.teeth_end = (
            self.toothings[-1].part.tooth.guide.base + self.toothings[-1].gear.face_width
        )
        self.left, self.right = Lanes(self.start * scale, -1), Lanes(self.end * scale, 1)
        self.above = Lanes(1j * (self.radius * scale - 2), 1j)
        bodies, teeth, behind = cut_face(self.blank)
        self.bottom = min(corner.radius for outline in bodies + teeth for corner in outline)
        self.below = Lanes(1j * (self.bottom * scale - self.room_below), -1j)
        for outline in bodies:
            points = list(map(self.at, outline))
            self.add(Hatch(points), Stroke(points, "OUTLINE", closed=True))
        for outline in (*teeth, *map(list, behind)):
            self.add(Stroke(list(map(self.at, outline)), "OUTLINE"))

    def at(self, corner: tuple[float, float]) -> complex:
        return complex(corner[1], corner[0]) * self.scale

    def tips_of(self, tooth: Tooth) -> list[Side]:
        zones = (zone for zone in self.blank.zones if zone.tooth is tooth)
        return [side for zone in zones for side in zone.crest if side.role == "tip"]

    def outermost(self, z: float) -> Corner:
        """The corner at a z; on a hub that has none there, its side."""
        corners = [c for side in self.blank.sides for c in side.ends if abs(c.z - z) < 1e-9]
        return max(
            corners
            or [Corner(s.end.radius, z) for s in self.blank.sides if s.start.z < z < s.end.z]
        )

    def chain_line(self, radius: float, start: float, end: float, beyond: float = 2.5) -> None:
        self.line(self.at((radius, start)) - beyond, self.at((radius, end)) + beyond, "CENTRE")

    def annotate_tooth_ends(self, part: Part) -> None:
        """The chamfer and the groove, above the tips."""
        size, tips, sides = part.keys.chamfer, self.tips_of(part.tooth), self.blank.sides
        first, last = tips[0], tips[-1]
        grooved, square = bool(part.tooth.groove), part.tooth.guide.prismatic
        lane = self.above.take() if size or grooved else 0j
        if size:
            beside = sides[sides.index(first) - 1].back(), sides[sides.index(last) + 1]
            *others, side = (each for each in beside if each.role == "chamfer")
            along = (self.at(last.end) - self.at(last.start)) / (last.length * self.scale)
            along = along if last.centre is None else 1
            # On a cone it is measured to the corner that it takes away.
            corner = side.end if square else last.at(1 + size / last.length)
            ends = self.at(side.start), self.at(corner)
            through = lane if square else ends[0] + FIRST_LANE * along * 1j
            reading = along if along.real > 1e-9 or along.imag > 0 else -along
            self.dimension(ends, through, reading, f"<>×45°{times(1 + len(others))}")
        if grooved:
            near, far = sorted((first.end, last.start), key=lambda corner: corner.z)
            self.dimension((self.at(near), self.at(far)), lane, 1)
            back = self.at(self.outermost(0.0))
            self.dimension((back, self.at(near)), self.above.take(), 1)


class Section(Cutaway):
    def __init__(self, subject: Subject, scale: float) -> None:
        super().__init__(subject, scale)
        self._diameters: list[tuple[Corner, Lanes, str, bool]] = []
        self.draw_chain_lines()
        self.annotate()
        self._annotate_body()
        # The smallest stand nearest, so that no dimension line crosses an extension line.
        for corner, lanes, pattern, datum in sorted(
            self._diameters, key=lambda each: each[0].radius
        ):
            ends = self.at(corner).conjugate(), self.at(corner)
            self.dimension(ends, lanes.take(), 1j, pattern, datum)
        self.annotate_runouts()

    def draw_chain_lines(self) -> None:
        self.chain_line(0, self.start, self.end, 3)
        for tooth in (each.part.tooth for each in self.toothings):
            self.pitch_lines(tooth)

    def pitch_lines(self, tooth: Tooth) -> None:
        pitch, start = tooth.guide.corner(tooth.guide.pitch)
        for radius in (-pitch, pitch):
            self.chain_line(radius, start, start + tooth.width)

    def diameter(
        self, corner: Corner, lanes: Lanes, pattern: str = DIAMETER, datum: bool = False
    ) -> None:
        self._diameters.append((corner, lanes, pattern, datum))

    def length_between(
        self, first: Corner, second: Corner, lane: complex, pattern: str = "<>"
    ) -> None:
        ends = self.at(first).conjugate(), self.at(second).conjugate()
        self.dimension(ends, lane, 1, pattern)

    def annotate(self) -> None:
        """The teeth, and the lengths of the body."""
        for each, lanes, end in zip(
            self.toothings, (self.left, self.right), (min, max), strict=False
        ):
            tooth, tips = each.part.tooth, self.tips_of(each.part.tooth)
            floors = (side for z in self.blank.zones if z.tooth is tooth for side in z.floor)
            root = end((c for s in floors if s.role == "root" for c in s.ends), key=_height)
            self.diameter(root, lanes, each.demands.root())
            self.diameter(
                end((tips[0].start, tips[-1].end), key=_height), lanes, each.demands.tip()
            )
        self.annotate_lengths()

    def annotate_lengths(self) -> None:
        teeth = (each.part.tooth for each in self.toothings)
        faces = (tooth.guide.base + along for tooth in teeth for along in (0.0, tooth.width))
        heights = sorted({round(z, 10) for z in (self.start, *faces, self.end)})
        steps, lane = [self.outermost(z) for z in heights], self.below.take()
        for first, second in pairwise(steps):
            self.length_between(first, second, lane)
        if len(steps) > 2:
            self.length_between(steps[0], steps[-1], self.below.take(), "(<>)")

    def annotate_runouts(self) -> None:
        for each in self.toothings:
            tip = self.at(self.tips_of(each.part.tooth)[0].at(0.5))
            self.tolerance(tip, 1j, "runout", each.demands.radial_runout)
        for each in self.toothings[1:]:
            spot = each.part.tooth.guide.corner(
                each.part.tooth.guide.pitch, each.gear.face_width / 2
            )
            depth, away = each.gear.tooth_depth * self.scale, rect(1, 0.3 * pi)
            mark_detail(self, self.at(spot), depth, away, each.letter)
        self.annotate_axial_runout()

    def annotate_axial_runout(self) -> None:
        """On the extension line of the back face."""
        target, demands = -1j * (self.radius * self.scale + 7), self.demands
        self.tolerance(target, -1, "runout", demands.axial_runout, demands.seat_roughness)

    def _annotate_body(self) -> None:
        self._annotate_cylinders()
        for each in self.toothings:
            self.annotate_tooth_ends(each.part)
        self._annotate_edges()
        self._annotate_web()
        self._annotate_holes()
        self._annotate_set_screw()

    def _annotate_cylinders(self) -> None:
        """Equal ones share a dimension. The datum is the bore, a shaft or the outside."""
        bore, demands, alike = self.blank.bore, self.demands, defaultdict[float, list[Side]](list)
        for side in self.blank.sides:
            if side.role in ("hub", "rim", "outside", "groove"):
                alike[round(side.start.radius, 9)].append(side)
        seats = [r for r, sides in alike.items() if any(map(self._is_seat, sides)) and not bore]
        for radius, sides in alike.items():
            corner = max((c for side in sides for c in side.ends), key=_height)
            ahead = 2 * corner.z > self.start + self.end or sides[0].role in ("outside", "groove")
            corner = corner if ahead else min(sides[0].start, sides[0].end, key=_height)
            pattern = demands.seat(2 * radius) if radius in seats else DIAMETER
            datum, lanes = (
                radius in seats[-1:] and demands.datum,
                self.right if ahead else self.left,
            )
            self.diameter(corner, lanes, pattern + times(len(sides)), datum)
        for side in (list(filter(self._is_seat, alike[radius]))[-1] for radius in seats):
            first, last = sorted(map(self.at, side.ends), key=lambda point: point.real)
            if side in alike[seats[-1]]:
                self.roughness_beside(first, last, demands.seat_roughness)
            else:  # the shaft's other end
                runout, middle = demands.radial_runout, (first + last) / 2
                self.tolerance(middle, 1j, "runout", runout, demands.seat_roughness)
        if spline := self.blank.spline:
            self._annotate_spline(spline)
            return
        if bore:
            (back, front), floor = self.blank.ends, bore.across()[0]
            ends = self.at((floor, back + bore.chamfer)), self.at((floor, front - bore.chamfer))
            self.roughness_beside(*ends, demands.seat_roughness)
        if bore and len(bore.walls()) == 1:  # else the face view shows it whole, and dimensions it
            corner = Corner(bore.radius, self.blank.ends[1] - bore.chamfer)
            self.diameter(corner, self.right, demands.bore(2 * bore.radius), demands.datum)
        elif not bore and not seats and demands.datum:
            end = self.end * self.scale
            self.line(end + 3, end + 9, "CENTRE")
            self.datum(end + 7, -1j)

    def _annotate_spline(self, tooth: Tooth) -> None:
        """Its table has the limits. The flanks centre it, so the pitch circle is the datum."""
        front, chamfer = self.blank.ends[1], self.blank.bore.chamfer if self.blank.bore else 0.0
        self.pitch_lines(tooth)
        self.diameter(Corner(-tooth.tip, front - chamfer), self.right, f"({DIAMETER})")
        self.diameter(
            Corner(-tooth.guide.pitch, front), self.right, f"({DIAMETER})", self.demands.datum
        )

    def _is_seat(self, side: Side) -> bool:
        stands_out = side.start.z < 0 or side.end.z > self.teeth_end + 1e-9
        return side.role == "outside" or (
            side.role == "hub" and stands_out and self.tooth.guide.prismatic
        )

    def _annotate_edges(self) -> None:
        sides, bore = self.blank.sides, self.blank.bore
        beside_tips = {
            sides[sides.index(tip) + step] for tip in sides if tip.role == "tip" for step in (-1, 1)
        }
        edges = [side for side in sides if side.role == "chamfer" and side not in beside_tips]
        pattern = f"<>×45°{times(len(edges) + 2 * bool(bore and bore.chamfer))}"
        if edges:
            first, last = sorted(max(edges, key=lambda side: side.start.z).ends, key=_height)
            hub = max(first.radius, last.radius) < self.radius
            lane = 1j * (first.radius * self.scale + 5) if hub else self.above.take()
            self.dimension((self.at(first), self.at(last)), lane, 1, pattern)
        elif bore and bore.chamfer:
            front, size = self.blank.ends[1], bore.chamfer
            floor = self.blank.spline.tip if self.blank.spline else bore.across()[0]
            ends = self.at((floor, front - size)), self.at((floor - size, front))
            self.dimension(ends, 0.55j * ends[0].imag, 1, pattern)

    def _annotate_web(self) -> None:
        """Its thickness, and the depth of the recess in the back."""
        webs = [side for side in self.blank.sides if side.role == "web"]
        if webs:
            back, front = webs[0].at(0.35), webs[1].at(0.65)
            self.dimension((self.at(front), self.at(back)), self.at(back), 1)
            rim = self.blank.sides[self.blank.sides.index(webs[0]) + 1]
            self.dimension((self.at(rim.start), self.at(rim.end)), self.at(webs[0].at(0.7)), 1)

    def _annotate_holes(self) -> None:
        if holes := self.blank.holes:
            back, front = (side.start.z for side in self.blank.pierced(holes.circle))
            for radius in (-holes.circle, holes.circle):
                self.chain_line(radius, back, front)
            self.diameter(Corner(holes.circle, front), self.right)

    def _annotate_set_screw(self) -> None:
        screw, bore = self.blank.set_screw, self.blank.bore
        if screw and bore:
            outside, inside = screw.hub.start.radius, bore.across()[1]
            sides = [screw.z - screw.thread / 2, screw.z + screw.thread / 2]
            for z in sides:
                self.line(self.at((inside, z)), self.at((outside, z)), THIN)
            top = self.at((outside, screw.z))
            self.line(self.at((inside, screw.z)) - 2j, top + 2j, "CENTRE")
            ends = self.at((outside, sides[0])), self.at((outside, sides[1]))
            thread = f"<> ({self.gear.set_screw})" if self.language.inch else "M<>"
            self.dimension(ends, self.above.take(), 1, thread)
            mouth = min(self.blank.ends, key=lambda z: abs(z - screw.z))
            self.dimension((top, self.at(self.outermost(mouth))), self.above.take(), 1)


def _height(corner: Corner) -> float:
    return corner.z
