"""Prints what the commands have to say. Nothing here reads a user's text as markup."""

import contextlib
import functools
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from beltcad.cli.options import asked_language, in_units
from beltcad.cli.terminal import PAGE_COLUMNS, TextTable, print_line, print_table, width, wrapped
from beltcad.common import streams
from beltcad.common.errors import BeltcadError, BeltcadWarning, NoDriveFits
from beltcad.common.text import Language, joined, localized, printable, shows_inches, tr, translated

if TYPE_CHECKING:
    from beltcad.output.folder import Outcome

FAILED, BAD_INPUT = 1, 2
_MOST_NAMES = 60


def say(text: str, lang: str, style: str | None = None, stderr: bool = False) -> None:
    """Print one line in the user's language."""
    print_line(printable(translated(text, lang)), style, stderr)


def complain(text: str, lang: str) -> None:
    """Print an error on the standard error."""
    say(joined(": ", [tr("error"), text]), lang, "red", stderr=True)


def tell(texts: Iterable[str], lang: str) -> None:
    """Print warnings about files and headings, whose names keep their points in any language."""
    for text in texts:
        say(joined(": ", [tr("warning"), text]), lang, "yellow")


def warn(texts: Iterable[str], lang: str) -> None:
    """Print warnings, with the language's decimal mark."""
    tell((localized(text, lang) for text in texts), lang)


def warn_of_bare_figures(typed: Mapping[str, Any], lang: str, stderr: bool = False) -> None:
    """Where inches are shown, print which of the figures that were typed are metric for want of a unit."""
    if not shows_inches(lang):
        return
    from beltcad.readers.shown_units import metric_note

    if note := metric_note(typed):
        for line in wrapped(localized(joined(": ", [tr("warning"), note]), lang), min(width(), PAGE_COLUMNS)):
            print_line(line, "bold yellow", stderr)


def show_written(paths: Iterable[Path], lang: str) -> None:
    """Print the names of the files that were written."""
    say(joined(": ", [tr("Wrote"), ", ".join(map(str, paths))]), lang)


def show_outcome(outcome: "Outcome", lang: str) -> None:
    """Print which files in the design's folder were removed, saved or left alone."""

    def names(paths: Sequence[Path]) -> str:
        more = f", … (+{len(paths) - _MOST_NAMES})" if len(paths) > _MOST_NAMES else ""
        return ", ".join(path.name for path in paths[:_MOST_NAMES]) + more

    if outcome.removed:
        say(
            joined(": ", [tr("Removed these files of the earlier design"), names(outcome.removed)]),
            lang,
        )
    saved = tr("these files were replaced; they had been changed or were not written by beltcad, so they are saved as")
    left = tr("these are not part of this design, and are left as they are")
    lists = ((saved, list(outcome.saved.values())), (left, outcome.strangers))
    tell((joined(": ", [words, names(paths)]) for words, paths in lists if paths), lang)


def _show_warning(lang: str, usual: Callable[..., None], message: Warning | str, *where: Any, **more: Any) -> None:
    if isinstance(message, BeltcadWarning):
        tell([message.args[0]], lang)
    else:
        usual(message, *where, **more)


@contextlib.contextmanager
def reporting(lang: str) -> Iterator[None]:
    """Print beltcad's warnings while the block runs, and turn its errors into a message and an exit status."""
    try:
        with warnings.catch_warnings():
            warnings.showwarning = functools.partial(_show_warning, lang, warnings.showwarning)
            yield
    except BeltcadError as error:
        complain(error.message, lang)
        raise typer.Exit(FAILED if isinstance(error, NoDriveFits) else BAD_INPUT) from None


def with_units(lang: str, units: str | None) -> Language:
    """Return the language, set to show the units that --units names; or exit with an error."""
    with reporting(lang):
        return in_units(lang, units)


def require_output(arguments: Sequence[str]) -> None:
    """Exit with an error if some output was lost. A reader that has closed the pipe, as `head` does, is not told."""
    if failure := streams.output_failure():
        if not isinstance(failure, BrokenPipeError):
            complain(
                tr("cannot write to standard output: {reason}", reason=failure.strerror), asked_language(arguments)
            )
        sys.exit(BAD_INPUT)


def text_table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], lang: str, styles: Sequence[str | None] = ()
) -> TextTable:
    """Return a table in the user's language."""
    heading, *body = ([translated(cell, lang) for cell in row] for row in (headings, *rows))
    return TextTable(heading, body, styles)


def show_table(headings: Sequence[str], rows: Iterable[Sequence[str]], lang: str) -> None:
    """Print a table in the user's language."""
    print_table(text_table(headings, rows, lang))
