"""The ISO 606 tooth gap, midway between its least and greatest forms."""

import math

from beltcad.catalog.chains import Chain
from beltcad.geometry.segments import Arc
from beltcad.teeth.sprocket import SprocketForm, down, to_tip


def outside_diameter(chain: Chain, teeth: int) -> float:
    """Return the outside diameter of a sprocket in mm, midway between the least and the greatest."""
    return chain.pitch * (1 / math.sin(math.pi / teeth) + (1 - 1.6 / teeth + 1.25) / 2) - chain.roller


def form(chain: Chain, teeth: int, outside: float | None = None, width: float | None = None) -> SprocketForm:
    """Return the tooth of a sprocket. A catalogue may give its outside diameter and its tooth's width, in mm."""
    p, roller, tau = chain.pitch, chain.roller, math.pi / teeth
    pitch_diameter = p / math.sin(tau)
    root = pitch_diameter - roller
    seat = 0.505 * roller + 0.069 * math.cbrt(roller) / 2
    half_angle = (130 - 90 / teeth) / 2
    flank = roller * (0.12 * (teeth + 2) + 0.008 * (teeth**2 + 180)) / 2
    outside = outside or outside_diameter(chain, teeth)

    center = 1j * (root / 2 + seat)
    bowl = Arc.swept(center, 1j * root / 2, math.radians(half_angle))
    head = Arc.swept(bowl.end + flank * down(half_angle), bowl.end, -min(1.5, 2 * p / flank))
    gap = to_tip([bowl], head, outside / 2, teeth, min_land=0.02)

    width = width or chain.inner_width * ((0.93 if p <= 12.7 else 0.95) - (0.02 if chain.rows > 1 else 0))
    return SprocketForm(
        gap,
        {
            "pitch_diameter": pitch_diameter,
            "outside_diameter": 2 * gap.outside_radius,
            "root_diameter": root,
            "largest_chord": pitch_diameter * (math.cos(tau / 2) if teeth % 2 else 1) - roller,
            "seat_radius": seat,
            "flank_radius": flank,
            "seat_angle": half_angle,
            **cross_section(chain, teeth, width),
        },
    )


def cross_section(chain: Chain, teeth: int, width: float) -> dict[str, float]:
    """Return the named dimensions across the chain of a tooth of that width, and of the rim beside it."""
    p = chain.pitch
    relief = min(0.13 * p, 0.35 * width)  # a narrow tooth keeps a tip
    return {
        "tooth_width": width,
        "tip_width": width - 2 * relief,
        "side_radius": p,
        "side_height": math.sqrt(relief * (2 * p - relief)),
        "rim_diameter": math.floor(p / math.tan(math.pi / teeth) - 1.04 * chain.plates - 0.76),
        "rim_fillet": 0.0,
    }
