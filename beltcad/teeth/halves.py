"""The steps that the timing forms share. Each builds the +x half of a groove or tooth, from its centerline outwards.

Grooves are in the pulley's frame, centred on +y. Belt teeth have the land on y = 0 and the tip below it.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from beltcad.common.text import Text
from beltcad.geometry.segments import Arc, Segment, piece, unit
from beltcad.geometry.solve import root


@dataclass(frozen=True)
class GrooveWall:
    """A groove's floor and flank. The last segment runs on past the rim, where the tip fillet cuts it short."""

    segments: Sequence[Segment]
    note: Text | None = None  # what a drawing must say of a curve that radii cannot define


def metal_side(segment: Segment, t: float, distance: float) -> complex:
    """Return the point at a distance into the pulley from a groove wall."""
    return segment.point(t) - 1j * distance * unit(segment.velocity(t))


def with_tip_fillet(wall: Sequence[Segment], outside: float, radius: float) -> list[Segment]:
    """Return the wall, ended by a fillet that is tangent to it and to the outside circle."""
    flank = wall[-1]
    t = root(lambda t: abs(metal_side(flank, t, radius)) - (outside - radius), 0, 1)
    center = metal_side(flank, t, radius)
    return [*wall[:-1], piece(flank, 0, t), Arc.about(center, flank.point(t), unit(center) * outside)]


def with_root_fillet(tooth: Sequence[Segment], radius: float) -> list[Segment]:
    """Return a belt tooth whose last segment runs on past the land, ended by a fillet into the land."""
    flank = tooth[-1]
    t = root(lambda t: metal_side(flank, t, radius).imag + radius, 0, 1)
    center = metal_side(flank, t, radius)
    return [*tooth[:-1], piece(flank, 0, t), Arc.about(center, flank.point(t), complex(center.real, 0))]
