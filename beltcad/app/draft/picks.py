"""The drive that is picked, and the pins. Both hold values that the search found, apart from those that were given."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from beltcad.app.draft.entries import PICK
from beltcad.app.draft.history import State
from beltcad.app.draft.sections import (
    LENGTHS,
    PICKED,
    PINNED,
    Path,
    alike,
    at_path,
    belt_drives,
    clear,
    in_force,
    put,
    put_in_layer,
    train_wheel,
)
from beltcad.catalog.chains import Chain
from beltcad.common.errors import BeltcadError
from beltcad.readers.overlay import code_keys
from beltcad.sizing.search.families import named_belt

_OF_THE_BELT = ("type", "length", "width", "count")
_OF_A_WHEEL = ("teeth", "diameter")

# What the search chose for one belt or chain, by each value's path within its drive or its stage.
Choice = Mapping[Path, Any]


class Pin(NamedTuple):
    """A pin is one value of a found drive that can be fixed."""

    drive: Path  # of its drive or its stage
    place: Path  # within that
    value: Any

    @property
    def path(self) -> Path:
        """This is the path of its field."""
        return *self.drive, *self.place


def choice_of(pinned: Mapping[str, Any]) -> Choice:
    """Return what was chosen, from the drive file that gives a drive or a stage again."""
    belt = pinned["belt"]
    choice: dict[Path, Any] = {("belt", key): belt[key] for key in _OF_THE_BELT if key in belt}
    for index, pulley in enumerate(pinned["pulley"]):
        choice |= {("pulley", index, key): pulley[key] for key in _OF_A_WHEEL if key in pulley}
    return choice


def pins_of(state: State, choices: Sequence[Choice]) -> Iterator[Pin]:
    """Yield each value of a drive or a train that answers this state."""
    for (path, _), choice in zip(belt_drives(state["drive"]), choices, strict=True):
        yield from (Pin(path, place, value) for place, value in choice.items())


def _family(name: str) -> str:
    """Return the family of a name or an order code, as a found drive names it: a chain's includes its rows."""
    try:
        code = named_belt(name)
    except BeltcadError:  # a group, or a belt of the user's own
        return name
    family = code.family.in_rows(code.count) if isinstance(code.family, Chain) and code.count else code.family
    return str(getattr(family, "name", family))


def _names(state: State, drive: Path) -> list[str]:
    """Return the names of the belts that are searched for a drive or a stage."""
    own, whole = (in_force(at_path(state, (*path, "belt")) or {}).get("type") for path in (drive, ("drive",)))
    return list(own or whole or ())


def _stored(state: State, pin: Pin) -> Any:
    """A family keeps the name under which it was typed, since that may be an order code with a length."""
    if pin.place[-1] != "type":
        return pin.value
    return [next((name for name in _names(state, pin.drive) if _family(name) == pin.value), pin.value)]


def _holders(state: State) -> Iterator[tuple[Path, Path]]:
    """Yield the path of each section that may hold a part of the pick, after that of its drive or its stage."""
    for path, own in belt_drives(state["drive"]):
        yield path, ("belt",)
        yield from ((path, ("pulley", index)) for index in range(len(own["pulley"])))


def picked(state: State) -> list[Pin]:
    """Return the values that the pick holds."""
    return [
        Pin(drive, (*section, key), _family(value[0]) if key == "type" else value)
        for drive, section in _holders(state)
        for key, value in (at_path(state, (*drive, *section, PICKED)) or {}).items()
    ]


def unpick(state: State) -> None:
    """Follow the ranking again."""
    state.pop(PICK, None)
    for drive, section in _holders(state):
        put(state, (*drive, *section, PICKED), None)


def pick(state: State, title: str, choices: Sequence[Choice]) -> None:
    """Pick one very drive or train."""
    unpick(state)
    state[PICK] = title
    for pin in pins_of(state, choices):
        put_in_layer(state, pin.path, PICKED, _stored(state, pin))


