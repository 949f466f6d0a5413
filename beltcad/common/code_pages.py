"""Tells the code page of a file that is not Unicode. benchmarks/code_pages.py measures how well."""

import codecs
import re
from collections.abc import Iterable

_RUSSIAN, _WESTERN = "cp1251", "cp1252"
# What spreadsheets and editors save in, on Windows, DOS and the Mac.
_LATIN_PAGES = (_WESTERN, "cp1250", "cp1254", "cp1257", "mac-roman", "cp932")  # the last has Latin second bytes
_OTHER_PAGES = (_RUSSIAN, "cp866", "koi8-r", "mac-cyrillic", "cp1253", "gb18030", "big5", "cp932", "cp949")
_WESTERN_SIGNS = "Øø×½¼¾²³ºª".encode(_WESTERN)
_SHARED_SIGNS = "°±µ·–—…‘’“”„«»§©®™•\u00a0".encode(_WESTERN)  # the same bytes in both
_CELL = re.compile(rb'[^;,\t"=\r\n]+')
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_RUSSIAN_WORD = re.compile("№?[А-ЯЁІЇЄ]*[а-яёіїє]*")
_SAMPLE_CELLS = 500
# How many times as likely another page must be, to be taken before the usual one.
_FAVOUR = {_RUSSIAN: 4.0, _WESTERN: 1.3}


def code_page(data: bytes) -> str:
    """Return the likeliest code page. chardet chooses among those that the shape of the words allows."""
    sample = b" ".join(list(dict.fromkeys(cell for cell in _CELL.findall(data) if not cell.isascii()))[:_SAMPLE_CELLS])
    words = [word for word in _WORD.findall(sample) if _foreign(word)]
    latin = [word for word in words if len(word) > 2 and re.search(b"[a-z]", word)]
    others = [word for word in words if len(word.strip(_SHARED_SIGNS)) > 2 and _mostly_foreign(word)]
    if len(latin) > len(others):
        odds = _odds(sample, _LATIN_PAGES)
        odds[_WESTERN] = _FAVOUR[_WESTERN] * odds.get(_WESTERN, 0)
    elif others:
        odds = _odds(b" ".join(others), _OTHER_PAGES)
        read = [word.strip(_SHARED_SIGNS).decode(_RUSSIAN, "replace") for word in others]
        if russian := [word.lower() for word in read if _RUSSIAN_WORD.fullmatch(word)]:
            # In lower case, since the models hardly know capitals.
            own = _odds(" ".join(russian).encode(_RUSSIAN), [_RUSSIAN]).get(_RUSSIAN, 0)
            odds[_RUSSIAN] = _FAVOUR[_RUSSIAN] * own * len(russian) / len(read)
    else:
        # Lone letters tell a language model nothing: they are signs, as in Ø30, or sections, as in Б-160.
        return _WESTERN if all(map(_is_western, words)) else _RUSSIAN
    return next((page for page in sorted(odds, key=odds.__getitem__, reverse=True) if _decodes(data, page)), _RUSSIAN)


def _foreign(word: bytes) -> bytes:
    return word.translate(None, bytes(range(128)) + _SHARED_SIGNS)


def _mostly_foreign(word: bytes) -> bool:
    return sum(byte > 127 for byte in word) > 0.7 * len(word)


def _is_western(word: bytes) -> bool:
    """Return whether it is a sign, or an accented word of Latin capitals too long for a designation."""
    return not _foreign(word).strip(_WESTERN_SIGNS) or len(re.findall(b"[A-Z]", word)) > 3


def _odds(sample: bytes, pages: Iterable[str]) -> dict[str, float]:
    import chardet

    guesses = chardet.detect_all(sample, ignore_threshold=True, include_encodings=pages, no_match_encoding=_RUSSIAN)
    return {codecs.lookup(guess["encoding"]).name: guess["confidence"] for guess in guesses if guess["encoding"]}


def _decodes(data: bytes, page: str) -> bool:
    try:
        data.decode(page)
    except UnicodeDecodeError:
        return False
    return True
