"""Puts wheels of known size in their places, under each belt length worth trying."""

import bisect
import cmath
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from beltcad.common.errors import BeltcadError, BeltCutsWheel, BeltTooShort, WheelNotTouched, WheelsOverlap
from beltcad.common.text import named, tr
from beltcad.geometry.path import BeltPath, Wheel
from beltcad.geometry.segments import dot, unit
from beltcad.sizing.method import Layout, Method
from beltcad.sizing.stations import Station

_LENGTHS_TRIED = 5


def path_of(method: Method, diameters: Sequence[float], centers: Sequence[complex], sense: int | None) -> BeltPath:
    placed = zip(method.stations, diameters, centers, strict=True)
    return BeltPath((Wheel(at.real, at.imag, size, station.given.side) for station, size, at in placed), sense=sense)


def layouts(method: Method, sizes: tuple[float, ...]) -> Iterator[Layout]:
    """Raises a BeltcadError if these wheels cannot be placed under any belt."""
    diameters = tuple(map(method.diameter, method.stations, sizes))
    if method.stations[0].given.at is None:
        return _in_line(method, sizes, diameters)
    return _by_coordinates(method, sizes, diameters)


def _either_side(method: Method, length: float, each: int, first: int = 0) -> list[float]:
    """The lengths nearest a wish, nearest first."""
    middle = max(first, bisect.bisect_left(method.counts, length / method.unit))
    counts = method.counts[max(first, middle - each) : middle + each]
    return sorted((round(count * method.unit, 6) for count in counts), key=lambda one: abs(one - length))


def _in_line(method: Method, sizes: tuple[float, ...], diameters: tuple[float, ...]) -> Iterator[Layout]:
    closest = max(sum(map(method.clearance, method.stations, sizes)), sum(diameters) / 2) + 0.5
    least = method.length_at(diameters, closest)
    first = bisect.bisect_left(method.counts, least / method.unit)
    if first == len(method.counts):
        longest = method.counts[-1] * method.unit
        raise BeltTooShort(
            tr(
                "{belt} at {longest:g} mm is too short for these pulleys; they need {least:.0f} mm",
                belt=method.name,
                longest=longest,
                least=least,
            )
        )
    wish = method.request.center or method.usual_centers(diameters)
    low, high = (wish, wish) if isinstance(wish, int | float) else wish
    start, end = (method.length_at(diameters, max(center, closest)) for center in (low, high))
    inside = method.counts[
        max(first, bisect.bisect_left(method.counts, start / method.unit - 1e-9)) : bisect.bisect_right(
            method.counts, end / method.unit + 1e-9
        )
    ]
    picks = sorted({round(i * (len(inside) - 1) / (_LENGTHS_TRIED - 1)) for i in range(_LENGTHS_TRIED)})
    lengths = [round(inside[i] * method.unit, 6) for i in picks] if inside else _either_side(method, start, 1, first)
    # Unless told otherwise a belt's slack span is on top and a chain's is below.
    forwards = (
        method.request.rotation or ("ccw" if (method.kind == "chain") == (method.driver == 0) else "cw")
    ) == "ccw"
    for length in lengths:
        center = method.center_for(diameters, length)
        tilt = 2 * math.degrees(math.asin((diameters[1] - diameters[0]) / 2 / center))
        yield Layout(sizes, diameters, (0j, complex(center)), (180 - tilt, 180 + tilt), length, forwards)


@dataclass(frozen=True)
class Mover:
    """The pulley that slides or pivots. Its travel is measured along its track, from `start`."""

    index: int
    start: complex
    direction: complex = 1
    pivot: complex | None = None

    def at(self, travel: float) -> complex:
        if self.pivot is None:
            return self.start + self.direction * travel
        arm = self.start - self.pivot
        return self.pivot + arm * cmath.rect(1, travel / abs(arm))

    def heading(self, travel: float) -> complex:
        return self.direction if self.pivot is None else 1j * unit(self.at(travel) - self.pivot)


def mover_of(method: Method, centers: Sequence[complex]) -> Mover | None:
    """With no coordinates given, the second pulley moves along the line of centers."""
    for index, station in enumerate(method.stations):
        if station.given.slide:
            return Mover(index, centers[index], direction=unit(complex(*station.given.slide)))
        if station.given.pivot:
            return Mover(index, centers[index], pivot=complex(*station.given.pivot))
    return Mover(1, centers[1]) if method.stations[0].given.at is None else None


