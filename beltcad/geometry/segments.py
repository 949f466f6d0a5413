"""Lines, arcs and parabolas. A point is a complex number, x + iy."""

import cmath
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

Mapper = Callable[[complex], complex]


def cross(first: complex, second: complex) -> float:
    """Return the cross product of two vectors: positive if the second lies anticlockwise of the first."""
    return first.real * second.imag - first.imag * second.real


def dot(first: complex, second: complex) -> float:
    """Return the dot product of two vectors."""
    return first.real * second.real + first.imag * second.imag


def unit(vector: complex) -> complex:
    """Return the vector of length 1 in the same direction."""
    return vector / abs(vector)


def heading(degrees: float) -> complex:
    """Return the unit vector at an angle anticlockwise from +x."""
    return cmath.rect(1, math.radians(degrees))


@dataclass(frozen=True, slots=True)
class Line:
    """A straight segment."""

    start: complex
    end: complex

    @property
    def length(self) -> float:
        """The distance between its ends."""
        return abs(self.end - self.start)

    @property
    def area(self) -> float:
        """The signed area swept from the origin."""
        return cross(self.start, self.end) / 2

    def point(self, t: float) -> complex:
        """Return the point at a parameter, which runs from 0 at the start to 1 at the end."""
        return self.start + (self.end - self.start) * t

    def velocity(self, t: float) -> complex:
        """Return the derivative of `point` at a parameter."""
        return self.end - self.start

    def steps(self, tolerance: float) -> int:
        """Return how many chords follow it within the tolerance."""
        return 1

    def reversed(self) -> "Line":
        """Return it running the other way."""
        return Line(self.end, self.start)

    def moved(self, turn: complex, shift: complex = 0j) -> "Line":
        """Return it turned and scaled about the origin by a complex factor, then shifted."""
        return Line(self.start * turn + shift, self.end * turn + shift)

    def mirrored(self) -> "Line":
        """Return it reflected in the y axis."""
        return Line(-self.start.conjugate(), -self.end.conjugate())

    def bent(self, mapper: Mapper) -> "Segment":
        """Return the line or arc through the images of its ends and its middle."""
        return through(mapper(self.start), mapper(self.point(0.5)), mapper(self.end))

    def distance(self, point: complex) -> float:
        """Return the distance from a point to the nearest point of the segment."""
        along = dot(point - self.start, self.end - self.start) / self.length**2
        return abs(point - self.point(min(1.0, max(0.0, along))))

    def first_within(self, circles: Iterable[tuple[int, complex, float]]) -> int | None:
        """Return the number of the first circle that it enters, or None. Each is a number, a center and a radius."""
        start, way = self.start, unit(self.end - self.start)
        for number, center, radius in circles:
            if -radius < ((center - start) / way).imag < radius and self.distance(center) < radius:
                return number
        return None

    def crosses(self, other: "Line") -> bool:
        """Return whether two lines cross; to touch is not to cross."""
        ours, theirs = self.end - self.start, other.end - other.start
        return (
            cross(ours, other.start - self.start) * cross(ours, other.end - self.start) < 0
            and cross(theirs, self.start - other.start) * cross(theirs, self.end - other.start) < 0
        )


@dataclass(frozen=True, slots=True)
class Arc:
    """A circular arc. As in DXF: the bulge is the tangent of a quarter of the sweep, positive anticlockwise."""

    start: complex
    end: complex
    bulge: float

    @staticmethod
    def about(center: complex, start: complex, end: complex) -> "Arc":
        """Return the arc about a center from one point to another, the shorter way round."""
        return Arc(start, end, math.tan(cmath.phase((end - center) / (start - center)) / 4))

    @staticmethod
    def swept(center: complex, start: complex, sweep: float) -> "Arc":
        """Return the arc about a center from a point through an angle in radians."""
        return Arc(start, center + (start - center) * cmath.rect(1, sweep), math.tan(sweep / 4))

    @property
    def sweep(self) -> float:
        """The angle that it turns through, in radians, positive anticlockwise."""
        return 4 * math.atan(self.bulge)

    @property
    def center(self) -> complex:
        """The center of its circle."""
        return (self.start + self.end) / 2 + 1j * (self.end - self.start) * (1 / self.bulge - self.bulge) / 4

    @property
    def radius(self) -> float:
        """The radius of its circle."""
        return abs(self.end - self.start) * abs(1 / self.bulge + self.bulge) / 4

    @property
    def length(self) -> float:
        """The length along the arc."""
        return self.radius * abs(self.sweep)

    @property
    def area(self) -> float:
        """The signed area swept from the origin."""
        return (cross(self.start, self.end) + self.radius**2 * (self.sweep - math.sin(self.sweep))) / 2

    def point(self, t: float) -> complex:
        """Return the point at a parameter, which runs from 0 at the start to 1 at the end."""
        # Worked from the chord, which stays exact when the center is very far away.
        half = self.sweep / 2
        share = math.sin(half * t) / math.sin(half)
        return self.start + (self.end - self.start) * cmath.rect(share, half * (t - 1))

    def velocity(self, t: float) -> complex:
        """Return the derivative of `point` at a parameter."""
        half = self.sweep / 2
        return (self.end - self.start) * cmath.rect(half / math.sin(half), half * (2 * t - 1))

    def steps(self, tolerance: float) -> int:
        """Return how many chords follow it within the tolerance."""
        return max(1, math.ceil(abs(self.sweep) / math.sqrt(8 * tolerance / self.radius)))

    def reversed(self) -> "Arc":
        """Return it running the other way."""
        return Arc(self.end, self.start, -self.bulge)

    def moved(self, turn: complex, shift: complex = 0j) -> "Arc":
        """Return it turned and scaled about the origin by a complex factor, then shifted."""
        return Arc(self.start * turn + shift, self.end * turn + shift, self.bulge)

    def mirrored(self) -> "Arc":
        """Return it reflected in the y axis."""
        return Arc(-self.start.conjugate(), -self.end.conjugate(), -self.bulge)

    def bent(self, mapper: Mapper) -> "Segment":
        """Return the line or arc through the images of its ends and its middle."""
        return through(mapper(self.start), mapper(self.point(0.5)), mapper(self.end))


