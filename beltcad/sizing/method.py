"""What the search needs from a sizing method, and the records they pass between them."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from beltcad.catalog.tables import Source, table
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, figure, tr
from beltcad.geometry.center import open_center, open_length
from beltcad.geometry.path import BeltPath
from beltcad.parts.belts import Belt
from beltcad.parts.wheel import Part
from beltcad.sizing.drive import Step
from beltcad.sizing.request import BeltName, Duty, Request
from beltcad.sizing.stations import Station

MOST_SPEED = 30.0
GEOMETRY = tr("geometry")
ASSUMED = Duty(1, 1, load=3, motor="C", hours=16)


class Unrated(BeltcadError):
    """The drive lies outside a rating table."""


@dataclass(frozen=True)
class Layout:
    """Wheels of known size in known places, under a belt of known length."""

    sizes: tuple[float, ...]  # teeth, or the diameter of a wheel without them
    diameters: tuple[float, ...]  # of the pitch line
    centers: tuple[complex, ...]
    wraps: tuple[float, ...]
    length: float
    forwards: bool  # whether the belt travels in the listed order
    tight_idler: bool = False
    sense: int = 1  # +1 if the listed order runs anticlockwise

    @property
    def center(self) -> float:
        return abs(self.centers[1] - self.centers[0])

    @property
    def longest_center(self) -> float:
        """Between neighbours along the belt."""
        return max(abs(center - self.centers[index - 1]) for index, center in enumerate(self.centers))


@dataclass(frozen=True)
class Rating:
    width: float  # of the belt, the set or the chain
    count: int
    design_power: float = 0.0
    rated_power: float = 0.0
    failures: tuple[Text, ...] = ()
    discouraged: bool = False  # allowed, but chosen only if nothing else fits

    @property
    def safety(self) -> float:
        return self.rated_power / self.design_power if self.design_power else math.inf


@dataclass
class Account:
    """The calculation as it is written down."""

    steps: list[Step] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    instructions: list[Text] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)
    tension: float = 0.0  # static, in one span of one belt
    mass: float = 0.0  # of one belt, kg/m

    def step(
        self,
        key: str,
        title: Text,
        formula: str,
        numbers: str,
        value: float,
        unit: str,
        source: Source | Text,
    ) -> float:
        if isinstance(source, Source):
            self.sources.append(source)
        name = source.name if isinstance(source, Source) else source
        self.steps.append(Step(key, title, formula, numbers, value, unit, name))
        return value

    def warn(self, text: Text) -> None:
        self.warnings.append(text)


def put(template: str, *values: float) -> str:
    """A formula with figures in its braces."""
    return template.format(*map(figure, values))


class Method(ABC):
    """One family of belt or chain, applied to one request."""

    kind: str
    name: str
    belt_name: BeltName  # names the family again in a pinned request
    thickness: float  # the most that the belt stands off its pitch line
    unit: float  # the length of one count
    counts: Sequence[int]  # the lengths that can be had, rising

    def __init__(self, request: Request, stations: tuple[Station, ...]) -> None:
        self.request, self.stations, self.duty = request, stations, request.duty
        self.working = [index for index, station in enumerate(stations) if station.works]
        self.driver = next(index for index, station in enumerate(stations) if station.role == "driver")
        self.notes: list[Text] = []

    @abstractmethod
    def pool(self, preferred: bool) -> Sequence[float]:
        """The sizes of working wheel to choose from, rising."""

    @abstractmethod
    def small_sizes(self, preferred: bool) -> Sequence[float]:
        """The sizes to try for the fastest wheel."""

    @abstractmethod
    def given_size(self, station: Station) -> float | None: ...

    @abstractmethod
    def idler_size(self, station: Station, smallest: float) -> float: ...

    @abstractmethod
    def diameter(self, station: Station, size: float) -> float:
        """Of the belt's pitch line on the wheel."""

    @abstractmethod
    def outside(self, station: Station, size: float) -> float: ...

    @abstractmethod
    def rate(self, layout: Layout) -> Rating:
        """The narrowest belt that carries the load, or the widest if none does. Raises Unrated."""

    @abstractmethod
    def belt(self, layout: Layout, path: BeltPath, rating: Rating) -> Belt: ...

    @abstractmethod
    def part(self, index: int, layout: Layout, rating: Rating) -> Part | None: ...

    @abstractmethod
    def travel(self, layout: Layout, account: Account) -> tuple[float, float]:
        """By how much the path must shorten to fit the belt, and lengthen to keep it tight."""

    @abstractmethod
    def fixed_fit(self, length: float) -> tuple[float, float]:
        """How much shorter and longer than a belt a path may be, where no pulley moves."""

    def toothed(self, station: Station) -> bool:
        return False

    def could_carry(self, sizes: Sequence[float]) -> bool:
        """False spares the search the layouts of these sizes."""
        return True

    def clearance(self, station: Station, size: float) -> float:
        """The radius that nothing else may come within."""
        return self.outside(station, size) / 2

    def usual_centers(self, diameters: Sequence[float]) -> tuple[float, float]:
        """GOST 1284.3-96, formula 7."""
        return 0.7 * sum(diameters), 2 * sum(diameters)

    def path_length(self, path: BeltPath) -> float:
        return path.length

    def length_at(self, diameters: Sequence[float], center: float) -> float:
        return open_length(diameters[0], diameters[1], center)

    def center_for(self, diameters: Sequence[float], length: float) -> float:
        return open_center(diameters[0], diameters[1], length)

    def rpm(self, sizes: Sequence[float], index: int) -> float:
        assert self.duty and self.duty.rpm
        if self.stations[index].works or self.toothed(self.stations[index]):
            return self.duty.rpm * sizes[self.driver] / sizes[index]
        driving, own = (self.diameter(self.stations[i], sizes[i]) for i in (self.driver, index))
        return self.duty.rpm * driving / own

    def speed(self, sizes: Sequence[float]) -> float:
        """m/s."""
        diameter = self.diameter(self.stations[self.driver], sizes[self.driver])
        return math.pi * diameter * self.rpm(sizes, self.driver) / 60_000

    def smallest(self, sizes: Sequence[float]) -> int:
        return min(self.working, key=sizes.__getitem__)

    @cached_property
    def power(self) -> float:
        return self.stations[self.driver].power

    @cached_property
    def conditions(self) -> tuple[int, str, float]:
        """Load, motor and hours; what the duty leaves out is assumed."""
        duty = self.duty or ASSUMED
        return duty.load or ASSUMED.load or 0, duty.motor or ASSUMED.motor or "", duty.hours or ASSUMED.hours or 0

    def service_factor(self, table_name: str, band: int) -> float:
        if self.duty and self.duty.service_factor:
            return self.duty.service_factor
        load, motor, _ = self.conditions
        return table(table_name).where("load", str(load))[0][f"{motor.lower()}{band}"]

    @property
    def shifts(self) -> int:
        return math.ceil(self.conditions[2] / 8)

    def note_assumptions(self, account: Account, *used: str) -> None:
        missing = ", ".join(
            f"{name} = {getattr(ASSUMED, name)}".removesuffix(".0") for name in used if getattr(self.duty, name) is None
        )
        if missing:
            account.warn(tr("not given, so assumed: {missing}", missing=missing))

    def refuse_options(self, *names: str) -> None:
        """A pinned value that this kind of drive cannot honour rules the kind out."""
        blank = Request()
        for option in names:
            if getattr(self.request, option) != getattr(blank, option):
                raise BeltcadError(tr("{option} does not apply to {name}", option=option, name=self.name))

    def pin_length(self, listed: bool) -> None:
        """Narrows `counts` to the request's length, which must be one of them if `listed`."""
        length = self.request.length
        if length is None:
            return
        count = round(length / self.unit)
        if abs(count * self.unit - length) > 0.1 or (listed and count not in self.counts):
            near = sorted(sorted(self.counts, key=lambda one: abs(one * self.unit - length))[:2])
            nearest = ", ".join(f"{one * self.unit:g}" for one in near)
            raise BeltcadError(
                tr(
                    "{name} is not made {length:g} mm long; the nearest lengths are {nearest}",
                    name=self.name,
                    length=length,
                    nearest=nearest,
                )
            )
        if count not in self.counts:
            self.notes.append(tr("{length:g} mm is not a stock length", length=length))
        self.counts = [count]


def overload(design: float, rated: float) -> tuple[Text, ...]:
    if rated >= design * (1 - 1e-9):
        return ()
    return (
        tr(
            "the drive carries {rated} kW, less than the design power of {design} kW",
            rated=figure(rated),
            design=figure(design),
        ),
    )
