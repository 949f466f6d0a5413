"""Turns contours into edges, wires and faces, and wraps the few kernel operations that the solids are made with."""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeAlias

from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.Geom import Geom_BezierCurve
from OCP.gp import gp_Ax1, gp_Ax2, gp_Circ, gp_Dir, gp_Pln, gp_Pnt, gp_Trsf, gp_Vec
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.TColgp import TColgp_Array1OfPnt
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Compound, TopoDS_Iterator, TopoDS_Shell, TopoDS_Solid, TopoDS_Vertex, TopoDS_Wire
from OCP.TopTools import TopTools_ListOfShape

from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.geometry.contour import Contour
from beltcad.geometry.segments import Arc, Line, Segment

Shape: TypeAlias = Any  # a TopoDS_Shape; OCP has no type stubs
Z_AXIS = gp_Ax1(gp_Pnt(0, 0, 0), gp_Dir(0, 0, 1))
BUILDER = BRep_Builder()
TOLERANCE = 1e-6
_NOT_ONE_SOLID = tr("the kernel could not make one solid of this part; try body='plain' or a slightly different size")


class Plane:
    """A plane in space, on which the points of a contour are placed."""

    def __init__(
        self, place: Callable[[complex], tuple[float, float, float]], normal: tuple[float, float, float]
    ) -> None:
        self.place = place
        self.up = gp_Dir(*normal)
        self.down = self.up.Reversed()

    def point(self, point: complex) -> Any:
        """Return the point of space for a point of the contour."""
        return gp_Pnt(*self.place(point))


def level(z: float) -> Plane:
    """Return the horizontal plane at that height."""
    return Plane(lambda point: (point.real, point.imag, z), (0, 0, 1))


def level_way(way: complex) -> Any:
    """Return a direction of the XY plane as the kernel's."""
    return gp_Dir(way.real, way.imag, 0)


def axial(direction: complex = 1) -> Plane:
    """Return a half-section's plane: the real part runs along a direction in XY, and the imaginary part along Z."""
    normal = (direction.imag, -direction.real, 0)
    return Plane(lambda point: (point.real * direction.real, point.real * direction.imag, point.imag), normal)


def array(kind: Any, items: Sequence[Any]) -> Any:
    """Return the items in one of the kernel's arrays, which count from 1."""
    made = kind(1, len(items))
    for index, item in enumerate(items, 1):
        made.SetValue(index, item)
    return made


def vertex(point: Any) -> Shape:
    """Return a vertex at the point."""
    made = TopoDS_Vertex()
    BUILDER.MakeVertex(made, point, TOLERANCE)
    return made


def edge(segment: Segment, plane: Plane, start: Shape, end: Shape) -> Shape:
    """Return the edge of a segment, between two vertices."""
    if isinstance(segment, Line):
        return BRepBuilderAPI_MakeEdge(start, end).Edge()
    if isinstance(segment, Arc):
        axis = gp_Ax2(plane.point(segment.center), plane.up if segment.bulge > 0 else plane.down)
        return BRepBuilderAPI_MakeEdge(gp_Circ(axis, segment.radius), start, end).Edge()
    poles = array(TColgp_Array1OfPnt, [plane.point(pole) for pole in (segment.start, segment.control, segment.end)])
    return BRepBuilderAPI_MakeEdge(Geom_BezierCurve(poles), start, end, 0.0, 1.0).Edge()


def edges(contour: Contour, plane: Plane, start: Shape, end: Shape) -> list[Shape]:
    """Return a contour's edges. They share their vertices, which spares the kernel its slow search for them."""
    corners = [start, *(vertex(plane.point(segment.start)) for segment in contour.segments[1:]), end]
    return [edge(segment, plane, *ends) for segment, ends in zip(contour, itertools.pairwise(corners), strict=True)]


def wire_of(closed_run: Iterable[Shape]) -> Shape:
    """Return the wire of a closed run of edges that share their vertices."""
    made = TopoDS_Wire()
    BUILDER.MakeWire(made)
    for one in closed_run:
        BUILDER.Add(made, one)
    made.Closed(True)
    return made


def backwards(run: Sequence[Shape]) -> list[Shape]:
    """Return a run of edges in the opposite direction."""
    return [one.Reversed() for one in reversed(run)]


