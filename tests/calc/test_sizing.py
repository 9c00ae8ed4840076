import pytest
from pytest import approx

import gearcad
from gearcad.standards.tables import rows

DUTY = {"torque": 200, "ratio": 4.5}


def test_hardened_flanks():
    design = gearcad.size(**DUTY, material="16MnCr5", pinion_teeth=21, width_ratio=0.8)
    assert design.sizing.estimated_module == approx(1.85 * (2e5 / (441 * 0.8 * 430)) ** (1 / 3))
    assert [gear.teeth for gear in design] == [21, 95]
    assert (design["pinion"].module, design["pinion"].face_width) == (2.5, 42)
    assert "no proof of strength" in design.sizing.steps[-1]


def test_soft_flanks_take_the_softer_gear():
    design = gearcad.size(**DUTY, material="42CrMo4", wheel_material="en gjs 600", pinion_teeth=25)
    load = 2e5 / (0.83 * 490**2) * 5.5 / 4.5
    assert design.sizing.estimated_module == approx(95 / 25 * load ** (1 / 3))


def test_alternating_load_and_power():
    steady = gearcad.size(power=20, speed=955, ratio=3, material="15CrNi6").sizing
    both_ways = gearcad.size(
        power=20, speed=955, ratio=3, material="15CrNi6", alternating=True
    ).sizing
    assert steady.torque == approx(200, rel=1e-3)
    assert both_ways.estimated_module / steady.estimated_module == approx(0.7 ** (-1 / 3))


def test_a_small_pinion_is_shifted_out_of_undercut():
    design = gearcad.size(**DUTY, material="C45", pinion_teeth=12)
    assert design["pinion"].profile_shift == approx(0.299)
    assert "undercut" not in [finding.code for finding in design.findings]


def test_every_material_row_sizes_a_pair():
    assert len(rows("materials")) == 27
    for row in rows("materials"):
        sizing = gearcad.size(
            **DUTY, material=row["name"].lower(), treatment=row["treatment"]
        ).sizing
        assert sizing.flank_limit == float(row["flank_limit_mpa"])
        assert sizing.estimated_module <= sizing.module <= 1.34 * sizing.estimated_module


def test_an_unknown_material_gets_the_nearest_names():
    with pytest.raises(gearcad.DesignError, match=r"material.*nearest names are 16MnCr5"):
        gearcad.size(**DUTY, material="16MnCr")
