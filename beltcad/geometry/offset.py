"""Parallel contours, for the width of a cut."""

import cmath
import math

from beltcad.geometry.contour import Contour
from beltcad.geometry.segments import Arc, Line, Segment, cross, piece, unit


def offset(contour: Contour, distance: float) -> Contour:
    """Return the closed contour moved to its right: outwards, if it runs anticlockwise.

    Raises ArithmeticError if the distance swallows a piece of it.
    """
    pieces = contour.arcs()
    moved: list[Segment] = [parallel(segment, distance) for segment in pieces]
    corners: list[list[Segment]] = [[] for _ in pieces]
    for index, after in enumerate(pieces):
        turn = cmath.phase(after.velocity(0) / pieces[index - 1].velocity(1))
        if abs(turn * distance) < 1e-7:
            continue
        if turn * distance > 0:
            corners[index] = [Arc(moved[index - 1].end, moved[index].start, math.tan(turn / 4))]
        else:
            moved[index - 1], moved[index] = _trimmed(moved[index - 1], moved[index])
    return Contour.of(part for corner, segment in zip(corners, moved, strict=True) for part in (*corner, segment))


def parallel(segment: Line | Arc, distance: float) -> Line | Arc:
    """Return a line or an arc moved to its right by a distance."""
    start = segment.start - 1j * distance * unit(segment.velocity(0))
    end = segment.end - 1j * distance * unit(segment.velocity(1))
    if isinstance(segment, Line):
        return Line(start, end)
    if segment.radius + distance * math.copysign(1, segment.bulge) <= 1e-6:
        raise ArithmeticError("the offset is more than a hollow's radius")
    return Arc(start, end, segment.bulge)


def _trimmed(first: Segment, second: Segment) -> tuple[Segment, Segment]:
    """Return both segments cut back to where they meet, which is found by Newton's method."""
    s, t = 1.0, 0.0
    for _ in range(30):
        gap, ours, theirs = second.point(t) - first.point(s), first.velocity(s), second.velocity(t)
        if abs(gap) < 1e-10 and 0 < s <= 1 and 0 <= t < 1:
            return piece(first, 0, s), piece(second, t, 1)
        s, t = s + cross(gap, theirs) / cross(ours, theirs), t + cross(gap, ours) / cross(ours, theirs)
    raise ArithmeticError("the offset swallows a side of a corner")
