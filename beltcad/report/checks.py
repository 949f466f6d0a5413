"""Lays a drive's checks out as a table."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from beltcad.calculation.check import Check
from beltcad.calculation.rule import DECLARED, rule_of
from beltcad.common.amounts import AMOUNTS, ShaftSize
from beltcad.common.text import Text, by_units, called, decimals_for, joined, number, split_off_place, tr, wheel_name
from beltcad.report.wording import in_shown_unit, with_unit
from beltcad.sizing.drive import Drive

HEADINGS = (tr("Check"), tr("Wheel"), tr("Value"), tr("Limit"), tr("Margin"), tr("Verdict"), tr("Source"))
STATUSES = {"pass": tr("passes"), "warn": tr("warns"), "fail": tr("FAILS"), "unchecked": tr("not checked")}
_WORST_FIRST = ("fail", "warn", "pass", "unchecked")
_NOT_IN_PROPORTION = ("°", "°C", "%")
_MANY_TIMES = 3
_VALUE_DECIMALS, _MARGIN_DECIMALS = {1000: 0, 100: 1, 1: 2, 0: 4}, {10: 0, 0.1: 1, 0: 2}  # by size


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
    return in_shown_unit(value, number(value, decimals_for(value, _VALUE_DECIMALS)), unit)


def _value(check: Check) -> Text:
    shown = _amount(check.value, check.unit)
    return by_units(shown, ShaftSize(check.value).worded()) if check.key == "shaft" and check.value else shown


def _has_margin(check: Check) -> bool:
    return check.status != "pass" or rule_of(check).has_margin


def _margin(check: Check) -> Text:
    """Return the margin to the limit, with a plus on the safe side. It is in per cent where that has a meaning."""
    if check.value is None or check.limit is None or not _has_margin(check):
        return Text("–")
    room, unit = abs(check.value - check.limit), check.unit
    if check.limit and unit not in _NOT_IN_PROPORTION:
        if (times := check.value / check.limit) >= _MANY_TIMES and check.status == "pass":
            return Text(f"×{number(times, decimals_for(times, _MARGIN_DECIMALS))}")
        room, unit = 100 * room / abs(check.limit), "%"
    metric, kind = _signed(room, unit, check.status), AMOUNTS.get(unit)
    return by_units(metric, _signed(room / kind.worth, kind.inch_unit, check.status)) if kind else metric


def _signed(room: float, unit: str, status: str) -> Text:
    digits = number(room, decimals_for(room, _MARGIN_DECIMALS))
    if status != "pass":
        return with_unit(f"−{digits}", unit)
    return with_unit(digits if digits == "0" else f"+{digits}", unit)


def _is_a_note(check: Check) -> bool:
    return check.value is None and check.status == "warn"


def rows(drive: Drive) -> list[CheckRow]:
    """Return the rows of a drive's checks."""
    return rows_of(drive.checks)


def _row(check: Check) -> CheckRow:
    return CheckRow(
        rule_of(check).title,
        check.pulley if isinstance(check.pulley, Text) else wheel_name(check.pulley or ""),  # a shaft's is a text
        _value(check),
        _amount(check.limit, check.unit),
        _margin(check),
        check.status,
        check.source,
    )


def rows_of(checks: Iterable[Check]) -> list[CheckRow]:
    """Return the checks in the order of their rules. A note has no figures, and stands among the warnings only."""
    order = {key: place for place, key in enumerate(DECLARED)}
    return [_row(check) for check in sorted(checks, key=lambda check: order[check.key]) if not _is_a_note(check)]


def _severity(check: Check) -> tuple[int, float]:
    """Return the rank of a check's verdict, and its margin as a share of its limit."""
    verdict = _WORST_FIRST.index(check.status)
    if check.value is None or check.limit is None or not _has_margin(check):
        return verdict, math.inf
    room = abs(check.value - check.limit) / (abs(check.limit) or 1)
    return verdict, room if check.status == "pass" else -room


def worst_first(checks: Iterable[Check]) -> list[CheckRow]:
    """Return the rows of the checks that fail, warn, pass and are not made, each kind by its margin."""
    return [_row(check) for check in sorted(checks, key=_severity) if not _is_a_note(check)]


def what_to_give(drive: Drive) -> list[Text]:
    """Return what the user must give to have the unchecked things checked."""
    return lacking(drive.checks)


def lacking(checks: Iterable[Check]) -> list[Text]:
    """Return what each of the checks that could not be made lacks."""
    wheels: dict[Text, dict[str, None]] = {}  # several that lack the same thing are named together
    for check in (check for check in checks if check.status == "unchecked"):
        place, message = split_off_place(check.message or Text(""))
        wheels.setdefault(message, {}).update({check.pulley: None} if place and check.pulley else {})
    return [joined(": ", [_place_of(list(names)), text]) if names else text for text, names in wheels.items() if text]


def _place_of(wheels: list[str]) -> Text:
    names = joined(", ", map(called, wheels))
    return tr("pulley {name}", name=names) if len(wheels) == 1 else tr("each of {names}", names=names)
