"""Turns a value of the draft into the text of its field, and back.

A figure without a unit is metric in the draft, as in a file. So where a field is labelled in inches, what is typed
there is stored with that unit, and a metric figure is shown with its own.
"""

import contextlib
import re
from typing import Any

from beltcad.app.forms.fields import Field
from beltcad.catalog import groups, machines
from beltcad.common.amounts import AMOUNTS, Amount, Length
from beltcad.common.catalogues import ENGLISH
from beltcad.common.errors import BeltcadError
from beltcad.common.text import decimal_mark, localized, number, shows_inches, tr_context, translated
from beltcad.keys import units
from beltcad.keys.table import KeySection
from beltcad.readers import slips
from beltcad.readers.quantities import plain_digits, unit_of
from beltcad.readers.schema import read_section

INCH_LABEL = tr_context("after a label", "in")  # Russian has another form after a figure
_RANGES = ("center", "range", "ratio")  # syntaxes
_NAMED = {"machine": machines.MACHINES, "prime_mover": machines.MOVERS}
_AFTER_A_FIGURE = re.compile(r"(?<=\d)(?=\s*(?:[;)\]±]|,\s|$))")
_INCH_DECIMALS = 4
_SAME = 1e-8  # of the figures that a value has in either unit, as a share


def _syntax(field: Field) -> str:
    return field.declared.value.syntax if field.declared else ""


def _amount(field: Field, lang: str) -> type[Amount] | None:
    """Return what a field measures, if it is labelled in an inch unit."""
    if not (shows_inches(lang) and field.declared) or _syntax(field) == "direction":
        return None
    return AMOUNTS.get(field.declared.value.units.own_unit)


def label_of(field: Field, label: str, lang: str) -> str:
    """Return a field's label with the unit in which its figures are typed."""
    said, kind = translated(label, lang), _amount(field, lang)
    if kind and said.endswith(metric := f", {translated(kind.metric_unit, lang)}"):
        return f"{said.removesuffix(metric)}, {translated(INCH_LABEL if kind is Length else kind.inch_unit, lang)}"
    return said


def title_of(field: Field, lang: str) -> str:
    """Return a field's label as a sentence names it, without its unit. A speed's label would not do without that."""
    kind = field.declared and field.declared.value.units
    has_unit = kind and kind is not units.SPEED and field.label.endswith(f", {kind.own_unit}")
    labels = (translated(label, lang) for label in field.parts or [field.label])
    return ", ".join(label.rpartition(", ")[0] if has_unit else label for label in labels)


def _is_bare(field: Field, text: str) -> bool | None:
    """Return whether a text holds a figure without a unit, or None if it cannot be read."""
    assert field.declared
    if field.kind == "pair":
        return None if (unit := unit_of(text)) is None else not unit
    try:
        read = read_section(KeySection("", {field.key: field.declared}), {field.key: text})[field.key]
    except BeltcadError:
        return None
    beside_teeth = isinstance(read, list) and any(
        isinstance(each, str) and re.search(r"\d(;|$)", each) for each in read
    )
    return beside_teeth or any(not figure.value.unit for figure in slips.figures(read))


def _with_unit(field: Field, text: str, unit: str) -> str:
    """Return a text with a unit for each figure that has none, if it can be read so."""
    ways = text, f"{text.rstrip()} {unit}", _AFTER_A_FIGURE.sub(f" {unit}", text)
    return next((way for way in ways if _is_bare(field, way) is False), text)


def stored_text(field: Field, text: str, lang: str) -> str:
    """Return what is stored for a text that was typed."""
    kind = _amount(field, lang)
    return _with_unit(field, text, str(kind.inch_unit)) if kind else text


def stays_metric(field: Field, value: object, lang: str) -> bool:
    """Return whether a field is labelled in inches, but its text is read in millimetres, as 28H7 is."""
    return bool(_amount(field, lang) and isinstance(value, str) and _is_bare(field, value))


def _digits(field: Field, value: float, lang: str) -> str:
    """Return a figure that reads again as itself: with three decimals, a comma could stand for thousands."""
    digits = plain_digits(value, field.declared.value.units) if field.declared else number(value, 9)
    if (mark := decimal_mark(lang)) != "." and re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", digits):
        digits += "0"
    return digits.replace(".", mark)


def _figure(field: Field, value: float, lang: str, found: bool) -> str:
    kind = _amount(field, lang)
    if found:
        return localized(number(kind(value).in_inch_units, 3) if kind else number(value), lang)
    if kind is None:
        return _digits(field, value, lang)
    exact = kind(value).in_inch_units
    if abs((inches := round(exact, _INCH_DECIMALS)) - exact) <= _SAME * abs(exact):
        return _digits(field, inches, lang)
    return f"{_digits(field, value, lang)} {translated(kind.metric_unit, lang)}"


def _typed_text(field: Field, text: str, lang: str) -> str:
    if (kind := _amount(field, lang)) is None:
        return text
    if stored_text(field, bare := text.removesuffix(f" {kind.inch_unit}"), lang) == text:
        return bare
    return _with_unit(field, text, translated(kind.metric_unit, lang))


def _word(field: Field, word: str, lang: str) -> str:
    """A file may use any name of a machine, and the English name of a group of belts."""
    if field.key in _NAMED:
        with contextlib.suppress(BeltcadError):
            return str(machines.find(_NAMED[field.key], word).title)
    if field.key == "type" and lang != ENGLISH:
        return next((translated(each.title, lang) for each in groups.GROUPS if word in (each.word, each.title)), word)
    return _typed_text(field, word, lang)


def text_of(field: Field, value: Any, lang: str, found: bool = False, inner: bool = False) -> str:
    """Return what a user would type to get a value. One that was `found` is rounded."""
    if isinstance(value, list | tuple):
        texts = [text_of(field, each, lang, found, inner=True) for each in value]
        if _syntax(field) == "two_points" and not inner:
            return " ".join(f"({text})" for text in texts)
        return (".." if _syntax(field) in _RANGES else "; ").join(texts)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return _figure(field, value, lang, found)
    return "" if value is None else _word(field, str(value), lang)


def shown_value(field: Field, value: Any, lang: str) -> str:
    """Return a value for a list or a notice: a choice by its title, and a figure as it stands in its field."""
    text = text_of(field, value, lang)
    return translated(field.titles().get(text, text), lang) if field.kind in ("flag", "choice") else text


def is_named(field: Field) -> bool:
    """Return whether a field's choices are names, which are listed in alphabetical order."""
    return field.key in _NAMED
