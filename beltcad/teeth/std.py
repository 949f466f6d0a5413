"""The STD form, ISO 13050 type S: each flank is an arc centred on the pitch line, across the centerline."""

import math

from beltcad.geometry.segments import Arc, Line, Segment, unit
from beltcad.teeth.halves import GrooveWall, with_root_fillet


def _corner_and_flank(start: complex, corner: complex, center: complex, radius: float) -> list[Segment]:
    joint = center + radius * unit(corner - center)
    return [Arc.about(corner, start, joint), Arc.about(center, joint, center + radius)]


def groove(
    outside: float,
    offset: float,
    *,
    depth: float,
    width: float,
    flank_radius: float,
    dome_radius: float,
    floor_radius: float,
) -> GrooveWall:
    """Return the wall of a groove in a pulley of radius `outside`."""
    crest = 1j * (outside - depth)
    dome, flank = crest - 1j * dome_radius, complex(-width / 2, outside + offset)
    # The corner touches the dome from outside and the flank from inside.
    near, far, apart = dome_radius + floor_radius, flank_radius - floor_radius, abs(flank - dome)
    along = (apart**2 + near**2 - far**2) / (2 * apart)
    corner = dome + unit(flank - dome) * complex(along, -math.sqrt(near**2 - along**2))
    foot = dome + dome_radius * unit(corner - dome)
    return GrooveWall([Arc.about(dome, crest, foot), *_corner_and_flank(foot, corner, flank, flank_radius)])


def tooth(offset: float, *, height: float, width: float, root_radius: float, tip_radius: float) -> list[Segment]:
    """Return half a belt tooth, from its tip to the land."""
    flank = complex(-width / 2, offset)
    drop = offset + height - tip_radius
    corner = flank + complex(math.sqrt((width - tip_radius) ** 2 - drop**2), -drop)
    foot = corner - 1j * tip_radius
    return with_root_fillet([Line(-1j * height, foot), *_corner_and_flank(foot, corner, flank, width)], root_radius)
