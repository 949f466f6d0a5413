"""The verdict when nothing fits."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from beltcad.calculation.check import ROUNDING, Check
from beltcad.common.errors import BeltcadError, BeltTooShort, NoDriveFits
from beltcad.common.text import GIVEN, Text, joined, tr
from beltcad.sizing.checks import stages
from beltcad.sizing.drive import Drive
from beltcad.sizing.method import Method, Unrated
from beltcad.sizing.search.assemble import assemble
from beltcad.sizing.search.candidates import Candidate, Candidates, Trial
from beltcad.sizing.search.ranking import Standing

# Which failing drive is an answer: a fully pinned one; also one from a file whose belt meets the duty and the user's
# limits, since that file may have passed before the whole drive was checked; or the nearest miss of any kind.
Failing = Literal["pinned", "stored", "any"]

_METHOD = "rating"  # the obstacle, for the rating and for every other limit of the method
_AS_THE_USER_WRITES = {"motor_load": "max_shaft_load"}  # only the user's own figure fails a motor
_BARELY_SAFE = 0.999  # a limit of the method counts at least as much as this safety factor


class Miss:
    def __init__(self, candidate: Candidate, failures: tuple[Check, ...]) -> None:
        self.candidate, self.failures = candidate, failures
        self.obstacles = [_METHOD if failure in candidate.rating.checks else failure.key for failure in failures]

    @property
    def distance(self) -> tuple[float, ...]:
        """A drive that carries the load and breaks one limit is the nearest: relaxing that limit is enough."""
        overload = _overload(self.candidate.rating.safety)
        excess = sum(
            overload if obstacle == _METHOD else _excess(failure)
            for obstacle, failure in zip(self.obstacles, self.failures, strict=True)
        )
        return _METHOD in self.obstacles, len(set(self.obstacles)), excess, self.candidate.bulk

    @property
    def limits(self) -> list[str]:
        """The obstacles that are not the method's."""
        return [_AS_THE_USER_WRITES.get(key, key) for key in dict.fromkeys(self.obstacles) if key != _METHOD]

    @property
    def explanation(self) -> Text:
        method, layout, rating = self.candidate.method, self.candidate.layout, self.candidate.rating
        if _METHOD in self.obstacles and rating.safety >= 1:
            obstacles = [tr("the obstacle is a limit of the method")]
        else:
            overloaded = rating.obstacle or tr("the load is more than these belts or chains can carry")
            obstacles = [tr("the obstacle is {limit}", limit=", ".join(self.limits))] if self.limits else []
            obstacles += [overloaded] if _METHOD in self.obstacles else []
        wheels = "/".join(f"{wheel.teeth_or_diameter:g}" for wheel in layout.wheels)
        return tr(
            "no drive fits: {obstacle}. The nearest miss is {miss}: {reasons}",
            obstacle=joined("; ", obstacles),
            miss=f"{method.name} {wheels}, L = {layout.length:g}, b = {rating.strands.width:.4g}",
            reasons=joined("; ", (failure.message for failure in self.failures if failure.message)),
        )


@dataclass
class Setbacks:
    """Of the candidates that were good enough to be built."""

    part_errors: list[BeltcadError] = field(default_factory=list)
    failed_drives: list[tuple[Standing, Miss]] = field(default_factory=list)

    @property
    def nearest(self) -> Miss | None:
        """Of those that are about as near to every limit, the user's first, the one that would have ranked best."""

        def distance(failed: tuple[Standing, Miss]) -> tuple[int, float, float, Standing]:
            standing, miss = failed
            return (
                len(set(miss.obstacles)),
                sum(_excess(check) for check in miss.failures if check.source == GIVEN),
                round(math.log1p(sum(map(_excess, miss.failures))), 1),
                standing,
            )

        return min(self.failed_drives, key=distance)[1] if self.failed_drives else None


def verdict(families: list[Candidates], setbacks: Setbacks, failing: Failing) -> Drive:
    """A drive with its failures, if `failing` allows it. Otherwise raises the reason."""
    pinned = len(families) == 1 and families[0].wheels_pinned
    if setbacks.part_errors and not setbacks.failed_drives:
        raise _refusal(setbacks.part_errors, pinned)
    trials = list(dict.fromkeys(trial for family in families for tier in family.tiers for trial in family.trials(tier)))
    nearest = setbacks.nearest or min(_near_misses(trials), key=lambda miss: miss.distance, default=None)
    if nearest is None:
        strong_first = sorted(trials, key=lambda trial: trial.too_weak)  # a belt too weak to use explains nothing
        error = _refusal([error for trial in strong_first for error in trial.errors], pinned)
        raise NoDriveFits(_with_advice(error.message, families[0].method)) if isinstance(error, NoDriveFits) else error
    within_limits = bool(setbacks.failed_drives) and all(failure.source != GIVEN for failure in nearest.failures)
    if failing == "any" or (failing == "stored" and within_limits) or (pinned and families[0].belt_pinned):
        return assemble(nearest.candidate)
    raise NoDriveFits(_with_advice(nearest.explanation, families[0].method)).about(*nearest.limits)


def _with_advice(refusal: Text, method: Method) -> Text:
    speeds = [station.wanted_rpm for station in method.stations if station.wanted_rpm]
    ratio = max(speeds, default=1) / min(speeds, default=1)
    return joined("; ", [refusal, stages.too_steep(ratio)]) if ratio > stages.MOST_RATIO else refusal


def _says_least(error: BeltcadError) -> tuple[bool, bool, float]:
    """Wheels that lack only wrap came furthest. A table's range, or a short belt, is what any unsuitable family has."""
    lacking = error.lacking if isinstance(error, BeltTooShort) else 0.0
    return "wrap" not in error.keys, isinstance(error, Unrated), lacking


def _refusal(errors: list[BeltcadError], pinned: bool) -> BeltcadError:
    error = min(errors, key=_says_least)
    if pinned and not isinstance(error, Unrated):
        return error
    return NoDriveFits(joined(": ", [tr("no drive fits"), error.message])).about(*error.keys, wheels=error.wheels)


def _near_misses(trials: list[Trial]) -> Iterator[Miss]:
    """Wheels that are further off than a known miss, whatever their belt, are not rated."""
    misses: dict[Trial, list[Miss]] = {}
    nearest: tuple[float, ...] = (math.inf,)
    for least, trial in sorted(((_least_distance(trial), trial) for trial in trials), key=lambda pair: pair[0]):
        if least > nearest:
            break
        misses[trial] = [Miss(candidate, candidate.failures) for candidate in trial.candidates if candidate.failures]
        nearest = min([nearest, *(miss.distance for miss in misses[trial])])
    return (miss for trial in trials for miss in misses.get(trial, ()))  # of equals, the first listed is taken


def _least_distance(trial: Trial) -> tuple[float, ...]:
    failures = trial.wheel_failures
    overload = _overload(trial.safety_upper_bound + ROUNDING) if trial.too_weak else 0
    return trial.too_weak, trial.too_weak + len(failures), sum(map(_excess, failures)) + overload


def _overload(safety: float) -> float:
    return 1 / max(min(safety, _BARELY_SAFE), ROUNDING) - 1


def _excess(failure: Check) -> float:
    """As a share of the limit."""
    if failure.unit == "%":
        return (failure.value or 0) / 100
    if not failure.value or not failure.limit:
        return 1
    return max(abs(failure.value / failure.limit), abs(failure.limit / failure.value)) - 1
