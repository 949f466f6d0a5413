"""Sprockets for roller chains and for detachable pulling chains."""

import math
from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property, lru_cache, partial
from typing import ClassVar

from beltcad.catalog.chains import MAX_ROWS, Chain, chain_notes, roller_chain
from beltcad.catalog.pull_chains import PullChain, min_pull_diameter, pull_chain
from beltcad.catalog.stock_wheels import families
from beltcad.catalog.stock_wheels.wheel import StockWheel
from beltcad.catalog.tables import Source, table
from beltcad.common import limits
from beltcad.common.amounts import Length, Stress, Torque
from beltcad.common.calls import checked
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr, tr_plural
from beltcad.common.values import flag, not_negative, positive, settle, whole
from beltcad.geometry.contour import Contour, Corner, finished
from beltcad.geometry.segments import Segment
from beltcad.keys.part import standard_named
from beltcad.parts.body.rim import CORE_UNDER_FLOOR, Rim, Teeth
from beltcad.parts.stock.body import unsound
from beltcad.parts.stock.choice import Needs, fixed_by_the_maker
from beltcad.parts.strength.load import Load
from beltcad.parts.strength.stress import PLACES
from beltcad.parts.wheels.wheel import Part
from beltcad.teeth import asme, gost591, gost593, iso606
from beltcad.teeth.sprocket import SprocketForm, eased, tooth_side

GOST, ISO, ASME = "GOST 591", "ISO 606", "ASME B29.1"
_MAX_ISO_ROWS = 3
MIN_TEETH = 7
_TIP_SPREAD = 0.3  # pitches; a listed outside diameter that is further from ours is that of other teeth
_WORKING_SHARE = 0.1  # of a chain's breaking load
_SOURCES = {
    ISO: Source(tr("ISO 606 (tooth gap), from open transcriptions"), "transcribed"),
    ASME: Source(tr("ASME B29.1 (tooth), from open transcriptions"), "transcribed"),
}


def usual_standard(chain: Chain) -> str:
    """Return the standard of the tooth that a chain's sprockets have by default."""
    if chain.gost:
        return GOST
    return ASME if chain.asme or chain.rows > _MAX_ISO_ROWS else ISO


def usual_outside_diameter(chain: Chain, teeth: int) -> float:
    """Return the outside diameter, in mm, of a sprocket with the chain's default tooth."""
    formulas = {GOST: gost591.outside_diameter, ISO: iso606.outside_diameter, ASME: asme.outside_diameter}
    return formulas[usual_standard(chain)](chain, teeth)


@lru_cache(maxsize=1024)
def _rim(form: SprocketForm, rows: int, spacing: float, shoulder: float, fillet: float) -> Rim:
    """Return a rim with rows of teeth, turned down to the shoulder's radius between and beside them."""
    sizes, gap = form.dimensions, form.gap
    width, height = sizes["tooth_width"], sizes["side_height"]
    side = tooth_side(gap.outside_radius, width, height, sizes.get("side_radius"), (width - sizes["tip_width"]) / 2)
    core = min(gap.floor_radius, side.start.real) - CORE_UNDER_FLOOR
    middles = tuple((index - (rows - 1) / 2) * spacing for index in range(rows))
    teeth = Teeth(gap, width, middles, core, side)
    shoulder = min(shoulder, core - fillet - 0.1)
    fillet = min(fillet, (spacing - width) / 2.1) if rows > 1 else fillet
    blank, bare = (partial(_edge, row, middles, shoulder, fillet) for row in (teeth.blank, teeth.core))
    ends, floor = (middles[0] - width / 2, middles[-1] + width / 2), shoulder if rows > 1 else core
    return Rim(*ends, floor, (gap.outside_radius - gap.floor_radius) / 2, shoulder + fillet, blank, bare, teeth, fillet)


def _edge(row: Callable[[float], list[Segment]], middles: Sequence[float], shoulder: float, fillet: float) -> Contour:
    """Return the outer edge of a row at each z, with a filleted valley down to the shoulder between each two."""
    segments, *faces = map(row, middles)
    for face in faces:
        start, end = segments[-1].end, face[0].start
        valley = [Corner(complex(shoulder, point.imag), fillet) for point in (start, end)]
        segments += [*finished([Corner(start), *valley, Corner(end)]), *face]
    return Contour.of(segments)


def _eased(form: SprocketForm, clearance: float) -> SprocketForm:
    try:
        return eased(form, clearance)
    except ArithmeticError:
        raise BeltcadError(
            tr("a clearance of {clearance:g} leaves too little of the tooth", clearance=Length(clearance))
        ).about("clearance") from None


