"""One key for all the spellings of a name."""

import re
import unicodedata

_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХ", "ABEKMHOPCTX")
_DASHES = re.compile("[\u2010-\u2015\u2212_]")


def tidy(name: str) -> str:
    """Upper case, plain dashes, decimal points and single spaces."""
    plain = _DASHES.sub("-", unicodedata.normalize("NFKC", name)).upper().replace(",", ".")
    return " ".join(plain.split())


def key(name: str) -> str:
    """The name without separators, Cyrillic letters read as the Latin ones they look like.

    >>> key("rpp 8-dd"), key("Т2,5"), key("пр-19,05-31,8") == key("PR 19.05 31.8")
    ('RPP8DD', 'T2.5', True)
    """
    return re.sub(r"[\s\-/]", "", tidy(name).replace("ПР", "PR").translate(_LOOK_ALIKES))
