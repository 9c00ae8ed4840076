"""The page in a real Chromium."""

import http.client
import io
import shlex
import signal
import socket
import subprocess
import zipfile
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import psutil
import pytest
from playwright.sync_api import expect

import gearcad
from gearcad.page import jobs, outline
from gearcad.spec.keys import KEYS
from tests.support.browsing import CHROMIUM, browser, pick, serving, shown

HOSTILE = '</script><img src=x onerror="window.hit=1">`${window.hit=1}`{{hit=1}}'


@pytest.fixture(scope="module")
def url():
    with serving() as (_, address):
        yield address


@pytest.fixture
def page(url):
    if not CHROMIUM:
        pytest.skip("needs Chromium")
    requests, errors = [], []
    with browser() as chromium:
        # A small window, since the model is drawn without a graphics card.
        page = chromium.new_page(viewport={"width": 900, "height": 500})
        page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        page.on("request", lambda request: requests.append(request.url))
        page.on("websocket", lambda opened: requests.append(opened.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda line: "Security Policy" in line.text and errors.append(line.text))
        yield page
    assert {urlsplit(each).netloc for each in requests} - {""} == {urlsplit(url).netloc}
    assert errors == []


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button, exact=True).click()
    return Path(download.value.path()).read_bytes()


def test_each_kind_from_the_form_to_the_bytes_that_build_writes(page, url, cli):
    page.goto(f"{url}?module=1&teeth=20&face_width=5&helix_angle=9")
    page.get_by_role("tab", name="Files").click()
    for kind in outline.starters():
        Path("gear.toml").write_text(cli("new", kind).stdout, encoding="utf-8")
        assert cli("build gear.toml --formats step").returncode == 0
        teeth = [gear.teeth for gear in gearcad.load("gear.toml").gears]
        pick(page, "kind", kind)
        shown(page, f"{teeth[-1]} teeth")
        expect(page.get_by_label("Working")).to_be_hidden(timeout=30_000)
        assert downloaded(page, "gear.step") == Path("out/gear.step").read_bytes()


def test_a_refusal_its_advice_a_reload_and_back(page, url):
    page.goto(url)
    shown(page, "24 teeth")
    page.get_by_label("teeth", exact=True).fill("31")
    shown(page, "31 teeth")
    page.get_by_label("bore", exact=True).fill("70")
    alert = page.locator(".fields [role=alert].note")
    expect(alert).to_contain_text("bore = 70")
    shown(page, "31 teeth")
    alert.get_by_role("button").first.press("Enter")
    expect(alert).to_have_count(0)
    taken = page.get_by_label("bore", exact=True).input_value()
    assert gearcad.calculate(module=2, teeth=31, face_width=20, keyway=True, bore=taken)
    page.reload()
    expect(page.get_by_label("bore", exact=True)).to_have_value(taken)
    page.go_back()
    expect(alert).to_contain_text("bore = 70", timeout=20_000)


def test_a_hostile_title_stays_text_on_its_way_in_and_out(page, url, cli):
    keys = {"module": 2, "teeth": 24, "face_width": 9, "title": HOSTILE, "material": HOSTILE[:50]}
    page.goto(f"{url}?{urlencode(keys)}")
    expect(page.locator(".finding")).to_contain_text(HOSTILE[:50], timeout=20_000)
    expect(page.get_by_label("title", exact=True)).to_have_value(HOSTILE)
    page.get_by_role("tab", name="Figures").click()
    expect(page.locator(".tables")).to_contain_text(HOSTILE[:50])
    page.get_by_role("tab", name="Drawing").click()
    fitted = page.locator(".paper img").bounding_box()["width"]
    page.get_by_role("button", name="Zoom in").click()
    assert page.locator(".paper img").bounding_box()["width"] > 1.4 * fitted
    page.get_by_role("tab", name="Code").click()
    page.get_by_role("button", name="Copy as command").click()
    page.wait_for_function("navigator.clipboard.readText()")
    words = shlex.split(page.evaluate("navigator.clipboard.readText()"))[1:]
    assert cli(*words, "--formats", "dxf,stl").returncode == 0
    exec(page.locator(".code").last.inner_text(), script := {})
    assert script["design"] == gearcad.calculate(**keys)
    page.get_by_role("tab", name="Files").click()
    archive = zipfile.ZipFile(io.BytesIO(downloaded(page, "All as ZIP")))
    assert len(archive.namelist()) == 10
    assert all(archive.read(path.name) == path.read_bytes() for path in Path("out").iterdir())

    saved = downloaded(page, "Save design").replace(b"teeth = 24", b"teeth = 27")
    upload = {"name": "../mine.toml", "mimeType": "text/plain"}
    page.set_input_files("[type=file]", upload | {"buffer": saved.decode().encode("utf-16")})
    shown(page, "mine: spur gear, 27 teeth")
    expect(page.get_by_label("title", exact=True)).to_have_value(HOSTILE)
    doubtful = 'module = 2\nteeth = 31\nface_width = 9\ntitle = "Шестерня ведущая"'
    page.set_input_files("[type=file]", upload | {"buffer": doubtful.encode("cp1251")})
    expect(page.locator(".remark")).to_contain_text("does not say its encoding")
    page.set_input_files("[type=file]", upload | {"buffer": b"#" * 2**21})
    expect(page.locator(".refusal")).to_contain_text("at most 1 MB")
    assert page.evaluate("window.hit") is None


