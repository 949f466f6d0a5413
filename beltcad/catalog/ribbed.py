"""Ribbed-belt sections and their pulley grooves. Diameters and lengths are effective ones."""

import math
from dataclasses import dataclass
from functools import cache, lru_cache

from beltcad.catalog.names import key
from beltcad.catalog.tables import Source, table
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted, tr
from beltcad.common.values import words

GROOVE_ANGLE = 40.0
LENGTHS = "ribbed/lengths.csv"
MAX_STOCK_RIBS = 20  # recalled; it only tells ribs from a width or a bore in a code
_SINE, _SLOPE = math.sin(math.radians(GROOVE_ANGLE / 2)), math.tan(math.radians(GROOVE_ANGLE / 2))
_CUT_BY_A_RADIUS = 1 / _SINE - 1  # how far a rounding of unit radius falls short of the sharp corner


@dataclass(frozen=True)
class RibbedSection:
    """A section of ribbed belt and its pulley groove, in mm."""

    name: str
    spacing: float
    spacing_tolerance: float
    tip_radius: float
    root_radius: float
    ball: float  # the diameter of the checking balls
    over_balls: float  # what the size over them adds to the effective diameter
    edge: float
    offset: float  # from the effective line out to the pitch line
    height: float
    mass: float  # of one rib, kg/m
    least_diameter: float
    groove_source: Source
    source: Source

    @property
    def sharp_tip(self) -> float:
        """The distance from the effective line out to where two flanks would meet at a tip."""
        ball_center = (self.over_balls - self.ball) / 2
        return ball_center - self.ball / 2 / _SINE + self.spacing / 2 / _SLOPE

    @property
    def sharp_root(self) -> float:
        """The distance from the effective line out to where two flanks would meet at a root; it is negative."""
        return self.sharp_tip - self.spacing / 2 / _SLOPE

    @property
    def tip(self) -> float:
        """The distance from the effective line out to the rounded tip between two grooves."""
        return self.sharp_tip - self.tip_radius * _CUT_BY_A_RADIUS

    @property
    def root(self) -> float:
        """The distance from the effective line out to the rounded root of a groove; it is negative."""
        return self.sharp_root + self.root_radius * _CUT_BY_A_RADIUS

    @property
    def rib_end(self) -> float:
        """The distance from the effective line out to the end of a rib.

        The belt's ribs are modelled as far as the flanks are straight.
        """
        return self.root + self.root_radius * (1 - _SINE)

    @property
    def back(self) -> float:
        """The distance from the effective line out to the belt's back."""
        return self.rib_end + self.height

    def half_gap(self, height: float) -> float:
        """Return half the width of a groove, at a distance out from the effective line."""
        return (height - self.sharp_root) * _SLOPE

    def face(self, ribs: int) -> float:
        """Return the width of a pulley for so many ribs."""
        return (ribs - 1) * self.spacing + 2 * self.edge


@cache
def sections() -> dict[str, RibbedSection]:
    """Return every ribbed section by its name."""
    return {
        groove.text("section"): RibbedSection(
            name=groove.text("section"),
            spacing=groove["spacing"],
            spacing_tolerance=groove["spacing_tolerance"],
            tip_radius=groove["tip_radius"],
            root_radius=groove["root_radius"],
            ball=groove["ball"],
            over_balls=groove["two_x"],
            edge=groove["edge"],
            offset=groove["offset"],
            height=belt["height"],
            mass=belt["mass"],
            least_diameter=belt["least_diameter"],
            groove_source=groove.source,
            source=belt.source,
        )
        for groove in table("ribbed/grooves.csv").rows
        for belt in table("ribbed/sections.csv").where("section", groove.text("section"))
    }


@lru_cache(maxsize=256)
def find_section(name: str) -> RibbedSection | None:
    """Return the section that a name stands for, or None."""
    return sections().get(key(name))


def section_of_letter(letters: str) -> RibbedSection | None:
    """Return a section that is written with or without its P, as PJ or J."""
    return find_section(letters if len(letters) > 1 else f"P{letters}")


def section(name: str) -> RibbedSection:
    """Return the section that a name stands for, or refuse the name."""
    if found := find_section(words("section", name, limits.NAME_CHARACTERS)):
        return found
    raise BeltcadError(
        tr("unknown ribbed section {name}; use one of {known}", name=quoted(name), known=", ".join(sections()))
    ).about("section")


@cache
def lengths(name: str) -> list[int]:
    """Return the listed lengths of a section in mm, rising."""
    return sorted({int(row["length"]) for row in table(LENGTHS).where("section", name)})
