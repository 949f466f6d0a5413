"""Turns a candidate into a Drive, with its parts, forces, checks and written calculation."""

import math
from dataclasses import replace

from beltcad.calculation.formula import GEOMETRY
from beltcad.common.errors import BeltcadError
from beltcad.geometry.path import BeltPath
from beltcad.parts.strength.load import Load, torque_of
from beltcad.parts.wheels.wheel import Part
from beltcad.sizing import kinematics
from beltcad.sizing.account import CalculationLog
from beltcad.sizing.checks import DRIVE_CHECKS, materials, origins, request_limits, rim_speed, strength
from beltcad.sizing.checks.rating import safety_factor
from beltcad.sizing.drive import Drive, DrivePulley
from beltcad.sizing.layout import Layout, SizedWheel
from beltcad.sizing.method import Method
from beltcad.sizing.peaks import starting_ratio
from beltcad.sizing.request import Request
from beltcad.sizing.search.adjustment import adjustment, as_pair
from beltcad.sizing.search.candidates import Candidate
from beltcad.sizing.search.track import path_of
from beltcad.sizing.statics.shafts import bearing_loads
from beltcad.sizing.statics.spans import effective_pull


def assemble(candidate: Candidate) -> Drive:
    method, layout, rating, forces = candidate.method, candidate.layout, candidate.rating, candidate.forces
    path = path_of(method, layout.wheels, layout.centers, layout.sense)
    parts = [_part(candidate, wheel) for wheel in layout.wheels]
    pulleys = tuple(_pulley(candidate, path, wheel, parts[wheel.index]) for wheel in layout.wheels)
    rotation = "ccw" if (path.turn(method.driver) > 0) == layout.forwards else "cw"

    wish = request_limits.wish(method.request, layout.center)
    account = CalculationLog(checks=[*candidate.checks, *wish, *origins.request(method, layout, rotation)])
    _write_kinematics(method, layout, account)
    _write_calculation(candidate, path, account)
    travel = adjustment(method, layout, path, account)
    for wheel, part in zip(layout.wheels, parts, strict=True):
        if part:
            strength.write(wheel, part, account)
    account.checks += materials.checks(method, pulleys)

    steps, sources = account.steps, account.sources
    figures = {step.key: step.value for step in steps}
    of_parts = (source for part in parts if part for source in part.sources)
    drive = Drive(
        name=method.request.name,
        kind=method.kind,
        belt=method.belt(layout, path, rating.strands),
        pulleys=pulleys,
        rotation=rotation,
        adjustment=travel,
        design_power=float(rating.design_power) if forces else None,
        rated_power=float(rating.rated_power) if forces else None,
        tension=float(forces.tension.force) if forces else None,
        span_tensions=forces.span_tensions if forces else None,
        span_frequency=figures.get("span_frequency"),
        shaft_load=figures.get("shaft_load"),
        steps=steps,
        instructions=(*account.instructions, *rim_speed.instructions(pulleys)),
        checks=tuple(account.checks),
        sources=tuple(dict.fromkeys([*sources, *of_parts])),
        request=method.request,
        pinned=_pinned(candidate),
    )
    on_the_whole = (check for checks_of in DRIVE_CHECKS for check in checks_of(drive, layout))
    return replace(drive, checks=(*drive.checks, *on_the_whole, *origins.tables(sources)))


def _load(candidate: Candidate, wheel: SizedWheel) -> Load | None:
    if (forces := candidate.forces) is None:
        return None
    station = wheel.station
    shaft_length = station.motor.shaft_length if station.motor and not station.motor.assumed else None
    return Load(
        torque=torque_of(station.power, wheel.rpm),
        radial=forces.load(wheel.index),
        shock=candidate.overload,
        shaft_length=shaft_length or math.inf,
        rpm=wheel.rpm,
    )


def _part(candidate: Candidate, wheel: SizedWheel) -> Part | None:
    options = {**wheel.station.options, "_in_drive": _load(candidate, wheel)}
    try:
        part = candidate.method.part(wheel, candidate.layout, candidate.rating.strands, options)
        # A wheel that carries power keeps its key; with no room for one, the search takes a larger wheel.
        return replace(part, keyway=True) if part and part.lost_keyway and wheel.station.power else part
    except BeltcadError as error:
        raise error.at(wheel.station.place).about(wheels=[wheel.index]) from None


