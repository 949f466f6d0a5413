"""Roller chains and their sprockets."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from beltcad.calculation.check import SAME_LENGTH, Check, advice
from beltcad.calculation.formula import GEOMETRY, Quantity, Result, formula
from beltcad.catalog.chains import Chain, roller_chains
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.geometry.links import link_length
from beltcad.geometry.path import BeltPath
from beltcad.geometry.solve import root
from beltcad.parts.belts.chain import RollerChain, chain_width
from beltcad.parts.wheels.sprockets import LEAST_TEETH, RollerSprocket, usual_outside_diameter
from beltcad.parts.wheels.wheel import Part
from beltcad.sizing import kinematics
from beltcad.sizing.account import CalculationLog
from beltcad.sizing.kind import USUAL_CENTERS, Strands, Wrap
from beltcad.sizing.kinds import chain_layout
from beltcad.sizing.layout import Layout, SizedWheel, WheelSet
from beltcad.sizing.lengths import AS_WRITTEN, Lengths
from beltcad.sizing.method import Method, Rating, Tension
from beltcad.sizing.request import BeltName, Request
from beltcad.sizing.stations import Station
from beltcad.sizing.surroundings import Suitability

TEXTBOOK = tr("Textbook chain-drive method")

_SAG_SHARE = 0.003  # textbooks take 0.2 to 0.4 % off the center distance
_LEAST_LINKS = 8
_NO_SLACK = 0.005  # mm
_USUAL_CENTER_PITCHES, _FURTHER_CENTER_PITCHES = 40, (45, 50, 60, 70, 80)
_OWN_RULE = tr("beltcad's own allowance; the method gives none")
_TSUBAKI = tr("Tsubaki, The Complete Guide to Chain, table 2.1")
_TAUT_CENTER = Quantity("taut_center", tr("Center distance of the taut chain"), "a₀", "mm")


@formula(tr("Links"), "L_t = L/t", source=GEOMETRY)
def links(L: float, t: float) -> float:
    """The length and the pitch in mm.

    >>> links(1524, 12.7)
    120.0
    """
    count = round(L / t, 6)
    return int(count) if count % 1 == 0 else count


@formula(tr("Taken off for sag"), "Δa = a₀ − a", unit="mm", source=TEXTBOOK)
def sag_allowance(a0: float, a: float) -> float:
    """The center distances of the taut and the fitted chain, mm.

    >>> sag_allowance(1003, 1000)
    3.0
    """
    return a0 - a


@formula(tr("Slack to join the chain"), "ΔL₁ = t/2", unit="mm", source=_OWN_RULE)
def fit_slack(t: float) -> float:
    """The pitch in mm.

    >>> fit_slack(25.4)
    12.7
    """
    return t / 2


@formula(tr("Path kept in hand for wear, until two links can come out"), "ΔL₂ = 2·t", unit="mm", source=_OWN_RULE)
def take_up(t: float) -> float:
    """The pitch in mm.

    >>> take_up(25.4)
    50.8
    """
    return 2 * t


@formula(tr("Tension from sag"), "F_f = 9.81·k_f·q·a", unit="N", source=TEXTBOOK, key="tension")
def sag_tension(k_f: float, q: float, a: float) -> float:
    """q in kg/m, and the center distance a in m.

    >>> round(sag_tension(6, q=2, a=0.5), 2)
    58.86
    """
    return 9.81 * k_f * q * a


@formula(tr("Rated power, with an offset link"), "P_r′ = 0.65·P_r", unit="kW", source=_TSUBAKI, key="rated_power")
def offset_link_rating(P_r: float) -> float:
    """Such a link is 35 % weaker in fatigue. The whole rating is lowered by that, whatever limits it.

    >>> offset_link_rating(10)
    6.5
    """
    return 0.65 * P_r


class RollerChains(Method):
    kind, slack_on_top, two_wheel_center = "chain", False, kinematics.CENTER_DISTANCE
    classes = "chain"
    family: Chain

    def __init__(self, request: Request, stations: tuple[Station, ...], family: Chain) -> None:
        if family.rows == 1 and request.count:
            family = family.in_rows(request.count)
        super().__init__(request, stations, family)
        self.name, self.thickness = family.name, family.plates / 2
        self.refuse_options(
            "width", "count_factor", "construction", *(["count"] if request.count not in (1, family.rows) else [])
        )
        self.require_rated()
        self._slope = chain_layout.steepest(stations)
        usual_sag = _SAG_SHARE / 2 if self._slope > chain_layout.STEEP else _SAG_SHARE
        self._sag = usual_sag if request.sag is None else request.sag / 100
        possible = range(_LEAST_LINKS, limits.BELT_TEETH + 1)
        self.lengths = Lengths(family.pitch, possible[::2], possible, to_order=True, others_tried=True)

    def narrow_lengths(self, named: bool) -> None:
        length, count = self.request.length, self.request.links
        if count and length and abs(count * self.family.pitch - length) > AS_WRITTEN:
            raise BeltcadError(tr("{links} links do not agree with the length given", links=count))
        length = count * self.family.pitch if count else length
        self.lengths = self.lengths.narrowed(self.name, length, self.request.lengths, named or bool(count))

    def length_checks(self, length: float) -> list[Check]:
        if (count := links(length, self.family.pitch)) % 2 == 0:
            return []
        odd = tr("{links:g} links need an offset link, which is 35 % weaker than the rest of the chain", links=count)
        return [advice("offset_link", _TSUBAKI).broken(odd)]

    @staticmethod
    def is_of_kind(family: BeltName) -> bool:
        return isinstance(family, Chain)

    @staticmethod
    def catalogue() -> Iterable[BeltName]:
        return roller_chains()

    def require_suitable(self, station: Station) -> None:
        if station.given.toothed is False or station.given.profile:
            raise BeltcadError(tr("a chain runs only on sprockets")).at(station.place)

    def toothed(self, station: Station) -> bool:
        return True

    def given_size(self, station: Station) -> float | None:
        teeth = station.given.teeth
        if station.given.diameter is not None or (teeth and teeth < LEAST_TEETH):
            raise BeltcadError(
                tr("give a sprocket its teeth, at least {least_teeth}, and no diameter", least_teeth=LEAST_TEETH)
            )
        return teeth

    def default_idler_size(self, station: Station, smallest: float) -> float:
        return smallest

    def pitch_diameter(self, station: Station, teeth_or_diameter: float) -> float:
        return self.family.pitch / math.sin(math.pi / teeth_or_diameter)

    def outside_diameter(self, wheel: SizedWheel) -> float:
        return usual_outside_diameter(self.family, wheel.teeth)

    def clearance(self, wheel: SizedWheel) -> float:
        return (wheel.pitch_diameter + self.family.plates) / 2

    def speed(self, wheels: WheelSet) -> Result:
        return kinematics.chain_speed(z=wheels.driver.teeth, t=self.family.pitch, n=wheels.driver.rpm)

    def usual_centers(self, diameters: Sequence[float]) -> tuple[float, float]:
        center = max(_USUAL_CENTER_PITCHES * self.family.pitch, USUAL_CENTERS[0] * sum(diameters))
        return center, center

    def further_centers(self) -> Sequence[float]:
        return [pitches * self.family.pitch for pitches in _FURTHER_CENTER_PITCHES]

    def path_length(self, path: BeltPath) -> float:
        return link_length(path, self.family.pitch) + self._sag * sum(path.spans)

    def length_at(self, diameters: Sequence[float], center: float, sag: float | None = None) -> float:
        sag = self._sag if sag is None else sag
        pitch, (small, large) = self.family.pitch, sorted(diameters)
        tilt = math.asin((large - small) / 2 / center)
        # Links cut the corners of a pitch circle, so they take the length of a slightly smaller radius.
        inner, outer = (pitch / (2 * math.asin(pitch / diameter)) for diameter in (small, large))
        return 2 * center * math.cos(tilt) * (1 + sag) + inner * (math.pi - 2 * tilt) + outer * (math.pi + 2 * tilt)

    def center_for(self, diameters: Sequence[float], length: float, sag: float | None = None) -> float:
        return root(lambda center: self.length_at(diameters, center, sag) - length, sum(diameters) / 2, length / 2)

    def extra_strands(self, strands: Strands) -> int:
        return self.family.rows - 1

    def given_strands(self) -> Strands:
        return Strands(chain_width(self.family))

    def belt(self, layout: Layout, path: BeltPath, strands: Strands) -> RollerChain:
        link_count = int(links(layout.length, self.family.pitch))
        chain = RollerChain(self.family, link_count, path, self._hanging_span(layout, path))
        if self.placed:
            _ = chain.polygon  # a chain that cannot close is refused here, not when it is drawn
        return chain

    def _hanging_span(self, layout: Layout, path: BeltPath) -> int:
        """The longest between the driver and the first sprocket that it drives."""
        count, index = len(self.stations), self.driver
        slack: list[int] = []
        while not slack or not self.stations[index].works:
            slack.append(index if layout.forwards else (index - 1) % count)
            index = (index + (1 if layout.forwards else -1)) % count
        return max(slack, key=path.spans.__getitem__)

    def part(self, wheel: SizedWheel, layout: Layout, strands: Strands, options: Mapping[str, Any]) -> Part:
        # GOST 591: the tooth without offset is for reversing drives.
        reversing = {"offset": False} if self.conditions.reversing and self.family.gost else {}
        return RollerSprocket(self.family, wheel.teeth, **{**reversing, **options})

    @property
    def least_wrap(self) -> Wrap:
        return Wrap(90, 90 if self.request.tensioning == "automatic" else 120, tr("Diamond Chain, least wrap"))

    def wheel_checks(self, layout: Layout, strands: Strands) -> list[Check]:
        tensioned = self.request.tensioning == "automatic" or any(wheel.station.moves for wheel in layout.wheels.idlers)
        return [
            chain_layout.length(layout, self.family.pitch),
            chain_layout.slope(self._slope, tensioned),
            *(chain_layout.idler_mesh(wheel, layout.wraps[wheel.index]) for wheel in layout.wheels.idlers),
        ]

    def hanging_tension(self, layout: Layout) -> Result:
        line = chain_layout.sagging_line(layout)
        return sag_tension(
            k_f=chain_layout.sag_factor(chain_layout.slope_of(line)), q=self.family.mass or 0, a=abs(line) / 1000
        )

    def tension(self, layout: Layout, rating: Rating, account: CalculationLog) -> Tension:
        slopes = map(chain_layout.slope_of, chain_layout.between_working(layout))
        factor = max(map(chain_layout.shaft_factor, slopes))
        return Tension(rating.figure("tension"), self.family.mass or 0, hanging=True, shaft_factor=factor)

    def link_factor(self, layout: Layout) -> float:
        """Return the share of its strength that the chain keeps: an odd count of links needs an offset link."""
        return offset_link_rating(1) if links(layout.length, self.family.pitch) % 2 else 1

    def with_offset_link(self, rating: Rating, layout: Layout) -> Rating:
        """The last of the rating's lines is its rated power."""
        *before, whole = rating.lines
        if self.link_factor(layout) == 1:
            return rating
        assert isinstance(whole, Result)
        lowered = offset_link_rating(whole)
        return rating._replace(
            rated_power=lowered, lines=(*before, whole.renamed("even_rated_power", whole.quantity.title), lowered)
        )

    def with_start(self, rating: Rating, layout: Layout, lines: Sequence[Result]) -> Rating:
        """The last of the lines is the pull allowed at rest. No less is allowed there than the chain is rated for."""
        at_rest = self.link_factor(layout) * lines[-1] * self.speed(layout.wheels) / 1000
        return rating._replace(lines=(*rating.lines, *lines), max_start=max(rating.rated_power, at_rest) / self.power)

    @property
    def suitability(self) -> Suitability:
        return Suitability(self.source, antistatic=True)  # steel conducts

    def fixed_fit(self, length: float) -> tuple[float, float]:
        return 2 * self.family.pitch, SAME_LENGTH

    def travel(self, layout: Layout) -> tuple[Result, Result]:
        return fit_slack(self.family.pitch), take_up(self.family.pitch)

    def describe(self, layout: Layout, path: BeltPath, account: CalculationLog) -> None:
        account.write(self.family.source, links(layout.length, self.family.pitch))
        if len(layout.wheels) == 2:
            taut = _TAUT_CENTER.read(self.center_for(layout.wheels.pitch_diameters, layout.length, sag=0), GEOMETRY)
            account.write(taut, sag_allowance(a0=taut, a=layout.center))
        spare = layout.length - link_length(path, self.family.pitch)
        if spare > _NO_SLACK:
            slack = tr("The slack span has {spare:.1f} mm of chain to spare; do not pull it taut.", spare=spare)
        else:
            slack = tr("These centers leave a new chain no slack; do not exceed them.")
        account.instructions.append(slack)
