"""Cylindrical gears, racks, straight bevel gears and planetary sets, with a bore and a hub."""

from math import atan2, cos, degrees, radians, sin

import gearcad
from benchmarks.seeded.dice import Dice, Keys, any_body, any_shift, common_keys, external_gear

KINDS = ("spur", "helical", "herringbone", "internal", "rack", "bevel", "bevel", "planetary")


def _nearly_pointed(dice: Dice, keys: Keys) -> None:
    try:
        most = gearcad.calculate(**keys | {"profile_shift": 0.0}).gears[0].max_profile_shift
    except gearcad.DesignError:
        return
    if most is not None:
        keys["profile_shift"] = most - dice.spread(0.003, 0.1)


def _parallel(dice: Dice, kind: str, keys: Keys) -> None:
    module, teeth = keys["module"], dice.teeth()
    if kind in ("helical", "herringbone") or (kind != "spur" and dice.chance(0.4)):
        keys["helix_angle"] = dice.choice([dice.spread(5, 45)] * 3 + [dice.spread(45, 79.9), 0.001])
        keys["hand"] = dice.choice(["left", "right"])
        keys["herringbone"] = kind == "herringbone" or (kind != "helical" and dice.chance(0.3))
    first = external_gear(dice, keys, teeth, any_shift(dice, teeth))
    if kind == "planetary":
        planet, count = min(dice.teeth(), 20) + 4, dice.choice([1, 2, 3, 3, 4, 5])
        sun = min(teeth, 40) + 4 * count
        ring = sun + 2 * planet
        ring -= (sun + ring) % count
        keys |= {"planets": count, "sun": external_gear(dice, keys, sun, any_shift(dice, 5))}
        keys |= {"planet": external_gear(dice, keys, planet, None), "ring": {"teeth": ring}}
        return
    last = external_gear(dice, keys, mate := dice.teeth(), any_shift(dice, mate))
    if kind == "internal":
        last = {"teeth": min(teeth + 3 + mate, 2000), "profile_shift": any_shift(dice, 8)}
        if dice.chance(0.3):
            diameter = last["teeth"] / cos(radians(keys.get("helix_angle", 0)))
            last["outer_diameter"] = module * (diameter + 2.5 + dice.spread(0.03, 10))
    elif kind == "rack":
        last = {"teeth": mate, "rack_height": dice.choice([None, module * dice.spread(1.27, 20)])}
    if dice.chance(0.65):
        keys |= last
        if kind in ("spur", "helical") and dice.chance(0.2):
            _nearly_pointed(dice, keys)
        return
    keys |= {"pinion": first, "wheel": last | {"face_width": keys["face_width"] * 0.9}}
    if dice.chance(0.25):
        keys["profile_shift_sum"] = round(dice.uniform(-0.5, 1.2), 3)
        first["profile_shift"] = keys["wheel"]["profile_shift"] = None


def bevel_keys(dice: Dice, keys: Keys) -> None:
    keys["tooth_form"] = dice.choice(["octoid", "involute", "pseudo-octoid", "cycloid"])
    keys["tip_cone"] = dice.choice(["apex", "apex", "parallel"])
    teeth, mate, shaft = (
        dice.teeth() + 2,
        dice.teeth() + 2,
        dice.choice([90, dice.uniform(10, 150)]),
    )
    angle = dice.choice([dice.uniform(5, 85)] * 3 + [dice.spread(0.5, 5), 89.99, 90])
    if paired := dice.chance(0.35):
        angle = degrees(atan2(sin(radians(shaft)), mate / teeth + cos(radians(shaft))))
    share = dice.choice([dice.uniform(0.05, 0.35)] * 3 + [dice.uniform(0.35, 0.98)])
    keys["face_width"] = max(share * teeth * keys["module"] / (2 * sin(radians(angle))), 0.01)
    root = (teeth - 2.5 * cos(radians(angle))) * keys["module"] * (1 - share)
    first = {"teeth": teeth, "profile_shift": any_shift(dice, 8)} | any_body(dice, root, root / 4)
    if paired:
        keys |= {"shaft_angle": shaft, "pinion": first, "wheel": {"teeth": mate}}
    else:
        keys |= first | {"pitch_angle": angle}


def edge_design(seed: int) -> Keys:
    dice, kind = Dice(seed), KINDS[seed % len(KINDS)]
    keys = common_keys(dice)
    if kind not in ("spur", "helical", "herringbone"):
        keys["kind"] = kind
    if kind == "bevel":
        bevel_keys(dice, keys)
    else:
        _parallel(dice, kind, keys)
    return keys
