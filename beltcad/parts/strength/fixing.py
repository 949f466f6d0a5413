"""The checks that the shaft, and the key, set screws or bush on it, carry a wheel's torque."""

import bisect
import math
from collections.abc import Iterator
from functools import cache, lru_cache

from beltcad.calculation import rules
from beltcad.calculation.check import reaches
from beltcad.calculation.formula import Result, formula
from beltcad.catalog import workshop
from beltcad.catalog.keys import ParallelKey, usual_shaft
from beltcad.catalog.tables import curve, table
from beltcad.common.amounts import LeastShaft, Length, ShaftSize, Stress, Torque
from beltcad.common.measures import SHAFT_AS_WRITTEN
from beltcad.common.text import Text, tr
from beltcad.parts.body import Body
from beltcad.parts.body.hub import can_lengthen
from beltcad.parts.body.rim import Rim
from beltcad.parts.fixings.bore import Bore
from beltcad.parts.strength.load import Finding, Load

_SHAFT_RULE, _DIN = tr("Textbook estimate for a shaft of steel C45"), tr("DIN 6892, method C")
_PRACTICE = tr("Key pressures of Russian practice (GOST 23360 keys)")
_DIN_B = tr("DIN 6892, with the support factor of method B")
_SCREWS = "shafts/set-screw-holding.csv"

_SHAFT_STRESS = 20.0  # MPa; so low that it stands in for bending and notches
_KEY_SHARE_OF_YIELD = 0.9
_SUPPORT = 1.3  # a keyway in a steel shaft gives way at this times the yield strength; a hub's holds longer
_MAX_KEY_DIAMETERS = 1.3  # no more of a key's length bears
_SCREW_RESERVE = 4  # under running loads


@formula(tr("Minimum shaft diameter"), "d = ∛(1000·T/(0.2·[s]))", unit="mm", source=_SHAFT_RULE, key="least_shaft")
def min_shaft_diameter(T: float, allowed_s: float) -> float:
    """Return the least shaft diameter in mm, for a torque T in N·m and an allowed shear in MPa.

    >>> round(min_shaft_diameter(100, 20), 1)
    29.2
    """
    return math.cbrt(1000 * T / (0.2 * allowed_s))


@formula(tr("Pressure on the key"), "p = 2000·T/(d·(h − t₁)·min(l − b; 1.3·d))", unit="MPa", source=_DIN)
def key_pressure(T: float, d: float, b: float, h: float, l: float, t1: float) -> float:  # noqa: E741
    """Return the pressure on a key in MPa.

    T is in N·m; the round-ended key is b × h × l, sunk t₁ into a shaft d, in mm.

    >>> round(key_pressure(100, d=30, b=8, h=7, l=40, t1=4), 1)
    69.4
    """
    return 2000 * T / (d * (h - t1) * min(l - b, _MAX_KEY_DIAMETERS * d))


@formula(tr("Torque at which one set screw slips"), "T = F·d/2000", unit="N·m", source=Text(""))
def screw_torque(F: float, d: float) -> float:
    """Return the torque in N·m at which one set screw slips, from its holding force in N and the shaft in mm.

    >>> screw_torque(4000, 20)
    40.0
    """
    return F * d / 2000


@cache
def _steel() -> tuple[float, float]:
    """Return the yield strength and the key pressure of the shaft and the key."""
    steel = workshop.strength("steel")
    assert steel.breaking and steel.key_pressure
    return steel.breaking, steel.key_pressure


@lru_cache  # the ranking asks for every candidate
def min_bore(torque: float, inch: bool = False) -> float:
    """Return the least bore in mm for a torque in N·m: whole millimetres, or a usual inch size."""
    return usual_shaft(min_shaft_diameter(torque, _SHAFT_STRESS), inch)


def shaft(diameter: float | None, load: Load) -> Finding:
    """Check a shaft for torsion. It is left unchecked if its diameter is not known."""
    rule, least = rules.SHAFT.citing(_SHAFT_RULE), min_shaft_diameter(load.torque, _SHAFT_STRESS)
    if diameter is None:
        return Finding(rule.unchecked(no_bore(load)), least)
    shear = 16_000 * load.shock * load.torque / (math.pi * diameter**3)
    yields = shear > _steel()[0] / math.sqrt(3)

    def complaint() -> Text:
        if yields:
            return tr(
                "a {diameter:g} shaft would twist off, under a shear stress of {shear:.0f}; the minimum bore is "
                "{least:g}",
                shear=Stress(shear),
                diameter=ShaftSize(diameter),
                least=LeastShaft(min_bore(load.torque, load.inch_shaft)),
            )
        return tr(
            "a {diameter:g} shaft is thin for this torque; a rough rule asks for {least:g}",
            diameter=ShaftSize(diameter),
            least=LeastShaft(min_bore(load.torque, load.inch_shaft)),
        )

    holds = reaches(diameter, least) and not yields
    return Finding(rule.or_else("fail" if yields else "warn").judge(holds, diameter, least, complaint), least)


