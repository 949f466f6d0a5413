"""The lengths of belts: one, or a list such as 375; 400; 85T."""

import itertools
import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from beltcad.common import limits
from beltcad.common.errors import BeltcadError, ambiguous
from beltcad.common.measures import HUNDREDTH
from beltcad.common.text import tr
from beltcad.keys import units
from beltcad.readers.quantities import measured, unit_of
from beltcad.readers.ranges import opened
from beltcad.sizing.lengths import AS_WRITTEN

Length = float | str  # millimetres, or a count of teeth or links as "116T"
Key = TypeVar("Key")

SHORTEST, _LONGEST = 30, 50_000  # mm; no belt is made beyond these
_FEWEST_TEETH = 10
_LONGEST_LIST = 20 * limits.LENGTHS  # characters
_TEETH = "T"
_COUNTED = re.compile(r"(\d{1,6}) ?(?:t|т|z|teeth|l|links?|зуб\w*|зв\w*)\.?|z ?=? ?(\d{1,6})", re.IGNORECASE)
_APART = r"(?i)\s*[;|]\s*|,? (?:and|or|и|или) |\s*,\s+|(?<!\d),|,(?!\d)"
_SPACE = r"(?i)(?<![-/=])(?<!^z)(?<! z) (?=\.?\d|z ?=? ?\d+\b(?! ?z))(?!\d+ ?/)"
# Which commas between digits part two lengths: none; all but those before one last digit, as in 177,5; or all.
_COMMAS = (r"(?!)", r",(?!\d(?![\d./]))", ",")
_USUAL_PITCH = 5  # mm; it stands in until the belt is known
_WIDEST = 8  # the spread beyond which a reading gives way to any other
# The spread of the losing reading over that of the winner, if the winner is in better order, as good, or worse.
_NEARER, _CLOSER, _FAR_CLOSER = 1.1, 1.5, 3


def length(value: object) -> Length:
    """Read one belt length: in mm, or as a count of teeth or links such as "116T"."""
    counted = _COUNTED.fullmatch(value.strip()) if isinstance(value, str) else None
    return f"{counted[1] or counted[2]}{_TEETH}" if counted else measured(units.LONG_LENGTH, value)


def lengths(value: object) -> list[Length]:
    """Read a list, or text with separators. Text whose bare numbers may be teeth is kept for `in_millimetres`.

    >>> lengths("200,220, 177,5"), lengths("[20; 22] in"), lengths("500 600 24 in"), lengths("375, 400, 85 teeth")
    ([200.0, 220.0, 177.5], [508.0, 558.8], [500.0, 600.0, 609.6], ['375; 400; 85T'])
    """
    listed = value if isinstance(value, list) else [value]
    if len(listed) > limits.LENGTHS:
        raise BeltcadError(tr("lengths takes 1 to {most} lengths", most=limits.LENGTHS))
    found: list[Length] = []
    for each in listed:
        items = _items(each) if isinstance(each, str) else None
        if items is None:
            found.append(length(each))
        elif _TEETH in (stated := set(map(_unit, items))) and "" in stated:
            _readings(items)  # a faulty item is reported now
            found.append("; ".join(str(length(item)) if _unit(item) == _TEETH else item for item in items))
        elif items:
            found += _chosen(items, math.nan)
    return found


def in_millimetres(listed: Sequence[Length], pitch: Callable[[], float]) -> list[float]:
    """Return the lengths in millimetres. The pitch is asked for only if some are counted in teeth.

    >>> in_millimetres(["375; 400; 85T"], lambda: 5), in_millimetres(["100; 110; 150T", 400.0], lambda: 2)
    ([375.0, 400.0, 425], [200, 220, 300, 400.0])
    """
    step = pitch() if any(isinstance(each, str) for each in listed) else math.nan
    readings = (_chosen(each.split("; "), step) if isinstance(each, str) else [each] for each in listed)
    return [size for reading in readings for size in _sizes(reading, step)]


def _sizes(reading: Sequence[Length], pitch: float) -> list[float]:
    return [round(int(each.removesuffix(_TEETH)) * pitch, 6) if isinstance(each, str) else each for each in reading]


def _unit(item: str) -> str:
    return _TEETH if _COUNTED.fullmatch(item) else unit_of(item) or ""


def _under(item: str, unit: str) -> str:
    return item if _unit(item) else f"{item} {unit}".strip()


def _items(written: str) -> list[str]:
    """Splits a list. A comma between digits may part two lengths, or stand inside one, so each way is tried."""
    text, unit = opened(", ".join(filter(str.strip, written.splitlines())), _LONGEST_LIST)
    splits = [_split(text.strip("[] "), commas, unit) for commas in _COMMAS]
    if ";" in text or splits[0] == splits[1]:
        return splits[0]
    found = {tuple(items): sizes for items in splits if (sizes := _likely_sizes(items))}
    found = {items: sizes for items, sizes in found.items() if _spread(sizes) <= _WIDEST} or found
    if len(found) > 1 and not any(_may_have_decimals(splits[0], unit) for unit in ("", _unit(splits[0][-1]))):
        found.pop(tuple(splits[0]), None)
    best = _best(found) if min(map(len, found), default=0) > 1 else []
    if len(found) > 1 and not best:
        raise ambiguous(written, *("; ".join(items).replace(",", ".") for items in found))
    return list([*best, *found, splits[0]][0])


