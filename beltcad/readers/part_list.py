"""Part lists in CSV or xlsx. Whatever is not read is named in a note."""

import codecs
import datetime
import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from beltcad.catalog.chains import Chain
from beltcad.catalog.profiles import Profile
from beltcad.common import limits
from beltcad.common.decoding import csv_rows, decode, encoding_of, read_bytes, separator_of
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, joined, quoted, tr
from beltcad.parts.designation import is_designation, part
from beltcad.parts.wheel import Part
from beltcad.readers import headings
from beltcad.readers.headings import Column
from beltcad.readers.quantities import Under
from beltcad.readers.schema import PartRow, validated
from beltcad.readers.workbook import Covered, Rows, Shown, Unreadable, filled, read_workbook

_TITLE_ROWS = 30
_TEXTS = ("designation", "name", "note")
_DASHES = ("-", "–", "—")
_MAY_BE_ABSENT = (
    *("bore", "flat", "flats", "hex", "key", "set_screws", "nuts", "bush", "bearing"),
    *("bolts", "bolt_circle", "bolt_hole", "clearance", "kerf"),
)
_TOTAL = re.compile(r"(?:(?:grand |sub ?)?totals?|sum|summe|gesamt|итого|всего)\W*", re.IGNORECASE)
_FAILED_FORMULA = re.compile(r"#(?:[^\W\d][\w/]*[!?]|N/A|Н/Д|NV|NAME|#{2,})|Err:\d+|Ошибка:\d+")
_UNNAMED = tr("with no heading")


@dataclass(frozen=True)
class Entry:
    """One row of the list, or why it cannot be read."""

    line: int
    row: PartRow | BeltcadError


def part_of(row: PartRow, own: Profile | None, **own_chain: Chain) -> Part:
    return part(row.designation, profile=own, **own_chain, **row.given("designation", "name", "note", "kerf"))


@dataclass
class PartList:
    entries: list[Entry] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)

    def __iter__(self) -> Iterator[Entry]:
        return iter(self.entries)

    def skip(self, lines: list[int], why: Text) -> None:
        if len(lines) == 1:
            self.notes.append(tr("skipped line {line}: {why}", line=lines[0], why=why))
        elif lines:
            self.notes.append(tr("skipped lines {lines}: {why}", lines=", ".join(map(str, lines)), why=why))


def read_part_list(path: Path) -> PartList:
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
    above: Rows = []
    filled_lines = ((index, line) for index, line in enumerate(lines) if line.strip(" ,;\t"))
    for index, line in itertools.islice(filled_lines, _TITLE_ROWS):
        separator = separator_of(line)
        separator = separator if separator in line else ";"  # one column: its commas are decimal
        cells: list[object] = [cell.strip(' "') for cell in line.split(separator, limits.COLUMNS)]
        if headings.is_header(cells):
            rows = csv_rows("\n".join(lines[index:]), separator, index + 1)
            below: Rows = [(number, list(cells)) for number, cells in rows]
            return above + below, separator == ","
        above.append((index + 1, cells))
    raise _no_header()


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
    return sheets[lists[0]]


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
    columns = headings.columns(header)
    if with_units := _with_units(columns, header, body[0][1]):
        columns, body = with_units, body[1:]
    # Spreadsheets number their rows in a first column with no heading.
    columns = [
        *(Column(_UNNAMED) for _ in itertools.takewhile(lambda column: not column.heading, columns)),
        *itertools.dropwhile(lambda column: not column.heading, columns),
    ]
    _note_skipped_columns(columns, body, found)
    parts_above = [line for line, cells in rows[:start] if any(is_designation(str(cell)) for cell in cells)]
    found.skip(parts_above, tr("above the header"))
    skipped: dict[Text, list[int]] = {}
    for line, cells in body:
        if why := _why_no_part(columns, header, cells):
            skipped.setdefault(why, []).append(line)
        else:
            found.entries.append(Entry(line, _row(columns, cells, commas)))
    for why, lines in skipped.items():
        found.skip(lines, why)
    if not found.entries:
        raise BeltcadError(tr("no row under the header names a part"))


def _with_units(columns: list[Column], header: list[object], cells: list[object]) -> list[Column] | None:
    """The columns with the units of a second header row, if these cells are one."""
    own = {
        index: str(cell).strip("()[] ")
        for index, (column, above, cell) in enumerate(zip(columns, header, cells, strict=False))
        if column.key and filled(cell) and cell not in (above, *_DASHES)
    }
    if not own or not all(columns[index].key not in _TEXTS and headings.is_unit(unit) for index, unit in own.items()):
        return None
    return [replace(column, unit=own.get(index, column.unit)) for index, column in enumerate(columns)]


def _note_skipped_columns(columns: list[Column], body: Rows, found: PartList) -> None:
    used = {index for _, cells in body for index, cell in enumerate(cells) if filled(cell)}
    skipped = [
        column.heading for index, column in enumerate(columns) if column.heading and not column.key and index in used
    ]
    names = [name if isinstance(name, Text) else quoted(name) for name in dict.fromkeys(skipped)]
    if names:
        found.notes.append(tr("skipped columns: {names}", names=joined(", ", names)))


def _why_no_part(columns: list[Column], header: list[object], cells: list[object]) -> Text | None:
    """A row that may be a part is never skipped: it is made, or is an error."""
    if [cell for cell in cells if filled(cell)] == [cell for cell in header if filled(cell)]:
        return tr("the header again")
    place = next(index for index, column in enumerate(columns) if column.key == "designation")
    designation = cells[place] if place < len(cells) else None
    text, first = (str(cell) if filled(cell) else "" for cell in (designation, cells[0]))
    alone = sum(map(filled, cells)) == 1
    if first.startswith("#") and not _FAILED_FORMULA.fullmatch(first) and not is_designation(text):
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
    if not any(filled(cell) and cell not in _DASHES for cell in read):
        return tr("no designation")
    return None


def _is_read(column: Column) -> bool:
    return column.key != "note" and bool(column.key or not column.heading)


def _row(columns: list[Column], cells: list[object], commas: bool) -> PartRow | BeltcadError:
    headed = list(itertools.zip_longest(columns[: len(cells)], cells, fillvalue=Column("")))
    if (commas and len(cells) > len(columns)) or any(filled(cell) and not column.heading for column, cell in headed):
        return BeltcadError(
            tr("more cells than headings; a decimal comma needs quotes, or semicolons between the cells")
        )
    try:
        for column, cell in headed:
            if isinstance(cell, Covered) and column.key and column.key != "note":
                both = f"{quoted(columns[cell.by].heading)}, {quoted(column.heading)}"
                raise BeltcadError(tr("one cell is merged across {both}", both=both))
        return validated(
            PartRow, {column.key: _value(column, cell) for column, cell in headed if column.key and filled(cell)}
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
    if isinstance(cell, str) and _FAILED_FORMULA.fullmatch(cell.strip()):
        raise BeltcadError(tr("its formula failed with {cell}", cell=cell)).at(column.key)
    if cell in _DASHES and column.key in _MAY_BE_ABSENT:
        return 0 if column.key == "kerf" else None
    if isinstance(cell, Shown):
        # A format that only pads with zeros matters in a name; 1.500 must not become ambiguous.
        cell = cell.text if column.key in _TEXTS or not re.fullmatch(r"[\d.-]+", cell.text) else float(cell)
    return Under(cell, column.unit) if column.unit and column.key not in _TEXTS else cell
