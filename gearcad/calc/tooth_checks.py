"""Whether a member's tooth can be made, and the findings on its tip and its root."""

from gearcad.advice import Vary
from gearcad.calc.advised import thinnest_tip
from gearcad.calc.basic_rack import PRINTED, stated_rack
from gearcad.calc.cut import POINTED, Cut
from gearcad.calc.member import Member
from gearcad.numeric import round_down


def check_tooth(member: Member) -> None:
    _check_cut(member, member.cut, False)
    if member.model_cut is not member.cut:
        _check_cut(member, member.model_cut, True)


def _check_cut(member: Member, cut: Cut, thinned: bool) -> None:
    least = POINTED * member.keys.module
    roll = cut.roll_at(member.tip)
    if member.height(member.tip) - member.height(cut.form) < least:
        raise member.unsound("no working flank is left below the tip", thinned)
    if abs(cut.flank(roll)[0] - member.tip) > 1e-9 * (1 + abs(member.tip)):
        raise member.unsound("the flank's curve ends below the tip", thinned)
    if member.thickness(cut, member.tip) < least:
        topped = [] if thinned else [*member.shift_for_tip(), *member.topping(cut)]
        raise member.unsound("the tooth comes to a point", thinned, *topped)
    if cut.neck() * member.size(cut.form) < 4 * least:
        raise member.unsound("the undercut severs the tooth", thinned)
    if cut.flank(roll)[1] >= cut.half_pitch:
        raise member.unsound("the teeth run into each other", thinned)


def check_tip(member: Member, thickness: float) -> None:
    keys, factor = member.keys, thinnest_tip(member.keys)
    thickness, module = member.thinnest_land(thickness)
    least = factor * module
    if thickness >= least:
        return
    text = (
        f"The tip{' of the thinned tooth' * bool(member.fit.modelled)} is {thickness:.3f} mm"
        f" thick, less than {factor:g} modules ({least:.3f} mm)."
    )
    less = member.shifting_to(*(round(member.shift - step / 20, 2) for step in range(1, 9)))
    milder = (
        keys.vary_length(name, keys.value(name), 3 * keys.value(name))._replace(signs=(-1,))
        for name in ("tip_chamfer", "tip_relief")
        if keys.value(name)
    )
    member.note(
        "thin-tip",
        text,
        *milder,
        *member.shift_for_tip(),
        *member.topping(member.model_cut),
        less,
    )


def check_root(member: Member) -> None:
    keys, taken = member.keys, member.model_cut.root_radius
    if keys.given("root_radius") and taken < keys.root_radius - PRINTED:
        text = f"A radius of {keys.root_radius:g} modules gives way to a full round."
        member.note("full-round", text, keys.setting("root_radius", round_down(taken)))
    if (missing := member.missing_depth()) > 1e-6 * keys.module:
        text = f"The gap closes before its full depth, so the root is {missing:.3f} mm shallower."
        reached = round_down(stated_rack(keys).dedendum - missing / keys.rack_module, 2)
        member.note("shallow-root", text, Vary(keys.own("dedendum"), reached, 0.01, 0.1, (-1,)))
