"""V-belts by GOST 1284.3-96, or by its 1980 edition."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from beltcad.catalog import vbelts
from beltcad.catalog.tables import curve, grid, table
from beltcad.common.errors import BeltcadError
from beltcad.common.text import named, tr
from beltcad.geometry.path import BeltPath
from beltcad.parts.belts import VBelt
from beltcad.parts.pulleys import FlatPulley, VPulley
from beltcad.parts.wheel import Part
from beltcad.sizing.method import MOST_SPEED, Account, Layout, Method, Rating, Unrated, overload, put
from beltcad.sizing.request import Request
from beltcad.sizing.stations import Station
from beltcad.sizing.v_ratings import count_factor, v_belt_rating, wrap_factor
from beltcad.teeth.v_groove import rim_width

MOST_BELTS = 12  # where the search stops; a pinned count may be greater
BACK_IDLER_RATIO = 1.35
SERVICE = "gost-1284/service-factors.csv"


@dataclass(frozen=True)
class PulleyRating:
    index: int
    base: float  # P₀
    rated_as: int  # the pulley whose diameter and speed gave P₀
    ratio: float
    wrap_factor: float


@dataclass(frozen=True)
class VRating(Rating):
    pulleys: tuple[PulleyRating, ...] = ()  # the limiting one first
    length_factor: float = 1.0
    count_factor: float = 1.0
    idler_factor: float = 1.0
    idler_addition: float = 0.0


class VMethod(Method):
    kind, unit = "v", 1.0

    def __init__(self, request: Request, stations: tuple[Station, ...], section: str) -> None:
        super().__init__(request, stations)
        self.name = self.belt_name = vbelts.section_name(section)
        self.notes += vbelts.reading_notes(section)
        self.refuse_options("links", "width")
        if self.name not in vbelts.sections():
            raise BeltcadError(
                tr("{name} has no ratings or belt sizes here; only its pulleys can be made, as parts", name=self.name)
            )
        self.section = vbelts.sections()[self.name]
        self.thickness = self.section.height - self.section.above_pitch
        unlisted = self.name not in vbelts.grooves(vbelts.GOST)
        if self.duty and request.rating is None and (unlisted or request.belt_class > 2):
            raise BeltcadError(
                tr("belt classes III and IV and the 40x20 section have no ratings here; give rating, in kW per belt")
            )
        if (request.rating or unlisted) and not any(station.sized for station in stations if station.works):
            raise BeltcadError(tr("a rating of your own holds for one pulley size: give the small pulley's diameter"))
        self.groove = _STAND_IN if unlisted else vbelts.grooves(vbelts.GOST)[self.name]
        self.length_table = f"gost-1284/length-factors-{request.edition}.csv"
        self.length_factors = curve(self.length_table, "length", self.name.lower())
        if not self.length_factors.arguments:
            raise BeltcadError(tr("the 1980 edition has no 40x20 section"))
        self.counts = [int(length) for length in self.length_factors.arguments]
        self._pin_length()
        for station in stations:
            if station.given.teeth or station.given.profile:
                raise BeltcadError(tr("a V-pulley has a diameter, not teeth"))
            if (station.on_back and self.grooved(station)) or (station.works and station.given.toothed is False):
                raise BeltcadError(tr("a V-belt drives only from its flanks; on its back runs only a flat idler")).at(
                    station.place
                )

    def _pin_length(self) -> None:
        """A belt with an inch code is as good as a standard one, within the table of length factors."""
        length = self.request.length or 0
        inches = vbelts.inch_belts(self.name).get(length) if length and length not in self.counts else None
        if inches and self.duty and self.length_factors.linear(length) is None:
            least, most = self.counts[0], self.counts[-1]
            raise BeltcadError(
                tr(
                    "{name}{inches:g} is {length:g} mm long; the standard rates {least} to {most} mm",
                    name=self.name,
                    inches=inches,
                    length=length,
                    least=least,
                    most=most,
                )
            )
        if inches:
            self.counts = [int(length)]
            self.notes.append(
                tr(
                    "{length:g} mm is no GOST length; order this belt by its inch code, {name}{inches:g}",
                    length=length,
                    name=self.name,
                    inches=inches,
                )
            )
        self.pin_length(listed=bool(self.duty))

    def grooved(self, station: Station) -> bool:
        return station.works or (not station.on_back if station.given.toothed is None else station.given.toothed)

    def pool(self, preferred: bool) -> Sequence[float]:
        sizes = sorted([*vbelts.diameters(), *(() if preferred else vbelts.diameters(False))])
        return [size for size in sizes if size >= (self.section.least_diameter or 0)]

    def small_sizes(self, preferred: bool) -> Sequence[float]:
        largest = grid(f"gost-1284/ratings/{self.name}.csv").rows[-1]
        return [size for size in self.pool(preferred) if size <= largest]

    def given_size(self, station: Station) -> float | None:
        if station.given.diameter and self.grooved(station):
            self.groove.angle(station.given.diameter)
        return station.given.diameter

    def idler_size(self, station: Station, smallest: float) -> float:
        least = smallest * (BACK_IDLER_RATIO if station.on_back else 1)
        return next((size for size in vbelts.diameters() if size >= least - 1e-9), math.ceil(least))

    def diameter(self, station: Station, size: float) -> float:
        if self.grooved(station):
            return size
        above = self.section.above_pitch
        return size + 2 * (above if station.on_back else self.section.height - above)

    def outside(self, station: Station, size: float) -> float:
        return size + 2 * self.groove.above * self.grooved(station)

    @cached_property
    def table_factor(self) -> float:
        return self.service_factor(SERVICE, self.shifts)

    @property
    def reversing_factor(self) -> float:
        return 1.1 if self.duty and self.duty.reversing else 1.0

    def small_idlers(self, sizes: Sequence[float]) -> list[Station]:
        smallest = sizes[self.smallest(sizes)]
        return [
            station
            for station, size in zip(self.stations, sizes, strict=True)
            if not station.works and size < smallest * (BACK_IDLER_RATIO if station.on_back else 1) - 1e-9
        ]

    def _base(self, sizes: Sequence[float], index: int) -> tuple[float | None, float]:
        ratio = max(1.0, min(sizes[other] for other in self.working if other != index) / sizes[index])
        if self.request.rating:
            return self.request.rating, ratio
        return v_belt_rating(self.name, sizes[index], self.rpm(sizes, index), ratio), ratio

    def could_carry(self, sizes: Sequence[float]) -> bool:
        base = self._base(sizes, self.smallest(sizes))[0] or 0
        return len(self.working) > 2 or 1.4 * base * (self.request.count or MOST_BELTS) >= self.power

    def _rate_pulleys(self, layout: Layout) -> list[PulleyRating]:
        sizes, small = layout.sizes, self.smallest(layout.sizes)
        least, least_ratio = self._base(sizes, small)
        if least is None:
            diameter, rpm = sizes[small], self.rpm(sizes, small)
            raise Unrated(
                tr(
                    "the table for section {name} does not rate a {diameter:g} mm pulley at {rpm:.5g} rpm",
                    name=self.name,
                    diameter=diameter,
                    rpm=rpm,
                )
            )
        rated = []
        for index in self.working:
            factor, name = wrap_factor(self.request.edition, layout.wraps[index]), self.stations[index].name
            if factor is None:
                raise Unrated(
                    tr(
                        "the wrap on {name} is {wrap:.1f}°, less than the standard allows",
                        name=named(name),
                        wrap=layout.wraps[index],
                    )
                )
            # At one belt speed a larger pulley never carries less than the smallest.
            own, ratio = self._base(sizes, index) if index != small else (None, 1.0)
            larger = own is not None and own > least
            rated.append(
                PulleyRating(index, own or 0, index, ratio, factor)
                if larger and len(self.working) > 2
                else PulleyRating(index, least, small, least_ratio, factor)
            )
        return sorted(rated, key=lambda one: one.base * one.wrap_factor / self.stations[one.index].power)

    def rate(self, layout: Layout) -> Rating:
        request = self.request
        if self.duty is None:
            return VRating(self._width(request.count or 1), request.count or 1)
        pulleys = self._rate_pulleys(layout)
        outside = any(station.on_back for station in self.stations)
        idler_factor = 1.1 if outside or layout.tight_idler else 1.0
        addition = 0.1 if self.small_idlers(layout.sizes) else 0.0
        design = self.power * (self.table_factor + addition) * idler_factor * self.reversing_factor
        length_factor = self.length_factors.linear(layout.length) or 0.0
        weakest = pulleys[0]
        one_belt = weakest.base * weakest.wrap_factor * length_factor * self.power / self.stations[weakest.index].power
        for count in (
            [request.count]
            if request.count
            else range(min(math.ceil(design / one_belt - 1e-9), MOST_BELTS), MOST_BELTS + 1)
        ):
            sharing = (
                request.count_factor if request.count_factor and count > 1 else count_factor(request.edition, count)[0]
            )
            rated = one_belt * count * sharing
            if rated >= design * (1 - 1e-9):
                break
        failures = overload(design, rated)
        if (speed := self.speed(layout.sizes)) > MOST_SPEED:
            failures += (tr("the belt would run at {speed:.1f} m/s, over the limit of 30 m/s", speed=speed),)
        low, high = self.usual_centers(layout.diameters[:2])
        unusual = len(layout.sizes) == 2 and not low <= layout.center <= high
        return VRating(
            self._width(count),
            count,
            design,
            rated,
            failures,
            unusual,
            tuple(pulleys),
            length_factor,
            sharing,
            idler_factor,
            addition,
        )

    def _width(self, count: int) -> float:
        return (count - 1) * self.groove.spacing + self.section.top_width

    def belt(self, layout: Layout, path: BeltPath, rating: Rating) -> VBelt:
        grooved = (size for station, size in zip(self.stations, layout.sizes, strict=True) if self.grooved(station))
        angle = min(map(self.groove.angle, grooved))
        return VBelt(self.section, layout.length, rating.count, path, self.groove.spacing, angle)

    def part(self, index: int, layout: Layout, rating: Rating) -> Part | None:
        station, size = self.stations[index], layout.sizes[index]
        if not self.grooved(station):
            return FlatPulley(size, rim_width(self.groove, rating.count), **station.given.options)
        if self.groove is _STAND_IN:
            return None
        return VPulley(self.name, size, rating.count, **station.given.options)

    @property
    def classes(self) -> str:
        return "high" if self.request.belt_class > 2 else "low"

    def fixed_fit(self, length: float) -> tuple[float, float]:
        """Half a step of the length series: the shafts must be adjustable in any case."""
        return 0.035 * length, 0.035 * length

    def travel(self, layout: Layout, account: Account) -> tuple[float, float]:
        length, width = layout.length, self.section.pitch_width
        fit_title = tr("Slack to fit the belt")
        take_up_title = tr("Path kept in hand for stretch")
        if self.request.edition == 1980:
            source, share = (
                tr("GOST 1284.3-80, adjustment"),
                0.02 if length <= 2000 else 0.01,
            )
            fit = f"ΔL₁ = {share}·L", put("{} · {}", share, length), share * length
            take_up = "ΔL₂ = 0.055·L", put("0.055 · {}", length), 0.055 * length
        else:
            row = table("gost-1284/adjustment.csv").where("classes", self.classes)[0]
            source, s1, s2 = row.source.name, row["take_up"], row["slack_off"]
            fit = (
                "ΔL₁ = 2·(S₂·L + 2·W_p)",
                put("2 · ({} · {} + 2 · {})", s2, length, width),
                2 * (s2 * length + 2 * width),
            )
            take_up = "ΔL₂ = 2·S₁·L", put("2 · {} · {}", s1, length), 2 * s1 * length
        return (
            account.step("fit_slack", fit_title, *fit, "mm", source),
            account.step("take_up", take_up_title, *take_up, "mm", source),
        )


# No groove is known for 40x20. This one only spaces the belts in the model, and makes no pulley.
_STAND_IN = vbelts.VGroove(
    "", 35, 7, 0, 45, 25, 0, ((vbelts.WEDGE_ANGLE, 0, math.inf),), vbelts.sections()["40x20"].source
)
