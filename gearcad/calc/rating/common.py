"""What the rating of any mesh needs: its gears' data, the rated torque, and the verdict."""

from collections.abc import Callable, Sequence
from math import exp, floor, log, log10, pi, sqrt, tan
from typing import NamedTuple

from gearcad.advice import Options, Remedy
from gearcad.calc.allowances import usual_roughness
from gearcad.calc.member import Member
from gearcad.calc.rating.inputs import Inputs
from gearcad.figures.captions import Two
from gearcad.figures.rating import Line, Maybe, Rating
from gearcad.numeric import clamp, find_root, round_down, round_up, spread
from gearcad.rating.pair import RZ_PER_RA, Deviations, Path, Rated
from gearcad.rating.root_form import Form
from gearcad.standards import flank_tolerances


class Loaded(NamedTuple):
    """One mesh at the design's torque and speed."""

    members: tuple[Member, Member]
    path: Path
    force: float
    velocity: float
    cycles: Two

    def caution(self, text: str, *remedies: Remedy) -> None:
        """The finding that a method is used outside its range."""
        first, second = self.members
        first.note("rating-range", f"With the {second.keys.role}: {text}", *remedies)


NO_FORM = "its fillet has no form that the method knows"
Verdict = tuple[Rating | None, float | None]  # and the efficiency


def application_factor(inputs: Inputs) -> float:
    """K_A. A spectrum holds the shocks already."""
    return inputs.take("application_factor", 1.0 if inputs.first.load_spectrum else 1.25)


def least_cut_shift(member: Member) -> float:
    """x_E at the lower thickness allowance."""
    return member.shift + member.fit.allowance[1] / (
        2 * member.keys.module * tan(member.rack.alpha)
    )


def cycles_of(inputs: Inputs, diameter: float, velocity: float, meshes: int = 1) -> float:
    turns = velocity * 1000 / (pi * diameter) * 3600 * (inputs.first.life or 0)
    return turns * meshes


def rated_gear(
    inputs: Inputs, member: Member, teeth: float, form: Form | None, cycles: float, size: Two
) -> Rated:
    """`size` is the diameter and the module by which its tolerances go."""
    keys = member.keys
    microns = flank_tolerances.unrounded(keys.quality, *size, keys.hand_width)
    names = "single_pitch", "profile_form", "helix_slope"
    pitch, profile, helix = (flank_tolerances.rounded(microns[name]) for name in names)
    roughness = inputs.take("flank_roughness", usual_roughness(keys.quality), keys)
    return Rated(
        teeth,
        member.shift,
        keys.face_width - keys.groove_width,
        member.height(member.tip) - member.height(member.cut.root),
        member.rack.dedendum,
        Deviations(inputs.take("quality", keys.quality, keys), pitch, profile, helix),
        form,
        cycles,
        RZ_PER_RA * roughness,
        RZ_PER_RA * inputs.usual("root_roughness", keys),
        tip_relief=1000 * keys.tip_relief,
        crowning=1000 * keys.crowning,
    )


def margin(flank: Maybe, root: Maybe, minimums: Two) -> float | None:
    """About the factor by which the torque may grow."""
    shares = [(each / minimums[0]) ** 2 for each in flank if each is not None]
    shares += [each / minimums[1] for each in root if each is not None]
    return min(shares, default=None)


def largest_share(margin_at: Callable[[float], float], now: float) -> float | None:
    """Of the design's torque, at which the margin is 1. The load factors move with the load."""
    known = {0.0: log(max(now, 1e-9))}

    def spare(power: float) -> float:
        if power not in known:
            known[power] = log(max(margin_at(exp(power)), 1e-9))
        return known[power]

    near, far = 0.0, clamp(1.25 * known[0.0], -3, 3)
    while spare(near) * spare(far) > 0:
        if abs(far) > 30:
            return None
        near, far = far, far + clamp(2 * spare(far) + (far - near) / 4, -3, 3)
    find_root(spare, near, far, 1e-6)
    return exp(max(power for power, left in known.items() if left >= -1e-9) - 1e-8)


def stress_along(path: Path, at_pitch_point: float) -> Line:
    """The Hertzian stress, as the curvature and an even sharing of the load make it vary."""
    start, end, even = -path.reaches[1], path.reaches[0], min(path.overlap, 1.0)
    single = end - path.base_pitch, start + path.base_pitch
    edges = [each + side for each in single for side in (-1e-9, 1e-9) if start < each < end]
    line = []
    for reach in sorted([*spread(start, end, 80), *edges]):
        pairs = 1 + int((reach - start) / path.base_pitch) + int((end - reach) / path.base_pitch)
        share = even + (1 - even) * max(int(path.contact_ratio), 1) / pairs
        line.append((reach, at_pitch_point * sqrt(share * path.sharpness(reach))))
    return line


def stronger(members: Sequence[Member], rated_torque: float | None) -> list[Remedy]:
    """The remedies of a low safety: wider gears, and else less load."""
    first = members[0].keys
    digits = 0 if first.face_width >= 10 else 1
    wider = [
        {
            m.keys.path("face_width"): round_up(m.keys.face_width * 1.05**step, digits)
            for m in members
        }
        for step in range(1, 17)
    ]
    remedies: list[Remedy] = [Options(wider)]
    if rated_torque and first.torque:
        name = "power" if first.power else "torque"
        most = first.value(name) * rated_torque / first.torque
        figures = 2 - floor(log10(most))
        remedies.append(
            first.setting(name, *(round_down(most * s, figures) for s in (1, 0.9, 0.7, 0.5)))
        )
    return remedies


def note_unrated_root(member: Member, why: str) -> None:
    member.note("root-not-rated", f"The root has no safety, as {why}.")


def judge(inputs: Inputs, mesh: Loaded, rating: Rating, minimums: Two) -> None:
    cures = None
    for what, safeties, least in zip(
        ("flank", "root"), (rating.flank_safety, rating.root_safety), minimums, strict=True
    ):
        for member, mate, safety in zip(mesh.members, mesh.members[::-1], safeties, strict=True):
            if safety is not None and safety < least:
                text = (
                    f"The {what} safety against the {mate.keys.role} is"
                    f" {round_down(safety, 2):g}, below {least:g}."
                )
                cures = cures or stronger(inputs.members, rating.rated_torque)
                member.note(f"low-{what}-safety", text, *cures)
