"""Lays a drive's checks out as a table."""

from typing import NamedTuple

from beltcad.calculation.check import Check
from beltcad.common.text import Text, decimals_for, number, tr, wheel_name
from beltcad.report.wording import with_unit
from beltcad.sizing.drive import Drive

HEADINGS = (tr("Check"), tr("Pulley"), tr("Value"), tr("Limit"), tr("Margin"), tr("Verdict"), tr("Source"))
STATUSES = {"pass": tr("passes"), "warn": tr("warns"), "fail": tr("FAILS"), "unchecked": tr("not checked")}
TITLES = {
    "rating": tr("Rated power"),
    "own_rating": tr("Your rating against the published one"),
    "breaking_load": tr("Breaking load of the chain"),
    "tooth_load": tr("Load on the teeth"),
    "cord_load": tr("Tension of the cords"),
    "starting_torque": tr("Starting torque"),
    "starting_slack": tr("Tension for the starting torque"),
    "ratio_tolerance": tr("Error of the driven speed"),
    "max_diameter": tr("Largest diameter"),
    "max_width": tr("Width, your limit"),
    "center": tr("Center distance, your limit"),
    "center_wish": tr("Distance from the wished centers"),
    "travel_range": tr("Centers over the travel, your limit"),
    "usual_center": tr("Center distance, advised"),
    "two_stages": tr("Ratio in one stage"),
    "temperature": tr("Temperature"),
    "antistatic": tr("Antistatic"),
    "belt_speed": tr("Belt speed"),
    "flex_rate": tr("Bends of the belt"),
    "belt_width": tr("Belt width over the small pulley"),
    "wrap": tr("Wrap"),
    "teeth_in_mesh": tr("Teeth in mesh"),
    "mesh": tr("Mesh check"),
    "hunting_tooth": tr("Hunting teeth"),
    "grip": tr("Grip: ratio of tensions"),
    "slack_tension": tr("Tension of the slack span"),
    "idler": tr("Idler's size"),
    "idler_count": tr("Number of idlers"),
    "sprung_idler": tr("Sprung idler on the slack side"),
    "idler_side": tr("Idlers on the tight side"),
    "least_diameter": tr("Least diameter of the section"),
    "least_teeth": tr("Least teeth of the belt's pulley"),
    "fit": tr("Fixed path against the belt"),
    "fit_slack": tr("Slack for fitting"),
    "take_up": tr("Take-up"),
    "impacts": tr("Impacts of a link"),
    "advised_impacts": tr("Impacts of a link, advised"),
    "sprocket_teeth": tr("Teeth, range of the method"),
    "advised_teeth": tr("Teeth, advised"),
    "sprocket_speed": tr("Sprocket's speed"),
    "lubrication": tr("Lubrication"),
    "chain_length": tr("Centers, in pitches"),
    "chain_slope": tr("Slope of the chain"),
    "motor_load": tr("Load on the motor"),
    "max_shaft_load": tr("Shaft load, your limit"),
    "starting_load": tr("Shaft load at the start, your limit"),
    "motor_pulley": tr("Least pulley of the motor"),
    "motor_bore": tr("Pulley fits the motor's shaft"),
    "motor_shaft": tr("Belt over the motor's shaft end"),
    "motor_room": tr("Room for the motor"),
    "shaft": tr("Shaft diameter"),
    "shaft_bending": tr("Safety of the shaft in bending"),
    "key": tr("Pressure on the key"),
    "set_screw": tr("Torque on the set screws"),
    "bush": tr("Torque on the bush"),
    "bush_hub": tr("Hub round the bush"),
    "bearing": tr("Load on the wheel's bearing"),
    "bearing_life": tr("Life of the wheel's bearing"),
    "body": tr("Stress in hub, web or spokes"),
    "rim_speed": tr("Rim speed"),
    "balance": tr("Speed for balancing in one plane"),
}
_NOT_IN_PROPORTION = ("°", "°C", "%")
_MANY_TIMES = 3
_VALUE_DECIMALS, _MARGIN_DECIMALS = {1000: 0, 100: 1, 1: 2, 0: 4}, {10: 0, 0.1: 1, 0: 2}  # by size
_TRIED_TO_THE_LIMIT = ("fit_slack", "take_up")  # and no further, so their margin is not known


class CheckRow(NamedTuple):
    """One check, as the cells of its row in the table."""

    title: Text
    pulley: Text
    value: Text
    limit: Text
    margin: Text
    status: str
    source: Text


def _amount(value: float | None, unit: str) -> Text:
    if value is None:
        return Text("–")
    return with_unit(number(value, decimals_for(value, _VALUE_DECIMALS)), unit)


def _margin(check: Check) -> Text:
    """Return the margin to the limit, with a plus on the safe side. It is in per cent where that has a meaning."""
    if check.value is None or check.limit is None or (check.key in _TRIED_TO_THE_LIMIT and check.status == "pass"):
        return Text("–")
    room, unit = abs(check.value - check.limit), check.unit
    if check.limit and unit not in _NOT_IN_PROPORTION:
        if (times := check.value / check.limit) >= _MANY_TIMES and check.status == "pass":
            return Text(f"×{number(times, decimals_for(times, _MARGIN_DECIMALS))}")
        room, unit = 100 * room / abs(check.limit), "%"
    digits = number(room, decimals_for(room, _MARGIN_DECIMALS))
    if check.status != "pass":
        return with_unit(f"−{digits}", unit)
    return with_unit(digits if digits == "0" else f"+{digits}", unit)


def _is_a_note(check: Check) -> bool:
    return check.value is None and check.status == "warn"


def rows(drive: Drive) -> list[CheckRow]:
    """Return the checks in the order of TITLES. A note has no figures, and stands among the warnings only."""
    order = {key: place for place, key in enumerate(TITLES)}
    listed = sorted(
        (check for check in drive.checks if not _is_a_note(check)), key=lambda c: order.get(c.key, len(order))
    )
    return [
        CheckRow(
            TITLES.get(check.key, Text(check.key)),
            wheel_name(check.pulley or ""),
            _amount(check.value, check.unit),
            _amount(check.limit, check.unit),
            _margin(check),
            check.status,
            check.source,
        )
        for check in listed
    ]


def what_to_give(drive: Drive) -> list[Text]:
    """Return what the user must give to have the unchecked things checked."""
    return list(dict.fromkeys(check.message for check in drive.checks if check.message and check.status == "unchecked"))
