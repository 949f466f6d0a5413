"""Find Optibelt's design power and tension for friction belts, which need no rating table."""

from abc import abstractmethod
from collections.abc import Iterator
from functools import cached_property

from beltcad.calculation import rules
from beltcad.calculation.check import Check, reaches
from beltcad.calculation.formula import Result
from beltcad.catalog.tables import table
from beltcad.common.amounts import Force, Length
from beltcad.common.text import Text, tr
from beltcad.geometry.path import BeltPath
from beltcad.sizing.layout import Layout
from beltcad.sizing.log import Entry
from beltcad.sizing.method import Rating, Tension
from beltcad.sizing.methods.optibelt_v import formulas, tables
from beltcad.sizing.methods.shared.friction_belts import FrictionMethod
from beltcad.sizing.statics import grip

NEW_BELT = 1.3
_NORMAL_START = 1.8  # times the running torque
_NORMAL_DAY, _LONG_DAY = 10, 16  # hours
_IDLERS = "optibelt-v/idler-factors.csv"
_MIN_TENSION = 0.51  # times the design pull, at 180° of wrap


class OptibeltFriction(FrictionMethod):
    """This base gives a method for V-belts or ribbed belts Optibelt's design power and tension."""

    classes = "optibelt"

    @property
    @abstractmethod
    def centrifugal_constant(self) -> float:
        """Return the constant k of one belt or rib, in kg/m."""

    @cached_property
    def service_factors(self) -> list[Result]:
        """Return the steps to the service factor, which is the last."""
        hours, starting = self.conditions.hours, self.problem.starting
        band = 1 + (hours > _NORMAL_DAY) + (hours > _LONG_DAY)
        conditions = self.conditions
        if self._hard_start:
            conditions = conditions._replace(motor=max(conditions.motor, "B"))
        listed = conditions.service_factor(formulas.SERVICE_FACTOR, "optibelt-v/service-factors.csv", band)
        raised = formulas.starting_factor(starting)
        return [listed, raised] if self._hard_start and raised > listed else [listed]

    @property
    def _hard_start(self) -> bool:
        return not reaches(_NORMAL_START, self.problem.starting)

    def max_start(self, safety: float) -> float:
        """Return the greatest starting torque, over the running one, that a drive of this safety is rated for."""
        normal, conditions = _NORMAL_START * min(1, safety), self.conditions
        if conditions.motor == "A" and not (self._hard_start or conditions.own_factor):
            return normal
        return max(normal, safety * self.service_factors[-1] / formulas.starting_factor(1))

    def design_power(self, layout: Layout) -> Result:
        """Return the design power in kW, with the addition for a small idler."""
        return formulas.design_power(
            self.problem.power, self.service_factors[-1], self.small_idler_addition(layout.wheels)
        )

    @cached_property
    def idler_factor(self) -> Result:
        """Return c_4. More idlers than the table has get its last factor, and `idler_count` objects to them."""
        idlers, rows = len(self.problem.specs) - len(self.problem.working), table(_IDLERS).rows
        row = rows[min(idlers, len(rows) - 1)]
        return formulas.IDLER_FACTOR.read(row["factor"], row.source, N=idlers)

    def idler_count(self, layout: Layout) -> list[Check]:
        """Return the check of the number of idlers. The user's own rating may allow for more than the table does."""
        idlers, last = len(layout.wheels.idlers), table(_IDLERS).rows[-1]
        if not (self.problem.duty and idlers):
            return []

        def complaint() -> Text:
            return tr(
                "the method allows for up to {most:g} idlers, not {idlers}; use fewer, or get a rating for this layout "
                "from the belt's maker",
                most=last["idlers"],
                idlers=idlers,
            )

        rule = rules.IDLER_COUNT.citing(last.source.name).or_else("warn" if self.problem.request.rating else "fail")
        return [rule.at_most(idlers, last["idlers"], complaint)]

    def describe(self, layout: Layout, path: BeltPath) -> Iterator[Entry]:
        yield self.kind.section.source
        if self.lengths.source and not self.problem.request.lengths:
            yield self.lengths.source

    def tension_lower_bound(self, pull: float) -> float:
        return _MIN_TENSION * pull * self.service_factors[-1]

    def tension(self, layout: Layout, rating: Rating) -> Tension:
        """Return the tension of one belt or rib."""
        speed, count, factor = layout.wheels.speed, rating.strands.count, rating.design_power / self.problem.power
        wrap_factors = {wheel: tables.makers_wrap_factor(layout.wraps[wheel.index]) for wheel in layout.wheels.working}
        needs = {
            wheel: formulas.gripping_part(factor * wheel.spec.power, wrap_factor, count, speed)
            for wheel, wrap_factor in wrap_factors.items()
        }
        worst = max(needs, key=needs.__getitem__)
        ratios = grip.grips(layout, {wheel.index: formulas.grip_ratio(each) for wheel, each in wrap_factors.items()})
        gripping = grip.enough_to_grip(self.kind, layout, ratios, needs[worst], factor, count)
        tension = formulas.static_tension(gripping, self.centrifugal_constant, speed)
        wrap, source = layout.wraps[worst.index], table(tables.WRAP_FACTORS).source
        lines = [formulas.MAKERS_WRAP_FACTOR.read(wrap_factors[worst], source, alpha=wrap), gripping, tension]
        if len(layout.wheels) == 2:
            lines.append(formulas.makers_shaft_load(rating.design_power, wrap_factors[worst], speed, wrap))
        return Tension(
            tension,
            self.kind.section.mass,
            count,
            centrifugal=tension - gripping,
            new_belt=NEW_BELT,
            grips=ratios,
            lines=lines,
        )

    def instruct(self, layout: Layout, rating: Rating, tension: Tension | None) -> Iterator[Entry]:
        if tension:
            yield tr(
                "Tension each belt to {tension:.0f}, measured on the {span:.0f} span. Set a new one to {new:.0f}, at "
                "which its frequency is 14 % higher.",
                tension=Force(tension.force),
                span=Length(max(layout.spans)),
                new=Force(NEW_BELT * tension.force),
            )
