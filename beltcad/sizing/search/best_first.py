"""Finds the best drives of one family, and works out no more than it must.

Wheel sets and candidates wait in one queue, each under the best standing that it could still reach. The first is
worked out one step further and put back, so a drive that comes first when it is complete is the best there is.
"""

import heapq
import itertools
from collections.abc import Callable
from functools import partial

from beltcad.calculation.check import Check, failed
from beltcad.common.errors import BeltcadError
from beltcad.sizing.checks.strength import fails_on_any_wheel
from beltcad.sizing.search import ranking
from beltcad.sizing.search.assemble import assemble
from beltcad.sizing.search.candidates import Candidate, Candidates, Trial
from beltcad.sizing.search.nearest_miss import Miss, Setbacks
from beltcad.sizing.search.ranking import Choice, Standing

_SPARE_BUILDS = 3  # drives built beyond those asked for, in the hope of one whose parts or travel give no warning

Place = tuple[int, ...]  # in the order of listing, which settles ties


class BestFirst:
    def __init__(self, family: Candidates, setbacks: Setbacks) -> None:
        self._family, self._method, self._setbacks = family, family.method, setbacks
        self._queue: list[tuple[Standing, Place, Callable[[Standing, Place], None]]] = []
        self._opened: set[Trial] = set()
        self._rated: dict[Trial, tuple[Standing, Place]] = {}
        self._trials: dict[Candidate, Trial] = {}
        self._lengths = itertools.count()
        self._built: list[Choice] = []
        self._best: list[Choice] = []

    def run(self) -> list[Choice]:
        top = self._method.request.top
        for tier, preferred in enumerate(self._family.tiers):
            self._wait(ranking.of_tier(self._method, preferred), (tier,), partial(self._open, preferred))
        while self._queue and len(self._best) < top and len(self._built) < top + _SPARE_BUILDS:
            standing, place, step = heapq.heappop(self._queue)
            step(standing, place)
        others = sorted((choice for choice in self._built if choice not in self._best), key=lambda made: made.standing)
        return [*self._best, *others][:top]

    def _wait(self, standing: Standing, place: Place, step: Callable[[Standing, Place], None]) -> None:
        heapq.heappush(self._queue, (standing, place, step))

    def _open(self, preferred: bool, standing: Standing, place: Place) -> None:
        for number, trial in enumerate(self._family.trials(preferred)):
            if trial not in self._opened and not trial.too_weak and not trial.wheel_failures:
                self._opened.add(trial)
                best = ranking.of_wheels(standing, self._method, trial.wheels)
                self._wait(best, (*place, number), partial(self._rate, trial))

    def _rate(self, trial: Trial, standing: Standing, place: Place) -> None:
        """Also called when a drive on these wheels has failed: there may be a length that is further from the wish."""
        for candidate in trial.more() if trial in self._rated else trial.candidates:
            if not candidate.failures:
                self._trials[candidate] = trial
                rated = ranking.when_rated(standing, candidate)
                self._wait(rated, (*place, next(self._lengths)), partial(self._weigh, candidate))
        self._rated.setdefault(trial, (standing, place))

    def _weigh(self, candidate: Candidate, standing: Standing, place: Place) -> None:
        self._wait(ranking.with_forces(standing, candidate), place, partial(self._vet, candidate))

    def _vet(self, candidate: Candidate, standing: Standing, place: Place) -> None:
        vetted = ranking.with_checks(standing, self._method, candidate.drive_checks)
        if failures := failed(candidate.drive_checks):
            self._give_up(candidate, vetted, failures)
            if any(failure.key == "sprung_idler" for failure in failures):  # no other sizes would mend it
                self._queue.clear()
        else:
            self._wait(vetted, place, partial(self._build, candidate))

    def _build(self, candidate: Candidate, standing: Standing, place: Place) -> None:
        if self._adds_nothing(candidate):
            return
        try:
            drive = assemble(candidate)
        except BeltcadError as error:  # a bore, say, that this pulley is too small for
            self._setbacks.part_errors.append(error)
            return
        if failures := failed(drive.checks):
            self._give_up(candidate, standing, failures)
            if any(fails_on_any_wheel(drive, failure) for failure in failures):
                self._queue.clear()
            return
        choice = Choice(ranking.with_checks(standing, self._method, drive.checks), candidate, drive)
        self._built.append(choice)
        self._wait(choice.standing, place, lambda *_: self._best.append(choice))

    def _give_up(self, candidate: Candidate, standing: Standing, failures: tuple[Check, ...]) -> None:
        trial = self._trials[candidate]
        if candidate in trial.candidates:  # a length that was tried in its stead is no nearer miss
            self._setbacks.failed_drives.append((standing, Miss(candidate, failures)))
        self._rate(trial, *self._rated[trial])

    def _adds_nothing(self, candidate: Candidate) -> bool:
        """A longer belt on wheels that are listed already, and no narrower, is no other answer to "which is best"."""
        if self._method.any_sized or self._method.request.rank not in ("compact", ranking.RECOMMENDED):
            return False
        return any(
            listed.layout.wheels is candidate.layout.wheels
            and listed.layout.length < candidate.layout.length
            and listed.rating.strands.width <= candidate.rating.strands.width
            for _, listed, _ in self._best
        )
