"""Solids of belts and of chain links."""

import cmath
import math

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.BRepLib import BRepLib
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt, gp_Vec

from beltcad.cad import kernel
from beltcad.catalog.chains import Chain
from beltcad.geometry.contour import Contour
from beltcad.geometry.segments import Arc, Line, unit
from beltcad.parts.belts import RollerChain, TimingBelt, VBelt, plate_thickness


def timing_belt(belt: TimingBelt) -> cq.Solid:
    return kernel.as_solid(kernel.prism(belt.outer, -belt.width / 2, belt.width / 2, [belt.inner]))


def v_belt(belt: VBelt) -> cq.Solid:
    """One belt of the set, centred on z = 0: its section is drawn along each span and turned round each pulley."""
    sewing = BRepBuilderAPI_Sewing(1e-5)
    for segment in belt.path.contour:
        start, outward = segment.start, -1j * belt.path.sense * unit(segment.velocity(0))

        def place(point: complex, start: complex = start, outward: complex = outward) -> tuple[float, float, float]:
            spot = start + outward * point.real
            return spot.real, spot.imag, point.imag

        section = kernel.wire(belt.cross_section, kernel.Plane(place, (outward.imag, -outward.real, 0)))
        if isinstance(segment, Arc):
            axis = gp_Ax1(
                gp_Pnt(segment.center.real, segment.center.imag, 0), gp_Dir(0, 0, math.copysign(1, segment.bulge))
            )
            sewing.Add(BRepPrimAPI_MakeRevol(section, axis, abs(segment.sweep)).Shape())
        else:
            run = segment.end - start
            sewing.Add(BRepPrimAPI_MakePrism(section, gp_Vec(run.real, run.imag, 0)).Shape())
    sewing.Perform()
    solid = kernel.solid_of(kernel.explore(sewing.SewedShape()))
    BRepLib.OrientClosedSolid_s(solid)
    return kernel.as_solid(solid)


def link(chain: Chain, outer: bool) -> cq.Shape:
    """A link from the origin along +X: plates with rollers, or plates with pins. It is a simplified model."""
    pitch, plate = chain.pitch, plate_thickness(chain)
    pin, end = (chain.pin or chain.roller / 2) / 2, min(chain.plates / 2, 0.49 * pitch)
    outline = Contour.of(
        [
            Line(-1j * end, pitch - 1j * end),
            Arc(pitch - 1j * end, pitch + 1j * end, 1),
            Line(pitch + 1j * end, 1j * end),
            Arc(1j * end, -1j * end, 1),
        ]
    )
    rows = [(row - (chain.rows - 1) / 2) * (chain.row_spacing or 0) for row in range(chain.rows)]
    inside = chain.inner_width / 2 + (1.05 * plate if outer else 0)
    pieces = [kernel.prism(outline, z + low, z + low + plate) for z in rows for low in (inside, -inside - plate)]
    low, high = rows[0] - inside - plate, rows[-1] + inside + plate
    joints = (0j, complex(pitch))
    if outer:
        pieces += [kernel.prism(Contour.circle(joint, pin), low, high) for joint in joints]
    else:
        pieces += [
            kernel.prism(Contour.circle(joint, chain.roller / 2), z - inside, z + inside)
            for z in rows
            for joint in joints
        ]
    first, *others = map(kernel.as_solid, pieces)
    made = first.fuse(*others).clean()
    if not outer:
        made = made.cut(
            *(kernel.as_solid(kernel.prism(Contour.circle(joint, 1.02 * pin), low - 1, high + 1)) for joint in joints)
        )
    return made.Solids()[0] if len(made.Solids()) == 1 else made


def link_locations(chain: RollerChain) -> list[cq.Location]:
    joints = chain.polygon.joints
    return [
        cq.Location(cq.Vector(start.real, start.imag, 0), cq.Vector(0, 0, 1), math.degrees(cmath.phase(end - start)))
        for start, end in zip(joints, [*joints[1:], joints[0]], strict=True)
    ]
