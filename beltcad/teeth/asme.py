"""The ASME B29.1 sprocket tooth."""

import math

from beltcad.catalog.chains import Chain
from beltcad.teeth import gost591, iso606, three_arcs
from beltcad.teeth.sprocket import SprocketForm

_TOOTH = three_arcs.Tooth(head=1.4, seat_allowance=0.0381)


def outside_diameter(chain: Chain, teeth: int) -> float:
    """Return the outside diameter of a sprocket, in mm."""
    return chain.pitch * (0.6 + 1 / math.tan(math.pi / teeth))


def form(chain: Chain, teeth: int) -> SprocketForm:
    """Return the tooth of a sprocket.

    The standard's section across the chain was not at hand: the width is GOST's, and the rounding ISO's.

    That width lies within an American maker's limits for chains 35 to 240.
    """
    gap, sizes = three_arcs.construct(chain, teeth, _TOOTH, outside_diameter(chain, teeth))
    return SprocketForm(gap, sizes | iso606.cross_section(chain, teeth, gost591.tooth_width(chain)))
