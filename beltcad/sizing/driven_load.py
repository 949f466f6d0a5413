"""Work a duty back to the driver: from a load at the driven shaft, and from an inertia with its ramp.

What comes out is a plain duty, with a power, a speed and a starting torque, so the search knows no other. The motor and
its speed go by the driven speed that was asked for. The power and the peak go by the wheels at hand.
"""

import math
from collections.abc import Callable
from dataclasses import replace

from beltcad.calculation.check import ROUNDING
from beltcad.catalog import motors
from beltcad.catalog.efficiency import stage_efficiency
from beltcad.catalog.motors import Motor
from beltcad.common import limits
from beltcad.common.amounts import Power
from beltcad.common.errors import BeltcadError
from beltcad.common.frozen import amended
from beltcad.common.text import tr
from beltcad.parts.strength.load import torque_of
from beltcad.sizing import motor_choice
from beltcad.sizing.duty import DRIVEN_LOAD_KEYS, DRIVEN_SIDE_KEYS, Duty, Working
from beltcad.sizing.dynamics import accelerating_torque, reflected_inertia
from beltcad.sizing.motor_choice import RunningMotor
from beltcad.sizing.request import Pulley, Request
from beltcad.sizing.wheel_specs import may_be_induction, pulleys_and_roles

_BEST_KIND = "timing"  # it stands in until the family is known, since it loses least
_OWN_SHAFT = ("bore", "hex")

PowerAt = Callable[[float], float]  # the kW at the driver, from its rpm


def as_given(request: Request) -> Request:
    """Return a request with the duty as the user gave it."""
    duty = request.duty
    return amended(request, duty=duty.working.given) if duty and duty.working else request


def worked_back(request: Request, kind: str | None = None, gearing: float | None = None) -> Request:
    """Return the request with its duty at the driver, under the least load that any of its drives can have.

    `gearing` is the driven speed over the driver's, where the wheels are pinned. Without a `kind` the result only
    serves to find the families, and so it is not refused for want of a motor.
    """
    request = as_given(request)
    if (duty := request.duty) is None:
        return request
    if request.ends and (stated := [name for name in DRIVEN_SIDE_KEYS if getattr(duty, name) is not None]):
        open_belt = tr("{key} is for a driven shaft, which an open belt lacks; give the driver's torque", key=stated[0])
        raise BeltcadError(open_belt).about(*stated, "ends", section="duty")
    if not (duty.has_driven_load or duty.ramp_time):
        return request
    pulleys, _, roles = pulleys_and_roles(request)
    driver, driven = (
        pulleys[roles.index("driver")],
        [each for each, role in zip(pulleys, roles, strict=True) if role == "driven"],
    )
    _require_one_driven(duty, pulleys, driven)
    gearing = gearing or _rough_gearing(driver, driven[0])
    working = Working(duty, stage_efficiency(kind or _BEST_KIND))

    def asked_at(rpm: float) -> float:
        own = driven[0].rpm if len(driven) == 1 else None
        return duty.driven_rpm or (rpm / duty.ratio if duty.ratio else own or 0)

    def power_at(rpm: float) -> float:
        shaft = asked_at(rpm) or rpm * (gearing or 1)
        return _at_driver(working._replace(asked_rpm=shaft), rpm, shaft / rpm)[0]

    rpm = duty.rpm
    if not duty.power:
        rpm, working = _with_motor(working, request, driver, power_at, gearing, strict=kind is not None)
    assert rpm
    working = working._replace(asked_rpm=asked_at(rpm))
    slowest = gearing or working.asked_rpm / rpm * (1 - duty.ratio_tolerance / 100)
    at_driver = amended(duty, rpm=rpm, driven_rpm=duty.driven_rpm or (duty.ratio and rpm / duty.ratio), working=working)
    return amended(request, duty=on_wheels(at_driver, slowest or 1))


def on_wheels(duty: Duty, gearing: float, wheels_inertia: float = 0) -> Duty:
    """Return a worked duty under wheels of that gearing, whose inertia at the driver the belt also speeds up."""
    assert duty.working and duty.rpm
    working = duty.working._replace(wheels_inertia=wheels_inertia)
    power, peak = _at_driver(working, duty.rpm, gearing)
    if not (0 < power <= limits.POWER and (peak or 0) <= limits.TORQUE):
        keys = [name for name in DRIVEN_SIDE_KEYS if getattr(duty, name)]
        beyond = tr(
            "the duty comes to {power:.3g} at the driver, which no drive carries",
            power=Power(max(power, (peak or 0) / torque_of(1, duty.rpm))),
        )
        raise BeltcadError(beyond).about(*keys, section="duty")
    return amended(duty, power=power, starting_torque=peak, working=working)


def _at_driver(working: Working, rpm: float, gearing: float) -> tuple[float, float | None]:
    """Return the kW that the belt is rated for, and the greatest torque in N·m that it passes, if there is a peak.

    With no running load, the ramp's torque at full speed takes its place, so that it gets the service factor.
    """
    duty = working.given
    power = duty.power or (duty.load_at(max(rpm * gearing, working.asked_rpm)) or 0) / working.efficiency
    if not duty.ramp_time:
        return power, duty.starting_torque
    inertia = reflected_inertia(duty.load_inertia or 0, 1 / gearing) + working.wheels_inertia
    peak = torque_of(power, rpm) + accelerating_torque(inertia, rpm, duty.ramp_time)
    if not power:
        power = peak / torque_of(1, rpm)
        peak = torque_of(power, rpm)  # to the last digit, so that it is not taken for more than the running torque
    return power, max(peak, duty.starting_torque or 0)


