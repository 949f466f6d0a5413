"""Turns a candidate into a Drive, with its parts, forces, checks and written calculation."""

import math
from dataclasses import replace

from beltcad.common.errors import BeltcadError
from beltcad.common.frozen import amended
from beltcad.geometry.path import BeltPath
from beltcad.parts.strength.load import Load, torque_of
from beltcad.parts.wheels.wheel import Part
from beltcad.sizing import kinematics
from beltcad.sizing.drive import Drive, DrivePulley
from beltcad.sizing.family import Candidate
from beltcad.sizing.layout import SizedWheel
from beltcad.sizing.request import Request
from beltcad.sizing.search.adjustment import as_pair, travel_of
from beltcad.sizing.search.track import path_of
from beltcad.sizing.search.write_up import write_up
from beltcad.sizing.statics.shafts import bearing_loads


def assemble(candidate: Candidate) -> tuple[Candidate, Drive]:
    """Return the candidate with its travel, findings and log, and its drive. Raises if a part cannot be made."""
    family, layout, rating, forces = candidate.family, candidate.layout, candidate.rating, candidate.forces
    kind, request = family.kind, family.problem.request
    path = path_of(kind, layout.wheels, layout.centers, layout.sense)
    pulleys = tuple(_pulley(candidate, path, wheel, _part(candidate, wheel)) for wheel in layout.wheels)
    travel = travel_of(family, layout)
    findings = tuple(pulley.part.findings if pulley.part else () for pulley in pulleys)
    candidate = candidate._replace(travel=travel, findings=findings)
    log = write_up(candidate, path, pulleys)
    of_parts = (source for pulley in pulleys if pulley.part for source in pulley.part.sources)
    frequency = forces.frequency if forces else None
    drive = Drive(
        name=request.name,
        kind=kind.drive_kind,
        belt=kind.belt(layout, path, rating.strands, family.method.maker),
        pulleys=pulleys,
        rotation="ccw" if (path.turn(family.problem.driver) > 0) == layout.forwards else "cw",
        adjustment=travel.adjustment if travel else None,
        design_power=float(rating.design_power) if forces else None,
        rated_power=float(rating.rated_power) if forces else None,
        tension=float(forces.tension.force) if forces else None,
        span_tensions=forces.span_tensions if forces else None,
        span_frequency=None if frequency is None else float(frequency),
        shaft_load=float(forces.driver_load) if forces else None,
        steps=log.steps,
        instructions=log.instructions,
        checks=candidate.checks,
        sources=tuple(dict.fromkeys([*log.sources, *of_parts])),
        request=request,
        pinned=_pinned(candidate),
    )
    return candidate._replace(log=log), drive


def _load(candidate: Candidate, wheel: SizedWheel) -> Load | None:
    if (forces := candidate.forces) is None:
        return None
    spec = wheel.spec
    shaft_length = spec.motor.shaft_length if spec.motor and not spec.motor.assumed else None
    return Load(
        torque=torque_of(spec.power, wheel.rpm),
        radial=forces.load(wheel.index),
        shock=candidate.overload,
        shaft_length=shaft_length or math.inf,
        rpm=wheel.rpm,
    )


def _part(candidate: Candidate, wheel: SizedWheel) -> Part | None:
    options = {**wheel.spec.options, "_in_drive": _load(candidate, wheel)}
    try:
        part = candidate.family.part(wheel, candidate.layout, candidate.rating.strands, options)
        # A wheel that carries power keeps its key; with no room for one, the search takes a larger wheel.
        return replace(part, keyway=True) if part and part.lost_keyway and wheel.spec.power else part
    except BeltcadError as error:
        raise error.within(wheel.spec.place).about(wheels=[wheel.index]) from None


def _pulley(candidate: Candidate, path: BeltPath, wheel: SizedWheel, part: Part | None) -> DrivePulley:
    layout, forces, spec = candidate.layout, candidate.forces, wheel.spec
    center, wrap, bearings = layout.centers[wheel.index], layout.wraps[wheel.index], spec.given.bearings
    at_rest, running = map(as_pair, forces.vectors(path, wheel.index)) if forces else (None, None)
    return DrivePulley(
        name=spec.name,
        role=spec.role,
        side=spec.given.side,
        part=part,
        x=center.real,
        y=center.imag,
        pitch_diameter=wheel.pitch_diameter,
        teeth=wheel.teeth or None,
        wrap_angle=wrap,
        teeth_in_mesh=int(kinematics.teeth_in_mesh(wheel.teeth, wrap)) if wheel.teeth else None,
        rpm=wheel.rpm or None,
        power=spec.power if forces else None,
        shaft_load=at_rest,
        dynamic_shaft_load=running,
        bearing_loads=bearing_loads(forces.load(wheel.index), bearings) if forces and bearings else None,
    )


def _pinned(candidate: Candidate) -> Request:
    kind, request, strands = candidate.family.kind, candidate.family.problem.request, candidate.rating.strands
    pulleys = [
        amended(
            wheel.spec.given,
            name=wheel.name,
            role=wheel.spec.role,
            teeth=wheel.teeth or None,
            diameter=None if wheel.teeth else float(wheel.teeth_or_diameter),
        )
        for wheel in candidate.layout.wheels
    ]
    length = float(candidate.layout.length)
    return amended(
        request,
        belt=kind.family,
        length=None if request.ends else length,
        lengths=request.lengths and (length,),
        width=float(strands.width) if kind.strength_option == "width" else None,
        count=strands.count if kind.strength_option == "count" else None,
        pulleys=tuple(pulleys),
        top=1,
    )