@lru_cache(maxsize=1024)
def _roller_form(chain: Chain, teeth: int, standard: str, offset: bool, clearance: float) -> SprocketForm:
    try:
        if standard == GOST:
            form = gost591.form(chain, teeth, offset)
        else:
            form = (iso606.form if standard == ISO else asme.form)(chain, teeth)
        if form.gap.land > 1e-3 and form.dimensions["tip_width"] > 0 and form.dimensions["rim_diameter"] > 0:
            return _eased(form, clearance)
    except ArithmeticError:
        pass
    raise BeltcadError(
        tr_plural(
            "the {standard} tooth does not close for {name} on {count} tooth; try offset=False or the other standard",
            "the {standard} tooth does not close for {name} on {count} teeth; try offset=False or the other standard",
            teeth,
            standard=standard,
            name=chain.name,
        )
    ).about("teeth", "standard", "offset")


@lru_cache(maxsize=256)
def _stock_form(chain: Chain, wheel: StockWheel) -> SprocketForm:
    """Return the ISO 606 tooth with a catalogue's outside diameter and width."""
    width = wheel.face and wheel.face - (chain.rows - 1) * (chain.row_spacing or 0)
    usual = iso606.outside_diameter(chain, int(wheel.size))
    fits = width is None or chain.inner_width / 2 < width < chain.inner_width
    if not fits or abs((wheel.outside_diameter or usual) - usual) > _TIP_SPREAD * chain.pitch:
        raise unsound(wheel)
    return iso606.form(chain, int(wheel.size), wheel.outside_diameter, width)


@dataclass(frozen=True, kw_only=True, repr=False)
class Sprocket(Part):
    """A sprocket for a chain of any kind. `clearance` moves the flanks and the floor of its gaps into the metal."""

    clearance: float = 0.0
    force_over_pull: ClassVar[float] = 1.15

    def __post_init__(self) -> None:
        settle(self, clearance=not_negative("clearance", self.clearance, self.links.pitch / 16))
        super().__post_init__()

    @property
    @abstractmethod
    def links(self) -> Chain | PullChain:
        """The chain that it is made for."""

    def unloaded_warnings(self) -> list[Text]:
        wheel = self.rim_and_bore
        if wheel is None or not self.links.load:
            return []
        pull = _WORKING_SHARE * 1000 * self.links.load
        load = Load(pull * wheel.pitch_radius / 1000, self.force_over_pull * pull)
        stress, limit = wheel.between_hub_and_rim(self.shape, load), wheel.limit(load)
        if stress is None or stress <= limit:
            return []
        return [
            tr(
                "at a tenth of its chain's breaking load ({torque:.0f}), {place} is stressed up to {stress:.0f}, "
                "against a limit of {limit:g}; give torque to have it sized",
                torque=Torque(load.torque),
                place=PLACES[self.shape.style],
                stress=Stress(stress),
                limit=Stress(limit).bare,
            )
        ]


@checked
@dataclass(frozen=True, repr=False)
class RollerSprocket(Sprocket):
    """A roller-chain sprocket: GOST 591-69 for GOST chains, ASME B29.1 for #25, #35 and #41, and mostly ISO 606.

    >>> round(RollerSprocket("ПР-19.05-31.8", teeth=19).dimensions["root_diameter"], 3)
    103.669
    """

    chain: str | Chain
    teeth: int
    _: KW_ONLY
    offset: bool | None = None  # GOST 591 only; None is the offset tooth, for ordinary drives
    rows: int | None = None
    standard: str | None = None

    def __post_init__(self) -> None:
        # Only the GOST tooth has an offset, so naming one asks for that tooth.
        usual = ISO if flag("buy", self.buy) else usual_standard(self.links) if self.offset is None else GOST
        standard = standard_named(self.standard, "sprocket") or usual
        if self.buy and (standard != ISO or self.offset):
            raise fixed_by_the_maker("offset" if self.offset else "standard")
        offset = standard == GOST if self.offset is None else flag("offset", self.offset)
        if standard == ISO and not self.buy and (offset or self.links.rows > _MAX_ISO_ROWS):
            raise BeltcadError(
                tr("the ISO 606 gap has no offset and covers one to three rows; use standard='GOST 591'")
            ).about("standard")
        if standard == ASME and offset:
            raise BeltcadError(tr("the ASME B29.1 tooth has no offset; use standard='GOST 591'")).about(
                "standard", "offset"
            )
        teeth = whole("teeth", self.teeth, MIN_TEETH, limits.TEETH)
        rows = None if self.rows is None else self.links.rows
        settle(self, teeth=teeth, standard=standard, offset=offset, rows=rows, reading_notes=chain_notes(self.chain))
        super().__post_init__()

    @cached_property
    def links(self) -> Chain:
        """The chain, in as many rows as the sprocket has."""
        chain = roller_chain(self.chain)
        return chain if self.rows is None else chain.in_rows(whole("rows", self.rows, 1, MAX_ROWS))

    @property
    def listed_as(self) -> Needs:
        return Needs(families.of_chain(self.links), self.teeth, self.links.rows)

    @property
    def designation(self) -> str:
        return f"{self.teeth}-{self.links.name}"

    @property
    def own_texts(self) -> tuple[str, ...]:
        return (*super().own_texts, *self.links.own_texts)

    @property
    def title(self) -> Text:
        return tr("Sprocket")

    @cached_property
    def form(self) -> SprocketForm:
        """The gap and the dimensions of its tooth."""
        if self.stock:
            return _stock_form(self.links, self.stock)
        return _roller_form(self.links, self.teeth, str(self.standard), bool(self.offset), self.clearance)

    @cached_property
    def rim(self) -> Rim:
        sizes, chain = self.form.dimensions, self.links
        return _rim(self.form, chain.rows, chain.row_spacing or 0, sizes["rim_diameter"] / 2, sizes["rim_fillet"])

    def rim_dimensions(self) -> dict[str, float]:
        chain = self.links
        rows = {"row_spacing": chain.row_spacing or 0} if chain.rows > 1 else {}
        sizes = {"pitch": chain.pitch, "roller_diameter": chain.roller, "width": self.rim.width}
        return self.form.dimensions | sizes | rows

    def rim_sources(self) -> list[Source]:
        return [_SOURCES.get(str(self.standard)) or table("gost-591/tip-factors.csv").source, self.links.source]


