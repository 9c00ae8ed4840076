"""Reads STEP files back, and measures solids with the kernel."""

import cadquery as cq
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
