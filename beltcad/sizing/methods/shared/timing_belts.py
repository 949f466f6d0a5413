"""The methods for timing belts share these rules for lengths, widths, idlers and travel."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import ClassVar

from beltcad.calculation import rules
from beltcad.calculation.check import Check, Status, reaches
from beltcad.calculation.formula import Result, formula
from beltcad.catalog.profiles import FEWEST_TEETH, Profile, profiles
from beltcad.catalog.stock import Width, named_width
from beltcad.catalog.tables import Source, table
from beltcad.common import limits
from beltcad.common.amounts import Force, Length, in_a_row
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, called, tr
from beltcad.geometry.path import BeltPath
from beltcad.sizing.checks.traction import mesh
from beltcad.sizing.kind import Kind, Strands
from beltcad.sizing.kinds.timing_belts import MEGADYNE, TimingBelts
from beltcad.sizing.layout import Layout, SizedWheel, WheelSet
from beltcad.sizing.lengths import Lengths
from beltcad.sizing.log import Entry
from beltcad.sizing.method import Method, Rating, Tension, Wrap
from beltcad.sizing.methods.shared import timing_checks as checks
from beltcad.sizing.request import BeltName, Request
from beltcad.sizing.statics import spans
from beltcad.sizing.wheel_source import RatedSizes
from beltcad.sizing.wheel_specs import WheelSpec
from beltcad.teeth import timing

_FLAT_INSIDE_TEETH = 40  # a flat inside idler is at least as large as a pulley of this many teeth
_LARGEST_SMALL = 60  # teeth, where no table sets a limit
_MAX_SMALL = 120  # teeth; no search tries a smallest pulley beyond this, or beyond its table
_ORDINARY_TEMPERATURES = (-25, 80)  # °C; what any of Megadyne's belts stands
_WRAP = Wrap(60, 60, tr("Gates, minimum wrap of a timing belt"))
_WIDTH = rules.BELT_WIDTH.citing(tr("Optibelt, manual for timing belts"))
_OWN_RULE = tr("beltcad's own allowance; the manuals give none")


@formula(tr("Slack to lift the belt over a flange"), "ΔL₁ = (h_f + h_t)·π·β/180° + δL", unit="mm", source=_OWN_RULE)
def fit_slack(h_f: float, h_t: float, beta: float, delta_L: float) -> float:
    """Return the slack in mm that lifts the belt over a flange.

    The heights of the flange and the tooth, and the length tolerance, are in mm.

    >>> round(fit_slack(h_f=6, h_t=4, beta=180, delta_L=1), 2)
    32.42
    """
    return (h_f + h_t) * math.radians(beta) + delta_L


@formula(tr("Take-up allowance for tensioning"), "ΔL₂ = p + δL", unit="mm", source=_OWN_RULE)
def take_up(p: float, delta_L: float) -> float:
    """Return the take-up in mm of path, from the pitch and the length tolerance in mm.

    >>> take_up(8, 0.5)
    8.5
    """
    return p + delta_L


def is_listed_in(table_name: str, family: BeltName) -> bool:
    """Return whether a table lists a profile. A user's profile may bear the name of one of ours, but not its rating."""
    return isinstance(family, Profile) and not family.file and bool(table(table_name).where("family", family.name))


