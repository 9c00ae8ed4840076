import errno
import io
import os
import re
import subprocess
from pathlib import Path

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import trimesh
from ezdxf import bbox
from PIL import Image

import gearcad
from gearcad.files.portrait import portrait
from tests.support import reading, simulation, triangles
from tests.support.probing import matrix_of

SPUR = {"module": 2, "teeth": 24, "face_width": 20}
ALL = "step,stl,3mf,glb,dxf,pdf,svg,png,cut,json"


def test_the_files_of_a_set(tmp_path):
    design = gearcad.calculate(
        name="a", module=2, face_width=8, pinion={"teeth": 18}, wheel={"teeth": 20}
    )
    names = [path.name for path in gearcad.export(design, tmp_path, "step,glb,cut,json")]
    each = [f"a-{gear}.{end}" for gear in ("pinion", "wheel") for end in ("step", "glb", "cut.dxf")]
    assert (
        sorted(names)
        == sorted([*each, "a.step", "a.glb", "a.json"])
        == sorted(os.listdir(tmp_path))
    )


def test_the_same_input_gives_the_same_bytes_in_any_process(tmp_path, root, command):
    for seed in ("1", "2"):
        arguments = ["build", root / "samples/spur.toml", "--formats", ALL, "-o", tmp_path / seed]
        subprocess.run(
            [*command, *arguments], check=True, env=os.environ | {"PYTHONHASHSEED": seed}
        )
    first, second = ({p.name: p.read_bytes() for p in (tmp_path / s).iterdir()} for s in "12")
    assert len(first) == 10 and [name for name in first if first[name] != second[name]] == []


def test_the_step_assembly_is_the_cadquery_one(sample, tmp_path):
    gearcad.export(sample, tmp_path, ["step"])
    if not sample.meshes:
        assert f"PRODUCT('{sample.name}'" in (
            text := (tmp_path / f"{sample.name}.step").read_text()
        )
        assert "SI_UNIT(.MILLI.,.METRE.)" in text
        return
    read = {
        c.name: c for c in cq.Assembly.importStep(str(tmp_path / f"{sample.name}.step")).children
    }
    built = gearcad.assembly(sample).children
    assert list(read) == [child.name for child in built]
    for child in built:
        assert matrix_of(read[child.name].loc) == pytest.approx(matrix_of(child.loc), abs=1e-7)
        assert len(read[child.name].obj.Faces()) == len(child.obj.Faces())
        assert read[child.name].color.toTuple() == pytest.approx(child.color.toTuple(), abs=0.01)


def test_a_name_stays_text_in_step(tmp_path):
    design = gearcad.calculate(**SPUR, name="Zobnik č's #1=(x);", title="a'); \\X2\\ \nb")
    (path,) = gearcad.export(design, tmp_path, ["step"])
    assert reading.read_step(path).isValid()
    assert b"Zobnik \\X2\\010D\\X0\\\\X\\27s" in path.read_bytes()


def test_parts_bear_their_files_names_whatever_the_set_is_called(tmp_path):
    keys = {"module": 1, "face_width": 9, "pinion.teeth": 20, "wheel.teeth": 300, "helix_angle": 20}
    design = gearcad.calculate(**keys, name="pinion", title="Gear 'A', left")
    first, _, whole = gearcad.export(design, tmp_path, ["step"])
    text = whole.read_text()
    assert re.findall(r"=PRODUCT\('(.*?)'", text) == ["pinion-pinion", "pinion-wheel", "pinion-set"]
    assert max(map(len, text.splitlines())) <= 256
    small = gearcad.calculate(**keys | {"wheel.teeth": 21}, name="pinion", title="Gear 'A', left")
    read = cq.Assembly.importStep(str(gearcad.export(small, tmp_path, ["step"])[-1]))
    assert len(read.toCompound().Solids()) == 2 and first.stem == "pinion-pinion"


def test_a_3mf_part_stands_in_the_positive_octant(tmp_path):
    (path,) = gearcad.export(gearcad.calculate(**SPUR), tmp_path, ["3mf"])
    assert trimesh.load(path).bounds[0] == pytest.approx([0.0005] * 3, abs=0.00051)


def test_a_dxf_knows_its_extents_and_names_a_font_of_windows(tmp_path):
    sheet, cut = map(ezdxf.readfile, gearcad.export(gearcad.calculate(**SPUR), tmp_path, "dxf,cut"))
    for document in (sheet, cut):
        drawn = bbox.extents(document.modelspace())
        assert document.header["$EXTMIN"] == pytest.approx(drawn.extmin, abs=0.03)
        assert document.header["$EXTMAX"] == pytest.approx(drawn.extmax, abs=0.03)
    assert sheet.styles.get("unicode").dxf.font == "arial.ttf"


