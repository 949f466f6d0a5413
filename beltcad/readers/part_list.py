"""Part lists in CSV or xlsx. Whatever is not read is named in a note."""

import codecs
import datetime
import itertools
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from beltcad.catalog.chains import Chain
from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock_wheels.catalogue import SHIPPED, WheelCatalogue
from beltcad.common import limits
from beltcad.common.decoding import csv_rows, decode, encoding_of, read_bytes, separator_of
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, quoted, tr
from beltcad.keys.key import keys_of
from beltcad.keys.part import PartListKeys
from beltcad.keys.table import PART_ROW
from beltcad.parts.codes.designation import part
from beltcad.parts.wheels.wheel import Part
from beltcad.readers import captions, headings, list_units, slips, split_numbers
from beltcad.readers.headings import Column
from beltcad.readers.list_table import FAILED_FORMULA, ListRow, ListTable
from beltcad.readers.list_units import DASHES
from beltcad.readers.quantities import Under
from beltcad.readers.schema import read_section
from beltcad.readers.workbook import Covered, FormattedNumber, Rows, Unreadable, filled, read_workbook

_TITLE_ROWS = 30
_TEXTS = ("designation", "name", "note")


@dataclass(frozen=True)
class PartRow:
    """A part row is one part as it is asked for. Each option is also an attribute, which is None if not given."""

    designation: str
    name: str | None = None
    note: str | None = None
    kerf: float | None = None
    options: Mapping[str, Any] = field(default_factory=dict, hash=False)

    @staticmethod
    def read(written: object) -> "PartRow":
        """Return the row of these keys and values, as a list, a command or the designer has them."""
        options = read_section(PART_ROW, written)
        own = {key.name: options.pop(key.name) for key in keys_of(PartListKeys) if key.name in options}
        if "kerf" in own:
            PART_ROW.keys["kerf"].validated(own["kerf"])
        return PartRow(**own, options=options)

    def __getattr__(self, name: str) -> Any:
        if name not in PART_ROW.keys:
            raise AttributeError(name)
        return self.options.get(name)


@dataclass(frozen=True)
class Entry:
    """An entry is one row of the list, or the reason why it cannot be read."""

    line: int
    row: PartRow | BeltcadError


def part_of(row: PartRow, own: Profile | None, catalogue: WheelCatalogue = SHIPPED, **own_chain: Chain) -> Part:
    """Make the part of a row, unless one of its figures is likely to be a slip."""
    make = partial(part, row.designation, profile=own, stock_file=catalogue, **own_chain)
    slips.refuse(slips.of_part(row.options, make))
    return make(**row.options)


@dataclass
class PartList:
    """A part list holds the entries of a file, and notes on what was not read."""

    entries: list[Entry] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)

    def __iter__(self) -> Iterator[Entry]:
        return iter(self.entries)

    def skip(self, lines: list[int], why: Text) -> None:
        """Add a note that these lines were skipped, and why."""
        if len(lines) == 1:
            self.notes.append(tr("skipped line {line}: {why}", line=lines[0], why=why))
        elif lines:
            self.notes.append(tr("skipped lines {lines}: {why}", lines=", ".join(map(str, lines)), why=why))


def read_part_list(path: Path) -> PartList:
    """Read a part list from a CSV or xlsx file."""
    data, found = read_bytes(path), PartList()
    try:
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise BeltcadError(tr("save this old or locked workbook as xlsx or CSV"))
        rows, commas = (_xlsx_rows(data, found), False) if data.startswith(b"PK") else _csv_rows(data, path.name, found)
        _read_rows(rows, commas, found)
    except BeltcadError as error:
        raise error.at(path.name) from None
    return found


def _no_header() -> BeltcadError:
    return BeltcadError(
        tr("no header with a 'designation' column in the first {title_rows} lines", title_rows=_TITLE_ROWS)
    )


def _header_at(rows: Rows) -> int | None:
    return next((index for index, (_, cells) in enumerate(rows[:_TITLE_ROWS]) if headings.is_header(cells)), None)


