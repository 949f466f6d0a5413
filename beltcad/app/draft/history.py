"""A draft: all that the user has entered for one task, with its history."""

import contextlib
import copy
import json
import time
from collections.abc import Iterator
from typing import Any, NamedTuple

from beltcad.app.draft.entries import Change, side_effects
from beltcad.app.draft.sections import Path, at_path, drafted
from beltcad.app.draft.shape import is_history
from beltcad.common.text import Text

State = dict[str, Any]  # the drive, and beside it the part, the pick and the options of the ranking and the files

_MOST_KEPT = 400_000  # characters; the page can send 1 MB at a time
_MOST_STEPS = 100
_ONE_EDIT = 1.5  # seconds between keystrokes that are undone together


class Notice(NamedTuple):
    """A notice says what the last edit did besides what it was asked to."""

    changes: tuple[Change, ...] = ()
    remarks: tuple[Text, ...] = ()


def empty_state() -> State:
    """Return the state of a draft in which nothing is given."""
    return {"drive": drafted({})}


class Draft:
    """A draft holds all that the user has entered for one task, with its history."""

    def __init__(self, state: State) -> None:
        self._states, self._now = [state], 0
        self._run: object = None  # what the last edit may be continued by
        self._last_time = 0.0
        self._remarks: list[Text] = []
        self.notice = Notice()

    @staticmethod
    def restored(text: str) -> "Draft | None":
        """Return the draft that `text` gave, or None if it is damaged."""
        try:
            kept = json.loads(text)
        except (ValueError, RecursionError):
            return None
        if not is_history(kept):
            return None
        draft = Draft({})
        draft._states, draft._now = kept["states"], min(kept["now"], len(kept["states"]) - 1)
        return draft

    @property
    def text(self) -> str:
        """This is the text that `restored` takes, with as much of the history as there is room for."""
        reach = _MOST_STEPS
        while True:
            first = max(0, self._now - reach)
            kept = {"states": self._states[first : self._now + reach + 1], "now": self._now - first}
            if len(text := json.dumps(kept, ensure_ascii=False)) <= _MOST_KEPT or not reach:
                return text
            reach //= 2

    @property
    def state(self) -> State:
        """This is the present state. It is never changed in place, and must not be."""
        return self._states[self._now]

    def __getitem__(self, path: Path) -> Any:
        """Return the value at a path, or None if it is not given."""
        return at_path(self.state, path)

    @contextlib.contextmanager
    def editing(self, *aims: Path, run: object = None) -> Iterator[State]:
        """Yield the state to change, as one step of the history.

        Whatever given value changes outside the `aims` is put in the notice. Quick edits of one `run` share a step.
        """
        state, self._remarks = copy.deepcopy(self.state), []
        yield state
        if state == self.state:
            return
        goes_on = run is not None and run == self._run and time.monotonic() - self._last_time < _ONE_EDIT
        changes, remarks = self.notice if goes_on else Notice()
        self.notice = Notice(
            (*changes, *side_effects(self.state, state, aims)), tuple(dict.fromkeys([*remarks, *self._remarks]))
        )
        self._states = [*self._states[: self._now + (not goes_on)], state][-_MOST_STEPS:]
        self._now, self._run, self._last_time = len(self._states) - 1, run, time.monotonic()

    def remark(self, text: Text) -> None:
        """Add a sentence to the notice of the edit in hand."""
        self._remarks.append(text)

    def can_step(self, steps: int) -> bool:
        """Return whether the history reaches so many steps back or forwards."""
        return 0 <= self._now + steps < len(self._states)

    def step(self, steps: int) -> None:
        """Move through the history: -1 undoes, and 1 does again."""
        if self.can_step(steps):
            self._now += steps
            self._run, self.notice = None, Notice()
