"""The stages that every shape of gear passes through."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from math import pi, radians
from typing import Any

from gearcad.calc.allowances import accuracy_figures, thickness_fit
from gearcad.calc.basic_rack import PRINTED, basic_rack
from gearcad.calc.cuts.cut import Cut, Flank, Uncuttable
from gearcad.calc.holes import hole_figures
from gearcad.calc.numeric import find_root, round_down, round_up
from gearcad.calc.parts import Body, Part, Pose
from gearcad.calc.remedies import Options, Remedy, Unsound, Vary, vary_length
from gearcad.calc.results import Finding, Gear
from gearcad.errors import nearest_words
from gearcad.spec.keys import Keys
from gearcad.standards import materials

Figures = dict[str, Any]

POINTED = 0.005  # modules; a tip or a neck thinner than this has no width to speak of


def treatment_of(keys: Keys) -> str | None:
    listed = materials.find(keys.material, keys.treatment) if keys.material else None
    if listed:
        return None if listed.treatment == "none" else listed.treatment
    return keys.treatment


def thinnest_tip(keys: Keys) -> float:
    """In modules. A thin hardened tip is hard all through, and cracks."""
    return 0.4 if materials.is_hardened(treatment_of(keys)) else 0.2


class Member(ABC):
    """One gear of a design. Its mates may shorten its tip before it is finished."""

    pitch: float  # the level of the reference circle, line or cone
    standard_tip: float
    tip: float

    def __init__(self, keys: Keys, shift: float, diameter: float) -> None:
        """`diameter` is the one by which tolerances are looked up."""
        self.keys, self.shift, self.diameter = keys, shift, diameter
        self.beta = radians(keys.helix_angle)
        self.rack = basic_rack(keys)
        self.fit = thickness_fit(keys, diameter)
        self.findings = [Finding(code, keys.role, text) for code, text in self.fit.remarks]
        self.extra: Figures = {}  # figures that depend on the set
        self.poses: tuple[Pose, ...] = (Pose(keys.role),)
        # The keys from which the shift was solved, and so the ones to change.
        self.shift_source: tuple[Keys, str, Remedy] | None = None

    @abstractmethod
    def make_cut(self, allowance: float) -> Cut: ...

    @abstractmethod
    def size(self, level: float) -> float:
        """The diameter at a level; of a rack, the height above its back."""

    @abstractmethod
    def thickness(self, flank: Flank, level: float) -> float:
        """The normal tooth thickness at a level, in mm."""

    @abstractmethod
    def make_body(self) -> Body: ...

    @abstractmethod
    def volume(self, body: Body) -> float: ...

    @abstractmethod
    def figures(self, body: Body) -> Figures:
        """The figures of this shape of gear; it notes its findings on the way."""

    def height(self, level: float) -> float:
        """Above the reference circle, line or cone, in mm."""
        return level - self.pitch

    @property
    def flank(self) -> Flank:
        return self.cut

    @cached_property
    def cut(self) -> Cut:
        return self.attempt(lambda: self.make_cut(0.0))

    @cached_property
    def model_cut(self) -> Cut:
        allowance = self.fit.modelled
        return self.attempt(lambda: self.make_cut(allowance), True) if allowance else self.cut

    def attempt(self, make: Callable[[], Cut], thinned: bool = False) -> Cut:
        try:
            return make()
        except Uncuttable as fault:
            raise self.unsound(str(fault), thinned) from None

    def note(self, code: str, message: str) -> None:
        self.findings.append(Finding(code, self.keys.role, message))

    def remedies(self) -> list[tuple[Keys, str, Remedy]]:
        """The keys that can spoil a tooth, each with the search for a better value."""
        keys = self.keys
        found: list[tuple[Keys, str, Remedy]] = []
        if keys.tip_diameter:
            standard = vary_length(keys, "tip_diameter", self.size(self.standard_tip), keys.module)
            found.append((keys, "tip_diameter", standard))
        if self.shift_source:
            found.append(self.shift_source)
        elif keys.shape != "rack":
            found.append((keys, "profile_shift", Vary(keys.own("profile_shift"), self.shift, 0.01)))
        found += [
            (keys, "addendum", Vary(keys.own("addendum"), self.rack.addendum, 0.01)),
            (keys, "dedendum", Vary(keys.own("dedendum"), self.rack.dedendum, 0.01)),
            (keys, "teeth", Vary(keys.own("teeth"), keys.teeth, 1)),
        ]
        return sorted(found, key=lambda each: not each[0].given(each[1]))

    def unsound(self, why: str, thinned: bool = False) -> Unsound:
        keys, found = self.keys, self.remedies()
        if thinned and keys.backlash:
            less = vary_length(keys, "backlash", min(keys.backlash, 3 * keys.module), keys.module)
            found.insert(0, (keys, "backlash", less))
        elif thinned:
            nominal = Options([{keys.own("model_thickness"): "nominal"}])
            found.insert(0, (keys, "model_thickness", nominal))
        blamed, name, _ = found[0]
        whose = "" if keys.role == "gear" else f" on the {keys.role}"
        return Unsound(blamed, name, why + whose, *(each[2] for each in found), cause=why)

    def shorten_tip(self, level: float, why: str) -> None:
        """Lowers the tip, unless it was given."""
        old, new = self.size(self.tip), self.size(level)
        safe = round_up(new) if new > old else round_down(new)
        path = self.keys.own("tip_diameter")
        if self.keys.tip_diameter:
            self.note("interference", f"The tip {why}. Try {path} = {safe:g}.")
            return
        self.tip = level
        what = "height" if self.keys.shape == "rack" else "diameter"
        message = (
            f"The tip {why}, so its {what} is shortened from {old:.3f} to {new:.3f} mm."
            " More teeth or a profile shift on the smaller gear would keep the whole tip."
        )
        self.note("tip-shortened", message)

    def check_tooth(self, cut: Cut, thinned: bool) -> None:
        least = POINTED * self.keys.module
        roll = cut.roll_at(self.tip)
        if self.height(self.tip) - self.height(cut.form) < least:
            raise self.unsound("no working flank is left below the tip", thinned)
        if abs(cut.flank(roll)[0] - self.tip) > 1e-9 * (1 + abs(self.tip)):
            raise self.unsound("the flank's curve ends below the tip", thinned)
        if self.thickness(cut, self.tip) < least:
            raise self.unsound("the tooth comes to a point", thinned)
        if cut.neck() * self.size(cut.form) < 4 * least:
            raise self.unsound("the undercut severs the tooth", thinned)
        if cut.flank(roll)[1] >= cut.half_pitch:
            raise self.unsound("the teeth run into each other", thinned)

    def _check_tip(self, thickness: float) -> None:
        keys, factor = self.keys, thinnest_tip(self.keys)
        least = factor * keys.module
        if thickness >= least:
            return
        level = find_root(lambda at: self.thickness(self.cut, at) - least, self.cut.form, self.tip)
        size = (round_up if keys.shape == "ring" else round_down)(self.size(level))
        cure = f"less profile shift, or {keys.own('tip_diameter')} = {size:g}"
        message = (
            f"The tip is {thickness:.3f} mm thick, less than {factor:g} modules ({least:.3f} mm)."
            f" Try {'a smaller addendum' if keys.shape == 'rack' else cure}."
        )
        self.note("thin-tip", message)

    def _check_rounding(self) -> None:
        keys, taken = self.keys, self.model_cut.root_radius
        if keys.given("root_radius") and taken < keys.root_radius - PRINTED:
            message = (
                f"The tool's tip has no room for a radius of {keys.root_radius:g} modules, and gets"
                f" its full round. Try {keys.own('root_radius')} = {round_down(taken):g}."
            )
            self.note("full-round", message)

    def note_undercut(self, limits: Figures, other_cure: str) -> None:
        slight = self.shift >= limits["practical_min_profile_shift"] - 1e-9
        message = (
            f"The teeth are {'slightly ' * slight}undercut{', which practice accepts' * slight}."
            f" Try {self.keys.own('profile_shift')} = {round_up(limits['min_profile_shift']):g},"
            f" or {other_cure}."
        )
        self.note("undercut", message)

    def check_rim(self, rim: float, advice: str) -> None:
        depth = self.keys.module * (self.rack.addendum + self.rack.dedendum)
        if rim < depth:
            message = f"The rim under the teeth is {rim:.3f} mm, less than their depth of"
            self.note("thin-rim", f"{message} {depth:.3f} mm, and may break first. Try {advice}.")

    def _material_figures(self, body: Body) -> Figures:
        keys = self.keys
        listed = materials.treatments(keys.material) if keys.material else []
        density = keys.density or (materials.density(keys.material) if keys.material else None)
        if keys.material and not density:
            nearest = ", ".join(nearest_words(keys.material, materials.all_names(), 3))
            message = (
                f'The material "{keys.material}" is not listed (nearest: {nearest}), so there is'
                f" no mass. Set {keys.own('density')} in g/cm3 for one."
            )
            self.note("unknown-material", message)
        return {
            "material": listed[0].name if listed else keys.material,
            "treatment": treatment_of(keys),
            "mass": density * self.volume(body) / 1e6 if density else None,
        }

    def check(self) -> None:
        self.check_tooth(self.cut, False)
        if self.model_cut is not self.cut:
            self.check_tooth(self.model_cut, True)

    @cached_property
    def body(self) -> Body:
        return self.make_body()

    def finish(self) -> tuple[Gear, Part]:
        keys, body = self.keys, self.body
        tip_thickness = self.thickness(self.cut, self.tip)
        self._check_tip(tip_thickness)
        self._check_rounding()
        altered = self.height(self.tip) - self.height(self.standard_tip)
        figures: Figures = {
            "teeth": keys.teeth,
            "module": keys.module,
            "pressure_angle": keys.pressure_angle,
            "face_width": keys.face_width,
            "profile_shift": self.shift + 0.0,
            "addendum": self.rack.addendum,
            "dedendum": self.rack.dedendum,
            "root_radius": self.model_cut.root_radius,
            "tooth_depth": self.height(self.tip) - self.height(self.cut.root),
            "tip_alteration": min(round(altered, 11), 0.0) + 0.0,
            "tip_thickness": tip_thickness,
            "thickness_tolerance": self.fit.series,
            "thickness_allowance": self.fit.allowance,
            "model_thickness": self.fit.model,
        }
        if keys.shape != "rack":
            figures |= {
                "reference_diameter": self.diameter,
                "tip_diameter": keys.tip_diameter or self.size(self.tip),
                "root_diameter": self.size(self.cut.root),
                "root_form_diameter": self.size(self.cut.form),
                "model_root_diameter": self.size(self.model_cut.root),
            }
        figures |= self.figures(body) | hole_figures(keys, body.hole) | self.extra
        figures |= accuracy_figures(keys, self.diameter, self.size(self.tip))
        figures |= self._material_figures(body)
        figures["transverse_pitch"] = pi * figures["transverse_module"]
        part = Part(keys, self.model_cut, self.tip, self.pitch, body, self.poses)
        return Gear(name=keys.role, **figures), part
