"""gearcad beside py_gearworks, and beside what Python itself takes. Nothing is cached.

python -m benchmarks.speed [--rival PYTHON]

Without --rival, py_gearworks is installed into build/rival: its OpenCascade is not CadQuery's.
"""

import argparse
import os
import subprocess
import sys
import time
import venv
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory
from typing import Any

import gearcad
from benchmarks.form_error import form_errors
from benchmarks.timing import median_time, show, time_ratio, timer_in

ROOT = Path(__file__).parent.parent
WIDE = {"module": 2, "face_width": 20}
ROUNDS = 7
GEARS: dict[str, dict[str, Any]] = {
    "spur 24": WIDE | {"teeth": 24},
    "spur 120": WIDE | {"teeth": 120},
    "helical 40": WIDE | {"teeth": 40, "helix_angle": 20},
    "ring 72": WIDE | {"teeth": 72, "kind": "internal"},
    "bevel 20": WIDE
    | {"module": 3, "teeth": 20, "kind": "bevel", "pitch_angle": 26.565, "tooth_form": "involute"},
}
_MEMORY = """
import sys, tempfile, psutil
from benchmarks.speed import WIDE, whole_job
with tempfile.TemporaryDirectory() as folder:
    whole_job(WIDE | {"teeth": 5}, folder)
    before = psutil.Process().memory_info().rss
    with open("/proc/self/clear_refs", "w") as file:
        file.write("5")  # resets the peak
    whole_job(WIDE | {"teeth": int(sys.argv[1])}, folder)
peak = next(line for line in open("/proc/self/status") if line.startswith("VmHWM"))
print(1024 * int(peak.split()[1]) - before)
"""


def solid_alone(keys: dict[str, Any]) -> object:
    return gearcad.solid(gearcad.calculate(**keys))


def whole_job(keys: dict[str, Any], folder: Path) -> object:
    design = gearcad.calculate(**keys)
    return gearcad.solid(design), gearcad.export(design, folder, ["step", "stl"], tolerance=0.01)


def _rival_python() -> Path:
    python = ROOT / "build" / "rival" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists():
        venv.create(python.parent.parent, with_pip=True)
    subprocess.run([python, "-m", "pip", "install", "-q", "py-gearworks==0.0.24"], check=True)
    return python


def _beside_rival(name: str, rival: Callable[..., float], folder: Path) -> tuple[float, ...]:
    keys = GEARS[name] | {"name": name}

    def in_turn(job: str, work: Callable[[], object]) -> tuple[float, float]:
        times = [(median_time(work, 9), rival(job, name)) for _ in range(ROUNDS)]
        ours, theirs = map(median, zip(*times, strict=True))
        return ours, theirs

    solid = in_turn("solid", partial(solid_alone, keys))
    job = in_turn("whole job", partial(whole_job, keys, folder))
    gear, steps = (
        gearcad.calculate(**keys)["gear"],
        [folder / f"{p}{name}.step" for p in ("", "rival ")],
    )
    sizes = [path.stat().st_size / 1000 for path in steps]
    # py_gearworks puts a bevel gear's outer pitch circle at z = 0.
    apexes = [gear.mounting_distance, gear.pitch_angle and (gear.cone_distance**2 - 30**2) ** 0.5]
    errors = [form_errors(path, gear, apex) for path, apex in zip(steps, apexes, strict=True)]
    cells = [
        f"{1000 * solid[0]:.1f} / {1000 * solid[1]:.0f}",
        f"{1000 * job[0]:.0f} / {1000 * job[1]:.0f}",
        f"{sizes[0]:.0f} / {sizes[1]:.0f}",
        *(f"{ours:.2f} / {theirs:.2f}" for ours, theirs in zip(*errors, strict=True)),
    ]
    print(f"| {name} | {' | '.join(cells)} |", flush=True)
    return solid[1] / solid[0], job[1] / job[0], sizes[0] / sizes[1]


def against_rival(python: Path, folder: Path) -> None:
    print("Each cell is gearcad / py_gearworks.")
    print("| gear | solid, ms | whole job, ms | STEP, kB | flank error, µm | root error, µm |")
    with timer_in([python, "-m", "benchmarks.rival", folder], cwd=ROOT) as rival:
        rows = [_beside_rival(name, rival, folder) for name in GEARS]
    solid, job, size = zip(*rows, strict=True)
    for what, ratios in (("solid", solid), ("whole job", job)):
        show(f"{what}, times as fast, geometric mean", geometric_mean(ratios), least=40)
        show("  on the gear where it gains least", min(ratios), least=10)
    show("STEP size over py_gearworks', geometric mean", geometric_mean(size), most=1.5)


def against_python(folder: Path) -> None:
    def python(*arguments: object) -> Callable[[], object]:
        return partial(
            subprocess.run, [sys.executable, *arguments], check=True, capture_output=True
        )

    sample = ROOT / "samples" / "reducer.toml"
    calc, numpy = python("-m", "gearcad", "calc", sample), python("-c", "import numpy")
    show("gearcad calc over importing NumPy", time_ratio(calc, numpy, 11), most=3)
    build, kernel = (
        python("-m", "gearcad", "build", sample, "-o", folder),
        python("-c", "import cadquery"),
    )
    show("gearcad build over importing CadQuery", time_ratio(build, kernel, 5), most=1.4)
    designs = [gearcad.load(ROOT / "samples" / f"{each}.toml") for each in ("reducer", "bevel")]
    drawing = max(
        median_time(lambda d=design: gearcad.export(d, folder, ["dxf"]), 5) / 2
        for design in designs
    )
    ezdxf = median_time(python("-c", "import ezdxf"), 5) - median_time(python("-c", "pass"), 5)
    show("a DXF drawing over importing ezdxf", drawing / ezdxf, most=1)
    start = time.perf_counter()
    for index in range(3000):
        pinion, wheel = (
            {"teeth": 17 + index % 30, "profile_shift": 0.2},
            {"teeth": 40 + index // 30},
        )
        gearcad.calculate(**WIDE, helix_angle=index % 4 * 8, pinion=pinion, wheel=wheel)
    show("pairs calculated in a second", 3000 / (time.perf_counter() - start), least=1000)


def against_itself(folder: Path) -> None:
    plain, keyed = GEARS["spur 24"], GEARS["spur 24"] | {"bore": 12, "keyway": True}
    keyway = time_ratio(lambda: solid_alone(keyed), lambda: solid_alone(plain), 101)
    show("a bore with a keyway over none", keyway, most=1.25)
    many, few = (partial(whole_job, WIDE | {"teeth": teeth}, folder) for teeth in (2000, 200))
    show("time of the whole job, 2,000 teeth over 200", time_ratio(many, few, 11), most=12)
    large, small = (
        int(subprocess.check_output([sys.executable, "-c", _MEMORY, teeth], cwd=ROOT))
        for teeth in ("2000", "200")
    )
    show("memory of the whole job, 2,000 teeth over 200", large / small, most=12)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rival", type=Path, help="a Python that has py_gearworks")
    with TemporaryDirectory() as name:
        against_rival(parser.parse_args().rival or _rival_python(), Path(name))
        against_python(Path(name))
        against_itself(Path(name))
