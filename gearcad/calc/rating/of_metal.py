"""Rates a mesh of metal gears by a method, under one load or a spectrum."""

from functools import partial
from math import inf, sqrt

from gearcad.calc.rating.common import (
    Loaded,
    Verdict,
    application_factor,
    judge,
    largest_share,
    margin,
    stress_along,
    stronger,
)
from gearcad.calc.rating.inputs import Inputs
from gearcad.calc.rating.materials import is_ferrous
from gearcad.calc.rating.metal_ranges import cautions_of, check_ranges
from gearcad.figures.rating import Factors, Line, Maybe, Rating, Record
from gearcad.rating import life, oil
from gearcad.rating.cylindrical import Cylindrical
from gearcad.rating.life import Bin, Curve
from gearcad.rating.method import Duty, Method, Stresses
from gearcad.spec.rating_keys import Spectrum

STEADY: Spectrum = ((1.0, 1.0, 1.0),)
CREEP = 1e-6  # of the speed; stands in for a gear at rest


def duty_of(inputs: Inputs, mesh_load: float = 1.0) -> Duty:
    lubricant = None
    if inputs.usual("lubrication") != "dry":
        lubricant = oil.Oil(inputs.usual("oil_viscosity"), inputs.usual("oil_temperature"))
    return Duty(
        application_factor(inputs),
        lubricant,
        inputs.take("mesh_load_factor", mesh_load),
        inputs.maybe("dynamic_factor"),
        inputs.maybe("face_load_factor"),
    )


class _Duty:
    """The bins of a spectrum, each with the strengths at its own speed."""

    def __init__(self, mesh: Loaded, method: Method, spectrum: Spectrum) -> None:
        self.mesh, self.method = mesh, method
        self.bins = [
            (time * speed, torque, max(speed, CREEP)) for time, torque, speed in spectrum if torque
        ]
        self.strengths = [method.strengths(mesh.velocity * speed) for *_, speed in self.bins]
        self.turning = sum(share for share, *_ in self.bins)

    def stresses(self, share: float = 1.0) -> list[Stresses]:
        force, velocity = self.mesh.force * share, self.mesh.velocity
        return [
            self.method.stresses(force * torque, velocity * speed) for _, torque, speed in self.bins
        ]

    def safeties(self, stresses: list[Stresses]) -> tuple[Maybe, Maybe]:
        found: list[float | None] = []
        for on_root, index in ((False, 0), (False, 1), (True, 0), (True, 1)):
            bins = []
            for (share, *_), under, against in zip(
                self.bins, stresses, self.strengths, strict=True
            ):
                stress = (under.root if on_root else under.contact)[index]
                curve = (against.root if on_root else against.flank)[index]
                if stress and curve:
                    bins.append(Bin(stress, share * self.mesh.cycles[index], curve))
            found.append(life.safety(bins) if bins else None)
        return (found[0], found[1]), (found[2], found[3])


def _times(safeties: Maybe, stresses: Maybe) -> Maybe:
    first, second = (
        s and stress and s * stress for s, stress in zip(safeties, stresses, strict=True)
    )
    return first, second


def _line(curve: Curve | None) -> Line | None:
    return (
        [(1e2, curve.static[1]), curve.static, curve.knee, curve.end, (1e11, curve.end[1])]
        if curve
        else None
    )


def _stress_at_pitch(duty: Duty, under: Stresses) -> float:
    load = duty.application * duty.mesh_load * under.dynamic * under.face_load
    return under.nominal_contact * sqrt(load * under.transverse_load)


def _scuffing(
    inputs: Inputs, duty: _Duty, stresses: list[Stresses], factors: Factors
) -> float | None:
    """The least safety of any bin. It adds that bin's factors."""
    mesh, method, least = duty.mesh, duty.method, None
    in_oil = inputs.first.lubrication == "oil" and all(is_ferrous(m.keys) for m in mesh.members)
    if not (in_oil and isinstance(method, Cylindrical)):
        return None
    for (_, torque, speed), each in zip(duty.bins, stresses, strict=True):
        own: Factors = {}
        safety = method.scuffing(mesh.force * torque, mesh.velocity * speed, each, own)
        if safety and safety < (least or inf):
            least = safety
            factors |= own
            inputs.choices.append(
                "mineral oil of FZG load stage 12, dip lubrication, flanks run in"
            )
    return least


