"""The GOST 593-75 sprocket tooth for detachable pulling chains. The formulas are fitted to its tables."""

import cmath
import math

from beltcad.catalog.pull_chains import PullChain
from beltcad.geometry.segments import Arc, Line, Segment, heading
from beltcad.teeth.sprocket import SprocketForm, to_tip


def dimensions(chain: PullChain, teeth: int, kind: int, flank_angle: float) -> dict[str, float]:
    """Return the named dimensions of a sprocket of kind 1 or 2, in mm and degrees."""
    t, seat = chain.pitch, chain.link_width / 2
    phi, gamma = math.pi / teeth, math.radians(flank_angle)
    allowance = chain.allowance * math.sqrt(teeth) / math.cos(phi)
    if kind == 1:
        alpha = phi / 2 + math.asin(allowance * math.sin(phi) / (2 * t))
        diameter = (t + allowance) / math.sin(alpha)
    else:
        diameter = t / math.sin(phi / 2)
        alpha = phi / 2 + math.asin(allowance / diameter)
    tooth_span = diameter * math.sin(phi - alpha)
    head = tooth_span * math.cos(gamma) - seat
    pointed = diameter * math.cos(phi - alpha) + 2 * math.sqrt(head**2 - tooth_span**2 / 4)
    sizes = {
        "pitch_diameter": diameter,
        "tooth_span": tooth_span,
        "gap_span": diameter * math.sin(alpha),
        "tooth_pitch": diameter * math.sin(phi),
        "flank_length": tooth_span * math.sin(gamma) - (0.5 * seat * math.sin(phi - gamma) if kind == 1 else 0),
        "head_radius": head,
        "seat_radius": seat,
        "flank_angle": flank_angle,
        "outside_diameter": pointed - (0.7 if kind == 1 else 0.5) * seat,
        "floor_distance": diameter * math.cos(alpha) / 2 - seat,
        "tooth_width": chain.tooth_width,
        "tip_width": chain.tip_width,
    }
    sizes["root_diameter"] = 2 * sizes["floor_distance"]
    if kind == 1:
        sizes["rim_diameter"] = diameter * math.cos(alpha) - 2.5 * seat
    return sizes


def form(sizes: dict[str, float], teeth: int) -> SprocketForm:
    """Return the tooth by the tangent construction.

    It has a floor, a seat, a straight flank, then an arc about the tooth's far seat.
    """
    phi, gamma, seat = math.pi / teeth, math.radians(sizes["flank_angle"]), sizes["seat_radius"]
    foot = complex(sizes["gap_span"] / 2, sizes["floor_distance"])
    center = foot + 1j * seat
    bowl = Arc.swept(center, foot, math.pi / 2 - phi - gamma)
    rising = heading(math.degrees(bowl.sweep))
    line = Line(bowl.end, bowl.end + rising * sizes["tooth_span"] * math.sin(gamma))
    head = Arc.swept(center + sizes["tooth_span"] * cmath.rect(1, -phi), line.end, -math.pi / 2)
    wall: list[Segment] = [Line(1j * foot.imag, foot), bowl, line]
    gap = to_tip(wall, head, sizes["outside_diameter"] / 2, teeth)
    return SprocketForm(gap, sizes)
