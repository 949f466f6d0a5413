"""The pulley for a ribbed belt."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import ClassVar

from beltcad.catalog import ribbed
from beltcad.catalog.ribbed import RibbedSection
from beltcad.catalog.tables import Source
from beltcad.common import limits
from beltcad.common.amounts import Length
from beltcad.common.calls import checked
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr
from beltcad.common.values import positive, settle, whole
from beltcad.parts.body.rim import Rim
from beltcad.parts.wheels.wheel import Part
from beltcad.teeth import ribs as rib_form


@checked
@dataclass(frozen=True, repr=False)
class RibbedPulley(Part):
    """An ISO 9982 pulley for a PH to PM belt, by its effective diameter.

    >>> round(RibbedPulley("PJ", diameter=80, ribs=6).dimensions["outside_diameter"], 3)
    79.619
    """

    section: str
    diameter: float
    ribs: int
    force_over_pull: ClassVar[float] = 3.0  # as for V-belts

    def __post_init__(self) -> None:
        settle(
            self,
            section=ribbed.section(self.section).name,
            diameter=positive("diameter", self.diameter, limits.GROOVED_DIAMETER),
            ribs=whole("ribs", self.ribs, 1, limits.GROOVES),
        )
        if self.diameter / 2 + self.groove.root < self.groove.spacing:
            raise BeltcadError(
                tr(
                    "{diameter:g} leaves no room for {name} grooves; the usual minimum is {least:g}",
                    diameter=Length(self.diameter),
                    name=self.section,
                    least=Length(self.groove.least_diameter),
                )
            ).about("diameter")
        super().__post_init__()

    @property
    def groove(self) -> RibbedSection:
        """The section, with the sizes of its groove."""
        return ribbed.sections()[self.section]

    @property
    def designation(self) -> str:
        return f"{self.section}-{self.diameter:g}x{self.ribs}"

    @property
    def title(self) -> Text:
        return tr("Ribbed pulley")

    @cached_property
    def rim(self) -> Rim:
        groove, edge = self.groove, partial(rib_form.rim_edge, self.groove, self.diameter, self.ribs)
        half, floor = groove.face(self.ribs) / 2, self.diameter / 2 + groove.root
        return Rim(-half, half, floor, groove.tip - groove.root, self.diameter / 2 + groove.tip, edge)

    def rim_dimensions(self) -> dict[str, float]:
        groove = self.groove
        return {
            "effective_diameter": self.diameter,
            "pitch_diameter": self.diameter + 2 * groove.offset,
            "outside_diameter": self.diameter + 2 * groove.tip,
            "root_diameter": self.diameter + 2 * groove.root,
            "over_balls": self.diameter + groove.over_balls,
            "ball_diameter": groove.ball,
            "width": groove.face(self.ribs),
            "groove_angle": ribbed.GROOVE_ANGLE,
            "groove_depth": groove.tip - groove.root,
            "groove_spacing": groove.spacing,
            "groove_edge": groove.edge,
            "tip_radius": groove.tip_radius,
            "root_radius": groove.root_radius,
        }

    def rim_sources(self) -> list[Source]:
        return [self.groove.groove_source]

    def rim_warnings(self) -> list[Text]:
        least = self.groove.least_diameter
        return [under_min_diameter(self.diameter, least, self.section)] if self.diameter < least else []


def under_min_diameter(size: float, least: float, belt: str) -> Text:
    """Return the warning for a pulley that is smaller than is usual for its section."""
    return tr(
        "{size:g} is under the usual minimum diameter of {least:g} for section {belt}",
        size=Length(size),
        least=Length(least),
        belt=belt,
    )
