"""The types that a key can have. Each reads a value as Python, TOML, a flag or a cell gives it."""

import datetime
import math
import numbers
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Protocol

from gearcad.errors import nearest_words


class BadValue(Exception):
    """Why a value is of no use, and the nearest one that is (None for the key's example)."""

    def __init__(self, why: str, instead: object = None) -> None:
        self.why, self.instead = why, instead


class ValueType(Protocol):
    def read(self, value: object, unit: str) -> Any: ...
    def schema(self) -> dict[str, Any]: ...
    def describe(self) -> str: ...


_UNIT_SPELLINGS = {
    "mm": ("mm", "millimetres", "millimeters"),
    "°": ("°", "º", "deg", "degree", "degrees", "grad"),
    "N·m": ("n·m", "nm", "n.m", "n*m"),
    "1/min": ("1/min", "rpm", "min-1", "u/min"),
    "µm": ("μm", "um"),
    "1/in": ("1/in", "1/inch"),
    "": ("-", "1"),
}
INCHES = ("in", "inch", "inches", "zoll", '"', "″")
_NUMBER = re.compile(r"([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(\D.*)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?:[ ']\d{3})+(?:[.,]\d+)?", re.ASCII)
_MONTH = "jan|feb|m[aä]r|mrz|apr|ma[iyj]|jun|jul|a[uv]g|sep|o[ck]t|nov|de[cz]"
_DATE = re.compile(
    rf"\d{{1,4}}[./-] ?\d{{1,2}}[./-] ?(\d{{1,4}}\b.*)?|\d+[-. ]+({_MONTH}|[ivx]+\b).*"
    rf"|({_MONTH})\w*[-. ]+\d+",
    re.IGNORECASE,
)
_IS_DATE = (
    "this is a date; a spreadsheet turns a number such as 2.5 into one. Format it as a number"
)


def is_unit(text: str, unit: str) -> bool:
    """Whether `text` is one of the ways to write `unit`."""
    return "".join(text.split()).casefold() in _UNIT_SPELLINGS.get(unit, (unit.casefold(),))


def fold(text: str) -> str:
    """A word without its case, spaces, hyphens and underscores."""
    return re.sub(r"[\s_-]+", "", text).casefold()


def _number_in_text(text: str, unit: str) -> float:
    text = " ".join(text.replace("−", "-").replace("–", "-").split()).removeprefix("'")
    if _GROUPED.fullmatch(text):
        text = re.sub("[ ']", "", text)
    match = _NUMBER.fullmatch(text)
    if not match or (match[2] and not is_unit(match[2], unit)):
        if _DATE.fullmatch(text):
            raise BadValue(_IS_DATE)
        if match and unit == "mm" and match[2].casefold() in INCHES:
            inches = float(match[1].replace(",", "."))
            raise BadValue("lengths are in mm, not in inches", round(25.4 * inches, 6))
        raise BadValue(f"must be a number in {unit}" if unit else "must be a number")
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", match[1]):
        why = "the comma may be a decimal comma or may group thousands"
        raise BadValue(why, float(match[1].replace(",", ".")))
    return float(match[1].replace(",", "."))


def _number(value: object, unit: str) -> float:
    if isinstance(value, str):
        number = _number_in_text(value, unit)
    elif isinstance(value, int | float | numbers.Real | Decimal) and not isinstance(value, bool):
        try:
            number = float(value)
        except OverflowError:
            number = math.inf
    elif isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        raise BadValue(_IS_DATE)
    else:
        raise BadValue("must be a number")
    if not math.isfinite(number):
        raise BadValue("must be a finite number")
    return number + 0.0


@dataclass(frozen=True)
class Number:
    low: float
    high: float
    below_high: bool = False
    words: tuple[str, ...] = ()

    def read(self, value: object, unit: str) -> float | str:
        if self.words and isinstance(value, str) and value.strip()[:1].isalpha():
            return Choice(self.words).read(value, unit)
        number = _number(value, unit)
        if number < self.low:
            raise BadValue(f"must be {self.describe()}", self.low)
        if number > self.high or (self.below_high and number == self.high):
            raise BadValue(f"must be {self.describe()}", self.high - self.below_high)
        return number

    def schema(self) -> dict[str, Any]:
        top = "exclusiveMaximum" if self.below_high else "maximum"
        number = {"type": "number", "minimum": self.low, top: self.high}
        return {"anyOf": [number, {"enum": list(self.words)}]} if self.words else number

    def describe(self) -> str:
        span = f"{self.low:.10g} to {'below ' * self.below_high}{self.high:.10g}"
        return f"{span}, or {Choice(self.words).describe()}" if self.words else span


@dataclass(frozen=True)
class Whole:
    low: int
    high: int

    def read(self, value: object, unit: str) -> int:
        number = _number(value, unit)
        whole = min(max(round(number), self.low), self.high)
        if abs(number - whole) > 1e-9:
            raise BadValue(f"must be {self.describe()}", whole)
        return whole

    def schema(self) -> dict[str, Any]:
        return {"type": "integer", "minimum": self.low, "maximum": self.high}

    def describe(self) -> str:
        return f"a whole number from {self.low} to {self.high}"


