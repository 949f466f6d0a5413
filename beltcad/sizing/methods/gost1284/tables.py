"""The tables and factors of GOST 1284.3."""

from functools import cache

from beltcad.catalog.tables import Grid, Source, curve, grid, table

RATIOS = "gost-1284/ratio-factors.csv"


def ratings(section: str) -> Grid:
    return grid(f"gost-1284/ratings/{section}.csv")


def _rated_diameter(section: str, diameter: float) -> float:
    return min(diameter, ratings(section).rows[-1])  # the last row is headed "and above"


def v_belt_rating(section: str, diameter: float, rpm: float, ratio: float) -> float | None:
    """P₀ of one belt, kW, linear in diameter, speed and ratio; None outside the table.

    >>> round(v_belt_rating("A", 125, 1450, 3), 2)
    2.19
    """
    base = ratings(section).linear(_rated_diameter(section, diameter), rpm)
    if base is None:
        return None
    factor = curve(RATIOS, "ratio", "eo_per_rpm" if section == "EO" else "factor").linear(min(max(ratio, 1), 3))
    assert factor is not None
    return base + rpm * factor if section == "EO" else base * factor


def rating_source(section: str, diameter: float, rpm: float) -> Source:
    return ratings(section).source_at(_rated_diameter(section, diameter), rpm)


def wrap_factor(edition: int, wrap: float) -> float | None:
    """C_α. More wrap than the table lists earns no more than its last entry."""
    factors = curve(f"gost-1284/wrap-factors-{edition}.csv", "angle", "factor")
    return factors.linear(min(wrap, factors.arguments[-1]))


@cache
def count_factor(edition: int, belts: int) -> tuple[float, Source]:
    """C_k, at the low end of its range."""
    row = next(row for row in reversed(table(f"gost-1284/count-factors-{edition}.csv").rows) if row["belts"] <= belts)
    return row["low"], row.source


def slack_share_1980(length: float) -> float:
    return 0.02 if length <= 2000 else 0.01
