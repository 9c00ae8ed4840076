"""What the benchmarks share: median times, and a ratio beside its target."""

import time
from collections.abc import Callable
from statistics import median


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_time(work: Callable[[], object], repeats: int) -> float:
    """In seconds, after one run that warms up."""
    work()
    return median(_seconds(work) for _ in range(repeats))


def time_ratio(work: Callable[[], object], other: Callable[[], object], repeats: int) -> float:
    """The median over runs in turn, so that a machine's changing pace touches both alike."""
    return median(_seconds(work) / _seconds(other) for _ in range(repeats))


def show(what: str, value: float, *, least: float | None = None, most: float | None = None) -> None:
    reached = (least is None or value >= least) and (most is None or value <= most)
    target = f"at least {least:g}" if least is not None else f"at most {most:g}"
    print(f"{what:<62}{value:9.3f}   {target}{'' if reached else '   NOT REACHED'}", flush=True)
