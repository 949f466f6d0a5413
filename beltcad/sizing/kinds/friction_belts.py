"""What V-belts and ribbed belts share: grooved and flat wheels, known by their diameters."""

import math
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any

from beltcad.calculation.check import Check, Rule, Status, reaches
from beltcad.calculation.formula import GEOMETRY, Result, formula
from beltcad.catalog import vbelts
from beltcad.catalog.ribbed import RibbedSection
from beltcad.catalog.tables import table
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr
from beltcad.parts.wheels.pulleys import FlatPulley
from beltcad.parts.wheels.wheel import Part
from beltcad.sizing.checks import running
from beltcad.sizing.kind import Strands, Wrap
from beltcad.sizing.kinds import friction_checks
from beltcad.sizing.layout import Layout, SizedWheel, WheelSet
from beltcad.sizing.method import OWN_RATING, Method
from beltcad.sizing.stations import Station

GOST = tr("GOST 1284.3")
FIT, TAKE_UP = tr("Slack to fit the belt"), tr("Path kept in hand for stretch")
ANY_LENGTH = range(1, int(limits.LENGTH) + 1)

_BACK_IDLER_RATIO = 1.35  # to the smallest working pulley
_SMALL_IDLER_ADDITION = 0.1  # to the service factor
_HALF_A_LENGTH_STEP = 0.035  # as a share of the length
_STRETCH = 0.005  # our own allowance for a belt's tolerance and its stretch under tension


@formula(FIT, "ΔL₁ = 2·(S₂·L + 2·W_p)", unit="mm", source=GOST)
def fit_slack(S2: float, L: float, W_p: float) -> float:
    """The belt's length and pitch width in mm.

    >>> fit_slack(0.01, L=2000, W_p=14)
    96.0
    """
    return 2 * (S2 * L + 2 * W_p)


@formula(TAKE_UP, "ΔL₂ = 2·S₁·L", unit="mm", source=GOST)
def take_up(S1: float, L: float) -> float:
    """L in mm.

    >>> take_up(0.025, L=2000)
    100.0
    """
    return 2 * S1 * L


class FrictionBelts(Method):
    strength_option, least_motor_pulley = "count", 1.0
    section: vbelts.Section | RibbedSection
    back_thickness: float  # from the path to the belt's back

    @abstractmethod
    def set_of(self, count: int) -> Strands: ...

    @abstractmethod
    def face_width(self, strands: Strands) -> float: ...

    @abstractmethod
    def grooved_part(self, wheel: SizedWheel, strands: Strands, options: Mapping[str, Any]) -> Part | None: ...

    @property
    def stock_diameters(self) -> Sequence[float]:
        return vbelts.diameters()

    def require_suitable(self, station: Station) -> None:
        if station.given.teeth or station.given.profile:
            raise BeltcadError(tr("a V-pulley or a ribbed pulley has a diameter, not teeth"))
        if (station.on_back and self.grooved(station)) or (station.works and station.given.toothed is False):
            raise BeltcadError(tr("a V-belt drives only from its flanks; on its back runs only a flat idler")).at(
                station.place
            )

    def toothed(self, station: Station) -> bool:
        return False

    def grooved(self, station: Station) -> bool:
        if station.works:
            return True
        return not station.on_back if station.given.toothed is None else station.given.toothed

    def least_idler(self, station: Station, smallest: float) -> float:
        return smallest * (_BACK_IDLER_RATIO if station.on_back else 1)

    def default_idler_size(self, station: Station, smallest: float) -> float:
        least = max(self.least_idler(station, smallest), self.section.least_diameter or 0)
        return next((diameter for diameter in self.stock_diameters if reaches(diameter, least)), math.ceil(least))

    def pitch_diameter(self, station: Station, teeth_or_diameter: float) -> float:
        if self.grooved(station):
            return teeth_or_diameter
        return teeth_or_diameter + 2 * (self.back_thickness if station.on_back else self.thickness)

    def given_strands(self) -> Strands:
        return self.set_of(self.request.count or 1)

    def part(self, wheel: SizedWheel, layout: Layout, strands: Strands, options: Mapping[str, Any]) -> Part | None:
        if self.grooved(wheel.station):
            return self.grooved_part(wheel, strands, options)
        return FlatPulley(wheel.teeth_or_diameter, self.face_width(strands), **options)

    def travel_by_gost(self, layout: Layout, pitch_width: float, classes: str = "low") -> tuple[Result, Result]:
        row = table("gost-1284/adjustment.csv").where("classes", classes)[0]
        return (
            fit_slack(row["slack_off"], layout.length, pitch_width).citing(row.source.name),
            take_up(row["take_up"], layout.length).citing(row.source.name),
        )

    def idler_advice(self, wheels: WheelSet) -> list[Check]:
        smallest = wheels.smallest.pitch_diameter
        return [
            friction_checks.idler(wheel, self.least_idler(wheel.station, smallest), GOST) for wheel in wheels.idlers
        ]

    def small_idler_addition(self, wheels: WheelSet) -> float:
        return _SMALL_IDLER_ADDITION if any(check.status != "pass" for check in self.idler_advice(wheels)) else 0.0

    def bending_checks(self, wheels: WheelSet) -> list[Check]:
        if_broken: Status = "fail" if self.duty else "warn"
        idlers = zip(wheels.idlers, self.idler_advice(wheels), strict=True)
        return [
            *(friction_checks.idler_bend(wheel, self.section, if_broken) or advised for wheel, advised in idlers),
            *(friction_checks.least_diameter(wheel, self.section) for wheel in wheels.working),
        ]

    def wheel_checks(self, layout: Layout, strands: Strands) -> list[Check]:
        """A published rating allows for the cords, and nothing shows that the user's own does."""
        if not (self.duty and self.request.rating):
            return []
        unknown = tr("no allowed tension is known for the cords of this belt; your own rating must allow for them")
        return [Rule("cord_load", OWN_RATING, "N").unchecked(unknown)]

    def center_advice(self, layout: Layout, source: Text) -> list[Check]:
        if len(layout.wheels) > 2:
            return []
        return [running.usual_center(layout.center, self.usual_centers(layout.wheels.pitch_diameters), source)]

    def fixed_fit(self, length: float) -> tuple[float, float]:
        """Any belt this near is laid out; `fit_checks` judges it."""
        return _HALF_A_LENGTH_STEP * length, _HALF_A_LENGTH_STEP * length

    def fit_checks(self, path_length: float, belt_length: float) -> list[Check]:
        off = abs(path_length - belt_length)
        if path_length > belt_length:

            def too_short() -> Text:
                return tr(
                    "the belt is {off:.0f} mm shorter than its fixed path; give one pulley a slide or pivot", off=off
                )

            return [Rule("fit", GEOMETRY, "mm").at_most(path_length, (1 + _STRETCH) * belt_length, too_short)]

        def too_long() -> Text:
            return tr(
                "the belt is {off:.0f} mm longer than its fixed path, and would hang slack; give one pulley a slide or "
                "pivot",
                off=off,
            )

        must_grip = self.duty and self.request.tensioning == "fixed"
        rule = Rule("fit", GEOMETRY, "mm", "fail" if must_grip else "warn")
        return [rule.at_least(path_length, (1 - _STRETCH) * belt_length, too_long)]

    @property
    def least_wrap(self) -> Wrap:
        return Wrap(90, 90, GOST)
