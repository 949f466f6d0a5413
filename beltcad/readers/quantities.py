"""Numbers as people write them: with units, decimal commas, spaces and fractions."""

import re
import unicodedata
from collections.abc import Mapping

from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted


def _units(**groups: tuple[float, str]) -> dict[str, float]:
    return {name: factor for factor, names in groups.values() for name in names.split()}


LENGTH = _units(
    mm=(1, "mm мм"),
    cm=(10, "cm см"),
    m=(1000, "m м"),
    ft=(304.8, "ft"),
    inch=(25.4, 'in inch inches " ′′ дюйм дюйма дюймов'),
)
POWER = _units(kw=(1, "kw квт"), w=(0.001, "w вт"), hp=(0.745699872, "hp"), ps=(0.73549875, "ps cv лс"))
TORQUE = _units(
    nm=(1, "nm нм"),
    knm=(1000, "knm кнм"),
    kgf=(9.80665, "kgfm кгсм"),
    ft=(1.355817948, "lbfft lbft ftlb"),
    inch=(0.112984829, "lbfin inlb"),
)
SPEED = _units(rpm=(1, "rpm r/min 1/min min-1 об/мин мин-1"), rps=(60, "rps об/с"))
HOURS = _units(h=(1, "h hr hrs hour hours h/day ч час часа часов ч/сут"))
PERCENT = {"%": 1.0}
DEGREES = _units(deg=(1, "° deg град"))
PLAIN: dict[str, float] = {}

_QUANTITY = re.compile(r"([+-]?(?:\d+ )?\d+/\d+|[+-]?[\d.,]*\d(?:[ ']\d{3}(?:[.,]\d+)?)*(?:e[+-]?\d+)?)[.,]?\s*(.*)")
_TRUE, _FALSE = "true yes y on 1 да истина +", "false no n off 0 нет ложь -"


def unit_key(unit: str) -> str:
    return re.sub(r"[\s·⋅*.^]", "", unicodedata.normalize("NFKC", unit).casefold().replace("−", "-"))


def quantity(value: object, units: Mapping[str, float]) -> object:
    """In the first of the units. What is not text is passed on, to be checked with the numbers.

    >>> quantity("7,5 кВт", POWER), quantity("1 1/4 in", LENGTH), quantity("1 450 rpm", SPEED)
    (7.5, 31.75, 1450.0)
    """
    if not isinstance(value, str):
        return value
    spaced = re.sub(r"(\d)([¼-¾⅐-⅞])", r"\1 \2", value[:100])
    text = " ".join(unicodedata.normalize("NFKC", spaced).casefold().replace("−", "-").replace("⁄", "/").split())
    found = _QUANTITY.fullmatch(text.lstrip("ø⌀ "))
    if found is None or len(value) > 100:
        raise BeltcadError(f"{quoted(value)} is not a number", f"{quoted(value)} не является числом")
    digits, unit = found[1], unit_key(found[2])
    if unit and unit not in units:
        known = ", ".join(units) or "none"
        raise BeltcadError(
            f"{quoted(value)} has an unknown unit; the units here are: {known}",
            f"в {quoted(value)} неизвестная единица; допустимы: {known.replace('none', 'нет')}",
        )
    # With a Russian unit the comma can only be decimal.
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", digits) and unit.isascii():
        both = digits.replace(",", "."), digits.replace(",", "")
        raise BeltcadError(
            f"{quoted(value)} is ambiguous: write {both[0]} or {both[1]}",
            f"{quoted(value)} неоднозначно: напишите {both[0]} или {both[1]}",
        )
    try:
        return round(_number(digits) * units.get(unit, 1), 9)
    except (ValueError, ZeroDivisionError):
        raise BeltcadError(f"{quoted(value)} is not a number", f"{quoted(value)} не является числом") from None


def _number(digits: str) -> float:
    if "/" in digits:
        whole, _, fraction = digits.lstrip("+-").rpartition(" ")
        top, bottom = fraction.split("/")
        return (float(whole or 0) + float(top) / float(bottom)) * (-1 if digits[0] == "-" else 1)
    bare = re.sub("[ ']", "", digits)
    if grouped := re.fullmatch(r"[+-]?\d{1,3}(?:([.,])\d{3})+(?!\1)[.,]\d+", bare):
        bare = bare.replace(grouped[1], "")
    return float(bare.replace(",", "."))


def yes_or_no(value: object) -> object:
    word = str(value).strip().casefold()
    return True if word in _TRUE.split() else False if word in _FALSE.split() else value


def two(value: object) -> object:
    """Two lengths, from a list or from text such as "630..640" or "100; 50"."""
    if isinstance(value, str):
        value = re.split(r"\s*(?:;|\.\.+|…|:|, |(?<=[\d\s])[-–](?=\s*\d))\s*", value.strip("[]() "))
    return [quantity(item, LENGTH) for item in value] if isinstance(value, list | tuple) else value
