"""Every drive of one family that is worth rating. Each is rated once."""

import bisect
import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from beltcad.common.errors import BeltcadError
from beltcad.sizing.check import Check, failed
from beltcad.sizing.checks import rating as rating_check
from beltcad.sizing.checks import request_limits
from beltcad.sizing.layout import Layout, WheelSet
from beltcad.sizing.method import Method, Rating
from beltcad.sizing.search.placing import layouts


class Candidate(NamedTuple):
    method: Method
    layout: Layout
    rating: Rating
    checks: tuple[Check, ...]  # those that need no parts or forces

    @property
    def failures(self) -> tuple[Check, ...]:
        return failed(self.checks)

    @property
    def off_wish(self) -> float:
        return request_limits.off_wish(self.method.request, self.layout.center)

    @property
    def meets_wish(self) -> bool:
        return self.off_wish <= request_limits.NEAR_WISH

    @property
    def bulk(self) -> float:
        """The volume of the box round the wheels and the belt."""
        layout = self.layout
        circles = [(at, wheel.pitch_diameter / 2) for at, wheel in zip(layout.centers, layout.wheels, strict=True)]
        across = max(at.real + radius for at, radius in circles) - min(at.real - radius for at, radius in circles)
        high = max(at.imag + radius for at, radius in circles) - min(at.imag - radius for at, radius in circles)
        return across * high * self.rating.strands.width


class Trial:
    """One set of wheels. It is placed and rated only if its candidates are asked for."""

    def __init__(self, method: Method, wheels: WheelSet) -> None:
        self.method, self.wheels = method, wheels
        self.too_weak = bool(method.duty) and not method.could_carry(wheels)
        self.errors: list[BeltcadError] = []  # why a length could not be placed or rated

    @cached_property
    def _wheel_checks(self) -> tuple[Check, ...]:
        return tuple(request_limits.of_wheels(self.method, self.wheels))

    @property
    def wheel_failures(self) -> tuple[Check, ...]:
        return failed(self._wheel_checks)

    @cached_property
    def candidates(self) -> list[Candidate]:
        """Under each length worth trying. Where a place is wished for, the lengths come nearest first."""
        request, found = self.method.request, []
        wished = not isinstance(request.center, tuple) and (request.center or self.method.stations[0].given.at)
        try:
            for layout in layouts(self.method, self.wheels):
                try:
                    found.append(self._rated(layout))
                except BeltcadError as error:
                    self.errors.append(error)
                    continue
                if wished and not found[-1].failures:
                    break
        except BeltcadError as error:
            self.errors.append(error)
        return found

    def _rated(self, layout: Layout) -> Candidate:
        method = self.method
        rating = method.rate(layout) if method.duty else Rating(method.given_strands())
        strength = (rating_check.check(method, rating), *rating.checks)
        space = request_limits.of_layout(method.request, layout.center, rating.strands.width)
        return Candidate(method, layout, rating, (*self._wheel_checks, *strength, *space))


class Candidates:
    def __init__(self, method: Method) -> None:
        self.method, request = method, method.request
        placed = method.stations[0].given.at is not None
        self.wheels_pinned = all(station.sized for station in method.stations if station.works)
        strength_pinned = not method.duty or not method.strength_option or request.width or request.count
        self.belt_pinned = bool(strength_pinned) and (len(method.lengths_in_steps) == 1 or placed)
        self.tiers = (True,) if self.wheels_pinned else (True, False)  # stock sizes first, then all
        self._trials: dict[tuple[float, ...], Trial] = {}

    def fitting(self, preferred: bool) -> Iterator[Candidate]:
        """Those that fail nothing. The most compact is never a longer belt of the same width."""
        for trial in self.trials(preferred):
            if trial.too_weak or trial.wheel_failures:
                continue
            narrowest = math.inf
            for candidate in trial.candidates:
                width = candidate.rating.strands.width
                if not candidate.failures and (width < narrowest or self.method.request.rank != "compact"):
                    narrowest = min(narrowest, width)
                    yield candidate

    def trials(self, preferred: bool) -> Iterator[Trial]:
        for teeth_or_diameters in self._size_choices(preferred):
            if teeth_or_diameters not in self._trials:
                self._trials[teeth_or_diameters] = Trial(self.method, self.method.wheel_set(teeth_or_diameters))
            yield self._trials[teeth_or_diameters]

    def _size_choices(self, preferred: bool) -> Iterator[tuple[float, ...]]:
        """The teeth or diameter of every wheel, for each driver worth trying."""
        method, stations = self.method, self.method.stations
        available, given = method.working_sizes(preferred), [method.given_size(station) for station in stations]
        rpm = stations[method.driver].wanted_rpm or 1.0
        speeds = {index: station.wanted_rpm / rpm for index, station in enumerate(stations) if station.wanted_rpm}
        if driver := given[method.driver]:
            drivers = [driver]
        else:
            pinned = [size * speed for index, speed in speeds.items() if (size := given[index])]
            targets = pinned or [size * max(speeds.values()) for size in method.small_sizes(preferred)]
            drivers = sorted({_nearest(available, target) for target in targets})
        driven = [index for index, station in enumerate(stations) if station.role == "driven"]
        for driver in drivers:
            working = {index: given[index] or _nearest(available, driver / speeds[index]) for index in driven}
            working[method.driver] = driver
            smallest = min(working.values())
            yield tuple(
                working.get(index) or given[index] or method.idler_size(station, smallest)
                for index, station in enumerate(stations)
            )


def _nearest(available: Sequence[float], wanted: float) -> float:
    index = bisect.bisect_left(available, wanted)
    return min(available[max(0, index - 1) : index + 1], key=lambda size: abs(wanted / size - 1))
