"""What each task needs to be given before there can be an answer."""

from collections.abc import Iterator
from typing import NamedTuple

from beltcad.app.draft.history import State
from beltcad.app.draft.sections import (
    LENGTHS,
    SIZES,
    TYPED,
    Document,
    Path,
    Section,
    at_path,
    belt_drives,
    document_of,
    in_force,
    role_of,
)
from beltcad.readers.overlay import code_keys
from beltcad.sizing.duty import DRIVEN_LOAD_KEYS

LOADS = ("power", "torque", *DRIVEN_LOAD_KEYS, "ramp_time")  # each gives a drive something to carry
_TYPE = "drive", "belt", "type"
_CENTER = "drive", "space", "center"


class Need(NamedTuple):
    """A need is met by a value in any one of some fields. The first of them is asked for."""

    paths: tuple[Path, ...]
    firm: bool = False  # it is asked for even where a search could do without it


def _duty(*keys: str) -> tuple[Path, ...]:
    return tuple(("drive", "duty", key) for key in keys)


def _of_wheel(index: int, *keys: str) -> tuple[Path, ...]:
    return tuple(("drive", "pulley", index, key) for key in keys)


def _named_belt() -> tuple[Path, ...]:
    return _TYPE, ("drive", "chain"), ("drive", "belt", "profile_file")


def _of_a_new_drive(drive: Document) -> Iterator[Need]:
    yield Need(_duty(*LOADS))
    by_ratio = _duty("driven_rpm") if at_path(drive, ("duty", "ratio")) else ()
    yield Need(_duty("rpm", *DRIVEN_LOAD_KEYS) + by_ratio)
    yield Need((*_duty("driven_rpm", "ratio", "speed"), *_of_wheel(1, *SIZES, "rpm"), ("drive", "belt", "ends")))


def _of_an_existing_drive(drive: Document) -> Iterator[Need]:
    for index in (0, 1):
        yield Need(_of_wheel(index, "outside_diameter", *SIZES), firm=True)
    if any(pulley.keys() & {"teeth", "diameter"} for pulley in drive["pulley"]):
        yield Need(_named_belt() + _of_wheel(0, "outside_diameter") + _of_wheel(1, "outside_diameter"))
    if not any(code_keys(name).keys() & LENGTHS for name in at_path(drive, _TYPE[1:]) or ()):
        yield Need((_CENTER, *(("drive", "belt", key) for key in LENGTHS), *_of_wheel(1, "at")), firm=True)


def _of_center_distances(drive: Document) -> Iterator[Need]:
    yield Need(_named_belt())
    speeds = _duty("ratio", "driven_rpm")
    by_diameter = any("diameter" in pulley for pulley in drive["pulley"])
    for index in (0, 1):
        yield Need(_of_wheel(index, "diameter" if by_diameter else "teeth", *SIZES) + speeds)


def _of_wheels_and_stages(drive: Document) -> Iterator[Need]:
    for index, stage in enumerate(drive.get("stage", ())):
        for key in ("ratio", "efficiency") if stage.get("gearbox") else ():
            yield Need((("drive", "stage", index, key),))
    for path, own in belt_drives(drive):
        if len(pulleys := own["pulley"]) > 2 or any("at" in pulley for pulley in pulleys):
            yield from (Need(((*path, "pulley", index, "at"),)) for index in range(len(pulleys)))


def _of_further_driven_pulleys(drive: Section) -> Iterator[Need]:
    """One driven pulley takes the duty's speed, and one the rest of the power: one that was there from the start."""
    own, duty = drive["pulley"], document_of(drive.get("duty", {}), "duty")
    pulleys = [in_force(pulley) for pulley in own]
    driven = [index for index in range(len(own)) if role_of(own, index) == "driven"]
    driven.sort(key=lambda index: "role" in own[index].get(TYPED, ()))
    without_speed = [index for index in driven if not pulleys[index].keys() & {"rpm", *SIZES}]
    for index in without_speed[bool(duty.keys() & {"driven_rpm", "ratio", "speed"}) :] if len(driven) > 1 else ():
        yield Need(_of_wheel(index, *(["rpm"] * ("rpm" in duty)), *SIZES))
    if duty.keys() & {"power", "torque"}:
        without_power = [index for index in driven if "power" not in pulleys[index]]
        yield from (Need(_of_wheel(index, "power")) for index in without_power[1:])


def incomplete_wheels(drive: Section) -> set[int]:
    """Return the places of a draft's further driven pulleys that still lack their speed or their power."""
    return {int(need.paths[0][2]) for need in _of_further_driven_pulleys(drive)}


def _of_stepped_pulleys(drive: Document) -> Iterator[Need]:
    yield from (Need((path,), firm=True) for path in (("steps", "speeds"), *_duty("rpm"), _CENTER))


_BY_TASK = {
    "new": _of_a_new_drive,
    "existing": _of_an_existing_drive,
    "centers": _of_center_distances,
    "part": lambda drive: iter([Need((("part", "designation"),), firm=True)]),
    "steps": _of_stepped_pulleys,
}


def unmet_needs(task: str, state: State) -> list[Need]:
    """Return what the draft of a task still lacks."""
    document = document_of(state)
    drive = document["drive"]
    needs = (*_BY_TASK[task](drive), *_of_wheels_and_stages(drive), *_of_further_driven_pulleys(state["drive"]))
    return [need for need in needs if all(at_path(document, path) is None for path in need.paths)]
