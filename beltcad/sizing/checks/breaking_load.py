"""Whether a chain would break. This holds under any rating, the user's own included."""

from collections.abc import Iterator

from beltcad.calculation.check import Check, Rule
from beltcad.catalog.chains import Chain
from beltcad.common.text import Text, tr
from beltcad.sizing.statics.shafts import Forces

_FATIGUE_RESERVE = 6
_RULE_OF_THUMB = tr("A rule of thumb: a sixth of the strength, with a press-fit joining link")


def checks(forces: Forces, overload: float) -> Iterator[Check]:
    """`overload` is the greater of the service factor and the starting torque over the running one."""
    method, chain = forces.method, forces.method.family
    if not isinstance(chain, Chain):
        return
    centrifugal = (chain.mass or 0) * forces.speed**2
    running, peak = (forces.greatest_tension(times) + centrifugal for times in (1, overload))
    rule = Rule("breaking_load", chain.source.name, "N")
    if chain.load is None:
        unknown = tr("the breaking load of {name} is not known; ask its maker", name=chain.name)
        yield rule.unchecked(unknown, value=peak)
        return
    strength = 1000 * chain.load

    def tires() -> Text:
        return tr(
            "the chain runs at {percent:.0f} % of its breaking load; over a sixth, its plates may fail in fatigue",
            percent=100 * running / strength,
        )

    if running > strength:
        breaks = tr(
            "the chain would break: it is pulled with {pull:.0f} N, and {name} breaks at {strength:.0f} N",
            pull=running,
            name=chain.name,
            strength=strength,
        )
        yield rule.at_most(running, strength, lambda: breaks)
    elif peak <= strength < _FATIGUE_RESERVE * running and method.request.rating:  # a published rating allows for this
        yield Rule("breaking_load", _RULE_OF_THUMB, "N", "warn").at_most(running, strength / _FATIGUE_RESERVE, tires)
    else:
        yield rule.at_most(
            peak,
            strength,
            lambda: tr(
                "the chain would break at a start or a shock: it is then pulled with {pull:.0f} N, and {name} breaks "
                "at {strength:.0f} N",
                pull=peak,
                name=chain.name,
                strength=strength,
            ),
        )