@dataclass(frozen=True, slots=True)
class Parabola:
    """A quadratic Bézier curve, which is exactly a piece of a parabola."""

    start: complex
    control: complex
    end: complex

    @property
    def area(self) -> float:
        """The signed area swept from the origin."""
        return cross(self.start, self.end) / 2 + cross(self.control - self.start, self.end - self.start) / 3

    @property
    def length(self) -> float:
        """The length along arcs that follow it within 0.0001 mm."""
        return sum(piece.length for piece in self.arcs(1e-4))

    def point(self, t: float) -> complex:
        """Return the point at a parameter, which runs from 0 at the start to 1 at the end."""
        return (1 - t) ** 2 * self.start + 2 * t * (1 - t) * self.control + t * t * self.end

    def velocity(self, t: float) -> complex:
        """Return the derivative of `point` at a parameter."""
        return 2 * ((1 - t) * (self.control - self.start) + t * (self.end - self.control))

    def steps(self, tolerance: float) -> int:
        """Return how many chords follow it within the tolerance."""
        return max(1, math.ceil(math.sqrt(abs(self.start - 2 * self.control + self.end) / (4 * tolerance))))

    def reversed(self) -> "Parabola":
        """Return it running the other way."""
        return Parabola(self.end, self.control, self.start)

    def moved(self, turn: complex, shift: complex = 0j) -> "Parabola":
        """Return it turned and scaled about the origin by a complex factor, then shifted."""
        return Parabola(self.start * turn + shift, self.control * turn + shift, self.end * turn + shift)

    def mirrored(self) -> "Parabola":
        """Return it reflected in the y axis."""
        return Parabola(-self.start.conjugate(), -self.control.conjugate(), -self.end.conjugate())

    def bent(self, mapper: Mapper) -> "Parabola":
        """Return the parabola through the images of its ends and its middle."""
        start, end = mapper(self.start), mapper(self.end)
        return Parabola(start, 2 * mapper(self.point(0.5)) - (start + end) / 2, end)

    def part(self, low: float, high: float) -> "Parabola":
        """Return the part between two parameters."""
        start = self.point(low)
        return Parabola(start, start + self.velocity(low) * (high - low) / 2, self.point(high))

    def arcs(self, tolerance: float) -> list["Line | Arc"]:
        """Return tangent arcs that stay within the tolerance: a biarc, halved until it fits."""
        a, b, c = abs(self.end - self.control), abs(self.end - self.start), abs(self.control - self.start)
        if abs(cross(self.control - self.start, self.end - self.start)) < 1e-9 * b:
            return [Line(self.start, self.end)]
        joint = (a * self.start + b * self.control + c * self.end) / (a + b + c)  # the incenter
        first = Arc(self.start, joint, math.tan(cmath.phase((joint - self.start) / self.velocity(0)) / 2))
        second = Arc(joint, self.end, math.tan(cmath.phase(self.velocity(1) / (self.end - joint)) / 2))
        circles = (first.center, first.radius), (second.center, second.radius)
        for step in range(1, 12):
            point = self.point(step / 12)
            center, radius = circles[dot(point - joint, self.end - self.start) > 0]
            # The margin covers what lies between the samples.
            if abs(abs(point - center) - radius) > 0.8 * tolerance:
                return self.part(0, 0.5).arcs(tolerance) + self.part(0.5, 1).arcs(tolerance)
        return [first, second]


Segment = Line | Arc | Parabola


def through(start: complex, middle: complex, end: complex) -> Line | Arc:
    """Return the arc through three points, or the line if they are in a row."""
    bulge = math.tan(cmath.phase((end - middle) / (middle - start)) / 2)
    return Line(start, end) if abs(bulge * (end - start)) < 1e-6 else Arc(start, end, bulge)


def piece(segment: Segment, low: float, high: float) -> Segment:
    """Return the part of a segment between two parameters; they may lie outside 0 to 1."""
    if isinstance(segment, Parabola):
        return segment.part(low, high)
    if isinstance(segment, Arc):
        return Arc(segment.point(low), segment.point(high), math.tan(segment.sweep * (high - low) / 4))
    return Line(segment.point(low), segment.point(high))
