"""Puts wheels of known size in their places, under each belt length worth trying."""

import bisect
import itertools
import math
from collections.abc import Iterator, Sequence

from beltcad.calculation.check import ROUNDING, failed
from beltcad.common.errors import BeltcadError, BeltTooShort
from beltcad.common.text import called, tr
from beltcad.geometry.path import BeltPath
from beltcad.sizing.family import Family
from beltcad.sizing.kinematics import wrap_angle
from beltcad.sizing.layout import Layout, WheelSet
from beltcad.sizing.search.track import Room, Track, mover_of
from beltcad.sizing.statics.spans import added_power, mean_over_belt
from beltcad.sizing.stations import Station

_LENGTHS_TRIED = 5
_LEAST_GAP = 0.5  # mm between two rims


def layouts(family: Family, wheels: WheelSet, available: Sequence[int]) -> Iterator[Layout]:
    """Raises a BeltcadError if these wheels cannot be placed under a belt of any of these lengths, in steps."""
    if family.problem.placed:
        return _by_coordinates(family, wheels, available)
    return _in_line(
        family, wheels, available, family.problem.request.center or family.method.usual_centers(wheels.pitch_diameters)
    )


def further_layouts(family: Family, wheels: WheelSet, available: Sequence[int]) -> Iterator[Layout]:
    """Beyond the usual center distances, where the request leaves that open."""
    if not family.problem.placed and family.problem.request.center is None and len(available) > 1:
        usual = family.method.usual_centers(wheels.pitch_diameters)[1]
        for center in family.method.further_centers():
            yield from _in_line(family, wheels, available, center) if center > usual else ()


def lengths_wanted(family: Family) -> int:
    """On one set of wheels. Where a wheel is given the speeds settle the rest, so only the belt can vary."""
    return family.problem.request.top if family.problem.any_sized else 1


def _either_side(family: Family, available: Sequence[int], wish: float, each: int) -> list[float]:
    """The lengths nearest a wish, nearest first."""
    middle = bisect.bisect_left(available, wish / family.lengths.step)
    near = available[max(0, middle - each) : middle + each]
    return sorted(map(family.lengths.millimetres, near), key=lambda length: abs(length - wish))


def _lengths_in_line(
    family: Family, wheels: WheelSet, available: Sequence[int], wish: float | Sequence[float]
) -> list[float]:
    """Spread over the range of center distances, or next to it."""
    diameters, step, wanted = wheels.pitch_diameters, family.lengths.step, lengths_wanted(family)
    closest = max(sum(map(family.kind.clearance, wheels)), sum(diameters) / 2) + _LEAST_GAP
    least = family.kind.length_at(diameters, closest)
    long_enough = available[bisect.bisect_left(available, least / step) :]
    if not long_enough:
        raise BeltTooShort(
            tr(
                "{belt} at {longest:g} mm is too short for these pulleys; they need {least:.0f} mm",
                belt=family.name,
                longest=available[-1] * step,
                least=least,
            )
        ).short_by(least - available[-1] * step)
    ends = (wish, wish) if isinstance(wish, int | float) else wish
    shortest, longest = (family.kind.length_at(diameters, max(center, closest)) for center in ends)
    start = bisect.bisect_left(long_enough, shortest / step - ROUNDING)
    inside = long_enough[start : bisect.bisect_right(long_enough, longest / step + ROUNDING)]
    if not inside or ends[0] == ends[1]:
        return _either_side(family, long_enough, shortest, wanted)
    spread = (inside[round(pick * (len(inside) - 1) / (_LENGTHS_TRIED - 1))] for pick in range(_LENGTHS_TRIED))
    return [family.lengths.millimetres(steps) for steps in sorted({*spread, *inside[:wanted], *inside[-wanted:]})]


def _in_line(
    family: Family, wheels: WheelSet, available: Sequence[int], wish: float | Sequence[float]
) -> Iterator[Layout]:
    first, second = diameters = wheels.pitch_diameters
    usual_rotation = "cw" if family.kind.slack_on_top == (family.problem.driver == 0) else "ccw"
    forwards = (family.problem.request.rotation or usual_rotation) == "ccw"
    for length in _lengths_in_line(family, wheels, available, wish):
        center = family.kind.center_for(diameters, length)
        wraps = float(wrap_angle(first, second, center)), float(wrap_angle(second, first, center))
        span = math.sqrt(center**2 - (second - first) ** 2 / 4)
        yield Layout(wheels, (0j, complex(center)), wraps, (span, span), length, forwards)


