"""All that the user has entered, as it was typed, and its history."""

import contextlib
import copy
import json
import time
from collections.abc import Iterator
from typing import Any

from beltcad.common import limits
from beltcad.keys.table import DRIVE_FILE

Path = tuple[str | int, ...]  # to a value, such as ("drive", "pulley", 0, "bore")
Document = dict[str, Any]  # in the shape of a drive file

MOST_CHARACTERS = 200_000  # of one drive
_MOST_KEPT = 400_000  # characters; the page can send 1 MB at a time
_MOST_STEPS = 100
_ONE_EDIT = 1.5  # seconds between keystrokes that are undone together
_MOST_DEPTH = 20  # of lists and dicts; copying a draft recurses
_BESIDE_THE_DRIVE = {"order": str, "part": object, "part_drawing": str, "files": str | bool}  # with their values' types


def _holds(value: object, kind: Any = object) -> bool:
    """Return whether this is a dict whose values are all of a type."""
    return isinstance(value, dict) and all(isinstance(each, kind) for each in value.values())


def _is_shallow(value: object, depth: int) -> bool:
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return depth > 0 and all(_is_shallow(each, depth - 1) for each in inner)


def _is_drive(drive: Any) -> bool:
    if not (_holds(drive) and drive.keys() <= DRIVE_FILE.keys.keys() | DRIVE_FILE.sections.keys()):
        return False
    pulleys = drive.get("pulley")
    sections = (drive.get(name, {}) for name, section in DRIVE_FILE.sections.items() if not section.repeated)
    return (
        isinstance(drive.get("name"), str | None)
        and isinstance(pulleys, list)
        and 2 <= len(pulleys) <= limits.WHEELS
        and all(map(_holds, (*sections, *pulleys)))
    )


def _is_state(state: Any) -> bool:
    return (
        _holds(state)
        and _is_drive(state.get("drive"))
        and isinstance(state.get("pick"), str | None)  # the drive that is chosen from the ranking, if not the first
        and all(_holds(state.get(name, {}), kind) for name, kind in _BESIDE_THE_DRIVE.items())
    )


def _is_kept(kept: Any) -> bool:
    """Return whether this has the shape of what the browser keeps for a tab, since it comes back from the page."""
    if not (_holds(kept) and kept.get("format") == 1 and _holds(kept.get("view"))):
        return False
    states, now = kept.get("states"), kept.get("now")
    return type(now) is int and now >= 0 and isinstance(states, list) and bool(states) and all(map(_is_state, states))


class Draft:
    """A draft holds all that the user has entered, with its history."""

    def __init__(self, state: dict[str, Any]) -> None:
        self._states, self._now = [state], 0
        self._last_time = 0.0
        self.last_edited: Path | None = None
        self.view: dict[str, Any] = {}  # how the page is arranged; undo leaves it alone

    @staticmethod
    def restored(text: str) -> "Draft | None":
        """Return the draft that `text` gave, or None if it is damaged."""
        try:
            kept = json.loads(text)
        except (ValueError, RecursionError):
            return None
        if not (_is_shallow(kept, _MOST_DEPTH) and _is_kept(kept)):
            return None
        draft = Draft({})
        draft._states = kept["states"]
        draft._now, draft.view = min(kept["now"], len(kept["states"]) - 1), kept["view"]
        return draft

    @property
    def text(self) -> str:
        """This is the text that `restored` takes, with as much of the history as there is room for."""
        reach = _MOST_STEPS
        while True:
            first = max(0, self._now - reach)
            states = self._states[first : self._now + reach + 1]
            kept = {"format": 1, "states": states, "now": self._now - first, "view": self.view}
            if len(text := json.dumps(kept, ensure_ascii=False)) <= _MOST_KEPT or not reach:
                return text
            reach //= 2

    def __getitem__(self, path: Path) -> Any:
        """Return the value at a path, or None if it is not given."""
        value: Any = self._states[self._now]
        try:
            for step in path:
                value = value[step]
        except (LookupError, TypeError):
            return None
        return value

    @property
    def document(self) -> Document:
        """This is a copy of the drive, in the shape of a drive file."""
        return copy.deepcopy(self._states[self._now]["drive"])  # type: ignore[no-any-return]

    @contextlib.contextmanager
    def editing(self, path: Path | None = None) -> Iterator[dict[str, Any]]:
        """Yield the state to change, as one step of the history. Quick edits of one `path` share their step."""
        state = copy.deepcopy(self._states[self._now])
        yield state
        if state == self._states[self._now]:
            return
        goes_on = path is not None and path == self.last_edited and time.monotonic() - self._last_time < _ONE_EDIT
        self._states = [*self._states[: self._now + (not goes_on)], state][-_MOST_STEPS:]
        self._now, self.last_edited, self._last_time = len(self._states) - 1, path, time.monotonic()

    def can_step(self, steps: int) -> bool:
        """Return whether the history reaches so many steps back or forwards."""
        return 0 <= self._now + steps < len(self._states)

    def step(self, steps: int) -> None:
        """Move through the history: -1 undoes, and 1 does again."""
        if self.can_step(steps):
            self._now, self.last_edited = self._now + steps, None


def put(container: Any, path: Path, value: object) -> None:
    """Set the value at a path. None takes the value out, and with it a section that is left empty.

    >>> state = {"space": {"center": 600}}
    >>> put(state, ("space", "center"), None), put(state, ("duty", "rpm"), "1450"), state
    (None, None, {'duty': {'rpm': '1450'}})
    """
    step, *further = path
    if isinstance(step, int):
        put(container[step], tuple(further), value)
        return
    if further:
        inner = container.get(step) or {}
        put(inner, tuple(further), value)
        value = inner or None
    if value is None:
        container.pop(step, None)
    else:
        container[step] = value
