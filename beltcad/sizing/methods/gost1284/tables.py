"""Read the tables and factors of GOST 1284.3."""

import math
from functools import cache

from beltcad.catalog.tables import Curve, Grid, Source, curve, grid, table

RATIOS = "gost-1284/ratio-factors.csv"
HIGH_CLASSES = "gost-1284/rating-fit-classes-3-4.csv"
_LISTED_RATIOS = (1, 1.05, 1.2, 1.5, 3)


def ratings(section: str) -> Grid:
    """Return a section's ratings of one belt in kW, by diameter and speed."""
    return grid(f"gost-1284/ratings/{section}.csv")


def _rated_diameter(section: str, diameter: float) -> float:
    return min(diameter, ratings(section).rows[-1])  # the last row is headed "and above"


def v_belt_rating(section: str, diameter: float, rpm: float, ratio: float) -> float | None:
    """Return P₀ of one belt in kW, linear in diameter, speed and ratio; None outside the table.

    Slower than the table, a belt is allowed the torque of its first column.

    >>> round(v_belt_rating("A", 125, 1450, 3), 2)
    2.19
    """
    if rpm < (slowest := ratings(section).columns[0]):
        return _at_the_same_torque(v_belt_rating(section, diameter, slowest, ratio), rpm / slowest)
    base = ratings(section).linear(_rated_diameter(section, diameter), rpm)
    if base is None:
        return None
    factor = curve(RATIOS, "ratio", "eo_per_rpm" if section == "EO" else "factor").linear(min(max(ratio, 1), 3))
    assert factor is not None
    return base + rpm * factor if section == "EO" else base * factor


def _at_the_same_torque(power: float | None, share_of_speed: float) -> float | None:
    return None if power is None else power * share_of_speed


def rating_source(section: str, diameter: float, rpm: float) -> Source:
    """Return the source of the cells that a rating is read from."""
    return ratings(section).source_at(_rated_diameter(section, diameter), max(rpm, ratings(section).columns[0]))


def high_class_rating(section: str, diameter: float, rpm: float, ratio: float) -> float | None:
    """Return P₀ in kW for classes III and IV, by a formula fitted to their tables; None outside them.

    It is linear between the listed ratios.

    >>> round(high_class_rating("A", 140, 1450, 3), 2), round(high_class_rating("D", 500, 700, 1), 2)
    (3.95, 20.51)
    """
    row = table(HIGH_CLASSES).where("section", section)[0]
    if diameter < row["diameter_from"] or rpm > row["rpm_to"]:
        return None
    c1, c2, c3, c4 = (row[f"c{number}"] for number in range(1, 5))
    diameter, speed = min(diameter, row["diameter_to"]), max(rpm, row["rpm_from"])
    x = diameter * speed / 1000
    gains = (c4 * math.log10(2 / (1 + 10 ** (c2 / (c4 * diameter) * (1 / i - 1)))) for i in _LISTED_RATIOS)
    gain = Curve(_LISTED_RATIOS, tuple(gains)).linear(min(max(ratio, 1), 3)) or 0
    power = x * (c1 - c2 / diameter - c3 * x**2 - c4 * math.log10(x) + gain)
    return _at_the_same_torque(power, rpm / speed) if power > 0 else None


def wrap_factors(edition: int) -> Curve:
    """Return an edition's wrap factors, by the angle in degrees."""
    return curve(f"gost-1284/wrap-factors-{edition}.csv", "angle", "factor")


def wrap_factor(edition: int, wrap: float) -> float | None:
    """Return C_α for a wrap in degrees; None below the table.

    More wrap than the table lists earns no more than its last entry.
    """
    factors = wrap_factors(edition)
    return factors.linear(min(wrap, factors.arguments[-1]))


@cache
def count_factor(edition: int, belts: int) -> tuple[float, Source]:
    """Return C_k at the low end of its range, and its source."""
    row = next(row for row in reversed(table(f"gost-1284/count-factors-{edition}.csv").rows) if row["belts"] <= belts)
    return row["low"], row.source


def slack_share_1980(length: float) -> float:
    """Return the slack for fitting as a share of the belt's length, by the edition of 1980."""
    return 0.02 if length <= 2000 else 0.01
