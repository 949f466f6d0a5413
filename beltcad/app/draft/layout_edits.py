"""What the layout's handles, buttons and coordinates do to a draft."""

import contextlib
from collections.abc import Callable, Sequence
from dataclasses import replace

from beltcad.app.draft import picks
from beltcad.app.draft.history import State
from beltcad.app.draft.sections import (
    ID,
    MOVEMENTS,
    PICKED,
    SUPPLIED,
    Path,
    Section,
    at_path,
    clear,
    in_force,
    new_section,
    put,
    put_in_layer,
    role_of,
    type_in,
)
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.geometry.arranging import pressing, sound_place
from beltcad.geometry.path import BeltPath
from beltcad.geometry.segments import Line, heading, unit
from beltcad.readers import ranges
from beltcad.sizing.search.sketch import Sketch

Sketcher = Callable[[State], Sketch | None]
# Of a new wheel, as shares of its span. The first that is clear is taken, or else the last. The deep ones get it out
# from between large wheels, and give a driven pulley its wrap.
_DEPTHS = {
    "idler": (0.16, 0.11, 0.07, 0.04, 0.25, 0.4, 0.7, 1.2, 0.02),
    "driven": (0.9, 1.2, 0.7, 0.4, 0.25),
}
_ARM = 1.5  # of a new pivot, in diameters of its wheel
_BACK_ARM = 60  # degrees from the load; square to it, the pivot of a back idler would stand on the belt


def _pair(point: complex, decimals: int = 3) -> list[float]:
    return [round(point.real, decimals) + 0.0, round(point.imag, decimals) + 0.0]


def _supply(pulley: Section, key: str, value: object) -> None:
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

    def may_go(self, index: int) -> bool:
        """Return whether a wheel can be removed. A drive keeps its driver and one driven pulley."""
        roles = list(map(self.role, range(len(self.pulleys))))
        return len(roles) > 2 and (roles[index] == "idler" or roles.count(roles[index]) > 1)

    def supplied_mover(self) -> int | None:
        """Return the place of the wheel that slides by the page's choice, and not by the user's."""
        return next((index for index, each in enumerate(self.pulleys) if at_path(each, (SUPPLIED, "slide"))), None)

    def _is_given_a_track(self) -> bool:
        return any(key in pulley for pulley in self.pulleys for key in MOVEMENTS)

    def stop_movement(self, but: int | None = None) -> None:
        """Take the slide and the pivot from every wheel. One wheel may keep those that the user gave it."""
        for index, pulley in enumerate(self.pulleys):
            _supply(pulley, "slide", None)
            for key in MOVEMENTS if index != but else ():
                clear(pulley, (key,))

    def choose_mover(self) -> int | None:
        """Let a working wheel slide away from the rest: one whose coordinates were not given, or else the driver."""
        for pulley in self.pulleys:
            _supply(pulley, "slide", None)
        if self._is_given_a_track():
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
        _supply(self.pulleys[mover], "slide", _pair(unit(away), 4) if away else [-1.0, 0.0])

    def supply_origin(self) -> None:
        """Put the first of two wheels at the origin, where nothing is drawn yet."""
        _supply(self.pulleys[0], "at", [0.0, 0.0])
        self.choose_mover()

    def drop_unused_coordinates(self) -> None:
        """Put two wheels in line again, once the user gives nothing that needs their coordinates."""
        if len(self.pulleys) == 2 and not (self._is_given_a_track() or any("at" in each for each in self.pulleys)):
            for pulley in self.pulleys:
                put(pulley, (SUPPLIED,), None)

    def follow_role(self, index: int) -> None:
        """Let what the page supplied follow a role that the user has typed."""
        _supply(self.pulleys[index], "name", None)
        for other in self.pulleys if self.pulleys[index].get("role") == "driver" else ():
            if other is not self.pulleys[index] and at_path(other, (SUPPLIED, "role")) == "driver":
                _supply(other, "role", "driven")
        if self.supplied_mover() == index and self.role(index) != "idler":
            self.choose_mover()

    def wished_center(self) -> float | None:
        """Return the center distance that is asked for as one figure."""
        given = (at_path(self._state, (*path, "space", "center")) for path in (self._path, ("drive",)))
        with contextlib.suppress(BeltcadError):
            center = ranges.center(next(filter(None, given), None))
            return center if isinstance(center, float) else None
        return None

    def free_the_center(self, limits_too: bool = False) -> None:
        """Clear a wished center distance, which the coordinates would contradict."""
        if limits_too or self.wished_center():
            paths = ((*path, "space", "center") for path in (self._path, ("drive",)))
            clear(
                self._state, next((path for path in paths if at_path(self._state, path)), ("drive", "space", "center"))
            )


