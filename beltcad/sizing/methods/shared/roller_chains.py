"""The methods for roller chains share these rules for sag, travel and offset links."""

from collections.abc import Iterator, Sequence

from beltcad.calculation.check import Check
from beltcad.calculation.formula import GEOMETRY, Quantity, Result, formula
from beltcad.common import limits
from beltcad.common.amounts import Length
from beltcad.common.text import tr
from beltcad.geometry.links import link_length
from beltcad.geometry.path import BeltPath
from beltcad.parts.belts.chain import chain_width
from beltcad.sizing.kind import Strands
from beltcad.sizing.kinds.chain_slope import slope_of
from beltcad.sizing.kinds.roller_chains import TSUBAKI, RollerChains, links
from beltcad.sizing.layout import Layout
from beltcad.sizing.lengths import Lengths
from beltcad.sizing.log import Entry
from beltcad.sizing.method import USUAL_CENTERS, Method, Rating, Tension, Wrap
from beltcad.sizing.methods.shared import chain_layout
from beltcad.sizing.surroundings import Suitability
from beltcad.sizing.wheel_specs import WheelSpec

TEXTBOOK = tr("Textbook chain-drive method")

_MIN_LINKS = 8
_NO_SLACK = 0.005  # mm
_USUAL_CENTER_PITCHES, _FURTHER_CENTER_PITCHES = 40, (45, 50, 60, 70, 80)
_OWN_RULE = tr("beltcad's own allowance; the method gives none")
_TAUT_CENTER = Quantity("taut_center", tr("Center distance of the taut chain"), "a₀", "mm")


@formula(tr("Reduction for sag"), "Δa = a₀ − a", unit="mm", source=TEXTBOOK)
def sag_allowance(a0: float, a: float) -> float:
    """Return what is taken off for sag, from the center distances of the taut and the fitted chain, all in mm.

    >>> sag_allowance(1003, 1000)
    3.0
    """
    return a0 - a


@formula(tr("Slack to join the chain"), "ΔL₁ = t/2", unit="mm", source=_OWN_RULE)
def fit_slack(t: float) -> float:
    """Return the slack in mm that is needed to join a chain, from its pitch in mm.

    >>> fit_slack(25.4)
    12.7
    """
    return t / 2


@formula(tr("Take-up allowance for wear, until two links can be removed"), "ΔL₂ = 2·t", unit="mm", source=_OWN_RULE)
def take_up(t: float) -> float:
    """Return the take-up in mm that lasts until two links can come out, from the pitch in mm.

    >>> take_up(25.4)
    50.8
    """
    return 2 * t


@formula(tr("Tension from sag"), "F_f = 9.81·k_f·q·a", unit="N", source=TEXTBOOK, key="tension")
def sag_tension(k_f: float, q: float, a: float) -> float:
    """Return the tension from sag in N, from q in kg/m and the center distance a in m.

    >>> round(sag_tension(6, q=2, a=0.5), 2)
    58.86
    """
    return 9.81 * k_f * q * a


@formula(tr("Rated power, with an offset link"), "P_r′ = 0.65·P_r", unit="kW", source=TSUBAKI, key="rated_power")
def offset_link_rating(P_r: float) -> float:
    """Return the rated power of a chain with an offset link.

    Such a link is 35 % weaker in fatigue. The whole rating is lowered by that, whatever limits it.

    >>> offset_link_rating(10)
    6.5
    """
    return 0.65 * P_r


