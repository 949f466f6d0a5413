"""Formulas and table look-ups give results that remember how they came about, so that the report can print them."""

import functools
import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, ParamSpec

from beltcad.catalog.tables import Source
from beltcad.common.text import Text, figure, joined, number, tr

Arguments = ParamSpec("Arguments")

GEOMETRY, STATICS = tr("geometry"), tr("statics")

_SYMBOL = re.compile(r"\[[a-z]\]|[A-Za-zα-ωΔ][A-Za-z0-9α-ω_₀-₂]*′?")
_IN_PYTHON = str.maketrans(
    {"₀": "0", "₁": "1", "₂": "2", "α": "alpha", "β": "beta", "δ": "delta_", "Δ": "delta_", "′": "_prime"}
    | {"[": "allowed_", "]": ""}
)
_DEGREES = ("α", "β")
_MAX_EXTRA_DIGITS = 8


@dataclass(frozen=True)
class Step:
    """A step is one line of the calculation. `key` names its value in `Drive.figures`."""

    key: str
    title: Text
    formula: str
    numbers: str  # the formula with the figures put in, or the arguments of a look-up
    value: float
    unit: str  # in English; report.wording has the Russian
    source: Text  # the table or clause

    if not TYPE_CHECKING:  # or every misspelt attribute would pass

        def __getattr__(self, name):
            """Work the fields out when one is first read. A search builds many drives whose steps nobody reads."""
            if name not in self.__dataclass_fields__ or "_result" not in vars(self):
                raise AttributeError(name)
            vars(self).update(_printed(self._result) if name in ("formula", "numbers") else _figures(self._result))
            return vars(self)[name]

    def __reduce__(self) -> tuple[type["Step"], tuple[object, ...]]:
        return Step, (self.key, self.title, self.formula, self.numbers, self.value, self.unit, self.source)


class Quantity(NamedTuple):
    """A quantity is one line of a report, without its numbers. `key` names its value in `Drive.figures`."""

    key: str
    title: Text
    form: str
    unit: str = ""

    def read(self, value: float, source: Source | Text, *words: str, **arguments: float) -> "Result":
        """Return a value that was given, measured or looked up in a table under these words and arguments."""
        result = Result(value)
        result.quantity, result.value, result.source = self, value, source
        result.function, result.unnamed, result.named = None, words, arguments
        return result


class Result(float):
    """A result is a number that remembers the call that gave it."""

    __slots__ = ("function", "named", "quantity", "source", "unnamed", "value")

    quantity: Quantity
    value: float  # a count stays whole here
    source: Source | Text
    function: Callable[..., float] | None
    unnamed: tuple[Any, ...]
    named: Mapping[str, Any]

    def citing(self, source: Source | Text) -> "Result":
        """Set the source, and return this same result.

        It serves a formula whose constants come from a table, or that several methods share.
        """
        self.source = source
        return self

    def renamed(self, key: str, title: Text) -> "Result":
        """Return a copy under another key and title, for a formula that one report prints more than once."""
        result = self.quantity._replace(key=key, title=title).read(self.value, self.source)
        result.function, result.unnamed, result.named = self.function, self.unnamed, self.named
        return result

    def step(self) -> Step:
        """Return the line that the report prints."""
        step = object.__new__(Step)
        step.__dict__["_result"] = self
        return step


