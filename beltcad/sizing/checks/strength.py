"""Pass on the parts' own checks of shaft, fixing and body as the drive's."""

from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.calculation.formula import Result
from beltcad.calculation.rule import Scope, rule_of
from beltcad.common.frozen import amended
from beltcad.common.text import joined
from beltcad.parts.strength import fixing
from beltcad.sizing.drive import Drive
from beltcad.sizing.family import Candidate
from beltcad.sizing.log import of_wheel


def checks(candidate: Candidate, drive: Drive) -> Iterator[Check]:
    """Yield what each part has found, under the name of its wheel."""
    for wheel, findings in zip(candidate.layout.wheels, candidate.findings, strict=True):
        for check, _ in findings:
            message = check.message and joined(": ", [wheel.spec.place, check.message])
            yield amended(check, pulley=wheel.name, message=message)


def lines(candidate: Candidate) -> Iterator[Result]:
    """Yield the written calculation of each wheel's shaft, fixing and body."""
    for wheel, findings in zip(candidate.layout.wheels, candidate.findings, strict=True):
        yield from (of_wheel(working, wheel) for _, working in findings if working is not None)


def scope_of(failure: Check, drive: Drive) -> Scope:
    """Return how much a failure rules out. A key that cannot be made longer fails on any wheel."""
    if failure.key != rules.KEY.key:
        return rule_of(failure).scope
    part = next(pulley.part for pulley in drive.pulleys if pulley.name == failure.pulley)
    assert part and part.hole and part.load
    at_its_longest = part.hub_length or part.shape.length >= fixing.longest_key(part.hole, part.load)
    return Scope.FAMILY if at_its_longest else Scope.WHEELS
