"""Adds, moves and removes the stages of a draft. A single drive becomes the first stage of a train, and back."""

from beltcad.app.draft.sections import (
    ID,
    LAYERS,
    SUPPLIED,
    TYPED,
    Section,
    at_path,
    clear,
    drafted,
    given,
    new_section,
    put,
    role_of,
)
from beltcad.keys.stage import require_stage_count

_OF_ONE_BELT = ("space", "belt", "chain")
_CENTER = "space", "center"


def has_layout(drive: Section) -> bool:
    """Return whether a single drive has more than a motor's pulley and a machine's, in line."""
    pulleys = drive["pulley"]
    placed = any(SUPPLIED in pulley or "at" in pulley for pulley in pulleys)
    return placed or [role_of(pulleys, index) for index in range(len(pulleys))] != ["driver", "driven"]


def _forget_names(drive: Section) -> None:
    """The names that the page supplied hold the number of their stage."""
    for pulley in (pulley for each in (drive, *drive.get("stage", ())) for pulley in each.get("pulley", ())):
        put(pulley, (SUPPLIED, "name"), None)


def add_stage(drive: Section, gearbox: bool) -> None:
    """Add a stage. A gearbox goes before the last of several stages, or else at the end."""
    require_stage_count(len(drive.get("stage", [drive])) + 1)
    if "stage" not in drive:
        first = drafted({}) | {name: drive.pop(name) for name in ("belt", "chain") if name in drive}
        # The limits of diameter and width are those of the machine, and so go on holding for every stage.
        put(first, _CENTER, at_path(drive, _CENTER))
        clear(drive, _CENTER)
        if has_layout(drive):
            first["pulley"], drive["pulley"] = drive["pulley"], first["pulley"]
        drive["stage"] = [first]
    stages = drive["stage"]
    place = len(stages) - (gearbox and len(stages) > 1)
    stages.insert(place, new_section(gearbox=True) if gearbox else drafted({}))
    _forget_names(drive)


def shift_stage(drive: Section, index: int, places: int) -> None:
    """Move a stage so many places towards the driven machine."""
    stages = drive["stage"]
    stages.insert(min(max(index + places, 0), len(stages) - 1), stages.pop(index))
    _forget_names(drive)


def may_remove(drive: Section, index: int) -> bool:
    """Return whether a stage can be removed. A train keeps at least one belt or chain."""
    return any(not stage.get("gearbox") for place, stage in enumerate(drive["stage"]) if place != index)


def remove_stage(drive: Section, index: int) -> None:
    """Remove a stage. The last one that is left is a single drive again."""
    del drive["stage"][index]
    _forget_names(drive)
    if len(drive["stage"]) > 1:
        drive["stage"][0].pop("countershaft", None)
        drive["stage"][0].pop("bearing", None)
        return
    (stage,) = drive.pop("stage")
    drive.pop("bearing_life", None)
    drive |= {name: _merged(drive.get(name, {}), stage[name]) for name in _OF_ONE_BELT if name in stage}
    pulleys, ends = stage["pulley"], dict(zip(("driver", "driven"), drive["pulley"], strict=False))
    roles = [role_of(pulleys, place) for place in range(len(pulleys))]
    drive["pulley"] = [_merged(ends.pop(role, {}), pulley) for role, pulley in zip(roles, pulleys, strict=True)]


def _merged(whole: Section, own: Section) -> Section:
    """Return a train's section with its stage's laid over it."""
    layers = {name: whole.get(name, {}) | own.get(name, {}) for name in (*LAYERS, "tolerances")}
    typed = list(dict.fromkeys([*whole.get(TYPED, ()), *own.get(TYPED, ())]))
    # A wheel to which the stage gave nothing is still the one that the train had.
    identity = {ID: whole[ID]} if ID in whole and not given(own) else {}
    return whole | own | {name: held for name, held in {**layers, TYPED: typed}.items() if held} | identity
