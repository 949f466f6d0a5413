"""V-belts and their pulleys. The method gives the lengths, the diameters and the travel."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

from beltcad.calculation.check import ROUNDING
from beltcad.calculation.formula import Quantity, Result
from beltcad.catalog import ribbed, vbelts
from beltcad.catalog.tables import Curve, Source, table
from beltcad.common import limits
from beltcad.common.text import Text, tr
from beltcad.geometry.path import BeltPath
from beltcad.parts.belts.swept import VBelt
from beltcad.parts.wheels.pulleys import VPulley
from beltcad.parts.wheels.wheel import Part
from beltcad.sizing.kind import Strands
from beltcad.sizing.kinds import friction_checks
from beltcad.sizing.kinds.friction_belts import FrictionBelts
from beltcad.sizing.layout import Layout, SizedWheel
from beltcad.sizing.method import Unrated
from beltcad.sizing.request import BeltName, Request
from beltcad.sizing.stations import Station
from beltcad.sizing.surroundings import Suitability
from beltcad.teeth.v_groove import rim_width

MOST_BELTS = 12  # where the search stops; a pinned count may be greater
_HANDY_SET = 4  # belts
_LENGTH_FACTOR = Quantity("length_factor", tr("Length factor"), "C_L")
# No groove is known for 40x20. This one only spaces the belts in the model, and makes no pulley.
_STAND_IN = vbelts.VGroove(
    "40x20", "", 35, 7, 0, 45, 25, 0, ((vbelts.WEDGE_ANGLE, 0, math.inf),), vbelts.sections()["40x20"].source
)


class VBelts(FrictionBelts):
    kind, takes_own_rating = "v", True
    temperatures: ClassVar[str] = "gost-1284/temperatures.csv"
    section: vbelts.Section

    def __init__(self, request: Request, stations: tuple[Station, ...], family: str) -> None:
        self.name = vbelts.section_name(family)
        super().__init__(request, stations, self.name)
        self.notes += vbelts.reading_notes(family)
        self.refuse_options("links", "width", "construction", "sag")
        self.section = vbelts.sections().get(self.name) or vbelts.wedge_sections()[self.name]
        self.back_thickness = self.section.above_pitch
        self.thickness = self.section.height - self.back_thickness
        self.has_groove = self.name != _STAND_IN.name
        self.groove = vbelts.groove_for(self.name, None) if self.has_groove else _STAND_IN

    @staticmethod
    def is_of_kind(family: BeltName) -> bool:
        return isinstance(family, str) and not ribbed.find_section(family)

    @staticmethod
    def catalogue() -> Iterable[BeltName]:
        return [*vbelts.sections(), *vbelts.wedge_sections()]

    def given_size(self, station: Station) -> float | None:
        if station.given.diameter and self.grooved(station):
            self.groove.angle(station.given.diameter)
        return station.given.diameter

    def outside_diameter(self, wheel: SizedWheel) -> float:
        return wheel.teeth_or_diameter + (2 * self.groove.above if self.grooved(wheel.station) else 0)

    def set_of(self, count: int) -> Strands:
        return Strands((count - 1) * self.groove.spacing + self.section.top_width, count)

    def extra_strands(self, strands: Strands) -> int:
        return max(0, strands.count - _HANDY_SET)

    @property
    def suitability(self) -> Suitability:
        """A V-belt only ages sooner outside its range, so that warns."""
        row = table(self.temperatures).rows[0]
        return Suitability(row.source.name, (row["coldest"], row["hottest"]), beyond_range="warn")

    def unrated(self, wheel: SizedWheel) -> Unrated:
        return Unrated(
            tr(
                "the table for section {name} does not rate a {diameter:g} mm pulley at {rpm:.5g} rpm",
                name=self.name,
                diameter=wheel.pitch_diameter,
                rpm=wheel.rpm,
            )
        )

    def length_factor(self, factors: Curve, source: Source, length: float) -> Result:
        if (factor := factors.linear(length)) is None:
            raise Unrated(
                tr(
                    "{name} is rated from {least:g} to {most:g} mm long, not at {length:g}",
                    name=self.name,
                    least=factors.arguments[0],
                    most=factors.arguments[-1],
                    length=length,
                )
            )
        return _LENGTH_FACTOR.read(factor, source, L=length)

    def too_many_belts(self, needed: float) -> Text | None:
        count = math.ceil(needed - ROUNDING)
        open_count = self.request.count is None and MOST_BELTS < count <= limits.GROOVES
        return friction_checks.too_many_belts(count, MOST_BELTS) if open_count else None

    def belt(self, layout: Layout, path: BeltPath, strands: Strands) -> VBelt:
        angles = [self.groove.angle(wheel.pitch_diameter) for wheel in layout.wheels if self.grooved(wheel.station)]
        return VBelt(
            section=self.section,
            length=layout.length,
            count=strands.count,
            path=path,
            spacing=self.groove.spacing,
            groove_angle=min(angles),
            belt_class=self.request.belt_class,
            widest_angle=max(angles),
            maker=self.maker,
        )

    def face_width(self, strands: Strands) -> float:
        return rim_width(self.groove, strands.count)

    def grooved_part(self, wheel: SizedWheel, strands: Strands, options: Mapping[str, Any]) -> Part | None:
        return VPulley(self.name, wheel.pitch_diameter, strands.count, **options) if self.has_groove else None
