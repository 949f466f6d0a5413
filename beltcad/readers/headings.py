"""What the headings of a part list mean."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass

from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted, tr
from beltcad.keys import units
from beltcad.keys.table import PART_ROW
from beltcad.readers.captions import stated_units
from beltcad.readers.words import key_of, spellings_of
from beltcad.readers.workbook import filled

_KEYS = tuple(name for name in PART_ROW.keys if name != "tolerances")
_BOOKKEEPING = re.compile(r"(?:item|part|row|line|pos|find|drawing)?_?(?:no|nr|num|number|id|#)?")
_UNITS = re.compile(r"units?(?:_of_measure\w*)?|uom|einheit(?:en)?|ед(?:_изм)?|единиц[аы](?:_измерения)?")
# A column with one of these words would change the part, so it is never skipped.
_SHAPE_WORDS = re.compile(
    r"(?<![^\W_])(?:bore|shaft|hole|key|keyway|hub|bush(?:ing)?|flanges?|screws?|teeth|grooves?|width|dia(?:meter)?"
    r"|tolerances?|fit|kerf|[dzø]|вала?|отв\w*|паз|шпон\w*|ступиц\w*|втулк\w*|реборд\w*|зуб\w*|ширин\w*|диам\w*"
    r"|посадк\w*|допуск\w*)(?![^\W_])"
)


@dataclass(frozen=True)
class Column:
    """A column is a heading of a part list, with the key and the unit that it stands for."""

    heading: str
    key: str = ""  # none if the column is skipped
    unit: str = ""


def _is_unit(text: str) -> bool:
    return any(kind.worth(units.tidy_unit(text)) for kind in (units.LENGTH, units.DEGREES, units.COUNT))


def names_units(heading: str) -> bool:
    """Return whether the text heads a column of units, or labels a row of them."""
    return bool(_UNITS.fullmatch(key_of(heading)))


def column(cell: object) -> Column:
    """Return the column that a cell of the header stands for.

    >>> [(found.key, found.unit) for found in map(column, ("Bore, in", 'bore (")', "Ø отверстия, мм", "Qty"))]
    [('bore', 'in'), ('bore', '"'), ('bore', 'мм'), ('', '')]
    """
    heading = " ".join(str(cell).split())[:200] if filled(cell) else ""
    # A torque's unit may be two words.
    torque = re.fullmatch(r"(?i)((?:крутящий )?[^\W_]+)[\s,_(\[]+(?:in |в )?(.+?)[)\]]?", heading)
    if torque and key_of(torque[1]) == "torque" and units.torque(units.tidy_unit(torque[2])):
        return Column(heading, "torque", torque[2])
    with_unit = re.fullmatch(r'(.+?)(?:[\s,_/(\[]+(?:in |в )?([^\s,_()\[\]]+)[)\]]?|("))', heading)
    unit = (with_unit[2] or with_unit[3]) if with_unit else ""
    name, unit = (with_unit[1], unit) if with_unit and _is_unit(unit) else (heading, "")
    key = key_of(re.sub(r"[Øø⌀∅:*]", "", name))
    return Column(heading, key, unit) if key in _KEYS else Column(heading)


def is_header(cells: Sequence[object]) -> bool:
    """Return whether these cells are a header, which has a column of designations."""
    return any(column(cell).key == "designation" for cell in cells)


def columns(header: Sequence[object]) -> list[Column]:
    """Return the columns of a header, or refuse one whose meaning is in doubt."""
    found = list(map(column, header))
    for index, found_column in enumerate(found):
        if found_column.key not in ("", "note") and (
            twin := next((other for other in found[:index] if other.key == found_column.key), None)
        ):
            both = f"{quoted(twin.heading)}, {quoted(found_column.heading)}"
            raise BeltcadError(tr("two columns mean {key}: {both}", key=repr(found_column.key), both=both))
        if found_column.key == "designation" and units.length(units.tidy_unit(found_column.unit)) not in (None, 1):
            raise BeltcadError(
                tr(
                    "header: a designation has no unit; move that of {heading} to the columns of sizes",
                    heading=quoted(found_column.heading),
                )
            )
        if not (found_column.key or is_caption(found_column.heading)):
            _require_harmless(found_column.heading)
    return found


def is_caption(heading: str) -> bool:
    """Return whether a cell of the header is a sentence on units, such as "All sizes in inches", and no heading."""
    return bool(re.search(r"(?i)\b(?:all|sizes|dimensions|units|все|размеры)\b", heading) and stated_units(heading))


def _require_harmless(heading: str) -> None:
    """Refuse a heading that is, or may be, meant for us."""
    written = key_of(heading)
    if _BOOKKEEPING.fullmatch(written):
        return
    spelt = {other: key for key in _KEYS if key != "note" for other in spellings_of(key)}
    stem = key_of(re.split(r"[,(\[]", heading)[0])
    near = difflib.get_close_matches(stem, spelt, 1, 0.75)
    if not near and not _SHAPE_WORDS.search(f"{written} {heading.casefold()}"):
        return
    meant = spelt[near[0]] if near else next((key for key in _KEYS if written in key.split("_")), None)
    if stem in spelt:
        hint = tr("its unit is not known")
    elif meant:
        hint = tr("did you mean {meant}?", meant=repr(meant))
    else:
        hint = tr("the columns are {known}", known=", ".join(_KEYS))
    raise BeltcadError(
        tr(
            "header: the column {heading} may change the parts, so it is not skipped; {hint}",
            heading=quoted(heading),
            hint=hint,
        )
    )
