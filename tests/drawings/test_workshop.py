import re
import shutil
from xml.etree import ElementTree

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import shapely

import gearcad
from gearcad import templates
from gearcad.calc.results import parts_of
from gearcad.drawings.views.cut_face import cut_face
from tests.support import sheets
from tests.support.probing import edge_points, section

SPUR = {"module": 2, "teeth": 24, "face_width": 20}


def words(document):
    return [text for text, _ in sheets.texts(document)]


def after(label, cells, count):
    return cells[cells.index(label) + 1 :][:count]


def test_the_table_reads_the_design_and_names_the_mate(root):
    design = gearcad.load(root / "samples/reducer.toml", language="de")
    cells = sheets.table(gearcad.drawing(design, "pinion"))
    assert after("Teilkreisdurchmesser", cells, 2) == ["d", "74,540"]
    assert after("Zahnweite", cells, 3) == ["W", "k", "32,757 -0,117/-0,174"]
    assert after("Gegenrad Sachnummer", cells, 1) == ["R-102"]
    assert "206,000 ±0,023" in cells and "links" in " ".join(cells)


def test_a_planet_lists_both_mates_and_a_ring_has_negative_teeth(root):
    cells = sheets.table(gearcad.drawing(gearcad.load(root / "samples/planetary.toml"), "planet"))
    assert after("Mating gear: number of teeth", cells, 3) == ["z", "19", "-77"]


def test_the_document_opens_everywhere():
    document = gearcad.drawing(gearcad.calculate(**SPUR))
    assert document.dxfversion >= "AC1024"
    assert (document.header["$INSUNITS"], document.header["$MEASUREMENT"]) == (4, 1)
    assert all(layer.dxf.linetype in document.linetypes for layer in document.layers)
    assert document.dimstyles.get("GEARCAD").dxf.dimlfac == 1


def test_sheet_and_scale_can_be_given(tmp_path):
    design = gearcad.calculate(**SPUR, sheet="A2", scale="2:1")
    assert {"A2", "2:1"} <= set(words(gearcad.drawing(design)))
    pdf = gearcad.export(design, tmp_path, ["pdf"])[0].read_bytes()
    size = re.search(rb"/MediaBox \[ 0 0 ([\d.]+) ([\d.]+)", pdf).groups()
    assert [float(each) * 25.4 / 72 for each in size] == pytest.approx([594, 420])
    assert b"/FontFile2" in pdf
    with pytest.raises(gearcad.DesignError, match=r'scale = "10:1".*Try scale = "1:1"'):
        gearcad.drawing(gearcad.calculate(**SPUR, sheet="A4", scale="10:1"))


def test_a_title_stays_plain_text(tmp_path):
    design = gearcad.calculate(**SPUR, title="5%%d \\P {a}\n<script> $x$", author="a --> ^J")
    dxf, svg, _, _ = gearcad.export(design, tmp_path, ["dxf", "svg", "pdf", "png"])
    assert "5% %d \\P {a} <script> $x$" in " ".join(words(ezdxf.readfile(dxf)))
    assert "a --> ^J" in words(ezdxf.readfile(dxf))
    assert not [node for node in ElementTree.parse(svg).iter() if node.tag.endswith("script")]
    assert "<script" not in svg.read_text(encoding="utf-8")


def test_a_companys_own_frame(root):
    design = gearcad.calculate(**SPUR, title="Idler", company="Gear works")
    document = gearcad.drawing(design, template=root / "templates/frame-a3.dxf")
    assert {"Idler", "Gear works", "Number", "2:1"} <= set(words(document))
    assert "Heat treatment" not in words(document)
    assert not document.audit().has_errors
    with pytest.raises(gearcad.DesignError, match=r"template.*DXF"):
        gearcad.drawing(design, template=root / "samples/spur.toml")