class TimingMethod(Method):
    """A timing method rates a timing belt. This base supplies its lengths, its widths and the usual advice."""

    kind_type: ClassVar[type[Kind]] = TimingBelts
    kind: TimingBelts
    knows_surroundings: ClassVar[bool] = False  # its belts' temperatures, and whether they are antistatic
    limits_bending: ClassVar[bool] = False  # its least teeth are a limit of the cords, and not the end of a table

    def __init__(self, kind: TimingBelts) -> None:
        super().__init__(kind)
        family, self.stock = kind.family, kind.family.stock
        self._require_rated()
        if "ratings" not in family.tables:
            kind.refuse_option("construction")
        possible = range(min(FEWEST_TEETH, family.least_teeth), limits.BELT_TEETH + 1)
        # Megadyne's lists, and a user's, are whole. The other families are made in many more lengths than are listed.
        any_length = bool(self.stock.lengths) and not (self.stock.ratings or family.file)
        self.lengths = Lengths(
            step=family.pitch,
            stock=list(self.stock.lengths) or possible,
            possible=possible,
            source=self.stock.lengths_source,
            to_order=any_length or not self.problem.duty,
            others_tried=any_length,
        )
        self.widths = self._widths()

    @classmethod
    def offers(cls, request: Request) -> Iterable[BeltName]:
        duty, (coldest, hottest) = request.duty, _ORDINARY_TEMPERATURES
        harsh = duty and (duty.antistatic or not coldest <= (duty.temperature or 0) <= hottest)
        if harsh and not cls.knows_surroundings:
            return []
        # Teeth on the back are of use only where something runs there.
        back_used = any(pulley.side == "back" for pulley in request.pulleys)
        return [family for family in profiles() if cls.rates(family) and (back_used or not family.double_sided)]

    @classmethod
    def widths_of(cls, family: BeltName) -> tuple[Sequence[Width], Source | None]:
        assert isinstance(family, Profile)
        return family.stock.widths, family.stock.sources[1] if family.stock.ratings else None

    def _widths(self) -> Sequence[Width]:
        """Return the standard widths, and those cut to order that are wider still or make the most of max_width."""
        request, duty = self.problem.request, self.problem.duty
        wanted = request.width
        rated = self.widths_of(self.kind.family)[0] if duty else self.stock.widths
        if wanted is None:
            widest = max((belt.width for belt in rated if belt.standard), default=0)
            limit = request.max_width or 0
            within = max((belt.width for belt in rated if belt.standard and belt.width <= limit), default=0)
            usual = [belt for belt in rated if belt.standard or belt.width > widest or within < belt.width <= limit]
            return usual or [Width(self.kind.family.faces[0][0], "", 0, 0)]
        if listed := named_width(rated, wanted):
            return [listed]
        return [self.unlisted_width(wanted, rated) if duty and rated else Width(wanted, "", 0, 0)]

    def unlisted_width(self, wanted: float, rated: Sequence[Width]) -> Width:
        """Refuse a width that is not among the rated ones. A method that can rate such a width returns it instead."""
        known = in_a_row([belt.width for belt in rated])
        raise BeltcadError(
            tr(
                "{name} is rated in widths of {known}, not {wanted:g}",
                name=self.kind.name,
                known=known,
                wanted=Length(wanted),
            )
        ).about("width", "type")

    def chosen(self, strands: Strands) -> Width:
        """Return the record of the width that a rating chose."""
        return next(belt for belt in self.widths if belt.width == strands.width)

    @property
    def rated_teeth(self) -> Sequence[float]:
        """Return the rated teeth of the small pulley: the columns of a rating table, or the two ends of a range."""
        return self.kind.family.least_teeth, _LARGEST_SMALL

    @property
    def rated_sizes(self) -> RatedSizes:
        teeth = self.rated_teeth
        least = 0 if self.limits_bending else teeth[0]
        return RatedSizes((teeth[0], teeth[-1]), max_smallest=max(teeth[-1], _MAX_SMALL), tabled=teeth, least=least)

    def min_idler(self, spec: WheelSpec, smallest: float) -> float:
        """Return an idler's minimum teeth, or diameter in mm, beside a smallest working pulley of so many teeth."""
        if self.kind.toothed(spec):
            return smallest
        teeth = smallest if spec.on_back else max(smallest, _FLAT_INSIDE_TEETH)
        return timing.outside_diameter(self.kind.family, int(teeth))

    def default_idler_size(self, spec: WheelSpec, smallest: float) -> float:
        return self.min_idler(spec, smallest)

    def given_strands(self) -> Strands:
        return Strands(self.widths[0].width)

    @property
    def min_wrap(self) -> Wrap:
        return _WRAP

    def _tracking(self, smallest: SizedWheel, width: float) -> Check:
        def complaint() -> Text:
            return tr(
                "the belt is {width:g} wide, more than the diameter of {name}, and may not track true",
                width=Length(width),
                name=called(smallest.name),
            )

        return _WIDTH.at_most(width, smallest.pitch_diameter, complaint, smallest.name)

    def makers_tension(self, width: float) -> float:
        """Return the minimum tension in N at which a span is set, however light the load."""
        return 0.0

    def with_slack_kept(self, layout: Layout, rating: Rating, on_two_pulleys: Result) -> Tension:
        """Return the tension of a layout, from the figure that the manual gives for two pulleys."""
        lines = spans.with_slack_kept(self.kind, layout, on_two_pulleys)
        return Tension(lines[-1], self.chosen(rating.strands).mass, lines=lines)

    def instruct(self, layout: Layout, rating: Rating, tension: Tension | None) -> Iterator[Entry]:
        """Yield the tension to set, for a maker who gives no test force."""
        if tension:
            yield tr(
                "Tension the belt to {tension:.0f}, measured on the {span:.0f} span.",
                tension=Force(tension.force),
                span=Length(max(layout.spans)),
            )

    def idler_checks(self, wheels: WheelSet, if_broken: Status) -> list[Check]:
        """Return the check of each idler against its minimum size."""
        minimums = ((wheel, self.min_idler(wheel.spec, wheels.smallest.teeth)) for wheel in wheels.idlers)
        return [checks.idler(wheel, size, if_broken, MEGADYNE) for wheel, size in minimums]

    def describe(self, layout: Layout, path: BeltPath) -> Iterator[Entry]:
        yield from (self.kind.family.source, *self.stock.sources)

    def advise(self, layout: Layout, rating: Rating) -> Iterator[Check]:
        kind, wheels, width = self.kind, layout.wheels, rating.strands.width
        yield self._tracking(wheels.smallest, width)
        if self.problem.duty:
            yield checks.belt_speed(wheels.speed)
            yield from checks.advised_teeth(wheels.smallest, kind.family)
        else:
            yield from self.idler_checks(wheels, "warn")
        for wheel in wheels.working:
            yield mesh(wheel, layout.wraps[wheel.index], checks.FULL_MESH, MEGADYNE)
            if not self.open_ended:
                yield checks.hunting(wheel, round(layout.length / kind.family.pitch))
        if lacking := kind.lacking_flanges(layout, rating.strands):
            yield checks.flanges(lacking)
        if not all(belt.standard for belt in self.widths if belt.width == width):
            cut = tr("{width:g} is not a standard width; it is cut to order", width=Length(width))
            yield rules.STOCK_WIDTH.citing(self.source).broken(cut)

    def travel(self, layout: Layout) -> tuple[Result, Result]:
        family = self.kind.family
        tolerance, wrap = self.kind.length_tolerance(layout.length), layout.wraps[layout.wheels.smallest.index]
        return (
            fit_slack(h_f=family.flange_height, h_t=family.belt["height"], beta=wrap, delta_L=tolerance),
            take_up(p=family.pitch, delta_L=tolerance),
        )

    def _capacity(self, belt: Width) -> float:
        """Return a figure in proportion to which a width carries."""
        return belt.factor

    def strands_lower_bound(self, safety_bound: float) -> Strands:
        needed = self._capacity(self.widths[-1]) / safety_bound
        narrowest = next((belt for belt in self.widths if reaches(self._capacity(belt), needed)), self.widths[-1])
        return Strands(narrowest.width)
