"""The bill of materials, as a CSV file that a spreadsheet opens as it should."""

import csv
import io

from beltcad.catalog import workshop
from beltcad.common.text import Language, decimal_mark, localized, number, tr, translated
from beltcad.parts.belts import RollerChain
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

    def say(text: str) -> str:
        return localized(text, lang)

    rows = []
    for pulley in drive.pulleys:
        if part := pulley.part:
            material = say(workshop.material(part.material).title)
            rows.append([pulley.name, say(part.title), say(part.designation), "1", material, say(number(part.mass, 3))])
    belt = drive.belt
    title = say(tr("Chain, {links} links", links=belt.links)) if isinstance(belt, RollerChain) else say(tr("Belt"))
    rows.append(
        [
            "chain" if drive.kind == "chain" else "belt",
            title,
            say(belt.designation),
            str(getattr(belt, "count", 1)),
            "",
            "",
        ]
    )
    for pulley in drive.pulleys:
        hole = pulley.part.hole if pulley.part else None
        if hole and hole.key:
            rows.append(
                [
                    pulley.name,
                    say(tr("Parallel key")),
                    f"{hole.key['width']:g}×{hole.key['height']:g}",
                    "1",
                    "",
                    "",
                ]
            )
        if hole and hole.screws:
            rows.append(
                [
                    pulley.name,
                    say(tr("Set screw")),
                    f"M{hole.screw['thread']:g}",
                    str(hole.screws),
                    "",
                    "",
                ]
            )
        if hole and hole.bush:
            rows.append([pulley.name, say(tr("Taper bush")), hole.bush.text("name"), "1", "", ""])
    return [
        [translated(heading, lang) for heading in _HEADINGS],
        *([str(item), *row] for item, row in enumerate(rows, 1)),
    ]


def bom_bytes(drive: Drive, lang: str) -> bytes:
    """With a byte-order mark, and with semicolons where the comma is decimal, as Excel expects."""
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if decimal_mark(lang) == "," else ",", quoting=csv.QUOTE_ALL)
    writer.writerows([_text(cell) for cell in row] for row in bom_rows(drive, lang))
    return stream.getvalue().encode("utf-8-sig")
