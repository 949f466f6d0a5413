"""Prints what the commands have to say. Nothing here reads a user's text as markup."""

import contextlib
import functools
import itertools
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from beltcad.cli import terminal
from beltcad.cli.options import asked_language
from beltcad.cli.terminal import TextTable, print_line, print_table
from beltcad.common import streams
from beltcad.common.errors import BeltcadError, BeltcadWarning, NoDriveFits
from beltcad.common.text import joined, localized, printable, tr, translated
from beltcad.report import checks, wording
from beltcad.report.duty import understood_line
from beltcad.report.shortlist import shortlist
from beltcad.sizing.drive import Drive
from beltcad.sizing.request import Request

if TYPE_CHECKING:
    from beltcad.output.folder import Outcome

FAILED, BAD_INPUT = 1, 2
_MOST_NAMES = 60
_WIDE_TERMINAL = 130  # characters
_CENTER_COLUMN = 4
_STYLES = {"warn": "yellow", "fail": "bold red", "unchecked": "dim"}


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


def show_request(request: Request, lang: str) -> None:
    """Print how the request was understood."""
    if line := understood_line(request):
        say(localized(line, lang), lang)
        print_line()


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
            joined(": ", [tr("Removed, of the earlier design"), names(outcome.removed)]),
            lang,
        )
    saved = tr("these replaced files had been changed, or were not on record as beltcad's, and are saved as")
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


def require_output(arguments: Sequence[str]) -> None:
    """Exit with an error if some output was lost. A reader that has closed the pipe, as `head` does, is not told."""
    if failure := streams.output_failure():
        if not isinstance(failure, BrokenPipeError):
            complain(
                tr("cannot write to standard output: {reason}", reason=failure.strerror), asked_language(arguments)
            )
        sys.exit(BAD_INPUT)


def _table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], lang: str, styles: Sequence[str | None] = ()
) -> TextTable:
    heading, *body = ([translated(cell, lang) for cell in row] for row in (headings, *rows))
    return TextTable(heading, body, styles)


def show_table(headings: Sequence[str], rows: Iterable[Sequence[str]], lang: str) -> None:
    """Print a table in the user's language."""
    print_table(_table(headings, rows, lang))


def _show_summaries(drives: Mapping[int, Drive], lang: str, reasons: Sequence[str] = ()) -> None:
    """Print drives by their places. On a narrow terminal the reasons follow, to keep order codes whole."""
    headings: list[str] = ["", *wording.SUMMARY_HEADINGS]
    rows = [[str(place), *wording.summary_row(drive, lang)] for place, drive in drives.items()]
    cramped = [
        any(check.key == "travel_range" and check.message for check in drive.checks) for drive in drives.values()
    ]
    for row in itertools.compress(rows, cramped):
        row[_CENTER_COLUMN] += "*"
    wide = terminal.width() >= _WIDE_TERMINAL
    if not (wide and any(drive.maker for drive in drives.values())):  # the verdict still names the first one's
        headings, rows = headings[:-1], [row[:-1] for row in rows]
    beside = bool(reasons) and wide
    if beside:
        headings, rows = [*headings, tr("Why")], [[*row, reason] for row, reason in zip(rows, reasons, strict=True)]
    print_table(_table(headings, rows, lang)._replace(unbroken=(1, 2), tight=not wide))
    if any(cramped):
        say(tr("* The travel to fit or tension this belt leaves the range of centers."), lang)
    for place, reason in () if beside else zip(drives, reasons, strict=False):
        say(joined(": ", [str(place), reason]), lang)


def _show_ranking(drives: Sequence[Drive], lang: str, short: bool) -> None:
    if not short or len(drives) == 1:
        _show_summaries(dict(enumerate(drives, 1)), lang)
        return
    picks = shortlist(drives)
    _show_summaries({pick.place: pick.drive for pick in picks}, lang, [pick.reason for pick in picks])
    if rest := len(drives) - len(picks):
        say(tr("{count} more with --all.", count=rest), lang)


def _show_checks(drive: Drive, lang: str) -> None:
    """Print the drive's checks. Sources are numbered, to keep the table within a terminal's width."""
    found = checks.rows(drive)
    sources = {source: str(number) for number, source in enumerate(dict.fromkeys(row.source for row in found), 1)}
    rows = (
        [
            title,
            pulley,
            *(localized(figure, lang) for figure in figures),
            checks.STATUSES[status],
            f"[{sources[source]}]",
        ]
        for title, pulley, *figures, status, source in found
    )
    print_table(_table(checks.HEADINGS, rows, lang, [_STYLES.get(row.status) for row in found]))
    say(joined("; ", (joined(" ", [f"[{number}]", source]) for source, number in sources.items())), lang, "dim")


def show_drives(drives: Sequence[Drive], lang: str, steps: bool, short: bool = False) -> None:
    """Print the ranking, then the checks of the first drive and the verdict on it."""
    best, lang = drives[0], drives[0].language(lang)
    _show_ranking(drives, lang, short)
    print_line()
    if steps:
        rows = ([step.title, wording.measured(step.value, step.unit, lang)] for step in best.steps)
        show_table((tr("Step"), tr("Result")), rows, lang)
        print_line()
    _show_checks(best, lang)
    print_line()
    say(
        f"{best.belt.short_name}: {localized(wording.verdict(best), lang)}",
        lang,
        "bold green" if best.ok else "bold red",
    )
    for text in (*best.failures, *best.instructions):
        say(localized(text, lang), lang)
    warn(best.warnings, lang)
    for text in checks.what_to_give(best):
        say(localized(joined(": ", [checks.STATUSES["unchecked"], text]), lang), lang)
