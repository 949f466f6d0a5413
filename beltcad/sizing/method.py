"""A published method: which sizes it offers, what a layout carries, and what tension that needs."""

import math
from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from beltcad.calculation.check import Check
from beltcad.calculation.formula import Result
from beltcad.catalog.stock import Width
from beltcad.catalog.tables import Source
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr
from beltcad.geometry.path import BeltPath
from beltcad.sizing.account import CalculationLog, Line
from beltcad.sizing.key_use import Usage
from beltcad.sizing.kind import Kind, Strands
from beltcad.sizing.layout import Layout
from beltcad.sizing.request import BeltName, Request
from beltcad.sizing.surroundings import Suitability

OWN_RATING = tr("Your own rating")
OWN_RATING_NEEDS_A_SIZE = tr("a rating of your own holds for one pulley size: give the small pulley's size")


class Unrated(BeltcadError):
    """The drive lies outside a rating table."""


class Rating(NamedTuple):
    strands: Strands
    design_power: float = 0.0
    rated_power: float = 0.0
    lines: Sequence[Line] = ()  # the calls that gave these powers, as the report prints them
    checks: Sequence[Check] = ()  # the method's own limits
    discouraged: bool = False  # allowed, but chosen only if nothing else fits
    shock: float | None = None  # the greatest load over the nominal, if that is not the whole service factor
    obstacle: Text | None = None  # what keeps the search from a belt that would carry the load
    max_start: float | None = None  # the starting torque over the running one; None: what the rated power covers
    basis: Text | None = None  # what the rating holds for, said where it falls short

    @property
    def safety(self) -> float:
        return self.rated_power / self.design_power if self.design_power else math.inf

    def figure(self, key: str) -> Result:
        return next(line for line in self.lines if isinstance(line, Result) and line.quantity.key == key)


@dataclass(frozen=True)
class Tension:
    """At rest, in one span of one belt."""

    force: float  # N
    mass: float  # of that belt, kg/m; 0 if it is not known
    count: int = 1  # of belts side by side
    hanging: bool = False  # it comes from the slack span's weight, and so does not fall under load
    shaft_factor: float = 0.0  # a shaft's load is at least this times the pull of its wheel
    centrifugal: float = 0.0  # N of the force that only carries the belt round
    new_belt: float = 1.0  # a new belt is set to this times the force
    grips: Mapping[int, float] | None = None  # of a friction belt: the most tight over slack, by working wheel


class Method(Kind):
    """A method subclasses one of the classes in kinds/, which leaves it only what is abstract here."""

    source: ClassVar[Text]  # the method's name
    rated_maker: ClassVar[str | None] = None  # whose belts its ratings are for
    takes_own_rating: ClassVar[bool] = False

    @staticmethod
    @abstractmethod
    def rates(family: BeltName) -> bool:
        """Whether the method has ratings for a family, which may be of any kind."""

    @abstractmethod
    def small_sizes(self, preferred: bool) -> Sequence[float]:
        """The teeth or diameters to try for the fastest wheel."""

    @abstractmethod
    def rate(self, layout: Layout) -> Rating:
        """The narrowest belt that carries the load, or the widest if none does. Raises Unrated."""

    @abstractmethod
    def tension(self, layout: Layout, rating: Rating, account: CalculationLog) -> Tension:
        """Also writes down how it is found, and how to set it."""

    @classmethod
    def offers(cls, request: Request) -> Iterable[BeltName]:
        """The families to try where the request names none."""
        return filter(cls.rates, cls.catalogue())

    @classmethod
    def usage(cls, name: str) -> Usage:
        return Usage(name, cls.kind, cls.__module__.rpartition(".")[2])

    @property
    def conditions_used(self) -> Sequence[str]:
        """Of load, motor and hours: the user is told if one of these is assumed."""
        return () if self.conditions.own_factor else ("load", "motor", "hours")

    @classmethod
    def widths_of(cls, family: BeltName) -> tuple[Sequence[Width], Source | None]:
        """Those that it rates, rising."""
        return (), None

    @property
    def maker(self) -> str | None:
        return self.rated_maker if self.duty and not self.request.rating else None

    def require_rated(self) -> None:
        if not self.takes_own_rating:
            self.refuse_options("rating")
        if self.request.rating and not self.any_sized:
            raise BeltcadError(OWN_RATING_NEEDS_A_SIZE)
        if self.duty and not (self.request.rating or self.rates(self.family)):
            raise BeltcadError(self.why_unrated())

    def why_unrated(self) -> Text:
        if self.takes_own_rating:
            return tr(
                "{name} has no published rating; give your own as rating, in kW, or leave the power out to get its "
                "geometry",
                name=self.name,
            )
        return tr(
            "{name} has no ratings, so it cannot be sized; leave the power out to get its geometry", name=self.name
        )

    def published_rating(self, layout: Layout, strands: Strands) -> float | None:
        """Return what the user's own rating stands in place of, in kW, or None if nothing is published for it."""
        return None

    def safety_upper_bound(self, smallest: float, largest: float, rpm: float) -> float:
        """No layout has a greater safety factor on working wheels of these sizes; `rpm` is the smallest one's.

        It spares the search wheels that are too weak.
        """
        return math.inf

    def tension_lower_bound(self, pull: float) -> float:
        """No layout needs less, in one span of the whole set. It spares the search wheels that overload the motor."""
        return 0.0

    @property
    def suitability(self) -> Suitability:
        return Suitability(self.source)

    def describe(self, layout: Layout, path: BeltPath, account: CalculationLog) -> None:
        """Writes what comes before the rating, with or without a duty."""

    def advise(self, layout: Layout, rating: Rating, account: CalculationLog) -> None:
        """Writes what comes after the tension, and the checks that only warn; with or without a duty."""

    def conclude(self, layout: Layout, path: BeltPath, strands: Strands, account: CalculationLog) -> None:
        """Writes what comes after the forces, for a drive that is built."""
