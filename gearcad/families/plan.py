"""Calculates each row, and sees that no two write the same file."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gearcad.calc.results import Design
from gearcad.errors import DesignError, refusal
from gearcad.families.rows import Row
from gearcad.files.options import planned_files


class Checked(NamedTuple):
    row: Row
    design: Design | None
    error: str = ""


def _as_filed(name: str) -> str:
    """Windows and macOS take names for the same that differ only so."""
    return unicodedata.normalize("NFC", name).casefold()


def checked(rows: Iterable[Row], formats: Sequence[str]) -> Iterator[Checked]:
    taken: dict[str, int] = {}
    for row in rows:
        try:
            design = row.design()
            name = _as_filed(design.name) + "/"  # no file's name ends so
            claims = [name, *map(_as_filed, planned_files(design, formats))]
            if clash := next(filter(taken.__contains__, claims), None):
                what = "has the same name" if clash == name else f"writes {clash} too"
                advice = "Give it a name of its own, or a pattern that holds the keys that differ."
                raise refusal("name", design.name, f"row {taken[clash]} {what}", advice)
        except DesignError as error:
            yield Checked(row, None, row.explain(error))
        else:
            taken.update(dict.fromkeys(claims, row.number))
            yield Checked(row, design)
