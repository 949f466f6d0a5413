"""The steps that the sprocket forms share."""

import cmath
import math
from dataclasses import dataclass

from beltcad.geometry.contour import Contour
from beltcad.geometry.offset import parallel
from beltcad.geometry.segments import Arc, Line, Segment, heading, piece
from beltcad.geometry.solve import root
from beltcad.teeth.timing import Gap


@dataclass(frozen=True, eq=False)
class SprocketForm:
    """The gap of a sprocket, and its named dimensions in mm and degrees."""

    gap: Gap
    dimensions: dict[str, float]


def down(degrees: float) -> complex:
    """Return the unit vector at an angle from -y towards +x."""
    return heading(degrees - 90)


def to_tip(wall: list[Segment], head: Segment, outside: float, teeth: int, min_land: float = 0.0) -> Gap:
    """Return the gap of a wall and its head arc.

    It is cut at the outside circle, or where the tip is `min_land` pitches wide.
    """

    def beyond(segment: Segment, t: float) -> float:
        point = segment.point(t)
        return max(abs(point) - outside, abs(point) * (cmath.phase(1j / point) - (1 - min_land) * math.pi / teeth))

    pieces = [*wall, head]
    for index, segment in enumerate(pieces):
        past = next((step / 16 for step in range(1, 17) if beyond(segment, step / 16) > 0), None)
        if past is not None:
            t = root(lambda t: beyond(segment, t), past - 1 / 16, past)  # noqa: B023
            return Gap(Contour.of([*pieces[:index], piece(segment, 0, t)]), teeth)
    raise ArithmeticError("the flank never reaches the tip")


def eased(form: SprocketForm, clearance: float) -> SprocketForm:
    """Return the form with its flanks and floor moved that far into the metal.

    A tooth that would come to a point is clipped.
    """
    if not clearance:
        return form
    half, sizes = form.gap.half.arcs(), dict(form.dimensions)
    moved: list[Segment] = [parallel(segment, clearance) for segment in half]
    last = moved.pop()
    onwards = math.pi / 2 / abs(last.sweep) if isinstance(last, Arc) else 1 + 4 * clearance / last.length
    head = piece(last, 0, min(onwards, 1 + 8 * clearance / last.length))
    gap = to_tip(moved, head, form.gap.outside_radius, form.gap.teeth, min_land=0.02)
    for arc in (segment for segment in half if isinstance(segment, Arc)):
        for name, size in form.dimensions.items():
            if name.endswith("_radius") and name != "side_radius" and math.isclose(size, arc.radius):
                sizes[name] += math.copysign(clearance, arc.bulge)
    for name, sides in (("root_diameter", 2), ("largest_chord", 2), ("floor_distance", 1)):
        if name in sizes:
            sizes[name] -= sides * clearance
    return SprocketForm(gap, sizes | {"outside_diameter": 2 * gap.outside_radius})


def tooth_side(outside: float, width: float, height: float, radius: float | None, relief: float) -> Contour:
    """Return a tooth's upper face in the axial section (radius + i·z), from where it starts to narrow to the tip."""
    start, end = complex(outside - height, width / 2), complex(outside, width / 2 - relief)
    return Contour((Line(start, end) if radius is None else Arc.about(start - 1j * radius, start, end),))
