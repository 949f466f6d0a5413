"""Short cuts with frozen records, for code that runs thousands of times in a search."""

import functools
from collections.abc import Callable
from typing import TypeVar

Record = TypeVar("Record")
Found = TypeVar("Found")


def amended(record: Record, **changes: object) -> Record:
    """Return a copy with some fields changed. Nothing is validated, so the values must be in their settled form."""
    copy = object.__new__(type(record))
    vars(copy).update(vars(record), **changes)
    return copy


def keeping_the_last(function: Callable[[Record], Found]) -> Callable[[Record], Found]:
    """Return a function that answers at once when it is asked again about the very same record."""
    last: list[tuple[Record, Found]] = []

    @functools.wraps(function)
    def keeping(record: Record) -> Found:
        for known, found in last:
            if known is record:
                return found
        last[:] = [(record, found := function(record))]
        return found

    return keeping
