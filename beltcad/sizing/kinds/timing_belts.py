"""Timing belts and their pulleys."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar

from beltcad.calculation.check import Check, Status, advice
from beltcad.calculation.formula import Result, formula
from beltcad.catalog.profiles import FEWEST_TEETH, Profile, profile, profiles
from beltcad.catalog.stock import Width, length_tolerance, named_width
from beltcad.catalog.tables import Source, column, table
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, called, tr, tr_plural
from beltcad.geometry.path import BeltPath
from beltcad.parts.belts.timing import TimingBelt, back_offset, tip_offset
from beltcad.parts.body.flanges import flange_choice
from beltcad.parts.wheels.pulleys import FlatPulley, TimingPulley, face_width
from beltcad.parts.wheels.wheel import Part
from beltcad.sizing.account import CalculationLog
from beltcad.sizing.checks.traction import mesh
from beltcad.sizing.kind import Strands, Wrap
from beltcad.sizing.kinds import timing_checks as checks
from beltcad.sizing.layout import Layout, SizedWheel, WheelSet
from beltcad.sizing.lengths import AS_WRITTEN, Lengths
from beltcad.sizing.method import Method, Rating, Tension
from beltcad.sizing.request import BeltName, Request
from beltcad.sizing.statics.spans import with_slack_kept
from beltcad.sizing.stations import Station
from beltcad.teeth import timing

_FLAT_INSIDE_TEETH = 40  # a flat inside idler is at least as large as a pulley of this many teeth
_FLAT_IDLER_STEP = 5  # mm
_ALL_FLANGED_FROM = 8  # center distance, in diameters of the smallest pulley
_DIAMETER_AS_WRITTEN = 0.06  # mm; catalogues round pitch diameters to a tenth
_LONGEST_BELTS_TOLERANCE = 1.4  # mm, for a belt beyond the table of length tolerances
_LARGEST_SMALL = 60  # teeth, where no table sets a limit
_ORDINARY_TEMPERATURES = (-25, 80)  # °C; what any of Megadyne's belts stands
_STOCK_LIST_PITCHES = (8, 14)
_SHOP_SERIES = {"gt": "GT", "trapezoid": "T"}
_WRAP = Wrap(60, 60, tr("Gates, least wrap of a timing belt"))
_WIDTH = advice("belt_width", tr("Optibelt, manual for timing belts"), "mm")
_OWN_RULE = tr("beltcad's own allowance; the manuals give none")


@formula(tr("Slack to lift the belt over a flange"), "ΔL₁ = (h_f + h_t)·π·β/180° + δL", unit="mm", source=_OWN_RULE)
def fit_slack(h_f: float, h_t: float, beta: float, delta_L: float) -> float:
    """The heights of the flange and the tooth, and the length tolerance, in mm.

    >>> round(fit_slack(h_f=6, h_t=4, beta=180, delta_L=1), 2)
    32.42
    """
    return (h_f + h_t) * math.radians(beta) + delta_L


@formula(tr("Path kept in hand for tensioning"), "ΔL₂ = p + δL", unit="mm", source=_OWN_RULE)
def take_up(p: float, delta_L: float) -> float:
    """The pitch and the length tolerance, in mm.

    >>> take_up(8, 0.5)
    8.5
    """
    return p + delta_L


def is_listed_in(table_name: str, family: BeltName) -> bool:
    """A user's profile may bear the name of one of ours, but not its rating."""
    return isinstance(family, Profile) and not family.file and bool(table(table_name).where("family", family.name))


