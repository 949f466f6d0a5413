"""Check the limits and the advice of the textbook chain-drive method."""

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.common.text import Text, tr
from beltcad.sizing.layout import SizedWheel, WheelSet
from beltcad.sizing.methods.shared.roller_chains import TEXTBOOK
from beltcad.sizing.methods.textbook_chain.factors import MAX_TEETH, MIN_TEETH, advised_teeth

_MAX_IMPACTS = 20.0  # a second
_IMPACTS, _TEETH = rules.IMPACTS.citing(TEXTBOOK), rules.SPROCKET_TEETH.citing(TEXTBOOK)


def impacts(per_second: float) -> Check:
    """Return the check of a link's impacts in a second against the method's limit."""

    def complaint() -> Text:
        return tr(
            "a link strikes a sprocket {impacts:.1f} times a second, over the limit of {most_impacts:g}",
            impacts=per_second,
            most_impacts=_MAX_IMPACTS,
        )

    return _IMPACTS.at_most(per_second, _MAX_IMPACTS, complaint)


def sprocket_teeth(wheels: WheelSet) -> Check:
    """Return the check of the smallest working sprocket's teeth, or of the largest's if it has too many."""

    def complaint() -> Text:
        return tr(
            "the method holds for working sprockets of {least_driving_teeth} to {most_teeth} teeth",
            least_driving_teeth=MIN_TEETH,
            most_teeth=MAX_TEETH,
        )

    largest = max(wheels.working, key=lambda wheel: wheel.teeth)
    if largest.teeth > MAX_TEETH:
        return _TEETH.at_most(largest.teeth, MAX_TEETH, complaint, largest.name)
    return _TEETH.at_least(wheels.smallest.teeth, MIN_TEETH, complaint, wheels.smallest.name)


def smooth_running(wheels: WheelSet) -> Check:
    """Return the check of the small sprocket against the teeth that are advised for the ratio."""

    def complaint() -> Text:
        return tr(
            "the method advises {advised} teeth on the small sprocket; {teeth:g} run less smoothly",
            advised=advised,
            teeth=smallest.teeth,
        )

    smallest = wheels.smallest
    advised = advised_teeth(max(wheel.teeth for wheel in wheels.working) / smallest.teeth)
    return rules.ADVISED_TEETH.citing(TEXTBOOK).at_least(smallest.teeth, advised, complaint, smallest.name)


def sprocket_speed(wheel: SizedWheel, advised_rpm: float) -> Check:
    """Return the check of a sprocket's speed against that which is advised for the pitch."""

    def complaint() -> Text:
        return tr(
            "{rpm:.0f} rpm is over the {advised_rpm:g} rpm recommended for this pitch",
            rpm=wheel.rpm,
            advised_rpm=advised_rpm,
        )

    return rules.SPROCKET_SPEED.citing(TEXTBOOK).at_most(wheel.rpm, advised_rpm, complaint, wheel.name)


def impacts_for_pitch(per_second: float, pitch: float) -> Check:
    """Return the check of a link's impacts in a second against 508/t, with the pitch t in mm."""

    def complaint() -> Text:
        return tr(
            "{impacts:.1f} impacts a second is over 508/t, a limit that some textbooks set (unverified)",
            impacts=per_second,
        )

    return rules.ADVISED_IMPACTS.citing(TEXTBOOK).at_most(per_second, 508 / pitch, complaint)