def no_bore(load: Load) -> Text:
    """Return the message that asks for a bore, with the least that carries the load."""
    return _asking_for_bore(min_bore(load.torque, load.inch_shaft))


@lru_cache
def _asking_for_bore(least: float) -> Text:
    return tr("give its bore, {least:g} or more, to have the shaft, key and hub checked", least=LeastShaft(least))


def _pressure(bore: Bore, length: float, load: Load) -> Result:
    assert bore.key
    key = bore.key
    return key_pressure(load.torque, d=bore.diameter, b=key.width, h=key.height, l=length, t1=key.shaft_depth)


def _allowed_pressure(material: str, load: Load) -> tuple[float, Text]:
    """Return the pressure allowed at the nominal torque, the lower of two rules, and its source.

    The key and the shaft are steel, whatever the hub is.
    """
    (breaking, usual), hub = _steel(), workshop.strength(material)
    by_din = _KEY_SHARE_OF_YIELD * min(breaking, hub.breaking or math.inf) / load.shock
    return min((hub.key_pressure or usual, _PRACTICE), (by_din, _DIN))


@lru_cache(maxsize=1024)
def key_length(key: ParallelKey, shaft: float, room: float) -> float:
    """Return the length of the longest standard key that fits and that all bears; 0 if there is none."""
    full = _MAX_KEY_DIAMETERS * shaft + key.width
    lengths = key.lengths
    first = bisect.bisect_left(lengths, full)
    return key.longest_in(min(lengths[first] if first < len(lengths) else full, room))


def longest_key(bore: Bore, load: Load) -> float:
    """Return the length of key beyond which a longer hub is no help."""
    assert bore.key
    return key_length(bore.key, bore.diameter, load.shaft_length)


@lru_cache(maxsize=64)  # all families of a search put the same torque on the motor's shaft
def needed_key(bore: Bore, material: str, load: Load) -> float:
    """Return the length of the shortest key that holds, or else of the longest that helps."""
    assert bore.key
    (limit, _), longest = _allowed_pressure(material, load), longest_key(bore, load)
    lengths = bore.key.lengths
    lengths = lengths[bisect.bisect_right(lengths, bore.key.width) : bisect.bisect_left(lengths, longest)]
    first = bisect.bisect_left(lengths, True, key=lambda length: _pressure(bore, length, load) <= limit)
    return lengths[first] if first < len(lengths) else longest


def crushes_key(bore: Bore, hub_length: float, load: Load) -> bool:
    """Return whether a hub of this length holds no key that stands the greatest torque."""
    assert bore.key
    length = key_length(bore.key, bore.diameter, min(hub_length, load.shaft_length))
    return length <= bore.key.width or load.shock * _pressure(bore, length, load) > _SUPPORT * _steel()[0]


def _key(bore: Bore, rim: Rim, body: Body, material: str, load: Load) -> Finding:
    assert bore.key
    length = key_length(bore.key, bore.diameter, min(body.length, load.shaft_length))
    if length <= bore.key.width:
        too_short = tr(
            "a hub of {length:g} is too short for its key; give a greater hub_length", length=Length(body.length)
        )
        if not can_lengthen(rim, bore, body):
            too_short = tr(
                "the rim is too narrow for a key, and has no room beside it for a hub round a {bore:g} bore; give"
                " a larger wheel or a smaller bore",
                bore=ShaftSize(bore.diameter),
            )
        return Finding(rules.KEY.citing(_DIN).broken(too_short))
    pressure, (usual, source) = _pressure(bore, length, load), _allowed_pressure(material, load)
    crushing = _SUPPORT * _steel()[0]

    def remedy() -> Text:
        if length >= longest_key(bore, load):
            return tr("a longer hub is no help, so give a larger bore")
        if body.bought:
            return tr("the bought hub is too short, so give a larger bore, or have this wheel made")
        if can_lengthen(rim, bore, body):
            return tr("give a greater hub_length or bore")
        return tr("there is no room for a longer hub, so give a larger wheel")

    def crushed() -> Text:
        return tr(
            "the key would be crushed, at {pressure:.0f} with the service factor; {remedy}",
            pressure=Stress(load.shock * pressure),
            remedy=remedy(),
        )

    def high() -> Text:
        return tr(
            "the pressure on the key is {pressure:.0f}, over the allowed {usual:.0f}; {remedy}",
            pressure=Stress(pressure),
            usual=Stress(usual).bare,
            remedy=remedy(),
        )

    rule = rules.KEY.citing(source).or_else("warn")
    if load.shock * pressure > crushing:
        return Finding(rules.KEY.citing(_DIN_B).at_most(load.shock * pressure, crushing, crushed), pressure)
    if workshop.strength(material).key_pressure or pressure > usual:
        return Finding(rule.at_most(pressure, usual, high), pressure)
    return Finding(rule.unchecked(unknown_strength(material), value=pressure), pressure)


