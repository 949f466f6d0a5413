"""The ANSI formulas rate one strand of roller chain. z and n are the small sprocket's; q is the pitch in inches."""

import math

from beltcad.calculation.formula import Quantity, formula
from beltcad.common.text import tr

ANSI = tr("ANSI rating formulas for roller chains, older edition")
CURRENT = tr("ANSI rating formulas for roller chains, current edition")
SLOW = tr("Chain makers' method for slow drives")

_HP = 0.7457  # kW; the constants are those for horsepower

SERVICE_FACTOR = Quantity("service_factor", tr("Service factor"), "K_s")
STRAND_FACTOR = Quantity("strand_factor", tr("Factor for the strands"), "K_m")
OWN_RATING = Quantity("base_rating", tr("Rating of one strand"), "P₀", "kW")
WORKING_LOAD = Quantity("working_load", tr("Working load of one strand"), "F_a", "N")
SPEED_FACTOR = Quantity("speed_factor", tr("Factor for the speed"), "K_v")


@formula(tr("Design power"), "P_c = P·K_s", unit="kW", source=ANSI)
def design_power(P: float, K_s: float) -> float:
    """Return the design power in kW, for a power P in kW.

    >>> design_power(10, 1.3)
    13.0
    """
    return P * K_s


@formula(
    tr("Limit of the plates, in fatigue"),
    "P₁ = 0.7457·0.004·k·z^1.08·n^0.9·q^(3 − 0.07·q){·n′/n}",
    unit="kW",
    source=ANSI,
)
def plate_limit(k: float, z: float, n: float, q: float, n_prime: float | None = None) -> float:
    """Return the power in kW at which the plates tire, by the older edition.

    k is 1 for the standard A series. A sprocket slower than n turns at n′, with the torque of n.

    >>> round(plate_limit(1, z=17, n=1000, q=0.5) / 0.7457, 2)
    5.48
    """
    return _HP * 0.004 * k * math.pow(z, 1.08) * math.pow(n, 0.9) * math.pow(q, 3 - 0.07 * q) * (n_prime or n) / n


@formula(
    tr("Limit of the plates, in fatigue"),
    "P₁ = 0.7457·0.0044·k·z·n^0.96·q^(3 − 0.07·q){·n′/n}",
    unit="kW",
    source=CURRENT,
    key="plate_limit",
)
def current_plate_limit(k: float, z: float, n: float, q: float, n_prime: float | None = None) -> float:
    """Return the power in kW at which the plates tire, by the current edition, which allows more than the older one.

    >>> round(current_plate_limit(1, z=17, n=1000, q=0.5) / 0.7457, 2)
    7.27
    """
    return _HP * 0.0044 * k * z * math.pow(n, 0.96) * math.pow(q, 3 - 0.07 * q) * (n_prime or n) / n


@formula(tr("Limit of the rollers, in impact"), "P₂ = 745.7·K_r·z^1.5·q^0.8/n^1.5", unit="kW", source=ANSI)
def roller_limit(K_r: float, z: float, n: float, q: float) -> float:
    """Return the power in kW that the rollers stand in impact. K_r goes by the chain's size.

    >>> round(roller_limit(17, z=17, n=2000, q=0.75) / 0.7457, 2)
    10.58
    """
    return 745.7 * K_r * math.pow(z / n, 1.5) * math.pow(q, 0.8)


@formula(
    tr("Limit of the pins, in galling"),
    "P_g = 0.7457·max(0; 6.45·q²·z − n^3·q^5·z^3·(2 + 0.03226·z)/(3.96·10^12))",
    unit="kW",
    source=ANSI,
)
def galling_limit(z: float, n: float, q: float) -> float:
    """Return the power in kW at which the pins gall. It is 0 where the chain may not run so fast.

    >>> round(galling_limit(z=45, n=1400, q=1) / 0.7457, 1), galling_limit(z=45, n=2000, q=1)
    (72.3, 0.0)
    """
    return _HP * max(0.0, 6.45 * q**2 * z - n**3 * q**5 * z**3 * (2 + 0.03226 * z) / 3.96e12)


@formula(tr("Rating of one strand"), "P₀ = min(P₁; P₂; P_g)", unit="kW", source=ANSI)
def base_rating(P1: float, P2: float, P_g: float) -> float:
    """Return the rating of one strand: the least of its three limits, all in kW.

    >>> base_rating(4, 3, 5)
    3.0
    """
    return min(P1, P2, P_g)


@formula(tr("Rating of one strand, as a slow drive"), "P₀′ = F_a·v/(1000·K_v)", unit="kW", source=SLOW)
def slow_rating(F_a: float, v: float, K_v: float) -> float:
    """Return the rating in kW of one slow strand, from its working load in N and v in m/s.

    >>> round(slow_rating(8670, v=0.108, K_v=1), 3)
    0.936
    """
    return F_a * v / (1000 * K_v)


@formula(tr("Pull allowed at the start"), "F_s = K_m·F_a", unit="N", source=SLOW, key="allowed_starting_pull")
def starting_pull(K_m: float, F_a: float) -> float:
    """Return the pull in N that is allowed at the start.

    A chain that starts is a slow drive, so it may carry the working load F_a, in N, on each strand.

    >>> starting_pull(1.7, 3600)
    6120.0
    """
    return K_m * F_a


@formula(tr("Rated power"), "P_r = K_m·P₀", unit="kW", source=ANSI)
def rated_power(K_m: float, P0: float) -> float:
    """Return the rated power of the chain in kW, from the rating P₀ of one strand in kW.

    >>> rated_power(2.5, 54)
    135.0
    """
    return K_m * P0