def _by_coordinates(family: Family, wheels: WheelSet, available: Sequence[int]) -> Iterator[Layout]:
    centers = [station.center for station in family.problem.stations]
    mover = mover_of(family.problem.stations, centers)
    if mover is None:
        path = Room(family.kind, wheels).clear_path(centers, None)
        needed = family.kind.path_length(path)
        length = path.length if family.problem.open_ended else _fixed_length(family, available, needed)
        yield layout_on(family, wheels, path, length)._replace(fixed_path=needed)
        return
    track = Track(family.kind, wheels, centers, mover)
    start = track.first_contact()
    present = family.kind.path_length(track.path(start))
    lengths, found = _either_side(family, available, present, max(2, lengths_wanted(family))), False
    for length in lengths:
        travel, off = track.reach(length, start, to_the_stop=False)
        if not off:
            found = True
            yield layout_on(family, wheels, track.path(travel), length)
    if not found:
        _require_long_enough(family, available, present)
        raise BeltcadError(
            tr(
                "{name} cannot move far enough: the path is {present:.1f} mm and the nearest {belt} is {nearest:g} mm",
                name=called(wheels[mover.index].name),
                present=present,
                belt=family.name,
                nearest=lengths[0],
            )
        )


def _require_long_enough(family: Family, available: Sequence[int], needed: float) -> None:
    """Of a family that has a choice of lengths."""
    longest = family.lengths.millimetres(available[-1])
    if len(available) > 1 and needed > longest:
        raise BeltTooShort(
            tr(
                "the path is {needed:.0f} mm, and the longest {belt} is {longest:g} mm; bring the pulleys closer",
                needed=needed,
                belt=family.name,
                longest=longest,
            )
        ).short_by(needed - longest)


def _fixed_length(family: Family, available: Sequence[int], needed: float) -> float:
    """The nearest that will go on, or else the nearest that is worth judging."""
    lengths = _either_side(family, available, needed, 1)
    for length in sorted(
        lengths, key=lambda length: length < needed and bool(failed(family.kind.fit_checks(needed, length)))
    ):
        shorter, longer = family.kind.fixed_fit(length)
        if -shorter <= needed - length <= longer:
            return length
    _require_long_enough(family, available, needed)
    raise BeltcadError(
        tr(
            "the path is {needed:.2f} mm and the nearest {belt} is {nearest:g} mm; give one pulley a slide or pivot",
            needed=needed,
            belt=family.name,
            nearest=lengths[0],
        )
    )


def _tight_idlers(stations: Sequence[Station], driver: int, forwards: bool) -> int:
    """The slack side runs from the driver to the first pulley that it drives; the other idlers are loaded."""
    onward = [stations[(driver + step * (1 if forwards else -1)) % len(stations)] for step in range(1, len(stations))]
    return sum(not station.works for station in itertools.dropwhile(lambda station: not station.works, onward))


def layout_on(family: Family, wheels: WheelSet, path: BeltPath, length: float) -> Layout:
    centers = tuple(circle.center for circle in path.wheels)
    layout = Layout(wheels, centers, path.wrap_angles, path.spans, length, forwards=True, sense=path.sense)
    if family.problem.open_ended:  # it runs both ways, and no span is the slack one
        return layout._replace(
            forwards=family.problem.request.rotation in (None, "ccw" if path.turn(family.problem.driver) > 0 else "cw")
        )
    tight = {
        forwards: _tight_idlers(family.problem.stations, family.problem.driver, forwards) for forwards in (True, False)
    }
    anticlockwise = path.turn(family.problem.driver) > 0  # the driver, when the belt travels forwards

    def cost(forwards: bool) -> tuple[float, ...]:
        """Idlers on the slack side; then a short tight side, which needs least tension; then the usual way."""
        loaded = mean_over_belt(layout, added_power(wheels, forwards)) / (family.problem.power or 1)
        return tight[forwards], round(loaded, 9), (anticlockwise == forwards) == family.kind.slack_on_top

    rotation = family.problem.request.rotation
    forwards = min(tight, key=cost) if rotation is None else anticlockwise == (rotation == "ccw")
    tight_idlers = max(tight.values()) if family.problem.reversing else tight[forwards]
    return layout._replace(forwards=forwards, tight_idlers=tight_idlers)
