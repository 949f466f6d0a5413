"""Ribbed belts and their pulleys. The path is the effective line; speeds go by the pitch line outside it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from beltcad.calculation.formula import Result
from beltcad.catalog import ribbed
from beltcad.catalog.tables import table
from beltcad.geometry.path import BeltPath
from beltcad.parts.wheels.ribbed import RibbedBelt, RibbedPulley
from beltcad.parts.wheels.wheel import Part
from beltcad.sizing.kind import Strands
from beltcad.sizing.kinds.friction_belts import ANY_LENGTH, FrictionBelts
from beltcad.sizing.layout import Layout, SizedWheel
from beltcad.sizing.lengths import Lengths
from beltcad.sizing.request import BeltName, Request
from beltcad.sizing.stations import Station

_USUAL_RIBS = 6  # where neither a count nor a duty settles them
_LARGEST_SMALL = 4  # times the least diameter
_LARGEST = 2000  # mm


class RibbedBelts(FrictionBelts):
    kind = "ribbed"
    section: ribbed.RibbedSection

    def __init__(self, request: Request, stations: tuple[Station, ...], family: str) -> None:
        self.section = ribbed.section(family)
        self.name = self.section.name
        super().__init__(request, stations, self.name)
        self.refuse_options("links", "width", "construction", "sag", "count_factor", "edition", "belt_class")
        self.require_rated()
        self.thickness, self.back_thickness = -self.section.rib_end, self.section.back
        self.speed_offset = 2 * self.section.offset
        self.lengths = Lengths(1, ribbed.lengths(self.name), ANY_LENGTH, table(ribbed.LENGTHS).source, to_order=True)

    @staticmethod
    def is_of_kind(family: BeltName) -> bool:
        return isinstance(family, str) and bool(ribbed.find_section(family))

    @staticmethod
    def catalogue() -> Iterable[BeltName]:
        return ribbed.sections()

    def given_size(self, station: Station) -> float | None:
        return station.given.diameter

    def working_sizes(self, preferred: bool) -> Sequence[float]:
        """No list of stock pulleys is known, so the V-pulleys' series comes first, and then any whole size."""
        least = self.section.least_diameter
        return [size for size in self.stock_diameters if size >= least] if preferred else range(int(least), _LARGEST)

    def small_sizes(self, preferred: bool) -> Sequence[float]:
        return [size for size in self.working_sizes(True) if size <= _LARGEST_SMALL * self.section.least_diameter]

    def outside_diameter(self, wheel: SizedWheel) -> float:
        return wheel.teeth_or_diameter + (2 * self.section.tip if self.grooved(wheel.station) else 0)

    def clearance(self, wheel: SizedWheel) -> float:
        return wheel.pitch_diameter / 2 + max(self.thickness, self.back_thickness)

    def set_of(self, count: int) -> Strands:
        return Strands(count * self.section.spacing, count)

    def given_strands(self) -> Strands:
        return self.set_of(self.request.count or (1 if self.duty else _USUAL_RIBS))

    def face_width(self, strands: Strands) -> float:
        return round(self.section.face(strands.count + 1), 2)

    def belt(self, layout: Layout, path: BeltPath, strands: Strands) -> RibbedBelt:
        return RibbedBelt(self.section, layout.length, strands.count, path)

    def grooved_part(self, wheel: SizedWheel, strands: Strands, options: Mapping[str, Any]) -> Part:
        return RibbedPulley(self.name, wheel.teeth_or_diameter, strands.count, **options)

    def travel(self, layout: Layout) -> tuple[Result, Result]:
        return self.travel_by_gost(layout, self.section.spacing)
