"""The tables, read with nothing but the csv module."""

import csv
import itertools
from functools import cache
from pathlib import Path

TABLES = Path(__file__).resolve().parents[2] / "tables"


def figure_or_text(text):
    """Return a cell as a number if it is one, and without its star."""
    try:
        return float(text.rstrip("*"))
    except ValueError:
        return text.rstrip("*")


@cache
def rows(name):
    """Return the rows of a table as dicts."""
    lines = [line for line in (TABLES / name).read_text(encoding="utf-8").splitlines() if not line.startswith("#")]
    return [{heading: figure_or_text(text) for heading, text in row.items()} for row in csv.DictReader(lines)]


@cache
def where(name, /, **wanted):
    """Return the rows that have these values."""
    return [row for row in rows(name) if all(row[heading] == value for heading, value in wanted.items())]


def find(name, /, **wanted):
    """Return the first row that has these values, which must be there."""
    assert where(name, **wanted), f"{wanted} is not in {name}"
    return where(name, **wanted)[0]


def between(points, x, read=float):
    """Interpolate linearly in (x, cell) pairs. Fail outside them, or beside an empty cell."""
    x = round(x, 6)
    for at, cell in points:
        if at == x:
            return read(cell)
    for (x0, first), (x1, second) in itertools.pairwise(points):
        if x0 < x < x1:
            return read(first) + (read(second) - read(first)) * (x - x0) / (x1 - x0)
    raise AssertionError(f"{x} is outside the table")


def column(name, x_column, y_column, x):
    """Interpolate one column of a table by another."""
    return between([(row[x_column], row[y_column]) for row in rows(name) if row[y_column] != ""], x)


def grid(name, down, across):
    """Interpolate a table of two arguments."""
    first, *others = rows(name)[0]

    def in_row(row):
        return between([(float(heading), row[heading]) for heading in others], across)

    return between([(row[first], row) for row in rows(name)], down, in_row)


def band(value, *limits):
    """Return the band of a value, counted from 1: one more for each limit that it is over."""
    return 1 + sum(value > limit for limit in limits)


def close(found, expected, what, tolerance=1e-6):
    """Check that a figure is as expected, within a tolerance that is relative above 1."""
    assert abs(found - expected) <= tolerance * max(1, abs(expected)), f"{what} is {found}, not {expected}"
