"""TOML as people type it: decimal commas, units without quotes, Russian keys, curly quotes."""

import json
import re
import tomllib
from typing import Any

from beltcad.common.errors import BeltcadError
from beltcad.readers.words import key_of

_HEADER = re.compile(r"\s*(\[\[?)([^\[\]\"'=#,]+)(\]\]?)\s*(#.*)?")
_ENTRY = re.compile(r"\s*([^=\"'#\[\]]+?)\s*=\s*(.*)")
_PLAIN_QUOTES = str.maketrans({**dict.fromkeys("“”„«»", '"'), "\u00a0": " ", "\u202f": " "})


def parse(text: str) -> dict[str, Any]:
    lines = [_header(line) for line in text.split("\n")]
    try:
        try:
            return tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError:
            return tomllib.loads("\n".join(map(_repaired, lines)))
    except (ValueError, RecursionError) as error:
        raise BeltcadError(f"not valid TOML: {error}", f"ошибка в записи TOML: {error}") from None


def _header(line: str) -> str:
    """One spelling for each table, or [[pulley]] and [[Pulley]] would be two lists."""
    found = _HEADER.fullmatch(line) if len(line) < 200 else None
    if found is None or not found[2].strip()[:1].isalpha():
        return line
    return found[1] + ".".join(json.dumps(key_of(name), ensure_ascii=False) for name in found[2].split(".")) + found[3]


def _is_valid(line: str) -> bool:
    try:
        tomllib.loads(line)
    except tomllib.TOMLDecodeError:
        return False
    return True


def _repaired(line: str) -> str:
    if "=" not in line or len(line) > 500 or _is_valid(line):
        return line if line.strip() else ""
    found = _ENTRY.fullmatch(line.translate(_PLAIN_QUOTES))
    if found is None:
        return line
    key = json.dumps(found[1], ensure_ascii=False)
    return f"{key} = {found[2] if _is_valid(f'key = {found[2]}') else _value(found[2])}"


def _value(written: str) -> str:
    value = written.partition("#")[0].strip().rstrip(";")
    if value.startswith("[") and value.endswith("]"):
        items = re.split(r";" if ";" in value else r",(?!\d)|(?<!\d),", value[1:-1])
        return json.dumps([item.strip(" \t\"'") for item in items if item.strip()], ensure_ascii=False)
    if not value or value[0] in "[{\"'":
        return written  # broken, or the start of something longer
    return json.dumps(value, ensure_ascii=False)
