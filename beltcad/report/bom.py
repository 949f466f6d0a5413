"""The bill of materials, as a CSV file that a spreadsheet opens as it should."""

import csv
import io

from beltcad.catalog import workshop
from beltcad.common.text import Language, Text, decimal_mark, localized, number, tr, translated
from beltcad.sizing.drive import Drive

_HEADINGS = (
    tr("Item"),
    tr("Name"),
    tr("Description"),
    tr("Designation"),
    tr("Quantity"),
    tr("Material"),
    tr("Mass, kg"),
)


def _text(cell: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running the cell as a formula."""
    return f"'{cell}" if cell.lstrip()[:1] in tuple("=+-@＝＋－＠") else cell


def bom_rows(drive: Drive, lang: str) -> list[list[str]]:
    lang = Language(lang, drive._own_texts)

    def row(name: str, title: Text, designation: str, quantity: int = 1) -> list[str]:
        return [name, localized(title, lang), designation, str(quantity), "", ""]

    rows = []
    for pulley in drive.pulleys:
        if part := pulley.part:
            cells = (part.title, part.designation, "1", workshop.material(part.material).title, number(part.mass, 3))
            rows.append([pulley.name, *(localized(cell, lang) for cell in cells)])
    belt = drive.belt
    rows.append(row(belt.item_name, belt.title, localized(belt.designation, lang), belt.quantity))
    for pulley in drive.pulleys:
        hole = pulley.part.hole if pulley.part else None
        if hole and hole.key:
            rows.append(row(pulley.name, tr("Parallel key"), f"{hole.key['width']:g}×{hole.key['height']:g}"))
        if hole and hole.screws:
            rows.append(row(pulley.name, tr("Set screw"), f"M{hole.screw['thread']:g}", hole.screws))
        if hole and hole.bush:
            rows.append(row(pulley.name, tr("Taper bush"), hole.bush.text("name")))
    return [
        [translated(heading, lang) for heading in _HEADINGS],
        *([str(item), *cells] for item, cells in enumerate(rows, 1)),
    ]


def bom_bytes(drive: Drive, lang: str) -> bytes:
    """With a byte-order mark, and with semicolons where the comma is decimal, as Excel expects."""
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if decimal_mark(lang) == "," else ",", quoting=csv.QUOTE_ALL)
    writer.writerows([_text(cell) for cell in row] for row in bom_rows(drive, lang))
    return stream.getvalue().encode("utf-8-sig")
