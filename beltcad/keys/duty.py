"""The keys of [duty]."""

from dataclasses import KW_ONLY, dataclass

from beltcad.catalog import machines, names
from beltcad.common import limits, values
from beltcad.common.amounts import Temperature, Velocity
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.keys import units
from beltcad.keys.conditions import (
    ENDLESS,
    LOADED,
    Condition,
    Situation,
    for_kinds,
    for_methods,
    not_beside,
    not_for_methods,
)
from beltcad.keys.key import Assumed, CommandOption, FormField, key
from beltcad.keys.value_types import FLAG, ValueType, catalogued, not_negative, one_of, positive, whole

_ABSOLUTE_ZERO = -273.15
_MOTOR_GROUPS = {"I": "A", "II": "B", "III": "C", "Б": "B"}
_DRIVEN_SPEED = Condition(lambda situation: situation.driven_speed, tr("without a driven speed or ratio"))
_MOTOR_CLASS_COUNTS = [
    # Megadyne's tension goes by the motor's class.
    not_beside("service_factor").unless(for_methods("megadyne").holds),
    not_for_methods("gates", "textbook_chain"),
]


def _prime_mover_has_another_use(situation: Situation) -> bool:
    """It says whether the driver may be taken for an IEC motor, and an engine makes a chain's load unsteady."""
    load_by_name = "machine" in situation.stated and "service_factor" not in situation.stated
    return situation.motor_guessed or (situation.method == "textbook_chain" and load_by_name)


def _motor_class(name: str, given: object) -> str:
    written = values.words(name, given, limits.NAME_CHARACTERS).upper()
    return values.choice(name, _MOTOR_GROUPS.get(written, names.key(written)), "ABC")


def _service_factor(name: str, given: object) -> float:
    if (factor := values.positive(name, given, 10)) < 1:
        raise BeltcadError(tr("service_factor must be at least 1, not {service_factor:g}", service_factor=factor))
    return factor


def _temperature(name: str, given: object) -> float:
    if (degrees := values.finite(name, given, limits.TEMPERATURE)) < _ABSOLUTE_ZERO:
        raise BeltcadError(tr("a temperature of {degrees:g} is below absolute zero", degrees=Temperature(degrees)))
    return degrees


def _conveyor_speed(name: str, given: object) -> float:
    if (speed := values.positive(name, given, limits.RPM)) > limits.VELOCITY:
        raise BeltcadError(
            tr("speed is a conveyor's, and none runs at {speed:g}; the driver's speed is rpm", speed=Velocity(speed))
        )
    return speed


def _ramp_time(name: str, given: object) -> float:
    if (time := values.positive(name, given, limits.SECONDS)) < limits.LEAST_RAMP:
        raise BeltcadError(
            tr("ramp_time must be at least {least:g} s, not {time:g}", least=limits.LEAST_RAMP, time=time)
        )
    return time


def _named_in(listing: str) -> ValueType:
    return catalogued(
        lambda given: str(machines.find(listing, given).title),
        lambda: {str(entry.title): entry.title for entry in machines.listed(listing)},
    )