def test_an_entry_opens_and_a_phone_needs_no_sideways_scroll(page, url):
    page.set_viewport_size({"width": 400, "height": 700})
    duty = "torque=200&speed=1450&ratio=3&life=20000&material=16MnCr5&pinion_teeth=25&count=2"
    page.goto(f"{url}?find=search&{duty}")
    page.get_by_role("link", name="Open").first.click()
    shown(page, "gearbox-1: spur pair")
    page.get_by_role("tab", name="Rating").click()
    expect(page.locator(".tables")).to_contain_text("Flank safety")
    assert page.evaluate("document.documentElement.scrollWidth") <= 400
    page.get_by_role("link", name="Identify").click()
    page.get_by_role("button", name="Identify").click()
    page.get_by_role("link", name="Open").first.click()
    shown(page, "30 teeth")
    expect(page.get_by_label("diametral pitch")).to_have_value("12")


def test_a_download_brings_its_warnings():
    values = {"module": "2", "teeth": "20", "face_width": "9", "title": "歯車"}
    data, (warning,) = jobs.file(values, {}, "pdf", "gear.pdf")
    assert data.startswith(b"%PDF") and "lacks" in warning


def test_every_declared_key_has_a_field_in_some_form():
    starters = outline.starters()
    forms = [
        *starters.values(),
        *map(outline.other_form, filter(outline.has_both_forms, starters.values())),
    ]
    paths = [
        path for each in forms for topic in outline.topics(each, {}).values() for path in topic
    ]
    assert {path.rpartition(".")[2] for path in paths} == set(KEYS) - {"kind"}
    assert all(outline.starter_like(values, starters) == name for name, values in starters.items())


SOCKET = "/_nicegui_ws/socket.io/?EIO=4&transport=websocket"
UPGRADE = {"Connection": "Upgrade", "Upgrade": "websocket", "Sec-WebSocket-Version": "13"}
UPGRADE["Sec-WebSocket-Key"] = "AAAAAAAAAAAAAAAAAAAAAA=="


def test_a_foreign_host_or_origin_is_refused_on_the_socket_too(url):
    def status(path, **headers):
        connection = http.client.HTTPConnection(urlsplit(url).netloc)
        connection.request("GET", path, headers=headers)
        return connection.getresponse().status

    own, port = url.rstrip("/"), urlsplit(url).port
    assert (status("/", Origin=own), status(SOCKET, Origin=own, **UPGRADE)) == (200, 101)
    for foreign in (
        {"Host": f"gears.test:{port}"},
        {"Origin": "http://gears.test"},
        {"Origin": "null"},
    ):
        assert (status("/", **foreign), status(SOCKET, **foreign, **UPGRADE)) == (403, 403)
    assert status("/", **{"Content-Length": str(2**21)}) == 413
    assert status("/made/..%2F..%2Fpyproject.toml") == 404


def test_a_port_in_use_names_a_free_one(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = cli("serve --no-browser --port", taken.getsockname()[1])
    assert done.returncode == 2 and "is in use by another program. Try port = " in done.stderr


def test_it_opens_a_file_warns_of_an_open_host_and_leaves_no_process(root):
    arguments = root / "samples/reducer.toml", "--host", "0.0.0.0"
    with serving(*arguments, stderr=subprocess.PIPE) as (process, address):
        assert "name=reducer" in address and "other machines" in process.stderr.readline()
        workers = psutil.Process(process.pid).children(recursive=True)
        process.send_signal(signal.SIGINT)
        assert process.wait(20) == 130 and workers
        assert not any(each.is_running() for each in workers)
