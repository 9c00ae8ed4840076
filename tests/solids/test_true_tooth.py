"""The STEP file, read back, against the brute-force cutting simulation."""

import numpy as np
import pytest

import gearcad
from tests.support import simulation
from tests.support.probing import face_points, tooth_faces, tooth_points

MICRON = 0.001
RACK_D = {"dedendum": 1.4, "radius": 0.39}

HOBBED = {
    "standard": ({"teeth": 24}, {}),
    "undercut": ({"teeth": 8}, {}),
    "deep undercut": ({"teeth": 7, "profile_shift": -0.3}, {"x": -0.3}),
    "at the limit": ({"teeth": 17}, {}),
    "shifted": ({"teeth": 12, "profile_shift": 0.6}, {"x": 0.6}),
    "tool above the pitch line": ({"teeth": 60, "profile_shift": 1.4}, {"x": 1.4}),
    "sharp tool": ({"teeth": 14, "root_radius": 0}, {"radius": 0}),
    "full round": ({"teeth": 20, "pressure_angle": 25}, {"alpha": 25, "radius": 0.31788}),
    "rack D": ({"teeth": 19, "basic_rack": "D"}, RACK_D),
    "root above base": ({"teeth": 100}, {}),
    "helical": ({"teeth": 21, "helix_angle": 20}, {"beta": 20}),
    "left, undercut": ({"teeth": 6, "helix_angle": 35, "hand": "left"}, {"beta": -35}),
    "steep": ({"teeth": 5, "helix_angle": 67.5}, {"beta": 67.5}),
    "almost straight": ({"teeth": 20, "helix_angle": 0.001}, {"beta": 0.001}),
    "thinned": ({"teeth": 15, "backlash": 0.4}, {"x": -0.2 / (4 * np.tan(np.radians(20)))}),
}


@pytest.mark.parametrize(("keys", "machine"), HOBBED.values(), ids=HOBBED)
def test_external_tooth_is_what_the_hob_leaves(read_back, keys, machine):
    teeth = keys["teeth"]
    points = tooth_points(read_back(gearcad.calculate(module=2, face_width=20, **keys)), teeth)
    tip = (
        teeth / np.cos(np.radians(keys.get("helix_angle", 0)))
        + 2
        + 2 * keys.get("profile_shift", 0)
    )
    assert len(points) > 200
    assert np.abs(simulation.hobbed(points, m=2, z=teeth, tip=tip, **machine)).max() < MICRON


@pytest.mark.parametrize(("module", "limit"), [(0.05, 0.00005), (20, 0.001), (100, 0.005)])
def test_the_form_tolerance_follows_the_module(read_back, module, limit):
    design = gearcad.calculate(module=module, teeth=10, face_width=8 * module, helix_angle=25)
    tip = module * (5 / np.cos(np.radians(25)) + 1)
    errors = simulation.hobbed(
        tooth_points(read_back(design), 10), m=module, z=10, tip=tip, beta=25
    )
    assert np.abs(errors).max() < limit


def test_the_simulation_sees_a_wrong_tooth(read_back):
    points = tooth_points(read_back(gearcad.calculate(module=2, teeth=24, face_width=20)), 24)
    for wrong in ({"x": 0.002}, {"x": -0.002}, {"radius": 0.37}):
        assert np.abs(simulation.hobbed(points, m=2, z=24, tip=26, **wrong)).max() > 2 * MICRON


def test_a_herringbone_is_two_mirrored_halves(read_back):
    keys = {"module": 2, "teeth": 15, "face_width": 20, "helix_angle": 30, "herringbone": True}
    points = tooth_points(read_back(gearcad.calculate(**keys, hand="left")), 15)
    assert points[:, 2].max() == pytest.approx(20)
    points[:, 2] = 10 - np.abs(points[:, 2] - 10)
    tip = 15 / np.cos(np.radians(30)) + 2
    assert np.abs(simulation.hobbed(points, m=2, z=15, tip=tip, beta=-30)).max() < MICRON


@pytest.mark.parametrize(("beta", "herringbone"), [(0, False), (-10, False), (30, True)])
def test_a_rack_is_the_basic_rack(read_back, beta, herringbone):
    helix = {"helix_angle": abs(beta), "hand": "left" if beta < 0 else "right"}
    keys = {"kind": "rack", "module": 3, "teeth": 4, "face_width": 20, "herringbone": herringbone}
    faces = read_back(gearcad.calculate(**keys, **helix)).Faces()
    toothed = [f for f in faces if f.BoundingBox().ymin > -3.76]
    x, y, z = np.vstack([face_points(face, 9, 3) for face in toothed]).T
    z, beta = 10 - np.abs(z - 10) if herringbone else z, np.radians(beta)
    across = np.abs(((x * np.cos(beta) + z * np.sin(beta)) / 3 + np.pi / 2) % np.pi - np.pi / 2)
    tool = {"alpha": np.radians(20), "dedendum": 1.25, "radius": 0.38}
    errors = np.maximum(y - 3, -3 * simulation.rack_tooth_distance(across, -y / 3, **tool))
    assert len(toothed) >= 24
    assert np.abs(errors).max() < MICRON


RINGS = {
    "standard": {"teeth": 72},
    "shifted": {"teeth": 50, "profile_shift": -0.5},
    "shifted inwards": {"teeth": 90, "profile_shift": 0.3, "cutter_teeth": 25},
    "sharp cutter": {"teeth": 60, "root_radius": 0},
    "helical": {"teeth": 48, "helix_angle": 25},
    "herringbone": {"teeth": 45, "helix_angle": 30, "herringbone": True},
}


