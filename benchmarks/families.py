"""A thousand mixed parts, their resumed run, dry runs, and refusals past the limits.

python -m benchmarks.families
"""

import csv
import subprocess
import sys
import time
import zipfile
from contextlib import suppress
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import openpyxl
import psutil

from benchmarks.timing import show

HEADER = "name,kind,module,teeth,face_width,helix_angle,herringbone,pitch_angle,bore"


def _table(path: Path, count: int, mixed: bool = True) -> Path:
    dice = Random(1)
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(HEADER.split(","))
        for number in range(count):
            module, teeth = dice.choice([1, 1.5, 2, 3]), dice.randint(18, 60)
            bore = round(module * teeth / 5)
            kinds = [
                ("spur", "", "", "", bore),
                ("helical", 20, "", "", bore),
                ("helical", 30, "yes", "", bore),
                ("internal", "", "", "", ""),
                ("rack", "", "", "", ""),
                ("bevel", "", "", 35, bore),
            ]
            kind, *rest = kinds[number % (6 if mixed else 3)]
            writer.writerow([f"part-{number}", kind, module, teeth, 5 * module, *rest])
    return path


def _run(table: Path, *flags: object, status: int = 0) -> tuple[float, int]:
    """The seconds, and the peak of the memory that the command and its workers hold together."""
    command = [sys.executable, "-m", "gearcad", "family", table, *map(str, flags)]
    start, peak = time.perf_counter(), 0
    with psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children()]))
                process.wait(0.25)
    if process.returncode != status:
        raise SystemExit(f"{table.name}: exit status {process.returncode}, and not {status}")
    return time.perf_counter() - start, peak


def builds(folder: Path) -> None:
    thousand, hundred = _table(folder / "1000.csv", 1000), _table(folder / "100.csv", 100)
    two, peak = _run(thousand, "-o", folder / "two", "--jobs", 2)
    again, _ = _run(thousand, "-o", folder / "two", "--jobs", 2)
    one, _ = _run(thousand, "-o", folder / "one", "--jobs", 1)
    _, small_peak = _run(hundred, "-o", folder / "hundred", "--jobs", 2)
    print(f"1,000 parts as STEP, STL and DXF, none failing: {two:.0f} s and {peak / 1e6:.0f} MB")
    show("two workers, times as fast as one", one / two, least=1.7)
    show("peak memory, 1,000 parts over 100", peak / small_peak, most=1.25)
    show("a second run over the first", again / two, most=0.05)


def dry_runs(folder: Path) -> None:
    small, large = (
        _run(_table(folder / "dry.csv", count, mixed=False), "--dry-run")[0]
        for count in (10_000, 100_000)
    )
    print(f"a dry run of 100,000 rows: {large:.0f} s")
    show("a dry run, 100,000 rows over 10,000", large / small, most=11)


def refusals(folder: Path) -> None:
    (vary := folder / "vary.toml").write_text(
        "[vary]\nteeth = { from = 3, to = 2000 }\nbore = { from = 1, to = 9, step = 0.001 }"
    )
    (heavy := folder / "heavy.csv").write_bytes(b"1,2,3\n" * 10_000_000)
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in [["module", "teeth", "face_width"]] + [[2, 20, 10]] * 100_001:
        sheet.append(row)
    book.save(long := folder / "long.xlsx")
    with zipfile.ZipFile(packed := folder / "packed.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 300_000_000)
    for table in (_table(folder / "long.csv", 100_001), heavy, vary, long, packed):
        show(f"seconds to refuse {table.name}", _run(table, "--dry-run", status=2)[0], most=1)


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        for measure in (refusals, builds, dry_runs):
            measure(Path(name))
