"""Each body, against the same one made by the kernel's booleans from a plain gear."""

from cmath import rect
from math import cos, pi

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import shapely

import gearcad
from tests.support import reading, sheets, triangles
from tests.support.advice import codes, first_advice, refusal_of

SPUR = {"module": 2, "teeth": 18, "face_width": 12, "density": 1}
HELICAL, WHEEL = SPUR | {"helix_angle": 20}, SPUR | {"teeth": 40}
RING, RACK = (
    WHEEL | {"kind": "internal", "outer_diameter": 110},
    SPUR | {"kind": "rack", "teeth": 5},
)
BEVEL = SPUR | {"kind": "bevel", "teeth": 24, "pitch_angle": 60, "face_width": 6}
HUB = {"bore": 10, "hub_diameter": 20, "hub_length": 10}


def turned(*corners):
    return cq.Workplane("XZ").polyline(corners).close().revolve(360, (0, 0), (0, 1)).val()


def rod(diameter, low, high, at=0j):
    return cq.Solid.makeCylinder(diameter / 2, high - low, (at.real, at.imag, low))


def block(x, y, width):
    return cq.Solid.makeBox(x[1] - x[0], y[1] - y[0], width + 200, (x[0], y[0], -100))


def chamfered(shape, gear, size):
    radius, width = gear.tip_diameter / 2, gear.face_width
    sign = -1 if gear.outer_diameter else 1
    for z, inward in ((0, 1), (width, -1)):
        slope = (radius - sign * (size + 1), z - inward), (radius + sign, z + inward * (size + 1))
        shape = shape.cut(turned(*slope, (radius + sign, z - inward)))
    return shape


def bored(shape, low, high, size=0.0):
    middle = [(5, low + size), (5, high - size)] if size else []
    return shape.cut(turned((0, low), (5 + size, low), *middle, (5 + size, high), (0, high)))


def hubbed(shape, diameter=20):
    return shape.fuse(rod(diameter, 12, 22))


def screwed(shape, drill):
    return shape.cut(cq.Solid.makeCylinder(drill / 2, 50, (0, 0, 17), (1, 0, 0)))


def prism(count):
    corners = [rect(5 / cos(pi / count), (2 * i + 1) * pi / count) for i in range(count)]
    outline = cq.Workplane().polyline([(each.real, each.imag) for each in corners]).close()
    return outline.extrude(50, both=True).val()


def drilled(shape, count, diameter, circle):
    centres = (rect(circle / 2, (2 * i + 1) * pi / count) for i in range(count))
    return shape.cut(*(rod(diameter, -50, 50, centre) for centre in centres))


def recessed(shape, hub, rim, *spans):
    return shape.cut(*(rod(rim, *span).cut(rod(hub, *span)) for span in spans))


def bevel_web(shape, gear):
    top = max(face.Center().z for face in shape.Faces() if face.geomType() == "PLANE")
    inner_root = gear.root_diameter * (1 - gear.face_width / gear.cone_distance)
    depth = (top - 2) / 2
    return recessed(bored(shape, -1, 50), 16, inner_root - 6, (0, depth), (top - depth, top))


