"""Says why no drive fits: the obstacle, and the nearest miss."""

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from beltcad.calculation import rules
from beltcad.calculation.check import ROUNDING, failed, reaches
from beltcad.common.amounts import Length
from beltcad.common.errors import BeltcadError, BeltTooShort, NoDriveFits
from beltcad.common.text import GIVEN, joined, tr
from beltcad.sizing.checks import stages
from beltcad.sizing.drive import Drive
from beltcad.sizing.duty import DRIVEN_LOAD_KEYS
from beltcad.sizing.dynamics import LONGER_RAMP
from beltcad.sizing.family import Candidate, Family
from beltcad.sizing.method import Unrated
from beltcad.sizing.problem import Problem
from beltcad.sizing.search import pipeline, wheel_sets
from beltcad.sizing.search.candidates import batches
from beltcad.sizing.search.rejections import METHOD, Miss, Rejections, excess, nearest_of, overload
from beltcad.sizing.search.wheel_sets import Sizes

# Which failing drive is an answer: a fully pinned one; also one from a file whose belt meets the duty and the user's
# limits, since that file may have passed before the whole drive was checked; or the nearest miss of any kind.
Failing = Literal["pinned", "stored", "any"]

_AS_THE_USER_WRITES = {rules.MOTOR_LOAD.key: rules.MAX_SHAFT_LOAD.key}  # only the user's own figure fails a motor
_LOADS = ("starting_torque", "power", "torque", *DRIVEN_LOAD_KEYS)
_SPARE_WHEELS = 400  # are laid out in the hope of a nearer miss, beyond the likeliest set of each family
_OUTSIDE_THE_TABLES = 0.0  # as a bound on the safety factor


class _Trial(NamedTuple):
    distance: tuple[float, ...]  # no miss on these wheels is nearer
    reserve: float  # among equals, the strongest wheels need the narrowest belt
    order: int
    family: Family
    sizes: Sizes
    bound: float  # on the safety factor


def verdict(families: list[Family], rejections: Rejections, failing: Failing) -> Drive:
    """Return a drive with its failures, if `failing` allows it. Otherwise raise the reason."""
    problem = families[0].problem
    wheels_pinned = len(families) == 1 and len(wheel_sets.tiers(families[0])) == 1
    if rejections.part_errors and not rejections.misses:
        # A part that cannot be made is nearly always too small, so the largest is the nearest miss.
        raise _refusal([max(rejections.part_errors, key=lambda each: each.diameter).error], wheels_pinned)
    # An unusual drive that fails explains no better than a usual one that failed at an earlier step.
    nearest = nearest_of(rejections.misses) if rejections.misses else _nearest_miss(families)
    if not isinstance(nearest, Miss):
        if not rejections.unusual:
            error = _refusal(nearest, wheels_pinned)
            raise _with_advice(error, problem) if isinstance(error, NoDriveFits) else error
        nearest = nearest_of(rejections.unusual)
    within_limits = not nearest.candidate.failures and all(failure.source != GIVEN for failure in nearest.failures)
    if failing == "any" or (failing == "stored" and within_limits) or (wheels_pinned and _belt_pinned(families[0])):
        return pipeline.drive_of(nearest.candidate)
    if rejections.misses:
        nearest = nearest_of([*rejections.misses, *rejections.unusual])
    raise _with_advice(_explained(nearest), problem)


def _belt_pinned(family: Family) -> bool:
    problem, request = family.problem, family.problem.request
    strength_pinned = not problem.duty or not family.kind.strength_option or request.width or request.count
    return bool(strength_pinned) and (len(family.lengths.first) == 1 or problem.placed)


def _explained(miss: Miss) -> NoDriveFits:
    family, layout, rating = miss.candidate.family, miss.candidate.layout, miss.candidate.rating
    keys = [_AS_THE_USER_WRITES.get(key, key) for key in dict.fromkeys(miss.obstacles) if key != METHOD]
    obstacles = [tr("the obstacle is {limit}", limit=", ".join(keys))] if keys else []
    if METHOD in miss.obstacles and rating.safety >= 1:
        obstacles = [tr("the obstacle is a limit of the method")]
    elif METHOD in miss.obstacles:
        obstacles.append(rating.obstacle or tr("the load is more than these belts or chains can carry"))
    sizes = (
        str(wheel.teeth) if wheel.teeth else tr("{size.bare:g}", size=Length(wheel.teeth_or_diameter))
        for wheel in layout.wheels
    )
    shown = tr(
        "{name} {wheels}, L = {length:g}, b = {width:.4g}",
        name=family.name,
        wheels=joined("/", sizes),
        length=Length(layout.length),
        width=Length(rating.strands.width),
    )
    explanation = tr(
        "no drive fits: {obstacle}. The nearest miss is {miss}: {reasons}",
        obstacle=joined("; ", obstacles),
        miss=shown,
        reasons=joined("; ", (failure.message for failure in miss.failures if failure.message)),
    )
    too_weak = METHOD in miss.obstacles and rating.safety < 1
    return NoDriveFits(explanation).about(*keys).suspecting(*_LOADS * too_weak)


