"""Puts wheels of known size in their places, under each belt length worth trying."""

import bisect
import itertools
import math
from collections.abc import Iterator, Sequence

from beltcad.calculation.check import ROUNDING, failed
from beltcad.common.errors import BeltcadError, BeltTooShort
from beltcad.common.text import called, tr
from beltcad.geometry.path import BeltPath
from beltcad.sizing.kind import Kind
from beltcad.sizing.kinematics import wrap_angle
from beltcad.sizing.layout import Layout, WheelSet
from beltcad.sizing.search.track import Room, Track, mover_of
from beltcad.sizing.statics.spans import added_power, mean_over_belt
from beltcad.sizing.stations import Station

_LENGTHS_TRIED = 5
_LEAST_GAP = 0.5  # mm between two rims


def layouts(kind: Kind, wheels: WheelSet, available: Sequence[int]) -> Iterator[Layout]:
    """Raises a BeltcadError if these wheels cannot be placed under a belt of any of these lengths, in steps."""
    if kind.placed:
        return _by_coordinates(kind, wheels, available)
    return _in_line(kind, wheels, available, kind.request.center or kind.usual_centers(wheels.pitch_diameters))


def further_layouts(kind: Kind, wheels: WheelSet, available: Sequence[int]) -> Iterator[Layout]:
    """Beyond the usual center distances, where the request leaves that open."""
    if not kind.placed and kind.request.center is None and len(available) > 1:
        usual = kind.usual_centers(wheels.pitch_diameters)[1]
        for center in kind.further_centers():
            yield from _in_line(kind, wheels, available, center) if center > usual else ()


def lengths_wanted(kind: Kind) -> int:
    """On one set of wheels. Where a wheel is given the speeds settle the rest, so only the belt can vary."""
    return kind.request.top if kind.any_sized else 1


def _either_side(kind: Kind, available: Sequence[int], wish: float, each: int) -> list[float]:
    """The lengths nearest a wish, nearest first."""
    middle = bisect.bisect_left(available, wish / kind.lengths.step)
    near = available[max(0, middle - each) : middle + each]
    return sorted(map(kind.lengths.millimetres, near), key=lambda length: abs(length - wish))


def _lengths_in_line(
    kind: Kind, wheels: WheelSet, available: Sequence[int], wish: float | Sequence[float]
) -> list[float]:
    """Spread over the range of center distances, or next to it."""
    diameters, step, wanted = wheels.pitch_diameters, kind.lengths.step, lengths_wanted(kind)
    closest = max(sum(map(kind.clearance, wheels)), sum(diameters) / 2) + _LEAST_GAP
    least = kind.length_at(diameters, closest)
    long_enough = available[bisect.bisect_left(available, least / step) :]
    if not long_enough:
        raise BeltTooShort(
            tr(
                "{belt} at {longest:g} mm is too short for these pulleys; they need {least:.0f} mm",
                belt=kind.name,
                longest=available[-1] * step,
                least=least,
            )
        ).short_by(least - available[-1] * step)
    ends = (wish, wish) if isinstance(wish, int | float) else wish
    shortest, longest = (kind.length_at(diameters, max(center, closest)) for center in ends)
    start = bisect.bisect_left(long_enough, shortest / step - ROUNDING)
    inside = long_enough[start : bisect.bisect_right(long_enough, longest / step + ROUNDING)]
    if not inside or ends[0] == ends[1]:
        return _either_side(kind, long_enough, shortest, wanted)
    spread = (inside[round(pick * (len(inside) - 1) / (_LENGTHS_TRIED - 1))] for pick in range(_LENGTHS_TRIED))
    return [kind.lengths.millimetres(steps) for steps in sorted({*spread, *inside[:wanted], *inside[-wanted:]})]


def _in_line(kind: Kind, wheels: WheelSet, available: Sequence[int], wish: float | Sequence[float]) -> Iterator[Layout]:
    first, second = diameters = wheels.pitch_diameters
    usual_rotation = "cw" if kind.slack_on_top == (kind.driver == 0) else "ccw"
    forwards = (kind.request.rotation or usual_rotation) == "ccw"
    for length in _lengths_in_line(kind, wheels, available, wish):
        center = kind.center_for(diameters, length)
        wraps = float(wrap_angle(first, second, center)), float(wrap_angle(second, first, center))
        span = math.sqrt(center**2 - (second - first) ** 2 / 4)
        yield Layout(wheels, (0j, complex(center)), wraps, (span, span), length, forwards)


