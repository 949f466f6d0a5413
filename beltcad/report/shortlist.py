"""Picks the few drives of a ranking that are worth a look, each with its reason."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from beltcad.common.text import Text, tr
from beltcad.sizing.drive import Drive
from beltcad.sizing.layout import footprint

_MOST, _ENOUGH = 5, 3
_MARKEDLY = 0.85  # a drive is named for a figure that is under this share of the first one's
_KINDS = {"timing": tr("the best timing belt"), "v": tr("the best V-belts"), "chain": tr("the best chain")}


class Pick(NamedTuple):
    """A drive on the short list, with its place and the reason for it."""

    place: int  # in the whole ranking, from 1
    drive: Drive
    reason: Text


def bulk(drive: Drive) -> float:
    """Return the volume of the box round the pitch circles and the belt, in mm³."""
    return footprint((complex(each.x, each.y), each.pitch_diameter) for each in drive.pulleys) * drive.belt.width


def _motor_load(drive: Drive) -> float:
    return next((check.value or 0 for check in drive.checks if check.key == "motor_load"), 0)


def _method(drive: Drive) -> str:
    return next(check.source for check in drive.checks if check.key == "rating")


_MERITS: tuple[tuple[Callable[[Drive], float], Text], ...] = (
    (_motor_load, tr("a lighter load on the shafts")),
    (bulk, tr("takes less room")),
    (lambda drive: 1 / (drive.safety_factor or 1), tr("more in reserve")),
)


def _first_reason(drive: Drive) -> Text:
    overloads = any(check.key == "motor_load" and check.status == "warn" for check in drive.checks)
    if overloads:
        return tr("among the nearest to the motor's permitted load")
    return tr("the fewest warnings") if drive.warnings else tr("no warnings, and compact")


def _reasons(drives: Sequence[Drive]) -> Iterator[tuple[int, Text]]:
    """Yield places, from 0, with reasons. Of the drives that are markedly better in one respect, the first is named."""
    first = drives[0]
    yield 0, _first_reason(first)
    for kind, reason in _KINDS.items():
        yield from [(place, reason) for place, drive in enumerate(drives) if drive.kind == kind != first.kind][:1]
    rivals = (
        place for place, drive in enumerate(drives) if drive.kind == first.kind and _method(drive) != _method(first)
    )
    yield from [(place, tr("the best by another maker or standard")) for place in rivals][:1]
    for measure, reason in _MERITS:
        limit = _MARKEDLY * measure(first)
        yield from [(place, reason) for place, drive in enumerate(drives) if measure(drive) < limit][:1]


def shortlist(drives: Sequence[Drive]) -> list[Pick]:
    """Return up to five drives of a ranking, in its order."""
    reasons: dict[int, Text] = {}
    for place, reason in _reasons(drives):
        if len(reasons) < _MOST:
            reasons.setdefault(place, reason)
    for place in range(len(drives)):
        if len(reasons) < _ENOUGH:
            reasons.setdefault(place, tr("the next in the ranking"))
    return [Pick(place + 1, drives[place], reason) for place, reason in sorted(reasons.items())]
