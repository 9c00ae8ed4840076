"""The shape and the keys of a bevel gear."""

from gearcad.spec.declaration import Exceptions, Scope, Shape, key
from gearcad.spec.keys import LENGTH, Keys
from gearcad.spec.values import Choice, Number


def _straight_tool(keys: Keys) -> bool:
    return keys.seen_as(BevelKeys).tooth_form != "cycloid"


# Named here too, so that other kinds start without the module that cuts them.
FORMS = ["octoid", "involute", "pseudo-octoid", "cycloid"]
BEVEL = Shape(
    "bevel",
    __package__,
    conical=True,
    eye=(-125, 32),
    straight_tool=_straight_tool,
    graded=False,
    exceptions=Exceptions(own_module=True),
)
BEVELS = Scope("bevel gears", lambda at: at.shape.conical)
_CYCLOID = Scope(
    "the tooth_form cycloid",
    lambda at: at.shape == BEVEL and at.shared.get("tooth_form") == "cycloid",
)
_PAIRS = Scope("bevel pairs", lambda at: at.shape.conical and at.in_set)
_ALONE = Scope("a single bevel gear", lambda at: at.shape.conical and not at.in_set)


class BevelKeys(Keys):
    # fmt: off
    tooth_form: str = key(Choice(FORMS), "the flank's curve on the sphere", "octoid",
                          scope=BEVELS, shared=True)
    tip_cone: str = key(Choice(("apex", "parallel")), "parallel gives constant clearance", "apex",
                        scope=BEVELS)
    shaft_angle: float = key(Number(1, 179), "between the axes", 90.0, unit="°", scope=_PAIRS,
                             shared=True)
    pitch_angle: float | None = key(Number(0.5, 90), "90 is a crown gear", unit="°", example=45,
                                    scope=_ALONE, required=True)
    rolling_angle: float | None = key(Number(0.01, 89), "of the rolling cone; by default 0.4 of the"
                                      " smaller pitch angle", unit="°", example=10,
                                      scope=_CYCLOID, shared=True)
    mounting_distance: float | None = key(LENGTH, "from the back to the apex", unit="mm",
                                          example=70, scope=BEVELS)
    proportions: str = key(Choice(("din", "iso", "gleason")), "how the depth is set; iso by default"
                           " for curved teeth", "din", scope=BEVELS, shared=True)
    thickness_shift: float = key(Number(-0.6, 0.6), "x_sm; at the top of a pair the pinion's, and"
                                 " the wheel gives it up", 0.0, example=0.05, scope=BEVELS)
    # fmt: on

    middle = 0.0  # from the outer end to the middle of the face that the pair shares
