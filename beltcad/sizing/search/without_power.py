"""Completes a drive that has a speed and no power, with its capacity and a tension."""

from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.check import Check, Status
from beltcad.calculation.formula import Quantity
from beltcad.common.amounts import Force, Length, Power
from beltcad.common.errors import BeltcadError
from beltcad.common.frozen import amended
from beltcad.common.text import Text, tr
from beltcad.sizing import key_use
from beltcad.sizing.checks import motor
from beltcad.sizing.drive import Drive
from beltcad.sizing.log import CalculationLog, Entry
from beltcad.sizing.oiling import on_oiling
from beltcad.sizing.search.capacity import AlwaysFails, Loaded, fully_loaded, is_classed
from beltcad.sizing.search.families import families_of
from beltcad.sizing.service.deflection import NEW_TENSION, load_with_new_belts, setting_entries, tension_basis
from beltcad.sizing.service.makers_tension import MakersTension, makers_tension
from beltcad.sizing.statics.shafts import static_shaft_load
from beltcad.sizing.statics.spans import span_frequency
from beltcad.sizing.wheel_specs import WheelSpec, wheel_specs

_TENSION = Quantity("tension", tr("Static tension of one span"), "T", "N")
_REMARKS = (rules.INPUT.key, rules.ASSUMED.key, rules.UNVERIFIED.key)  # a drive may have several of each


def completed(drive: Drive) -> Drive:
    """Return the drive with what can be said of it from its speed alone."""
    loaded = None
    try:
        loaded = fully_loaded(drive)
    except AlwaysFails as error:
        useless = tr("the drive would fail under any power: {reason}", reason=error.message)
        drive = _with_rating_check(drive, "warn", useless)
    except BeltcadError as error:
        drive = _unrated(drive, error.message)
    else:
        drive = amended(drive, checks=(*drive.checks, *_under_full_load(drive, loaded.drive)))
    drive = amended(drive, capacity=loaded and loaded.power)
    if drive.kind == "chain":
        oiling = on_oiling(loaded.drive.instructions) if loaded else []
        return amended(drive, instructions=(*drive.instructions, *oiling))
    tension = (None if _limits_the_pull(drive) else makers_tension(drive)) or (loaded and _for_full_load(drive))
    return _tensioned(drive, tension) if tension else drive


def _limits_the_pull(drive: Drive) -> bool:
    """Return whether a shaft or a bearing is checked against the belt's pull, which a maker's table ignores."""
    specs = wheel_specs(drive.pinned)
    return any(spec.given.max_shaft_load or spec.given.bearings or spec.options.get("bearing") for spec in specs)


def _under_full_load(drive: Drive, loaded: Drive) -> Iterator[Check]:
    """Yield the checks that need a power, as they stand at the drive's capacity.

    Those of the motor are left out, since it need not be so large; and so are those that lack a wheel's bore. The
    user's own limit on the motor's shaft holds at any power.
    """
    known = {(check.key, check.pulley) for check in drive.checks if check.key not in _REMARKS}
    known |= set() if is_classed(drive) else {(rules.INPUT.key, None)}  # they would speak of our service factor
    kept = {rules.MOTOR_LOAD.key} if _driver(drive).given.max_shaft_load else set()
    for check in loaded.checks:
        of_the_motor = check.key.startswith("motor") and check.key not in kept
        lacks_bore = check.status == "unchecked" and check.pulley
        if not (of_the_motor or lacks_bore or (check.key, check.pulley) in known):
            yield from [check] * (check not in drive.checks)


def _with_rating_check(drive: Drive, status: Status, message: Text) -> Drive:
    checks = [
        amended(check, status=status, message=message) if check.key == rules.RATING.key else check
        for check in drive.checks
    ]
    return amended(drive, checks=tuple(checks))


