"""Move shafts apart whose center distance is open, where the stages of a train collide."""

import contextlib
import itertools
from collections.abc import Mapping
from functools import cache

from beltcad.calculation import rules
from beltcad.calculation.check import failed
from beltcad.common.errors import BeltcadError
from beltcad.common.frozen import amended
from beltcad.sizing.drive import Drive
from beltcad.sizing.search import search
from beltcad.sizing.search.families import families_of
from beltcad.sizing.train.build import built
from beltcad.sizing.train.countershafts import BoreTooLarge
from beltcad.sizing.train.plan import Plan
from beltcad.sizing.train.stage_drives import Pick
from beltcad.sizing.train.train import Train

_STEPS = (1.1, 1.3, 1.55, 1.85, 2.2, 2.7, 3.3, 4)  # times the center distance; each two bound one try


def only_collides(train: Train) -> bool:
    """Return whether the room between its stages is all that a train fails."""
    return {check.key for check in failed(train.checks)} == {rules.CLEARANCE.key}


def _is_open(drive: Drive) -> bool:
    request = drive.request
    if request.center or request.lengths or any(pulley.at for pulley in request.pulleys):
        return False
    return not any(family.lengths.pinned for family in families_of(request))


def _longer(pick: Pick, least: float, most: float) -> Pick:
    drive, request = pick.drive, pick.drive.request
    assert drive.center_distance
    center = least * drive.center_distance, most * drive.center_distance
    found = search(amended(drive.pinned, center=center, length=None, width=request.width, count=request.count))[0]
    return pick._replace(drive=amended(found, pinned=amended(found.pinned, center=None)))


def spread(plan: Plan, picks: Mapping[int, Pick], colliding: Train) -> Train | None:
    """Return the train of the same wheels that passes with the fewest belts or chains lengthened, or None."""
    free = [index for index, pick in picks.items() if _is_open(pick.drive)]
    groups = [group for count in range(1, len(free) + 1) for group in itertools.combinations(free, count)]

    @cache
    def longer(group: tuple[int, ...], step: tuple[float, float]) -> Train | None:
        with contextlib.suppress(BeltcadError, BoreTooLarge):
            return built(plan, {**picks, **{index: _longer(picks[index], *step) for index in group}})
        return None

    steps = list(itertools.pairwise(_STEPS))
    for group in groups:
        if (farthest := longer(group, steps[-1])) and farthest.failures == colliding.failures:
            continue  # these stages have no part in the collision
        if found := next((train for step in steps if (train := longer(group, step)) and train.ok), None):
            return found
    return None
