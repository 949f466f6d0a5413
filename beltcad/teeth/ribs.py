"""The rim of a ribbed pulley, and the belt that sits on it."""

from beltcad.catalog.ribbed import RibbedSection
from beltcad.geometry.contour import Contour, Corner, finished


def _middles(section: RibbedSection, ribs: int) -> list[float]:
    return [(index - (ribs - 1) / 2) * section.spacing for index in range(ribs)]


def rim_edge(section: RibbedSection, diameter: float, ribs: int) -> Contour:
    """Return the grooved edge of the axial section (radius + i·z), from the lower face to the upper."""
    radius, half, middles = diameter / 2, section.face(ribs) / 2, _middles(section, ribs)
    outside, mouth = radius + section.tip, section.half_gap(section.tip)
    corners = [Corner(complex(outside, -half)), Corner(complex(outside, middles[0] - mouth), section.tip_radius)]
    for middle in middles:
        corners.append(Corner(complex(radius + section.sharp_root, middle), section.root_radius))
        corners.append(Corner(complex(radius + section.sharp_tip, middle + section.spacing / 2), section.tip_radius))
    corners[-1] = Corner(complex(outside, middles[-1] + mouth), section.tip_radius)
    return finished([*corners, Corner(complex(outside, half))])


def belt_section(section: RibbedSection, ribs: int) -> Contour:
    """Return the belt's cross-section: x runs outwards from the effective line, y across the belt."""
    half, end = ribs * section.spacing / 2, section.half_gap(section.rib_end)
    points = [complex(section.back, -half), complex(section.back, half), complex(section.sharp_tip, half)]
    for middle in reversed(_middles(section, ribs)):
        points += [complex(section.rib_end, middle + end), complex(section.rib_end, middle - end)]
        points.append(complex(section.sharp_tip, middle - section.spacing / 2))
    return Contour.polyline(points, closed=True)
