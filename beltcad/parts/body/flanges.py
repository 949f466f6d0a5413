"""Flanges of timing pulleys and flat idlers."""

import math
from dataclasses import dataclass
from functools import lru_cache

from beltcad.catalog.workshop import proportion
from beltcad.geometry.contour import Contour
from beltcad.geometry.segments import Segment

_FLARE_START = 0.19  # the flare starts 0.38 mm over the outside diameter (ISO 5294)


@dataclass(frozen=True)
class Flanges:
    """The sizes of a wheel's flanges, in mm, and the sides that have one."""

    sides: str  # both, one (at -Z, away from the hub) or none
    outside: float  # the radius that the belt lies on
    height: float
    thickness: float
    diameter: float | None = None  # of a catalogue's flanges

    @property
    def radius(self) -> float:
        """The outside radius, rounded up to 0.1 mm of diameter."""
        if self.diameter:
            return self.diameter / 2
        return math.ceil(round(20 * (self.outside + max(self.height, 2 * _FLARE_START)), 6)) / 20

    @property
    def flare_radius(self) -> float:
        """The radius at which the flare starts."""
        return self.outside + _FLARE_START

    @property
    def flare_angle(self) -> float:
        """The angle of the flare, in degrees."""
        return proportion("flange_flare")

    def upper(self, foot: complex, inner: float) -> Contour:
        """Return the edge of the upper flange, from its foot on the belt face round to the radius `inner`.

        The flare is turned on the inner face, so that the outer face stays flat.
        """
        flare = (self.radius - self.flare_radius) * math.tan(math.radians(self.flare_angle))
        flare = min(flare, self.thickness / 2) if self.diameter else flare  # a catalogue's may be high and thin
        top = foot.imag + self.thickness
        corners = [complex(self.flare_radius, foot.imag), complex(self.radius, foot.imag + flare)]
        return Contour.polyline([foot, *corners, complex(self.radius, top), complex(inner, top)])

    def around(self, face: list[Segment], inner: float) -> Contour:
        """Return a rim's edge: the belt face with the flanges on, starting and ending at the radius `inner`."""
        upper = self.upper(face[-1].end, inner)
        lower = upper.mirrored().moved(-1).reversed()
        return Contour.of([*(lower if self.sides != "none" else ()), *face, *(upper if self.sides == "both" else ())])

    def ends(self, face_width: float) -> tuple[float, float]:
        """Return the z of a rim's lower and upper faces, with the flanges on a belt face of that width."""
        bare, flanged = face_width / 2, face_width / 2 + self.thickness
        return -(bare if self.sides == "none" else flanged), flanged if self.sides == "both" else bare

    def dimensions(self) -> dict[str, float]:
        """Return the flanges' named dimensions, which are none if there are no flanges."""
        return {} if self.sides == "none" else {"flange_diameter": 2 * self.radius, "flange_thickness": self.thickness}


@lru_cache(maxsize=1024)
def make_flanges(sides: str, outside: float, height: float, thickness: float) -> Flanges:
    """Return flanges that are thick enough to keep an edge after the flare is turned."""
    flare = height * math.tan(math.radians(proportion("flange_flare")))
    least = max(thickness, proportion("least_flange"), proportion("flange_over_flare") * flare)
    return Flanges(sides, outside, height, math.ceil(round(10 * least, 6)) / 10)
