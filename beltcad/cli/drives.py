"""The commands `size` and `design`."""

import itertools
import os
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import typer

from beltcad.cli import answer, console, options
from beltcad.cli.options import Folder, Given, Kerf, Lang, SheetStyle, naming_options, options_of, taking
from beltcad.cli.progress import progress
from beltcad.cli.stages_advice import advice
from beltcad.common.catalogues import ENGLISH
from beltcad.common.decoding import read_text
from beltcad.common.errors import BeltcadError, NoDriveFits
from beltcad.common.text import Language, Text, tr, translated
from beltcad.common.values import choice
from beltcad.keys import table
from beltcad.sizing.drive import Drive
from beltcad.sizing.request import Request
from beltcad.sizing.search import search
from beltcad.sizing.search.refusal import Failing
from beltcad.sizing.train.request import TrainRequest

DriveFile = Annotated[
    Path | None,
    typer.Argument(
        metavar="FILE", help=tr("A drive file or a drive.json. Options override its values."), show_default=False
    ),
]
Checks = Annotated[
    bool, typer.Option("--checks", metavar="", help=tr("Print every check, and how to tension the drive."))
]
_SKIPPED = "-"  # as the value of an option that is given once for each pulley
_BELT_AND_PULLEYS = tr("Belt and pulleys")
_REQUEST_OPTIONS = [
    *options_of(table.RANKING),
    *options_of(table.DRIVE_FILE),
    *options_of(table.TRAIN),
    *options_of(table.DUTY, tr("Duty")),
    *options_of(table.SPACE, tr("Space")),
    *options_of(table.BELT, _BELT_AND_PULLEYS),
    *options_of(table.PULLEY, _BELT_AND_PULLEYS),
]


def _document(given: Given) -> dict[str, Any]:
    """Return the options in the shape of a drive file."""
    belt, each = dict(given["belt"]), given["pulley"]
    if "profile_file" in belt:
        belt["profile_file"] = str(Path(belt["profile_file"]).absolute())
    whole = given[table.DRIVE_FILE.name] | given[table.TRAIN.name]
    if "stock_file" in whole:
        whole["stock_file"] = str(Path(whole["stock_file"]).absolute())
    pulleys = [
        {key: value for key, value in zip(each, values, strict=True) if value.strip() != _SKIPPED}
        for values in itertools.zip_longest(*each.values(), fillvalue=_SKIPPED)
    ]
    sections = {"duty": given["duty"], "space": given["space"], "belt": belt, "pulley": pulleys}
    return whole | {name: section for name, section in sections.items() if section}


def _text_and_language(file: Path | None, given: Given, lang: str) -> tuple[str, Language]:
    """Return the file's text, and the language with the units to show. They are needed before any fault is told."""
    from beltcad.readers.shown_units import units_asked

    with console.reporting(lang):
        text = read_text(file) if file else ""
    return text, Language(lang, units=units_asked(given[table.DRIVE_FILE.name].get("units"), file, text))


def _request(file: Path | None, text: str, given: Given, notice: Callable[[dict[str, Any]], None]) -> Request:
    from beltcad.readers.schema import read_section
    from beltcad.readers.train_file import any_request_from

    document = _document(given)
    if file is None and not document:
        raise BeltcadError(tr("give a drive file, or a duty such as --power 25 --rpm 1000 --driven-rpm 500"))
    return replace(
        any_request_from(text, file, document, notice), **read_section(table.RANKING, given[table.RANKING.name])
    )


def _require_folder(output: Path) -> None:
    """Refuse a folder that cannot be made, before the search rather than after it."""
    existing = next((path for path in (output, *output.parents) if os.path.exists(path)), None)
    if existing and not os.path.isdir(existing):
        reason = tr("{name} is a file, not a folder", name=existing)
        raise BeltcadError(tr("cannot write {path}: {reason}", path=output, reason=reason)).at("--output")


def _language(lang: str) -> list[str]:
    return [] if lang == ENGLISH else ["--lang", lang]


def _failing(file: Path | None, force: bool = False) -> Failing:
    if force:
        return "any"
    return "stored" if file else "pinned"


class _Job(NamedTuple):
    """A job is a request, as one command searches for it and prints it. What is found are drives, or else trains."""

    request: Request
    lang: Language
    advise: Callable[[Drive | None], Text | None]  # gives the advice to use several stages

    def search(self, failing: Failing) -> Sequence[Any]:
        with progress() as show:
            if not isinstance(self.request, TrainRequest):
                return search(self.request, failing, show)
            from beltcad.sizing.train.search import search_trains

            return search_trains(self.request, failing, show)

    def show(self, found: Sequence[Any], detail: answer.Detail) -> None:
        if isinstance(self.request, TrainRequest):
            from beltcad.cli.train_answer import show_trains

            show_trains(self.request, found, self.lang, detail)
        else:
            answer.show_drives(self.request, found, self.lang, detail, self.advise(found[0]))

    def show_refusal(self, error: BeltcadError) -> None:
        if isinstance(error, NoDriveFits) and not isinstance(self.request, TrainRequest):
            answer.show_advice(self.advise(None), self.lang)

    def json(self, found: Sequence[Any], code: str, **extra: object) -> str:
        from beltcad.report import record, train_record

        writer = train_record.train_json_text if isinstance(self.request, TrainRequest) else record.json_text
        return writer(found, code, **extra)


