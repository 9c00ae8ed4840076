"""Profile shifts: the rules, and the ways to divide a sum."""

from collections.abc import Callable
from math import inf, log10

from gearcad.calc.advised import thinnest_tip
from gearcad.calc.basic_rack import basic_rack
from gearcad.kinds.cylindrical import toothing
from gearcad.kinds.cylindrical.gearing import Gearing, Spacing
from gearcad.kinds.cylindrical.member import toothing_of
from gearcad.kinds.cylindrical.toothing import Toothing
from gearcad.numeric import clamp, find_root
from gearcad.spec.keys import Keys

FEWEST_FOR_FIT = 150  # z_n1 z_n2; the fit to DIN 3992 divides by zero at 100
NO_RULE = "gives no shift: the rules guard against undercut, which a ring does not have"


def merritt(teeth: int, mate: Keys | None) -> float:
    """x = max(0.4 (1 − z_1/z_2), 0.02 (30 − z_1)); a rack or a ring counts as endless.

    >>> merritt(15, None)
    0.3
    """
    if mate is None:
        return 0.02 * (30 - teeth)
    share = teeth / mate.teeth if mate.shape.bored else 0.0
    return max(0.4 * (1 - share), 0.02 * (30 - teeth))


def stated_shift(
    keys: Keys, mate: Keys | None, limits: Callable[[], tuple[float, float]] | None = None
) -> float | None:
    """The shift that was given, as a number or a rule; None where it was left open.

    `limits` gives the theoretical and the practical least shift, where they are not a cylinder's.
    """
    rule = keys.profile_shift
    if keys.shape.straight:
        return 0.0
    if not isinstance(rule, str):
        return rule if keys.given("profile_shift") else None
    if rule == "agma":
        other = keys.setting("profile_shift", "no-undercut")
        raise keys.refuse("profile_shift", "this rule is for bevel gears", other)
    if keys.shape.inward:
        return 0.0  # the rules guard against undercut, which a ring does not have
    if rule == "merritt":
        return max(merritt(keys.teeth, mate), 0.0)
    if limits:
        theoretical, practical = limits()
    else:
        gear = toothing_of(keys)
        theoretical = toothing.min_profile_shift(gear, basic_rack(keys).straight_depth)
        practical = toothing.practical_profile_shift(gear)
    return max(theoretical if rule == "no-undercut" else practical, 0.0)


def din3992(pinion: Toothing, wheel: Toothing, shift_sum: float) -> float:
    """x_1 = Σx/2 + (0.5 − Σx/2) lg(z_n2/z_n1) / lg(z_n1 z_n2 / 100).

    >>> round(din3992(Toothing(3, 24), Toothing(3, 108), 0.5), 2)
    0.37
    """
    first, second = toothing.virtual_teeth(pinion), toothing.virtual_teeth(wheel)
    slope = log10(second / first) / log10(first * second / 100)
    return shift_sum / 2 + (0.5 - shift_sum / 2) * slope


def split_sum(first: Keys, second: Keys, gearing: Spacing, shift_sum: float) -> float:
    """The first gear's share of a sum."""
    if first.shift_split == "pinion":
        return shift_sum
    pinion, wheel = toothing_of(first), toothing_of(second)
    alteration = gearing.tip_alteration(shift_sum) / first.module
    heights = [basic_rack(keys).addendum + alteration for keys in (first, second)]
    product = toothing.virtual_teeth(pinion) * toothing.virtual_teeth(wheel)
    if first.shift_split == "din3992" and product >= FEWEST_FOR_FIT:
        shift = din3992(pinion, wheel, shift_sum)
    elif isinstance(gearing, Gearing):
        shift = _equal_sliding(gearing, shift_sum, heights)
    else:
        shift = shift_sum / 2

    least, most = _limits(first, pinion, heights[0])
    mate_least, mate_most = _limits(second, wheel, heights[1])
    # Where both limits cannot be kept, neither gear is favoured. The tips have the last word.
    shift = clamp(shift, *sorted((least, shift_sum - mate_least)))
    return clamp(shift, *sorted((shift_sum - mate_most, most)))


def _limits(keys: Keys, gear: Toothing, addendum: float) -> tuple[float, float]:
    """The shifts between which a gear has neither undercut nor a thin tip."""
    if keys.shape.inward:
        return -inf, inf
    least = toothing.min_profile_shift(gear, basic_rack(keys).straight_depth)
    most = toothing.max_profile_shift(gear, addendum, thinnest_tip(keys) + 1e-6)
    return least, inf if most is None else most


def _equal_sliding(gearing: Gearing, shift_sum: float, heights: list[float]) -> float:
    """The shift at which both feet slide alike: ρ_2A ρ_2E = u² ρ_1A ρ_1E."""
    pinion, wheel = gearing.pinion, gearing.wheel
    levels = gearing.pitch_levels(gearing.distance(shift_sum) or gearing.reference_distance)
    rolls = pinion.roll_at(levels[0]), wheel.roll_at(levels[1])

    def imbalance(shift: float) -> float:
        tip = pinion.radius + pinion.module * (heights[0] + shift)
        recess = pinion.roll_at(tip) - rolls[0]
        tip = wheel.radius + wheel.module * (heights[1] + shift_sum - shift)
        approach = wheel.roll_at(tip) - rolls[1]
        first = (1 - approach / rolls[0]) * (1 + recess / rolls[0])
        return first - (1 + approach / rolls[1]) * (1 - recess / rolls[1])

    # The shifts at which either tip stands on its working circle, and the path is one-sided.
    low = (levels[0] - pinion.radius) / pinion.module - heights[0]
    high = shift_sum + heights[1] - (levels[1] - wheel.radius) / wheel.module
    return find_root(imbalance, low, high)
