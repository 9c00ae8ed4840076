"""Finds the centre distance at which a planetary set runs."""

from gearcad.advice import Note, Unsound, one_of
from gearcad.calc.design import Solution, solution
from gearcad.kinds.planetary.train import Planetary, open_distances
from gearcad.spec.gather import Spec

_OF_THE_TEETH = ("teeth", "profile_shift", "addendum", "dedendum", "backlash", "model_thickness")
_MAKESHIFT = ("tip-collision", "no-cutter")


def _runs(found: Solution) -> bool:
    continuous = all(mesh.total_contact_ratio >= 1 for mesh in found.design.meshes)
    return continuous and not any(note.code in _MAKESHIFT for note in found.notes)


def _demerit(found: Solution) -> tuple[bool, int, int, float]:
    least = min(mesh.transverse_contact_ratio for mesh in found.design.meshes)
    return not _runs(found), sum(note.grave for note in found.notes), len(found.notes), -least


def running_solution(spec: Spec) -> Solution:
    """At the distance that shifts the fewest gears; where that does not run, at a better one."""
    usual: Solution | Unsound
    try:
        usual = solution(spec, Planetary(spec.gears))
        if _runs(usual):
            return usual
    except Unsound as unsound:
        if unsound.path.rpartition(".")[2] not in _OF_THE_TEETH:
            raise
        usual = unsound
    others = []
    for distance in open_distances(spec.gears):
        try:
            others.append(solution(spec, Planetary(spec.gears, distance)))
        except Unsound as unsound:
            if unsound.path == "life" and isinstance(usual, Unsound):
                usual = unsound  # here the teeth exist, so they are not what stands in the way
    best = min(others, key=_demerit, default=None)
    if best and (isinstance(usual, Unsound) or _runs(best)):
        chosen = best.design.meshes[0].centre_distance
        text = f"At its usual centre distance the set would not run, so {chosen:g} mm is taken."
        keep = one_of({"centre_distance": chosen})
        best.notes.append(Note("chosen-distance", None, text, [keep], remark=True))
        return best
    if isinstance(usual, Unsound):
        raise usual
    return usual
