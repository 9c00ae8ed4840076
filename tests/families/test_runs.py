import csv
import json
import multiprocessing
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
import tomllib
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import partial
from html.parser import HTMLParser
from urllib.parse import unquote

import psutil
import pytest

import gearcad
from tests.support import triangles
from tests.support.advice import flat


def rows(count, **keys):
    return [
        {"name": "z{teeth}", "module": 1, "teeth": 20 + i, "face_width": 5} | keys
        for i in range(count)
    ]


def manifest(folder):
    with (folder / "manifest.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def built(outcomes):
    return [each.name for each in outcomes if each.built]


def wait_for(condition):
    deadline = time.monotonic() + 90
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return found


@contextmanager
def started(*arguments, **settings):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(arguments, start_new_session=True, **pipes | settings) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)


@pytest.fixture
def long_run(tmp_path, command):
    table = tmp_path / "parts.csv"
    table.write_text("module,teeth,face_width\n" + "".join(f"1,{z},5\n" for z in range(20, 44)))
    return [*command, "family", str(table), "-o", str(tmp_path / "out"), "--formats", "stl"]


def midway(tmp_path):
    wait_for(lambda: len(list(tmp_path.glob("out/*.stl"))) >= 3)


def test_parts_are_those_of_export_and_a_bad_row_costs_only_itself(tmp_path):
    design = gearcad.size(torque=5, ratio=2, material="C45")
    outcomes = gearcad.family([*rows(1), {"module": 0}, design, 7], tmp_path / "a", ["step", "stl"])
    assert [each.status for each in outcomes] == ["ok", "failed", "ok", "failed"]
    assert [line["status"] for line in manifest(tmp_path / "a")] == ["ok", "failed", "ok", "failed"]
    assert outcomes[1].error.startswith("row 2: module") and len(outcomes[2].files) == 5
    alone = gearcad.export(gearcad.calculate(**rows(1)[0]), tmp_path / "b", ["step", "stl"])
    assert [path.read_bytes() for path in outcomes[0].files] == [
        path.read_bytes() for path in alone
    ]


def test_only_what_is_missing_or_changed_is_built_again(tmp_path):
    table, folder = rows(5), tmp_path / "first"
    assert len(built(gearcad.family(table, folder, "stl"))) == 5
    listed = (folder / "manifest.csv").read_bytes()
    folder = shutil.copytree(folder, tmp_path / "copy", copy_function=shutil.copy)
    assert built(gearcad.family(table, folder, "stl")) == []
    assert (folder / "manifest.csv").read_bytes() == listed
    table[0]["bore"] = 4
    (folder / "z21.stl").unlink()
    (folder / "z22.stl").write_bytes(b"damaged")
    assert built(gearcad.family(table[::-1], folder, "stl")) == ["z22", "z21", "z20"]
    changed = (folder / "z24.stl").stat().st_mtime_ns
    assert len(built(gearcad.family(table, folder, "stl,json"))) == 5
    assert (folder / "z24.stl").stat().st_mtime_ns == changed
    assert len(built(gearcad.family(table, folder, "stl", tolerance=0.002))) == 5


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_it_resumes_after_ctrl_c_or_a_kill(tmp_path, long_run, how):
    # A shell starts a background job with Ctrl-C ignored, and children inherit that.
    heed_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with started(*long_run, preexec_fn=heed_ctrl_c) as process:
        midway(tmp_path)
        os.killpg(process.pid, how)
        assert "Traceback" not in process.communicate()[1]
    assert all(triangles.is_closed(triangles.read_stl(path)) for path in tmp_path.glob("out/*.stl"))
    summary = subprocess.check_output(long_run, text=True).split()
    assert int(summary[0]) > 0 and int(summary[2]) >= 2 and int(summary[0]) + int(summary[2]) == 24
    assert not list(tmp_path.glob("out/*.part"))


@pytest.mark.parametrize(("how", "word"), [(signal.SIGKILL, "died"), (signal.SIGSTOP, "hung")])
def test_a_worker_that_dies_or_hangs_costs_one_part(tmp_path, long_run, how, word):
    with started(*long_run, "--timeout", "5", "--jobs", "2") as process:
        wait_for(psutil.Process(process.pid).children)[0].send_signal(how)
        output, errors = process.communicate()
    assert (process.returncode, output.split(".")[0]) == (1, "23 built, 0 unchanged, 1 failed")
    assert f"its worker {word}" in errors


def process_pool():
    return ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))


@pytest.mark.parametrize("make", [ThreadPoolExecutor, process_pool])
def test_any_executor_serves_and_is_left_open(tmp_path, make):
    with make() as executor:
        assert built(gearcad.family(rows(2), tmp_path, "stl", executor=executor)) == ["z20", "z21"]
        assert executor.submit(abs, -1).result() == 1


def test_a_broken_pool_loses_no_part(tmp_path):
    with process_pool() as executor, pytest.warns(UserWarning, match="the rest is built here"):
        executor.submit(os._exit, 1).exception()
        assert len(built(gearcad.family(rows(2), tmp_path, "stl", executor=executor))) == 2


