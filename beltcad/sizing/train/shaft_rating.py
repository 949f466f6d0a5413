"""Rate a countershaft in bending and torsion, and its bearings for their load and their life."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from beltcad.calculation import rules
from beltcad.calculation.check import Check, reaches
from beltcad.calculation.formula import STATICS, Quantity, Result, formula
from beltcad.catalog import workshop
from beltcad.catalog.tables import Row, Source, table
from beltcad.common.amounts import Force, ShaftSize
from beltcad.common.text import Text, joined, tr
from beltcad.geometry.segments import unit
from beltcad.parts.strength.bearings import ISO_281, MIN_HOURS, bearing_life
from beltcad.parts.workshop.countershaft import Countershaft
from beltcad.sizing.drive import Drive
from beltcad.sizing.service.deflection import NEW_TENSION
from beltcad.sizing.statics import bending, two_planes
from beltcad.sizing.statics.bending import ADVISED_SAFETY, RELIABILITY, TENSILE_STRENGTH
from beltcad.sizing.statics.two_planes import PlacedForce
from beltcad.sizing.train.train import ShaftLoad, ShaftRating

_NOTCHES = "shafts/notches.csv"
_GRAVITY = 9.81  # m/s²
_STEEL_MODULUS = 207_000  # MPa
_BALL_BEARING_SLOPE = math.degrees(0.003)  # Shigley's table 7-2
_PILLOW_BLOCK_SLOPE = 1.0  # degrees; FYH's limit for a unit with covers
_REACTION = Quantity("bearing_load", tr("Load on the more loaded bearing"), "P", "N")


@formula(tr("Bending moment in the weakest section"), "M = √(M_x² + M_y²)", unit="N·m", source=STATICS)
def resultant_moment(M_x: float, M_y: float) -> float:
    """Return the bending moment from those in two planes, all in N·m.

    >>> resultant_moment(30, 40)
    50.0
    """
    return math.hypot(M_x, M_y)


class BeltPull(NamedTuple):
    """This is the pull of a belt or chain on a countershaft, in each state that it may be in."""

    z: float
    forces: tuple[complex, ...]  # N
    shock: float  # nothing may break under this many times the running load

    @staticmethod
    def of(drive: Drive, index: int, z: float) -> "BeltPull":
        """Return the pull on one pulley: running, with new and with run-in belts, and at its greatest.

        All count, since a weaker pull cancels less of one that opposes it.
        """
        pulley = drive.pulleys[index]
        assert pulley.part and pulley.part.load and pulley.dynamic_shaft_load and drive.request.duty
        running, load = complex(*pulley.dynamic_shaft_load), pulley.part.load
        forces, reverses = [running], drive.request.duty.reversing
        if drive.kind == "chain":  # the tight and the slack span change places
            forces += [running.conjugate() * unit(drive.path.pull(index)) ** 2] if reverses else []
        else:  # what the load adds to the tension at rest changes its sign
            assert pulley.shaft_load and drive.tension
            at_rest = complex(*pulley.shaft_load)
            forces += [2 * at_rest - running] if reverses else []
            if new := drive.figures.get(NEW_TENSION.key):
                forces += [force + (new / drive.tension - 1) * at_rest for force in forces]
        if not reaches(greatest := max(map(abs, forces)), load.radial):
            forces += [force * load.radial / greatest for force in forces]
        return BeltPull(z, tuple(forces), load.shock)


class Service(NamedTuple):
    """The service of a countershaft is what it carries, and for how long."""

    name: Text
    pulls: tuple[BeltPull, BeltPull]
    torque: float  # N·m, between its two wheels
    rpm: float
    reverses: bool
    life: float | None  # hours, if the user asks for a life


class _Section(NamedTuple):
    z: float
    notch: Row | None
    torque: float


class _Stressed(NamedTuple):
    """This is one section under the loads of one state of the belts."""

    safety: Result
    section: _Section
    loads: list[PlacedForce]
    lines: list[Result]  # the moment, the alternating and the steady stress, and the fatigue limit


def _sections(shaft: Countershaft, service: Service) -> Iterator[_Section]:
    """Yield the places that may be the weakest: wherever a force acts, and the ends of each hub.

    A keyed hub counts as a keyseat over its whole length. Any other seat counts as a rounded shoulder.
    """
    shoulder, keyseat = (table(_NOTCHES).where("notch", name)[0] for name in ("shoulder", "keyseat"))
    planes, keys = [pull.z for pull in service.pulls], [each.middle for each in shaft.keyseats]
    hubs = [seat.hub for seat in shaft.seats]
    for low, high in hubs:
        notch = keyseat if any(low <= z <= high for z in keys) else shoulder
        places = low, high, (low + high) / 2, *planes  # the wheel's weight acts in the middle
        yield from (_Section(z, notch, service.torque) for z in places if low <= z <= high)
    yield from (_Section(z, None, service.torque) for z in planes if not any(low <= z <= high for low, high in hubs))
    for z in shaft.bearings:
        yield _Section(z, shoulder, service.torque if planes[0] < z < planes[1] else 0.0)


def _load_cases(shaft: Countershaft, service: Service) -> Iterator[list[PlacedForce]]:
    """Yield the belts' pulls and the wheels' weights, which act towards -Y, for each state of the belts."""
    weights = [(sum(seat.hub) / 2, -1j * _GRAVITY * seat.part.mass) for seat in shaft.seats]
    for forces in itertools.product(*(pull.forces for pull in service.pulls)):
        yield [*((pull.z, force) for pull, force in zip(service.pulls, forces, strict=True)), *weights]


def _with_reactions(shaft: Countershaft, loads: Sequence[PlacedForce]) -> list[PlacedForce]:
    return [*loads, *two_planes.reactions(loads, shaft.bearings)]


def _stresses(d: float, section: _Section, moment: float, torque: float, reverses: bool) -> tuple[Result, Result]:
    notch = section.notch
    in_bending, in_torsion = (
        bending.notch_factor(notch[stress], notch["radius"] * d, TENSILE_STRENGTH, stress) if notch else 1.0
        for stress in ("bending", "torsion")
    )
    reversed_torque = {"K_s": in_torsion, "T": torque} if reverses else {}
    return (
        bending.alternating_stress(in_bending, moment, d, **reversed_torque),
        bending.steady_stress(in_torsion, 0 if reverses else torque, d),
    )


def _stressed(shaft: Countershaft, service: Service) -> Iterator[_Stressed]:
    d, reverses = shaft.diameter, service.reverses
    limit = bending.fatigue_limit(TENSILE_STRENGTH, bending.size_factor(d), RELIABILITY)
    for section, loads in itertools.product(_sections(shaft, service), _load_cases(shaft, service)):
        in_planes = two_planes.moment(_with_reactions(shaft, loads), section.z) / 1000
        moment = resultant_moment(abs(in_planes.real), abs(in_planes.imag))
        swing, steady = _stresses(d, section, moment, section.torque, reverses)
        if swing + steady > 1e-9:  # the free end of a compound wheel's shaft carries nothing
            safety = bending.fatigue_safety(swing, limit, steady, TENSILE_STRENGTH)
            yield _Stressed(safety, section, loads, [moment, swing, steady, limit])


def _against_yield(d: float, stressed: Sequence[_Stressed], shock: float) -> Result:
    strength = workshop.strength("steel").breaking or 0
    peaks = (_stresses(d, each.section, shock * each.lines[0], shock * each.section.torque, False) for each in stressed)
    return min(bending.yield_safety(strength, swing, steady) for swing, steady in peaks)


def _as_loads(forces: Sequence[PlacedForce]) -> tuple[ShaftLoad, ...]:
    return tuple(ShaftLoad(z, (force.real, force.imag)) for z, force in forces)


def rated(shaft: Countershaft, service: Service) -> tuple[ShaftRating, tuple[Check, ...]]:
    """Return the rating of a countershaft, and its checks."""
    d, shock = shaft.diameter, max(pull.shock for pull in service.pulls)
    stressed, cases = list(_stressed(shaft, service)), list(_load_cases(shaft, service))
    weakest, against_yield = min(stressed, key=lambda each: each.safety), _against_yield(d, stressed, shock)
    reactions = [two_planes.reactions(loads, shaft.bearings) for loads in cases]
    on_first, on_second = (max(abs(force) for _, force in each) for each in zip(*reactions, strict=True))
    greatest = max(on_first, on_second)
    life = bearing_life(C=shaft.bearing.dynamic, P=greatest, n=service.rpm)
    rigidity = _STEEL_MODULUS * math.pi * d**4 / 64
    slope = max(max(two_planes.slopes(_with_reactions(shaft, each), shaft.bearings, rigidity)) for each in cases)
    lines = [*weakest.lines, weakest.safety, against_yield, _REACTION.read(greatest, STATICS), life]
    first, second = _as_loads(two_planes.reactions(weakest.loads, shaft.bearings))
    moment, swing, steady, _ = map(float, weakest.lines)
    rating = ShaftRating(
        loads=_as_loads(weakest.loads),
        reactions=(first, second),
        bearing_loads=(on_first, on_second),
        weakest=weakest.section.z,
        bending_moment=moment,
        alternating_stress=swing,
        steady_stress=steady,
        fatigue_safety=float(weakest.safety),
        yield_safety=float(against_yield),
        bearing_life=float(life),
        steps=tuple(line.step() for line in lines),
    )
    checks = (
        _strength(shaft, service.name, rating),
        _slope(shaft, service.name, math.degrees(slope)),
        _peak_load(shaft, service.name, shock * greatest),
        _life(shaft, service, rating.bearing_life),
    )
    return rating, checks


def sources_of(shaft: Countershaft) -> tuple[Source, ...]:
    """Return the tables that a countershaft's rating rests on."""
    return table(_NOTCHES).source, shaft.bearing.row.source


