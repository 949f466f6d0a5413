"""The title blocks and margins of GOST 2.104. Places are in millimetres from a block's lower left corner."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from beltcad.common.text import tr_context
from beltcad.drawing.elements.blocks import Cell
from beltcad.drawing.elements.marks import Label, Mark, line, rectangle
from beltcad.drawing.forms.style import GOST_BLOCK, Style

_ROW, _HEADING_TEXT = 5, 2.5
_CELLS = {
    "author": Cell(17 + 25j, 23, _ROW, _HEADING_TEXT, left=True),
    "checker": Cell(17 + 20j, 23, _ROW, _HEADING_TEXT, left=True),
    "approver": Cell(17 + 0j, 23, _ROW, _HEADING_TEXT, left=True),
    "number": Cell(65 + 40j, 120, 15, 5),
    "title": Cell(65 + 26j, 70, 12, 5),
    "kind": Cell(65 + 16j, 70, 9, 3),
    "material": Cell(65 + 0j, 70, 15, 3.5),
    "mass": Cell(150 + 20j, 17, 15, 3.5),
    "scale": Cell(167 + 20j, 18, 15, 3.5),
    "organisation": Cell(135 + 0j, 50, 15, 3.5),
}
_SHORT_DATE = 5  # characters, as in 24.12
TURNED_NUMBER = Cell(0j, 70, 14, 3.5)  # in the upper left corner of the frame
_SHEET, _STAGE = tr_context("GOST 2.104", "Sheet"), tr_context("GOST 2.104", "Stage")
_ROLES = {
    "author": tr_context("GOST 2.104", "Drawn"),
    "checker": tr_context("GOST 2.104", "Checked"),
    "process": tr_context("GOST 2.104", "Process check"),
    "standards": tr_context("GOST 2.104", "Standards check"),
    "approver": tr_context("GOST 2.104", "Approved"),
}


def cells(fields: Mapping[str, str]) -> dict[str, Cell]:
    """Return the cells of form 1 by field. A date with its year needs smaller letters."""
    date_text = 1.2 if len(fields.get("date", "")) > _SHORT_DATE else 2
    return _CELLS | {"date": Cell(54.6 + 25j, 10.8, _ROW, date_text)}


def _revision_columns(height: float, headings_at: float, lowest_split: float) -> list[Mark]:
    """Return the left 65 mm, which every form of GOST 2.104 has."""
    thick = (headings_at, headings_at + _ROW)
    marks: list[Mark] = [
        rectangle(0j, GOST_BLOCK.real, height, "FRAME"),
        line(7 + 1j * lowest_split, 7 + 1j * height, layer="FRAME"),
    ]
    marks += [
        line(1j * y, 65 + 1j * y, layer="FRAME" if y in thick else "TABLE") for y in range(_ROW, int(height), _ROW)
    ]
    marks += [line(x, complex(x, height), layer="FRAME") for x in (17, 40, 55, 65)]
    for text, x, width in (
        (tr_context("GOST 2.104", "Rev."), 0, 7),
        (_SHEET, 7, 10),
        (tr_context("GOST 2.104", "Doc. no."), 17, 23),
        (tr_context("GOST 2.104", "Signed"), 40, 15),
        (tr_context("GOST 2.104", "Date"), 55, 10),
    ):
        marks += Cell(complex(x, headings_at), width, _ROW, _HEADING_TEXT).labels(text.ru)
    return marks


def _roles(heights: Mapping[str, float]) -> list[Label]:
    return [
        label
        for role, y in heights.items()
        for label in Cell(1j * y, 17, _ROW, _HEADING_TEXT, left=True).labels(_ROLES[role].ru)
    ]


def _rules(across: Iterable[tuple[float, float]], upright: Iterable[tuple[float, float, float]]) -> list[Mark]:
    """Return thick lines: level ones from an x to the block's right side, and upright ones between two heights."""
    marks: list[Mark] = [line(complex(start, y), complex(GOST_BLOCK.real, y), layer="FRAME") for y, start in across]
    return marks + [line(complex(x, low), complex(x, high), layer="FRAME") for x, low, high in upright]


