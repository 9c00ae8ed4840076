"""A sheet as PDF 1.4. Its texts can be searched, and it holds a font of just their letters."""

import zlib
from cmath import rect
from io import BytesIO
from math import radians

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

from gearcad.drawings import font
from gearcad.drawings.printing import POINTS_PER_MM, Line, Print

_MOST_PAIRS = 100  # in one block of a character map
_PER_MILLE = 1000 / font.EM


def _font_program(letters: list[str]) -> bytes:
    """A letter's place in the list is its glyph's number."""
    names, glyphs = [".notdef", *(f"u{ord(each):x}" for each in letters[1:])], {}
    for name, letter in zip(names, letters, strict=True):
        font.draw_letter(letter, pen := TTGlyphPen(None))
        glyphs[name] = pen.glyph()
    builder = FontBuilder(font.EM, isTTF=True)
    builder.updateHead(created=2**31, modified=2**31)  # no clock is read
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(
        {n: (font.advance(each), glyphs[n].xMin) for n, each in zip(names, letters, strict=True)}
    )
    builder.setupHorizontalHeader(ascent=font.ASCENT, descent=font.DESCENT)
    builder.setupPost(keepGlyphNames=False)
    builder.save(program := BytesIO())
    return program.getvalue()


def _to_unicode(letters: list[str]) -> str:
    pairs = [f"<{n:04x}> <{each.encode('utf-16-be').hex()}>" for n, each in enumerate(letters)][1:]
    blocks = (pairs[i : i + _MOST_PAIRS] for i in range(0, len(pairs), _MOST_PAIRS))
    return "\n".join(
        [
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
            "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
            "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
            "1 begincodespacerange <0000> <ffff> endcodespacerange",
            *("\n".join([f"{len(each)} beginbfchar", *each, "endbfchar"]) for each in blocks),
            "endcmap CMapName currentdict /CMap defineresource pop end end",
        ]
    )


def _path(line: Line) -> str:
    (x, y), *rest = line
    return f"{x:.3f} {y:.3f} m " + " ".join(f"{x:.3f} {y:.3f} l" for x, y in rest)


def _content(sheet: Print, letters: list[str]) -> str:
    steps = [f"{POINTS_PER_MM:.8f} 0 0 {POINTS_PER_MM:.8f} 0 0 cm 1 j"]
    steps += [f"{_path(fill)} f" for fill in sheet.fills]
    for (weight, dashes), lines in sheet.strokes.items():
        pattern = " ".join(f"{each:.3f}" for each in dashes)
        steps.append(f"{weight:.3f} w [{pattern}] 0 d {int(not dashes)} J")
        steps += [f"{_path(line)} S" for line in lines]
    codes = {ord(letter): f"{number:04x}" for number, letter in enumerate(letters)}
    for text in sheet.texts:
        turn = rect(1, radians(text.rotation))
        matrix = turn.real, turn.imag, -turn.imag, turn.real, text.at.real, text.at.imag
        place, size = " ".join(f"{each:.5f}" for each in matrix), text.height / font.CAP_HEIGHT
        steps.append(f"BT /F1 {size:.4f} Tf {place} Tm <{text.text.translate(codes)}> Tj ET")
    return "\n".join(steps)


def _stream(data: bytes, entries: str = "") -> bytes:
    packed = zlib.compress(data)
    head = f"<< /Length {len(packed)} /Filter /FlateDecode {entries}>>\nstream\n"
    return head.encode() + packed + b"\nendstream"


def _file(objects: list[str | bytes]) -> bytes:
    """They are numbered from 1, and the first is the catalogue."""
    data, table = bytearray(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n"), ["0000000000 65535 f "]
    for number, body in enumerate(objects, 1):
        table.append(f"{len(data):010} 00000 n ")
        data += b"%d 0 obj\n%b\nendobj\n" % (
            number,
            body.encode() if isinstance(body, str) else body,
        )
    trailer = f"trailer\n<< /Size {len(table)} /Root 1 0 R >>\nstartxref\n{len(data)}\n%%EOF\n"
    return bytes(data) + "\n".join(["xref", f"0 {len(table)}", *table, trailer]).encode()


def pdf(sheet: Print) -> bytes:
    letters = ["\0", *sorted({letter for text in sheet.texts for letter in text.text})]
    program = _font_program(letters)
    # Readers tell the subsets of one font apart by six capitals.
    check = zlib.crc32(program)
    name = "".join(chr(65 + check // 26**place % 26) for place in range(6)) + "+DejaVuSans"
    widths = " ".join(f"{font.advance(letter) * _PER_MILLE:.1f}" for letter in letters)
    paper = f"{sheet.width * POINTS_PER_MM:.6f} {sheet.height * POINTS_PER_MM:.6f}"
    ascent, descent = round(font.ASCENT * _PER_MILLE), round(font.DESCENT * _PER_MILLE)
    return _file(
        [
            "<< /Type /Catalog /Pages 2 0 R /ViewerPreferences << /PrintScaling /None >> >>",
            "<< /Type /Pages /Kids [ 3 0 R ] /Count 1 >>",
            f"<< /Type /Page /Parent 2 0 R /MediaBox [ 0 0 {paper} ] /Contents 4 0 R"
            " /Resources << /Font << /F1 5 0 R >> >> >>",
            _stream(_content(sheet, letters).encode()),
            f"<< /Type /Font /Subtype /Type0 /BaseFont /{name} /Encoding /Identity-H"
            " /DescendantFonts [ 6 0 R ] /ToUnicode 9 0 R >>",
            f"<< /Type /Font /Subtype /CIDFontType2 /BaseFont /{name} /FontDescriptor 7 0 R"
            " /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>"
            f" /CIDToGIDMap /Identity /W [ 0 [ {widths} ] ] >>",
            f"<< /Type /FontDescriptor /FontName /{name} /Flags 4 /ItalicAngle 0 /StemV 0"
            f" /FontBBox [ -1021 -463 1794 1233 ] /Ascent {ascent} /Descent {descent}"
            f" /CapHeight {round(1000 * font.CAP_HEIGHT)} /FontFile2 8 0 R >>",
            _stream(program, f"/Length1 {len(program)} "),
            _stream(_to_unicode(letters).encode()),
        ]
    )
