"""Finds every fault of a form that has no answer, and lays each to its own field."""

import copy
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from beltcad.app.answers.needs import LOADS, Need
from beltcad.app.draft.entries import entries
from beltcad.app.draft.history import State
from beltcad.app.draft.sections import Document, Path, Section, at_path, document_of, put, section_for, section_name
from beltcad.common.errors import BeltcadError, NoDriveFits
from beltcad.common.text import Text, tr
from beltcad.keys import table
from beltcad.keys.key import InputKey
from beltcad.keys.table import KeySection
from beltcad.readers import schema
from beltcad.sizing.search.belt_names import choices

Attempt = Callable[[Document], object]  # raises what a document would be refused for before any search
_NOTHING_FITS = tr("with this, no drive fits")
_MOST_ATTEMPTS = 8
_NAMING = {"type", "profile_file", "role", "designation"}  # without one of these, all else would mean something new
_ROOTS = {"drive": table.TRAIN_FILE, "part": table.PART_ROW}


class Faults(NamedTuple):
    """These are the reasons why a form has no answer."""

    errors: Mapping[Path, Text] = {}  # to stand beside the fields
    missing: tuple[Path, ...] = ()  # the empty fields that are asked for
    refusal: Text | None = None  # a reason that is not the error of one field

    def __bool__(self) -> bool:
        return bool(self.errors or self.missing or self.refusal)

    @property
    def is_unfinished(self) -> bool:
        """This is true if nothing is wrong with what has been given so far."""
        return bool(self.missing and not self.errors)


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
        if inner := section.sections.get(name):
            placed = (
                {(*path, name, at): each for at, each in enumerate(value)} if inner.repeated else {(*path, name): value}
            )
            for own, each in placed.items():
                yield from _beyond_limits(inner, each, own, listed)
            continue
        for one in [{entry: each} for entry, each in value.items()] if name == "tolerances" else [value]:
            try:
                _validate(section.keys[name], one, listed)
            except BeltcadError as error:
                yield (*path, name, *(one if name == "tolerances" else ())), error.reason


def _of_single_values(root: str, document: Document) -> tuple[dict[Path, Text], list[Path]]:
    """Return the error of each value that is wrong by itself, and the keys that their sections lack."""
    section, readable = _ROOTS[root], copy.deepcopy(document)
    errors, lacking = {}, []
    for place, fault in schema.faults(section, document.get(root, {})).items():
        path = _field_path((root, *place))
        if at_path(document, path) is None:
            lacking.append(path)
        else:
            errors[(*path, *fault.keys[:1]) if isinstance(at_path(document, path), dict) else path] = fault.message
    drive = document["drive"]
    own = any("chain" in each or at_path(each, ("belt", "profile_file")) for each in (drive, *drive.get("stage", ())))
    for path in errors:
        put(readable, path, None)
    return errors | dict(
        _beyond_limits(section, schema.readable(section, readable.get(root, {})), (root,), not own)
    ), lacking


def _concerns(error: BeltcadError, path: Path) -> bool:
    if section_name(path) == "tolerances":
        return error.entry in (None, path[-1]) and _concerns(error, path[:-1])
    stage, wheel = (path[path.index(name) + 1] if name in path[:-1] else None for name in ("stage", "pulley"))
    wheels = error.wheels if stage is None else error.stage_wheels
    elsewhere = (stage is not None and error.stage not in (None, stage)) or (wheels and wheel not in (None, *wheels))
    in_its_section = error.section in (None, table.STAGE.name, section_name(path)) or path[0] != "drive"
    return not elsewhere and (path[-1] in error.suspects or (path[-1] in error.keys and in_its_section))


