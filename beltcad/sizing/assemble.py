"""Turns a rated layout into a Drive, with its parts, forces and written calculation."""

import math
from dataclasses import replace

from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, named, tr
from beltcad.geometry.path import BeltPath
from beltcad.parts.belts import RollerChain
from beltcad.parts.wheel import Part, unverified
from beltcad.sizing import chain_account, timing_account, vbelt_account
from beltcad.sizing.chain import ChainMethod, ChainRating
from beltcad.sizing.drive import Adjustment, Drive, DrivePulley
from beltcad.sizing.loads import bearing_loads, chain_load_factor, running_loads, span_frequency
from beltcad.sizing.method import GEOMETRY, Account, Layout, Method, Rating, put
from beltcad.sizing.placing import Track, mover_of, path_of
from beltcad.sizing.request import Request
from beltcad.sizing.timing import TimingMethod, TimingRating, teeth_in_mesh
from beltcad.sizing.vbelt import VMethod, VRating

_STATICS = tr("statics")


def assemble(method: Method, layout: Layout, rating: Rating, failures: tuple[Text, ...]) -> Drive:
    path = path_of(method, layout.diameters, layout.centers, layout.sense)
    parts = [_part(method, index, layout, rating) for index in range(len(layout.sizes))]
    belt, duty = method.belt(layout, path, rating), method.duty
    if isinstance(belt, RollerChain) and method.stations[0].given.at:
        _ = belt.polygon  # a chain that cannot close is refused here, not when it is drawn
    account = Account(warnings=[*method.notes, *(duty._notes if duty else ())])
    _kinematics(method, layout, path, account)
    _describe(method, layout, path, rating, account)
    static, running = _forces(method, layout, path, rating, account) if duty else (None, None)
    adjustment = _adjustment(method, layout, path, account)
    if layout.tight_idler and duty:
        account.warn(tr("an idler runs on the tight side; put it on the slack side if you can"))
    made = [part for part in parts if part]
    notes = [*account.warnings, *(note for part in made for note in part.warnings), *unverified(account.sources)]
    figures = {step.key: step.value for step in account.steps}
    return Drive(
        name=method.request.name,
        kind=method.kind,
        belt=belt,
        pulleys=tuple(_pulley(method, layout, index, part, static, running) for index, part in enumerate(parts)),
        rotation="ccw" if (path.turn(method.driver) > 0) == layout.forwards else "cw",
        adjustment=adjustment,
        design_power=rating.design_power if duty else None,
        rated_power=rating.rated_power if duty else None,
        tension=account.tension if duty else None,
        span_frequency=figures.get("span_frequency"),
        shaft_load=figures.get("shaft_load"),
        steps=tuple(account.steps),
        instructions=tuple(account.instructions),
        failures=failures,
        warnings=tuple(dict.fromkeys(notes)),
        sources=tuple(dict.fromkeys([*account.sources, *(source for part in made for source in part.sources)])),
        request=method.request,
        pinned=_pinned(method, layout, rating),
    )


def _part(method: Method, index: int, layout: Layout, rating: Rating) -> Part | None:
    station = method.stations[index]
    try:
        part = method.part(index, layout, rating)
        # A wheel that carries power keeps its key; with no room for one, the search takes a larger wheel.
        return replace(part, keyway=True) if part and part._lost_keyway and method.duty and station.works else part
    except BeltcadError as error:
        raise error.at(station.place) from None


def _describe(method: Method, layout: Layout, path: BeltPath, rating: Rating, account: Account) -> None:
    if isinstance(method, TimingMethod) and isinstance(rating, TimingRating):
        timing_account.describe(method, layout, path, rating, account)
    elif isinstance(method, VMethod) and isinstance(rating, VRating):
        vbelt_account.describe(method, layout, path, rating, account)
    elif isinstance(method, ChainMethod) and isinstance(rating, ChainRating):
        chain_account.describe(method, layout, path, rating, account)


def _kinematics(method: Method, layout: Layout, path: BeltPath, account: Account) -> None:
    step, sizes, small = account.step, layout.sizes, method.smallest(layout.sizes)
    driver, driven = method.driver, next(index for index in method.working if index != method.driver)
    two, chain = len(sizes) == 2, method.kind == "chain"
    # fmt: off
    step("ratio", tr("Speed ratio"), "i = d₂/d₁" if method.kind == "v" else "i = z₂/z₁",
         put("{} / {}", sizes[driven], sizes[driver]), sizes[driven] / sizes[driver], "", GEOMETRY)
    step("center_distance", tr("Center distance, exact"),
         "a:  L = 2a·cos γ + π(d₁ + d₂)/2 + γ(d₂ − d₁)" if two and not chain else "a",
         put("L = {}; d₁ = {}; d₂ = {}", layout.length, *layout.diameters[:2]), layout.center, "mm", GEOMETRY)
    step("wrap_angle", tr("Wrap on the smallest pulley"),
         "β = 180° − 2·asin((d₂ − d₁)/2a)" if two else "β",
         put("180 − 2 · asin({} / {})", abs(layout.diameters[1] - layout.diameters[0]), 2 * layout.center)
         if two else "",
         layout.wraps[small], "°", GEOMETRY)
    if method.duty:
        rpm, speed = method.rpm(sizes, driver), method.speed(sizes)
        step("belt_speed", tr("Chain speed") if chain else tr("Belt speed"),
             "v = z·t·n/60000" if chain else "v = π·d·n/60000",
             put("{} · {} · {} / 60000",
             *((sizes[driver], method.unit) if chain else (math.pi, layout.diameters[driver])), rpm),
             speed, "m/s", GEOMETRY)
        step("pull", tr("Effective pull"), "F_t = 1000·P/v", put("1000 · {} / {}", method.power, speed),
             1000 * method.power / speed, "N", _STATICS)
    # fmt: on


