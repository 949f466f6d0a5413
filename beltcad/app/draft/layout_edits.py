"""What the layout's handles and buttons do to a draft."""

import contextlib
from collections.abc import Callable, Sequence
from dataclasses import replace

from beltcad.app.draft import picks
from beltcad.app.draft.history import State
from beltcad.app.draft.sections import (
    PICKED,
    Path,
    clear,
    in_force,
    new_section,
    put,
    type_in,
)
from beltcad.app.draft.wheels import Wheels, point_of, stored_point, supply
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.geometry.arranging import pressing, sound_place
from beltcad.geometry.path import BeltPath
from beltcad.geometry.segments import Line, heading, unit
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


def is_removable(sketch: Sketch | None, index: int) -> bool:
    """Return whether a wheel that is drawn can be removed. A drive keeps its driver and one driven pulley."""
    roles = [wheel.spec.role for wheel in sketch.wheels] if sketch else []
    return len(roles) > 2 and (roles[index] == "idler" or roles.count(roles[index]) > 1)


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
                supply(pulley, "at", stored_point(center))
            mover, slide = self.pulleys[sketch.mover or 0], [1.0 if sketch.mover else -1.0, 0.0]
            if any("moves" in pulley for pulley in self.pulleys):  # the user's own choice stays theirs
                mover["slide"] = slide
            else:
                supply(mover, "slide", slide)
            for pulley in self.pulleys:
                clear(pulley, ("moves",))
        for pulley, wheel in zip(self.pulleys, sketch.wheels, strict=True):
            if "role" not in in_force(pulley):
                supply(pulley, "role", wheel.spec.role)

    def _keep_names(self, *further_roles: str) -> None:
        """Wheels of one role are numbered by their order, unless they have names."""
        roles = [*map(self.role, range(len(self.pulleys))), *further_roles]
        for pulley, role, wheel in zip(self.pulleys, roles, self._sketch.wheels, strict=False):
            if roles.count(role) > 1 and role == wheel.spec.role and "name" not in pulley:
                supply(pulley, "name", wheel.name)

    def put_in_line(self) -> int:
        """Take their coordinates from two pulleys."""
        sketch, chosen_by_user = self._sketch, self.is_given_a_track()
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
        self.pulleys[index]["at"] = stored_point(to)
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
            pulley["at"] = stored_point(to)
        else:
            supply(pulley, "at", stored_point(to))
        if (pivot := point_of(pulley, "pivot")) is not None:
            pulley["pivot"] = stored_point(pivot + to - start)

    def move_pivot(self, index: int, to: complex) -> int:
        """Move the pivot of a wheel."""
        self.pulleys[index]["pivot"] = stored_point(to)
        return index

    def move_clamp(self, index: int, to: complex) -> None:
        """Move one clamp of an open belt."""
        ends = [list(end) for end in self._sketch.family.problem.request.ends or ()]
        ends[index] = stored_point(to)
        put(self._state, (*self._path, "belt", "ends"), ends)

    def set_movement(self, index: int, movement: str | None) -> int:
        """Fix a wheel; or let it alone slide or pivot, on the track where it takes up most belt."""
        sketch, pulley = self._sketch, self.pulleys[index]
        if movement is None and index != sketch.mover:
            return index
        self.supply_coordinates()
        self.stop_movement()
        if movement is None and "at" not in pulley:  # it stays where its belt holds it
            supply(pulley, "at", stored_point(sketch.centers[index]))
        inwards = unit(sketch.path.pull(index)) if sketch.path else 1j
        if movement == "slide":
            pulley["slide"] = stored_point(-inwards)
        elif movement == "pivot":
            wheel = sketch.wheels[index]
            arm = heading(_BACK_ARM if wheel.spec.on_back else 90) * inwards * _ARM * wheel.pitch_diameter
            pulley["pivot"] = stored_point(sketch.centers[index] + arm, 0)
        return index

    def add_wheel(self, role: str) -> int:
        """Add a wheel inside the longest span. An idler takes up the belt, unless the user has chosen what does."""
        pulleys, path, in_line = self.pulleys, self._sketch.path, not self.are_placed
        if len(pulleys) >= limits.WHEELS:
            raise BeltcadError(tr("a drive has at most {wheels} pulleys", wheels=limits.WHEELS))
        if path is None:
            raise BeltcadError(tr("correct the layout first"))
        self.supply_coordinates()
        self._keep_names(role)
        picks.free_the_length(self._state, self._path)
        if in_line and (wish := self.wished_center()):
            supply(pulleys[1], "at", stored_point(self._sketch.centers[0] + wish))
        # Of equal spans the last, so that the first two pulleys stay the driver and the driven one.
        span = max(range(len(pulleys) - bool(path.ends)), key=lambda span: (round(path.spans[span], 3), span))
        index, line, mover = span + 1, path.lines[span], self.supplied_mover()
        takes_up = role == "idler" and not (path.ends or self.is_given_a_track())
        takes_up = takes_up and (mover is None or self.role(mover) != "idler")
        pulleys.insert(index, new_section())
        type_in(pulleys[index], ("role",), role)
        supply(pulleys[index], "at", stored_point(line.point(0.5)))
        if takes_up:
            self.stop_movement()
            supply(pulleys[index], "slide", stored_point(-1j * path.sense * unit(line.velocity(0))))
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
            self._place(index, complex(*stored_point(pressing(span, sense, wheel, depth), 0)), start)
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