def _require_one_driven(duty: Duty, pulleys: list[Pulley], driven: list[Pulley]) -> None:
    key = next((name for name in (*DRIVEN_LOAD_KEYS, "ramp_time") if getattr(duty, name)), "")
    if not duty.power and (len(driven) > 1 or any(pulley.power for pulley in pulleys)):
        shared = tr(
            "{key} is for a drive with one driven pulley, which has no power of its own; otherwise give the driver's "
            "power",
            key=key,
        )
        raise BeltcadError(shared).about(key, "power", section="duty")
    if len(driven) > 1:
        several = tr("ramp_time is for a drive with one driven pulley; otherwise give starting_torque")
        raise BeltcadError(several).about("ramp_time", section="duty")
    if not duty.rpm and any(pulley.rpm for pulley in pulleys):
        raise BeltcadError(tr("a pulley has its own rpm, so the duty needs the driver's")).about(
            "rpm", section="pulley"
        )


def _rough_gearing(driver: Pulley, driven: Pulley) -> float | None:
    """Return the gearing of two pinned wheels, as far as it can be told without their belt."""
    if driver.teeth and driven.teeth:
        return driver.teeth / driven.teeth
    return driver.diameter / driven.diameter if driver.diameter and driven.diameter else None


def _with_motor(
    working: Working, request: Request, driver: Pulley, power_at: PowerAt, gearing: float | None, strict: bool
) -> tuple[float, Working]:
    """Return the driver's speed, and the working with its motor."""
    duty, frame = working.given, driver.frame
    left_open = not frame or motors.series_named(frame) is not None
    try:
        if duty.rpm:
            rpm, motor = duty.rpm, _motor_at(duty.rpm, request, driver, power_at(duty.rpm))
        else:
            motor, rpm = _motor_and_speed(request, frame, power_at, gearing)
    except BeltcadError:
        if strict:
            raise
        return duty.rpm or motor_choice.rated_speed("IEC", math.inf), working
    has_own = not frame and duty.rpm and (duty.motor_inertia or any(map(driver.options.get, _OWN_SHAFT)))
    chosen = bool(motor and left_open and not has_own)
    return rpm, working._replace(motor=motor, motor_chosen=chosen, speed_assumed=not duty.rpm)


def _motor_at(rpm: float, request: Request, driver: Pulley, power: float) -> Motor | None:
    """Return the motor for a given speed. Without a frame it may be the user's own, so it gives no bore."""
    assert request.duty
    if driver.frame:
        series = motors.series_named(driver.frame)
        if series is None:
            return motors.named_motor(driver.frame, power, rpm, request.is_american)
        if motor := motor_choice.least_motor(series, power, rpm):
            return motor
        lacking = tr(
            "no {series} motor in our table gives {power:.3g} at {rpm:g} rpm; name its frame, or leave rpm out",
            series=series,
            power=Power(power),
            rpm=rpm,
        )
        raise BeltcadError(lacking).about("frame", "rpm").suspecting(*DRIVEN_LOAD_KEYS)
    if not (request.duty.has_driven_load and may_be_induction(request)):
        return None
    motor = motor_choice.least_motor("NEMA" if motors.suggests_nema(rpm, request.is_american) else "IEC", power, rpm)
    return replace(motor, assumed=True) if motor and power > motor.power / 2 else None


def _motor_and_speed(request: Request, frame: str | None, power_at: PowerAt, gearing: float | None) -> RunningMotor:
    duty = request.duty
    assert duty
    if not may_be_induction(request):
        unknown = tr("only an induction motor's speed can be chosen; give rpm, the driver's")
        raise BeltcadError(unknown).about("rpm", "prime_mover", section="duty")
    if frame and not motors.series_named(frame):
        offered = list(motor_choice.motors_in(frame, request.is_american, power_at))
        offered = [each for each in offered if each.motor.power >= power_at(each.rpm)] or offered
    elif not (
        offered := list(motor_choice.motors_for(series := motor_choice.series_of(frame, request.is_american), power_at))
    ):
        lacking = tr(
            "no {series} motor in our table gives {power:.3g}; give the rpm of your own",
            series=series,
            power=Power(power_at(motor_choice.rated_speed(series, math.inf))),
        )
        raise BeltcadError(lacking).about("rpm", section="duty")
    usual = motor_choice.for_ratio(offered, duty.driven_rpm)
    if not (gearing and duty.driven_rpm):
        return usual

    def miss(running: RunningMotor) -> float:
        return abs(running.rpm * gearing / (duty.driven_rpm or 0) - 1)

    # Pinned wheels have settled the ratio. A drive that was stored meets the tolerance, and so keeps its motor.
    return usual if miss(usual) <= duty.ratio_tolerance / 100 + ROUNDING else min(offered, key=miss)