@contextmanager
def dask_cluster(folder, count, **settings):
    """Its address, its scheduler and its workers."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    address, dask = f"tcp://127.0.0.1:{port}", [sys.executable, "-m", "dask"]
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    folder.mkdir()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "cwd": folder} | settings
    with ExitStack() as stack:
        scheduler = [*dask, "scheduler", "--port", str(port), *local]
        worker = [*dask, "worker", address, "--nthreads", "1", "--no-nanny", *local]
        yield (
            address,
            *(
                stack.enter_context(started(*each, **quiet))
                for each in [scheduler, *[worker] * count]
            ),
        )


@pytest.mark.parametrize("victim", ["worker", "scheduler"])
def test_a_dask_cluster_with_a_process_killed_midway(tmp_path, long_run, root, victim):
    # Workers elsewhere would find neither of these relative paths.
    shutil.copy(root / "templates/frame-a3.dxf", tmp_path)
    flags = ["--template", "frame-a3.dxf", "--formats", "stl,dxf", "-o", "out"]
    with (
        dask_cluster(tmp_path / "far", 2) as (address, scheduler, worker, _),
        started(*long_run, *flags, "--scheduler", address, cwd=tmp_path) as run,
    ):
        midway(tmp_path)
        wait_for(psutil.Process(worker.pid).children)
        (worker if victim == "worker" else scheduler).kill()
        assert len(list(tmp_path.glob("out/*.stl"))) < 24
        output, errors = run.communicate(timeout=120)
    assert (run.returncode, output.split(".")[0]) == (0, "24 built, 0 unchanged, 0 failed"), errors
    assert os.listdir(tmp_path / "far") == [] and "Traceback" not in errors
    assert ("the rest is built here" in errors) == (victim == "scheduler")


def test_a_dask_cluster_without_gearcad_is_refused_before_the_first_job(tmp_path, long_run):
    (tmp_path / "gearcad.py").write_text("raise ModuleNotFoundError('No module named gearcad')")
    bare = os.environ | {"PYTHONPATH": str(tmp_path)}
    with dask_cluster(tmp_path / "far", 1, env=bare) as (address, *_):
        words = [*long_run, "--scheduler", address]
        done = subprocess.run(
            words, cwd=tmp_path / "far", capture_output=True, text=True, timeout=90
        )
    assert done.returncode == 2 and len(done.stderr.splitlines()) == 1
    assert "the worker" in done.stderr and "the scheduler has no gearcad" in done.stderr


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links = [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name in ("href", "src")]


def test_users_text_stays_text_in_the_catalogue(tmp_path):
    table = rows(1, name="=1+1 #%20&'", material="<script>x;=2") + rows(1, name="@a/<script>")
    gearcad.family(table, tmp_path, "json")
    first, second = manifest(tmp_path)
    assert (first["name"], first["material"]) == ("'=1+1 #%20&'", "<script>x;'=2")
    assert (second["name"], second["status"]) == ("'@a/<script>", "failed")
    page = Page((tmp_path / "index.html").read_text(encoding="utf-8"))
    assert (page.tags.count("script"), page.tags.count("img")) == (1, 1)
    assert all((tmp_path / unquote(link)).is_file() for link in page.links if link != "data:,")


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium")
def test_the_page_sorts_and_filters_in_a_browser(tmp_path):
    gearcad.family([rows(1, teeth=z)[0] for z in (100, 9, 20)], tmp_path, "json")
    drive = """<script>onload = () => {
      const names = () => [...body.rows].filter(r => !r.hidden).map(r => r.cells[2].textContent);
      const teeth = heads.find(head => head.textContent == "teeth"), seen = [];
      for (const _ of "12") { teeth.click(); seen.push(names()); }
      filter.value = "UNDERCUT"; filter.dispatchEvent(new Event("input")); seen.push(names());
      document.body.textContent = "@@" + JSON.stringify(seen) + "@@"; }</script>"""
    page = tmp_path / "driven.html"
    page.write_bytes((tmp_path / "index.html").read_bytes() + drive.encode())
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    flags += " --disable-component-update --disable-sync --dump-dom" + " --no-sandbox" * (
        os.geteuid() == 0
    )
    browser = ["chromium", *flags.split(), f"--user-data-dir={tmp_path / 'profile'}", page.as_uri()]
    seen = json.loads(subprocess.check_output(browser, text=True, timeout=90).split("@@")[1])
    assert seen == [["z9", "z20", "z100"], ["z100", "z20", "z9"], ["z9"]]


def test_a_scheduler_without_a_port_is_refused(cli, root):
    done = cli("family --scheduler nowhere", root / "samples/catalogue.csv")
    assert (done.returncode, os.listdir()) == (2, []) and "no address with a port" in done.stderr


def test_one_table_holds_the_kinds_with_keys_of_their_own(root, tmp_path):
    names = "worm", "spiral-bevel", "crossed", "spline", "splined-gear", "stepped"
    files = {name: root / f"samples/{name}.toml" for name in names}
    keys = [flat(tomllib.loads(f.read_text("utf-8"))) | {"name": n} for n, f in files.items()]
    with (tmp_path / "kinds.csv").open("w", encoding="utf-8", newline="") as file:
        table = csv.DictWriter(file, list({path: 0 for row in keys for path in row}))
        table.writeheader()
        table.writerows(keys)
    outcomes = gearcad.family(tmp_path / "kinds.csv", tmp_path / "out", ["stl"], jobs=1)
    assert built(outcomes) == list(names)
    for name, file in files.items():
        for alone in gearcad.export(gearcad.load(file, name=name), tmp_path / "alone", ["stl"]):
            assert (tmp_path / "out" / alone.name).read_bytes() == alone.read_bytes()
