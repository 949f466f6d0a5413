"""The advice for any timing belt. Most of it is the Megadyne manuals'."""

from collections.abc import Iterable

from beltcad.calculation.check import Check, Rule, Status, advice
from beltcad.catalog.profiles import Profile
from beltcad.catalog.tables import table
from beltcad.common.text import Text, called, joined, tr, tr_plural
from beltcad.sizing.layout import SizedWheel

MEGADYNE = tr("Megadyne Isoran and Platinum manuals")
MOST_SPEED = 30.0  # m/s, with stock pulleys
FULL_MESH = 6


def idler(wheel: SizedWheel, least: float, if_broken: Status, source: Text) -> Check:
    def complaint() -> Text:
        diameter = tr("{size:g} mm", size=wheel.teeth_or_diameter)
        return tr(
            "idler {name} is too small: {size}, and the rating needs {least:.4g}",
            name=called(wheel.name),
            size=tr_plural("{count} tooth", "{count} teeth", wheel.teeth) if wheel.teeth else diameter,
            least=least,
        )

    rule = Rule("idler", source, "" if wheel.teeth else "mm", if_broken)
    return rule.at_least(wheel.teeth_or_diameter, least, complaint, wheel.name)


def belt_speed(speed: float) -> Check:
    def complaint() -> Text:
        return tr(
            "the belt runs at {speed:.1f} m/s, over {most:g} m/s: the pulleys need steel and dynamic balancing; "
            "ask the maker",
            speed=speed,
            most=MOST_SPEED,
        )

    return advice("belt_speed", MEGADYNE, "m/s").at_most(speed, MOST_SPEED, complaint)


def cords(tension: float, most: float, source: Text) -> Check:
    def complaint() -> Text:
        return tr("the cords see {tension:.0f} N, over the {most:g} N allowed", tension=tension, most=most)

    return Rule("cord_load", source, "N").at_most(tension, most, complaint)


def advised_teeth(wheel: SizedWheel, family: Profile) -> list[Check]:
    """Only the inch belts have such advice. A speed takes the next row above it, or else the last."""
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

    return [advice("advised_teeth", row.source.name).at_least(wheel.teeth, row["teeth"], complaint, wheel.name)]


def hunting(wheel: SizedWheel, belt_teeth: int) -> Check:
    """The value is the teeth by which the belt moves on against the pulley in one lap."""

    def complaint() -> Text:
        return tr(
            "the belt's {belt_teeth} teeth are a multiple of the {teeth} of {name}: the same teeth always meet",
            belt_teeth=belt_teeth,
            teeth=wheel.teeth,
            name=called(wheel.name),
        )

    return advice("hunting_tooth", MEGADYNE).at_least(belt_teeth % wheel.teeth, 1, complaint, wheel.name)


def not_stock(wheel: SizedWheel, source: Text) -> Check:
    return advice("stock_pulley", source).broken(
        tr("{teeth} teeth is not a stock pulley", teeth=wheel.teeth), wheel.name
    )


def flanges(lacking: Iterable[SizedWheel]) -> Check:
    names = joined(", ", (called(wheel.name) for wheel in lacking))
    return advice("flanges", MEGADYNE).broken(tr("flanges are needed on both sides of {names}", names=names))
