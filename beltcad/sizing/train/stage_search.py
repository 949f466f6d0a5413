"""Choose the stages of a train one after another, each for the speed that the one before it really gives."""

import contextlib
import itertools
import math
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from beltcad.catalog.chains import Chain
from beltcad.common.errors import BeltcadError, NoDriveFits
from beltcad.common.frozen import amended
from beltcad.common.text import joined, tr
from beltcad.parts.strength.load import torque_of
from beltcad.sizing.checks.stages import MAX_RATIO
from beltcad.sizing.drive import Drive
from beltcad.sizing.family import Family
from beltcad.sizing.request import Request
from beltcad.sizing.search import best_of, search
from beltcad.sizing.search.families import families_of
from beltcad.sizing.search.ranking import Rank, SortKey, in_order
from beltcad.sizing.search.refusal import Failing
from beltcad.sizing.train import flow, inertia, ranking
from beltcad.sizing.train.bores import bearings_for, pinned_bearings, with_bores
from beltcad.sizing.train.flow import Flow, Window
from beltcad.sizing.train.motor import TrainMotor, motor_of, on_motor
from beltcad.sizing.train.plan import Plan, in_stage
from beltcad.sizing.train.request import stage_title
from beltcad.sizing.train.speeds import Speeds
from beltcad.sizing.train.stage_drives import Pick, rotations

Kinds = Mapping[int, str]  # of the belts and chains, by stage

_USUAL_KINDS = ("v", "timing", "chain")
_SHORT_LIST = 5  # families of one kind, which are all that is tried once a stage has been searched in full
_FOR_BENDING = 1.3  # times the torque, to guess a countershaft's diameter before its loads are known
_TOKEN = 0.1, 1000  # kW and rpm
_NEXT_PITCH = 1.35  # times a chain's own
_UNRANKED = Rank(False, False, True, SortKey(), 0, 0)


class Path(NamedTuple):
    """A path is one choice for each belt and chain, at one split of the ratio."""

    picks: dict[int, Pick]
    ranks: dict[int, Rank]
    speed_error: float  # as a share of the driven speed that is asked for
    tilt: float
    bores: Mapping[int, float]


_Choose = Callable[[int, Request], tuple[Rank, Pick] | None]


