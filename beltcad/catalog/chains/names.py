"""The ways in which the name of a roller chain is written."""

import math
import re
from functools import cache, lru_cache

from beltcad.catalog.chains.listed import MAX_ROWS, NON_GOST_TABLES, Chain, roller_chains
from beltcad.catalog.lacking import lacked, lacking_chain
from beltcad.catalog.names import bare, key, latin, respelling, tidy
from beltcad.catalog.tables import Row, table
from beltcad.common import limits
from beltcad.common.amounts import Force, Length
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, by_units, joined, quoted, tr
from beltcad.common.values import words

_BY_SIZES = re.compile(" ?X ?".join([r"(\d+(?:\.\d+)?)"] * 3))
_ANY_BICYCLE = ("BICYCLE", "BIKE", key("велосипедная"), key("велосипедные"))
_STRANDS = {"SIMPLEX": "-1", "DUPLEX": "-2", "TRIPLEX": "-3"}
_INCH_MARK = "(?:\"|\u2032\u2032|\u201d|''| ?INCH| ?IN\\b)"
_SAME_SIZE = 0.1  # mm, by which makers' figures for one chain differ


@cache
def _by_key() -> dict[str, tuple[Chain, int]]:
    """Return each chain, and the rows that the name asks of it."""
    known: dict[str, tuple[Chain, int]] = {}
    for chain in roller_chains():
        known[key(chain.name)] = chain, chain.rows
        if chain.gost:
            # The breaking load may be left out where the pitch alone names one chain.
            of_pitch = [other for other in roller_chains() if other.gost and other.pitch == chain.pitch]
            if sum(other.rows == chain.rows for other in of_pitch) == 1:
                known[key(f"{chain.rows if chain.rows > 1 else ''}PR{chain.pitch:g}")] = chain, chain.rows
            continue
        counts = range(1, MAX_ROWS + 1) if chain.row_spacing else ()
        known.update({f"{key(chain.name)}{rows}": (chain, rows) for rows in counts})
    return known


@cache
def _aliases() -> dict[str, str]:
    rows = (row for name in NON_GOST_TABLES for row in table(name).rows if row.text("aliases"))
    return {key(alias): latin(tidy(row.text("name"))) for row in rows for alias in row.text("aliases").split("|")}


def _spelt(name: str) -> str:
    """Return the name without its standard, its inch marks or a word for its strands."""
    spelt = re.sub(r"^ISO ?|^1 ?(?=PR)", "", latin(bare(name))).replace("\u2044", "/")
    spelt = re.sub(rf"(?<=\d){_INCH_MARK}(?=\d/)", " ", spelt)  # 1"1/4
    if "/" in spelt or "17.02" in spelt:
        spelt = re.sub(" ?X ?", "X", re.sub(rf"(?<=\d){_INCH_MARK}|(?<=17\.02) ?MM", "", spelt))
    return re.sub(rf" ({'|'.join(_STRANDS)})$", lambda word: _STRANDS[word[1]], spelt)


def _by_todays_name(spelt: str) -> Chain | None:
    plain = re.sub(r"^(?:ANSI|ASA|RS|NO\.?|#)[ -]*(?=\d+H?(?:[ \-/]+\d)?$)", "", spelt)
    numbered = [f"ANSI {plain}"] if plain != spelt or re.fullmatch(r"\d+(?:-\d)?", plain) else []
    for name in (_aliases().get(plain) or re.sub(r"^0?(\d ?[AB])", r"0\1", plain), *numbered):
        chain, rows = _by_key().get(key(name), (None, 1))
        found = chain.in_rows(rows) if chain else None
        # Keys have no separators, but 402 is not 40-2.
        numbers = [map(float, re.findall(r"\d+(?:\.\d+)?", text)) for text in (name, found.name if found else "")]
        if found and all(ours == theirs for ours, theirs in zip(*numbers, strict=False)):
            return found
    return None


def _by_sizes(spelt: str) -> Chain | None:
    """Return a chain of the user's own, under the name that it gets by default: pitch x roller x inner width."""
    if (found := _BY_SIZES.fullmatch(spelt)) is None:
        return None
    pitch, roller, width = map(float, found.groups())
    # 10x6x400 is a V-belt's section and length; no chain is so wide.
    return Chain(pitch, roller, width) if width <= 2 * pitch else None


def _inch_name(spelt: str) -> tuple[Row, int] | None:
    """Return the row of an ISO B chain that is named by its pitch and inner width, and its strands."""
    found = re.fullmatch(r"(\d[\d /-]*X[\d /.-]+?)(?:-([1-3]))?", spelt)
    rows = table("shop/inch-chain-names.csv").where("sizes", found[1].replace("-", " ")) if found else []
    return (rows[0], int(found[2] or 1)) if found and rows else None


