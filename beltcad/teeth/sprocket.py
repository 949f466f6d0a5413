"""What the sprocket forms share."""

import cmath
import math
from dataclasses import dataclass

from beltcad.geometry.contour import Contour
from beltcad.geometry.segments import Arc, Line, Segment, heading, piece
from beltcad.geometry.solve import root
from beltcad.teeth.timing import Gap


@dataclass(frozen=True)
class SprocketForm:
    gap: Gap
    dimensions: dict[str, float]


def down(degrees: float) -> complex:
    """The unit vector at an angle from -y towards +x."""
    return heading(degrees - 90)


def to_tip(wall: list[Segment], head: Arc, outside: float, teeth: int, least_land: float = 0.0) -> Gap:
    """The wall and its head arc, cut at the outside circle or where the tip is `least_land` pitches wide."""

    def beyond(segment: Segment, t: float) -> float:
        point = segment.point(t)
        return max(abs(point) - outside, abs(point) * (cmath.phase(1j / point) - (1 - least_land) * math.pi / teeth))

    pieces = [*wall, head]
    for index, segment in enumerate(pieces):
        past = next((step / 16 for step in range(1, 17) if beyond(segment, step / 16) > 0), None)
        if past is not None:
            t = root(lambda t: beyond(segment, t), past - 1 / 16, past)  # noqa: B023
            return Gap(Contour.of([*pieces[:index], piece(segment, 0, t)]), teeth)
    raise ArithmeticError("the flank never reaches the tip")


def tooth_side(outside: float, width: float, height: float, radius: float | None, relief: float) -> Contour:
    """A tooth's upper face in the axial section (radius + i·z), from where it starts to narrow to the tip."""
    start, end = complex(outside - height, width / 2), complex(outside, width / 2 - relief)
    return Contour((Line(start, end) if radius is None else Arc.about(start - 1j * radius, start, end),))
