"""The checks that a wheel's own ball bearings carry the belt's force."""

from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.formula import formula
from beltcad.catalog.tables import Row
from beltcad.common.amounts import Force
from beltcad.common.text import Text, tr
from beltcad.parts.body import Body
from beltcad.parts.body.rim import Rim
from beltcad.parts.strength.load import Finding, Load

ISO_281 = tr("ISO 281, basic rating life")
MIN_HOURS = 10_000  # recalled: the least that bearing makers advise for daily work


@formula(tr("Life of the bearing"), "L = 10⁶·(C/P)³/(60·n)", unit="h", source=ISO_281)
def bearing_life(C: float, P: float, n: float) -> float:
    """Return the hours that nine in ten bearings last, from the dynamic rating and the load in N and the speed in rpm.

    >>> round(bearing_life(C=14_000, P=2000, n=1500))
    3811
    """
    return 1e6 * (C / P) ** 3 / (60 * n)


def findings(bearing: Row, share: float, load: Load) -> Iterator[Finding]:
    """Yield the checks of a bearing's static load and life.

    `share` is that part of the belt's force which the more loaded bearing takes.
    """
    name, force = bearing.text("name"), share * load.radial
    rule = rules.BEARING.citing(bearing.source.name)
    if not bearing.text("static"):
        unrated = tr("bearing {name} has no load rating here; compare its load with its maker's rating", name=name)
        yield Finding(rule.unchecked(unrated, value=load.shock * force))
        return
    most = 1000 * bearing["static"]

    def dented() -> Text:
        return tr(
            "bearing {name} takes {most:.0f}, and would be dented by {peak:.0f}; give a larger bearing",
            name=name,
            most=Force(most),
            peak=Force(load.shock * force).bare,
        )

    yield Finding(rule.at_most(load.shock * force, most, dented))
    if not (load.rpm and force):
        return
    life = bearing_life(C=1000 * bearing["dynamic"], P=force, n=load.rpm)

    def short_lived() -> Text:
        return tr("bearing {name} lasts only about {life:.0f} h; give a larger bearing", name=name, life=life)

    yield Finding(rules.BEARING_LIFE.citing(ISO_281).at_least(life, MIN_HOURS, short_lived), life)


def greater_share(rim: Rim, body: Body) -> float:
    """Return the share of the belt's force on the more loaded bearing.

    Of two bearings the nearer takes more, and over all of it if the belt runs outside them.
    """
    if len(body.bearings) < 2:
        return 1.0
    first, second = body.bearings
    levers = [(plane - first) / (second - first) for plane in rim.planes or [(rim.low + rim.high) / 2]]
    return max(max(abs(lever), abs(1 - lever)) for lever in levers)
