"""The tables and factors of GOST 1284.3."""

from beltcad.catalog.tables import Source, curve, grid, table

_RATIOS = "gost-1284/ratio-factors.csv"


def v_belt_rating(section: str, diameter: float, rpm: float, ratio: float) -> float | None:
    """P₀ of one belt, kW, linear in diameter, speed and ratio; None outside the table.

    >>> round(v_belt_rating("A", 125, 1450, 3), 2)
    2.19
    """
    ratings = grid(f"gost-1284/ratings/{section}.csv")
    base = ratings.linear(min(diameter, ratings.rows[-1]), rpm)  # the last row is headed "and above"
    if base is None:
        return None
    factor = curve(_RATIOS, "ratio", "eo_per_rpm" if section == "EO" else "factor").linear(min(max(ratio, 1), 3))
    assert factor is not None
    return base + rpm * factor if section == "EO" else base * factor


def rating_source(section: str, diameter: float, rpm: float) -> Source:
    ratings = grid(f"gost-1284/ratings/{section}.csv")
    return ratings.source_at(min(diameter, ratings.rows[-1]), rpm)


def wrap_factor(edition: int, wrap: float) -> float | None:
    """C_α. More wrap than the table lists earns no more than its last entry."""
    factors = curve(f"gost-1284/wrap-factors-{edition}.csv", "angle", "factor")
    return factors.linear(min(wrap, factors.arguments[-1]))


def count_factor(edition: int, belts: int) -> tuple[float, Source]:
    """C_k, at the low end of its range."""
    row = next(row for row in reversed(table(f"gost-1284/count-factors-{edition}.csv").rows) if row["belts"] <= belts)
    return row["low"], row.source
