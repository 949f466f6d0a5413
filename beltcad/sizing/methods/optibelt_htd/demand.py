"""Find Optibelt's design power for timing belts. Makers who publish no service factors borrow it."""

from functools import cached_property

from beltcad.calculation.formula import Result
from beltcad.catalog.tables import curve, table
from beltcad.sizing.layout import WheelSet
from beltcad.sizing.methods.optibelt_htd import formulas
from beltcad.sizing.methods.shared.timing_belts import TimingMethod

_SPEED_UP = "optibelt-htd/speed-up.csv"
_LONG_DAY = 16  # hours
_ADDITION = 0.2


class OptibeltDemand(TimingMethod):
    """This base gives a method for timing belts Optibelt's design power."""

    classes = "htd"

    @cached_property
    def service_factor(self) -> Result:
        """Return c_0 for the load, the motor and the hours, or the user's own factor."""
        band = 1 + (self.conditions.hours > _LONG_DAY)
        return self.conditions.service_factor(formulas.SERVICE_FACTOR, "optibelt-htd/service-factors.csv", band)

    @cached_property
    def _wear_addition(self) -> Result:
        """Return c_6, for idlers and a long day.

        An open belt cannot do without its return pulley, so that adds nothing.
        """
        long_day = self.conditions.hours > _LONG_DAY and not self.conditions.own_factor
        idlers = len(self.problem.working) < len(self.problem.specs) and not self.open_ended
        return formulas.WEAR_ADDITION.read(_ADDITION * (long_day + idlers), formulas.OPTIBELT)

    def demand(self, wheels: WheelSet) -> list[Result]:
        """Return the steps to the design power, which is the last."""
        ratio = min(wheel.teeth for wheel in wheels.working) / wheels.driver.teeth
        addition = curve(_SPEED_UP, "ratio", "addition").step(ratio) or 0
        speed_up = formulas.SPEED_UP_ADDITION.read(addition, table(_SPEED_UP).source, i=ratio)
        factors = self.service_factor, speed_up, self._wear_addition
        return [*factors, formulas.design_power(self.problem.power, *factors)]

    def demand_with_start(self, wheels: WheelSet) -> list[Result]:
        """Return the steps to a design power that covers the start too, for a rating with no figure at rest."""
        *factors, running = self.demand(wheels)
        return [*factors, max(running, formulas.starting_power(self.problem.power, self.problem.starting))]
