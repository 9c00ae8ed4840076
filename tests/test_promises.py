"""What release 1.0.0 read and stored still opens, and gives the same results."""

import csv
import gzip
import json
import shutil
from pathlib import Path

import pytest

import gearcad
from benchmarks.unchanged import differences
from gearcad.families.journal import Journal

RELEASE = Path(__file__).parent / "release"
PRINTED = json.loads(gzip.decompress((RELEASE / "results.json.gz").read_bytes()))


def without_the_corrected(result):
    """The manual's upgrade note lists these. A message is prose; its code is what stays."""
    for finding in result["findings"]:
        del finding["message"]
    for gear in result["gears"] if result["kind"] == "bevel" else ():
        del gear["mass"]
    result.get("sizing", {}).pop("steps", None)
    return result


@pytest.mark.parametrize("line", PRINTED)
def test_a_command_gives_the_figures_that_it_gave(line, cli):
    shutil.copytree(RELEASE, ".", dirs_exist_ok=True)
    printed = cli(line).stdout
    results = map(json.loads, printed.splitlines() if "--dry-run" in line else [printed])
    for old, new in zip(PRINTED[line], results, strict=True):
        assert list(differences(without_the_corrected(old), new, "")) == []


def test_the_examples_of_its_readme_write_and_print_what_they_did(cli):
    shutil.copytree(RELEASE / "samples", "samples")
    for line in (
        "build samples/reducer.toml",
        "build --module 2 --teeth 24 --face-width 20 --bore 12 --keyway --formats step,stl,dxf,pdf",
        "calc --module 2 --teeth 24 --face-width 20",
        "size --torque 200 --ratio 4.5 --material 16MnCr5 -o stage.toml",
    ):
        assert cli(line).returncode == 0
    stems, formats = ("gear", "reducer-pinion", "reducer-wheel"), ("step", "stl", "dxf")
    written = {f"{stem}.{each}" for stem in stems for each in formats}
    assert {path.name for path in Path("out").iterdir()} == written | {"gear.pdf", "reducer.step"}
    assert gearcad.load("stage.toml").meshes

    design = gearcad.calculate(module=3, face_width=50, pinion={"teeth": 24}, wheel={"teeth": 108})
    printed = design["pinion"].span, design.meshes[0].total_contact_ratio
    assert printed == pytest.approx((23.149384602401376, 1.7313444191849086), rel=1e-12)
    assert gearcad.solid(design, "pinion").isValid()


def test_a_stored_family_is_resumed_and_its_manifest_keeps_its_cells(tmp_path):
    def manifest():
        with (tmp_path / "manifest.csv").open(encoding="utf-8-sig") as file:
            return list(csv.DictReader(file))

    shutil.copytree(RELEASE / "family", tmp_path, dirs_exist_ok=True)
    before = manifest()
    assert {row["files"] for row in before} <= Journal(tmp_path).entries.keys()
    gearcad.family(RELEASE / "samples/catalogue.csv", tmp_path, ["json"], jobs=1)
    for old, new in zip(before, manifest(), strict=True):
        corrected = {"mass"} if old["kind"] == "bevel" else set()
        assert {name for name in old if old[name] != new[name]} <= corrected
