"""Lay out ribbed belts without a published rating, and judge them by the user's own if one is given."""

import math
from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.check import ROUNDING, Check
from beltcad.calculation.formula import Quantity, Result, formula
from beltcad.catalog import ribbed, vbelts
from beltcad.catalog.tables import Source, table
from beltcad.common import limits
from beltcad.common.amounts import Force, Length, Power
from beltcad.common.text import GIVEN, Text, tr
from beltcad.sizing.kind import Strands
from beltcad.sizing.kinds.ribbed_belts import RibbedBelts
from beltcad.sizing.layout import Layout
from beltcad.sizing.lengths import Lengths
from beltcad.sizing.log import Entry
from beltcad.sizing.method import OWN_RATING, Rating, Tension
from beltcad.sizing.methods.optibelt_v.formulas import wrap_factor
from beltcad.sizing.methods.optibelt_v.friction import NEW_BELT, OptibeltFriction
from beltcad.sizing.methods.shared.friction_belts import ANY_LENGTH
from beltcad.sizing.request import BeltName
from beltcad.sizing.wheel_source import RatedSizes

_ONE_RIB = Quantity("base_rating", tr("Rating of one rib"), "P₀", "kW")
_AS_FOR_V_BELTS = Source(tr("The tension and travel of V-belts, taken for a ribbed belt"), "unverified")
_MIN_RIBS = 3
_USUAL_RIBS = 6  # where neither a count nor a duty settles them
_LARGEST_SMALL = 4  # times the minimum diameter


@formula(tr("Rated power"), "P_r = K·P₀·C_α·c_4{·P/P_i}", unit="kW", source=OWN_RATING, key="rated_power")
def rated_ribs(K: float, P0: float, C_alpha: float, c_4: float, P: float = 1, P_i: float = 1) -> float:
    """Return the rated power of K ribs, in kW. The limiting pulley may take only P_i of the power P.

    >>> rated_ribs(6, P0=0.25, C_alpha=1, c_4=1)
    1.5
    """
    return K * P0 * C_alpha * c_4 * P / P_i


@formula(tr("Static tension of the whole belt"), "T_b = K·T", unit="N", source=OWN_RATING, key="tension")
def tension_of_ribs(K: float, T: float) -> float:
    """Return the tension in N of a belt of K ribs, each at T newtons.

    >>> tension_of_ribs(6, 40)
    240.0
    """
    return K * T


class OwnRibbedBelt(OptibeltFriction):
    """This method lays out a ribbed belt, and rates it only by the user's own figure."""

    source, takes_own_rating = OWN_RATING, True
    kind_type = RibbedBelts
    kind: RibbedBelts

    def __init__(self, kind: RibbedBelts) -> None:
        super().__init__(kind)
        self._require_rated()
        self.lengths = Lengths(1, ribbed.lengths(kind.name), ANY_LENGTH, table(ribbed.LENGTHS).source, to_order=True)

    @staticmethod
    def rates(family: BeltName) -> bool:
        return False

    def _why_unrated(self) -> Text:
        return tr(
            "no full rating of {name} is published; give your own as rating, in {unit} for one rib, or "
            "leave the power out to get its geometry",
            unit=Power.unit(),
            name=self.kind.name,
        )

    @property
    def centrifugal_constant(self) -> float:
        return self.kind.section.mass

    def rate(self, layout: Layout) -> Rating:
        design, one_rib = self.design_power(layout), _ONE_RIB.read(self.problem.request.rating or 0, GIVEN)
        factors = {wheel: wrap_factor(min(layout.wraps[wheel.index], 180)) for wheel in layout.wheels.working}
        worst = min(factors, key=lambda wheel: factors[wheel] / wheel.spec.power)
        share, terms = self.problem.share_of(worst), (one_rib, factors[worst], self.idler_factor)
        needed = math.ceil(design / rated_ribs(1, *terms, **share) - ROUNDING)
        ribs = self.problem.request.count or min(max(needed, _MIN_RIBS), limits.GROOVES)
        rated = rated_ribs(ribs, *terms, **share)
        lines = (*self.service_factors, design, *terms, rated)
        return Rating(self.kind.set_of(ribs), design, rated, lines, max_start=self.max_start(rated / design))

    def tension(self, layout: Layout, rating: Rating) -> Tension:
        one, ribs = super().tension(layout, rating), rating.strands.count
        of_one_rib = (
            line.renamed("rib_tension", tr("Static tension of one rib"))
            if isinstance(line, Result) and line is one.force
            else line
            for line in one.lines
        )
        whole = tension_of_ribs(ribs, one.force).citing(_AS_FOR_V_BELTS)
        return one._replace(
            force=whole, mass=ribs * one.mass, belts=1, centrifugal=ribs * one.centrifugal, lines=[*of_one_rib, whole]
        )

    def instruct(self, layout: Layout, rating: Rating, tension: Tension | None) -> Iterator[Entry]:
        if tension:
            yield tr(
                "Tension the belt to {tension:.0f}, measured on the {span:.0f} span. Set a new one to {new:.0f}.",
                tension=Force(tension.force),
                span=Length(max(layout.spans)),
                new=Force(NEW_BELT * tension.force),
            )

    def advise(self, layout: Layout, rating: Rating) -> Iterator[Check]:
        yield from super().advise(layout, rating)
        yield from (*self.bending_checks(layout.wheels), *self.idler_count(layout))
        if self.problem.duty:
            unknown = tr(
                "no limit is known for the speed of a ribbed belt, or for its flexing frequency; ask its maker"
            )
            yield rules.BELT_SPEED.citing(OWN_RATING).or_else("warn").unchecked(unknown, value=layout.wheels.speed)
        elif not self.problem.request.count:
            assumed = tr(
                "these were not given, so they are assumed: {missing}", missing=f"count = {rating.strands.count}"
            )
            yield rules.ASSUMED.broken(assumed)

    @property
    def rated_sizes(self) -> RatedSizes:
        minimum = self.kind.section.least_diameter
        usual = [size for size in vbelts.diameters() if minimum <= size <= _LARGEST_SMALL * minimum]
        return RatedSizes((minimum, _LARGEST_SMALL * minimum), first_choice=usual, second_choice=usual)

    def given_strands(self) -> Strands:
        return self.kind.set_of(self.problem.request.count or (1 if self.problem.duty else _USUAL_RIBS))

    def travel(self, layout: Layout) -> tuple[Result, Result]:
        return self.travel_by_gost(layout, self.kind.section.spacing)
