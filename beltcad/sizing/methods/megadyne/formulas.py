"""Declare the formulas and look-ups of the Megadyne manuals."""

from beltcad.calculation.formula import Quantity, formula
from beltcad.common.text import tr
from beltcad.sizing.kinds.timing_belts import MEGADYNE

SERVICE_FACTOR = Quantity("service_factor", tr("Service factor"), "F_s")
SPEED_UP_ADDITION = Quantity("speed_up_addition", tr("Addition for a speed-up drive"), "C_m")
BACK_IDLER_ADDITION = Quantity("back_idler_addition", tr("Addition for bending the belt backwards"), "C_b")
MOTOR_FACTOR = Quantity("motor_factor", tr("Motor factor"), "K_m")
LENGTH_TOLERANCE = Quantity("length_tolerance", tr("Belt length tolerance, ±"), "δL", "mm")
WIDTH_PLUS = Quantity("width_tolerance_plus", tr("Belt width tolerance, plus"), "+δb", "mm")
WIDTH_MINUS = Quantity("width_tolerance_minus", tr("Belt width tolerance, minus"), "−δb", "mm")


@formula(tr("Design power"), "P_c = P·(F_s + C_m + C_b)", unit="kW", source=MEGADYNE)
def design_power(P: float, F_s: float, C_m: float, C_b: float) -> float:
    """Return the design power in kW, for a power P in kW.

    >>> design_power(25, F_s=2.0, C_m=0, C_b=0)
    50.0
    """
    return P * (F_s + C_m + C_b)


@formula(tr("Basic rating of the special construction"), "P_b′ = P_b·C_s", unit="kW", source=MEGADYNE)
def special_rating(P_b: float, C_s: float) -> float:
    """Return the basic rating of a special construction in kW, from the usual rating P_b in kW.

    >>> special_rating(10, C_s=0.9)
    9.0
    """
    return P_b * C_s


@formula(tr("Static tension of one span"), "T = 500·P·K_m/v + m·v²", unit="N", source=MEGADYNE, key="tension")
def static_tension(P: float, K_m: float, v: float, m: float) -> float:
    """Return the static tension of one span in N, from P in kW, v in m/s and m in kg/m.

    >>> round(static_tension(25, 1.75, 5.333, 0.467))
    4115
    """
    return 500 * P * K_m / v + m * v**2


@formula(tr("Test deflection at mid-span"), "f = t/64", unit="mm", source=MEGADYNE)
def deflection(t: float) -> float:
    """Return the test deflection in mm, for a span t in mm.

    >>> deflection(640)
    10.0
    """
    return t / 64


@formula(tr("Minimum test force"), "F = T/16", unit="N", source=MEGADYNE)
def deflection_force(T: float) -> float:
    """Return the least test force in N, for a tension T in N.

    >>> deflection_force(4000)
    250.0
    """
    return T / 16


@formula(tr("Maximum test force"), "F = 1.5·T/16", unit="N", source=MEGADYNE)
def deflection_force_most(T: float) -> float:
    """Return the greatest test force in N, for a tension T in N.

    >>> deflection_force_most(4000)
    375.0
    """
    return 1.5 * T / 16
