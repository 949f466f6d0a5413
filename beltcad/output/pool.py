"""Shares many tasks out among worker processes, any of which may be killed at any moment."""

import contextlib
import multiprocessing
import signal
from collections import deque
from collections.abc import Callable, Generator, Iterable
from multiprocessing.connection import Connection, wait
from typing import Any, Generic, TypeVar

from beltcad.common import interrupts

Task = TypeVar("Task")
Result = TypeVar("Result")
_MOST_WORKERS = 61  # Windows cannot wait for more
_PATIENCE = 1  # seconds


def results_of(
    work: Callable[[Task], Result], tasks: Iterable[Task], workers: int
) -> Generator[tuple[Task, Result | None], None, None]:
    """Yield each task with its result as it is done, or with None if its process died.

    Each worker has a pipe of its own. The standard pool shares one, and waits for ever for the rest of a long result
    whose sender was killed.
    """
    waiting = deque(tasks)
    running: dict[Any, _Worker[Task]] = {}  # by pipe

    def start_worker() -> None:
        worker = _Worker[Task](work)
        running[worker.pipe] = worker
        worker.give(waiting.popleft())

    try:
        for _ in range(min(workers, len(waiting), _MOST_WORKERS)):
            start_worker()
        while running:
            # On Windows, a worker that dies as it starts leaves its end of the pipe open.
            for pipe in wait(list(running), _PATIENCE) or [pipe for pipe in running if running[pipe].is_dead]:
                worker = running[pipe]
                task, result = worker.task, worker.result()
                if waiting and result is not None:
                    worker.give(waiting.popleft())
                else:
                    running.pop(pipe).stop()
                    if waiting:
                        start_worker()
                yield task, result
    finally:
        for worker in running.values():
            worker.stop()


class _Worker(Generic[Task]):
    task: Task

    def __init__(self, work: Callable[[Task], object]) -> None:
        self.pipe, its_end = multiprocessing.Pipe()
        self._process = multiprocessing.Process(target=_serve, args=(work, self.pipe, its_end), daemon=True)
        self._process.start()
        its_end.close()

    @property
    def is_dead(self) -> bool:
        return not self._process.is_alive()

    def give(self, task: Task) -> None:
        self.task = task
        with contextlib.suppress(OSError):  # it is dead, as its result will show
            self.pipe.send(task)

    def result(self) -> Any:
        try:
            return self.pipe.recv() if self.pipe.poll() else None
        except (EOFError, OSError):
            return None

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


def _serve(work: Callable[[Any], object], parents_end: Connection, pipe: Connection) -> None:
    parents_end.close()  # or a worker would outlive a parent that was killed
    interrupts.handle(signal.SIG_DFL)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends it, even inside the kernel
    with contextlib.suppress(EOFError, OSError):
        while True:
            pipe.send(work(pipe.recv()))
