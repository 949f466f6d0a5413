"""Finds the answers in a worker, and packs them for the page's process."""

import contextlib
import functools
import pickle
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from beltcad.app.draft.picks import Choice, choice_of
from beltcad.catalog.chains import Chain
from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock_wheels.catalogue import WheelCatalogue
from beltcad.common.amounts import Power
from beltcad.common.errors import BeltcadError
from beltcad.common.frozen import amended
from beltcad.common.text import Text, localized, tr
from beltcad.parts.wheels.wheel import Part
from beltcad.readers.part_list import PartRow, part_of
from beltcad.report import train_wording, wording
from beltcad.report.record import drive_file
from beltcad.report.shortlist import bulk
from beltcad.sizing.drive import Drive
from beltcad.sizing.duty import Duty
from beltcad.sizing.family import Family
from beltcad.sizing.request import Request
from beltcad.sizing.search import best_of, search
from beltcad.sizing.search.families import families_of
from beltcad.sizing.search.ranking import Rank
from beltcad.sizing.search.stepped import SteppedPulleys, steps_for
from beltcad.sizing.train.request import TrainRequest
from beltcad.sizing.train.train import Train

Thing = Drive | Train | Part | SteppedPulleys


class RankedDrive(NamedTuple):
    """This is one drive or train of the ranking. Only the one that is picked is unpacked."""

    title: str
    choices: list[Choice]  # of each belt or chain
    failures: tuple[Text, ...]
    cells: list[str]
    packed: bytes
    # These are for the plot, which shows no trains.
    kind: str = ""
    bulk: float = 0
    shaft_load: float | None = None


class Packed(NamedTuple):
    """This is one pickled answer, among its alternatives if it has any."""

    things: Sequence[bytes]
    place: int = 0

    def alone(self) -> Thing:
        """Return the answer without its alternatives."""
        return pickle.loads(self.things[self.place])  # type: ignore[no-any-return]

    def only(self) -> "Packed":
        """Return the same thing packed without its alternatives."""
        return Packed([self.things[self.place]])

    def whole(self) -> Thing:
        """Return the answer with its alternatives."""
        others = [pickle.loads(thing) for place, thing in enumerate(self.things) if place != self.place]
        return amended(self.alone(), alternatives=tuple(others)) if others else self.alone()


def _row(drive: Drive, lang: str) -> RankedDrive:
    lang = wording.shown_language(drive, lang)
    name, sizes, speed, center, safety, tension, load, cost, maker = wording.summary_row(drive, lang)
    if drive.request.asks_capacity:
        safety = localized(tr("{power:.3g}", power=Power(drive.capacity).bare), lang) if drive.capacity else "–"
    stock = [pulley.stock.name if pulley.stock else "–" for pulley in drive.pulleys if pulley.role != "idler"]
    codes = " / ".join(stock) if set(stock) != {"–"} else "–"
    cells = [name, sizes, speed, center, safety, str(len(drive.warnings) or "–"), cost, codes, tension, load, maker]
    choices, plotted = [choice_of(drive_file(drive.pinned))], (drive.kind, bulk(drive), drive.shaft_load)
    return RankedDrive(f"{name} {sizes}", choices, drive.failures, cells, pickle.dumps(drive), *plotted)


def _train_row(train: Train, lang: str) -> RankedDrive:
    cells = train_wording.summary_row(train, wording.shown_language(train, lang))
    choices = [choice_of(drive_file(drive.pinned)) for drive in train.drives.values()]
    return RankedDrive(cells[0], choices, train.failures, cells, pickle.dumps(amended(train, alternatives=())))


@functools.lru_cache(maxsize=2)
def _families(packed_request: bytes) -> list[Family]:
    return families_of(pickle.loads(packed_request))


def search_share(packed_request: bytes, share: int, shares: int, lang: str) -> list[tuple[Rank, RankedDrive]]:
    """Return the drives of one share of the families, each with its rank."""
    return [
        (rank, _row(drive, lang))
        for place, family in list(enumerate(_families(packed_request)))[share::shares]
        for rank, drive in best_of(family, place)
    ]


def found(request: Request, lang: str) -> list[RankedDrive]:
    """Return what `beltcad size FILE` finds, which may be one drive or train that fails; or raise the reason."""
    if isinstance(request, TrainRequest):
        from beltcad.sizing.train.search import search_trains

        return [_train_row(train, lang) for train in search_trains(request, "stored")]
    return [_row(amended(drive, alternatives=()), lang) for drive in search(request, "stored")]


def read_tables() -> None:
    """Read the tables that a search needs, by running one."""
    with contextlib.suppress(BeltcadError):
        search(Request(duty=Duty(power=1, rpm=1450, driven_rpm=725)))


def packed_part(row: Mapping[str, Any], own: Profile | None, catalogue: WheelCatalogue, chain: Chain | None) -> bytes:
    """Make the part of a row, and return it pickled."""
    part = part_of(PartRow.read(row), own, catalogue, **({"chain": chain} if chain else {}))
    _ = part.dimensions, part.mass, part.inertia, part.warnings  # worked out here, and not in the page's process
    return pickle.dumps(part)


def packed_steps(request: Request, speeds: Sequence[float], smallest: float | None) -> bytes:
    """Work out a pair of stepped pulleys, and return it pickled."""
    pair = steps_for(request, speeds, smallest)
    _ = [drive.capacity for drive in pair.drives]
    return pickle.dumps(pair)
