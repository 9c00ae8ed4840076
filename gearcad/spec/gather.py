"""Checks the keys of a design as a whole, and deals them out to its gears."""

from collections.abc import Mapping
from itertools import combinations, pairwise
from math import cos, pi, radians
from typing import Any, NamedTuple

from gearcad.advice import Note, Unsound, Vary, one_of
from gearcad.errors import enumerated, refusal, spell
from gearcad.spec import slips, units
from gearcad.spec.declaration import Place, Shape
from gearcad.spec.idle_keys import idle_keys
from gearcad.spec.keys import KEYS, PATHS, PITCHES, RIVALS, Keys
from gearcad.spec.known_kinds import KINDS, Kind, kinds_apart, usual_kind, variant_of
from gearcad.spec.names import check_name, fill_pattern
from gearcad.spec.numerals import BadValue
from gearcad.spec.values import Length

_OTHER_HAND = {"right": "left", "left": "right"}
_OF_THE_DRIVER = ("torque", "power", "speed")

Table = dict[str, Any]
Tables = dict[str, Table]


class Spec(NamedTuple):
    """A checked design. Shared keys can be read from any of its gears."""

    name: str
    kind: str
    gears: tuple[Keys, ...]
    values: Mapping[str, Any]  # as given, by path, in the keys' own units
    notes: tuple[Note, ...]
    variant: str  # the key that marks it, if it is one


def torque_from(power: float, speed: float) -> float:
    """T = P / ω, from kW and 1/min to N·m.

    >>> round(torque_from(15, 1450), 2)
    98.79
    """
    return power * 30_000 / (pi * speed)


def gather(typed: Mapping[str, Any]) -> Spec:
    values = {path: _read(path, value, typed) for path, value in typed.items()}
    tables: Tables = {"": {}}
    for path, value in values.items():
        role, _, name = path.rpartition(".")
        tables.setdefault(role, {})[name] = value
    top = tables.pop("")
    kind = _kind(top, tables)
    shapes = {"gear": kind.alone} if kind.alone and not tables else kind.roles
    sources = _lift_shared(top, tables, shapes)
    _check_rivals(top, tables, sources)
    _derive(top, sources)
    exceptions = next(iter(shapes.values())).exceptions
    _count_in_modules(values, top, tables, typed, exceptions.own_module)

    places = {r: Place(shape, kind.name, len(shapes) > 1, top) for r, shape in shapes.items()}
    if exceptions.one_part:
        places = {r: Place(s, kind.name, False, top | tables.get(r, {})) for r, s in shapes.items()}
    _check_scopes(values, places)
    handed = top.get("helix_angle") or "hand" in exceptions.taken
    hands = _hands(top, tables, shapes) if handed and "hand" not in exceptions.apart else {}
    gears = {}
    for number, (role, place) in enumerate(places.items(), 1):
        own = tables.get(role, {})
        beaten = {name for group in RIVALS if not own.keys().isdisjoint(group) for name in group}
        beaten.update(place.shape.exceptions.not_from_top)
        held = {n: v for n, v in top.items() if KEYS[n].applies(place) and n not in beaten}
        if place.in_set and held.get("drawing_number"):
            held["drawing_number"] += f"-{number}"
        own = {n: v for n, v in own.items() if KEYS[n].applies(place)}
        paths = {n: sources.get(n, n) for n in held} | {name: f"{role}.{name}" for name in own}
        held |= own | hands.get(role, {})
        if exceptions.one_part:
            _derive(held, paths)
        gears[role] = Keys(role, place.shape, held, paths)
    _check_complete(kind, gears, places)
    name = fill_pattern(top.get("name", Keys.name), values | top | {"kind": kind.name})
    name, notes = check_name(name), idle_keys(values, typed, gears, places)
    return Spec(name, kind.name, tuple(gears.values()), values, notes, kind.marked_by)


def _read(path: str, value: object, typed: Mapping[str, Any]) -> Any:
    key = PATHS[path]
    try:
        return key.type.read(value, key.unit)
    except BadValue as bad:
        meant = slips.for_value(path, key, bad, typed)
        raise Unsound(path, typed[path], bad.why, meant, cause=(path,), alone=True) from None


def _lift_shared(top: Table, tables: Tables, shapes: Mapping[str, Shape]) -> dict[str, str]:
    """A key of the whole set may stand in the gears' tables where they all agree.

    Gives the path from which each such key came.
    """
    sources: dict[str, str] = {}
    roles, shape = list(shapes), next(iter(shapes.values()))
    for name in dict.fromkeys(n for t in tables.values() for n in t if KEYS[n].is_shared(shape)):
        stated = {f"{r}.{name}": t.pop(name) for r in roles if name in (t := tables.get(r, {}))}
        path, value = next(iter(stated.items()))
        if name in _OF_THE_DRIVER and not path.startswith(roles[0]):
            raise Unsound(path, value, f"the {name} is the {roles[0]}'s, and the mates' follow")
        # A gear with no table of its own takes the top level, or else goes along with its mate.
        bare = len(stated) < (len(roles) if name in top else len(tables))
        bare &= not shape.exceptions.one_part
        others = stated | ({name: top.get(name, KEYS[name].default)} if bare else {})
        if rival := next((other for other in others if others[other] != value), None):
            why = "all gears of a set share this key"
            if rival in stated or name in top:
                why += f", but {rival} is {spell(others[rival])}"
            for other in kinds_apart(name, one_part=True) if name in PITCHES else ():
                why += f"; two gears on one part are kind = {spell(other['kind'])}"
            agreed = (
                {each: choice for each in others if others[each] != choice}
                for choice in (value, others[rival])
                if choice is not None
            )
            cures = map(one_of, (*agreed, *kinds_apart(name)))
            raise Unsound(path, value, why, *cures, cause=(name, "shared"))
        if top.get(name) != value:
            top[name], sources[name] = value, path
    return sources


