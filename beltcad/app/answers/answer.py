"""The answer to what is typed. It is sought again whenever the question changes."""

import asyncio
import logging
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import ClassVar

from beltcad.app.answers.faults import Changes, Faults, faults_of
from beltcad.app.answers.needs import unmet_needs
from beltcad.app.draft.entries import is_empty
from beltcad.app.draft.history import Draft, State
from beltcad.app.draft.picks import Choice
from beltcad.app.draft.sections import ID, Document, Path, document_of
from beltcad.app.start import Start
from beltcad.app.work import searches
from beltcad.app.workers import Lane, Workers
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Language, tr
from beltcad.keys.table import CHAIN
from beltcad.readers.drive_file import chain_of
from beltcad.readers.schema import read_section
from beltcad.readers.step_sizes import speeds_and_smallest
from beltcad.sizing.search.sketch import Sketch

_PAUSE = 0.4  # seconds for which an error is held back, since a half-typed value is often one


def as_error(error: Exception) -> BeltcadError:
    """Return any error as one that can be shown. A fault of our own is logged, and must not leave the page waiting."""
    if isinstance(error, BeltcadError):
        return error
    logging.getLogger("beltcad").error("unexpected", exc_info=error)
    return BeltcadError(tr("could not be built: {error}", error=repr(error)))


class Answer(ABC):
    """An answer follows the draft of one task, and holds its result or its faults."""

    root: ClassVar[str] = "drive"  # of its question, in the draft
    title_block: ClassVar[Path] = ("drive", "drawing")

    def __init__(self, task: str, draft: Draft, start: Start, workers: Workers, changed: Callable[[], None]) -> None:
        self._task, self._draft, self._start, self._workers, self._changed = task, draft, start, workers, changed
        self._lane = Lane(workers.searchers)
        self._asked: object = None
        self._identity = draft["drive", ID]
        self._seeking: asyncio.Task[None] | None = None
        self._lang = Language("en")
        self._changes = Changes()
        self.packed: searches.Packed | None = None  # the last answer that there was
        self.thing: searches.Thing | None = None  # the same, unpacked
        self.busy = False
        self.faults = Faults()

    @property
    def current(self) -> bool:
        """This is true if `thing` answers what is typed now."""
        return self.thing is not None and not (self.busy or self.faults)

    def refresh(self, lang: Language) -> None:
        """Seek the answer again if the question has changed."""
        self._lang, state = lang, self._draft.state
        if (question := (state["drive"][ID], self._question())) == self._asked:
            return
        self.stop()
        if is_empty(state) or state["drive"][ID] != self._identity:
            self._identity = state["drive"][ID]
            self._forget()
        self._asked, self.busy = question, True
        self._prepare()
        self._seeking = asyncio.create_task(self._answer(0 if is_empty(state) else _PAUSE))

    def stop(self) -> None:
        """Give up the work in hand."""
        if self._seeking and not self._seeking.done():
            self._seeking.cancel()
            self._asked = None

    async def settled(self) -> None:
        """Wait until no work is in hand."""
        while self._seeking and not self._seeking.done():
            await asyncio.wait([self._seeking])

    async def _answer(self, pause: float) -> None:
        quiet_until, error, faults = time.monotonic() + pause, None, Faults()
        needs = unmet_needs(self._task, self._draft.state)
        is_ready = not any(need.firm for need in needs)
        try:
            if is_ready:
                await self._seek()
        except Exception as raised:
            error = as_error(raised)
        self._changes.follow(self._draft.state, is_answered=is_ready and not error)
        if error or not is_ready:
            await asyncio.sleep(quiet_until - time.monotonic())
            try:
                faults = faults_of(self._draft.state, self.root, needs, self._changes, error, self._attempt)
            except Exception as raised:
                faults = Faults(refusal=as_error(raised).message)
        self.faults, self.busy = faults, False
        self._changed()

    def _document(self, *roots: str) -> Document:
        """Return the values in force under some roots of the draft."""
        return {root: document_of(self._draft.state.get(root, {})) for root in roots}

    def _forget(self) -> None:
        """Drop the last answer, which was for another drive altogether."""
        self.packed, self.thing, self.faults = None, None, Faults()
        self._changes = Changes()

    def _show(self, packed: searches.Packed) -> None:
        self.packed, self.thing = packed, packed.alone()

    def _prepare(self) -> None:  # noqa: B027 - only a drive has something to show meanwhile
        """Do what can be done at once."""

    def _attempt(self, document: Document) -> None:  # noqa: B027 - a part takes too long to make here
        """Raise the error that a draft's whole document has before any search."""

    def shown_choice(self) -> tuple[str, Sequence[Choice]] | None:
        """Return the title and the values of the drive that is shown, if it has the draft's stages and wheels."""
        return None

    def editable_sketch(self, drive: Path) -> Sketch | None:
        """Return the sketch of a drive or a stage, if it shows the wheels as the draft has them."""
        return None

    def sketch_of(self, state: State, drive: Path) -> Sketch | None:
        """Return the sketch of a drive or a stage in another state."""
        return None

    @abstractmethod
    def _question(self) -> object: ...

    @abstractmethod
    async def _seek(self) -> None: ...


class PartAnswer(Answer):
    """This is the answer to the form of a single part."""

    root, title_block = "part", ("part_drawing",)

    def _question(self) -> object:
        return self._document("part", "drive")

    async def _seek(self) -> None:
        row, drive = self._document("part", "drive").values()
        chain = chain_of(read_section(CHAIN, drive["chain"])) if "chain" in drive else None
        self._show(searches.Packed([await self._lane.run(searches.packed_part, row, *self._start.for_parts(), chain)]))


class StepsAnswer(Answer):
    """This is the answer to the form of a pair of stepped pulleys."""

    title_block = ("part_drawing",)

    def _question(self) -> object:
        return self._document("drive", "steps")

    def _read(self, document: Document) -> tuple[object, ...]:
        steps = document.get("steps", {})
        speeds, smallest = speeds_and_smallest(steps.get("speeds", ()), steps.get("smallest"))
        return self._start.request_of(document["drive"]), speeds, smallest

    def _attempt(self, document: Document) -> None:
        self._read(document)

    async def _seek(self) -> None:
        arguments = self._read(self._document("drive", "steps"))
        self._show(searches.Packed([await self._lane.run(searches.packed_steps, *arguments)]))
