"""One gear while it is calculated: its cuts, its tooth and its blank."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from math import radians

from gearcad.advice import Remedy
from gearcad.calc.advised import Advised
from gearcad.calc.allowances import thickness_fit
from gearcad.calc.basic_rack import stated_rack
from gearcad.calc.body.fitting_in import least_wall, too_large
from gearcad.calc.body.making import Made, make_blank
from gearcad.calc.body.turning import Disc
from gearcad.calc.cut import Cut, Flank, Uncuttable
from gearcad.calc.flanks import form_tip, modified
from gearcad.calc.guide import Guide
from gearcad.calc.parts import Pose
from gearcad.calc.tooth import Modification, Tooth
from gearcad.figures.gear import Figures, Limits, Load
from gearcad.spec.keys import Keys

NO_LIMITS, NO_LOAD = Limits(), Load()


class Member(Advised):
    """One gear of a design."""

    base_arm: float  # mm along the line of action for one unit of a half thickness
    phase = 0.0
    has_body = True  # or else it is a further gear on the blank of the one before it

    def __init__(self, keys: Keys, shift: float, diameter: float, guide: Guide) -> None:
        """`diameter` is the one by which tolerances are looked up."""
        super().__init__(keys, shift, guide)
        self.diameter, self.beta = diameter, radians(keys.helix_angle)
        self.fit = thickness_fit(keys, diameter)
        self.notes += self.fit.notes
        # What the set tells it.
        self.load = NO_LOAD
        self.single_contact: float | None = None  # the level of its outer point
        self.poses: tuple[Pose, ...] = (Pose(keys.role),)

    @abstractmethod
    def make_cut(self, allowance: float) -> Cut: ...

    @abstractmethod
    def disc(self) -> Disc: ...

    @abstractmethod
    def figures(self) -> Iterable[Figures]:
        """Those of this shape of gear; it notes its findings on the way."""

    def twist(self) -> float:
        return 0.0

    @property
    def flank(self) -> Flank:
        return self.cut

    @cached_property
    def cut(self) -> Cut:
        with self.cutting():
            return self.make_cut(0.0)

    @cached_property
    def model_cut(self) -> Cut:
        if not self.fit.modelled:
            return self.cut
        with self.cutting(thinned=True):
            return self.make_cut(self.fit.modelled)

    @contextmanager
    def cutting(self, thinned: bool = False, where: str = "") -> Iterator[None]:
        """Refuses the design if the tool fails."""
        try:
            yield
        except Uncuttable as fault:
            thinned = thinned and bool(self.cut)  # or else the nominal tooth is refused
            why = f"{where} {fault}".lstrip()
            raise self.unsound(why, thinned, blamed=fault.blamed) from None

    def tip_thicknesses(self) -> tuple[float, float]:
        """The nominal one and the solid's, in the middle of the face."""
        nominal = model = self.thickness(self.cut, self.tip)
        if self.model_cut is not self.cut:
            model = self.thickness(self.model_cut, self.tip)
        if self.gauge_top == self.tip:
            return nominal, model
        left = self.tooth.profile[-1].at(1)[1] / self.model_cut.half_at(self.tip)
        return nominal - (1 - left) * model, left * model

    def thinnest_land(self, usual: float) -> tuple[float, float]:
        """The tip's least thickness, and the module there. `usual` is that in mid-face."""
        return usual, self.keys.module

    @property
    def outside(self) -> float:
        """The size of the blank over the teeth."""
        return self.size(self.tip)

    def missing_depth(self) -> float:
        """In mm, by which the root falls short of the basic rack's."""
        return (stated_rack(self.keys).dedendum - self.rack.dedendum) * self.keys.rack_module

    def limits(self) -> Limits:
        return NO_LIMITS

    def note_undercut(self, limits: Limits, *others: Remedy) -> None:
        practical = limits.practical_min_profile_shift
        slight = practical is not None and self.shift + self.thinning_shift >= practical - 1e-9
        text = f"The teeth are {'slightly ' * slight}undercut{', which practice accepts' * slight}."
        if not self.cut.undercut:
            text += " The deeper cut that thins them does it."
        self.note("undercut", text, *self.freeing_shift(limits), *others)

    def _unmodified(self) -> Tooth:
        keys, plain = self.keys, Modification(self.tip, self.tip)
        if keys.groove_width > keys.face_width - 2 * least_wall(keys):
            raise too_large(keys, "groove_width", keys.face_width / 3, "leaves no teeth")
        profile = self.model_cut, self.guide, keys.teeth, keys.module, self.tip
        face = self.twist(), keys.herringbone, keys.groove_width, self.phase
        return Tooth(*profile, keys.face_width, plain, *face)

    @cached_property
    def form_tip(self) -> float:
        """The level at which the flank ends. Like all that follows, it needs the final tip."""
        return form_tip(self.keys, self._unmodified()) if self.keys.tip_chamfer else self.tip

    @cached_property
    def tooth(self) -> Tooth:
        return modified(self.keys, self._unmodified(), self.base_arm, self.single_contact)

    @property
    def gauge_top(self) -> float:
        """The level below which a gauge must touch."""
        return self.tooth.modification.relief_start

    @property
    def chord_level(self) -> float:
        """The reference circle, unless a modification reaches down to it."""
        modified_there = self.gauge_top <= self.pitch < self.tip
        return (self.model_cut.form + 3 * self.gauge_top) / 4 if modified_there else self.pitch

    @cached_property
    def made(self) -> Made:
        deepest_root = min(self.limit_cuts[1].root, self.model_cut.root)
        made = make_blank(self.keys, self.tooth, self.disc(), deepest_root)
        for rim, remedy in made.rims:
            self.check_rim(rim, remedy)
        self.notes += made.notes
        return made

    def cut_by_its_tool(self, allowance: float) -> Cut:
        """As the tool that the sheet states leaves it, when it is fed to this allowance."""
        return self.make_cut(allowance)

    @cached_property
    def limit_cuts(self) -> tuple[Cut, Cut]:
        """At the upper and at the lower allowance, or as near as the tool gets."""

        def nearest(allowance: float) -> Cut:
            for share in (1, 0.75, 0.5, 0.25):
                with suppress(Uncuttable):
                    return self.cut_by_its_tool(share * allowance + (1 - share) * self.fit.modelled)
            return self.model_cut

        upper, lower = self.fit.allowance
        return nearest(upper), nearest(lower)
