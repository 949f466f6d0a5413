"""The commands. Each imports what it needs when it runs, so that `size` starts at once."""

import contextlib
import gc
import importlib.util
import io
import os
import signal
import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

import beltcad
from beltcad.cli import console, options
from beltcad.cli.help import Command, Group
from beltcad.cli.options import Action, Kerf, Lang, SheetStyle, group
from beltcad.cli.progress import progress
from beltcad.common import interrupts
from beltcad.common.errors import BeltcadError, NoDriveFits
from beltcad.common.files import write_files
from beltcad.common.text import Language, joined, tr, tr_plural, translated
from beltcad.common.values import choice
from beltcad.readers.quantities import kerf_of
from beltcad.sizing.request import Request
from beltcad.sizing.search import search
from beltcad.sizing.search.nearest_miss import Failing

app = typer.Typer(
    help=tr("Sizes belt and chain drives, and writes their STEP models and DXF drawings."),
    cls=Group,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

DriveFile = Annotated[
    Path | None,
    typer.Argument(metavar="FILE", help=tr("A drive file, or a drive.json. Options override it."), show_default=False),
]
Folder = Annotated[Path, typer.Option("--output", "-o", metavar="FOLDER", help=tr("The folder to write into."))]
Rank = Annotated[
    str,
    typer.Option(
        metavar="ORDER", help=tr("The order: recommended, compact, safety, center, ratio, width, shaft_load.")
    ),
]
Top = Annotated[int, typer.Option(metavar="N", help=tr("How many drives of each family."))]
ProfileFile = Annotated[
    Path | None, typer.Option(metavar="FILE", help=tr("A profile of your own."), show_default=False)
]
Pieces = Annotated[
    bool, typer.Option("--pieces", metavar="", help=tr("Also the files of a flanged pulley's body and flanges."))
]
_NO_CUT_FILE = tr("nothing is written: a part without teeth has no cut file")


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"beltcad {beltcad.__version__}")
        raise typer.Exit


@app.callback()
def _main(
    context: typer.Context,
    lang: Lang = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, metavar="", help=tr("Show the version."))
    ] = False,
) -> None:
    context.default_map = {context.invoked_subcommand or "": {"lang": lang}}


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


def _own_profile(file: Path | None) -> beltcad.Profile | None:
    return beltcad.load_profile(file) if file else None


@app.command(
    cls=Command, help=tr("Rank the drives that fit, or give the verdict on a fully pinned one. Writes nothing.")
)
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


@app.command(cls=Command, help=tr("Choose the best drive and write all its files."))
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
    from beltcad.drawing.frames import Style
    from beltcad.output.design import design_jobs
    from beltcad.output.folder import write_design
    from beltcad.output.formats import EXTRAS, Rendering
    from beltcad.output.jobs import make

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
        # Before any printing, which stops the run if the reader closes the pipe.
        outcome = write_design(output, files, file)
        console.show_request(request, lang)
        console.show_drives(drives[:1], lang, steps=False)
        console.show_written(files, lang)
        console.show_outcome(outcome, lang)
        if no_kernel:
            raise no_kernel
    raise typer.Exit(0 if drives[0].ok else console.FAILED)


@app.command(cls=Command, help=tr("Make one pulley or sprocket. With no output file, print its dimensions."))
@group("title_block", tr("Title block"), options.TITLE_BLOCK)
@group("own_chain", tr("A chain of your own"), options.OWN_CHAIN)
@group("given", tr("Part"), options.PART)
def part(
    *,
    designation: Annotated[
        str,
        typer.Argument(
            metavar="DESIGNATION", help=tr("Such as 40-RPP8-30, B-160x3, PJ-60x6, 19-08B-2 or 8-P2-100-160.")
        ),
    ],
    output: Annotated[
        list[Path] | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help=tr("A file; its suffix gives the format. May be repeated.")
        ),
    ] = None,
    keyway: Annotated[
        bool | None, typer.Option("--keyway/--no-keyway", metavar="", help=tr("The standard keyway."))
    ] = None,
    offset: Annotated[
        bool | None, typer.Option("--offset/--no-offset", metavar="", help=tr("The GOST 591 offset tooth."))
    ] = None,
    tolerance: Annotated[
        list[str] | None, typer.Option(metavar="NAME=VALUE", help=tr("Such as bore=H9. May be repeated."))
    ] = None,
    pieces: Pieces = False,
    profile_file: ProfileFile = None,
    kerf: Kerf = None,
    lang: Lang = None,
    sheet: SheetStyle = None,
    given: dict[str, str],
    own_chain: dict[str, str],
    title_block: dict[str, str],
) -> None:
    from beltcad.drawing.frames import Style
    from beltcad.output.formats import Rendering
    from beltcad.output.jobs import make
    from beltcad.readers.part_list import part_of
    from beltcad.readers.schema import ChainSection, PartRow, validated

    lang, sheet = options.language(lang, sheet)
    with console.reporting(lang):
        row = {"designation": designation, "keyway": keyway, "offset": offset, **given}
        tolerances = options.named_values("--tolerance", tolerance) or None
        chain = {"chain": beltcad.Chain(**validated(ChainSection, own_chain).given())} if own_chain else {}
        made = part_of(validated(PartRow, row | {"tolerances": tolerances}), _own_profile(profile_file), **chain)
        if output:
            whole = Rendering(made, Style.of(sheet, title_block), lang, kerf_of(kerf))
            with progress() as show:
                files, no_kernel = make([*whole.jobs_of_pieces(output if pieces else ()), *whole.jobs(output)], show)
            if no_kernel:
                raise no_kernel
            write_files(files)
            console.show_written(files, lang)
        else:
            console.say(joined(" ", [made.title, made.designation]), lang, "bold")
            sizes = {**made.dimensions, "mass, kg": made.mass, "inertia, kg·m²": made.inertia}
            console.show_table((tr("Dimension"), ""), ((name, f"{value:.6g}") for name, value in sizes.items()), lang)
        console.warn(made.warnings, Language(lang, made._own_texts))


