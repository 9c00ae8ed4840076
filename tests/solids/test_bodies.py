from collections import Counter

import cadquery as cq
import numpy as np
import pytest
import shapely

import gearcad
from benchmarks.seeded.plain import edge_design
from benchmarks.verdict import judge
from tests.support.probing import section
from tests.support.reading import volume

SPUR = {"module": 2, "teeth": 24, "face_width": 20}


def solid(**keys):
    return gearcad.solid(gearcad.calculate(**SPUR | keys))


def corners(shape):
    return np.array([vertex.toTuple() for vertex in shape.Vertices()])


def test_each_sample_is_valid_and_weighs_what_the_report_says(sample):
    for gear in sample:
        shape = gearcad.solid(sample, gear.name)
        density = {"PETG": 1.27, "bronze": 8.8}.get(gear.material, 7.85)
        assert isinstance(shape, cq.Solid) and shape.isValid()
        assert volume(shape) * density / 1e6 == pytest.approx(gear.mass, rel=1e-4)


def test_ends_tips_roots_and_bore_are_true_planes_and_cylinders():
    kinds = Counter(face.geomType() for face in solid(bore=12, helix_angle=15).Faces())
    assert kinds == {"PLANE": 2, "CYLINDER": 2 * 24 + 1, "BSPLINE": 4 * 24}


def test_a_bevel_gear_has_true_cones_and_stands_on_its_back():
    design = gearcad.calculate(**SPUR, kind="bevel", pitch_angle=25, mounting_distance=60)
    shape, gear = gearcad.solid(design), design["gear"]
    points = corners(shape)
    assert Counter(face.geomType() for face in shape.Faces())["CONE"] == 2 * 24 + 2
    assert points[:, 2].min() == pytest.approx(0, abs=1e-9)
    assert 2 * np.hypot(*points.T[:2]).max() == pytest.approx(48 + 4 * np.cos(np.radians(25)))
    for edge in (e for e in shape.Edges() if e.geomType() == "LINE" and e.Length() > 15):
        start, end = (each - cq.Vector(0, 0, 60) for each in (edge.startPoint(), edge.endPoint()))
        assert start.normalized().cross(end.normalized()).Length < 1e-9
    assert gear.mounting_distance == 60


def test_the_keyway_is_that_of_din_6885():
    hole = shapely.Polygon(section(solid(bore=20, keyway=True), 5).interiors[0])
    assert hole.bounds == pytest.approx((-10, -10, 12.8, 10), abs=1e-3)
    assert hole.intersection(shapely.LineString([(12, -9), (12, 9)])).length == pytest.approx(6)


def test_flat_given_keyway_and_hub():
    assert section(solid(bore=8, bore_flat=7), 5).interiors[0].bounds[2] == pytest.approx(3)
    slotted = section(solid(bore=10, keyway_width=2, keyway_depth=1.5), 5)
    assert slotted.interiors[0].bounds[2] == pytest.approx(6.5)
    hub = solid(bore=12, hub_diameter=28, hub_length=10)
    assert volume(hub) - volume(solid(bore=12)) == pytest.approx(np.pi * (14**2 - 6**2) * 10)
    assert hub.BoundingBox().zmax == pytest.approx(30)


@pytest.mark.parametrize(("kind", "radius"), [("spur", 61.5), ("internal", 58.5)])
def test_a_tooth_is_centred_on_x(kind, radius):
    outline = section(solid(kind=kind, teeth=60), 1)
    chord = outline.intersection(shapely.LineString([(radius, -2), (radius, 2)]))
    assert chord.geom_type == "LineString" and chord.centroid.y == pytest.approx(0, abs=1e-6)


def test_a_rack_runs_from_the_origin_and_ends_in_half_a_gap():
    keys = {"kind": "rack", "module": 3, "teeth": 5, "helix_angle": 10, "rack_height": 18}
    points = corners(solid(**keys))
    back = points[points[:, 2] < 1e-9]
    assert (back[:, 0].min(), back[:, 0].max()) == pytest.approx((0, 5 * 9.5701), abs=1e-3)
    assert sorted(back[np.abs(back[:, 0]) < 1e-9, 1]) == pytest.approx([-18, -3.75])
    assert back[:, 1].max() == pytest.approx(3)


def test_the_hands_are_mirror_images():
    right, left = (corners(solid(helix_angle=25, hand=hand)) for hand in ("right", "left"))
    gaps = np.linalg.norm(right[:, None] * [1, -1, 1] - left, axis=2)
    assert gaps.min(axis=1).max() < 1e-9


@pytest.mark.parametrize(
    "keys",
    [
        {"root_radius": 0},
        {"root_radius": 0, "profile_shift": 1.25, "teeth": 40},
        {"root_radius": 0.4719},
        {"pressure_angle": 25},
        {"module": 1, "teeth": 100},
        {"module": 1, "teeth": 5, "helix_angle": 67.5, "face_width": 10},
        {"kind": "bevel", "pitch_angle": 90, "face_width": 6},
    ],
)
def test_hard_teeth_are_valid_and_have_no_sliver(keys):
    shape = solid(**keys)
    assert shape.isValid()
    assert min(edge.Length() for edge in shape.Edges()) > 0.002


def test_a_cadquery_user_can_work_on_the_solid(sample):
    if not (gear := next((each for each in sample if each.bore), None)):
        pytest.skip("a splined bore has no one edge to chamfer")
    part = cq.Workplane(obj=gearcad.solid(sample, gear.name))
    assert part.faces("<Z").val().geomType() == "PLANE"
    rims = [e for e in part.faces("<Z").val().innerWires()[0].Edges() if e.geomType() == "CIRCLE"]
    chamfered = part.newObject(rims).chamfer(0.3)
    drill = (
        cq.Workplane().center(0, 0.62 * gear.bore).circle(gear.bore / 20).extrude(200, both=True)
    )
    drilled = chamfered.cut(drill)
    assert drilled.val().isValid()
    assert volume(drilled.val()) < volume(chamfered.val()) < volume(part.val())


@pytest.mark.parametrize("seed", [509, 661])
def test_the_mass_under_a_parallel_tip_cone(seed):
    assert judge(edge_design(seed)) == ("sound", "bevel")


@pytest.mark.parametrize("seed", [29, 718])
def test_a_slender_bevel_gear_finds_room_on_its_sheet(seed):
    assert judge(edge_design(seed)) == ("sound", "bevel")
