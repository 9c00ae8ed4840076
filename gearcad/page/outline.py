"""Which fields a design's form has, read from the declarations and the starters."""

from functools import partial

from gearcad import templates
from gearcad.page.values import Values, opened
from gearcad.spec.declaration import Place
from gearcad.spec.keys import KEYS, PATHS
from gearcad.spec.known_kinds import KINDS, Kind, usual_kind, variant_of

Topics = dict[str, list[str]]  # the paths under each; the first has no title

FIRST_KIND, OWN_TOPIC = "spur", "This kind"


def starters() -> dict[str, Values]:
    names = (name for name in templates.stems("starters") if name != "family")
    found = {name: opened(templates.find(f"starters/{name}.toml")) for name in names}
    return {name: {p: v for p, v in each.items() if p != "name"} for name, each in found.items()}


def _place(kind: Kind, path: str) -> tuple[int, int]:
    """By gear, and then as declared; but the name matters least."""
    role, _, name = path.rpartition(".")
    names = [*(each for each in KEYS if each != "name"), name]
    return ("", *kind.roles, role).index(role), names.index(name)


def _anywhere(values: Values, name: str) -> str:
    return next((v for path, v in values.items() if path.rpartition(".")[2] == name), "")


def _kind(values: Values) -> Kind:
    """Of values that may be refused, and so cannot be gathered."""
    usual = usual_kind(_anywhere(values, "helix_angle") not in ("", "0"))
    kind = KINDS.get(values.get("kind", "").lower(), usual)
    return variant_of(kind, lambda name: bool(_anywhere(values, name)))


def starter_like(values: Values, among: dict[str, Values]) -> str:
    def marks(each: Values) -> tuple[str, str, bool]:
        return _kind(each).name, _kind(each).marked_by, each.get("herringbone") == "true"

    return max(
        among, key=lambda n: [a == b for a, b in zip(marks(among[n]), marks(values), strict=True)]
    )


def is_set(values: Values) -> bool:
    return any("." in path for path in values) or not _kind(values).alone


def has_both_forms(values: Values) -> bool:
    return bool(_kind(values).alone and _kind(values).roles)


def other_form(values: Values) -> Values:
    """The single gear of a pair, or a pair with this gear."""
    kind = _kind(values)
    own = next((role for role, shape in kind.roles.items() if shape == kind.alone), "")
    if is_set(values):
        kept = {
            p.removeprefix(f"{own}."): v
            for p, v in sorted(values.items(), key=lambda e: "." in e[0])
        }
        place = Place(kind.roles[own], kind.name, False, kept)
        return {p: v for p, v in kept.items() if p in KEYS and KEYS[p].applies(place)}
    apart = {path for path in values if path in KEYS and not KEYS[path].shared} - {"face_width"}
    pair = {f"{own}.{path}" if path in apart else path: value for path, value in values.items()}
    return pair | {f"{r}.teeth": "48" if own == "pinion" else "20" for r in kind.roles if r != own}


def topics(values: Values, starter: Values) -> Topics:
    """First the keys of the starter and those that are given, and then all others that apply."""
    kind, in_set = _kind(values), is_set(values)
    shapes = kind.roles if in_set or not kind.alone else {"": kind.alone}
    # A key that only waits for another one is shown.
    top = values | ({} if kind.helix is False else {"helix_angle": "1", "herringbone": "true"})
    forms = KEYS["tooth_form"].type.schema()["enum"]
    tops = [top | {"tooth_form": each} for each in forms]
    paths = []
    for name, key in KEYS.items():
        roles = [
            role
            for role, shape in shapes.items()
            if any(
                key.applies(Place(shape, kind.name, in_set and not shape.exceptions.one_part, each))
                for each in tops
            )
        ]
        own = [f"{r}.{name}" for r in roles if r and not key.is_shared(shapes[r])]
        paths += [name] * bool(roles and name != "kind" and not (own and name == "teeth")) + own
    first = [path for path in starter if path in paths] + [p for p in values if p != "kind"]
    first = sorted(dict.fromkeys(first), key=partial(_place, kind))
    found: Topics = {"": first, OWN_TOPIC: []}
    for path in (path for path in paths if path not in first):
        found.setdefault(PATHS[path].topic or OWN_TOPIC, []).append(path)
    return {topic: paths for topic, paths in found.items() if paths or not topic}
