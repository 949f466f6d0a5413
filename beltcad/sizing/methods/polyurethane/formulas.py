"""Declare the formulas for polyurethane belts with steel cords."""

from beltcad.calculation.formula import STATICS, Quantity, formula
from beltcad.common.text import tr

MULCO = tr("Mulco, method for polyurethane belts")

TOOTH_FORCE = Quantity("specific_tooth_force", tr("Force on one tooth, for each cm of width"), "F_s", "N")
COUNTED_TEETH = Quantity("teeth_in_mesh", tr("Teeth in mesh that count on the limiting pulley"), "z_e")
CORDS = Quantity("allowed_tension", tr("Allowed tension of the cords"), "F_a", "N")


@formula(tr("Design pull"), "F_c = 1000·P_c/v", unit="N", source=STATICS)
def design_pull(P_c: float, v: float) -> float:
    """Return the design pull in N, from P_c in kW and v in m/s.

    >>> design_pull(10, 4)
    2500.0
    """
    return 1000 * P_c / v


@formula(tr("Width that the teeth need"), "b = 10·F_ci/(F_s·z_e)", unit="mm", source=MULCO)
def needed_width(F_ci: float, F_s: float, z_e: float) -> float:
    """Return the belt width in mm that the teeth need. F_ci is the limiting pulley's pull in N, and F_s is in N/cm.

    >>> round(needed_width(3000, 52.2, 12), 1)
    47.9
    """
    return 10 * F_ci / (F_s * z_e)


@formula(tr("Pull that the teeth carry"), "F_z = F_s·z_e·b/10", unit="N", source=MULCO)
def tooth_capacity(F_s: float, z_e: float, b: float) -> float:
    """Return the pull in N that the teeth carry, from F_s in N/cm and the width b in mm.

    >>> round(tooth_capacity(26.49, 12, 16))
    509
    """
    return F_s * z_e * b / 10


@formula(
    tr("Rated power, the lower of that of the teeth and the cords"),
    "P_r = min(F_z{·P/P_i}; F_a/k)·v/1000",
    unit="kW",
    source=MULCO,
)
def rated_power(F_z: float, F_a: float, k: float, v: float, P: float = 1, P_i: float = 1) -> float:
    """Return the rated power in kW: the lower of what the teeth and the cords carry.

    The cords carry k times the pull. The limiting pulley may take only P_i of the power P.

    >>> rated_power(F_z=3000, F_a=6000, k=1.5, v=2), rated_power(F_z=3000, F_a=3000, k=1.5, v=2)
    (6.0, 4.0)
    """
    return min(F_z * P / P_i, F_a / k) * v / 1000


@formula(tr("Static tension of one span"), "T = k_T·F_c", unit="N", source=MULCO, key="tension")
def static_tension(k_T: float, F_c: float) -> float:
    """Return the static tension of one span in N, as a share of the greatest pull in N.

    >>> static_tension(1, 3000)
    3000.0
    """
    return k_T * F_c
