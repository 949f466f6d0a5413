"""The pulley that slides or pivots, and the stretch of belt that it draws out."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from beltcad.geometry.path import BeltPath
from beltcad.geometry.segments import unit
from beltcad.sizing.kind import Kind
from beltcad.sizing.wheel_specs import WheelSpec

_TOUCH = 1e-9  # radians


@dataclass(frozen=True)
class Mover:
    """The mover is the pulley that slides or pivots. Its travel is measured along its track, from `start`."""

    index: int
    start: complex
    direction: complex = 1
    pivot: complex | None = None

    def at(self, travel: float) -> complex:
        """Return the mover's center after a travel."""
        if self.pivot is None:
            return self.start + self.direction * travel
        arm = self.start - self.pivot
        return self.pivot + arm * cmath.rect(1, travel / abs(arm))

    def heading(self, travel: float) -> complex:
        """Return the direction in which the mover goes on from a travel."""
        return self.direction if self.pivot is None else 1j * unit(self.at(travel) - self.pivot)


def mover_of(specs: Sequence[WheelSpec], centers: Sequence[complex]) -> Mover | None:
    """Return the mover, if there is one. With no coordinates, it moves along the line of centers."""
    for index, spec in enumerate(specs):
        if spec.given.slide:
            return Mover(index, centers[index], direction=unit(complex(*spec.given.slide)))
        if spec.given.pivot:
            return Mover(index, centers[index], pivot=complex(*spec.given.pivot))
    if specs[0].given.at is not None:
        return None
    first, second = (spec.given.moves for spec in specs)
    first_moves = first or second is False or (first is second is None and specs[0].role == "driver")
    return Mover(0, centers[0], direction=-1) if first_moves else Mover(1, centers[1])


class Bight(NamedTuple):
    """A bight is the belt from the wheel before the mover to the one after it: all that changes as it travels.

    Following only this, with no check for room, is several times as quick as finding the whole path again.
    """

    start: complex  # the center of the wheel before
    end: complex
    radii: tuple[float, ...]  # of the three wheels; positive where the belt runs anticlockwise
    weights: tuple[float, ...]  # the belt that a radian of wrap takes on each, with the same sign
    span_weight: float
    wraps: tuple[float, ...]  # radians
    arriving: complex  # the span to the mover
    leaving: complex
    length: float  # of the whole belt

    @staticmethod
    def of(kind: Kind, path: BeltPath, index: int) -> "Bight":
        """Return the bight of a wheel in a path."""
        places = ((index - 1) % len(path.wheels), index, (index + 1) % len(path.wheels))
        wheels = [(path.wheels[place], path.turn(place)) for place in places]
        radii = tuple([turn * wheel.diameter / 2 for wheel, turn in wheels])
        weights = tuple([turn * kind.length_weights(wheel.diameter)[1] for wheel, turn in wheels])
        start, end, span_weight = wheels[0][0].center, wheels[2][0].center, kind.length_weights(2 * abs(radii[1]))[0]
        wraps = tuple([math.radians(path.wrap_angles[place]) for place in places])
        arriving, leaving = [path.lines[span].end - path.lines[span].start for span in places[:2]]
        return Bight(start, end, radii, weights, span_weight, wraps, arriving, leaving, kind.path_length(path))

    def moved(self, center: complex) -> "Bight | None":
        """Return the bight with the mover elsewhere, or None if the belt would then leave one of the three wheels."""
        start, end, (before, own, after), weights, span_weight, wraps, arriving, leaving, length = self
        if not (first := _span(center - start, own - before)) or not (second := _span(end - center, after - own)):
            return None
        turn1, turn2 = cmath.phase(first / arriving), cmath.phase(second / leaving)
        wraps = (
            wraps[0] + (turn1 if before > 0 else -turn1),
            wraps[1] + (turn2 - turn1 if own > 0 else turn1 - turn2),
            wraps[2] - (turn2 if after > 0 else -turn2),
        )
        if min(wraps) <= _TOUCH:
            return None
        length += span_weight * (abs(first) + abs(second) - abs(arriving) - abs(leaving))
        length += turn1 * (weights[0] - weights[1]) + turn2 * (weights[1] - weights[2])
        return Bight(start, end, self.radii, weights, span_weight, wraps, first, second, length)

    @property
    def slack(self) -> float:
        """Return the most by which the mover can shorten the path; it is infinite if that is not known."""
        start, end, radii, weights, span_weight, wraps, arriving, leaving, _ = self
        if start == end or wraps[1] >= math.pi or not (straight := _span(end - start, radii[2] - radii[0])):
            return math.inf
        before, after = cmath.phase(straight / arriving), cmath.phase(leaving / straight)
        if min(wraps[0] + _signed(before, radii[0]), wraps[2] + _signed(after, radii[2])) <= 0:
            return math.inf
        drawn_out = span_weight * (abs(arriving) + abs(leaving) - abs(straight)) + abs(weights[1]) * wraps[1]
        return drawn_out - before * weights[0] - after * weights[2]


def _signed(turn: float, radius: float) -> float:
    return turn if radius > 0 else -turn


def _span(between: complex, step: float) -> complex:
    """Return the span between two centers whose signed radii differ by a step, or 0 if the wheels overlap."""
    square = between.real**2 + between.imag**2 - step**2
    return between * (length := math.sqrt(square)) / complex(length, step) if square > 0 else 0
