"""Finds every fault of a form that has no answer, and lays each to its own field."""

import copy
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from beltcad.app.answers.needs import LOADS, Need
from beltcad.app.answers.single_values import wrong_and_lacking
from beltcad.app.draft.entries import Entry, entries
from beltcad.app.draft.history import State
from beltcad.app.draft.sections import Document, Path, Section, at_path, document_of, put, section_for, section_name
from beltcad.common.errors import BeltcadError, NoDriveFits
from beltcad.common.text import Text, tr
from beltcad.keys import table

Attempt = Callable[[Document], object]  # raises what a document would be refused for before any search
_NOTHING_FITS = tr("no drive fits with this value")
_MOST_ATTEMPTS = 8
_NAMING = {"type", "profile_file", "role", "designation"}  # without one of these, all else would mean something new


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


class Changes:
    """This follows which fields have changed since a form last had an answer."""

    def __init__(self) -> None:
        self._answered: dict[object, Any] | None = None  # the values then, by their addresses
        self._culprit: Entry | None = None
        self.paths: list[Path] = []

    @property
    def culprit(self) -> Path | None:
        """This is the field whose change, by itself, left the form without an answer."""
        return self._culprit.path if self._culprit else None

    def follow(self, state: State, is_answered: bool) -> None:
        """Take note of a state. A culprit stays one for as long as it keeps its value."""
        now = list(entries(state))
        if is_answered:
            self._answered = {entry.address: entry.value for entry in now}
        if (before := self._answered) is None:
            return
        changed = [entry for entry in now if before.get(entry.address) != entry.value]
        if self._culprit not in changed:
            is_alone = len(changed) == 1 and before.keys() <= {entry.address for entry in now}
            self._culprit = changed[0] if is_alone else None
        self.paths = [entry.path for entry in changed]


class _Finder:
    """It takes each wrong value out and tries again, so that one fault does not hide the next."""

    def __init__(self, state: State, root: str, needs: Sequence[Need], changes: Changes) -> None:
        self._root, self._needs, self._changes, self._drive = root, needs, changes, state["drive"]
        self._document = document_of(state)
        paths = dict.fromkeys(entry.path for entry in entries(state))
        self._given = [path for path in paths if at_path(self._document, path) is not None]
        self._errors, self._lacking = wrong_and_lacking(self._document)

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
        culprit = [path for path in self._given if path == changes.culprit]
        if isinstance(error, NoDriveFits) and not self._errors:
            return Faults(dict.fromkeys(changed or culprit or named, _NOTHING_FITS), (), error.message)
        if any(path[-1] in keys for need in self._needs for path in need.paths):
            return self._asking()
        if named:
            likeliest = [path for path in culprit if path in named] or changed or named
            self._errors[likeliest[0]] = error.reason
            return None
        if self._errors:
            return Faults(self._errors)
        return Faults({}, tuple(_empty_fields(error, self._root, self._drive))[:1], error.message)


def faults_of(
    state: State, root: str, needs: Sequence[Need], changes: Changes, error: BeltcadError | None, attempt: Attempt
) -> Faults:
    """Return the faults of the form under a root of a draft. `error` is None if a firm need kept it from a trial."""
    return _Finder(state, root, needs, changes).faults(error, attempt)
