"""What the layout's handles and buttons do to the drive file. Each changes a document that `sketch` shows."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from beltcad.app.draft import Document, put
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.geometry.arranging import pressing, sound_place
from beltcad.geometry.path import BeltPath
from beltcad.geometry.segments import Line, dot, heading, unit
from beltcad.sizing.search.sketch import Sketch

Sketcher = Callable[[Document], Sketch | None]
MOVEMENTS = ("slide", "pivot")
# Of a new idler, as shares of its span. The first that is clear is taken, or else the last. The deep ones get it out
# from between large wheels.
_DEPTHS = (0.16, 0.11, 0.07, 0.04, 0.25, 0.4, 0.7, 1.2, 0.02)
_ARM = 1.5  # of a new pivot, in diameters of its wheel
_BACK_ARM = 60  # degrees from the load; square to it, the pivot of a back idler would stand on the belt
_PARALLEL = 0.999  # a cosine


def _pair(point: complex, decimals: int = 2) -> list[float]:
    return [round(point.real, decimals) + 0.0, round(point.imag, decimals) + 0.0]


def give_coordinates(document: Document, sketch: Sketch) -> None:
    """Give every wheel the coordinates where it is shown, and its role, which it then keeps if the list changes."""
    pulleys, request = document["pulley"], sketch.family.problem.request
    if request.pulleys[0].at is None:
        for pulley, center in zip(pulleys, sketch.centers, strict=True):
            pulley["at"] = _pair(center)
            _without(pulley, "moves")
        pulleys[sketch.mover or 0]["slide"] = [1, 0] if sketch.mover else [-1, 0]
        if isinstance(request.center, float):  # a wish, which the coordinates now state
            put(document, ("space", "center"), None)
    if sketch.mover is not None:
        pulleys[sketch.mover]["at"] = _pair(sketch.centers[sketch.mover])
    for pulley, wheel in zip(pulleys, sketch.wheels, strict=True):
        pulley["role"] = wheel.spec.role


def put_in_line(document: Document, sketch: Sketch) -> None:
    """Take their coordinates from two pulleys."""
    for pulley in document["pulley"]:
        _without(pulley, "at", *MOVEMENTS)
    if sketch.mover is not None and sketch.wheels[sketch.mover].spec.role != "driver":
        document["pulley"][sketch.mover]["moves"] = True
    if sketch.family.problem.request.center is None:
        put(document, ("space", "center"), round(abs(sketch.centers[1] - sketch.centers[0])))


def _without(section: dict[str, Any], *keys: str) -> None:
    for key in keys:
        section.pop(key, None)


def stop_movement(pulleys: list[dict[str, Any]]) -> None:
    """Take the slide and the pivot from these pulleys."""
    for pulley in pulleys:
        _without(pulley, *MOVEMENTS)


def free_the_length(document: Document) -> None:
    """Let the search choose the belt's length again."""
    for key in ("length", "links"):
        put(document, ("belt", key), None)


def move_wheel(document: Document, sketch: Sketch, index: int, to: complex) -> int:
    """Move a wheel, and return its place in the list, which changes if it is moved on to another span."""
    give_coordinates(document, sketch)
    pulleys, centers = document["pulley"], [*sketch.centers[:index], to, *sketch.centers[index + 1 :]]
    _place(pulleys[index], sketch, index, to)
    if index == sketch.mover:  # a pinned belt would pull it straight back
        free_the_length(document)
    if len(pulleys) == 2 and _slides_along_the_centers(sketch) and centers[0] != centers[1]:
        pulleys[sketch.mover]["slide"] = _away(centers, sketch.mover or 0)
    if sketch.family.problem.open_ended or index == 0:
        return index
    circles = sketch.circles
    circles[index] = replace(circles[index], x=to.real, y=to.imag)
    place = sound_place(circles, index) or index
    pulleys.insert(place, pulleys.pop(index))
    return place


def _away(centers: list[complex], index: int) -> list[float]:
    """Return the direction in which one of two pulleys slides away from the other."""
    return _pair(unit(centers[index] - centers[1 - index]), 4)


def _place(pulley: dict[str, Any], sketch: Sketch, index: int, to: complex) -> None:
    """A wheel takes its arm with it."""
    pulley["at"] = _pair(to)
    if pivot := sketch.wheels[index].spec.given.pivot:
        pulley["pivot"] = _pair(complex(*pivot) + to - sketch.centers[index])


def _slides_along_the_centers(sketch: Sketch) -> bool:
    if sketch.mover is None or (given := sketch.wheels[sketch.mover].spec.given).pivot:
        return False
    between = sketch.centers[1] - sketch.centers[0]
    return abs(dot(unit(complex(*given.slide or (1, 0))), between)) >= _PARALLEL * abs(between)


