"""The answer for a drive or a train: its ranking, the drive that is picked, and its sketches."""

import contextlib
from collections.abc import Callable, Sequence
from dataclasses import replace

from beltcad.app.answers.answer import Answer
from beltcad.app.answers.sketches import Drawn, Sketches
from beltcad.app.draft import picks
from beltcad.app.draft.history import Draft, State
from beltcad.app.draft.picks import Choice, Pin
from beltcad.app.draft.sections import ID, Document, Path, at_path, belt_drives, document_of, given
from beltcad.app.start import Start
from beltcad.app.work import searches
from beltcad.app.work.searches import RankedDrive
from beltcad.app.workers import Workers
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, shows_inches, tr
from beltcad.sizing.drive import Drive
from beltcad.sizing.request import Request
from beltcad.sizing.search.families import families_of
from beltcad.sizing.search.sketch import Sketch
from beltcad.sizing.train.plan import Plan
from beltcad.sizing.train.request import TrainRequest
from beltcad.sizing.train.train import Train

_OVERRULED = tr("the values that you have given call for other sizes")


def _structure_of(state: State) -> object:
    """Return the stages and the wheels that a found drive has, and the belts among which it was found."""

    def named(own: Document) -> object:
        return given(own.get("chain", {})), at_path(own, ("belt", "type"))

    belts = belt_drives(state["drive"])
    return named(state["drive"]), [(path, named(own), [each[ID] for each in own["pulley"]]) for path, own in belts]


class DriveAnswer(Answer):
    """This is the answer to the forms of a drive or a train."""

    def __init__(self, task: str, draft: Draft, start: Start, workers: Workers, changed: Callable[[], None]) -> None:
        super().__init__(task, draft, start, workers, changed)
        self.request: Request | None = None  # None while what is typed cannot be read
        self._forget()

    def _forget(self) -> None:
        super()._forget()
        self.rows: list[RankedDrive] = []
        self.lost_pick: Text | None = None  # why the drive that is shown is not the one that was picked
        self._ranking: tuple[object, list[RankedDrive]] = None, []  # after the question that it answers
        self._structure: object = None
        self._sketches = Sketches(self._start.request_of)

    @property
    def whole(self) -> Drive | Train | None:
        """This is the drive or the train that is shown, if there is one."""
        return self.thing if isinstance(self.thing, Drive | Train) else None

    def drive_at(self, path: Path) -> Drive | None:
        """Return what is shown of a drive or a stage, if it has the draft's stages and wheels."""
        if self.whole is None or self._structure != _structure_of(self._draft.state):
            return None
        return self.whole if isinstance(self.whole, Drive) else self.whole.drives.get(int(path[-1]) if path[1:] else -1)

    def shown_choice(self) -> tuple[str, Sequence[Choice]] | None:
        if self.packed is None or self._structure != _structure_of(self._draft.state):
            return None
        return (row := self.rows[self.packed.place]).title, row.choices

    def choice_in(self, place: int) -> tuple[str, Sequence[Choice]] | None:
        """Return the title and the values of a drive of the ranking, if it can be picked for the draft."""
        is_listed = 0 <= place < len(self.rows) and self.shown_choice()
        return (self.rows[place].title, self.rows[place].choices) if is_listed else None

    def pins(self) -> list[Pin]:
        """Return each value of the shown drive that can be pinned."""
        shown = self.shown_choice()
        return list(picks.pins_of(self._draft.state, shown[1])) if shown else []

    def editable_sketch(self, drive: Path) -> Sketch | None:
        return self._sketches.editable(self._draft.state, drive) if self.request else None

    def sketch_of(self, state: State, drive: Path) -> Sketch | None:
        return self._sketches.of(state, drive)

    def drawn(self, instead: Drawn | None = None) -> list[Drawn]:
        """Return what is drawn of each belt. One of them may be replaced, as it is while a wheel is dragged."""
        return self._sketches.drawn(self._draft.state, instead)

    def drive_document(self, picked: bool = False) -> Document:
        """Return the drive as a drive file has it, with the units that are shown."""
        units = {"units": "inch"} if shows_inches(self._lang) else {}
        return document_of(self._draft.state["drive"], picked=picked) | units

    def _ranking_question(self) -> object:
        return self.drive_document(), self._document("order"), str(self._lang)

    def _question(self) -> object:
        return self._ranking_question(), picks.picked(self._draft.state), _structure_of(self._draft.state)

    def _prepare(self) -> None:
        self.request = None
        with contextlib.suppress(BeltcadError):  # seeking the answer reports it
            self.request = self._start.request_of(self.drive_document())
            self._sketches.follow(self._draft.state)

    def _attempt(self, document: Document) -> None:
        request = self._start.request_of(document["drive"])
        if isinstance(request, TrainRequest):
            Plan.of(request)
        else:
            families_of(request)

    async def _seek(self) -> None:
        if (question := self._ranking_question()) != self._ranking[0]:
            self._ranking = question, await self._ranked()
        state, rows, lost = self._draft.state, self._ranking[1], None
        held = picks.picked(state)

        def place_of(wanted: Sequence[Pin], among: Sequence[RankedDrive]) -> int | None:
            found = (list(picks.pins_of(state, row.choices)) for row in among)
            return next((place for place, pins in enumerate(found) if picks.matches(wanted, pins)), None)

        if (place := place_of(held, rows)) is None:
            try:
                again = await self._lane.run(
                    searches.found, self._start.request_of(self.drive_document(True)), self._lang
                )
                if (own := place_of(held, again)) is None or again[own].failures:
                    raise BeltcadError(_OVERRULED if own is None else again[own].failures[0])
                rows, place = [*rows, again[own]], len(rows)
            except BeltcadError as error:
                place, lost = place_of(picks.families(held), rows) or 0, error.message
        self.rows, self.lost_pick, self._structure = rows, lost, _structure_of(state)
        self._show(searches.Packed([row.packed for row in rows], place))
        assert self.whole
        self._sketches.settle(state, self.whole)

    async def _ranked(self) -> list[RankedDrive]:
        order, request = self._document("order")["order"], self.request or self._start.request_of(self.drive_document())
        request = replace(request, rank=order.get("rank", request.rank), top=int(order.get("top", request.top)))
        try:
            return await self._workers.ranking(request, self._lang, self._lane)
        except BeltcadError:
            self._sketches.follow(self._draft.state, anew=True)
            # The search may speak of other wheels than those on the screen.
            for path, _ in belt_drives(self._draft.state["drive"]):
                if (shown := self.editable_sketch(path)) and shown.fault and not shown.only_clear_of_the_belt:
                    raise shown.fault from None
            raise
