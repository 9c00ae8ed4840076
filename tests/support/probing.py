"""Points and cross-sections of a solid."""

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.BRepTools import BRepTools
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.gp import gp_Pnt2d
from OCP.TopAbs import TopAbs_EDGE, TopAbs_OUT
from OCP.TopExp import TopExp_Explorer
from scipy.optimize import brentq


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


def _crossings(face, z):
    """The (u, v) at which the face's edges pass a height."""
    edges = TopExp_Explorer(face.wrapped, TopAbs_EDGE)
    while edges.More():
        edge = cq.Shape.cast(edges.Current()).wrapped
        curve = BRepAdaptor_Curve(edge)
        ends = curve.FirstParameter(), curve.LastParameter()

        def above(t, curve=curve):
            return curve.Value(t).Z() - z

        if above(ends[0]) * above(ends[1]) < 0:
            yield BRepAdaptor_Curve2d(edge, face.wrapped).Value(brentq(above, *ends)).Coord()
        edges.Next()


def section(solid, z):
    """The cross-section of a cylindrical gear or a rack, as a polygon.

    On each wall it is straight in (u, v), and so is found far faster than by the kernel.
    """
    lines = []
    for face in solid.Faces():
        if ends := list(_crossings(face, z)):
            surface, kind = BRepAdaptor_Surface(face.wrapped), face.geomType()
            count = 2 if kind == "PLANE" else 100
            if kind == "CYLINDER":
                count = 2 + int(
                    np.ptp(ends, axis=0)[0] * (surface.Cylinder().Radius() / 4e-4) ** 0.5
                )
            points = np.array(
                [surface.Value(*uv).Coord() for uv in np.linspace(*ends, count).tolist()]
            )
            assert len(ends) == 2 and np.abs(points[:, 2] - z).max() < 1e-5
            lines.append(points[:, :2])
    rings = sorted(closed_chains(lines), key=lambda ring: -shapely.Polygon(ring).area)
    return shapely.Polygon(rings[0], rings[1:])


def matrix_of(location):
    motion = location.wrapped.Transformation()
    return np.array([[motion.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])
