"""These few formulas are all that is published for Gates' GT3 belts."""

import math

from beltcad.calculation.formula import Quantity, formula
from beltcad.common.text import tr

GATES = tr("Gates, Light Power and Precision manual, at second hand")
SERVICE_FACTOR = Quantity("service_factor", tr("Service factor"), "F_s")


@formula(tr("Design power"), "P_c = P·F_s{·k_s}", unit="kW", source=GATES)
def design_power(P: float, F_s: float, k_s: float = 1) -> float:
    """Return the design power in kW.

    P is in kW. These belts are sized on the peak, which is k_s times the running torque.

    >>> design_power(0.02, 1.5), design_power(0.02, 1.5, k_s=2)
    (0.03, 0.06)
    """
    return P * F_s * k_s


@formula(tr("Rated pull"), "F_r = c_1 − c_2·lg(n/100) − c_3·v²", unit="N", source=GATES)
def rated_pull(c_1: float, c_2: float, c_3: float, n: float, v: float) -> float:
    """Return the rated pull in N, at n rpm of the small pulley and v m/s.

    >>> round(rated_pull(175.1, 61.0, 0, n=1000, v=0.67))
    114
    """
    return c_1 - c_2 * math.log10(n / 100) - c_3 * v**2


@formula(tr("Basic rating on the smallest pulley"), "P_b = F_r·v/1000", unit="kW", source=GATES)
def base_rating(F_r: float, v: float) -> float:
    """Return the basic rating in kW, from F_r in N and v in m/s.

    >>> base_rating(100, 2)
    0.2
    """
    return F_r * v / 1000


@formula(tr("Static tension of one span"), "T = max(9/14·F_t; T₀)", unit="N", source=GATES, key="tension")
def static_tension(F_t: float, T0: float) -> float:
    """Return the static tension of one span in N, at which the running tensions are as 8 to 1.

    T₀ is the maker's least, in N.

    >>> static_tension(140, 44), static_tension(14, 44)
    (90.0, 44.0)
    """
    return max(9 * F_t / 14, T0)
