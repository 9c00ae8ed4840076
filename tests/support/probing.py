"""Points and cross-sections of a solid."""

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Section
from OCP.BRepTools import BRepTools
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt, gp_Pnt2d
from OCP.TopAbs import TopAbs_OUT


def face_points(face, across=17, along=5):
    """A grid on the face's surface, within its trimmed bounds."""
    u0, u1, v0, v1 = BRepTools.UVBounds_s(face.wrapped)
    surface, inside = BRepAdaptor_Surface(face.wrapped), BRepTopAdaptor_FClass2d(face.wrapped, 1e-9)
    grid = [(u, v) for u in np.linspace(u0, u1, across) for v in np.linspace(v0, v1, along)]
    kept = (uv for uv in grid if inside.Perform(gp_Pnt2d(*uv)) != TopAbs_OUT)
    return np.array([surface.Value(*uv).Coord() for uv in kept]).reshape(-1, 3)


def tooth_faces(solid):
    """Flanks, fillets, tips and roots of a gear with no bore or hub."""
    return [f for f in solid.Faces() if f.geomType() != "PLANE" and len(f.Edges()) == 4]


def tooth_points(solid, teeth, **grid):
    """On two pitches' worth of faces, which between them hold each face of a tooth."""
    faces = tooth_faces(solid)
    count = len(faces) // teeth
    chosen = [faces[i] for i in {*range(0, len(faces), max(teeth - 1, 1)), *range(count)}]
    return np.vstack([face_points(face, **grid) for face in chosen])


def edge_points(edge, deflection=5e-5):
    curve = BRepAdaptor_Curve(edge.wrapped)
    spread = GCPnts_QuasiUniformDeflection(curve, deflection)
    return np.array([spread.Value(i + 1).Coord() for i in range(spread.NbPoints())])


def closed_chains(lines):
    """Joins lines of points end to end."""
    ends = np.array([[line[0], line[-1]] for line in lines])
    unused = np.ones(len(lines), bool)
    while unused.any():
        first = unused.argmax()
        chain, unused[first] = [lines[first]], False
        while True:
            gaps = np.where(unused[:, None], np.linalg.norm(ends - chain[-1][-1], axis=2), np.inf)
            if np.linalg.norm(chain[-1][-1] - chain[0][0]) <= gaps.min():
                break
            index, end = np.unravel_index(gaps.argmin(), gaps.shape)
            chain.append(lines[index][:: -1 if end else 1])
            unused[index] = False
        yield np.vstack([line[:-1] for line in chain])


def section(solid, z):
    """The cross-section as a polygon."""
    plane = gp_Pln(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1))
    cut = BRepAlgoAPI_Section(solid.wrapped, plane, False)
    cut.Approximation(True)
    cut.Build()
    lines = [edge_points(edge)[:, :2] for edge in cq.Shape.cast(cut.Shape()).Edges()]
    rings = sorted(closed_chains(lines), key=lambda ring: -shapely.Polygon(ring).area)
    return shapely.Polygon(rings[0], rings[1:])


def matrix_of(location):
    motion = location.wrapped.Transformation()
    return np.array([[motion.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])
