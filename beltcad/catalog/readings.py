"""The choice among the readings of a code. A reader gives them all, and the catalogue decides."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Generic, TypeVar

from beltcad.catalog.names import bare, latin, names_a_chain
from beltcad.common.errors import BeltcadError, ambiguous
from beltcad.common.text import Text, joined, quoted, tr

Product = TypeVar("Product")


class Match(IntEnum):
    """The degree to which the catalogue bears a reading out."""

    UNLIKELY = 0  # nobody makes it; it counts only where the code has no other reading
    POSSIBLE = 1  # it can be made, but is not listed
    LACKING = 2  # it is sold, but beltcad does not have it
    LISTED = 3


@dataclass(frozen=True)
class Reading(Generic[Product]):
    """One thing that a code may mean: a product, or else the reason why none can be given."""

    match: Match
    spelling: str = ""  # it has only this meaning
    product: Product | None = None
    gloss: Text | None = None  # the meaning in words
    refusal: Text | None = None
    chain: bool = False  # it is a chain or a sprocket
    explained: bool = False  # the user is told of it even where it has no rival

    @property
    def shown(self) -> str:
        """The reading as a message shows it: its spelling, and its meaning in words."""
        if self.spelling and self.gloss:
            return joined("", [self.spelling, " (", self.gloss, ")"])
        return self.gloss or self.spelling


def listed_if(listed: bool) -> Match:
    """Return the match of a product that can be made, whether or not it is listed."""
    return Match.LISTED if listed else Match.POSSIBLE


def decide(written: str, readings: Iterable[Reading[Product]]) -> tuple[Product, tuple[Text, ...]] | None:
    """Return the product of the one best reading, with a note on how the code was read; None if there is no reading.

    >>> short, long = Reading(Match.LISTED, "5PJ1270", 1270), Reading(Match.POSSIBLE, "5PJ3226", 3226)
    >>> decide("1270 J5", [long, short])
    (1270, ("'1270 J5' was understood as 5PJ1270; it could also be 5PJ3226",))
    """
    text, found = bare(written), _distinct(_of_the_named_kind(written, list(readings)))
    if not found:
        return None
    best = [each for each in found if each.product is not None and latin(each.spelling.upper()) == latin(text)]
    best = best or [reading for reading in found if reading.match == found[0].match]
    if sum(bool(reading.spelling) for reading in best) > 1:
        raise ambiguous(written, *(reading.shown for reading in best if reading.spelling))
    # A reading that cannot even be written is no rival to one as good that can.
    chosen = next((reading for reading in best if reading.spelling), best[0])
    rivals = [reading for reading in found if reading is not chosen and reading.match >= Match.POSSIBLE]
    if chosen.product is None:
        raise BeltcadError(_with_rivals(chosen.refusal or ambiguous(written, chosen.shown).message, rivals))
    if not (rivals or chosen.explained):
        return chosen.product, ()
    note = tr("{text} was understood as {reading}", text=quoted(written), reading=chosen.shown)
    return chosen.product, (_with_rivals(note, rivals),)


def _of_the_named_kind(written: str, readings: list[Reading[Product]]) -> list[Reading[Product]]:
    """Return the readings that fit the noun beside the code.

    A noun such as "chain" or "belt" settles a doubt. Where it settles none, "sprocket" may be a timing pulley.
    """
    chain = names_a_chain(written) if len(readings) > 1 else None
    fitting = [reading for reading in readings if reading.chain == chain and reading.match >= Match.POSSIBLE]
    return fitting or readings


def _distinct(readings: list[Reading[Product]]) -> list[Reading[Product]]:
    """Return one reading of each meaning, the best first."""
    kept: list[Reading[Product]] = []
    for reading in sorted(readings, key=lambda reading: -reading.match):
        if not any((reading.product, reading.refusal) == (other.product, other.refusal) for other in kept):
            kept.append(reading)
    return kept


def _with_rivals(message: Text, rivals: list[Reading[Product]]) -> Text:
    others = [reading.shown for reading in rivals if reading.shown]
    if not others:
        return message
    return tr("{message}; it could also be {others}", message=message, others=joined(tr(" or "), others))