def test_a_further_language_is_one_file(tmp_path, monkeypatch):
    (tmp_path / "languages").mkdir()
    own = shutil.copy(templates.SHIPPED / "languages/en.toml", tmp_path / "languages/nl.toml")
    own.write_text(own.read_text().replace("Number of teeth", "Aantal tanden"))
    monkeypatch.setenv("GEARCAD_TEMPLATES", str(tmp_path))
    assert "Aantal tanden" in words(gearcad.drawing(gearcad.calculate(**SPUR, language="nl")))


def hatched(document):
    loops = (hatch.paths[0].vertices for hatch in document.modelspace().query("HATCH"))
    return shapely.MultiPolygon([shapely.Polygon([v[:2] for v in loop]) for loop in loops])


@pytest.mark.parametrize(
    "keys",
    [
        {"bore": 12, "keyway": True, "hub_diameter": 28, "hub_length": 10},
        {"kind": "internal", "teeth": 50},
        {"kind": "bevel", "pitch_angle": 30, "face_width": 12, "bore": 10, "bore_flat": 9},
        {"kind": "bevel", "pitch_angle": 65, "face_width": 8, "tip_cone": "parallel"},
        {"kind": "bevel", "pitch_angle": 90, "face_width": 8, "hub_diameter": 20, "hub_length": 6},
    ],
)
def test_the_section_is_that_of_the_solid(keys):
    """With an even tooth number the plane y = 0 passes through two teeth."""
    design = gearcad.calculate(**SPUR | keys)
    cut = gearcad.solid(design).intersect(cq.Face.makePlane(400, 400, dir=(0, 1, 0)))
    edges = shapely.MultiLineString([edge_points(edge)[:, [0, 2]] for edge in cut.Edges()])
    bodies, teeth = (
        [shapely.Polygon(o) for o in group] for group in cut_face(parts_of(design)[0].blank)[:2]
    )
    drawn = shapely.union_all([each.buffer(1e-7) for each in bodies + teeth])
    assert shapely.hausdorff_distance(drawn.boundary, edges, 0.1) < 0.001
    assert hatched(gearcad.drawing(design)).area == pytest.approx(sum(each.area for each in bodies))


@pytest.mark.parametrize("kerf", [0, 0.3])
@pytest.mark.parametrize(
    "keys",
    [
        {"teeth": 9, "bore": 7, "keyway": True},
        {"teeth": 14, "helix_angle": 25, "bore": 8},
        {"kind": "internal", "teeth": 40},
        {"kind": "rack", "teeth": 5},
    ],
)
def test_the_cut_outline_is_closed_and_follows_the_solid(tmp_path, keys, kerf):
    design = gearcad.calculate(**SPUR | keys)
    (path,) = gearcad.export(design, tmp_path, ["cut"], tolerance=0.005, kerf=kerf)
    polylines = list(ezdxf.readfile(path).modelspace())
    assert all(each.dxftype() == "LWPOLYLINE" and each.closed for each in polylines)
    drawn = shapely.MultiLineString([run for each in polylines for run in sheets.arc_points(each)])
    true = section(gearcad.solid(design), 1e-4).buffer(kerf / 2, 64).boundary
    for points, line in ((drawn, true), (true, drawn)):
        probes = shapely.points(shapely.get_coordinates(points.segmentize(0.05))[::7])
        assert np.max(shapely.distance(probes, line)) <= 0.005


@pytest.mark.parametrize("sample", ["pinion-shaft", "bevel", "worm"])
def test_the_quick_tags_are_those_of_ezdxf(root, sample, tmp_path, monkeypatch):
    design = gearcad.load(root / f"samples/{sample}.toml", title="Ω ^ ž")
    quick = [path.read_bytes() for path in gearcad.export(design, tmp_path, "dxf")]
    monkeypatch.setattr("gearcad.drawings.quick_tags._WRITERS", {})
    assert quick == [path.read_bytes() for path in gearcad.export(design, tmp_path, "dxf")]