def _by_inch_name(spelt: str) -> Chain | None:
    found = _inch_name(spelt)
    return _by_todays_name(f"{found[0].text('name')}-{found[1]}") if found else None


def _by_older_name(spelt: str) -> Chain | None:
    """Return the chain that has this name in an older edition.

    GOST 13568-75 gave the load in kgf or daN, and marked the narrow and the wide chain of a size -1 and -2.
    """
    found = re.fullmatch(r"([2-4])?[ -]*PR[ -]*(\d+(?:\.\d+)?)[ -]+(\d+(?:\.\d+)?)(?:[ -]+([12]))?", spelt)
    if found is None:
        return None
    for chain in roller_chains():
        if (chain.gost, chain.rows, chain.pitch) != (True, int(found[1] or 1), float(found[2])):
            continue
        older = table("gost-13568/older-names.csv").where("name", chain.name)
        variant = older[0].text("variant") if older else ""
        loads = [load * unit for load in (chain.load or 0, *(row["load"] for row in older)) for unit in (1, 100)]
        # With no mark it is the wide one, as today.
        if (found[4] or (variant and "2")) == variant and any(
            abs(float(found[3]) / listed - 1) < 0.01 for listed in loads
        ):
            return chain
    return None


@lru_cache(maxsize=256)
def find_roller_chain(name: str) -> Chain | None:
    """Return the chain that a name stands for; None if it stands for none, or for more than one."""
    spelt = _spelt(name)
    found = {read(spelt) for read in (_by_todays_name, _by_older_name, _by_inch_name, _by_sizes)} - {None}
    return found.pop() if len(found) == 1 else None


def _inch_note(row: Row) -> Text:
    note = tr("{sizes} was understood as the ISO chain {name}", sizes=row.text("sizes"), name=row.text("name"))
    if not row.text("twin"):
        return note
    return tr("{message}; it could also be {others}", message=note, others=row.text("twin"))


def _order_notes(own: Chain) -> tuple[Text, ...]:
    """Return a note if a chain's sizes may be in another order.

    European catalogues put the inner width before the roller, which makes a listed chain look like another.
    """

    def listed(*sizes: float) -> list[str]:
        return [
            chain.name
            for chain in roller_chains()
            if chain.rows == 1 and math.dist((chain.pitch, chain.roller, chain.inner_width), sizes) < _SAME_SIZE
        ]

    swapped = listed(own.pitch, own.inner_width, own.roller)
    if not swapped or listed(own.pitch, own.roller, own.inner_width):
        return ()
    return (
        tr(
            "{name} is taken as pitch, roller and inner width; if the roller comes last, write {others}",
            name=own.name,
            others=joined(tr(" or "), swapped),
        ),
    )


def chain_notes(name: object) -> tuple[Text, ...]:
    """Return the notes on how an older or a loose name was understood."""
    if not isinstance(name, str):
        return ()
    spelt = _spelt(name)
    if spelt in _ANY_BICYCLE:
        return (tr("a bicycle chain is taken as 1/2x3/32; a 1/2x1/8 chain also runs on its thinner teeth"),)
    if inch := _inch_name(spelt):
        return (_inch_note(inch[0]),)
    if own := _by_sizes(spelt):
        return _order_notes(own)
    chain = None if _by_todays_name(spelt) else _by_older_name(spelt)
    if chain is None:
        return ()
    older = spelt.replace("PR", "ПР")
    return (
        tr(
            "{older} is an older name; today's {name} is used, {inner_width:g} wide inside and breaking at {load}",
            older=older,
            name=chain.name,
            inner_width=Length(chain.inner_width),
            load=by_units(joined(" ", [f"{chain.load:g}", tr("kN")]), Force(1000 * (chain.load or 0)).worded()),
        ),
    )


def roller_chain(name: str | Chain) -> Chain:
    """Return the chain that a name stands for, or refuse the name."""
    written = "" if isinstance(name, Chain) else words("chain", name, limits.NAME_CHARACTERS)
    found = name if isinstance(name, Chain) else find_roller_chain(written)
    if found is None:
        what = lacking_chain(_spelt(written))
        hint = joined("", [": ", lacked(what)]) if what else respelling(written, find_roller_chain)
        raise BeltcadError(
            tr("unknown roller chain {name} (see 'beltcad list chains'){hint}", name=quoted(name), hint=hint)
        ).about("chain")
    return found
