"""The one exact outline that solids, cut files, drawings and the mesh check all read."""

import bisect
import cmath
import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from beltcad.geometry.segments import Arc, Line, Parabola, Segment, piece, unit

ARC_TOLERANCE = 0.005
_NOTHING = 1e-7
_SLIVER = 0.01


@dataclass(frozen=True)
class Contour:
    """A run of segments joined end to start. Points are complex numbers, x + iy, in mm."""

    segments: tuple[Segment, ...]

    @staticmethod
    def of(segments: Iterable[Segment]) -> "Contour":
        """Return a contour without the segments of no length, and with neighbours on one line or circle joined."""
        kept: list[Segment] = []
        for segment in segments:
            if abs(segment.end - segment.start) > _NOTHING:
                if kept and (both := _merged(kept[-1], segment)):
                    kept[-1] = both
                else:
                    kept.append(segment)
        return Contour(tuple(kept))

    @staticmethod
    def polyline(points: Sequence[complex], closed: bool = False) -> "Contour":
        """Return a contour of straight lines through the points."""
        corners = [*points, points[0]] if closed else points
        return Contour.of(Line(start, end) for start, end in itertools.pairwise(corners))

    @staticmethod
    def circle(center: complex, radius: float) -> "Contour":
        """Return a circle as two half circles, anticlockwise."""
        return Contour((Arc(center + radius, center - radius, 1), Arc(center - radius, center + radius, 1)))

    @staticmethod
    def strip(one_side: "Contour", other_side: "Contour") -> "Contour":
        """Return the outline between two open contours that run the same way, closed across their ends."""
        back = other_side.reversed()
        return Contour((*one_side, Line(one_side.end, back.start), *back, Line(back.end, one_side.start)))

    @staticmethod
    def slot(start: complex, end: complex, radius: float) -> "Contour":
        """Return two half circles about these points, joined by lines; anticlockwise."""
        aside = -1j * unit(end - start) * radius
        lower, upper = Line(start + aside, end + aside), Line(end - aside, start - aside)
        return Contour((lower, Arc(lower.end, upper.start, 1), upper, Arc(upper.end, lower.start, 1)))

    def __iter__(self) -> Iterator[Segment]:
        return iter(self.segments)

    def __repr__(self) -> str:
        return f"<Contour of {len(self.segments)} segments>"

    @property
    def start(self) -> complex:
        """The first point."""
        return self.segments[0].start

    @property
    def end(self) -> complex:
        """The last point."""
        return self.segments[-1].end

    @property
    def is_closed(self) -> bool:
        """Whether it ends where it starts."""
        return abs(self.end - self.start) < 1e-6

    @property
    def area(self) -> float:
        """The exact area, which is positive when the contour runs anticlockwise."""
        return sum(segment.area for segment in self)

    @property
    def length(self) -> float:
        """The length along all its segments."""
        return self._stations[-1]

    @cached_property
    def _stations(self) -> list[float]:
        return [0.0, *itertools.accumulate(segment.length for segment in self)]

    def frame(self, distance: float) -> tuple[complex, complex]:
        """Return the point and unit direction at a distance along a contour of lines and arcs. A closed one repeats."""
        stations = self._stations
        if not 0 <= distance < stations[-1]:
            distance = distance % stations[-1] if self.is_closed else min(max(distance, 0), stations[-1])
        index = min(bisect.bisect_right(stations, distance), len(self.segments)) - 1
        share = (distance - stations[index]) / (stations[index + 1] - stations[index])
        return self.segments[index].point(share), unit(self.segments[index].velocity(share))

    def parted(self, distances: Sequence[float]) -> list["Contour"]:
        """Return the parts of a contour of lines and arcs, cut at these rising distances along it.

        A cut next to a joint is made at the joint.
        """
        parts: list[list[Segment]] = [[]]
        waiting = list(reversed(distances))
        for segment, start in zip(self, self._stations, strict=False):
            done = 0.0
            while waiting and waiting[-1] < start + segment.length - _SLIVER:
                if (along := waiting.pop() - start) > _SLIVER:
                    parts[-1].append(piece(segment, done, along / segment.length))
                    done = along / segment.length
                parts.append([])
            parts[-1].append(piece(segment, done, 1))
        return [Contour(tuple(part)) for part in parts]

    def points(self, tolerance: float = 0.01) -> list[complex]:
        """Return a polyline within the tolerance, with both ends."""
        points = []
        for segment in self:
            steps = segment.steps(tolerance)
            points += [segment.start, *(segment.point(step / steps) for step in range(1, steps))]
        return [*points, self.end]

    def arcs(self) -> list[Line | Arc]:
        """Return it as lines and tangent arcs only, as cutting machines want them."""
        pieces: list[Line | Arc] = []
        for segment in self:
            pieces += segment.arcs(ARC_TOLERANCE) if isinstance(segment, Parabola) else [segment]
        return pieces

    def reversed(self) -> "Contour":
        """Return it running the other way."""
        return Contour(tuple(segment.reversed() for segment in reversed(self.segments)))

    def anticlockwise(self) -> "Contour":
        """Return a closed contour running anticlockwise."""
        return self if self.area > 0 else self.reversed()

    def moved(self, turn: complex = 1, shift: complex = 0j) -> "Contour":
        """Return it turned and scaled about the origin by a complex factor, then shifted."""
        return Contour(tuple(segment.moved(turn, shift) for segment in self))

    def mirrored(self) -> "Contour":
        """Return it reflected in the y axis."""
        return Contour(tuple(segment.mirrored() for segment in self))

    def symmetric(self) -> "Contour":
        """Return this half, which starts on the y axis, preceded by its mirror image."""
        return Contour.of([*self.mirrored().reversed(), *self])

    def repeated(self, times: int) -> "Contour":
        """Return this anticlockwise piece, repeated round the origin."""
        turns = [cmath.rect(1, math.tau * index / times) for index in range(times)]
        return Contour(tuple(segment.moved(turn) for turn in turns for segment in self.segments))