class Switch:
    _YES = ("true", "yes", "y", "on", "x", "1", "1.0", "ja", "j", "wahr", "da", "ano", "pravda")
    _NO = ("false", "no", "n", "off", "0", "0.0", "nein", "falsch", "ne", "nepravda")

    def knows(self, value: object) -> bool:
        return str(value).strip().casefold() in self._YES + self._NO

    def read(self, value: object, unit: str) -> bool:
        if not self.knows(value):
            raise BadValue("must be true or false", True)
        return str(value).strip().casefold() in self._YES

    def schema(self) -> dict[str, Any]:
        return {"type": "boolean"}

    def describe(self) -> str:
        return "true or false"


@dataclass(frozen=True)
class Choice:
    words: Sequence[str] | Callable[[], Sequence[str]]

    def _words(self) -> Sequence[str]:
        return self.words() if callable(self.words) else self.words

    def read(self, value: object, unit: str) -> str:
        words = self._words()
        if isinstance(value, str) and value in words:
            return value
        folded = fold(str(value))
        for word in words:
            if fold(word) == folded:
                return word
        raise BadValue(f"must be {self.describe()}", nearest_words(str(value), words)[0])

    def schema(self) -> dict[str, Any]:
        return {"enum": list(self._words())}

    def describe(self) -> str:
        return "one of " + ", ".join(self._words())


@dataclass(frozen=True)
class Text:
    longest: int

    def read(self, value: object, unit: str) -> str:
        if isinstance(value, datetime.datetime) and value.time() == datetime.time():
            value = value.date()
        if isinstance(value, float) and value.is_integer():
            value = int(value)
        if isinstance(value, bool) or not isinstance(value, str | numbers.Real | datetime.date):
            raise BadValue("must be text")
        text = str(value).strip()
        if len(text) > self.longest:
            raise BadValue(f"is longer than {self.longest} characters")
        if re.search("[\ud800-\udfff]", text):
            raise BadValue("holds bytes that are no text in this system's encoding")
        return text

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "maxLength": self.longest}

    def describe(self) -> str:
        return f"text of up to {self.longest} characters"


class Allowance:
    def read(self, value: object, unit: str) -> tuple[float, float]:
        if isinstance(value, str):
            text = value.strip().strip("[]()").strip()
            # A comma parts the two unless it stands between digits with no point about.
            comma = "," if "." in text or text.count(",") == 1 else r",(?!\d)"
            value = [part for part in re.split(rf"[;/\s]+|{comma}", text) if part]
        pair = list(value) if isinstance(value, Iterable) else []
        if len(pair) != 2:
            raise BadValue("must be two numbers, [upper, lower]")
        upper, lower = (_number(each, unit) for each in pair)
        if upper < lower:
            raise BadValue("the upper allowance comes first", (lower, upper))
        if max(abs(upper), abs(lower)) > 50:
            raise BadValue("allowances are in mm, not in µm", (upper / 1000, lower / 1000))
        return upper, lower

    def schema(self) -> dict[str, Any]:
        return {"type": "array", "items": {"type": "number"}, "minItems": 2, "maxItems": 2}

    def describe(self) -> str:
        return "[upper, lower]"


class ThicknessSeries:
    _LETTERS = "ab|bc|cd|[a-h]"
    _NUMBERS = "2[1-9]|30"

    def read(self, value: object, unit: str) -> str:
        text = fold(str(value))
        if re.fullmatch(f"({self._LETTERS})({self._NUMBERS})", text):
            return text
        if match := re.fullmatch(f"({self._NUMBERS})({self._LETTERS})", text):
            return match[2] + match[1]
        raise BadValue(f"must be {self.describe()}")

    def schema(self) -> dict[str, Any]:
        letters, numbers = f"({self._LETTERS})", f"({self._NUMBERS})"
        return {"type": "string", "pattern": f"^({letters}{numbers}|{numbers}{letters})$"}

    def describe(self) -> str:
        return "a letter (a, ab, b, bc, c, cd, d, e, f, g, h) and a number from 21 to 30"


class Scale:
    """A scale of ISO 5455, kept as text such as "1:2"."""

    ALL = tuple(
        [f"{n}:1" for n in (500, 200, 100, 50, 20, 10, 5, 2)]
        + [f"1:{n * 10**power}" for power in range(5) for n in (1, 2, 5)]
    )

    @staticmethod
    def factor(scale: str) -> float:
        drawn, real = scale.split(":")
        return float(drawn) / float(real)

    def read(self, value: object, unit: str) -> str:
        if isinstance(value, datetime.time | datetime.timedelta):
            raise BadValue("the spreadsheet turned the scale into a time. Format it as text")
        terms = [_number(term, "") for term in str(value).split(":")]
        if len(terms) > 2 or min(terms) <= 0:
            raise BadValue(f"must be {self.describe()}")
        wanted = math.log(terms[0]) - (math.log(terms[1]) if terms[1:] else 0)
        miss, nearest = min((abs(math.log(self.factor(s)) - wanted), s) for s in self.ALL)
        if miss > 1e-9:
            raise BadValue(f"must be {self.describe()}", nearest)
        return nearest

    def schema(self) -> dict[str, Any]:
        return {"enum": list(self.ALL)}

    def describe(self) -> str:
        return "a scale of ISO 5455, such as 5:1, 2:1, 1:1, 1:2 or 1:5"
