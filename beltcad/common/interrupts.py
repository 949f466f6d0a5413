"""Handles Ctrl-C and its like, at the moments when stopping would do harm."""

import contextlib
import os
import signal
import sys
import threading
from collections.abc import Iterator
from typing import Any

_KINDS = tuple(getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name))
_INTERRUPTED = 130


def exit_at_once(*_: object) -> None:
    """Kill the child processes and exit. Unlike an exception, this cannot be swallowed by a library."""
    if "multiprocessing" in sys.modules:
        for child in sys.modules["multiprocessing"].active_children():
            child.kill()
    os._exit(_INTERRUPTED)


def handle(handler: Any) -> dict[int, Any]:
    """Set the handler of every signal that is not being ignored, and return the earlier ones."""
    if threading.current_thread() is not threading.main_thread():
        return {}
    heeded = [kind for kind in _KINDS if signal.getsignal(kind) not in (None, signal.SIG_IGN)]
    return {kind: signal.signal(kind, handler) for kind in heeded}


@contextlib.contextmanager
def handled_by(handler: Any) -> Iterator[None]:
    """Use that handler of signals while the block runs."""
    earlier = handle(handler)
    try:
        yield
    finally:
        for kind, its_handler in earlier.items():
            signal.signal(kind, its_handler)


@contextlib.contextmanager
def held() -> Iterator[list[int]]:
    """Hold signals back in the yielded list until the block is left."""
    waiting: list[int] = []
    try:
        with handled_by(lambda kind, _: waiting.append(kind)):
            yield waiting
    finally:
        if waiting:
            signal.raise_signal(waiting[0])


@contextlib.contextmanager
def importing() -> Iterator[None]:
    """Hold Ctrl-C back during an import. A compiled module would turn it into ImportError, and stay half loaded."""
    try:
        with contextlib.nullcontext() if signal.getsignal(signal.SIGINT) in (exit_at_once, signal.SIG_DFL) else held():
            yield
    except ImportError as error:
        cause: BaseException | None = error
        while cause and not isinstance(cause, KeyboardInterrupt):
            cause = cause.__cause__ or cause.__context__
        if cause:
            raise cause from None
        raise