def formula(
    title: Text, form: str, *, unit: str = "", source: Text, key: str | None = None
) -> Callable[[Callable[Arguments, float]], Callable[Arguments, Result]]:
    """Give a plain function its printed form. The key is the function's name unless one is given.

    The parameters are the form's symbols, spelt for Python: d₁ is d1, C_α is C_alpha, ΔC is delta_C, F₀′ is F0_prime
    and [p] is allowed_p. α and β are in degrees. A part in braces is printed only if its symbols are passed, and what
    follows ";  " is a remark.

    >>> @formula(Text("Torque"), "M = 9550·P/n", unit="N·m", source=STATICS)
    ... def torque(P: float, n: float) -> float:
    ...     return 9550 * P / n
    >>> torque(3, n=1500), torque(3, n=1500).step().numbers
    (19.1, '9550 · 3 / 1500')
    """

    def decorate(function: Callable[Arguments, float]) -> Callable[Arguments, Result]:
        quantity = Quantity(key or function.__name__, title, form, unit)

        @functools.wraps(function)
        def working(*unnamed: Arguments.args, **named: Arguments.kwargs) -> Result:
            value = function(*unnamed, **named)
            result = Result(value)
            result.quantity, result.value, result.source = quantity, value, source
            result.function, result.unnamed, result.named = function, unnamed, named
            return result

        vars(working)["quantity"] = quantity
        return working

    return decorate


def figure_in(unit: str, value: float) -> str:
    """Return a result as it is printed. An inertia keeps four digits, since that of a small drive is a few millionths.

    >>> figure_in("kg·m²", 1.29947e-6), figure_in("kW", 1.29947)
    ('0.000001299', '1.299')
    """
    if unit == "kg·m²" and 0 < value < 1:
        return number(value, 3 - math.floor(math.log10(value)))
    return figure(value)


def _figures(result: Result) -> dict[str, object]:
    key, title, _, unit = result.quantity
    value = result.value if isinstance(result.value, int) else float(result)
    source = result.source.name if isinstance(result.source, Source) else result.source
    return {"key": key, "title": title, "value": value, "unit": unit, "source": source}


def _printed(result: Result) -> dict[str, object]:
    form, numbers = _worked(result) if result.function else (result.quantity.form, _looked_up(result))
    return {"formula": form, "numbers": numbers}


def _shown(symbol: str, digits: str) -> str:
    return f"{digits}°" if symbol in _DEGREES else digits


def _looked_up(result: Result) -> str:
    symbols = {"alpha": "α", "d1": "d₁", "d2": "d₂"}
    named = ((symbols.get(name, name), figure(value)) for name, value in result.named.items())
    return joined("; ", [*result.unnamed, *(f"{symbol} = {_shown(symbol, digits)}" for symbol, digits in named)])


def _worked(result: Result) -> tuple[str, str]:
    """Return the form, and its right-hand side with the numbers in place."""
    function = result.function
    assert function
    arguments = {**dict(zip(function.__code__.co_varnames, result.unnamed, strict=False)), **result.named}
    form, template = _template(result.quantity.form, frozenset(arguments))
    return form, template.format_map(_enough_digits(function, arguments, result))


@functools.cache
def _template(form: str, given: frozenset[str]) -> tuple[str, str]:
    def if_given(part: re.Match[str]) -> str:
        return part[1] if all(symbol.translate(_IN_PYTHON) in given for symbol in _SYMBOL.findall(part[1])) else ""

    def placeholder(symbol: re.Match[str]) -> str:
        name = symbol[0].translate(_IN_PYTHON)
        return _shown(symbol[0], f"{{{name}}}") if name in given else symbol[0]

    form = re.sub(r"{(.*?)}", if_given, form)
    right_side = re.split(" [=≈] ", form.partition(";  ")[0], maxsplit=1)[1]
    return form, re.sub("[·/]", r" \g<0> ", _SYMBOL.sub(placeholder, right_side))


def _enough_digits(function: Callable[..., float], arguments: Mapping[str, float], result: Result) -> dict[str, str]:
    """Return the arguments, to as many digits as a reader with a calculator needs to get the printed result."""
    unit = result.quantity.unit
    for extra in range(_MAX_EXTRA_DIGITS + 1):
        digits = {name: figure(value, extra) for name, value in arguments.items()}
        rounded = {name: float(text) for name, text in digits.items()}
        try:
            if rounded == arguments or figure_in(unit, function(**rounded)) == figure_in(unit, result):
                break
        except (ArithmeticError, ValueError):  # a tiny divisor may round to nothing
            continue
    return digits
