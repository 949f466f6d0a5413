"""Reads a drive file, or a row of a part list, by the table of keys."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted, tr
from beltcad.common.values import suggestion
from beltcad.keys import table
from beltcad.keys.key import InputKey
from beltcad.keys.table import KeySection
from beltcad.readers import quantities, ranges, syntaxes
from beltcad.readers.words import key_of, units_of

DRIVE_FORMAT = 1
# The values of these are taken as typed, whatever TOML would make of them.
TEXT_KEYS = frozenset({"name", "profile_file", "stock_file", "code", *table.DRAWING.keys})
Place = tuple[str | int, ...]  # of a value: its keys, and its places in lists


class _Reader:
    """It goes on after a fault, so that a form can mark every bad field at once."""

    def __init__(self) -> None:
        self.faults: dict[Place, BeltcadError] = {}

    def _attempt(self, place: Place, read: Callable[[Any], Any], written: object) -> Any:
        try:
            return read(written)
        except BeltcadError as error:
            self.faults.setdefault(place, error)
            return None

    def section(self, section: KeySection, written: object, place: Place = ()) -> dict[str, Any]:
        given = self._attempt(place, partial(_with_known_keys, section), written)
        found: dict[str, Any] = {}
        if given is None:
            return found
        for name, key in section.keys.items():
            if given.get(name) is not None:
                found[name] = self._value(section, key, given[name], (*place, name))
            elif key.required:
                self.faults[*place, name] = BeltcadError(tr("a value is needed")).about(name, section=section.name)
        for name, inner in section.sections.items():
            if inner.repeated:
                found[name] = self._repeated(inner, given.get(name, []), (*place, name))
            elif given.get(name) is not None:
                found[name] = self.section(inner, given[name], (*place, name))
        return found

    def _repeated(self, section: KeySection, written: object, place: Place) -> list[dict[str, Any]]:
        each = [written] if isinstance(written, dict) else written
        if not isinstance(each, list | tuple):
            self.faults[place] = syntaxes.wrong_kind(each).about(section.name)
            return []
        return [self.section(section, one, (*place, index)) for index, one in enumerate(each)]

    def _value(self, section: KeySection, key: InputKey, written: object, place: Place) -> Any:
        known = len(self.faults)
        value = self._attempt(place, partial(self._read, key, place), written)
        if len(self.faults) > known:
            for fault in list(self.faults.values())[known:]:
                fault.about(key.name, section=section.name)
        return value

    def _read(self, key: InputKey, place: Place, written: Any) -> Any:
        syntax = key.value.syntax
        if syntax == "names":
            return self._items(place, syntaxes.text, written if isinstance(written, list) else [written])
        if syntax == "two_points":
            return self._items(place, ranges.point, ranges.two_ends(written))
        if syntax == "tolerances":
            if not isinstance(written, dict):
                raise syntaxes.wrong_kind(written)
            named = {key_of(str(name)): (str(name), value) for name, value in written.items()}
            return {
                size: self._attempt((*place, name), syntaxes.tolerance, value) for size, (name, value) in named.items()
            }
        return syntaxes.READERS[syntax](key.value.units, units_of(written) if key.name == "units" else written)

    def _items(self, place: Place, read: Callable[[object], object], items: Any) -> list[Any]:
        return [self._attempt((*place, index), read, item) for index, item in enumerate(items)]


def _with_known_keys(section: KeySection, written: object) -> dict[str, Any]:
    """Return the values under the keys' own spellings."""
    if not isinstance(written, dict):
        raise syntaxes.wrong_kind(written).about(section.name)
    given: dict[str, Any] = {}
    for spelling, value in (_in_its_sections(written) if section is table.STAGE else written).items():
        name = key_of(str(spelling))
        name = table.STAGE.name if name == "stages" and isinstance(value, list | dict) else name
        if name not in section.keys and name not in section.sections:
            raise _unknown_key(str(spelling), section).about(name, section=section.name)
        if name in given:
            raise BeltcadError(tr("{key} is given twice", key=repr(name))).about(name, section=section.name)
        given[name] = value
    try:
        return _with_fit(given) if "bore" in given else given
    except BeltcadError as error:
        raise error.about("bore", section=section.name) from None


def _in_its_sections(stage: dict[str, Any]) -> dict[str, Any]:
    """A stage may name its belt with `belt = "SPZ"`, and may hold the keys of its space and its belt itself."""
    tables = {name: value for name, value in stage.items() if isinstance(value, dict)}
    inner = {key_of(str(name)): dict(value) for name, value in tables.items()}
    own = {}
    for spelling, value in stage.items():
        name = "type" if key_of(str(spelling)) == table.BELT.name else key_of(str(spelling))
        home = next((each.name for each in (table.SPACE, table.BELT) if name in each.keys), None)
        if spelling in tables:
            continue
        if home is None:
            own[spelling] = value
        elif name in map(key_of, inner.setdefault(home, {})):
            raise BeltcadError(tr("{key} is given twice", key=repr(name))).about(name, section=home)
        else:
            inner[home][name] = value
    return own | inner


def _with_fit(given: dict[str, Any]) -> dict[str, Any]:
    """The fit of a bore such as 28H8 goes to the part's tolerances."""
    bore, fit = quantities.bore_and_fit(given["bore"])
    tolerances = given.get("tolerances") or {}
    if fit is None or not isinstance(tolerances, dict):
        return given
    stated = next((value for name, value in tolerances.items() if key_of(name) == "bore"), None)
    if stated is not None and not str(stated).startswith(fit):
        raise BeltcadError(
            tr("the bore has the fit {fit}, but its tolerance is {stated}", fit=fit, stated=quoted(stated))
        )
    return given | {"bore": bore} | ({} if stated else {"tolerances": tolerances | {"bore": fit}})


def _unknown_key(written: str, section: KeySection) -> BeltcadError:
    known, name = [*section.keys, *section.sections], key_of(written)
    homes = (table.DUTY, table.SPACE, table.BELT, table.PULLEY) if section is not table.PART_ROW else ()
    home = next((each.heading for each in homes if name in each.keys), None)
    if homes and name in table.TRAIN.keys:
        return BeltcadError(tr("{key} belongs at the top of the file, before any section", key=name))
    hint = tr("; it belongs under {home}", home=home) if home else suggestion(name, known)
    hint = hint or tr("; the keys here are {known}", known=", ".join(known))
    return BeltcadError(tr("unknown key {name}{hint}", name=quoted(written), hint=hint))


def faults(section: KeySection, written: object) -> Mapping[Place, BeltcadError]:
    """Return the reason of every value that cannot be read, by its place."""
    reader = _Reader()
    reader.section(section, written)
    return reader.faults


def readable(section: KeySection, written: object) -> dict[str, Any]:
    """Return the keys that have a value, even if a key that is needed has none."""
    return _Reader().section(section, written)


def placed(place: Place, fault: BeltcadError) -> BeltcadError:
    """Return the error with its place, such as pulley.2.bore, in front."""
    steps = [str(step + 1) if isinstance(step, int) else step for step in place]
    if place[:1] == (table.PULLEY.name,) and len(place) > 1:
        fault.about(wheels=[int(place[1])])
    return fault.within(".".join(steps)) if steps else fault


def read_section(section: KeySection, written: object) -> dict[str, Any]:
    """Return the keys that have a value, in beltcad's own units, or raise the first fault."""
    reader = _Reader()
    found = reader.section(section, written)
    for place, fault in reader.faults.items():
        raise placed(place, fault)
    return found
