"""A sheet as SVG. Each letter's outline stands once, and each text says what it reads."""

from html import escape

from fontTools.pens.svgPathPen import SVGPathPen

from gearcad.drawings import font
from gearcad.drawings.canvas import Text
from gearcad.drawings.printing import Line, Pen, Print

_NAMES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'


def _path(lines: list[Line]) -> str:
    return "\n".join("M" + "L".join(f"{x:.3f} {y:.3f}" for x, y in line) for line in lines)


def _stroked(pen: Pen, lines: list[Line]) -> str:
    dashes = " ".join(f"{each:g}" for each in pen.dashes)
    style = f'stroke-dasharray="{dashes}"' if dashes else 'stroke-linecap="round"'
    return f'<path stroke-width="{pen.weight:g}" {style} d="{_path(lines)}"/>'


def _letter(letter: str) -> str:
    font.draw_letter(letter, pen := SVGPathPen(None, "{:g}".format))
    return f'<path id="u{ord(letter):x}" d="{pen.getCommands()}"/>'


def _text(text: Text, advances: dict[str, int]) -> str:
    uses, along = [], 0
    for letter in text.text:
        uses.append(f'<use xlink:href="#u{ord(letter):x}" x="{along}"/>')
        along += advances[letter]
    place = f"translate({text.at.real:.3f} {text.at.imag:.3f}) rotate({text.rotation:g})"
    size = f"scale({text.height / font.CAP_HEIGHT / font.EM:.8f})"
    return f'<g aria-label="{escape(text.text)}" transform="{place} {size}">{"".join(uses)}</g>'


def svg(sheet: Print) -> bytes:
    width, height = f"{sheet.width:g}", f"{sheet.height:g}"
    letters = sorted({letter for text in sheet.texts for letter in text.text})
    advances = {letter: font.advance(letter) for letter in letters}
    lines = [
        '<?xml version="1.0" encoding="utf-8"?>',
        f'<svg {_NAMES} width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}">',
        "<defs>",
        *map(_letter, letters),
        "</defs>",
        f'<rect width="{width}" height="{height}" fill="white"/>',
        f'<g transform="matrix(1 0 0 -1 0 {height})">',
        *(f'<path d="{_path([fill])}"/>' for fill in sheet.fills),
        '<g fill="none" stroke="black" stroke-linejoin="round">',
        *(_stroked(*each) for each in sheet.strokes.items()),
        "</g>",
        *(_text(text, advances) for text in sheet.texts),
        "</g>",
        "</svg>\n",
    ]
    return "\n".join(lines).encode()
