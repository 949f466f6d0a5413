"""Whether the drive stands the starting torque. Every method's drives get these checks."""

from collections.abc import Iterator

from beltcad.calculation.check import Check, Rule, advice
from beltcad.calculation.formula import STATICS
from beltcad.common.text import GIVEN, Text, called, tr
from beltcad.sizing.layout import SizedWheel
from beltcad.sizing.method import Rating
from beltcad.sizing.statics.shafts import Forces


def checks(forces: Forces, rating: Rating) -> Iterator[Check]:
    """A method that says nothing of the start is held to its rated power, which is safe for any belt."""
    method = forces.method
    torque, ratio = method.duty and method.duty.starting_torque, method.conditions.starting
    if not (torque and ratio):
        return
    most = torque / ratio * (rating.rated_power / method.power if rating.max_start is None else rating.max_start)

    def complaint() -> Text:
        return tr(
            "the drive is rated for a starting torque of up to {most:.4g} N·m, not {torque:.4g}",
            most=most,
            torque=torque,
        )

    yield Rule("starting_torque", method.source, "N·m").at_most(torque, most, complaint)
    if not (forces.tension.grips or forces.tension.hanging):
        yield _slack_span(forces, ratio)
    for wheel in forces.layout.wheels:
        if limit := wheel.station.given.max_shaft_load:
            yield _shaft_load(wheel, forces.load(wheel.index, overload=ratio), limit)


def _shaft_load(wheel: SizedWheel, load: float, most: float) -> Check:
    """Such a limit is usually one for the bearings' life, which a short peak hardly touches, so this only warns."""

    def complaint() -> Text:
        return tr(
            "at the start, the load on {name} is {load:.0f} N, over the max_shaft_load of {most:g} N",
            name=called(wheel.name),
            load=load,
            most=most,
        )

    return advice("starting_load", GIVEN, "N").at_most(load, most, complaint, wheel.name)


def _slack_span(forces: Forces, ratio: float) -> Check:
    needed = forces.tension_to_stay_tight(ratio)

    def complaint() -> Text:
        return tr(
            "the starting torque slackens the belt, so it may jump teeth; start more gently, or raise the tension from "
            "{tension:.0f} to {needed:.0f} N if the belt's maker and the bearings allow it",
            tension=forces.at_rest,
            needed=needed,
        )

    return advice("starting_slack", STATICS, "N").at_least(forces.at_rest, needed, complaint)
