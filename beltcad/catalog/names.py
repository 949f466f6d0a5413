"""One key for all the spellings of a name, and the mending of slips in one."""

import difflib
import re
import unicodedata
from collections.abc import Callable

from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr

_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХ×*", "ABEKMHOPCTXXX")
_DASHES = re.compile("[\u2010-\u2015\u2212_]")
_STANDARDS = r"(?:ГОСТ|GOST) ?(?:13568|1284|591|593|589|20889)[\d.]*(?:-\d+)?|ISO ?606|DIN ?818[78]"
_SORT = r"(?:(?:ROLLER|TIMING|WEDGE|COGGED|RIBBED|POLY[ -]?V) |V-|(?<![\w-])(?<!\d )V )"
_NOUNS = (
    rf"{_SORT}?(?:CHAIN|SPROCKET|PULLEY|SHEAVE)S?|(?:{_SORT}|(?<!MM ))BELTS?"  # "9 mm belt" gives a width
    r"|РЕМЕНЬ|РЕМНИ|ШКИВ|ЦЕП[ЬИ]|ЗВ[ЕЁ]ЗДОЧКА|(?:ЗУБЧАТ|(?:ПОЛИ)?КЛИНОВ|УЗК|ПРИВОДН|РОЛИКОВ)(?:[ЫОИ]Й|АЯ|[ЫИ]Е)"
)
_SERIES = ("GOLD", "SILVER", "PLATINUM", "ANSI", "FLAT", "HTD", "RPP", "TIMING", "CHAIN", "WEDGE", "RIBBED")


def tidy(name: str) -> str:
    """Return the name in upper case, with plain dashes, decimal points and single spaces."""
    plain = _DASHES.sub("-", unicodedata.normalize("NFKC", name)).upper()
    return " ".join(re.sub(r"(?<=\d),(?=\d)", ".", plain).replace(",", " ").split())


def bare(name: str) -> str:
    """Return the name tidied, and without the words that a shop or a parts list puts round a designation.

    >>> bare("Цепь ПР-19,05-31,8 ГОСТ 13568-97")
    'ПР-19.05-31.8'
    """
    return " ".join(re.sub(rf"(?<![^\W\d])(?:{_STANDARDS}|{_NOUNS})(?![^\W\d])", " ", tidy(name)).split()).strip("- ")


def names_a_chain(name: str) -> bool | None:
    """Return whether the nouns round a designation speak of a chain or of a belt; None if of neither, or of both."""
    chain, belt = (re.search(nouns, name.upper()) for nouns in ("CHAIN|SPROCKET|ЦЕП|ЗДОЧК", "BELT|PULLEY|РЕМ|ШКИВ"))
    return None if bool(chain) == bool(belt) else bool(chain)


def latin(tidied: str) -> str:
    """Return the name with its Cyrillic letters as the Latin ones they look like."""
    return tidied.replace("ПР", "PR").translate(_LOOK_ALIKES)


def key(name: str) -> str:
    """Return the name in Latin letters, without separators.

    >>> key("rpp 8-dd"), key("Т2,5"), key("пр-19,05-31,8") == key("PR 19.05 31.8")
    ('RPP8DD', 'T2.5', True)
    """
    return re.sub(r"[\s\-/]", "", latin(tidy(name)))


def respelling(name: str, find: Callable[[str], object]) -> Text:
    """Return '; did you mean ...?' if only a series' name is mistyped.

    A near number or letter is another size: it won't fit.

    >>> respelling("40-golt8", bool), respelling("ANSI 35", bool)
    ("; did you mean '40-GOLD8'?", '')
    """
    written = tidy(name[:100])
    mended = re.sub("[A-Z]{3,}", lambda word: _series(word[0]), written)
    try:
        if mended != written and find(mended):
            return tr("; did you mean {nearest}?", nearest=repr(mended))
    except BeltcadError:
        pass
    return Text("")


def _series(word: str) -> str:
    # Three letters are easily another series, as STD is beside HTD, unless they are only out of order.
    shuffled = [series for series in _SERIES if set(series) == set(word)]
    near = difflib.get_close_matches(word, [series for series in _SERIES if len(series) > 3], 1, 0.75)
    return [*shuffled, *near, word][0]
