"""Processes for all that takes longer than a frame, so that no tab waits for another's work."""

import asyncio
import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from typing import Any, TypeVar

from beltcad.app.work import exports, searches
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.output.background_process import cores
from beltcad.sizing.request import Request
from beltcad.sizing.search.ranking import in_order
from beltcad.sizing.train.request import TrainRequest

Result = TypeVar("Result")
_MOST_SEARCHERS = 4
_BUILDERS = 3  # of solids, and as many of papers; each starts when it is first needed
_NEXT_KEYSTROKE = 0.2  # seconds to wait for one, before starting what cannot be stopped
_SEARCHING, _BUILDING = 3, 19  # how far behind the page the system puts them
_SHARES_EACH = 12  # of a search; small ones keep all the processes busy, and a stale search is soon dropped


def _settle_in(niceness: int, prepare: Callable[[], None]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server ends its workers
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(niceness)
    gc.set_threshold(100_000)
    prepare()
    gc.freeze()


def _end_with_the_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(1)


class Pool:
    """A pool is a set of worker processes, which is started again if one of them dies."""

    def __init__(self, size: int, niceness: int, prepare: Callable[[], None]) -> None:
        self.size, self._settings = size, (niceness, prepare)
        self._executor = self._started()

    def _started(self) -> ProcessPoolExecutor:
        # A process with threads cannot be forked safely.
        return ProcessPoolExecutor(self.size, multiprocessing.get_context("spawn"), _settle_in, self._settings)

    def submit(self, function: Callable[..., Result], *arguments: Any) -> Future[Result]:
        """Start a function in a worker, and return its future."""
        try:
            return self._executor.submit(function, *arguments)
        except BrokenExecutor:
            self._executor = self._started()
            return self._executor.submit(function, *arguments)

    async def run(self, function: Callable[..., Result], *arguments: Any) -> Result:
        """Run a function in a worker, and return its result."""
        return await outcome(self.submit(function, *arguments))

    def stop(self) -> None:
        """End the workers, and drop the work that has not begun."""
        self._executor.shutdown(cancel_futures=True)


async def outcome(future: Future[Result]) -> Result:
    """Wait for a worker's result. A worker that died raises a BeltcadError."""
    try:
        return await asyncio.wrap_future(future)
    except BrokenExecutor:
        raise BeltcadError(tr("the work was broken off, perhaps for lack of memory")) from None


class Lane:
    """A lane runs one piece of work at a time. What is running cannot be stopped, so the next waits for it."""

    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._last: Future[Any] | None = None

    async def run(self, function: Callable[..., Result], *arguments: Any) -> Result:
        """Run a function once the last one has ended, and return its result."""
        if self._last and not self._last.done():
            await asyncio.gather(outcome(self._last), return_exceptions=True)
        self._last = self._pool.submit(function, *arguments)
        return await outcome(self._last)  # type: ignore[no-any-return]


class Workers:
    """These are the pools that search, build solids and draw sheets for every tab."""

    def __init__(self) -> None:
        self.searchers = Pool(min(max(2, cores()), _MOST_SEARCHERS), _SEARCHING, searches.read_tables)
        self.solids = Pool(_BUILDERS, _BUILDING, exports.load_kernel)
        self.papers = Pool(_BUILDERS, _BUILDING, exports.load_drawing)
        for _ in range(self.searchers.size):  # they read the tables while the browser opens
            self.searchers.submit(int)

    def start_builders(self) -> None:
        """Start the builders, so that their libraries are loaded by the time that a solid or a sheet is asked for."""
        self.solids.submit(int)
        self.papers.submit(int)

    async def ranking(self, request: Request, lang: str, lane: Lane) -> list[searches.RankedDrive]:
        """Return what the command finds for a file. `lane` is for a long search: of trains, or of the nearest miss."""
        if isinstance(request, TrainRequest):
            await asyncio.sleep(_NEXT_KEYSTROKE)
            return await lane.run(searches.found, request, lang)
        packed, shares = pickle.dumps(request), _SHARES_EACH * self.searchers.size
        tasks = (self.searchers.run(searches.search_share, packed, share, shares, lang) for share in range(shares))
        found = [ranked for share in await asyncio.gather(*tasks) for ranked in share]
        if found:
            return in_order(found)
        await asyncio.sleep(_NEXT_KEYSTROKE)
        return await lane.run(searches.found, request, lang)

    def stop(self) -> None:
        """End every worker at once."""
        for process in multiprocessing.active_children():
            process.kill()
        for pool in (self.searchers, self.solids, self.papers):
            pool.stop()
