"""Whether the belt or chain carries the design power."""

from beltcad.calculation.check import Check, Rule, advice
from beltcad.calculation.formula import STATICS, formula
from beltcad.common.text import Text, figure, joined, tr
from beltcad.sizing.layout import Layout
from beltcad.sizing.method import Method, Rating

_BETTER_BELT = 1.5  # times the published rating; a premium belt or chain may carry so much more
_OWN_RATING = advice("own_rating", tr("beltcad's own rule: at most 1.5 times the published rating"), "kW")


@formula(tr("Safety factor"), "σ = P_r/P_c", source=STATICS)
def safety_factor(P_r: float, P_c: float) -> float:
    """The rated and the design power.

    >>> safety_factor(63.5, 50)
    1.27
    """
    return P_r / P_c


def check(method: Method, rating: Rating) -> Check:
    def complaint() -> Text:
        short = tr(
            "the drive carries {rated} kW, less than the design power of {design} kW",
            rated=figure(rating.rated_power),
            design=figure(rating.design_power),
        )
        return joined("; ", [short, rating.basis]) if rating.basis else short

    rule = Rule("rating", method.source, "kW")
    if method.duty is None:
        return rule.unchecked(tr("give a duty with its power to have the drive rated"))
    return rule.at_least(rating.rated_power, rating.design_power, complaint)


def own_rating(method: Method, layout: Layout, rating: Rating) -> list[Check]:
    """Compare the user's own rating with the published one."""
    own = method.request.rating
    if not (own and method.duty):
        return []
    if (published := method.published_rating(layout, rating.strands)) is None:
        unknown = tr("no published rating is known here to compare your own with; have its maker confirm it")
        return [_OWN_RATING.unchecked(unknown, value=own)]

    def complaint() -> Text:
        return tr(
            "your rating of {own:g} kW is far above the published {published:.3g} kW for this size and speed; unless "
            "its maker confirms it, the drive may soon fail",
            own=own,
            published=published,
        )

    return [_OWN_RATING.at_most(own, _BETTER_BELT * published, complaint)]