def _about(name: Text, fault: Text) -> Text:
    return joined(": ", [name, fault])


def _strength(shaft: Countershaft, name: Text, rating: ShaftRating) -> Check:
    """Return the check of the safety factor that is nearer to its limit."""
    rule, size = rules.SHAFT_BENDING.citing(bending.SHIGLEY), ShaftSize(shaft.diameter)
    fatigue, against_yield = rating.fatigue_safety, rating.yield_safety

    def yields() -> Text:
        safety = math.floor(100 * against_yield) / 100
        fault = tr(
            "a shaft of {diameter:g} would yield at the peak: its safety factor is {safety:.2f}",
            diameter=size,
            safety=safety,
        )
        return _about(name, fault)

    def tires() -> Text:
        fault = tr(
            "a shaft of {diameter:g} has a safety factor of only {safety:.2f} against fatigue; {least:g} is advised",
            diameter=size,
            safety=math.floor(100 * fatigue) / 100,
            least=ADVISED_SAFETY,
        )
        return _about(name, fault)

    lasts = reaches(fatigue, 1)
    if not reaches(against_yield, 1) or (reaches(fatigue, ADVISED_SAFETY) and against_yield < fatigue / ADVISED_SAFETY):
        return rule.at_least(against_yield, 1, yields, name)
    return rule.or_else("warn" if lasts else "fail").at_least(fatigue, ADVISED_SAFETY if lasts else 1, tires, name)


