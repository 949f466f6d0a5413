"""Timing belts by the method of the Megadyne Isoran and Platinum manuals, with their errata corrected."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from beltcad.catalog.profiles import Profile, profile
from beltcad.catalog.stock import Width, length_tolerance
from beltcad.catalog.tables import curve, table
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, named, tr, tr_plural
from beltcad.geometry.path import BeltPath
from beltcad.parts.belts import TimingBelt, back_offset, tip_offset
from beltcad.parts.pulleys import FlatPulley, TimingPulley, face_width
from beltcad.parts.wheel import Part
from beltcad.sizing.method import MOST_SPEED, Account, Layout, Method, Rating, Unrated, overload, put
from beltcad.sizing.request import Request
from beltcad.sizing.stations import Station
from beltcad.teeth import timing

BACK_IDLER_ADDITION = 0.1
FLAT_INSIDE_TEETH = 40  # a flat inside idler is at least as large as a pulley of this many teeth
_OWN_RULE = tr("beltcad's own allowance; the manuals give none")


@dataclass(frozen=True)
class TimingRating(Rating):
    belt: Width | None = None
    base: float = 0.0
    length_factor: float = 1.0
    speed_up: float = 0.0
    weakest: int = 0  # the pulley that limits the drive
    mesh_factor: float = 1.0


def teeth_in_mesh(teeth: float, wrap: float) -> int:
    return math.floor(round(teeth * wrap / 360, 6))


class TimingMethod(Method):
    kind = "timing"

    def __init__(self, request: Request, stations: tuple[Station, ...], family: Profile) -> None:
        super().__init__(request, stations)
        self.family, self.stock = family, family.stock
        self.name, self.belt_name, self.unit = family.name, family, family.pitch
        self.refuse_options("links", "count_factor", "rating", *(["count"] if request.count != 1 else []))
        if self.duty and self.stock.ratings is None:
            raise BeltcadError(
                tr(
                    "{name} has no ratings, so it cannot be sized; leave the duty out to get its geometry",
                    name=self.name,
                )
            )
        self.counts = list(self.stock.lengths) or range(family.least_teeth, limits.BELT_TEETH + 1)
        self.pin_length(listed=bool(self.duty) or not self.stock.lengths)
        if self.counts[0] > limits.BELT_TEETH:
            raise BeltcadError(tr("a belt may have at most {belt_teeth} teeth", belt_teeth=limits.BELT_TEETH))
        self.widths = self._widths()
        self.thickness = max(tip_offset(family), back_offset(family))
        for station in stations:
            if station.works and (station.given.toothed is False or (station.on_back and not family.double_sided)):
                raise BeltcadError(
                    tr(
                        "a working pulley needs the belt's teeth; on the back only a DD belt has them, not {name}",
                        name=self.name,
                    )
                ).at(station.place)
            if self.toothed(station) and station.on_back and not family.double_sided:
                raise BeltcadError(
                    tr("the back of a {name} belt is smooth: give this idler a diameter, not teeth", name=self.name)
                ).at(station.place)
            if station.given.profile:
                family.require_fit(profile(station.given.profile))

    def _widths(self) -> Sequence[Width]:
        wanted = self.request.width
        if wanted is None:
            return self.stock.widths or [Width(self.family.faces[0][0], "", 0, 0)]
        listed = self.stock.width(wanted)
        if listed is None and self.duty:
            known = ", ".join(f"{one.width:g}" for one in self.stock.widths)
            raise BeltcadError(
                tr(
                    "{name} is rated in widths of {known} mm, not {wanted:g}",
                    name=self.name,
                    known=known,
                    wanted=wanted,
                )
            )
        return [listed or Width(wanted, "", 0, 0)]

    def toothed(self, station: Station) -> bool:
        given = station.given
        if station.works or given.teeth or given.toothed is not None:
            return station.works or bool(given.teeth or given.toothed)
        return given.diameter is None and (not station.on_back or self.family.double_sided)

    @cached_property
    def stock_teeth(self) -> list[float]:
        """The manual's stock list is for 8 and 14 mm; other pitches add the counts that they are rated at."""
        listed = {row["teeth"] for row in table("megadyne/stock-teeth.csv").rows}
        if self.stock.ratings and self.family.pitch not in (8, 14):
            listed |= set(self.stock.ratings.columns)
        return sorted(teeth for teeth in listed if self.family.least_teeth <= teeth <= self.family.most_teeth)

    def pool(self, preferred: bool) -> Sequence[float]:
        return self.stock_teeth if preferred else range(self.family.least_teeth, self.family.most_teeth + 1)

    def small_sizes(self, preferred: bool) -> Sequence[float]:
        assert self.stock.ratings
        columns = self.stock.ratings.columns
        every = range(max(math.ceil(columns[0]), self.family.least_teeth), math.floor(columns[-1]) + 1)
        return [teeth for teeth in self.stock_teeth if teeth in every] if preferred else every

    def given_size(self, station: Station) -> float | None:
        teeth, diameter = station.given.teeth, station.given.diameter
        if not self.toothed(station) or (teeth is None and diameter is None):
            return diameter
        teeth = teeth or round((diameter or 0) * math.pi / self.family.pitch)
        exact = timing.pitch_diameter(self.family, teeth)
        if diameter is not None and abs(exact - diameter) > 0.06:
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

    def idler_size(self, station: Station, smallest: float) -> float:
        if self.toothed(station):
            return smallest
        return 5 * math.ceil(self._least_flat(station, smallest) / 5)

    def _least_flat(self, station: Station, smallest: float) -> float:
        teeth = smallest if station.on_back else max(smallest, FLAT_INSIDE_TEETH)
        return timing.outside_diameter(self.family, int(teeth))

    def diameter(self, station: Station, size: float) -> float:
        if self.toothed(station):
            return size * self.unit / math.pi
        return size + 2 * (back_offset(self.family) if station.on_back else tip_offset(self.family))

    def outside(self, station: Station, size: float) -> float:
        return timing.outside_diameter(self.family, int(size)) if self.toothed(station) else size

    def clearance(self, station: Station, size: float) -> float:
        return self.outside(station, size) / 2 + self.family.flange_height

    @cached_property
    def table_factor(self) -> float:
        hours = self.conditions[2]
        return self.service_factor("megadyne/service-factors.csv", 1 if hours < 8 else 2 if hours <= 16 else 3)

    @cached_property
    def bend_addition(self) -> float:
        return BACK_IDLER_ADDITION * any(station.on_back for station in self.stations)

    def _base(self, sizes: Sequence[float]) -> float | None:
        assert self.stock.ratings
        small = self.smallest(sizes)
        return self.stock.ratings.linear(self.rpm(sizes, small), sizes[small])

    @cached_property
    def _most_gain(self) -> float:
        factors = self.stock.length_factors
        return self.widths[-1].factor * (max(factors.values) if factors else 1)

    def could_carry(self, sizes: Sequence[float]) -> bool:
        return (self._base(sizes) or 0) * self._most_gain >= self.power * self.table_factor

    def rate(self, layout: Layout) -> Rating:
        if self.duty is None:
            return TimingRating(self.widths[0].width, 1, belt=self.widths[0])
        sizes, small = layout.sizes, self.smallest(layout.sizes)
        base, factors = self._base(sizes), self.stock.length_factors
        length_factor = factors.step(layout.length) if factors else 1.0
        if not base or length_factor is None:
            teeth, rpm = sizes[small], self.rpm(sizes, small)
            raise Unrated(
                tr_plural(
                    "the {name} tables do not rate {count} tooth at {rpm:.5g} rpm on a {length:g} mm belt",
                    "the {name} tables do not rate {count} teeth at {rpm:.5g} rpm on a {length:g} mm belt",
                    teeth,
                    name=self.name,
                    rpm=rpm,
                    length=layout.length,
                )
            )
        speed_up = curve("megadyne/speed-up.csv", "ratio", "addition").step(sizes[small] / sizes[self.driver]) or 0
        design = self.power * (self.table_factor + speed_up + self.bend_addition)
        mesh = curve("megadyne/teeth-in-mesh.csv", "teeth", "factor")
        by_pulley = {i: mesh.step(teeth_in_mesh(sizes[i], layout.wraps[i])) or 0.0 for i in self.working}
        weakest = min(by_pulley, key=lambda i: (by_pulley[i] / self.stations[i].power, sizes[i]))
        carried = base * length_factor * by_pulley[weakest] * self.power / self.stations[weakest].power
        belt = next((one for one in self.widths if carried * one.factor >= design * (1 - 1e-9)), self.widths[-1])
        rated = carried * belt.factor
        return TimingRating(
            belt.width,
            1,
            design,
            rated,
            (*overload(design, rated), *self.idler_faults(sizes)),
            self.speed(sizes) > MOST_SPEED,
            belt,
            base,
            length_factor,
            speed_up,
            weakest,
            by_pulley[weakest],
        )

    def idler_faults(self, sizes: Sequence[float]) -> list[Text]:
        faults = []
        smallest = sizes[self.smallest(sizes)]
        for station, size in zip(self.stations, sizes, strict=True):
            if station.works:
                continue
            toothed = self.toothed(station)
            least = smallest if toothed else self._least_flat(station, smallest)
            if size < least - 1e-6:
                given = tr_plural("{count} tooth", "{count} teeth", size) if toothed else tr("{size:g} mm", size=size)
                faults.append(
                    tr(
                        "idler {name} is too small: {size}, and the rating needs {least:.4g}",
                        name=named(station.name),
                        size=given,
                        least=least,
                    )
                )
        return faults

    def belt(self, layout: Layout, path: BeltPath, rating: Rating) -> TimingBelt:
        return TimingBelt(self.family, round(layout.length / self.unit), rating.width, path)

    def needs_flanges(self, index: int, layout: Layout) -> bool:
        """The smallest pulley always; every pulley once the centers reach eight of its diameters."""
        small = self.smallest(layout.sizes)
        return index == small or layout.longest_center >= 8 * layout.diameters[small]

    def part(self, index: int, layout: Layout, rating: Rating) -> Part:
        station, size = self.stations[index], layout.sizes[index]
        flanged = self.needs_flanges(index, layout)
        options = {"flanges": "both" if flanged else "none", **station.given.options}
        if self.toothed(station):
            return TimingPulley(station.given.profile or self.family, int(size), rating.width, **options)
        return FlatPulley(size, face_width(self.family, rating.width, False), **options)

    def fixed_fit(self, length: float) -> tuple[float, float]:
        tolerance = length_tolerance(self.family.belt_tolerances, length) or length_tolerance("inch", length) or 1.4
        return tolerance, tolerance

    def travel(self, layout: Layout, account: Account) -> tuple[float, float]:
        tolerance, _ = self.fixed_fit(layout.length)
        small = self.smallest(layout.sizes)
        rise, wrap = self.family.flange_height + self.family.belt["height"], math.radians(layout.wraps[small])
        fit = account.step(
            "fit_slack",
            tr("Slack to lift the belt over a flange"),
            "ΔL₁ = (h_f + h_t)·β + δL",
            put("{} · {} + {}", rise, wrap, tolerance),
            rise * wrap + tolerance,
            "mm",
            _OWN_RULE,
        )
        take_up = account.step(
            "take_up",
            tr("Path kept in hand for tensioning"),
            "ΔL₂ = p + δL",
            put("{} + {}", self.unit, tolerance),
            self.unit + tolerance,
            "mm",
            _OWN_RULE,
        )
        return fit, take_up
