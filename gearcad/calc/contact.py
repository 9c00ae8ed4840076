"""What every mesh has: a path of contact, and tips that must clear the mate's fillet."""

from abc import ABC, abstractmethod
from math import cos
from typing import Any

from gearcad.calc.members.member import Member
from gearcad.calc.numeric import find_root, spread
from gearcad.calc.parts import Action
from gearcad.calc.remedies import Unsound
from gearcad.calc.results import Mesh, Pair

LOW_CONTACT_RATIO = 1.1
# Roll, in modules, by which a tip may pass the form circle: it then enters the fillet by less
# than a ten-thousandth of a module. Rack A's own straight edge falls that short of its addendum.
GRAZE = 0.01


class Contact(ABC):
    """Two gears in mesh. *Reach* is the roll from the pitch point towards a gear's own tip."""

    first: Member
    second: Member
    pitch_levels: Pair
    roll_unit = 1.0  # mm for one unit of roll

    @abstractmethod
    def swing(self, gear: Member, mate: Member, mate_tip: float, level: float) -> float | None:
        """How far from the middle of the gear's gap the mate's tip corner crosses a level."""

    @abstractmethod
    def apart(self) -> Unsound:
        """The refusal for teeth that do not touch."""

    @abstractmethod
    def figures(self, action: Action) -> dict[str, Any]: ...

    def _pitch_roll(self, gear: Member) -> float:
        return gear.flank.roll_at(self.pitch_levels[gear is self.second])

    def reach(self, gear: Member, level: float) -> float:
        return gear.flank.roll_at(level) - self._pitch_roll(gear)

    def level(self, gear: Member, reach: float) -> float:
        return gear.flank.flank(self._pitch_roll(gear) + reach)[0]

    def clear_tips(self) -> None:
        self._clear(self.second, self.first)
        self._clear(self.first, self.second)

    def _clear(self, mate: Member, gear: Member) -> None:
        """Shortens the mate's tip where it reaches the gear's fillet or root."""
        room = -self.reach(gear, gear.cut.form)
        graze = 0.0 if mate.keys.shape == "ring" else GRAZE * gear.keys.module / self.roll_unit
        if self.reach(mate, mate.tip) <= room + graze + 1e-9:
            return
        level = self.level(mate, room)
        if gear.cut.undercut and mate.keys.shape != "ring":
            # An undercut leaves room below the flank; the path of the tip's corner decides.
            if self._overlap(gear, mate, mate.tip) <= 0:
                return
            level = find_root(lambda tip: self._overlap(gear, mate, tip), level, mate.tip)
        why = f"reaches the fillet of the {gear.keys.role}"
        if gear.keys.shape == "external" and self.reach(mate, mate.tip) > self._pitch_roll(gear):
            why += " and passes its base circle (involute interference)"
        mate.shorten_tip(level, why)

    def _overlap(self, gear: Member, mate: Member, tip: float) -> float:
        """In mm; positive where a tip at this level cuts into the gear."""
        cut, module = gear.cut, gear.keys.module
        depth = mate.height(tip) - mate.height(self.pitch_levels[mate is self.second])
        depth -= gear.height(self.pitch_levels[gear is self.second]) - gear.height(cut.root)
        for level, half in map(cut.fillet, spread(0, cut.fillet_end, 16)):
            if (swing := self.swing(gear, mate, tip, level)) is not None:
                depth = max(depth, (swing + half - cut.half_pitch) * gear.size(level) / 2)
        return depth - 1e-5 * module

    def action(self) -> Action:
        first, second = self.first, self.second
        approach = min(self.reach(second, second.tip), -self.reach(first, first.cut.form))
        recess = min(self.reach(first, first.tip), -self.reach(second, second.cut.form))
        if approach + recess <= 0:
            raise self.apart()
        mate_roll = None if second.keys.shape == "rack" else self._pitch_roll(second)
        return Action(approach, recess, (self._pitch_roll(first), mate_roll))

    def finish(self, action: Action) -> Mesh:
        first, second, figures = self.first, self.second, self.figures(action)
        ratio = figures["transverse_contact_ratio"]
        total = ratio + figures["overlap_ratio"]
        if ratio < LOW_CONTACT_RATIO:
            message = (
                f"The transverse contact ratio with the {second.keys.role} is {ratio:.3f}, below"
                f" {LOW_CONTACT_RATIO}{', so the drive is not continuous' * (total < 1)}. Try more"
                " teeth, a smaller sum of shifts, or a shift that removes undercut."
            )
            first.note("low-contact-ratio", message)
        least, most = figures["backlash"]
        if least < -1e-9:
            message = (
                f"The least backlash with the {second.keys.role} is {least:.3f} mm, so the mesh may"
                " jam. Try more backlash, thinner teeth or a finer centre_distance_tolerance."
            )
            first.note("negative-backlash", message)
        to_normal = cos(first.rack.alpha) * cos(first.beta)
        shift_sum = round(first.shift + second.shift, 12) + 0.0
        shifted = max(abs(first.shift), abs(second.shift)) > 1e-9
        return Mesh(
            gears=(first.keys.role, second.keys.role),
            shift_type="V" if abs(shift_sum) > 1e-9 else "VN" if shifted else "N",
            profile_shift_sum=shift_sum,
            total_contact_ratio=total,
            normal_backlash=(least * to_normal, most * to_normal),
            **figures,
        )

    def thinning(self) -> Pair:
        """The least and the most that both gears' allowances take, in the transverse section."""
        upper, lower = (
            -(a + b) / cos(self.first.beta)
            for a, b in zip(self.first.fit.allowance, self.second.fit.allowance, strict=True)
        )
        return upper, lower
