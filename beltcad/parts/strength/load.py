"""What a wheel carries, and what is found when it is checked for that."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from beltcad.calculation.check import Check
from beltcad.calculation.formula import Result


@dataclass(frozen=True)
class Load:
    torque: float  # N·m
    radial: float  # N: the belt's whole force on the wheel
    shock: float = 1.0  # the service factor. Nothing may break under this many times the load
    shaft_length: float = math.inf  # mm
    rpm: float = 0.0  # 0 if it is not known


def torque_of(power: float, rpm: float) -> float:
    """N·m, from kW.

    >>> round(torque_of(3, 1500), 1)
    19.1
    """
    return 30_000 * power / (math.pi * rpm)


class Finding(NamedTuple):
    check: Check
    working: Result | None = None  # the formula behind it
