"""Check what the motor's shaft and bearings allow, and the loads that the user allows on any shaft."""

import math
from collections.abc import Iterator
from dataclasses import replace

from beltcad.calculation import rules
from beltcad.calculation.check import Check, failed, reaches
from beltcad.catalog.motors import LOADS, POWER_AS_WRITTEN, Motor, suggests_nema
from beltcad.catalog.tables import table
from beltcad.common.amounts import Force, Length, Power, ShaftSize
from beltcad.common.errors import BeltcadError
from beltcad.common.measures import INCH
from beltcad.common.text import Text, called, tr
from beltcad.parts.strength.load import Load, torque_of
from beltcad.sizing.family import Candidate
from beltcad.sizing.kind import Kind
from beltcad.sizing.layout import Layout, SizedWheel
from beltcad.sizing.request import Request
from beltcad.sizing.wheel_specs import WheelSpec, may_be_induction

_MIN_PULLEYS = "motors/least-pulleys.csv"
_POLES_OF_THE_TABLE = 4
_SAME_BORE = 0.01
_MACHINE = 0.75  # the driven machine's radius, over the motor's
_ROOM_RULE = tr("beltcad's own rule: a motor's radius is about its frame size")
_NO_MOTOR = tr("give the driver's frame or max_shaft_load to have the motor's bearings checked")


def title(motor: Motor) -> Text:
    """Return a motor's name, marked if the motor is only assumed."""
    return tr("{written} (assumed)", written=motor.name) if motor.assumed else motor.name


def load_to_aim_at(driver: WheelSpec) -> float:
    """Return the load in N that the ranking tries to keep the driver's shaft under; infinite if none is known."""
    return driver.given.max_shaft_load or (driver.motor and driver.motor.likely_load) or math.inf


def load_to_warn_at(driver: WheelSpec) -> float:
    """Return the load in N over which the driver's shaft is surely overloaded; infinite if none is known."""
    motor = driver.motor
    return driver.given.max_shaft_load or (motor and (motor.permitted_load or motor.larger_frames_load)) or math.inf


def shaft_loads(candidate: Candidate) -> Iterator[Check]:
    """Yield the check of each load that the user limits, and of the load on the motor."""
    if (forces := candidate.forces) is None:
        return
    duty = candidate.family.problem.duty
    for wheel in forces.layout.wheels:
        if limit := wheel.spec.given.max_shaft_load:
            yield _own_limit(wheel, forces.load(wheel.index), limit)
        elif wheel is forces.layout.wheels.driver and duty and duty.is_of_motor:
            yield _on_the_motor(wheel, forces.load(wheel.index), candidate.family.problem.request)


def _own_limit(wheel: SizedWheel, load: float, limit: float) -> Check:
    def complaint() -> Text:
        return tr(
            "the load on {name} is {load:.0f}, over the max_shaft_load of {most:g}",
            name=called(wheel.name),
            load=Force(load),
            most=Force(limit),
        )

    rule = rules.MOTOR_LOAD.or_else("fail") if wheel.spec.role == "driver" else rules.MAX_SHAFT_LOAD
    return rule.at_most(load, limit, complaint, wheel.name)


def _without_motor(wheel: SizedWheel, request: Request) -> Text:
    """Return why the motor's bearings are not checked, where no motor is named or assumed."""
    if not (suggests_nema(wheel.rpm, request.is_american) and may_be_induction(request)):
        return _NO_MOTOR
    return tr(
        "our table has no NEMA motor of {power:.3g} at {rpm:g} rpm, so none is assumed; give the driver's frame, or "
        "its bore and max_shaft_load",
        power=Power(wheel.spec.power),
        rpm=wheel.rpm,
    )


def _on_the_motor(wheel: SizedWheel, load: float, request: Request) -> Check:
    if motor := wheel.spec.motor:
        return bearings(motor, wheel.name, load)
    return rules.MOTOR_LOAD.citing(table(LOADS).source.name).unchecked(_without_motor(wheel, request), wheel.name, load)


