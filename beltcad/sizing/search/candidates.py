"""Every drive of one family that is worth rating. Each is rated once."""

import bisect
import math
from collections.abc import Iterator, Sequence
from functools import cached_property

from beltcad.calculation.check import Check, failed, reaches
from beltcad.common.errors import BeltcadError
from beltcad.sizing import surroundings
from beltcad.sizing.account import CalculationLog
from beltcad.sizing.checks import (
    breaking_load,
    idler_side,
    motor,
    request_limits,
    shaft_bending,
    stages,
    start,
    traction,
)
from beltcad.sizing.checks import rating as rating_check
from beltcad.sizing.layout import Layout, WheelSet, footprint
from beltcad.sizing.method import Method, Rating
from beltcad.sizing.search.placing import further_layouts, layouts, lengths_wanted
from beltcad.sizing.search.track import mover_of, path_of
from beltcad.sizing.statics.shafts import Forces


class Candidate:
    """A rated layout. What costs more is worked out only for those that come near the top of the ranking."""

    def __init__(self, method: Method, layout: Layout, rating: Rating, checks: tuple[Check, ...]) -> None:
        self.method, self.layout, self.rating = method, layout, rating
        self.checks = checks  # of the belt, and of the user's limits
        self.account = CalculationLog()  # what follows the rating
        self.shafts = CalculationLog()  # what follows the forces

    @cached_property
    def forces(self) -> Forces | None:
        method = self.method
        return (
            Forces(method, self.layout, method.tension(self.layout, self.rating, self.account)) if method.duty else None
        )

    @cached_property
    def drive_checks(self) -> tuple[Check, ...]:
        """These are the checks of the whole drive that do not need its own parts."""
        method, layout, strands, forces = self.method, self.layout, self.rating.strands, self.forces
        checks = self.account.checks
        checks += traction.wraps(method, layout)
        checks += self._load_checks(forces) if forces else ()
        checks += (*motor.fit(method, layout, strands), *method.wheel_checks(layout, strands))
        checks += [] if method.open_ended else [stages.check(layout.wheels)]
        checks += method.length_checks(layout.length)
        method.advise(layout, self.rating, self.account)
        if forces and not failed(checks):  # this one builds a part, which is slow
            checks += motor.bore(method, layout, strands, self.overload)
        return tuple(checks)

    def _load_checks(self, forces: Forces) -> Iterator[Check]:
        """No method can leave these out, so every load that the duty states is judged under any rating."""
        method, layout, rating = self.method, self.layout, self.rating
        yield from traction.tensions(forces)
        yield from start.checks(forces, rating)
        yield from rating_check.own_rating(method, layout, rating)
        yield from breaking_load.checks(forces, self.overload)
        yield from idler_side.sprung_idler(forces)
        yield from shaft_bending.checks(forces, self.overload, self.shafts)
        yield from motor.shaft_loads(forces)

    @property
    def overload(self) -> float:
        """Nothing may break under this many times the running torque."""
        method, rating = self.method, self.rating
        return max(rating.shock or rating.design_power / method.power, method.conditions.starting or 1.0, 1.0)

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
    def off_stock(self) -> bool:
        return not (self.method.open_ended or self.method.lengths.in_stock(self.layout.length))

    @property
    def bulk(self) -> float:
        """The volume of the box round the wheels and the belt."""
        return self.footprint * self.rating.strands.width

    @property
    def footprint(self) -> float:
        return footprint(zip(self.layout.centers, self.layout.wheels.pitch_diameters, strict=True))


