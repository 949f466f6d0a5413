"""A ribbed belt on its path."""

from dataclasses import dataclass

from beltcad.catalog.ribbed import RibbedSection
from beltcad.common.text import Text, tr
from beltcad.geometry.contour import Contour
from beltcad.geometry.path import BeltPath
from beltcad.parts.belts.swept import SweptBelt
from beltcad.teeth import ribs as rib_form


@dataclass(frozen=True)
class RibbedBelt(SweptBelt):
    """A ribbed belt. Its path and length are those of the effective line."""

    section: RibbedSection
    length: float
    ribs: int
    path: BeltPath

    @property
    def family(self) -> str:
        return self.section.name

    @property
    def designation(self) -> str:
        return f"{self.ribs}{self.section.name}{self.length:g}"

    @property
    def order_line(self) -> Text:
        return tr("Ribbed belt {designation}", designation=self.designation)

    @property
    def record(self) -> dict[str, float]:
        return {"width": self.width, "ribs": self.ribs}

    @property
    def width(self) -> float:
        return round(self.ribs * self.section.spacing, 6)

    @property
    def cross_section(self) -> Contour:
        return rib_form.belt_section(self.section, self.ribs)

    @property
    def reach(self) -> tuple[float, float]:
        return -self.section.rib_end, self.section.back
