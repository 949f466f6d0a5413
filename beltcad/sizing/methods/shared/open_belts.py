"""The methods for timing belts between two clamps share this base. Each puts it before its other base."""

from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.calculation.formula import GEOMETRY, STATICS, Quantity, formula
from beltcad.catalog.tables import Row
from beltcad.common.amounts import Force, Length, Stiffness
from beltcad.common.text import figure, tr
from beltcad.geometry.path import BeltPath
from beltcad.parts.belts.open_ended import CLAMPED_TEETH, teeth_to_cut
from beltcad.sizing.kind import Strands
from beltcad.sizing.kinds.timing_belts import OpenBelts
from beltcad.sizing.layout import Layout
from beltcad.sizing.log import Entry
from beltcad.sizing.method import Rating, Tension
from beltcad.sizing.methods.shared.timing_belts import TimingMethod
from beltcad.sizing.statics.spans import effective_pull

ELATECH = tr("Elatech, method for open-ended belts")
_PATH = Quantity("path_length", tr("Path between the clamps"), "L", "mm")
_CUT = Quantity("cut_length", tr("Length to cut, with the teeth in the clamps"), "L_c", "mm")
_STIFFNESS = Quantity("belt_stiffness", tr("Force for unit strain of the belt"), "C", "N")


@formula(tr("Travel for one turn of the driver"), "s = z·p", unit="mm", source=GEOMETRY)
def travel_per_turn(z: float, p: float) -> float:
    """Return the belt's travel in mm for one turn of the driver, from the pitch in mm.

    >>> travel_per_turn(20, 2)
    40.0
    """
    return z * p


@formula(tr("Stiffness with the clamps as given"), "k = C·(1/L₁ + 1/L₂)", unit="N/mm", source=STATICS)
def stiffness(C: float, L1: float, L2: float) -> float:
    """Return the stiffness of the axis in N/mm, from C in N and the lengths from the driver to each clamp in mm.

    >>> stiffness(280_000, 1000, 1000)
    560.0
    """
    return C * (1 / L1 + 1 / L2)


@formula(tr("Minimum stiffness along the travel"), "k_m = 4·C/L", unit="N/mm", source=STATICS)
def least_stiffness(C: float, L: float) -> float:
    """Return the minimum stiffness of the axis in N/mm, which it has where both sides are equally long.

    >>> least_stiffness(280_000, 2000)
    560.0
    """
    return 4 * C / L


@formula(tr("Maximum lag of the carriage under the pull"), "x = F_t/k_m", unit="mm", source=STATICS)
def lag(F_t: float, k_m: float) -> float:
    """Return the greatest lag of the carriage in mm, from F_t in N and k_m in N/mm.

    >>> round(lag(220, 560), 2)
    0.39
    """
    return F_t / k_m


@formula(tr("Stretch of the belt under its tension"), "ΔL = T·L/C", unit="mm", source=STATICS)
def stretch(T: float, L: float, C: float) -> float:
    """Return the belt's stretch in mm, from T and C in N and L in mm.

    >>> stretch(280, 2000, 280_000)
    2.0
    """
    return T * L / C


@formula(tr("Static tension, equal to the greatest pull"), "T = max(F_c; T₀)", unit="N", source=ELATECH, key="tension")
def open_tension(F_c: float, T0: float) -> float:
    """Return the static tension in N: the greatest pull, or the minimum that the belt's maker asks if that is more.

    >>> open_tension(220, 0), open_tension(20, 44)
    (220.0, 44.0)
    """
    return max(F_c, T0)


class OpenBeltMethod(TimingMethod):
    """An open-belt method rates a timing belt between two clamps. This base supplies its tension and its stiffness."""

    kind_type, open_ended = OpenBelts, True

    def stiffness_row(self, width: float) -> Row | None:
        """Return the row that gives the stiffness of a width, or None if there is none."""
        return None

    def _peak_pull(self, layout: Layout, rating: Rating) -> float:
        """Return the pull in N at the design power or at the start, whichever is greater."""
        return effective_pull(max(rating.design_power, self.problem.starting_power), layout.wheels.speed)

    def tension(self, layout: Layout, rating: Rating) -> Tension:
        tension = open_tension(self._peak_pull(layout, rating), self.makers_tension(rating.strands.width))
        return Tension(tension, self.chosen(rating.strands).mass, lines=[tension])

    def instruct(self, layout: Layout, rating: Rating, tension: Tension | None) -> Iterator[Entry]:
        if tension:
            yield tr(
                "Tension the belt at a clamp to {tension:.0f}; the longest span is {span:.0f}.",
                tension=Force(tension.force),
                span=Length(max(layout.spans)),
            )

    def describe(self, layout: Layout, path: BeltPath) -> Iterator[Entry]:
        pitch = self.kind.family.pitch
        cut = _CUT.read(round(teeth_to_cut(path.length, pitch) * pitch, 6), GEOMETRY)
        per_turn = travel_per_turn(layout.wheels.driver.teeth, pitch)
        yield from (self.kind.family.source, _PATH.read(path.length, GEOMETRY), cut, per_turn)
        yield tr(
            "Cut the belt to {cut:g}: the path is {path:.1f}, and each clamp holds at least {teeth} teeth.",
            cut=Length(cut),
            path=Length(path.length),
            teeth=CLAMPED_TEETH,
        )

    def advise(self, layout: Layout, rating: Rating) -> Iterator[Check]:
        yield from super().advise(layout, rating)
        if self.problem.duty and not any(check.key == "cord_load" for check in rating.checks):
            yield self.cord_check(2 * self._peak_pull(layout, rating), rating.strands.width)

    def cord_check(self, tension: float, width: float) -> Check:
        """Return the check of the cords, for a rating that has not judged them.

        `tension` is that of the tight side, which has the static tension and the whole pull.
        """
        unknown = tr("the rating gives no allowed tension for the cords of this belt; ask its maker")
        return rules.CORD_LOAD.citing(self.source).or_else("warn").unchecked(unknown, value=tension)

    def conclude(self, layout: Layout, path: BeltPath, strands: Strands, tension: Tension | None) -> Iterator[Entry]:
        row = self.stiffness_row(strands.width)
        if row is None or not row.text("stiffness"):
            yield tr("The stiffness of this belt is not known.")
            return
        force, before = _STIFFNESS.read(row["stiffness"], row.source, b=strands.width), path.along(self.problem.driver)
        min_stiffness = least_stiffness(force, path.length)
        yield from (force, stiffness(force, before, path.length - before), min_stiffness)
        yield tr(
            "The stiffness of the axis is at least {least} ({source}).",
            least=Stiffness(min_stiffness).worded(figure(round(min_stiffness, 1))),
            source=row.source.name,
        )
        if tension:
            pulled = stretch(tension.force, path.length, force)
            yield from (lag(effective_pull(self.problem.power, layout.wheels.speed), min_stiffness), pulled)
            yield tr("The tension stretches the belt by {stretch:.1f}.", stretch=Length(pulled))
