"""The sprocket tooth of seat, flank, straight and head that GOST 591-69 and ASME B29.1 share."""

import math
from typing import NamedTuple

from beltcad.catalog.chains import Chain
from beltcad.geometry.segments import Arc, Line, Segment, heading
from beltcad.teeth.sprocket import down, to_tip
from beltcad.teeth.timing import Gap


class Tooth(NamedTuple):
    """The constants in which the two standards' teeth differ."""

    head: float  # from the seat's center to the head's, in roller diameters
    seat_allowance: float  # mm
    shift: float = 0.0  # between the centers of a gap's two seats, mm


def construct(chain: Chain, teeth: int, tooth: Tooth, outside: float) -> tuple[Gap, dict[str, float]]:
    """Return the gap of a sprocket of that outside diameter, and its named dimensions."""
    roller, pitch_diameter = chain.roller, chain.pitch / math.sin(math.pi / teeth)
    alpha, beta, phi = 55 - 60 / teeth, 18 - 56 / teeth, 17 - 64 / teeth
    seat = 0.5025 * roller + tooth.seat_allowance
    head = roller * (tooth.head * heading(phi).real + 0.8 * heading(beta).real - 1.3025) - tooth.seat_allowance
    straight = roller * (tooth.head * heading(phi).imag - 0.8 * heading(beta).imag)

    center = complex(tooth.shift, pitch_diameter) / 2
    bowl = Arc.swept(center, center - 1j * seat, math.radians(alpha))
    rise = Arc.swept(center - 0.8 * roller * down(alpha), bowl.end, math.radians(beta))
    line = Line(rise.end, rise.end + straight * heading(alpha + beta))
    top = Arc.swept(line.end + head * down(alpha + beta), line.end, -math.pi / 2)
    wall: list[Segment] = [Line(1j * bowl.start.imag, bowl.start), bowl, rise, line]
    gap = to_tip(wall, top, outside / 2, teeth)

    off_the_diameter = (95 if tooth.shift else 90) / teeth  # degrees; an odd count has no gaps opposite
    across = math.cos(math.radians(off_the_diameter)) if teeth % 2 else 1.0
    return gap, {
        "pitch_diameter": pitch_diameter,
        "outside_diameter": 2 * gap.outside_radius,
        "root_diameter": pitch_diameter - 2 * seat,
        "largest_chord": pitch_diameter * across - 2 * seat,
        "seat_radius": seat,
        "flank_radius": 0.8 * roller + seat,
        "head_radius": head,
        "straight_length": straight,
        "seat_angle": alpha,
        "flank_angle": beta,
        "tooth_angle": phi,
    }
