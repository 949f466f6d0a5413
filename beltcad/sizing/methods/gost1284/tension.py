"""Find the tension at which no V-pulley slips, and say how to set it."""

from collections.abc import Iterator
from typing import NamedTuple

from beltcad.calculation.formula import Result
from beltcad.common.amounts import Force, Length
from beltcad.common.text import tr
from beltcad.sizing.kinds.v_belts import VBelts
from beltcad.sizing.layout import Layout
from beltcad.sizing.log import Entry
from beltcad.sizing.method import Tension
from beltcad.sizing.methods.gost1284 import formulas
from beltcad.sizing.statics import grip

_NEW_BELT_FACTOR = 1.3  # the standard gives 1.2 to 1.4


class Setting(NamedTuple):
    """A setting holds what the standard's tension depends on, beyond the layout."""

    belts: int
    one_shift: float  # the service factor
    wrap_factors: dict[int, float]  # by working wheel


def _without_centrifugal(kind: VBelts, layout: Layout, setting: Setting, grips: dict[int, float]) -> Result:
    speed, (count, one_shift, wrap_factors) = layout.wheels.speed, setting
    standards = max(
        formulas.automatic_tension(layout.wheels[index].spec.power, one_shift, factor, speed, count)
        for index, factor in wrap_factors.items()
    )
    return grip.enough_to_grip(kind, layout, grips, standards, one_shift, count)


def tension_of(kind: VBelts, layout: Layout, setting: Setting) -> Tension:
    """Return the standard's tension, raised if a pulley would slip under it."""
    mass, speed = kind.section.mass, layout.wheels.speed
    grips = grip.grips(layout, {index: formulas.grip_ratio(factor) for index, factor in setting.wrap_factors.items()})
    automatic = _without_centrifugal(kind, layout, setting, grips)
    if kind.problem.request.tensioning == "fixed":
        tension = formulas.pre_tension(automatic, m=mass, v=speed)
    else:
        tension = formulas.pre_tension(automatic)
    return Tension(
        tension,
        mass,
        setting.belts,
        centrifugal=tension - automatic,
        new_belt=_NEW_BELT_FACTOR,
        grips=grips,
        lines=(automatic, tension),
    )


def how_to_set(layout: Layout, tension: float, stiffness: float) -> Iterator[Entry]:
    """Yield the deflection of the longest span, and the forces that give it. The stiffness is in N."""
    span = max(layout.spans)
    deflection = formulas.deflection(layout.center if len(layout.wheels) == 2 else span)
    new = formulas.deflection_force_new(tension, C=_NEW_BELT_FACTOR, C0=stiffness)
    run_in = formulas.deflection_force(tension, C0=stiffness)
    yield from (deflection, new, run_in)
    yield tr(
        "Tension each belt to {tension:.0f}. A force of {new:.1f} on a new belt, or {run_in:.1f} on one that is run "
        "in, then deflects the middle of the {span:.0f} span by {deflection:.1f}.",
        tension=Force(tension),
        new=Force(new),
        run_in=Force(run_in),
        span=Length(span),
        deflection=Length(deflection),
    )
