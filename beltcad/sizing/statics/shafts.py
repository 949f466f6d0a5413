"""Find the loads on shafts and bearings."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from beltcad.calculation.check import ROUNDING
from beltcad.calculation.formula import STATICS, Quantity, Result, formula
from beltcad.common.text import Text, tr
from beltcad.geometry.path import BeltPath
from beltcad.sizing.kind import Kind
from beltcad.sizing.layout import Layout
from beltcad.sizing.log import Entry
from beltcad.sizing.method import Tension
from beltcad.sizing.statics.spans import Pulls, effective_pull, pulls, span_frequency

_FALL = Quantity("slack_fall", tr("Drop of the slack side's tension under load"), "ΔF", "N")
_GREATEST = Quantity("greatest_shaft_load", tr("Load on the driver's shaft with new belts"), "F", "N")
_NO_MORE = 1 + ROUNDING


@formula(tr("Static load on the driver's shaft"), "F = 2·K·T·sin(β/2)", unit="N", source=STATICS, key="shaft_load")
def static_shaft_load(K: float, T: float, beta: float) -> float:
    """Return the load in N on a shaft at rest, under K belts at a tension of T newtons each.

    >>> round(static_shaft_load(3, T=200, beta=60))
    600
    """
    return 2 * K * T * math.sin(math.radians(beta / 2))


@formula(
    tr("Running load on the driver's shaft"),
    "F = √(T₁² + T₂² − 2·T₁·T₂·cos β);  T₂ = K·T − ΔF, T₁ = T₂ + F_t",
    unit="N",
    source=STATICS,
)
def dynamic_shaft_load(T1: float, T2: float, beta: float) -> float:
    """Return the load on a running shaft, from the tensions of the tight and the slack span, all in N.

    >>> round(dynamic_shaft_load(400, 300, beta=90)), round(dynamic_shaft_load(400, 300, beta=180))
    (500, 700)
    """
    return _resultant(T1, T2, beta)


@formula(
    tr("Load on the driver's shaft"),
    "F = max(k·F_t; √(T₁² + T₂² − 2·T₁·T₂·cos β));  T₂ = F_f, T₁ = T₂ + F_t",
    unit="N",
    source=STATICS,
    key="shaft_load",
)
def hanging_shaft_load(k: float, F_t: float, T1: float, T2: float, beta: float) -> float:
    """Return the load on a sprocket's shaft. Forces are in N, and the method's k allows for the chain's weight.

    >>> [round(hanging_shaft_load(1.15, 1000, 1000 + sag, sag, beta=180)) for sag in (50, 100)]
    [1150, 1200]
    """
    return max(k * F_t, dynamic_shaft_load(T1, T2, beta))


def bearing_loads(load: float, bearings: Sequence[float]) -> tuple[float, float]:
    """Return the reactions in N of bearings at two places along the shaft, measured from the belt.

    Places of one sign are an overhung pulley; of opposite signs, a straddled one.

    >>> bearing_loads(1000, (50, 250)), bearing_loads(1000, (-50, 150))
    ((1250.0, 250.0), (750.0, 250.0))
    """
    first, second = bearings
    return abs(load * second / (second - first)), abs(load * first / (second - first))


def _resultant(first: float, second: float, wrap: float) -> float:
    return math.sqrt(max(0.0, first**2 + second**2 - 2 * first * second * math.cos(math.radians(wrap))))


class Forces(NamedTuple):
    """Forces hold the loads in the spans and on the shafts, in N. A reversing drive takes the worse direction."""

    kind: Kind
    layout: Layout
    tension: Tension
    at_rest: float  # in one span of the whole set
    speed: float  # of the belt, m/s
    directions: Sequence[Pulls]

    @staticmethod
    def of(kind: Kind, layout: Layout, tension: Tension) -> "Forces":
        """Return the forces of a layout under a tension."""
        at_rest = tension.force * tension.belts
        return Forces(kind, layout, tension, at_rest, layout.wheels.speed, pulls(kind, layout))

    def _running(self, direction: Pulls, at_rest: float, overload: float = 1) -> list[float]:
        slack = at_rest if self.tension.hanging else max(0.0, at_rest - overload * direction.fall)
        return [slack + overload * over for over in direction.over_slack]

    def tension_to_stay_tight(self, overload: float = 1) -> float:
        """Return the tension at rest with which no span goes slack, at so many times the running torque."""
        fall = max(direction.fall for direction in self.directions)
        return overload * fall + self.tension.belts * self.tension.centrifugal

    def greatest_tension(self, overload: float = 1) -> float:
        """Return the tension of the tightest span, at so many times the running torque."""
        return max(max(self._running(direction, self.at_rest, overload)) for direction in self.directions)

    @property
    def span_tensions(self) -> tuple[float, ...]:
        """Return the running tension in each span of the whole set, in the direction that is worse for it."""
        each_way = (self._running(direction, self.at_rest) for direction in self.directions)
        return tuple(max(span) for span in zip(*each_way, strict=True))

    def _worse_spans(self, index: int, at_rest: float, overload: float = 1) -> tuple[float, float]:
        """Return the tensions that arrive at a wheel and leave it, in the direction that loads its shaft more.

        Of equal directions, the drive's own is taken.
        """
        if len(self.directions) == 1:
            spans = self._running(self.directions[0], at_rest, overload)
            return spans[index - 1], spans[index]
        each_way = (self._running(direction, at_rest, overload) for direction in self.directions)
        pairs, wrap = [(spans[index - 1], spans[index]) for spans in each_way], self.layout.wraps[index]
        worst = max(pairs, key=lambda pair: _resultant(pair[0], pair[1], wrap))
        return worst if _resultant(*worst, wrap) > _NO_MORE * _resultant(*pairs[0], wrap) else pairs[0]

    def _by_rule(self, index: int) -> float:
        factor = self.tension.shaft_factor
        return factor and factor * effective_pull(self.layout.wheels[index].spec.power, self.speed)

    def load(self, index: int, new_belts: bool = True, overload: float = 1) -> float:
        """Return the greatest load on a shaft: at rest, or at so many times the running torque."""
        at_rest, wrap = self.at_rest * (self.tension.new_belt if new_belts else 1), self.layout.wraps[index]
        running = _resultant(*self._worse_spans(index, at_rest, overload), wrap)
        return max(running, _resultant(at_rest, at_rest, wrap), overload * self._by_rule(index))

    def vectors(self, path: BeltPath, index: int) -> tuple[complex, complex]:
        """Return the force on a shaft at rest and running.

        A chain is not pre-tensioned, so its running load is the only one.
        """
        running = path.pull(index, *self._worse_spans(index, self.at_rest))
        if not self.tension.hanging:
            return path.pull(index, self.at_rest, self.at_rest), running
        if len(self.layout.wheels) == 2:  # the method's rule is for two sprockets; on more it would upset the balance
            running *= max(1, self._by_rule(index) / abs(running))
        return running, running

    @property
    def frequency(self) -> Result | None:
        """Return the natural frequency of the longest span, if the belt's mass is known."""
        tension = self.tension
        return span_frequency(tension.force, tension.mass, max(self.layout.spans) / 1000) if tension.mass else None

    @property
    def driver_load(self) -> Result:
        """Return the load on the driver's shaft: at rest, or for a chain, running."""
        tension, driver = self.tension, self.layout.wheels.driver.index
        wrap = self.layout.wraps[driver]
        if not tension.hanging:
            return static_shaft_load(tension.belts, tension.force, wrap)
        slack, tight = sorted(self._worse_spans(driver, self.at_rest))
        factor = tension.shaft_factor if len(self.layout.wheels) == 2 else 0
        return hanging_shaft_load(factor, effective_pull(self.kind.problem.power, self.speed), tight, slack, wrap)

    def entries(self, method: Text) -> Iterator[Entry]:
        """Yield the span's frequency and the driver's loads, citing the method where a rule is its own."""
        tension, driver = self.tension, self.layout.wheels.driver.index
        if frequency := self.frequency:
            yield frequency
        if tension.hanging:
            yield self.driver_load.citing(method)
            return
        slack, tight = sorted(self._worse_spans(driver, self.at_rest))
        yield self.driver_load
        yield _FALL.read(self.at_rest - slack, STATICS)
        yield dynamic_shaft_load(tight, slack, self.layout.wraps[driver])
        if tension.new_belt > 1:
            yield _GREATEST.read(self.load(driver), method, T=tension.new_belt * tension.force)
        if frequency:
            yield tr("Span frequency: {frequency:.1f} Hz.", frequency=frequency)
