"""Does work in a second process, which uses another core and can be stopped in the middle of a call to the kernel."""

import contextlib
import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Generic, Self, TypeVar

from beltcad.common import interrupts
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr

Result = TypeVar("Result")
_PATIENCE = 0.25  # seconds


def cores() -> int:
    """Return the number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class BackgroundProcess(Generic[Result]):
    """A process that prepares itself at once, and then does one piece of work. Leaving the `with` block stops it."""

    def __init__(self, prepare: Callable[[], object]) -> None:
        self.pipe, its_end = multiprocessing.Pipe()
        self.process = multiprocessing.Process(target=_serve, args=(prepare, self.pipe, its_end), daemon=True)
        self.process.start()
        its_end.close()
        self._sender: threading.Thread | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.join()
        if self._sender:
            # On Windows, a process that is killed as it starts leaves its end of the pipe open, and the sender waiting.
            self._sender.join(_PATIENCE)
        if not (self._sender and self._sender.is_alive()):
            self.pipe.close()

    def begin(self, work: Callable[[], Result]) -> None:
        """Hand the work over, and return at once."""
        # A pipe holds little, and nothing reads it until the process is prepared.
        self._sender = threading.Thread(target=self._send, args=(pickle.dumps(work),), daemon=True)
        self._sender.start()

    def result(self, meanwhile: Callable[[], object]) -> Result:
        """Wait for the work, calling `meanwhile` now and then. Return its result, or raise its BeltcadError."""
        while not self._has_ended():
            meanwhile()
        try:
            if not self.pipe.poll():  # it died as it started
                raise EOFError
            outcome: Result | BeltcadError = self.pipe.recv()
        except (EOFError, OSError):
            self.process.join()
            if self.process.exitcode == -signal.SIGINT:
                signal.raise_signal(signal.SIGINT)
            outcome = BeltcadError(tr("the solids were not built, perhaps for lack of memory"))
        if isinstance(outcome, BeltcadError):
            raise outcome
        return outcome

    def _send(self, work: bytes) -> None:
        with contextlib.suppress(OSError):  # it is dead, as its result will show
            self.pipe.send_bytes(work)

    def _has_ended(self) -> bool:
        try:
            return self.pipe.poll(_PATIENCE) or not self.process.is_alive()
        except BrokenPipeError:  # Windows raises this for a dead process, where other systems report the pipe's end
            return True


def _serve(prepare: Callable[[], object], parents_end: Connection, pipe: Connection) -> None:
    parents_end.close()  # or it would wait for ever on a parent that was killed
    interrupts.handle(signal.SIG_DFL)
    try:
        _prepare(prepare)
        try:
            work = pipe.recv()
        except (EOFError, OSError):
            return
        outcome = work()
    except BeltcadError as error:
        outcome = error
    with contextlib.suppress(OSError):  # the parent is gone; on Windows that need not be a BrokenPipeError
        pipe.send(outcome)


def _prepare(prepare: Callable[[], object]) -> None:
    """Load what the work needs, out of the garbage collector's sight: it all stays to the end."""
    gc.disable()
    with contextlib.suppress(BeltcadError):  # the work will meet it again, when the parent is listening
        prepare()
    gc.freeze()
    gc.enable()
