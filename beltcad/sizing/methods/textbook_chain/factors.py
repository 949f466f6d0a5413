"""The factors of the textbook chain-drive method."""

import math
from functools import cache

from beltcad.catalog.tables import Row, table
from beltcad.sizing.layout import Layout

LEAST_TEETH, MOST_TEETH = 13, 120  # of a working sprocket
_STEEP, _UPRIGHT = 45, 85  # degrees
_SHORT_UNDER, _LONG_FROM = 29.5, 60  # pitches; a center distance of 30 is a little less once the sag is taken off


@cache
def factor(name: str, case: object) -> Row:
    return next(row for row in table("chain-drives/factors.csv").where("factor", name) if row.text("case") == str(case))


def center_factor(pitches: float) -> Row:
    if pitches < _SHORT_UNDER:
        return factor("center", "short")
    return factor("center", "long" if pitches >= _LONG_FROM else "normal")


def advised_teeth(ratio: float) -> int:
    """z₁ = 29 − 2u, odd.

    >>> advised_teeth(2), advised_teeth(9)
    (25, 13)
    """
    return max(LEAST_TEETH, 2 * round(14 - ratio) + 1)


def slope(layout: Layout) -> float:
    """Of the line of centers, degrees from the x axis, which is taken as level."""
    line = layout.centers[1] - layout.centers[0]
    return math.degrees(math.atan2(abs(line.imag), abs(line.real)))


def slope_factor(angle: float) -> float:
    """K_n."""
    return 1 if angle < _STEEP else 0.15 * math.sqrt(angle)


def sag_factor(angle: float) -> float:
    """k_f."""
    if angle < _STEEP:
        return 6
    return 1.5 if angle < _UPRIGHT else 1


def shaft_factor(angle: float) -> float:
    """The least load on a shaft, over the pull."""
    return 1.15 if angle <= _STEEP else 1.05
