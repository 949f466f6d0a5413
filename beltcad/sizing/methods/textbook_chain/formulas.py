"""Declare the formulas and look-ups of the textbook chain-drive method."""

from beltcad.calculation.formula import Quantity, formula
from beltcad.common.text import tr
from beltcad.sizing.methods.shared.roller_chains import TEXTBOOK

ALLOWED_PRESSURE = Quantity("allowed_pressure", tr("Allowed pressure"), "[p]", "MPa")
NEEDED_SAFETY = Quantity("needed_breaking_safety", tr("Required safety against breaking"), "[s]")


@formula(
    tr("Operating factor for load, center distance, slope, adjustment, lubrication and shifts"),
    "K_e = K_d·K_a·K_n·K_r·K_l·K_s",
    source=TEXTBOOK,
    key="service_factor",
)
def operating_factor(*, K_d: float, K_a: float, K_n: float, K_r: float, K_l: float, K_s: float) -> float:
    """Return the operating factor: the product of those for load, centers, slope, adjustment, lubrication and shifts.

    >>> operating_factor(K_d=1.8, K_a=1, K_n=1, K_r=1, K_l=1, K_s=1.25)
    2.25
    """
    return K_d * K_a * K_n * K_r * K_l * K_s


@formula(tr("Design power"), "P_c = P·K_e", unit="kW", source=TEXTBOOK)
def design_power(P: float, K_e: float) -> float:
    """Return the design power in kW, for a power P in kW.

    >>> design_power(4, 1.25)
    5.0
    """
    return P * K_e


@formula(tr("Joint pressure"), "p = F_t·K_e/(A·m)", unit="MPa", source=TEXTBOOK)
def joint_pressure(F_t: float, K_e: float, A: float, m: float) -> float:
    """Return the pressure in the joints, in MPa.

    F_t is in N; A is the bearing area of one row's joint in mm², and m the factor for the rows.

    >>> joint_pressure(2000, K_e=1.25, A=100, m=1)
    25.0
    """
    return F_t * K_e / (A * m)


@formula(tr("Safety against breaking"), "s = Q/(F_t·K_d + q·v² + F_f)", source=TEXTBOOK)
def breaking_safety(*, Q: float, F_t: float, K_d: float, q: float, v: float, F_f: float) -> float:
    """Return the safety factor against breaking.

    The breaking load Q and the other forces are in N, q in kg/m, and v in m/s.

    >>> breaking_safety(Q=60_000, F_t=1900, K_d=1, q=2, v=5, F_f=50)
    30.0
    """
    return Q / (F_t * K_d + q * v**2 + F_f)


@formula(
    tr("Pull allowed at the start"), "F_s = max(0; Q/[s] − F_f)", unit="N", source=TEXTBOOK, key="allowed_starting_pull"
)
def starting_pull(Q: float, allowed_s: float, F_f: float) -> float:
    """Return the pull in N that is allowed at the start.

    A start is too short to wear the joints, but it needs the safety against breaking of the slowest chain.

    >>> starting_pull(Q=35_000, allowed_s=7, F_f=50)
    4950.0
    """
    return max(0.0, Q / allowed_s - F_f)


@formula(tr("Link impacts, with a limit of 20"), "U = 2·N·z·n/(60·L_t)", unit="1/s", source=TEXTBOOK)
def impacts(N: float, z: float, n: float, L_t: float) -> float:
    """Return the impacts of a link in a second, on N sprockets, one of z teeth at n rpm, under L_t links.

    >>> impacts(2, z=25, n=720, L_t=120)
    10.0
    """
    return 2 * N * z * n / (60 * L_t)


@formula(
    tr("Rated power, the lower of that for wear and for strength"),
    "P_r = P_c·max(0; min([p]/p; (Q/[s] − q·v² − F_f)/(F_t·K_d)))",
    unit="kW",
    source=TEXTBOOK,
)
def rated_power(
    *,
    P_c: float,
    p: float,
    allowed_p: float,
    allowed_s: float,
    Q: float,
    F_t: float,
    K_d: float,
    q: float,
    v: float,
    F_f: float,
) -> float:
    """Return the rated power in kW: the lower of what wear and strength allow.

    P_c is in kW, the pressures are in MPa, and the rest is as for the safety against breaking.

    >>> loads = {"Q": 60_000, "F_t": 1900, "K_d": 1, "q": 2, "v": 5, "F_f": 50}
    >>> [rated_power(P_c=10, p=20, allowed_p=30, allowed_s=safety, **loads) for safety in (10, 30)]
    [15.0, 10.0]
    """
    return P_c * max(0.0, min(allowed_p / p, (Q / allowed_s - (q * v**2 + F_f)) / (F_t * K_d)))
