"""Reads CSV tables that name their source, and looks values up in them without extrapolating."""

import bisect
import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from beltcad.common.decoding import csv_rows, read_text, separator_of
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, quoted, tr, tr_plural
from beltcad.common.values import choice

CONFIDENCES = ("published", "transcribed", "fitted", "unverified")

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the data inside the package; a checkout keeps it at the top level.
DATA = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent


@dataclass(frozen=True)
class Source:
    """The origin of some figures, and how far to trust them."""

    name: Text
    confidence: str

    def as_(self, confidence: str) -> "Source":
        """Return the same source with another confidence."""
        return Source(self.name, confidence)


class Row:
    """One row of a table. `row[heading]` is the number under that heading."""

    __slots__ = ("_positions", "cells", "file", "line", "source")

    def __init__(self, cells: list[str], positions: Mapping[str, int], source: Source, file: str, line: int) -> None:
        self.cells = cells
        self._positions = positions  # of the headings; all rows of a table share them
        self.source = source
        self.file = file
        self.line = line

    @property
    def place(self) -> Text:
        """Return the row's file and line, for a message."""
        return tr("{name}, line {line}", name=self.file, line=self.line)

    def __getitem__(self, column: str) -> float:
        try:  # nearly every cell is a plain number
            if math.isfinite(plain := float(self.cells[self._positions[column]])):
                return plain
        except (KeyError, ValueError):
            pass
        value = self.optional(column)
        if value is None:
            raise BeltcadError(tr("no value for {column}", column=repr(column))).at(self.place)
        return value

    def text(self, column: str) -> str:
        """Return the cell as it is written, or an empty string if there is no such column."""
        position = self._positions.get(column)
        return "" if position is None else self.cells[position]

    def optional(self, column: str) -> float | None:
        """Return the cell's number, or None if it is empty."""
        cell = self.text(column)
        return _number(cell, self) if cell else None

    def limit(self, column: str) -> float:
        """Return the cell as an upper limit. An empty cell is no limit."""
        value = self.optional(column)
        return math.inf if value is None else value


class Table:
    """A CSV file's rows, with its headings in lower case."""

    def __init__(self, source: Source, columns: tuple[str, ...], rows: tuple[Row, ...]) -> None:
        self.source = source
        self.columns = columns
        self.rows = rows
        self._indexes: dict[str, dict[str, list[Row]]] = {}

    def where(self, column: str, value: str) -> list[Row]:
        """Return the rows that have that text in that column, in any letter case."""
        if column not in self._indexes:
            index: dict[str, list[Row]] = {}
            for row in self.rows:
                index.setdefault(row.text(column).casefold(), []).append(row)
            self._indexes[column] = index
        return self._indexes[column].get(value.casefold(), [])

    def curve(self, argument: str, value: str) -> "Curve":
        """Return one column against another, without the rows that have no value."""
        rows = [row for row in self.rows if row.text(value)]
        return Curve(tuple(row[argument] for row in rows), tuple(row[value] for row in rows))


@dataclass(frozen=True)
class Curve:
    """A table of one argument, which rises."""

    arguments: tuple[float, ...]
    values: tuple[float, ...]

    def linear(self, argument: float) -> float | None:
        """Return the value interpolated at the argument, or None outside the table."""
        weights = _neighbours(self.arguments, argument)
        if len(weights) == 2:
            (below, of_below), (above, of_above) = weights
            return self.values[below] * of_below + self.values[above] * of_above
        return float(self.values[weights[0][0]]) if weights else None

    def step(self, argument: float) -> float | None:
        """Return the value of the last row at or below the argument, or None below the table."""
        index = bisect.bisect_right(self.arguments, round(argument, 6)) - 1
        return self.values[index] if index >= 0 else None


@dataclass(frozen=True)
class Grid:
    """A table of two arguments. An empty cell is not rated, and a cell marked * is fitted."""

    source: Source
    rows: tuple[float, ...]
    columns: tuple[float, ...]
    cells: tuple[tuple[float | None, ...], ...]
    fitted: frozenset[tuple[int, int]]

    def linear(self, row: float, column: float) -> float | None:
        """Return the value interpolated at both arguments, or None where the table gives none."""
        across = _neighbours(self.columns, column)
        total = None
        for row_index, row_weight in _neighbours(self.rows, row):
            for column_index, column_weight in across:
                cell = self.cells[row_index][column_index]
                if cell is None:
                    return None
                total = (total or 0.0) + cell * row_weight * column_weight
        return total

    def source_at(self, row: float, column: float) -> Source:
        """Return the source of the value there. It is fitted if any cell that it comes from is."""
        if not self.fitted:
            return self.source
        used = {(i, j) for i, _ in _neighbours(self.rows, row) for j, _ in _neighbours(self.columns, column)}
        return self.source.as_("fitted") if used & self.fitted else self.source


