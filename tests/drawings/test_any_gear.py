"""Seeded designs of all kinds, in all four languages."""

import re
from math import cos, radians
from random import Random

import pytest
import shapely

import gearcad
from tests.support import sheets

KINDS = ("spur", "helical", "herringbone", "internal", "rack", "bevel", "planetary")
LONG = "Vmesni zobnik druge stopnje reduktorja za pogon tračnega transporterja, řada Ü " * 3


def seeded_keys(dice, kind):
    module = dice.choice([0.3, 0.5, 1, 1.5, 2, 3, 5, 8, 12, 20])
    teeth = dice.choice([10, 150, dice.randint(10, 40), dice.randint(10, 150)])
    keys = {"module": module, "face_width": round(module * dice.choice([1, 4, 8, 12, 40]), 2)}
    keys |= {"title": LONG[: dice.choice([0, 20, 60, 240])], "quality": dice.randint(4, 12)}
    keys |= {"company": LONG[: dice.choice([0, 90])], "material": "16MnCr5"}
    own = {"teeth": teeth, "drawing_number": "G-2026/" * dice.choice([1, 1, 10])}
    if kind in ("helical", "herringbone") or (kind in ("internal", "rack") and dice.random() < 0.4):
        keys |= {"helix_angle": dice.uniform(8, 35), "herringbone": kind == "herringbone"}
    if kind not in ("internal", "rack") and dice.random() < 0.8:
        own["bore"] = bore = round(module * teeth * dice.uniform(0.08, 0.3), 1)
        own |= dice.choice([{}, {"keyway": 6 < bore < 500}, {"bore_flat": 0.9 * bore}])
        own |= dice.choice([{}, {"hub_diameter": 1.9 * bore, "hub_length": bore}])
    keys |= {} if kind in KINDS[:3] else {"kind": kind}
    if kind == "bevel":
        keys |= {"face_width": module * teeth / 7, "tip_cone": dice.choice(["apex", "parallel"])}
    if kind == "planetary":
        return keys | {
            "sun": own,
            "planet": {"teeth": 20},
            "ring": {"teeth": teeth + 40},
            "planets": 2,
        }
    if dice.random() < 0.5:
        return (
            keys
            | own
            | ({"pitch_angle": dice.choice([8, 25, 45, 70, 90])} if kind == "bevel" else {})
        )
    own["teeth"] += 40 * (kind == "internal")
    return keys | {"pinion": {"teeth": 18}, "wheel": own}


def required_sizes(gear):
    sizes = [gear.face_width, gear.tip_diameter, gear.root_diameter, gear.bore, gear.bore_flat]
    sizes += [gear.hub_diameter, gear.hub_length, gear.outer_diameter, gear.keyway_width]
    sizes += [gear.keyway_depth and gear.bore + gear.keyway_depth, gear.length, gear.rack_height]
    if gear.pitch_angle:
        sizes += [gear.tip_angle, 90 - gear.pitch_angle, gear.mounting_distance, gear.tip_distance]
    if gear.length:
        sizes += [gear.rack_height + gear.module, gear.rack_height - 1.25 * gear.module]
    return [size for size in sizes if size]


def check_dimensions(document, gear, mark):
    measured = []
    for dimension in document.modelspace().query("DIMENSION"):
        number = re.search(r"\d[\d.,]*", sheets.shown(dimension))[0]
        assert set(number) <= {*"0123456789", mark}
        measured.append(dimension.get_measurement())
        assert float(number.replace(mark, ".")) == pytest.approx(measured[-1], abs=0.00051)
    required = required_sizes(gear)
    for size in required:
        assert any(value == pytest.approx(size, abs=1e-6) for value in measured), size
    others = [v for v in measured if not any(v == pytest.approx(s, abs=1e-6) for s in required)]
    if not gear.pitch_angle:
        assert others == pytest.approx(
            [gear.face_width + gear.hub_length] if gear.hub_length else []
        )
        return
    # The rest are of the turned blank: its length, the teeth's, and a shoulder.
    front = gear.tip_distance + gear.face_width * cos(radians(gear.tip_angle)) / cos(
        radians(gear.addendum_angle)
    )
    assert any(value == pytest.approx(front, abs=1e-6) for value in measured)
    assert len(others) <= 3


def check_lettering(document):
    words, boxes = zip(*sheets.texts(document), strict=True)
    layers, lines = zip(*sheets.lines(document), strict=True)
    tree = shapely.STRtree(boxes)
    assert [(words[a], words[b]) for a, b in tree.query(boxes, "intersects").T if a < b] == []
    # A text that left its cell would cross one of these lines too.
    assert [(layers[a], words[b]) for a, b in tree.query(lines, "intersects").T] == []
    border = max(
        (line for layer, line in zip(layers, lines, strict=True) if layer == "FRAME"),
        key=shapely.length,
    )
    frame = shapely.box(*border.bounds)
    assert all(frame.contains(box) for word, box in zip(words, boxes, strict=True) if len(word) > 2)
    outlines = [
        line for layer, line in zip(layers, lines, strict=True) if layer in ("OUTLINE", "DETAIL")
    ]
    assert all(map(frame.contains, outlines))


@pytest.mark.parametrize("seed", range(203))
def test_the_sheet_is_clean(seed):
    dice, language = Random(seed), ("en", "de", "sl", "cs")[seed % 4]
    design = gearcad.calculate(**seeded_keys(dice, KINDS[seed % 7]), language=language)
    gear = dice.choice(design.gears)
    document = gearcad.drawing(design, gear.name)
    audit = document.audit()
    assert not audit.has_errors and not audit.has_fixes
    check_dimensions(document, gear, "." if language == "en" else ",")
    check_lettering(document)
