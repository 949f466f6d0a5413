"""The form with straight flanks: the inch sizes (ISO 5296, ISO 5294), T and AT."""

import math

from beltcad.geometry.contour import Corner, finished
from beltcad.geometry.segments import Segment, heading
from beltcad.teeth.halves import GrooveWall, with_root_fillet


def _half(floor: complex, flank_angle: float, radius: float, height: float) -> list[Segment]:
    top = floor + heading(90 - flank_angle) * 1.5 * height
    return list(finished([Corner(1j * floor.imag), Corner(floor, radius), Corner(top)]))


def groove(
    outside: float, offset: float, *, depth: float, floor_width: float, flank_angle: float, floor_radius: float
) -> GrooveWall:
    """Return the wall of a groove in a pulley of radius `outside`."""
    return GrooveWall(_half(complex(floor_width / 2, outside - depth), flank_angle, floor_radius, depth))


def tooth(
    offset: float, *, height: float, width: float, root_radius: float, tip_radius: float, flank_angle: float
) -> list[Segment]:
    """Return half a belt tooth, from its tip to the land."""
    tip = complex(width / 2 - height * math.tan(math.radians(flank_angle)), -height)
    return with_root_fillet(_half(tip, flank_angle, tip_radius, height), root_radius)
