"""The command `steps`."""

import itertools
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from beltcad.cli import console, options
from beltcad.cli.options import Given, KeyOption, Lang, SheetStyle, Units, naming_options, options_of, taking
from beltcad.cli.progress import progress
from beltcad.common.errors import BeltcadError
from beltcad.common.files import write_files
from beltcad.common.text import joined, localized, tr
from beltcad.common.values import choice
from beltcad.keys import table

if TYPE_CHECKING:
    from beltcad.drawing.forms.style import Style
    from beltcad.sizing.search.stepped import SteppedPulleys

_DUTY = ("power", "torque", "rpm", "machine", "prime_mover", "hours", "service_factor", "load", "motor")
_SKIPPED = "-"  # as the value of an option that is given once for each pulley
_FOR_EACH = {
    "bore": tr("The bore. Give it for the driver, and then for the driven pulley."),
    "bush": tr("The bush. Give it once for each pulley."),
    "set_screws": tr("The number of set screws, 1 or 2. Give it once for each pulley."),
    "keyway": tr("Whether there is a keyway: yes or no. Give it once for each pulley."),
    "body": tr("The body: solid, or web for a recess round the hub. Give it once for each pulley."),
    "material": tr("The material, from 'beltcad list materials'. Give it once for each pulley."),
}
_OF_THE_BELT = {
    "type": tr("The section of the V-belt. The default is A."),
    "length": tr("The belt's length, if you have one."),
    "count": tr("The number of belts side by side on a step. The default is 1."),
}
_OPTIONS = [
    KeyOption(table.SPACE, table.SPACE.keys["center"], tr("The center distance; the belt may move it a little."), None),
    *(option for option in options_of(table.DUTY, tr("Duty")) if option.key.name in _DUTY),
    *(
        KeyOption(table.BELT, table.BELT.keys[name], text, tr("Belt and pulleys"))
        for name, text in _OF_THE_BELT.items()
    ),
    *(option for option in options_of(table.BELT, tr("Belt and pulleys")) if option.key.attribute == "belt_class"),
    *(
        KeyOption(table.PULLEY, table.PULLEY.keys[name], text, tr("Belt and pulleys"))
        for name, text in _FOR_EACH.items()
    ),
]


@taking(*_OPTIONS, *options.TITLE_BLOCK)
def steps(
    *,
    speeds: Annotated[list[str], typer.Argument(metavar="SPEEDS", help=tr("The driven pulley's speeds, in rpm."))],
    smallest: Annotated[
        str | None,
        typer.Option(metavar="MM", help=tr("The pitch diameter of the smallest step."), show_default=False),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FOLDER", help=tr("The folder to write into."), show_default=False),
    ] = None,
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format", metavar="FORMAT", help=tr("A format to write in place of step and dxf. May be repeated.")
        ),
    ] = None,
    lang: Lang = None,
    sheet: SheetStyle = None,
    units: Units = None,
    given: Given,
) -> None:
    """Print a pair of stepped pulleys, and write their files."""
    from beltcad.drawing.forms.style import Style, usual_sheet
    from beltcad.output.suffixes import CUT, PART_SUFFIXES

    code, named_sheet = options.language(lang, sheet)
    lang = console.with_units(code, units)
    with console.reporting(lang), naming_options(given):
        known = [suffix[1:] for suffix in PART_SUFFIXES if suffix != CUT]
        suffixes = dict.fromkeys(choice("--format", name.lstrip("."), known) for name in formats or ("step", "dxf"))
        if not output and (formats or given["drawing"]):
            raise BeltcadError(tr("--format and the title block are for the files; give --output too"))
        style = Style.of(named_sheet or usual_sheet(lang), given["drawing"])
        found = _found(speeds, smallest, given, lang)
        _show(found, lang)
        if output and not found.ok:
            console.complain(tr("the pulleys fail, so nothing is written"), lang)
        elif output:
            _write(found, output, list(suffixes), style, code, lang)
    raise typer.Exit(0 if found.ok else console.FAILED)


def _found(speeds: list[str], smallest: str | None, given: Given, lang: str) -> "SteppedPulleys":
    from beltcad.readers.drive_file import request_from
    from beltcad.readers.step_sizes import speeds_and_smallest
    from beltcad.sizing.search.stepped import steps_for

    each = given["pulley"]
    pulleys = [
        {key: value for key, value in zip(each, values, strict=True) if value.strip() != _SKIPPED}
        for values in itertools.zip_longest(*each.values(), fillvalue=_SKIPPED)
    ]
    document: dict[str, Any] = {name: given[name] for name in ("duty", "space", "belt") if given[name]}
    rpms, size = speeds_and_smallest(speeds, smallest)
    request = request_from(
        "",
        None,
        document | ({"pulley": pulleys} if pulleys else {}),
        lambda typed: console.warn_of_bare_figures(typed, lang),
    )
    return steps_for(request, rpms, size)


def _show(found: "SteppedPulleys", lang: str) -> None:
    from beltcad.report import stepped_wording

    console.say(localized(stepped_wording.belt_line(found), lang), lang, "bold")
    for text in stepped_wording.pulley_titles(found):
        console.say(localized(text, lang), lang)
    console.show_table(stepped_wording.HEADINGS, stepped_wording.step_rows(found, lang), lang)
    for failure in found.failures:
        console.say(localized(joined(": ", [tr("fails"), failure]), lang), lang, "red")
    console.warn(found.warnings, lang)
    for message in found.messages("unchecked"):
        console.say(localized(joined(": ", [tr("unchecked"), message]), lang), lang)


def _write(found: "SteppedPulleys", folder: Path, suffixes: list[str], style: "Style", code: str, lang: str) -> None:
    from beltcad.output.jobs import make
    from beltcad.output.stepped import pulley_renderings

    jobs = []
    for rendering in pulley_renderings(found, style, code):
        jobs += rendering.jobs(folder / f"{rendering.name}.{suffix}" for suffix in suffixes)
    with progress() as show:
        files, no_kernel = make(jobs, show)
    write_files(files)
    console.show_written(files, lang)
    if no_kernel:
        raise no_kernel