def _by_coordinates(kind: Kind, wheels: WheelSet, available: Sequence[int]) -> Iterator[Layout]:
    centers = [station.center for station in kind.stations]
    mover = mover_of(kind.stations, centers)
    if mover is None:
        path = Room(kind, wheels).clear_path(centers, None)
        length = path.length if kind.open_ended else _fixed_length(kind, available, kind.path_length(path))
        yield layout_on(kind, wheels, path, length)
        return
    track = Track(kind, wheels, centers, mover)
    start = track.first_contact()
    present = kind.path_length(track.path(start))
    lengths, found = _either_side(kind, available, present, max(2, lengths_wanted(kind))), False
    for length in lengths:
        travel, off = track.reach(length, start, to_the_stop=False)
        if not off:
            found = True
            yield layout_on(kind, wheels, track.path(travel), length)
    if not found:
        _require_long_enough(kind, available, present)
        raise BeltcadError(
            tr(
                "{name} cannot move far enough: the path is {present:.1f} mm and the nearest {belt} is {nearest:g} mm",
                name=called(wheels[mover.index].name),
                present=present,
                belt=kind.name,
                nearest=lengths[0],
            )
        )


def _require_long_enough(kind: Kind, available: Sequence[int], needed: float) -> None:
    """Of a family that has a choice of lengths."""
    longest = kind.lengths.millimetres(available[-1])
    if len(available) > 1 and needed > longest:
        raise BeltTooShort(
            tr(
                "the path is {needed:.0f} mm, and the longest {belt} is {longest:g} mm; bring the pulleys closer",
                needed=needed,
                belt=kind.name,
                longest=longest,
            )
        ).short_by(needed - longest)


def _fixed_length(kind: Kind, available: Sequence[int], needed: float) -> float:
    """The nearest that will go on, or else the nearest that is worth judging."""
    lengths = _either_side(kind, available, needed, 1)
    for length in sorted(lengths, key=lambda length: length < needed and bool(failed(kind.fit_checks(needed, length)))):
        shorter, longer = kind.fixed_fit(length)
        if -shorter <= needed - length <= longer:
            return length
    _require_long_enough(kind, available, needed)
    raise BeltcadError(
        tr(
            "the path is {needed:.2f} mm and the nearest {belt} is {nearest:g} mm; give one pulley a slide or pivot",
            needed=needed,
            belt=kind.name,
            nearest=lengths[0],
        )
    )


def _tight_idlers(stations: Sequence[Station], driver: int, forwards: bool) -> int:
    """The slack side runs from the driver to the first pulley that it drives; the other idlers are loaded."""
    onward = [stations[(driver + step * (1 if forwards else -1)) % len(stations)] for step in range(1, len(stations))]
    return sum(not station.works for station in itertools.dropwhile(lambda station: not station.works, onward))


def layout_on(kind: Kind, wheels: WheelSet, path: BeltPath, length: float) -> Layout:
    centers = tuple(circle.center for circle in path.wheels)
    layout = Layout(wheels, centers, path.wrap_angles, path.spans, length, forwards=True, sense=path.sense)
    if kind.open_ended:  # it runs both ways, and no span is the slack one
        return layout._replace(forwards=kind.request.rotation in (None, "ccw" if path.turn(kind.driver) > 0 else "cw"))
    tight = {forwards: _tight_idlers(kind.stations, kind.driver, forwards) for forwards in (True, False)}
    anticlockwise = path.turn(kind.driver) > 0  # the driver, when the belt travels forwards

    def cost(forwards: bool) -> tuple[float, ...]:
        """Idlers on the slack side; then a short tight side, which needs least tension; then the usual way."""
        loaded = mean_over_belt(layout, added_power(wheels, forwards)) / (kind.power or 1)
        return tight[forwards], round(loaded, 9), (anticlockwise == forwards) == kind.slack_on_top

    rotation = kind.request.rotation
    forwards = min(tight, key=cost) if rotation is None else anticlockwise == (rotation == "ccw")
    tight_idlers = max(tight.values()) if kind.conditions.reversing else tight[forwards]
    return layout._replace(forwards=forwards, tight_idlers=tight_idlers)
