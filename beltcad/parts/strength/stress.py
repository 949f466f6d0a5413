"""Stresses in a wheel's hub, web, spokes and rim.

scripts/check_bodies.py holds all but the hub's against finite elements.
"""

import math
from typing import NamedTuple

from beltcad.calculation import rules
from beltcad.calculation.check import Check, reaches
from beltcad.calculation.formula import Result, formula
from beltcad.catalog import workshop
from beltcad.catalog.tables import Row
from beltcad.common.amounts import Length, Stress
from beltcad.common.text import Text, tr
from beltcad.parts.body import Body
from beltcad.parts.body.rim import Rim
from beltcad.parts.fixings.bore import Bore
from beltcad.parts.strength.fixing import unknown_strength
from beltcad.parts.strength.load import Finding, Load

_OWN = tr("beltcad's own formula, on the safe side of a finite-element solution")
_HUB_RULE = tr("beltcad's own rule: the key's force across the hub's wall")
_OF_STOCK_PULLEYS = ("steel", "cast iron")
BODY, _HUB = rules.BODY.citing(_OWN), rules.BODY.citing(_HUB_RULE)


@formula(
    tr("Greatest stress in the spokes and the rim"),
    "σ = (1 + 0.5·√(w/c))·√((F·r/(n·W))² + (F_r·l/(10·W_r))²)",
    unit="MPa",
    source=_OWN,
    key="body_stress",
)
def spoke_stress(F: float, r: float, n: float, W: float, F_r: float, l: float, W_r: float, w: float, c: float) -> float:  # noqa: E741
    """Return the greatest stress in the spokes and the rim, in MPa.

    The pull F at the pitch radius r bends n spokes of section modulus W.

    The radial force F_r bends a length l of rim; W_r is the lesser modulus of rim and spoke. The stress peaks in
    the corners, of radius c, of spokes w wide. N and mm.

    >>> round(spoke_stress(F=1200, r=100, n=4, W=1000, F_r=2000, l=200, W_r=1000, w=20, c=5))
    100
    """
    return (1 + 0.5 * math.sqrt(w / c)) * math.hypot(F * r / (n * W), F_r * l / (10 * W_r))


@formula(
    tr("Greatest stress in the web"),
    "σ = 2.5·√((F·r/(π·a²))² + (R/s)²)/t",
    unit="MPa",
    source=_OWN,
    key="body_stress",
)
def web_stress(F: float, r: float, a: float, R: float, s: float, t: float) -> float:
    """Return the greatest stress in a web, in MPa.

    The pull F at the pitch radius r shears a web of thickness t round a hub of radius a.

    The shaft load R crosses s: that radius, or the metal between a hole and the gaps if it is less. N and mm.

    >>> round(web_stress(F=0, r=100, a=20, R=2000, s=20, t=10))
    25
    """
    return 2.5 * math.hypot(F * r / (math.pi * a**2), R / s) / t


@formula(tr("Stress in the hub's wall"), "σ = 2000·T/(d·A)", unit="MPa", source=_HUB_RULE, key="body_stress")
def hub_stress(T: float, d: float, A: float) -> float:
    """Return the stress in the hub's wall, in MPa.

    T is in N·m, the bore d in mm, and the wall's section A over the keyway in mm².

    >>> hub_stress(100, d=25, A=200)
    40.0
    """
    return 2000 * T / (d * A)