class Trial:
    """One set of wheels. It is placed and rated only if its candidates are asked for."""

    def __init__(self, method: Method, teeth_or_diameters: tuple[float, ...], of_family: Sequence[Check]) -> None:
        self.method, self._teeth_or_diameters, self._of_family = method, teeth_or_diameters, of_family
        self.errors: list[BeltcadError] = []  # why a length could not be placed or rated
        self.safety_upper_bound = math.inf
        if method.duty:
            working = [teeth_or_diameters[index] for index in method.working]
            smallest, largest = min(working), max(working)
            rpm = (method.stations[method.driver].wanted_rpm or 0) * teeth_or_diameters[method.driver] / smallest
            self.safety_upper_bound = method.safety_upper_bound(smallest, largest, rpm)
        self.too_weak = not reaches(self.safety_upper_bound, 1)

    @cached_property
    def wheels(self) -> WheelSet:
        return self.method.wheel_set(self._teeth_or_diameters)

    @cached_property
    def _wheel_checks(self) -> tuple[Check, ...]:
        return (*request_limits.of_wheels(self.method, self.wheels), *self._of_family)

    @property
    def wheel_failures(self) -> tuple[Check, ...]:
        return failed(self._wheel_checks)

    @cached_property
    def candidates(self) -> list[Candidate]:
        """Under each length worth trying; or, where a place is wished for, the nearest as far as one that passes."""
        return self.more()

    def more(self) -> list[Candidate]:
        """The next lengths, for when the whole drive fails under the last."""
        method, center, found = self.method, self.method.request.center, []
        least, most = method.usual_centers(self.wheels.pitch_diameters)
        wished = not isinstance(center, tuple) and (center or method.placed or least == most)
        for candidate in self._each:
            found.append(candidate)
            if wished and self._enough(found):
                break
        return found

    def _enough(self, found: list[Candidate]) -> bool:
        """Far from the wish, a stock belt does not end the search for another."""
        near_or_last = (each for each in found if each.meets_wish or not self.method.lengths.others_tried)
        return sum(not each.failures for each in near_or_last) >= lengths_wanted(self.method)

    @cached_property
    def _each(self) -> Iterator[Candidate]:
        usual, lengths = [], self.method.lengths
        for candidate in self._rated(layouts(self.method, self.wheels, lengths.first)):
            usual.append(candidate)
            yield candidate
        if all(candidate.failures for candidate in usual) and any(failed(each.rating.checks) for each in usual):
            for candidate in self._rated(further_layouts(self.method, self.wheels, lengths.first)):
                usual.append(candidate)
                yield candidate
                if not failed(candidate.rating.checks):
                    break
        if lengths.others_tried and not self._enough(usual):
            others = layouts(self.method, self.wheels, lengths.possible)
            yield from self._rated(layout for layout in others if not lengths.in_stock(layout.length))

    def _rated(self, placed: Iterator[Layout]) -> Iterator[Candidate]:
        try:
            for layout in placed:
                try:
                    yield self._candidate(layout)
                except BeltcadError as error:
                    self.errors.append(error)
        except BeltcadError as error:
            self.errors.append(error)

    def _candidate(self, layout: Layout) -> Candidate:
        method = self.method
        rating = method.rate(layout) if method.duty else Rating(method.given_strands())
        strength = (rating_check.check(method, rating), *rating.checks)
        space = request_limits.of_layout(method.request, layout.center, rating.strands.width)
        candidate = Candidate(method, layout, rating, (*self._wheel_checks, *strength, *space))
        if mover_of(method.stations, layout.centers) is None:
            path_length = method.path_length(path_of(method, layout.wheels, layout.centers, layout.sense))
            for check in method.fit_checks(path_length, layout.length):
                # A belt that cannot be put on is no drive; one that hangs slack is a drive that fails.
                if path_length > layout.length:
                    candidate.checks += (check,)
                else:
                    candidate.account.checks.append(check)
        return candidate


class Candidates:
    def __init__(self, method: Method) -> None:
        self.method, request = method, method.request
        self.wheels_pinned = all(station.sized for station in method.stations if station.works)
        strength_pinned = not method.duty or not method.strength_option or request.width or request.count
        self.belt_pinned = bool(strength_pinned) and (len(method.lengths.first) == 1 or method.placed)
        self.tiers = (True,) if self.wheels_pinned else (True, False)  # stock sizes first, then all
        self.surroundings = surroundings.checks(method.duty, method.suitability)
        self._trials: dict[tuple[float, ...], Trial] = {}

    def trials(self, preferred: bool) -> Iterator[Trial]:
        for teeth_or_diameters in self._size_choices(preferred):
            if teeth_or_diameters not in self._trials:
                self._trials[teeth_or_diameters] = Trial(self.method, teeth_or_diameters, self.surroundings)
            yield self._trials[teeth_or_diameters]

    def _size_choices(self, preferred: bool) -> Iterator[tuple[float, ...]]:
        """The teeth or diameter of every wheel, for each driver worth trying."""
        method, stations = self.method, self.method.stations
        available, given = method.working_sizes(preferred), [method.given_size(station) for station in stations]
        rpm, offset = stations[method.driver].wanted_rpm or 1.0, method.speed_offset
        speeds = {index: station.wanted_rpm / rpm for index, station in enumerate(stations) if station.wanted_rpm}
        if driver := given[method.driver]:
            drivers = [driver]
        else:
            pinned = [(size + offset) * speed for index, speed in speeds.items() if (size := given[index])]
            targets = pinned or [(size + offset) * max(speeds.values()) for size in method.small_sizes(preferred)]
            drivers = sorted({_nearest(available, target - offset) for target in targets})
        driven = [index for index, station in enumerate(stations) if station.role == "driven"]
        open_idlers = [index for index, station in enumerate(stations) if not station.works and not given[index]]
        sizes = [size or 0 for size in given]
        for driver in drivers:
            sizes[method.driver] = smallest = driver
            for index in driven:
                sizes[index] = given[index] or _nearest(available, (driver + offset) / speeds[index] - offset)
                smallest = min(smallest, sizes[index])
            for index in open_idlers:
                sizes[index] = method.default_idler_size(stations[index], smallest)
            yield tuple(sizes)


def _nearest(available: Sequence[float], wanted: float) -> float:
    index = bisect.bisect_left(available, wanted)
    if index in (0, len(available)):
        return available[-1 if index else 0]
    below, above = available[index - 1], available[index]
    return below if wanted / below - 1 <= 1 - wanted / above else above
