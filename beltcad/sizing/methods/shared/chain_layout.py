"""What follows from the length and the slope of the lines between sprockets."""

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.common.text import Text, tr
from beltcad.sizing.checks.traction import mesh
from beltcad.sizing.kinds.chain_slope import STEEP, lines, slope_of
from beltcad.sizing.layout import Layout, SizedWheel

SLOPING, _NEARLY_UPRIGHT, _UPRIGHT = 45, 85, 90  # degrees
SHORT_UNDER = 29.5  # pitches; a center distance of 30 is a little less once the sag is taken off
_ADVISED_PITCHES, _USUAL_LIMIT = (30, 50), 80
_IDLER_TEETH = 3
_MAKERS = tr("Chain makers' advice")


def between_working(layout: Layout) -> list[complex]:
    """Return the line from each working sprocket to the next, round the loop."""
    return lines(layout.centers[wheel.index] for wheel in layout.wheels.working)


def length(layout: Layout, pitch: float) -> Check:
    """Return the check of the longest center distance between working sprockets, in pitches."""
    pitches, (minimum, maximum) = max(map(abs, between_working(layout))) / pitch, _ADVISED_PITCHES

    def complaint() -> Text:
        if pitches > _USUAL_LIMIT:
            return tr(
                "the centers are {pitches:.0f} pitches apart, over the usual limit of {limit}; support the chain",
                pitches=pitches,
                limit=_USUAL_LIMIT,
            )
        return tr(
            "the centers are {pitches:.0f} pitches apart; {least} to {most} are advised",
            pitches=pitches,
            least=minimum,
            most=maximum,
        )

    return rules.CHAIN_LENGTH.citing(_MAKERS).between(pitches, (SHORT_UNDER, maximum), complaint)


def slope(degrees: float, tensioned: bool) -> Check:
    """Return the check that a chain with no tensioner is not too steep."""

    def complaint() -> Text:
        return tr(
            "the chain runs {degrees:.0f}° from level, so it needs half the usual slack; fit a tensioner",
            degrees=degrees,
        )

    return rules.CHAIN_SLOPE.citing(_MAKERS).at_most(degrees, _UPRIGHT if tensioned else STEEP, complaint)


def idler_mesh(wheel: SizedWheel, wrap: float) -> Check:
    """Return the check that an idler has enough teeth in mesh."""
    return mesh(wheel, wrap, _IDLER_TEETH, _MAKERS)


def sagging_line(layout: Layout) -> complex:
    """Return the line between neighbouring sprockets whose sag pulls hardest."""
    return max(lines(layout.centers), key=lambda line: sag_factor(slope_of(line)) * abs(line))


def sag_factor(angle: float) -> float:
    """Return k_f, the factor of the tension from sag, for a slope in degrees."""
    if angle < SLOPING:
        return 6
    return 1.5 if angle < _NEARLY_UPRIGHT else 1


def shaft_factor(angle: float) -> float:
    """Return the minimum load on a shaft over the pull, for a slope in degrees."""
    return 1.15 if angle <= SLOPING else 1.05