class StageSearch:
    """It remembers what it has found, since many trains begin with the same stage."""

    def __init__(self, plan: Plan) -> None:
        for shaft in plan.countershafts:
            pinned_bearings(plan, shaft)
        self._plan = plan
        self._found: dict[tuple[object, ...], tuple[Rank, Pick] | None] = {}
        self._short_lists: dict[int, set[str]] = {}
        self._furthest: tuple[int, Kinds, float] | None = None  # the latest stage that a path was stopped at
        self._kinds = {index: self._kinds_of(index) for index in plan.requests}
        self._of_wheels = self._ratios_of_wheels()
        self.splits = len(self._start(self._any_kinds)[1].free) > 1  # there is more than one way to share the ratio

    @property
    def _any_kinds(self) -> Kinds:
        return dict.fromkeys(self._plan.requests, "timing")

    def _start(self, kinds: Kinds) -> tuple[TrainMotor, Speeds, Flow]:
        """Return the motor for stages of these kinds, and their speeds and powers at equal shares of the ratio."""
        plan = self._plan
        known = [self._of_wheels.get(index, stage.ratio) for index, stage in enumerate(plan.stages)]
        motor = motor_of(plan, kinds, math.prod(filter(None, known)) if all(known) else None)
        speeds = Speeds.of(plan, motor.rpm, self._of_wheels)
        speeds.require_possible()
        return motor, speeds, Flow.of(plan, kinds, motor.rpm, speeds.ratios())

    def _ratios_of_wheels(self) -> dict[int, float]:
        """Return the ratio of each stage whose wheels are pinned. It depends on the belt, but not on the duty."""
        plan, found = self._plan, {}
        for index in filter(plan.is_sized, plan.requests):
            family = self._families(index)[0]
            sizes = [family.kind.given_size(spec) for spec in family.problem.specs]
            wheels = family.kind.wheel_set([size or max(filter(None, sizes)) for size in sizes])  # any idler will do
            found[index] = wheels.driver.rpm / next(wheel.rpm for wheel in wheels if wheel.spec.role == "driven")
        return found

    def _families(self, index: int) -> list[Family]:
        """Return the families that a stage names, under a token duty. This refuses what is pinned amiss."""
        plan = self._plan
        given = {shaft: pinned_bearings(plan, shaft) for shaft in plan.countershafts}
        duty = flow.stage_duty(plan, None, *_TOKEN, None if plan.is_sized(index) else Window.about(_TOKEN[1], 1))
        pulleys = tuple(amended(pulley, frame=None) for pulley in plan.requests[index].pulleys)
        with in_stage(index):
            request = amended(plan.requests[index], duty=duty, pulleys=pulleys)
            request = with_bores(plan, index, request, {shaft: each[0].bore for shaft, each in given.items() if each})
            return families_of(request if request.belt or request.is_measured else amended(request, belt=_USUAL_KINDS))

    def _kinds_of(self, index: int) -> list[str]:
        request = self._plan.requests[index]
        if not (request.belt or request.links or request.sag is not None):
            return ["timing", "chain"] if flow.positions(self._plan) else list(_USUAL_KINDS)
        return list(dict.fromkeys(family.kind.drive_kind for family in self._families(index)))

    def orders_of_kinds(self) -> Iterator[Kinds]:
        """Yield the kinds to try. Where stages have a choice, the belts are of one kind and come before any chain."""
        choices = self._kinds
        orders = [dict(zip(choices, order, strict=True)) for order in itertools.product(*choices.values())]

        def is_usual(kinds: Kinds) -> bool:
            chosen = [kind for index, kind in kinds.items() if len(choices[index]) > 1]
            belts = [kind for kind in chosen if kind != "chain"]
            return len(set(belts)) < 2 and chosen[: len(belts)] == belts

        yield from list(filter(is_usual, orders)) or orders

    def path(self, kinds: Kinds, tilt: float, bores: Mapping[int, float] | None = None) -> Path | None:
        """Return the best stages of these kinds among the usual sizes; None if one of them has no drive."""
        with contextlib.suppress(BeltcadError):  # `full_path` gives the reason, if no train is found at all
            return self._walk(kinds, tilt, bores, lambda index, request: self._best(index, kinds[index], request))
        return None

    def full_path(self, failing: Failing, bores: Mapping[int, float] | None = None) -> Path:
        """Return the stages of a full search, on the path that came furthest. Raise the reason, with its stage."""

        def choose(index: int, request: Request) -> tuple[Rank, Pick]:
            try:
                return _UNRANKED, Pick(search(request, failing)[0])
            except NoDriveFits as error:
                raise self._explained(error, index, request) from None
            except BeltcadError:
                with in_stage(index):
                    raise

        _, kinds, tilt = self._furthest or (0, next(self.orders_of_kinds()), 1.0)
        path = self._walk(kinds, tilt, bores, choose)
        assert path
        return path

    def _explained(self, error: NoDriveFits, index: int, request: Request) -> BeltcadError:
        """Return a stage's refusal with its speeds, and with the stages that a steep total ratio needs."""
        title, duty, speeds = stage_title(index), request.duty, self._start(self._any_kinds)[1]
        if duty and duty.driven_rpm:
            title = tr("{stage}, from {rpm:.4g} to {driven:.4g} rpm", stage=title, rpm=duty.rpm, driven=duty.driven_rpm)
        error = _of_catalogues(request) or error
        share = speeds.ratios()[speeds.free[0]] if speeds.free else 1
        if (steepness := max(share, 1 / share)) > MAX_RATIO:
            more = tr(
                "the train leaves a ratio of about {ratio:.3g} to each belt or chain; add a stage or a gearbox",
                ratio=steepness,
            )
            error = NoDriveFits(joined("; ", [error.message, more])).about(*error.keys, "stages")
        return error.at(title)

    def _walk(self, kinds: Kinds, tilt: float, given: Mapping[int, float] | None, choose: _Choose) -> Path | None:
        plan, (motor, speeds, estimate) = self._plan, self._start(kinds)
        rpm, powers, overloads = motor.rpm, estimate.powers, inertia.overloads(plan, estimate)
        ways = rotations(plan, min(kinds), plan.request.rotation) if plan.request.rotation else {}
        picks, ranks, bores = {}, {}, dict(given or {})
        for index in range(len(plan.stages)):
            if index not in kinds:
                rpm /= speeds.exact[index]
                continue
            window = None if index in speeds.exact else speeds.window(index, rpm, tilt)
            if window is None and index not in speeds.exact:
                unmet = tr("no train fits: this stage's ratio cannot make up for the error of the stages before it")
                raise NoDriveFits(unmet).about("ratio", "ratio_tolerance").in_stage(index, stage_title(index))
            if index + 1 in kinds and index + 1 not in bores:
                torque = torque_of(powers[index + 1], window.middle if window else rpm / speeds.exact[index])
                bores[index + 1] = self._likely_bore(index + 1, torque, kinds)
            with in_stage(index):
                duty = flow.stage_duty(plan, None if index else motor, powers[index], rpm, window, overloads[index])
                request = with_bores(
                    plan, index, amended(plan.requests[index], duty=duty, rotation=ways.get(index)), bores
                )
            if (found := choose(index, request if index else on_motor(request, motor))) is None:
                if not self._furthest or index > self._furthest[0]:
                    self._furthest = index, kinds, tilt
                return None
            ranks[index], picks[index] = found
            rpm /= flow.ratio_of(picks[index].drive)
        return Path(picks, ranks, abs(rpm / (speeds.wanted or rpm) - 1), tilt, bores)

    def _likely_bore(self, shaft: int, torque: float, kinds: Kinds) -> float:
        beside = kinds[shaft - 1], kinds[shaft]
        with contextlib.suppress(NoDriveFits):
            return bearings_for(self._plan, shaft, _FOR_BENDING * torque, beside)[0].bore
        return bearings_for(self._plan, shaft, torque, beside)[-1].bore

    def _best(self, index: int, kind: str, request: Request) -> tuple[Rank, Pick] | None:
        key = index, kind, request.duty, tuple((pulley.options.get("bore"), pulley.frame) for pulley in request.pulleys)
        if key not in self._found:
            self._found[key] = None
            if kind != "chain" or self._kinds[index] == [kind] or ranking.chain_suits(index, request):
                american = kind == "chain" and request.is_american and not request.belt
                groups = ("ansi chain", kind) if american else (request.belt or kind,)
                found = (self._best_among(index, kind, amended(request, belt=group)) for group in groups)
                self._found[key] = next(filter(None, found), None)
        return self._found[key]

    def _best_among(self, index: int, kind: str, request: Request) -> tuple[Rank, Pick] | None:
        families = [family for family in families_of(request) if family.kind.drive_kind == kind]
        short_list = self._short_lists.setdefault(index, set())
        found = _ranked(families, short_list.__contains__)
        # Catalogue sprockets give few ratios, so a chain that was passed over at one split may be the best at another.
        if not found or (kind == "chain" and found[0][0].key.unlisted):
            found += _ranked(families, lambda name: name not in short_list)
            found = in_order([(each[0], each) for each in found])
            short_list |= {family.name for _, _, family in found[:_SHORT_LIST]}
        if not found:
            return None
        rank, drive, family = found[0]
        notes = family.notes if self._plan.requests[index].belt else ()
        return ranking.in_train(self._plan, index, rank, drive), Pick(drive, notes)