def _empty_fields(error: BeltcadError, root: str, whole: Section) -> Iterator[Path]:
    """Yield the fields of the keys that an error names, where those can be told."""
    drive: Path = ("drive",) if error.stage is None else ("drive", "stage", error.stage)
    wheels = error.wheels or error.stage_wheels
    for key in error.keys:
        if root == "part":
            yield from [(root, key)] * (key in table.PART_ROW.keys)
        elif key in table.DUTY.keys and error.section in (None, table.DUTY.name):
            yield "drive", "duty", key
        elif key in table.PULLEY.keys and wheels:
            yield *section_for(whole, (*drive, "pulley", wheels[0]), key), key
        else:
            yield from ((*drive, each.name, key) for each in (table.SPACE, table.BELT) if key in each.keys)


class Changes(NamedTuple):
    """These are the fields whose values are not those of the last answer."""

    paths: Collection[Path] = ()
    culprit: Path | None = None  # the one that, by itself, left the form without an answer


class _Finder:
    """It takes each wrong value out and tries again, so that one fault does not hide the next."""

    def __init__(self, state: State, root: str, needs: Sequence[Need], changes: Changes) -> None:
        self._root, self._needs, self._changes, self._drive = root, needs, changes, state["drive"]
        self._document = document_of(state)
        paths = dict.fromkeys(entry.path for entry in entries(state))
        self._given = [path for path in paths if at_path(self._document, path) is not None]
        self._errors: dict[Path, Text] = {}
        self._lacking: list[Path] = []
        for own in dict.fromkeys([root, "drive"]):  # a part's own chain is kept where a drive's is
            errors, lacking = _of_single_values(own, self._document)
            self._errors, self._lacking = self._errors | errors, self._lacking + lacking

    def faults(self, error: BeltcadError | None, attempt: Attempt) -> Faults:
        """Return the faults, given the error of the whole form if it was tried."""
        if self._lacking or any(need.firm for need in self._needs):
            return self._asking()
        for _ in range(_MOST_ATTEMPTS):
            if self._errors and (error := self._next_error(attempt)) is None:
                break
            assert error
            if final := self._take(error):
                return final
        return Faults(self._errors)

    def _asking(self) -> Faults:
        return Faults(self._errors, tuple(dict.fromkeys([*(need.paths[0] for need in self._needs), *self._lacking])))

    def _next_error(self, attempt: Attempt) -> BeltcadError | None:
        """Return the error of the form without its wrong values, unless taking those out may have caused it."""
        wrong, rest = {path[-1] for path in self._errors}, copy.deepcopy(self._document)
        if wrong & _NAMING or any("chain" in path for path in self._errors):
            return None
        wrong |= {*LOADS} if wrong & {*LOADS} else set()
        for path in self._errors:
            put(rest, path, None)
        try:
            attempt(rest)
        except BeltcadError as error:
            return None if wrong & {*error.keys, *error.suspects} or not error.keys else error
        return None

    def _take(self, error: BeltcadError) -> Faults | None:
        """Lay an error to its field, or return the faults if there is no more to find."""
        keys, changes = (*error.suspects, *error.keys), self._changes
        named = [path for path in self._given if _concerns(error, path) and path not in self._errors]
        named.sort(key=lambda path: keys.index(str(path[-1])) if path[-1] in keys else 0)
        changed = [path for path in named if path in changes.paths]
        if isinstance(error, NoDriveFits):
            blamed = changed or [path for path in self._given if path == changes.culprit] or named
            return (
                Faults(self._errors)
                if self._errors
                else Faults(dict.fromkeys(blamed, _NOTHING_FITS), (), error.message)
            )
        if any(path[-1] in keys for need in self._needs for path in need.paths):
            return self._asking()
        if named:
            self._errors[changes.culprit if changes.culprit and changes.culprit in named else (changed or named)[0]] = (
                error.reason
            )
            return None
        if self._errors:
            return Faults(self._errors)
        return Faults({}, tuple(_empty_fields(error, self._root, self._drive))[:1], error.message)


def faults_of(
    state: State, root: str, needs: Sequence[Need], changes: Changes, error: BeltcadError | None, attempt: Attempt
) -> Faults:
    """Return the faults of the form under a root of a draft. `error` is None if a firm need kept it from a trial."""
    return _Finder(state, root, needs, changes).faults(error, attempt)
