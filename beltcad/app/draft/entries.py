"""Lists the values that the user has given, and tells what an edit did to them."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

from beltcad.app.draft.sections import ID, LISTS, PINNED, Path, given

PICK = "pick"  # in a draft's state; it describes the drive that is picked, and is no value


class Entry(NamedTuple):
    """An entry is one value that the user has typed, dragged, opened or pinned."""

    path: Path
    value: Any
    pinned: bool
    owner: str | None  # the identity of its wheel or its stage
    place: Path  # within that, or else within the draft

    @property
    def address(self) -> object:
        """This is the same for the same value, however the wheels and the stages are reordered."""
        return self.owner, self.place, self.pinned


class Change(NamedTuple):
    """A change is an entry as it was, with its new value or None."""

    entry: Entry
    now: Any


def entries(section: Mapping[str, Any], path: Path = (), owner: str | None = None, place: Path = ()) -> Iterator[Entry]:
    """Yield every entry of a draft's state."""
    for key, value in given(section).items():
        if key in LISTS:
            for index, each in enumerate(value):
                yield from entries(each, (*path, key, index), each[ID])
        elif (*path, key) == (PICK,):
            continue
        elif isinstance(value, dict):
            yield from entries(value, (*path, key), owner, (*place, key))
        else:
            yield Entry((*path, key), value, False, owner, (*place, key))
    for key, value in section.get(PINNED, {}).items():
        yield Entry((*path, key), value, True, owner, (*place, key))


def is_empty(state: Mapping[str, Any]) -> bool:
    """Return whether a draft asks nothing yet. The options of the ranking and of the files are no question."""
    return not any(entry.path[0] in ("drive", "part", "steps") for entry in entries(state))


def _identities(section: Mapping[str, Any]) -> Iterator[str]:
    for each in (each for name in LISTS for each in section.get(name, ())):
        yield from (each[ID], *_identities(each))


def side_effects(before: Mapping[str, Any], after: Mapping[str, Any], aims: Collection[Path]) -> list[Change]:
    """Return what became of the entries that an edit changed, although they lie under none of its aims."""
    old, new = ({entry.address: entry for entry in entries(state)} for state in (before, after))
    arrived = [(entry.path[-1], entry.value) for address, entry in new.items() if address not in old]
    remaining = set(_identities(after["drive"]))

    def has_moved(entry: Entry) -> bool:
        """A drive's values go to its first stage and back. Those of a wheel stay with it for as long as it lasts."""
        of_a_wheel = "pulley" in entry.path and entry.owner in remaining
        return not of_a_wheel and (entry.path[-1], entry.value) in arrived

    changes = (Change(entry, new[address].value if address in new else None) for address, entry in old.items())
    return [
        Change(entry, now)
        for entry, now in changes
        if now != entry.value
        and not any(entry.path[: len(aim)] == aim for aim in aims)
        and not (now is None and has_moved(entry))
    ]
