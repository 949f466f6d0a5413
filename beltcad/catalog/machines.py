"""Driven machines and prime movers by name, with the class that each method gives them."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from beltcad.catalog.names import tidy
from beltcad.catalog.tables import Row, Source, table
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, quoted, tr
from beltcad.common.values import suggestion, words

MACHINES, MOVERS = "machines", "movers"  # as `beltcad list` calls them


@dataclass(frozen=True)
class Named:
    """A driven machine or a prime mover, with its row in the list."""

    title: Text
    row: Row

    def class_in(self, column: str) -> str:
        """Return its class in one method's column."""
        return self.row.text(column).rstrip("*")

    def source_in(self, column: str) -> Source:
        """Return the source of that class, which counts as fitted where the cell is starred."""
        return self.row.source.as_("fitted") if "*" in self.row.text(column) else self.row.source


@lru_cache(maxsize=64)
def _spelt(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", tidy(name).casefold().replace("ё", "е")))


@cache
def listed(what: str) -> tuple[Named, ...]:
    """Return all the machines, or all the prime movers."""
    rows = table(f"duty/{what}.csv").rows
    return tuple(Named(Text(row.text("name").split("|")[0], ru=row.text("ru").split("|")[0]), row) for row in rows)


@cache
def _by_spelling(what: str) -> dict[str, Named]:
    return {
        _spelt(name): entry
        for entry in listed(what)
        for column in ("name", "ru")
        for name in entry.row.text(column).split("|")
    }


def find(what: str, name: str) -> Named:
    """Return the machine or prime mover that has a name, in either language, singular or plural.

    >>> find(MACHINES, "Центробежный насос").title, find(MOVERS, "Induction_DOL").title
    ('centrifugal pump', 'induction dol')
    """
    key = "machine" if what == MACHINES else "prime_mover"
    spelt, known = _spelt(words(key, name, limits.NAME_CHARACTERS)), _by_spelling(what)
    singulars = (spelt, spelt.removesuffix("s"), spelt.removesuffix("es"))
    if listed_as := next((each for each in singulars if each in known), None):
        return known[listed_as]
    # A pump may be steady or may knock, so words that several kinds share are not taken for any of them.
    asked = [set(each.split()) for each in singulars if each]
    kinds = {
        entry.title: other
        for other, entry in reversed(known.items())
        if any(each <= set(other.split()) for each in asked)
    }
    hint = tr("; say which: {kinds}", kinds=", ".join(sorted(kinds.values()))) if kinds else suggestion(spelt, known)
    raise BeltcadError(
        tr("unknown {key} {name} (see 'beltcad list {what}'){hint}", key=key, name=quoted(name), what=what, hint=hint)
    ).about(key)
