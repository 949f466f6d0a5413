"""The inertia that the motor sees, the torque that speeds it up, and the stiffness and natural frequency of a belt."""

import math
from collections.abc import Sequence

from beltcad.calculation.formula import Quantity, Result, formula
from beltcad.catalog.profiles import Profile
from beltcad.catalog.tables import table
from beltcad.common.text import tr
from beltcad.parts.belts import Belt
from beltcad.sizing.drive import Drive, DrivePulley
from beltcad.sizing.request import Request

DYNAMICS = tr("dynamics")
INERTIA_ROUNDS = 12  # in which the wheels and the peak that their inertia gives must come to agree
LONGER_RAMP = tr("the peak includes the inertia of the wheels themselves, and a longer ramp_time lowers it")
TOO_HEAVY = tr("the belt cannot speed up its own wheels within the ramp_time")
_STIFFNESSES = "gates/widths.csv"  # those of other tables are for open belts, whose cords are stronger
_BELT_STIFFNESS = Quantity("belt_stiffness", tr("Force for unit strain of the belt"), "C", "N")


@formula(tr("Inertia of the load, at the driver"), "J_r = J_L/i²", unit="kg·m²", source=DYNAMICS)
def reflected_inertia(J_L: float, i: float) -> float:
    """Return an inertia in kg·m² as it is felt by a shaft that turns i times as fast.

    >>> round(reflected_inertia(9e-4, i=3), 9)
    0.0001
    """
    return J_L / i**2


@formula(tr("Accelerating torque"), "M_a = J·π·n/(30·t)", unit="N·m", source=DYNAMICS)
def accelerating_torque(J: float, n: float, t: float) -> float:
    """Return the torque in N·m that takes J in kg·m² evenly from rest to n rpm in t seconds.

    >>> round(accelerating_torque(1.3e-4, n=3000, t=0.05), 3)
    0.817
    """
    return J * math.pi * n / (30 * t)


@formula(tr("Stiffness of the drive, at the driver"), "k = d²·C·(1/L₁ + 1/L₂)/4000", unit="N·m/rad", source=DYNAMICS)
def torsional_stiffness(d: float, C: float, L1: float, L2: float) -> float:
    """Return the stiffness in N·m/rad of a driver of d mm on two taut spans in mm. C is the belt's EA, in N.

    The teeth's own give is left out, so the true figure is lower.

    >>> round(torsional_stiffness(d=19.099, C=73_400, L1=148.8, L2=148.8), 1)
    90.0
    """
    return d**2 * C * (1 / L1 + 1 / L2) / 4000


@formula(tr("Natural frequency, motor free"), "f₀ = √(k·(1/J₁ + 1/J₂))/(2·π)", unit="Hz", source=DYNAMICS)
def natural_frequency(k: float, J1: float, J2: float) -> float:
    """Return the frequency in Hz at which two inertias in kg·m² swing against each other on k in N·m/rad.

    >>> round(natural_frequency(90, J1=3e-5, J2=1e-4))
    314
    """
    return math.sqrt(k * (1 / J1 + 1 / J2)) / math.tau


@formula(tr("Natural frequency, motor held"), "f_h = √(k/J₂)/(2·π)", unit="Hz", source=DYNAMICS)
def held_frequency(k: float, J2: float) -> float:
    """Return the frequency in Hz at which an inertia in kg·m² swings on k in N·m/rad while the motor stands still.

    >>> round(held_frequency(90, J2=1e-4))
    151
    """
    return math.sqrt(k / J2) / math.tau


def stiffness(drive: Drive) -> float | None:
    """Return the stiffness of a drive at its driver in N·m/rad, or None if it is not known."""
    lines = stiffness_lines(drive.belt, drive.pulleys, drive.request)
    return float(lines[-1]) if lines else None


def stiffness_lines(belt: Belt, pulleys: Sequence[DrivePulley], request: Request) -> list[Result]:
    """Return the belt's own stiffness and that of the drive; nothing if they are not known.

    The formula is for one driven wheel, and for spans that no sprung idler lets give.
    """
    profile, roles = getattr(belt, "profile", None), [pulley.role for pulley in pulleys]
    if not isinstance(profile, Profile) or profile.file or roles.count("driven") != 1:
        return []
    rows = [row for row in table(_STIFFNESSES).where("family", profile.name) if row["width"] == belt.width]
    if not (rows and rows[0].text("stiffness")) or request.tensioning == "automatic":
        return []
    driver, driven = roles.index("driver"), roles.index("driven")
    own = _BELT_STIFFNESS.read(rows[0]["stiffness"], rows[0].source, b=belt.width)
    free = _free_length(belt, driver, driven), _free_length(belt, driven, driver)
    return [own, torsional_stiffness(pulleys[driver].pitch_diameter, own, *free)]


def _free_length(belt: Belt, start: int, end: int) -> float:
    """Return the length of belt in mm from one wheel to another, which takes in its wraps on the idlers between."""
    path, count = belt.path, len(belt.path.wheels)
    places = [(start + step) % count for step in range((end - start) % count)]
    return sum(path.spans[index] for index in places) + sum(path.arcs[index].length for index in places[1:])
