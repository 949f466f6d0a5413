"""The tables, read with nothing but the csv module."""

import csv
import itertools
from functools import cache
from pathlib import Path

TABLES = Path(__file__).resolve().parents[2] / "tables"


def figure_or_text(text):
    try:
        return float(text.rstrip("*"))
    except ValueError:
        return text.rstrip("*")


@cache
def rows(name):
    lines = [line for line in (TABLES / name).read_text(encoding="utf-8").splitlines() if not line.startswith("#")]
    return [{heading: figure_or_text(text) for heading, text in row.items()} for row in csv.DictReader(lines)]


@cache
def where(name, /, **wanted):
    return [row for row in rows(name) if all(row[heading] == value for heading, value in wanted.items())]


def find(name, /, **wanted):
    assert where(name, **wanted), f"{wanted} is not in {name}"
    return where(name, **wanted)[0]


def between(points, x, read=float):
    """Linear in (x, cell) pairs. Fails outside them, or beside an empty cell."""
    x = round(x, 6)
    for at, cell in points:
        if at == x:
            return read(cell)
    for (x0, first), (x1, second) in itertools.pairwise(points):
        if x0 < x < x1:
            return read(first) + (read(second) - read(first)) * (x - x0) / (x1 - x0)
    raise AssertionError(f"{x} is outside the table")


def column(name, x_column, y_column, x):
    return between([(row[x_column], row[y_column]) for row in rows(name) if row[y_column] != ""], x)


def grid(name, down, across):
    first, *others = rows(name)[0]

    def in_row(row):
        return between([(float(heading), row[heading]) for heading in others], across)

    return between([(row[first], row) for row in rows(name)], down, in_row)


def band(value, *limits):
    """From 1: how many of the limits it is over."""
    return 1 + sum(value > limit for limit in limits)


def close(found, expected, what, tolerance=1e-6):
    assert abs(found - expected) <= tolerance * max(1, abs(expected)), f"{what} is {found}, not {expected}"
