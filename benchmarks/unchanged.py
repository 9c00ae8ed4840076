"""Holds the results, volumes and drawn dimensions of seeded designs to those of another checkout.

python -m benchmarks.unchanged OTHER_CHECKOUT [--count 400]

Its record is kept in that checkout, as record.json.
"""

import argparse
import json
import os
import subprocess
import sys
from collections.abc import Iterator
from math import isclose
from pathlib import Path
from typing import Any

import gearcad
from gearcad.report.json_text import json_text
from tests.support.reading import volume

MOST_TEETH = 100  # beyond them the kernel takes long to measure a solid
# The solids differ within their form tolerance; all else by rounding alone.
SHARES = {"volume": 2e-4, "mass": 1e-6}


def record(keys: dict[str, Any]) -> dict[str, Any]:
    try:
        design = gearcad.calculate(**keys)
    except gearcad.DesignError as error:
        return {"refused": str(error)}
    results = json.loads(json_text(design))
    for gear, entry in zip(design.gears, results["gears"], strict=True):
        if gear.teeth <= MOST_TEETH:
            drawn = gearcad.drawing(design, gear.name).modelspace().query("DIMENSION")
            entry["dimensions"] = sorted(each.get_measurement() for each in drawn)
            entry["volume"] = volume(gearcad.solid(design, gear.name))
    return results


def differences(old: Any, new: Any, path: str) -> Iterator[str]:
    """Names that only the new one has are none."""
    if isinstance(old, dict) and isinstance(new, dict):
        for name in old:
            yield from differences(old[name], new.get(name), f"{path}.{name}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for pair in zip(old, new, strict=True):
            yield from differences(*pair, path)
    elif isinstance(old, float) and isinstance(new, float):
        if not isclose(old, new, rel_tol=SHARES.get(path.rpartition(".")[2], 1e-9), abs_tol=1e-12):
            yield f"{path}: {old} -> {new}"
    elif old != new:
        yield f"{path}: {old} -> {new}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path)
    parser.add_argument("--count", type=int, default=400)
    parser.add_argument("--record", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    kept = options.other.resolve() / "record.json"
    if options.record:
        kept.write_text(json.dumps([(keys, record(keys)) for keys in json.load(sys.stdin)]))
        return 0
    if not kept.exists():
        from benchmarks.seeded.plain import edge_design  # the other checkout may lack it

        designs = json.dumps(list(map(edge_design, range(options.count))))
        command = [sys.executable, __file__, kept.parent, "--record"]
        environment = os.environ | {"PYTHONPATH": str(kept.parent)}
        subprocess.run(command, input=designs, text=True, env=environment, check=True)
    records, changed = json.loads(kept.read_text())[: options.count], 0
    for seed, (keys, old) in enumerate(records):
        found = list(differences(old, record(keys), f"seed {seed}"))
        print(*found, sep="\n", end="\n" * bool(found), flush=True)
        changed += bool(found)
    print(f"{changed} of {len(records)} designs differ")
    return int(changed > 0)


if __name__ == "__main__":
    raise SystemExit(main())
