"""Rate polyurethane belts with steel cords: endless ones by Mulco's catalogue, and open ones by Elatech's."""

from functools import cached_property

from beltcad.catalog.tables import Row, Source
from beltcad.common.text import tr
from beltcad.sizing.layout import Layout, WheelSet
from beltcad.sizing.method import Rating, Tension
from beltcad.sizing.methods.polyurethane import formulas
from beltcad.sizing.methods.polyurethane.tooth_force import ToothForce
from beltcad.sizing.methods.shared.open_belts import ELATECH, OpenBeltMethod
from beltcad.sizing.methods.shared.timing_belts import is_listed_in
from beltcad.sizing.request import BeltName
from beltcad.sizing.statics.spans import effective_pull

_MULCO_TABLES = ("mulco/tooth-force.csv", "mulco/widths.csv")
_OPEN_TABLES = (("elatech/tooth-force.csv", "elatech/widths.csv"), (_MULCO_TABLES[0], "elatech/stand-ins.csv"))
_TENSION_RULE = Source(tr("Mulco's rule for the tension, recalled"), "unverified")
# Shares of the greatest pull. The recalled rule gives a short belt a third or a half, which leaves it no slack span.
_SHORT_BELT, _LONG_BELT, _MANY_PULLEYS = 0.55, 2 / 3, 1.0
_LONG_FROM = 150  # teeth
_OPEN_MIN_TEETH = {"HTD3M": 16}


class Mulco(ToothForce):
    """This method rates an endless polyurethane belt by Mulco's tooth forces."""

    source, rated_maker, too_tight = formulas.MULCO, "Mulco SYNCHROFLEX", "fail"

    @staticmethod
    def tables_of(family: BeltName) -> tuple[str, str] | None:
        return _MULCO_TABLES if is_listed_in(_MULCO_TABLES[1], family) else None

    @staticmethod
    def rates(family: BeltName) -> bool:
        return bool(Mulco.tables_of(family))

    def cord_share(self, wheels: WheelSet) -> float:
        """Return the greatest tension over the pull.

        Mulco compares the pull alone; the cords also carry the tension.
        """
        return 1.5 if len(wheels) == 2 else 2.0

    def tension_lower_bound(self, pull: float) -> float:
        return _SHORT_BELT * pull * self.service_factor

    def tension(self, layout: Layout, rating: Rating) -> Tension:
        two_pulleys = _LONG_BELT if layout.length > _LONG_FROM * self.kind.family.pitch else _SHORT_BELT
        peak = max(rating.design_power, self.problem.starting_power)
        share = two_pulleys if len(layout.wheels) == 2 else _MANY_PULLEYS
        by_rule = formulas.static_tension(share, effective_pull(peak, layout.wheels.speed))
        return self.with_slack_kept(layout, rating, by_rule.citing(_TENSION_RULE))


class Elatech(OpenBeltMethod, ToothForce):
    """This method rates an open polyurethane belt by Elatech's tooth forces, or by Mulco's in their place."""

    source, too_tight = ELATECH, "warn"  # the endless belts' minimum pulleys are only a guide

    @staticmethod
    def tables_of(family: BeltName) -> tuple[str, str] | None:
        return next((names for names in _OPEN_TABLES if is_listed_in(names[1], family)), None)

    @staticmethod
    def rates(family: BeltName) -> bool:
        return bool(Elatech.tables_of(family))

    @property
    def maker(self) -> str | None:
        if not self.problem.duty:
            return None
        return "Elatech M" if self.tables_of(self.kind.family) == _OPEN_TABLES[0] else "Mulco BRECO"

    def stiffness_row(self, width: float) -> Row | None:
        return self.cords(width)

    @cached_property
    def min_teeth(self) -> float:
        return _OPEN_MIN_TEETH.get(self.kind.name) or super().min_teeth

    def cord_share(self, wheels: WheelSet) -> float:
        """Return 2, since the tension is the pull, and the tight side may gain all of it."""
        return 2.0