class TimingBelts(Method):
    kind, strength_option, least_motor_pulley = "timing", "width", 0.9
    knows_surroundings: ClassVar[bool] = False  # its belts' temperatures, and whether they are antistatic
    family: Profile

    def __init__(self, request: Request, stations: tuple[Station, ...], family: Profile) -> None:
        super().__init__(request, stations, family)
        self.name, self.stock = family.name, family.stock
        self.refuse_options("links", "count_factor", "sag", *(["count"] if request.count != 1 else []))
        self.require_rated()
        if "ratings" not in family.tables:
            self.refuse_options("construction")
        if (request.length or 0) > limits.BELT_TEETH * family.pitch + AS_WRITTEN:
            raise BeltcadError(tr("a belt may have at most {belt_teeth} teeth", belt_teeth=limits.BELT_TEETH))
        possible = range(min(FEWEST_TEETH, family.least_teeth), limits.BELT_TEETH + 1)
        # Megadyne's lists, and a user's, are whole. The other families are made in many more lengths than are listed.
        any_length = bool(self.stock.lengths) and not (self.stock.ratings or family.file)
        self.lengths = Lengths(
            step=family.pitch,
            stock=list(self.stock.lengths) or possible,
            possible=possible,
            source=self.stock.lengths_source,
            to_order=any_length or not self.duty,
            others_tried=any_length,
        )
        self.widths = self._widths()
        self.thickness = max(tip_offset(family), back_offset(family))

    @staticmethod
    def is_of_kind(family: BeltName) -> bool:
        return isinstance(family, Profile)

    @staticmethod
    def catalogue() -> Iterable[BeltName]:
        return profiles()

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
        """The standard ones, and any that are wider still."""
        wanted, rated = self.request.width, self.widths_of(self.family)[0] if self.duty else self.stock.widths
        if wanted is None:
            widest = max((belt.width for belt in rated if belt.standard), default=0)
            usual = [belt for belt in rated if belt.standard or belt.width > widest]
            return usual or [Width(self.family.faces[0][0], "", 0, 0)]
        listed = named_width(rated, wanted)
        return [listed or (self.unlisted_width(wanted, rated) if self.duty and rated else Width(wanted, "", 0, 0))]

    def unlisted_width(self, wanted: float, rated: Sequence[Width]) -> Width:
        known = ", ".join(f"{belt.width:g}" for belt in rated)
        raise BeltcadError(
            tr("{name} is rated in widths of {known} mm, not {wanted:g}", name=self.name, known=known, wanted=wanted)
        )

    def chosen(self, strands: Strands) -> Width:
        return next(belt for belt in self.widths if belt.width == strands.width)

    def require_suitable(self, station: Station) -> None:
        on_smooth_back = station.on_back and not self.family.double_sided
        if station.works and (station.given.toothed is False or on_smooth_back):
            raise BeltcadError(
                tr(
                    "a working pulley needs the belt's teeth; on the back only a DD belt has them, not {name}",
                    name=self.name,
                )
            ).at(station.place)
        if self.toothed(station) and on_smooth_back:
            raise BeltcadError(
                tr("the back of a {name} belt is smooth: give this idler a diameter, not teeth", name=self.name)
            ).at(station.place)
        if station.given.profile:
            self.family.require_fit(profile(station.given.profile))

    def toothed(self, station: Station) -> bool:
        given = station.given
        if station.works or given.teeth:
            return True
        if given.toothed is not None:
            return given.toothed
        return given.diameter is None and (not station.on_back or self.family.double_sided)

    def given_size(self, station: Station) -> float | None:
        teeth, diameter = station.given.teeth, station.given.diameter
        if not self.toothed(station) or (teeth is None and diameter is None):
            return diameter
        teeth = teeth or round((diameter or 0) * math.pi / self.family.pitch)
        exact = timing.pitch_diameter(self.family, teeth)
        if diameter is not None and abs(exact - diameter) > _DIAMETER_AS_WRITTEN:
            raise BeltcadError(
                tr_plural(
                    "no {name} pulley has a pitch diameter of {diameter:g} mm; {count} tooth gives {exact:.2f}",
                    "no {name} pulley has a pitch diameter of {diameter:g} mm; {count} teeth give {exact:.2f}",
                    teeth,
                    name=self.name,
                    diameter=diameter,
                    exact=exact,
                )
            )
        self.family.groove(teeth)
        return teeth

    @property
    def rated_teeth(self) -> Sequence[float]:
        """Of the small pulley: the columns of a rating table, or the two ends of a range."""
        return self.family.least_teeth, _LARGEST_SMALL

    @cached_property
    def _stock_teeth(self) -> tuple[list[float], Text]:
        """Pitches that Megadyne's stock list is not for add the counts that they are rated at."""
        family, series = self.family, _SHOP_SERIES.get(self.family.form)
        if series and family.belt_tolerances != "inch" and not family.stock.ratings:
            shop = table("shop/stock-teeth.csv")
            listed, source = {row["teeth"] for row in shop.where("series", series)}, shop.source.name
        else:
            listed, source = set(column("megadyne/stock-teeth.csv", "teeth")), checks.MEGADYNE
            listed |= set() if family.pitch in _STOCK_LIST_PITCHES else set(self.rated_teeth)
        return sorted(teeth for teeth in listed if family.lists(int(teeth))), source

    def working_sizes(self, preferred: bool) -> Sequence[float]:
        return self._stock_teeth[0] if preferred else range(self.family.least_teeth, self.family.most_teeth + 1)

    def small_sizes(self, preferred: bool) -> Sequence[float]:
        least, most = self.rated_teeth[0], self.rated_teeth[-1]
        return [teeth for teeth in self.working_sizes(preferred) if least <= teeth <= most]

    def least_idler(self, station: Station, smallest: float) -> float:
        """Teeth or diameter, beside a smallest working pulley of so many teeth."""
        if self.toothed(station):
            return smallest
        teeth = smallest if station.on_back else max(smallest, _FLAT_INSIDE_TEETH)
        return timing.outside_diameter(self.family, int(teeth))

    def default_idler_size(self, station: Station, smallest: float) -> float:
        least = self.least_idler(station, smallest)
        return least if self.toothed(station) else _FLAT_IDLER_STEP * math.ceil(least / _FLAT_IDLER_STEP)

    def pitch_diameter(self, station: Station, teeth_or_diameter: float) -> float:
        if self.toothed(station):
            return timing.pitch_diameter(self.family, int(teeth_or_diameter))
        return teeth_or_diameter + 2 * (back_offset(self.family) if station.on_back else tip_offset(self.family))

    def outside_diameter(self, wheel: SizedWheel) -> float:
        return timing.outside_diameter(self.family, wheel.teeth) if wheel.teeth else wheel.teeth_or_diameter

    def clearance(self, wheel: SizedWheel) -> float:
        return self.outside_diameter(wheel) / 2 + self.family.flange_height

    def given_strands(self) -> Strands:
        return Strands(self.widths[0].width)

    def belt(self, layout: Layout, path: BeltPath, strands: Strands) -> TimingBelt:
        teeth = round(layout.length / self.family.pitch)
        return TimingBelt(self.family, teeth, strands.width, path, self.request.construction, self.maker)

    def needs_flanges(self, wheel: SizedWheel, layout: Layout) -> bool:
        smallest = layout.wheels.smallest
        return wheel is smallest or layout.longest_center >= _ALL_FLANGED_FROM * smallest.pitch_diameter

    def part(self, wheel: SizedWheel, layout: Layout, strands: Strands, options: Mapping[str, Any]) -> Part:
        given = wheel.station.given
        options = {"flanges": "both" if self.needs_flanges(wheel, layout) else "none", **options}
        if wheel.teeth:
            return TimingPulley(given.profile or self.family, wheel.teeth, strands.width, **options)
        return FlatPulley(wheel.teeth_or_diameter, face_width(self.family, strands.width, False), **options)

    def has_flanges(self, wheel: SizedWheel, layout: Layout) -> bool:
        options = wheel.station.given.options
        sides = flange_choice(options.get("flanges", self.needs_flanges(wheel, layout)))
        return sides == "both" and str(options.get("body")).casefold() != "plain"

    def lacking_flanges(self, layout: Layout) -> list[SizedWheel]:
        """Those that need flanges and that the user has left without. On short centers any flanged pulley will do."""
        needing = [wheel for wheel in layout.wheels if self.needs_flanges(wheel, layout)]
        guided = len(needing) == 1 and any(self.has_flanges(wheel, layout) for wheel in layout.wheels)
        return [] if guided else [wheel for wheel in needing if not self.has_flanges(wheel, layout)]

    @property
    def least_wrap(self) -> Wrap:
        return _WRAP

    def wheel_checks(self, layout: Layout, strands: Strands) -> list[Check]:
        smallest = layout.wheels.smallest

        def complaint() -> Text:
            return tr(
                "the belt is {width:g} mm wide, more than the diameter of {name}, and may not track true",
                width=strands.width,
                name=called(smallest.name),
            )

        return [_WIDTH.at_most(strands.width, smallest.pitch_diameter, complaint, smallest.name)]

    def makers_tension(self, width: float) -> float:
        """The least at which a span is set, however light the load."""
        return 0.0

    def set_by_frequency(
        self, layout: Layout, rating: Rating, on_two_pulleys: Result, account: CalculationLog
    ) -> Tension:
        """For a maker who gives no test force."""
        *before, tension = with_slack_kept(self, layout, on_two_pulleys)
        account.write(*before, tension)
        account.instructions.append(
            tr(
                "Tension to {tension:.0f} N, measured on the {span:.0f} mm span.",
                tension=tension,
                span=max(layout.spans),
            )
        )
        return Tension(tension, self.chosen(rating.strands).mass)

    def idler_checks(self, wheels: WheelSet, if_broken: Status) -> list[Check]:
        least = ((wheel, self.least_idler(wheel.station, wheels.smallest.teeth)) for wheel in wheels.idlers)
        return [checks.idler(wheel, size, if_broken, checks.MEGADYNE) for wheel, size in least]

    def describe(self, layout: Layout, path: BeltPath, account: CalculationLog) -> None:
        account.write(self.family.source, *self.stock.sources)

    def advise(self, layout: Layout, rating: Rating, account: CalculationLog) -> None:
        wheels, (stock_teeth, stock_source) = layout.wheels, self._stock_teeth
        account.checks += [checks.belt_speed(self.speed(wheels))] if self.duty else self.idler_checks(wheels, "warn")
        account.checks += checks.advised_teeth(wheels.smallest, self.family) if self.duty else []
        for wheel in wheels.working:
            account.checks.append(mesh(wheel, layout.wraps[wheel.index], checks.FULL_MESH, checks.MEGADYNE))
            if not self.open_ended:
                account.checks.append(checks.hunting(wheel, round(layout.length / self.family.pitch)))
            if not wheel.station.sized and wheel.teeth not in stock_teeth:
                account.checks.append(checks.not_stock(wheel, stock_source))
        if lacking := self.lacking_flanges(layout):
            account.checks.append(checks.flanges(lacking))
        if not all(belt.standard for belt in self.widths if belt.width == rating.strands.width):
            cut = tr("{width:g} mm is not a standard width; it is cut to order", width=rating.strands.width)
            account.checks.append(advice("stock_width", self.source).broken(cut))

    def _length_tolerance(self, length: float) -> float:
        listed = length_tolerance(self.family.belt_tolerances, length) or length_tolerance("inch", length)
        return listed or _LONGEST_BELTS_TOLERANCE

    def fixed_fit(self, length: float) -> tuple[float, float]:
        return self._length_tolerance(length), self._length_tolerance(length)

    def travel(self, layout: Layout) -> tuple[Result, Result]:
        tolerance, wrap = self._length_tolerance(layout.length), layout.wraps[layout.wheels.smallest.index]
        return (
            fit_slack(h_f=self.family.flange_height, h_t=self.family.belt["height"], beta=wrap, delta_L=tolerance),
            take_up(p=self.family.pitch, delta_L=tolerance),
        )
