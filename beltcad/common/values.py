"""Checks on the numbers and words that callers pass in."""

import difflib
import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from numbers import Real
from typing import Any, cast

from beltcad.common import limits
from beltcad.common.amounts import AMOUNTS
from beltcad.common.errors import BeltcadError, WrongType
from beltcad.common.text import Text, by_units, printable, quoted, tr

_SMALLEST = 1e-6


def _refusal(name: str, message: Text) -> BeltcadError:
    return BeltcadError(message).about(name)


def _wrong_type(name: str, message: Text) -> WrongType:
    return WrongType(message).about(name)


def plain(value: Any) -> Any:
    """Return numpy's numbers and arrays, and other libraries' numbers, as Python's own; also in lists and mappings."""
    if value is None or type(value) in (float, int, str, bool):
        return value
    if isinstance(value, Mapping):
        return {plain(name): plain(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, Real | Decimal) and not hasattr(value, "__index__"):
        # By way of its digits, or a 32-bit 6.35 would become 6.3499999.
        try:
            return float(str(value)) if hasattr(value, "dtype") else float(value)
        except (ValueError, OverflowError):
            return math.nan
    if hasattr(value, "tolist") and not isinstance(value, type):
        return plain(list(value)) if getattr(value, "ndim", 0) else value.tolist()
    return value


def _like(given: object, amount: float, digits: str) -> str:
    """Return the digits of an amount; or among inches the amount with its unit, if the given value knows its own."""
    kind = AMOUNTS.get(getattr(given, "own_unit", ""))
    return by_units(digits, kind(amount).worded()) if kind else digits


def finite(name: str, value: Any, most: float = limits.LENGTH) -> float:
    """Return a number that is no further from zero than `most`, or refuse the value."""
    if type(value) is float and -most <= value <= most:  # the search builds thousands of wheels
        return value
    given, value = value, plain(value)
    if isinstance(value, bool) or not isinstance(value, Real):
        raise _wrong_type(name, tr("{name} must be a number, not {value}", name=name, value=quoted(value)))
    if not isinstance(value, int) and not math.isfinite(value):
        raise _refusal(name, tr("{name} must be a finite number, not {value}", name=name, value=value))
    if abs(cast(float, value)) > most:
        shown = _like(given, cast(float, value), quoted(value).removesuffix(".0"))
        limit = _like(given, most, f"{most:.10g}")
        raise _refusal(name, tr("{name} is {value}; the limit is {most}", name=name, value=shown, most=limit))
    return float(value)


def positive(name: str, value: object, most: float = limits.LENGTH) -> float:
    """Return a number above zero, or refuse the value."""
    amount = finite(name, value, most)
    if amount < _SMALLEST:
        shown = _like(value, amount, f"{amount:g}")
        raise _refusal(name, tr("{name} must be greater than zero, not {amount}", name=name, amount=shown))
    return amount


def not_negative(name: str, value: object, most: float = limits.LENGTH) -> float:
    """Return a number that is zero or more, or refuse the value."""
    amount = finite(name, value, most)
    if amount < 0:
        shown = _like(value, amount, f"{amount:g}")
        raise _refusal(name, tr("{name} cannot be negative: {amount}", name=name, amount=shown))
    return amount


def whole(name: str, value: object, least: int, most: int) -> int:
    """Return a whole number from `least` to `most`, or refuse the value."""
    amount = finite(name, value, most)
    if amount != int(amount) or amount < least:
        raise _refusal(
            name,
            tr(
                "{name} must be a whole number from {least} to {most}, not {amount:g}",
                name=name,
                least=least,
                most=most,
                amount=amount,
            ),
        )
    return int(amount)


def flag(name: str, value: object) -> bool:
    """Return true or false, or refuse the value."""
    value = plain(value)
    if not isinstance(value, bool):
        raise _wrong_type(name, tr("{name} must be true or false, not {value}", name=name, value=quoted(value)))
    return value


def pair(name: str, value: object) -> tuple[float, float]:
    """Return two numbers, or refuse the value."""
    value = plain(value)
    if isinstance(value, str | bytes) or not isinstance(value, Sequence) or len(value) != 2:
        raise _wrong_type(
            name, tr("{name} must be two numbers, such as [100, 50], not {value}", name=name, value=quoted(value))
        )
    return finite(name, value[0]), finite(name, value[1])


def words(name: str, value: object, most: int) -> str:
    """Return a user's text of up to `most` characters. A number or a date may stand for one."""
    value = plain(value)
    if isinstance(value, Iterable) and not isinstance(value, str):
        raise _wrong_type(name, tr("{name} must be text, not {value}", name=name, value=quoted(value)))
    written = printable(quoted(value) if isinstance(value, int) else str(value))
    if len(written) > most:
        raise _refusal(
            name, tr("{name} has {count} characters; the limit is {most}", name=name, count=len(written), most=most)
        )
    return written


def mapping(name: str, value: object) -> dict[str, Any]:
    """Return a dict of names and plain values, or refuse the value."""
    if not isinstance(value, Mapping) or not all(isinstance(key, str) for key in value):
        raise _wrong_type(
            name, tr("{name} must be a dict of names and values, not {value}", name=name, value=quoted(value))
        )
    return dict(plain(value))


def choice(name: str, value: object, options: Iterable[str]) -> str:
    """Return the option that `value` spells, in any letter case."""
    if type(value) is str and isinstance(options, tuple) and value in options:
        return value
    known = {option.casefold(): option for option in options}
    if isinstance(value, str) and value.strip().casefold() in known:
        return known[value.strip().casefold()]
    listed = ", ".join(known.values())
    raise _refusal(
        name, tr("{name} must be one of {listed}, not {value}", name=name, listed=listed, value=quoted(value))
    )


def suggestion(word: str, known: Iterable[str]) -> Text:
    """Return '; did you mean ...?' with the nearest known word, or an empty text."""
    spelled = {option.casefold(): option for option in known}
    nearest = difflib.get_close_matches(word[:100].casefold(), spelled, n=1, cutoff=0.6)
    if not nearest:
        return Text("")
    return tr("; did you mean {nearest}?", nearest=repr(spelled[nearest[0]]))


def require_keys(given: Mapping[str, object], known: tuple[str, ...]) -> None:
    """Refuse the first name that is not known."""
    for name in given:
        if name not in known:
            hint = suggestion(name, known)
            raise _wrong_type(name, tr("unknown key {name}{hint}", name=quoted(name), hint=hint))


def settle(record: object, **fields: object) -> None:
    """Store checked values in a frozen dataclass, from its `__post_init__`."""
    for name, value in fields.items():
        object.__setattr__(record, name, value)


def settle_positives(record: object, **most: float) -> None:
    """Check and store those of these fields that are given, each with its limit."""
    for name, limit in most.items():
        if getattr(record, name) is not None:
            settle(record, **{name: positive(name, getattr(record, name), limit)})
