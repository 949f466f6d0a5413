"""What was assumed, read in one of several ways, or taken from a table that is not verified."""

from collections.abc import Iterable, Iterator

from beltcad.calculation.check import Check, advice
from beltcad.catalog.tables import Source
from beltcad.common.text import GIVEN, tr
from beltcad.parts.wheels.wheel import unverified
from beltcad.sizing import key_use
from beltcad.sizing.conditions import NAMED_BY
from beltcad.sizing.drive import Drive
from beltcad.sizing.layout import Layout
from beltcad.sizing.method import Method


def request(method: Method, layout: Layout, rotation: str) -> Iterator[Check]:
    duty = method.duty
    notes = (*method.notes, *method.conditions.notes, *(duty.reading_notes if duty else ()))
    yield from map(advice("input", GIVEN).broken, notes)
    yield from key_use.unused_keys(method.request, method.stations, method.usage(method.name))
    if duty is None:
        if any(station.given.power for station in method.stations):
            unused = tr("a pulley has a power, but the duty has none, so nothing is rated; give the duty its power")
            yield advice("input", GIVEN).broken(unused)
        return
    left_out = (name for name in method.conditions_used if not getattr(duty, NAMED_BY.get(name, name)))
    missing = [f"{name} = {getattr(method.conditions, name)}" for name in left_out if getattr(duty, name) is None]
    # On more than two wheels the forces depend on the direction.
    if len(layout.wheels) > 2 and not (method.request.rotation or duty.reversing or method.open_ended):
        missing.append(f"rotation = {rotation}")
    if missing:
        yield advice("assumed", GIVEN).broken(tr("not given, so assumed: {missing}", missing=", ".join(missing)))


def parts(drive: Drive, layout: Layout) -> Iterator[Check]:
    for pulley in drive.pulleys:
        if part := pulley.part:
            yield from (advice("part", part.title).broken(note, pulley.name) for note in part.remarks)


def tables(sources: Iterable[Source]) -> Iterator[Check]:
    for source in dict.fromkeys(sources):
        yield from map(advice("unverified", source.name).broken, unverified([source]))
