"""The order of the drives that fit. The smallest key comes first."""

import bisect
import heapq
import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

from beltcad.calculation.check import ROUNDING, SAME_LENGTH, Check, reaches
from beltcad.calculation.rule import Ranking, Rule, rule_of
from beltcad.catalog.groups import BY_WORD
from beltcad.parts.strength.fixing import min_bore
from beltcad.parts.strength.load import torque_of
from beltcad.sizing.checks.motor import load_to_aim_at, load_to_warn_at
from beltcad.sizing.checks.request_limits import NEAR_WISH, speed_error
from beltcad.sizing.cost import UNPRICED
from beltcad.sizing.drive import Drive
from beltcad.sizing.family import Candidate, Family
from beltcad.sizing.kind import Strands
from beltcad.sizing.layout import footprint
from beltcad.sizing.problem import Problem
from beltcad.sizing.search.candidates import meets_wish, off_wish
from beltcad.sizing.suited_kind import suited_kind

Ranked = TypeVar("Ranked")

RECOMMENDED = "recommended"
_SHAFT_END = 3  # times the minimum diameter of the driver's shaft
_OVERLOAD_STEP = 0.5  # as a share of the permitted load; drives within one step count as alike
_SPECIAL_MOTOR = 2
_HANDY_AREA = 250_000  # mm²; a larger drive counts as dearer, or one long belt on huge pulleys would often lead
_AREA_POWER = 0.2  # twice the area counts as 15 % of the cost
_OVERSIZED_CHAIN = 4  # a safety factor
_CHORDS = 0.975  # a chain's chords and its sag make its length differ by less than this from a belt's
_WITHIN_A_FAMILY = (Ranking.WARNING, Ranking.SPECIAL_MOTOR)
_BETWEEN_FAMILIES = (*_WITHIN_A_FAMILY, Ranking.OF_THE_FAMILY, Ranking.ASKED_FOR)


class SortKey(NamedTuple):
    """Each field starts at its smallest, and can only rise as more is worked out."""

    misfit: bool = False  # the driver cannot take the shaft of the assumed motor
    far: float = 0  # from the wished center distance, unless it is met
    off_stock: bool = False  # the belt's length
    motor: int = 0  # 0 if a standard one serves, 1 if it does once new belts are run in, and else _SPECIAL_MOTOR
    hazards: int = 0  # kinds of warning about safety
    unsuited: bool = False  # another kind of drive suits the duty
    excused_motor: int = 0  # that figure, for V-belts that must lead because the machine can jam
    unlisted: int = 0  # working wheels that no catalogue has
    overload: int = 0  # of the motor, by steps
    extra_strands: int = 0
    warnings: int = 0
    special: int = 0  # wheels that are not of stock sizes, or 1 for any size that the method does not prefer
    discouraged: bool = False
    asked_for: float = -math.inf
    cost: float = 0  # weighted, if the drive is large
    bulk: float = 0


class Found(NamedTuple):
    """A found drive is one that passes, with its place among those of its family."""

    key: SortKey
    candidate: Candidate
    drive: Drive


def _center(candidate: Candidate) -> float:
    wished = isinstance(candidate.family.problem.request.center, float)
    return off_wish(candidate) if wished else candidate.layout.center


_ORDERS: dict[str, Callable[[Candidate], float]] = {
    "safety": lambda candidate: -candidate.rating.safety,
    "center": _center,
    "ratio": lambda candidate: round(speed_error(candidate.layout.wheels), 6),
    "width": lambda candidate: candidate.rating.strands.width,
    # Shaft load falls as the belt's speed rises; across families the true figure is used.
    "shaft_load": lambda candidate: -candidate.layout.wheels.speed,
}


def _recommends(problem: Problem) -> bool:
    return problem.request.rank == RECOMMENDED


def _prefers_stock(problem: Problem) -> bool:
    return problem.ranks_by_cost and _recommends(problem)


