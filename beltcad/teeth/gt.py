"""The GT form: a tip arc and a flatter flank arc.

No maker publishes the groove, so it is fitted to vendors' pulleys.
"""

import math

from beltcad.geometry.segments import Arc, Segment, unit
from beltcad.teeth.halves import GrooveWall, with_root_fillet


def _half(bottom: float, tip_radius: float, flank_radius: float, flank_offset: float) -> list[Segment]:
    tip_center = 1j * (bottom + tip_radius)
    flank_center = tip_center + complex(-flank_offset, math.sqrt((flank_radius - tip_radius) ** 2 - flank_offset**2))
    joint = flank_center + flank_radius * unit(tip_center - flank_center)
    return [Arc.about(tip_center, 1j * bottom, joint), Arc.about(flank_center, joint, flank_center + flank_radius)]


def groove(
    outside: float, offset: float, *, depth: float, floor_radius: float, flank_radius: float, flank_offset: float
) -> GrooveWall:
    """Return the wall of a groove in a pulley of radius `outside`."""
    return GrooveWall(_half(outside - depth, floor_radius, flank_radius, flank_offset))


def tooth(
    offset: float, *, height: float, tip_radius: float, flank_radius: float, flank_offset: float, root_radius: float
) -> list[Segment]:
    """Return half a belt tooth, from its tip to the land."""
    return with_root_fillet(_half(-height, tip_radius, flank_radius, flank_offset), root_radius)
