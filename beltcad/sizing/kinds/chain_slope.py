"""The slope of the lines between sprockets. The x axis is taken as level."""

import itertools
import math
from collections.abc import Iterable, Sequence

from beltcad.sizing.wheel_specs import WheelSpec

STEEP = 60  # degrees


def slope_of(line: complex) -> float:
    """Return the angle of a line from level, from 0 to 90 degrees."""
    return round(math.degrees(math.atan2(abs(line.imag), abs(line.real))), 9)


def lines(places: Iterable[complex]) -> list[complex]:
    """Return the line from each place to the next, round the loop."""
    first, *others = places
    return [end - start for start, end in itertools.pairwise([first, *others, first])]


def steepest(specs: Sequence[WheelSpec]) -> float:
    """Return the steepest slope between working sprockets, in degrees.

    They are taken where they are given, so that the slack does not change as one of them slides.
    """
    return max(map(slope_of, lines(spec.center for spec in specs if spec.works)))
