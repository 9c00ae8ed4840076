"""The basic rack of a gear, in modules (ISO 53)."""

from math import cos, pi, radians, sin, tan
from typing import NamedTuple

from gearcad.calc.numeric import round_down
from gearcad.errors import refusal, try_value
from gearcad.spec.keys import Keys
from gearcad.standards.tables import named_row

PRINTED = 5e-4  # a full round is printed to three decimals, and must be taken as printed


class BasicRack(NamedTuple):
    addendum: float
    dedendum: float
    root_radius: float
    alpha: float

    @property
    def straight_depth(self) -> float:
        """How deep the tool's straight edge reaches: h = h_f − ρ (1 − sin α)."""
        return self.dedendum - self.root_radius * (1 - sin(self.alpha))

    @property
    def full_round(self) -> float:
        """The largest root radius: (π/4 − h_f tan α) cos α / (1 − sin α).

        >>> round(BasicRack(1, 1.25, 0, radians(25)).full_round, 3)
        0.318
        """
        half_tip = pi / 4 - self.dedendum * tan(self.alpha)
        return half_tip * cos(self.alpha) / (1 - sin(self.alpha))

    @property
    def half_land(self) -> float:
        """Half the flat between the tool's two roundings."""
        return (self.full_round - self.root_radius) * (1 - sin(self.alpha)) / cos(self.alpha)


def basic_rack(keys: Keys) -> BasicRack:
    row = named_row("basic_racks", keys.basic_rack)
    addendum, dedendum, radius = (
        getattr(keys, name) if keys.given(name) else float(row[name])
        for name in ("addendum", "dedendum", "root_radius")
    )
    rack = BasicRack(addendum, dedendum, radius, radians(keys.pressure_angle))
    if keys.shape == "bevel" and keys.tooth_form == "cycloid":
        return rack  # its tool has no straight flanks
    if rack.full_round < 0:
        deepest = round_down(pi / 4 / tan(rack.alpha))
        name = "dedendum" if keys.given("dedendum") else "pressure_angle"
        why = f"the tool comes to a point; the dedendum can be at most {deepest:g}"
        advice = (
            f"Try {keys.path('addendum')} = {min(addendum, round_down(0.8 * deepest, 2)):g}"
            f" with {keys.path('dedendum')} = {round_down(0.99 * deepest, 2):g}."
        )
        raise refusal(keys.path(name), getattr(keys, name), why, advice)
    if keys.shape not in ("external", "rack"):
        return rack  # a shaper cutter or a crown gear has a full round of its own
    # The default radius gives way to a full round; one that was given does not.
    if keys.given("root_radius") and radius > rack.full_round + PRINTED:
        advice = try_value(keys.own("root_radius"), round_down(rack.full_round))
        raise keys.refuse("root_radius", "is more than a full round of the tool's tip", advice)
    return rack._replace(root_radius=min(radius, rack.full_round))
