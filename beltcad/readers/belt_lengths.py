"""The lengths of belts: one, or a list such as 375; 400; 85T."""

import itertools
import math
import re
from collections.abc import Callable, Sequence

from beltcad.common import limits
from beltcad.common.errors import BeltcadError, ambiguous
from beltcad.common.measures import HUNDREDTH
from beltcad.common.text import tr
from beltcad.readers import units
from beltcad.readers.quantities import measured, unit_of
from beltcad.readers.ranges import opened
from beltcad.sizing.lengths import AS_WRITTEN

Length = float | str  # millimetres, or a count of teeth or links as "116T"

SHORTEST, _LONGEST = 30, 50_000  # mm; no belt is made beyond these
_FEWEST_TEETH = 10
_LONGEST_LIST = 20 * limits.LENGTHS  # characters
_TEETH = "T"
_COUNTED = re.compile(r"(\d{1,6}) ?(?:t|т|z|teeth|l|links?|зуб\w*|зв\w*)\.?|z ?=? ?(\d{1,6})", re.IGNORECASE)
_APART = r"(?i)\s*[;|]\s*|,? (?:and|or|и|или) |\s*,\s+|(?<!\d),|,(?!\d)"
_JOINT = r"(,|(?<![\d.][-/])(?<!\bz)(?<!z=)(?<!z =) (?=\.?\d|z ?=? ?\d+\b(?! ?z))(?!\d+ ?/))"
_CLOSER, _FAR_CLOSER = 1.5, 3  # the spread of one reading of a list over that of another


def length(value: object) -> Length:
    counted = _COUNTED.fullmatch(value.strip()) if isinstance(value, str) else None
    return f"{counted[1] or counted[2]}{_TEETH}" if counted else measured(units.LONG_LENGTH, value)


def lengths(value: object) -> list[Length]:
    """Reads a list, or text with separators. Text whose bare numbers may be teeth is kept for `in_millimetres`.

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
    """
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
    """Splits the text at its separators. A comma or a space between digits may also stand inside one number."""
    text, unit = opened(re.sub(r"\s*\n\s*", ", ", written.strip()), _LONGEST_LIST)
    pieces = [re.split(f"(?i){_JOINT}", piece) for piece in re.split(_APART, text.strip("[] ")) if piece.strip()]
    likely = unit or (_unit(pieces[-1][-1]) if pieces else "")
    return [_under(item, unit) for piece in pieces for item in _parted(piece, likely, ";" in text)]


def _parted(piece: list[str], unit: str, semicolons: bool) -> list[str]:
    """`piece` has figures, with the comma or space between each two."""
    items = [piece[0]]
    for joint, after in zip(piece[1::2], piece[2::2], strict=True):
        if joint == " ":
            inside = _is_thousands(items[-1], after, unit)
        else:
            inside = semicolons or _is_inside(items[-1], after, unit, piece.count(",") > 1)
        items[-1:] = [items[-1] + joint + after] if inside else [items[-1], after]
    return items


def _worth(item: str, unit: str) -> float | None:
    """Returns the millimetres in the item's unit, or else in the list's; None for teeth."""
    return units.length(units.tidy_unit(_unit(item) or unit or "mm"))


def _is_thousands(before: str, after: str, unit: str) -> bool:
    """Whether a space stands inside one number, as in 1 250: no belt is so short that it can be two."""
    if not (re.fullmatch(r"\d\d?", before) and re.match(r"\d{3}(?!\d)", after)):
        return False
    return _is_too_short(int(before), _worth(after, unit))


def _is_too_short(amount: int, worth: float | None) -> bool:
    return amount * worth < SHORTEST if worth else amount < _FEWEST_TEETH


def _is_inside(before: str, after: str, unit: str, among_commas: bool) -> bool:
    """Whether a comma stands inside one number, as in 177,5 or 1,250, and not between two, as in 200,220."""
    head, tail = re.fullmatch(r"(?:\d+ )?\d+", before), re.match(r"(\d{1,3})(?![\d/])(\.\d| ?-? ?\d+/)?", after)
    if not (head and tail):
        return False
    whole, worth = int(before.replace(" ", "")), _worth(after, unit)
    if len(tail[1]) == 3:
        return _is_too_short(whole, worth) or int(tail[1]) * (worth or 1) > _LONGEST
    if tail[2] or not worth:
        return False
    least, most = sorted((whole * worth, int(tail[1]) * worth))
    if len(tail[1]) == 1:
        one, two = True, among_commas and least >= SHORTEST and most <= 2 * least
    else:
        one = not among_commas and _is_made(float(f"{whole}.{tail[1]}"), worth)
        two = least >= SHORTEST and most <= 8 * least and not tail[1].startswith("0")
    if one and two:
        raise ambiguous(f"{before},{after}", f"{before}.{after}", f"{before}; {after}")
    return one or least < SHORTEST


def _is_made(amount: float, worth: float) -> bool:
    """Whether a belt is so long: they go by half millimetres or hundredths of an inch, listed in twentieths."""
    steps = (5 * HUNDREDTH,) if worth % 1 else (0.5, HUNDREDTH)
    return any(abs(math.remainder(amount * worth, step)) < 0.006 for step in steps)


def _readings(items: list[str]) -> dict[str, list[Length]]:
    """Returns the list once for each unit that its bare numbers may have: millimetres, and any that it states."""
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
    """Of the readings that can be lists of belts, takes the only one, or the one that is plainly the likeliest."""
    readings, last = _readings(items), _unit(items[-1])
    sizes = {unit: _sizes(reading, pitch) for unit, reading in readings.items()}
    possible = [unit for unit in readings if all(SHORTEST <= size <= _LONGEST for size in sizes[unit])]
    if len(possible) < 2:
        return readings[next(iter([*possible, *readings]))]
    best = [unit for unit in possible if all(_beats(sizes[unit], sizes[other]) for other in possible if other != unit)]
    # A unit reaches back over a list. That it reaches forward is never more than a guess.
    if not last and "" in possible and all(_spread(sizes[""]) <= _spread(sizes[unit]) for unit in possible):
        best = [""]
    best = best or [unit for unit in possible if _has_whole_teeth(sizes[unit], pitch)]
    if best in ([""], [last]):
        return readings[best[0]]
    spelt = ("; ".join(_under(item, unit or "mm") for item in items) for unit in possible)
    raise ambiguous("; ".join(items), *spelt)


def _has_whole_teeth(sizes: list[float], pitch: float) -> bool:
    return all(abs(math.remainder(size, pitch)) <= AS_WRITTEN for size in sizes)


def _spread(sizes: list[float]) -> float:
    return max(sizes) / min(sizes)


def _order(sizes: list[float]) -> int:
    """Returns 1 for lengths that rise, 0 for those that fall, and -1 for a jumble."""
    steps = [second - first for first, second in itertools.pairwise(sizes)]
    return 1 if min(steps) >= 0 else 0 if max(steps) <= 0 else -1


def _beats(sizes: list[float], others: list[float]) -> bool:
    """People list belts that are near one another, and in order."""
    closer, order = _spread(others) / _spread(sizes), _order(sizes) - _order(others)
    if order == 2:
        return closer > 1 / _FAR_CLOSER
    return closer >= (_CLOSER if order >= 0 else _FAR_CLOSER)
