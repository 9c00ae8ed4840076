"""Rates a mesh with one or two plastic gears. A metal mate gets no safeties."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from gearcad.calc.rating.common import (
    NO_FORM,
    Loaded,
    Verdict,
    application_factor,
    judge,
    largest_share,
    margin,
    note_unrated_root,
    stress_along,
    stronger,
)
from gearcad.calc.rating.inputs import Inputs
from gearcad.calc.rating.materials import plastic_of
from gearcad.figures.rating import Factors, Line, Maybe, Rating, Record
from gearcad.rating import flank, oil, plastics, root
from gearcad.rating.metals import STEEL_MODULUS
from gearcad.rating.method import form_figures
from gearcad.rating.pair import Rated

CAUTIONS = [
    "No test result confirms the strength curves, the friction, the heat transfer or the"
    " wear rate.",
    "The curves are for moulded or machined gears. Printed ones are much weaker.",
    "A metal mate gets no safeties from this method.",
]


def _two(values: Sequence[float | None]) -> Maybe:
    return values[0], values[1]


def _over(strengths: Maybe, stresses: Maybe) -> Maybe:
    return _two([a and b and a / b for a, b in zip(strengths, stresses, strict=True)])


class _State(NamedTuple):
    """Under one load."""

    root_temperature: Maybe
    flank_temperature: Maybe
    moduli: list[float] | None
    contact: float | None
    root: Maybe
    flank_strength: Maybe
    root_strength: Maybe

    @property
    def safeties(self) -> tuple[Maybe, Maybe]:
        return _over(self.flank_strength, (self.contact, self.contact)), _over(
            self.root_strength, self.root
        )


class _Plastics:
    def __init__(
        self, inputs: Inputs, mesh: Loaded, gears: tuple[Rated, Rated], mesh_load: float
    ) -> None:
        self.inputs, self.gears, self.keys = inputs, gears, [member.keys for member in mesh.members]
        self.families = list(map(plastic_of, self.keys))
        self.lubrication = inputs.take("lubrication", "dry")
        self.surrounding = inputs.usual(
            "oil_temperature" if self.lubrication == "oil" else "ambient_temperature"
        )
        self.application = application_factor(inputs)
        self.mesh_load = inputs.take("mesh_load_factor", mesh_load)
        if spectrum := inputs.first.load_spectrum:
            inputs.take("load_spectrum", spectrum)
            inputs.choices.append(
                "VDI 2736 has no sum of damage, so the spectrum's highest torque and speed"
                " last for all its cycles"
            )
            torque, speed = (max(each[column] for each in spectrum) for column in (1, 2))
            turning = sum(time * speed for time, load, speed in spectrum if load)
            cycles = mesh.cycles[0] * turning, mesh.cycles[1] * turning
            mesh = mesh._replace(
                force=mesh.force * torque, velocity=mesh.velocity * speed, cycles=cycles
            )
        self.mesh, self.loss = mesh, oil.loss_factor(mesh.path)
        self.friction = plastics.friction(self.families, self.lubrication)
        self.transfer = plastics.heat_transfer(self.families, self.lubrication)
        inputs.choices.append("an open housing, and no pauses")

    def _temperatures(self, force: float, transfer: float) -> Maybe:
        """A gear that runs in several meshes is heated by each."""
        mesh, loss = self.mesh, force * self.mesh.velocity * self.friction * self.loss
        sizes = (
            (gear.meshes, mesh.path.width, keys.teeth)
            for gear, keys in zip(self.gears, self.keys, strict=True)
        )
        rises = (
            plastics.heating(n * loss, transfer, b, z, mesh.velocity, mesh.path.module)
            for n, b, z in sizes
        )
        return _two(
            [
                self.surrounding + rise if name else None
                for name, rise in zip(self.families, rises, strict=True)
            ]
        )

    def flank_strength(self, index: int, temperature: float | None, cycles: float) -> float | None:
        if temperature is None:
            return None
        own = self.inputs.maybe("flank_limit", self.keys[index])
        return own or plastics.flank_limit(
            str(self.families[index]), temperature, cycles, self.lubrication
        )

    def root_strength(self, index: int, temperature: float | None, cycles: float) -> float | None:
        if temperature is None:
            return None
        own = self.inputs.maybe("root_limit", self.keys[index])
        limit = own or plastics.root_limit(str(self.families[index]), temperature, cycles)
        return limit and root.TEST_GEAR * limit * (
            root.ALTERNATING if self.gears[index].alternating else 1
        )

    def state(self, share: float = 1.0) -> _State:
        path, force, take = self.mesh.path, self.mesh.force * share, self.inputs.take
        at_root, at_flank = (self._temperatures(force, each) for each in self.transfer)
        loaded, elastic = force * self.application * self.mesh_load, []
        for keys, family, heat in zip(self.keys, self.families, at_root, strict=True):
            usual = plastics.modulus(family, heat) if family and heat is not None else STEEL_MODULUS
            if modulus := self.inputs.maybe("elastic_modulus", keys) or usual:
                elastic.append(
                    (modulus, take("poisson_ratio", plastics.POISSON if family else 0.3, keys))
                )
        known = len(elastic) == 2
        contact = (
            plastics.contact_stress(path, loaded, flank.elasticity_factor(*elastic))
            if known
            else None
        )
        stresses = [
            gear.form and plastics.root_stress(path, gear.form, loaded, path.width)
            for gear in self.gears
        ]
        flanks, roots = (
            _two([strength(i, heats[i], self.mesh.cycles[i]) for i in (0, 1)])
            for strength, heats in ((self.flank_strength, at_flank), (self.root_strength, at_root))
        )
        moduli = [modulus for modulus, _ in elastic] if known else None
        return _State(at_root, at_flank, moduli, contact, _two(stresses), flanks, roots)

    def wear(self, index: int) -> float | None:
        rate = plastics.WEAR_RATES.get(str(self.families[index]))
        if not rate or self.lubrication != "dry" or self.families[1 - index]:
            return None
        return plastics.wear(
            self.mesh.path, index, self.mesh.force, self.mesh.cycles[index], self.loss, rate
        )


def _findings(pair: _Plastics, state: _State, rating: Rating) -> None:
    mesh, module, wider = pair.mesh, pair.mesh.path.module, stronger(pair.inputs.members, None)
    greased = [pair.keys[0].setting("lubrication", "grease")] * (pair.lubrication == "dry")
    for index, (member, family) in enumerate(zip(mesh.members, pair.families, strict=True)):
        if family is None:
            continue
        heat = max(state.root_temperature[index] or 0, state.flank_temperature[index] or 0)
        hottest = plastics.HOTTEST.get(family)
        if hottest and heat > hottest:
            text = (
                f"The teeth reach {heat:.0f} °C, and the data for {family} end at {hottest:g} °C."
            )
            member.note("too-hot", text, *greased, *wider)
        elif rating.root_safety[index] is None:
            why = NO_FORM
            if state.root[index]:
                why = (
                    f"{member.keys.material} has no known strength. Give its root_limit at"
                    f" {state.root_temperature[index]:.0f} °C and this life"
                )
            note_unrated_root(member, why)
        if rating.wear and (wear := rating.wear[index]) and wear > plastics.MOST_WEAR * module:
            member.note(
                "wear",
                f"The flanks wear by {wear:.3f} mm, more than {plastics.MOST_WEAR} modules.",
                *wider,
                *greased,
            )
        if (
            hottest
            and mesh.cycles[index] > plastics.MOST_CYCLES
            and not member.keys.given("root_limit")
        ):
            mesh.caution(
                f"the {member.keys.role} runs {mesh.cycles[index]:.2g} cycles, and the curves"
                " end at 1e+08."
            )
    if rating.deflection and rating.deflection > plastics.MOST_DEFLECTION * module:
        text = (
            f"The teeth bend by {rating.deflection:.3f} mm, more than {plastics.MOST_DEFLECTION}"
            " modules."
        )
        mesh.members[0].note("deflection", text, *wider)
    if mesh.path.width > 12 * module:
        mesh.caution("VDI 2736 leaves out the load factors only up to a width of 12 modules.")


def rate_plastic(
    inputs: Inputs, mesh: Loaded, gears: tuple[Rated, Rated], mesh_load: float
) -> Verdict:
    """The gears' forms are those with the load at the tip."""
    pair = _Plastics(inputs, mesh, gears, mesh_load)
    mesh, path, state = pair.mesh, mesh.path, pair.state()
    minimums = inputs.take("min_flank_safety", 1.4), inputs.take("min_root_safety", 2.0)
    cold = pair.state(1e-9).safeties

    def margin_at(share: float) -> float:
        """A safety that the heat takes away counts as none left."""
        now = pair.state(share).safeties
        lost = any(
            a and not b
            for before, after in zip(cold, now, strict=True)
            for a, b in zip(before, after, strict=True)
        )
        return 0.5 if lost else margin(*now, minimums) or 0.5

    share = margin(*cold, minimums) and largest_share(margin_at, margin_at(1.0))
    factors: Factors = {
        "F_t": mesh.force,
        "v": mesh.velocity,
        "ε_α": path.contact_ratio,
        "ε_β": path.overlap,
        "b": path.width,
    }
    factors |= {
        "K_A": pair.application,
        "K_γ": pair.mesh_load,
        "H_V": pair.loss,
        "µ": pair.friction,
        "k_ϑ": pair.transfer,
    }
    factors |= {
        "E": tuple(state.moduli) if state.moduli else None,
        "Z_H": flank.zone_factor(path.beta_b, path.alpha_t, path.working_angle),
    }
    factors |= {
        "Z_ε": flank.contact_ratio_factor(path.contact_ratio, path.overlap),
        **form_figures(gears, path.module),
    }
    factors |= {
        "Y_Fa": tuple(g.form and g.form.factor for g in gears),
        "Y_Sa": tuple(g.form and g.form.correction for g in gears),
    }
    factors |= {
        "Y_ε": root.tip_load_ratio_factor(path.contact_ratio),
        "Y_β": root.slant_factor(path.beta, path.overlap),
    }
    factors |= {
        "Y_ST": root.TEST_GEAR,
        "Y_M": tuple(root.ALTERNATING if g.alternating else 1.0 for g in gears),
    }

    def curves(on_root: bool) -> list[Line | None]:
        strength = pair.root_strength if on_root else pair.flank_strength
        heats = state.root_temperature if on_root else state.flank_temperature
        lines = [
            [(n, s) for n in (1e5, 1e6, 1e7, 1e8) if (s := strength(i, heats[i], n))]
            for i in (0, 1)
        ]
        return [line or None for line in lines]

    along = partial(stress_along, path, state.contact) if state.contact else list
    record = Record(
        "VDI 2736", inputs.assumed(), CAUTIONS, minimums, along, curves(False), curves(True)
    )
    loading = pair.application * pair.mesh_load
    rating = Rating(
        flank_safety=state.safeties[0],
        root_safety=state.safeties[1],
        rated_torque=share and share * (inputs.first.torque or 0),
        nominal_contact_stress=state.contact and state.contact / loading**0.5,
        contact_stress=(state.contact, state.contact),
        flank_strength=state.flank_strength,
        nominal_root_stress=_over(state.root, (loading, loading)),
        root_stress=state.root,
        root_strength=state.root_strength,
        load_cycles=mesh.cycles,
        root_temperature=state.root_temperature,
        flank_temperature=state.flank_temperature,
        wear=(pair.wear(0), pair.wear(1)),
        deflection=plastics.deflection(path, mesh.force, state.moduli) if state.moduli else None,
        factors=factors,
        _record=record,
    )
    judge(inputs, mesh, rating, minimums)
    _findings(pair, state, rating)
    return rating, 1 - pair.friction * pair.loss