def _merged(first: Segment, second: Segment) -> Segment | None:
    if abs(unit(first.velocity(1)) - unit(second.velocity(0))) > 1e-9:
        return None
    if isinstance(first, Line) and isinstance(second, Line):
        return Line(first.start, second.end)
    if isinstance(first, Arc) and isinstance(second, Arc) and abs(first.center - second.center) < _NOTHING:
        sweep = first.sweep + second.sweep
        return Arc(first.start, second.end, math.tan(sweep / 4)) if abs(sweep) < 1.9 * math.pi else None
    return None


@dataclass(frozen=True)
class Corner:
    """A polygon's corner, rounded or chamfered by `size`."""

    point: complex
    size: float = 0.0
    chamfer: bool = False


def finished(corners: Sequence[Corner]) -> Contour:
    """Return an open polyline with its inner corners rounded or chamfered."""
    segments: list[Segment] = []
    position = corners[0].point
    for before, corner, after in zip(corners, corners[1:], corners[2:], strict=False):
        arriving, leaving = unit(corner.point - before.point), unit(after.point - corner.point)
        turn = cmath.phase(leaving / arriving)
        setback = corner.size if corner.chamfer else corner.size * abs(math.tan(turn / 2))
        start, end = corner.point - arriving * setback, corner.point + leaving * setback
        if ((start - position) / arriving).real < -_NOTHING:
            raise ArithmeticError("two corners overlap")
        segments += [Line(position, start), Line(start, end) if corner.chamfer else Arc(start, end, math.tan(turn / 4))]
        position = end
    last = corners[-1].point
    if ((last - position) / (last - corners[-2].point)).real < -_NOTHING:
        raise ArithmeticError("a corner overruns the end")
    return Contour.of([*segments, Line(position, last)])