def bearings(motor: Motor, pulley: str, load: float) -> Check:
    """Return the check of a motor's bearings against the load in N on the pulley of that name."""
    rule = rules.MOTOR_LOAD.citing((motor if motor.is_nema else table(LOADS)).source.name)
    limit = motor.permitted_load or motor.larger_frames_load
    if motor.permitted_load is None and load <= limit:
        unknown = tr(
            "no permitted load is known for motor {motor}; give its maker's as max_shaft_load", motor=title(motor)
        )
        return rule.unchecked(unknown, pulley, load)
    if motor.overspeed and load <= limit:
        too_fast = tr(
            "motor {motor} runs faster than the speed for which its permitted load is known; give its maker's as "
            "max_shaft_load",
            motor=title(motor),
        )
        return rule.unchecked(too_fast, pulley, load)

    def complaint() -> Text:
        if motor.permitted_load is None:
            return tr(
                "the belt pulls {load:.0f} on motor {motor}, and even a larger frame's standard bearings take "
                "only {most:.0f}; order reinforced bearings, or use a larger pulley",
                load=Force(load),
                motor=title(motor),
                most=Force(limit).bare,
            )
        return tr(
            "the belt pulls {load:.0f} on motor {motor}, whose standard bearings take about {most:.0f}; order"
            " reinforced bearings, or use a larger pulley",
            load=Force(load),
            motor=title(motor),
            most=Force(limit).bare,
        )

    return rule.at_most(load, limit, complaint, pulley)


def fit(candidate: Candidate) -> Iterator[Check]:
    """Yield the checks of the pulley on the motor, and of the motor between the shafts."""
    kind, layout, strands = candidate.family.kind, candidate.layout, candidate.rating.strands
    wheel = layout.wheels.driver
    if (motor := wheel.spec.motor) is None:
        return
    if not motor.assumed:
        duty = kind.problem.duty
        yield from _as_named(wheel, motor, chosen=bool(duty and duty.working and duty.working.motor_chosen))
    if motor.is_nema and kind.problem.duty:
        yield _least_sheave(wheel, motor, kind)
    elif motor.poles and kind.motor_pulley_share and kind.problem.duty:
        yield _min_pulley(wheel, motor, kind.motor_pulley_share)
    if motor.shaft_length:
        yield _on_the_shaft(wheel, motor, strands.width, motor.shaft_length)
    if motor.height and len(layout.wheels.working) > 1:
        yield _room(layout, motor)


def bore(candidate: Candidate) -> Iterator[Check]:
    """Yield the check that the driving pulley can be bored for the shaft of an assumed motor.

    Such a motor gives the pulley no bore, but whoever buys it must be able to fit the pulley to it.
    """
    family, layout, strands = candidate.family, candidate.layout, candidate.rating.strands
    wheel = layout.wheels.driver
    motor, options = wheel.spec.motor, wheel.spec.options
    if not (motor and motor.assumed and candidate.forces):
        return
    if any(options.get(key) is not None for key in ("bore", "hex", "bearing")):
        return
    load = Load(torque_of(family.problem.power, wheel.rpm), 0, candidate.overload, motor.shaft_length or math.inf)
    rule = rules.MOTOR_BORE.citing(motor.source.name)
    if wheel.spec.bought:  # it was chosen for that shaft, or else the check of the catalogue has failed
        yield from [rule.met(wheel.name)] if candidate.stock(wheel) else ()
        return
    try:
        part = family.part(wheel, layout, strands, {**options, "bore": motor.shaft, "_in_drive": load})
        if part and part.lost_keyway:
            part = replace(part, keyway=True)  # this raises the reason
        faults = failed(finding.check for finding in (part.findings if part else ()))
        # A shaft or a key that is too weak on any pulley is no fault of this one.
        fault = next((check.message for check in faults if check.key == "body" or check.value is None), None)
    except BeltcadError as error:
        fault = error.message
    if fault is None:
        yield rule.met(wheel.name)
        return
    misfit = tr(
        "{name} does not fit the {shaft:g} shaft of motor {motor}: {reason}. If your motor is another, "
        "give its frame or the bore",
        name=called(wheel.name),
        shaft=ShaftSize(motor.shaft),
        motor=title(motor),
        reason=fault,
    )
    yield rule.broken(misfit, wheel.name)


def _as_named(wheel: SizedWheel, motor: Motor, chosen: bool) -> Iterator[Check]:
    """The rating of a motor that we chose has a check of its own."""
    options = wheel.spec.options
    rule, bore = rules.INPUT.citing(motor.source.name), options.get("hex") or options["bore"]
    if isinstance(bore, int | float) and abs(bore - motor.shaft) > _SAME_BORE:
        differs = tr(
            "the bore is {bore:g} as given, but motor {motor} has a shaft of {shaft:g}",
            bore=ShaftSize(bore),
            motor=motor.name,
            shaft=ShaftSize(motor.shaft),
        )
        yield rule.broken(differs, wheel.name)
    if not chosen and motor.power and wheel.spec.power > POWER_AS_WRITTEN * motor.power:
        weak = tr(
            "motor {motor} is listed with only {power:g} at this speed", motor=motor.name, power=Power(motor.power)
        )
        yield rule.broken(weak, wheel.name)
    if motor.has_short_shaft:
        short = tr(
            "motor {motor} has a short shaft, which is meant for a coupling; ask its maker whether it may carry a belt",
            motor=motor.name,
        )
        yield rule.broken(short, wheel.name)


