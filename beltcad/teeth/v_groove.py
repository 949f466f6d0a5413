"""The rim of a V-pulley, and the belt that sits in it."""

import math

from beltcad.catalog.vbelts import Section, VGroove
from beltcad.geometry.contour import Contour, Corner, finished


def rim_width(groove: VGroove, count: int) -> float:
    return (count - 1) * groove.spacing + 2 * groove.edge


def rim_edge(groove: VGroove, diameter: float, count: int) -> Contour:
    """The grooved edge of the axial section (radius + i·z), from the lower face to the upper."""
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


def belt_section(section: Section, angle: float) -> Contour:
    """The belt as bent in a groove: x outwards from the pitch line, y across it.

    Above the pitch line its flanks close to the groove's angle, so that it touches the groove but is not in it.
    """
    above, below = section.above_pitch, section.height - section.above_pitch
    middle = section.pitch_width / 2
    side = [
        complex(-below, middle - below * math.tan(math.radians(20))),
        complex(0, middle),
        complex(above, middle + above * math.tan(math.radians(angle / 2))),
    ]
    return Contour.polyline([*(point.conjugate() for point in side), *reversed(side)], closed=True)
