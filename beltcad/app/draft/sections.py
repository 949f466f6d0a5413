"""The sections of a draft. They are those of a drive file, and keep what the user gave apart from all else.

A section holds the given values under their keys. Its other names begin with an underscore, and never reach a file.
"""

import copy
import uuid
from collections.abc import Iterator, Mapping
from typing import Any

from beltcad.keys.table import PART_OPTIONS
from beltcad.readers.overlay import duty_under

Path = tuple[str | int, ...]  # to a value, such as ("drive", "pulley", 0, "bore")
Section = dict[str, Any]
Document = dict[str, Any]  # in the shape of a drive file

ID = "_id"  # of a drive, a stage or a wheel, whatever its place in the list
TYPED = "_typed"  # the keys that were typed in the page, the latest last
SUPPLIED = "_supplied"  # values that the page made up to lay the wheels out; a given value replaces them
PINNED = "_pinned"  # values of a found drive that the user has ticked; they replace the given ones
PICKED = "_picked"  # values of the drive that is picked; they narrow no ranking
LAYERS = (SUPPLIED, PINNED, PICKED)
LISTS = ("pulley", "stage")

SIZES = ("teeth", "diameter", "outside_diameter", "code")  # each of them fixes a wheel's size
LENGTHS = ("length", "links")
MOVEMENTS = ("slide", "pivot")
_OF_THE_SHAFT = {*PART_OPTIONS, "bearings", "max_shaft_load"}
_RIVALS = (  # pairs of keys that cannot hold together; those of the duty are as for the command's options
    *({"hex", key} for key in ("bore", "keyway", "flat")),
    *({"diameter", key} for key in ("teeth", "outside_diameter")),
    {*LENGTHS},
    {*MOVEMENTS},
)


def new_section(**values: Any) -> Section:
    """Return a drive, a stage or a wheel with an identity of its own."""
    return {ID: uuid.uuid4().hex[:8], **values}


def drafted(document: Mapping[str, Any]) -> Section:
    """Return a drive file as the drive of a draft. Every belt has two wheels or more, and a gearbox has none."""
    section = new_section(**copy.deepcopy(dict(document)))
    pulleys: list[Section] = section.pop("pulley", [])
    if pulleys or not section.get("gearbox"):
        section["pulley"] = [new_section(**pulley) for pulley in pulleys + [{}] * (2 - len(pulleys))]
    if stages := section.pop("stage", None):
        section["stage"] = list(map(drafted, stages))
    return section


def given(section: Mapping[str, Any]) -> Section:
    """Return the values and the inner sections that the user gave."""
    return {key: value for key, value in section.items() if not key.startswith("_")}


def set_aside(name: str, section: Mapping[str, Any]) -> dict[str, str]:
    """Return each given key that is not used, with the key that was typed later and says the same.

    >>> set_aside("duty", {"power": 5.5, "torque": "30", "rpm": 1450, TYPED: ["torque"]})
    {'power': 'torque'}
    """
    typed = [key for key in section.get(TYPED, ()) if key in section]
    used = {key: value for key, value in given(section).items() if key not in typed}
    aside: dict[str, str] = {}
    for key in typed:
        if name == "duty":
            kept = duty_under(used, {key: section[key]})
        else:
            kept = {other: value for other, value in used.items() if {other, key} not in _RIVALS}
        aside |= dict.fromkeys(used.keys() - kept.keys(), key)
        used = kept | {key: section[key]}
    return aside


def in_force(section: Mapping[str, Any], name: str = "") -> Section:
    """Return the values of a section that the search is given."""
    aside = set_aside(name, section)
    used = {key: value for key, value in given(section).items() if key not in aside}
    return {**section.get(SUPPLIED, {}), **used, **section.get(PINNED, {})}


def alike(key: str) -> tuple[str, ...]:
    """Return the keys that fix the same thing as this one, itself among them."""
    return next((keys for keys in (SIZES, LENGTHS) if key in keys), (key,))


