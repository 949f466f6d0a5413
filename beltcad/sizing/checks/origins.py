"""Warn of what was assumed, read in one of several ways, or taken from a table that is not verified."""

from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.common.text import called, tr
from beltcad.parts.wheels.wheel import unverified
from beltcad.sizing import key_use
from beltcad.sizing.conditions import NAMED_BY
from beltcad.sizing.drive import Drive
from beltcad.sizing.family import Candidate


def request(candidate: Candidate, drive: Drive) -> Iterator[Check]:
    """Yield how the request was understood, what of it does not apply, and what was assumed."""
    family = candidate.family
    problem, method, duty = family.problem, family.method, family.problem.duty
    notes = (*family.notes, *method.conditions.notes, *(duty.reading_notes if duty else ()))
    yield from map(rules.INPUT.broken, notes)
    yield from key_use.unused_keys(problem.request, problem.specs, family.usage)
    if main := next((spec for spec in problem.specs if spec.main == "assumed"), None):
        which = tr(
            "the duty's driven speed is taken for {name}; to choose another pulley, give that one its own rpm",
            name=called(main.name),
        )
        yield rules.INPUT.broken(which)
    if duty is None:
        if any(spec.given.power for spec in problem.specs):
            unused = tr("a pulley has a power, but the duty has none, so nothing is rated; give the duty its power")
            yield rules.INPUT.broken(unused)
        return
    left_out = (name for name in method.conditions_used if not getattr(duty, NAMED_BY.get(name, name)))
    missing = [f"{name} = {getattr(method.conditions, name)}" for name in left_out if getattr(duty, name) is None]
    # On more than two wheels the forces depend on the direction.
    if len(drive.pulleys) > 2 and not (problem.request.rotation or duty.reversing or problem.open_ended):
        missing.append(f"rotation = {drive.rotation}")
    if missing:
        yield rules.ASSUMED.broken(
            tr("these were not given, so they are assumed: {missing}", missing=", ".join(missing))
        )


def parts(candidate: Candidate, drive: Drive) -> Iterator[Check]:
    """Yield each part's own remarks."""
    for pulley in drive.pulleys:
        if part := pulley.part:
            yield from (rules.PART.citing(part.title).broken(note, pulley.name) for note in part.remarks)
            yield from (rules.UNVERIFIED.citing(part.title).broken(note, pulley.name) for note in part.doubts)


def tables(candidate: Candidate, drive: Drive) -> Iterator[Check]:
    """Yield a warning for each table of the calculation that is not verified. A part remarks on its own."""
    for source in candidate.log.sources:
        yield from map(rules.UNVERIFIED.citing(source.name).broken, unverified([source]))
