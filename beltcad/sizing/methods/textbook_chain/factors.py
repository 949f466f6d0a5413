"""Find the factors of the textbook chain-drive method."""

import math
from functools import cache

from beltcad.catalog.tables import Row, table
from beltcad.sizing.kinds.chain_slope import lines, slope_of
from beltcad.sizing.layout import Layout
from beltcad.sizing.methods.shared.chain_layout import SHORT_UNDER, SLOPING, between_working
from beltcad.sizing.problem import Problem
from beltcad.sizing.statics.spans import carried_powers

MIN_TEETH, MAX_TEETH = 13, 120  # of a working sprocket
_LONG_FROM = 60  # pitches


@cache
def factor(name: str, case: object) -> Row:
    """Return the row of a factor for one of its cases."""
    return next(row for row in table("chain-drives/factors.csv").where("factor", name) if row.text("case") == str(case))


def center_factor(pitches: float) -> Row:
    """Return the row of K_a for a center distance in pitches."""
    if pitches < SHORT_UNDER:
        return factor("center", "short")
    return factor("center", "long" if pitches >= _LONG_FROM else "normal")


def advised_teeth(ratio: float) -> int:
    """Return the advised teeth of the small sprocket: z₁ = 29 − 2u, made odd.

    >>> advised_teeth(2), advised_teeth(9)
    (25, 13)
    """
    return max(MIN_TEETH, 2 * round(14 - ratio) + 1)


def wearing_line(problem: Problem, layout: Layout, pitch: float) -> complex:
    """Return the line that wears the chain most, for its length and slope.

    It is one of the lines between working sprockets, or of those along loaded spans.
    """
    spans = lines(layout.centers)
    loaded = [spans[index] for powers in carried_powers(problem, layout) for index, power in enumerate(powers) if power]

    def wear(line: complex) -> tuple[float, float]:
        return center_factor(abs(line) / pitch)["value"] * slope_factor(slope_of(line)), abs(line)

    return max([*between_working(layout), *loaded], key=wear)


def slope_factor(angle: float) -> float:
    """Return K_n for a slope in degrees."""
    return 1 if angle < SLOPING else 0.15 * math.sqrt(angle)
