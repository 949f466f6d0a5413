"""Starts the process that builds a command's solids. Loading the kernel takes long, so it may start early."""

import contextlib
import importlib
import sys
from collections.abc import Iterator
from pathlib import Path

from beltcad.output.background_process import BackgroundProcess

KernelProcess = BackgroundProcess[dict[Path, bytes]]
_waiting: list[KernelProcess] = []  # started early, and not yet taken


def is_needed() -> bool:
    """Return whether solids get a process of their own. A script that has the kernel loaded builds them itself."""
    return "OCP" not in sys.modules


def take() -> KernelProcess:
    """Return the process that was started early, or else a new one."""
    return _waiting.pop() if _waiting else BackgroundProcess(_load_kernel)


@contextlib.contextmanager
def started_early() -> Iterator[None]:
    """Have a process load the kernel while the block runs. It is stopped at the end if nothing has taken it."""
    if is_needed():
        _waiting.append(BackgroundProcess(_load_kernel))
    try:
        yield
    finally:
        with contextlib.ExitStack() as untaken:
            while _waiting:
                untaken.enter_context(_waiting.pop())


def _load_kernel() -> None:
    importlib.import_module("beltcad.cad.step")
