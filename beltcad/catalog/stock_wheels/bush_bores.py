"""The bores with which taper bushes are sold."""

from functools import cache
from typing import NamedTuple

from beltcad.catalog import keys
from beltcad.catalog.tables import Source, table

_BORES = "stock/bush-bores.csv"
_AS_WRITTEN = 0.0051  # mm; 5/8 in is often given as 15.88


class BushBore(NamedTuple):
    """A bush bore is one size of bush with one bore, as it is ordered."""

    bore: float  # mm
    inch: bool  # its keyway is for an inch key
    maker: str  # one that lists it
    code: str  # empty where that maker orders by the size and the bore
    shallow: bool  # its keyway is less deep than the standard's


def bores_source() -> Source:
    """Return the source of the lists of bores."""
    return table(_BORES).source


@cache
def bores_of(bush: str, inch: bool = False) -> tuple[BushBore, ...]:
    """Return the metric bores of a bush, or its inch ones, rising."""
    rows = (row for row in table(_BORES).where("bush", bush) if bool(row.text("inch")) == inch)
    return tuple(
        BushBore(row["bore"], inch, row.text("maker"), row.text("code"), bool(row.text("shallow"))) for row in rows
    )


def takes_inch_key(shaft: float, standard: str | None) -> bool:
    """Return whether a shaft in mm has an inch key, under the standard that is named or else under its usual one."""
    return standard == keys.ANSI if standard else keys.is_inch_size(shaft)


def sold_bore(bush: str, shaft: float, standard: str | None = None) -> BushBore | None:
    """Return the bush for a shaft in mm and its key's standard, or None if it is not sold with that bore.

    >>> sold_bore("2517", 42).code, sold_bore("1610", 42).shallow, sold_bore("2517", 43)
    ('2517042', True, None)
    """
    for listed in bores_of(bush, takes_inch_key(shaft, standard)):
        if abs(listed.bore - shaft) <= _AS_WRITTEN:
            return listed
    return None