@lru_cache(maxsize=8)
def _shaft_end(problem: Problem) -> float:
    """Were hubs and a guard not counted in a drive's depth, one belt on huge pulleys would be the most compact."""
    duty = problem.duty
    if not (_recommends(problem) and duty and duty.rpm):
        return 0
    return _SHAFT_END * min_bore(torque_of(problem.power, duty.rpm))


def _weight_of(area: float) -> float:
    return math.pow(max(area / _HANDY_AREA, 1), _AREA_POWER)


def _overload(permitted: float, lasting: float) -> tuple[int, int]:
    """Return the `motor` and the `overload` of a key, as far as the load under belts that are run in decides them."""
    if reaches(permitted, lasting):
        return 0, 0
    return _SPECIAL_MOTOR, math.ceil((lasting / permitted - 1) / _OVERLOAD_STEP)


def of_tier(family: Family, preferred: bool) -> SortKey:
    """Return the best key that a drive could have on the preferred sizes, or on the others."""
    problem = family.problem
    unsized = sum(not spec.sized for spec in problem.specs if spec.works)
    special = unsized if _recommends(problem) and not family.wheel_source.has_stock else int(not preferred)
    unlisted = max(family.wheel_source.unlisted, not preferred) if _prefers_stock(problem) else 0
    return SortKey(unlisted=unlisted, warnings=_recommends(problem) and bool(special), special=special)


def of_sizes(key: SortKey, family: Family) -> Callable[[Sequence[float], Strands], SortKey]:
    """Return a function for the best key of any drive on some sizes, whose belt is no narrower than some strands."""
    problem, kind, specs, shaft_end = family.problem, family.kind, family.problem.specs, _shaft_end(family.problem)
    duty, permitted = problem.duty if _recommends(problem) else None, load_to_aim_at(specs[problem.driver])
    fixed = [(index, spec.center) for index, spec in enumerate(specs) if not spec.moves]
    center_bound, tension_bound = _center_lower_bound(family), family.method.tension_lower_bound
    pull_times_diameter = 6e7 * problem.power / (math.pi * duty.rpm) if duty and duty.rpm else 0
    cost_of, shortest = family.cost if problem.ranks_by_cost else None, _length_lower_bound(family)

    def best_key(sizes: Sequence[float], strands: Strands) -> SortKey:
        diameters = list(map(kind.pitch_diameter, specs, sizes))
        if problem.placed:
            area, sine = footprint([(center, diameters[index]) for index, center in fixed]), 0.0
            length = shortest
        else:
            small, large = diameters if diameters[0] < diameters[1] else diameters[::-1]
            center = max(touching := (small + large) / 2, center_bound(diameters))
            area = (center + touching) * large
            sine = math.sqrt(1 - ((large - small) / 2 / center) ** 2)  # of half the smaller wrap
            length = max(shortest, 2 * center + math.pi * touching)
        motor = overload = extra = 0
        if duty:
            pull = pull_times_diameter / (diameters[problem.driver] + kind.speed_offset)  # a chain's is a little more
            load = max(pull, 2 * tension_bound(pull) * sine)
            (motor, overload), extra = _overload(permitted, load), kind.extra_strands(strands)
        bulk = area * (strands.width + shaft_end) * (1 - ROUNDING)
        cost = cost_of(diameters, length, strands) * (1 - ROUNDING) if cost_of else 0
        if duty and area > _HANDY_AREA:
            cost *= _weight_of(area)
        leading = False, 0, False, motor, 0, False, 0
        return SortKey(*leading, key.unlisted, overload, extra, key.warnings, key.special, False, -math.inf, cost, bulk)

    return best_key


def _length_lower_bound(family: Family) -> float:
    """A closed belt runs at least from the fixed shafts that are furthest apart and back."""
    fixed = [spec.center for spec in family.problem.specs if not spec.moves and not spec.on_back]
    if family.problem.open_ended:
        return 0
    across = max((abs(center - fixed[0]) for center in fixed), default=0)
    return max(2 * across, family.lengths.millimetres(family.lengths.first[0]) * (not family.lengths.others_tried))