@taking(*_REQUEST_OPTIONS)
def size(
    *,
    file: DriveFile = None,
    as_json: Annotated[bool, typer.Option("--json", metavar="", help=tr("Print JSON."))] = False,
    steps: Annotated[
        bool, typer.Option("--steps", metavar="", help=tr("Print the first drive's calculation."))
    ] = False,
    every: Annotated[
        bool, typer.Option("--all", metavar="", help=tr("Print every family's drive, not the short list."))
    ] = False,
    checks: Checks = False,
    lang: Lang = None,
    given: Given,
) -> None:
    """Print the best drive, what to order for it, and the alternatives."""
    code, _ = options.language(lang)
    text, lang = _text_and_language(file, given, code)
    with console.reporting(lang), naming_options(given):
        request = _request(file, text, given, lambda typed: console.warn_of_bare_figures(typed, lang, as_json))
        job = _Job(request, lang, partial(advice, request, ["size", *_language(lang)], file, given))
        try:
            drives = job.search(_failing(file))
        except BeltcadError as error:
            if not as_json:
                job.show_refusal(error)
                answer.show_request(request, lang)
            elif isinstance(error, NoDriveFits):
                sys.stdout.write(job.json([], code, error=translated(error.message, code)))
            raise
    if as_json:
        sys.stdout.write(job.json(drives, code))
    else:
        job.show(drives, answer.Detail(checks, steps, every))
    raise typer.Exit(0 if drives[0].ok else console.FAILED)


@taking(*_REQUEST_OPTIONS, *options.TITLE_BLOCK)
def design(
    *,
    file: DriveFile = None,
    output: Folder,
    lang: Lang = None,
    sheet: SheetStyle = None,
    also: Annotated[
        list[str] | None,
        typer.Option(metavar="FORMAT", help=tr("Also write this format: pdf, svg, png, stl, 3mf, toml or py.")),
    ] = None,
    step: Annotated[bool, typer.Option(metavar="", help=tr("Write the STEP files."))] = True,
    simple: Annotated[
        bool, typer.Option("--simple", metavar="", help=tr("Model the belt or chain as plain bands of its full size."))
    ] = False,
    force: Annotated[
        bool, typer.Option("--force", metavar="", help=tr("Write a drive that fails, marked as such on every sheet."))
    ] = False,
    checks: Checks = False,
    kerf: Kerf = None,
    given: Given,
) -> None:
    """Write all the files of the best drive."""
    from beltcad.drawing.forms.style import Style, usual_sheet
    from beltcad.output.design import design_jobs
    from beltcad.output.folder import write_design
    from beltcad.output.formats import Rendering
    from beltcad.output.jobs import make
    from beltcad.output.suffixes import EXTRAS

    code, sheet = options.language(lang, sheet)
    text, lang = _text_and_language(file, given, code)
    with console.reporting(lang), naming_options(given):
        suffixes = [f".{choice('--also', name.lstrip('.'), EXTRAS)}" for name in also or ()]
        style, kerf_width = Style.of(sheet or usual_sheet(lang), given["drawing"]), options.kerf_option(kerf)
        _require_folder(output)
        cut = options.typed_kerf(kerf)
        request = _request(file, text, given, lambda typed: console.warn_of_bare_figures(typed | cut, lang))
        job = _Job(
            request, lang, partial(advice, request, ["design", "-o", str(output), *_language(lang)], file, given)
        )
        try:
            drives = job.search(_failing(file, force))
        except BeltcadError as error:
            job.show_refusal(error)
            raise
        if not (drives[0].ok or force):
            job.show(drives[:1], answer.Detail(checks))
            console.complain(tr("the drive fails, so nothing is written; --force writes it, marked as failing"), lang)
            raise typer.Exit(console.FAILED)
        whole = Rendering(drives[0], style, code, kerf_width, simple=simple)
        with progress() as show:
            files, no_kernel = make(design_jobs(whole, output, suffixes, step), show)
        outcome = write_design(output, files, file)
        job.show(drives[:1], answer.Detail(checks))
        console.show_written(files, lang)
        console.show_outcome(outcome, lang)
        if no_kernel:
            raise no_kernel
    raise typer.Exit(0 if drives[0].ok else console.FAILED)
