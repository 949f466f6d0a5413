"""The request as it was understood, in beltcad's own units, so that a misread value is seen."""

import math

from beltcad.catalog import machines
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, joined, number, tr
from beltcad.parts.strength.load import torque_of
from beltcad.report.wording import with_unit
from beltcad.sizing.checks import motor as motor_checks
from beltcad.sizing.conditions import ASSUMED, NAMED_BY
from beltcad.sizing.duty import Assumed, Duty
from beltcad.sizing.request import Request
from beltcad.sizing.stations import stations

_LUBRICATIONS = {"drip": tr("drip"), "bath": tr("bath"), "irregular": tr("irregular"), "stream": tr("oil stream")}
Row = tuple[Text, Text]


def _figure(value: float) -> str:
    """Five significant digits, however small the drive."""
    return number(value, max(0, 4 - math.floor(math.log10(value))) if value else 0)


def _condition(duty: Duty, name: str) -> Text:
    given = getattr(duty, name)
    value = getattr(ASSUMED, name) if given is None else given
    written = value if isinstance(value, str) else _figure(value)
    return tr("{written} (assumed)", written=written) if given is None else Text(written)


def _speed_rows(duty: Duty) -> list[Row]:
    rows, within = [], f"±{_figure(duty.ratio_tolerance)} %"
    if duty.rpm:
        rows.append((tr("driver"), with_unit(_figure(duty.rpm), "rpm")))
    if duty.driven_rpm:
        rows.append((tr("driven"), joined(" ", [with_unit(_figure(duty.driven_rpm), "rpm"), within])))
    elif duty.ratio:
        rows.append((tr("ratio"), Text(f"{_figure(duty.ratio)}:1 {within}")))
    return rows


def _duty_rows(duty: Duty) -> list[Row]:
    if not (duty.power and duty.rpm):
        return _speed_rows(duty)
    torque = duty.torque or torque_of(duty.power, duty.rpm)
    rows = [(tr("power"), with_unit(_figure(duty.power), "kW")), (tr("torque"), with_unit(_figure(torque), "N·m"))]
    if duty.starting_torque:
        rows.append((tr("starting torque"), with_unit(_figure(duty.starting_torque), "N·m")))
    rows += _speed_rows(duty)
    if duty.machine:
        rows.append((tr("machine"), machines.find(machines.MACHINES, duty.machine).title))
    if duty.prime_mover:
        rows.append((tr("prime mover"), machines.find(machines.MOVERS, duty.prime_mover).title))
    conditions = {"load": tr("load"), "motor": tr("motor"), "hours": tr("hours a day")}
    rows += [
        (title, _condition(duty, name))
        for name, title in conditions.items()
        if getattr(duty, name) is not None or not (duty.service_factor or getattr(duty, NAMED_BY.get(name, name)))
    ]
    if duty.service_factor:
        rows.append((tr("service factor"), Text(_figure(duty.service_factor))))
    flags = {"reversing": tr("reversing"), "agricultural": tr("farm machine"), "antistatic": tr("antistatic")}
    rows += [(title, tr("yes")) for name, title in flags.items() if getattr(duty, name)]
    if duty.temperature is not None:
        rows.append((tr("temperature"), Text(f"{number(duty.temperature, 1)} °C")))
    if not isinstance(duty.lubrication, Assumed):
        rows.append((tr("lubrication"), _LUBRICATIONS[duty.lubrication]))
    return rows


def understood(request: Request) -> list[Row]:
    """The name and value of each thing that was given or assumed."""
    rows = _duty_rows(request.duty) if request.duty else []
    if isinstance(request.center, tuple):
        least, most = map(_figure, request.center)
        rows.append((tr("center"), tr("{least} to {most} mm", least=least, most=most)))
    lengths = (
        (tr("center, about"), request.center),
        (tr("diameter, at most"), request.max_diameter),
        (tr("width, at most"), request.max_width),
        (tr("belt length"), request.length),
        (tr("belt width"), request.width),
    )
    rows += [(title, with_unit(_figure(size), "mm")) for title, size in lengths if isinstance(size, float)]
    if request.lengths:
        rows.append((tr("lengths"), with_unit(" / ".join(map(_figure, request.lengths)), "mm")))
    if request.ends:
        rows.append((tr("clamps"), with_unit(" / ".join(f"({number(x)}; {number(y)})" for x, y in request.ends), "mm")))
    bores = [pulley.options.get("bore") for pulley in request.pulleys]
    if any(bores):
        listed = " / ".join(number(bore, 4) if isinstance(bore, int | float) else "–" for bore in bores)
        rows.append((tr("bores"), with_unit(listed, "mm")))
    limited = [pulley.max_shaft_load for pulley in request.pulleys]
    if any(limited):
        listed = " / ".join(_figure(load) if load else "–" for load in limited)
        rows.append((tr("shaft load, at most"), with_unit(listed, "N")))
    return [*rows, *_motor_rows(request)]


def _motor_rows(request: Request) -> list[Row]:
    try:
        motors = [station.motor for station in stations(request)]
    except BeltcadError:  # the search says what is wrong
        return []
    return [(tr("frame"), motor_checks.title(motor)) for motor in motors if motor]


def understood_line(request: Request) -> Text | None:
    rows = [joined(" ", row) for row in understood(request)]
    return joined(": ", [tr("Understood as"), joined("; ", rows)]) if rows else None
