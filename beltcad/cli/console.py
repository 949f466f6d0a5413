"""What the commands print. Nothing here reads a user's text as markup."""

import contextlib
import sys
from collections.abc import Iterable, Iterator, Sequence

import typer
from rich import box
from rich.console import Console
from rich.table import Table

from beltcad.common.errors import BeltcadError, NoDriveFits
from beltcad.common.text import Text, joined, localized, printable, translated
from beltcad.report import wording
from beltcad.sizing.drive import Drive

FAILED, BAD_INPUT = 1, 2


def console(stderr: bool = False) -> Console:
    stream = sys.stderr if stderr else sys.stdout
    return Console(file=stream, markup=False, emoji=False, highlight=False, width=None if stream.isatty() else 200)


def say(text: str, lang: str, style: str | None = None, stderr: bool = False) -> None:
    console(stderr).print(printable(translated(text, lang)), style=style, soft_wrap=True)


def complain(text: str, lang: str) -> None:
    say(joined(": ", [Text("error", "ошибка"), text]), lang, "red", stderr=True)


def warn(texts: Iterable[str], lang: str) -> None:
    for text in texts:
        say(f"{translated(Text('warning', 'внимание'), lang)}: {localized(text, lang)}", lang, "yellow")


@contextlib.contextmanager
def reporting(lang: str) -> Iterator[None]:
    try:
        yield
    except BeltcadError as error:
        complain(error.message, lang)
        raise typer.Exit(FAILED if isinstance(error, NoDriveFits) else BAD_INPUT) from None


def show_table(headings: Sequence[str], rows: Iterable[Sequence[str]], lang: str) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for heading in headings:
        table.add_column(translated(heading, lang), overflow="fold")
    for row in rows:
        table.add_row(*(translated(cell, lang) for cell in row))
    console().print(table)


def show_drives(drives: Sequence[Drive], lang: str, steps: bool) -> None:
    """The ranking, then the verdict on the first."""
    best = drives[0]
    show_table(
        ("", *wording.SUMMARY_HEADINGS),
        ([str(n), *wording.summary_row(one, lang)] for n, one in enumerate(drives, 1)),
        lang,
    )
    console().print()
    if steps:
        rows = ([step.title, wording.measured(step.value, step.unit, lang)] for step in best.steps)
        show_table((Text("Step", "Величина"), Text("Result", "Результат")), rows, lang)
        console().print()
    say(
        f"{wording.belt_name(best)}: {localized(wording.verdict(best), lang)}",
        lang,
        "bold green" if best.ok else "bold red",
    )
    for text in (*best.failures, *best.instructions):
        say(localized(text, lang), lang)
    warn(best.warnings, lang)
