"""Part lists in CSV or xlsx."""

import datetime
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from beltcad.common import limits
from beltcad.common.decoding import csv_rows, decode, read_bytes, separator_of
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, quoted
from beltcad.readers.quantities import LENGTH, unit_key
from beltcad.readers.schema import PartRow, unknown_key, validated
from beltcad.readers.words import key_of

_TITLE_ROWS = 30
_UNCOMPUTED = object()  # a formula whose value the spreadsheet did not store
Rows = list[tuple[int, list[object]]]


@dataclass(frozen=True)
class Entry:
    """One row of the list, or why it cannot be read."""

    line: int
    row: PartRow | BeltcadError


def read_part_list(path: Path) -> list[Entry]:
    data = read_bytes(path)
    try:
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise BeltcadError(
                "save this old or locked workbook as xlsx or CSV",
                "сохраните эту старую или защищённую книгу как xlsx или CSV",
            )
        rows, commas = (_xlsx_rows(data), False) if data.startswith(b"PK") else _csv_rows(decode(data, path.name))
        if not 1 < len(rows) <= limits.ROWS + 1:
            raise BeltcadError(
                f"a list needs 1 to {limits.ROWS} rows under its header",
                f"под заголовком нужно от 1 до {limits.ROWS} строк",
            )
        columns = _columns(rows[0][1])
    except BeltcadError as error:
        raise error.at(path.name) from None
    return [Entry(line, _row(columns, cells, commas)) for line, cells in rows[1:] if cells != rows[0][1]]


def _heading(cell: object) -> tuple[str, str]:
    """The key and its unit, from "bore", "Bore, in" or "Отверстие (мм)"."""
    text = str(cell or "").strip()[:200]
    found = re.fullmatch(r"(.+?)[\s,_(\[]+([^\s,_()\[\]]+)[)\]]?", text)
    return (key_of(found[1]), found[2]) if found and unit_key(found[2]) in LENGTH else (key_of(text), "")


def _is_header(cells: list[object]) -> bool:
    return any(_heading(cell)[0] == "designation" for cell in cells[: limits.COLUMNS])


def _no_header() -> BeltcadError:
    return BeltcadError(
        f"no header with a 'designation' column in the first {_TITLE_ROWS} lines",
        f"в первых {_TITLE_ROWS} строках нет заголовка со столбцом 'designation' ('Обозначение')",
    )


def _csv_rows(text: str) -> tuple[Rows, bool]:
    lines = text.split("\n")
    filled = itertools.islice(((index, line) for index, line in enumerate(lines) if line.strip(" ,;\t")), _TITLE_ROWS)
    for index, line in filled:
        separator = separator_of(line)
        separator = separator if separator in line else ";"  # one column: its commas are decimal
        if _is_header([cell.strip(' "') for cell in line.split(separator)]):
            rows = csv_rows("\n".join(lines[index:]), separator, index + 1)
            return [(number, list(cells)) for number, cells in rows if not cells[0].startswith("#")], separator == ","
    raise _no_header()


def _all_rows(sheet: Any) -> Iterator[tuple[object, ...]]:
    sheet.reset_dimensions()  # some writers state a range that leaves rows out
    rows: Iterator[tuple[object, ...]] = sheet.iter_rows(min_row=1, min_col=1, values_only=True)
    return (row[: limits.COLUMNS] for row in rows)


def _xlsx_rows(data: bytes) -> Rows:
    import openpyxl

    sheets: dict[str, Rows] = {}
    try:
        if sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist()) > limits.UNPACKED_BYTES:
            most = limits.UNPACKED_BYTES // 10**6
            raise BeltcadError(
                f"it unpacks to over the limit of {most} MB", f"в распакованном виде больше предела {most} МБ"
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            books = [openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=kept) for kept in (True, False)]
            for values, formulas in zip(books[0].worksheets, books[1].worksheets, strict=True):
                both = zip(*(_all_rows(sheet) for sheet in (values, formulas)), strict=True)
                filled = (
                    (line, pair) for line, pair in enumerate(both, 1) if any(cell is not None for cell in pair[1])
                )
                rows: Rows = [
                    (
                        line,
                        [
                            _UNCOMPUTED if value is None and formula is not None else value
                            for value, formula in zip(*pair, strict=True)
                        ],
                    )
                    for line, pair in itertools.islice(filled, limits.ROWS + _TITLE_ROWS + 2)
                ]
                start = next((index for index, (_, cells) in enumerate(rows[:_TITLE_ROWS]) if _is_header(cells)), None)
                if start is not None:
                    sheets[values.title] = [row for row in rows[start:] if any(map(_filled, row[1]))]
    except BeltcadError:
        raise
    except Exception as error:  # openpyxl has no exception of its own for a damaged file
        raise BeltcadError(f"not a readable xlsx workbook: {error}", f"книга xlsx не читается: {error}") from None
    if len(sheets) > 1:
        names = ", ".join(map(quoted, sheets))
        raise BeltcadError(
            f"several sheets hold a part list ({names}); keep one",
            f"список есть на нескольких листах ({names}); оставьте один",
        )
    if not sheets:
        raise _no_header()
    return next(iter(sheets.values()))


def _filled(cell: object) -> bool:
    return cell is not None and str(cell).strip() != ""


def _columns(header: list[object]) -> list[tuple[str, str]]:
    columns = [_heading(cell) for cell in header]
    known = [name for name in PartRow.model_fields if name != "tolerances"]
    for index, (cell, (name, _)) in enumerate(zip(header, columns, strict=True)):
        if _filled(cell) and name not in known:
            raise unknown_key(str(cell), known).at(Text("header", "заголовок"))
        if name and name in (other for other, _ in columns[:index]):
            raise BeltcadError(f"two columns mean {name!r}", f"столбец {name!r} встречается дважды")
    return columns


def _row(columns: list[tuple[str, str]], cells: list[object], commas: bool) -> PartRow | BeltcadError:
    given: dict[str, object] = {}
    headed = [*columns, *[("", "")] * (len(cells) - len(columns))]
    if (commas and len(cells) > len(columns)) or any(
        _filled(cell) and not name for (name, _), cell in zip(headed, cells, strict=False)
    ):
        return BeltcadError(
            "more cells than headings; a decimal comma needs quotes, or semicolons between the cells",
            "ячеек больше, чем заголовков; десятичную запятую берите в кавычки или разделяйте ячейки точкой с запятой",
        )
    for (name, unit), cell in zip(columns, cells, strict=False):
        if cell is _UNCOMPUTED or (isinstance(cell, datetime.date) and name != "note"):
            return BeltcadError(
                f"{name} holds a date, or a formula with no stored value; type it as text or a number",
                f"в ячейке {name} дата или невычисленная формула; введите текст или число",
            )
        if _filled(cell):
            given[name] = f"{cell} {unit}" if unit and re.fullmatch(r"[\d\s.,/]+", str(cell)) else cell
    try:
        return validated(PartRow, given)
    except BeltcadError as error:
        return error
