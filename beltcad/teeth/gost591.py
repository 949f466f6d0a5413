"""The GOST 591-69 sprocket tooth."""

import math
from functools import lru_cache

from beltcad.catalog.chains import Chain
from beltcad.catalog.tables import table
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.teeth import three_arcs
from beltcad.teeth.sprocket import SprocketForm

# By the rows: a share of the chain's inner width, and the millimetres taken off that.
_TOOTH_WIDTHS = {1: (0.93, 0.15), 2: (0.90, 0.15), 3: (0.90, 0.15), 4: (0.86, 0.30)}


@lru_cache(maxsize=128)
def tip_factor(chain: Chain) -> float:
    """Return the factor of the outside diameter, which goes by the ratio of pitch to roller."""
    ratio = round(chain.pitch / chain.roller, 6)  # 9.525 / 6.35 is just over 1.5 in floating point
    for row in table("gost-591/tip-factors.csv").rows:
        if row["over"] < ratio <= row["up_to"]:
            return row["factor"]
    raise BeltcadError(
        tr("GOST 591 covers pitch / roller over 1.4 up to 2, not {ratio:.3f}; try standard='ISO 606'", ratio=ratio)
    ).about("standard")


def outside_diameter(chain: Chain, teeth: int) -> float:
    """Return the outside diameter of a sprocket, in mm."""
    return chain.pitch * (tip_factor(chain) + 1 / math.tan(math.pi / teeth))


def tooth_width(chain: Chain) -> float:
    """Return the width of one row's tooth, in mm."""
    factor, less = _TOOTH_WIDTHS[min(chain.rows, max(_TOOTH_WIDTHS))]
    return factor * chain.inner_width - less


def form(chain: Chain, teeth: int, offset: bool) -> SprocketForm:
    """Return the tooth of a sprocket, with or without an offset between the two seats of a gap."""
    tooth = three_arcs.Tooth(head=1.24, seat_allowance=0.05, shift=0.03 * chain.pitch if offset else 0.0)
    gap, sizes = three_arcs.construct(chain, teeth, tooth, outside_diameter(chain, teeth))
    return SprocketForm(gap, {**sizes, "offset": tooth.shift, **_cross_section(chain, teeth)})


def _cross_section(chain: Chain, teeth: int) -> dict[str, float]:
    width = tooth_width(chain)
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
