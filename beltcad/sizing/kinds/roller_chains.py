"""Lay roller chains on their sprockets, and build both."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from beltcad.calculation import rules
from beltcad.calculation.check import SAME_LENGTH, Check
from beltcad.calculation.formula import GEOMETRY, Result, formula
from beltcad.catalog.chains import Chain, roller_chains
from beltcad.catalog.stock_wheels import families
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.geometry.links import link_length
from beltcad.geometry.path import BeltPath
from beltcad.geometry.solve import root
from beltcad.parts.belts.chain import RollerChain
from beltcad.parts.wheels.sprockets import MIN_TEETH, RollerSprocket, usual_outside_diameter
from beltcad.parts.wheels.wheel import Part
from beltcad.sizing import kinematics
from beltcad.sizing.kind import Kind, Strands
from beltcad.sizing.kinds import chain_slope
from beltcad.sizing.layout import Layout, SizedWheel
from beltcad.sizing.lengths import AS_WRITTEN, Lengths
from beltcad.sizing.problem import Problem
from beltcad.sizing.request import BeltName
from beltcad.sizing.wheel_source import MadeWheels, RatedSizes, WheelSource
from beltcad.sizing.wheel_specs import WheelSpec

_SAG_SHARE = 0.003  # textbooks take 0.2 to 0.4 % off the center distance
TSUBAKI = tr("Tsubaki, The Complete Guide to Chain, table 2.1")


@formula(tr("Links"), "L_t = L/t", source=GEOMETRY)
def links(L: float, t: float) -> float:
    """Return the number of links, from the length and the pitch in mm.

    >>> links(1524, 12.7)
    120.0
    """
    count = round(L / t, 6)
    return int(count) if count % 1 == 0 else count


class RollerChains(Kind):
    """This kind lays a roller chain on its sprockets."""

    drive_kind, slack_on_top, two_wheel_center = "chain", False, kinematics.CENTER_DISTANCE
    family: Chain

    def __init__(self, problem: Problem, family: Chain) -> None:
        request = problem.request
        if family.rows == 1 and request.count:
            family = family.in_rows(request.count)
        super().__init__(problem, family)
        self.name, self.thickness = family.name, family.plates / 2
        if request.count not in (1, family.rows):
            self.refuse_option("count")
        self.slope = chain_slope.steepest(problem.specs)
        usual_sag = _SAG_SHARE / 2 if self.slope > chain_slope.STEEP else _SAG_SHARE
        self._sag = usual_sag if request.sag is None else request.sag / 100

    def allowed_lengths(self, offered: Lengths, named: bool) -> Lengths:
        request = self.problem.request
        length, count = request.length, request.links
        if count and length and abs(count * self.family.pitch - length) > AS_WRITTEN:
            differ = tr("{links} links do not agree with the length given", links=count)
            raise BeltcadError(differ).about("links", "length")
        length = count * self.family.pitch if count else length
        return offered.narrowed(self.name, length, request.lengths, named or bool(count))

    def length_checks(self, lengths: Lengths, length: float) -> list[Check]:
        if (count := links(length, self.family.pitch)) % 2 == 0:
            return []
        odd = tr("{links:g} links need an offset link, which is 35 % weaker than the rest of the chain", links=count)
        return [rules.OFFSET_LINK.citing(TSUBAKI).broken(odd)]

    @staticmethod
    def is_of_kind(family: BeltName) -> bool:
        return isinstance(family, Chain)

    @staticmethod
    def catalogue() -> Iterable[BeltName]:
        return roller_chains()

    def require_suitable(self, spec: WheelSpec) -> None:
        if spec.given.toothed is False or spec.given.profile:
            raise BeltcadError(tr("a chain runs only on sprockets")).about("toothed", "profile").at(spec.place)

    def toothed(self, spec: WheelSpec) -> bool:
        return True

    def given_size(self, spec: WheelSpec) -> float | None:
        teeth = spec.given.teeth
        if spec.given.diameter is not None or (teeth and teeth < MIN_TEETH):
            raise BeltcadError(
                tr("give a sprocket its teeth, at least {least_teeth}, and no diameter", least_teeth=MIN_TEETH)
            ).about("teeth", "diameter")
        return teeth

    def stock_family(self, spec: WheelSpec) -> str:
        return self._sprockets

    @cached_property
    def _sprockets(self) -> str:
        return families.of_chain(self.family)

    def stock_width(self, strands: Strands) -> float:
        return self.family.rows

    def pitch_diameter(self, spec: WheelSpec, teeth_or_diameter: float) -> float:
        return self.family.pitch / math.sin(math.pi / teeth_or_diameter)

    def outside_diameter(self, wheel: SizedWheel) -> float:
        return usual_outside_diameter(self.family, wheel.teeth)

    def clearance(self, wheel: SizedWheel) -> float:
        return (wheel.pitch_diameter + self.family.plates) / 2

    def _speed(self, driver: SizedWheel) -> Result:
        return kinematics.chain_speed(z=driver.teeth, t=self.family.pitch, n=driver.rpm)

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

    def belt(self, layout: Layout, path: BeltPath, strands: Strands, maker: str | None) -> RollerChain:
        link_count = int(links(layout.length, self.family.pitch))
        chain = RollerChain(self.family, link_count, path, self._hanging_span(layout, path))
        if self.problem.placed:
            _ = chain.polygon  # so that a chain that cannot close is refused here, not when it is drawn
        return chain

    def _hanging_span(self, layout: Layout, path: BeltPath) -> int:
        """Return the longest span between the driver and the first sprocket that it drives."""
        count, index = len(self.problem.specs), self.problem.driver
        slack: list[int] = []
        while not slack or not self.problem.specs[index].works:
            slack.append(index if layout.forwards else (index - 1) % count)
            index = (index + (1 if layout.forwards else -1)) % count
        return max(slack, key=path.spans.__getitem__)

    def part(self, wheel: SizedWheel, layout: Layout, strands: Strands, options: Mapping[str, Any]) -> Part:
        # GOST 591: the tooth without offset is for reversing drives.
        reversing = {"offset": False} if self.problem.reversing and self.family.gost and not wheel.spec.bought else {}
        return RollerSprocket(self.family, wheel.teeth, **{**reversing, **options})

    def fixed_fit(self, length: float) -> tuple[float, float]:
        return 2 * self.family.pitch, SAME_LENGTH

    def made_wheels(self, rated: RatedSizes) -> WheelSource:
        teeth = range(max(MIN_TEETH, int(rated.working[0])), int(min(rated.working[1], limits.TEETH)) + 1)
        return MadeWheels(teeth, teeth)

    def extra_strands(self, strands: Strands) -> int:
        return self.family.rows - 1

    def length_weights(self, diameter: float) -> tuple[float, float]:
        return 1 + self._sag, self.family.pitch / (2 * math.asin(self.family.pitch / diameter))