class Layout(Wheels):
    """A layout is the wheels of one belt with the sketch that shows them. An edit returns the wheel to be chosen."""

    def __init__(self, state: State, path: Path, sketch: Sketch, sketcher: Sketcher) -> None:
        super().__init__(state, path)
        self._sketch, self._sketcher = sketch, sketcher

    def supply_coordinates(self) -> None:
        """Supply the coordinates where the wheels are shown, and the roles that they then keep in any order."""
        sketch = self._sketch
        if not self.are_placed:
            for pulley, center in zip(self.pulleys, sketch.centers, strict=True):
                _supply(pulley, "at", _pair(center))
            mover, slide = self.pulleys[sketch.mover or 0], [1.0 if sketch.mover else -1.0, 0.0]
            if any("moves" in pulley for pulley in self.pulleys):  # the user's own choice stays theirs
                mover["slide"] = slide
            else:
                _supply(mover, "slide", slide)
            for pulley in self.pulleys:
                clear(pulley, ("moves",))
        for pulley, wheel in zip(self.pulleys, sketch.wheels, strict=True):
            if "role" not in pulley:
                _supply(pulley, "role", wheel.spec.role)

    def _keep_names(self, *further_roles: str) -> None:
        """Wheels of one role are numbered by their order, unless they have names."""
        roles = [*map(self.role, range(len(self.pulleys))), *further_roles]
        for pulley, role, wheel in zip(self.pulleys, roles, self._sketch.wheels, strict=False):
            if roles.count(role) > 1 and role == wheel.spec.role and "name" not in pulley:
                _supply(pulley, "name", wheel.name)

    def put_in_line(self) -> int:
        """Take their coordinates from two pulleys."""
        sketch, chosen_by_user = self._sketch, self._is_given_a_track()
        self.stop_movement()
        for pulley in self.pulleys:
            clear(pulley, ("at",))
        self.drop_unused_coordinates()
        if chosen_by_user and sketch.mover is not None and sketch.wheels[sketch.mover].spec.role != "driver":
            self.pulleys[sketch.mover]["moves"] = True
        if sketch.family.problem.request.center is None:
            put(self._state, (*self._path, "space", "center"), round(abs(sketch.centers[1] - sketch.centers[0]), 2))
        return 0

    def move_wheel(self, index: int, to: complex, start: complex | None = None) -> int:
        """Move a wheel from where it is shown, or from `start`. On another span, it changes its place in the list."""
        sketch = self._sketch
        self.supply_coordinates()
        self._place(index, to, sketch.centers[index] if start is None else start)
        self.pulleys[index]["at"] = _pair(to)
        if index == sketch.mover:  # a pinned belt would pull it straight back
            picks.free_the_length(self._state, self._path)
        if index < 2:
            self.free_the_center()
        if len(self.pulleys) == 2 and (mover := self.supplied_mover()) is not None:
            self.aim_slide(mover)
        if sketch.family.problem.open_ended or index == 0:
            return index
        circles = sketch.circles
        circles[index] = replace(circles[index], x=to.real, y=to.imag)
        return self._reorder(index, sound_place(circles, index) or index)

    def _reorder(self, index: int, place: int) -> int:
        if place != index:
            self._keep_names()
            self.pulleys.insert(place, self.pulleys.pop(index))
        return place

    def shift(self, index: int, places: int) -> int:
        """Move a wheel so many places on in the order in which the belt meets the wheels."""
        self.supply_coordinates()
        return self._reorder(index, min(max(index + places, 0), len(self.pulleys) - 1))

    def _place(self, index: int, to: complex, start: complex) -> None:
        """A wheel takes its arm with it."""
        pulley = self.pulleys[index]
        if "at" in pulley:
            pulley["at"] = _pair(to)
        else:
            _supply(pulley, "at", _pair(to))
        if (pivot := point_of(pulley, "pivot")) is not None:
            pulley["pivot"] = _pair(pivot + to - start)

    def move_pivot(self, index: int, to: complex) -> int:
        """Move the pivot of a wheel."""
        self.pulleys[index]["pivot"] = _pair(to)
        return index

    def move_clamp(self, index: int, to: complex) -> None:
        """Move one clamp of an open belt."""
        ends = [list(end) for end in self._sketch.family.problem.request.ends or ()]
        ends[index] = _pair(to)
        put(self._state, (*self._path, "belt", "ends"), ends)

    def set_movement(self, index: int, movement: str | None) -> int:
        """Fix a wheel; or let it alone slide or pivot, on the track where it takes up most belt."""
        sketch, pulley = self._sketch, self.pulleys[index]
        if movement is None and index != sketch.mover:
            return index
        self.supply_coordinates()
        self.stop_movement()
        if movement is None and "at" not in pulley:  # it stays where its belt holds it
            _supply(pulley, "at", _pair(sketch.centers[index]))
        inwards = unit(sketch.path.pull(index)) if sketch.path else 1j
        if movement == "slide":
            pulley["slide"] = _pair(-inwards)
        elif movement == "pivot":
            wheel = sketch.wheels[index]
            arm = heading(_BACK_ARM if wheel.spec.on_back else 90) * inwards * _ARM * wheel.pitch_diameter
            pulley["pivot"] = _pair(sketch.centers[index] + arm, 0)
        return index

    def add_wheel(self, role: str) -> int:
        """Add a wheel inside the longest span. An idler takes up the belt, unless the user has chosen what does."""
        pulleys, path, in_line = self.pulleys, self._sketch.path, not self.are_placed
        if len(pulleys) >= limits.WHEELS:
            raise BeltcadError(tr("a drive has at most {wheels} pulleys", wheels=limits.WHEELS))
        if path is None:
            raise BeltcadError(tr("mend the layout first"))
        self.supply_coordinates()
        self._keep_names(role)
        picks.free_the_length(self._state, self._path)
        if in_line and (wish := self.wished_center()):
            _supply(pulleys[1], "at", _pair(self._sketch.centers[0] + wish))
        # Of equal spans the last, so that the first two pulleys stay the driver and the driven one.
        span = max(range(len(pulleys) - bool(path.ends)), key=lambda span: (round(path.spans[span], 3), span))
        index, line, mover = span + 1, path.lines[span], self.supplied_mover()
        takes_up = role == "idler" and not (path.ends or self._is_given_a_track())
        takes_up = takes_up and (mover is None or self.role(mover) != "idler")
        pulleys.insert(index, new_section())
        type_in(pulleys[index], ("role",), role)
        _supply(pulleys[index], "at", _pair(line.point(0.5)))
        if takes_up:
            self.stop_movement()
            _supply(pulleys[index], "slide", _pair(-1j * path.sense * unit(line.velocity(0))))
        self._press(index, line, path.sense, _DEPTHS[role])
        return index

    def flip(self, index: int) -> int:
        """Move a wheel to the other side of the belt, where it may need to be of another kind."""
        self.supply_coordinates()
        picks.free_the_length(self._state, self._path)
        sketch, pulley, circles = self._sketch, self.pulleys[index], self._sketch.circles
        put(pulley, ("side",), "back" if circles.pop(index).side == "inside" else None)
        if not sketch.wheels[index].spec.works:
            put(pulley, (PICKED,), None)
            for key in ("teeth", "diameter", "toothed"):
                clear(pulley, (key,))
        with contextlib.suppress(BeltcadError):  # there is no span to press into, so it stays where it is
            sense, ends = sketch.path.sense if sketch.path else None, sketch.family.problem.request.ends
            without_it = BeltPath(circles, sense=sense, ends=ends)
            self._press(index, without_it.lines[index - 1], without_it.sense, _DEPTHS["idler"])
        return index

    def _press(self, index: int, span: Line, sense: int, depths: Sequence[float]) -> None:
        if (sized := self._sketcher(self._state)) is None:
            return
        wheel = sized.circles[index]
        for depth in depths:
            start = point_of(self.pulleys[index], "at") or 0j
            self._place(index, complex(*_pair(pressing(span, sense, wheel, depth), 0)), start)
            if (tried := self._sketcher(self._state)) and tried.path:
                return

    def remove_wheel(self, index: int) -> int:
        """Remove a wheel, and choose the driver. If the wheel took up the belt, a working wheel does so instead."""
        self.supply_coordinates()
        self._keep_names()
        picks.free_the_length(self._state, self._path)
        del self.pulleys[index]
        if self._sketch.mover == index and not self._sketch.family.problem.open_ended:
            self.choose_mover()
        self.drop_unused_coordinates()
        return next((place for place in range(len(self.pulleys)) if self.role(place) == "driver"), 0)
