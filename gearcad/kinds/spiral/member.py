"""A bevel gear with curved teeth. Its thickness is the normal one in mid-face."""

from collections.abc import Iterator
from math import atan, cos, degrees, pi, radians, sin, tan

from gearcad.advice import Remedy, Vary
from gearcad.calc.basic_rack import BasicRack
from gearcad.calc.body.fitting_in import too_large
from gearcad.calc.body.turning import Disc
from gearcad.calc.cut import Cut, Flank
from gearcad.calc.enveloped import EnvelopedMember, tool_radius
from gearcad.figures.gear import Figures, Inspection, Sizes, Teeth
from gearcad.kinds.bevel.blank import turned_disc
from gearcad.kinds.bevel.conical import ConicalGear
from gearcad.kinds.spiral.cutter import Cutter, usual_radius
from gearcad.kinds.spiral.keys import SpiralKeys
from gearcad.kinds.spiral.milling import FaceMilled, MilledWall, Setting
from gearcad.numeric import round_down
from gearcad.spec.keys import Keys


class SpiralGear(ConicalGear, EnvelopedMember):
    keys: SpiralKeys
    curved = True

    def __init__(self, keys: SpiralKeys, shift: float, pitch_angle: float) -> None:
        beta = radians(keys.spiral_angle or 0)
        self.mean_distance = keys.teeth * keys.module / (2 * sin(pitch_angle)) - keys.middle
        radius = keys.cutter_radius or usual_radius(self.mean_distance)
        self.cutter = Cutter(radius, self.mean_distance, beta)
        super().__init__(keys, shift, pitch_angle, beta)
        self.base_arm = self.diameter / 2 * cos(self.rack.alpha) * cos(beta)
        self.ends = self.distance, self.distance - keys.face_width
        if any(abs(self.cutter.spiral_sine(each)) >= 1 for each in self.ends):
            name = "cutter_radius" if keys.cutter_radius else "face_width"
            why = f"a cutter of radius {radius:g} mm does not pass through the whole face"
            raise keys.refuse(name, why, self._other_cutter(), *self.narrower(), cause="cutter")

    @property
    def cutter_radius(self) -> float:
        return self.cutter.radius

    def _other_cutter(self) -> Remedy:
        usual = round(usual_radius(self.mean_distance), 2)
        return self.keys.vary_length("cutter_radius", usual, 3 * usual)

    def narrower(self) -> list[Remedy]:
        usual = round(0.3 * self.distance, 3)
        far = [self.keys.setting("face_width", usual)] * (usual < self.keys.face_width)
        return [*super().narrower(), *far]

    def _duplex_sum(self) -> float:
        """Of the dedendum angles, at which the slot keeps its width."""
        keys, lean = self.keys, self.mean_distance * sin(self.beta) / self.cutter.radius
        if lean > 1:
            why = "the cutter is so small that the teeth would get deeper towards the apex"
            cures = self._other_cutter(), keys.setting("depth_taper", "uniform")
            raise keys.refuse("depth_taper", why, *cures)
        return (
            pi
            * keys.module
            * (1 - lean)
            / (2 * self.distance * tan(self.rack.alpha) * cos(self.beta))
        )

    def dedendum_angle(self, rack: BasicRack, shift: float, mate: BasicRack) -> float:
        if self.keys.depth_taper == "duplex":
            return self._duplex_sum() * (mate.addendum - shift) / (rack.addendum + mate.addendum)
        depth = self.mean_unit * (rack.dedendum - shift)
        return 0.0 if self.keys.depth_taper == "uniform" else atan(depth / self.mean_distance)

    @property
    def outer_dedendum(self) -> float:
        return self.mean_dedendum + self.middle * tan(self.pitch - self.root_angle)

    @property
    def normal_thickness(self) -> float:
        """s_mn = m_mn (π/2 + 2 x_sm + 2 x tan α)."""
        shifted = 2 * self.shift * self.mean_unit * tan(self.rack.alpha)
        return self.mean_module * (pi / 2 + 2 * self.keys.thickness_shift) + shifted

    def mean_height(self, level: float) -> float:
        """A modification keeps its depth below the tip, to the scale of the teeth."""
        return self.mean_addendum - (self.height(self.tip) - self.height(level)) * self.mean_scale

    @property
    def mean_rounding(self) -> float:
        return self.model_cut.root_radius * self.keys.rack_module

    @property
    def rounded_share(self) -> float:
        """Of the tool's rounding, by which its straight edge is shorter than the tool."""
        return 1 / cos(self.pitch - self.root_angle) - sin(self.rack.alpha)

    def _blades(self) -> dict[int, Cutter]:
        """Crowning curves the convex flank more, and the concave one less."""
        keys, radius = self.keys, self.cutter.radius
        if not keys.crowning:
            return {1: self.cutter, -1: self.cutter}
        per_mm = 2 * (cos(self.beta) / self.middle) ** 2 / cos(self.rack.alpha)
        if keys.crowning * per_mm * radius > 0.9:
            most = keys.crowning / 1000 if keys.crowning >= 1 else 0.9 / (per_mm * radius)
            raise too_large(keys, "crowning", most, "would straighten the concave flank")
        radii = {sense: 1 / (1 / radius + sense * keys.crowning * per_mm) for sense in (1, -1)}
        return {sense: Cutter(each, self.mean_distance, self.beta) for sense, each in radii.items()}

    def envelope(self, allowance: float) -> FaceMilled:
        keys, module, radius = self.keys, self.keys.rack_module, self.rack.root_radius
        if not keys.given("root_radius"):  # the mate's tips stay on the flank
            clearance = self.outer_dedendum - self.addendum(self.mate_rack, -self.shift, self.rack)
            radius = min(radius, clearance / (module * self.rounded_share))
        setting = Setting(
            keys.teeth,
            1 if keys.hand == "right" else -1,
            self.guide,
            keys.face_width,
            (self.tip, self.tip_angle),
            (self.guide.level(-self.outer_dedendum), self.root_angle),
            self.rack.alpha,
            (self.normal_thickness + allowance) / (keys.teeth * self.mean_module),
            self.cutter,
            self._blades(),
            module,
        )
        return FaceMilled(setting, tool_radius(keys, radius) * module)

    def slant_at(self, level: float, along: float) -> float:
        beta = self.cutter.spiral_angle(self.distance - along)
        return cos(atan(tan(beta) * self.size(level) / self.diameter))

    def module_at(self, along: float) -> float:
        return self.keys.module * self.guide.scale(along) * self.slant_at(self.pitch, along)

    def thickness(self, flank: Flank, level: float) -> float:
        assert isinstance(flank, MilledWall)
        halves = flank.half_at(level) + self._facing(flank).half_at(level)
        return self.across(level, 0.0, halves)

    def _facing(self, wall: MilledWall) -> Cut:
        return wall.gear.wall(-wall.sense * wall.gear.setting.hand, wall.along)

    def thicker_tips(self) -> list[Remedy]:
        keys = self.keys
        if keys.tip_diameter:
            lower = keys.vary_length("tip_diameter", keys.tip_diameter, 10 * keys.module)
            return [lower._replace(signs=(-1,), near=2 * keys.module)]
        return [Vary(keys.own("addendum"), round_down(self.rack.addendum, 2), 0.01, 0.5, (-1,))]

    def remedies(self) -> list[tuple[Keys, str, Remedy]]:
        keys, found = self.keys, super().remedies()
        own: list[tuple[Keys, str, Remedy]] = [
            (keys, "thickness_shift", Vary(keys.path("thickness_shift"), 0.0, 0.01)),
            (keys, "cutter_radius", self._other_cutter()),
        ]
        angle = keys, "pressure_angle", Vary("pressure_angle", keys.pressure_angle, 0.5, 10, (-1,))
        given = [each for each in own if keys.given(each[1])]
        narrower = [(keys, "face_width", each) for each in self.narrower()]
        later = [each for each in own if each not in given]
        return [*found[:-1], *given, *narrower, *later, self.shallower(), angle, found[-1]]

    def disc(self) -> Disc:
        tooth, width = self.tooth, self.keys.face_width
        roots, tips = (tooth.root_at(0.0), tooth.root_at(width)), (self.tip, tooth.tip_at(width))
        return turned_disc(self.keys, self.guide, roots, tips)

    def _chord(self) -> Inspection:
        """ISO 23509."""
        thickness, alpha, mean = (
            self.normal_thickness,
            self.rack.alpha,
            self.diameter * self.mean_scale,
        )
        half = thickness * (1 - (sin(self.beta) * cos(alpha)) ** 2) * cos(self.pitch) / mean
        if not self.mean_height(self.gauge_top) > 0 or not self._flanks_cross_pitch_cone():
            text = "The pitch cone misses the plain flank, so the chord cannot be measured."
            self.note("chord-unmeasurable", text)
        upper, lower = (each * cos(alpha) / cos(alpha - half) for each in self.fit.allowance)
        half = max(half, 1e-12)
        return Inspection(
            chordal_thickness=thickness * sin(half) / half,
            chordal_height=self.mean_addendum
            + thickness * cos(self.pitch) * sin(half / 2) ** 2 / half,
            chordal_thickness_allowance=(upper, lower),
        )

    def _flanks_cross_pitch_cone(self) -> bool:
        return all(self.tooth.section(side, self.middle).cut.form < self.pitch for side in (-1, 1))

    def figures(self) -> Iterator[Figures]:
        keys = self.keys
        outer, inner = (degrees(self.cutter.spiral_angle(each)) for each in self.ends)
        yield from (self._chord(), *self.cone_figures())
        yield Teeth(
            normal_module=self.mean_module,
            transverse_pressure_angle=degrees(self.alpha_t),
            spiral_angle=keys.spiral_angle,
            outer_spiral_angle=outer,
            inner_spiral_angle=inner,
            hand=keys.hand,
            cutter_radius=self.cutter.radius,
        )
        yield Sizes(
            tooth_thickness=self.normal_thickness,
            mean_cone_distance=self.mean_distance,
            mean_diameter=self.diameter * self.mean_scale,
            mean_addendum=self.mean_addendum,
            mean_dedendum=self.mean_dedendum,
        )