@checked
@dataclass(frozen=True, repr=False)
class PullChainSprocket(Sprocket):
    """A GOST 593-75 sprocket for a GOST 589 detachable pulling chain, named by pitch and breaking load.

    >>> round(PullChainSprocket("63-63", teeth=8).dimensions["tooth_pitch"])
    124
    """

    chain: str
    teeth: int
    kind: int = 1
    _: KW_ONLY
    flank_angle: float = 18.0
    outside_diameter: float | None = None

    def __post_init__(self) -> None:
        settle(
            self,
            chain=pull_chain(self.chain).name,
            teeth=whole("teeth", self.teeth, 4, 30),
            kind=whole("kind", self.kind, 1, 2),
            flank_angle=positive("flank_angle", self.flank_angle, 18),
        )
        super().__post_init__()

    @property
    def links(self) -> PullChain:
        return pull_chain(self.chain)

    @property
    def designation(self) -> str:
        return f"{self.teeth}-P2-{self.chain}"

    @property
    def title(self) -> Text:
        return tr("Pull-chain sprocket")

    @cached_property
    def form(self) -> SprocketForm:
        """The gap and the dimensions of its tooth."""
        try:
            sizes = gost593.dimensions(self.links, self.teeth, self.kind, self.flank_angle)
            if self.outside_diameter is not None:
                sizes["outside_diameter"] = self._allowed(sizes["outside_diameter"])
            # The figure is lost, so where the taper starts is our choice: at the pitch circle, or mid-tooth.
            start = min(sizes["pitch_diameter"], (sizes["root_diameter"] + sizes["outside_diameter"]) / 2)
            sizes["side_height"] = math.floor((sizes["outside_diameter"] - start) / 2)
            form = gost593.form(sizes, self.teeth)
            if form.gap.land > 1e-3:
                return _eased(form, self.clearance)
        except BeltcadError:
            raise
        except (ArithmeticError, ValueError):
            pass
        raise BeltcadError(
            tr_plural(
                "the tooth for chain {chain} does not close on {count} tooth; try fewer teeth or a smaller flank_angle",
                "the tooth for chain {chain} does not close on {count} teeth; try fewer teeth or a smaller flank_angle",
                self.teeth,
                chain=self.chain,
            )
        ).about("teeth", "flank_angle")

    def _allowed(self, largest: float) -> float:
        wanted = positive("outside_diameter", self.outside_diameter, limits.DIAMETER)
        least = min(min_pull_diameter(self.chain, self.teeth) or largest, largest)
        if not least - 0.05 <= wanted <= largest + 0.05:
            raise BeltcadError(
                tr(
                    "GOST 593-75 allows an outside diameter of {least.bare:.1f} to {largest:.1f} here, not {wanted:g}",
                    least=Length(least),
                    largest=Length(largest),
                    wanted=Length(wanted).bare,
                )
            ).about("outside_diameter")
        return wanted

    @cached_property
    def rim(self) -> Rim:
        sizes = self.form.dimensions
        # Kind 2 has no published rim; the clearance that kind 1 leaves under the links is kept.
        return _rim(self.form, 1, 0, sizes["floor_distance"] - sizes["seat_radius"] / 4, 0)

    def rim_dimensions(self) -> dict[str, float]:
        return self.form.dimensions | {"pitch": self.links.pitch, "width": self.links.tooth_width}

    def rim_sources(self) -> list[Source]:
        return [self.links.source]

    def rim_warnings(self) -> list[Text]:
        return [tr("the figures of GOST 593-75 were not available: the recess and the seat of kind 1 are not modelled")]