def loosen(state: State, keep_wheels: bool) -> None:
    """Leave the belt's length and strength to the search again, and perhaps the wheels. The family stays picked."""
    held = picked(state)
    for pin in held:
        if pin.place[-1] != "type" and not (keep_wheels and pin.place[0] == "pulley"):
            put_in_layer(state, pin.path, PICKED, None)
    if held:
        state[PICK] = " + ".join(pin.value for pin in held if pin.place[-1] == "type")


def _sources(state: State, pin: Pin) -> list[Path]:
    """Return the sections in which a pin's value may be given: its own, and that of the whole train."""
    own = pin.path[:-1]
    if pin.drive == ("drive",):
        return [own]
    return [own, ("drive", "belt")] if pin.place[0] == "belt" else [own, *train_wheel(state["drive"], own)]


def _coded(state: State, drive: Path) -> dict[str, Any]:
    """Return what the name of a drive's one belt fixes."""
    names = _names(state, drive)
    if len(names) != 1 or not (coded := code_keys(names[0])):
        return {}
    is_chain = isinstance(named_belt(names[0]).family, Chain)
    return {key: value for key, value in coded.items() if not (is_chain and key == "count")} | {
        "type": [_family(names[0])]
    }


def is_fixed(state: State, pin: Pin) -> bool:
    """Return whether the search has no choice in a value, however that was given."""
    keys = alike(str(pin.place[-1]))
    if pin.place[-1] == "type":
        names = _names(state, pin.drive)
        own = at_path(state, (*pin.drive, "chain")) or at_path(state, (*pin.drive, "belt", "profile_file"))
        return bool(own and {*names} <= {pin.value, "chain"}) or bool(_coded(state, pin.drive))
    sections = [in_force(at_path(state, source) or {}) for source in _sources(state, pin)]
    return any(key in section for section in (*sections, _coded(state, pin.drive)) for key in keys)


def fix(state: State, pin: Pin) -> None:
    """Pin a value. What was typed for it stays underneath."""
    if not is_fixed(state, pin):
        put_in_layer(state, pin.path, PINNED, _stored(state, pin))


def paths_of(state: State, pin: Pin) -> list[Path]:
    """Return the paths of all the fields that may fix a pin's value."""
    return [(*source, key) for source in _sources(state, pin) for key in alike(str(pin.place[-1]))]


def free(state: State, pin: Pin) -> None:
    """Leave a value to the search. If it was not pinned, what was typed for it is cleared."""
    if at_path(state, (*pin.path[:-1], PINNED, pin.path[-1])) is not None:
        put_in_layer(state, pin.path, PINNED, None)
        return
    if pin.place[0] == "belt" and _coded(state, pin.drive).keys() & alike(str(pin.place[-1])):
        _take_the_code_apart(state, pin.drive)
    for path in paths_of(state, pin):
        clear(state, path)


def free_the_length(state: State, drive: Path) -> None:
    """Leave the belt's length to the search, whether it was pinned, typed, or both."""
    if _coded(state, drive).keys() & LENGTHS:
        _take_the_code_apart(state, drive)
    for path in paths_of(state, Pin(drive, ("belt", "length"), None)):
        clear(state, path)


def _take_the_code_apart(state: State, drive: Path) -> None:
    """Give each value of an order code, such as SPA 1800 x3, under its own key."""
    belt, coded = (*drive, "belt"), _coded(state, drive)
    if len(coded) > 1:
        for layer in (PINNED, PICKED):
            if at_path(state, (*belt, layer, "type")):
                put_in_layer(state, (*belt, "type"), layer, coded["type"])
        for key, value in coded.items():
            if key == "type" or at_path(state, (*belt, key)) is None:
                put(state, (*belt, key), value)


def matches(held: Sequence[Pin], found: Sequence[Pin]) -> bool:
    """Return whether a found drive has every value that a pick holds."""
    return all(pin in found for pin in held)


def families(pins: Sequence[Pin]) -> list[Pin]:
    """Return those of the values that name a belt or a chain."""
    return [pin for pin in pins if pin.place[-1] == "type"]
