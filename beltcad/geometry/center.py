"""Find the exact length and center distance of a belt over two pulleys."""

import math

from beltcad.common import limits
from beltcad.common.amounts import Length
from beltcad.common.calls import checked
from beltcad.common.errors import BeltTooShort, WheelsOverlap
from beltcad.common.text import tr
from beltcad.common.values import positive


def open_length(d1: float, d2: float, center: float) -> float:
    """Return the pitch length in mm over two pulleys, as `belt_length` does, but without checking the arguments."""
    step = abs(d2 - d1) / 2
    return 2 * math.sqrt(center**2 - step**2) + math.pi * (d1 + d2) / 2 + 2 * step * math.asin(step / center)


def open_center(d1: float, d2: float, length: float) -> float:
    """Return the center distance in mm of two pulleys under a belt, without checking the arguments.

    Newton's method starts from above; the length is convex in the center distance, so it cannot overshoot.
    """
    step = abs(d2 - d1) / 2
    center = (length - math.pi * (d1 + d2) / 2) / 2
    for _ in range(100):
        change = (open_length(d1, d2, center) - length) * center / (2 * math.sqrt(center**2 - step**2))
        center -= change
        if change < 1e-7:
            break
    return center


@checked
def belt_length(d1: float, d2: float, center: float) -> float:
    """Return the pitch length in mm over pitch diameters d1 and d2: L = 2c·cos γ + π(d1 + d2)/2 + γ(d2 − d1).

    Here sin γ = (d2 − d1)/2c.

    >>> round(belt_length(100, 100, 500), 3)
    1314.159
    """
    d1, d2 = positive("d1", d1, limits.DIAMETER), positive("d2", d2, limits.DIAMETER)
    center = positive("center", center)
    if center < (d1 + d2) / 2:
        raise WheelsOverlap(
            tr(
                "pulleys of {d1.bare:g} and {d2:g} overlap at a center distance of {center:g}; they need at least "
                "{least:g}",
                d1=Length(d1),
                d2=Length(d2),
                center=Length(center),
                least=Length((d1 + d2) / 2),
            )
        )
    return open_length(d1, d2, center)


@checked
def center_distance(d1: float, d2: float, length: float) -> float:
    """Return the center distance in mm at which `belt_length` equals the length.

    It is exact, not the usual quadratic approximation.

    >>> round(center_distance(160, 400, 2120), 2)
    608.3
    """
    d1, d2 = positive("d1", d1, limits.DIAMETER), positive("d2", d2, limits.DIAMETER)
    length = positive("length", length, 3 * limits.LENGTH)
    minimum = open_length(d1, d2, (d1 + d2) / 2)
    if length < minimum:
        raise BeltTooShort(
            tr(
                "a {length:g} belt is too short for pulleys of {d1.bare:g} and {d2:g}; they need at least {least:.1f}",
                length=Length(length),
                d1=Length(d1),
                d2=Length(d2),
                least=Length(minimum),
            )
        )
    return open_center(d1, d2, length)
