"""The request as it was understood, in the units that are shown, so that a misread value is seen."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from beltcad.calculation.formula import figure_in
from beltcad.common.amounts import AMOUNTS, Inertia, Power, ShaftSize, Temperature, Torque
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, by_units, joined, number, tr
from beltcad.keys import table
from beltcad.keys.conditions import LOADED
from beltcad.keys.key import Assumed, InputKey
from beltcad.parts.strength.load import torque_of
from beltcad.report.wording import with_unit
from beltcad.sizing.checks import motor as motor_checks
from beltcad.sizing.conditions import ASSUMED, NAMED_BY
from beltcad.sizing.drive import Drive
from beltcad.sizing.driven_load import worked_back
from beltcad.sizing.duty import Duty
from beltcad.sizing.motor_choice import motor_title
from beltcad.sizing.request import Request
from beltcad.sizing.wheel_specs import may_be_induction, wheel_specs

EchoRow = tuple[Text, Text]  # a title and a value
_NOTABLE_SHARE = 0.1  # of the inertia that the motor sees
_NO_UNIT = ("–", "T", "pcs", "h")  # the titles say what is counted


def _figure(value: float) -> str:
    """Return five significant digits, however small the drive."""
    return number(value, max(0, 4 - math.floor(math.log10(abs(value)))) if value and math.isfinite(value) else 0)


def _either(key: InputKey, value: float, digits: Callable[[float], str] = _figure) -> str:
    """Return a figure without its unit, in whichever units are shown."""
    kind = AMOUNTS.get(key.value.units.own_unit)
    return by_units(digits(value), _figure(kind(value).in_inch_units)) if kind else digits(value)


def _bare(key: InputKey, value: Any) -> str:
    """Return a value without its unit."""
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, int | float):
        return _either(key, value)
    if key.value.syntax in ("point", "direction"):
        return _point(key, value)
    if isinstance(value, list | tuple):
        return joined(" / ", (_point(key, each) if isinstance(each, tuple) else _either(key, each) for each in value))
    return key.value.titles().get(value, value) if key.value.closed else str(value)


def _point(key: InputKey, point: tuple[float, float]) -> Text:
    return joined("", ["(", joined("; ", (_either(key, along, number) for along in point)), ")"])


def _with_unit(key: InputKey, written: str) -> Text:
    unit = key.value.units.own_unit
    if kind := AMOUNTS.get(unit):
        return joined(" ", [written, kind.unit()])
    if unit == "s":
        return tr("{time} s", time=written)
    return with_unit(written, "" if unit in _NO_UNIT else unit)


def _torque(duty: Duty, key: InputKey) -> Text | None:
    torque = duty.torque or (duty.power and duty.rpm and torque_of(duty.power, duty.rpm))
    return _with_unit(key, _either(key, torque)) if torque else None


def _driven_speed(duty: Duty, key: InputKey) -> Text | None:
    """The ratio is shown only where it does not give a driven speed."""
    within = f"±{_figure(duty.ratio_tolerance)} %"
    if key.name == "driven_rpm":
        return joined(" ", [_with_unit(key, _figure(duty.driven_rpm)), within]) if duty.driven_rpm else None
    return Text(f"{_figure(duty.ratio)}:1 {within}") if duty.ratio and not duty.driven_rpm else None


def _given_or_assumed(duty: Duty, key: InputKey) -> Text | None:
    def worded(value: object) -> Text:
        return tr("{hours} h a day", hours=_bare(key, value)) if key.name == "hours" else Text(_bare(key, value))

    if (given := getattr(duty, key.name)) is not None:
        return worded(given)
    if duty.service_factor or getattr(duty, NAMED_BY.get(key.name, key.name)):
        return None
    return tr("{written} (assumed)", written=worded(getattr(ASSUMED, key.name)))


def _temperature(duty: Duty, key: InputKey) -> Text | None:
    if (degrees := duty.temperature) is None:
        return None
    return Temperature(degrees).worded(number(degrees, 1), number(Temperature(degrees).in_inch_units, 1))


# The keys of a duty that are not simply shown as they were given.
_WORDED: dict[str, Callable[[Duty, InputKey], Text | None]] = {
    "torque": _torque,
    "temperature": _temperature,
    **dict.fromkeys(("driven_rpm", "ratio"), _driven_speed),
    **dict.fromkeys(("load", "motor", "hours"), _given_or_assumed),
}


def _is_given(key: InputKey, value: object) -> bool:
    return key.is_stated(value) or (isinstance(key.default, Assumed) and not isinstance(value, Assumed | None))


def _request_rows(request: Request) -> Iterator[EchoRow]:
    for key in (key for section in table.REQUEST_SECTIONS for key in section.keys.values()):
        value = request.value_of(key)
        used = request.load or (request.asks_capacity and _is_given(key, value))
        if key.echo is None or (LOADED in key.applies and not used):
            continue
        if key.name == "center" and isinstance(value, tuple):
            least, most = _either(key, value[0]), _with_unit(key, _either(key, value[1]))
            yield tr("center distance"), tr("{least} to {most}", least=least, most=most)
        elif key.name in _WORDED:
            if worded := request.duty and _WORDED[key.name](request.duty, key):
                yield key.echo, worded
        elif _is_given(key, value):
            yield key.echo, _with_unit(key, _bare(key, value))


def _pulley_rows(request: Request) -> Iterator[EchoRow]:
    """Yield a row for each key that some pulley has, with the place of each such pulley in the list."""
    for key in (*table.PART_OPTIONS.values(), *table.PULLEY_KEYS.values()):
        if key.name == "frame" and key.echo:
            yield from ((key.echo, title) for title in _motors(request))
        elif key.echo:
            values = enumerate((pulley.value_of(key) for pulley in request.pulleys), 1)
            # What is not yet validated may be of any type.
            if given := {place: value for place, value in values if isinstance(value, int | float)}:
                sizes = (
                    tr("{size} on pulley {place}", size=_of_one_pulley(key, value), place=place)
                    for place, value in given.items()
                )
                yield key.echo, joined(", ", sizes)


def _of_one_pulley(key: InputKey, value: float) -> Text:
    """A bore keeps the digits of an inch fraction, and a metric shaft stays metric among inches."""
    if key.name == "bore":
        return by_units(_with_unit(key, number(value, 4)), ShaftSize(value).worded())
    return _with_unit(key, _either(key, value))


def _motors(request: Request) -> list[Text]:
    if request.load and not request.load.power:  # the motor goes by the drive, and `motor_lines` names it
        return [Text(pulley.frame) for pulley in request.pulleys if pulley.frame]
    try:
        return [motor_checks.title(spec.motor) for spec in wheel_specs(worked_back(request)) if spec.motor]
    except BeltcadError:  # the search says what is wrong
        return []


def understood(request: Request) -> list[EchoRow]:
    """Return the title and value of each thing that was given or assumed."""
    return [*_request_rows(request), *_pulley_rows(request)]


def as_phrase(row: EchoRow) -> Text:
    """Return a row as it stands in running text, where the title of a flag needs no "yes"."""
    title, value = row
    return title if value == tr("yes") else joined(" ", row)


def understood_line(request: Request) -> Text | None:
    """Return the "Understood as" line, or None if nothing was given."""
    rows = [as_phrase(row) for row in understood(request)]
    return joined(": ", [tr("Understood as"), joined("; ", rows)]) if rows else None


def motor_lines(drive: Drive) -> list[Text]:
    """Return the sentences on the power needed, the motor, the inertia, the peak and the natural frequency.

    There are none for a duty that is given at the driver and has no inertia.
    """
    if (duty := drive.duty_at_driver) is None:
        return []
    return [*_power_lines(drive, duty), *(_inertia_lines(drive, duty) if duty.has_inertia else ())]


def _power_lines(drive: Drive, duty: Duty) -> Iterator[Text]:
    if not (working := duty.working):
        return
    if duty.has_driven_load:
        yield tr(
            "The driven shaft takes {driven:.4g}. At an efficiency of {efficiency:.2f}, the driver must give "
            "{needed:.4g}.",
            driven=Power(drive.figures["driven_power"]),
            efficiency=working.efficiency,
            needed=Power(drive.figures["power_needed"]),
        )
    if (motor := drive.chosen_motor) is None:
        if duty.has_driven_load and working.motor is None and may_be_induction(drive.request):
            yield tr("No standard induction motor suits this duty, so none is chosen.")
        return
    yield tr("Motor: {motor}.", motor=motor_title(motor, duty.rpm or 0))
    if motor.assumed:
        yield tr(
            'To have the driver bored for its shaft of {shaft:g}, give frame = "{series}".',
            shaft=ShaftSize(motor.shaft),
            series=motor.series,
        )


def _inertia(value: float) -> Text:
    return Inertia(value).worded(figure_in(Inertia.metric_unit, value))


def _inertia_lines(drive: Drive, duty: Duty) -> Iterator[Text]:
    figures = drive.figures
    own, seen = duty.motor_inertia, figures["driver_wheel_inertia"] + figures["load_side_inertia"]
    wheels = _inertia(figures["driver_wheel_inertia"] + figures["wheels_inertia"])
    if duty.load_inertia is None:
        yield tr("The wheels add an inertia of {wheels} at the motor; the load's is not given.", wheels=wheels)
    else:
        yield tr(
            "The motor sees an inertia of {seen}, of which the wheels are {wheels}.", seen=_inertia(seen), wheels=wheels
        )
    if own and duty.load_inertia is not None:
        yield tr("That is {times} times its own.", times=number(seen / own, 1 if seen > own else 3))
    unbored = any(
        pulley.part and not (pulley.part.hole or pulley.bought) for pulley in drive.pulleys if pulley.role == "driven"
    )
    if unbored and figures["wheels_inertia"] > _NOTABLE_SHARE * seen:
        yield tr("The driven wheel has no bore, so it counts as a solid disc; give its bore for a more exact figure.")
    if peak := figures.get("peak_torque"):
        yield tr(
            "To reach full speed in {time:g} s, the motor gives {peak:.4g}, of which the drive passes {passed:.4g}.",
            time=duty.ramp_time,
            peak=Torque(peak),
            passed=Torque(figures["belt_peak_torque"]),
        )
        if own is None:
            yield tr("The motor needs more for its own rotor; give motor_inertia to count that.")
    yield _frequency_line(figures)


def _frequency_line(figures: Mapping[str, float]) -> Text:
    free, held = figures.get("natural_frequency"), figures.get("held_frequency")
    if "torsional_stiffness" not in figures:
        return tr("The natural frequency is not known, since the stiffness of this drive is not known.")
    if held is None:
        return tr("Give load_inertia to get the natural frequency.")
    if free is None:
        return tr("The natural frequency is at most {held:.4g} Hz with the motor held.", held=held)
    return tr(
        "The natural frequency is at most {free:.4g} Hz with the motor free, and {held:.4g} Hz with it held.",
        free=free,
        held=held,
    )
