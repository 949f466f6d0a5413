"""The rows of a part list, told apart: parts, rows of units, captions, further headers, comments and totals."""

import contextlib
import itertools
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, joined, quoted, tr
from beltcad.parts.codes.designation import is_designation
from beltcad.readers import captions, headings, list_units
from beltcad.readers.headings import Column
from beltcad.readers.list_units import DASHES
from beltcad.readers.workbook import Covered, Rows, filled

FAILED_FORMULA = re.compile(r"#(?:[^\W\d][\w/]*[!?]|N/A|Н/Д|NV|NAME|#{2,})|Err:\d+|Ошибка:\d+")
_TOTAL = re.compile(r"(?:(?:grand |sub ?)?totals?|sum|summe|gesamt|итого|всего)\W*", re.IGNORECASE)
_REFERENCE = re.compile(r"(?i)^\W*(?:notes?|примечание)?\W*\d[.:)]\s|\b(?:ISO|DIN|GOST|ГОСТ) ?[\d.-]+")  # in a note
_UNNAMED, _HEADER_AGAIN, _ABOVE = tr("with no heading"), tr("the header again"), tr("above the header")


class ListRow(NamedTuple):
    """A list row may be a part. It keeps the columns and the captions' units that hold where it stands."""

    line: int
    columns: list[Column]
    cells: list[object]
    stated: dict[str, str]


class ListTable:
    """A list table is read downwards. A header, a row of units or a caption holds below it, and a footnote for all."""

    def __init__(self, titles: Rows, header: list[object], body: Rows) -> None:
        self.parts: list[ListRow] = []
        self.notes: list[Text] = []
        self.skipped: dict[Text, list[int]] = {}
        self._stated: dict[str, str] = {}  # by all captions so far
        self._newly_stated: dict[str, str] = {}  # by those since the last part
        self._read_header(header, body)
        for line, cells in titles:
            with _on_line(line):
                self._read_title(line, cells)
        for place, (line, cells) in enumerate(body, 1):
            with _on_line(line):
                if self._is_another_header(cells):
                    self._read_header(cells, body[place:])
                else:
                    self._read_row(line, cells)
        self.parts = [row._replace(stated=_agreed(row.stated, self._newly_stated)) for row in self.parts]

    def _read_header(self, header: list[object], body: Rows) -> None:
        columns = headings.columns(header)
        self._header, self._under_header = header, True
        self._row_of_units: dict[str, str] = {}
        # Spreadsheets number their rows in a first column with no heading.
        self._columns = [
            *(Column(_UNNAMED) for _ in itertools.takewhile(lambda column: not column.heading, columns)),
            *itertools.dropwhile(lambda column: not column.heading, columns),
        ]
        self.notes += [note for note in _skipped_columns(self._columns, body) if note not in self.notes]
        for column in columns:
            if not column.key and headings.is_caption(column.heading):
                self._state(captions.stated_units(column.heading))

    def _read_title(self, line: int, cells: list[object]) -> None:
        words = [cell for cell in cells if filled(cell) and not is_designation(str(cell))]
        # In "Units; inches" the unit only happens to stand over a column.
        if list_units.count_units(self._columns, cells) > filled(cells[0]):
            self._read_units(cells)
        elif (not self._read_caption(line, words) and captions.may_matter(_text_of(words))) or not _same(words, cells):
            self.skipped.setdefault(_ABOVE, []).append(line)

    def _read_row(self, line: int, cells: list[object]) -> None:
        why = _why_no_part(self._columns, self._header, cells)
        if why != _HEADER_AGAIN and (why or not self._is_about_parts(cells)):
            is_sentence = len(str(cells[0]).split()) > 1 and not headings.names_units(str(cells[0]))
            if not is_sentence and list_units.count_units(self._columns, cells) and self._read_units(cells):
                return
            notes = len(self.notes)
            if self._read_caption(line, cells):
                why = tr("a note on units")
                if len(self.notes) > notes:
                    return
            elif self._under_header and not why and self._read_units(cells):
                return
        if why:
            self.skipped.setdefault(why, []).append(line)
        else:
            self.parts.append(
                ListRow(line, list_units.with_row(self._columns, self._row_of_units), cells, self._stated)
            )
            self._newly_stated, self._under_header = {}, False

    def _is_another_header(self, cells: list[object]) -> bool:
        """Straight under a header it is none, but a row of units into which the headings are merged."""
        if self._under_header or self._is_about_parts(cells) or _same(cells, self._header):
            return False
        return headings.is_header(cells) and not list_units.count_units(self._columns, cells)

    def _is_about_parts(self, cells: list[object]) -> bool:
        """Return whether a column that we read has a figure in it, as a designation has, be it mistyped."""
        read = (cell for column, cell in zip(self._columns, cells, strict=False) if column.key not in ("", "note"))
        return any(re.search(r"\d", _REFERENCE.sub("", str(cell)[: captions.LONGEST])) for cell in read if filled(cell))

    def _read_units(self, cells: list[object]) -> bool:
        stated = list_units.row_of_units(self._columns, self._header, cells)
        if stated is not None:
            list_units.with_row(self._columns, stated)  # they must agree with the headings
            self._row_of_units = self._row_of_units | stated
        return stated is not None

    def _read_caption(self, line: int, cells: list[object]) -> bool:
        """Take the units that the cells state, and says so unless they are ours."""
        stated = captions.stated_units(_text_of(cells))
        self._state(stated)
        columns = list_units.with_row(self._columns, self._row_of_units)
        changed = [new for new in list_units.with_caption(columns, stated) if new not in columns and new.unit != "mm"]
        if changed:
            listed = ", ".join(f"{column.key} ({column.unit})" for column in changed)
            self.notes.append(tr("{place} gives the unit of {columns}", place=_place(line), columns=listed))
        return bool(stated)

    def _state(self, stated: Mapping[str, str]) -> None:
        """What is said of all sizes replaces what was said of any in an earlier section."""
        self._newly_stated = _agreed(self._newly_stated, stated)
        kept = {key: unit for key, unit in self._stated.items() if key == "torque" or captions.SIZES not in stated}
        self._stated = kept | self._newly_stated


