"""Expected values are worked out by hand from the standards' formulas and tables."""

from math import cos, pi, radians, tan

import pytest
from pytest import approx

import gearcad


def gear(**keys):
    return gearcad.calculate(**{"module": 2, "face_width": 20} | keys)["gear"]


def pair(first=24, second=108, **keys):
    teeth = {"pinion.teeth": first, "wheel.teeth": second}
    return gearcad.calculate(**{"module": 3, "face_width": 50} | teeth | keys)


@pytest.mark.parametrize(
    ("rule", "teeth", "shift"),
    [
        ("no-undercut", 12, 1 - 12 / 17.097),
        ("no-undercut", 30, 0),
        ("practical", 10, 4 / 17),
        ("practical", 14, 0),
        ("merritt", 15, 0.3),
    ],
)
def test_shift_rules(rule, teeth, shift):
    assert gear(teeth=teeth, profile_shift=rule).profile_shift == approx(shift, abs=1e-4)


def test_merritt_in_a_pair():
    assert pair(20, 80, **{"pinion.profile_shift": "merritt"})["pinion"].profile_shift == approx(
        0.3
    )


@pytest.mark.parametrize("form", ["involute", "octoid", "pseudo-octoid"])
def test_the_rule_frees_a_bevel_pinion_of_undercut(form):
    keys = {"kind": "bevel", "face_width": 8, "tooth_form": form}
    assert "undercut" in [each.code for each in pair(11, 30, **keys).findings]
    cured = pair(11, 30, **keys, profile_shift="no-undercut")
    assert "undercut" not in [each.code for each in cured.findings]
    assert cured["wheel"].profile_shift == -cured["pinion"].profile_shift < 0


def test_the_ways_to_split_a_sum():
    assert pair(profile_shift_sum=0.5)["pinion"].profile_shift == approx(0.36, abs=0.02)
    assert pair(profile_shift_sum=0.5, shift_split="pinion")["wheel"].profile_shift == approx(0)
    mesh = pair(profile_shift_sum=0.5, shift_split="equal-sliding").meshes[0]
    assert mesh.sliding_at_start[0] == approx(mesh.sliding_at_end[1])


@pytest.mark.parametrize(
    ("first", "second", "kind"), [(0, 0, "N"), (0.3, -0.3, "VN"), (0.3, 0, "V")]
)
def test_shift_types(first, second, kind):
    shifts = {"pinion.profile_shift": first, "wheel.profile_shift": second}
    assert pair(**shifts).meshes[0].shift_type == kind


def test_a_wider_centre_distance_goes_into_the_backlash():
    exact, wide = (pair(profile_shift=0, centre_distance=a).meshes[0] for a in (198, 198.1))
    assert wide.backlash[0] - exact.backlash[0] == approx(0.2 * tan(radians(20)), abs=5e-4)


def test_undercut_shortens_the_path_of_contact():
    design = pair(9, 60)
    pinion, mesh = design["pinion"], design.meshes[0]
    rolls = [(d**2 - pinion.base_diameter**2) ** 0.5 / 2 for d in (33, pinion.root_form_diameter)]
    assert mesh.path_of_contact == approx(rolls[0] - rolls[1])


def test_specific_sliding():
    # z 20/40, m 1: the radii of curvature at A are 0.8910 and 9.3696 mm.
    mesh = pair(20, 40, module=1).meshes[0]
    assert mesh.sliding_at_start[0] == approx(1 - 9.3696 / (2 * 0.8910), abs=2e-3)


def test_din_3967_backlash():
    design = pair(helix_angle=15, centre_distance=206)
    assert [g.thickness_allowance for g in design] == [(-0.125, -0.185), (-0.23, -0.33)]
    swing, slant = 2 * 0.023 * tan(radians(20)), cos(radians(15))
    assert design.meshes[0].backlash == approx(((0.355 - swing) / slant, (0.515 + swing) / slant))


def test_series_presets_and_range_limits():
    assert gear(teeth=25, thickness_tolerance="25 cd").thickness_allowance == (-0.054, -0.084)
    assert gear(teeth=26, thickness_tolerance="cd25").thickness_allowance == (-0.07, -0.11)
    tools = pair(application="machine-tool")
    assert tools["pinion"].thickness_allowance == (-0.019, -0.044)
    assert tools.meshes[0].centre_distance_allowance == (0.0145, -0.0145)


def test_iso_1328_tolerances():
    flanks = gear(teeth=50, quality=7).flank_tolerances
    # f_p = 2 (0.1 + 0.8 + 5) and F_p = 2 (0.2 + 5.5 + 1.4 + 12), in µm.
    assert (flanks.single_pitch, flanks.cumulative_pitch, flanks.runout) == (0.012, 0.038, 0.034)
    assert gear(teeth=50, quality=12).flank_tolerances is None


def test_double_flank_distance():
    pinion = pair(thickness_allowance=[0, -0.02])["pinion"]
    assert pinion.test_centre_distance == approx((198, 198 - 0.01 / tan(radians(20))), abs=1e-4)
    mastered = gear(teeth=20, master_teeth=30, thickness_allowance=[0, 0])
    assert mastered.test_centre_distance == approx((50, 50))


def test_loads():
    pinion, wheel = pair(20, 40, helix_angle=30, torque=100, speed=1000)
    diameter = 60 / cos(radians(30))
    assert pinion.tangential_force == approx(200_000 / diameter)
    assert pinion.axial_force == approx(200_000 / diameter * tan(radians(30)))
    assert pinion.radial_force == approx(200_000 / 60 * tan(radians(20)))
    assert pinion.pitch_line_speed == approx(pi * diameter / 60)
    assert (wheel.torque, wheel.speed) == approx((200, 500))


def test_planetary_ratios():
    teeth = {"sun.teeth": 18, "planet.teeth": 27, "ring.teeth": 72}
    ratios = gearcad.calculate(kind="planetary", module=1, face_width=10, **teeth).ratios
    assert (ratios.ring_held, ratios.sun_held, ratios.carrier_held) == (5, 1.25, -4)


def test_only_the_pseudo_octoid_has_a_transmission_error():
    def error(form):
        return (
            pair(16, 16, kind="bevel", module=4, face_width=12, tooth_form=form)
            .meshes[0]
            .transmission_error
        )

    assert error("octoid") == error("involute") == 0
    assert 0.001 < error("pseudo-octoid") < 0.0577  # less than the relief of the tips


def test_a_slender_bevel_pair_has_the_spur_pairs_contact_ratio():
    bevel = pair(20, 40, kind="bevel", shaft_angle=2).meshes[0]
    assert bevel.transverse_contact_ratio == approx(1.635, abs=2e-3)
