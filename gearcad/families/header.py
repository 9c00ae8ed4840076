"""Finds the header of a table among its title rows, and the key of each column."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from gearcad.errors import DesignError, spell
from gearcad.spec.declaration import plain_name
from gearcad.spec.keys import ROLES
from gearcad.spec.paths import PATHS, find_path
from gearcad.spec.values import INCHES, is_unit

TITLE_ROWS = 50  # that may stand above the header
Line = tuple[int, Sequence[object]]  # its number in the spreadsheet, and its cells
_BRACKETED = re.compile(r"(.*?)\s*[\[(]([^\[\]()]*)[\])]")
_TRAILING = re.compile(r"(.*?)[\s_/,]+(?:in )?([^\s_,]+)")
_OTHER_UNITS = (*INCHES, "m", "cm", "rad", "mil", "thou")


def letter(index: int) -> str:
    """A column's name in a spreadsheet.

    >>> letter(0), letter(26)
    ('A', 'AA')
    """
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def is_empty(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _known(name: str) -> str | None:
    name = plain_name(name)
    return next((each for each in (name, name.replace("_", ".", 1)) if each in PATHS), None)


@lru_cache(maxsize=1024)
def _heading(text: str) -> tuple[str, str]:
    """The name and the unit in a heading such as `Face Width [mm]`."""
    text = " ".join(text.replace("\u200b", "").replace("\ufeff", "").split()).rstrip(":")
    if match := _BRACKETED.fullmatch(text):
        return match[1], match[2].strip()
    match = None if _known(text) else _TRAILING.fullmatch(text)
    path = _known(match[1]) if match else None
    if match and path and (is_unit(match[2], PATHS[path].unit) or match[2].lower() in _OTHER_UNITS):
        return match[1], match[2]
    return text, ""


def keys_named(cells: Sequence[object]) -> int:
    texts = (cell[:100] for cell in cells[:1000] if isinstance(cell, str))
    return len({_known(_heading(text)[0]) for text in texts} - {None})


def best_header(lines: Iterable[Line]) -> tuple[int, int]:
    """The most keys that a line names, and the first such line's place."""
    counts = [keys_named(cells) for _, cells in lines] or [0]
    return max(counts), counts.index(max(counts))


def check_unit(path: str, unit: str, where: str) -> None:
    wanted = PATHS[path].unit
    if not unit or is_unit(unit, wanted):
        return
    given = "inches" if unit.lower() in INCHES else spell(unit)
    needed = f"is in {wanted}" if wanted else "has no unit"
    advice = "Multiply its cells by 25.4" if given == "inches" else "Convert its cells"
    why = f"the column is in {given}, but {path} {needed}"
    raise DesignError(f"{where}: {why}. {advice}, and head it {path}.", path)


def column_paths(header: Line, source: str) -> dict[int, str | None]:
    """By the column's index. A column of notes, whose heading starts with #, has no path."""
    number, cells = header
    paths: dict[int, str | None] = {}
    for index, cell in enumerate(cells):
        if is_empty(cell):
            continue
        if str(cell).strip().startswith("#"):
            paths[index] = None
            continue
        where = f"{source}, cell {letter(index)}{number}"
        name, unit = _heading(str(cell)[:100])
        if plain_name(name) in ROLES:
            raise DesignError(f"{where}: {name} names a gear, not a key. Try {name}.teeth.")
        try:
            path = find_path(name)
        except DesignError as error:
            advice = "A column of notes starts with #."
            raise DesignError(f"{where}: {error} {advice}", error.key) from None
        check_unit(path, unit, where)
        if first := [letter(i) for i, other in paths.items() if other == path]:
            raise DesignError(f"{where}: {path} heads column {first[0]} too. Keep one.", path)
        paths[index] = path
    return paths
