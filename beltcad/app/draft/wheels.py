"""The wheels of one belt in a draft: their roles, and the coordinates and the slide that the page supplies."""

import contextlib

from beltcad.app.draft.history import State
from beltcad.app.draft.sections import (
    ID,
    MOVEMENTS,
    SUPPLIED,
    Path,
    Section,
    at_path,
    clear,
    in_force,
    put,
    put_in_layer,
    role_of,
)
from beltcad.common.errors import BeltcadError
from beltcad.geometry.segments import unit
from beltcad.readers import ranges


def stored_point(point: complex, decimals: int = 3) -> list[float]:
    """Return a point as a draft stores it."""
    return [round(point.real, decimals) + 0.0, round(point.imag, decimals) + 0.0]


def supply(pulley: Section, key: str, value: object) -> None:
    """Set or take out a value that the page makes up for a wheel."""
    put_in_layer(pulley, (key,), SUPPLIED, value)


def point_of(pulley: Section, key: str) -> complex | None:
    """Return a wheel's center or pivot as the draft has it, or None if there is none that can be read."""
    with contextlib.suppress(BeltcadError):
        return complex(*ranges.point(in_force(pulley).get(key)))
    return None


class Wheels:
    """These are the wheels of one belt in a state that is being edited. The edits here need no sketch."""

    def __init__(self, state: State, path: Path) -> None:
        self._state, self._path = state, path
        self.pulleys: list[Section] = at_path(state, (*path, "pulley"))

    @property
    def are_placed(self) -> bool:
        """This is true if any wheel has coordinates."""
        return any("at" in in_force(pulley) for pulley in self.pulleys)

    @property
    def first_two(self) -> set[str]:
        """These are the identities of the wheels between which the center distance is measured."""
        return {pulley[ID] for pulley in self.pulleys[:2]}

    def role(self, index: int) -> str:
        """Return a wheel's role."""
        return role_of(self.pulleys, index)

    def supplied_mover(self) -> int | None:
        """Return the place of the wheel that slides by the page's choice, and not by the user's."""
        return next((index for index, each in enumerate(self.pulleys) if at_path(each, (SUPPLIED, "slide"))), None)

    def is_given_a_track(self) -> bool:
        """Return whether the user has let any wheel slide or pivot."""
        return any(key in pulley for pulley in self.pulleys for key in MOVEMENTS)

    def stop_movement(self, but: int | None = None) -> None:
        """Take the slide and the pivot from every wheel. One wheel may keep those that the user gave it."""
        for index, pulley in enumerate(self.pulleys):
            supply(pulley, "slide", None)
            for key in MOVEMENTS if index != but else ():
                clear(pulley, (key,))

    def choose_mover(self) -> int | None:
        """Let a working wheel slide away from the rest: one whose coordinates were not given, or else the driver."""
        for pulley in self.pulleys:
            supply(pulley, "slide", None)
        if self.is_given_a_track():
            return None
        working = [index for index in range(len(self.pulleys)) if self.role(index) != "idler"]
        mover = min(working, key=lambda index: ("at" in self.pulleys[index], self.role(index) != "driver"), default=0)
        self.aim_slide(mover)
        return mover

    def aim_slide(self, mover: int) -> None:
        """Give a wheel a slide that leads away from the other working wheels."""
        own, others = point_of(self.pulleys[mover], "at"), (i for i in range(len(self.pulleys)) if i != mover)
        rest = [point_of(self.pulleys[index], "at") for index in others if self.role(index) != "idler"]
        away = sum(own - other for other in rest if other is not None) if own is not None else 0
        supply(self.pulleys[mover], "slide", stored_point(unit(away), 4) if away else [-1.0, 0.0])

    def supply_origin(self) -> None:
        """Put the first of two wheels at the origin, where nothing is drawn yet."""
        supply(self.pulleys[0], "at", [0.0, 0.0])
        self.choose_mover()

    def drop_unused_coordinates(self) -> None:
        """Put two wheels in line again, once the user gives nothing that needs their coordinates."""
        if len(self.pulleys) == 2 and not (self.is_given_a_track() or any("at" in each for each in self.pulleys)):
            roles = [self.role(0), self.role(1)]
            for pulley, role in zip(self.pulleys, roles, strict=True):
                put(pulley, (SUPPLIED,), None if roles == ["driver", "driven"] else {"role": role})

    def follow_role(self, index: int) -> None:
        """Let what the page supplied follow a role that the user has typed."""
        supply(self.pulleys[index], "name", None)
        for other in self.pulleys if self.pulleys[index].get("role") == "driver" else ():
            if other is not self.pulleys[index] and at_path(other, (SUPPLIED, "role")) == "driver":
                supply(other, "role", "driven")
        if self.supplied_mover() == index and self.role(index) != "idler":
            self.choose_mover()

    @property
    def _center_path(self) -> Path:
        """A stage's own center distance goes before that of its train."""
        own = *self._path, "space", "center"
        return own if at_path(self._state, own) else ("drive", "space", "center")

    def wished_center(self) -> float | None:
        """Return the center distance that is asked for as one figure."""
        with contextlib.suppress(BeltcadError):
            center = ranges.center(at_path(self._state, self._center_path))
            return center if isinstance(center, float) else None
        return None

    def free_the_center(self, limits_too: bool = False) -> None:
        """Clear a wished center distance, which the coordinates would contradict; or a range of them too."""
        if limits_too or self.wished_center():
            clear(self._state, self._center_path)
