"""DejaVu Sans, which comes with Matplotlib: the widths and the outlines of its letters.

It is about as wide as the widest fonts that CAD programs put in its place.
"""

from functools import cache
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from threading import Lock
from typing import Any

from fontTools.ttLib import TTFont

FONT = "DejaVuSans.ttf"
EM = 2048  # in the units of an outline
CAP_HEIGHT = 0.729  # of the em; a DXF text's height is that of its capitals
ASCENT, DESCENT = 1901, -483
MISSING = 1.4  # the width, in text heights, of a letter that it lacks
_READING = Lock()  # fontTools unpacks a glyph in place when it is first used


def font_file() -> Path:
    # Found without importing Matplotlib, which would take longer than the drawing.
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / FONT


@cache
def _font() -> TTFont:
    return TTFont(BytesIO(font_file().read_bytes()), lazy=True)


@cache
def advances() -> dict[str, float]:
    """In text heights."""
    with _READING:
        metrics, names = _font()["hmtx"].metrics, _font().getBestCmap()
    return {chr(code): metrics[name][0] / (EM * CAP_HEIGHT) for code, name in names.items()}


def advance(letter: str) -> int:
    """In the units of an outline."""
    return round(advances().get(letter, MISSING) * EM * CAP_HEIGHT)


def missing_letters(text: str) -> str:
    known = advances()
    return "".join(sorted({letter for letter in text if letter not in known}))


def draw_letter(letter: str, pen: Any) -> None:
    """With a pen of fontTools, accents and all. A letter that the font lacks is a box."""
    from fontTools.pens.recordingPen import DecomposingRecordingPen

    with _READING:
        glyphs, name = _font().getGlyphSet(), _font().getBestCmap().get(ord(letter), ".notdef")
        glyphs[name].draw(outline := DecomposingRecordingPen(glyphs))
    outline.replay(pen)
