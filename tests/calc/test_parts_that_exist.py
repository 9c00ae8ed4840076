"""Parts that somebody can make and use are built, and judged by the tooth that the solid gets."""

from math import cos, pi, radians, tan

import numpy as np
import pytest
import shapely

import gearcad
from tests.support import reading, triangles
from tests.support.advice import codes, first_advice, message_of, refusal_of
from tests.support.probing import matrix_of

RING = {"kind": "internal", "module": 1, "face_width": 5}


def planetary(sun, planet, ring, **keys):
    teeth = {"sun.teeth": sun, "planet.teeth": planet, "ring.teeth": ring}
    return {"kind": "planetary", "module": 1, "face_width": 8} | teeth | keys


def test_a_thinned_tip_is_judged_as_the_solid_has_it(read_back):
    keys = {"module": 1, "teeth": 10, "face_width": 8, "profile_shift": "no-undercut"}
    design = gearcad.calculate(**keys, backlash=0.4)
    gear, corners = design["gear"], np.array([v.toTuple() for v in read_back(design).Vertices()])
    on_tip = corners[corners[:, 0] > gear.tip_diameter / 2 - 0.01]
    assert gear.model_tip_thickness == pytest.approx(np.ptp(on_tip[:, 1]), abs=1e-4)
    assert (gear.model_tip_thickness, gear.tip_thickness) == pytest.approx((0.020, 0.276), abs=1e-3)
    assert {"thin-tip", "undercut"} <= codes(design)


def test_the_deeper_cut_of_backlash_shortens_the_contact():
    keys = {"module": 1, "face_width": 8, "pinion.teeth": 11, "wheel.teeth": 40, "backlash": 0.4}
    design = gearcad.calculate(**keys)
    assert design.meshes[0].transverse_contact_ratio == pytest.approx(1.088, abs=5e-4)
    assert "low-contact-ratio" in codes(design)


@pytest.mark.parametrize("distance", [60, 60.2])
def test_shifts_that_were_solved_stay_and_get_a_remark(distance):
    keys = {"module": 2, "face_width": 8, "pinion.teeth": 20, "wheel.teeth": 40}
    design = gearcad.calculate(**keys, centre_distance=distance)
    assert not design.findings and design["pinion"].profile_shift > 0.16
    assert first_advice(message_of(design, "solved-shift")) == {"profile_shift": 0}
    assert not gearcad.calculate(**keys, centre_distance=61.5).remarks


@pytest.mark.parametrize(
    "keys",
    [
        {"teeth": 19, "pressure_angle": 28},
        {"teeth": 24, "pressure_angle": 30},
        {"teeth": 24, "pressure_angle": 30, "root_radius": 0},
        {"teeth": 37, "pressure_angle": 30, "backlash": 0.05},
        {"teeth": 90, "pressure_angle": 32, "helix_angle": 15},
        {"teeth": 40, "pressure_angle": 35, "addendum": 0.8},
    ],
)
def test_a_ring_that_no_cutter_fits_is_built(keys, tmp_path):
    design = gearcad.calculate(**RING, **keys, density=1)
    step, stl, _ = gearcad.export(design, tmp_path)
    solid = reading.read_step(step)
    assert solid.isValid() and triangles.is_closed(triangles.read_stl(stl))
    assert reading.volume(solid) == pytest.approx(1e6 * design["gear"].mass, rel=1e-4)
    assert ("no-cutter" in codes(design)) == (design["gear"].cutter_teeth is None)


def test_where_the_gap_closes_the_root_is_a_shallower_plain_round(read_back):
    design = gearcad.calculate(**RING, teeth=24, pressure_angle=30)
    assert codes(design) == {"no-cutter", "shallow-root"}
    # The two flanks of the gap on +X, drawn from their base circle. They meet at Ø26.415.
    base, rolls = 12 * cos(radians(30)), np.linspace(0.3, 0.785, 3000)
    half = pi / 48 + tan(radians(30)) - radians(30)
    flank = base * (1 + 1j * rolls) * np.exp(1j * (half - rolls))
    assert 2 * abs(flank[np.argmin(abs(flank.imag))]) == pytest.approx(26.415, abs=0.005)
    # A ball of 0.1 mm pushed into the gap touches both flanks, and ends on the root circle.
    centre = shapely.Point(design["gear"].root_diameter / 2 - 0.1, 0)
    wall = shapely.LineString(np.column_stack([flank.real, flank.imag]))
    assert centre.distance(wall) == pytest.approx(0.1, abs=1e-5)
    corners = [abs(complex(v.X, v.Y)) for v in read_back(design).Vertices()]
    assert 2 * max(r for r in corners if r < 14) == pytest.approx(design["gear"].root_diameter)


def test_the_clearance_under_a_shallow_root_is_given_and_checked():
    keys = RING | {"pinion.teeth": 14, "wheel.teeth": 24, "pressure_angle": 30}
    design = gearcad.calculate(**keys)
    gap = (design["wheel"].root_diameter - design["pinion"].tip_diameter) / 2 - 5
    assert design.meshes[0].tip_clearance[0] == pytest.approx(gap) and 0.1 < gap < 0.25
    steep = keys | {"pinion.teeth": 30, "wheel.teeth": 60, "pressure_angle": 33.5}
    assert "small-clearance" in codes(gearcad.calculate(**steep))


def test_a_tool_that_would_come_to_a_point_cuts_less_deep():
    design = gearcad.calculate(module=1, teeth=60, face_width=5, pressure_angle=33)
    assert "shallow-root" in codes(design) and 57.5 < design["gear"].root_diameter < 58


@pytest.mark.parametrize("keys", [planetary(15, 24, 60), planetary(19, 17, 56, module=45)])
def test_a_planetary_set_finds_a_distance_at_which_it_runs(keys):
    design = gearcad.calculate(**keys)
    assert min(mesh.transverse_contact_ratio for mesh in design.meshes) > 1.1
    assert design["ring"].cutter_teeth
    fixed = gearcad.calculate(**keys | first_advice(message_of(design, "chosen-distance")))
    assert fixed.gears == design.gears


def test_uneven_planets_stand_where_they_mesh():
    keys = planetary(18, 11, 40, planets=5)
    design = gearcad.calculate(**keys | first_advice(refusal_of(keys)))
    angles = [0, 74.483, 142.759, 217.241, 285.517]
    assert design.planet_angles == pytest.approx(angles, abs=5e-4)
    planets = [c for c in gearcad.assembly(design).children if c.name.startswith("planet")]
    places = [complex(*matrix_of(each.loc)[:2, 3]) for each in planets]
    assert np.angle(places, deg=True) % 360 == pytest.approx(angles, abs=5e-4)
    assert gearcad.calculate(**planetary(18, 15, 48)).planet_angles == (0, 120, 240)


def test_a_sample_builds_without_a_word(sample):
    assert not sample.findings and not sample.remarks