class RimAndBore(NamedTuple):
    """A wheel without its body, against which one body after another is tried."""

    rim: Rim
    bore: Bore
    pitch_radius: float
    material: str

    def is_recessed(self, body: Body) -> bool:
        """Return whether the body's web is thinner than the rim."""
        return 0 < body.web < self.rim.width

    def in_hub(self, body: Body, load: Load) -> Result:
        """Return the stress in the hub's wall, in MPa."""
        length, qd = body.length, self.bore.qd
        reach = self.bore.radius + qd.plain_hole if qd else self.bore.reach  # a screw's hole takes from the wall
        # Along the web or the solid rim, the wall reaches out to the first hole, or to the gaps.
        thick = body.web or self.rim.width
        outer = body.window_radii[0] or (body.hole_circle - body.hole_diameter) / 2 or self.rim.floor_radius
        wall = (outer - reach) * thick + max(body.hub_radius - reach, 0) * (length - thick)
        if body.bolts and body.bolts.inner < outer:
            wall -= body.bolts.diameter * (length if body.bolts_in_hub else thick)
        return hub_stress(load.torque, d=self.bore.diameter, A=wall)

    def between_hub_and_rim(self, body: Body, load: Load) -> Result | None:
        """Return the greatest stress in the web or the spokes, in MPa; None for a solid body."""
        if not body.openings:
            return None
        pull, floor = 1000 * load.torque / self.pitch_radius, self.rim.floor_radius
        force = max(load.radial, pull)
        beyond_hole = floor - (body.hole_circle + body.hole_diameter) / 2
        web = web_stress(pull, self.pitch_radius, body.hub_radius, force, min(body.hub_radius, beyond_hole), body.web)
        if not body.spoke_width:
            return web
        spoke, rim = body.web * body.spoke_width**2 / 6, self.rim.width * (floor - body.rim_radius) ** 2 / 6
        radial, span = math.sqrt(force**2 - pull**2), math.tau * body.rim_radius / body.openings
        bending = pull, self.pitch_radius, body.openings, spoke, radial, span, min(spoke, rim)
        return max(web, spoke_stress(*bending, w=body.spoke_width, c=body.window_corner))

    def limit(self, load: Load) -> float:
        """Return the stress that a body is sized for, in MPa.

        It is infinite where the material's strength is not known.
        """
        known = workshop.strength(self.material)
        return min(known.allowed or math.inf, (known.breaking or math.inf) / load.shock)

    def min_hub(self) -> float:
        """Return the diameter that a taper bush needs round it; 0 with none. No maker gives one for a QD bushing."""
        if not (bush := self.bore.bush) or self.bore.qd:
            return 0
        return (bush.optional("steel_hub") if self.material == "steel" else None) or bush["least_hub"]

    def round_the_bush(self, body: Body) -> Check:
        """Check that the hub is as wide as the makers of its taper bush ask."""
        assert self.bore.bush
        own_hub = self.is_recessed(body) or body.high > self.rim.high
        across, name = 2 * (body.hub_radius if own_hub else self.rim.floor_radius), self.bore.bush.text("name")
        if self.bore.qd:
            is_solid, floor = body.style == "solid" and body.high <= self.rim.high, 2 * self.rim.floor_radius
            return self._round_qd_bushing(self.bore.bush, floor if is_solid else min(across, floor))

        def complaint() -> Text:
            return tr(
                "bush {name} may burst a hub of {across:.4g}; its makers ask for {least:g}",
                name=name,
                across=Length(across),
                least=Length(self.min_hub()),
            )

        return rules.BUSH_HUB.citing(self.bore.bush.source.name).at_least(across, self.min_hub(), complaint)

    def _round_qd_bushing(self, bushing: Row, across: float) -> Check:
        """Check a hub against the smallest pulley that is sold for its QD bushing, and against the flange."""
        rule, name, proven = rules.BUSH_HUB.citing(bushing.source.name), bushing.text("name"), bushing["proven_hub"]
        least = min(proven, bushing["flange"])

        def complaint() -> Text:
            return tr(
                "bush {name} may burst a hub of {across:.4g}, which is smaller than its flange",
                name=name,
                across=Length(across),
            )

        if not reaches(across, least):
            return rule.at_least(across, least, complaint)
        if reaches(across, proven) and self.material in _OF_STOCK_PULLEYS:
            return rule.at_least(across, proven, complaint)
        unknown = tr("no minimum hub of this material is known for bush {name}; ask its maker", name=name)
        return rule.unchecked(unknown, value=across)

    def finding(self, body: Body, load: Load) -> Finding:
        """Check the part of the body that is stressed most."""
        hub, beyond = self.in_hub(body, load), self.between_hub_and_rim(body, load)
        stress = beyond if beyond and beyond > hub else hub
        rule, known = _HUB if stress is hub else BODY, workshop.strength(self.material)
        if not (known.breaking and known.allowed):
            return Finding(rule.unchecked(unknown_strength(self.material), value=stress), stress)
        breaks = load.shock * stress > known.breaking
        value, limit = (load.shock * stress, known.breaking) if breaks else (stress, known.allowed)

        def complaint() -> Text:
            place = tr("the hub") if stress is hub else PLACES[body.style]
            remedy = tr("give a larger hub_diameter or hub_length") if stress is hub else tr("give body = 'solid'")
            if breaks:
                return tr(
                    "{place} would break, under a stress of {value:.0f} against a limit of {limit:g}; {remedy}",
                    place=place,
                    value=Stress(value),
                    limit=Stress(limit).bare,
                    remedy=remedy,
                )
            return tr(
                "{place} may crack in time, under a stress of {value:.0f} against a limit of {limit:g}; {remedy}",
                place=place,
                value=Stress(value),
                limit=Stress(limit).bare,
                remedy=remedy,
            )

        return Finding(rule.or_else("fail" if breaks else "warn").at_most(value, limit, complaint), stress)


PLACES = {"web": tr("the web"), "spokes": tr("a spoke")}
