"""The rated layouts of one set of wheels, under the lengths that are usually worth trying."""

from collections.abc import Iterable, Iterator

from beltcad.calculation.check import Check, failed
from beltcad.common.errors import BeltcadError
from beltcad.sizing.checks import request_limits
from beltcad.sizing.family import Candidate, Family
from beltcad.sizing.layout import Layout, WheelSet
from beltcad.sizing.search import pipeline
from beltcad.sizing.search.placing import further_layouts, layouts, lengths_wanted

Rated = Candidate | BeltcadError  # an error says why a length could not be placed or rated


def off_wish(candidate: Candidate) -> float:
    """Return the distance of the centers from the wish, as a share of it."""
    return request_limits.off_wish(candidate.family.problem.request, candidate.layout.center)


def meets_wish(candidate: Candidate) -> bool:
    """Return whether the centers are near enough to the wish, if there is one."""
    return off_wish(candidate) <= request_limits.NEAR_WISH


def batches(family: Family, wheels: WheelSet, of_wheels: tuple[Check, ...]) -> Iterator[list[Rated]]:
    """Yield every length at once; or, where a place is wished for, the nearest as far as one that passes.

    A further batch is for when the whole drive fails under the last.
    """
    problem, center, batch = family.problem, family.problem.request.center, []
    low, high = family.method.usual_centers(wheels.pitch_diameters)
    wished = not isinstance(center, tuple) and (center or problem.placed or low == high)
    for outcome in _outcomes(family, wheels, of_wheels):
        batch.append(outcome)
        if wished and _enough(family, batch):
            yield batch
            batch = []
    yield batch


def _enough(family: Family, outcomes: Iterable[Rated]) -> bool:
    """Far from the wish, a stock belt does not end the search for another."""
    passing = (each for each in outcomes if isinstance(each, Candidate) and not each.failures)
    return sum(meets_wish(each) or not family.lengths.others_tried for each in passing) >= lengths_wanted(family)


def _outcomes(family: Family, wheels: WheelSet, of_wheels: tuple[Check, ...]) -> Iterator[Rated]:
    lengths, usual = family.lengths, []
    for outcome in rated(family, layouts(family, wheels, lengths.first), of_wheels):
        usual += [outcome] if isinstance(outcome, Candidate) else []
        yield outcome
    if all(candidate.failures for candidate in usual) and any(failed(each.rating.checks) for each in usual):
        for outcome in rated(family, further_layouts(family, wheels, lengths.first), of_wheels):
            yield outcome
            if isinstance(outcome, Candidate):
                usual.append(outcome)
                if not failed(outcome.rating.checks):
                    break
    if lengths.others_tried and not _enough(family, usual):
        others = layouts(family, wheels, lengths.possible)
        yield from rated(family, (layout for layout in others if not lengths.in_stock(layout.length)), of_wheels)


def rated(family: Family, placed: Iterator[Layout], of_wheels: tuple[Check, ...]) -> Iterator[Rated]:
    """Yield each layout with its rating, or the reason why it has none."""
    try:
        for layout in placed:
            try:
                yield pipeline.rate(family, layout, of_wheels)
            except BeltcadError as error:
                yield error
    except BeltcadError as error:
        yield error
