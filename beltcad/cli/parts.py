"""The commands `part` and `batch`."""

import importlib.util
import signal
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import beltcad
from beltcad.cli import console, options
from beltcad.cli.options import (
    Folder,
    Given,
    Kerf,
    Lang,
    SheetStyle,
    StockFile,
    Units,
    naming_options,
    options_of,
    taking,
)
from beltcad.cli.progress import progress
from beltcad.common import interrupts
from beltcad.common.errors import BeltcadError
from beltcad.common.files import write_files
from beltcad.common.text import Language, Text, joined, localized, tr, tr_plural
from beltcad.common.values import choice
from beltcad.keys import table

if TYPE_CHECKING:
    from beltcad.cli.batch import BatchRow
    from beltcad.parts.wheels.wheel import Part
    from beltcad.readers.part_list import PartList


ProfileFile = Annotated[
    Path | None, typer.Option(metavar="FILE", help=tr("A profile of your own."), show_default=False)
]
Pieces = Annotated[
    bool, typer.Option("--pieces", metavar="", help=tr("Also write the pieces of a flanged pulley or a stack."))
]
_NO_CUT_FILE = tr("nothing is written: a bought wheel, or one without teeth, has no cut file")


def _own_profile(file: Path | None) -> beltcad.Profile | None:
    try:
        return beltcad.load_profile(file) if file else None
    except BeltcadError as error:
        raise error.at("--profile-file") from None


@taking(
    *options_of(table.PART_ROW, tr("Part")),
    *options_of(table.CHAIN, tr("A chain of your own")),
    *options.TITLE_BLOCK,
)
def part(
    *,
    designation: Annotated[
        str,
        typer.Argument(
            metavar="DESIGNATION",
            help=tr(
                "The part, such as 40-RPP8-30, B-160x3, PJ-60x6, 19-08B-2, 8-P2-100-160 or 60/20-GT2-6; or a maker's "
                "code, such as BT02003."
            ),
        ),
    ],
    output: Annotated[
        list[Path] | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help=tr("The file to write; its suffix gives the format. May be repeated."),
        ),
    ] = None,
    pieces: Pieces = False,
    profile_file: ProfileFile = None,
    stock_file: StockFile = None,
    kerf: Kerf = None,
    lang: Lang = None,
    sheet: SheetStyle = None,
    units: Units = None,
    given: Given,
) -> None:
    """Write the files of one part, or print its dimensions."""
    from beltcad.drawing.forms.style import Style, usual_sheet
    from beltcad.output.formats import Rendering
    from beltcad.output.jobs import make
    from beltcad.readers.drive_file import chain_of
    from beltcad.readers.part_list import PartRow, part_of
    from beltcad.readers.schema import read_section

    code, sheet = options.language(lang, sheet)
    lang = console.with_units(code, units)
    with console.reporting(lang), naming_options(given):
        style, kerf_width = Style.of(sheet or usual_sheet(lang), given["drawing"]), options.kerf_option(kerf)
        tolerances = options.named_values("--tolerance", given["part"].get("tolerances")) or None
        links = read_section(table.CHAIN, given["chain"]) if given["chain"] else {}
        row = PartRow.read({"designation": designation, **given["part"], "tolerances": tolerances})
        console.warn_of_bare_figures({**row.options, "chain": links, **options.typed_kerf(kerf)}, lang)
        chain = {"chain": chain_of(links)} if links else {}
        made = part_of(row, _own_profile(profile_file), options.catalogue_option(stock_file), **chain)
        if output:
            whole = Rendering(made, style, code, kerf_width)
            with progress() as show:
                files, no_kernel = make([*whole.jobs_of_pieces(output if pieces else ()), *whole.jobs(output)], show)
            if no_kernel:
                raise no_kernel
            write_files(files)
            console.show_written(files, lang)
        else:
            _show_part(made, lang)
        console.warn(made.warnings, Language(lang, made.own_texts))


def _show_part(made: "Part", lang: str) -> None:
    from beltcad.parts.shop_names import titled_name
    from beltcad.report.dimensions import dimension_rows
    from beltcad.report.supply import bore_of

    console.say(titled_name(made), lang, "bold")
    if made.stock or made.bush:
        sold = [made.stock.name] if made.stock else []
        console.say(localized(joined(", ", [*sold, bore_of(made)]), Language(lang, made.own_texts)), lang)
    console.show_table((tr("Dimension"), ""), dimension_rows(made), lang)


@taking(*options.TITLE_BLOCK)
def batch(
    *,
    parts: Annotated[
        Path,
        typer.Argument(metavar="PARTS", help=tr("A CSV or xlsx file with the columns designation, bore and name.")),
    ],
    output: Folder,
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format",
            metavar="FORMAT",
            help=tr("A format to write in place of step, dxf and cut.dxf. May be repeated."),
        ),
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help=tr("The number of processes. By default there is one for each core.")),
    ] = None,
    pieces: Pieces = False,
    profile_file: ProfileFile = None,
    stock_file: StockFile = None,
    kerf: Kerf = None,
    lang: Lang = None,
    sheet: SheetStyle = None,
    units: Units = None,
    given: Given,
) -> None:
    """Write the files of every part of a list."""
    from beltcad.cli.batch import plan, run
    from beltcad.drawing.forms.style import Style, usual_sheet
    from beltcad.output.suffixes import PART_SUFFIXES, SOLIDS
    from beltcad.readers.part_list import PartRow, read_part_list

    code, sheet = options.language(lang, sheet)
    lang = console.with_units(code, units)
    with console.reporting(lang), naming_options(given):
        known = [suffix[1:] for suffix in PART_SUFFIXES]
        suffixes = list(
            dict.fromkeys(
                f".{choice('--format', name.lstrip('.'), known)}" for name in formats or ("step", "dxf", "cut.dxf")
            )
        )
        style, kerf_width = Style.of(sheet or usual_sheet(lang), given["drawing"]), options.kerf_option(kerf)
        listed, own = read_part_list(parts), _own_profile(profile_file)
        rows = [{**row.options, "kerf": row.kerf} for entry in listed if isinstance(row := entry.row, PartRow)]
        console.warn_of_bare_figures({"rows": rows, **options.typed_kerf(kerf)}, lang)
        catalogue = options.catalogue_option(stock_file)
        planned, errors = plan(listed.entries, output, suffixes, style, kerf_width, own, pieces, catalogue)
        if planned and set(suffixes) & set(SOLIDS):
            importlib.import_module("beltcad.cad.step")  # fails once, here, and forked workers inherit it
    # Ctrl-C must unwind here, to end the workers and clear the progress line.
    with console.reporting(lang), interrupts.handled_by(signal.default_int_handler), progress() as show:
        for count, (line, error) in enumerate(run(planned, jobs), 1):
            errors |= {line: error} if error else {}
            show(count, len(planned), "")
    _show_batch(listed, planned, errors, output, lang)
    raise typer.Exit(console.FAILED if errors else 0)


def _show_batch(
    listed: "PartList", planned: "list[BatchRow]", errors: dict[int, Text], output: Path, lang: str
) -> None:
    console.tell(listed.notes, lang)
    for job in planned:
        place, made = tr("line {line}", line=job.line), job.part
        notes = made.warnings if job.paths else [_NO_CUT_FILE]
        console.warn((joined(": ", [place, note]) for note in notes), Language(lang, made.own_texts))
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
