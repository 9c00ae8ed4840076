"""Turns the cells of a CSV or XLSX table into rows of keys."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from gearcad.errors import DesignError, refusal, spell, try_value
from gearcad.families.header import (
    TITLE_ROWS,
    Line,
    best_header,
    check_unit,
    column_paths,
    is_empty,
    letter,
)
from gearcad.families.rows import MOST_ROWS, Row, too_many
from gearcad.spec.paths import PATHS
from gearcad.spec.values import INCHES, Number, Whole, is_unit

MOST_LINES = MOST_ROWS + TITLE_ROWS + 2  # a reader can refuse more without looking closer
_MAYBE_GROUPED = re.compile(r"\s*[+-]?[1-9]\d{0,2}([.,])\d{3}\s*")
_DECIMAL = re.compile(r"\s*[+-]?\d*([.,])\d+\s*")
_TOTALS = ("total", "totals", "sum", "summe", "gesamt", "skupaj", "vsota", "celkem")


class BadCell(NamedTuple):
    """A cell that the reader knows to hold no value."""

    why: str


class Grid(NamedTuple):
    lines: list[Line]  # those that are not empty
    delimiter: str = ""


def _is_units(cells: Sequence[object], paths: Mapping[int, str | None]) -> bool:
    units = [
        (str(cell).strip("[]() "), PATHS[path].unit)
        for index, cell in enumerate(cells)
        if (path := paths.get(index)) and not is_empty(cell)
    ]
    return any(wanted for _, wanted in units) and all(
        text == "-" or (text != "1" and is_unit(text, wanted)) or text.lower() in INCHES
        for text, wanted in units
    )


class _Table:
    def __init__(self, grid: Grid, source: str, stem: str) -> None:
        named, place = best_header(grid.lines[: TITLE_ROWS + 1])
        if not named:
            advice = "Head the columns with keys, such as name, module, teeth, face_width."
            raise DesignError(f"{source}: has no header row. {advice}")
        header, self.lines = grid.lines[place], grid.lines[place + 1 :]
        self.stem, self.delimiter = stem, grid.delimiter
        self.paths = column_paths(header, source)
        self.columns = {path: letter(index) for index, path in self.paths.items() if path}
        if self.lines and _is_units(self.lines[0][1], self.paths):
            number, cells = self.lines.pop(0)
            for index, cell in enumerate(cells):
                if (path := self.paths.get(index)) and not is_empty(cell):
                    where = f"{source}, cell {letter(index)}{number}"
                    check_unit(path, str(cell).strip("[]()- "), where)
        if len(self.lines) > MOST_ROWS:
            raise too_many(source)
        if not self.lines:
            raise DesignError(f"{source}: has no row under its header. Add a design.")
        self.width = max(len(header[1]), min(len(cells) for _, cells in self.lines))
        self.numeric = {
            index: kind.high
            for index, path in self.paths.items()
            if path and isinstance(kind := PATHS[path].type, Number | Whole)
        }
        self.marks = self._decimal_marks()

    def _decimal_marks(self) -> set[str]:
        """Those that the table uses in numbers that leave no doubt."""
        texts = {
            cell
            for _, cells in self.lines
            for index, cell in enumerate(cells)
            if index in self.numeric and isinstance(cell, str)
        }
        matches = (_DECIMAL.fullmatch(text) for text in texts if not _MAYBE_GROUPED.fullmatch(text))
        return {match[1] for match in matches if match}

    def _value(self, index: int, path: str, cell: object) -> object:
        if isinstance(cell, BadCell):
            raise DesignError(f"{path}: {cell.why}", path)
        if index not in self.numeric or not isinstance(cell, str):
            return cell
        match = _MAYBE_GROUPED.fullmatch(cell)
        if not match:
            return cell
        commas = self.marks == {","} or (not self.marks and self.delimiter == ";")
        grouped = int(cell.replace(match[1], ""))
        if abs(grouped) > self.numeric[index] or (commas and match[1] == ","):
            return cell.replace(",", ".")
        if commas:
            why = "in a table with decimal commas, the point may group thousands"
            raise refusal(path, cell, why, try_value(path, grouped))
        return cell

    def _keys(self, number: int, cells: Sequence[object]) -> dict[str, object]:
        if self.delimiter == "," and len(cells) > self.width:
            why = f"has {len(cells)} cells, and the header {self.width}"
            raise DesignError(f"{why}. A decimal comma splits a number in two: write 2.5.")
        filled = [(index, cell) for index, cell in enumerate(cells) if not is_empty(cell)]
        if len(filled) == 1 and str(filled[0][1]).startswith("#"):
            return {}
        if number == self.lines[-1][0] and str(filled[0][1]).strip(" :").lower() in _TOTALS:
            raise DesignError(
                "looks like a row of totals. Remove it, or give the part another name."
            )
        keys = {}
        for index, cell in filled:
            if index not in self.paths:
                where = f"cell {letter(index)}{number} holds {spell(cell)}"
                advice = "Head it with a key, or with # for notes."
                raise DesignError(f"{where}, but its column has no header. {advice}")
            if path := self.paths[index]:
                keys[path] = self._value(index, path, cell)
        return keys

    def __iter__(self) -> Iterator[Row]:
        for number, cells in self.lines:
            name = f"{self.stem}-{number}"
            try:
                if keys := self._keys(number, cells):
                    yield Row(number, name, keys, self.columns)
            except DesignError as error:
                yield Row(number, name, {}, self.columns, error)


def table_rows(grid: Grid, source: str, stem: str) -> Iterator[Row]:
    return iter(_Table(grid, source, stem))
