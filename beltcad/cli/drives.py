"""The commands `size` and `design`."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from beltcad.cli import console, options
from beltcad.cli.options import Action, Folder, Kerf, Lang, SheetStyle, group
from beltcad.cli.progress import progress
from beltcad.common.errors import BeltcadError, NoDriveFits
from beltcad.common.text import tr, translated
from beltcad.common.values import choice
from beltcad.readers.quantities import kerf_of
from beltcad.sizing.request import Request
from beltcad.sizing.search import search
from beltcad.sizing.search.refusal import Failing

DriveFile = Annotated[
    Path | None,
    typer.Argument(metavar="FILE", help=tr("A drive file, or a drive.json. Options override it."), show_default=False),
]
Rank = Annotated[
    str,
    typer.Option(
        metavar="ORDER", help=tr("The order: recommended, compact, safety, center, ratio, width, shaft_load.")
    ),
]
Top = Annotated[int, typer.Option(metavar="N", help=tr("How many drives of each family."))]


def _request_options(command: Action) -> Action:
    command = group("duty", tr("Duty"), options.DUTY)(command)
    command = group("space", tr("Space"), options.SPACE)(command)
    command = group("each", tr("Belt and pulleys"), options.REPEATED, repeated=True)(command)
    return group("pinned", tr("Belt and pulleys"), options.BELT)(command)


def _request(file: Path | None, rank: str, top: int, given: dict[str, Any]) -> Request:
    from beltcad.readers.drive_file import read_request

    each, belt = dict(given["each"]), dict(given["pinned"])
    if "belt" in each:
        belt["type"] = list(each.pop("belt"))
    if "lengths" in each:
        belt["lengths"] = list(each.pop("lengths"))
    if "profile_file" in belt:
        belt["profile_file"] = str(Path(belt["profile_file"]).absolute())
    count = max(map(len, each.values()), default=0)
    pulleys = [{key: values[index] for key, values in each.items() if index < len(values)} for index in range(count)]
    sections = {"duty": given["duty"], "space": given["space"], "belt": belt, "pulley": pulleys}
    sections = {name: section for name, section in sections.items() if section}
    if file is None and not sections:
        raise BeltcadError(tr("give a drive file, or a duty such as --power 25 --rpm 1000 --driven-rpm 500"))
    return replace(read_request(file, sections), rank=rank, top=top)


def _failing(file: Path | None, force: bool = False) -> Failing:
    if force:
        return "any"
    return "stored" if file else "pinned"


@_request_options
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
    rank: Rank = "recommended",
    top: Top = 1,
    lang: Lang = None,
    duty: dict[str, str],
    space: dict[str, str],
    each: dict[str, list[str]],
    pinned: dict[str, str],
) -> None:
    from beltcad.report.record import json_text

    lang, _ = options.language(lang)
    with console.reporting(lang):
        request = _request(file, rank, top, {"duty": duty, "space": space, "each": each, "pinned": pinned})
        if not as_json:
            console.show_request(request, lang)
        try:
            with progress() as show:
                drives = search(request, _failing(file), show)
        except NoDriveFits as error:
            if as_json:
                sys.stdout.write(json_text([], lang, error=translated(error.message, lang)))
            raise
    if as_json:
        sys.stdout.write(json_text(drives, lang))
    else:
        console.show_drives(drives, lang, steps, short=not every and request.rank == "recommended" and top == 1)
    raise typer.Exit(0 if drives[0].ok else console.FAILED)


@group("title_block", tr("Title block"), options.TITLE_BLOCK)
@_request_options
def design(
    *,
    file: DriveFile = None,
    output: Folder,
    lang: Lang = None,
    sheet: SheetStyle = None,
    also: Annotated[
        list[str] | None,
        typer.Option(metavar="FORMAT", help=tr("A further format: pdf, svg, png, stl, 3mf, toml, py.")),
    ] = None,
    step: Annotated[bool, typer.Option(metavar="", help=tr("Write the STEP files."))] = True,
    simple: Annotated[
        bool, typer.Option("--simple", metavar="", help=tr("Model the belt without teeth, or the chain without links."))
    ] = False,
    force: Annotated[
        bool, typer.Option("--force", metavar="", help=tr("Write a drive that fails, marked as such on every sheet."))
    ] = False,
    kerf: Kerf = None,
    rank: Rank = "recommended",
    top: Top = 1,
    duty: dict[str, str],
    space: dict[str, str],
    each: dict[str, list[str]],
    pinned: dict[str, str],
    title_block: dict[str, str],
) -> None:
    from beltcad.drawing.forms.style import Style
    from beltcad.output.design import design_jobs
    from beltcad.output.folder import write_design
    from beltcad.output.formats import Rendering
    from beltcad.output.jobs import make
    from beltcad.output.suffixes import EXTRAS

    lang, sheet = options.language(lang, sheet)
    with console.reporting(lang):
        suffixes = [f".{choice('--also', name.lstrip('.'), EXTRAS)}" for name in also or ()]
        request = _request(file, rank, top, {"duty": duty, "space": space, "each": each, "pinned": pinned})
        with progress() as show:
            drives = search(request, _failing(file, force), show)
        if not (drives[0].ok or force):
            console.show_request(request, lang)
            console.show_drives(drives[:1], lang, steps=False)
            console.complain(tr("the drive fails, so nothing is written; --force writes it, marked as failing"), lang)
            raise typer.Exit(console.FAILED)
        whole = Rendering(drives[0], Style.of(sheet, title_block), lang, kerf_of(kerf), simple=simple)
        with progress() as show:
            files, no_kernel = make(list(design_jobs(whole, output, suffixes, step)), show)
        outcome = write_design(output, files, file)
        console.show_request(request, lang)
        console.show_drives(drives[:1], lang, steps=False)
        console.show_written(files, lang)
        console.show_outcome(outcome, lang)
        if no_kernel:
            raise no_kernel
    raise typer.Exit(0 if drives[0].ok else console.FAILED)
