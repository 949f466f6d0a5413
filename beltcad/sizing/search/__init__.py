"""The search over all families."""

from collections.abc import Sequence
from dataclasses import replace

from beltcad.common.calls import Progress
from beltcad.common.errors import BeltcadError
from beltcad.sizing.drive import Drive
from beltcad.sizing.family import Family
from beltcad.sizing.request import Request
from beltcad.sizing.search import ranking
from beltcad.sizing.search.best_first import best_of_family
from beltcad.sizing.search.families import families_of
from beltcad.sizing.search.nearest_miss import Failing, Miss, Rejections, verdict
from beltcad.sizing.search.ranking import SortKey


def search(request: Request, failing: Failing = "pinned", progress: Progress = lambda *_: None) -> list[Drive]:
    """The best drives of each family, ranked. Where none passes, `failing` says which is returned all the same."""
    families, found = families_of(request), []
    errors: list[BeltcadError] = []
    failed_drives: list[tuple[SortKey, Miss]] = []
    for place, family in enumerate(families):
        progress(place, len(families), family.name)
        best, rejections = best_of_family(family)
        found += [(ranking.across_families(each, place), each.drive) for each in best]
        errors += rejections.part_errors
        failed_drives += rejections.failed_drives
    if not found:
        return [verdict(families, Rejections(tuple(errors), tuple(failed_drives)), failing)]
    drives = ranking.in_order(found)
    return [among(drives, place) for place in range(len(drives))]


def best_of(family: Family, place: int) -> list[tuple[ranking.Rank, Drive]]:
    """No family's search depends on another's, so they may be shared out among processes."""
    return [(ranking.across_families(found, place), found.drive) for found in best_of_family(family)[0]]


def among(drives: Sequence[Drive], place: int) -> Drive:
    """One drive of a ranking, with the others as its alternatives."""
    return replace(drives[place], alternatives=(*drives[:place], *drives[place + 1 :]))
