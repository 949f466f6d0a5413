"""Bisection along one axis of the search: the driver's size, a driven wheel's size, or the belt's length.

A stretch of the axis is passed over when one obstacle stands at both its ends and cannot be missing in between.
"""

import math
from collections.abc import Callable, Generator, Hashable, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple, TypeVar

Attempt = TypeVar("Attempt")

# Margins are natural logarithms of a figure over its limit.
_STEEPEST = 3  # no load or rating changes faster than the cube of a wheel's size
_JUMP = math.log(1.25)  # what a step of a table's factor may add to that
# A load is a pull that falls with a wheel's size, plus a centrifugal force that rises with its square.
_STEEPEST_LOAD, _SAG = 2, 9 / 32  # the second, times the square of a stretch, is the most that it dips between the ends
_RIPPLE = 0.02  # what another wrap or count of belts may add to that
_OVER_ALL_LENGTHS = math.log(4)  # the most that any other length does for a load or a rating, if the wrap suffices
_BETWEEN_LENGTHS = math.log(1.05)  # the most that it does beyond the better of two lengths either side
_WEIGHT = 0.3  # a chain's rating rises in steps with its length, and between them falls by its own weight
_SAME_LENGTH = 1.02


class Obstacle(NamedTuple):
    """An obstacle is one cause of failure, told apart from the others."""

    cause: Hashable
    smooth: bool = False  # its figure does not jump


class Probe(NamedTuple):
    """A probe says whether a drive passes at a point, or anywhere on a stretch; and if not, what stands in its way."""

    passes: bool = False
    obstacles: Mapping[Obstacle, float] = MappingProxyType({})  # each with its margin; infinite if it is monotonic
    rated: bool = False  # False if the wheels could not be placed or rated, so that other obstacles may be hidden
    whatever_length: bool = False  # a failure rules out these wheels under any length


Walk = Generator[Attempt, None, Probe]  # it yields each attempt as it is made


class Reach(NamedTuple):
    """A reach says how far a margin holds along an axis."""

    covers: Callable[[Probe, float], Probe | None]  # what a point proves of all those within a ratio, if anything
    blocks: Callable[[Obstacle, float, float, float], bool]  # whether margins at two ends close a stretch of that ratio


def reach_of(times: float) -> float:
    """Return the ratio of sizes within which no wheel can mend a figure that is so many times beyond its limit."""
    return math.exp((math.log(times) - _JUMP) / _STEEPEST)


def _reduced(probed: Probe, by: Callable[[Obstacle], float]) -> Probe | None:
    """Return what is left of a probe's margins when they are worn down, if any is still clear of its noise."""
    margins = ((each, margin - by(each)) for each, margin in probed.obstacles.items() if margin < math.inf)
    left = {each: margin for each, margin in margins if margin > (_RIPPLE if each.smooth else _JUMP)}
    return probed._replace(obstacles=left) if left else None


def _covers_sizes(probed: Probe, ratio: float) -> Probe | None:
    return _reduced(probed, lambda obstacle: (_STEEPEST_LOAD if obstacle.smooth else _STEEPEST) * math.log(ratio))


def _blocks_sizes(obstacle: Obstacle, first: float, second: float, ratio: float) -> bool:
    if obstacle.smooth and min(first, second) > _SAG * math.log(ratio) ** 2 + _RIPPLE:
        return True
    return first + second > _STEEPEST * math.log(ratio) + 2 * _JUMP


def _covers_lengths(probed: Probe, ratio: float) -> Probe | None:
    return probed if probed.whatever_length else _reduced(probed, lambda obstacle: _OVER_ALL_LENGTHS)


def _blocks_lengths(obstacle: Obstacle, first: float, second: float, ratio: float) -> bool:
    if first and math.isclose(first, second):  # the length has no part in it
        return True
    gain = _RIPPLE if obstacle.smooth else _BETWEEN_LENGTHS + _WEIGHT * math.log(ratio)
    return min(first, second) > gain or ratio < _SAME_LENGTH


SIZES, LENGTHS = Reach(_covers_sizes, _blocks_sizes), Reach(_covers_lengths, _blocks_lengths)


def explore(values: Sequence[float], start: int, probe: Callable[[int], Walk[Attempt]], reach: Reach) -> Walk[Attempt]:
    """Probe rising values until the passing one nearest to the start is found on each side, or none can be."""
    first = yield from probe(start)
    if first.passes or len(values) == 1:
        return first
    if covered := reach.covers(first, max(values[-1] / values[start], values[start] / values[0])):
        return covered
    seen = {start: first}

    def blocked(near: int, far: int) -> bool:
        ratio, others = max(values[near] / values[far], values[far] / values[near]), seen[far].obstacles
        shared = ((name, margin, others[name]) for name, margin in seen[near].obstacles.items() if name in others)
        return any(reach.blocks(*each, ratio) for each in shared)

    for end in (0, len(values) - 1):
        stretches = [(start, end)] if end != start else []
        while stretches:
            near, far = stretches.pop()
            if seen[near].passes:
                break
            if far not in seen:
                seen[far] = yield from probe(far)
            if abs(far - near) > 1 and not blocked(near, far):
                middle = (near + far) // 2
                stretches += [(middle, far), (near, middle)]
    return together(list(seen.values()))


def together(probes: list[Probe]) -> Probe:
    """Return what holds for a whole axis: the obstacles that every rated point has, each at its smallest margin."""
    if any(probed.passes for probed in probes):
        return Probe(passes=True, rated=True)
    first, *others = [probed for probed in probes if probed.rated] or probes
    shared = (name for name in first.obstacles if all(name in other.obstacles for other in others))
    obstacles = {name: min(probed.obstacles[name] for probed in (first, *others)) for name in shared}
    return Probe(obstacles=obstacles, rated=first.rated)
