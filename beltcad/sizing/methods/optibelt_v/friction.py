"""Optibelt's design power and tension, which need no rating table."""

from abc import abstractmethod
from functools import cached_property

from beltcad.calculation.formula import Result
from beltcad.catalog.tables import table
from beltcad.common.text import tr
from beltcad.geometry.path import BeltPath
from beltcad.sizing.account import Account
from beltcad.sizing.kinds.friction_belts import FrictionBelts
from beltcad.sizing.layout import Layout
from beltcad.sizing.method import Rating, Tension
from beltcad.sizing.methods.optibelt_v import formulas, tables
from beltcad.sizing.statics import grip

NEW_BELT = 1.3
_NORMAL_START = 1.8  # times the running torque
_NORMAL_DAY, _LONG_DAY = 10, 16  # hours
_IDLER_FACTOR = 1.1
_LEAST_TENSION = 0.51  # times the design pull, at 180° of wrap


class OptibeltFriction(FrictionBelts):
    classes, judges_the_start = "optibelt", True

    @property
    @abstractmethod
    def centrifugal_constant(self) -> float:
        """Of one belt or rib, kg/m."""

    @cached_property
    def service_factors(self) -> list[Result]:
        """The last one holds."""
        hours, starting = self.conditions.hours, self.conditions.starting or 0
        band = 1 + (hours > _NORMAL_DAY) + (hours > _LONG_DAY)
        listed = self.conditions.service_factor(formulas.SERVICE_FACTOR, "optibelt-v/service-factors.csv", band)
        raised = formulas.starting_factor(starting)
        return [listed, raised] if starting > _NORMAL_START and raised > listed else [listed]

    def design_power(self, layout: Layout) -> Result:
        """Optibelt's own factor for idlers was not at hand."""
        small, any_idler = self.small_idler_addition(layout.wheels), _IDLER_FACTOR if layout.wheels.idlers else 1.0
        return formulas.design_power(self.power, self.service_factors[-1], small, any_idler)

    def describe(self, layout: Layout, path: BeltPath, account: Account) -> None:
        account.write(self.section.source, *filter(None, [self.lengths.source]))

    def least_tension(self, pull: float) -> float:
        return _LEAST_TENSION * pull * self.service_factors[-1]

    def tension_of_one(self, layout: Layout, rating: Rating, account: Account) -> Tension:
        """Of one belt or rib."""
        speed, count, factor = self.speed(layout.wheels), rating.strands.count, rating.design_power / self.power
        wrap_factors = {wheel: tables.makers_wrap_factor(layout.wraps[wheel.index]) for wheel in layout.wheels.working}
        needs = {
            wheel: formulas.gripping_part(factor * wheel.station.power, wrap_factor, count, speed)
            for wheel, wrap_factor in wrap_factors.items()
        }
        worst = max(needs, key=needs.__getitem__)
        ratios = grip.grips(layout, {wheel.index: formulas.grip_ratio(each) for wheel, each in wrap_factors.items()})
        gripping = grip.enough_to_grip(self, layout, ratios, needs[worst], factor, count)
        tension = formulas.static_tension(gripping, self.centrifugal_constant, speed)
        wrap, source = layout.wraps[worst.index], table(tables.WRAP_FACTORS).source
        account.write(formulas.MAKERS_WRAP_FACTOR.read(wrap_factors[worst], source, alpha=wrap), gripping, tension)
        if len(layout.wheels) == 2:
            account.write(formulas.makers_shaft_load(rating.design_power, wrap_factors[worst], speed, wrap))
        return Tension(
            tension, self.section.mass, count, centrifugal=tension - gripping, new_belt=NEW_BELT, grips=ratios
        )

    def tension(self, layout: Layout, rating: Rating, account: Account) -> Tension:
        tension = self.tension_of_one(layout, rating, account)
        account.instructions.append(
            tr(
                "Tension each belt to {tension:.0f} N, measured on the {span:.0f} mm span. Set a new one to "
                "{new:.0f} N, at which it rings 14 % higher.",
                tension=tension.force,
                span=max(layout.spans),
                new=NEW_BELT * tension.force,
            )
        )
        return tension
