"""Read Optibelt's ratings of one V-belt, and its factors for length and wrap."""

import bisect
import math
from functools import cache

from beltcad.catalog.tables import Curve, curve, table

LAW, LENGTH_FACTORS, WRAP_FACTORS = (
    f"optibelt-v/{name}.csv" for name in ("rating-law", "length-factors", "wrap-factors")
)
_RATIO_BANDS = (1.01, 1.06, 1.27, 1.58)


@cache
def rated_speeds(law: str) -> Curve:
    """Return the last rated rpm, by diameter."""
    rows = table("optibelt-v/rated-speeds.csv").where("section", law)
    return Curve(tuple(row["diameter"] for row in rows), tuple(row["rpm"] for row in rows))


@cache
def _constants(law: str) -> tuple[float, ...]:
    row = table(LAW).where("section", law)[0]
    return tuple(row[name] for name in ("c1", "c2", "c3", "c4", "least_rpm", "a1", "a2", "a3", "a4"))


def base_rating(law: str, diameter: float, rpm: float) -> float | None:
    """Return the rating of one belt in kW at 180° of wrap; None outside the table.

    A pulley larger than the table's is rated as its largest at the same belt speed, and a slower one at the torque of
    its first row. Both are on the safe side of the law.

    >>> round(base_rating("SPB", 280, 1485), 2), base_rating("SPB", 125, 1485)
    (20.63, None)
    """
    (c1, c2, c3, c4, slowest, *_), speeds = _constants(law), rated_speeds(law)
    listed = min(diameter, speeds.arguments[-1])
    rpm *= diameter / listed
    if listed < speeds.arguments[0] or rpm > speeds.values[bisect.bisect_left(speeds.arguments, listed)]:
        return None
    x = listed * max(rpm, slowest) / 1000
    return x * (c1 - c2 / listed - c3 * x**2 - c4 * math.log10(x)) * min(1, rpm / slowest)


def ratio_addition(law: str, ratio: float, rpm: float) -> float:
    """Return the addition to one belt's rating for the ratio, in kW.

    >>> round(ratio_addition("SPB", 500 / 280, 1485), 2), ratio_addition("SPB", 1, 1485)
    (1.22, 0.0)
    """
    per_thousand = (0.0, *_constants(law)[-len(_RATIO_BANDS) :])
    return per_thousand[bisect.bisect_right(_RATIO_BANDS, round(ratio, 2))] * rpm / 1000


@cache
def length_factors(section: str) -> Curve:
    """Return a section's length factors, by the length in mm."""
    rows = sorted(table(LENGTH_FACTORS).where("section", section), key=lambda row: row["length"])
    return Curve(tuple(row["length"] for row in rows), tuple(row["factor"] for row in rows))


def makers_wrap_factor(wrap: float) -> float:
    """Return Optibelt's own factor for a wrap in degrees. A wrap below the table fails the drive by another check."""
    factors = curve(WRAP_FACTORS, "spread", "factor")
    spread = min(max(0.0, 2 * math.cos(math.radians(wrap / 2))), factors.arguments[-1])
    return factors.linear(spread) or 1.0
