"""Writes the bill of materials, as a CSV file that a spreadsheet opens as it should."""

import csv
import io
import string
from collections.abc import Callable, Iterable, Iterator

from beltcad.catalog import workshop
from beltcad.common.amounts import Mass
from beltcad.common.text import Text, by_units, decimal_mark, joined, localized, number, tr, translated
from beltcad.parts.shop_names import shown_name, shown_title, titled_name
from beltcad.parts.wheels.pieces import Piece, distinct_pieces
from beltcad.parts.workshop.blank import material_of
from beltcad.parts.workshop.countershaft import Countershaft
from beltcad.report.supply import bore_of
from beltcad.report.wording import shown_language
from beltcad.sizing.drive import Drive
from beltcad.sizing.items import Item, items
from beltcad.sizing.train.items import train_items
from beltcad.sizing.train.request import stage_title
from beltcad.sizing.train.train import Train

_HEADINGS = (
    tr("Item"),
    tr("Name"),
    tr("Description"),
    tr("Designation"),
    tr("Quantity"),
    tr("Material"),
    by_units(tr("Mass, kg"), tr("Mass, lb")),
)


def _text(cell: str) -> str:
    """Return the cell, with a leading apostrophe if a spreadsheet would run it as a formula."""
    return f"'{cell}" if cell.lstrip()[:1] in tuple("=+-@＝＋－＠") else cell


def _mass(made: Piece | Countershaft) -> Text:
    """Return the mass without its unit, with more decimals for a tiny one."""
    return by_units(*(number(mass, 3 if mass >= 0.001 else 5) for mass in (made.mass, Mass(made.mass).in_inch_units)))


def _described(item: Item) -> tuple[Text, str]:
    """Return an item's title and designation. A bought wheel has its maker's code for a designation."""
    if item.part is None:
        return item.title, item.designation
    return (
        (titled_name(item.part), item.designation)
        if item.part.stock
        else (shown_title(item.part), shown_name(item.part))
    )


def _named_items(whole: Drive | Train, lang: str, name_of: Callable[[str], str]) -> Iterator[tuple[Item, str]]:
    """Yield each item, with the names of what it is, or is for."""
    if isinstance(whole, Drive):
        for item in items(whole):
            names = ", ".join(name_of(whole.pulleys[index].name) for index in item.wheels)
            yield item, names or name_of(whole.belt.item_name)
        return
    for item in sorted(train_items(whole), key=lambda item: item.number):
        places = [*(whole.shafts[index].name for index in item.shafts), *map(stage_title, item.stages)]
        names = ", ".join(name_of(whole.wheels[index].name) for index in item.wheels)
        yield item, names or translated(joined(", ", places), lang)


def _of_metal(whole: Drive | Train, item: Item) -> tuple[str, str]:
    """Return the material and the mass of an item that has them."""
    if isinstance(whole, Train) and item.name == "countershaft" and (bar := whole.shafts[item.shafts[0]].countershaft):
        return workshop.material(bar.material).title, _mass(bar)
    return (material_of(item.part).title, _mass(item.part)) if item.part else ("", "")


def bom_rows(
    whole: Drive | Train, lang: str, name_of: Callable[[str], str] = str, with_bores: bool = False
) -> list[list[str]]:
    """Return the headings, the items of the assembly drawing, and the pieces of those that are put together."""
    lang = shown_language(whole, lang)

    def row(place: str, names: str, *cells: str) -> list[str]:
        return [place, names, *(localized(cell, lang) for cell in cells)]

    rows, pieces = [], []
    for item, names in _named_items(whole, lang, name_of):
        title, designation = _described(item)
        title = joined(", ", [title, bore_of(item.part)]) if with_bores and item.part else title
        rows.append(row(str(item.number), names, title, designation, str(item.quantity), *_of_metal(whole, item)))
        for letter, (piece, count) in zip(
            string.ascii_lowercase, distinct_pieces(item.part) if item.part else (), strict=False
        ):
            made = piece.title, shown_name(piece), str(count), material_of(piece).title, _mass(piece)
            pieces.append(row(f"{item.number}{letter}", names, *made))
    return [[translated(heading, lang) for heading in _HEADINGS], *rows, *pieces]


def csv_bytes(rows: Iterable[Iterable[str]], lang: str) -> bytes:
    """Return a CSV file as Excel expects it: with a byte-order mark, and semicolons where the comma is decimal."""
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if decimal_mark(lang) == "," else ",", quoting=csv.QUOTE_ALL)
    writer.writerows([_text(cell) for cell in row] for row in rows)
    return stream.getvalue().encode("utf-8-sig")
