"""The methods for V-belts and ribbed belts share these rules for idlers, wrap and travel."""

from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.check import Check, Status
from beltcad.calculation.formula import Result, formula
from beltcad.catalog.tables import table
from beltcad.common import limits
from beltcad.common.text import Text, tr
from beltcad.sizing.checks import running
from beltcad.sizing.kind import Strands
from beltcad.sizing.kinds.friction_belts import FrictionBelts
from beltcad.sizing.layout import Layout, WheelSet
from beltcad.sizing.method import OWN_RATING, Method, Rating, Wrap
from beltcad.sizing.methods.shared import friction_checks
from beltcad.sizing.wheel_specs import WheelSpec

GOST = tr("GOST 1284.3")
FIT, TAKE_UP = tr("Slack to fit the belt"), tr("Take-up allowance for stretch")
ANY_LENGTH = range(1, int(limits.LENGTH) + 1)

_BACK_IDLER_RATIO = 1.35  # to the smallest working pulley
_SMALL_IDLER_ADDITION = 0.1  # to the service factor


@formula(FIT, "ΔL₁ = 2·(S₂·L + 2·W_p)", unit="mm", source=GOST)
def fit_slack(S2: float, L: float, W_p: float) -> float:
    """Return the slack in mm of path that is needed to fit a belt, from its length and pitch width in mm.

    >>> fit_slack(0.01, L=2000, W_p=14)
    96.0
    """
    return 2 * (S2 * L + 2 * W_p)


@formula(TAKE_UP, "ΔL₂ = 2·S₁·L", unit="mm", source=GOST)
def take_up(S1: float, L: float) -> float:
    """Return the take-up in mm of path, for a belt L mm long.

    >>> take_up(0.025, L=2000)
    100.0
    """
    return 2 * S1 * L


class FrictionMethod(Method):
    """A friction method rates V-belts or ribbed belts. This base supplies the defaults for both."""

    kind: FrictionBelts

    def min_idler(self, spec: WheelSpec, smallest: float) -> float:
        """Return the diameter in mm that GOST asks of an idler, beside a smallest working pulley of that size."""
        return smallest * (_BACK_IDLER_RATIO if spec.on_back else 1)

    def default_idler_size(self, spec: WheelSpec, smallest: float) -> float:
        return max(self.min_idler(spec, smallest), self.kind.section.least_diameter or 0)

    def given_strands(self) -> Strands:
        return self.kind.set_of(self.problem.request.count or 1)

    def travel_by_gost(self, layout: Layout, pitch_width: float, classes: str = "low") -> tuple[Result, Result]:
        """Return the slack for fitting and the take-up by GOST 1284.3, for belts of the "low" or "high" classes."""
        row = table("gost-1284/adjustment.csv").where("classes", classes)[0]
        return (
            fit_slack(row["slack_off"], layout.length, pitch_width).citing(row.source.name),
            take_up(row["take_up"], layout.length).citing(row.source.name),
        )

    def _idler_advice(self, wheels: WheelSet) -> list[Check]:
        """Return the check of each idler against the diameter that GOST asks."""
        smallest = wheels.smallest.pitch_diameter
        return [friction_checks.idler(wheel, self.min_idler(wheel.spec, smallest), GOST) for wheel in wheels.idlers]

    def small_idler_addition(self, wheels: WheelSet) -> float:
        """Return what is added to the service factor if an idler is smaller than GOST asks, and else 0."""
        return _SMALL_IDLER_ADDITION if any(check.status != "pass" for check in self._idler_advice(wheels)) else 0.0

    def bending_checks(self, wheels: WheelSet) -> list[Check]:
        """Return the checks that no idler or working pulley bends the belt too tightly."""
        if_broken: Status = "fail" if self.problem.duty else "warn"
        idlers = zip(wheels.idlers, self._idler_advice(wheels), strict=True)
        return [
            *(friction_checks.idler_bend(wheel, self.kind.section, if_broken) or advised for wheel, advised in idlers),
            *(friction_checks.least_diameter(wheel, self.kind.section) for wheel in wheels.working),
        ]

    def advise(self, layout: Layout, rating: Rating) -> Iterator[Check]:
        """Yield that the cords are unchecked under the user's own rating.

        A published rating allows for the cords, and nothing shows that the user's own does.
        """
        if self.problem.duty and self.problem.request.rating:
            unknown = tr("no allowed tension is known for the cords of this belt; your own rating must allow for them")
            yield rules.CORD_LOAD.citing(OWN_RATING).unchecked(unknown)

    def center_advice(self, layout: Layout, source: Text) -> list[Check]:
        """Return the check of the center distance against the usual range. More than two wheels get none."""
        if len(layout.wheels) > 2:
            return []
        return [running.usual_center(layout.center, self.usual_centers(layout.wheels.pitch_diameters), source)]

    @property
    def min_wrap(self) -> Wrap:
        return Wrap(90, 90, GOST)
