"""A drawing as PDF, SVG or PNG, true to scale and with a font of its own."""

import unicodedata

from ezdxf.document import Drawing

from gearcad.drawings.printing import Print, print_of


def _needs_shaping(sheet: Print) -> bool:
    """Whether any letter runs from the right, or sits on the one before it."""
    letters = {letter for text in sheet.texts for letter in text.text}
    return any(unicodedata.bidirectional(each) in ("R", "AL", "NSM") for each in letters)


def sheet_bytes(document: Drawing, suffix: str) -> bytes:
    sheet = print_of(document)
    if suffix == "png" or sheet.foreign or _needs_shaping(sheet):
        from gearcad.files.sheets.plotted import plotted

        return plotted(document, sheet, suffix)
    from gearcad.files.sheets.pdf import pdf
    from gearcad.files.sheets.svg import svg

    return (pdf if suffix == "pdf" else svg)(sheet)
