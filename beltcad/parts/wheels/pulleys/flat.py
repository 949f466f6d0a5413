"""The flat idler."""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property, partial

from beltcad.catalog.tables import Source
from beltcad.catalog.workshop import proportion
from beltcad.common import limits
from beltcad.common.calls import checked
from beltcad.common.text import Text, tr
from beltcad.common.values import positive, settle
from beltcad.geometry.segments import Line
from beltcad.keys.part import flange_choice
from beltcad.parts.body.flanges import Flanges, make_flanges
from beltcad.parts.body.rim import Rim
from beltcad.parts.wheels.wheel import Part


@checked
@dataclass(frozen=True, repr=False)
class FlatPulley(Part):
    """A smooth idler. The belt's pitch line stands off its face; a drive works out by how much."""

    diameter: float
    width: float
    _: KW_ONLY
    flanges: str | bool = "none"

    def __post_init__(self) -> None:
        settle(
            self,
            diameter=positive("diameter", self.diameter, limits.DIAMETER),
            width=positive("width", self.width, limits.WIDTH),
            flanges=flange_choice(self.flanges),
        )
        super().__post_init__()

    @property
    def designation(self) -> str:
        return f"FLAT-{self.diameter:g}x{self.width:g}"

    @property
    def title(self) -> Text:
        return tr("Flat idler")

    @cached_property
    def flange(self) -> Flanges:
        """The sizes of its flanges, and the sides that have one."""
        height = max(1, round(self.diameter / proportion("idler_per_flange")))
        return make_flanges(
            "none" if self.body == "plain" else str(self.flanges), self.diameter / 2, height, height / 2
        )

    @cached_property
    def rim(self) -> Rim:
        radius = self.diameter / 2
        face = Line(complex(radius, -self.width / 2), complex(radius, self.width / 2))
        return Rim(*self.flange.ends(self.width), radius, 0, radius, partial(self.flange.around, [face], radius))

    def rim_dimensions(self) -> dict[str, float]:
        sizes = {"pitch_diameter": self.diameter, "outside_diameter": self.diameter, "width": self.width}
        return sizes | self.flange.dimensions()

    def rim_sources(self) -> list[Source]:
        return []
