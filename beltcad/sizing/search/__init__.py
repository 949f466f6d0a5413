"""The search over all families."""

from collections.abc import Sequence
from dataclasses import replace

from beltcad.common.calls import Progress
from beltcad.sizing.drive import Drive
from beltcad.sizing.request import Request
from beltcad.sizing.search import ranking
from beltcad.sizing.search.best_first import BestFirst
from beltcad.sizing.search.candidates import Candidates
from beltcad.sizing.search.families import methods
from beltcad.sizing.search.nearest_miss import Failing, Setbacks, verdict


def search(request: Request, failing: Failing = "pinned", progress: Progress = lambda *_: None) -> list[Drive]:
    """The best drives of each family, ranked. Where none passes, `failing` says which is returned all the same."""
    families, setbacks = [Candidates(method) for method in methods(request)], Setbacks()
    found = []
    for place, family in enumerate(families):
        progress(place, len(families), family.method.name)
        found += best_of(family, place, setbacks)
    if not found:
        return [verdict(families, setbacks, failing)]
    drives = ranking.in_order(found)
    return [among(drives, place) for place in range(len(drives))]


def best_of(family: Candidates, place: int, setbacks: Setbacks) -> list[tuple[ranking.Rank, Drive]]:
    """No family's search depends on another's, so they may be shared out among processes."""
    return [(ranking.across_families(choice, place), choice.drive) for choice in BestFirst(family, setbacks).run()]


def among(drives: Sequence[Drive], place: int) -> Drive:
    """One drive of a ranking, with the others as its alternatives."""
    return replace(drives[place], alternatives=(*drives[:place], *drives[place + 1 :]))
