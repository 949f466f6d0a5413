"""The rows of an xlsx workbook, as its reader sees them: merged cells filled in, formulas by their stored values."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr

Rows = list[tuple[int, list[object]]]
_MERGE = re.compile(rb'<(?:\w+:)?mergeCell [^>]*?ref="([A-Z]+\d+:[A-Z]+\d+)"')
_MOST_ROWS = 2 * limits.ROWS  # with titles, totals and comments


@dataclass(frozen=True)
class Unreadable:
    """This stands in a cell whose value cannot be known. It matters only in a column that is read."""

    why: Text


@dataclass(frozen=True)
class Covered:
    """This stands in a cell that is merged with the one in an earlier column."""

    by: int


class FormattedNumber(float):
    """This is a number whose cell format adds something to it: leading zeros, a unit, or the form of a fraction."""

    text: str

    def __new__(cls, value: float, text: str) -> Self:
        shown = super().__new__(cls, value)
        shown.text = text
        return shown


_UNCOMPUTED = Unreadable(tr("a formula with no stored value; open the workbook in a spreadsheet and save it"))


def filled(cell: object) -> bool:
    """Return whether a cell holds anything of its own."""
    return cell is not None and not isinstance(cell, Covered) and str(cell).strip() != ""


def read_workbook(data: bytes) -> dict[str, Rows]:
    """Return the rows that hold anything, by sheet."""
    from openpyxl.reader.excel import ExcelReader

    try:
        if sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist()) > limits.UNPACKED_BYTES:
            most = limits.UNPACKED_BYTES // 10**6
            raise BeltcadError(tr("it unpacks to over the limit of {most} MB", most=most))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            stored, typed = (ExcelReader(io.BytesIO(data), read_only=True, data_only=kept) for kept in (True, False))
            stored.read()
            typed.read()
            paths = {sheet.name: relation.target for sheet, relation in stored.parser.find_sheets()}
            return {
                values.title: _merged(_rows(values, formulas), stored.archive.read(paths[values.title]))
                for values, formulas in zip(stored.wb.worksheets, typed.wb.worksheets, strict=True)
            }
    except BeltcadError:
        raise
    except Exception as error:  # openpyxl has no exception of its own for a damaged file
        raise BeltcadError(tr("not a readable xlsx workbook: {error}", error=error)) from None


def _cells(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # some writers state a range that leaves rows out
    yield from sheet.iter_rows(min_row=1, min_col=1)


def _rows(values: Any, formulas: Any) -> Rows:
    """One row and one column beyond the limits are kept, so that a list is refused and not cut short."""
    rows: Rows = []
    for line, (stored, typed) in enumerate(zip(_cells(values), _cells(formulas), strict=True), 1):
        cells = list(map(_value, stored[: limits.COLUMNS], typed))
        cells += [cell.value for cell in typed[limits.COLUMNS :] if cell.value is not None][:1]
        if any(map(filled, cells)):
            rows.append((line, cells))
        if len(rows) > _MOST_ROWS:
            break
    return rows


def _value(stored: Any, typed: Any) -> object:
    value = stored.value
    if value is None:
        # A formula that gave "" is stored as a text with no value.
        return _UNCOMPUTED if typed.data_type == "f" and stored.data_type not in ("str", "s") else None
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    form = (stored.number_format or "").partition(";")[0]
    words = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', form)).strip()
    if "?/" in form:
        whole, part = divmod(Fraction(value).limit_denominator(128), 1)
        exact = part and abs(whole + part - value) < 1e-9
        return FormattedNumber(
            value, f"{whole or ''} {part} {words}".strip() if exact else f"{value:.15g} {words}".strip()
        )
    if padded := re.fullmatch(r"(0+)(?:\.(0+))?", form):
        text = f"{value:0{len(form)}.{len(padded[2] or '')}f}"
        return FormattedNumber(value, text) if float(text) == value else value
    return FormattedNumber(value, f"{value:.15g} {words}") if re.search(r'[^\W\d]|"', words) else value


def _merged(rows: Rows, sheet_xml: bytes) -> Rows:
    from openpyxl.utils.cell import range_boundaries

    # Loaded in full, a workbook would get an object for every cell of a merged range, however large.
    ranges = _MERGE.findall(sheet_xml)
    by_line = dict(rows)
    for merged in ranges:
        left, top, right, bottom = (int(bound or 0) for bound in range_boundaries(merged.decode()))
        first = by_line.get(top, [])
        if left > len(first) or not filled(first[left - 1]):
            continue
        spread = [first[left - 1], *[Covered(left - 1)] * (min(right, limits.COLUMNS) - left)]
        for cells in (by_line[line] for line in range(top, min(bottom, rows[-1][0]) + 1) if line in by_line):
            cells += [None] * (left - 1 - len(cells))
            cells[left - 1 : left - 1 + len(spread)] = spread
    return rows