@pytest.mark.parametrize("keys", RINGS.values(), ids=RINGS)
def test_ring_tooth_is_what_the_cutter_leaves(read_back, keys):
    design = gearcad.calculate(kind="internal", module=2, face_width=12, **keys)
    ring, beta, x = design["gear"], keys.get("helix_angle", 0), keys.get("profile_shift", 0)
    points = tooth_points(read_back(design), ring.teeth, along=3)
    if ring.herringbone:
        points[:, 2] = 6 - np.abs(points[:, 2] - 6)
    cutter = {"cutter": ring.cutter_teeth, "cutter_x": ring.cutter_profile_shift}
    tip = ring.teeth / np.cos(np.radians(beta)) - 2 - 2 * x
    errors = simulation.shaped(
        points, m=2, z=ring.teeth, tip=tip, x=x, beta=beta, radius=ring.root_radius, **cutter
    )
    assert not design.findings
    assert np.abs(errors).max() < MICRON


def from_apex(points, gear):
    return (points - [0, 0, gear.mounting_distance]) * [1, 1, -1]


def polar_angles(points):
    return np.degrees(np.arctan2(np.hypot(*points.T[:2]), points[:, 2]))


BEVELS = {
    "standard": {"teeth": 20, "pitch_angle": 26.565},
    "shifted": {"teeth": 14, "pitch_angle": 35, "profile_shift": 0.4},
    "undercut": {"teeth": 9, "pitch_angle": 20},
    "steep, undercut": {"teeth": 8, "pitch_angle": 45, "root_radius": 0.2},
    "wheel": {"teeth": 40, "pitch_angle": 70, "profile_shift": -0.3, "tip_cone": "parallel"},
    "crown": {"teeth": 30, "pitch_angle": 90, "root_radius": 0},
}


@pytest.mark.parametrize("form", ["involute", "octoid", "pseudo-octoid", "cycloid"])
@pytest.mark.parametrize("keys", BEVELS.values(), ids=BEVELS)
def test_bevel_tooth_is_what_the_crown_gear_leaves(read_back, keys, form):
    design = gearcad.calculate(kind="bevel", module=3, face_width=5, tooth_form=form, **keys)
    gear = design["gear"]
    faces = tooth_faces(read_back(design))
    flanks = [face for face in faces if face.geomType() == "BSPLINE"]
    chosen = flanks[len(flanks) // gear.teeth :][: len(flanks) // gear.teeth]
    points = from_apex(np.vstack([face_points(face, 21, 2) for face in chosen]), gear)
    machine = {"z": keys["teeth"], "delta": keys["pitch_angle"], "x": keys.get("profile_shift", 0)}
    errors = simulation.planed(points, m=3, form=form, radius=gear.root_radius, **machine)
    assert polar_angles(points).min() == pytest.approx(gear.root_angle, abs=1e-3)
    assert np.abs(errors).max() < MICRON


@pytest.mark.parametrize(
    ("module", "teeth", "angle", "form", "thinner"),
    [
        (3, 20, 26.565, "octoid", 2.0),
        (3, 20, 26.565, "pseudo-octoid", 11.2),
        (4, 16, 45, "octoid", 10.3),
        (4, 16, 45, "pseudo-octoid", 57.7),
    ],
)
def test_distance_of_the_forms_from_the_involute(read_back, module, teeth, angle, form, thinner):
    """At the tip's polar angle, on the sphere through the outer pitch circle."""

    def half_tip(form):
        keys = {"module": module, "teeth": teeth, "pitch_angle": angle, "tooth_form": form}
        design = gearcad.calculate(kind="bevel", face_width=10, **keys)
        arcs = [edge for edge in read_back(design).Edges() if edge.geomType() == "CIRCLE"]
        tip = max(arcs, key=lambda arc: arc.radius())
        ray = from_apex(np.array(tip.startPoint().toTuple()), design["gear"])
        return tip.Length() / 2 * design["gear"].cone_distance / np.linalg.norm(ray)

    assert 1000 * (half_tip("involute") - half_tip(form)) == pytest.approx(thinner, abs=0.15)


@pytest.mark.parametrize(
    ("form", "angle", "limit"),
    [
        ("involute", 30, 15.059),
        ("involute", 45, 12.699),
        ("octoid", 30, 13.837),
        ("octoid", 45, 9.037),
    ],
)
@pytest.mark.parametrize("margin", [-0.06, 0.06])
def test_the_simulation_agrees_with_the_undercut_limit(form, angle, limit, margin):
    """The tool's straight edge reaches 6 % more or less deep than Muren's limit allows."""
    teeth = round(limit)
    shift = 1 - teeth / limit * (1 - margin)
    machine = {"m": 100, "z": teeth, "delta": angle, "x": shift, "form": form}
    keys = {"module": 100, "teeth": teeth, "pitch_angle": angle, "profile_shift": shift}
    design = gearcad.calculate(kind="bevel", face_width=100, tooth_form=form, **keys)
    # Where the tool's flank touches the gear, nothing else of the tool may have cut deeper.
    undercut = simulation.planed(simulation.bevel_contacts(**machine), **machine).max() > MICRON / 5
    assert undercut == (margin < 0)
    assert ("undercut" in [finding.code for finding in design.findings]) == undercut
