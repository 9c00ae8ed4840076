"""From a gear's keys to its metal, or to the name of its plastic."""

import re

from gearcad.advice import Unsound, one_of
from gearcad.calc.advised import treatment_of
from gearcad.calc.rating.inputs import Inputs
from gearcad.rating.metals import STEEL_MODULUS, Group, Metal, fatigue_limit, vickers
from gearcad.spec.keys import KEYS, Keys
from gearcad.spec.ranges import hardness_range
from gearcad.standards import materials
from gearcad.standards.materials import Material

# By the listed group or treatment: the line of ISO 6336-5, its group, and the elastic modulus.
_LINES: dict[str, tuple[str, Group, float]] = {
    "grey iron": ("grey iron", "GG", 126_000),
    "malleable iron": ("black malleable iron", "GTS", 173_000),
    "nodular iron": ("nodular iron", "GGG", 173_000),
    "cast steel": ("normalized cast steel", "St", 202_000),
    "structural steel": ("normalized wrought steel", "St", STEEL_MODULUS),
    "normalised": ("through-hardened carbon steel", "V", STEEL_MODULUS),
    "tempered": ("through-hardened alloy steel", "V", STEEL_MODULUS),
    "induction-hardened": ("flame- or induction-hardened steel", "IF", STEEL_MODULUS),
    "case-hardened": ("case-hardened steel", "Eh", STEEL_MODULUS),
    "nitrided": ("nitrided through-hardening steel", "NV", STEEL_MODULUS),
}
_NITRIDING_STEELS = ("31CrMoV9", "14CrMoV6.9")
_BY_TREATMENT: dict[str, Group] = {
    "case|carburi": "Eh",
    "induction|flame": "IF",
    "nitri": "NV",
    "normali": "St",
}
_SOFT_MODULI = {"bronze": 113_000.0, "brass": 100_000.0, "aluminium": 70_000.0}


def plastic_of(keys: Keys) -> str | None:
    """POM, PA66 or PBT where it is that one unfilled; else the name as it is."""
    if not materials.is_plastic(keys.material, keys.density):
        return None
    name = re.sub(r"[\s.-]", "", str(keys.material).upper())
    return "POM" if name in ("POMC", "POMH", "ACETAL", "DELRIN") else name


def is_ferrous(keys: Keys) -> bool:
    return not any(name in (keys.material or "").casefold() for name in _SOFT_MODULI)


def _hardness(keys: Keys, listed: Material) -> float | None:
    """In HV; of a range the middle."""
    if stated := hardness_range(keys.hardness or ""):
        return vickers((stated.least + stated.most) / 2, stated.scale)
    hardness, scale = listed.flank_hardness.split() or (listed.core_hardness, listed.core_scale)
    return vickers(float(hardness), scale)


def _listed(inputs: Inputs, keys: Keys, listed: Material) -> Metal:
    line, group, modulus = _LINES.get(listed.treatment) or _LINES[listed.group]
    if listed.name in _NITRIDING_STEELS:
        line, group = "nitrided nitriding steel", "NT"
    group, hv, limits = (
        "GGGferr" if listed.name == "EN-GJS-400" else group,
        _hardness(keys, listed),
        [],
    )
    for name, stress in (("flank_limit", "H"), ("root_limit", "F")):
        limit = inputs.maybe(name, keys)
        if limit is None:
            limit = hv and fatigue_limit(line, stress, inputs.usual("material_quality", keys), hv)
            inputs.choices.append(
                f"{keys.role}: the limits of {line} in ISO 6336-5, at {hv or 0:.0f} HV"
            )
        if limit is None:
            blamed = "hardness" if keys.hardness else "material_quality"
            why = (
                f"ISO 6336-5 has no limits for {line} that is so soft, or on this scale; give"
                " flank_limit and root_limit"
            )
            raise keys.refuse(blamed, why, keys.setting(blamed, None))
        limits.append(limit)
    proof = 300.0 if group == "St" else 600.0
    return Metal(group, limits[0], limits[1], modulus, 0.3, hv and 0.95 * hv, proof)


def _unlisted(inputs: Inputs, keys: Keys) -> Metal:
    flank, root = inputs.maybe("flank_limit", keys), inputs.maybe("root_limit", keys)
    if flank is None or root is None:
        near, _ = materials.nearest(keys.material or "", materials.rated_names())
        known = materials.treatments(keys.material or "")
        if known:
            why = "the material has no listed limits with it; give flank_limit and root_limit"
            raise keys.refuse(
                "treatment", why, keys.setting("treatment", *(m.treatment for m in known))
            )
        if flank or root:
            name = "root_limit" if flank else "flank_limit"
            why = "is required too, where the material has no listed limits"
            raise keys.refuse(name, why, keys.setting(name, KEYS[name].example))
        why = "has no listed fatigue limits" if keys.material else "is required for the rating"
        path = keys.path("material") if keys.material else "material"
        usual = one_of(*({path: each} for each in near or ["16MnCr5"] * (not keys.material)))
        raise Unsound(
            path,
            keys.material,
            f"{why}; with flank_limit and root_limit any metal can be rated",
            usual,
            cause=("material", keys.role),
        )
    treatment, name = (treatment_of(keys) or "").casefold(), (keys.material or "").casefold()
    named = [each for pattern, each in _BY_TREATMENT.items() if re.search(pattern, treatment)]
    group: Group = named[0] if named else "V"
    inputs.choices.append(f"{keys.role}: the life and notch factors of the group {group}")
    modulus = next((each for kind, each in _SOFT_MODULI.items() if kind in name), STEEL_MODULUS)
    return Metal(group, flank, root, modulus, proof_stress=300.0 if group == "St" else 600.0)


def metal_of(inputs: Inputs, keys: Keys) -> Metal:
    listed = materials.find(keys.material, keys.treatment) if keys.material else None
    metal = _listed(inputs, keys, listed) if listed else _unlisted(inputs, keys)
    modulus = inputs.take("elastic_modulus", metal.modulus, keys)
    return metal._replace(modulus=modulus, poisson=inputs.take("poisson_ratio", 0.3, keys))
