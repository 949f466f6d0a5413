"""Starts the command. It sets the process up first, and then imports only the command that was asked for."""

import contextlib
import gc
import os
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from beltcad.common import interrupts, streams

if TYPE_CHECKING:
    import typer

# A run is mostly imports and tables, which make many objects and little garbage.
_OBJECTS_BETWEEN_COLLECTIONS = 400_000


def __getattr__(name: str) -> "typer.Typer":
    """Return `app`, the program with all its commands, for a script or a test that runs it in its own process."""
    if name != "app":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from beltcad.cli.program import program

    return program()


def main() -> None:
    """Run the command that the arguments name, and exit with its status."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy's idle threads would spin, and our matrices are small
    streams.guard()
    interrupts.handle(interrupts.exit_at_once)  # nothing is on disk but while write_files holds it back
    try:
        with _kernel_loading(sys.argv[1:]):
            _run(sys.argv[1:])
    finally:
        gc.freeze()  # or Python would look through it all for garbage once more as it ends


def _kernel_loading(arguments: Sequence[str]) -> contextlib.AbstractContextManager[None]:
    """Start loading the kernel if solids are likely to be wanted. A wrong guess costs only time."""
    if list(arguments[:1]) != ["design"] or {"--no-step", "--help", "-h"}.intersection(arguments):
        return contextlib.nullcontext()
    from beltcad.output.kernel_process import started_early

    return started_early()


def _run(arguments: Sequence[str]) -> None:
    from beltcad.cli import console
    from beltcad.cli.program import COMMANDS, program
    from beltcad.common.errors import BeltcadError

    try:
        program([name for name in arguments[:1] if name in COMMANDS] or COMMANDS)(prog_name="beltcad")
    except BeltcadError as error:
        console.complain(error.message, "en")
        sys.exit(console.BAD_INPUT)
    except SystemExit:
        console.require_output(arguments)
        raise
