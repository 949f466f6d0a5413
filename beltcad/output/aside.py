"""Work in a second process, which uses another core and can be stopped in the middle of a call to the kernel."""

import contextlib
import multiprocessing
import os
import signal
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Generic, TypeVar

from beltcad.common import interrupts
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr

Result = TypeVar("Result")
_PATIENCE = 0.25  # seconds


def cores() -> int:
    """That this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Aside(Generic[Result]):
    """The work starts at once, and is stopped when the `with` block is left."""

    def __init__(self, work: Callable[[], Result]) -> None:
        self._from_it, to_us = multiprocessing.Pipe(duplex=False)
        self._process = multiprocessing.Process(target=_serve, args=(work, self._from_it, to_us), daemon=True)
        self._process.start()
        to_us.close()

    def __enter__(self) -> "Aside[Result]":
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.join()
        self._from_it.close()

    def result(self, meanwhile: Callable[[], object]) -> Result:
        """Raises the BeltcadError that the work raised."""
        while not self._has_ended():
            meanwhile()
        try:
            outcome: Result | BeltcadError = self._from_it.recv()
        except (EOFError, OSError):
            self._process.join()
            if self._process.exitcode == -signal.SIGINT:
                signal.raise_signal(signal.SIGINT)
            outcome = BeltcadError(tr("the solids were not built, perhaps for lack of memory"))
        if isinstance(outcome, BeltcadError):
            raise outcome
        return outcome

    def _has_ended(self) -> bool:
        try:
            return self._from_it.poll(_PATIENCE)
        except BrokenPipeError:  # Windows raises this for a dead process, where other systems report the pipe's end
            return True


def _serve(work: Callable[[], object], their_end: Connection, to_them: Connection) -> None:
    their_end.close()  # or sending to a parent that was killed would wait for ever
    interrupts.handle(signal.SIG_DFL)
    try:
        outcome = work()
    except BeltcadError as error:
        outcome = error
    with contextlib.suppress(OSError):  # the parent is gone; on Windows that need not be a BrokenPipeError
        to_them.send(outcome)
