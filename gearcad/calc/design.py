"""Calculates a design: every kind of gear passes through these stages."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from gearcad.advice import Change, Note, Unsound, explain_note, explain_refusal
from gearcad.calc.finishing import finish
from gearcad.calc.results import Design
from gearcad.calc.tooth_checks import check_tooth
from gearcad.calc.train import Train
from gearcad.errors import DesignError
from gearcad.figures.findings import Finding
from gearcad.spec.gather import Spec, gather
from gearcad.spec.keys import KEYS, PATHS, declare
from gearcad.spec.known_kinds import Kind


class Solution(NamedTuple):
    design: Design
    notes: list[Note]


Build = Callable[[Design], object]  # raises `Unsound` for a fault that only the solid shows

_SOLVERS: dict[tuple[str, str], Callable[[Spec], Solution]] = {}
_SPARE_TOPICS = "Mesh", "Tolerances and inspection", "Bore and body", "Flank modifications"
_SPARE_KEYS = (
    *("pressure_angle", "profile_shift", "basic_rack", "addendum", "dedendum", "root_radius"),
    *("tip_diameter", "thickness_shift", "cutter_radius", "cutter_teeth", "outer_diameter", "life"),
)


def register(kind: Kind, solver: Callable[[Spec], Solution]) -> None:
    declare(kind)
    _SOLVERS[kind.name, kind.marked_by] = solver


def design_from(typed: Mapping[str, Any], build: Build | None = None) -> Design:
    """The design for keys by path, or a `DesignError` that names a value that works."""
    attempt = partial(_attempt, dict(typed))
    try:
        design, notes = _solve(gather(typed))
    except Unsound as unsound:
        raise explained(unsound, typed, build) from None
    if not notes:
        return design

    def worded(remarks: bool) -> tuple[Finding, ...]:
        return tuple(
            Finding(note.code, note.gear, partial(explain_note, note, notes, attempt))  # type: ignore[arg-type]
            for note in notes
            if note.remark == remarks
        )

    return replace(design, findings=worded(False), remarks=worded(True))


def explained(unsound: Unsound, typed: Mapping[str, Any], build: Build | None) -> DesignError:
    """With advice by which the design calculates, and by which `build` raises no `Unsound`."""

    def thorough(change: Change) -> Iterable[Note]:
        design, notes = _changed(typed, change)
        if build:
            build(design)
        return notes

    return explain_refusal(unsound, partial(_attempt, typed), thorough, _spare(typed))


def _spare(typed: Mapping[str, Any]) -> list[str]:
    """The paths that advice may leave out as its last resort, each gear's together."""
    names = [n for n, key in KEYS.items() if n in _SPARE_KEYS or key.topic in _SPARE_TOPICS]
    paths = (path for path in typed if PATHS[path].name in names)
    return sorted(paths, key=lambda path: (path.rpartition(".")[0], names.index(PATHS[path].name)))


def unadvised(typed: Mapping[str, Any]) -> Design:
    """For a search, which has no use for the advice of a refusal. It raises `Unsound`."""
    design, notes = _solve(gather(typed))
    findings = (Finding(note.code, note.gear, note.text) for note in notes if not note.remark)
    return replace(design, findings=tuple(findings))


def _changed(typed: Mapping[str, Any], change: Change) -> Solution:
    return _solve(gather({k: v for k, v in {**typed, **change}.items() if v is not None}))


def _attempt(typed: Mapping[str, Any], change: Change) -> Iterable[Note]:
    return _changed(typed, change).notes


def _solve(spec: Spec) -> Solution:
    try:
        return _SOLVERS[spec.kind, spec.variant](spec)
    except Unsound as unsound:
        # Lengths that were meant as inches are the likelier cause.
        meant = (r for note in spec.notes if note.code == "inch-numbers" for r in note.remedies)
        unsound.remedies = (*meant, *unsound.remedies)
        raise


def solution(spec: Spec, train: Train) -> Solution:
    for contact in train.contacts:
        contact.clear_tips()
    for member in train.members:
        with member.cutting():
            check_tooth(member)
    actions = tuple(contact.action() for contact in train.contacts)
    meshes = tuple(c.finish(action) for c, action in zip(train.contacts, actions, strict=True))
    train.complete()
    gears, parts = zip(*map(finish, train.members), strict=True)
    if not train.members[-1].has_body:
        parts = (replace(parts[0], steps=parts[1:]),)
    if spec.gears[0].value("life"):
        rated = zip(meshes, train.rate(actions), strict=True)
        meshes = tuple(
            replace(mesh, rating=rating, efficiency=share) for mesh, (rating, share) in rated
        )
    design = Design(
        name=spec.name,
        kind=spec.kind,
        gears=gears,
        meshes=meshes,
        findings=(),
        ratios=train.ratios,
        planet_angles=train.planet_angles,
        _given=tuple(sorted(spec.values.items())),
        _parts=parts,
        _actions=actions,
    )
    return Solution(design, [*spec.notes, *(n for member in train.members for n in member.notes)])
