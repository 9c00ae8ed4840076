"""The kinds of gear, as their folders declare them."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from gearcad.advice import Change
from gearcad.spec.declaration import Shape
from gearcad.spec.values import ValueType


class Kind(NamedTuple):
    """What `kind` can name. Its folder hands this to `register`."""

    name: str
    alone: Shape | None  # of a single gear, where there can be one
    roles: Mapping[str, Shape]  # of a set's gears
    keys: type | None = None  # a subclass of Keys that declares its own
    helix: bool | None = None  # whether it needs a helix angle or bars one
    also_called: Mapping[str, Change] = {}  # with the keys that such a name implies
    implied_teeth: Callable[[str, Mapping[str, int]], int] | None = None  # from two other gears'
    marked_by: str = ""  # the key that turns the earlier kind of this name into this variant
    types: Mapping[str, ValueType] = {}  # by path, where a gear's differs from the key's
    rivals: tuple[tuple[str, ...], ...] = ()


KINDS: dict[str, Kind] = {}
VARIANTS: list[Kind] = []
ROLES: list[str] = []


def usual_kind(helical: bool) -> Kind:
    """Where none is named."""
    return next(kind for kind in KINDS.values() if kind.helix == helical)


def variant_of(kind: Kind, given: Callable[[str], bool]) -> Kind:
    """The one whose mark is among the given keys, or else the kind itself."""
    variants = (each for each in VARIANTS if each.name == kind.name)
    return next((each for each in variants if given(each.marked_by)), kind)


def kinds_apart(name: str, one_part: bool = False) -> list[Change]:
    """The changes to a kind in which each gear has this key for itself."""
    return [
        {"kind": kind.name}
        for kind in KINDS.values()
        if any(
            name in shape.exceptions.apart and shape.exceptions.one_part == one_part
            for shape in kind.roles.values()
        )
    ]
