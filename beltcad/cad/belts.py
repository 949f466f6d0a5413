"""Builds the solids of belts."""

import math

from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_Sewing
from OCP.BRepLib import BRepLib
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt, gp_Vec

from beltcad.cad import kernel
from beltcad.cad.kernel import Shape
from beltcad.geometry.contour import Contour
from beltcad.geometry.path import BeltPath
from beltcad.geometry.segments import Arc, unit
from beltcad.parts.belts.swept import SweptBelt
from beltcad.parts.belts.timing import TimingBelt

_TEETH_TO_A_FACE = 8


def timing_belt(belt: TimingBelt) -> Shape:
    """Return the belt's solid. Its edges are short faces, since meshers and STEP readers are slow on large ones."""
    plane, stretches = kernel.level(-belt.width / 2), belt.stretches(_TEETH_TO_A_FACE)
    if belt.path.sense < 0:  # the left side goes first
        stretches = [(back, toothed) for toothed, back in stretches]
    corners = [[kernel.vertex(plane.point(side.start)) for side in sides] for sides in stretches]
    ends = [kernel.vertex(plane.point(side.end)) for side in stretches[-1]] if belt.path.ends else None
    joints = [BRepBuilderAPI_MakeEdge(*pair).Edge() for pair in ([*corners, ends] if ends else corners)]
    corners.append(ends or corners[0])
    faces, lefts, rights = [], [], []
    for index, sides in enumerate(stretches):
        left, right = map(kernel.edges, sides, (plane, plane), corners[index], corners[index + 1])
        border = [joints[index], *right, *kernel.backwards([*left, joints[(index + 1) % len(joints)]])]
        faces.append(kernel.face_within(kernel.wire_of(border), plane).Face())
        lefts += left
        rights += right
    back = kernel.backwards(lefts)
    rims = [[joints[0], *rights, joints[-1].Reversed(), *back]] if ends else [rights, back]
    # Drawing out the faces themselves would take the square of their number.
    walls = kernel.extruded(kernel.compound(map(kernel.wire_of, rims)), belt.width)
    raised = walls.LastShape(rights[0]).Location()
    outwards = (face.Reversed() for face in (*kernel.explore(walls.Shape()), *faces))
    return kernel.solid_of([*outwards, *(face.Moved(raised) for face in faces)])


def band(path: BeltPath, reach: tuple[float, float], low: float, high: float) -> Shape:
    """Return a plain band, which reaches so far inside and outside the path."""
    inner, outer = path.parallel(-reach[0]), path.parallel(reach[1])
    if not path.ends:
        return kernel.prism(outer, low, high, [inner])
    return kernel.prism(Contour.strip(inner, outer), low, high)


def swept_belt(belt: SweptBelt) -> Shape:
    """Return one belt of the set, centred on z = 0. Its section is swept along the spans and round the pulleys."""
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
    return solid
