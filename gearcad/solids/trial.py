"""Advice is tried on the solid too, where that can find a fault which the calculation misses."""

from collections.abc import Iterator
from contextlib import contextmanager

from gearcad.advice import Unsound
from gearcad.calc.design import explained
from gearcad.calc.results import Design, parts_of
from gearcad.figures.results import keys_of


def try_building(design: Design) -> None:
    """A tooth that varies along the face is surveyed only at some places."""
    for part in parts_of(design):
        if not part.tooth.uniform:
            from gearcad.solids.boundary import boundary_of  # NumPy is slow to import
            from gearcad.solids.mesh import fit_for_mesh

            for tolerance in {part.blank.tolerance, fit_for_mesh(part)}:
                boundary_of(part, tolerance)


@contextmanager
def building(design: Design) -> Iterator[None]:
    """Refuses a design whose boundary fails, with advice by which all its parts can be built."""
    try:
        yield
    except Unsound as unsound:
        raise explained(unsound, keys_of(design), try_building) from None
