"""Two figures in one value: a range such as 20..24 in or 230..240 rpm, or a point such as 100; 50."""

import re
from collections.abc import Sequence

from beltcad.common.errors import BeltcadError, ambiguous
from beltcad.common.text import number, quoted, tr
from beltcad.common.values import pair
from beltcad.keys import units
from beltcad.keys.units import Units
from beltcad.readers.quantities import LONGEST, VALUE, Measure, Under, in_inches, measured, tidy_number, unit_of

Ends = tuple[float, float]

_BETWEEN = r"\s*(?:;|\.\.+|:|, )\s*"
_TO = r"\s*(?:;|\.\.+|[÷~])\s*|\s+(?:to|до)\s+"
# The dash of 20-1/2 joins a fraction to its whole number.
_DASH = r"(?<=\S)(?<!\d[eE])\s*-+\s*(?!\d+ ?/ ?\d)(?=[\d.])"
_INVERSE = r"([^\W\d])\.?\s*\^?\s*\(?-1(?![\d.,]*\d)\)?"
_NARROW, _WIDE, _ABSURD = 2, 4, 20  # the most of a range over its least
_FAR = 5000  # mm; few drives are larger


def opened(written: str, longest: int = LONGEST) -> tuple[str, str]:
    """Return the text without its brackets, and the unit that stood after them."""
    if len(written) > longest:
        raise BeltcadError(tr("{value} is not a number", value=quoted(written)))
    text = in_inches(tidy_number(written))
    bracketed = re.fullmatch(r"[\[(](.*)[\])]\s*(.*)", text)
    return (bracketed[1].strip(), bracketed[2]) if bracketed else (text, "")


def _shared_unit(ends: Sequence[object]) -> str:
    return next(filter(None, map(unit_of, ends)), "")


def _both(kind: Units, ends: Sequence[object], unit: str) -> Ends:
    read = [measured(kind, Under(end, unit) if unit else end) for end in ends]
    pair(VALUE, read)  # there may be more or fewer
    return read[0], read[1]


def _two_readings(written: object, kind: Units, joint: str, *readings: Ends) -> BeltcadError:
    spelt = (joint.join(f"{number(end, 4)} {kind.own_unit}" for end in ends) for ends in readings)
    return ambiguous(written, *spelt)


def center(value: object) -> float | Ends:
    """Read one length, or the least and the most.

    >>> center("20..24 in"), center("650 ± 10"), center("20-1/2 in"), center("0.5 m..600")
    ((508.0, 609.6), (640.0, 660.0), 520.7, (500.0, 600.0))
    """
    if isinstance(value, str) and (both := re.fullmatch(r"(\d{3}) (\d{3})(\D*)", opened(value)[0])):
        raise ambiguous(value, f"{both[1]}..{both[2]}{both[3]}", f"{both[1]}{both[2]}{both[3]}")
    return one_or_range(units.LONG_LENGTH, value, f"{_BETWEEN}|{_TO}")


def one_or_range(kind: Units, value: object, between: str = _TO) -> float | Ends:
    """Read one value, or the least and the most.

    >>> one_or_range(units.SPEED, "230-240 min-1"), one_or_range(units.SPEED, "230 min-1")
    ((230.0, 240.0), 230.0)
    """
    if isinstance(value, list | tuple):
        return _range(kind, value, "")
    if not isinstance(value, str):
        return measured(kind, value)
    text, unit = opened(value)
    if about := re.fullmatch(r"(.+?)\s*(?:±|\+/?-)\s*(.+)", text):
        return _about(kind, about[1], about[2], unit)
    text = re.sub(r"(?i)^(?:from |от |about |около |[~≈] ?)", "", text)
    ends = re.split(f"(?i){between}", text)
    if len(ends) == 1:
        # The dash of min-1 belongs to the unit; with its superscript it parts nothing.
        ends = re.split(_DASH, re.sub(_INVERSE, r"\1⁻¹", text) if kind is units.SPEED else text)
    return _range(kind, ends, unit) if len(ends) > 1 else measured(kind, Under(text, unit))


