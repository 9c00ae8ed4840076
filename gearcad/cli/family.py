"""The family command: its dry run, its progress and its summary."""

import sys
import time
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from datetime import timedelta
from pathlib import Path

from gearcad.cli import console
from gearcad.families.cluster import cluster
from gearcad.families.outcome import Outcome
from gearcad.families.plan import checked
from gearcad.families.rows import Row
from gearcad.families.run import Run
from gearcad.families.sources import rows_of
from gearcad.families.workers import check_workers
from gearcad.files.options import Options, check_options
from gearcad.report.json_text import json_text

LOG_EVERY = 10.0  # seconds between lines of progress, where no terminal shows a bar
MOST_WARNINGS = 20


@contextmanager
def _progress(total: int) -> Iterator[Callable[[], None]]:
    """Gives a function to call after each part."""
    if sys.stderr.isatty():
        from rich import progress
        from rich.console import Console

        columns = progress.BarColumn(), progress.MofNCompleteColumn()
        left = progress.TimeRemainingColumn(), progress.TextColumn("left")
        with progress.Progress(*columns, *left, console=Console(stderr=True)) as bar:
            task = bar.add_task("", total=total)
            yield lambda: bar.advance(task)
        return
    start = shown = time.monotonic()
    done = 0

    def advance() -> None:
        nonlocal done, shown
        done, now = done + 1, time.monotonic()
        if now - shown >= LOG_EVERY:
            shown, left = now, timedelta(seconds=round((now - start) * (total / done - 1)))
            console.tell(f"{done}/{total} parts, {left} left")

    yield advance


def _dry_run(rows: Iterable[Row], export: Options, strict: bool) -> int:
    status = 0
    for _, design, error in checked(rows, export.formats):
        if design:
            print(json_text(design, one_line=True))
        else:
            console.error(error)
        status |= design is None or (strict and bool(design.findings))
    return status


def _summarise(outcomes: list[Outcome], folder: Path, strict: bool) -> int:
    found = [(each.name, finding) for each in outcomes for finding in each.findings]
    for name, finding in found[:MOST_WARNINGS]:
        console.warn(f"{name}: {finding.gear}: {finding.code}: {finding.message}")
    if more := found[MOST_WARNINGS:]:
        console.warn(f"{len(more)} more findings stand in the manifest.")
    built, failed = sum(each.built for each in outcomes), sum(bool(each.error) for each in outcomes)
    unchanged = len(outcomes) - built - failed
    print(f"{built} built, {unchanged} unchanged, {failed} failed. See {folder / 'index.html'}")
    return int(bool(failed or (strict and found)))


def run_family(options: Namespace) -> int:
    export = check_options(options.formats, options.tolerance, options.kerf, options.template)
    workers = check_workers(None, options.jobs, options.timeout)
    folder = Path(options.output)
    rows = rows_of(options.table, folder, options.encoding)
    if options.dry_run:
        return _dry_run(rows, export, options.strict)
    with cluster(options.scheduler, workers) if options.scheduler else nullcontext(workers) as team:
        run = Run(rows, folder, export)
        for error in run.errors():
            console.error(error)
        with _progress(run.to_build) as advance:

            def finished(outcome: Outcome) -> None:
                if outcome.error:
                    console.error(outcome.error)
                advance()

            outcomes = run.build(team, finished)
    return _summarise(outcomes, folder, options.strict)
