"""Advice keeps the gear that the user meant, and taking it removes the fault."""

import copy
import dataclasses
import pickle

import pytest

import gearcad
from benchmarks.seeded.plain import edge_design
from benchmarks.seeded.skew import skew_design
from tests.support.advice import codes, first_advice, flat, message_of, refusal_of

SPUR = {"module": 2, "teeth": 24, "face_width": 10}
SET = {"kind": "planetary", "module": 1, "face_width": 10}


def pair(module, first, second, **keys):
    teeth = {"pinion.teeth": first, "wheel.teeth": second}
    return (
        {"module": module, "face_width": 8}
        | teeth
        | {k.replace("__", "."): v for k, v in keys.items()}
    )


def taken(keys, change):
    return gearcad.calculate(**{k: v for k, v in (keys | change).items() if v is not None})


@pytest.mark.parametrize(
    ("draw", "first"), [*((edge_design, n) for n in range(0, 160, 40)), (skew_design, 0)]
)
def test_the_first_advice_of_any_finding_or_refusal_removes_it(draw, first):
    advised = 0
    for keys in map(flat, map(draw, range(first, first + 20))):
        try:
            design = gearcad.calculate(**keys)
        except gearcad.DesignError as error:
            if change := first_advice(str(error)):
                advised += bool(taken(keys, change).gears)
            continue
        for finding in design.findings + design.remarks:
            if change := first_advice(finding.message):
                after = taken(keys, change)
                left = [(each.code, each.gear) for each in after.findings + after.remarks]
                assert (finding.code, finding.gear) not in left, (keys, finding)
                same = [(gear.teeth, gear.module, gear.helix_angle) for gear in after]
                assert same == [(gear.teeth, gear.module, gear.helix_angle) for gear in design]
                advised += 1
    assert advised >= 15


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        (SPUR | {"helix_angle": -15}, {"helix_angle": 15, "hand": "left"}),
        (SPUR | {"teeth": -60}, {"teeth": 60, "kind": "internal"}),
        (SET | {"sun.teeth": 21, "planet.teeth": 36, "ring.teeth": -93}, {"ring.teeth": 93}),
        (
            SPUR | {"module": None, "diametral_pitch": "10/12"},
            {"diametral_pitch": 10, "addendum": 0.8333, "dedendum": 1.0417},
        ),
        (SET | {"sun.teeth": 12, "ring.teeth": 48}, {"planet.teeth": 18}),
        (SET | {"sun.teeth": 16, "planet.teeth": 9, "planets": 2}, {"ring.teeth": 34}),
        (
            SET | {"sun.teeth": 16, "planet.teeth": 9},
            {"ring.teeth": 34, "planet_spacing": "nearest"},
        ),
        (pair(None, 9, 47, centre_distance=41.7055), {"module": 1.48948}),
        (pair(2, 20, None, centre_distance=70), {"wheel.teeth": 50}),
        (SPUR | {"module": None, "tip_diameter": 39}, {"module": 1.5}),
        (SPUR | {"kind": "miter", "pitch_angle": 45}, {"kind": "bevel"}),
        (SPUR | {"herringbone": True}, {"helix_angle": 30}),
        (SPUR | {"kind": "hypoid"}, None),
        (SPUR | {"bore": 5, "bore_flat": 0.5}, {"bore_flat": 4.5}),
        (SPUR | {"module": 0.5, "teeth": 10, "tip_diameter": 6.5}, {"profile_shift": 0.5}),
        (
            pair(3, 16, 24, kind="internal", pinion__profile_shift=0, wheel__profile_shift=0.5),
            {"wheel.profile_shift": -0.5},
        ),
    ],
)
def test_a_refusal_leads_to_the_gear_that_was_meant(keys, advice):
    assert first_advice(refusal_of(keys)) == advice


def test_the_handbooks_internal_pair():
    keys = pair(3, 16, 24, kind="internal", pinion__profile_shift=0, wheel__profile_shift=-0.5)
    assert gearcad.calculate(**keys).meshes[0].centre_distance == pytest.approx(13.1683, abs=5e-5)


GLEASON = {"kind": "bevel", "face_width": 22, "dedendum": 1.188, "tip_cone": "parallel"}
INCH = {"diametral_pitch": 12, "pressure_angle": 14.5, "dedendum": 1.157}


@pytest.mark.parametrize(
    ("keys", "radius", "tip"),
    [
        (pair(1, 500, 1500, kind="internal"), 0.35, 1498),
        (pair(3, 20, 40, pinion__profile_shift=0.345, **GLEASON), 0.3, 121.7575),
        (pair(None, 80, 127, **INCH), 0.3, 273.05),
    ],
)
def test_a_shortened_tip_is_kept_by_the_mates_root_radius(keys, radius, tip):
    advice = first_advice(message_of(gearcad.calculate(**keys), "tip-shortened"))
    assert advice == {"pinion.root_radius": radius}
    assert taken(keys, advice)["wheel"].tip_diameter == pytest.approx(tip, abs=5e-5)


def test_advice_that_would_be_refused_brings_its_own_cure():
    keys = pair(1, 6, 60, kind="bevel")
    advice = first_advice(message_of(gearcad.calculate(**keys), "undercut"))
    assert list(advice) == ["pinion.profile_shift", "pinion.addendum"]
    assert codes(taken(keys, advice)).isdisjoint({"undercut", "thin-tip"})


def test_a_tip_is_not_shortened_by_nothing_and_a_rings_opens():
    design = gearcad.calculate(**pair(1, 12, 24, centre_distance=17.889, profile_shift=0))
    assert "tip-shortened" not in codes(design) and design["wheel"].tip_diameter == 26
    ring = gearcad.calculate(**pair(2, 20, 50, kind="internal"))
    assert "is opened from 96.000" in message_of(ring, "tip-shortened")


@pytest.mark.parametrize(
    ("flags", "hint"),
    [
        ("--weight 3", "no such key."),
        ("--outside-diameter 3", "Did you mean tip_diameter?"),
        ("--clearance 3", "Did you mean dedendum?"),
        ("--rack.teeth 3", "Did you mean wheel?"),
        ("--length 300", "follows from its teeth."),
        ("--face-widht 3", "Did you mean face_width?"),
        ("--teeth 20 40", "Try --pinion.teeth 20 --wheel.teeth 40."),
    ],
)
def test_a_name_is_suggested_only_where_it_is_near(cli, flags, hint):
    assert cli(f"calc --module 2 {flags}").stderr.rstrip().endswith(hint)


def test_a_finding_is_a_plain_record_though_it_is_worded_late():
    def fresh():
        return gearcad.calculate(**SPUR | {"teeth": 12}).findings[0]

    words = {"code": "undercut", "gear": "gear", "message": fresh().message}
    assert vars(fresh()) == dataclasses.asdict(fresh()) == words
    assert pickle.loads(pickle.dumps(fresh())) == copy.deepcopy(fresh()) == fresh()
    assert dataclasses.replace(fresh(), gear=None).message.endswith("profile_shift = 0.299.")