def _check_rivals(top: Table, tables: Tables, sources: Mapping[str, str]) -> None:
    for role, table in (("", top), *tables.items()):
        for group in RIVALS:
            for first, second in combinations(filter(table.__contains__, group), 2):
                kept, other = (
                    f"{role}.{n}" if role else sources.get(n, n) for n in (first, second)
                )
                why = f"{kept} is given too, and sets the same thing"
                advice = f"Keep one, such as {kept} = {spell(table[first])}."
                raise refusal(other, table[second], why, advice)


def _derive(top: Table, sources: dict[str, str]) -> None:
    """Fills in the module and the torque where another key stands in their place."""
    if name := next(filter(top.__contains__, PITCHES[1:]), None):
        pitch, slant = top[name], cos(radians(top.get("helix_angle", 0)))
        modules = {"diametral_pitch": units.INCH / pitch, "circular_pitch": pitch / pi}
        top["module"] = modules.get(name, pitch * slant)
        sources["module"] = path = sources.get(name, name)
        if not 0.05 - 1e-9 <= top["module"] <= 100 + 1e-9:
            why = f"the normal module would be {top['module']:.4g}, and must be 0.05 to 100"
            raise Unsound(
                path, pitch, why, Vary(path, min(pitch, 100 / slant), 0.01), cause=(path,)
            )
    if "power" in top:
        sources["torque"] = path = sources.get("power", "power")
        if "speed" not in top:
            raise Unsound(path, top["power"], "needs a speed", one_of({"speed": 1450}))
        top["torque"] = torque_from(top["power"], top["speed"])


def _count_in_modules(
    values: Table, top: Table, tables: Tables, typed: Mapping[str, Any], later: bool
) -> None:
    for path, value in values.items():
        if isinstance(value, Length) and later:
            values[path] = f"{value.mm!r} mm"
        elif isinstance(value, Length) and "module" in top:
            role, _, name = path.rpartition(".")
            values[path] = _read(path, round(value.mm / top["module"], 12), typed)
            (tables[role] if role and not KEYS[name].shared else top)[name] = values[path]


def _kind(top: Table, tables: Tables) -> Kind:
    def anywhere(name: str, default: Any) -> Any:
        return next((t[name] for t in (*tables.values(), top) if name in t), default)

    helix = anywhere("helix_angle", 0)
    usual = usual_kind(bool(helix)).name
    kind = KINDS[anywhere("kind", usual)]
    said, other = f'kind = "{kind.name}"', one_of({"kind": usual})
    if kind.helix is False and helix:
        raise Unsound("helix_angle", helix, f"{said} has none", other)
    if kind.helix and not helix:
        cures = one_of({"helix_angle": 15}), other
        raise Unsound("helix_angle", top.get("helix_angle"), f"{said} needs one", *cures)
    for role in (role for role in tables if role not in kind.roles):
        own = enumerated(kind.roles)
        if not kind.roles:
            raise refusal(role, None, f"{said} is a single part", "Put its keys at the top.")
        if not kind.alone:
            raise refusal(role, None, f"{said} has no such gear", f"Use the tables {own}.")
        owners = one_of(*({"kind": name} for name, each in KINDS.items() if role in each.roles))
        raise Unsound(role, None, f"{said} has no such gear; a pair has the tables {own}", owners)
    return variant_of(kind, lambda name: anywhere(name, None) is not None)


def _check_scopes(values: Table, places: Mapping[str, Place]) -> None:
    for path, value in values.items():
        role, key = path.rpartition(".")[0], PATHS[path]
        own = role and not key.is_shared(places[role].shape)
        concerned = [places[role]] if own else list(places.values())
        if value != key.default and not any(map(key.applies, concerned)):
            why = key.reach(concerned[0])
            raise Unsound(path, value, why, *slips.for_stray_key(path, value, values))


def _hands(top: Table, tables: Tables, shapes: Mapping[str, Shape]) -> Tables:
    """Opposite to that of the gear before it, but the same for a ring or a worm's wheel."""
    roles = list(shapes)
    like_first = {roles[0]: True}
    for before, role in pairwise(roles):
        alike = shapes[role].inward or shapes[role].exceptions.same_hand
        like_first[role] = like_first[before] == alike
    first = None if "hand" in tables.get(roles[0], {}) else top.get("hand")
    source = f"hand = {spell(first)}"
    for role in roles:
        if (hand := tables.get(role, {}).get("hand")) is None:
            continue
        path, implied = f"{role}.hand", hand if like_first[role] else _OTHER_HAND[hand]
        if first not in (None, implied):
            cures = map(one_of, ({path: _OTHER_HAND[hand]}, *kinds_apart("hand")))
            raise Unsound(path, hand, f"it does not mesh with {source}", *cures)
        first, source = implied, f"{path} = {spell(hand)}"
    first = first or Keys.hand
    return {role: {"hand": first if like_first[role] else _OTHER_HAND[first]} for role in roles}


def _check_complete(kind: Kind, gears: Mapping[str, Keys], places: Mapping[str, Place]) -> None:
    for key in (each for each in KEYS.values() if each.required):
        for role, keys in gears.items():
            needed = key.applies(places[role]) and key.name not in keys.shape.exceptions.optional
            if needed and keys.value(key.name) is None:
                meant = slips.for_missing_key(key.name, kind, keys, gears)
                raise Unsound(keys.own(key.name), None, "is required", *meant, alone=True)
