"""The list prices behind the cost index. They come from two makers and two currencies, so they are not money."""

from functools import cache, lru_cache
from typing import NamedTuple

from beltcad.catalog.tables import Curve, table

_BELTS, _STAND_INS, _INDEX = "prices/belts.csv", "prices/stand-ins.csv", "prices/index.csv"


@cache
def _figure(name: str) -> float:
    return table(_INDEX).where("name", name)[0]["value"]


class BeltPrice(NamedTuple):
    """The cost index of one belt, or of one rib, is a fixed part and a part for each millimetre of its length."""

    fixed: float
    per_millimetre: float


@lru_cache(maxsize=1024)
def belt_price(family: str, width: float = 0) -> BeltPrice | None:
    """Return the price of a family's belt, or None if it has none. Only a timing belt's depends on its width in mm.

    >>> price = belt_price("SPZ")
    >>> round(price.fixed + 1000 * price.per_millimetre, 6), belt_price("08B")
    (1.0, None)
    """
    stand_in = next(iter(table(_STAND_INS).where("family", family)), None)
    if not (rows := table(_BELTS).where("product", stand_in.text("product") if stand_in else family)):
        return None
    scale = (stand_in["factor"] if stand_in else 1) * _figure(rows[0].text("maker")) / _figure("unit")
    widths = tuple(row.optional("width") or 0 for row in rows)
    listed = min(max(width, widths[0]), widths[-1])
    scale *= width / listed if listed else 1  # beyond the listed widths, the price goes with the width
    fixed, per_metre = (
        Curve(widths, tuple(row[column] for row in rows)).linear(listed) or 0 for column in ("fixed", "per_metre")
    )
    return BeltPrice(scale * fixed, scale * per_metre / 1000)


class WheelPrice(NamedTuple):
    """The cost index of a wheel is a fixed part, and a part that goes with the mass usual for its size."""

    fixed: float
    factor: float
    diameter_power: float
    width_power: float
    margin: float  # mm beside the belt


@cache
def wheel_price(toothed: bool) -> WheelPrice:
    """Return the price of toothed wheels, or of grooved ones."""
    kind, scale = "toothed" if toothed else "grooved", _figure("Bando") / _figure("unit")
    mass, diameter_power, width_power, margin = (
        _figure(f"{kind}_{name}") for name in ("mass", "diameter_power", "width_power", "margin")
    )
    factor = scale * _figure("wheel_per_kg") * mass / 100**diameter_power
    return WheelPrice(scale * _figure("wheel_fixed"), factor, diameter_power, width_power, margin)
