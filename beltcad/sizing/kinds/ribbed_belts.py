"""Lay ribbed belts on their pulleys. The path is the effective line; speeds go by the pitch line outside it."""

from collections.abc import Iterable, Mapping
from typing import Any

from beltcad.catalog import ribbed, vbelts
from beltcad.geometry.path import BeltPath
from beltcad.parts.belts.ribbed import RibbedBelt
from beltcad.parts.wheels.ribbed import RibbedPulley
from beltcad.parts.wheels.wheel import Part
from beltcad.sizing.kind import Strands
from beltcad.sizing.kinds.friction_belts import FrictionBelts, MadeGroovedPulleys
from beltcad.sizing.layout import Layout, SizedWheel
from beltcad.sizing.problem import Problem
from beltcad.sizing.request import BeltName
from beltcad.sizing.wheel_source import RatedSizes, WheelSource
from beltcad.sizing.wheel_specs import WheelSpec

_LARGEST = 2000  # mm


class RibbedBelts(FrictionBelts):
    """This kind lays a ribbed belt on its pulleys."""

    drive_kind = "ribbed"
    section: ribbed.RibbedSection

    def __init__(self, problem: Problem, family: str) -> None:
        self.section = ribbed.section(family)
        self.name = self.section.name
        super().__init__(problem, self.name)
        self.thickness, self.back_thickness = -self.section.rib_end, self.section.back
        self.speed_offset = 2 * self.section.offset

    @staticmethod
    def is_of_kind(family: BeltName) -> bool:
        return isinstance(family, str) and bool(ribbed.find_section(family))

    @staticmethod
    def catalogue() -> Iterable[BeltName]:
        return ribbed.sections()

    def given_size(self, spec: WheelSpec) -> float | None:
        return spec.given.diameter

    def outside_diameter(self, wheel: SizedWheel) -> float:
        return wheel.teeth_or_diameter + (2 * self.section.tip if self.grooved(wheel.spec) else 0)

    def clearance(self, wheel: SizedWheel) -> float:
        return wheel.pitch_diameter / 2 + max(self.thickness, self.back_thickness)

    def set_of(self, count: int) -> Strands:
        return Strands(count * self.section.spacing, count)

    def face_width(self, strands: Strands) -> float:
        return round(self.section.face(strands.count + 1), 2)

    def belt(self, layout: Layout, path: BeltPath, strands: Strands, maker: str | None) -> RibbedBelt:
        return RibbedBelt(self.section, layout.length, strands.count, path)

    def grooved_part(self, wheel: SizedWheel, strands: Strands, options: Mapping[str, Any]) -> Part:
        return RibbedPulley(self.name, wheel.teeth_or_diameter, strands.count, **options)

    def made_wheels(self, rated: RatedSizes) -> WheelSource:
        """Return the V-pulleys' series first, and then any whole size, since no list of stock pulleys is known."""
        minimum, series = self.section.least_diameter, vbelts.diameters()
        preferred = [size for size in series if size >= minimum]
        return MadeGroovedPulleys(preferred, range(int(minimum), _LARGEST), series=series)
