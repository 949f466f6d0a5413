"""TOML as people type it: decimal commas, units and text without quotes, Russian keys, curly quotes, Windows paths."""

import json
import re
import tomllib
from collections.abc import Collection
from typing import Any

from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import printable, quoted, tr
from beltcad.readers.quantities import Typed
from beltcad.readers.words import key_of

_HEADER = re.compile(r"\s*(\[\[?)([^\[\]\"'=#,]+)(\]\]?)\s*(#.*)?")
_ENTRY = re.compile(r"([^=\"'#\[\]]+)=(.*)")
_QUOTES = '"“”„«»'
_IN_QUOTES = re.compile(rf"[{_QUOTES}](.*?)[{_QUOTES}]\s*;?\s*(?:#[^{_QUOTES}]*)?")
_LONGEST_LINE = 2_000


def parse(text: str, text_keys: Collection[str]) -> dict[str, Any]:
    """Read TOML as people write it. The values of `text_keys` are taken as typed, whatever TOML would make of them."""
    lines, mended, fence = text.split("\n"), [], None
    if sum("=" in line for line in lines) > limits.ROWS:
        raise BeltcadError(tr("it has over {rows} keys", rows=limits.ROWS))
    for number, line in enumerate(lines, 1):
        try:
            mended.append(line if fence or len(line) > _LONGEST_LINE else _mended(line, text_keys))
        except BeltcadError as error:
            raise error.at(tr("line {line}", line=number)) from None
        fence = _open_fence(line, fence)
    try:
        return tomllib.loads("\n".join(mended), parse_float=Typed)
    except (ValueError, RecursionError) as error:
        raise BeltcadError(tr("not valid TOML: {error}", error=error)) from None


def _open_fence(line: str, fence: str | None) -> str | None:
    """The three quotes of a string that goes on in the next line."""
    if fence:
        return None if fence in line else fence
    opening = re.match(r"""[^=#]*=\s*(\"{3}|'{3})(.*)""", line)
    return opening[1] if opening and opening[1] not in opening[2] else None


def _mended(line: str, text_keys: Collection[str]) -> str:
    if (header := _HEADER.fullmatch(line)) and header[2].strip()[:1].isalpha():
        # One spelling for each table, or [[pulley]] and [[Pulley]] would be two lists.
        return header[1] + ".".join(_string(key_of(name)) for name in header[2].split(".")) + header[3]
    entry = _ENTRY.fullmatch(line)
    if entry is None or entry[1].lstrip().startswith("{"):
        return line if line.strip() else ""
    key, written = entry[1].strip(), entry[2].strip()
    steps = key.split(".") if re.fullmatch(r"[\w-]+(?:\.[\w-]+)+", key, re.ASCII) else [key]
    name = key_of(steps[-1])
    value = _text(name, written) if name in text_keys else _value(written)
    return f"{'.'.join(map(_string, steps))} = {value}"


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _as_toml(written: str) -> object:
    try:
        return tomllib.loads(f"key = {written}")["key"]
    except (ValueError, RecursionError):
        return None


def _text(name: str, written: str) -> str:
    valid = _as_toml(written)
    # In "C:\temp\new.toml" TOML sees a tab and a line break.
    if isinstance(valid, str) and (not name.endswith("_file") or valid.strip() == printable(valid)):
        return written
    if isinstance(valid, list | dict) or not written or written.startswith(("#", '"""', "'''")):
        return written
    if (inside := _IN_QUOTES.fullmatch(written)) and (written[0] == '"' or not set(inside[1]) & set("«»")):
        return _string(inside[1])
    if written[0] in "\"'{" and written.count(written[0]) < 2:
        return written  # broken, or the start of something longer
    text, mark, comment = written.partition("#")
    if mark and valid is None and not (text[-1].isspace() and re.match(r"[#\s]+(?![#\s\d])|$", comment)):
        raise BeltcadError(
            tr("{written} may be all text, or end in a comment; put the text in quotes", written=quoted(written))
        )
    return _string(text.strip().removesuffix(";"))


def _value(written: str) -> str:
    if _as_toml(written) is not None:
        return written
    plain = written.translate(str.maketrans({**dict.fromkeys(_QUOTES, '"'), "\u00a0": " ", "\u202f": " "}))
    if _as_toml(plain) is not None:
        return plain
    value = plain.partition("#")[0].strip().rstrip(";")
    if listed := re.fullmatch(r"\[([^\[\]{}]*)\]\s*([^\[\],]*)", value):
        items = re.split(";" if ";" in value else r",(?!\d)|(?<!\d),", listed[1])
        items = [_unquoted(item.strip()) for item in items if item.strip()]
        # A unit after the bracket covers the whole list.
        return _string(f"[{'; '.join(items)}] {listed[2]}") if listed[2] else f"[{', '.join(map(_string, items))}]"
    if not value or (value[0] in "[{\"'" and not re.fullmatch(r'"[^"]+""', value)):
        return written  # broken, or the start of something longer
    return _string(_unquoted(value))


def _unquoted(item: str) -> str:
    """The mark after 20" is no quote: it means inches."""
    return item[1:-1] if len(item) > 1 and item[0] == item[-1] and item[0] in "\"'" else item
