"""Check the advice for any timing belt. Most of it is the Megadyne manuals'."""

from collections.abc import Iterable

from beltcad.calculation import rules
from beltcad.calculation.check import Check, Status
from beltcad.catalog.profiles import Profile
from beltcad.catalog.tables import table
from beltcad.common.amounts import Force, Length, Velocity
from beltcad.common.text import Text, called, joined, tr, tr_plural
from beltcad.sizing.kinds.timing_belts import MEGADYNE
from beltcad.sizing.layout import SizedWheel

MAX_SPEED = 30.0  # m/s, with stock pulleys
FULL_MESH = 6


def idler(wheel: SizedWheel, minimum: float, if_broken: Status, source: Text) -> Check:
    """Return the check of an idler against its minimum teeth, or its minimum diameter in mm."""

    def complaint() -> Text:
        diameter = tr("{size:g}", size=Length(wheel.teeth_or_diameter))
        return tr(
            "idler {name} is too small: {size}, and the rating needs {least:.4g}",
            name=called(wheel.name),
            size=tr_plural("{count} tooth", "{count} teeth", wheel.teeth) if wheel.teeth else diameter,
            least=minimum if wheel.teeth else Length(minimum),
        )

    rule = rules.IDLER.citing(source, "" if wheel.teeth else "mm").or_else(if_broken)
    return rule.at_least(wheel.teeth_or_diameter, minimum, complaint, wheel.name)


def belt_speed(speed: float) -> Check:
    """Return the check of the belt's speed in m/s against what stock pulleys stand, which only warns."""

    def complaint() -> Text:
        return tr(
            "the belt runs at {speed:.1f}, over {most:g}: the pulleys need steel and dynamic balancing; ask the maker",
            speed=Velocity(speed),
            most=Velocity(MAX_SPEED),
        )

    return rules.BELT_SPEED.citing(MEGADYNE).or_else("warn").at_most(speed, MAX_SPEED, complaint)


def cords(tension: float, limit: float, source: Text) -> Check:
    """Return the check of the cords' tension against the allowed one, both in N."""

    def complaint() -> Text:
        return tr(
            "the tension of the cords is {tension:.0f}, over the {most:g} allowed",
            tension=Force(tension),
            most=Force(limit),
        )

    return rules.CORD_LOAD.citing(source).at_most(tension, limit, complaint)


def advised_teeth(wheel: SizedWheel, family: Profile) -> list[Check]:
    """Return the check of a pulley against the teeth that are advised at its speed.

    Only the inch belts have such advice. A speed takes the next row above it, or else the last.
    """
    rows = [] if family.file else table("bando/advised-teeth.csv").where("family", family.name.removesuffix(" DD"))
    if not rows:
        return []
    row = next((row for row in rows if wheel.rpm <= row["rpm"]), rows[-1])

    def complaint() -> Text:
        return tr(
            "at {rpm:.0f} rpm, {belt} belts should run on at least {advised:g} teeth; on the {teeth} of {name} the "
            "belt wears out sooner",
            rpm=wheel.rpm,
            belt=family.name,
            advised=row["teeth"],
            teeth=wheel.teeth,
            name=called(wheel.name),
        )

    return [rules.ADVISED_TEETH.citing(row.source.name).at_least(wheel.teeth, row["teeth"], complaint, wheel.name)]


def hunting(wheel: SizedWheel, belt_teeth: int) -> Check:
    """Return the check that the same teeth of the belt and a pulley do not always meet.

    The value is the teeth by which the belt moves on against the pulley in one lap.
    """

    def complaint() -> Text:
        return tr(
            "the belt's {belt_teeth} teeth are a multiple of the {teeth} of {name}: the same teeth always meet",
            belt_teeth=belt_teeth,
            teeth=wheel.teeth,
            name=called(wheel.name),
        )

    return rules.HUNTING_TOOTH.citing(MEGADYNE).at_least(belt_teeth % wheel.teeth, 1, complaint, wheel.name)


def flanges(lacking: Iterable[SizedWheel]) -> Check:
    """Return the warning for pulleys that lack the flanges they need."""
    names = joined(", ", (called(wheel.name) for wheel in lacking))
    return rules.FLANGES.citing(MEGADYNE).broken(tr("flanges are needed on both sides of {names}", names=names))