def _check_scuffing(inputs: Inputs, mesh: Loaded, safety: float | None) -> None:
    if safety and safety < oil.LEAST_SCUFFING_SAFETY:
        first, second = mesh.members
        text = (
            f"The scuffing safety with the {second.keys.role} is {safety:.2f}, below"
            f" {oil.LEAST_SCUFFING_SAFETY}."
        )
        cooler = inputs.first.setting(
            "oil_temperature", *(t for t in (60, 50, 40) if t < inputs.first.oil_temperature)
        )
        first.note("low-scuffing-safety", text, *stronger(inputs.members, None), cooler)


def rate_metal(inputs: Inputs, mesh: Loaded, method: Method, cautions: list[str]) -> Verdict:
    """`cautions` are those that the kind of gear adds."""
    duty = _Duty(mesh, method, inputs.usual("load_spectrum") or STEADY)
    stresses = duty.stresses()
    flank, root = duty.safeties(stresses)
    # The figures are those of the heaviest bin.
    top = max(range(len(stresses)), key=lambda index: duty.bins[index][1])
    under, against, lubricant = stresses[top], duty.strengths[top], method.duty.oil
    least_flank = inputs.usual("min_flank_safety") if lubricant else 1.0
    minimums = least_flank, inputs.usual("min_root_safety")

    def margin_at(share: float) -> float:
        return margin(*duty.safeties(duty.stresses(share)), minimums) or 0.0

    now = margin(flank, root, minimums)
    share = now and largest_share(margin_at, now)
    factors: Factors = {
        "F_t": mesh.force * duty.bins[top][1],
        "v": mesh.velocity * duty.bins[top][2],
    }
    factors |= {"ε_α": mesh.path.contact_ratio, "ε_β": mesh.path.overlap, "b": mesh.path.width}
    factors |= {"K_A": method.duty.application, "K_γ": method.duty.mesh_load}
    factors |= under.factors | method.factors | against.factors
    scuffing, efficiency = _scuffing(inputs, duty, stresses, factors), None
    if lubricant:
        eta, loss = lubricant.dynamic_viscosity, oil.loss_factor(mesh.path)
        mu = oil.friction(mesh.path, mesh.force, mesh.velocity, eta, method.mean_roughness)
        factors |= {"η_oil": eta, "H_V": loss, "µ": mu}
        efficiency = 1 - mu * loss
    cycles = mesh.cycles[0] * duty.turning, mesh.cycles[1] * duty.turning
    if duty.bins[1:]:
        cautions.append(
            "Stresses and factors are those of the heaviest bin; a strength is that stress"
            " times the safety by Miner's sum."
        )
    inputs.choices.append("no pitting is allowed, and the life curves end at 0.85")
    record = Record(
        method.parts,
        inputs.assumed(),
        cautions + cautions_of(mesh, method, under, cycles),
        minimums,
        partial(stress_along, mesh.path, _stress_at_pitch(method.duty, under)),
        list(map(_line, against.flank)),
        list(map(_line, against.root)),
    )
    rating = Rating(
        flank_safety=flank,
        root_safety=root,
        scuffing_safety=scuffing,
        rated_torque=share and share * (inputs.first.torque or 0),
        nominal_contact_stress=under.nominal_contact,
        contact_stress=under.contact,
        flank_strength=_times(flank, under.contact),
        nominal_root_stress=under.nominal_root,
        root_stress=under.root,
        root_strength=_times(root, under.root),
        load_cycles=cycles,
        dynamic_factor=under.dynamic,
        face_load_factor=under.face_load,
        transverse_load_factor=under.transverse_load,
        recommended_tip_relief=method.suited_relief(mesh.force) / 1000,
        factors=factors,
        _record=record,
    )
    judge(inputs, mesh, rating, minimums)
    _check_scuffing(inputs, mesh, scuffing)
    check_ranges(inputs, mesh, method, [under, *stresses])
    return rating, efficiency
