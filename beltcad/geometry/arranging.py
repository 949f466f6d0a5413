"""The placing of a wheel that is added to a layout, or moved to another span."""

from collections.abc import Sequence

from beltcad.common.errors import BeltcadError
from beltcad.geometry.path import BeltPath, Wheel
from beltcad.geometry.segments import Line, dot, unit

_CLEAR_OF_THE_ENDS = 0.25  # as a share of the span
_MAX_TO_REORDER = 12  # wheels; with more, trying every place takes longer than a frame


def pressing(span: Line, sense: int, wheel: Wheel, depth: float) -> complex:
    """Return the center at which a further wheel presses into a span of a path, by `depth` times the span's length.

    >>> path = BeltPath([Wheel(0, 0, 100), Wheel(500, 0, 100)])
    >>> [pressing(path.lines[1], path.sense, Wheel(200, 10, 60, side), 0.05) for side in ("inside", "back")]
    [(200+45j), (200+55j)]
    """
    along = unit(span.end - span.start)
    share = min(max(dot(wheel.center - span.start, along) / span.length, _CLEAR_OF_THE_ENDS), 1 - _CLEAR_OF_THE_ENDS)
    outwards = -1j * sense * along
    return span.point(share) + wheel.sign * outwards * (depth * span.length - wheel.diameter / 2)


def sound_place(wheels: Sequence[Wheel], index: int) -> int | None:
    """Return a place in the list for one wheel that lets an endless belt run round them all: its own, if that does.

    >>> square = [Wheel(0, 0, 20), Wheel(100, 0, 20), Wheel(0, 100, 20), Wheel(100, 100, 20)]
    >>> sound_place(square, 3), sound_place([*square[:3], Wheel(20, 20, 10)], 3)
    (2, None)
    """
    others = [*wheels[:index], *wheels[index + 1 :]]
    places = range(len(others), 0, -1) if len(wheels) <= _MAX_TO_REORDER else ()
    for place in (index, *places):
        try:
            BeltPath([*others[:place], wheels[index], *others[place:]])
        except BeltcadError:
            continue
        return place
    return None
