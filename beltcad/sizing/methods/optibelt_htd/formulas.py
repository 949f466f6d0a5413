"""Declare the formulas and look-ups of Optibelt's manual for rubber timing belts."""

from beltcad.calculation.formula import Quantity, formula
from beltcad.common.text import tr

OPTIBELT = tr("Optibelt, manual for timing belts")

SERVICE_FACTOR = Quantity("service_factor", tr("Service factor"), "c_0")
SPEED_UP_ADDITION = Quantity("speed_up_addition", tr("Addition for a speed-up drive"), "c_3")
WEAR_ADDITION = Quantity("wear_addition", tr("Addition for an idler, and for over 16 hours a day"), "c_6")


@formula(tr("Design power"), "P_c = P·(c_0 + c_3 + c_6)", unit="kW", source=OPTIBELT)
def design_power(P: float, c_0: float, c_3: float, c_6: float) -> float:
    """Return the design power in kW, for a power P in kW.

    >>> round(design_power(18.5, c_0=1.6, c_3=0, c_6=0), 1)
    29.6
    """
    return P * (c_0 + c_3 + c_6)


@formula(tr("Design power for the start"), "P_c = P·k_s", unit="kW", source=OPTIBELT, key="design_power")
def starting_power(P: float, k_s: float) -> float:
    """Return the design power for the start, in kW. k_s is the starting torque over the running one.

    >>> starting_power(4, 2.5)
    10.0
    """
    return P * k_s


@formula(tr("Static tension of one span"), "T = 0.55·F_t", unit="N", source=OPTIBELT, key="tension")
def static_tension(F_t: float) -> float:
    """Return the static tension of one span in N. F_t is the pull in N at the motor's power, or at its starting torque.

    >>> round(static_tension(1352))
    744
    """
    return 0.55 * F_t


@formula(tr("Test deflection at mid-span"), "f = t/50", unit="mm", source=OPTIBELT)
def deflection(t: float) -> float:
    """Return the test deflection in mm, for a span t in mm.

    >>> deflection(500)
    10.0
    """
    return t / 50


@formula(tr("Test force"), "F = T/11", unit="N", source=OPTIBELT)
def deflection_force(T: float) -> float:
    """Return the test force in N. On two pulleys this is the manual's twentieth of the pull.

    >>> deflection_force(550)
    50.0
    """
    return T / 11


@formula(tr("Slack to lift the belt over a flange"), "ΔL₁ = 2·y", unit="mm", source=OPTIBELT)
def fit_slack(y: float) -> float:
    """Return the slack in mm of path that lifts the belt over a flange.

    y is the maker's travel, in mm of center distance.

    >>> fit_slack(22)
    44.0
    """
    return 2 * y


@formula(tr("Take-up allowance for tensioning"), "ΔL₂ = 2·0.004·a", unit="mm", source=OPTIBELT)
def take_up(a: float) -> float:
    """Return the take-up in mm of path, for the longest center distance in mm.

    >>> take_up(500)
    4.0
    """
    return 2 * 0.004 * a
