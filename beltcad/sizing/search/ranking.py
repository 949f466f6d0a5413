"""The order of the drives that fit. The least standing comes first."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from beltcad.calculation.check import Check, reaches
from beltcad.parts.strength.fixing import min_bore
from beltcad.parts.strength.load import torque_of
from beltcad.sizing.checks.motor import load_to_aim_at
from beltcad.sizing.checks.request_limits import speed_error
from beltcad.sizing.drive import Drive
from beltcad.sizing.layout import WheelSet
from beltcad.sizing.method import Method
from beltcad.sizing.search.candidates import Candidate
from beltcad.sizing.statics.spans import effective_pull

Ranked = TypeVar("Ranked")

RECOMMENDED = "recommended"
_SHAFT_END = 3  # times the least diameter of the driver's shaft
_OVERLOAD_STEP = 0.5  # as a share of the permitted load; drives within one step count as alike
# These have their own place in the order.
_RANKED_APART = frozenset({"motor_bore", "motor_load", "stock_pulley", "stock_length"})
# No other wheels or length of the same family would be rid of these.
_OF_THE_FAMILY = frozenset(
    {"input", "assumed", "unverified", "edition", "groove", "construction", "temperature", "antistatic", "two_stages"}
    | {
        "shaft",
        "key",
        "set_screw",
        "bush",
        "chain_slope",
        "idler_side",
        "tensioner",
        "center_wish",
        "unbranded",
        "lubrication",
        "two_sprockets",
        "high_peak",
        "starting_slack",
        "wheel_material",
        "flat_idler",
        "idler_count",
    }
)


class Standing(NamedTuple):
    """Each field starts at its least, and can only rise as more is worked out."""

    misfit: bool = False  # the driver cannot take the shaft of the assumed motor
    far: float = 0  # from the wished center distance, unless it is met
    off_stock: bool = False  # the belt's length
    overload: int = 0  # of the motor
    warnings: int = 0
    special: int = 0  # wheels that are not of stock sizes, or 1 for any size that the method does not prefer
    extra_strands: int = 0
    discouraged: bool = False
    asked_for: float = -math.inf
    bulk: float = 0


class Choice(NamedTuple):
    standing: Standing
    candidate: Candidate
    drive: Drive


def _center(candidate: Candidate) -> float:
    return candidate.off_wish if isinstance(candidate.method.request.center, float) else candidate.layout.center


_ORDERS: dict[str, Callable[[Candidate], float]] = {
    "safety": lambda candidate: -candidate.rating.safety,
    "center": _center,
    "ratio": lambda candidate: round(speed_error(candidate.layout.wheels), 6),
    "width": lambda candidate: candidate.rating.strands.width,
    # Shaft load falls as the belt's speed rises; across families the true figure is used.
    "shaft_load": lambda candidate: -candidate.method.speed(candidate.layout.wheels),
}


def _recommends(method: Method) -> bool:
    return method.request.rank == RECOMMENDED


def _depth(method: Method, width: float) -> float:
    """Along the shafts. Were hubs and a guard not counted, one belt on huge pulleys would be the most compact."""
    duty = method.duty
    if not (_recommends(method) and duty and duty.rpm):
        return width
    return width + _SHAFT_END * min_bore(torque_of(method.power, duty.rpm))


def _overload(method: Method, lasting: float, with_new_belts: float) -> int:
    """0 if the motor takes the load, 1 if it does once the belts are run in, and then by steps."""
    permitted = load_to_aim_at(method.stations[method.driver])
    if reaches(permitted, lasting):
        return int(not reaches(permitted, with_new_belts))
    return 1 + math.ceil((lasting / permitted - 1) / _OVERLOAD_STEP)


def of_tier(method: Method, preferred: bool) -> Standing:
    unsized = sum(not station.sized for station in method.stations if station.works)
    special = unsized if _recommends(method) and not method.has_stock_wheels else int(not preferred)
    return Standing(warnings=_recommends(method) and bool(special), special=special)


def of_wheels(standing: Standing, method: Method, wheels: WheelSet) -> Standing:
    """The best that any belt on these wheels could reach: that of two wheels that touch."""
    if len(wheels) > 2:
        return standing
    small, large = sorted(wheels.pitch_diameters)
    if not method.placed:
        standing = standing._replace(bulk=(small + large) * large * _depth(method, method.given_strands().width))
    if not (_recommends(method) and method.duty):
        return standing
    pull = effective_pull(method.power, method.speed(wheels))
    load = max(pull, 4 * method.tension_lower_bound(pull) * math.sqrt(small * large) / (small + large))
    return standing._replace(overload=_overload(method, load, load))


def _order_of(method: Method) -> str:
    """With nothing to carry, what is recommended is the nearest to what was asked."""
    request = method.request
    if method.duty or not _recommends(method):
        return request.rank
    if not method.any_sized:
        return "ratio"
    return "center" if isinstance(request.center, float) else request.rank


def when_rated(standing: Standing, candidate: Candidate) -> Standing:
    method = candidate.method
    order = _ORDERS.get(_order_of(method))
    return standing._replace(
        off_stock=candidate.off_stock,
        far=0 if candidate.meets_wish else candidate.off_wish,
        extra_strands=method.extra_strands(candidate.rating.strands) if _recommends(method) else 0,
        discouraged=candidate.rating.discouraged,
        asked_for=order(candidate) if order else -math.inf,
        bulk=candidate.footprint * _depth(method, candidate.rating.strands.width),
    )


def with_forces(standing: Standing, candidate: Candidate) -> Standing:
    method = candidate.method
    if not _recommends(method) or (forces := candidate.forces) is None:
        return standing
    return standing._replace(overload=_overload(method, forces.load(method.driver, False), forces.load(method.driver)))


def _warnings(checks: Iterable[Check], left_out: frozenset[str]) -> int:
    """Each kind counts once. What the duty asks for, and we cannot check, counts too."""
    asked = ("temperature", "antistatic")
    keys = {check.key for check in checks if check.status == "warn" or (check.message and check.key in asked)}
    return len(keys - left_out)


def with_checks(standing: Standing, method: Method, checks: Sequence[Check]) -> Standing:
    standing = standing._replace(misfit=any(check.key == "motor_bore" and check.status != "pass" for check in checks))
    if not _recommends(method):
        return standing
    special = max(standing.special, sum(check.key == "stock_pulley" for check in checks))
    return standing._replace(
        special=special, warnings=bool(special) + _warnings(checks, _RANKED_APART | _OF_THE_FAMILY)
    )


class Rank(NamedTuple):
    """Where a drive stands among those of all families."""

    misfit: bool
    misses_wish: bool  # for a center distance
    standing: Standing
    weakness: float
    family: int  # its place in the order of listing, which settles ties


def across_families(choice: Choice, family: int) -> Rank:
    standing, candidate, drive = choice
    overall = Standing(
        far=round(standing.far, 2), off_stock=standing.off_stock, asked_for=standing.asked_for, bulk=standing.bulk
    )
    if drive.request.rank == "shaft_load":
        overall = overall._replace(asked_for=drive.shaft_load or 0)
    elif _recommends(candidate.method):
        warnings = bool(standing.special) + _warnings(drive.checks, _RANKED_APART)
        overall = standing._replace(far=overall.far, warnings=warnings)
    return Rank(standing.misfit, not candidate.meets_wish, overall, -candidate.rating.safety, family)


def in_order(ranked: Iterable[tuple[Rank, Ranked]]) -> list[Ranked]:
    """If any drive fits the motor, or meets the wish for a center distance, those that do not are dropped."""
    ordered = sorted(ranked, key=lambda pair: pair[0])
    return [each for rank, each in ordered if (rank.misfit, rank.misses_wish) == ordered[0][0][:2]]
