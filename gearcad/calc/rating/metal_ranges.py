"""Says where a mesh of metal gears leaves its method's range, or what is confirmed."""

from math import degrees

from gearcad.advice import Options
from gearcad.calc.rating.common import NO_FORM, Loaded, note_unrated_root
from gearcad.calc.rating.inputs import Inputs
from gearcad.calc.rating.materials import is_ferrous
from gearcad.rating import life
from gearcad.rating.metals import IRONS, NITRIDED
from gearcad.rating.method import Method, Stresses


def check_ranges(inputs: Inputs, mesh: Loaded, method: Method, stresses: list[Stresses]) -> None:
    path, keys, lubricant = mesh.path, inputs.first, method.duty.oil
    left = {
        "the pressure angle is not between 15° and 25°": not 14.999 < degrees(path.alpha) < 25.001,
        f"the helix angle is above {method.steepest}°": degrees(path.beta)
        > method.steepest + 0.001,
        "the transverse contact ratio is above 2": path.contact_ratio > 2,
        "the pitch line speed is above 100 m/s": mesh.velocity > 100,
        "the oil's viscosity is not between 10 and 500": lubricant
        and not 10 <= lubricant.viscosity <= 500,
        "a root's Rz is above 40": any(gear.root_roughness > 40 for gear in method.gears),
        "a root's q_s is not between 1 and 8": any(
            g.form and not 1 <= g.form.notch < 8 for g in method.gears
        ),
        "a gear is neither steel nor iron": not all(is_ferrous(m.keys) for m in mesh.members),
    }
    if found := [text for text, holds in left.items() if holds]:
        mesh.caution(f"{method.parts} is used outside its range, as {', and '.join(found)}.")
    for member, gear in zip(mesh.members, method.gears, strict=True):
        if gear.form is None or gear.rim_factor is None:
            note_unrated_root(member, "its rim is too thin" if gear.form else NO_FORM)
    if (lubrication := keys.lubrication) != "oil":
        text = "it is rated as if in oil." if lubricant else "only the root is rated."
        mesh.caution(
            "the method is for gears in oil. Where they run"
            f" {lubrication.replace('grease', 'in grease')}, {text}",
            keys.setting("lubrication", "oil"),
        )
    widest = stresses[0].face_load
    if widest > 2 and not method.duty.face_load:
        finer = [
            {m.keys.path("quality"): max(m.keys.quality - n, 1) for m in mesh.members}
            for n in range(1, 6)
        ]
        mesh.members[0].note(
            "uneven-load",
            f"K_Hβ with the {mesh.members[1].keys.role} is {widest:.2f}, so a part of the"
            " face carries nothing.",
            Options(finer),
        )
    for ratio, start in ((each.factors["N"], each.factors["N_S"]) for each in stresses):
        if isinstance(ratio, float) and isinstance(start, float) and start < ratio < 1.5:
            text = (
                f"The mesh with the {mesh.members[1].keys.role} runs at {ratio:.2f} times its"
                " resonance speed."
            )
            slower = keys.vary_length("speed", (keys.speed or 0) * start / ratio, keys.speed or 1)
            mesh.members[0].note(
                "resonance", text, slower._replace(signs=(-1,), near=(keys.speed or 0) / 4)
            )
            break


def cautions_of(
    mesh: Loaded, method: Method, under: Stresses, cycles: tuple[float, ...]
) -> list[str]:
    path, gears, load, ratio = mesh.path, method.gears, under.factors["w"], under.factors["N"]
    shifts = [gears[path.pinion].shift, gears[1 - path.pinion].shift]
    knees = [life.flank_life(metal.group).knee[0] for metal in method.metals]
    unconfirmed = {
        "a limited life": any(n < max(knee, 3e6) for n, knee in zip(cycles, knees, strict=True)),
        "K_V at or above resonance": isinstance(ratio, float) and ratio > 0.75,
        "K_Hβ above 2": under.face_load > 2,
        "a line load below 100 N/mm": isinstance(load, float) and load < 100,
        "an overlap ratio between 0 and 1": 0 < path.overlap < 1,
        "a virtual contact ratio of 2 or more": path.virtual_ratio >= 2,
        "f_ZCa other than 1": bool(path.overlap) and method.factors.get("f_ZCa", 1) != 1,
        "Y_B other than 1": any(gear.rim_factor != 1 for gear in gears),
        "herringbones": path.hands == 2,
        "racks": path.teeth[1] == float("inf"),
        "the root of a ring": path.teeth[1] < 0,
        "irons and nitrided steels": any(m.group in IRONS + NITRIDED for m in method.metals),
    }
    lines = [
        f"No published value confirms the formulas for {name}."
        for name, used in unconfirmed.items()
        if used
    ]
    if isinstance(load, float) and load < 50:
        lines.append("Below a line load of 50 N/mm the flanks may part.")
    if mesh.velocity < 1:
        lines.append("Below 1 m/s wear tends to govern, and it is not rated.")
    if shifts[0] < shifts[1] or not -0.5 <= sum(shifts) <= 2:
        lines.append("The shifts lie outside the range of the formula for the tooth's stiffness.")
    return [*lines, "No measured loss confirms the efficiency, which counts the teeth alone."]