def _of_catalogues(request: Request) -> NoDriveFits | None:
    """Return the refusal of a stage that has a drive on made wheels, but none on those that are to be bought."""
    if request.buy:
        with contextlib.suppress(BeltcadError):
            made = search(amended(request, buy=False))[0]
            message = tr(
                "no drive fits: no catalogue wheels serve, but {belt} fits on wheels {wheels} that are made; leave buy "
                "out, or give buy = false to this stage's pulleys",
                belt=made.belt.short_name,
                wheels=joined(", ", (pulley.part.designation for pulley in made.pulleys if pulley.part)),
            )
            return NoDriveFits(message).about("buy") if made.ok else None
    return None


def _ranked(families: list[Family], is_tried: Callable[[str], bool]) -> list[tuple[Rank, Drive, Family]]:
    """Return the best drive of each family in order. No chain is tried that is far larger than one that serves."""

    def pitch(family: Family) -> float:
        return family.kind.family.pitch if isinstance(family.kind.family, Chain) else 0

    found, largest = [], math.inf
    for place, family in sorted(enumerate(families), key=lambda pair: pitch(pair[1])):
        for rank, drive in best_of(family, place) if is_tried(family.name) and pitch(family) <= largest else ():
            found.append((rank, (rank, drive, family)))
            if not (rank.key.extra_strands or rank.key.hazards or rank.key.unlisted or rank.misses_wish):
                largest = min(largest, _NEXT_PITCH * pitch(family))
    return in_order(found)