def _with_advice(refusal: BeltcadError, problem: Problem) -> BeltcadError:
    speeds = [spec.wanted_rpm for spec in problem.specs if spec.wanted_rpm]
    ratio = max(speeds, default=1) / min(speeds, default=1)
    advice = [stages.too_steep(ratio)] if ratio > stages.MAX_RATIO else []
    if any(spec.bought and not spec.sized for spec in problem.specs):
        advice.append(tr("only catalogue wheels were tried, so a drive with made wheels may still fit"))
    if problem.duty and problem.duty.ramp_time:
        advice.append(LONGER_RAMP)
    if not advice:
        return refusal
    advised = NoDriveFits(joined("; ", [refusal.message, *advice])).about(*refusal.keys, wheels=refusal.wheels)
    return advised.suspecting(*(("driven_rpm", "ratio") if ratio > stages.MAX_RATIO else refusal.suspects))


def _says_least(error: BeltcadError) -> tuple[bool, bool, float]:
    """Wheels that lack only wrap came furthest. A table's range, or a short belt, is what any unsuitable family has."""
    lacking = error.lacking if isinstance(error, BeltTooShort) else 0.0
    return rules.WRAP.key not in error.keys, isinstance(error, Unrated), lacking


def _refusal(errors: Sequence[BeltcadError], wheels_pinned: bool) -> BeltcadError:
    error = min(errors, key=_says_least)
    if wheels_pinned and not isinstance(error, Unrated):
        return error
    return NoDriveFits(joined(": ", [tr("no drive fits"), error.message])).about(*error.keys, wheels=error.wheels)


def _nearest_miss(families: list[Family]) -> Miss | list[BeltcadError]:
    """Return the nearest miss on the usual sizes; or, if none can be placed and rated, the reasons."""
    nearest, errors, spare = None, [], _SPARE_WHEELS
    laid_out: Counter[Family] = Counter()
    for trial in sorted(_trials(families)):
        if nearest and trial.distance > nearest[0]:
            break
        laid_out[trial.family] += 1
        if laid_out[trial.family] > 1 and (spare := spare - len(trial.sizes)) < 0:
            continue
        wheels = trial.family.kind.wheel_set(trial.sizes)
        for outcome in next(batches(trial.family, wheels, pipeline.wheel_checks(trial.family, wheels))):
            if isinstance(outcome, BeltcadError):
                errors.append((trial, outcome))
            elif trial.bound == _OUTSIDE_THE_TABLES and not trial.family.problem.any_sized:
                continue  # a formula that gives nothing at this speed is as good as no table
            elif not (nearest and Miss(outcome, outcome.failures).distance > nearest[0]):
                miss = _with_later_failures(outcome)
                if miss.failures and (not nearest or (miss.distance, trial.order) < nearest[:2]):
                    nearest = miss.distance, trial.order, miss
    return nearest[2] if nearest else _reasons(families, errors, bool(laid_out))


def _with_later_failures(rated: Candidate) -> Miss:
    """A limit of the user's is named as the obstacle only together with whatever else would fail."""
    miss = Miss(rated, rated.failures)
    if METHOD in miss.obstacles:
        return miss
    return Miss(rated, pipeline.with_checks(pipeline.with_forces(rated)).failures)


def _reasons(families: list[Family], errors: list[tuple[_Trial, BeltcadError]], any_wheels: bool) -> list[BeltcadError]:
    """A belt that no table rates for these wheels explains nothing by being too short for them."""
    problem = families[0].problem
    errors = sorted(errors, key=lambda each: _girth(each[0]))  # what stops the smallest wheels is the nearest miss
    rated = [error for trial, error in errors if trial.bound != _OUTSIDE_THE_TABLES]
    unrated = [error for _, error in errors if isinstance(error, Unrated)]
    if rated or (unrated and (len(families) == 1 or problem.any_sized)):
        return rated or [*unrated]
    if problem.any_sized and errors:
        return [error for _, error in errors]
    if not any_wheels:
        return [Unrated(tr("there are no wheels for these belts or chains")).about("type")]
    fastest = max(spec.wanted_rpm or 0 for spec in problem.specs)
    too_fast = tr("no rating table of these belts or chains covers a wheel at {rpm:.5g} rpm", rpm=fastest)
    return [Unrated(too_fast).about("rpm")]


def _girth(trial: _Trial) -> float:
    return sum(map(trial.family.kind.pitch_diameter, trial.family.problem.specs, trial.sizes))


def _trials(families: list[Family]) -> Iterator[_Trial]:
    order = itertools.count()
    for family in families:
        tiers, limit = wheel_sets.tiers(family), family.problem.request.max_width
        for sizes in dict.fromkeys(sizes for tier in tiers for sizes in wheel_sets.nearest_sets(family, tier)):
            failures = failed(pipeline.wheel_checks(family, family.kind.wheel_set(sizes)))
            bound, excesses = wheel_sets.safety_upper_bound(family, sizes), list(map(excess, failures))
            if too_weak := not reaches(bound, 1):
                excesses.append(overload(bound + ROUNDING))
            elif limit and not reaches(limit, width := family.method.strands_lower_bound(bound).width):
                excesses.append(width / limit - 1)
            yield _Trial(
                (too_weak, len(excesses), sum(excesses)), -bound if limit else 0, next(order), family, sizes, bound
            )
