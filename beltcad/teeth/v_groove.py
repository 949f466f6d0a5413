"""The rim of a V-pulley, and the belt that sits in it."""

import math

from beltcad.catalog.vbelts import WEDGE_ANGLE, VGroove, VSection
from beltcad.geometry.contour import Contour, Corner, finished


def rim_width(groove: VGroove, count: int) -> float:
    """Return the width in mm of a rim with so many grooves."""
    return (count - 1) * groove.spacing + 2 * groove.edge


def rim_edge(groove: VGroove, diameter: float, count: int) -> Contour:
    """Return the grooved edge of the axial section (radius + i·z), from the lower face to the upper."""
    slope = math.tan(math.radians(groove.angle(diameter) / 2))
    outside, floor = diameter / 2 + groove.above, diameter / 2 - groove.below
    top, bottom = groove.pitch_width / 2 + groove.above * slope, groove.pitch_width / 2 - groove.below * slope
    half = rim_width(groove, count) / 2
    corners = [Corner(complex(outside, -half))]
    for index in range(count):
        middle = groove.edge - half + index * groove.spacing
        corners += [
            Corner(complex(outside, middle - top), groove.edge_radius),
            Corner(complex(floor, middle - bottom)),
            Corner(complex(floor, middle + bottom)),
            Corner(complex(outside, middle + top), groove.edge_radius),
        ]
    return finished([*corners, Corner(complex(outside, half))])


def belt_section(section: VSection, angle: float, widest_angle: float) -> Contour:
    """Return the belt as bent in a groove: x outwards from the pitch line, y across it.

    Its flanks follow the narrowest groove above the pitch line and the widest below, so that it is in none of them.
    """
    above, below = section.above_pitch, section.height - section.above_pitch
    middle = section.pitch_width / 2
    side = [
        complex(-below, middle - below * math.tan(math.radians(max(WEDGE_ANGLE, widest_angle) / 2))),
        complex(0, middle),
        complex(above, middle + above * math.tan(math.radians(angle / 2))),
    ]
    return Contour.polyline([*(point.conjugate() for point in side), *reversed(side)], closed=True)
