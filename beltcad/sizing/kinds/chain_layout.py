"""Find the lines between sprockets, and what follows from their length and slope. The x axis is taken as level."""

import itertools
import math
from collections.abc import Iterable, Sequence

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.common.text import Text, tr
from beltcad.sizing.checks.traction import mesh
from beltcad.sizing.layout import Layout, SizedWheel
from beltcad.sizing.wheel_specs import WheelSpec

SLOPING, STEEP, _NEARLY_UPRIGHT, _UPRIGHT = 45, 60, 85, 90  # degrees
SHORT_UNDER = 29.5  # pitches; a center distance of 30 is a little less once the sag is taken off
_ADVISED_PITCHES, _USUAL_LIMIT = (30, 50), 80
_IDLER_TEETH = 3
_MAKERS = tr("Chain makers' advice")


def slope_of(line: complex) -> float:
    """Return the angle of a line from level, from 0 to 90 degrees."""
    return round(math.degrees(math.atan2(abs(line.imag), abs(line.real))), 9)


def lines(places: Iterable[complex]) -> list[complex]:
    """Return the line from each place to the next, round the loop."""
    first, *others = places
    return [end - start for start, end in itertools.pairwise([first, *others, first])]


def between_working(layout: Layout) -> list[complex]:
    """Return the line from each working sprocket to the next, round the loop."""
    return lines(layout.centers[wheel.index] for wheel in layout.wheels.working)


def steepest(specs: Sequence[WheelSpec]) -> float:
    """Return the steepest slope between working sprockets, in degrees.

    They are taken where they are given, so that the slack does not change as one of them slides.
    """
    return max(map(slope_of, lines(spec.center for spec in specs if spec.works)))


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
