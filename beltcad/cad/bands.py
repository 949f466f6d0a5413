"""Builds the toothed band of a wheel: its faces, and the two wires where it meets the wheel's flat sides."""

from dataclasses import dataclass

from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing, BRepBuilderAPI_Transform
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS
from OCP.TopTools import TopTools_IndexedMapOfShape

from beltcad.cad import kernel
from beltcad.cad.kernel import Shape
from beltcad.geometry.contour import Contour
from beltcad.parts.body.rim import Teeth


@dataclass(frozen=True)
class Band:
    """A ring of faces between two wires. The faces point outwards, and both wires run anticlockwise."""

    faces: list[Shape]
    lower: Shape
    upper: Shape


def bands(teeth: Teeth) -> list[Band]:
    """Return a band for each row of teeth."""
    if teeth.side is None:
        return [straight(teeth.gap.outline, z - teeth.width / 2, z + teeth.width / 2) for z in teeth.rows]
    from beltcad.cad.tooth import tooth_faces  # only a sprocket needs it, and it loads numpy

    tooth = tooth_faces(teeth)
    return [_sewn(teeth, tooth, z) for z in teeth.rows]


def straight(outline: Contour, low: float, high: float) -> Band:
    """Return the band of an outline that is extruded from one height to another."""
    lower = kernel.wire(outline, kernel.level(low))
    prism = kernel.extruded(lower, high - low)
    return Band([face.Reversed() for face in kernel.explore(prism.Shape())], lower, prism.LastShape())


def _sewn(teeth: Teeth, tooth: list[Shape], z: float) -> Band:
    sewing = BRepBuilderAPI_Sewing(1e-5, True, False, False, False)
    sewing.SetSameParameterMode(False)
    shell = kernel.solid_of(tooth)
    for index in range(teeth.gap.teeth):
        move = kernel.place(z=z, degrees=360 * index / teeth.gap.teeth).Transformation()
        sewing.Add(next(kernel.children(BRepBuilderAPI_Transform(shell, move, True).Shape())))
    sewing.Perform()
    sewn = sewing.SewedShape()
    edges = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(sewn, TopAbs_EDGE, edges)
    lower, upper = [], []
    for index in range(1, sewing.NbFreeEdges() + 1):
        # A free edge lies in one face, and the map holds it the way that face runs it.
        edge = edges.FindKey(edges.FindIndex(sewing.FreeEdge(index)))
        if BRep_Tool.Pnt_s(TopExp.FirstVertex_s(TopoDS.Edge(edge))).Z() < z:
            lower.append(edge)
        else:
            upper.append(edge.Reversed())
    return Band(list(kernel.explore(sewn)), kernel.wire_of(lower), kernel.wire_of(upper))
