"""The GOST 591-69 sprocket tooth."""

import math

from beltcad.catalog.chains import Chain
from beltcad.catalog.tables import table
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.geometry.segments import Arc, Line, Segment, heading
from beltcad.teeth.sprocket import SprocketForm, down, to_tip


def tip_factor(chain: Chain) -> float:
    ratio = round(chain.pitch / chain.roller, 6)  # 9.525 / 6.35 is just over 1.5 in floating point
    for row in table("gost-591/tip-factors.csv").rows:
        if row["over"] < ratio <= row["up_to"]:
            return row["factor"]
    raise BeltcadError(
        tr("GOST 591 covers pitch / roller over 1.4 up to 2, not {ratio:.3f}; try standard='ISO 606'", ratio=ratio)
    )


def outside_diameter(chain: Chain, teeth: int) -> float:
    return chain.pitch * (tip_factor(chain) + 1 / math.tan(math.pi / teeth))


def form(chain: Chain, teeth: int, offset: bool) -> SprocketForm:
    t, roller, tau = chain.pitch, chain.roller, math.pi / teeth
    alpha, beta, phi = 55 - 60 / teeth, 18 - 56 / teeth, 17 - 64 / teeth
    pitch_diameter, outside = t / math.sin(tau), outside_diameter(chain, teeth)
    seat = 0.5025 * roller + 0.05
    flank = 0.8 * roller + seat
    head = roller * (1.24 * heading(phi).real + 0.8 * heading(beta).real - 1.3025) - 0.05
    straight = roller * (1.24 * heading(phi).imag - 0.8 * heading(beta).imag)
    shift = 0.03 * t if offset else 0.0

    center = complex(shift, pitch_diameter) / 2
    bowl = Arc.swept(center, center - 1j * seat, math.radians(alpha))
    rise = Arc.swept(center - 0.8 * roller * down(alpha), bowl.end, math.radians(beta))
    line = Line(rise.end, rise.end + straight * heading(alpha + beta))
    top = Arc.swept(line.end + head * down(alpha + beta), line.end, -math.pi / 2)
    wall: list[Segment] = [Line(1j * bowl.start.imag, bowl.start), bowl, rise, line]
    gap = to_tip(wall, top, outside / 2, teeth)

    across = math.cos(math.radians((95 if offset else 90) / teeth)) if teeth % 2 else 1.0
    return SprocketForm(
        gap,
        {
            "pitch_diameter": pitch_diameter,
            "outside_diameter": 2 * gap.outside_radius,
            "root_diameter": pitch_diameter - 2 * seat,
            "largest_chord": pitch_diameter * across - 2 * seat,
            "seat_radius": seat,
            "flank_radius": flank,
            "head_radius": head,
            "straight_length": straight,
            "seat_angle": alpha,
            "flank_angle": beta,
            "tooth_angle": phi,
            "offset": shift,
            **_cross_section(chain, teeth),
        },
    )


def _cross_section(chain: Chain, teeth: int) -> dict[str, float]:
    factor, less = (0.93, 0.15) if chain.rows == 1 else (0.90, 0.15) if chain.rows < 4 else (0.86, 0.30)
    width = factor * chain.inner_width - less
    radius, height = 1.7 * chain.roller, 0.8 * chain.roller
    relief = 0.2 * chain.roller
    if width - 2 * relief < 0.1 * width:  # r3 is a minimum, and on a narrow tooth the two arcs would cross
        relief = 0.3 * width
        radius = (height**2 + relief**2) / (2 * relief)
    return {
        "tooth_width": width,
        "tip_width": width - 2 * relief,
        "side_radius": radius,
        "side_height": height,
        "rim_diameter": math.floor(chain.pitch / math.tan(math.pi / teeth) - 1.3 * chain.plates),
        "rim_fillet": 1.6 if chain.pitch <= 35 else 2.5,
    }
