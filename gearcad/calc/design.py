"""Calculates a design: every kind of gear passes through these stages."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from gearcad.calc.remedies import Unsound
from gearcad.calc.results import Design
from gearcad.calc.trains.bevel import Bevel
from gearcad.calc.trains.parallel import Pair, Single
from gearcad.calc.trains.planetary import Planetary
from gearcad.calc.trains.train import Train
from gearcad.spec.gather import Spec, gather
from gearcad.spec.keys import Keys

Arrangement = Callable[[Sequence[Keys]], Train]

_BY_KIND: dict[str, Arrangement] = {"bevel": Bevel, "planetary": Planetary}


def design_from(flat: Mapping[str, Any]) -> Design:
    """The design for keys by path, or a `DesignError` that names a value that works."""
    spec = gather(flat)
    try:
        return _solve(spec)
    except Unsound as unsound:
        raise unsound.explain(lambda change: _solve(_changed(spec, change))) from None


def _changed(spec: Spec, change: Mapping[str, Any]) -> Spec:
    return gather({k: v for k, v in {**spec.values, **change}.items() if v is not None})


def _solve(spec: Spec) -> Design:
    train = _BY_KIND.get(spec.kind, Single if len(spec.gears) == 1 else Pair)(spec.gears)
    for contact in train.contacts:
        contact.clear_tips()
    for member in train.members:
        member.check()
    actions = tuple(contact.action() for contact in train.contacts)
    meshes = tuple(c.finish(action) for c, action in zip(train.contacts, actions, strict=True))
    train.complete()
    gears, parts = zip(*(member.finish() for member in train.members), strict=True)
    return Design(
        name=spec.name,
        kind=spec.kind,
        gears=gears,
        meshes=meshes,
        findings=tuple(finding for member in train.members for finding in member.findings),
        ratios=train.ratios,
        _given=tuple(sorted(spec.values.items())),
        _parts=parts,
        _actions=actions,
    )
