import json
import pickle
from dataclasses import FrozenInstanceError

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import gearcad
from benchmarks.seeded.plain import edge_design
from gearcad.report.json_text import json_text
from gearcad.report.text import report_text
from gearcad.spec.keys import KEYS
from gearcad.spec.known_kinds import ROLES
from gearcad.spec.sizing_keys import SIZING_KEYS

SHIFTS = st.floats(-0.3, 0.6)
ANYTHING = st.one_of(
    st.floats(),
    st.floats(0, 100),
    st.integers(-5, 200),
    st.booleans(),
    st.text(max_size=8),
    st.lists(st.floats(-1, 1), max_size=3),
    st.sampled_from(["bevel", "rack", "internal", "left", "cycloid", "merritt", "lower", 1e-300]),
)


@given(st.integers(18, 60), st.integers(30, 200), SHIFTS, SHIFTS, st.floats(0, 40), st.booleans())
def test_shifts_to_centre_distance_and_back(teeth, more, first, second, helix, internal):
    keys = {"module": 2, "face_width": 20, "helix_angle": helix, "pinion.profile_shift": first}
    keys |= {"pinion.teeth": teeth, "wheel.teeth": teeth + more}
    keys |= {"kind": "internal"} if internal else {}
    try:
        there = gearcad.calculate(**keys, wheel={"profile_shift": second})
    except gearcad.DesignError:
        assume(False)
    back = gearcad.calculate(**keys, centre_distance=there.meshes[0].centre_distance)
    assert back["wheel"].profile_shift == pytest.approx(second, abs=1e-8)


def design_or_refusal(make, keys):
    try:
        design = make(**keys)
    except gearcad.DesignError as error:
        assert error.key
    else:
        json.loads(json_text(design), parse_constant=pytest.fail)
        assert " nan" not in report_text(design).partition("\n")[2].partition("BODY")[0]


@settings(max_examples=120)
@given(
    st.integers(0, 10**6),
    st.dictionaries(st.sampled_from([*KEYS, *(f"{r}.teeth" for r in ROLES)]), ANYTHING, max_size=2),
)
def test_every_input_gives_a_design_with_no_nan_or_a_refusal(seed, changes):
    design_or_refusal(gearcad.calculate, edge_design(seed) | changes)


@settings(max_examples=200)
@given(st.dictionaries(st.sampled_from(list(SIZING_KEYS)), ANYTHING, max_size=2))
def test_every_duty_gives_a_design_or_a_refusal(changes):
    design_or_refusal(gearcad.size, {"torque": 50, "ratio": 3, "material": "C45"} | changes)


def test_a_design_is_immutable_and_picklable(sample):
    copy = pickle.loads(pickle.dumps(sample))
    assert copy == sample and hash(copy) == hash(sample)
    assert gearcad.solid(copy, copy.gears[0].name).Faces()
    with pytest.raises(FrozenInstanceError):
        sample.gears[0].teeth = 5
