"""Puts the figures and the part of a member together."""

from collections.abc import Iterable

from gearcad.calc.advised import treatment_of
from gearcad.calc.allowances import tolerances
from gearcad.calc.body.keyways import borrowed_depth
from gearcad.calc.flanks import modification_figures
from gearcad.calc.member import Member
from gearcad.calc.parts import Part
from gearcad.calc.tooth_checks import check_root, check_tip
from gearcad.figures.captions import Two, merged
from gearcad.figures.gear import Body, Gear, Sizes, Teeth, Tolerances
from gearcad.standards import materials


def _material(member: Member) -> Body:
    keys = member.keys
    listed = materials.treatments(keys.material) if keys.material else []
    density = keys.density or (materials.density(keys.material) if keys.material else None)
    if keys.material and not density and member.has_body:
        text = f'"{keys.material}" is no listed material, so a mass needs its density.'
        near, why = materials.nearest(keys.material, materials.all_names())
        cures = [keys.setting("material", *near)] * bool(near)
        member.note("unknown-material", f"{text} {why}".rstrip(), *cures)
    mass = None
    if density and member.has_body:
        from gearcad.calc.body.volume import volume_of

        mass = density * volume_of(member.made.blank) / 1e6
    return Body(
        material=listed[0].name if listed else keys.material,
        treatment=treatment_of(keys),
        mass=mass,
    )


def finish(member: Member) -> tuple[Gear, Part]:
    with member.cutting():
        return _finished(member)


def _finished(member: Member) -> tuple[Gear, Part]:
    keys, cut, fit, made = member.keys, member.cut, member.fit, member.made
    tip_thickness, model_tip = member.tip_thicknesses()
    check_tip(member, model_tip)
    check_root(member)
    member.notes += borrowed_depth(keys) if member.has_body else []
    tip, altered = member.tip, member.height(member.tip) - member.height(member.standard_tip)

    def diameter(level: float) -> float | None:
        return None if keys.shape.straight else member.size(level)

    def allowance(nominal: float, levels: Iterable[float]) -> Two:
        lower, upper = sorted(
            round(member.size(each) - member.size(nominal), 11) for each in levels
        )
        return upper + 0.0, lower + 0.0

    figures = merged(
        Teeth(
            teeth=keys.teeth,
            module=keys.module,
            pressure_angle=keys.pressure_angle,
            profile_shift=member.shift + 0.0,
            addendum=member.rack.addendum,
            dedendum=member.rack.dedendum,
            root_radius=member.model_cut.root_radius,
        ),
        Sizes(
            face_width=keys.face_width,
            reference_diameter=None if keys.shape.straight else member.diameter,
            tip_diameter=keys.tip_diameter or diameter(tip),
            root_diameter=diameter(cut.root),
            root_form_diameter=diameter(cut.form),
            tooth_depth=member.height(tip) - member.height(cut.root),
            tip_alteration=min(round(altered, 11), 0.0) + 0.0,
            tip_thickness=tip_thickness,
        ),
        Tolerances(
            thickness_tolerance=fit.series,
            thickness_allowance=fit.allowance,
            model_thickness=fit.model,
            model_root_diameter=diameter(member.model_cut.root),
            model_tip_thickness=model_tip,
            root_allowance=allowance(cut.root, (each.root for each in member.limit_cuts)),
            root_form_allowance=allowance(cut.form, (each.form for each in member.limit_cuts)),
        ),
        tolerances(keys, member.diameter, member.outside),
        *member.figures(),
        modification_figures(keys, member.tooth),
        made.figures,
        _material(member),
        member.load,
    )
    return Gear(name=keys.role, **figures), Part(keys, member.tooth, made.blank, member.poses)
