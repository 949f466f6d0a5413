"""The sizes of wheel that a search tries. A set of sizes has the teeth or the diameter of every wheel."""

import bisect
import math
from collections.abc import Iterator, Sequence

from beltcad.sizing.family import Family
from beltcad.sizing.problem import Problem
from beltcad.sizing.wheel_source import RatedSizes

Sizes = tuple[float, ...]


def tiers(family: Family) -> tuple[bool, ...]:
    """Return whether each round is of preferred sizes only. Stock sizes come first, then all."""
    problem = family.problem
    return (True,) if all(problem.stations[index].sized for index in problem.working) else (True, False)


def nearest_sets(family: Family, preferred: bool) -> Iterator[Sizes]:
    """Yield, for each driver worth trying, the sizes that come nearest to the wished speeds."""
    problem, offset = family.problem, family.kind.speed_offset
    given, speeds = _given_sizes(family), _speeds(problem)
    available = {index: family.wheel_source.sizes(problem.stations[index], preferred) for index in problem.working}
    if driver := given[problem.driver]:
        drivers = [driver]
    else:
        pinned = [(size + offset) * speed for index, speed in speeds.items() if (size := given[index])]
        fastest = max(speeds, key=speeds.__getitem__)
        small = _small_sizes(family.method.rated_sizes, available[fastest], preferred)
        targets = pinned or [(size + offset) * speeds[fastest] for size in small]
        drivers = sorted({_nearest(available[problem.driver], target - offset) for target in targets})
    open_driven = [index for index in problem.working if index != problem.driver and not given[index]]
    sizes = list(given)
    for driver in drivers:
        sizes[problem.driver] = driver
        for index in open_driven:
            sizes[index] = _nearest(available[index], (driver + offset) / speeds[index] - offset)
        yield _with_idlers(family, sizes)


def safety_upper_bound(family: Family, sizes: Sizes) -> float:
    """Return a safety factor that no drive on these wheels exceeds."""
    problem = family.problem
    if not problem.duty:
        return math.inf
    working = [sizes[index] for index in problem.working]
    smallest = min(working)
    rpm = (problem.duty.rpm or 0) * sizes[problem.driver] / smallest
    return family.method.safety_upper_bound(smallest, max(working), rpm)


def _given_sizes(family: Family) -> list[float]:
    return [family.kind.given_size(station) or 0 for station in family.problem.stations]


def _speeds(problem: Problem) -> dict[int, float]:
    """Return each wished speed over the driver's."""
    rpm = problem.stations[problem.driver].wanted_rpm or 1.0
    return {index: station.wanted_rpm / rpm for index, station in enumerate(problem.stations) if station.wanted_rpm}


def _small_sizes(rated: RatedSizes, available: Sequence[float], preferred: bool) -> Sequence[float]:
    """Return the sizes to try for the fastest wheel."""
    low, high = rated.smallest
    advised = rated.first_choice if preferred else rated.second_choice
    return advised or available[bisect.bisect_left(available, low) : bisect.bisect_right(available, high)]


def _with_idlers(family: Family, sizes: Sequence[float]) -> Sizes:
    """Return the sizes with one for each idler that was given none."""
    problem = family.problem
    if len(problem.working) == len(sizes):
        return tuple(sizes)
    smallest = min(sizes[index] for index in problem.working)
    return tuple(
        size or family.wheel_source.idler_size(station, family.method.default_idler_size(station, smallest))
        for station, size in zip(problem.stations, sizes, strict=True)
    )


def _nearest(available: Sequence[float], wanted: float) -> float:
    index = bisect.bisect_left(available, wanted)
    if index in (0, len(available)):
        return available[-1 if index else 0]
    below, above = available[index - 1], available[index]
    return below if wanted / below - 1 <= 1 - wanted / above else above
