"""Takes a plain disc through every feature that its keys ask for."""

from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from gearcad.advice import Note, Remedy
from gearcad.calc.blank import Blank, tooth_at, toothed
from gearcad.calc.body.turning import Disc, Lathe
from gearcad.calc.tooth import Tooth
from gearcad.figures.gear import Body
from gearcad.numeric import round_down
from gearcad.spec.keys import Keys


class Made(NamedTuple):
    blank: Blank
    figures: Body
    rims: list[tuple[float, Remedy]]  # what the features leave under the root, and their cures
    notes: list[Note]


def _thinnest_wall(lathe: Lathe, blank: Blank) -> float:
    # Of the turned sides: where the root splits one, its piece on the teeth is no wall.
    walls = [side.length for side in (*lathe.sides, *blank.core) if not side.parallel]
    if bore := blank.bore:
        walls += [min(side.extremes[:-1]).radius - lathe.reach for side in blank.core[1:]]
        walls += [blank.sides[end].length - bore.reach(bore.chamfer) for end in (0, -1)]
    return min(walls)


def _smaller_spline(keys: Keys, lathe: Lathe) -> Remedy:
    from gearcad.calc.spline.designation import read_designation, smaller

    others = smaller(read_designation(keys, True), 2 * lathe.root_radius - 4 * keys.module)
    return keys.setting("spline", *map(str, islice(others, 4)))


def web_rim(keys: Keys, lathe: Lathe) -> list[tuple[float, Remedy]]:
    if not lathe.rim:
        return []
    thickness = lathe.root_radius - lathe.rim
    thicker = keys.vary_length("rim_thickness", thickness, 10 * keys.module)
    return [(thickness, thicker._replace(signs=(1,)))]


def web_figures(keys: Keys, lathe: Lathe) -> Body:
    return Body(
        hub_diameter=keys.hub_diameter or (lathe.boss and 2 * lathe.boss),
        web_thickness=keys.web_thickness,
        rim_thickness=keys.rim_thickness or (lathe.rim and lathe.root_radius - lathe.rim),
    )


def _rims(keys: Keys, lathe: Lathe, blank: Blank) -> list[tuple[float, Remedy]]:
    """The thinnest alone, as it would be at the back of the teeth."""
    rims: list[tuple[float, Remedy]] = []
    root, guide = lathe.root_radius, lathe.tooth.guide
    if bore := keys.bore:
        smaller = keys.vary_length("bore", bore, 3 * bore)._replace(near=bore / 2, signs=(-1,))
        rims.append((root - lathe.reach, smaller))
    elif keys.spline:
        rims.append((root - lathe.reach, _smaller_spline(keys, lathe)))
    rims += web_rim(keys, lathe)
    if holes := blank.holes:
        smaller = keys.vary_length("hole_diameter", 2 * holes.radius, 6 * holes.radius)
        smaller = smaller._replace(near=2 * holes.radius, signs=(-1,))
        over = (guide.sense * (t.least_root_radius - holes.circle) for t in lathe.teeth)
        rims += [(each - holes.radius, smaller) for each in over if each > holes.radius]
    thinnest = sorted(rims, key=lambda each: each[0])[:1]
    return [(rim / guide.scale(lathe.tooth.width), remedy) for rim, remedy in thinnest]


def _no_runout(keys: Keys, lathe: Lathe) -> list[Note]:
    """A tool leaves the teeth along their root line, and a hub may stand in that."""
    notes = []
    for side in (side for side in lathe.sides if side.role == "hub"):
        guide = (tooth := tooth_at(lathe.teeth, side.start.z)).guide
        level, along = max(map(guide.chart, side.ends))
        root = tooth.root_at(along)
        hubs = [hub for hub in lathe.hubs if abs(hub.radius - side.start.radius) < 1e-2]
        if guide.height(level) > guide.height(root) + 1e-9 and hubs:
            text = (
                f"The hub of {2 * hubs[0].radius:g} mm stands in the way of the gaps, so a hob or a"
                " planer cannot run out. Print, mould or join the part."
            )
            fits = round_down(2 * guide.corner(root).radius, 1)
            cure = keys.vary_length(hubs[0].key, fits, 10 * keys.module)._replace(signs=(-1,))
            notes.append(Note("hob-runout", keys.role, text, [cure]))
    return notes[:1]


def make_blank(keys: Keys, tooth: Tooth, disc: Disc, deepest_root: float) -> Made:
    """`deepest_root` is the level that the thinnest allowed tooth has."""
    lathe, bore = Lathe(keys, tooth, disc), disc.bore
    if keys.chamfer:
        lathe.chamfer_teeth()
    if keys.groove_width:
        lathe.groove(deepest_root)
    if not lathe.closed:
        lathe.faces()
    if keys.edge_chamfer:
        bore = lathe.chamfer_edges()
    blank = Blank(*toothed(lathe.sides, lathe.teeth), disc.length, bore)
    walls = [_thinnest_wall(lathe, blank)]
    if keys.set_screw:
        from gearcad.calc.body.drilling import make_set_screw

        faces = disc.sides[0].start.z, disc.sides[-1].end.z
        blank = replace(blank, set_screw=make_set_screw(keys, blank, keys.set_screw, faces))
    holes = None
    if keys.holes:
        from gearcad.calc.body.drilling import make_holes

        holes, wall = make_holes(keys, blank)
        walls.append(wall)
    spline, notes = None, _no_runout(keys, lathe) if lathe.hubs else []
    if keys.spline:
        from gearcad.calc.spline.bore import with_spline

        blank, spline, own = with_spline(keys, blank)
        notes += own
    figures = Body(
        spline=spline,
        bore=keys.bore,
        bore_shape=bore.shape if bore and not spline else None,
        bore_flat=keys.bore_flat,
        keyway_width=(bore and bore.keyway_width) or None,
        keyway_depth=round(bore.keyway_top - bore.radius, 9) if bore and bore.keyway_top else None,
        hub_length=keys.hub_length or None,
        back_hub_diameter=keys.back_hub_diameter if keys.back_hub_length else None,
        back_hub_length=keys.back_hub_length or None,
        chamfer=keys.chamfer or None,
        edge_chamfer=keys.edge_chamfer or None,
        set_screw=keys.set_screw,
        **vars(web_figures(keys, lathe)),
        holes=keys.holes or None,
        hole_diameter=holes and 2 * holes.radius,
        hole_circle=2 * holes.circle if holes and not disc.length else None,
        groove_width=keys.groove_width or None,
        groove_depth=lathe.groove_depth,
    )
    blank = replace(blank, holes=holes, thinnest_wall=min(walls))
    return Made(blank, figures, _rims(keys, lathe, blank), notes)
