"""Times py_gearworks. `speed` runs this in the environment that py_gearworks has to itself."""

import json
import sys
from functools import partial
from math import radians
from pathlib import Path

import build123d
import py_gearworks

from benchmarks.timing import median_time

# It counts its dedendum as 1.2 unless told.
SAME = {"height": 20, "dedendum_coefficient": 1.25}
GEARS = {
    "spur 24": lambda: py_gearworks.SpurGear(number_of_teeth=24, module=2, **SAME),
    "spur 120": lambda: py_gearworks.SpurGear(number_of_teeth=120, module=2, **SAME),
    "helical 40": lambda: py_gearworks.HelicalGear(
        number_of_teeth=40, module=2, helix_angle=radians(20), **SAME
    ),
    "ring 72": lambda: py_gearworks.SpurRingGear(number_of_teeth=72, module=2, height=20),
    "bevel 20": lambda: py_gearworks.BevelGear(
        number_of_teeth=20, module=3, cone_angle=radians(2 * 26.565), **SAME
    ),
}


def solid(name: str) -> object:
    return GEARS[name]().build_part()


def whole_job(name: str) -> None:
    part, stem = solid(name), Path(sys.argv[1], f"rival {name}")
    build123d.export_step(part, stem.with_suffix(".step"))
    build123d.export_stl(part, stem.with_suffix(".stl"), tolerance=0.01)


if __name__ == "__main__":
    for job, name in map(json.loads, sys.stdin):
        work = partial({"solid": solid, "whole job": whole_job}[job], name)
        print("\nseconds", median_time(work, 1), flush=True)
