"""What the benchmarks share: best-of timing, and a ratio beside its target."""

import subprocess
import time
from collections.abc import Callable, Sequence


def best_time(work: Callable[[], object], repeats: int) -> float:
    """In seconds, after one run that warms up."""
    times = []
    for _ in range(repeats + 1):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times[1:])


def process_time(command: Sequence[object], repeats: int = 5) -> float:
    words = list(map(str, command))
    return best_time(lambda: subprocess.run(words, check=True, capture_output=True), repeats)


def show(what: str, value: float, *, least: float | None = None, most: float | None = None) -> None:
    reached = (least is None or value >= least) and (most is None or value <= most)
    target = f"at least {least:g}" if least is not None else f"at most {most:g}"
    print(f"{what:<62}{value:9.3f}   {target}{'' if reached else '   NOT REACHED'}", flush=True)
