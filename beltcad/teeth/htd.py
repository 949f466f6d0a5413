"""The round HTD tooth, ISO 13050 type H."""

import math

from beltcad.geometry.segments import Arc, Line, Segment, heading
from beltcad.teeth.halves import GrooveWall


def groove(
    outside: float, offset: float, *, depth: float, floor_half_width: float, radius: float, flank_angle: float
) -> GrooveWall:
    """Return the wall of a groove in a pulley of radius `outside`."""
    start = complex(floor_half_width, outside - depth)
    bowl = Arc.swept(start + 1j * radius, start, math.radians(90 - flank_angle))
    return GrooveWall(
        [Line(1j * start.imag, start), bowl, Line(bowl.end, bowl.end + heading(90 - flank_angle) * depth)]
    )


def tooth(
    offset: float, *, height: float, root_radius: float, root_x: float, radius: float, center_x: float, center_y: float
) -> list[Segment]:
    """Return half a belt tooth, from its tip to the land.

    The main arc is centred across the centerline, and joins the root fillet by their crossing tangent.
    """
    main, fillet = complex(-center_x, -center_y), complex(root_x, -root_radius)
    between, radii = fillet - main, radius + root_radius
    outward = between / complex(radii, math.sqrt(abs(between) ** 2 - radii**2))
    tip = 1j * (-center_y - math.sqrt(radius**2 - center_x**2))
    low, high = main + radius * outward, fillet - root_radius * outward
    return [Arc.about(main, tip, low), Line(low, high), Arc.about(fillet, high, complex(root_x, 0))]
