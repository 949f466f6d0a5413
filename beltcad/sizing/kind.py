"""What the search needs to know of a kind of belt or chain to lay it out, whichever method rates it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

from beltcad.calculation.check import Check, advice
from beltcad.calculation.formula import Quantity, Result
from beltcad.common.errors import BeltcadError
from beltcad.common.text import GIVEN, Text, tr
from beltcad.geometry.center import open_center, open_length
from beltcad.geometry.path import BeltPath
from beltcad.parts.belts import Belt
from beltcad.parts.wheels.wheel import Part
from beltcad.sizing import kinematics
from beltcad.sizing.conditions import Conditions
from beltcad.sizing.layout import Layout, SizedWheel, WheelSet
from beltcad.sizing.lengths import Lengths
from beltcad.sizing.request import BeltName, Request
from beltcad.sizing.stations import Station

USUAL_CENTERS = (0.7, 2)  # times the sum of the diameters: GOST 1284.3-96, formula 7


@dataclass(frozen=True)
class Strands:
    """How much belt there is across the drive."""

    width: float  # of the belt, the set of belts or the chain
    count: int = 1


class Wrap(NamedTuple):
    """The least on a loaded wheel, degrees."""

    needed: float
    advised: float
    source: Text


class Kind(ABC):
    """One family, applied to one request. A wheel's size is its teeth, or its diameter if it has none."""

    kind: ClassVar[str]  # as in `Drive.kind`
    strength_option: ClassVar[str | None] = None  # the field of Strands, and of a request, that is searched for
    slack_on_top: ClassVar[bool] = True  # where the request does not give the rotation
    classes: ClassVar[str] = "megadyne"  # the column of the lists of machines and prime movers
    least_motor_pulley: ClassVar[float | None] = None  # as a share of NEMA's figure for V-belts
    open_ended: ClassVar[bool] = False
    two_wheel_center: ClassVar[Quantity] = kinematics.OPEN_BELT_CENTER

    name: str
    family: BeltName
    thickness: float  # the most that the belt stands off its pitch line
    has_stock_wheels = True  # False if no list of them is known
    speed_offset: float = 0  # what a working wheel's speed goes by, beyond its size
    lengths: Lengths

    def __init__(self, request: Request, stations: tuple[Station, ...], family: BeltName) -> None:
        self.request, self.stations, self.family = request, stations, family
        self.duty, self.conditions = request.load, Conditions.of(request.load, self.classes)
        self.driver = next(index for index, station in enumerate(stations) if station.role == "driver")
        self.working = [index for index, station in enumerate(stations) if station.works]
        self.power = stations[self.driver].power
        self.any_sized = any(stations[index].sized for index in self.working)
        self.placed = stations[0].given.at is not None  # if one wheel has coordinates, all have
        self.bent_back = any(station.on_back for station in stations)
        self.notes: list[Text] = []  # how the request was understood
        # The wheel that a spring or weight holds against the belt.
        movers = [index for index, station in enumerate(stations) if station.moves]
        self.sprung = movers[0] if movers and request.tensioning == "automatic" else None

    @staticmethod
    @abstractmethod
    def is_of_kind(family: BeltName) -> bool: ...

    @staticmethod
    @abstractmethod
    def catalogue() -> Iterable[BeltName]:
        """Every family of this kind."""

    @abstractmethod
    def require_suitable(self, station: Station) -> None:
        """Refuses a wheel that this belt cannot run on."""

    @abstractmethod
    def toothed(self, station: Station) -> bool: ...

    @abstractmethod
    def given_size(self, station: Station) -> float | None: ...

    @abstractmethod
    def working_sizes(self, preferred: bool) -> Sequence[float]:
        """To choose from, rising."""

    @abstractmethod
    def default_idler_size(self, station: Station, smallest: float) -> float:
        """Beside a smallest working wheel of that size."""

    @abstractmethod
    def pitch_diameter(self, station: Station, teeth_or_diameter: float) -> float: ...

    @abstractmethod
    def outside_diameter(self, wheel: SizedWheel) -> float: ...

    @abstractmethod
    def given_strands(self) -> Strands:
        """For a drive without a duty."""

    @abstractmethod
    def belt(self, layout: Layout, path: BeltPath, strands: Strands) -> Belt: ...

    @abstractmethod
    def part(self, wheel: SizedWheel, layout: Layout, strands: Strands, options: Mapping[str, Any]) -> Part | None: ...

    @property
    @abstractmethod
    def least_wrap(self) -> Wrap: ...

    @abstractmethod
    def travel(self, layout: Layout) -> tuple[Result, Result]:
        """By how much the path must shorten to fit the belt, and lengthen to keep it tight."""

    @abstractmethod
    def fixed_fit(self, length: float) -> tuple[float, float]:
        """How much shorter and longer than a belt a path may be, where no pulley moves."""

    def fit_checks(self, path_length: float, belt_length: float) -> list[Check]:
        """Where no pulley moves."""
        return []

    def wheel_checks(self, layout: Layout, strands: Strands) -> list[Check]:
        """Those that hold for this kind under any method."""
        return []

    def clearance(self, wheel: SizedWheel) -> float:
        """The radius that nothing else may come within."""
        return self.outside_diameter(wheel) / 2

    def usual_centers(self, diameters: Sequence[float]) -> tuple[float, float]:
        return USUAL_CENTERS[0] * sum(diameters), USUAL_CENTERS[1] * sum(diameters)

    def extra_strands(self, strands: Strands) -> int:
        """Belts or rows beyond what a buyer would like."""
        return 0

    def further_centers(self) -> Sequence[float]:
        """To try in turn, where the usual ones carry the load and break another limit of the method."""
        return ()

    def path_length(self, path: BeltPath) -> float:
        return path.length

    def length_at(self, diameters: Sequence[float], center: float) -> float:
        return open_length(diameters[0], diameters[1], center)

    def center_for(self, diameters: Sequence[float], length: float) -> float:
        return open_center(diameters[0], diameters[1], length)

    @property
    def starting_power(self) -> float:
        """What the starting torque would be at the running speed; 0 if it is not given."""
        return self.power * (self.conditions.starting or 0)

    def share_of(self, wheel: SizedWheel) -> dict[str, float]:
        """The terms P and P_i of a rating formula, if this wheel takes only part of the power."""
        return {} if wheel.station.power == self.power else {"P": self.power, "P_i": wheel.station.power}

    def speed(self, wheels: WheelSet) -> Result:
        return kinematics.belt_speed(d=wheels.driver.pitch_diameter + self.speed_offset, n=wheels.driver.rpm)

    def wheel_set(self, teeth_or_diameters: Sequence[float]) -> WheelSet:
        rpm, driver_size = self.request.duty and self.request.duty.rpm, teeth_or_diameters[self.driver]
        wheels = []
        for index, (station, size) in enumerate(zip(self.stations, teeth_or_diameters, strict=True)):
            teeth, diameter = int(size) if self.toothed(station) else 0, self.pitch_diameter(station, size)
            if station.works or teeth:
                drivers, own = driver_size + self.speed_offset, size + self.speed_offset
            else:
                drivers = self.pitch_diameter(self.stations[self.driver], driver_size) + self.speed_offset
                own = diameter + (-self.speed_offset if station.on_back else self.speed_offset)
            wheels.append(SizedWheel(index, station, teeth, size, diameter, (rpm or 0) * drivers / own, drivers / own))
        return WheelSet(wheels, self.driver)

    def refuse_options(self, *options: str) -> None:
        """A pinned value that this kind of drive cannot honour rules the kind out."""
        for option in options:
            if getattr(self.request, option) != getattr(Request, option):
                raise BeltcadError(tr("{option} does not apply to {name}", option=option, name=self.name)).about(option)

    def narrow_lengths(self, named: bool) -> None:
        """To what the request allows. Only a family that it names is tried beyond its stock."""
        self.lengths = self.lengths.narrowed(self.name, self.request.length, self.request.lengths, named)

    def length_checks(self, length: float) -> list[Check]:
        if self.lengths.in_stock(length):
            return []
        source = self.lengths.source.name if self.lengths.source else GIVEN
        return [advice("stock_length", source).broken(tr("{length:g} mm is not a stock length", length=length))]