def block(fields: Mapping[str, str]) -> list[Mark]:
    """Return the title block of form 1, for drawings."""
    marks = _revision_columns(GOST_BLOCK.imag, 30, 30)
    marks += _rules(
        ((40, 65), (15, 65), (35, 135), (20, 135)), ((135, 0, 40), (150, 20, 40), (167, 20, 40), (155, 15, 20))
    )
    marks += [line(complex(x, 20), complex(x, 35), layer="TABLE") for x in (140, 145)]
    for text, x, y, width in (
        (_STAGE, 135, 35, 15),
        (tr_context("GOST 2.104", "Mass"), 150, 35, 17),
        (tr_context("GOST 2.104", "Scale"), 167, 35, 18),
        (_SHEET, 135, 15, 20),
        (tr_context("GOST 2.104", "Sheets 1"), 155, 15, 30),
    ):
        marks += Cell(complex(x, y), width, _ROW, _HEADING_TEXT).labels(text.ru)
    marks += _roles({"author": 25, "checker": 20, "process": 15, "standards": 5, "approver": 0})
    for name, cell in cells(fields).items():
        marks += cell.labels(fields.get(name, ""))
    return marks


def text_block(fields: Mapping[str, str], page: int, pages: int) -> list[Mark]:
    """Return the title block of a text document.

    It is form 2 on the first page, 40 mm high, and form 2a on the others, 15 mm high.
    """
    if page > 1:
        marks = [*_revision_columns(15, 0, 0), *_rules([(8, 175)], [(175, 0, 15)])]
        texts = [(Cell(175 + 8j, 10, 7, 2.5), _SHEET.ru), (Cell(175 + 0j, 10, 8), str(page))]
        texts.append((Cell(65 + 0j, 110, 15, 5), fields["number"]))
        return marks + [label for cell, text in texts for label in cell.labels(text)]
    marks = [*_revision_columns(40, 25, 25), *_roles({"author": 20, "checker": 15, "standards": 5, "approver": 0})]
    marks += _rules(((25, 65), (20, 135), (15, 135)), ((135, 0, 25), (150, 15, 25), (165, 15, 25)))
    marks += [line(complex(x, 15), complex(x, 20), layer="TABLE") for x in (140, 145)]
    texts = [
        (Cell(135 + 20j, 15, _ROW, _HEADING_TEXT), _STAGE.ru),
        (Cell(150 + 20j, 15, _ROW, _HEADING_TEXT), _SHEET.ru),
        (Cell(165 + 20j, 20, _ROW, _HEADING_TEXT), tr_context("GOST 2.104", "Sheets").ru),
        (Cell(150 + 15j, 15, _ROW, _HEADING_TEXT), "1" if pages > 1 else ""),
        (Cell(165 + 15j, 20, _ROW, _HEADING_TEXT), str(pages)),
    ]
    placed = cells(fields)
    lowered = {"author": 5, "checker": 5, "date": 5, "approver": 0, "organisation": 0, "number": 15, "title": 19.5}
    texts += [
        (replace(placed[name], corner=placed[name].corner - 1j * by), fields.get(name, ""))
        for name, by in lowered.items()
    ]
    return marks + [label for cell, text in texts for label in cell.labels(text)]


def turned_number(fields: Mapping[str, str], style: Style) -> list[Mark]:
    """Return the box in the frame's upper left corner, with the document's number upside down."""
    low, high = style.inside(fields["size"])
    width, height = TURNED_NUMBER.width, TURNED_NUMBER.height
    corner, upright = complex(low.real, high.imag - height), TURNED_NUMBER.labels(fields.get("number", ""))
    turned = (replace(label, at=corner + width + 1j * height - label.at, angle=180) for label in upright)
    return [rectangle(corner, width, height, "FRAME"), *turned]


def margins(style: Style, size: str) -> list[Mark]:
    """Return the archive boxes in the filing margin, and the sheet's size under the frame."""
    marks: list[Mark] = []
    low, high = style.inside(size)
    y = low.imag
    for text, height in (
        (tr_context("GOST 2.104", "Original's inventory no."), 25),
        (tr_context("GOST 2.104", "Signed and dated"), 35),
        (tr_context("GOST 2.104", "Replaces inventory no."), 25),
        (tr_context("GOST 2.104", "Duplicate's inventory no."), 25),
        (tr_context("GOST 2.104", "Signed and dated"), 35),
    ):
        marks += [rectangle(complex(8, y), 5, height, "FRAME"), rectangle(complex(13, y), 7, height, "FRAME")]
        marks.append(Label(text.ru, complex(11.7, y + height / 2), 2.3, 90))
        y += height
    return [
        *marks,
        Label(tr_context("GOST 2.104", "Size {size}", size=size).ru, complex(high.real - 25, 1.2), 2.5),
    ]