def _csv_rows(data: bytes, name: str, found: PartList) -> tuple[Rows, bool]:
    lines, page = decode(data, name).split("\n"), codecs.lookup(encoding_of(data)).name
    if not page.startswith("utf"):
        page = page.replace("cp125", "Windows-125")
        found.notes.append(
            tr("{name} was read as {page}; if a name looks wrong, save the list as UTF-8", name=name, page=page)
        )
    above: dict[int, str] = {}
    filled_lines = ((index, line) for index, line in enumerate(lines) if line.strip(" ,;\t"))
    for index, line in itertools.islice(filled_lines, _TITLE_ROWS):
        separator = separator_of(line)
        separator = separator if separator in line else ";"  # one column: its commas are decimal
        if headings.is_header(_cells(line, separator)):
            rows = csv_rows("\n".join(lines[index:]), separator, index + 1)
            below: Rows = [(number, list(cells)) for number, cells in rows]
            return [(number, _cells(text, separator)) for number, text in above.items()] + below, separator == ","
        above[index + 1] = line
    raise _no_header()


def _cells(line: str, separator: str) -> list[object]:
    return [cell.strip(' "') for cell in line.split(separator, limits.COLUMNS)]


def _xlsx_rows(data: bytes, found: PartList) -> Rows:
    sheets = read_workbook(data)
    lists = [title for title, rows in sheets.items() if _header_at(rows) is not None]
    if len(lists) > 1:
        names = ", ".join(map(quoted, lists))
        raise BeltcadError(tr("several sheets hold a part list ({names}); keep one", names=names))
    if not lists:
        raise _no_header()
    if others := ", ".join(quoted(title) for title, rows in sheets.items() if rows and title not in lists):
        found.notes.append(tr("skipped sheets with no 'designation' column: {others}", others=others))
    # A sheet's name stands above its rows.
    named: Rows = [(0, [lists[0]])] if captions.stated_units(lists[0], plainly=True) else []
    return named + sheets[lists[0]]


def _read_rows(rows: Rows, commas: bool, found: PartList) -> None:
    start = _header_at(rows)
    if start is None:
        raise _no_header()
    header, body = rows[start][1], rows[start + 1 :]
    if not 0 < len(body) <= limits.ROWS or any(any(map(filled, cells[limits.COLUMNS :])) for _, cells in rows[start:]):
        raise BeltcadError(
            tr(
                "a list needs 1 to {rows} rows under its header, in up to {columns} columns",
                rows=limits.ROWS,
                columns=limits.COLUMNS,
            )
        )
    table = ListTable(rows[:start], header, body)
    found.entries += [Entry(row.line, _row(row, commas)) for row in table.parts]
    found.notes += table.notes
    for why, lines in table.skipped.items():
        found.skip(lines, why)
    if not found.entries:
        raise BeltcadError(tr("no row under the header names a part"))


def _row(row: ListRow, commas: bool) -> PartRow | BeltcadError:
    _, columns, cells, stated = row
    headed = list(itertools.zip_longest(columns[: len(cells)], cells, fillvalue=Column("")))
    if (commas and len(cells) > len(columns)) or any(filled(cell) and not column.heading for column, cell in headed):
        return BeltcadError(
            tr("more cells than headings; a decimal comma needs quotes, or semicolons between the cells")
        )
    try:
        if commas:
            split_numbers.require_whole(columns, cells)
        columns = list_units.with_caption(list_units.with_own_units(columns, cells), stated)
        headed = list(zip(columns, cells, strict=False))
        for column, cell in headed:
            if isinstance(cell, Covered) and column.key and column.key != "note":
                both = f"{quoted(columns[cell.by].heading)}, {quoted(column.heading)}"
                raise BeltcadError(tr("one cell is merged across {both}", both=both))
        return PartRow.read(
            {column.key: _value(column, cell) for column, cell in headed if column.key and filled(cell)}
        )
    except BeltcadError as error:
        return error


def _value(column: Column, cell: object) -> object:
    if column.key == "note":
        return None if isinstance(cell, Unreadable) else str(cell)
    if isinstance(cell, Unreadable):
        raise BeltcadError(cell.why).at(column.key)
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise BeltcadError(tr("the spreadsheet has made a date of it; type it as text or a number")).at(column.key)
    if isinstance(cell, str) and FAILED_FORMULA.fullmatch(cell.strip()):
        raise BeltcadError(tr("its formula failed with {cell}", cell=cell)).at(column.key)
    if cell in DASHES and PART_ROW.keys[column.key].may_be_absent:
        return 0 if column.key == "kerf" else None
    if isinstance(cell, FormattedNumber):
        # A format that only pads with zeros matters in a name; 1.500 must not become ambiguous.
        cell = cell.text if column.key in _TEXTS or not re.fullmatch(r"[\d.-]+", cell.text) else float(cell)
    return Under(cell, column.unit) if column.unit and column.key not in _TEXTS else cell
