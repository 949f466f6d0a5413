"""What a key's value may be: how it is written, what it measures, and its limits or choices."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, NamedTuple

from beltcad.common import limits, values
from beltcad.keys import units as unit_tables
from beltcad.keys.units import Units

Titles = Mapping[str, str]  # each value as it is typed, with its title
Validator = Callable[[str, Any], Any]  # takes a key's name and value, and returns the value as it is stored

# How a value is written; readers/syntaxes.py reads each.
Syntax = Literal[
    "number",
    "range",
    "ratio",
    "center",
    "temperature",
    "numeral",
    "flag",
    "word",
    "word_or_flag",
    "text",
    "names",
    "point",
    "direction",
    "two_points",
    "belt_length",
    "belt_lengths",
    "tolerances",
]
TEXT_SYNTAXES: tuple[Syntax, ...] = ("word", "word_or_flag", "text", "names")


def _as_it_is(name: str, value: object) -> object:
    return value


class ValueType(NamedTuple):
    """A value type says which values a key takes, and how they are written."""

    syntax: Syntax
    validate: Validator = _as_it_is  # the default is for a value whose limits only its part or chain knows
    units: Units = unit_tables.PLAIN
    titles: Callable[[], Titles] = dict  # a function, since a catalogue is read only when it is needed
    closed: bool = False  # the titles are all the choices, and not just suggestions

    def written_as(self, syntax: Syntax) -> "ValueType":
        """Return the same type with another way of writing it."""
        return self._replace(syntax=syntax)

    def chosen_from(self, titles: Titles | Iterable[str]) -> "ValueType":
        """Return the same type with the choices that a form offers."""
        return self._replace(titles=lambda: titled(titles), closed=True)


def titled(choices: Titles | Iterable[str]) -> Titles:
    """Return the choices with their titles; a choice without one is its own title."""
    return choices if isinstance(choices, Mapping) else {name: name for name in choices}


def number(units: Units = unit_tables.PLAIN) -> ValueType:
    """Return the type of a number whose limits depend on the part or chain, which checks them."""
    return ValueType("number", units=units)


def positive(units: Units, most: float = limits.LENGTH) -> ValueType:
    """Return the type of a number above zero."""
    return ValueType("number", lambda name, value: values.positive(name, value, most), units)


def not_negative(units: Units, most: float = limits.LENGTH) -> ValueType:
    """Return the type of a number that may be zero."""
    return ValueType("number", lambda name, value: values.not_negative(name, value, most), units)


def whole(least: int, most: int, units: Units = unit_tables.PLAIN) -> ValueType:
    """Return the type of a whole number."""
    return ValueType("number", lambda name, value: values.whole(name, value, least, most), units)


def one_of(choices: Titles | Iterable[str]) -> ValueType:
    """Return the type of a word from a short list, in any letter case."""
    titles = titled(choices)
    words = tuple(titles)
    return ValueType("word", lambda name, value: values.choice(name, value, words)).chosen_from(titles)


def text(most: int = limits.TITLE_CHARACTERS, suggestions: Callable[[], Titles] = dict) -> ValueType:
    """Return the type of the user's own text, of up to so many characters."""
    return ValueType("text", lambda name, value: values.words(name, value, most), titles=suggestions)


def catalogued(look_up: Callable[[Any], str], titles: Callable[[], Titles], closed: bool = True) -> ValueType:
    """Return the type of a name in a catalogue. `look_up` returns its usual spelling, or refuses it."""
    return ValueType("text", lambda name, value: look_up(value), titles=titles, closed=closed)


FLAG = ValueType("flag", values.flag)
POINT = ValueType("point", values.pair, unit_tables.LENGTH)
