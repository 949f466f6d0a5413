"""Check the limits that several methods set, each with its own figures."""

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.common.text import Text, tr


def belt_speed(speed: float, limit: float, source: Text) -> Check:
    """Return the check of the belt's speed against a method's limit, both in m/s."""

    def complaint() -> Text:
        return tr("the belt would run at {speed:.1f} m/s, over the limit of {most:g} m/s", speed=speed, most=limit)

    return rules.BELT_SPEED.citing(source).at_most(speed, limit, complaint)


def usual_center(center: float, usual: tuple[float, float], source: Text) -> Check:
    """Return the check that a center distance lies in the range that a method advises."""

    def complaint() -> Text:
        return tr(
            "the center distance is outside the recommended {low:.0f} to {high:.0f} mm", low=usual[0], high=usual[1]
        )

    return rules.USUAL_CENTER.citing(source).between(center, usual, complaint)
