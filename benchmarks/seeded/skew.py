"""Worm sets, spiral bevel gears and crossed pairs."""

from benchmarks.seeded.dice import Dice, Keys, any_body, any_shift, common_keys, external_gear
from benchmarks.seeded.plain import bevel_keys


def _worm(dice: Dice, keys: Keys) -> None:
    module, factor = keys["module"], dice.choice([10, dice.spread(6, 20), dice.spread(4, 40)])
    starts, teeth = dice.choice([1, 1, 2, 2, 3, 4, 6, 10]), round(dice.spread(12, 80))
    keys |= {"kind": "worm", "tooth_form": dice.choice(["ZA", "ZN", "ZI", "ZK"])}
    keys["face_width"] = dice.choice([None, module * factor**0.5 * dice.uniform(0.3, 2.8)])
    keys |= dice.choice([{"diameter_factor": factor}, {"worm_diameter": factor * module}])
    length = dice.choice([None, module * dice.spread(2, 30)])
    keys["worm"] = {"teeth": starts, "face_width": length}
    keys["worm"] |= any_body(dice, (factor - 2.5) * module, 10 * module)
    keys["wheel"] = {"teeth": teeth} | any_body(dice, (teeth - 4) * module, 5 * module)
    if dice.chance(0.25):
        keys["centre_distance"] = module * ((factor + teeth) / 2 + dice.uniform(-0.6, 1))
    else:
        keys["wheel"]["profile_shift"] = any_shift(dice, 12)
        if dice.chance(0.2):
            keys["wheel"]["tip_diameter"] = module * (teeth + dice.uniform(1, 4.5))


def _spiral(dice: Dice, keys: Keys) -> None:
    bevel_keys(dice, keys)
    del keys["tooth_form"], keys["tip_cone"]
    keys["kind"], own = "bevel", keys.get("pinion", keys)
    keys["spiral_angle"] = dice.choice([35, 35, 0, dice.uniform(0, 55)])
    keys["proportions"] = dice.choice(["iso", "iso", "din", "gleason"])
    if keys["proportions"] == "iso":
        keys["depth_taper"] = dice.choice(["standard", "duplex", "uniform"])
    if keys["proportions"] == "gleason" or dice.chance(0.3):
        own["profile_shift"] = None if keys["proportions"] == "gleason" else "agma"
    if dice.chance(0.2):
        keys["thickness_shift"] = dice.uniform(-0.1, 0.15)
    if dice.chance(0.25):
        keys["cutter_radius"] = keys["face_width"] * dice.spread(1, 12)


def _crossed(dice: Dice, keys: Keys) -> None:
    shaft = dice.choice([90, 90, dice.uniform(5, 150)])
    keys |= {"kind": "crossed", "shaft_angle": shaft, "friction": dice.choice([None, 0.1])}
    for role in ("pinion", "wheel"):
        keys[role] = external_gear(dice, keys, teeth := dice.teeth() + 3, any_shift(dice, teeth))
    if dice.chance(0.6):
        keys["pinion"]["helix_angle"] = first = dice.uniform(max(shaft - 75, 0), 75)
        if dice.chance(0.3):
            keys["wheel"]["helix_angle"] = abs(shaft - first + dice.uniform(-2, 2))


def skew_design(seed: int) -> Keys:
    dice = Dice(seed)
    keys = common_keys(dice)
    keys["hand"] = dice.choice(["left", "right"])
    if keys.get("root_radius", 1) < 0.02 and dice.chance(0.9):
        keys["root_radius"] = 0.02
    (_worm, _worm, _spiral, _spiral, _crossed)[seed % 5](dice, keys)
    return keys
