"""Find the forces in the spans."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from beltcad.calculation.check import reaches
from beltcad.calculation.formula import STATICS, Result, formula
from beltcad.common.text import tr
from beltcad.sizing.kind import Kind
from beltcad.sizing.layout import Layout, WheelSet
from beltcad.sizing.problem import Problem


@formula(tr("Effective pull"), "F_t = 1000·P/v", unit="N", source=STATICS, key="pull")
def effective_pull(P: float, v: float) -> float:
    """Return the effective pull in N, from P in kW and v in m/s.

    >>> effective_pull(25, 5)
    5000.0
    """
    return 1000 * P / v


@formula(tr("Natural frequency of the longest span"), "f = √(T/m)/(2·t)", unit="Hz", source=STATICS)
def span_frequency(T: float, m: float, t: float) -> float:
    """Return the natural frequency of a span in Hz, from T in N, m in kg/m and its length t in m.

    >>> round(span_frequency(589, 0.0579, 0.630))
    80
    """
    return math.sqrt(T / m) / (2 * t)


@formula(
    tr("Static tension, raised for the long tight side"),
    "T = T′ + ΔF − F_t/2",
    unit="N",
    source=STATICS,
    key="tension",
)
def raised_tension(T_prime: float, delta_F: float, F_t: float) -> float:
    """Return the static tension that leaves the slack span what the tension T′ of two pulleys would.

    ΔF is that span's fall. All forces are in N.

    >>> raised_tension(600, delta_F=700, F_t=900)
    850.0
    """
    return T_prime + delta_F - F_t / 2


def added_power(wheels: WheelSet, forwards: bool) -> list[float]:
    """Return the power in kW that each span carries. From the slack span on, each driven wheel adds its own."""
    step = 1 if forwards else -1
    carried, total = [0.0] * len(wheels), 0.0
    for passed in range(len(wheels)):
        wheel = wheels[(wheels.driver.index + step * passed) % len(wheels)]
        if wheel is not wheels.driver:
            total += wheel.spec.power
        carried[wheel.index if forwards else wheel.index - 1] = total
    return carried


def carried_powers(problem: Problem, layout: Layout) -> list[list[float]]:
    """Return the power that each span carries, in the drive's direction and, if it reverses, in the other."""
    directions = (layout.forwards, not layout.forwards) if problem.reversing else (layout.forwards,)
    return [added_power(layout.wheels, forwards) for forwards in directions]


def mean_over_belt(layout: Layout, by_span: Sequence[float]) -> float:
    """Return the mean of a figure over the belt's length. Each arc is shared equally between its two spans."""
    arcs = [d * math.radians(wrap) / 2 for d, wrap in zip(layout.wheels.pitch_diameters, layout.wraps, strict=True)]
    lengths = [span + (arcs[index] + arcs[(index + 1) % len(arcs)]) / 2 for index, span in enumerate(layout.spans)]
    return sum(length * value for length, value in zip(lengths, by_span, strict=True)) / sum(lengths)


class Pulls(NamedTuple):
    """Pulls hold what the load does to the spans in one direction of running, in N."""

    over_slack: list[float]  # by span
    fall: float  # of the slack span, from its tension at rest

    def at(self, index: int) -> tuple[float, float]:
        """Return how the spans on the slack and the tight side of a wheel differ from their tension at rest."""
        slack, tight = sorted((self.over_slack[index - 1], self.over_slack[index]))
        return slack - self.fall, tight - self.fall


def _between_clamps(problem: Problem, pull: float) -> list[Pulls]:
    """Return an open belt's pulls both ways, with the carriage at either end of its travel.

    The tight side is then all of the belt, or none.
    """
    after = [problem.driver <= span < len(problem.specs) for span in range(len(problem.specs) + 1)]
    return [Pulls([pull * (side == tight) for side in after], fall) for tight in (False, True) for fall in (0, pull)]


def pulls(kind: Kind, layout: Layout) -> list[Pulls]:
    """Return the pulls in the drive's direction and, if it reverses, in the other.

    Between locked centers the belt keeps its length, and so its mean tension. A sprung wheel keeps that of its spans.
    """
    problem = kind.problem
    per_kilowatt, sprung, found = 1000 / layout.wheels.speed, problem.sprung, []
    if problem.open_ended:
        return _between_clamps(problem, per_kilowatt * problem.power)
    if len(layout.spans) == 2 and not problem.reversing:  # both sides are equally long, so each takes half
        pull, slack = (
            per_kilowatt * problem.specs[1 - problem.driver].power,
            (problem.driver + (not layout.forwards)) % 2,
        )
        return [Pulls([0.0, pull] if slack == 0 else [pull, 0.0], pull / 2)]
    for powers in carried_powers(problem, layout):
        over = [per_kilowatt * power for power in powers]
        found.append(
            Pulls(over, mean_over_belt(layout, over) if sprung is None else (over[sprung - 1] + over[sprung]) / 2)
        )
    return found


def with_slack_kept(kind: Kind, layout: Layout, on_two_pulleys: Result) -> list[Result]:
    """Return the steps to a toothed belt's tension, which is the last.

    A manual's figure holds for sides of equal length, and is raised where the tight side is longer.
    """
    pull = effective_pull(kind.problem.power, layout.wheels.speed)
    fall = max(direction.fall for direction in pulls(kind, layout))
    if reaches(pull / 2, fall):
        return [on_two_pulleys]
    manuals = on_two_pulleys.renamed("two_pulley_tension", tr("Static tension, as for two pulleys"))
    return [manuals, raised_tension(manuals, delta_F=fall, F_t=pull)]
