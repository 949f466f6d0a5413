"""The candidates that failed, and how far each is from passing."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from beltcad.calculation import rules
from beltcad.calculation.check import ROUNDING, Check
from beltcad.calculation.rule import Scope, rule_of
from beltcad.common.errors import BeltcadError
from beltcad.common.text import GIVEN
from beltcad.sizing.checks.strength import scope_of
from beltcad.sizing.drive import Drive
from beltcad.sizing.family import Candidate
from beltcad.sizing.problem import Problem
from beltcad.sizing.search.ranking import SortKey

METHOD = rules.RATING.key  # the obstacle, for the rating and for every other limit of the method
_BARELY_SAFE = 0.999  # a limit of the method counts at least as much as this safety factor


def overload(safety: float) -> float:
    """Return by what share the load exceeds the rating."""
    return 1 / max(min(safety, _BARELY_SAFE), ROUNDING) - 1


def excess(failure: Check) -> float:
    """Return by what share of its limit a check fails."""
    if failure.unit == "%":
        return (failure.value or 0) / 100
    if not failure.value or not failure.limit:
        return 1
    return max(abs(failure.value / failure.limit), abs(failure.limit / failure.value)) - 1


class Miss(NamedTuple):
    """A miss is a candidate as it was when it was rated, with the checks that it failed then or later."""

    candidate: Candidate
    failures: tuple[Check, ...]

    @property
    def obstacles(self) -> list[str]:
        """Return the key of each failure, but that all the method's limits count as one."""
        return [METHOD if failure in self.candidate.rating.checks else failure.key for failure in self.failures]

    @property
    def distance(self) -> tuple[float, ...]:
        """A drive that carries the load and breaks one limit is the nearest: relaxing that limit is enough."""
        obstacles, rating = self.obstacles, self.candidate.rating
        total = sum(
            overload(rating.safety) if obstacle == METHOD else excess(failure)
            for obstacle, failure in zip(obstacles, self.failures, strict=True)
        )
        return METHOD in obstacles, len(set(obstacles)), total, self.candidate.footprint * rating.strands.width


class PartError(NamedTuple):
    """A part error says why a wheel of a candidate could not be made."""

    error: BeltcadError
    diameter: float  # of that wheel, mm

    @staticmethod
    def of(error: BeltcadError, candidate: Candidate) -> "PartError":
        """Return the error with the size of its wheel. The chain's own errors have no wheel."""
        diameters = candidate.layout.wheels.pitch_diameters
        return PartError(error, diameters[error.wheels[0]] if error.wheels else 0)


class Rejections(NamedTuple):
    """Rejections are the candidates that carried the load within the user's limits, and failed at a later step."""

    part_errors: tuple[PartError, ...] = ()
    misses: tuple[tuple[SortKey, Miss], ...] = ()
    unusual: tuple[tuple[SortKey, Miss], ...] = ()  # the misses of a sweep
    settled: Scope = Scope.LAYOUT  # how much of the search is known to hold no drive

    @staticmethod
    def of(several: Sequence["Rejections"]) -> "Rejections":
        """Return the rejections of several searches as one."""
        errors = tuple(error for each in several for error in each.part_errors)
        misses = tuple(miss for each in several for miss in each.misses)
        return Rejections(errors, misses, tuple(miss for each in several for miss in each.unusual))


def nearest_of(misses: Iterable[tuple[SortKey, Miss]]) -> Miss:
    """Return the best ranked of the misses that are about as near to every limit, the user's first."""

    def distance(failed: tuple[SortKey, Miss]) -> tuple[int, float, float, SortKey]:
        key, miss = failed
        return (
            len(set(miss.obstacles)),
            sum(excess(check) for check in miss.failures if check.source == GIVEN),
            round(math.log1p(sum(map(excess, miss.failures))), 1),
            key,
        )

    return min(misses, key=distance)[1]


def ruled_out(problem: Problem, failures: Iterable[Check], drive: Drive | None = None) -> Scope:
    """Return how much of the search some failures rule out.

    A driven shaft's torque follows the ratio, so a small excess of torque rules out only these wheels.
    """
    spread = 2 * problem.duty.ratio_tolerance / 100 if problem.duty else 0

    def scope(failure: Check) -> Scope:
        declared = scope_of(failure, drive) if drive else rule_of(failure).scope
        driven = any(spec.name == failure.pulley and spec.role == "driven" for spec in problem.specs)
        return min(declared, Scope.WHEELS) if driven and excess(failure) <= spread / (1 - spread / 2) else declared

    return max(map(scope, failures))
