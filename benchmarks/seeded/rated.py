"""Pairs and sets with a duty, and with what their sheets demand."""

from benchmarks.seeded.dice import Dice, Keys
from benchmarks.seeded.plain import edge_design
from benchmarks.seeded.skew import skew_design

MATERIALS = (
    ("16MnCr5", "case-hardened"),
    ("42CrMo4", "tempered"),
    ("42CrMo4", "induction-hardened"),
    ("31CrMoV9", "nitrided"),
    ("C45", "normalised"),
    ("EN-GJL-250", None),
    ("EN-GJS-600", None),
    ("POM", None),
    ("PA66", None),
)
CHOICES = {
    "load_spectrum": [[[0.9, 1, 1], [0.1, 1.5, 0.5]], [[0.5, 0, 1], [0.499, 1, 1], [0.001, 8, 2]]],
    "application_factor": [1, 2.5],
    "dynamic_factor": [1, 1.3],
    "face_load_factor": [1, 1.6],
    "mounting": ["symmetric", "asymmetric", "overhung"],
    "alternating": [True],
    "lubrication": ["oil", "grease", "dry"],
    "oil_viscosity": [2, 32, 680, 5000],
    "oil_temperature": [-40, 40, 120, 200],
    "ambient_temperature": [-60, 60, 150],
    "material_quality": ["ML", "ME"],
    "quality": [1, 4, 6, 11, 12],
    "flank_roughness": [0.01, 0.4, 6.3],
    "language": ["cs", "de", "sl"],
    "drawing_units": ["inch"],
    "projection": ["third"],
}


def rated_design(seed: int) -> Keys:
    dice, keys = Dice(f"duty {seed}"), {}
    while not (tables := [each for each in keys.values() if isinstance(each, dict)]):
        keys = (skew_design if dice.chance(0.15) else edge_design)(dice.randrange(10**9))
    usual = dice.choice(MATERIALS)
    for table in tables:
        own = dice.choice(MATERIALS) if dice.chance(0.25) else usual
        table["material"], table["treatment"] = own
    force = keys["module"] * (keys["face_width"] or keys["module"]) * dice.spread(0.1, 1000)
    keys["torque"] = max(force * keys["module"] * tables[0]["teeth"] / 2000, 1e-6)
    keys |= {"speed": dice.spread(0.01, 30_000), "life": dice.spread(0.01, 1e6)}
    return keys | {name: dice.choice(among) for name, among in CHOICES.items() if dice.chance(0.2)}
