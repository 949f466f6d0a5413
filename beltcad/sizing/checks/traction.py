"""Whether the belt holds on every loaded wheel: its wrap, and the tensions either side."""

import math
from collections.abc import Iterator

from beltcad.calculation.check import Check, Rule, advice, reaches
from beltcad.calculation.formula import STATICS
from beltcad.common.text import Text, called, tr, tr_plural
from beltcad.sizing.kind import Kind
from beltcad.sizing.kinematics import teeth_in_mesh
from beltcad.sizing.layout import Layout, SizedWheel
from beltcad.sizing.statics.shafts import Forces

_NO_TENSION = 1e-6  # N; what a slack span is given, so that a ratio can be printed


def shown_wrap(wrap: float) -> float:
    """Rounded down, so that one that is just short of its limit is not printed as that limit.

    >>> shown_wrap(89.97), shown_wrap(59.99999999999)
    (89.9, 60.0)
    """
    return math.floor(round(10 * wrap, 6)) / 10


def wraps(kind: Kind, layout: Layout) -> Iterator[Check]:
    return (_wrap(kind, wheel, layout.wraps[wheel.index]) for wheel in layout.wheels.working)


def _wrap(kind: Kind, wheel: SizedWheel, wrap: float) -> Check:
    needed, advised, source = kind.least_wrap
    holds = reaches(wrap, needed)

    def complaint() -> Text:
        if holds:
            return tr(
                "the wrap on {name} is {wrap:.1f}°, under the advised {least:g}°",
                least=advised,
                name=called(wheel.name),
                wrap=shown_wrap(wrap),
            )
        return tr(
            "the wrap on {name} is {wrap:.1f}°, and under {least:g}° it cannot be driven; move it, or add an idler",
            least=needed,
            name=called(wheel.name),
            wrap=shown_wrap(wrap),
        )

    rule = Rule("wrap", source, "°", "warn" if holds or not kind.duty else "fail")
    return rule.at_least(wrap, advised if holds else needed, complaint, wheel.name)


def mesh(wheel: SizedWheel, wrap: float, least: int, source: Text) -> Check:
    def complaint() -> Text:
        return tr_plural(
            "only {count} tooth in mesh on {name}, under {full_mesh}",
            "only {count} teeth in mesh on {name}, under {full_mesh}",
            meshing,
            name=called(wheel.name),
            full_mesh=least,
        )

    meshing = teeth_in_mesh(wheel.teeth, wrap)
    return advice("teeth_in_mesh", source).at_least(meshing, least, complaint, wheel.name)


def tensions(forces: Forces) -> Iterator[Check]:
    tension = forces.tension
    if tension.grips:
        yield from (_grip(forces, wheel, tension.grips[wheel.index]) for wheel in forces.layout.wheels.working)
    elif not tension.hanging:
        # Whole tensions are compared, since a difference near zero has no share to allow for rounding.
        needed, centrifugal = forces.tension_to_stay_tight(), tension.count * tension.centrifugal
        holds, least = reaches(forces.at_rest, needed), forces.at_rest - needed + centrifugal
        yield Rule("slack_tension", STATICS, "N").judge(
            holds,
            max(least, centrifugal) if holds else least,
            centrifugal,
            lambda: tr("the slack span falls to {least:.0f} N under load, so the belt can jump teeth", least=least),
        )


def _grip(forces: Forces, wheel: SizedWheel, most: float) -> Check:
    pressing = forces.at_rest - forces.tension.count * forces.tension.centrifugal
    sides = (direction.at(wheel.index) for direction in forces.directions)
    ratio = max((pressing + tight) / max(pressing + slack, _NO_TENSION) for slack, tight in sides)
    return Rule("grip", forces.method.source).at_most(
        ratio, most, lambda: tr("the belts would slip on {name}", name=called(wheel.name)), wheel.name
    )