class Track:
    """The paths that the mover gives as it travels."""

    def __init__(
        self, method: Method, sizes: Sequence[float], centers: Sequence[complex], mover: Mover, sense: int | None = None
    ) -> None:
        self.sense = sense  # once known it is kept, or the belt could jump to the mover's other side
        self.method, self.sizes, self.centers, self.mover = method, sizes, list(centers), mover
        self.diameters = tuple(map(method.diameter, method.stations, sizes))

    def path(self, travel: float) -> BeltPath:
        self.centers[self.mover.index] = self.mover.at(travel)
        path = path_of(self.method, self.diameters, self.centers, self.sense)
        require_room(self.method, self.sizes, path)
        self.sense = path.sense
        return path

    def first_contact(self) -> float:
        """No travel; or, for a mover given clear of the belt, the least that brings it in."""
        try:
            self.path(0)
        except WheelNotTouched:
            step = self.diameters[self.mover.index] / 8
            for travel in (side * step * count for count in range(1, 41) for side in (1, -1)):
                try:
                    self.path(travel)
                except BeltcadError:
                    continue
                return travel
            raise
        return 0.0

    def reach(self, length: float, travel: float = 0.0, to_the_stop: bool = True) -> tuple[float, bool]:
        """The travel that gives a length, by Newton's method; or where the mover was stopped, and False."""
        path, index = self.path(travel), self.mover.index
        stride = math.inf if self.mover.pivot is None else abs(self.mover.start - self.mover.pivot) / 2
        for _ in range(200):
            short = length - self.method.path_length(path)
            if abs(short) < 1e-7:
                return travel, True
            gain = -dot(path.pull(index), self.mover.heading(travel))
            most = min(stride, max(path.spans))
            step = max(-most, min(most, short / gain if gain else most))
            try:
                moved = self.path(travel + step)
                if abs(length - self.method.path_length(moved)) < abs(short):
                    travel, path = travel + step, moved
                    continue
            except BeltcadError:
                # The path changes by at most twice the travel, so an obstacle this near cannot be got round.
                if abs(step) < 0.01 or (not to_the_stop and 2 * abs(step) < abs(short)):
                    break
            stride = abs(step) / 2
            if stride < 1e-8:
                break
        return travel, False


def require_room(method: Method, sizes: Sequence[float], path: BeltPath) -> None:
    """Pitch circles may be clear while flanges, rims or teeth collide."""
    wheels = list(zip(method.stations, path.wheels, map(method.clearance, method.stations, sizes), strict=True))
    for (one, first, near), (other, second, far) in itertools.combinations(wheels, 2):
        if (apart := abs(second.center - first.center)) < near + far:
            raise WheelsOverlap(
                tr(
                    "the rims of {name} and {other} overlap: {apart:.1f} mm apart, they need {needed:.1f}",
                    name=named(one.name),
                    other=named(other.name),
                    apart=apart,
                    needed=near + far,
                )
            )
    for (index, (station, wheel, radius)), (span, line) in itertools.product(enumerate(wheels), enumerate(path.lines)):
        wrapped = max(radius, wheel.diameter / 2 + method.thickness)  # with its own turn of belt
        if (index - span) % len(wheels) > 1 and line.distance(wheel.center) < wrapped + method.thickness:
            raise BeltCutsWheel(tr("a span of the belt rubs on {name}; move that pulley", name=named(station.name)))


def _by_coordinates(method: Method, sizes: tuple[float, ...], diameters: tuple[float, ...]) -> Iterator[Layout]:
    centers = [complex(*station.given.at or ()) for station in method.stations]
    mover = mover_of(method, centers)
    if mover is None:
        path = path_of(method, diameters, centers, None)
        require_room(method, sizes, path)
        yield _layout(method, sizes, path, _fixed_length(method, method.path_length(path)))
        return
    track = Track(method, sizes, centers, mover)
    start = track.first_contact()
    present = method.path_length(track.path(start))
    lengths, found = _either_side(method, present, 2), 0
    for length in lengths:
        travel, reached = track.reach(length, start, to_the_stop=False)
        if reached:
            found += 1
            yield _layout(method, sizes, track.path(travel), length)
    if not found:
        name = method.stations[mover.index].name
        raise BeltcadError(
            tr(
                "{name} cannot move far enough: the path is {present:.1f} mm and the nearest {belt} is {nearest:g} mm",
                name=named(name),
                present=present,
                belt=method.name,
                nearest=lengths[0],
            )
        )


def _fixed_length(method: Method, needed: float) -> float:
    lengths = _either_side(method, needed, 1)
    for length in lengths:
        shorter, longer = method.fixed_fit(length)
        if -shorter <= needed - length <= longer:
            return length
    raise BeltcadError(
        tr(
            "the path is {needed:.2f} mm and the nearest {belt} is {nearest:g} mm; give one pulley a slide or pivot",
            needed=needed,
            belt=method.name,
            nearest=lengths[0],
        )
    )


def _tight_idlers(stations: Sequence[Station], driver: int, forwards: bool) -> int:
    """The slack side runs from the driver to the first pulley that it drives; the other idlers are loaded."""
    onward = [stations[(driver + step * (1 if forwards else -1)) % len(stations)] for step in range(1, len(stations))]
    return sum(not station.works for station in itertools.dropwhile(lambda one: not one.works, onward))


def _layout(method: Method, sizes: tuple[float, ...], path: BeltPath, length: float) -> Layout:
    tight = {
        way: _tight_idlers(method.stations, method.driver, way)
        for way in (method.kind == "chain", method.kind != "chain")
    }
    rotation = method.request.rotation
    forwards = (
        min(tight, key=tight.__getitem__) if rotation is None else (path.turn(method.driver) > 0) == (rotation == "ccw")
    )
    loaded = any(tight.values()) if method.duty and method.duty.reversing else bool(tight[forwards])
    wheels = path.wheels
    return Layout(
        sizes,
        tuple(w.diameter for w in wheels),
        tuple(w.center for w in wheels),
        path.wrap_angles,
        length,
        forwards,
        loaded,
        path.sense,
    )
