"""These formulas give the speeds, ratios and angles, which are the same for every method."""

import math

from beltcad.calculation.formula import GEOMETRY, Quantity, formula
from beltcad.common.text import tr

CENTER_DISTANCE = Quantity("center_distance", tr("Exact center distance"), "a", "mm")
OPEN_BELT_CENTER = Quantity(
    "center_distance", tr("Exact center distance"), "a:  L = 2a·cos γ + π(d₁ + d₂)/2 + γ(d₂ − d₁)", "mm"
)
MEASURED_WRAP = Quantity("wrap_angle", tr("Wrap on the smallest pulley"), "β", "°")


@formula(tr("Speed ratio"), "i = z₂/z₁", source=GEOMETRY, key="ratio")
def ratio_of_teeth(z1: float, z2: float) -> float:
    """Return the speed ratio of two toothed wheels. Wheel 1 drives.

    >>> ratio_of_teeth(28, 56)
    2.0
    """
    return z2 / z1


@formula(tr("Speed ratio"), "i = d₂/d₁", source=GEOMETRY, key="ratio")
def ratio_of_diameters(d1: float, d2: float) -> float:
    """Return the speed ratio of two pulleys. Wheel 1 drives, and slip is left out.

    >>> ratio_of_diameters(160, 400)
    2.5
    """
    return d2 / d1


@formula(MEASURED_WRAP.title, "β = 180° − 2·asin((d₂ − d₁)/(2·a))", unit="°", source=GEOMETRY)
def wrap_angle(d1: float, d2: float, a: float) -> float:
    """Return the wrap in degrees on wheel 1 of two. Lengths are in mm.

    >>> round(wrap_angle(100, 500, 400)), round(wrap_angle(500, 100, 400))
    (120, 240)
    """
    return 180 - 2 * math.degrees(math.asin((d2 - d1) / 2 / a))


@formula(tr("Teeth in mesh on the limiting pulley"), "z_m = floor(z·β/360°)", source=GEOMETRY)
def teeth_in_mesh(z: float, beta: float) -> float:
    """Return the teeth in mesh under a wrap in degrees. Only whole teeth count.

    >>> teeth_in_mesh(28, 169), teeth_in_mesh(28, 179.99999999)
    (13.0, 14.0)
    """
    return math.floor(round(z * beta / 360, 6))


@formula(tr("Belt speed"), "v = π·d·n/60000", unit="m/s", source=GEOMETRY)
def belt_speed(d: float, n: float) -> float:
    """Return the belt's speed in m/s, from d in mm and n in rpm.

    >>> round(belt_speed(100, 600), 3)
    3.142
    """
    return math.pi * d * n / 60_000


@formula(tr("Chain speed"), "v = z·t·n/60000", unit="m/s", source=GEOMETRY, key="belt_speed")
def chain_speed(z: float, t: float, n: float) -> float:
    """Return the chain's mean speed over a turn in m/s, from the pitch t in mm and n in rpm.

    >>> chain_speed(25, 25.4, 240)
    2.54
    """
    return z * t * n / 60_000
