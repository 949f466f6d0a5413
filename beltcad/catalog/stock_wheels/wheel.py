"""One wheel of a catalogue, with the sizes that are printed for it."""

from dataclasses import dataclass, field
from typing import Any

from beltcad.catalog.stock_wheels.families import meaning
from beltcad.catalog.tables import Row, Source

# The flags of a row. docs/buying.md explains them.
MISPRINT, TO_ORDER, CLASSICAL_ONLY = "misprint", "to-order", "classical-only"
OVERSIZE, HUB_NEAR_CHAIN, BORROWED_MASS = "oversize", "hub-near-chain", "borrowed-mass"
FIGURES = (
    "pilot_bore",
    "max_bore",
    "outside_diameter",
    "flange_diameter",
    "face",
    "hub_diameter",
    "hub_length",
    "hub_offset",
    "rim_inside_diameter",
    "web_thickness",
    "mass",
)
_WEAKEST_USUAL = "cast iron"


@dataclass(frozen=True, repr=False)
class StockWheel:
    """A stock wheel is one row of a catalogue, in mm and kg. What the catalogue does not print is None."""

    maker: str
    code: str
    bush: str | None  # None for a wheel with a pilot bore
    family: str  # a V-groove, a timing profile, or a chain of one strand
    size: float  # its teeth, or its pitch diameter if it has none
    width: float  # the belt's width; or the number of grooves or strands
    body: str  # solid, web or spokes; plain for a plate wheel; empty if it is not known
    stated_material: str  # empty if it is not known
    flags: tuple[str, ...]
    source: Source = field(compare=False)
    pilot_bore: float | None = None
    max_bore: float | None = None
    outside_diameter: float | None = None
    flange_diameter: float | None = None
    face: float | None = None  # the rim's width, with any flanges
    hub_diameter: float | None = None
    hub_length: float | None = None
    hub_offset: float | None = None  # from the rim's lower face up to the hub; negative where the hub stands out
    rim_inside_diameter: float | None = None
    web_thickness: float | None = None
    mass: float | None = None  # without the bush
    own: bool = False  # it is from the user's list, so its sizes have not been tried

    def __repr__(self) -> str:
        return f"<StockWheel {self.name}{f', bush {self.bush}' if self.bush else ''}>"

    @property
    def name(self) -> str:
        """The maker and the code, as they stand in an order."""
        return f"{self.maker} {self.code}"

    @property
    def grooved(self) -> bool:
        """Whether it is a V-pulley, and so is known by its diameter."""
        return isinstance(meaning(self.family), str)

    @property
    def material(self) -> str:
        """The material. One that is not known is taken for cast iron, which is weaker than steel."""
        return self.stated_material or _WEAKEST_USUAL


def stock_wheel(row: Row) -> StockWheel:
    """Return the wheel of a row that is in the plain form of the shipped tables."""
    figures: dict[str, Any] = {name: float(cell) for name in FIGURES if (cell := row.text(name))}
    return StockWheel(
        row.text("maker"),
        row.text("code"),
        row.text("bush") or None,
        row.text("family"),
        size_in(row),
        width_in(row),
        row.text("body"),
        row.text("material"),
        tuple(row.text("flag").split()),
        row.source,
        **figures,
    )


def size_in(row: Row) -> float:
    """Return the teeth of a row's wheel, or its pitch diameter if it has none."""
    return int(teeth) if (teeth := row.text("teeth")) else row["diameter"]


def width_in(row: Row) -> float:
    """Return the belt width of a row's wheel, or its number of grooves or strands."""
    return float(row.text("belt_width") or row.text("count"))
