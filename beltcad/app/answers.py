"""The answer to what is typed: a ranking of drives, or a part. It is sought again whenever the question changes."""

import asyncio
import contextlib
import json
import logging
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any, ClassVar

from beltcad.app import work
from beltcad.app.draft import Document, Draft, Path
from beltcad.app.start import Start
from beltcad.app.workers import Lane, Workers
from beltcad.common.errors import BeltcadError, NoDriveFits
from beltcad.common.text import Text, tr
from beltcad.keys.table import DRIVE_FILE, PART_ROW, KeySection
from beltcad.parts.wheels.wheel import Part
from beltcad.readers.drive_file import request_of
from beltcad.readers.schema import faults, placed
from beltcad.report.record import drive_file
from beltcad.sizing.drive import Drive
from beltcad.sizing.request import Request
from beltcad.sizing.search import sketch
from beltcad.sizing.search.sketch import Sketch

_PAUSE = 0.4  # seconds for which an error is held back, since a half-typed value is often one
_NOTHING_FITS = tr("with this, no drive fits")


def as_error(error: Exception) -> BeltcadError:
    """Return any error as one that can be shown. A fault of our own is logged, and must not leave the page waiting."""
    if isinstance(error, BeltcadError):
        return error
    logging.getLogger("beltcad").error("unexpected", exc_info=error)
    return BeltcadError(tr("could not be built: {error}", error=repr(error)))


def _given_paths(value: Any, path: Path) -> Iterator[Path]:
    for step, inner in value.items() if isinstance(value, dict) else enumerate(value):
        if isinstance(inner, dict) or step == "pulley":
            yield from _given_paths(inner, (*path, step))
        else:
            yield (*path, step)


class Answer(ABC):
    """An answer follows one question of the draft, and holds its result or its errors."""

    root: ClassVar[str]  # of its question, in the draft
    title_block: ClassVar[Path | None] = None  # unless the thing carries its own
    schema: ClassVar[KeySection]

    def __init__(self, draft: Draft, start: Start, workers: Workers, changed: Callable[[], None]) -> None:
        self._draft, self._start, self._workers, self._changed = draft, start, workers, changed
        self._lane = Lane(workers.searchers)
        self._asked: object = None
        self._task: asyncio.Task[None] | None = None
        self.packed: work.Packed | None = None  # the last answer that there was
        self.thing: Drive | Part | None = None  # the same, unpacked
        self.busy = False
        self.problem: Text | None = None
        self.errors: dict[Path, Text] = {}  # to stand beside the fields

    @property
    def current(self) -> bool:
        """This is true if `thing` answers what is typed now."""
        return self.thing is not None and not (self.busy or self.problem)

    def refresh(self, lang: str) -> None:
        """Seek the answer again if the question has changed."""
        if (question := self._question(lang)) != self._asked:
            self.stop()
            self._asked, self.busy = question, True
            unread = faults(self.schema, self._draft[(self.root,)] or {})
            self._prepare(readable=not unread)
            self._task = asyncio.create_task(self._answer(unread, lang))

    def stop(self) -> None:
        """Give up the work in hand."""
        if self._task:
            self._task.cancel()

    async def settled(self) -> None:
        """Wait until no work is in hand."""
        while self._task and not self._task.done():
            await asyncio.wait([self._task])

    async def _answer(self, unread: Mapping[Path, BeltcadError], lang: str) -> None:
        errors, problem, quiet_until = {}, None, time.monotonic() + _PAUSE
        if unread:
            errors = {(self.root, *place): error.message for place, error in unread.items()}
            problem = placed(*next(iter(unread.items()))).message
        else:
            try:
                await self._seek(lang)
            except Exception as error:
                refusal = as_error(error)
                errors, problem = self._laid_to_fields(refusal), refusal.message
        if problem:
            await asyncio.sleep(quiet_until - time.monotonic())
        self.errors, self.problem, self.busy = errors, problem, False
        self._changed()

    def _laid_to_fields(self, error: BeltcadError) -> dict[Path, Text]:
        """An error that names no key is laid to the edit that brought it."""
        named = [path for path in _given_paths(self._draft[(self.root,)] or {}, (self.root,)) if _concerns(error, path)]
        named.sort(key=lambda path: error.keys.index(path[-1]) if path[-1] in error.keys else 0)
        edited = self._draft.last_edited
        if isinstance(error, NoDriveFits):
            return dict.fromkeys(named, _NOTHING_FITS)
        if named:
            return {edited if edited and edited in named else named[0]: error.message}
        if error.message == self.problem:
            return self.errors
        return {edited: error.message} if edited and edited[0] == self.root else {}

    def _question(self, lang: str) -> object:
        return self._draft[(self.root,)] or {}

    def _prepare(self, readable: bool) -> None:  # noqa: B027 - only a drive has something to show meanwhile
        """Do what can be done at once."""

    @abstractmethod
    async def _seek(self, lang: str) -> None: ...


