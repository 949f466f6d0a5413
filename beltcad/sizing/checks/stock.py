"""Check that the belt and the wheels are of stock sizes."""

from collections.abc import Iterator

from beltcad.calculation.check import Check
from beltcad.sizing.family import Candidate


def checks(candidate: Candidate) -> Iterator[Check]:
    """Yield a warning for a length that is not in stock, and for each such wheel that the search chose."""
    family, layout = candidate.family, candidate.layout
    yield from family.kind.length_checks(family.lengths, layout.length)
    chosen = (wheel for wheel in layout.wheels.working if not wheel.spec.sized)
    yield from filter(None, map(family.wheel_source.stock_warning, chosen))
