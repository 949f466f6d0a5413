"""Rate timing belts by the method of the Megadyne Isoran and Platinum manuals, with their errata corrected."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.calculation.formula import Result
from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock import length_tolerance, width_tolerance
from beltcad.catalog.tables import Grid, curve, table
from beltcad.common.amounts import Force, Length
from beltcad.common.text import joined, tr
from beltcad.sizing.kind import Strands
from beltcad.sizing.kinds.timing_belts import MEGADYNE, TimingBelts
from beltcad.sizing.layout import Layout
from beltcad.sizing.log import Entry
from beltcad.sizing.method import Rating, Tension
from beltcad.sizing.methods.megadyne import formulas, tables
from beltcad.sizing.methods.shared import timing_rating
from beltcad.sizing.methods.shared.timing_belts import TimingMethod
from beltcad.sizing.peaks import PeakClasses
from beltcad.sizing.request import BeltName
from beltcad.sizing.surroundings import Suitability

_BACK_IDLER_ADDITION = 0.1
_NORMAL_DAY, _LONG_DAY = 8, 16  # hours
_SPEED_UP, _SERVICE, _MOTORS = (f"megadyne/{name}.csv" for name in ("speed-up", "service-factors", "motor-factors"))
_MADE_TO_ORDER = rules.CONSTRUCTION.citing(MEGADYNE).broken(
    tr("this belt is made to order, with a minimum order quantity")
)


class Megadyne(TimingMethod):
    """This method rates a timing belt whose profile has its own table of ratings: Megadyne's, or a user's."""

    source, rated_maker, knows_surroundings = MEGADYNE, "Megadyne", True

    def __init__(self, kind: TimingBelts) -> None:
        super().__init__(kind)
        request, family = kind.problem.request, kind.family
        self._special = tables.construction(family, request.construction) if request.construction else None
        self._peaks = PeakClasses(self.conditions, self.problem, "motor", _MOTORS, _SERVICE)
        self.conditions = self._peaks.conditions

    @staticmethod
    def rates(family: BeltName) -> bool:
        return isinstance(family, Profile) and "ratings" in family.tables

    @property
    def conditions_used(self) -> Sequence[str]:
        return super().conditions_used or ("motor",)  # the tension depends on it

    @cached_property
    def _ratings(self) -> Grid:
        assert self.stock.ratings
        return self.stock.ratings

    @property
    def maker(self) -> str | None:
        return None if self.kind.family.file else super().maker

    @property
    def rated_teeth(self) -> Sequence[float]:
        return self._ratings.columns if self.stock.ratings else super().rated_teeth

    @cached_property
    def _service_factors(self) -> list[Result]:
        """Return the steps to the service factor, which is the last."""
        hours = self.conditions.hours
        band = 1 + (hours >= _NORMAL_DAY) + (hours > _LONG_DAY)
        return self._peaks.lines(self.conditions.service_factor(formulas.SERVICE_FACTOR, _SERVICE, band))

    @cached_property
    def _back_idler_addition(self) -> Result:
        return formulas.BACK_IDLER_ADDITION.read(_BACK_IDLER_ADDITION if self.problem.bent_back else 0.0, self.source)

    @cached_property
    def _max_gain(self) -> float:
        factors = self.stock.length_factors
        special = self._special["factor"] if self._special else 1
        return self.widths[-1].factor * (max(factors.values) if factors else 1) * special

    def safety_upper_bound(self, smallest: float, largest: float, rpm: float) -> float:
        base = tables.basic_rating(self.kind.family, self._ratings, rpm, smallest) or 0
        return base * self._max_gain / (self._peaks.power * self._service_factors[-1])

    def published_rating(self, layout: Layout, strands: Strands) -> float | None:
        smallest = layout.wheels.smallest
        base = tables.basic_rating(self.kind.family, self._ratings, smallest.rpm, smallest.teeth)
        return base and base * self.chosen(strands).factor

    def rate(self, layout: Layout) -> Rating:
        wheels = layout.wheels
        listed, length_factor = self._look_up(layout)
        bases = [listed, formulas.special_rating(listed, self._special["factor"])] if self._special else [listed]
        ratio = min(wheel.teeth for wheel in wheels.others(wheels.driver)) / wheels.driver.teeth
        addition = curve(_SPEED_UP, "ratio", "addition").step(ratio) or 0
        speed_up = formulas.SPEED_UP_ADDITION.read(addition, table(_SPEED_UP).source, i=ratio)
        service = self._service_factors[-1]
        design = formulas.design_power(self._peaks.power, F_s=service, C_m=speed_up, C_b=self._back_idler_addition)
        demand = [*self._service_factors, speed_up, self._back_idler_addition, design]
        rating = timing_rating.narrowest(self, layout, demand, bases, length_factor)
        return rating._replace(max_start=self._peaks.max_start(service, rating.safety))

    def _look_up(self, layout: Layout) -> tuple[Result, Result]:
        """Return the basic rating and the length factor."""
        smallest, factors = layout.wheels.smallest, self.stock.length_factors
        base = tables.basic_rating(self.kind.family, self._ratings, smallest.rpm, smallest.teeth)
        length_factor = factors.step(layout.length) if factors else 1.0
        if not base or length_factor is None:
            raise timing_rating.unrated(self.kind.name, layout)
        return (
            timing_rating.BASE_RATING.read(base, self._ratings.source, z=smallest.teeth, n=smallest.rpm),
            timing_rating.LENGTH_FACTOR.read(length_factor, self.stock.sources[-1], L=layout.length),
        )

    @cached_property
    def _motor_factor(self) -> Result:
        motors, motor = table(_MOTORS), self.conditions.motor
        factor = motors.where("motor", motor)[0]["factor"]
        return formulas.MOTOR_FACTOR.read(factor, motors.source, joined(" ", [tr("motor class"), motor]))

    def tension_lower_bound(self, pull: float) -> float:
        return self._motor_factor * pull / 2

    @property
    def suitability(self) -> Suitability:
        return tables.suitability(self.kind.family, self._special)

    def tension(self, layout: Layout, rating: Rating) -> Tension:
        speed, mass = layout.wheels.speed, self.chosen(rating.strands).mass
        manuals = formulas.static_tension(P=self._peaks.power, K_m=self._motor_factor, v=speed, m=mass)
        tension = self.with_slack_kept(layout, rating, manuals)
        return tension._replace(centrifugal=mass * speed**2, lines=(self._motor_factor, *tension.lines))

    def instruct(self, layout: Layout, rating: Rating, tension: Tension | None) -> Iterator[Entry]:
        if tension:
            span = max(layout.spans)
            deflection = formulas.deflection(span)
            low, high = formulas.deflection_force(tension.force), formulas.deflection_force_most(tension.force)
            yield from (deflection, low, high)
            yield tr(
                "Tension the belt to {tension:.0f}. A force of {least.bare:g} to {most:g} then deflects the middle of "
                "the {span:.0f} span by {deflection:.1f}.",
                tension=Force(tension.force),
                least=Force(round(low, 1)),
                most=Force(round(high, 1)),
                span=Length(span),
                deflection=Length(deflection),
            )
        yield from self._tolerances(layout.length, rating.strands.width)

    def advise(self, layout: Layout, rating: Rating) -> Iterator[Check]:
        yield from super().advise(layout, rating)
        yield from self._peaks.warnings(self.problem.duty)
        if self._special:
            yield _MADE_TO_ORDER

    def _tolerances(self, length: float, width: float) -> Iterator[Result]:
        series = self.kind.family.belt_tolerances
        if (tolerance := length_tolerance(series, length)) is not None:
            source = table("megadyne/length-tolerances.csv").source
            yield formulas.LENGTH_TOLERANCE.read(tolerance, source, L=length)
        if deviations := width_tolerance(series, width, length):
            (plus, minus), source = deviations, table("megadyne/width-tolerances.csv").source
            yield formulas.WIDTH_PLUS.read(plus, source, b=width)
            yield formulas.WIDTH_MINUS.read(minus, source, b=width)
