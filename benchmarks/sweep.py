"""Each seeded design must give a refusal whose advice works, or sound solids and files.

python -m benchmarks.sweep [--first 0] [--count 10000] [--jobs N] [--record FOLDER]

Each verdict goes into the record at once, and a seed that is there is not tried again. So a run can
be stopped and resumed, and the records of parts that ran elsewhere can be copied into one folder.
"""

import argparse
import faulthandler
import hashlib
import json
import os
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import gearcad
from benchmarks.seeded.bodied import bodied_design
from benchmarks.seeded.dice import Keys
from benchmarks.seeded.double import double_design
from benchmarks.seeded.plain import edge_design
from benchmarks.seeded.rated import rated_design
from benchmarks.seeded.skew import skew_design

DRAWS = (
    *[edge_design] * 2,
    *[bodied_design] * 3,
    skew_design,
    partial(bodied_design, plain=skew_design),
    double_design,
    rated_design,
    partial(bodied_design, plain=rated_design),
)
KERNEL = 3400  # the seeds below it go through the kernel too, so that 2,000 sound designs do
HANG = 900  # seconds; the kernel takes minutes to read and check 2,000 helical teeth
BATCH = 100


def keys_of(seed: int) -> Keys:
    number, place = divmod(seed, len(DRAWS))
    return DRAWS[place](1_000_000 * place + number)


def _fingerprint() -> str:
    """Of the product and of what judges it, so that no record outlives its code."""
    root, digest = Path(gearcad.__file__).parent.parent, hashlib.sha256()
    own = ("benchmarks/seeded/*.py", "benchmarks/verdict.py", "benchmarks/sweep.py")
    for pattern in ("gearcad/**/*.py", "gearcad/**/*.csv", "gearcad/**/*.toml", *own):
        for path in sorted(root.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


def _note(file: Path, **entry: object) -> None:
    with file.open("a", encoding="utf-8") as lines:
        lines.write(json.dumps(entry) + "\n")


def _recorded(*files: Path) -> dict[int, dict[str, Any]]:
    lines = (line for file in files for line in file.read_text(encoding="utf-8").splitlines())
    return {entry["seed"]: entry for entry in map(json.loads, lines)}


def _work(file: Path, seeds: list[int]) -> None:
    from benchmarks.verdict import judge

    for seed in seeds:
        faulthandler.dump_traceback_later(HANG, exit=True)
        start = time.perf_counter()
        try:
            word, cause = judge(keys_of(seed), kernel=seed < KERNEL)
        except Exception as error:
            word, cause = "fault", repr(error)
        _note(file, seed=seed, word=word, cause=cause, seconds=time.perf_counter() - start)


def _in_process(stem: Path, seeds: list[int]) -> None:
    """A crash or a hang ends a process, and the next takes over after that seed."""
    file = Path(f"{stem}-{seeds[0]}.jsonl")
    file.touch()
    while seeds:
        command = [sys.executable, "-m", "benchmarks.sweep", "--record", file, "--work"]
        code = subprocess.run([*command, *map(str, seeds)], stdout=subprocess.DEVNULL).returncode
        if code in (-2, -15, 0xC000013A):  # it was stopped, which is no fault of the design
            os._exit(130)
        done = _recorded(file)
        if seeds := [seed for seed in seeds if seed not in done]:
            _note(file, seed=seeds.pop(0), word="fault", cause="crash or hang", seconds=0)
    print(f"{file.name} is done", file=sys.stderr, flush=True)


def _show(entries: list[dict[str, Any]]) -> None:
    counts = Counter((each["word"], each["cause"]) for each in entries if each["word"] != "fault")
    for (word, cause), count in sorted(counts.items(), key=lambda c: (c[0][0], -c[1])):
        print(f"{word:8}{count:6}  {cause}")
    for each in entries:
        if each["word"] == "fault":
            print(f"fault at seed {each['seed']}: {each['cause']}")
    in_kernel = [each for each in entries if each["seed"] < KERNEL]
    for title, group in (("all", entries), ("with the kernel", in_kernel)):
        words = Counter(each["word"] for each in group)
        totals = ", ".join(f"{words[word]} {word}" for word in ("sound", "refused", "fault"))
        minutes = sum(each["seconds"] for each in group) / 60
        print(f"{title}: {totals}, in {minutes:.0f} minutes of one core")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=10_000)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--record", type=Path, default=Path("build/sweep"))
    parser.add_argument("--work", type=int, nargs="+", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.work:
        _work(options.record, options.work)
        return 0
    options.record.mkdir(parents=True, exist_ok=True)
    stem, seeds = (
        options.record / _fingerprint(),
        range(options.first, options.first + options.count),
    )
    done = _recorded(*options.record.glob(f"{stem.name}-*.jsonl"))
    rest = [seed for seed in seeds if seed not in done]
    with ThreadPoolExecutor(options.jobs) as pool:
        batches = [rest[i : i + BATCH] for i in range(0, len(rest), BATCH)]
        list(pool.map(partial(_in_process, stem), batches))
    done = _recorded(*options.record.glob(f"{stem.name}-*.jsonl"))
    _show([done[seed] for seed in seeds])
    return int(any(done[seed]["word"] == "fault" for seed in seeds))


if __name__ == "__main__":
    raise SystemExit(main())