def _center_lower_bound(family: Family) -> Callable[[Sequence[float]], float]:
    """A drive on closer centers fails the user's limit, misses the wish and so ranks behind anyway, or is not tried."""
    center, lengths, step = family.problem.request.center, family.lengths.first, family.lengths.step

    def of_usual_lengths(diameters: Sequence[float]) -> float:
        """No belt is tried that is shorter than the last one under the usual centers."""
        wrapped, difference = math.pi * sum(diameters) / 2, (diameters[1] - diameters[0]) / 2
        usual = 2 * family.method.usual_centers(diameters)[0] + wrapped
        shortest = lengths[max(0, bisect.bisect(lengths, _CHORDS * usual / step) - 1)] * step
        return (_CHORDS * min(shortest, usual) - wrapped - 2.3 * difference**2 / sum(diameters)) / 2

    if isinstance(center, tuple):
        return lambda diameters: center[0] - SAME_LENGTH
    if isinstance(center, float):
        return lambda diameters: center * (1 - NEAR_WISH)
    return (lambda diameters: 0) if family.problem.any_sized else of_usual_lengths


def _order_of(problem: Problem) -> str:
    """With nothing to carry, what is recommended is the nearest to what was asked."""
    request = problem.request
    if problem.duty or not _recommends(problem):
        return request.rank
    if not problem.any_sized:
        return "ratio"
    return "center" if isinstance(request.center, float) else request.rank


def when_rated(key: SortKey, candidate: Candidate) -> SortKey:
    """Return the key with what the layout and its rating add."""
    family, strands = candidate.family, candidate.rating.strands
    problem = family.problem
    order = _ORDERS.get(_order_of(problem))
    off, area = off_wish(candidate), candidate.footprint
    return SortKey(
        far=0 if off <= NEAR_WISH else off,
        off_stock=not (problem.open_ended or family.lengths.in_stock(candidate.layout.length)),
        motor=key.motor,
        overload=key.overload,
        unlisted=key.unlisted,
        warnings=key.warnings,
        special=key.special,
        extra_strands=family.kind.extra_strands(strands) if _recommends(problem) else 0,
        discouraged=candidate.rating.discouraged,
        asked_for=order(candidate) if order else -math.inf,
        cost=candidate.cost * (_weight_of(area) if _recommends(problem) else 1) if problem.ranks_by_cost else 0,
        bulk=area * (strands.width + _shaft_end(problem)),
    )


def with_forces(key: SortKey, candidate: Candidate) -> SortKey:
    """Return the key with the load on the motor, and the wheels that no catalogue has."""
    problem, forces = candidate.family.problem, candidate.forces
    if not (_recommends(problem) and forces):
        return key
    lasting = forces.load(problem.driver, new_belts=False)
    driver, working = problem.specs[problem.driver], candidate.layout.wheels.working
    (motor, overload), unlisted = _overload(load_to_aim_at(driver), lasting), key.unlisted
    if not motor and forces.tension.new_belt != 1:
        motor = int(not reaches(load_to_warn_at(driver), forces.load(problem.driver)))
    if unlisted < len(working):
        unlisted = max(unlisted, sum([candidate.stock(wheel) is None for wheel in working]))
    return key._replace(motor=motor, unlisted=unlisted, overload=overload)


def _objections(checks: Iterable[Check]) -> list[Rule]:
    """Return the rule of each warning, and of what the duty asks for and we cannot check."""
    faults = [(check.status, rule_of(check)) for check in checks if check.status != "pass"]
    return [rule for status, rule in faults if status == "warn" or rule.ranking is Ranking.ASKED_FOR]


def _kinds(objections: Iterable[Rule], counted: Sequence[Ranking]) -> int:
    return len({rule for rule in objections if rule.ranking in counted})


