"""The boundary of a part: faces on shared edges and vertices, with no sewing and no booleans."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from gearcad.calc.cut import Uncuttable
from gearcad.calc.parts import Part
from gearcad.solids.fitting import Unfit
from gearcad.solids.openings import BoreWalls, Drilling, add_holes
from gearcad.solids.topology import Boundary
from gearcad.solids.turning import Turning

_NARROWER = 0.9, 0.8, 0.65, 0.5, 0.3  # shares of a face


@contextmanager
def collector_paused() -> Iterator[None]:
    """A boundary is very many small objects and no cycle. Searching them grows faster than z."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


def boundary_of(part: Part, tolerance: float | None = None) -> Boundary:
    """Within `tolerance` of the true surface; by default that is the tooth's own.

    It may raise `Unsound`, so it is called within `building`.
    """
    blank, tolerance = part.blank.broached, tolerance or part.blank.tolerance
    try:
        turning = Turning(blank, tolerance)
    except (Uncuttable, Unfit) as fault:  # between the places at which the tooth was surveyed
        widths = (float(f"{share * part.keys.face_width:.3g}") for share in _NARROWER)
        narrower = part.keys.setting("face_width", *widths)
        raise part.keys.refuse("face_width", f"within the face {fault}", narrower) from None
    skins, plain = turning.skins, turning.plain
    if blank.bore:
        walls, cuts = BoreWalls(blank.bore, blank.ends, tolerance), {}
        if screw := blank.set_screw:
            drilling = Drilling(screw, tolerance)
            cuts = drilling.through(walls, plain[screw.hub], screw.hub.start.radius)
            skins.append(drilling.skin)
        skins += walls.close(plain[blank.sides[0]], plain[blank.sides[-1]], cuts)
    if holes := blank.holes:
        back, front = blank.pierced(holes.circle)
        skins += add_holes(holes, (back.start.z, front.start.z), plain[back], plain[front])
    return Boundary(face for skin in skins for face in skin.faces())
