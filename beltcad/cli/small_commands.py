"""Implements the commands `list` and `app`."""

import importlib.util
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from beltcad.cli import console, options
from beltcad.cli.options import Lang, StockFile, Units
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr


def list_catalogue(
    what: Annotated[
        str,
        typer.Argument(
            metavar="WHAT",
            help=tr(
                "What to list: families, lengths, widths, chains, stock, materials, bushes, bearings, machines, "
                "movers, motors, constructions, or a family."
            ),
        ),
    ] = "families",
    name: Annotated[
        str | None, typer.Argument(metavar="NAME", help=tr("List only this family."), show_default=False)
    ] = None,
    stock_file: StockFile = None,
    lang: Lang = None,
    units: Units = None,
) -> None:
    """Print tables of the catalogue."""
    from beltcad.cli.listing import STOCK, listings
    from beltcad.cli.stock_listing import stock_listing

    lang = console.with_units(options.language(lang)[0], units)
    with console.reporting(lang):
        of_stock = what.strip().casefold() == STOCK
        if stock_file and not of_stock:
            raise BeltcadError(tr("--stock-file is for 'beltcad list stock'"))
        tables = [stock_listing(options.catalogue_option(stock_file), name)] if of_stock else listings(what, name)
        for headings, rows in tables:
            console.show_table(headings, rows, lang)


def open_designer(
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
    """Serve the designer until it is stopped."""
    asked, (lang, _) = lang or os.environ.get("BELTCAD_LANG"), options.language(lang)
    with console.reporting(lang):
        if importlib.util.find_spec("nicegui") is None:
            install = f'{sys.executable} -m pip install ".[app]"'
            raise BeltcadError(
                tr("the designer is not installed; in beltcad's folder, run: {install}", install=install)
            )
        from beltcad.app.server import serve

        serve(file, port, browser, lang if asked else None)