def with_checks(key: SortKey, problem: Problem, checks: Sequence[Check]) -> SortKey:
    """Return the key with the warnings among some checks."""
    if not (objections := _objections(checks)):
        return key
    misfit = any(rule.ranking is Ranking.MISFIT for rule in objections)
    if not _recommends(problem):
        return key._replace(misfit=misfit)
    special = max(key.special, sum(rule.ranking is Ranking.SPECIAL_WHEEL for rule in objections))
    hazards = _kinds([rule for rule in objections if rule.of_safety], _WITHIN_A_FAMILY)
    warnings = bool(special) + _kinds(objections, _WITHIN_A_FAMILY)
    motor = _SPECIAL_MOTOR if any(rule.ranking is Ranking.SPECIAL_MOTOR for rule in objections) else key.motor
    return key._replace(misfit=misfit, motor=motor, hazards=hazards, special=special, warnings=warnings)


class Rank(NamedTuple):
    """A rank says where a drive stands among those of all families."""

    misfit: bool
    misses_wish: bool  # for a center distance
    unusual: bool  # its sizes or its length are not among the usual ones
    key: SortKey
    weakness: float
    family: int  # its place in the order of listing, which settles ties


def _is_foreign_chain(family: Family) -> bool:
    """North American shops stock ANSI chains."""
    is_chain = family.kind.drive_kind == "chain"
    return is_chain and family.problem.request.is_american and not BY_WORD["ansi chain"].holds(family.kind.family)


def across_families(found: Found, family: int, unusual: bool = False) -> Rank:
    """Return the rank of a drive whose family has that place in the list."""
    key, candidate, drive = found
    overall = SortKey(far=round(key.far, 2), off_stock=key.off_stock, asked_for=key.asked_for, bulk=key.bulk)
    if drive.request.rank == "shaft_load":
        overall = overall._replace(asked_for=drive.shaft_load or 0)
    elif drive.request.rank == "cost":
        overall = overall._replace(asked_for=key.cost)
    elif _recommends(candidate.family.problem):
        objections, suited = _objections(drive.checks), suited_kind(candidate.family.problem.request)
        # Nobody orders a chain several sizes too large for the sake of its sprockets' longer hubs.
        oversized = drive.kind == "chain" and _OVERSIZED_CHAIN < candidate.rating.safety < math.inf
        overall = key._replace(
            far=overall.far,
            hazards=oversized + _kinds([rule for rule in objections if rule.of_safety], _BETWEEN_FAMILIES),
            unsuited=(suited is not None and suited.kind != drive.kind) or _is_foreign_chain(candidate.family),
            warnings=bool(key.special) + _kinds(objections, _BETWEEN_FAMILIES),
        )
        # Reinforced bearings can be ordered for a motor, but nothing makes a toothed belt slip.
        if suited and suited.of_safety and not overall.unsuited:
            overall = overall._replace(motor=0, excused_motor=key.motor)
    return Rank(key.misfit, not meets_wish(candidate), unusual, overall, -candidate.rating.safety, family)


def in_order(ranked: Iterable[tuple[Rank, Ranked]]) -> list[Ranked]:
    """If any drive fits the motor, or meets the wish for a center distance, those that do not are dropped."""
    ordered = sorted(ranked, key=lambda pair: pair[0])
    kept = [pair for pair in ordered if pair[0][:2] == ordered[0][0][:2]]
    alike = itertools.groupby(kept, key=lambda pair: (pair[0].unusual, pair[0].key._replace(cost=0, bulk=0)))
    return [each for _, pairs in alike for _, each in _with_unpriced(list(pairs))]


def _with_unpriced(pairs: list[tuple[Rank, Ranked]]) -> Iterable[tuple[Rank, Ranked]]:
    """A chain has no price, so between a chain and a belt that rank alike so far, the more compact goes first."""
    priced, unpriced = ([pair for pair in pairs if (pair[0].key.cost == UNPRICED) == lacks] for lacks in (False, True))
    return heapq.merge(priced, unpriced, key=lambda pair: pair[0].key.bulk)
