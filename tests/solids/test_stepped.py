"""A stepped gear is its two gears, each as it would be alone, on one blank."""

import numpy as np
import pytest
import shapely
from shapely import affinity

import gearcad
from tests.support import sheets
from tests.support.advice import codes, first_advice, flat, message_of, refusal_of
from tests.support.probing import section
from tests.support.reading import read_step, volume
from tests.support.triangles import is_closed, read_stl

LARGE = {"module": 1, "teeth": 50, "face_width": 6, "helix_angle": 15, "hand": "left"}
SMALL = {"diametral_pitch": 20, "teeth": 13, "face_width": 8, "profile_shift": "0.3 mm"}
STEPPED = {"kind": "stepped", "first": LARGE, "second": SMALL, "density": 1}


@pytest.mark.parametrize(("order", "gap"), [(1, 0), (-1, 0), (1, 2.5)])
def test_each_gear_is_as_it_would_be_alone(tmp_path, order, gap):
    first, second = (LARGE, SMALL)[::order]
    keys = STEPPED | {"first": first, "second": second, "gap": gap, "phase": 5}
    design = gearcad.calculate(**keys)
    paths = gearcad.export(design, tmp_path, ["step", "stl", "dxf"])
    assert [path.name for path in paths] == ["gear.step", "gear.stl", "gear.dxf"]
    solid, alone = read_step(paths[0]), [gearcad.calculate(**k, density=1) for k in (first, second)]
    for own, base, turn in zip(alone, (0, first["face_width"] + gap), (0, 5), strict=True):
        expected = affinity.rotate(section(gearcad.solid(own), 2.0), turn, (0, 0))
        outlines = section(solid, base + 2.0).boundary, expected.boundary
        shapely.prepare(outlines)  # the Hausdorff distance, which takes seconds with no index
        for one, other in (outlines, outlines[::-1]):
            assert shapely.dwithin(one, shapely.points(shapely.get_coordinates(other)), 0.001).all()
    neck = np.pi / 4 * (alone[order > 0]["gear"].root_diameter - 2 * 1.27) ** 2 * gap
    whole = sum(1e6 * each["gear"].mass for each in alone) + neck
    assert 1e6 * design["first"].mass == pytest.approx(whole, rel=1e-9)
    assert volume(solid) == pytest.approx(whole, rel=1e-5) and design["second"].mass is None
    assert [gear.span for gear in design] == [each["gear"].span for each in alone]


@pytest.mark.parametrize(
    "body",
    [
        {"bore": 7, "keyway": True, "chamfer": 0.4, "edge_chamfer": 0.3},
        {"bore": 5, "web_thickness": 2, "holes": 5, "hole_diameter": 4, "chamfer": 0.3},
        {"spline": "N 10x0.8x11x9H", "back_hub_diameter": 16, "back_hub_length": 5, "gap": 3},
        {"bore": 5, "bore_shape": "hex", "hub_diameter": 12, "hub_length": 7, "set_screw": "M3"},
        {"gap": 2, "neck_diameter": 17, "chamfer": 0.3, "crowning": 0.01, "tip_relief": 0.01},
        {"gap": 2, "neck_diameter": 60},
        {"second": LARGE | {"teeth": 49}, "gap": 1},
    ],
)
def test_any_body_gives_one_sound_solid_and_one_sheet(tmp_path, body):
    design = gearcad.calculate(**STEPPED | body)
    step, stl = gearcad.export(design, tmp_path, ["step", "stl"])
    solid = read_step(step)
    assert solid.isValid() and gearcad.solid(design).isValid() and is_closed(read_stl(stl))
    assert volume(solid) == pytest.approx(1e6 * design["first"].mass, rel=1e-4)
    texts = " ".join(text for text, _ in sheets.texts(gearcad.drawing(design)))
    assert texts.count("DIN 3966-1") == 2
    for gear in design:
        assert f"{gear.reference_diameter:.3f}" in texts


def test_a_hob_needs_room_to_run_out_of_the_smaller_gear():
    design = gearcad.calculate(**STEPPED)
    (gap,) = first_advice(message_of(design, "hob-runout")).values()
    assert [each.gear for each in design.findings if each.code == "hob-runout"] == ["second"]
    # The hob's circle, on the root at the end of the teeth, passes the larger gear's corner.
    radius, shoulder = (
        25 * 1.27**0.5,
        (design["first"].tip_diameter - design["second"].root_diameter) / 2,
    )
    assert np.hypot(gap - 1, radius - shoulder) < radius <= np.hypot(gap, radius - shoulder)
    assert "hob-runout" not in codes(gearcad.calculate(**STEPPED, gap=gap))


def test_gears_whose_teeth_would_cross_need_a_gap():
    assert list(first_advice(refusal_of(STEPPED | {"second": LARGE | {"teeth": 49}}))) == ["gap"]


def test_a_key_of_the_body_may_stand_in_either_table():
    assert gearcad.calculate(**flat(STEPPED) | {"second.bore": 5})["first"].bore == 5
    assert "first.bore" in refusal_of(flat(STEPPED) | {"second.bore": 5, "first.bore": 6})


def test_a_pair_with_two_modules_is_told_of_this_kind():
    keys = {"module": 0.5, "teeth": 40, "face_width": 6, "pinion": {"module": 0.8, "teeth": 12}}
    assert 'kind = "stepped"' in refusal_of(keys)
