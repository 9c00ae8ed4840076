"""The draws that all kinds share."""

from math import cos, exp, log, pi, radians, sin, tan
from random import Random
from typing import Any

Keys = dict[str, Any]


class Dice(Random):
    def chance(self, share: float) -> bool:
        return self.random() < share

    def spread(self, low: float, high: float) -> float:
        """Evenly in the logarithm, to four digits."""
        return float(f"{exp(self.uniform(log(low), log(high))):.4g}")

    def teeth(self) -> int:
        low, high = self.choices([(3, 9), (9, 40), (40, 150), (150, 2000)], [35, 60, 4.6, 0.4])[0]
        return round(self.spread(low, high))


def _tool(dice: Dice, keys: Keys) -> None:
    if dice.chance(0.4):
        keys["pressure_angle"] = dice.choice([10, 14.5, 25, 30, 45, dice.spread(10, 45)])
    alpha = radians(keys.get("pressure_angle", 20))
    deepest = pi / 4 / tan(alpha)
    if deepest < 1.25 or dice.chance(0.15):
        keys["dedendum"] = round(min(dice.uniform(0.6, 1.7), deepest * dice.uniform(0.8, 1)), 3)
        keys["addendum"] = round(keys["dedendum"] * dice.uniform(0.6, 0.9), 3)
    elif dice.chance(0.15):
        keys["basic_rack"] = dice.choice("BCD")
    if dice.chance(0.35):
        full = (pi / 4 - keys.get("dedendum", 1.25) * tan(alpha)) * cos(alpha) / (1 - sin(alpha))
        share = dice.choice([0, 0, 1, 1, 0.9999, 0.001, dice.random()])
        keys["root_radius"] = max(full * share, 0)


def common_keys(dice: Dice) -> Keys:
    module = dice.choice([0.05, 100, dice.spread(0.05, 100), dice.spread(0.5, 10), 1, 2])
    keys: Keys = {"module": module, "face_width": module * dice.spread(0.3, 30), "density": 1}
    _tool(dice, keys)
    if dice.chance(0.15):
        keys["backlash"] = module * dice.spread(0.005, 0.4)
    elif dice.chance(0.15):
        keys["model_thickness"] = dice.choice(["upper", "mean", "lower"])
    return keys


def any_shift(dice: Dice, teeth: int) -> object:
    rule = dice.choice(["no-undercut", "practical", "merritt"])
    large = dice.uniform(-1, 1) * min(teeth / 12, 3)
    return dice.choice([None, None, rule, round(dice.uniform(-0.6, 0.8), 3), round(large, 3), 0.87])


def any_body(dice: Dice, root: float, width: float) -> Keys:
    """`root` is about the root diameter."""
    body: Keys = {}
    if root > 0 and dice.chance(0.6):
        body["bore"] = bore = root * dice.choice([dice.uniform(0.02, 0.7), dice.uniform(0.7, 1)])
        if dice.chance(0.3) and 6 < bore < 500:
            body["keyway"] = True
        elif dice.chance(0.15):
            body |= {"keyway_width": bore * dice.uniform(0.05, 0.8), "keyway_depth": bore / 20}
        elif dice.chance(0.2):
            body["bore_flat"] = bore * dice.uniform(0.51, 0.998)
    if root > 0 and dice.chance(0.25):
        body["hub_diameter"] = dice.uniform(body.get("bore", 0.1 * root), root)
        body["hub_length"] = width * dice.spread(0.02, 3)
    return body


def external_gear(dice: Dice, keys: Keys, teeth: int, shift: object) -> Keys:
    height = shift if isinstance(shift, float) else 0
    root = teeth / cos(radians(keys.get("helix_angle", 0))) + 2 * height - 2.5
    body = any_body(dice, root * keys["module"], keys["face_width"])
    return {"teeth": teeth, "profile_shift": shift} | body