def _write_kinematics(method: Method, layout: Layout, account: CalculationLog) -> None:
    if not method.open_ended:
        _write_ratio_and_centers(method, layout, account)
    if method.duty:
        speed = method.speed(layout.wheels)
        account.write(speed, effective_pull(method.power, speed))


def _write_ratio_and_centers(method: Method, layout: Layout, account: CalculationLog) -> None:
    wheels, (first, second) = layout.wheels, layout.wheels.pitch_diameters[:2]
    driver, driven = wheels.driver, wheels.others(wheels.driver)[0]
    ratio = kinematics.ratio_of_teeth if driver.teeth else kinematics.ratio_of_diameters
    if len(wheels) == 2:
        center, wrap = (
            method.two_wheel_center,
            kinematics.wrap_angle(min(first, second), max(first, second), layout.center),
        )
    else:
        center = kinematics.CENTER_DISTANCE
        wrap = kinematics.MEASURED_WRAP.read(layout.wraps[wheels.smallest.index], GEOMETRY)
    account.write(
        ratio(driver.teeth_or_diameter + method.speed_offset, driven.teeth_or_diameter + method.speed_offset),
        center.read(layout.center, GEOMETRY, L=layout.length, d1=first, d2=second),
        wrap,
    )


def _write_calculation(candidate: Candidate, path: BeltPath, account: CalculationLog) -> None:
    method, rating, motor = candidate.method, candidate.rating, candidate.layout.wheels.driver.station.motor
    method.describe(candidate.layout, path, account)
    account.write(*method.conditions.sources)
    if (duty := method.duty) and duty.starting_torque:
        account.write(starting_ratio(duty.starting_torque, torque_of(method.power, duty.rpm or 0)))
    account.write(*rating.lines)
    _ = candidate.drive_checks  # they fill its account
    account.include(candidate.account)
    if candidate.forces:
        account.write(safety_factor(P_r=rating.rated_power, P_c=rating.design_power))
        candidate.forces.write(account)
        account.include(candidate.shafts)
    method.conclude(candidate.layout, path, rating.strands, account)
    if motor:
        account.write(motor.source)


def _pulley(candidate: Candidate, path: BeltPath, wheel: SizedWheel, part: Part | None) -> DrivePulley:
    layout, forces, station = candidate.layout, candidate.forces, wheel.station
    center, wrap, bearings = layout.centers[wheel.index], layout.wraps[wheel.index], station.given.bearings
    at_rest, running = map(as_pair, forces.vectors(path, wheel.index)) if forces else (None, None)
    return DrivePulley(
        name=station.name,
        role=station.role,
        side=station.given.side,
        part=part,
        x=center.real,
        y=center.imag,
        pitch_diameter=wheel.pitch_diameter,
        teeth=wheel.teeth or None,
        wrap_angle=wrap,
        teeth_in_mesh=int(kinematics.teeth_in_mesh(wheel.teeth, wrap)) if wheel.teeth else None,
        rpm=wheel.rpm or None,
        power=station.power if forces else None,
        shaft_load=at_rest,
        dynamic_shaft_load=running,
        bearing_loads=bearing_loads(forces.load(wheel.index), bearings) if forces and bearings else None,
    )


def _pinned(candidate: Candidate) -> Request:
    method, strands = candidate.method, candidate.rating.strands
    pulleys = [
        replace(
            wheel.station.given,
            name=wheel.name,
            role=wheel.station.role,
            teeth=wheel.teeth or None,
            diameter=None if wheel.teeth else wheel.teeth_or_diameter,
        )
        for wheel in candidate.layout.wheels
    ]
    return replace(
        method.request,
        belt=method.family,
        length=None if method.open_ended else candidate.layout.length,
        lengths=method.request.lengths and [candidate.layout.length],
        width=strands.width if method.strength_option == "width" else None,
        count=strands.count if method.strength_option == "count" else None,
        pulleys=pulleys,
        top=1,
    )
