"""What the benchmarks share: median times, and a ratio beside its target."""

import json
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from statistics import median
from subprocess import PIPE, Popen
from typing import Any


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


@contextmanager
def timer_in(command: list[Any], **process: Any) -> Iterator[Callable[..., float]]:
    """Asks another Python for the seconds of a job, so that the two can take turns.

    That reads each job as a line of JSON, and answers with "seconds" and the number.
    """
    with Popen(command, stdin=PIPE, stdout=PIPE, text=True, **process) as other:

        def seconds(*job: object) -> float:
            print(json.dumps(job), file=other.stdin, flush=True)
            return next(float(line[7:]) for line in other.stdout if line.startswith("seconds"))

        yield seconds


def show(what: str, value: float, *, least: float | None = None, most: float | None = None) -> None:
    reached = (least is None or value >= least) and (most is None or value <= most)
    target = f"at least {least:g}" if least is not None else f"at most {most:g}"
    print(f"{what:<62}{value:9.3f}   {target}{'' if reached else '   NOT REACHED'}", flush=True)
