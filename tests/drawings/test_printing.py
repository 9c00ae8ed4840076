"""The PDF and the SVG, as other programs read them, beside the DXF and Matplotlib's PNG."""

from xml.etree import ElementTree

import ezdxf
import numpy as np
import pypdfium2
import pytest
from PIL import Image
from scipy.ndimage import binary_dilation

import gearcad

TITLE = "Ω <b> (a\\) & ž"
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    keys = {"module": 2, "teeth": 24, "face_width": 20, "bore": 12, "keyway": True}
    design = gearcad.calculate(**keys, title=TITLE, sheet="A3")
    paths = gearcad.export(design, tmp_path_factory.mktemp("sheet"), ["dxf", "pdf", "svg", "png"])
    return {path.suffix[1:]: path for path in paths}


def dxf_texts(path):
    return {text.plain_text().strip() for text in ezdxf.readfile(path).modelspace().query("TEXT")}


def test_the_pdf_is_of_the_papers_size_and_can_be_searched(files):
    (page,) = pypdfium2.PdfDocument(files["pdf"])
    assert np.array(page.get_size()) * 25.4 / 72 == pytest.approx([420, 297], abs=1e-3)
    found = "".join(page.get_textpage().get_text_range().split())
    texts = dxf_texts(files["dxf"])
    assert TITLE in texts and not [t for t in texts if "".join(t.split()) not in found]


def test_the_pdf_has_its_ink_where_the_png_has(files):
    png = Image.open(files["png"]).convert("L")
    (page,) = pypdfium2.PdfDocument(files["pdf"])
    pdf = page.render(png.width / page.get_width()).to_pil().convert("L").resize(png.size)
    for one, other in ((pdf, png), (png, pdf)):
        ink, near = np.array(one) < 128, binary_dilation(np.array(other) < 224, iterations=3)
        assert ink.sum() > 10_000 and (ink & ~near).sum() < ink.sum() / 1000


def test_the_svg_is_of_the_papers_size_and_has_every_letter(files):
    svg = ElementTree.parse(files["svg"]).getroot()
    assert (svg.get("width"), svg.get("height")) == ("420mm", "297mm")
    labels = {each.get("aria-label", "").strip() for each in svg.iter(f"{SVG}g")}
    assert dxf_texts(files["dxf"]) <= labels
    used = {each.get("{http://www.w3.org/1999/xlink}href") for each in svg.iter(f"{SVG}use")}
    assert used == {f"#{each.get('id')}" for each in svg.iter(f"{SVG}path") if each.get("id")}