def _split(text: str, commas: str, unit: str) -> list[str]:
    pieces = [re.split(_SPACE, piece) for piece in re.split(f"{_APART}|{commas}", text) if piece.strip()]
    likely = unit or (_unit(pieces[-1][-1]) if pieces else "")
    items: list[str] = []
    for first, *others in pieces:
        items.append(first)
        for item in others:
            items[-1:] = [f"{items[-1]} {item}"] if _is_thousands(items[-1], item, likely) else [items[-1], item]
    return [_under(item, unit) for item in items]


def _is_thousands(before: str, after: str, unit: str) -> bool:
    """Return whether a space stands inside one number, as in 1 250: no belt is so short that it can be two."""
    if not (re.fullmatch(r"\d\d?", before) and re.match(r"\d{3}(?!\d)", after)):
        return False
    worth = units.length(units.tidy_unit(_unit(after) or unit or "mm"))
    return int(before) * worth < SHORTEST if worth else int(before) < _FEWEST_TEETH


def _likely_sizes(items: list[str]) -> list[float] | None:
    """Return the closest-set lengths that the items can be, with any comma as a decimal one; None if none."""
    if any(re.match(r"0\d", item) for item in items):
        return None
    try:
        readings = _readings([re.sub(r",(\d{3})(?!\d)", r".\g<1>0", item) for item in items])
    except BeltcadError:
        return None
    return min(
        filter(_are_belts, (_sizes(each, _USUAL_PITCH) for each in readings.values())), key=_spread, default=None
    )


def _may_have_decimals(items: list[str], unit: str) -> bool:
    """Belts go by half millimetres or by fractions of an inch, so 80,90 and 400,500 are two, and 152,40 may be one."""
    for item in items:
        if found := re.match(r"(\d+),(\d\d+)", item):
            worth = units.length(units.tidy_unit(_unit(item) or unit or "mm")) or 0
            size, steps = float(f"{found[1]}.{found[2]}") * worth, (5 * HUNDREDTH,) if worth % 1 else (0.5, HUNDREDTH)
            is_made = any(abs(math.remainder(size, step)) < 0.006 for step in steps)
            if not is_made or (len(found[2]) > 2 and (worth == 1 or found[2].endswith("0"))):
                return False
    return True


def _are_belts(sizes: list[float]) -> bool:
    return all(SHORTEST <= size <= _LONGEST for size in sizes)


def _readings(items: list[str]) -> dict[str, list[Length]]:
    """Return the list once for each unit that its bare numbers may have: millimetres, and any that it states."""
    stated = list(map(_unit, items))
    found: dict[str, list[Length]] = {}
    faults = []
    for unit in dict.fromkeys(["", *reversed(stated)] if "" in stated else [""]):
        try:
            reading = [length(_under(item, unit)) for item in items]
        except BeltcadError as fault:
            faults.append(fault)
            continue
        if unit == stated[-1] and reading == found.get(""):  # the last says that they are millimetres
            return {unit: reading}
        if reading not in found.values():
            found[unit] = reading
    if not found:
        raise faults[0]
    return found


def _chosen(items: list[str], pitch: float) -> list[Length]:
    """Return the only reading that can be a list of belts, or the one that is plainly the likeliest."""
    readings, last = _readings(items), _unit(items[-1])
    sizes = {unit: _sizes(reading, pitch) for unit, reading in readings.items()}
    possible = {unit: sizes[unit] for unit in readings if _are_belts(sizes[unit])}
    if len(possible) < 2:
        return readings[next(iter([*possible, *readings]))]
    # A unit reaches back over a list. That it reaches forward is never more than a guess.
    if not last and min(possible, key=lambda unit: _spread(sizes[unit])) == "":
        return readings[""]
    best = _best(possible) or [unit for unit in possible if _has_whole_teeth(sizes[unit], pitch)]
    if "" in best and last in best and _drops_at_the_end(sizes[last]) and _order(sizes[""]) > 0:
        best = [""]
    if best in ([""], [last]):
        return readings[best[0]]
    spelt = ("; ".join(_under(item, unit or "mm") for item in items) for unit in possible)
    raise ambiguous("; ".join(items), *spelt)


def _has_whole_teeth(sizes: list[float], pitch: float) -> bool:
    return all(abs(math.remainder(size, pitch)) <= AS_WRITTEN for size in sizes)


def _spread(sizes: list[float]) -> float:
    return max(sizes) / min(sizes)


def _order(sizes: list[float]) -> int:
    """Return 1 for lengths that rise, 0 for those that fall, and -1 for a jumble."""
    steps = [second - first for first, second in itertools.pairwise(sizes)]
    return 1 if min(steps) >= 0 else 0 if max(steps) <= 0 else -1


def _drops_at_the_end(sizes: list[float]) -> bool:
    """Return whether the last of several rising lengths is far the shortest, as when 200; 220; 116T are all teeth."""
    return len(sizes) > 2 and _order(sizes[:-1]) > 0 and _CLOSER * sizes[-1] <= sizes[0]


def _best(readings: Mapping[Key, list[float]]) -> list[Key]:
    """Return the reading that beats every other, if one does: people list belts that are near one another."""

    def beats(sizes: list[float], others: list[float]) -> bool:
        order = _order(sizes) - _order(others)
        return _spread(others) / _spread(sizes) >= (_NEARER if order > 0 else _CLOSER if order == 0 else _FAR_CLOSER)

    return [
        key
        for key, sizes in readings.items()
        if all(beats(sizes, readings[other]) for other in readings.keys() - {key})
    ]
