"""The parabolic tooth of RPP and RPC, ISO 13050 type R."""

import math

from beltcad.common.text import number, tr
from beltcad.geometry.segments import Line, Parabola, Segment, unit
from beltcad.teeth.halves import GrooveWall, with_root_fillet


def _parabola(vertex: complex, axis: complex, coefficient: float, reach: float) -> Parabola:
    """Return y′ = K·x′² from the vertex, with x′ along `axis`."""
    return Parabola(vertex, vertex + axis * reach / 2, vertex + axis * complex(reach, coefficient * reach**2))


def groove(
    outside: float, offset: float, *, depth: float, vertex: float, tilt: float, coefficient: float
) -> GrooveWall:
    """Return the wall of a groove in a pulley of radius `outside`."""
    start = complex(vertex, outside - depth)
    flank = _parabola(start, unit(complex(1, tilt)), coefficient, math.sqrt(1.2 * depth / coefficient))
    law, angle = f"y = {coefficient:g}·x²", number(math.degrees(math.atan(tilt)))
    turned = tr(", axes turned {angle}° towards the groove's middle", angle=angle) if tilt else ""
    note = tr("Flank: parabola {law}, vertex at the end of the floor{turned}.", law=law, turned=turned)
    return GrooveWall([Line(1j * start.imag, start), flank], note)


def tooth(offset: float, *, height: float, width: float, root_radius: float, flank_angle: float) -> list[Segment]:
    """Return half a belt tooth, from its tip to the land.

    The parabola meets the root fillet at the flank angle. The tip is flat: the envelope of its hollow.
    """
    slope = math.tan(math.radians(flank_angle))
    rise = height - root_radius * (1 - math.sin(math.radians(flank_angle)))
    reach = 2 * rise * slope
    vertex = complex(width / 2 - (height - rise) * slope - reach, -height)
    flank = _parabola(vertex, 1, rise / reach**2, 1.2 * reach)
    return with_root_fillet([Line(-1j * height, vertex), flank], root_radius)
