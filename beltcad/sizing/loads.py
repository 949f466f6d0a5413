"""Forces on shafts and bearings."""

import math
from collections.abc import Sequence

from beltcad.geometry.path import BeltPath
from beltcad.sizing.chain import slope
from beltcad.sizing.method import Layout, Method


def span_frequency(tension: float, mass: float, span: float) -> float:
    """f = √(T/m)/(2t), Hz, with T in N, m in kg/m and the span t in mm.

    >>> round(span_frequency(589, 0.0579, 630))
    80
    """
    return math.sqrt(tension / mass) / (2 * span / 1000)


def bearing_loads(load: float, bearings: Sequence[float]) -> tuple[float, float]:
    """The reactions, N, of bearings at two places along the shaft, measured from the belt.

    Places of one sign are an overhung pulley; of opposite signs, a straddled one.

    >>> bearing_loads(1000, (50, 250)), bearing_loads(1000, (-50, 150))
    ((1250.0, 250.0), (750.0, 250.0))
    """
    first, second = bearings
    return abs(load * second / (second - first)), abs(load * first / (second - first))


def chain_load_factor(layout: Layout) -> float:
    return 1.15 if slope(layout) <= 45 else 1.05


def running_loads(method: Method, layout: Layout, path: BeltPath, tension: float) -> list[complex]:
    """The vector sum of the two span tensions at each wheel, under load. `tension` is that of all belts."""
    speed, count = method.speed(layout.sizes), len(method.stations)
    pull = 1000 * method.power / speed
    # A belt's spans share the pull about the static tension. A chain's slack span hangs.
    carried = tension if method.kind == "chain" else max(0.0, tension - pull / 2)
    spans, index = [0.0] * count, method.driver
    for _ in range(count):
        carried += 0 if index == method.driver else 1000 * method.stations[index].power / speed
        spans[index if layout.forwards else index - 1] = carried
        index = (index + (1 if layout.forwards else -1)) % count
    loads = [path.pull(index, spans[index - 1], spans[index]) for index in range(count)]
    if method.kind != "chain":
        return loads
    least = [chain_load_factor(layout) * 1000 * station.power / speed for station in method.stations]
    return [load * max(1, floor / abs(load)) for load, floor in zip(loads, least, strict=True)]
