"""Splines, measured on their STEP files as a shop would."""

import numpy as np
import pytest
import shapely
from scipy.optimize import brentq
from shapely import affinity

import gearcad
from tests.support.probing import section
from tests.support.reading import volume
from tests.support.triangles import is_closed, read_stl

MICRON = 0.001
FITS = {
    "DIN": ("W 30x2x14x8f", "N 30x2x14x9H"),
    "DIN, odd and fine": ("W 20x0.75x25x7e", "N 20x0.75x25x8H"),
    "ISO, flat root": ("EXT 25z x 1m x 30P x 5f", "INT 25z x 1m x 30P x 5H"),
    "ISO, 45°": ("EXT 16z x 1.5m x 45 x 6e", "INT 16z x 1.5m x 45 x 6H"),
    "ISO, few teeth": ("EXT 7z x 3m x 30R x 7d", "INT 7z x 3m x 30R x 7H"),
}


def designs(shaft, hub):
    """The hub is a gear's bore."""
    gear = {"module": 2, "teeth": 30, "face_width": 10, "helix_angle": 10}
    return (
        gearcad.calculate(kind="spline", spline=shaft, face_width=10),
        gearcad.calculate(**gear, spline=hub),
    )


def outline(solid, spline):
    cut = section(solid, 4.0)
    return shapely.Polygon(cut.interiors[0]) if spline.internal else cut


def size_over_pins(shape, spline):
    """Two pins are pushed into the gaps that lie most nearly opposite."""
    first, pitch = 0 if spline.internal else np.pi / spline.teeth, 2 * np.pi / spline.teeth
    root, pin, sense = spline.root_diameter / 2, spline.pin_diameter, -1 if spline.internal else 1

    def centre(angle):
        def clear(radius):
            point = shapely.Point(radius * np.cos(angle), radius * np.sin(angle))
            return shape.exterior.distance(point) - pin / 2

        return brentq(clear, root + sense * pin / 4, root + sense * 1.5 * pin) * np.exp(1j * angle)

    return abs(centre(first) - centre(first + spline.teeth // 2 * pitch)) + sense * pin


def size_in_the_middle(spline):
    """The handbook's, at the middle of the actual limits. On few teeth it is not their mean."""
    alpha, sense = np.radians(spline.pressure_angle), -1 if spline.internal else 1
    value = np.mean(spline.actual_thickness) / spline.reference_diameter + np.tan(alpha) - alpha
    value += sense * spline.pin_diameter / spline.base_diameter - np.pi / spline.teeth * (sense > 0)
    centres = spline.base_diameter / np.cos(brentq(lambda a: np.tan(a) - a - value, 0, 1.5))
    return (
        centres * np.cos(np.pi / 2 / spline.teeth * (spline.teeth % 2))
        + sense * spline.pin_diameter
    )


@pytest.mark.parametrize("fit", FITS.values(), ids=FITS)
def test_a_shaft_goes_into_its_hub_and_pins_give_the_table(read_back, fit):
    splines = [design["gear"].spline for design in designs(*fit)]
    shaft, hole = map(outline, map(read_back, designs(*fit)), splines)
    for shape, spline in zip((shaft, hole), splines, strict=True):
        measured = size_over_pins(shape, spline)
        assert spline.over_pins[1] < measured < spline.over_pins[0]
        assert measured == pytest.approx(size_in_the_middle(spline), abs=2 * MICRON)

    def free(arc):
        turned = affinity.rotate(shaft, 2 * arc / splines[0].reference_diameter, (0, 0), True)
        return 2 * hole.contains(turned) - 1

    play = brentq(free, 0, 0.5, xtol=1e-5) - brentq(free, -0.5, 0, xtol=1e-5)
    promised = np.mean(splines[1].actual_thickness) - np.mean(splines[0].actual_thickness)
    assert play == pytest.approx(promised, abs=2 * MICRON)


def test_a_hub_of_its_own_has_the_hole_of_a_gear(read_back):
    (_, gear), keys = designs(*FITS["DIN"]), {"kind": "spline", "spline": FITS["DIN"][1]}
    hub = gearcad.calculate(**keys, face_width=10, outer_diameter=45)
    assert hub["gear"].spline == gear["gear"].spline
    first, second = (outline(read_back(each), each["gear"].spline) for each in (hub, gear))
    assert first.hausdorff_distance(second) < MICRON


SPLINED = {"spline": "N 14x1x12x9H", "density": 1, "edge_chamfer": 0.4, "module": 2}
HUBS = {"hub_diameter": 24, "hub_length": 6, "back_hub_diameter": 22, "back_hub_length": 3}
WEB = {"web_thickness": 4, "holes": 4, "hole_diameter": 4}


@pytest.mark.parametrize(
    "keys",
    [
        {"teeth": 40, "face_width": 12, "edge_chamfer": 1.6} | HUBS | WEB,
        {"teeth": 12, "face_width": 12, "helix_angle": 25, "herringbone": True},
        {"kind": "bevel", "teeth": 24, "pitch_angle": 50, "face_width": 8, "spiral_angle": 30},
        {"kind": "worm", "diameter_factor": 13, "worm.teeth": 1, "wheel.teeth": 20},
    ],
)
def test_any_gear_with_a_bore_takes_a_spline(tmp_path, keys):
    design = gearcad.calculate(**SPLINED | keys)
    for gear, path in zip(design, gearcad.export(design, tmp_path, ["stl"]), strict=True):
        solid = gearcad.solid(design, gear.name)
        assert solid.isValid() and is_closed(read_stl(path))
        assert volume(solid) == pytest.approx(1e6 * gear.mass, rel=1e-4)
        assert gear.bore is None and gear.spline.teeth == 12