def move_pivot(document: Document, sketch: Sketch, index: int, to: complex) -> int:
    """Move the pivot of a wheel, and return that wheel's place in the list."""
    give_coordinates(document, sketch)
    document["pulley"][index]["pivot"] = _pair(to)
    return index


def move_clamp(document: Document, sketch: Sketch, index: int, to: complex) -> None:
    """Move one clamp of an open belt."""
    ends = [list(end) for end in sketch.family.problem.request.ends or ()]
    ends[index] = _pair(to)
    document["belt"]["ends"] = ends


def set_movement(document: Document, sketch: Sketch, index: int, movement: str | None) -> int:
    """Let only this wheel slide or pivot, on the track where it takes up most belt, and return its place."""
    give_coordinates(document, sketch)
    stop_movement(document["pulley"] if movement else [document["pulley"][index]])
    inwards = unit(sketch.path.pull(index)) if sketch.path else 1j
    if movement == "slide":
        document["pulley"][index]["slide"] = _pair(-inwards, 3)
    elif movement == "pivot":
        wheel = sketch.wheels[index]
        arm = heading(_BACK_ARM if wheel.spec.on_back else 90) * inwards * _ARM * wheel.pitch_diameter
        document["pulley"][index]["pivot"] = _pair(sketch.centers[index] + arm, 0)
    return index


def add_idler(document: Document, sketch: Sketch, sketcher: Sketcher) -> int:
    """Add an idler inside the longest span, and return its place. It takes up the belt, unless another idler does."""
    pulleys, path = document["pulley"], sketch.path
    if len(pulleys) >= limits.WHEELS:
        raise BeltcadError(tr("a drive has at most {wheels} pulleys", wheels=limits.WHEELS))
    if path is None:
        raise BeltcadError(tr("mend the layout first"))
    give_coordinates(document, sketch)
    free_the_length(document)
    # Of equal spans the last, so that the first two pulleys stay the driver and the driven one.
    span = max(range(len(pulleys) - bool(path.ends)), key=lambda span: (round(path.spans[span], 3), span))
    index = span + 1
    pulleys.insert(index, {"role": "idler", "at": _pair(path.lines[span].point(0.5))})
    if not (path.ends or any(wheel.spec.moves for wheel in sketch.wheels.idlers)):
        stop_movement(pulleys)
        pulleys[index]["slide"] = _pair(-1j * path.sense * unit(path.lines[span].velocity(0)), 3)
    _press(document, index, path.lines[span], path.sense, sketcher)
    return index


def flip(document: Document, sketch: Sketch, index: int, sketcher: Sketcher) -> int:
    """Move a wheel to the other side of the belt, where it may need to be of another kind, and return its place."""
    give_coordinates(document, sketch)
    free_the_length(document)
    pulley, circles = document["pulley"][index], sketch.circles
    put(pulley, ("side",), "back" if circles.pop(index).side == "inside" else None)
    if not sketch.wheels[index].spec.works:
        _without(pulley, "teeth", "diameter", "toothed")
    try:
        without_it = BeltPath(
            circles, sense=sketch.path.sense if sketch.path else None, ends=sketch.family.problem.request.ends
        )
    except BeltcadError:  # there is no span to press into, so it stays where it is
        return index
    _press(document, index, without_it.lines[index - 1], without_it.sense, sketcher)
    return index


def _press(document: Document, index: int, span: Line, sense: int, sketcher: Sketcher) -> None:
    if (sized := sketcher(document)) is None:
        return
    pulley, wheel = document["pulley"][index], sized.circles[index]
    for depth in _DEPTHS:
        _place(pulley, sized, index, complex(*_pair(pressing(span, sense, wheel, depth), 0)))
        if (tried := sketcher(document)) and tried.path:
            return


def remove_wheel(document: Document, sketch: Sketch, index: int) -> int:
    """Remove a wheel, and return the one to choose. Of two pulleys left that cannot move, the driver gets a slide."""
    give_coordinates(document, sketch)
    free_the_length(document)
    pulleys, centers = document["pulley"], [*sketch.centers[:index], *sketch.centers[index + 1 :]]
    del pulleys[index]
    stuck = sketch.mover in (None, index) and not sketch.family.problem.open_ended
    if len(pulleys) == 2 and stuck and centers[0] != centers[1]:
        driver = int(pulleys[1]["role"] == "driver")
        pulleys[driver]["slide"] = _away(centers, driver)
    return max(0, index - 1)