def document_of(section: Mapping[str, Any], name: str = "", picked: bool = False) -> Document:
    """Return a section as a drive file has it. With `picked`, it asks for the very drive that is picked."""
    values = in_force(section, name)
    if picked:
        of_pick = section.get(PICKED, {})
        values |= {key: value for key, value in of_pick.items() if key == "type" or not values.keys() & alike(key)}
    document: Document = {}
    for key, value in values.items():
        if key in LISTS:
            document[key] = [document_of(each, key, picked) for each in value]
        elif not isinstance(value, dict):
            document[key] = copy.deepcopy(value)
        elif inner := document_of(value, key, picked):
            document[key] = inner
    return document


def at_path(container: Any, path: Path) -> Any:
    """Return the value at a path, or None if there is none."""
    try:
        for step in path:
            container = container[step]
    except (LookupError, TypeError):
        return None
    return container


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


def put_in_layer(container: Any, path: Path, layer: str, value: object) -> None:
    """Set or take out the supplied, the pinned or the picked value of the key at a path."""
    put(container, (*path[:-1], layer, path[-1]), value)


def clear(container: Any, path: Path) -> None:
    """Take out the given value and the pin of the key at a path."""
    typed = at_path(container, (*path[:-1], TYPED)) or ()
    put(container, (*path[:-1], TYPED), [key for key in typed if key != path[-1]] or None)
    put_in_layer(container, path, PINNED, None)
    put(container, path, None)


def type_in(container: Any, path: Path, value: object) -> None:
    """Set a value as the user types it. It sets aside those that say the same, and replaces their pins."""
    section, name, key = at_path(container, path[:-1]) or {}, section_name(path), str(path[-1])
    if key not in section or key in set_aside(name, section):
        put(container, (*path[:-1], TYPED), [*(other for other in section.get(TYPED, ()) if other != key), key])
    for other in alike(key):
        put_in_layer(container, (*path[:-1], other), PINNED, None)
    put(container, path, value)


def section_name(path: Path) -> str:
    """Return the name of the section that holds the key at a path."""
    return next((step for step in reversed(path[:-1]) if isinstance(step, str)), "")


def belt_drives(drive: Section) -> Iterator[tuple[Path, Section]]:
    """Yield a single drive, or each stage of a train that is no gearbox, with its path in the draft."""
    if "stage" not in drive:
        yield ("drive",), drive
    for index, stage in enumerate(drive.get("stage", ())):
        if not stage.get("gearbox"):
            yield ("drive", "stage", index), stage


def wheel_paths(drive: Section) -> dict[str, Path]:
    """Return the path of each wheel that runs on a belt, by its identity."""
    return {
        pulley[ID]: (*path, "pulley", index)
        for path, own in belt_drives(drive)
        for index, pulley in enumerate(own["pulley"])
    }


def role_of(pulleys: list[Section], index: int) -> str:
    """Return a wheel's role, or the one that its place suggests if it has none yet."""
    roles = [in_force(pulley).get("role") for pulley in pulleys]
    unclaimed = [role for role in ("driver", "driven") if role not in roles]
    return str(roles[index] or [*unclaimed, *["idler"] * len(roles)][roles[:index].count(None)])


def train_wheel(drive: Section, wheel: Path) -> list[Path]:
    """Return the path of the train's own pulley that a stage's wheel is, if it is the motor's or the machine's."""
    if "stage" not in wheel:
        return []
    stage, stages = int(wheel[2]), drive["stage"]
    end = stage, role_of(stages[stage]["pulley"], int(wheel[-1]))
    ends = (0, "driver"), (len(stages) - 1, "driven")
    return [("drive", "pulley", index) for index, each in enumerate(ends) if each == end]


def section_for(drive: Section, wheel: Path, key: str) -> Path:
    """Return where a wheel's key is kept. What belongs to the motor's or the machine's shaft outlasts the stages."""
    for own in train_wheel(drive, wheel):
        if key not in at_path(drive, wheel[1:]) and (key in at_path(drive, own[1:]) or key in _OF_THE_SHAFT):
            return own
    return wheel
