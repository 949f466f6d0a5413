"""The verdict when nothing fits."""

import math
from typing import Literal, NamedTuple

from beltcad.calculation.check import ROUNDING, Check, failed, reaches
from beltcad.common.errors import BeltcadError, BeltTooShort, NoDriveFits
from beltcad.common.text import GIVEN, Text, joined, tr
from beltcad.sizing.checks import stages
from beltcad.sizing.drive import Drive
from beltcad.sizing.family import Candidate, Family
from beltcad.sizing.method import Unrated
from beltcad.sizing.problem import Problem
from beltcad.sizing.search import pipeline, wheel_sets
from beltcad.sizing.search.candidates import batches
from beltcad.sizing.search.ranking import SortKey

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
        return (
            _METHOD in self.obstacles,
            len(set(self.obstacles)),
            excess,
            self.candidate.footprint * self.candidate.rating.strands.width,
        )

    @property
    def limits(self) -> list[str]:
        """The obstacles that are not the method's."""
        return [_AS_THE_USER_WRITES.get(key, key) for key in dict.fromkeys(self.obstacles) if key != _METHOD]

    @property
    def explanation(self) -> Text:
        family, layout, rating = self.candidate.family, self.candidate.layout, self.candidate.rating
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
            miss=f"{family.name} {wheels}, L = {layout.length:g}, b = {rating.strands.width:.4g}",
            reasons=joined("; ", (failure.message for failure in self.failures if failure.message)),
        )


class Rejections(NamedTuple):
    """Of the candidates that were good enough to be built."""

    part_errors: tuple[BeltcadError, ...] = ()
    failed_drives: tuple[tuple[SortKey, Miss], ...] = ()

    @property
    def nearest(self) -> Miss | None:
        """Of those that are about as near to every limit, the user's first, the one that would have ranked best."""

        def distance(failed: tuple[SortKey, Miss]) -> tuple[int, float, float, SortKey]:
            key, miss = failed
            return (
                len(set(miss.obstacles)),
                sum(_excess(check) for check in miss.failures if check.source == GIVEN),
                round(math.log1p(sum(map(_excess, miss.failures))), 1),
                key,
            )

        return min(self.failed_drives, key=distance)[1] if self.failed_drives else None


def verdict(families: list[Family], rejections: Rejections, failing: Failing) -> Drive:
    """A drive with its failures, if `failing` allows it. Otherwise raises the reason."""
    first = families[0]
    problem = first.problem
    pinned = len(families) == 1 and len(wheel_sets.tiers(first)) == 1
    strength_pinned = (
        not problem.duty or not first.kind.strength_option or problem.request.width or problem.request.count
    )
    belt_pinned = bool(strength_pinned) and (len(first.lengths.first) == 1 or problem.placed)
    if rejections.part_errors and not rejections.failed_drives:
        raise _refusal(list(rejections.part_errors), pinned)
    nearest = rejections.nearest
    errors: list[BeltcadError] = []
    if nearest is None:
        misses, errors = _near_misses(families)
        nearest = min(misses, key=lambda miss: miss.distance, default=None)
    if nearest is None:
        error = _refusal(errors, pinned)
        raise NoDriveFits(_with_advice(error.message, problem)) if isinstance(error, NoDriveFits) else error
    within_limits = bool(rejections.failed_drives) and all(failure.source != GIVEN for failure in nearest.failures)
    if failing == "any" or (failing == "stored" and within_limits) or (pinned and belt_pinned):
        return pipeline.drive_of(nearest.candidate)
    raise NoDriveFits(_with_advice(nearest.explanation, problem)).about(*nearest.limits)


def _with_advice(refusal: Text, problem: Problem) -> Text:
    speeds = [station.wanted_rpm for station in problem.stations if station.wanted_rpm]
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


def _near_misses(families: list[Family]) -> tuple[list[Miss], list[BeltcadError]]:
    trials = list(
        dict.fromkeys((f, s) for f in families for t in wheel_sets.tiers(f) for s in wheel_sets.nearest_sets(f, t))
    )
    got = {}
    nearest: tuple[float, ...] = (math.inf,)
    for least, trial in sorted(((_least_distance(*trial), trial) for trial in trials), key=lambda pair: pair[0]):
        if least > nearest:
            break
        wheels = trial[0].kind.wheel_set(trial[1])
        got[trial] = least[0], next(batches(trial[0], wheels, pipeline.wheel_checks(trial[0], wheels)))
        nearest = min(
            [nearest, *(Miss(c, c.failures).distance for c in got[trial][1] if isinstance(c, Candidate) and c.failures)]
        )
    done = [got[t] for t in trials if t in got]
    return [Miss(c, c.failures) for _, o in done for c in o if isinstance(c, Candidate) and c.failures], [
        e for _, o in sorted(done, key=lambda p: p[0]) for e in o if isinstance(e, BeltcadError)
    ]


def _least_distance(family: Family, sizes: wheel_sets.Sizes) -> tuple[float, ...]:
    failures = failed(pipeline.wheel_checks(family, family.kind.wheel_set(sizes)))
    bound = wheel_sets.safety_upper_bound(family, sizes)
    too_weak = not reaches(bound, 1)
    overload = _overload(bound + ROUNDING) if too_weak else 0
    return too_weak, too_weak + len(failures), sum(map(_excess, failures)) + overload


def _overload(safety: float) -> float:
    return 1 / max(min(safety, _BARELY_SAFE), ROUNDING) - 1


def _excess(failure: Check) -> float:
    """As a share of the limit."""
    if failure.unit == "%":
        return (failure.value or 0) / 100
    if not failure.value or not failure.limit:
        return 1
    return max(abs(failure.value / failure.limit), abs(failure.limit / failure.value)) - 1