def test_meshes_are_closed_and_the_glb_is_in_mesh(sample, tmp_path):
    for path in gearcad.export(sample, tmp_path, ["stl", "3mf"]):
        if path.suffix == ".stl":
            assert triangles.is_closed(triangles.read_stl(path))
        else:
            (mesh,) = trimesh.load(path).geometry.values()
            assert mesh.is_volume and len(mesh.faces) == len(
                triangles.read_stl(path.with_suffix(".stl"))
            )
    scene = trimesh.load(gearcad.export(sample, tmp_path, ["glb"])[-1])
    children = gearcad.assembly(sample).children
    placed = [[v.toTuple() for v in c.obj.moved(c.loc).Vertices()] for c in children]
    x, y, z = np.ptp(np.vstack(placed), axis=0)
    assert sorted(scene.graph.nodes_geometry) == sorted(child.name for child in children)
    assert 1000 * scene.extents[1] == pytest.approx(z, abs=0.05)
    assert 1000 * scene.extents[0] >= x - 0.05 and 1000 * scene.extents[2] >= y - 0.05


@pytest.mark.parametrize("tolerance", [0.02, 0.002])
@pytest.mark.parametrize("keys", [{"teeth": 120}, {"teeth": 9, "helix_angle": 40}])
def test_the_stl_is_within_the_tolerance_of_the_true_tooth(tmp_path, keys, tolerance):
    design = gearcad.calculate(**SPUR | keys)
    corners = triangles.read_stl(*gearcad.export(design, tmp_path, ["stl"], tolerance=tolerance))
    walls = corners[np.ptp(corners[..., 2], axis=1) > 0]
    walls = walls[np.random.default_rng(1).choice(len(walls), 500)]
    points = np.vstack([walls.mean(axis=1), *(walls + np.roll(walls, 1, 1)).transpose(1, 0, 2) / 2])
    machine = {"m": 2, "z": keys["teeth"], "beta": keys.get("helix_angle", 0)}
    errors = np.abs(simulation.hobbed(points, tip=design["gear"].tip_diameter / 2, **machine))
    assert triangles.is_closed(corners)
    assert tolerance / 4 < errors.max() <= tolerance


def test_a_bevel_stl_is_within_the_tolerance_of_the_solid(root, tmp_path):
    design = gearcad.load(root / "samples/bevel.toml", tip_cone="parallel")
    corners = triangles.read_stl(gearcad.export(design, tmp_path, ["stl"])[0])
    shell = gearcad.solid(design, "pinion").Shells()[0]
    for triangle in corners[np.random.default_rng(1).choice(len(corners), 60)]:
        assert cq.Vertex.makeVertex(*triangle.mean(axis=0)).distance(shell) <= 0.01


def test_a_full_disk_leaves_no_part_of_a_file_and_earlier_files_intact(tmp_path, monkeypatch):
    before = {
        p: p.read_bytes() for p in gearcad.export(gearcad.calculate(**SPUR), tmp_path, "step,stl")
    }
    write, room = Path.write_bytes, iter([10**9, 100])

    def filling(path, data):
        if write(path, data[: next(room)]) < len(data):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", filling)
    with pytest.raises(gearcad.DesignError, match=r"gear\.stl: cannot be written: No space"):
        gearcad.export(gearcad.calculate(**SPUR, bore=10), tmp_path, "step,stl")
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_the_portrait_shows_each_gear_in_its_colour(root):

    pixels = np.array(
        Image.open(io.BytesIO(portrait(gearcad.load(root / "samples/bevel.toml")))), int
    )
    redder = pixels[..., 0] - pixels[..., 2]
    assert (redder > 60).sum() > 500 and (redder < -50).sum() > 1500
    assert (pixels[0] == 255).all()


def test_a_long_hub_that_stands_among_the_teeth_needs_few_triangles(tmp_path):
    def facets(hub):
        keys = {"module": 1, "teeth": 235, "face_width": 5, "hub_length": 130, "hub_diameter": hub}
        return triangles.read_stl(*gearcad.export(gearcad.calculate(**keys), tmp_path, "stl"))

    among = facets(236.6)
    assert triangles.is_closed(among)
    assert len(among) < 3 * len(facets(200))
