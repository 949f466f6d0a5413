"""The units that hold at each row of a part list: from its headings, its rows of units, and its captions."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted, tr
from beltcad.keys import units
from beltcad.keys.table import PART_ROW
from beltcad.readers import captions, headings
from beltcad.readers.captions import LENGTH_KEYS, SIZES
from beltcad.readers.headings import Column
from beltcad.readers.workbook import filled

DASHES = ("-", "–", "—")
_MEASURES = (units.length, units.torque, units.DEGREES.worth)
_KINDS = {name: key.value.units for name, key in PART_ROW.keys.items() if key.value.units.worth in _MEASURES}


def _worth(key: str, unit: str) -> float | None:
    return _KINDS[key].worth(units.tidy_unit(unit))


def _with_unit(column: Column, unit: str) -> Column:
    if column.unit and _worth(column.key, column.unit) != _worth(column.key, unit):
        raise BeltcadError(
            tr(
                "the column {heading} is given two units, {first} and {second}",
                heading=quoted(column.heading),
                first=column.unit,
                second=unit,
            )
        )
    return replace(column, unit=unit)


def _unit_in(cell: object) -> str:
    return re.sub(r"^(?:in|в) (?!lb|oz)", "", str(cell).strip("()[] "))


def count_units(columns: Sequence[Column], cells: Sequence[object]) -> int:
    """Return how many of the cells hold a unit that suits their column, and nothing else."""
    own = ((column.key, cell) for column, cell in zip(columns, cells, strict=False) if column.key in _KINDS)
    return sum(bool(_worth(key, _unit_in(cell))) for key, cell in own if filled(cell))


def row_of_units(columns: Sequence[Column], header: Sequence[object], cells: Sequence[object]) -> dict[str, str] | None:
    """Return the unit for each key, or None if the cells are no row of units."""
    own = {
        column: _unit_in(cell)
        for column, above, cell in zip(columns, header, cells, strict=False)
        if column.key and filled(cell) and cell not in (above, *DASHES)
    }
    stated = {column.key: text for column, text in own.items() if column.key in _KINDS}
    unknown = [column for column, text in own.items() if column.key in stated and not _worth(column.key, text)]
    label = next((text for column, text in own.items() if column.key == "designation"), "")
    counted = any(units.COUNT.worth(units.tidy_unit(text)) for text in own.values())
    if not (stated or counted) or (len(unknown) == len(stated) and label and not headings.names_units(label)):
        return None
    if unknown:
        unit, heading = quoted(own[unknown[0]]), quoted(unknown[0].heading)
        raise BeltcadError(tr("{unit} is no unit of the column {heading}", unit=unit, heading=heading))
    return stated


def with_row(columns: Sequence[Column], stated: Mapping[str, str]) -> list[Column]:
    """Return the columns with these units, which must agree with any in their headings."""
    return [_with_unit(each, stated[each.key]) if each.key and each.key in stated else each for each in columns]


def with_caption(columns: Sequence[Column], stated: Mapping[str, str]) -> list[Column]:
    """Return the columns under a caption. What it says of all sizes holds where nothing else is said."""
    return [
        replace(column, unit=stated.get(SIZES, "")) if column.key in LENGTH_KEYS and not column.unit else column
        for column in with_row(columns, stated)
    ]


def with_own_units(columns: Sequence[Column], cells: Sequence[object]) -> list[Column]:
    """Return the columns with the units that a row gives itself, in a column of units or in its note."""
    stated: dict[str, str] = {}
    for column, cell in zip(columns, cells, strict=False):
        if isinstance(cell, str) and (column.key == "note" or headings.names_units(column.heading)):
            stated |= captions.stated_units(cell, plainly=column.key == "note")
    if SIZES in stated and all(column.unit for column in columns if column.key in LENGTH_KEYS):
        stated = dict.fromkeys(LENGTH_KEYS, stated[SIZES]) | stated  # it can be meant for no other column
    return with_caption(columns, stated)
