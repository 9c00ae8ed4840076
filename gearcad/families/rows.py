"""One row of a family, whatever it was read from."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from gearcad.calc.design import design_from
from gearcad.calc.results import Design
from gearcad.errors import DesignError
from gearcad.figures.results import keys_of
from gearcad.solids.trial import try_building

MOST_ROWS = 100_000
LARGEST_MB = 50


def too_many(source: object) -> DesignError:
    why = f"has more than {MOST_ROWS:,} parts, the limit of a family"
    return DesignError(f"{source}: {why}. Split it.")


@dataclass(frozen=True, slots=True)
class Row:
    number: int  # as a spreadsheet shows it
    default_name: str
    given: Mapping[str, Any] | Design  # keys by path
    columns: Mapping[str, str] = field(default_factory=dict)  # each path's letter
    fault: DesignError | None = None  # found in reading it

    def design(self) -> Design:
        if self.fault:
            raise self.fault
        if not isinstance(self.given, Design):
            return design_from({"name": self.default_name, **self.given}, try_building)
        named = "name" in keys_of(self.given)
        return self.given if named else replace(self.given, name=self.default_name)

    def explain(self, error: DesignError) -> str:
        """The message, with the row and the cell that it is about."""
        path = error.key or ""
        column = self.columns.get(path) or self.columns.get(path.rpartition(".")[2])
        cell = f", column {column} (cell {column}{self.number})" if column else ""
        return f"row {self.number}{cell}: {error}"