def _no_least_pulley(motor: Motor) -> Text:
    return tr("no minimum pulley is known for motor {motor}; ask its maker", motor=title(motor))


def _least_sheave(wheel: SizedWheel, motor: Motor, kind: Kind) -> Check:
    """Return the check of the driver against the least sheave of a NEMA motor, which is published for V-belts.

    A timing pulley may be a share of the narrow sheave. Nothing is known for other belts, or for chains.
    """
    least, size = motor.least_sheaves, wheel.teeth_or_diameter
    rule = rules.MOTOR_PULLEY.citing((least or motor).source.name)
    if least is None or kind.drive_kind not in ("v", "timing"):
        unknown = tr(
            "NEMA's minimum sheave does not apply to this kind of drive; ask the maker of motor {motor}",
            motor=title(motor),
        )
        return rule.unchecked(unknown if least else _no_least_pulley(motor), wheel.name, wheel.pitch_diameter)
    if kind.drive_kind == "timing":
        what, size, minimum = tr("pitch diameter"), wheel.pitch_diameter, (kind.motor_pulley_share or 1) * least.narrow
    elif kind.wedge:
        what, size, minimum = tr("outside diameter"), kind.outside_diameter(wheel), least.narrow
    else:
        what, minimum = tr("datum diameter"), least.classical

    def complaint() -> Text:
        return tr(
            "the pulley's {what} is {diameter:.1f}, under the minimum of {least:.1f} for motor {motor}",
            what=what,
            diameter=Length(size),
            least=Length(minimum),
            motor=title(motor),
        )

    return rule.at_least(size, minimum, complaint, wheel.name)


def _min_pulley(wheel: SizedWheel, motor: Motor, share: float) -> Check:
    """Return the check of the driver against the motor's minimum pulley.

    The table is for four poles: enough for a smaller or faster motor, too little for a larger or slower one.
    """
    rows, diameter, power = table(_MIN_PULLEYS).rows, wheel.pitch_diameter, motor.power
    row = next((row for row in rows if reaches(row["power"], power)), rows[-1])
    rule, minimum = rules.MOTOR_PULLEY.citing(row.source.name), share * INCH * row["inches"]
    may_need_more = motor.poles > _POLES_OF_THE_TABLE or power > row["power"]
    may_need_less = motor.poles < _POLES_OF_THE_TABLE or power < rows[0]["power"]
    if may_need_more if reaches(diameter, minimum) else may_need_less:
        return rule.unchecked(_no_least_pulley(motor), wheel.name, diameter)

    def complaint() -> Text:
        return tr(
            "a pulley of {diameter:.0f} is under the minimum of {least:.0f} for motor {motor}",
            diameter=Length(diameter),
            least=Length(minimum),
            motor=title(motor),
        )

    return rule.at_least(diameter, minimum, complaint, wheel.name)


def _on_the_shaft(wheel: SizedWheel, motor: Motor, width: float, shaft_length: float) -> Check:
    def complaint() -> Text:
        return tr(
            "the belt is {width:.0f} wide, and runs beyond the {length:g} shaft end of motor {motor}",
            width=Length(width),
            length=Length(shaft_length),
            motor=title(motor),
        )

    return rules.MOTOR_SHAFT.citing(motor.source.name).at_most(width, shaft_length, complaint, wheel.name)


def _room(layout: Layout, motor: Motor) -> Check:
    """Return the check that the motor has room beside the nearest driven machine.

    That machine is taken to be nearly as large as the motor, or as large as its own wheel.
    """
    driver = layout.wheels.driver

    def distances(wheel: SizedWheel) -> tuple[float, float]:
        apart = abs(layout.centers[wheel.index] - layout.centers[driver.index])
        return apart, motor.height + max(_MACHINE * motor.height, wheel.pitch_diameter / 2)

    nearest = min(layout.wheels.others(driver), key=lambda wheel: distances(wheel)[0] / distances(wheel)[1])
    apart, needed = distances(nearest)

    def complaint() -> Text:
        return tr(
            "{name} is {apart:.0f} from the shaft of motor {motor}; leave about {needed:.0f} for both machines",
            name=called(nearest.name),
            apart=Length(apart),
            motor=title(motor),
            needed=Length(needed),
        )

    return rules.MOTOR_ROOM.citing(_ROOM_RULE).at_least(apart, needed, complaint, driver.name)
