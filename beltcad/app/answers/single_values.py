"""Finds each value of a form that is wrong by itself: it cannot be read, or no drive could take it."""

import copy
from collections.abc import Iterator
from typing import Any

from beltcad.app.draft.sections import Document, Path, at_path, put
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text
from beltcad.keys import table
from beltcad.keys.key import InputKey
from beltcad.keys.table import KeySection
from beltcad.readers import schema
from beltcad.sizing.search.belt_names import choices

_ROOTS = {"drive": table.TRAIN_FILE, "part": table.PART_ROW}


def _field_path(place: Path) -> Path:
    """Return the path of the field that holds a figure, which may be one of several."""
    return _field_path(place[:-1]) if isinstance(place[-1], int) else place


def _validate(key: InputKey, value: Any, belts_are_listed: bool) -> None:
    if key.name == "type" and belts_are_listed:
        for name in value:
            choices(name)
    elif key.value.syntax in ("range", "ratio") and isinstance(value, tuple):
        for end in value:
            key.validated(end)
    elif key.value.syntax in ("belt_length", "belt_lengths"):  # a count of teeth is a text until its belt is known
        if not any(isinstance(each, str) for each in (value if isinstance(value, list) else [value])):
            key.validated(value)
    elif key.name != "stock_file":  # to check it would be to open it
        key.validated(value)


def _beyond_limits(section: KeySection, read: Document, path: Path, listed: bool) -> Iterator[tuple[Path, Text]]:
    """Yield the error of each value that no drive could take. `listed` is false beside a belt of the user's own."""
    for name, value in read.items():
        inner = section.sections.get(name)
        if inner and inner.repeated:
            for index, each in enumerate(value):
                yield from _beyond_limits(inner, each, (*path, name, index), listed)
        elif inner:
            yield from _beyond_limits(inner, value, (*path, name), listed)
        elif name == "tolerances":
            for size, tolerance in value.items():
                yield from _error_of(section.keys[name], {size: tolerance}, (*path, name, size), listed)
        else:
            yield from _error_of(section.keys[name], value, (*path, name), listed)


def _error_of(key: InputKey, value: Any, path: Path, belts_are_listed: bool) -> Iterator[tuple[Path, Text]]:
    try:
        _validate(key, value, belts_are_listed)
    except BeltcadError as error:
        yield path, error.reason


def _has_own_belt(drive: Document) -> bool:
    return any("chain" in each or at_path(each, ("belt", "profile_file")) for each in (drive, *drive.get("stage", ())))


def wrong_and_lacking(document: Document) -> tuple[dict[Path, Text], list[Path]]:
    """Return the errors in a draft's whole document, and the keys that its sections cannot do without."""
    errors: dict[Path, Text] = {}
    lacking: list[Path] = []
    readable, listed = copy.deepcopy(document), not _has_own_belt(document["drive"])
    for root, section in ((root, section) for root, section in _ROOTS.items() if root in document):
        for place, fault in schema.faults(section, document[root]).items():
            path = _field_path((root, *place))
            if isinstance(at_path(document, path), dict):  # a bore's fit is read with its whole section
                path = *path, *fault.keys[:1]
            if at_path(document, path) is None:
                lacking.append(path)
            else:
                errors[path] = fault.message
                put(readable, path, None)
        errors |= _beyond_limits(section, schema.readable(section, readable.get(root, {})), (root,), listed)
    return errors, lacking
