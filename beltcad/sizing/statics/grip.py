"""Find the tension at which no friction pulley slips."""

from collections.abc import Mapping

from beltcad.calculation.check import reaches
from beltcad.calculation.formula import STATICS, Result, formula
from beltcad.common.text import tr
from beltcad.sizing.kind import Kind
from beltcad.sizing.layout import Layout
from beltcad.sizing.statics.spans import pulls

_GRIP_AT_180 = 5  # the ratio of tensions


@formula(
    tr("Pre-tension for the pulley nearest to slipping"),
    "F₀′ = C_p1·(ΔF + F_i/(q − 1))/K",
    unit="N",
    source=STATICS,
    key="automatic_tension",
)
def gripping_tension(C_p1: float, delta_F: float, F_i: float, q: float, K: float) -> float:
    """Return the pre-tension of one belt, in N, at which a pulley grips.

    Its pull F_i, and the fall ΔF of the tension on its slack side, are in N. It grips up to a ratio q.

    >>> round(gripping_tension(1, delta_F=290, F_i=342, q=2.34, K=3))
    182
    """
    return C_p1 * (delta_F + F_i / (q - 1)) / K


def grips(layout: Layout, by_the_method: Mapping[int, float]) -> dict[int, float]:
    """Return the maximum ratio of tight to slack tension, by working wheel.

    Two pulleys keep their method's; more are held to the law of belt friction too.
    """
    if len(layout.wheels) == 2:
        return dict(by_the_method)
    return {index: min(ratio, _GRIP_AT_180 ** (layout.wraps[index] / 180)) for index, ratio in by_the_method.items()}


def enough_to_grip(
    kind: Kind, layout: Layout, ratios: Mapping[int, float], manuals: Result, factor: float, belts: int
) -> Result:
    """Return the method's tension without its centrifugal part, or more if the true tensions at a pulley need it."""
    true = max(
        gripping_tension(factor, delta_F=-slack, F_i=tight - slack, q=ratio, K=belts)
        for direction in pulls(kind, layout)
        for index, ratio in ratios.items()
        for slack, tight in [direction.at(index)]
    )
    return manuals if reaches(manuals, true) else true
