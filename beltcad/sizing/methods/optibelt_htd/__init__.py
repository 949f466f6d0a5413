"""Rate HTD belts by Optibelt's manual. The ratings are those of its standard OMEGA belt."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.calculation.formula import Result
from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock import Width, listed_widths
from beltcad.catalog.tables import Grid, Source, grid, table
from beltcad.common.amounts import Force, Length
from beltcad.common.text import tr
from beltcad.sizing.checks import running
from beltcad.sizing.kind import Strands
from beltcad.sizing.layout import Layout
from beltcad.sizing.log import Entry
from beltcad.sizing.method import Rating, Tension
from beltcad.sizing.methods.optibelt_htd import formulas
from beltcad.sizing.methods.optibelt_htd.demand import OptibeltDemand
from beltcad.sizing.methods.shared import timing_rating
from beltcad.sizing.methods.shared.timing_belts import is_listed_in
from beltcad.sizing.request import BeltName
from beltcad.sizing.statics.spans import effective_pull

_WIDTHS, _LENGTH_FACTORS = "optibelt-htd/widths.csv", "optibelt-htd/length-factors.csv"
_MAX_LENGTH_FACTOR = 1.2
_MIN_GAP = 15  # mm between the pitch circles


class OptibeltHtd(OptibeltDemand):
    """This method rates and tensions an HTD belt by Optibelt's tables."""

    source, rated_maker = formulas.OPTIBELT, "Optibelt OMEGA"

    @staticmethod
    def rates(family: BeltName) -> bool:
        return is_listed_in(_WIDTHS, family)

    @classmethod
    def widths_of(cls, family: BeltName) -> tuple[Sequence[Width], Source | None]:
        assert isinstance(family, Profile)
        return listed_widths(_WIDTHS, family.name), table(_WIDTHS).source

    @cached_property
    def _ratings(self) -> Grid:
        return grid(f"optibelt-htd/ratings/{self.kind.name}.csv")

    @property
    def rated_teeth(self) -> Sequence[float]:
        return self._ratings.columns

    def _base(self, teeth: float, rpm: float) -> float:
        """Return the basic rating in kW, or 0 outside the table. Slower than its first row, the pull is that row's."""
        speed = max(rpm, self._ratings.rows[0])
        return (self._ratings.linear(speed, teeth) or 0) * rpm / speed

    def safety_upper_bound(self, smallest: float, largest: float, rpm: float) -> float:
        maximum = self._base(smallest, rpm) * self.widths[-1].factor * _MAX_LENGTH_FACTOR
        return maximum / (self.problem.power * self.service_factor)

    def published_rating(self, layout: Layout, strands: Strands) -> float | None:
        smallest = layout.wheels.smallest
        return self._base(smallest.teeth, smallest.rpm) * self.chosen(strands).factor or None

    def rate(self, layout: Layout) -> Rating:
        smallest, demand = layout.wheels.smallest, self.demand_with_start(layout.wheels)
        if not (power := self._base(smallest.teeth, smallest.rpm)):
            raise timing_rating.unrated(self.kind.name, layout)
        base = timing_rating.BASE_RATING.read(power, self._ratings.source, z=smallest.teeth, n=smallest.rpm)
        band = next(
            row for row in table(_LENGTH_FACTORS).where("family", self.kind.name) if layout.length <= row.limit("up_to")
        )
        length_factor = timing_rating.LENGTH_FACTOR.read(band["factor"], band.source, L=layout.length)
        return timing_rating.narrowest(self, layout, demand, [base], length_factor)

    def tension_lower_bound(self, pull: float) -> float:
        return formulas.static_tension(pull)

    def tension(self, layout: Layout, rating: Rating) -> Tension:
        pull = effective_pull(max(self.problem.power, self.problem.starting_power), layout.wheels.speed)
        return self.with_slack_kept(layout, rating, formulas.static_tension(pull))

    def instruct(self, layout: Layout, rating: Rating, tension: Tension | None) -> Iterator[Entry]:
        if tension is None:
            return
        span = max(layout.spans)
        deflection, force = formulas.deflection(span), formulas.deflection_force(tension.force)
        yield from (deflection, force)
        yield tr(
            "Tension the belt to {tension:.0f}. A force of {force:g} then deflects the middle of the {span:.0f} span "
            "by {deflection:.1f}.",
            tension=Force(tension.force),
            force=Force(round(force, 1)),
            span=Length(span),
            deflection=Length(deflection),
        )

    def travel(self, layout: Layout) -> tuple[Result, Result]:
        row = table("optibelt-htd/travel.csv").where("family", self.kind.name)[0]
        flanged = sum(self.kind.has_flanges(wheel, layout) for wheel in layout.wheels)
        slack = formulas.fit_slack(row["both" if flanged == len(layout.wheels) else "one"])
        return slack.citing(row.source), formulas.take_up(layout.longest_center)

    def advise(self, layout: Layout, rating: Rating) -> Iterator[Check]:
        yield from super().advise(layout, rating)
        if self.problem.duty:
            yield from self._own_advice(layout)

    def _own_advice(self, layout: Layout) -> list[Check]:
        found, both = [], sum(layout.wheels.pitch_diameters)
        if len(layout.wheels) == 2:
            found.append(running.usual_center(layout.center, (both / 2 + _MIN_GAP, 2 * both), self.source))
        if self.problem.reversing and not self.problem.starting:
            frequent = tr("with frequent starts the belt must carry the starting torque; give starting_torque")
            found.append(rules.STARTING_TORQUE.citing(self.source, "").or_else("warn").unchecked(frequent))
        return found
