"""Checks the shape of a draft that comes back from the browser, which may have kept it for another release."""

from typing import Any

from beltcad.app.draft.entries import PICK
from beltcad.app.draft.sections import ID, LAYERS, LISTS, TYPED, given
from beltcad.common import limits
from beltcad.keys import table
from beltcad.keys.stage import MAX_STAGES
from beltcad.keys.table import KeySection

_MOST_DEPTH = 20  # of lists and dicts; copying a draft recurses
_LENGTHS = {"pulley": range(2, limits.WHEELS + 1), "stage": range(1, MAX_STAGES + 1)}
_BESIDE_THE_DRIVE = {"order": str, "part": object, "part_drawing": str, "steps": object, "files": str | bool}


def _holds(value: object, kind: Any = object) -> bool:
    """Return whether this is a section whose given values are all of a type."""
    return (
        isinstance(value, dict)
        and all(isinstance(each, kind) for each in given(value).values())
        and all(isinstance(value.get(layer, {}), dict) for layer in LAYERS)
        and isinstance(typed := value.get(TYPED, []), list)
        and all(isinstance(key, str) for key in typed)
    )


def _is_shallow(value: object, depth: int) -> bool:
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return depth > 0 and all(_is_shallow(each, depth - 1) for each in inner)


def _is_section(value: Any, section: KeySection) -> bool:
    if not (_holds(value) and given(value).keys() <= section.keys.keys() | section.sections.keys()):
        return False
    if "pulley" in section.sections and not ("pulley" in value or value.get("gearbox")):
        return False
    inner = ((value[name], each) for name, each in section.sections.items() if name in value)
    return all((_is_list if each.name in LISTS else _is_section)(held, each) for held, each in inner)


def _is_list(value: Any, section: KeySection) -> bool:
    return (
        isinstance(value, list) and len(value) in _LENGTHS[section.name] and all(_is_owner(x, section) for x in value)
    )


def _is_owner(value: Any, section: KeySection) -> bool:
    return _is_section(value, section) and isinstance(value.get(ID), str)


def _is_state(state: Any) -> bool:
    return (
        _holds(state)
        and _is_owner(state.get("drive"), table.TRAIN_FILE)
        and isinstance(state["drive"].get("name"), str | None)
        and isinstance(state.get(PICK), str | None)
        and all(_holds(state.get(name, {}), kind) for name, kind in _BESIDE_THE_DRIVE.items())
    )


def is_history(kept: Any) -> bool:
    """Return whether this has the shape of a draft's states, with the place of the present one."""
    if not (_is_shallow(kept, _MOST_DEPTH) and _holds(kept)):
        return False
    states, now = kept.get("states"), kept.get("now")
    return type(now) is int and now >= 0 and isinstance(states, list) and bool(states) and all(map(_is_state, states))
