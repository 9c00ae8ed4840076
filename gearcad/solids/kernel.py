"""Hands a boundary to OpenCascade, and places solids in a CadQuery assembly."""

from io import BytesIO

try:
    import cadquery as cq
except ImportError as error:
    advice = (
        "Install it with `pip install cadquery`, on a Python for which it has a kernel. Without it"
        " every file can still be written: export a STEP file, and read that."
    )
    if "libGL" in str(error) or "libX" in str(error):
        advice = (
            "It needs the system's OpenGL and X11 libraries. On Debian or Ubuntu: apt-get install"
            " libgl1 libxrender1. On Fedora: dnf install mesa-libGL libXrender."
        )
    raise ImportError(f"solid and assembly need CadQuery ({error}). {advice}") from error
from OCP import TopoDS, gp
from OCP.BinTools import BinTools

from gearcad.calc.parts import Part
from gearcad.calc.results import Design, parts_of
from gearcad.solids.boundary import boundary_of, collector_paused
from gearcad.solids.brep import brep_bytes
from gearcad.solids.trial import building
from gearcad.teeth.placing import assembly_name, colour, placements


@collector_paused()
def make_solid(design: Design, part: Part) -> cq.Solid:
    shape = TopoDS.TopoDS_Shape()
    with building(design):
        BinTools.Read_s(shape, BytesIO(brep_bytes(boundary_of(part))))
    return cq.Solid(shape)


def make_assembly(design: Design, angle: float) -> cq.Assembly:
    solids = {part.keys.role: make_solid(design, part) for part in parts_of(design)}
    assembly = cq.Assembly(name=assembly_name(design))
    for name, part, matrix in placements(design, angle):
        motion = gp.gp_Trsf()
        across, _, axis, origin = matrix[:3].T.tolist()
        frame = gp.gp_Ax3(gp.gp_Pnt(*origin), gp.gp_Dir(*axis), gp.gp_Dir(*across))
        motion.SetDisplacement(gp.gp_Ax3(), frame)
        location, paint = cq.Location(motion), cq.Color(*colour(part))
        assembly.add(solids[part.keys.role], name=name, loc=location, color=paint)
    return assembly
