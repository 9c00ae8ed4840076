"""Splines, splined gears and stepped gears."""

from benchmarks.seeded.dice import Dice, Keys, any_body


def _designation(dice: Dice, size: float, internal: bool) -> str:
    """Of about this size."""
    module = dice.choice([m for m in (0.5, 0.75, 1, 1.25, 2, 3, 5, 10) if 8 * m < size] or [0.5])
    teeth = min(max(int(size / module) - 2, 6), 120)
    if dice.chance(0.5):
        size, fit = (
            round(module * (teeth + dice.uniform(1, 2)), 2),
            dice.choice("FHM" if internal else "afhv"),
        )
        return f"{'N' if internal else 'W'} {size}x{module}x{teeth}x{dice.randint(5, 12)}{fit}"
    form, fit = dice.choice(["30P", "30R", "37.5", "45"]), dice.choice(["d", "h", "js", "k"])
    fit = f"{dice.randint(4, 7)}{'H' if internal else fit}"
    return f"{'INT' if internal else 'EXT'} {teeth}z x {module}m x {form} x {fit}"


def double_design(seed: int) -> Keys:
    dice = Dice(seed)
    if seed % 3 == 0:
        size, internal = dice.spread(5, 300), dice.chance(0.5)
        keys = {"kind": "spline", "spline": _designation(dice, size, internal), "density": 1}
        keys |= {"face_width": size * dice.spread(0.1, 3)}
        keys |= {"chamfer": dice.choice([0, size * dice.spread(0.003, 0.05)])}
        return keys | (
            {"outer_diameter": 1.1 * size + 4} if internal else any_body(dice, size / 1.4, size)
        )
    module = dice.spread(0.4, 10)
    first = {
        "module": module,
        "teeth": dice.randint(16, 90),
        "face_width": module * dice.spread(1, 20),
    }
    keys = {"density": 1, "helix_angle": dice.choice([0, 0, dice.uniform(0, 40)])}
    spline = _designation(dice, module * first["teeth"] * dice.uniform(0.2, 0.8), True)
    if seed % 3 == 1:
        return (
            keys
            | first
            | {"spline": spline, "edge_chamfer": dice.choice([0, module * dice.spread(0.05, 1)])}
        )
    second = {"module": module * dice.spread(0.5, 2), "teeth": dice.randint(8, 30)}
    second["face_width"] = module * dice.spread(1, 20)
    keys |= dict(zip(("first", "second"), dice.sample([first, second], 2), strict=True))
    keys |= {"kind": "stepped", "gap": dice.choice([0, module * dice.spread(0.1, 20)])}
    keys |= {
        "phase": dice.uniform(-30, 30),
        "chamfer": dice.choice([0, module * dice.spread(0.05, 0.5)]),
    }
    keys |= any_body(dice, second["module"] * (second["teeth"] - 2.5), 10 * module)
    if dice.chance(0.3):
        keys |= {"web_thickness": first["face_width"] / 3, "holes": 3, "hole_diameter": module}
    if keys["gap"] and dice.chance(0.3):
        keys["neck_diameter"] = second["module"] * (second["teeth"] + dice.uniform(-4, 4))
    return keys
