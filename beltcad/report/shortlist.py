"""Picks the few drives of a ranking that are worth a look, and says what each gains and costs beside the first."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from beltcad.common.text import Text, joined, tr
from beltcad.sizing.drive import Drive
from beltcad.sizing.layout import footprint
from beltcad.sizing.suited_kind import suited_kind

_MOST, _ENOUGH = 5, 3
_MARKEDLY = 0.85  # two figures differ markedly if one is under this share of the other
_MOST_POINTS = 3  # of gains, and of costs
_KINDS = {"timing": tr("the best timing belt"), "v": tr("the best V-belts"), "chain": tr("the best chain")}


class Pick(NamedTuple):
    """A drive on the short list, with its place and the reason for it."""

    place: int  # in the whole ranking, from 1
    drive: Drive
    reason: Text
    essential: bool  # it is the first, or the best of another kind


def bulk(drive: Drive) -> float:
    """Return the volume of the box round the pitch circles and the belt, in mm³."""
    return footprint((complex(each.x, each.y), each.pitch_diameter) for each in drive.pulleys) * drive.belt.width


def _motor_load(drive: Drive) -> float:
    return next((check.value or 0 for check in drive.checks if check.key == "motor_load"), 0)


def _method(drive: Drive) -> str:
    return next(check.source for check in drive.checks if check.key == "rating")


def _warns(drive: Drive, key: str) -> bool:
    return any(check.key == key and check.status == "warn" for check in drive.checks)


def _is_listed(drive: Drive) -> bool:
    return all(pulley.stock for pulley in drive.pulleys if pulley.role != "idler")


_MERITS: tuple[tuple[Callable[[Drive], float | None], Text], ...] = (
    (lambda drive: drive.cost, tr("a lower cost")),
    (_motor_load, tr("a lighter load on the shafts")),
    (bulk, tr("a smaller size")),
    (lambda drive: 1 / (drive.safety_factor or 1), tr("a higher safety factor")),
)


def _first_reason(drives: Sequence[Drive]) -> Text:
    first, suited, points = drives[0], suited_kind(drives[0].request), []
    if suited and suited.kind == first.kind:
        points.append(suited.reason)
    elif suited and any(drive.kind == suited.kind for drive in drives):
        points.append(tr("it suits the motor or the space better than the usual kind"))
    points += [tr("catalogue wheels")] if _is_listed(first) else []
    points += [] if points else [tr("the fewest warnings")]
    return joined("; ", [*points, tr("then the most compact") if first.cost is None else tr("then the lowest cost")])


def _reasons(drives: Sequence[Drive]) -> Iterator[tuple[int, Text, bool]]:
    """Yield places, from 0, with reasons. Of the drives that are markedly better in one respect, the first is named."""
    first = drives[0]

    def earliest(matches: Iterable[bool], reason: Text, essential: bool = False) -> list[tuple[int, Text, bool]]:
        return [(place, reason, essential) for place, matching in enumerate(matches) if matching][:1]

    yield 0, _first_reason(drives), True
    for kind, reason in _KINDS.items():
        yield from earliest((drive.kind == kind != first.kind for drive in drives), reason, essential=True)
    yield from earliest(map(_is_listed, drives), tr("the best on catalogue wheels"))
    rivals = (drive.kind == first.kind and _method(drive) != _method(first) for drive in drives)
    yield from earliest(rivals, tr("the best by another maker or standard"))
    for measure, reason in _MERITS:
        limit = _MARKEDLY * (measure(first) or 0)
        yield from earliest(((measure(drive) or limit) < limit for drive in drives), reason)


def shortlist(drives: Sequence[Drive]) -> list[Pick]:
    """Return up to five drives of a ranking, in its order."""
    picks: dict[int, Pick] = {}
    for place, reason, essential in _reasons(drives):
        if len(picks) < _MOST:
            picks.setdefault(place, Pick(place + 1, drives[place], reason, essential))
    for place in range(len(drives)):
        if len(picks) < _ENOUGH:
            picks.setdefault(place, Pick(place + 1, drives[place], tr("the next in the ranking"), False))
    return [pick for _, pick in sorted(picks.items())]


def _differences(drive: Drive, first: Drive) -> Iterator[tuple[bool, Text]]:
    """Yield each way in which a drive differs from the first, the weightiest first, with whether it is a gain."""
    suited = suited_kind(drive.request)
    can_jam = suited is not None and suited.of_safety
    features: list[tuple[Callable[[Drive], bool], Text, Text]] = [
        (lambda each: not _warns(each, "motor_load"), tr("no overload of the motor"), tr("an overloaded motor")),
        (lambda each: can_jam and each.kind == "v", tr("protection in a jam"), tr("no protection in a jam")),
        (lambda each: not can_jam and each.kind in ("timing", "chain"), tr("no slip"), tr("slip")),
        (lambda each: each.kind != "chain", tr("no need for oil"), tr("a need for oil")),
        (_is_listed, tr("catalogue wheels"), tr("wheels to be made")),
        (lambda each: not _warns(each, "noise"), tr("less noise"), tr("noise")),
    ]
    for is_good, gain, cost in features:
        if (good := is_good(drive)) != is_good(first):
            yield good, gain if good else cost
    figures: list[tuple[Callable[[Drive], float | None], Callable[[float], Text]]] = [
        (lambda each: each.cost, lambda times: tr("{times:.2g} times the cost", times=times)),
        (lambda each: each.shaft_load, lambda times: tr("{times:.2g} times the shaft load", times=times)),
        (bulk, lambda times: tr("{times:.2g} times the size", times=times)),
    ]
    for measure, worded in figures:
        own, firsts = measure(drive), measure(first)
        if own and firsts and not _MARKEDLY <= own / firsts <= 1 / _MARKEDLY:
            yield own < firsts, worded(min(own / firsts, 99))
    if (more := len(drive.warnings) - len(first.warnings)) != 0:
        yield more < 0, tr("fewer warnings") if more < 0 else tr("more warnings")


def trade_off(pick: Pick, first: Drive) -> Text:
    """Return the reason for a pick, with what it gains and what it costs beside the first drive."""
    differences = list(_differences(pick.drive, first))
    gains, costs = ([text for good, text in differences if good == wanted][:_MOST_POINTS] for wanted in (True, False))
    if pick.essential and pick.drive is not first:
        suited = suited_kind(first.request)
        unusual = suited is not None and suited.kind == first.kind
        gains, costs = (
            gains or [tr("few")],
            costs or [tr("a kind of drive that is unusual here") if unusual else tr("few")],
        )
    sentences = [joined("", [pick.reason, "."])]
    sentences += [tr("Advantages: {points}.", points=joined(", ", gains))] if gains else []
    sentences += [tr("Drawbacks: {points}.", points=joined(", ", costs))] if costs else []
    return joined(" ", sentences)