def unknown_strength(material: str) -> Text:
    """Return the message for a material whose strength is not known."""
    return tr(
        "the strength of {material} is not known here; compare the stresses with its maker's figures",
        material=workshop.material(material).title,
    )


def _set_screws(bore: Bore, body: Body, material: str, load: Load) -> Finding:
    """Check the grip of the set screws.

    A second screw adds less than the first, so it is counted only against failing.
    """
    source, peak = table(_SCREWS).source, load.shock * load.torque
    force = curve(_SCREWS, "thread", "force").linear(bore.screw["thread"]) or 0
    slipping, rule = screw_torque(F=force, d=bore.diameter).citing(source), rules.SET_SCREW.citing(source.name)
    thread = bore.screw["thread"]
    helped = _other_hold(bore, body)
    if peak > bore.screws * slipping and not helped:
        slips = tr(
            "{peak:.4g} would slip: one M{thread:g} set screw holds {slipping:.3g}; give keyway = true, or a bush",
            peak=Torque(peak),
            thread=thread,
            slipping=Torque(slipping).bare,
        )
        return Finding(rule.at_most(peak, bore.screws * slipping, lambda: slips), slipping)

    def loosens() -> Text:
        return tr(
            "set screws alone may work loose: one M{thread:g} holds {slipping:.3g}, and a quarter of that is "
            "safe; give keyway = true, or a bush",
            thread=thread,
            slipping=Torque(slipping),
        )

    check = rule.or_else("warn").at_most(load.torque, slipping / max(_SCREW_RESERVE, load.shock), loosens)
    if check.status == "warn" and helped:
        check = rule.unchecked(helped, value=load.torque)
    elif check.status == "pass" and not workshop.strength(material).key_pressure:
        check = rule.unchecked(unknown_strength(material), value=load.torque)
    return Finding(check, slipping)


def _other_hold(bore: Bore, body: Body) -> Text | None:
    """Return a message on what else carries torque, though we cannot say how much; None if nothing does."""
    if bore.hexagon:
        return tr("the torque that a hexagon holds is not known; ask the shaft's maker")
    if bore.flat:
        return tr("the torque that a flat holds is not known; give keyway = true, or a bush, to have it checked")
    return tr("the torque that the bolts hold is not checked; it depends on their preload") if body.bolts else None


_NO_FIXING = tr("nothing that we can check holds it on its shaft; give keyway = true, set_screws or a bush")


def _bush(bore: Bore, shaft: float | None, load: Load) -> Finding:
    assert bore.bush
    rule, name, peak = rules.BUSH.citing(bore.bush.source.name), bore.bush.text("name"), load.shock * load.torque
    if (most := bore.bush.optional("torque")) is None:
        return Finding(rule.unchecked(tr("no torque is known for bush {name}; ask its maker", name=name), value=peak))
    if bore.qd and shaft and shaft > bore.bush["bore_keyed"] + SHAFT_AS_WRITTEN and reaches(most, peak):
        keyless = tr("the torque that bush {name} carries without a key is not known; ask its maker", name=name)
        return Finding(rule.unchecked(keyless, value=peak))

    def complaint() -> Text:
        return tr(
            "bush {name} carries {most:g}, and would slip at {peak:.0f}; give a larger bush",
            name=name,
            most=Torque(most),
            peak=Torque(peak).bare,
        )

    return Finding(rule.at_most(peak, most, complaint))


def findings(
    diameter: float | None, bore: Bore | None, rim: Rim, body: Body, material: str, load: Load
) -> Iterator[Finding]:
    """Yield the checks of the shaft and of what holds the wheel on it.

    `diameter` is the shaft's, which under a bush is not the hole's.
    """
    if not (bore and bore.bearing):
        yield shaft(diameter, load)
    if bore is None:
        yield Finding(rules.KEY.citing(_DIN).unchecked(no_bore(load)))
    elif bore.bush:
        yield _bush(bore, diameter, load)
    elif bore.key:
        yield _key(bore, rim, body, material, load)
    elif bore.screws:
        yield _set_screws(bore, body, material, load)
    else:
        yield Finding(rules.KEY.citing(_DIN).unchecked(_other_hold(bore, body) or _NO_FIXING))
