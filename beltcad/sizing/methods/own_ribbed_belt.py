"""Ribbed belts, which are laid out without a published rating, and judged by the user's own if one is given."""

import math
from dataclasses import replace

from beltcad.calculation.check import ROUNDING, advice
from beltcad.calculation.formula import Quantity, Result, formula
from beltcad.catalog.tables import Source
from beltcad.common import limits
from beltcad.common.text import GIVEN, Text, tr
from beltcad.sizing.account import CalculationLog
from beltcad.sizing.kinds.ribbed_belts import RibbedBelts
from beltcad.sizing.layout import Layout
from beltcad.sizing.method import OWN_RATING, Rating, Tension
from beltcad.sizing.methods.optibelt_v.formulas import wrap_factor
from beltcad.sizing.methods.optibelt_v.friction import NEW_BELT, OptibeltFriction
from beltcad.sizing.request import BeltName

_ONE_RIB = Quantity("base_rating", tr("Rating of one rib"), "P₀", "kW")
_AS_FOR_V_BELTS = Source(tr("The tension and travel of V-belts, taken for a ribbed belt"), "unverified")
_FEWEST_RIBS = 3


@formula(tr("Rated power"), "P_r = K·P₀·C_α·c_4{·P/P_i}", unit="kW", source=OWN_RATING, key="rated_power")
def rated_ribs(K: float, P0: float, C_alpha: float, c_4: float, P: float = 1, P_i: float = 1) -> float:
    """Of K ribs, in kW. The limiting pulley may take only P_i of the power P.

    >>> rated_ribs(6, P0=0.25, C_alpha=1, c_4=1)
    1.5
    """
    return K * P0 * C_alpha * c_4 * P / P_i


@formula(tr("Static tension of the whole belt"), "T_b = K·T", unit="N", source=OWN_RATING, key="tension")
def tension_of_ribs(K: float, T: float) -> float:
    """K ribs, each at T newtons.

    >>> tension_of_ribs(6, 40)
    240.0
    """
    return K * T


class OwnRibbedBelt(OptibeltFriction, RibbedBelts):
    source, takes_own_rating = OWN_RATING, True

    @staticmethod
    def rates(family: BeltName) -> bool:
        return False

    def why_unrated(self) -> Text:
        return tr(
            "no full rating of {name} is published; give your own as rating, in kW for one rib, or leave the power "
            "out to get its geometry",
            name=self.name,
        )

    @property
    def centrifugal_constant(self) -> float:
        return self.section.mass

    def rate(self, layout: Layout) -> Rating:
        design, one_rib = self.design_power(layout), _ONE_RIB.read(self.request.rating or 0, GIVEN)
        factors = {wheel: wrap_factor(min(layout.wraps[wheel.index], 180)) for wheel in layout.wheels.working}
        worst = min(factors, key=lambda wheel: factors[wheel] / wheel.station.power)
        share, terms = self.share_of(worst), (one_rib, factors[worst], self.idler_factor)
        needed = math.ceil(design / rated_ribs(1, *terms, **share) - ROUNDING)
        ribs = self.request.count or min(max(needed, _FEWEST_RIBS), limits.GROOVES)
        rated = rated_ribs(ribs, *terms, **share)
        lines = (*self.service_factors, design, *terms, rated)
        return Rating(self.set_of(ribs), design, rated, lines, max_start=self.max_start(rated / design))

    def tension(self, layout: Layout, rating: Rating, account: CalculationLog) -> Tension:
        of_one_rib, ribs = CalculationLog(), rating.strands.count
        one = self.tension_of_one(layout, rating, of_one_rib)
        for line in of_one_rib.lines:
            if isinstance(line, Result) and line is one.force:
                line = line.renamed("rib_tension", tr("Static tension of one rib"))
            account.write(line)
        whole = tension_of_ribs(ribs, one.force).citing(_AS_FOR_V_BELTS)
        account.write(whole)
        account.instructions.append(
            tr(
                "Tension the belt to {tension:.0f} N, measured on the {span:.0f} mm span; a new one to {new:.0f} N.",
                tension=whole,
                span=max(layout.spans),
                new=NEW_BELT * whole,
            )
        )
        return replace(one, force=whole, mass=ribs * one.mass, count=1, centrifugal=ribs * one.centrifugal)

    def advise(self, layout: Layout, rating: Rating, account: CalculationLog) -> None:
        account.checks += (*self.bending_checks(layout.wheels), *self.idler_count(layout))
        if self.duty:
            unknown = tr("no limit is known for the speed of a ribbed belt, or for its bends a second; ask its maker")
            account.checks.append(
                advice("belt_speed", OWN_RATING, "m/s").unchecked(unknown, value=self.speed(layout.wheels))
            )
        elif not self.request.count:
            assumed = tr("not given, so assumed: {missing}", missing=f"count = {rating.strands.count}")
            account.checks.append(advice("assumed", GIVEN).broken(assumed))
