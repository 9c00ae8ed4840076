"""Gives a seeded design a body and modified flanks."""

from collections.abc import Callable
from typing import Any

import gearcad
from benchmarks.seeded.dice import Dice, Keys
from benchmarks.seeded.plain import edge_design


def _features(dice: Dice, own: Keys, gear: Any) -> None:
    """`gear` is what the keys give without them."""
    module, width = gear.module, gear.face_width
    root = gear.root_diameter or gear.rack_height
    if gear.pitch_angle:
        root *= 1 - width / gear.cone_distance

    def sometimes(share: float, **keys: object) -> bool:
        if taken := dice.chance(share):
            own.update(
                {n: float(f"{v:.4g}") if isinstance(v, float) else v for n, v in keys.items()}
            )
        return taken

    sometimes(0.5, chamfer=min(module * dice.spread(0.02, 4), width / 3))
    sometimes(0.05, chamfer=gear.tooth_depth)
    sometimes(0.3, tip_chamfer=module * dice.spread(0.01, 0.2))
    sometimes(0.3, tip_relief=module * dice.spread(0.001, 0.05))
    sometimes(0.3, crowning=module * dice.spread(0.001, 0.05))
    sometimes(0.6 * bool(gear.herringbone), groove_width=width * dice.uniform(0.02, 0.4))
    sometimes(
        0.3,
        holes=dice.choice([1, 2, 3, 6]),
        hole_diameter=min(root / 20, 2 * module) * dice.uniform(0.2, 1),
    )
    sometimes(
        0.4 * bool(gear.root_diameter), edge_chamfer=min(module, width / 4) * dice.spread(0.02, 0.7)
    )
    if gear.outer_diameter or gear.length:
        return
    for name in (
        "keyway",
        "keyway_width",
        "keyway_depth",
        "bore_flat",
        "hub_diameter",
        "hub_length",
        "bore",
    ):
        own.pop(name, None)
    if sometimes(0.75, bore=(bore := root * dice.uniform(0.1, 0.4))):
        flat, double = (
            {"bore_flat": 0.9 * bore},
            {"bore_shape": "double-d", "bore_flat": 0.7 * bore},
        )
        keyed = {"keyway_width": bore / 3.5, "keyway_depth": bore / 7}
        own |= dice.choice(
            [{}, flat, double, keyed, {"bore_shape": "hex"}, {"bore_shape": "square"}]
        )
    webbed = sometimes(0.4 * (root > 20 * module), web_thickness=width * dice.uniform(0.1, 0.6))
    for hub, share in (("hub", 0.6), ("back_hub", 0.3)):
        wide = [
            gear.model_root_diameter,
            gear.tip_diameter,
            gear.tip_diameter * dice.uniform(0.8, 1.3),
        ]
        own_size = dice.choice([1.6 * bore] * 3 + wide * (not webbed))
        if sometimes(share, **{f"{hub}_length": bore * dice.uniform(0.5, 2)}):
            own[f"{hub}_diameter"] = own_size
    screws = [
        size
        for size in (2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16)
        if size < min(bore, own.get("hub_length", 0))
    ]
    if screws and "bore" in own:
        sometimes(0.6, set_screw=f"M{dice.choice(screws)}")


def bodied_design(seed: int, plain: Callable[[int], Keys] = edge_design) -> Keys:
    """One that is refused without them stays as it is."""
    keys, dice = plain(seed), Dice(-seed)
    try:
        design = gearcad.calculate(**keys)
    except gearcad.DesignError:
        return keys
    for gear in design.gears:
        _features(dice, keys.get(gear.name, keys), gear)
    return keys
