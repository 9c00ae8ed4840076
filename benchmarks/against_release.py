"""This checkout beside an earlier commit, in one run; and a real body beside a plain gear.

python -m benchmarks.against_release [COMMIT]
"""

import os
import subprocess
import sys
import tarfile
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial
from io import BytesIO
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory

import gearcad
from benchmarks.speed import GEARS, ROOT, solid_alone, whole_job
from benchmarks.timing import show, time_ratio, timer_in
from gearcad.figures.results import keys_of

RELEASE, ROUNDS = "51a82d3", 9
FORMATS = "step", "stl", "dxf", "pdf", "svg"
TARGETS = {"calculate": 1 / 2, "dxf": 1 / 1.3, "pdf": 1 / 2, "svg": 1 / 3}  # of the others, 1
FEATURES = {"chamfer": 1, "crowning": 0.015, "bore": 14, "web_thickness": 6}
FEATURES |= {"holes": 6, "hole_diameter": 12}
_MEASURE = """
import json, os, statistics, sys, tempfile, timeit, gearcad
with tempfile.TemporaryDirectory() as folder:
    def export(keys, *formats):
        return gearcad.export(gearcad.calculate(**keys), folder, formats)
    jobs = {
        "calculate": lambda keys: gearcad.calculate(**keys),
        "solid": lambda keys: gearcad.solid(gearcad.calculate(**keys)),
        "whole job": lambda keys: (jobs["solid"](keys), export(keys, "step", "stl")),
    } | {each: lambda keys, each=each: export(keys, each) for each in sys.argv[1:]}
    for job, keys in map(json.loads, sys.stdin):
        if job == "STEP size":
            print("seconds", os.path.getsize(*export(keys, "step")), flush=True)
            continue
        repeat = {"calculate": 51, "dxf": 3, "pdf": 1, "svg": 1}.get(job, 5)
        times = timeit.repeat(lambda: jobs[job](keys), number=1, repeat=1 + repeat)
        print("seconds", statistics.median(times[1:]), flush=True)
"""


def _timer(checkout: Path) -> AbstractContextManager[Callable[..., float]]:
    environment = os.environ | {"PYTHONPATH": str(checkout)}
    return timer_in([sys.executable, "-c", _MEASURE, *FORMATS], cwd=checkout, env=environment)


def _start(old: Path, bytecode: Path | None, repeats: int, *arguments: str) -> float:
    """Installed programs have their bytecode stored; a checkout may have none."""

    def run(checkout: Path) -> object:
        environment = os.environ | {"PYTHONPATH": str(checkout), "PYTHONDONTWRITEBYTECODE": "1"}
        if bytecode:
            environment |= {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(bytecode)}
        command = [sys.executable, "-m", "gearcad", *arguments, "samples/spur.toml"]
        return subprocess.check_output(command, cwd=checkout, env=environment)

    return time_ratio(partial(run, ROOT), partial(run, old), repeats)


def main(commit: str, folder: Path) -> None:
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    with tarfile.open(fileobj=BytesIO(archive)) as files:
        files.extractall(folder / "old", filter="data")
    print(f"Ours over {commit}'s, on the plain gears of benchmarks.speed: medians of {ROUNDS}.")
    with _timer(ROOT) as new, _timer(folder / "old") as old:
        for job in ("calculate", "solid", "whole job", *FORMATS, "STEP size"):
            ratios = [
                median(new(job, keys) / old(job, keys) for _ in range(ROUNDS))
                for keys in GEARS.values()
            ]
            what = f"{job}, geometric mean (the worst is {max(ratios):.2f})"
            show(what, geometric_mean(ratios), most=TARGETS.get(job, 1))
    for words, bytecode in (("with", folder / "bytecode"), ("without", None)):
        start = partial(_start, folder / "old", bytecode)
        show(f"gearcad calc, {words} bytecode", start(31, "calc"), most=1)
        show(f"gearcad build, {words} bytecode", start(7, "build", "-o", str(folder)), most=1)
    rated = partial(gearcad.calculate, **keys_of(gearcad.load(ROOT / "samples/rated-stage.toml")))
    show(
        "calculate with a life over none",
        time_ratio(rated, partial(rated, life=None), 301),
        most=1.5,
    )
    plain = GEARS["helical 40"]
    for name, job in (("solid", solid_alone), ("whole job", lambda keys: whole_job(keys, folder))):
        ratio = time_ratio(lambda job=job: job(plain | FEATURES), lambda job=job: job(plain), 15)
        show(f"{name}: chamfer, crowning, web and holes over none", ratio, most=4)


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        main(sys.argv[1] if sys.argv[1:] else RELEASE, Path(name))
