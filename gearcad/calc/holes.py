"""The bore with its keyway or flat, and the hub."""

from math import acos, asin, pi
from typing import Any

from gearcad.calc.numeric import round_down
from gearcad.calc.parts import Hole
from gearcad.calc.remedies import Options, Remedy, Unsound, vary_length
from gearcad.errors import try_value
from gearcad.spec.keys import Keys
from gearcad.standards.tables import covers, sized_row


def make_hole(keys: Keys, root_radius: float) -> Hole | None:
    """The hole, which must leave a wall inside `root_radius`."""
    custom = keys.keyway_width or keys.keyway_depth
    if custom and keys.given("keyway") and not keys.keyway:
        raise keys.refuse("keyway", "its size is given", try_value(keys.path("keyway"), True))
    if keys.bore is None:
        for name in ("keyway", "keyway_width", "keyway_depth", "bore_flat"):
            if getattr(keys, name):
                bore = float(f"{max(root_radius * 0.8, 1.1 * (keys.bore_flat or 0)):.2g}")
                raise keys.refuse(name, "needs a bore", try_value(keys.own("bore"), bore))
        return None

    hole = Hole(keys.bore / 2)
    if keys.bore_flat and (keys.keyway or custom):
        raise keys.refuse("bore_flat", "a keyway is given too", "Keep one of them.")
    if keys.bore_flat:
        if not 0.501 * keys.bore <= keys.bore_flat <= 0.999 * keys.bore:
            advice = try_value(keys.own("bore_flat"), round(0.9 * keys.bore, 3))
            raise keys.refuse("bore_flat", "must lie between half the bore and the bore", advice)
        hole = hole._replace(flat=keys.bore_flat - hole.radius)
    elif keys.keyway or custom:
        hole = _with_keyway(keys, keys.bore)

    if hole.reach > root_radius - least_wall(keys):
        what = "the keyway" if hole.keyway_width else "the bore"
        why = f"{what} reaches the root circle of {2 * root_radius:.3f} mm"
        start = min(keys.bore, 2 * root_radius)
        remedies: list[Remedy] = [vary_length(keys, "bore", start, root_radius)]
        if keys.keyway_depth:
            depth = min(keys.keyway_depth, root_radius)
            remedies.append(vary_length(keys, "keyway_depth", depth, root_radius))
        features = ("keyway", "keyway_width", "keyway_depth", "bore_flat")
        if left_out := dict.fromkeys(map(keys.path, filter(keys.given, features))):
            remedies.append(Options([{keys.own("bore"): float(f"{root_radius:.2g}")} | left_out]))
        raise Unsound(keys, "bore", why, *remedies, cause="bore")
    return hole


def least_wall(keys: Keys) -> float:
    """Below this two surfaces count as touching."""
    return keys.module / 100


def _with_keyway(keys: Keys, bore: float) -> Hole:
    row = sized_row("keyways", bore)
    if not covers("keyways", bore) and not (keys.keyway_width and keys.keyway_depth):
        advice = (
            f"Try {keys.own('keyway_width')} = {bore / 4:.3g}"
            f" with {keys.own('keyway_depth')} = {bore / 8:.3g}."
        )
        raise keys.refuse("keyway", "DIN 6885-1 covers bores over 6 and up to 500 mm", advice)
    width = keys.keyway_width or float(row["width"])
    if width > 0.99 * bore:
        advice = try_value(keys.own("keyway_width"), round_down(bore / 3))
        raise keys.refuse("keyway_width", "must be narrower than the bore", advice)
    top = bore / 2 + (keys.keyway_depth or float(row["hub_depth"]))
    return Hole(bore / 2, width, top, depth_tolerance=float(row["hub_depth_tolerance"]))


def hub_size(keys: Keys, hole: Hole | None, largest_radius: float) -> tuple[float, float] | None:
    """The hub's radius and length."""
    if keys.hub_diameter is None and keys.hub_length is None:
        return None
    least, most = (hole.reach if hole else 0) + least_wall(keys), largest_radius - least_wall(keys)
    if keys.hub_length is None:
        advice = try_value(keys.own("hub_length"), keys.face_width / 2)
        raise keys.refuse("hub_diameter", "needs a hub_length", advice)
    if keys.hub_diameter is None:
        advice = try_value(keys.own("hub_diameter"), round(least + most, 2))
        raise keys.refuse("hub_length", "needs a hub_diameter", advice)
    if not least <= keys.hub_diameter / 2 <= most:
        why = f"must lie between the hole ({2 * least:.3f} mm) and the root ({2 * most:.3f} mm)"
        start = 2 * min(max(keys.hub_diameter / 2, least), most)
        remedy = vary_length(keys, "hub_diameter", start, largest_radius)
        no_hub = Options([dict.fromkeys(map(keys.path, ("hub_diameter", "hub_length")))])
        raise Unsound(keys, "hub_diameter", why, remedy, no_hub, cause="hub")
    return keys.hub_diameter / 2, keys.hub_length


def hole_area(hole: Hole | None) -> float:
    if hole is None:
        return 0.0
    radius, corner = hole.radius, hole.corner
    if corner is None:
        return pi * radius**2
    x, y = corner
    half_angle = asin(y / radius) if hole.keyway_width else acos(x / radius)
    slot = hole.keyway_width * (hole.keyway_top - x)
    return (pi - half_angle) * radius**2 + x * y + slot


def hole_figures(keys: Keys, hole: Hole | None) -> dict[str, Any]:
    figures = {n: getattr(keys, n) for n in ("bore", "bore_flat", "hub_diameter", "hub_length")}
    if hole and hole.keyway_width:
        figures["keyway_width"] = hole.keyway_width
        figures["keyway_depth"] = round(hole.keyway_top - hole.radius, 9)
    return figures