def _unrated(drive: Drive, reason: Text) -> Drive:
    """Return the drive with the reason why it has no capacity, and with the keys that therefore go unused."""
    family = families_of(drive.pinned)[0]
    unused = key_use.unused_keys(drive.pinned, family.problem.specs, family.usage._replace(rated=False, searched=()))
    if not (family.method.rates(family.kind.family) or drive.pinned.rating):
        # The method's own refusal would tell the user to leave out a power that was never given.
        reason = tr("beltcad has no rating for {name}", name=family.name)
    drive = amended(drive, checks=(*(check for check in unused if check not in drive.checks), *drive.checks))
    return _with_rating_check(drive, "unchecked", tr("the capacity is not known: {reason}", reason=reason))


def _for_full_load(drive: Drive) -> MakersTension | None:
    """Return the tension that the drive's own method asks for the most that it carries in ordinary work."""
    try:
        loaded = fully_loaded(drive, assume_class=True)
    except BeltcadError:
        return None
    return _tension_of(loaded)


def _tension_of(loaded: Loaded) -> MakersTension:
    drive, tension = loaded.drive, loaded.drive.tension or 0
    method = next(check.source for check in drive.checks if check.key == rules.RATING.key)
    source = tr("{method}, calculated for {power:.3g}", method=method, power=Power(loaded.power))
    # The frequency gives back the belt's mass, which only its method knows.
    mass = tension / (2 * drive.span_frequency * max(drive.path.spans) / 1000) ** 2 if drive.span_frequency else 0
    return MakersTension(tension, drive.figures.get(NEW_TENSION.key, tension), mass, source)


def _tensioned(drive: Drive, tension: MakersTension) -> Drive:
    log = CalculationLog.of(_entries(drive, tension))
    figures = {step.key: step.value for step in log.steps}
    drive = amended(
        drive,
        tension=tension.run_in,
        span_frequency=figures.get("span_frequency"),
        shaft_load=figures["shaft_load"],
        steps=(*drive.steps, *log.steps),
        sources=tuple(dict.fromkeys([*drive.sources, *log.sources])),
    )
    return amended(
        drive,
        checks=(*drive.checks, *_motor_at_rest(drive)),
        instructions=(*log.instructions, tension_basis(drive), *drive.instructions),
    )


def _motor_at_rest(drive: Drive) -> Iterator[Check]:
    """Yield the check of a named motor's bearings under the tension that the fitter is told to set."""
    driver, load = _driver(drive), load_with_new_belts(drive)
    if driver.motor is None or driver.given.max_shaft_load:
        return
    check = motor.bearings(driver.motor, driver.name, load)
    if check.status == "warn":  # the cure is less tension, and not a stronger motor
        too_tight = tr(
            "the tension for the belt's full capacity pulls {load:.0f} on motor {motor}, whose standard bearings take "
            "no more than about {most:.0f}; give the motor's power, to get the tension that the drive needs",
            load=Force(load),
            motor=driver.motor.name,
            most=Force(check.limit or 0),
        )
        check = amended(check, message=too_tight)
    yield check


def _driver(drive: Drive) -> WheelSpec:
    return next(spec for spec in wheel_specs(drive.pinned) if spec.role == "driver")


def _entries(drive: Drive, tension: MakersTension) -> Iterator[Entry]:
    span, belts = max(drive.path.spans), drive.belt.quantity
    wrap = next(pulley.wrap_angle for pulley in drive.pulleys if pulley.role == "driver")
    yield from (_TENSION.read(tension.run_in, tension.source), static_shaft_load(belts, tension.run_in, wrap))
    if tension.new > tension.run_in:
        yield tr(
            "Tension the {span:.0f} span of each belt to {new:.0f} if it is new, or to {run_in:.0f} if it is run in.",
            span=Length(span),
            new=Force(tension.new),
            run_in=Force(tension.run_in),
        )
    else:
        yield tr(
            "Tension the belt to {tension:.0f}, measured on the {span:.0f} span.",
            tension=Force(tension.run_in),
            span=Length(span),
        )
    yield from setting_entries(tension.run_in, tension.new, tension.mass, span)
    if tension.mass:
        frequency = span_frequency(tension.run_in, tension.mass, span / 1000)
        yield from (frequency, tr("Span frequency: {frequency:.1f} Hz.", frequency=frequency))