def _about(kind: Units, middle: str, either_way: str, unit: str) -> Ends:
    if either_way.endswith("%"):
        size = measured(kind, Under(middle, unit))
        reach = size * measured(units.PERCENT, either_way) / 100
    else:
        terms = middle, either_way
        size, reach = _both(kind, terms, unit or _shared_unit(terms))
        if not unit and (reach >= size or (kind.worth is units.length and size > _FAR)):
            apart = _both(kind, terms, "")
            if reach >= size and apart[1] < apart[0] and reach == 1000 * apart[1]:  # 0.65 m ± 10
                size, reach = apart
            elif apart[0] != size and apart[1] < apart[0] / _WIDE:  # 650 ± 1 in
                raise _two_readings(" ± ".join(terms), kind, " ± ", apart, (size, reach))
    return _like(size, size - reach), _like(size, size + reach)


def _like(original: float, amount: float) -> float:
    """Return another amount that counts as written in the same way."""
    made = Measure(round(amount, 9))
    vars(made).update(vars(original))
    return made


def _range(kind: Units, ends: Sequence[object], unit: str) -> Ends:
    """A unit at one end covers both, unless only our own unit makes a range of the bare end."""
    covered = _both(kind, ends, unit or _shared_unit(ends))
    if unit or 0 < covered[0] <= covered[1] <= _WIDE * covered[0]:
        return covered
    try:
        apart = _both(kind, ends, "")
    except BeltcadError:
        return covered
    if apart == covered or not 0 < apart[0] <= apart[1] <= _NARROW * apart[0]:
        return covered
    if covered[0] <= covered[1] <= _ABSURD * covered[0]:
        raise _two_readings("..".join(map(str, ends)), kind, "..", apart, covered)
    return apart


def direction(value: object) -> Ends:
    """Read a direction as two figures."""
    return _point(value, units.LENGTH)


def point(value: object) -> Ends:
    """Read a point. In text, a unit at either end covers both; a TOML number is in millimetres.

    >>> point("4; -2 in"), point("100 -50"), point([100, "2 in"])
    ((101.6, -50.8), (100.0, -50.0), (100.0, 50.8))
    """
    ends = _point(value, units.LENGTH)
    digits = [getattr(end, "digits", "") for end in ends]
    # In 400.000; 5.000, as CAD programs write, the first shows that the point is a decimal one.
    shown = any(re.fullmatch(r"(?:0|\d{2,})[.,]\d+|\d[.,](?:\d\d?|\d{4,})", each) for each in digits)
    return ends if shown else _point(value, units.LONG_LENGTH)


def _point(value: object, kind: Units) -> Ends:
    ends, unit = value, ""
    if isinstance(value, str):
        text, unit = opened(value)
        if both := re.fullmatch(r"(-?[\d.]+)(?:-| - )([\d.]+)", text):
            raise ambiguous(value, f"[{both[1]}, {both[2]}]", f"[{both[1]}, -{both[2]}]")
        splits = (re.split(mark, text) for mark in (_BETWEEN, r"\s*[xх×]\s*", r" (?=[-+.\d])(?!\d+/)", ","))
        ends = next((split for split in splits if len(split) > 1), value)
    if not isinstance(ends, list | tuple):
        return pair(VALUE, ends)
    shared = unit or _shared_unit(ends)
    covered = _both(kind, [Under(end, shared) if isinstance(end, str) else end for end in ends], "")
    near, far = sorted(covered, key=abs)
    is_bare = not unit and unit_of(ends[covered.index(far)]) == ""
    if is_bare and near and abs(far) > max(_FAR, _ABSURD * abs(near)) and (apart := _both(kind, ends, "")) != covered:
        raise _two_readings("; ".join(map(str, ends)), kind, "; ", apart, covered)
    return covered


def two_ends(value: object) -> object:
    """Return two points, still unread, from a list or from text such as (0, 0) (50, 0).

    >>> two_ends("[[0, 5], [50, 5]]")
    ['0, 5', '50, 5']
    """
    ends = re.findall(r"[\[(]([^\[\]()]*)[\])]", value[:LONGEST]) if isinstance(value, str) else value
    if not isinstance(ends, list | tuple) or len(ends) != 2 or any(isinstance(end, int | float) for end in ends):
        raise BeltcadError(tr("give two points, such as [[0, 0], [50, 0]], not {value}", value=quoted(value)))
    return list(ends)
