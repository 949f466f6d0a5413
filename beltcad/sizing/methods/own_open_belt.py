"""Judge an open belt by the user's own rating, and by what its cords and its speed allow."""

from dataclasses import replace

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.calculation.formula import Quantity
from beltcad.catalog.tables import Curve, Source, table
from beltcad.common.amounts import Force
from beltcad.common.errors import BeltcadError
from beltcad.common.text import GIVEN, Text, tr
from beltcad.sizing.kind import Strands
from beltcad.sizing.kinds.timing_belts import TimingBelts
from beltcad.sizing.layout import Layout
from beltcad.sizing.method import OWN_RATING, Rating
from beltcad.sizing.methods.gates import OpenGates
from beltcad.sizing.methods.megadyne import Megadyne
from beltcad.sizing.methods.optibelt_htd import OptibeltHtd
from beltcad.sizing.methods.optibelt_htd.demand import OptibeltDemand
from beltcad.sizing.methods.polyurethane import Elatech
from beltcad.sizing.methods.polyurethane.tooth_force import speed_limit
from beltcad.sizing.methods.shared import timing_checks
from beltcad.sizing.methods.shared.open_belts import OpenBeltMethod
from beltcad.sizing.methods.shared.timing_belts import is_listed_in
from beltcad.sizing.request import BeltName

_WHOLE_BELT = Quantity("rated_power", tr("Rated power"), "P_r", "kW")
_BREAKING_LOADS = "gates/breaking-loads.csv"


class OwnOpenBelt(OpenBeltMethod, OptibeltDemand):
    """This method takes the user's rating, which is that of the whole belt, at its width and on its driver."""

    source, takes_own_rating = OWN_RATING, True

    @staticmethod
    def rates(family: BeltName) -> bool:
        return False

    def rate(self, layout: Layout) -> Rating:
        demand, rated = self.demand_with_start(layout.wheels), _WHOLE_BELT.read(self.problem.request.rating or 0, GIVEN)
        checks = [*self.idler_checks(layout.wheels, "warn"), *speed_limit(self.kind.family, layout.wheels.speed)]
        return Rating(self.given_strands(), demand[-1], rated, (*demand, rated), checks)

    def published_rating(self, layout: Layout, strands: Strands) -> float | None:
        """Return the published rating in kW. Where no open belt of the family is rated, the endless one stands in."""
        family = self.kind.family
        method = next((each for each in (Elatech, OpenGates, OptibeltHtd, Megadyne) if each.rates(family)), None)
        if method is None:
            return None
        try:
            request = replace(self.problem.request, rating=None, width=strands.width)
            published = method(TimingBelts(replace(self.problem, request=request), family))
            if published.open_ended:
                return published.rate(layout).rated_power
            return published.published_rating(layout, Strands(published.widths[0].width))
        except BeltcadError:  # its tables do not cover this width or speed
            return None

    def _cords(self, table_name: str, width: float) -> tuple[float, Source]:
        """Return the load on the cords that a table lists for a width, in N, and its source.

        A width that the table does not reach has cords in proportion to the nearest that it lists.
        """
        rows = table(table_name).where("family", self.kind.name)
        cords = Curve(tuple(row["width"] for row in rows), tuple(row["cord"] for row in rows))
        listed = min(max(width, cords.arguments[0]), cords.arguments[-1])
        return round((cords.linear(listed) or 0) * width / listed), rows[0].source

    def cord_check(self, tension: float, width: float) -> Check:
        family = self.kind.family
        if tables := Elatech.tables_of(family):
            allowed, source = self._cords(tables[1], width)
            return timing_checks.cords(tension, allowed, source.name)
        if is_listed_in(_BREAKING_LOADS, family):
            strength, source = self._cords(_BREAKING_LOADS, width)

            def complaint() -> Text:
                return tr(
                    "the cords would break: their tension is {tension:.0f}, and they break at {strength:g}",
                    tension=Force(tension),
                    strength=Force(strength),
                )

            if tension > strength:  # to be under the breaking load is not yet to be safe
                return rules.CORD_LOAD.citing(source.name).at_most(tension, strength, complaint)
        return super().cord_check(tension, width)