KEYWAY = block((0, 6.4), (-1.5, 1.5), 22)
ROUND_BAR = rod(10, -50, 50)
CASES = {
    "chamfer": (SPUR, {"chamfer": 1}, lambda s, g: chamfered(s, g, 1)),
    "chamfer into the fillet": (HELICAL, {"chamfer": 4.2}, lambda s, g: chamfered(s, g, 4.2)),
    "chamfer past the root": (SPUR, {"chamfer": 5}, lambda s, g: chamfered(s, g, 5)),
    "ring": (
        RING,
        {"chamfer": 1, "edge_chamfer": 2, "holes": 5, "hole_diameter": 6, "hole_circle": 96},
        lambda s, g: drilled(chamfered(s, g, 1), 5, 6, 96).intersect(
            turned((0, 0), (53, 0), (55, 2), (55, 10), (53, 12), (0, 12))
        ),
    ),
    "rack": (
        RACK,
        {"chamfer": 1, "holes": 2, "hole_diameter": 4},
        lambda s, g: s.intersect(
            cq.Workplane("YZ")
            .polyline([(-20, 0), (1, 0), (2, 1), (2, 11), (1, 12), (-20, 12)])
            .close()
            .extrude(40)
            .val()
        ).cut(*(rod(4, -1, 13, complex(g.length * share, -8)) for share in (0.25, 0.75))),
    ),
    "hex": (SPUR, {"bore": 10, "bore_shape": "hex"}, lambda s, g: s.cut(prism(6))),
    "square": (SPUR, {"bore": 10, "bore_shape": "square"}, lambda s, g: s.cut(prism(4))),
    "double-d": (
        SPUR,
        {"bore": 10, "bore_shape": "double-d", "bore_flat": 7},
        lambda s, g: s.cut(ROUND_BAR.intersect(block((-3.5, 3.5), (-9, 9), 12))),
    ),
    "edges and a keyway": (
        SPUR,
        HUB | {"edge_chamfer": 0.8, "keyway": True},
        lambda s, g: bored(
            s.fuse(turned((0, 12), (10, 12), (10, 21.2), (9.2, 22), (0, 22))), 0, 22, 0.8
        ).cut(KEYWAY),
    ),
    "hub within the teeth": (
        HELICAL,
        HUB | {"hub_diameter": 38},
        lambda s, g: bored(hubbed(s, 38), 0, 22),
    ),
    "collar and chamfer": (
        SPUR,
        HUB | {"hub_diameter": 46, "chamfer": 1, "set_screw": "M5"},
        lambda s, g: screwed(bored(hubbed(chamfered(s, g, 1), 46), 0, 22), 4.2),
    ),
    "shaft": (
        HELICAL,
        {"hub_diameter": 20, "hub_length": 10, "back_hub_diameter": 17, "back_hub_length": 30},
        lambda s, g: hubbed(s).fuse(rod(17, -30, 0)),
    ),
    "screw wider than its keyway": (
        SPUR,
        HUB | {"keyway": True, "set_screw": "M6"},
        lambda s, g: screwed(bored(hubbed(s), 0, 22).cut(KEYWAY), 5),
    ),
    "screw wider than its flat": (
        SPUR,
        HUB | {"bore_shape": "hex", "set_screw": "M8"},
        lambda s, g: screwed(hubbed(s).cut(prism(6)), 6.8),
    ),
    "web": (
        WHEEL,
        HUB | {"web_thickness": 4, "rim_thickness": 6, "holes": 5, "hole_diameter": 12},
        lambda s, g: drilled(
            recessed(bored(hubbed(s), 0, 22), 20, 63, (0, 4), (8, 12)), 5, 12, g.hole_circle
        ),
    ),
    "bevel web": (BEVEL, {"bore": 10, "web_thickness": 2, "rim_thickness": 3}, bevel_web),
    "groove": (
        HELICAL | {"herringbone": True},
        {"groove_width": 3},
        lambda s, g: recessed(s, g.tip_diameter - 2 * g.groove_depth, 60, (4.5, 7.5)),
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_a_body_is_what_booleans_make_of_a_plain_gear(name, tmp_path):
    plain, features, make = CASES[name]
    design = gearcad.calculate(**plain | features)
    gear, ours = design["gear"], gearcad.solid(design)
    theirs = make(gearcad.solid(gearcad.calculate(**plain)), gear)
    step, stl = gearcad.export(design, tmp_path, ["step", "stl"])
    read, corners, volume = reading.read_step(step), triangles.read_stl(stl), reading.volume(theirs)
    assert ours.isValid() and read.isValid() and triangles.is_closed(corners)
    for measured in (reading.volume(ours), reading.volume(read), gear.mass * 1e6):
        assert measured == pytest.approx(volume, rel=2e-5)
    meshed, area = triangles.mesh_volume_and_area(corners)
    assert meshed == pytest.approx(volume, abs=area * 0.01)
    assert area == pytest.approx(theirs.Area(), rel=0.003)
    # The same volume in another place would move the centre.
    if name != "rack":
        assert ours.Center().toTuple() == pytest.approx(theirs.Center().toTuple(), abs=2e-3)


def test_turned_and_drilled_faces_are_analytic():
    design = gearcad.calculate(**CASES["web"][0] | CASES["web"][1], chamfer=1, edge_chamfer=0.5)
    kinds = [face.geomType() for face in gearcad.solid(design).Faces()]
    assert kinds.count("CONE") == 2 * 40 + 3 and kinds.count("EXTRUSION") == 4 * 40
    assert set(kinds) == {"CONE", "EXTRUSION", "PLANE", "CYLINDER"}


@pytest.mark.parametrize("kerf", [0, 0.2])
def test_the_cut_outline_has_the_bore_and_the_holes(kerf, tmp_path):
    keys = WHEEL | {"bore": 10, "bore_shape": "hex", "holes": 4, "hole_diameter": 8}
    (path,) = gearcad.export(gearcad.calculate(**keys, hole_circle=44), tmp_path, "cut", kerf=kerf)
    lines = ezdxf.readfile(path).modelspace()
    shapes = [shapely.MultiPoint(np.vstack(sheets.arc_points(e))).convex_hull for e in lines]
    hexagon, *holes = sorted(shapes, key=lambda shape: abs(complex(*shape.centroid.coords[0])))[-5:]
    assert len(shapes) == 6 and hexagon.centroid.distance(shapely.Point(0, 0)) < 0.01
    assert min(shape.bounds[2] for shape in shapes if shape.bounds[0] < 0 < shape.bounds[2]) == (
        pytest.approx(5 - kerf / 2)
    )
    for hole in holes:
        assert np.abs(hole.centroid.coords[0]) == pytest.approx([22 / 2**0.5] * 2, abs=0.01)
        assert hole.area == pytest.approx(pi * (4 - kerf / 2) ** 2, rel=0.003)


def test_a_printed_pinion_with_a_wide_collar_builds_and_no_hob_runs_out():
    keys = {"module": 1.4889, "pressure_angle": 28, "teeth": 10, "face_width": 9, "bore": 5.25}
    design = gearcad.calculate(**keys, hub_diameter=18, hub_length=9)
    assert "hob-runout" in codes(design) and gearcad.solid(design).isValid()


def test_a_collar_that_strikes_a_wider_mate_gets_a_finding():
    def pair(width):
        pinion = {"teeth": 18, "face_width": 10, "hub_diameter": 40, "hub_length": 8}
        return gearcad.calculate(module=2, pinion=pinion, wheel={"teeth": 30, "face_width": width})

    for width, strikes in ((10, False), (14, True)):
        assert ("hub-collision" in codes(pair(width))) == strikes
        first, second = gearcad.assembly(pair(width)).toCompound().Solids()
        assert (first.intersect(second).Volume() > 1) == strikes


@pytest.mark.parametrize(
    ("keys", "blamed"),
    [
        (SPUR | {"chamfer": 6.5}, "chamfer"),
        (SPUR | {"chamfer": 5, "bore": 30}, "chamfer"),
        (SPUR | {"chamfer": 0.001}, "chamfer"),
        (SPUR | HUB | {"edge_chamfer": 3}, "edge_chamfer"),
        (SPUR | HUB | {"edge_chamfer": 1.5, "keyway": True}, "edge_chamfer"),
        (RING | {"outer_diameter": 88, "edge_chamfer": 2}, "edge_chamfer"),
        (SPUR | {"bore": 28, "bore_shape": "square"}, "bore"),
        (SPUR | {"bore": 10, "bore_shape": "hex", "keyway": True}, "bore_shape"),
        (SPUR | {"bore": 10, "bore_shape": "double-d"}, "bore_shape"),
        (SPUR | {"bore": 10, "back_hub_diameter": 9, "back_hub_length": 5}, "back_hub_diameter"),
        (SPUR | {"bore": 10, "set_screw": "M4"}, "set_screw"),
        (SPUR | HUB | {"set_screw": "M12"}, "set_screw"),
        (SPUR | HUB | {"bore": 4, "set_screw": "M6"}, "set_screw"),
        (WHEEL | HUB | {"web_thickness": 12}, "web_thickness"),
        (WHEEL | HUB | {"web_thickness": 4, "rim_thickness": 30}, "rim_thickness"),
        (WHEEL | HUB | {"web_thickness": 4, "rim_thickness": 0.3, "chamfer": 5}, "rim_thickness"),
        (WHEEL | {"web_thickness": 4}, "web_thickness"),
        (WHEEL | HUB | {"rim_thickness": 4}, "rim_thickness"),
        (WHEEL | HUB | {"holes": 6}, "holes"),
        (WHEEL | HUB | {"holes": 20, "hole_diameter": 10}, "hole_diameter"),
        (WHEEL | HUB | {"holes": 4, "hole_diameter": 8, "hole_circle": 22}, "hole_diameter"),
        (WHEEL | HUB | {"holes": 4, "hole_diameter": 4, "hole_circle": 80}, "hole_circle"),
        (RACK | {"holes": 2, "hole_diameter": 12}, "hole_diameter"),
        (HELICAL | {"herringbone": True, "groove_width": 12}, "groove_width"),
        (HELICAL | {"groove_width": 3}, "groove_width"),
        (SPUR | {"tip_chamfer": 2}, "tip_chamfer"),
        (SPUR | {"tip_relief": 20}, "tip_relief"),
        (SPUR | {"crowning": 10}, "crowning"),
        (SPUR | {"tip_relief": 0.02, "tip_relief_diameter": 41}, "tip_relief_diameter"),
    ],
)
def test_features_that_collide_are_refused_with_a_value_that_fits(keys, blamed):
    message = refusal_of(keys)
    assert message.startswith(f"{blamed} = ")
    cured = keys | first_advice(message)
    assert cured != keys and gearcad.solid(gearcad.calculate(**cured)).isValid()
