"""Finds stock wheels by their size or their code, in the shipped catalogues and in a supplier's list."""

import heapq
import math
import re
from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any, SupportsIndex

from beltcad.catalog import workshop
from beltcad.catalog.names import latin, tidy
from beltcad.catalog.stock_wheels.wheel import (
    HUB_NEAR_CHAIN,
    MISPRINT,
    OVERSIZE,
    TO_ORDER,
    StockWheel,
    size_in,
    stock_wheel,
    width_in,
)
from beltcad.catalog.tables import Row, table

# The tables by the families that they hold, so that a search reads only those it needs. The fullest comes first.
_TABLES = {
    "SP[ZABC]": ("v-pulleys-sati", "v-pulleys-optibelt"),
    r"X?L|X?H|(HTD|PC)\d+M|A?T[\d.]+": ("timing-pulleys-sati", "timing-pulleys-optibelt", "timing-pulleys-bando"),
    r"\d\dB|ANSI \d+": ("sprockets-sati", "sprockets-renold"),
}


def _rows(names: Iterable[str]) -> list[Row]:
    return [row for name in names for row in table(f"stock/{name}.csv").rows]


def _is_offered(row: Row) -> bool:
    """Return whether a search may choose a row's wheel. The others are had only by their codes."""
    flags, bush = row.text("flag"), row.text("bush")
    return not (flags and (MISPRINT in flags or OVERSIZE in flags)) and (not bush or bush in workshop.bush_names())


@cache
def _by_size(family: str) -> dict[float, list[Row]]:
    found: dict[float, list[Row]] = {}
    for name in next((names for pattern, names in _TABLES.items() if re.fullmatch(pattern, family)), ()):
        for row in filter(_is_offered, table(f"stock/{name}.csv").where("family", family)):
            found.setdefault(size_in(row), []).append(row)
    return found


def _preference(width: float, flags: Container[str], bush: str | None) -> tuple[float, ...]:
    """A wheel for a bush goes on its shaft as it comes, while one with a pilot bore must be machined first."""
    return width, TO_ORDER in flags, HUB_NEAR_CHAIN in flags, not bush


def _own_preference(wheel: StockWheel) -> tuple[float, ...]:
    return _preference(wheel.width, wheel.flags, wheel.bush)


@lru_cache(maxsize=4096)
def _ranked(family: str, size: float) -> list[tuple[float, Row]]:
    """Return the rows of one size with their widths. Most searches take the first, so no wheel is made of them yet."""
    rows = [(width_in(row), row) for row in _by_size(family).get(size, ())]
    return sorted(rows, key=lambda each: _preference(each[0], each[1].text("flag"), each[1].text("bush")))


_wheel_of = cache(stock_wheel)


def spelt(code: str) -> str:
    """Return the one spelling of a code, whatever its letter case, alphabet and spaces.

    >>> spelt("вт 02003"), spelt("16T2,5/12-2")
    ('BT02003', '16T2.5/12-2')
    """
    return latin(tidy(code)).replace(" ", "")


@cache
def _by_code() -> dict[str, Row]:
    rows = _rows(name for names in _TABLES.values() for name in names)
    codes = ((row.text(column), row) for column in ("other_code", "code") for row in rows)
    return {code.upper().replace(" ", "").replace(",", "."): row for code, row in codes if code}


class WheelCatalogue:
    """A wheel catalogue holds the wheels of a supplier's list, if there is one, and then those that beltcad ships."""

    def __init__(self, own: Sequence[StockWheel] = (), file: Path | None = None) -> None:
        self.own, self.file = tuple(own), file
        self._sizes: dict[str, tuple[float, ...]] = {}

    def __repr__(self) -> str:
        return f"<WheelCatalogue{f' with {self.file}' if self.file else ''}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, WheelCatalogue) and (self.file, self.own) == (other.file, other.own)

    def __hash__(self) -> int:
        return hash(self.file)

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        """Leave out what has been looked up, which another process can look up again."""
        return "SHIPPED" if self is SHIPPED else (WheelCatalogue, (self.own, self.file))

    @cached_property
    def _own_by_size(self) -> dict[tuple[str, float], list[StockWheel]]:
        found: dict[tuple[str, float], list[StockWheel]] = {}
        for wheel in self.own:
            found.setdefault((wheel.family, wheel.size), []).append(wheel)
        return found

    def families(self) -> list[str]:
        """Return every family that has a wheel."""
        shipped = (row.text("family") for row in _by_code().values())
        return list(dict.fromkeys([*(wheel.family for wheel in self.own), *shipped]))

    def sizes(self, family: str) -> tuple[float, ...]:
        """Return the teeth or the diameters of a family's wheels, rising."""
        if family not in self._sizes:
            own = (size for listed, size in self._own_by_size if listed == family)
            self._sizes[family] = tuple(sorted({*own, *_by_size(family)}))
        return self._sizes[family]

    def sizes_with_a_hub(self, family: str) -> tuple[float, ...]:
        """Return the sizes of a family's wheels, without those that are sold only as plate wheels."""
        if (key := f"{family} with a hub") not in self._sizes:
            own = (wheel.size for wheel in self.own if wheel.family == family and wheel.body != "plain")
            rows = _by_size(family).items()
            shipped = (size for size, alike in rows if any(row.text("body") != "plain" for row in alike))
            self._sizes[key] = tuple(sorted({*own, *shipped}))
        return self._sizes[key]

    def wheels(self, family: str, size: float, narrowest: float = 0, widest: float = math.inf) -> Iterator[StockWheel]:
        """Yield the wheels of one size within some widths, the narrowest first.

        Of those that are as wide, the supplier's come first, and then the best to order.
        """
        shipped = (_wheel_of(row) for width, row in _ranked(family, size) if narrowest <= width <= widest)
        if not (own := self._own_by_size.get((family, size))):
            return shipped
        listed = sorted((each for each in own if narrowest <= each.width <= widest), key=_own_preference)
        return heapq.merge(listed, shipped, key=lambda wheel: wheel.width)

    def coded(self, code: str) -> StockWheel | None:
        """Return the wheel that has a code, with or without its maker's name in front; None if there is none."""
        whole, (maker, _, rest) = spelt(code), code.strip().partition(" ")
        if found := self._with_code(whole):
            return found
        found = self._with_code(spelt(rest)) if rest else None
        return found if found and spelt(found.maker) == spelt(maker) else None

    @cached_property
    def _own_by_code(self) -> dict[str, StockWheel]:
        return {spelt(name): wheel for wheel in self.own for name in (wheel.name, wheel.code)}

    def _with_code(self, code: str) -> StockWheel | None:
        if own := self._own_by_code.get(code):
            return own
        row = _by_code().get(code)
        return _wheel_of(row) if row else None


SHIPPED = WheelCatalogue()
