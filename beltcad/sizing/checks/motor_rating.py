"""Check that the motor gives what a duty asks of it, where that was worked out from the driven shaft or a ramp."""

from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.catalog.motors import Motor
from beltcad.common.amounts import Power, Torque
from beltcad.common.text import Text, tr
from beltcad.parts.strength.load import torque_of
from beltcad.sizing.drive import Drive
from beltcad.sizing.family import Candidate
from beltcad.sizing.motor_choice import speed_note


def power(candidate: Candidate) -> Iterator[Check]:
    """Yield the check of a chosen motor against the power that these very wheels take."""
    problem = candidate.family.problem
    working = problem.duty and problem.duty.working
    if not (working and working.motor_chosen and (motor := working.motor)):
        return

    def complaint() -> Text:
        return tr(
            "on these wheels the load takes {power:.4g}, and motor {motor} gives only {most:.4g}; choose wheels that "
            "turn the driven shaft more slowly, or name a larger frame",
            power=Power(problem.power),
            motor=motor.name,
            most=Power(motor.power),
        )

    yield rules.MOTOR_POWER.citing(motor.source.name).at_most(problem.power, motor.power, complaint)


def of_drive(candidate: Candidate, drive: Drive) -> Iterator[Check]:
    """Yield what was assumed of the motor's speed and the wheels' inertia, and the check of the motor's peak."""
    duty, motor = candidate.family.problem.request.duty, candidate.layout.wheels.driver.spec.motor
    if duty is None:
        return
    if duty.working and duty.working.speed_assumed and motor:
        yield rules.ASSUMED.broken(speed_note(motor.series, duty.rpm or 0))
    if duty.has_inertia and not all(pulley.part for pulley in drive.pulleys):
        unknown = tr(
            "these wheels have no model, so their inertia is left out; add it to load_inertia and motor_inertia"
        )
        yield rules.ASSUMED.broken(unknown)
    if duty.ramp_time and (peak := drive.figures.get("peak_torque")):
        known = motor if motor and motor.power and (drive.chosen_motor or not motor.assumed) else None
        yield peak_check(peak, known, duty.rpm or 0)


def peak_check(peak: float, motor: Motor | None, rpm: float) -> Check:
    """Return the check of a ramp's peak in N·m. How much more than its rated torque a motor gives is not known."""
    if motor is None:
        ask = tr("the ramp takes {peak:.4g} from the motor; check that the motor gives that much", peak=Torque(peak))
        return rules.MOTOR_PEAK.unchecked(ask, value=peak)
    rule, rated = rules.MOTOR_PEAK.citing(motor.source.name), torque_of(motor.power, rpm)
    ask = tr(
        "the ramp takes {peak:.4g}, which is {times:.2f} times the rated torque of motor {motor}; check that the "
        "motor gives that much, or lengthen the ramp",
        peak=Torque(peak),
        times=peak / rated,
        motor=motor.name,
    )
    return rule.at_most(peak, rated, lambda: ask)