class ChainMethod(Method):
    """A chain method rates a roller chain. This base supplies its lengths, its tension and the advice on its layout."""

    kind_type = RollerChains
    kind: RollerChains
    classes = "chain"

    def __init__(self, kind: RollerChains) -> None:
        super().__init__(kind)
        self._require_rated()
        possible = range(_MIN_LINKS, limits.BELT_TEETH + 1)
        self.lengths = Lengths(kind.family.pitch, possible[::2], possible, to_order=True, others_tried=True)

    def default_idler_size(self, spec: WheelSpec, smallest: float) -> float:
        return smallest

    def usual_centers(self, diameters: Sequence[float]) -> tuple[float, float]:
        center = max(_USUAL_CENTER_PITCHES * self.kind.family.pitch, USUAL_CENTERS[0] * sum(diameters))
        return center, center

    def further_centers(self) -> Sequence[float]:
        return [pitches * self.kind.family.pitch for pitches in _FURTHER_CENTER_PITCHES]

    def given_strands(self) -> Strands:
        return Strands(chain_width(self.kind.family))

    @property
    def min_wrap(self) -> Wrap:
        return Wrap(
            90, 90 if self.problem.request.tensioning == "automatic" else 120, tr("Diamond Chain, minimum wrap")
        )

    def advise(self, layout: Layout, rating: Rating) -> Iterator[Check]:
        idlers = layout.wheels.idlers
        tensioned = self.problem.request.tensioning == "automatic" or any(wheel.spec.moves for wheel in idlers)
        yield chain_layout.length(layout, self.kind.family.pitch)
        yield chain_layout.slope(self.kind.slope, tensioned)
        yield from (chain_layout.idler_mesh(wheel, layout.wraps[wheel.index]) for wheel in idlers)

    def hanging_tension(self, layout: Layout) -> Result:
        """Return the tension in N from the weight of the span whose sag pulls hardest."""
        line = chain_layout.sagging_line(layout)
        factor = chain_layout.sag_factor(slope_of(line))
        return sag_tension(k_f=factor, q=self.kind.family.mass or 0, a=abs(line) / 1000)

    def tension(self, layout: Layout, rating: Rating) -> Tension:
        slopes = map(slope_of, chain_layout.between_working(layout))
        factor = max(map(chain_layout.shaft_factor, slopes))
        return Tension(self.hanging_tension(layout), self.kind.family.mass or 0, hanging=True, shaft_factor=factor)

    def link_factor(self, layout: Layout) -> float:
        """Return the share of its strength that the chain keeps: an odd count of links needs an offset link."""
        return offset_link_rating(1) if links(layout.length, self.kind.family.pitch) % 2 else 1

    def with_offset_link(self, rating: Rating, layout: Layout) -> Rating:
        """Return a rating, lowered if the chain needs an offset link. The last of its lines must be its rated power."""
        *before, whole = rating.lines
        if self.link_factor(layout) == 1:
            return rating
        assert isinstance(whole, Result)
        lowered = offset_link_rating(whole)
        return rating._replace(
            rated_power=lowered, lines=(*before, whole.renamed("even_rated_power", whole.quantity.title), lowered)
        )

    def with_start(self, rating: Rating, layout: Layout, lines: Sequence[Result]) -> Rating:
        """Return a rating with the start that it allows.

        The last of the lines is the pull allowed at rest. No less is allowed there than the chain is rated for.
        """
        at_rest = self.link_factor(layout) * lines[-1] * layout.wheels.speed / 1000
        return rating._replace(
            lines=(*rating.lines, *lines), max_start=max(rating.rated_power, at_rest) / self.problem.power
        )

    @property
    def suitability(self) -> Suitability:
        return Suitability(self.source, antistatic=True)  # steel conducts

    def travel(self, layout: Layout) -> tuple[Result, Result]:
        pitch = self.kind.family.pitch
        return fit_slack(pitch), take_up(pitch)

    def describe(self, layout: Layout, path: BeltPath) -> Iterator[Entry]:
        chain = self.kind.family
        yield from (chain.source, links(layout.length, chain.pitch))
        if len(layout.wheels) == 2:
            taut = _TAUT_CENTER.read(
                self.kind.center_for(layout.wheels.pitch_diameters, layout.length, sag=0), GEOMETRY
            )
            yield from (taut, sag_allowance(a0=taut, a=layout.center))
        spare = layout.length - link_length(path, chain.pitch)
        if spare > _NO_SLACK:
            yield tr("The slack span has {spare:.1f} of chain to spare; do not pull it taut.", spare=Length(spare))
        else:
            yield tr("These centers leave a new chain no slack; do not exceed them.")
