"""The program. Each command imports what it needs when it runs, so that `size` starts at once."""

import gc
import importlib.util
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

import beltcad
from beltcad.cli import console, drives, options, parts
from beltcad.cli.help import Command, Group
from beltcad.cli.options import Lang
from beltcad.common import interrupts, streams
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr

app = typer.Typer(
    help=tr("Sizes belt and chain drives, and writes their STEP models and DXF drawings."),
    cls=Group,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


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


app.command(
    cls=Command, help=tr("Rank the drives that fit, or give the verdict on a fully pinned one. Writes nothing.")
)(drives.size)
app.command(cls=Command, help=tr("Choose the best drive and write all its files."))(drives.design)
app.command(cls=Command, help=tr("Make one pulley or sprocket. With no output file, print its dimensions."))(parts.part)
app.command(cls=Command, help=tr("Make every part of a list. A bad row does not stop the others."))(parts.batch)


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


def _require_output() -> None:
    """A reader that has closed the pipe, as `head` does, is told nothing."""
    if failure := streams.output_failure():
        if not isinstance(failure, BrokenPipeError):
            console.complain(
                tr("cannot write to standard output: {reason}", reason=failure.strerror),
                options.asked_language(sys.argv),
            )
        sys.exit(console.BAD_INPUT)


def main() -> None:
    gc.set_threshold(100_000)  # a run is mostly imports, which make many objects and little garbage
    streams.guard()
    interrupts.handle(interrupts.exit_at_once)  # nothing is on disk but while write_files holds it back
    try:
        app(prog_name="beltcad")
    except BeltcadError as error:
        console.complain(error.message, "en")
        sys.exit(console.BAD_INPUT)
    except SystemExit:
        _require_output()
        raise
    finally:
        gc.freeze()  # or Python would look through it all for garbage once more as it ends
