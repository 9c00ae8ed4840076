"""Reads exported files back, and measures solids with the kernel."""

import cadquery as cq
import numpy as np
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.Resource import Resource_DataMapOfAsciiStringAsciiString
from OCP.STEPControl import STEPControl_Reader
from OCP.TCollection import TCollection_AsciiString


def read_step(path):
    (solid,) = cq.importers.importStep(str(path)).solids().vals()
    return solid


def read_large_step(path):
    """Without the reader's repair of self-intersections, which takes quadratic time."""
    reader, repairs = STEPControl_Reader(), Resource_DataMapOfAsciiStringAsciiString()
    reader.ReadFile(str(path))
    for mode in ("FixSelfIntersectionMode", "FixIntersectingWiresMode"):
        repairs.Bind(TCollection_AsciiString(f"FixShape.{mode}"), TCollection_AsciiString("0"))
    reader.SetShapeFixParameters(repairs)
    reader.TransferRoots()
    (solid,) = cq.Shape.cast(reader.OneShape()).Solids()
    return solid


def volume(solid):
    """Adaptive, since the default rule is coarse on long curved faces."""
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid.wrapped, properties, 1e-6)
    return properties.Mass()


def exact_volume(solid):
    """Span by span: slow, but right for splines of many spans too."""
    properties = GProp_GProps()
    BRepGProp.VolumePropertiesGK_s(solid.wrapped, properties, 1e-8, False, True)
    return properties.Mass()


def read_stl(path):
    """The corners of each triangle."""
    facet = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    data = path.read_bytes()
    assert len(data) == 84 + 50 * int.from_bytes(data[80:84], "little")
    return np.frombuffer(data, facet, offset=84)["corners"].astype(float) + 0.0


def is_closed(corners):
    """Each edge is run through exactly once in each direction."""
    _, numbers = np.unique(corners.reshape(-1, 3).view("V24"), return_inverse=True)
    starts = numbers.reshape(-1, 3).astype(np.int64)
    ends = np.roll(starts, -1, axis=1)
    forth, back = np.sort((starts << 32 | ends).ravel()), np.sort((ends << 32 | starts).ravel())
    return bool((starts != ends).all() and (np.diff(forth) > 0).all() and (forth == back).all())


def mesh_volume_and_area(corners):
    a, b, c = (corners - corners.mean(axis=(0, 1))).transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    return (a * normals).sum() / 6, np.linalg.norm(normals, axis=1).sum() / 2
