"""The cost index of a belt and its wheels. It orders drives, and is not money: an SPZ belt of one metre is 1."""

import math
from collections.abc import Callable, Iterable

from beltcad.catalog.prices import belt_price, wheel_price
from beltcad.sizing.kind import Kind, Strands

UNPRICED = math.inf
Cost = Callable[[Iterable[float], float, Strands], float]  # of the wheels' pitch diameters, the length and the belt


def cost_of(kind: Kind) -> Cost:
    """Return the function that gives the cost index of a family's drives, or UNPRICED where no price is known."""
    toothed, name = kind.drive_kind == "timing", kind.name
    if not kind.is_listed or belt_price(name, 1) is None:
        return lambda diameters, length, strands: UNPRICED
    per_wheel, factor, diameter_power, width_power, margin = wheel_price(toothed)

    def cost(diameters: Iterable[float], length: float, strands: Strands) -> float:
        price, by_mass = (
            belt_price(name, strands.width if toothed else 0),
            factor * (strands.width + margin) ** width_power,
        )
        assert price
        total = strands.count * (price.fixed + price.per_millimetre * length)
        for diameter in diameters:
            total += per_wheel + by_mass * diameter**diameter_power
        return total

    return cost
