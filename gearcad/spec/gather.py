"""Checks the keys of a design as a whole, and deals them out to its gears."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple

from gearcad.errors import refusal, spell, try_value
from gearcad.spec.declaration import Place, Shape
from gearcad.spec.keys import KEYS, RIVALS, Keys
from gearcad.spec.names import check_name, fill_pattern
from gearcad.spec.paths import PATHS

# The shape of a single gear or of a pair's wheel, and that of the pinion.
_SHAPES: dict[str, tuple[Shape, Shape]] = {
    "spur": ("external", "external"),
    "helical": ("external", "external"),
    "internal": ("ring", "external"),
    "rack": ("rack", "external"),
    "bevel": ("bevel", "bevel"),
}
_PLANETARY: dict[str, Shape] = {"sun": "external", "planet": "external", "ring": "ring"}
_OTHER_HAND = {"right": "left", "left": "right"}

Tables = dict[str, dict[str, Any]]


class Spec(NamedTuple):
    """A checked design. Shared keys can be read from any of its gears."""

    name: str
    kind: str
    gears: tuple[Keys, ...]
    values: Mapping[str, Any]  # as given, by path


def gather(flat: Mapping[str, Any]) -> Spec:
    values = {path: PATHS[path].read(path, value) for path, value in flat.items()}
    tables: Tables = {"": {}}
    for path, value in values.items():
        role, _, name = path.rpartition(".")
        tables.setdefault(role, {})[name] = value
    top = tables.pop("")
    _lift_shared(top, tables)
    _check_rivals(top, tables)
    kind = _kind(top, tables)
    if "diametral_pitch" in top:
        top["module"] = 25.4 / top["diametral_pitch"]

    shapes = _shapes(kind, tables)
    helical, cycloid = top.get("helix_angle", 0) > 0, top.get("tooth_form") == "cycloid"
    places = {r: Place(s, kind, len(shapes) > 1, helical, cycloid) for r, s in shapes.items()}
    _check_scopes("", top, list(places.values()))
    for role, table in tables.items():
        _check_scopes(f"{role}.", table, [places[role]])
    hands = _hands(top, tables, shapes) if helical else {}

    gears = []
    for number, (role, place) in enumerate(places.items(), 1):
        own = tables.get(role, {})
        beaten = {name for pair in RIVALS if not own.keys().isdisjoint(pair) for name in pair}
        held = {n: v for n, v in top.items() if KEYS[n].scope.holds(place) and n not in beaten}
        if place.in_set and held.get("drawing_number"):
            held["drawing_number"] += f"-{number}"
        own = {n: v for n, v in own.items() if KEYS[n].scope.holds(place)}
        paths = {name: name for name in held} | {name: f"{role}.{name}" for name in own}
        gears.append(_complete(Keys(role, place.shape, held | own | hands.get(role, {}), paths)))
    name = fill_pattern(top.get("name", Keys.name), values | top | {"kind": kind})
    return Spec(check_name(name), kind, tuple(gears), values)


def _lift_shared(top: dict[str, Any], tables: Tables) -> None:
    """A key of the whole set may stand in the gears' tables where they all agree."""
    for role, table in tables.items():
        for name in [name for name in table if KEYS[name].shared]:
            value = table.pop(name)
            elsewhere = top.get(name, KEYS[name].default)
            others = (t.get(name, elsewhere) for r, t in tables.items() if r != role)
            if any(other != value for other in others):
                advice = f"Try {name} = {spell(value)} at the top level."
                raise refusal(f"{role}.{name}", value, "all gears of a set share this key", advice)
            top[name] = value


def _check_rivals(top: dict[str, Any], tables: Tables) -> None:
    for role, table in (("", top), *tables.items()):
        for first, second in RIVALS:
            if first in table and second in table:
                prefix = f"{role}." if role else ""
                why = f"{prefix}{first} is given too, and sets the same thing"
                advice = f"Keep one, such as {prefix}{first} = {spell(table[first])}."
                raise refusal(prefix + second, table[second], why, advice)


def _kind(top: dict[str, Any], tables: Tables) -> str:
    helix = top.get("helix_angle", 0)
    kind: str = top.get("kind", "helical" if helix else "spur")
    if kind == "spur" and helix:
        raise refusal("helix_angle", helix, "a spur gear has none", try_value("kind", "helical"))
    if kind == "helical" and not helix:
        advice = 'Try helix_angle = 15, or kind = "spur".'
        raise refusal("helix_angle", top.get("helix_angle"), "a helical gear needs one", advice)
    for role in tables:
        if kind == "planetary" and role not in _PLANETARY:
            why = "a planetary set has no such gear"
            raise refusal(role, None, why, "Use the tables sun, planet and ring.")
        if kind != "planetary" and role in _PLANETARY:
            advice = 'Try kind = "planetary", or the tables pinion and wheel.'
            raise refusal(role, None, f"the kind {kind} has no such gear", advice)
    return kind


def _shapes(kind: str, tables: Tables) -> dict[str, Shape]:
    if kind == "planetary":
        return _PLANETARY
    last, first = _SHAPES[kind]
    return {"pinion": first, "wheel": last} if tables else {"gear": last}


def _check_scopes(prefix: str, table: dict[str, Any], places: list[Place]) -> None:
    for name, value in table.items():
        declared = KEYS[name]
        if value != declared.default and not any(map(declared.scope.holds, places)):
            why = f"applies only to {declared.scope.words}"
            advice = "Leave it out."
            if declared.default is not None:
                advice = f"Leave it out, or try {prefix}{name} = {spell(declared.default)}."
            raise refusal(prefix + name, value, why, advice)


def _hands(top: dict[str, Any], tables: Tables, shapes: dict[str, Shape]) -> Tables:
    """Each gear's hand: opposite to the one before it, but the same for a ring."""
    roles = list(shapes)
    like_first = {roles[0]: True}
    for before, role in pairwise(roles):
        like_first[role] = like_first[before] == (shapes[role] == "ring")
    first = None if "hand" in tables.get(roles[0], {}) else top.get("hand")
    for role in roles:
        if (hand := tables.get(role, {}).get("hand")) is None:
            continue
        implied = hand if like_first[role] else _OTHER_HAND[hand]
        if first not in (None, implied):
            path = f"{role}.hand"
            why = f"it does not mesh with a {first}-hand {roles[0]}"
            raise refusal(path, hand, why, try_value(path, _OTHER_HAND[hand]))
        first = implied
    first = first or Keys.hand
    return {role: {"hand": first if like_first[role] else _OTHER_HAND[first]} for role in roles}


def _complete(keys: Keys) -> Keys:
    needed = ["module", "teeth", "face_width"]
    if keys.shape == "bevel" and keys.role == "gear":
        needed.append("pitch_angle")
    for name in needed:
        if getattr(keys, name) is None:
            raise keys.refuse(name, "is required", try_value(keys.own(name), KEYS[name].example))
    return keys
