"""Every candidate of a family's usual sizes and lengths, with none of the search's short cuts."""

from beltcad.sizing.family import Candidate
from beltcad.sizing.search import pipeline, wheel_sets
from beltcad.sizing.search.candidates import batches


def usual_candidates(family):
    for sizes in wheel_sets.nearest_sets(family, preferred=False):
        wheels = family.kind.wheel_set(sizes)
        outcomes = next(batches(family, wheels, pipeline.wheel_checks(family, wheels)))
        yield from ((sizes, outcome) for outcome in outcomes if isinstance(outcome, Candidate))