def _slope(shaft: Countershaft, name: Text, slope: float) -> Check:
    bearing = shaft.bearing
    housed = bearing.is_pillow_block
    most, source = (_PILLOW_BLOCK_SLOPE, bearing.row.source.name) if housed else (_BALL_BEARING_SLOPE, bending.SHIGLEY)

    def complaint() -> Text:
        fault = tr(
            "the shaft bends by {slope:.2f}° in bearing {bearing}, which allows {most:.2f}°",
            slope=slope,
            bearing=bearing.name,
            most=most,
        )
        return _about(name, fault)

    return rules.SHAFT_SLOPE.citing(source).at_most(slope, most, complaint, name)


def _peak_load(shaft: Countershaft, name: Text, peak: float) -> Check:
    bearing = shaft.bearing

    def complaint() -> Text:
        fault = tr(
            "bearing {name} takes {most:.0f}, and would be dented by {peak:.0f}; give a larger bearing",
            name=bearing.name,
            most=Force(bearing.static),
            peak=Force(peak).bare,
        )
        return _about(name, fault)

    return rules.SHAFT_BEARING.citing(bearing.row.source.name).at_most(peak, bearing.static, complaint, name)


def _life(shaft: Countershaft, service: Service, life: float) -> Check:
    """A life that the user asks for is a limit. The usual one is only advice."""
    least = service.life or MIN_HOURS

    def complaint() -> Text:
        fault = tr(
            "bearing {name} lasts about {life:.0f} h, and not {least:g} h",
            name=shaft.bearing.name,
            life=math.floor(life),
            least=least,
        )
        return _about(service.name, fault)

    rule = rules.SHAFT_BEARING_LIFE.citing(ISO_281).or_else("fail" if service.life else "warn")
    return rule.at_least(life, least, complaint, service.name)
