"""A gear's size and shift, its notes, and the remedies that are offered for its faults."""

from abc import ABC, abstractmethod

from gearcad.advice import Change, Note, Options, Remedy, Unsound, Vary
from gearcad.calc.basic_rack import basic_rack
from gearcad.calc.cut import Cut, Flank
from gearcad.calc.guide import Guide
from gearcad.figures.gear import Limits
from gearcad.numeric import find_root, round_down, round_up
from gearcad.spec.keys import Keys
from gearcad.standards import materials

_GRAVE = ("thin-tip", "interference", "tip-collision", "low-contact-ratio", "negative-backlash")


def treatment_of(keys: Keys) -> str | None:
    listed = materials.find(keys.material, keys.treatment) if keys.material else None
    if listed:
        return None if listed.treatment == "none" else listed.treatment
    return keys.treatment


def thinnest_tip(keys: Keys) -> float:
    """In modules. A thin hardened tip is hard all through, and cracks."""
    return 0.4 if materials.is_hardened(treatment_of(keys)) else 0.2


class Advised(ABC):
    """What advice needs to know of a `Member`. Its mates may shorten its tip."""

    standard_tip: float
    tip: float

    def __init__(self, keys: Keys, shift: float, guide: Guide) -> None:
        self.keys, self.shift, self.rack = keys, shift, basic_rack(keys)
        self.guide, self.pitch = guide, guide.pitch
        self.notes: list[Note] = []
        # The keys from which the shift was solved, and so the ones to change.
        self.shift_source: tuple[Keys, str, Remedy] | None = None
        # The gears whose shifts must move with this one's, and in which sense.
        self.coupled: list[tuple[Advised, int]] = []

    @abstractmethod
    def size(self, level: float) -> float:
        """The diameter at a level; of a rack, the height above its back."""

    @abstractmethod
    def thickness(self, flank: Flank, level: float) -> float:
        """The normal tooth thickness at a level, in mm."""

    def height(self, level: float) -> float:
        return self.guide.height(level)

    def note(self, code: str, text: str, *remedies: Remedy) -> None:
        self.notes.append(Note(code, self.keys.role, text, remedies, grave=code in _GRAVE))

    def remark(self, code: str, text: str, *remedies: Remedy) -> None:
        self.notes.append(Note(code, self.keys.role, text, remedies, remark=True))

    def shifting_to(self, *shifts: float) -> Options:
        """The remedy of another shift, with the given ones that must follow it."""
        changes: list[Change] = []
        for shift in shifts:
            own = {self.keys.own("profile_shift"): round(shift, 6) + 0.0}
            others = {
                mate.keys.own("profile_shift"): round(mate.shift + sense * (shift - self.shift), 6)
                for mate, sense in self.coupled
                if mate.keys.given("profile_shift")
            }
            changes += [others] * bool(others and not self.keys.given("profile_shift"))
            changes.append(own | others)
        return Options(changes)

    def shift_for_tip(self) -> list[Remedy]:
        """A tip that is given tells of a shift that is not."""
        if not self.keys.tip_diameter or self.keys.given("profile_shift"):
            return []
        rise = (self.height(self.tip) - self.height(self.standard_tip)) / self.keys.rack_module
        return [self.shifting_to(round(self.shift + rise, 4))] * (abs(rise) < 2)

    def tips_at(self, level: float, near: float = 0.01) -> list[Remedy]:
        """The remedies of a tip at this level, or up to `near` modules lower."""
        keys, found = self.keys, []
        if not keys.shape.straight:
            step, inside = 0.001 if near < 0.1 else keys.module / 100, keys.shape.inward
            size = (round_up if inside else round_down)(self.size(level))
            signs = (1,) if inside else (-1,)
            found.append(Vary(keys.own("tip_diameter"), size, step, 2 * near * keys.module, signs))
        if not keys.tip_diameter and (keys.shape.straight or keys.shape.conical):
            drop = (self.height(self.standard_tip) - self.height(level)) / keys.rack_module
            addendum = round_down(self.rack.addendum - drop, 2)
            found.insert(0, Vary(keys.own("addendum"), addendum, 0.01, near, (-1,)))
        return list(found)

    def topping(self, cut: Cut) -> list[Remedy]:
        """The remedies of a tip so low that it is thick enough."""
        least = thinnest_tip(self.keys) * self.keys.module
        level = find_root(lambda at: self.thickness(cut, at) - least, cut.form, self.tip)
        high_enough = self.height(level) > self.height(self.tip) - self.keys.module
        return self.tips_at(level)[:1] if high_enough and level > cut.form else []

    def remedies(self) -> list[tuple[Keys, str, Remedy]]:
        """The keys that can spoil a tooth, each with the search for a better value."""
        keys = self.keys
        found: list[tuple[Keys, str, Remedy]] = []
        if keys.tip_diameter:
            standard = keys.vary_length("tip_diameter", self.size(self.standard_tip), keys.module)
            found += [(keys, "tip_diameter", each) for each in (*self.shift_for_tip(), standard)]
        if self.shift_source:
            found.append(self.shift_source)
        elif not keys.shape.straight:
            found.append((keys, "profile_shift", Vary(keys.own("profile_shift"), self.shift, 0.01)))
        found += [
            (keys, "addendum", Vary(keys.own("addendum"), self.rack.addendum, 0.01)),
            (keys, "dedendum", Vary(keys.own("dedendum"), self.rack.dedendum, 0.01)),
        ]
        found.sort(key=lambda each: not each[0].given(each[1]))
        teeth = keys, "teeth", Vary(keys.own("teeth"), keys.teeth, 1, max(4, keys.teeth / 4))
        return [*found, teeth]

    def shallower(self) -> tuple[Keys, str, Remedy]:
        """The remedy of stub teeth, for the whole set unless this gear has its own depth."""
        depths = {
            self.keys.paths.get(n, n): getattr(self.rack, n) for n in ("addendum", "dedendum")
        }
        stubs = [
            {p: round(d * share / 20, 2) for p, d in depths.items()} for share in range(19, 9, -1)
        ]
        return self.keys, "dedendum", Options(stubs)

    def unsound(
        self, why: str, thinned: bool = False, *first: Remedy, blamed: tuple[str, ...] = ()
    ) -> Unsound:
        keys, found = self.keys, sorted(self.remedies(), key=lambda each: each[1] not in blamed)
        if thinned and keys.backlash:
            less = keys.vary_length("backlash", min(keys.backlash, 3 * keys.module), keys.module)
            found.insert(0, (keys, "backlash", less))
        elif thinned:
            found.insert(0, (keys, "model_thickness", keys.setting("model_thickness", "nominal")))
        owner, name, _ = next(e for e in found if e[0].given(e[1]) or e[1] in blamed[-1:])
        whose = "" if keys.role == "gear" else f" on the {keys.role}"
        remedies = *first, *(each[2] for each in found)
        path, value = owner.path(name), owner.value(name)
        cause, milder = (why, keys.role), ("thin-tip", keys.role)
        return Unsound(path, value, why + whose, *remedies, cause=cause, milder=milder)

    def shorten_tip(self, level: float, why: str, *keeping_it: Remedy) -> None:
        """Lowers the tip, unless it was given. `keeping_it` are remedies that make room for it."""
        keys, old, new = self.keys, self.size(self.tip), self.size(level)
        if abs(new - old) < min(0.001, keys.module / 1000):
            return
        if keys.tip_diameter:
            remedies = *keeping_it, *self.tips_at(level)
            self.note("interference", f"The tip {why}.", *remedies)
            return
        self.tip = level
        what = "height" if keys.shape.straight else "diameter"
        digits = 3 if abs(new - old) >= 0.001 else 5
        text = (
            f"The tip {why}, so its {what} is {'opened' if new > old else 'shortened'} from"
            f" {old:.{digits}f} to {new:.{digits}f} mm."
        )
        self.note("tip-shortened", text, *keeping_it, *self.tips_at(level))

    def freeing_shift(self, limits: Limits) -> list[Remedy]:
        """The remedy of the least shift that frees the solid's tooth of undercut."""
        if limits.min_profile_shift is None:
            return []
        least = round_up(limits.min_profile_shift - self.thinning_shift)
        return [self.shifting_to(*(least + more for more in (0, 0.001, 0.005, 0.02)))]

    @property
    def thinning_shift(self) -> float:
        """What the solid's allowance adds to the shift, where the tool is fed deeper for it."""
        return 0.0

    def check_rim(self, rim: float, remedy: Remedy) -> None:
        depth = self.keys.rack_module * (self.rack.addendum + self.rack.dedendum)
        if rim < depth:
            text = f"The rim under the teeth is {rim:.3f} mm, less than their depth of"
            self.note("thin-rim", f"{text} {depth:.3f} mm, and may break first.", remedy)