def _forces(
    method: Method, layout: Layout, path: BeltPath, rating: Rating, account: Account
) -> tuple[list[complex], list[complex]]:
    step, driver, span = account.step, method.driver, max(path.spans)
    total = account.tension * rating.count
    static = [path.pull(index, total, total) for index in range(len(layout.sizes))]
    running = running_loads(method, layout, path, total)
    title = tr("Load on the driver's shaft")
    # fmt: off
    step("safety_factor", tr("Safety factor"), "σ = P_r/P_c",
         put("{} / {}", rating.rated_power, rating.design_power), rating.safety, "", _STATICS)
    frequency = step("span_frequency", tr("Natural frequency of the longest span"),
                     "f = √(T/m)/(2t)", put("√({} / {}) / (2 · {})", account.tension, account.mass, span / 1000),
                     span_frequency(account.tension, account.mass, span), "Hz", _STATICS)
    if method.kind == "chain":  # a chain is not pre-tensioned, so its shaft load is the running one
        factor, pull = chain_load_factor(layout), 1000 * method.power / method.speed(layout.sizes)
        step("shaft_load", title, "F = max(k·F_t; |F₁ + F₂|)", put("k·F_t = {} · {}", factor, pull),
             abs(running[driver]),
             "N", chain_account.METHOD)
        return running, running
    step("shaft_load", tr("Load on the driver's shaft, static"), "F = 2·K·T·sin(β/2)",
         put("2 · {} · {} · sin({}°/2)", rating.count, account.tension, layout.wraps[driver]), abs(static[driver]),
         "N", _STATICS)
    step("dynamic_shaft_load", tr("Load on the driver's shaft, running"),
         "F = √(T₁² + T₂² − 2·T₁·T₂·cos β);  T₁,₂ = K·T ± F_t/2",
         put("K·T = {}; β = {}°", total, layout.wraps[driver]), abs(running[driver]), "N", _STATICS)
    # fmt: on
    account.instructions.append(tr("Plucked, that span rings at {frequency:.1f} Hz.", frequency=frequency))
    return static, running


def _adjustment(method: Method, layout: Layout, path: BeltPath, account: Account) -> Adjustment | None:
    mover = mover_of(method, layout.centers)
    if mover is None:
        off = layout.length - method.path_length(path)
        account.warn(
            tr(
                "no pulley slides or pivots: the path is {off:.1f} mm {way} than the belt, and nothing can tension it",
                off=abs(off),
                way=tr("shorter") if off > 0 else tr("longer"),
            )
        )
        return None
    slack, take_up = method.travel(layout, account)
    track, name = Track(method, layout.sizes, layout.centers, mover, layout.sense), method.stations[mover.index].name
    (fit, fits), (tension, tightens) = (track.reach(layout.length + change) for change in (-slack, take_up))
    if not fits:
        account.warn(
            tr(
                "moving {name} cannot slacken the belt enough to fit it; take a pulley off, or fit it with the pulleys",
                name=named(name),
            )
        )
    if not tightens:
        account.warn(tr("{name} cannot travel far enough to take up all the stretch", name=named(name)))
    # fmt: off
    account.step("fit_travel", tr("Travel to fit"), "Δ₁", "", abs(fit), "mm", GEOMETRY)
    account.step("tension_travel", tr("Travel to tension"), "Δ₂", "", abs(tension), "mm", GEOMETRY)
    # fmt: on
    account.instructions.append(
        tr(
            "Let {name} travel {fit:.1f} mm to fit, and {tension:.1f} mm the other way to tension.",
            name=named(name),
            fit=abs(fit),
            tension=abs(tension),
        )
    )
    pivot = None if mover.pivot is None else _xy(mover.pivot)
    return Adjustment(mover.index, abs(fit), abs(tension), _xy(mover.at(fit)), _xy(mover.at(tension)), pivot)


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def _pulley(
    method: Method,
    layout: Layout,
    index: int,
    part: Part | None,
    static: list[complex] | None,
    running: list[complex] | None,
) -> DrivePulley:
    station, size, wrap = method.stations[index], layout.sizes[index], layout.wraps[index]
    toothed, bearings = method.toothed(station), station.given.bearings
    greater = max(abs(static[index]), abs(running[index])) if static and running else None
    return DrivePulley(
        name=station.name,
        role=station.role,
        side=station.given.side,
        part=part,
        x=layout.centers[index].real,
        y=layout.centers[index].imag,
        pitch_diameter=layout.diameters[index],
        teeth=int(size) if toothed else None,
        wrap_angle=wrap,
        teeth_in_mesh=teeth_in_mesh(size, wrap) if toothed else None,
        rpm=method.rpm(layout.sizes, index) if method.duty else None,
        power=station.power if method.duty else None,
        shaft_load=_xy(static[index]) if static else None,
        dynamic_shaft_load=_xy(running[index]) if running else None,
        bearing_loads=bearing_loads(greater, bearings) if greater and bearings else None,
    )


def _pinned(method: Method, layout: Layout, rating: Rating) -> Request:
    pulleys = []
    for station, size in zip(method.stations, layout.sizes, strict=True):
        toothed = method.toothed(station)
        sized = replace(station.given, teeth=int(size) if toothed else None, diameter=None if toothed else size)
        pulleys.append(replace(sized, name=station.name, role=station.role))
    return replace(
        method.request,
        belt=method.belt_name,
        length=layout.length,
        width=rating.width if method.kind == "timing" else None,
        count=rating.count if method.kind == "v" else None,
        pulleys=pulleys,
        top=1,
    )
