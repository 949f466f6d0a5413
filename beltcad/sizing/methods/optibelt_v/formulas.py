"""Declare the formulas and look-ups of Optibelt's manual for V-belt drives."""

import math

from beltcad.calculation.formula import Quantity, formula
from beltcad.common.text import tr
from beltcad.sizing.methods.shared.friction_belts import FIT, TAKE_UP

OPTIBELT = tr("Optibelt manual for V-belt drives")
_CUSTOMARY = tr("The customary wrap factor of V-belts")

SERVICE_FACTOR = Quantity("service_factor", tr("Service factor"), "c_2")
BASE_RATING = Quantity("base_rating", tr("Rating of one belt on the limiting pulley"), "P₀", "kW")
RATIO_ADDITION = Quantity("ratio_addition", tr("Addition for the ratio"), "ΔP", "kW")
IDLER_FACTOR = Quantity("idler_factor", tr("Factor for the idlers"), "c_4")
MAKERS_WRAP_FACTOR = Quantity("makers_wrap_factor", tr("Optibelt's wrap factor, for the tension"), "c_1")


@formula(tr("Service factor, raised for the starting torque"), "c_2′ = k_s/1.5", source=OPTIBELT)
def starting_factor(k_s: float) -> float:
    """Return the service factor that a start calls for. k_s is the starting torque over the running one.

    >>> starting_factor(3)
    2.0
    """
    return k_s / 1.5


@formula(tr("Design power, with GOST's term for a small idler"), "P_c = P·(c_2 + ΔC)", unit="kW", source=OPTIBELT)
def design_power(P: float, c_2: float, delta_C: float) -> float:
    """Return the design power in kW, for a power P in kW.

    >>> round(design_power(132, c_2=1.3, delta_C=0), 1)
    171.6
    """
    return P * (c_2 + delta_C)


@formula(tr("Wrap factor on the limiting pulley"), "C_α = 1.25·(1 − 5^(−β/180°))", source=_CUSTOMARY)
def wrap_factor(beta: float) -> float:
    """Return the customary factor for a wrap in degrees. It is lower than Optibelt's own.

    >>> round(wrap_factor(120), 2), wrap_factor(180)
    (0.82, 1.0)
    """
    return 1.25 * (1 - math.pow(5, -beta / 180))


@formula(tr("Belts needed"), "K = P_ci/((P₀ + ΔP)·C_α·C_L·c_4)", source=OPTIBELT)
def belts_needed(P_ci: float, P0: float, delta_P: float, C_alpha: float, C_L: float, c_4: float) -> float:
    """Return the number of belts needed, unrounded.

    P_ci is the limiting pulley's share of the design power; powers are in kW.

    >>> round(belts_needed(171.6, P0=20.63, delta_P=1.23, C_alpha=1, C_L=1.02, c_4=1), 2)
    7.7
    """
    return P_ci / ((P0 + delta_P) * C_alpha * C_L * c_4)


@formula(tr("Rated power"), "P_r = K·(P₀ + ΔP)·C_α·C_L·c_4{·P/P_i}", unit="kW", source=OPTIBELT)
def rated_power(
    K: float, P0: float, delta_P: float, C_alpha: float, C_L: float, c_4: float, P: float = 1, P_i: float = 1
) -> float:
    """Return the rated power of K belts, in kW. The limiting pulley may take only P_i of the power P.

    >>> rated_power(2, P0=4, delta_P=1, C_alpha=0.9, C_L=1, c_4=1)
    9.0
    """
    return K * (P0 + delta_P) * C_alpha * C_L * c_4 * P / P_i


@formula(tr("Belt flexing frequency"), "f_B = 1000·N·v/L", unit="1/s", source=OPTIBELT)
def flex_rate(N: float, v: float, L: float) -> float:
    """Return the bends of the belt in a second, over N pulleys. v is in m/s, and L in mm.

    >>> flex_rate(2, v=20, L=4000)
    10.0
    """
    return 1000 * N * v / L


@formula(
    tr("Static tension without its centrifugal part"),
    "T′ = 500·(2.02 − c_1)·P_ci/(c_1·K·v)",
    unit="N",
    source=OPTIBELT,
    key="automatic_tension",
)
def gripping_part(P_ci: float, c_1: float, K: float, v: float) -> float:
    """Return the static tension in N without its centrifugal part, from P_ci in kW and v in m/s.

    >>> round(gripping_part(171.6, c_1=1, K=8, v=21.77))
    503
    """
    return 500 * (2.02 - c_1) * P_ci / (c_1 * K * v)


def grip_ratio(wrap_factor: float) -> float:
    """Return the ratio of tensions for which `gripping_part` sets a pulley, at the design power.

    >>> round(grip_ratio(0.94), 1)
    14.4
    """
    return 1.01 / (1.01 - wrap_factor)


@formula(tr("Static tension of one span"), "T = T′ + k·v²", unit="N", source=OPTIBELT, key="tension")
def static_tension(T_prime: float, k: float, v: float) -> float:
    """Return the static tension of one span of one belt, in N. k is in kg/m, and v in m/s.

    >>> round(static_tension(503, k=0.19, v=21.77))
    593
    """
    return T_prime + k * v**2


@formula(
    tr("Running shaft load by the manual, at the design power"),
    "F = 1000·P_c/(c_1·v)·√(1.02² + (1.02 − c_1)² − 2·1.02·(1.02 − c_1)·cos β)",
    unit="N",
    source=OPTIBELT,
)
def makers_shaft_load(P_c: float, c_1: float, v: float, beta: float) -> float:
    """Return the running shaft load by the manual in N, from P_c in kW and v in m/s.

    >>> round(makers_shaft_load(171.6, c_1=1, v=21.77, beta=171), -2)
    8200.0
    """
    slack = 1.02 - c_1
    return 1000 * P_c / (c_1 * v) * math.sqrt(1.02**2 + slack**2 - 2 * 1.02 * slack * math.cos(math.radians(beta)))


@formula(FIT, "ΔL₁ = 2·y", unit="mm", source=OPTIBELT)
def fit_slack(y: float) -> float:
    """Return the slack in mm of path that is needed to fit the belt. y is the maker's travel, in mm of center distance.

    >>> fit_slack(20)
    40.0
    """
    return 2 * y


@formula(TAKE_UP, "ΔL₂ = 2·x", unit="mm", source=OPTIBELT)
def take_up(x: float) -> float:
    """Return the take-up in mm of path. x is the maker's travel, in mm of center distance.

    >>> take_up(45)
    90.0
    """
    return 2 * x