@app.command(cls=Command, help=tr("Make every part of a list. A bad row does not stop the others."))
@group("title_block", tr("Title block"), options.TITLE_BLOCK)
def batch(
    *,
    parts: Annotated[
        Path,
        typer.Argument(metavar="PARTS", help=tr("A CSV or xlsx file with the columns designation, bore and name.")),
    ],
    output: Folder,
    formats: Annotated[
        list[str] | None,
        typer.Option("--format", metavar="FORMAT", help=tr("In place of step, dxf and cut.dxf. May be repeated.")),
    ] = None,
    jobs: Annotated[
        int | None, typer.Option(min=1, metavar="N", help=tr("Processes; one for each core if not given."))
    ] = None,
    pieces: Pieces = False,
    profile_file: ProfileFile = None,
    kerf: Kerf = None,
    lang: Lang = None,
    sheet: SheetStyle = None,
    title_block: dict[str, str],
) -> None:
    from beltcad.cli.batch import plan, run
    from beltcad.drawing.frames import Style
    from beltcad.output.formats import PART_SUFFIXES, SOLIDS
    from beltcad.readers.part_list import read_part_list

    lang, sheet = options.language(lang, sheet)
    with console.reporting(lang):
        known = [suffix[1:] for suffix in PART_SUFFIXES]
        suffixes = list(
            dict.fromkeys(
                f".{choice('--format', name.lstrip('.'), known)}" for name in formats or ("step", "dxf", "cut.dxf")
            )
        )
        listed, own = read_part_list(parts), _own_profile(profile_file)
        planned, errors = plan(
            listed.entries, output, suffixes, Style.of(sheet, title_block), kerf_of(kerf), own, pieces
        )
        if planned and set(suffixes) & set(SOLIDS):
            importlib.import_module("beltcad.cad.step")  # fails once, here, and forked workers inherit it
    # Ctrl-C must unwind here, to let a worker finish its renames.
    with console.reporting(lang), interrupts.handled_by(signal.default_int_handler), progress() as show:
        for count, (line, error) in enumerate(run(planned, jobs), 1):
            errors |= {line: error} if error else {}
            show(count, len(planned), "")
    console.tell(listed.notes, lang)
    for job in planned:
        place, made = tr("line {line}", line=job.line), job.rendering.thing
        notes = made.warnings if job.paths else [_NO_CUT_FILE]
        console.warn((joined(": ", [place, note]) for note in notes), Language(lang, made._own_texts))
    for line, error in sorted(errors.items()):
        console.complain(joined(": ", [tr("line {line}", line=line), error]), lang)
    done, total = sum(bool(job.paths) and job.line not in errors for job in planned), len(listed.entries)
    console.say(
        tr_plural(
            "Made {done} of {count} part in {output}",
            "Made {done} of {count} parts in {output}",
            total,
            done=done,
            output=output,
        ),
        lang,
    )
    raise typer.Exit(console.FAILED if errors else 0)


@app.command("list", cls=Command, help=tr("List what is in the catalogue, with its source and confidence."))
def list_(
    what: Annotated[
        str,
        typer.Argument(
            metavar="WHAT",
            help=tr(
                "families, lengths, widths, chains, materials, bushes, bearings, machines, movers, motors, "
                "constructions, or a family."
            ),
        ),
    ] = "families",
    name: Annotated[
        str | None, typer.Argument(metavar="NAME", help=tr("Only this family."), show_default=False)
    ] = None,
    lang: Lang = None,
) -> None:
    from beltcad.cli.listing import listings

    lang, _ = options.language(lang)
    with console.reporting(lang):
        for headings, rows in listings(what, name):
            console.show_table(headings, rows, lang)


@app.command("app", cls=Command, help=tr("Open the designer: a page in your browser, served from this machine."))
def app_(
    file: Annotated[
        Path | None,
        typer.Argument(metavar="FILE", help=tr("A drive file, or a drive.json, to start with."), show_default=False),
    ] = None,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, metavar="N", help=tr("The port; 0 takes any free one."))
    ] = None,
    browser: Annotated[bool, typer.Option(metavar="", help=tr("Open the page in the browser."))] = True,
    lang: Lang = None,
) -> None:
    asked, (lang, _) = lang or os.environ.get("BELTCAD_LANG"), options.language(lang)
    with console.reporting(lang):
        if importlib.util.find_spec("nicegui") is None:
            install = f'{sys.executable} -m pip install ".[app]"'
            raise BeltcadError(
                tr("the designer is not installed; in beltcad's folder, run: {install}", install=install)
            )
        from beltcad.app.server import serve

        serve(file, port, browser, lang if asked else None)


def main() -> None:
    gc.set_threshold(100_000)  # a run is mostly imports, which make many objects and little garbage
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    interrupts.handle(interrupts.exit_at_once)  # nothing is on disk but while write_files holds it back
    try:
        with contextlib.suppress(BrokenPipeError):
            app(prog_name="beltcad")
    except BeltcadError as error:
        console.complain(error.message, "en")
        sys.exit(console.BAD_INPUT)
    finally:
        gc.freeze()  # or Python would look through it all for garbage once more as it ends
