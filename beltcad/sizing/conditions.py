"""Put the conditions of work into one method's classes, and assume what the duty leaves out."""

import math
from typing import NamedTuple

from beltcad.calculation.formula import Quantity, Result
from beltcad.catalog import machines
from beltcad.catalog.machines import MACHINES, MOVERS
from beltcad.catalog.tables import Source, table
from beltcad.common.text import GIVEN, Text, tr
from beltcad.sizing.duty import Duty

NAMED_BY = {"load": "machine", "motor": "prime_mover"}  # the key of a duty that gives each class in words

_HOURS_IN_A_SHIFT = 8
_SMALL_MACHINE = 7.5  # kW; Optibelt parts light fans from the others here
_SLOW_ENGINE = 600  # rpm
_VARIABLE_LOAD = 3
_SHARED_MACHINES = {"ansi": "chain"}  # methods that class machines alike, and prime movers not
_V_BELT_CLASSES = ("gost", "optibelt")


class Conditions(NamedTuple):
    """Conditions hold a duty in one method's terms. The defaults are what is assumed."""

    load: int = 3
    motor: str = "C"
    hours: float = 16
    own_factor: float | None = None  # the user's service factor
    reversing: bool = False
    lubrication: str = Duty.lubrication
    farm: bool = False
    electric: bool = False  # known to be driven by an electric motor
    sources: tuple[Source, ...] = ()  # of the classes that were found by name
    notes: tuple[Text, ...] = ()

    @staticmethod
    def of(duty: Duty | None, classes: str) -> "Conditions":
        """Return the conditions of a duty.

        `classes` is the method's column in the lists of machines and prime movers.
        """
        if duty is None:
            return ASSUMED
        machine = machines.find(MACHINES, duty.machine) if duty.machine else None
        mover = machines.find(MOVERS, duty.prime_mover) if duty.prime_mover else None
        engine = mover is not None and mover.row.text("type") == "engine"
        column = _SHARED_MACHINES.get(classes, classes)
        load = _load(machine, duty, column, engine and classes == "chain") if machine else None
        motor = _motor(mover, duty, classes, engine) if mover else None
        return Conditions(
            load=duty.load or load or ASSUMED.load,
            motor=duty.motor or motor or ASSUMED.motor,
            hours=duty.hours or ASSUMED.hours,
            own_factor=duty.service_factor,
            reversing=duty.reversing,
            lubrication=duty.lubrication,
            farm=duty.agricultural or bool(machine and machine.row.text("farm")),
            electric=mover.row.text("type") in ("induction", "electric") if mover else duty.motor == "A",
            sources=tuple(named.source_in(its) for named, its in ((machine, column), (mover, classes)) if named),
            notes=(*_lighter("load", duty.load, load, machine), *_lighter("motor", duty.motor, motor, mover)),
        )

    @property
    def shifts(self) -> int:
        """Return the number of eight-hour shifts in a day's work, rounded up."""
        return math.ceil(self.hours / _HOURS_IN_A_SHIFT)

    def service_factor(self, quantity: Quantity, table_name: str, band: int) -> Result:
        """Return the user's own service factor, or else that of a table.

        The table has a row for each load, and a column such as b2 for each motor and band of hours.
        """
        if self.own_factor:
            return quantity.read(self.own_factor, GIVEN)
        factors = table(table_name)
        value = factors.where("load", str(self.load))[0][f"{self.motor.lower()}{band}"]
        classes = tr(
            "load class {load}; motor class {motor}; {hours:g} h a day",
            load=self.load,
            motor=self.motor,
            hours=self.hours,
        )
        return quantity.read(value, factors.source, classes)


ASSUMED = Conditions()


def _load(machine: machines.Named, duty: Duty, classes: str, never_steady: bool) -> int:
    small = machine.class_in(f"{classes}_small") if (duty.power or 0) <= _SMALL_MACHINE else ""
    load = int(small or machine.class_in(classes))
    return max(load, _VARIABLE_LOAD) if never_steady else load


def _motor(mover: machines.Named, duty: Duty, classes: str, engine: bool) -> str:
    slow = engine and classes in _V_BELT_CLASSES and (duty.rpm or 0) <= _SLOW_ENGINE
    return "C" if slow else mover.class_in(classes)


def _lighter(key: str, given: object, by_name: object, named: machines.Named | None) -> list[Text]:
    if not (given and by_name and named) or str(given) >= str(by_name):
        return []
    return [
        tr(
            "{key} = {given} is used as given, though this method takes {by_name} for: {name}",
            key=key,
            given=given,
            by_name=by_name,
            name=named.title,
        )
    ]
