"""Reads text and CSV files as people save them."""

import codecs
import csv
import functools
import io
import re
from pathlib import Path

from beltcad.common import limits
from beltcad.common.code_pages import code_page
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SEPARATORS = ";\t,|"


def read_bytes(path: Path) -> bytes:
    """Return a file's bytes, or raise an error if it is unreadable or too large."""
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise BeltcadError(tr("cannot read {path}: {reason}", path=path, reason=reason)) from None
    if len(data) > limits.FILE_BYTES:
        most = limits.FILE_BYTES // 10**6
        raise BeltcadError(tr("{path} is over the limit of {most} MB", path=path, most=most))
    return data


def read_text(path: Path) -> str:
    """Return a file's text, in whichever encoding it was saved."""
    return decode(read_bytes(path), path.name)


def decode(data: bytes, name: str) -> str:
    """Return the text of a file's bytes, with plain line ends. `name` is for the error if it is not text."""
    try:
        text = data.decode(encoding_of(data))
    except UnicodeDecodeError as error:
        text = data[: error.start].decode(error.encoding if "utf" in error.encoding else "latin-1", "replace") + "\0"
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise BeltcadError(
            tr("line {line} of {name} is not text, or is damaged; save the file as UTF-8", line=line, name=name)
        )
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a")


@functools.lru_cache(maxsize=1)
def encoding_of(data: bytes) -> str:
    """Return the encoding of a file's bytes: a form of Unicode, or else a code page."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16 every line has several zero bytes. Fewer are damage.
    if data.count(0) > data.count(b"\n"):
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        loose = data.decode("utf-8", "replace")
        if len(re.findall("[\x80-\ufffc]", loose)) > 2 * loose.count("\ufffd"):
            return "utf-8"  # damaged, and a code page would garble it in silence
        return code_page(data)
    return "utf-8"


def separator_of(header: str) -> str:
    """Return the separator that a header line uses."""
    bare = re.sub(r'"[^"]*"', "", header)
    # "bore, mm" holds a comma that separates nothing, so the rarer marks come first.
    return next((mark for mark in _SEPARATORS if mark in bare), ",")


def csv_rows(text: str, separator: str, first_line: int = 1) -> list[tuple[int, list[str]]]:
    """Return the rows that are not empty, each with the number of the line that it starts on."""
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows = []
    line = first_line
    try:
        for cells in reader:
            if any(stripped := list(map(str.strip, cells))):
                rows.append((line, stripped))
            line = first_line + reader.line_num
    except csv.Error as error:
        raise BeltcadError(
            tr("line {line}: a quotation mark is unmatched, or a cell is too long ({error})", line=line, error=error)
        ) from None
    return rows
