"""The checks of a stack's core, which passes the torque from one rim to the next."""

import math
from collections.abc import Sequence

from beltcad.calculation import rules
from beltcad.calculation.formula import formula
from beltcad.catalog import workshop
from beltcad.common.amounts import Stress
from beltcad.common.text import Text, tr
from beltcad.parts.body import Body
from beltcad.parts.strength.fixing import unknown_strength
from beltcad.parts.strength.load import Finding, Load
from beltcad.parts.strength.stress import RimAndBore

_TUBE = tr("Torsion of a tube, as an equivalent stress (von Mises)")
_CORE = rules.BODY.citing(_TUBE)
_PRESSED = tr("the torque that a pressed-on ring holds is not checked; pin, weld or bond it to the body")
_HOLLOW = tr("the wall and the floor of a stack's recess are not checked; a solid body is")
_WORST_LAST = ("pass", "unchecked", "warn", "fail")


@formula(tr("Stress between the rims"), "σ = √3·16000·T·D/(π·(D⁴ − d⁴))", unit="MPa", source=_TUBE, key="body_stress")
def core_stress(T: float, D: float, d: float) -> float:
    """Return the equivalent stress in MPa in a tube of diameters D and d in mm, under a torque T in N·m.

    >>> round(core_stress(100, D=40, d=20), 1)
    14.7
    """
    return math.sqrt(3) * 16_000 * T * D / (math.pi * (D**4 - d**4))


def _core(wheel: RimAndBore, load: Load) -> Finding:
    """Check the thinnest place between the rims. All that lies inside the keyway's corners counts as hole."""
    stress = core_stress(load.torque, D=2 * wheel.rim.floor_radius, d=2 * wheel.bore.reach)
    known = workshop.strength(wheel.material)
    if not (known.breaking and known.allowed):
        return Finding(_CORE.unchecked(unknown_strength(wheel.material), value=stress), stress)
    breaks = load.shock * stress > known.breaking
    value, limit = (load.shock * stress, known.breaking) if breaks else (stress, known.allowed)

    def complaint() -> Text:
        return tr(
            "the stress between the rims is {value:.0f}, against a limit of {limit:g}; give larger rims or a smaller "
            "bore",
            value=Stress(value),
            limit=Stress(limit).bare,
        )

    return Finding(_CORE.or_else("fail" if breaks else "warn").at_most(value, limit, complaint), stress)


def with_core(
    found: Sequence[Finding], wheel: RimAndBore, body: Body, load: Load | None, has_rings: bool
) -> tuple[Finding, ...]:
    """Return a stack's findings, with those of its body made for the piece that holds the bore and the core."""
    kept = [one for one in found if one.check.key not in (rules.BODY.key, rules.BUSH_HUB.key)]
    if load and load.torque:
        both = wheel.finding(body, load), _core(wheel, load)
        kept.append(max(both, key=lambda one: (_WORST_LAST.index(one.check.status), one.working)))
        kept += [Finding(rules.BODY.unchecked(_PRESSED))] if has_rings else []
        kept += [Finding(rules.BODY.unchecked(_HOLLOW))] if body.style == "web" else []
    if wheel.bore.bush:
        kept.append(
            Finding(wheel.round_the_bush(body.changed(hub_radius=min(body.hub_radius, wheel.rim.floor_radius))))
        )
    return tuple(kept)
