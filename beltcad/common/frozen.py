"""Copies of frozen records, for code that runs thousands of times in a search."""

from typing import TypeVar

Record = TypeVar("Record")


def amended(record: Record, **changes: object) -> Record:
    """Return a copy with some fields changed. Nothing is validated, so the values must be in their settled form."""
    copy = object.__new__(type(record))
    vars(copy).update(vars(record), **changes)
    return copy
