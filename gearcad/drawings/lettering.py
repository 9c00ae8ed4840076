"""Measures, wraps and tames text."""

import re
from functools import lru_cache
from typing import Literal

from gearcad.drawings import font

Align = Literal["left", "center", "right"]
ALIGNS: tuple[Align, ...] = ("left", "center", "right")
CAD_FONT = "arial.ttf"  # which Windows has, and which is narrower
ABOVE, BELOW = 1.3, 0.33  # accents and descenders, in text heights
LINE = 1.7
FULLEST = 0.94  # of a title block's cell; the rest is for a wider font
SMALL = 0.7  # of stacked allowances
STACK = re.compile(r"\{\\H[\d.]+x;\\S(.*?)\^ (.*?);\}")
_CODES = {"%%c": "Ø", "%%d": "°", "%%p": "±"}


def stacked(upper: str, lower: str) -> str:
    """Two allowances, one above the other, in the code that a dimension's text has for that."""
    return f"{{\\H{SMALL}x;\\S{upper}^ {lower};}}"


def width(text: str, height: float) -> float:
    return height * _width(text)


@lru_cache(4096)
def _width(text: str) -> float:
    advances = font.advances()
    for code, sign in _CODES.items():
        text = text.replace(code, sign)
    return sum(advances.get(char, font.MISSING) for char in text)


def tamed(text: str) -> str:
    r"""A user's text on one line, with a space inside what a CAD program would take for a code.

    DXF has no escape for these that all programs honour.

    >>> tamed("50%%d\nnext")
    '50% %d next'
    """
    text = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    return re.sub(r"%(?=[%<])|\\(?=[UuMm]\+)", r"\g<0> ", text)


def wrap(text: str, room: float, height: float) -> list[str]:
    lines = [""]
    for word in text.split():
        joined = f"{lines[-1]} {word}".strip()
        if width(joined, height) <= room:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for char in word:
            if lines[-1] and width(lines[-1] + char, height) > room:
                lines.append("")
            lines[-1] += char
    return lines


def fit(text: str, room: float, depth: float, height: float) -> tuple[list[str], float]:
    """The lines of a text and their height, made smaller until all of it fits a box."""
    # A little smaller reads better than a broken word.
    longest = max((width(word, height) for word in text.split()), default=0.0)
    if room < longest < 1.6 * room:
        height *= 0.999 * room / longest
    while True:
        lines = wrap(text, room, height)
        if ((len(lines) - 1) * LINE + ABOVE + BELOW) * height <= depth:
            return lines, height
        height *= 0.94
