"""Roller-chain drives by the textbook method: joint pressure, strength and impacts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from beltcad.catalog.chains import Chain
from beltcad.catalog.tables import Row, grid, table
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr
from beltcad.geometry.links import link_length
from beltcad.geometry.path import BeltPath
from beltcad.geometry.solve import root
from beltcad.parts.belts import RollerChain, chain_width
from beltcad.parts.sprockets import LEAST_TEETH, RollerSprocket
from beltcad.parts.wheel import Part
from beltcad.sizing.method import Account, Layout, Method, Rating, Unrated, overload, put
from beltcad.sizing.request import Request
from beltcad.sizing.stations import Station
from beltcad.teeth import gost591, iso606

SAG_ALLOWANCE = 0.003  # the method takes 0.2 to 0.4 % off the center distance
MOST_IMPACTS = 20.0
LEAST_DRIVING_TEETH, MOST_TEETH = 13, 120
_OWN_RULE = tr("beltcad's own allowance; the method gives none")


@dataclass(frozen=True)
class ChainRating(Rating):
    factors: tuple[float, ...] = ()  # load, centers, slope, adjustment, lubrication, shifts
    pull: float = 0.0
    pressure: float = 0.0
    allowed_pressure: float = 0.0
    sag_factor: float = 0.0
    sag_tension: float = 0.0
    strength: float = 0.0
    needed_strength: float = 0.0
    impacts: float = 0.0


@cache
def factor(name: str, case: object) -> Row:
    return next(row for row in table("chain-drives/factors.csv").where("factor", name) if row.text("case") == str(case))


def is_rated(chain: Chain) -> bool:
    rated = chain.pitch in grid("chain-drives/pressure.csv").rows
    return rated and chain.rows <= 3 and bool(chain.load and chain.mass and chain.area)


def advised_teeth(ratio: float) -> int:
    """z₁ = 29 − 2u, odd."""
    return max(LEAST_DRIVING_TEETH, 2 * round(14 - ratio) + 1)


def slope(layout: Layout) -> float:
    """Of the line of centers, degrees from the x axis, which is taken as level."""
    line = layout.centers[1] - layout.centers[0]
    return math.degrees(math.atan2(abs(line.imag), abs(line.real)))


class ChainMethod(Method):
    kind = "chain"

    def __init__(self, request: Request, stations: tuple[Station, ...], chain: Chain) -> None:
        super().__init__(request, stations)
        self.chain, self.name, self.belt_name, self.unit = chain, chain.name, chain, chain.pitch
        self.refuse_options("width", "count_factor", "rating", *(["count"] if request.count != 1 else []))
        if self.duty and not is_rated(chain):
            raise BeltcadError(
                tr(
                    "{name} cannot be sized: the method rates GOST 13568 chains of 12.7 to 50.8 mm in up to three rows; "
                    "leave the duty out to get its geometry",
                    name=self.name,
                )
            )
        self.thickness = chain.plates / 2
        self.counts = range(8, limits.BELT_TEETH + 1, 2)
        self.pin_length(listed=True)
        if request.links:
            if request.links not in self.counts:
                raise BeltcadError(
                    tr("links must be even and agree with any length given, not {links}", links=request.links)
                )
            self.counts = [request.links]
        for station in stations:
            if station.given.toothed is False or station.given.profile:
                raise BeltcadError(tr("a chain runs only on sprockets")).at(station.place)

    def toothed(self, station: Station) -> bool:
        return True

    def pool(self, preferred: bool) -> Sequence[float]:
        return range(LEAST_DRIVING_TEETH, MOST_TEETH + 1)

    def small_sizes(self, preferred: bool) -> Sequence[float]:
        """The advised count or the next; failing that, any odd count."""
        rpms = [station.wanted_rpm for station in self.stations if station.wanted_rpm]
        advised = advised_teeth(max(rpms) / min(rpms))
        return [advised, advised + 2] if preferred else range(LEAST_DRIVING_TEETH, 40, 2)

    def given_size(self, station: Station) -> float | None:
        teeth = station.given.teeth
        if station.given.diameter is not None or (teeth and teeth < LEAST_TEETH):
            raise BeltcadError(
                tr("give a sprocket its teeth, at least {least_teeth}, and no diameter", least_teeth=LEAST_TEETH)
            )
        return teeth

    def idler_size(self, station: Station, smallest: float) -> float:
        return smallest

    def diameter(self, station: Station, size: float) -> float:
        return self.unit / math.sin(math.pi / size)

    def outside(self, station: Station, size: float) -> float:
        if self.chain.gost:
            return gost591.outside_diameter(self.chain, int(size))
        return iso606.outside_diameter(self.chain, int(size))

    def clearance(self, station: Station, size: float) -> float:
        return (self.diameter(station, size) + self.chain.plates) / 2

    def speed(self, sizes: Sequence[float]) -> float:
        return sizes[self.driver] * self.unit * self.rpm(sizes, self.driver) / 60_000

    def usual_centers(self, diameters: Sequence[float]) -> tuple[float, float]:
        center = max(40 * self.unit, 0.7 * sum(diameters))
        return center, center

    def path_length(self, path: BeltPath) -> float:
        return link_length(path, self.unit) + SAG_ALLOWANCE * sum(path.spans)

    def length_at(self, diameters: Sequence[float], center: float, allowance: float = SAG_ALLOWANCE) -> float:
        small, large = sorted(diameters)
        tilt = math.asin((large - small) / 2 / center)
        few, many = (self.unit / (2 * math.asin(self.unit / diameter)) for diameter in (small, large))
        return 2 * center * math.cos(tilt) * (1 + allowance) + few * (math.pi - 2 * tilt) + many * (math.pi + 2 * tilt)

    def center_for(self, diameters: Sequence[float], length: float, allowance: float = SAG_ALLOWANCE) -> float:
        return root(
            lambda center: self.length_at(diameters, center, allowance) - length, sum(diameters) / 2, length / 2
        )

    def factor_rows(self, layout: Layout) -> list[Row]:
        assert self.duty
        pitches = layout.center / self.unit
        mover = next((station for station in self.stations if station.moves), None)
        fixed = mover is None and self.stations[0].given.at is not None
        return [
            factor("load", self.conditions[0]),
            factor("center", "short" if pitches < 29.5 else "long" if pitches >= 60 else "normal"),
            factor("adjustment", "none" if fixed else "idler" if mover and not mover.works else "shaft"),
            factor("lubrication", self.duty.lubrication),
            factor("shifts", self.shifts),
        ]

    def rate(self, layout: Layout) -> Rating:
        chain, sizes = self.chain, layout.sizes
        if self.duty is None:
            return ChainRating(chain_width(chain), 1)
        assert chain.area and chain.mass and chain.load
        small = self.smallest(sizes)
        rpm, speed, angle = self.rpm(sizes, small), self.speed(sizes), slope(layout)
        allowed, needed = (grid(f"chain-drives/{name}.csv").linear(chain.pitch, rpm) for name in ("pressure", "safety"))
        if allowed is None or needed is None:
            raise Unrated(
                tr(
                    "the chain tables do not rate a {pitch:g} mm pitch at {rpm:.5g} rpm of the small sprocket",
                    pitch=chain.pitch,
                    rpm=rpm,
                )
            )
        load, *others = (row["value"] for row in self.factor_rows(layout))
        factors = (load, others[0], 1 if angle < 45 else 0.15 * math.sqrt(angle), *others[1:])
        if self.duty.service_factor:  # it stands for the load and the shifts
            load = self.duty.service_factor
            factors = (load, *factors[1:5], 1)
        design, pull = self.power * math.prod(factors), 1000 * self.power / speed
        pressure = pull * math.prod(factors) / (chain.area * factor("rows", chain.rows)["value"])
        sag_factor = 6 if angle < 45 else 1.5 if angle < 85 else 1
        sag_tension = 9.81 * sag_factor * chain.mass * layout.longest_center / 1000
        idle = chain.mass * speed**2 + sag_tension
        strength = 1000 * chain.load / (pull * load + idle)
        rated = design * max(0.0, min(allowed / pressure, (1000 * chain.load / needed - idle) / (pull * load)))
        impacts = 2 * len(sizes) * sizes[small] * rpm / (60 * layout.length / self.unit)
        failures = overload(design, rated) + self._limits(sizes, impacts)
        return ChainRating(
            chain_width(chain), 1, design, rated, failures, rpm > self.advised_rpm,
            factors, pull, pressure, allowed, sag_factor, sag_tension, strength, needed, impacts,
        )  # fmt: skip

    @property
    def advised_rpm(self) -> float:
        return table("chain-drives/speeds.csv").where("pitch", f"{self.unit:g}")[0]["rpm"]

    def _limits(self, sizes: Sequence[float], impacts: float) -> tuple[Text, ...]:
        faults = []
        if impacts > MOST_IMPACTS:
            faults.append(
                tr(
                    "a link strikes a sprocket {impacts:.1f} times a second, over the limit of {most_impacts:g}",
                    impacts=impacts,
                    most_impacts=MOST_IMPACTS,
                )
            )
        if any(not LEAST_DRIVING_TEETH <= sizes[index] <= MOST_TEETH for index in self.working):
            faults.append(
                tr(
                    "the method holds for working sprockets of {least_driving_teeth} to {most_teeth} teeth",
                    least_driving_teeth=LEAST_DRIVING_TEETH,
                    most_teeth=MOST_TEETH,
                )
            )
        return tuple(faults)

    def belt(self, layout: Layout, path: BeltPath, rating: Rating) -> RollerChain:
        # The slack hangs in the longest span between the driver and the first sprocket that it drives.
        count, step = len(self.stations), 1 if layout.forwards else -1
        index = self.driver
        slack: list[int] = []
        while not slack or not self.stations[index].works:
            slack.append(index if layout.forwards else (index - 1) % count)
            index = (index + step) % count
        return RollerChain(self.chain, round(layout.length / self.unit), path, max(slack, key=path.spans.__getitem__))

    def part(self, index: int, layout: Layout, rating: Rating) -> Part:
        options = self.stations[index].given.options
        # GOST 591: the tooth without offset is for reversing drives.
        reversing = {"offset": False} if self.duty and self.duty.reversing else {}
        return RollerSprocket(self.chain, int(layout.sizes[index]), **{**reversing, **options})

    def fixed_fit(self, length: float) -> tuple[float, float]:
        return 2 * self.unit, 1e-6

    def travel(self, layout: Layout, account: Account) -> tuple[float, float]:
        # fmt: off
        fit = account.step("fit_slack", tr("Slack to join the chain"),
                           "ΔL₁ = t/2", put("{} / 2", self.unit), self.unit / 2, "mm", _OWN_RULE)
        take_up = account.step("take_up", tr("Path kept in hand for wear, until two links can come out"),
                               "ΔL₂ = 2·t", put("2 · {}", self.unit), 2 * self.unit, "mm", _OWN_RULE)
        # fmt: on
        return fit, take_up
