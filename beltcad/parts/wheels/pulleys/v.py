"""The V-belt pulley."""

import math
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import ClassVar

from beltcad.calculation.check import reaches
from beltcad.catalog import vbelts
from beltcad.catalog.stock_wheels import families
from beltcad.catalog.stock_wheels.wheel import StockWheel
from beltcad.catalog.tables import Source
from beltcad.common import limits
from beltcad.common.amounts import Length
from beltcad.common.calls import checked
from beltcad.common.text import Text, tr
from beltcad.common.values import flag, positive, settle, whole
from beltcad.keys.key import Assumed
from beltcad.keys.part import standard_named
from beltcad.parts.body.rim import Rim
from beltcad.parts.stock.body import unsound
from beltcad.parts.stock.choice import Needs, fixed_by_the_maker
from beltcad.parts.wheels.ribbed import under_min_diameter
from beltcad.parts.wheels.wheel import Part
from beltcad.teeth import v_groove


@lru_cache(maxsize=1024)
def _rim(section: str, standard: str | None, pitch_diameter: float, grooves: int) -> Rim:
    return _grooved_rim(vbelts.groove_for(section, standard), pitch_diameter, grooves)


def _grooved_rim(groove: vbelts.VGroove, pitch_diameter: float, grooves: int) -> Rim:
    groove.require_room(pitch_diameter)
    edge = partial(v_groove.rim_edge, groove, pitch_diameter, grooves)
    half, floor = v_groove.rim_width(groove, grooves) / 2, pitch_diameter / 2 - groove.below
    return Rim(-half, half, floor, groove.below, floor + groove.below, edge)


@lru_cache(maxsize=256)
def _stock_groove(wheel: StockWheel) -> vbelts.VGroove:
    """Return the standard's groove, with a catalogue's outside diameter and face. It is sold in any diameter."""
    groove = vbelts.groove_for(wheel.family, None)
    above = groove.above if wheel.outside_diameter is None else (wheel.outside_diameter - wheel.size) / 2
    edge = groove.edge if wheel.face is None else (wheel.face - (wheel.width - 1) * groove.spacing) / 2
    top = groove.pitch_width / 2 + above * math.tan(math.radians(vbelts.WEDGE_ANGLE / 2))
    if not (0 <= above <= groove.below < wheel.size / 2 and top < min(edge, groove.spacing / 2)):
        raise unsound(wheel)
    return replace(groove, above=above, edge=edge)


@checked
@dataclass(frozen=True, repr=False)
class VPulley(Part):
    """A pulley for V-belts: GOST 20889 for Z to EO, RMA for the inch sections, and DIN 2211 for the others.

    A pulley for 3V, 5V or 8V is measured outside, so its pitch_diameter is its outside diameter.

    >>> VPulley("A", pitch_diameter=100, grooves=3).dimensions["groove_angle"]
    34.0
    """

    section: str
    pitch_diameter: float
    grooves: int = 1
    _: KW_ONLY
    standard: str | None = None
    material: str = Assumed("cast iron")
    force_over_pull: ClassVar[float] = 3.0  # motor makers take 2.2 to 3

    def __post_init__(self) -> None:
        settle(
            self,
            section=vbelts.section_name(self.section),
            reading_notes=vbelts.reading_notes(str(self.section)),
            pitch_diameter=positive("pitch_diameter", self.pitch_diameter, limits.GROOVED_DIAMETER),
            grooves=whole("grooves", self.grooves, 1, limits.GROOVES),
            standard=standard_named(self.standard, "v"),
        )
        if flag("buy", self.buy) and self.standard not in (
            None,
            vbelts.groove_for(families.of_section(self.section), None).standard,
        ):
            raise fixed_by_the_maker("standard")
        super().__post_init__()

    @property
    def listed_as(self) -> Needs:
        # A wheel that is named by its code has its groove's name for a section, whichever belts it is for.
        wedge = vbelts.is_wedge(self.section) and not (self._stock and not self._in_drive)
        return Needs(families.of_section(self.section), self.pitch_diameter, self.grooves, wedge=wedge)

    @property
    def groove(self) -> vbelts.VGroove:
        """The groove that its standard gives for its section."""
        return _stock_groove(self.stock) if self.stock else vbelts.groove_for(self.section, self.standard)

    @property
    def designation(self) -> str:
        # To a Russian reader a bare B is section В, which is C.
        size, both = f"{self.pitch_diameter:g}x{self.grooves}", vbelts.both_names(self.section)
        return Text(f"{self.section}-{size}", ru=f"{both}-{size}")

    @property
    def title(self) -> Text:
        return tr("V-pulley")

    @cached_property
    def rim(self) -> Rim:
        if self.stock:
            return _grooved_rim(self.groove, self.pitch_diameter, self.grooves)
        return _rim(self.section, self.standard, self.pitch_diameter, self.grooves)

    def rim_dimensions(self) -> dict[str, float]:
        groove, angle = self.groove, self.groove.angle(self.pitch_diameter)
        return {
            "pitch_diameter": self.pitch_diameter,
            "outside_diameter": self.pitch_diameter + 2 * groove.above,
            "root_diameter": self.pitch_diameter - 2 * groove.below,
            "width": v_groove.rim_width(groove, self.grooves),
            "groove_angle": angle,
            "groove_depth": groove.above + groove.below,
            "groove_top_width": groove.pitch_width + 2 * groove.above * math.tan(math.radians(angle / 2)),
            "groove_pitch_width": groove.pitch_width,
            "groove_spacing": groove.spacing,
            "groove_edge": groove.edge,
            "edge_radius": groove.edge_radius,
        }

    def rim_sources(self) -> list[Source]:
        return [self.groove.source]

    def rim_warnings(self) -> list[Text]:
        diameter, angle = self.pitch_diameter, self.groove.angle(self.pitch_diameter)
        section = (self.groove.standard == vbelts.RMA and vbelts.inch_twin(self.section)) or self.section
        least = vbelts.all_sections()[section].least_diameter or 0
        too_small = [] if reaches(diameter, least) else [under_min_diameter(diameter, least, section)]
        if diameter < self.groove.angles[0][1]:
            under = tr(
                "{diameter:g} is under the range of the groove table, so its smallest angle, {angle:g}°, is used",
                diameter=Length(diameter),
                angle=angle,
            )
            return [under, *too_small]
        if not self.groove.angles[0][1]:  # such a table has no lower end to warn of
            return too_small
        between = tr(
            "{diameter:g} lies between two ranges of the groove table, so the lower angle, {angle:g}°, is used",
            diameter=Length(diameter),
            angle=angle,
        )
        return [] if self.groove.lists(diameter) else [between]
