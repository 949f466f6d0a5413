"""Declare the formulas and look-ups of GOST 1284.3."""

import math
from functools import cache, lru_cache

from beltcad.calculation.formula import Quantity, formula
from beltcad.common.text import Text, called, tr, tr_context
from beltcad.sizing.methods.shared.friction_belts import FIT, TAKE_UP

SERVICE_FACTOR = Quantity("service_factor", tr_context("GOST 1284.3", "Service factor"), "C_p")
COUNT_FACTOR = Quantity("count_factor", tr("Belt-count factor"), "C_k")

_ADJUSTMENT_1980 = tr("GOST 1284.3-80, adjustment")


@cache
def clause(number: int) -> Text:
    """Return the citation of one of the standard's formulas."""
    return tr("GOST 1284.3-96, formula {formula}", formula=number)


@lru_cache(maxsize=256)
def pulley_quantities(name: str, key_suffix: str) -> tuple[Quantity, Quantity]:
    """Return one pulley's P₀ and C_α."""
    return (
        Quantity(f"base_rating{key_suffix}", tr("Rating of one belt on {name}", name=called(name)), "P₀", "kW"),
        Quantity(f"wrap_factor{key_suffix}", tr("Wrap factor on {name}", name=called(name)), "C_α"),
    )


@formula(
    tr("Center distance by the standard's approximation"),
    "a ≈ 0.25·(L − π·(d₁ + d₂)/2 + √((L − π·(d₁ + d₂)/2)² − 2·(d₂ − d₁)²))",
    unit="mm",
    source=clause(10),
)
def approximate_center(L: float, d1: float, d2: float) -> float:
    """Return the standard's approximate center distance. Lengths are in mm, and its w and q are written out.

    >>> round(approximate_center(1000 + 100 * math.pi, 100, 100), 6)
    500.0
    """
    free = L - math.pi * (d1 + d2) / 2
    return 0.25 * (free + math.sqrt(free**2 - 2 * (d2 - d1) ** 2))


@formula(tr("Wrap by the standard's approximation"), "α ≈ 180° − 57°·(d₂ − d₁)/a", unit="°", source=clause(5))
def approximate_wrap(d1: float, d2: float, a: float) -> float:
    """Return the standard's approximate wrap in degrees on the smaller pulley, 1. Lengths are in mm.

    >>> approximate_wrap(100, 300, 400)
    151.5
    """
    return 180 - 57 * (d2 - d1) / a


@formula(
    tr("Design power, with the terms for a small idler, a back or tight-side idler, and reversing"),
    "P_c = P·(C_p + ΔC)·k_i·k_r",
    unit="kW",
    source=clause(1),
)
def design_power(P: float, C_p: float, delta_C: float, k_i: float, k_r: float) -> float:
    """Return the design power in kW, for a power P in kW.

    >>> round(design_power(10, C_p=1.2, delta_C=0.1, k_i=1.1, k_r=1), 2)
    14.3
    """
    return P * (C_p + delta_C) * k_i * k_r


@formula(tr("Belts needed"), "K = P_ci/(P₀·C_α·C_L·C_k)", source=clause(15))
def belts_needed(P_ci: float, P0: float, C_alpha: float, C_L: float, C_k: float) -> float:
    """Return the number of belts needed, unrounded.

    P_ci is the limiting pulley's share of the design power; powers are in kW.

    >>> round(belts_needed(7.2, P0=4, C_alpha=0.9, C_L=1, C_k=0.8), 2)
    2.5
    """
    return P_ci / (P0 * C_alpha * C_L * C_k)


@formula(tr("Rated power"), "P_r = K·P₀·C_α·C_L·C_k{·P/P_i}", unit="kW", source=clause(15))
def rated_power(K: float, P0: float, C_alpha: float, C_L: float, C_k: float, P: float = 1, P_i: float = 1) -> float:
    """Return the rated power of K belts, in kW. The limiting pulley may take only P_i of the power P.

    >>> round(rated_power(3, P0=4, C_alpha=0.9, C_L=1, C_k=0.8), 2)
    8.64
    """
    return P0 * C_alpha * C_L * P / P_i * K * C_k


@formula(
    tr("Pre-tension with automatic tensioning"), "F₀′ = 500·(2.5 − C_α)·P·C_p1/(C_α·v·K)", unit="N", source=clause(16)
)
def automatic_tension(P: float, C_p1: float, C_alpha: float, v: float, K: float) -> float:
    """Return the pre-tension in N without its centrifugal part.

    P is in kW, v in m/s; C_p1 is the service factor for one shift.

    >>> automatic_tension(8, C_p1=1, C_alpha=1, v=10, K=3)
    200.0
    """
    return 500 * (2.5 - C_alpha) * P * C_p1 / (C_alpha * v * K)


def grip_ratio(wrap_factor: float) -> float:
    """Return the ratio of tensions for which formula 16 sets a pulley.

    The wrap factor is 1.25·(1 − 5^(−α/180°)), rounded.

    >>> grip_ratio(1)
    5.0
    """
    return 1.25 / (1.25 - wrap_factor)


@formula(tr("Pre-tension of one span of one belt"), "F₀ = F₀′{ + m·v²}", unit="N", source=clause(16), key="tension")
def pre_tension(F0_prime: float, m: float = 0, v: float = 0) -> float:
    """Return the pre-tension of one span of one belt, in N.

    m is in kg/m and v in m/s; an automatic tensioner needs no allowance for them.

    >>> pre_tension(200, m=0.18, v=10), pre_tension(200)
    (218.0, 200.0)
    """
    return F0_prime + m * v**2


@formula(tr("Test deflection at mid-span"), "f = 1.55·a/100", unit="mm", source=clause(17))
def deflection(a: float) -> float:
    """Return the test deflection in mm, for a center distance or span in mm.

    >>> deflection(1000)
    15.5
    """
    return 1.55 * a / 100


@formula(tr("Test force on a new belt"), "Q = (C·F₀ + C₀)/16", unit="N", source=clause(18))
def deflection_force_new(F0: float, C: float, C0: float) -> float:
    """Return the test force for a new belt, in N.

    The tension F₀ and the belt's stiffness C₀ are in N; C allows for running in.

    >>> deflection_force_new(200, C=1.3, C0=12)
    17.0
    """
    return (C * F0 + C0) / 16


@formula(tr("Test force on a run-in belt"), "Q = (F₀ + C₀)/16", unit="N", source=clause(19))
def deflection_force(F0: float, C0: float) -> float:
    """Return the test force for a run-in belt, from the tension F₀ and the belt's stiffness C₀, all in N.

    >>> deflection_force(200, C0=8)
    13.0
    """
    return (F0 + C0) / 16


@formula(FIT, "ΔL₁ = S·L", unit="mm", source=_ADJUSTMENT_1980, key="fit_slack")
def fit_slack_1980(S: float, L: float) -> float:
    """Return the slack in mm that is needed to fit a belt L mm long.

    S is 0.02 for belts up to 2000 mm, and 0.01 for longer ones.

    >>> fit_slack_1980(0.02, L=2000)
    40.0
    """
    return S * L


@formula(TAKE_UP, "ΔL₂ = 0.055·L", unit="mm", source=_ADJUSTMENT_1980, key="take_up")
def take_up_1980(L: float) -> float:
    """Return the take-up in mm of a belt L mm long.

    >>> take_up_1980(2000)
    110.0
    """
    return 0.055 * L
