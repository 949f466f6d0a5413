"""What a title, a footnote or a note of a part list says of units, such as "All sizes in inches"."""

import re
from collections.abc import Iterator

from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted, tr
from beltcad.keys import units
from beltcad.keys.table import PART_ROW
from beltcad.readers import words

SIZES = ""  # in place of a key: every length that has no unit of its own
LENGTH_KEYS = tuple(name for name, key in PART_ROW.keys.items() if key.value.units.worth is units.length)
LONGEST = 300  # characters
_BREAK = r"[;:,=|()\[\]!]|\.\s|\s[-–—]\s"
# A unit of one or two letters is also a word, so it counts only where a clause is no more than it, or ends in "in m".
_SHORT_UNIT = rf'(?:^|(?<=[;:,=(\[])|(?<=\bin )|(?<=\bв ))\s*(?P<short>in|m|м|ft|")\.?\s*(?=$|{_BREAK}|unless\b)'
_UNIT = re.compile(rf"{_SHORT_UNIT}|(?<!\w)(?P<word>{'|'.join(words.UNIT_WORDS)})(?!\w)")


def stated_units(caption: str, plainly: bool = False) -> dict[str, str]:
    """Return the unit for each key that the text speaks of. With `plainly` it must name sizes, or be only a unit.

    >>> stated_units("Feeder parts (all sizes in inches)"), stated_units("Kerf in cm, torque in lb-ft")
    ({'': 'in'}, {'torque': 'lb-ft', 'kerf': 'cm'})
    >>> stated_units("Parts for the 10 inch saw"), stated_units("Chain pitch in inches")
    ({}, {})
    """
    text, found = " ".join(caption[:LONGEST].split()), {}
    for clause, unit in _torque_units(text):
        text, found["torque"] = text.replace(clause, ""), unit
    text, start = text.casefold(), 0
    # A unit after a figure belongs to that, and one in brackets after another is only the same sizes again.
    spoken_for = rf"(?:[\d¼-¾⅐-⅞][ -]?|(?:{'|'.join(words.UNIT_WORDS)}) ?[(\[])$"
    mentions = [each for each in _UNIT.finditer(text) if not re.search(spoken_for, text[: each.start()])]
    for place, mention in enumerate(mentions, 1):
        unit = _symbol(mention["short"] or mention["word"])
        after = text[mention.end() :] if place == len(mentions) else ""
        for key in _subjects(text[start : mention.start()], mention[0].strip(), after, plainly):
            if found.setdefault(key, unit) != unit or (re.search(words.EXCEPTION, after) and _keys(after)):
                unclear = tr(
                    "{caption} does not say which columns have which unit; put each unit in its heading",
                    caption=quoted(caption),
                )
                raise BeltcadError(unclear)
        start = mention.end()
    return found


def may_matter(caption: str) -> bool:
    """Return whether a text that states no unit still speaks of units, or of something that a column could give."""
    text = caption[:LONGEST].casefold()
    mentioned = (_symbol(each["word"]) for each in _UNIT.finditer(text) if each["word"])
    of_options = _keys(text) or re.search(f"{words.PART_OPTIONS}|{words.TORQUE}", text)
    return bool(of_options) or any(unit != "mm" for unit in mentioned)


def _symbol(unit: str) -> str:
    return next((symbol for word, symbol in words.UNIT_WORDS.items() if re.fullmatch(word, unit)), unit)


def _torque_units(text: str) -> Iterator[tuple[str, str]]:
    """Yield each clause that gives the unit of torque, with that unit."""
    clauses = [clause.strip() for clause in re.split(rf"{_BREAK}| and | и ", text)]
    of_units = re.search(f"(?i){words.TORQUE}|{words.ANY_SIZE}", text)
    for clause in clauses if of_units else ():
        terms = clause.split()
        for unit in (" ".join(terms[-count:]) for count in (1, 2)):
            named = unit == clause or re.search(f"(?i){words.TORQUE}", clause)
            if named and not re.search(r"\d", clause) and units.torque(units.tidy_unit(unit)):
                yield clause, unit
                break


def _keys(text: str) -> list[str]:
    keys = []
    for pattern, meant in words.SIZE_WORDS.items():
        text, count = re.subn(rf"(?<!\w)(?:{pattern})(?!\w)", "", text)
        keys += meant.split() * bool(count)
    return keys


def _subjects(before: str, unit: str, after: str, plainly: bool) -> list[str]:
    """Return the keys that a unit is said of, from the words on either side of it."""
    following = re.split(_BREAK, after)[0].strip()
    goes_on = bool(following) and not re.match(rf"{words.EXCEPTION}|only\b", following)
    if goes_on and re.fullmatch(words.UNIT_ADJECTIVE, unit):
        # Inch sprockets, and even inch bores, may well be listed in millimetres.
        return [SIZES] * bool(re.match(words.ANY_SIZE, following) and not plainly)
    # In "Bore (inches)" the subject stands in the clause before.
    near = next((each for each in reversed(re.split(_BREAK, before)) if re.sub(r"\b(?:in|в)\b|\W", "", each)), "")
    if re.search(words.NEGATION, near) or (goes_on and plainly):
        return []
    if keys := _keys(near):
        return keys
    if re.search(words.OTHER_SIZES, near):
        return []
    if re.search(words.ANY_SIZE, near):
        return [SIZES]
    # With no word of sizes, it must stand apart, as in "Sprockets (inches)" and not in "Flow meters".
    stands_apart = not goes_on and re.search(rf"(?:^|{_BREAK}|\bin|\bв)\s*$", before)
    is_doubtful = unit in ("m", "м") or re.fullmatch(words.SYSTEM, unit)
    return [SIZES] * bool(stands_apart and not (near and plainly) and not (is_doubtful and (near or plainly)))
