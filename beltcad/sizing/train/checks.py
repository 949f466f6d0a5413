"""Check what only a whole train has: its total ratio, its gearboxes, and the room between its stages."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.catalog.motors import POWER_AS_WRITTEN
from beltcad.common.amounts import Force, Length, Power, Torque
from beltcad.common.frozen import amended
from beltcad.common.text import Text, joined, tr
from beltcad.keys.table import DUTY_KEYS
from beltcad.sizing import key_use
from beltcad.sizing.checks.motor_rating import peak_check
from beltcad.sizing.drive import Drive
from beltcad.sizing.dynamics import TOO_HEAVY
from beltcad.sizing.motor_choice import speed_note
from beltcad.sizing.request import Request
from beltcad.sizing.search.families import families_of
from beltcad.sizing.train.arranging import Compound
from beltcad.sizing.train.motor import TrainMotor
from beltcad.sizing.train.plan import Plan, driven_of, driver_of
from beltcad.sizing.train.request import stage_title
from beltcad.sizing.train.room import Room, nearest_pair
from beltcad.sizing.train.train import Shaft

_LEAST_CLEARANCE = 1.0  # mm
_OWN_RULE = tr("beltcad's own rule")


def of_the_duty(plan: Plan, drives: Mapping[int, Drive], motor: TrainMotor, has_wish: bool) -> Iterator[Check]:
    """Yield how the duty was read, and a warning for its keys that no stage has a use for."""
    yield from map(rules.INPUT.broken, plan.duty.reading_notes)
    if motor.motor and not plan.duty.rpm:
        yield rules.ASSUMED.broken(speed_note(motor.motor.series, motor.rpm))
    first = next(iter(drives.values())).request.duty
    unused_tolerance = DUTY_KEYS["ratio_tolerance"].default if has_wish else plan.duty.ratio_tolerance
    duty = amended(first, remarked_keys=plan.duty.remarked_keys, ratio_tolerance=unused_tolerance)
    request = Request(duty=duty)
    if any(key.applies and key.is_stated(request.value_of(key)) for key in DUTY_KEYS.values()):
        families = [families_of(drive.pinned)[0] for drive in drives.values()]
        usage = families[0].usage._replace(searched=tuple(family.usage for family in families))
        yield from (
            check for check in key_use.unused_keys(request, families[0].problem.specs, usage) if not check.pulley
        )


def of_the_motor(plan: Plan, motor: TrainMotor, power: float, peak: float | None) -> Iterator[Check]:
    """Yield the checks of the motor's rating and of its peak. The first stage checks a frame that the user named."""
    known = motor.motor if motor.motor and motor.motor.power and (motor.chosen or not motor.motor.assumed) else None
    if known and (motor.chosen or 0 not in plan.requests):
        weak = tr(
            "the train takes {power:.4g}, and motor {motor} gives only {most:.4g}; name a larger frame",
            power=Power(power),
            motor=known.name,
            most=Power(known.power),
        )
        rule = rules.MOTOR_POWER.citing(known.source.name).or_else("fail" if motor.chosen else "warn")
        yield rule.at_most(power, known.power * (1 if motor.chosen else POWER_AS_WRITTEN), lambda: weak)
    if peak:
        yield peak_check(peak, known, motor.rpm)


def assumed(drives: Mapping[int, Drive]) -> tuple[dict[int, Drive], list[Check]]:
    """Return the drives without their warnings of what was assumed, and one warning that names all of it."""

    def naming(values: Iterable[str]) -> Text:
        return tr("these were not given, so they are assumed: {missing}", missing=", ".join(values))

    opening, each = naming(()), (check for drive in drives.values() for check in drive.checks)
    said = [check.message for check in each if check.message and check.message.startswith(opening)]
    values = dict.fromkeys(value for message in said for value in message.removeprefix(opening).split(", "))
    warning = rules.ASSUMED.broken(naming(values))
    others = {at: tuple(check for check in drive.checks if check.message not in said) for at, drive in drives.items()}
    return {at: amended(drive, checks=others[at]) for at, drive in drives.items()}, [warning] * bool(values)


def total_ratio(driven_rpm: float, wanted_rpm: float, tolerance: float) -> Check:
    """Return the check of the last shaft's speed against the wish."""
    error = 100 * abs(driven_rpm / wanted_rpm - 1)

    def complaint() -> Text:
        return tr(
            "the stages give {rpm:.4g} rpm, which is {error:.2f} % from {wanted:.4g} rpm and over the "
            "ratio_tolerance of {tolerance:g} %",
            rpm=driven_rpm,
            error=error,
            wanted=wanted_rpm,
            tolerance=tolerance,
        )

    return rules.RATIO_TOLERANCE.at_most(error, tolerance, complaint)


def too_heavy(index: int) -> Check:
    """Return the failure of a stage whose peak is still rising with the inertia of its wheels."""
    return rules.STARTING_TORQUE.broken(joined(": ", [stage_title(index), TOO_HEAVY]))


def gearboxes(plan: Plan, drives: Mapping[int, Drive], shafts: Sequence[Shaft]) -> Iterator[Check]:
    """Yield what each gearbox has to be rated for. Only its maker can say whether it is."""
    for index in (index for index, stage in enumerate(plan.stages) if stage.gearbox):
        torque = shafts[index + 1].torque
        needs = [
            tr(
                "check with its maker that the gearbox is rated for {torque:.4g} at its output, with {rpm:.4g} rpm at "
                "its input and your service factor",
                torque=Torque(torque),
                rpm=shafts[index].rpm,
            )
        ]
        for neighbour, place, shaft in ((index - 1, driven_of, index), (index + 1, driver_of, index + 1)):
            if (drive := drives.get(neighbour)) and (part := drive.pulleys[place(drive)].part) and part.load:
                load = Force(part.load.radial)
                needs.append(tr("the {shaft} carries a radial load of {load:.0f}", shaft=shafts[shaft].name, load=load))
        yield rules.GEARBOX.unchecked(joined(": ", [stage_title(index), joined("; ", needs)]), value=torque)


def clearance(rooms: Sequence[Room]) -> Iterator[Check]:
    """Yield the check that no wheel, span, shaft or bearing of one stage touches one of another."""
    if nearest := nearest_pair(rooms):
        gap, one, other = nearest

        def complaint() -> Text:
            return tr(
                "{one} runs into {other}, and needs {lacking:.1f} more room; give a larger center distance, or "
                "overhung wheels",
                one=one.name,
                other=other.name,
                lacking=Length(_LEAST_CLEARANCE - one.across_from(other)),
            )

        yield rules.CLEARANCE.citing(_OWN_RULE).at_least(gap, _LEAST_CLEARANCE, complaint)


def of_compound(plan: Plan, compound: Compound) -> Iterator[Check]:
    """Yield the checks of a compound wheel, which stand for those of its two rims' hubs."""
    yield from (amended(finding.check, pulley=compound.name) for finding in compound.part.findings)
    if plan.request.buy:
        made = tr(
            "no catalogue has the compound wheel {designation}, so it is made", designation=compound.part.designation
        )
        yield rules.INPUT.broken(made, compound.name)