def _agreed(first: Mapping[str, str], second: Mapping[str, str]) -> dict[str, str]:
    for key in first.keys() & second.keys():
        if first[key] != second[key]:
            raise BeltcadError(
                tr("the list is given two units, {first} and {second}", first=first[key], second=second[key])
            )
    return {**first, **second}


@contextlib.contextmanager
def _on_line(line: int) -> Iterator[None]:
    """A fault in the units stops the whole list, since every row might be misread."""
    try:
        yield
    except BeltcadError as error:
        raise error.at(_place(line)) from None


def _place(line: int) -> Text:
    return tr("line {line}", line=line) if line else tr("the sheet's name")


def _text_of(cells: list[object]) -> str:
    return ", ".join(str(cell).lstrip("#* ") for cell in cells if filled(cell))


def _same(cells: list[object], others: list[object]) -> bool:
    return list(filter(filled, cells)) == list(filter(filled, others))


def _skipped_columns(columns: list[Column], body: Rows) -> Iterator[Text]:
    names = []
    for index, column in enumerate(columns):
        if column.heading and not column.key:
            texts = [str(cell) for _, cells in body for cell in cells[index : index + 1] if filled(cell)]
            # A column of units is read, unless it counts pieces.
            if texts and not (headings.names_units(column.heading) and all(map(captions.stated_units, texts))):
                names.append(column.heading if isinstance(column.heading, Text) else quoted(column.heading))
    if names:
        yield tr("skipped columns: {names}", names=joined(", ", dict.fromkeys(names)))


def _why_no_part(columns: list[Column], header: list[object], cells: list[object]) -> Text | None:
    """A row that may be a part is never skipped: it is made, or is an error."""
    if _same(cells, header):
        return _HEADER_AGAIN
    place = next(index for index, column in enumerate(columns) if column.key == "designation")
    designation = cells[place] if place < len(cells) else None
    text, first = (str(cell) if filled(cell) else "" for cell in (designation, cells[0]))
    alone = sum(map(filled, cells)) == 1
    if first.startswith("#") and not FAILED_FORMULA.fullmatch(first) and not is_designation(text):
        # Neither "#1 feed" nor the chain #35 starts a comment.
        struck_out = place == 0 and is_designation(first.lstrip("# "))
        if struck_out or (alone and place > 0) or re.match(r"#+\s*[^\d\s#]" if place == 0 else r"#+\s+\D", first):
            return tr("a comment")
    if _TOTAL.fullmatch(text or first):
        return tr("a total")
    spanned = any(isinstance(cell, Covered) for cell in cells[place : place + 2])
    if alone and spanned and not any(char.isdigit() for char in text):
        return tr("a heading across the table")
    read = [cell for column, cell in itertools.zip_longest(columns, cells) if column is None or _is_read(column)]
    if not any(filled(cell) and cell not in DASHES for cell in read):
        return tr("no designation")
    return None


def _is_read(column: Column) -> bool:
    return column.key != "note" and bool(column.key or not column.heading)