def _concerns(error: BeltcadError, path: Path) -> bool:
    if path[-2] == "tolerances":
        if error.entry not in (None, path[-1]):
            return False
        path = path[:-1]
    section, wheel = (path[-3], path[-2]) if isinstance(path[-2], int) else (path[-2], None)
    return error.concerns(str(path[-1]), str(section), wheel)


class PartAnswer(Answer):
    """This is the answer to the form of a single part."""

    root, schema, title_block = "part", PART_ROW, ("part_drawing",)

    async def _seek(self, lang: str) -> None:
        own = next(iter(self._start.profiles.values()), None)
        self.packed = work.Packed([await self._lane.run(work.packed_part, self._draft[("part",)], own)])
        self.thing = self.packed.alone()


class DriveAnswer(Answer):
    """This is the answer to the forms of a drive: its ranking, the drive that is picked, and a sketch."""

    root, schema = "drive", DRIVE_FILE

    def __init__(self, draft: Draft, start: Start, workers: Workers, changed: Callable[[], None]) -> None:
        super().__init__(draft, start, workers, changed)
        self.rows: list[work.RankedDrive] = []
        self.request: Request | None = None  # None while what is typed cannot be read
        self.sketch: Sketch | None = None
        self._sketched: object = None  # the layout that the sketch is of
        self._like: Request | None = None  # the last drive, whose sizes a sketch takes
        with contextlib.suppress(BeltcadError):
            self._like = self._request(draft.view.get("like", ""))

    @property
    def drive(self) -> Drive | None:
        """This is the drive that is picked, if there is one."""
        return self.thing if isinstance(self.thing, Drive) else None

    @property
    def editable_sketch(self) -> Sketch | None:
        """This is the sketch, if it shows the pulleys that are typed now."""
        return self.sketch if self.request and self._sketched == _layout_of(self.request) else None

    def _request(self, document: Document) -> Request:
        return request_of(document, "drive", self._start.own_profile, self._start.own_stock)

    def sketch_of(self, document: Document) -> Sketch | None:
        """Return the sketch of a document, or None if it cannot be drawn."""
        like = self._like if _what_sizes(document) == self._draft.view.get("like for") else None
        try:
            return sketch.of_request(self._request(document), like)
        except BeltcadError:  # the search says what is wrong
            return None

    def refresh(self, lang: str) -> None:
        """Seek the ranking again if the question has changed, and follow the user's pick."""
        super().refresh(lang)
        if self.current and self.packed and self._picked() != self.packed.place:
            self._pick()

    def _question(self, lang: str) -> object:
        return self._draft[("drive",)], self._draft[("order",)], lang

    def _prepare(self, readable: bool) -> None:
        self.request = None
        with contextlib.suppress(BeltcadError):  # the search reports it
            self.request = self._request(self._draft.document) if readable else None
        if self.request and self._sketched != _layout_of(self.request):
            self._sketch_the_draft()

    def _sketch_the_draft(self) -> None:
        if self.request and (drawn := self.sketch_of(self._draft.document)):
            self.sketch, self._sketched = drawn, _layout_of(self.request)

    async def _seek(self, lang: str) -> None:
        order = self._draft[("order",)] or {}
        request = self.request or self._request(self._draft.document)
        request = replace(request, rank=order.get("rank", request.rank), top=int(order.get("top", request.top)))
        try:
            self.rows = await self._workers.ranking(request, lang, self._lane)
        except BeltcadError:
            self._sketch_the_draft()
            # The search may speak of other wheels than those on the screen.
            if (shown := self.editable_sketch) and shown.fault and not shown.only_clear_of_the_belt:
                raise shown.fault from None
            raise
        self._pick()

    def _picked(self) -> int:
        return next((place for place, row in enumerate(self.rows) if row.key == self._draft[("pick",)]), 0)

    def _pick(self) -> None:
        self.packed = work.Packed([row.packed for row in self.rows], self._picked())
        self.thing = drive = self.packed.alone()
        assert isinstance(drive, Drive)
        self.sketch, self._sketched = sketch.of_drive(drive), _layout_of(drive.request)
        self._like, self._draft.view["like"] = drive.pinned, drive_file(drive.pinned)
        self._draft.view["like for"] = _what_sizes(self._draft.document)


def _what_sizes(document: Document) -> str:
    """Under another duty or belt, the last drive's wheels would show a fault that is not there."""
    return json.dumps([document.get("duty"), document.get("chain"), document.get("belt", {}).get("type")])


def _layout_of(request: Request) -> object:
    return request.ends, [(each.at, each.side, each.slide, each.pivot) for each in request.pulleys]
