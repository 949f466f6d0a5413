"""Rate wedge and cogged V-belts by Optibelt's manual. Belts are counted with the customary wrap factor."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from beltcad.calculation import rules
from beltcad.calculation.check import ROUNDING, Check
from beltcad.calculation.formula import Result
from beltcad.catalog import vbelts, workshop
from beltcad.catalog.tables import table
from beltcad.common.text import GIVEN, Text, called, joined, tr
from beltcad.sizing.checks import running
from beltcad.sizing.kind import Strands
from beltcad.sizing.kinds.v_belts import VBelts
from beltcad.sizing.kinematics import belt_speed
from beltcad.sizing.layout import Layout, SizedWheel, WheelSet
from beltcad.sizing.lengths import Lengths
from beltcad.sizing.method import Rating
from beltcad.sizing.methods.optibelt_v import formulas, tables
from beltcad.sizing.methods.optibelt_v.friction import OptibeltFriction
from beltcad.sizing.methods.shared.friction_belts import ANY_LENGTH
from beltcad.sizing.methods.shared.v_belts import MAX_BELTS, VBeltMethod
from beltcad.sizing.request import BeltName
from beltcad.sizing.wheel_source import RatedSizes

_ADJUSTMENT = "optibelt-v/adjustment.csv"


class _OneBelt(NamedTuple):
    """This record holds what one belt carries on one pulley."""

    wheel: SizedWheel
    rated_as: SizedWheel  # the pulley whose diameter and speed gave the rating
    base: float
    addition: float
    wrap_factor: Result

    @property
    def margin(self) -> float:
        return (self.base + self.addition) * self.wrap_factor / self.wheel.spec.power


class OptibeltV(VBeltMethod, OptibeltFriction):
    """This method counts and tensions wedge and cogged V-belts by Optibelt's ratings."""

    source, rated_maker = formulas.OPTIBELT, "Optibelt"
    temperatures = "optibelt-v/temperatures.csv"

    def __init__(self, kind: VBelts) -> None:
        super().__init__(kind)
        request = kind.problem.request
        self._require_rated()
        self._row = table(vbelts.OPTIBELT_SECTIONS).where("section", self.kind.name)[0]
        self._law, self._length_factors = self._row.text("law"), tables.length_factors(self._row.text("twin"))
        shortest, *_, longest = self._length_factors.arguments
        listed = list(vbelts.wedge_lengths(self.kind.name))
        # A length that the user asks for stays in the list, and is refused with the range of the factors.
        searched = self.problem.duty and not (request.length or request.lengths)
        stock = [length for length in listed if shortest <= length <= longest] if searched else listed
        self.lengths = Lengths(1, stock, ANY_LENGTH, table("optibelt-v/lengths.csv").source, to_order=True)

    @staticmethod
    def rates(family: BeltName) -> bool:
        return isinstance(family, str) and family in vbelts.wedge_sections()

    @property
    def centrifugal_constant(self) -> float:
        return self._row["k"]

    @property
    def rated_sizes(self) -> RatedSizes:
        return RatedSizes((0, tables.rated_speeds(self._law).arguments[-1]))

    def safety_upper_bound(self, smallest: float, largest: float, rpm: float) -> float:
        problem = self.problem
        base = tables.base_rating(self._law, smallest, rpm) or 0
        if problem.request.rating or (base and len(problem.working) > 2):  # the smallest may carry only a part
            return math.inf
        one_belt = (base + tables.ratio_addition(self._law, largest / smallest, rpm)) * self._length_factors.values[-1]
        count = problem.request.count or MAX_BELTS
        return one_belt * count / (problem.power * self.service_factors[-1]) if base else 0

    def _powers(self, wheels: WheelSet, wheel: SizedWheel) -> tuple[float, float] | None:
        """Return the basic rating and its addition for the ratio, in kW; None outside the table."""
        if own_rating := self.problem.request.rating:
            return own_rating, 0.0
        return self._published(wheels, wheel)

    def _published(self, wheels: WheelSet, wheel: SizedWheel) -> tuple[float, float] | None:
        base = tables.base_rating(self._law, wheel.pitch_diameter, wheel.rpm)
        return (base, tables.ratio_addition(self._law, wheels.step_up(wheel), wheel.rpm)) if base else None

    def published_rating(self, layout: Layout, strands: Strands) -> float | None:
        return sum(self._published(layout.wheels, layout.wheels.smallest) or ()) or None

    def _limiting(self, layout: Layout) -> _OneBelt:
        wheels, smallest = layout.wheels, layout.wheels.smallest
        if (on_smallest := self._powers(wheels, smallest)) is None:
            raise self.unrated(smallest)
        rated = []
        for wheel in wheels.working:
            # At one belt speed a larger pulley never carries less than the smallest.
            own = self._powers(wheels, wheel) if len(wheels.working) > 2 else None
            rated_as, powers = (wheel, own) if own and sum(own) > sum(on_smallest) else (smallest, on_smallest)
            rated.append(_OneBelt(wheel, rated_as, *powers, formulas.wrap_factor(min(layout.wraps[wheel.index], 180))))
        return min(rated, key=lambda one: one.margin)

    def rate(self, layout: Layout) -> Rating:
        problem = self.problem
        one, design, speed = self._limiting(layout), self.design_power(layout), layout.wheels.speed
        source, wheel = GIVEN if problem.request.rating else table(tables.LAW).source, one.rated_as
        factors = (
            formulas.BASE_RATING.read(one.base, source, d=wheel.pitch_diameter, n=wheel.rpm),
            formulas.RATIO_ADDITION.read(one.addition, source, i=layout.wheels.step_up(wheel)),
            one.wrap_factor,
            self.length_factor(self._length_factors, table(tables.LENGTH_FACTORS).source, layout.length),
            self.idler_factor,
        )
        needed = formulas.belts_needed(design * one.wheel.spec.power / problem.power, *factors)
        fewest = max(1, min(math.ceil(needed - ROUNDING), MAX_BELTS))
        count = problem.request.count or self.kind.count_to_order(layout.wheels, fewest)
        rated = formulas.rated_power(count, *factors, **problem.share_of(one.wheel))
        bends = formulas.flex_rate(len(layout.wheels), speed, layout.length)
        return Rating(
            self.kind.set_of(count),
            design,
            rated,
            lines=(*self.service_factors, design, *factors, needed, rated, bends),
            checks=[running.belt_speed(speed, self._row["most_speed"], self.source), self._flexing(bends)],
            discouraged=any(check.status != "pass" for check in self.center_advice(layout, self.source)),
            obstacle=self.too_many_belts(needed),
            max_start=self.max_start(rated / design),
        )

    def _flexing(self, bends: float) -> Check:
        limit = self._row["most_flex_rate"]

        def complaint() -> Text:
            return tr("the belt bends {bends:.0f} times a second, over the limit of {most:g}", bends=bends, most=limit)

        return rules.FLEX_RATE.citing(self.source).at_most(bends, limit, complaint)

    def _flat_idlers(self, wheels: WheelSet) -> Iterator[Check]:
        for wheel in wheels.idlers:
            if not (wheel.spec.on_back or self.kind.grooved(wheel.spec) or self._row.text("flat_inside") == "yes"):
                flat = tr(
                    "idler {name} is flat, and inside a wedge belt only a grooved one is allowed; give toothed = true",
                    name=called(wheel.name),
                )
                yield rules.FLAT_IDLER.citing(self.source).broken(flat, wheel.name)

    def _needs_steel(self, wheel: SizedWheel) -> bool:
        too_fast = belt_speed(wheel.pitch_diameter, wheel.rpm) > (workshop.strength("cast iron").rim_speed or 0)
        return (
            too_fast
            and not wheel.spec.bought
            and self.kind.grooved(wheel.spec)
            and "material" not in wheel.spec.options
        )

    def part_options(self, wheel: SizedWheel) -> Mapping[str, Any]:
        return {"material": "steel"} if self._needs_steel(wheel) else {}

    def travel(self, layout: Layout) -> tuple[Result, Result]:
        """Return the travel from Optibelt's table. GOST's rule serves where that has no figure."""
        row = next((row for row in table(_ADJUSTMENT).rows if layout.length <= row["up_to"]), None)
        inwards = row and row.optional(self._row.text("law").replace("XP", "SP").lower())
        if not (row and inwards):
            return self.travel_by_gost(layout, self.kind.section.pitch_width)
        return formulas.fit_slack(inwards).citing(row.source), formulas.take_up(row["take_up"]).citing(row.source)

    def advise(self, layout: Layout, rating: Rating) -> Iterator[Check]:
        yield from super().advise(layout, rating)
        yield from (*self.center_advice(layout, self.source), *self.bending_checks(layout.wheels))
        yield from (*self.idler_count(layout), *self._flat_idlers(layout.wheels))
        if steel := [called(wheel.name) for wheel in layout.wheels if self._needs_steel(wheel)]:
            too_fast = tr(
                "cast iron is too weak for this speed, so {names} must be of steel", names=joined(", ", steel)
            )
            yield rules.MATERIAL.citing(self.source).broken(too_fast)
