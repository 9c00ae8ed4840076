"""The gear that a sheet is about, with all that its drawing reads."""

from typing import NamedTuple

from gearcad.calc.parts import Part
from gearcad.calc.results import Design, Gear, Mesh, parts_of, stem_of
from gearcad.drawings.language import Language


class Subject(NamedTuple):
    design: Design
    gear: Gear
    part: Part
    language: Language

    @property
    def meshes(self) -> list[Mesh]:
        return [mesh for mesh in self.design.meshes if self.gear.name in mesh.gears]

    @property
    def mates(self) -> list["Subject"]:
        names = [name for mesh in self.meshes for name in mesh.gears if name != self.gear.name]
        parts = {part.keys.role: part for part in parts_of(self.design)}
        return [self._replace(gear=self.design[name], part=parts[name]) for name in names]

    @property
    def number(self) -> str:
        """The drawing number; without one, the name of the files stands in."""
        return self.part.keys.drawing_number or stem_of(self.design, self.part)

    @property
    def kind(self) -> str:
        keys = self.part.keys
        word = "double_helical" if keys.herringbone else "helical" if keys.helix_angle else "spur"
        return self.language.words[word if keys.shape == "external" else keys.shape]

    @property
    def hand(self) -> str | None:
        gear, words = self.gear, self.language.words
        if gear.hand and gear.herringbone:
            return f"{words['herringbone']}, {words[gear.hand]}"
        return gear.hand and words[gear.hand]

    def tip_pattern(self, pattern: str) -> str:
        gear = self.gear
        return f"{pattern} {gear.tip_tolerance or self.language.allowances(*gear.tip_allowance)}"


def subject_of(design: Design, part: Part) -> Subject:
    return Subject(design, design[part.keys.role], part, Language(part.keys.language))
