"""The toothed band of a wheel: its faces, and the two wires where it meets the wheel's flat sides."""

import cmath
import math
from dataclasses import dataclass

from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing, BRepBuilderAPI_Transform
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.GeomAbs import GeomAbs_Plane
from OCP.gp import gp_Trsf, gp_Vec
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Wire
from OCP.TopTools import TopTools_IndexedMapOfShape

from beltcad.cad import kernel
from beltcad.cad.kernel import BUILDER, Shape
from beltcad.geometry.contour import Contour
from beltcad.geometry.segments import Arc, Line, piece, unit
from beltcad.parts.rim import Teeth


@dataclass(frozen=True)
class Band:
    """The faces point outwards, and both wires run anticlockwise."""

    faces: list[Shape]
    lower: Shape
    upper: Shape


def bands(teeth: Teeth) -> list[Band]:
    if teeth.side is None:
        return [straight(teeth.gap.outline, z - teeth.width / 2, z + teeth.width / 2) for z in teeth.rows]
    tooth = _tooth_faces(teeth)
    return [_sewn(teeth, tooth, z) for z in teeth.rows]


def straight(outline: Contour, low: float, high: float) -> Band:
    lower = kernel.wire(outline, kernel.level(low))
    prism = kernel.extruded(lower, high - low)
    return Band([face.Reversed() for face in kernel.explore(prism.Shape())], lower, prism.LastShape())


def _tooth_faces(teeth: Teeth) -> list[Shape]:
    """One tooth, from gap middle to gap middle. A boolean on the whole wheel is slow, and can come out empty."""
    assert teeth.side
    gap, step = teeth.gap, cmath.rect(1, math.tau / teeth.gap.teeth)
    rising = gap.half.mirrored()
    falling = gap.half.reversed().moved(step)
    inner = 0.8 * teeth.core_radius
    edge = [*rising, Arc.about(0j, rising.end, falling.start), *falling]
    sector = Contour((*edge, *Contour.polyline([falling.end, 1j * step * inner, 1j * inner, rising.start])))

    # The blank runs a little past the tip and the sector's sides, so that no faces coincide.
    side = piece(teeth.side.segments[0], 0, 1.02)
    foot = complex(0.7 * inner, teeth.width / 2)
    upper = Contour((Line(foot, side.start), side))
    lower = upper.mirrored().moved(-1)
    blank = Contour((*lower, Line(lower.end, upper.end), *upper.reversed(), Line(upper.start, lower.start)))
    section = kernel.face(blank, kernel.axial(1j * cmath.rect(1, -0.05)))
    turned = BRepPrimAPI_MakeRevol(section, kernel.Z_AXIS, cmath.phase(step) + 0.1).Shape()
    solid = kernel.boolean(kernel.prism(sector, -teeth.width, teeth.width), [turned], BRepAlgoAPI_Common)
    return [face for face in kernel.explore(solid) if _is_skin(face, step, inner)]


def _is_skin(face: Shape, step: complex, inner: float) -> bool:
    """False for the flat sides and for the three faces that only close the sector."""
    surface = BRepAdaptor_Surface(TopoDS.Face(face), False)
    if surface.GetType() != GeomAbs_Plane:
        return True
    axis = surface.Plane().Axis()
    normal, origin = axis.Direction(), axis.Location()
    if abs(normal.Z()) > 0.5:
        return False
    across = unit(complex(normal.X(), normal.Y()))
    return all(
        abs(((corner - complex(origin.X(), origin.Y())) / across).real) > 1e-6
        for corner in (1j * inner, 1j * inner * step)
    )


def _sewn(teeth: Teeth, tooth: list[Shape], z: float) -> Band:
    sewing = BRepBuilderAPI_Sewing(1e-5, True, False, False, False)
    sewing.SetSameParameterMode(False)
    shell = kernel.solid_of(tooth)
    for index in range(teeth.gap.teeth):
        move = gp_Trsf()
        move.SetRotation(kernel.Z_AXIS, math.tau * index / teeth.gap.teeth)
        move.SetTranslationPart(gp_Vec(0, 0, z))
        sewing.Add(next(kernel.children(BRepBuilderAPI_Transform(shell, move, True).Shape())))
    sewing.Perform()
    sewn = sewing.SewedShape()
    edges = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(sewn, TopAbs_EDGE, edges)
    lower, upper = TopoDS_Wire(), TopoDS_Wire()
    for wire in (lower, upper):
        BUILDER.MakeWire(wire)
        wire.Closed(True)
    for index in range(1, sewing.NbFreeEdges() + 1):
        # A free edge lies in one face, and the map holds it the way that face runs it.
        edge = edges.FindKey(edges.FindIndex(sewing.FreeEdge(index)))
        if BRep_Tool.Pnt_s(TopExp.FirstVertex_s(TopoDS.Edge(edge))).Z() < z:
            BUILDER.Add(lower, edge)
        else:
            BUILDER.Add(upper, edge.Reversed())
    return Band(list(kernel.explore(sewn)), lower, upper)