@dataclass(frozen=True, init=False, repr=False, eq=False)
class DutyKeys:
    """These are the keys of a `Duty`. The first six may be given by position, so a new key goes below them."""

    power: float | None = key(
        positive(units.POWER, limits.POWER),
        FormField(tr("Power, kW"), prominent=True),
        CommandOption("KW", tr("The driver's power in kW, or with a unit, as in '10 hp'.")),
        echo=tr("power"),
    )
    """This is the driver's power. With `rpm` and no power, beltcad finds the drive's
    [capacity](existing-drives.md#capacity).
    """
    rpm: float | None = key(
        positive(units.SPEED, limits.RPM),
        FormField(tr("Driver, rpm"), prominent=True),
        CommandOption("RPM", tr("The driver's speed, in rpm.")),
        echo=tr("driver"),
    )
    """This is the driver's speed."""
    driven_rpm: float | None = key(
        positive(units.SPEED, limits.RPM).written_as("range"),
        FormField(tr("Driven, rpm"), prominent=True),
        CommandOption("RPM", tr("The driven pulley's speed in rpm, or a range such as 230..240.")),
        echo=tr("driven"),
    )
    """This is the driven speed. A range, such as `"230..240"`, also sets the tolerance for every driven pulley."""
    load: int | None = key(
        whole(1, 5).chosen_from("12345"),
        FormField(tr("Load class")),
        CommandOption("1..5", tr("The class of the load, from 1 to 5, in place of machine. A fan is 3.")),
        echo=tr("load class"),
        applies=[LOADED, not_beside("service_factor")],
    )
    """A [class](methods.md#classes-of-machine-and-motor) from 1 to 5 overrides `machine`. With neither, 3 is assumed,
    with a warning.
    """
    motor: str | None = key(
        ValueType("word", _motor_class).chosen_from("ABC"),
        FormField(tr("Motor class")),
        CommandOption(
            "CLASS", tr("The class of the motor, A, B or C, in place of prime mover. A direct-on-line start is B.")
        ),
        echo=tr("motor class"),
        applies=[LOADED, *_MOTOR_CLASS_COUNTS],
    )
    """The class `A`, `B` or `C` overrides `prime_mover`. With neither, `C` is assumed, with a warning."""
    hours: float | None = key(
        positive(units.HOURS, 24),
        FormField(tr("Hours a day"), prominent=True, after="power"),
        CommandOption("HOURS", tr("The hours of work a day. 24/7 is read as 24.")),
        echo=tr("running time"),
        applies=[LOADED, not_beside("service_factor"), not_for_methods("gates", "ansi_chain")],
    )
    """The drive works this many hours a day. Without it, 16 are assumed, with a warning."""
    _: KW_ONLY
    torque: float | None = key(
        positive(units.TORQUE, limits.TORQUE),
        FormField(tr("Torque, N·m")),
        CommandOption("N·M", tr("The driver's torque in N·m, in place of its power.")),
        echo=tr("torque"),
        after="power",
    )
    """The driver's torque may be given in place of its power."""
    starting_torque: float | None = key(
        positive(units.TORQUE, limits.TORQUE),
        FormField(tr("Starting torque, N·m")),
        CommandOption("N·M", tr("The driver's starting torque, in N·m.")),
        echo=tr("starting torque"),
        after="torque",
    )
    """The belt, keys, bodies and shafts are [checked](methods.md#the-starting-torque) for this peak at the driver."""
    driven_power: float | None = key(
        positive(units.POWER, limits.POWER),
        FormField(tr("Driven power, kW")),
        CommandOption("KW", tr("The power that the driven shaft takes, in place of the driver's.")),
        echo=tr("driven power"),
        after="driven_rpm",
    )
    """[The power at the driven shaft](#the-load-at-the-driven-shaft) may be given in place of the driver's."""
    driven_torque: float | None = key(
        positive(units.TORQUE, limits.TORQUE),
        FormField(tr("Driven torque, N·m")),
        CommandOption("N·M", tr("The torque that the driven shaft takes, in place of the driver's.")),
        echo=tr("driven torque"),
        after="driven_power",
    )
    """The torque at the driven shaft may be given in place of the driver's power."""
    pull: float | None = key(
        positive(units.FORCE, limits.FORCE),
        FormField(tr("Conveyor's pull, N")),
        CommandOption("N", tr("A conveyor's pull at the rim of its drum in N, or with a unit, as in '2 kN'.")),
        echo=tr("conveyor's pull"),
        after="driven_torque",
    )
    """A conveyor's pull at the rim of its drum may be given in place of the driver's power."""
    speed: float | None = key(
        ValueType("number", _conveyor_speed, units.VELOCITY),
        FormField(tr("Conveyor's speed, m/s")),
        CommandOption("M/S", tr("A conveyor's speed in m/s, or with a unit, as in '30 m/min'.")),
        echo=tr("conveyor's speed"),
        after="pull",
    )
    """A conveyor's speed, with `drum`, gives the driven speed."""
    drum: float | None = key(
        positive(units.DIAMETER, limits.DIAMETER),
        FormField(tr("Drum's diameter, mm")),
        CommandOption("MM", tr("The diameter of a conveyor's drum, on the driven shaft.")),
        echo=tr("drum diameter"),
        after="speed",
    )
    """This is the diameter of a conveyor's drum."""
    load_inertia: float | None = key(
        not_negative(units.INERTIA, limits.INERTIA),
        FormField(tr("Load's inertia, kg·m²")),
        CommandOption("KG·M²", tr("The inertia at the driven shaft, without the drive's own wheels.")),
        echo=tr("load's inertia"),
        after="drum",
    )
    """This is [the inertia](#inertia-and-the-ramp) at the driven shaft, without the drive's own wheels."""
    motor_inertia: float | None = key(
        not_negative(units.INERTIA, limits.INERTIA),
        FormField(tr("Motor's inertia, kg·m²")),
        CommandOption("KG·M²", tr("The inertia of the motor's rotor in kg·m², or with a unit, as in '0.3 kg*cm2'.")),
        echo=tr("motor's inertia"),
        after="load_inertia",
    )
    """This is the inertia of the motor's rotor."""
    ramp_time: float | None = key(
        ValueType("number", _ramp_time, units.SECONDS),
        FormField(tr("Ramp time, s")),
        CommandOption("SECONDS", tr("The time from rest to full speed; it gives the peak torque.")),
        echo=tr("ramp time"),
        after="motor_inertia",
    )
    """The time from rest to full speed gives the peak torque. It needs `load_inertia`, which may be 0."""
    ratio: float | None = key(
        positive(units.PLAIN, limits.TEETH).written_as("ratio"),
        FormField(tr("Ratio")),
        CommandOption(
            "RATIO", tr("The driver's speed divided by the driven speed. It takes the place of one of them.")
        ),
        echo=tr("ratio"),
        after="driven_rpm",
    )
    """The driver's speed over the driven speed may be given in place of one of them."""
    ratio_tolerance: float = key(
        not_negative(units.PERCENT, 50),
        FormField(tr("Speed tolerance, %")),
        CommandOption(
            "PERCENT", tr("How far the driven speed may be from the one wanted, in per cent. The default is 3.")
        ),
        default=3.0,
        applies=[_DRIVEN_SPEED],
        after="ratio",
    )
    """The driven speed may be this far from the one wanted."""
    # Each method takes its own classes for the machine and the prime mover, unless `load` and `motor` are given.
    machine: str | None = key(
        _named_in(machines.MACHINES),
        FormField(tr("Driven machine"), prominent=True, wide=True),
        CommandOption("NAME", tr("The driven machine, such as fan; see 'beltcad list machines'.")),
        echo=tr("machine"),
        applies=[LOADED, not_beside("service_factor")],
        after="ratio_tolerance",
    )
    """This names the driven machine in English or Russian, such as `fan`. See `beltcad list machines`."""
    prime_mover: str | None = key(
        _named_in(machines.MOVERS),
        FormField(tr("Prime mover"), prominent=True, wide=True),
        CommandOption("NAME", tr("The motor or engine, such as 'induction dol'; see 'beltcad list movers'.")),
        echo=tr("prime mover"),
        applies=[LOADED, *(condition.unless(_prime_mover_has_another_use) for condition in _MOTOR_CLASS_COUNTS)],
        after="machine",
    )
    """This names the motor or engine, such as `induction dol`. See `beltcad list movers`."""
    service_factor: float | None = key(
        ValueType("number", _service_factor),
        FormField(tr("Service factor")),
        CommandOption(
            "FACTOR", tr("Your own service factor. It replaces the one for the load, the motor and the hours.")
        ),
        echo=tr("service factor"),
        applies=[LOADED],
    )
    """This replaces the table's factor. The additions for idlers, speed-up and reversing still apply."""
    reversing: bool = key(
        FLAG,
        FormField(tr("It reverses, or starts often")),
        CommandOption("", tr("The drive reverses, or starts often.")),
        default=False,
        echo=tr("reversing"),
        applies=[LOADED, ENDLESS],  # an open belt always reverses
    )
    """`true` means that the drive reverses or starts often."""
    synchronous: bool = key(
        FLAG,
        FormField(tr("It must not slip")),
        CommandOption("", tr("The drive must not slip, so only timing belts and chains are tried.")),
        default=False,
        echo=tr("no slip"),
        applies=[for_kinds("timing", "chain").or_refused()._replace(where=tr("to a belt that can slip"))],
    )
    """`true` means that the drive must not slip, which rules out V-belts and ribbed belts."""
    agricultural: bool = key(
        FLAG,
        FormField(tr("A farm machine, by GOST")),
        CommandOption("", tr("Take GOST's factors for farm machines.")),
        default=False,
        echo=tr("farm machine"),
        applies=[LOADED, for_methods("gost1284"), not_beside("service_factor")],
    )
    """`true` takes GOST's factors for farm machines."""
    antistatic: bool = key(
        FLAG,
        FormField(tr("Antistatic belts only")),
        CommandOption("", tr("Rule out belts that are not antistatic.")),
        default=False,
        echo=tr("antistatic"),
        applies=[LOADED],
    )
    """`true` rules out belts that are not antistatic."""
    temperature: float | None = key(
        ValueType("temperature", _temperature, units.CELSIUS),
        FormField(tr("Temperature, °C"), after="service_factor"),
        CommandOption("°C", tr("The ambient temperature, in °C.")),
        echo=tr("temperature"),
        applies=[LOADED],
    )
    """This is the ambient temperature."""
    lubrication: str = key(
        one_of({"bath": tr("bath"), "drip": tr("drip"), "irregular": tr("irregular"), "stream": tr("oil stream")}),
        FormField(tr("Chain's lubrication")),
        CommandOption("WAY", tr("How a chain is oiled: irregular, drip, bath or stream.")),
        default=Assumed("drip"),
        echo=tr("lubrication"),
        applies=[LOADED, for_kinds("chain")],
    )
    """A chain's oiling is `irregular`, `drip`, `bath` or `stream`. If none is stated, `drip` is assumed, and a greater
    need only warns.
    """
