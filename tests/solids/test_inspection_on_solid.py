"""Span, size over balls and chord, measured on the solid, against the limits of the table."""

import cadquery as cq
import numpy as np
import pytest
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from scipy.optimize import brentq

import gearcad
from tests.support.probing import section, tooth_faces

TWO_MICRONS = 0.002
GEARS = {
    "spur, even": {"teeth": 24, "profile_shift": 0.4},
    "spur, odd": {"teeth": 13},
    "helical, even": {"teeth": 30, "helix_angle": 15, "profile_shift": -0.2},
    "helical, odd": {"teeth": 21, "helix_angle": 30, "hand": "left"},
}


def made(keys, limit):
    thickness = ("upper", "lower")[limit]
    design = gearcad.calculate(module=3, face_width=40, model_thickness=thickness, **keys)
    return design["gear"], gearcad.solid(design)


def middle_turn(gear):
    return 20 * 2 * np.pi / gear.lead * (1 if gear.hand == "right" else -1) if gear.lead else 0


def ball_centre(gear, solid, gap):
    """A ball is pushed into a gap until it touches."""
    direction = np.exp(1j * (middle_turn(gear) + (2 * gap + 1) * np.pi / gear.teeth))
    radius = gear.reference_diameter / 2
    target = cq.Vector(radius * direction.real, radius * direction.imag, 20)
    near = sorted(tooth_faces(solid), key=lambda f: (f.positionAt(*middle_uv(f)) - target).Length)
    faces = cq.Compound.makeCompound(near[:10])

    def clearance(r):
        centre = cq.Vertex.makeVertex(r * direction.real, r * direction.imag, 20)
        return centre.distance(faces) - gear.ball_diameter / 2

    return direction * brentq(clearance, radius - 2.5, radius + 3.5, xtol=1e-6)


def middle_uv(face):
    u0, u1, v0, v1 = face.uvBounds()
    return (u0 + u1) / 2, (v0 + v1) / 2


def over_balls(gear, solid):
    return abs(ball_centre(gear, solid, 0) - ball_centre(gear, solid, gear.teeth // 2))


@pytest.mark.parametrize("limit", [0, 1])
@pytest.mark.parametrize("keys", GEARS.values(), ids=GEARS)
class TestExternal:
    def test_span(self, keys, limit):
        gear, solid = made(keys, limit)
        pitch, count = 2 * np.pi / gear.teeth, gear.span_teeth
        points = np.array(section(solid, 20).exterior.coords) @ [1, 1j]
        points *= np.exp(-1j * (middle_turn(gear) + (count - 1) * pitch / 2))
        between = points[(np.abs(np.angle(points)) < count * pitch / 2)]
        between = between[np.abs(between) > gear.root_form_diameter / 2]
        # The anvils lie along the base helix.
        slope = np.pi * gear.base_diameter / gear.lead if gear.lead else 0
        span = np.ptp(between.imag) / np.hypot(1, slope)
        assert span == pytest.approx(gear.span + gear.span_allowance[limit], abs=TWO_MICRONS)

    def test_balls(self, keys, limit):
        gear, solid = made(keys, limit)
        stated = gear.over_balls + gear.over_balls_allowance[limit]
        assert over_balls(gear, solid) + gear.ball_diameter == pytest.approx(
            stated, abs=TWO_MICRONS
        )

    def test_chord(self, keys, limit):
        gear, solid = made(keys, limit)
        solid = solid.rotate((0, 0, 0), (0, 0, 1), -np.degrees(middle_turn(gear)))
        beta = np.radians(gear.helix_angle) * (-1 if gear.hand == "left" else 1)
        jaws = gp_Pnt(gear.tip_diameter / 2 - gear.chordal_height, 0, 20)
        crossings = IntCurvesFace_ShapeIntersector()
        crossings.Load(solid.wrapped, 1e-7)
        crossings.Perform(gp_Lin(jaws, gp_Dir(0, np.cos(beta), -np.sin(beta))), -3.5, 3.5)
        ends = [crossings.WParameter(i + 1) for i in range(crossings.NbPnt())]
        stated = gear.chordal_thickness + gear.chordal_thickness_allowance[limit]
        assert np.ptp(ends) == pytest.approx(stated, abs=TWO_MICRONS)


@pytest.mark.parametrize("limit", [0, 1])
@pytest.mark.parametrize("keys", [{"teeth": 50}, {"teeth": 45, "helix_angle": 20}])
def test_a_ring_between_balls(keys, limit):
    gear, solid = made(keys | {"kind": "internal"}, limit)
    stated = gear.over_balls + gear.over_balls_allowance[1 - limit]  # thinner teeth, larger size
    assert over_balls(gear, solid) - gear.ball_diameter == pytest.approx(stated, abs=TWO_MICRONS)