def wire(contour: Contour, plane: Plane) -> Shape:
    """Return the wire of a closed contour."""
    start = vertex(plane.point(contour.start))
    return wire_of(edges(contour, plane, start, start))


def face_within(border: Shape, plane: Plane) -> Any:
    """Return the maker of the face inside a wire that runs anticlockwise."""
    return BRepBuilderAPI_MakeFace(gp_Pln(plane.point(0j), plane.up), border, False)


def face(outer: Contour, plane: Plane, holes: Iterable[Contour] = ()) -> Shape:
    """Return the flat face inside a contour, less its holes."""
    made = face_within(wire(outer.anticlockwise(), plane), plane)
    for hole in holes:
        made.Add(wire(hole.anticlockwise().reversed(), plane))
    return made.Face()


def extruded(shape: Shape, height: float) -> Any:
    """Return the maker of a prism along Z, which also knows the shapes at its two ends."""
    return BRepPrimAPI_MakePrism(shape, gp_Vec(0, 0, height), False, True)


def prism(outer: Contour, low: float, high: float, holes: Iterable[Contour] = ()) -> Shape:
    """Return the solid of a contour, less its holes, between two heights."""
    return extruded(face(outer, level(low), holes), high - low).Shape()


def revolved(section: Contour, seam: complex = -1j) -> Shape:
    """Return a half-section revolved about Z. The seam lies towards -Y, away from the keyway and set screws."""
    return BRepPrimAPI_MakeRevol(face(section, axial(seam)), Z_AXIS).Shape()


def combined(shape: Shape, tools: Sequence[Shape], operation: Any = BRepAlgoAPI_Cut) -> Shape:
    """Return the result of a boolean operation, which is a cut by default."""
    maker, arguments, others = operation(), TopTools_ListOfShape(), TopTools_ListOfShape()
    arguments.Append(shape)
    for tool in tools:
        others.Append(tool)
    maker.SetArguments(arguments)
    maker.SetTools(others)
    maker.SetRunParallel(True)
    maker.SetToFillHistory(False)
    maker.SetCheckInverted(False)
    maker.Build()
    if not maker.IsDone():
        raise BeltcadError(_NOT_ONE_SOLID)
    return maker.Shape()


def boolean(shape: Shape, tools: Sequence[Shape], operation: Any = BRepAlgoAPI_Cut) -> Shape:
    """Return the one solid that a boolean operation leaves, or raise an error if there is not just one."""
    solids = list(explore(combined(shape, tools, operation), TopAbs_SOLID))
    if len(solids) != 1:
        raise BeltcadError(_NOT_ONE_SOLID)
    return solids[0]


def fused(shapes: Sequence[Shape]) -> Shape:
    """Return the union of the shapes, with the faces that lie on one surface joined."""
    joining = ShapeUpgrade_UnifySameDomain(combined(shapes[0], shapes[1:], BRepAlgoAPI_Fuse), True, True, True)
    joining.AllowInternalEdges(False)
    joining.Build()
    return joining.Shape()


def explore(shape: Shape, kind: Any = TopAbs_FACE) -> Iterator[Shape]:
    """Yield every shape of that kind inside the shape, at any depth."""
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def children(shape: Shape) -> Iterator[Shape]:
    """Yield the shapes that the shape is directly made of."""
    iterator = TopoDS_Iterator(shape)
    while iterator.More():
        yield iterator.Value()
        iterator.Next()


def solid_of(faces: Iterable[Shape]) -> Shape:
    """Return the solid of faces that already share their edges and point outwards."""
    shell, solid = TopoDS_Shell(), TopoDS_Solid()
    BUILDER.MakeShell(shell)
    for face in faces:
        BUILDER.Add(shell, face)
    shell.Closed(True)
    BUILDER.MakeSolid(solid)
    BUILDER.Add(solid, shell)
    return solid


def compound(shapes: Iterable[Shape]) -> Shape:
    """Return the shapes as one compound."""
    made = TopoDS_Compound()
    BUILDER.MakeCompound(made)
    for shape in shapes:
        BUILDER.Add(made, shape)
    return made


def place(at: complex = 0j, z: float = 0.0, degrees: float = 0.0) -> Any:
    """Return the location of a turn about Z and then a shift."""
    move = gp_Trsf()
    move.SetRotation(Z_AXIS, math.radians(degrees))
    move.SetTranslationPart(gp_Vec(at.real, at.imag, z))
    return TopLoc_Location(move)
