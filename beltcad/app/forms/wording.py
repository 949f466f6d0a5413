"""Puts a message in the form's words. The library's messages name the keys of a drive file, and its commands."""

import functools
import re
from collections.abc import Mapping

from beltcad.app.forms.fields import Field, fields_in
from beltcad.app.forms.spelling import title_of
from beltcad.calculation.rule import DECLARED
from beltcad.common.catalogues import ENGLISH
from beltcad.common.text import Language, localized, tr, translated

# A name that is in several sections is taken for the first of these.
_SECTIONS = ("duty", "space", "belt", "pulley", "drive", "stage", "part", "steps", "chain")
_QUOTED = r"""(?<!\w)(?:'[^']*'|"[^"]*")(?!\w)"""
_OF_THE_COMMAND = re.compile(r" \(\w+\.? 'beltcad list[^']*'\)|[;,] \w+\.? 'beltcad list[^']*'| \(--[^)]*\)")
_PIECES = re.compile(
    rf"(?<![\w.])(?P<key>[a-z_]+) ?= ?(?P<value>{_QUOTED}|\[[^\]]*\]|\w+(?:\.\d+)?)"
    rf"|(?P<quoted>{_QUOTED})|(?<![\w./'-])(?<!\d )(?P<word>[a-z][a-z_]+)(?![\w/'-]|\.\w)"
)
# In English a key may also be a plain word. It is taken for a key only where it stands like one.
_BEFORE_A_KEY = re.compile(r"\b(?:[Gg]ive|leave|beside|set|give \w+ or|give [^,;]* as) $")
_AFTER_A_KEY = re.compile(r" (?:must|is|has|cannot|does|takes|needs|names|and \w+ both)\b")
_NO_KEYS = {"at", "name", "side", "title", "format"}  # they are plain words in every message
# These values are named without their keys. In English, they are plain words unless they are quoted.
_VALUES = {"body": ("plain", "solid", "web"), "hub": ("flush",), "keyway": ("false",)}


@functools.cache
def _fields_by_key(first: str) -> Mapping[str, Field]:
    fields = {field.key: field for section in reversed((first, *_SECTIONS)) for field in fields_in(section)}
    return fields | {"belt": fields["type"]}


def quoted_label(field: Field, lang: str) -> str:
    """Return a field's label as a message quotes it."""
    return translated(tr("“{label}”", label=title_of(field, lang)), lang)


def _value(field: Field, written: str, lang: str) -> str:
    bare, titles = written.strip("'\""), field.titles()
    return translated(titles.get(bare) or titles.get(bare.lower(), bare), lang)


def _stands_as_key(found: re.Match[str], lang: str) -> bool:
    word, before, after = found["word"], found.string[: found.start()], found.string[found.end() :]
    if "_" in word or lang != ENGLISH:
        return word not in _NO_KEYS
    opens = re.search(r"(?:^|[:;] )$", before) and _AFTER_A_KEY.match(after)
    return word not in _NO_KEYS and bool(opens or _BEFORE_A_KEY.search(before))


def _reworded(found: re.Match[str], fields: Mapping[str, Field], lang: str) -> str:
    if field := fields.get(found["key"]):
        value = "" if found["value"] == "[x, y]" else f": {_value(field, found['value'], lang)}"
        return quoted_label(field, lang) + value
    word = found["word"] or (found["quoted"] or "").strip("'")
    if key := next((key for key, values in _VALUES.items() if word in values), None):
        is_english_word = lang == ENGLISH and found["word"] and key != "keyway"
        return found[0] if is_english_word else translated(tr("“{label}”", label=_value(fields[key], word, lang)), lang)
    if found["word"] and _stands_as_key(found, lang):
        if word in fields:
            return quoted_label(fields[word], lang)
        if word in DECLARED:
            return translated(tr("“{label}”", label=DECLARED[word].title), lang)
    return found[0]


def in_form_words(message: str, lang: str, section: str = "duty") -> str:
    """Return a message with each key as its field's label, and without the commands that it points to.

    >>> in_form_words(tr("give a greater hub_length or bore"), "en")
    'give a greater “Hub length” or bore'
    >>> in_form_words("the rating holds only if it is oiled; give lubrication = 'stream'", "en")
    "the rating holds only if it is oiled; give “Chain's lubrication”: oil stream"
    """
    said = _OF_THE_COMMAND.sub("", translated(message, lang))
    said = _PIECES.sub(lambda found: _reworded(found, _fields_by_key(section), lang), said)
    # What is quoted was typed. A spelling that is offered must read again, and 1,375 would not.
    offered = re.findall(r"(?<![\d.])[1-9]\d{0,2}\.\d{3}(?= ?(?:in|mm|kW|W|rpm)\b)", said)
    return localized(said, Language(lang, [*getattr(lang, "kept", ()), *re.findall(_QUOTED, said), *offered]))
