"""Shows on one line of a terminal how far long work has come."""

import contextlib
import shutil
import sys
import time
from collections.abc import Iterator

from beltcad.common.calls import Progress
from beltcad.common.text import printable

_QUIET_FOR = 1.0  # seconds
_BAR = 20  # characters


@contextlib.contextmanager
def progress() -> Iterator[Progress]:
    """Yield a function that shows progress. It leaves the cursor alone, since Ctrl-C ends the run at once."""
    start, width, shown = time.monotonic(), shutil.get_terminal_size().columns - 1, False

    def show(done: int, total: int, what: str) -> None:
        nonlocal shown
        if sys.stderr.isatty() and (seconds := time.monotonic() - start) > _QUIET_FOR:
            bar, clock = "#" * (_BAR * done // total), f"{seconds // 60:.0f}:{int(seconds % 60):02}"
            line, shown = f"[{bar:<{_BAR}}] {done}/{total} {clock} {printable(what)}", True
            print(f"\r{line[:width]:<{width}}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if shown:
            print(f"\r{'':<{width}}\r", end="", file=sys.stderr, flush=True)