def _neighbours(axis: Sequence[float], value: float) -> tuple[tuple[int, float], ...]:
    """Return the entries either side of a value with their weights, or none if it is out of range."""
    value = round(value, 6)
    index = bisect.bisect_left(axis, value)
    if index < len(axis) and axis[index] == value:
        return ((index, 1.0),)
    if index in (0, len(axis)):
        return ()
    share = (value - axis[index - 1]) / (axis[index] - axis[index - 1])
    return (index - 1, 1 - share), (index, share)


def _number(cell: str, row: Row) -> float:
    try:
        value = float(cell.replace(",", ".").rstrip("*"))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise BeltcadError(tr("{value} is not a number", value=quoted(cell))).at(row.place)
    return value


def _numbers(cells: Sequence[str], row: Row) -> tuple[float | None, ...]:
    try:  # nearly every row holds only plain numbers
        plain = [float(cell) if cell else None for cell in cells]
        if math.isfinite(sum(filter(None, plain))):
            return tuple(plain)
    except ValueError:
        pass
    return tuple([_number(cell, row) if cell else None for cell in cells])


def read_table(path: Path) -> Table:
    """Read a CSV file that starts with its source and confidence."""
    lines = read_text(path).split("\n")
    notes: dict[str, str] = {}
    start = 0
    while start < len(lines) and lines[start].lstrip(' ",;\t').removeprefix("sep=")[:1] in ("#", "", ";", ","):
        key, _, value = lines[start].strip(' "#,;\t').partition(":")
        notes[key.strip().casefold()] = value.strip(' "')
        start += 1
    rows = csv_rows("\n".join(lines[start:]), separator_of("".join(lines[start : start + 1])), start + 1)
    if len(rows) < 2 or not notes.get("source") or "confidence" not in notes:
        raise BeltcadError(
            tr("{name} needs a '# source:' line, a '# confidence:' line, a header and at least one row", name=path.name)
        )
    source = Source(
        Text(notes["source"], ru=notes.get("source_ru")), choice("confidence", notes["confidence"], CONFIDENCES)
    )
    columns = tuple("\n".join(rows[0][1]).rstrip().casefold().split("\n"))
    file, count, positions = path.name, len(columns), {heading: index for index, heading in enumerate(columns)}
    records, doubled, has_confidence = [], len(positions) < count, "confidence" in positions
    for line, cells in rows[1:]:
        row = Row(cells, positions, source, file, line)
        if doubled or (len(cells) != count and (len(cells) < count or any(cells[count:]))):
            raise BeltcadError(
                tr_plural(
                    "{count} cell under {headings} different headings",
                    "{count} cells under {headings} different headings",
                    len(cells),
                    headings=len(positions),
                )
            ).at(row.place)
        if has_confidence and (own := row.text("confidence")):
            row.source = source.as_(choice("confidence", own, CONFIDENCES))
        records.append(row)
    return Table(source, columns, tuple(records))


def grid_of(data: Table) -> Grid:
    """Return the table as a grid, whose arguments are its first column and its headings."""
    first, *others = data.columns
    columns = tuple(_number(column, data.rows[0]) for column in others)
    rows = tuple(row[first] for row in data.rows)
    texts = [row.cells[1 : len(data.columns)] for row in data.rows]
    cells = tuple(map(_numbers, texts, data.rows))
    ordered = all(list(axis) == sorted(set(axis)) and axis and axis[0] > 0 for axis in (rows, columns))
    if not ordered or min(filter(None, itertools.chain(*cells)), default=0) < 0:
        raise BeltcadError(
            tr("the first column and the header must be positive and rising, and no cell may be negative")
        ).at(data.source.name)
    marked = ((i, line) for i, line in enumerate(texts) if "*" in "".join(line))
    fitted = frozenset((i, j) for i, line in marked for j, text in enumerate(line) if "*" in text)
    return Grid(data.source, rows, columns, cells, fitted)


@cache
def table(name: str) -> Table:
    """Return a table that ships with beltcad, by its path under tables/."""
    return read_table(DATA / "tables" / name)


@cache
def grid(name: str) -> Grid:
    """Return a shipped table as a grid."""
    return grid_of(table(name))


@cache
def column(name: str, heading: str) -> tuple[float, ...]:
    """Return the numbers in one column of a shipped table."""
    return tuple(row[heading] for row in table(name).rows)


@cache
def curve(name: str, argument: str, value: str) -> Curve:
    """Return one column of a shipped table against another."""
    return table(name).curve(argument, value)
