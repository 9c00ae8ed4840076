"""A slice of the sweep, the seeds that once found a fault, and the record of a run."""

import json
import subprocess
import sys

import pytest

import gearcad
from benchmarks.sweep import DRAWS, keys_of
from benchmarks.verdict import judge
from tests.support.advice import flat


@pytest.mark.parametrize("seed", range(40, 40 + len(DRAWS)))
def test_a_design_of_each_draw_is_sound_or_well_refused(seed):
    word, cause = judge(keys_of(seed))
    assert word != "fault", cause


@pytest.mark.parametrize(
    ("seed", "cause"),
    [
        (35, "the cutter cuts a crease into the flank"),
        (18, "the tooth comes to a point"),
        (2893, "the tooth comes to a point"),
        (2859, "the rating needs a transverse contact ratio above #"),
        (3252, "it would cut tip_chamfer away"),
        (3226, "a cutter of radius # mm does not pass through the whole face"),
        (3578, "there is no rating for worm sets"),
        (7515, "the flank of this form ends before the root"),
        (7570, "must be # to #"),
        (8334, "the flank leans by #° or more at the tip"),
        (9103, "must be # to #"),
        (5943, "must be # to #"),
        (4526, "the cutter does not pass through the teeth"),
    ],
)
def test_a_far_fetched_design_gets_advice_that_works(seed, cause):
    assert judge(keys_of(seed)) == ("refused", cause)


def test_a_refusal_of_the_solid_alone_has_advice_that_builds():
    keys = keys_of(2866) | {"worm_diameter": 83.6}
    assert gearcad.calculate(**flat(keys)).gears
    assert judge(keys, False) == ("refused", "within the face the hob cuts a crease into the flank")


def test_symbols_that_block_each_other_find_room():
    assert judge(keys_of(4164), False) == ("sound", "spur")


def test_a_worm_wheel_s_usual_face_ends_before_a_short_fold_of_its_flank():
    assert judge(keys_of(8666), False) == ("sound", "worm")


def test_the_seam_of_a_single_thread_s_hub_misses_the_set_screw():
    assert judge(keys_of(8966), False) == ("sound", "worm")


def test_a_run_takes_up_what_its_record_lacks(root, tmp_path):
    def run(count):
        flags = ["--first", "5000", "--count", str(count), "--jobs", "1", "--record", tmp_path]
        command = [sys.executable, "-m", "benchmarks.sweep", *flags]
        return subprocess.run(command, cwd=root, capture_output=True, text=True, check=True).stdout

    run(1)
    (file,) = tmp_path.iterdir()
    file.write_text(json.dumps(json.loads(file.read_text()) | {"cause": "as recorded"}) + "\n")
    assert "as recorded" in run(2)
    lines = [line for each in tmp_path.iterdir() for line in each.read_text().splitlines()]
    assert sorted(json.loads(line)["seed"] for line in lines) == [5000, 5001]
