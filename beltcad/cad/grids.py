"""Meshes the faces that are rectangles in their surface's (u, v): nearly all the curved faces of a wheel or a belt.

Their steps follow from their radii, so nothing has to be searched for or measured.
"""

import itertools
import math
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.GeomAbs import (
    GeomAbs_BezierCurve,
    GeomAbs_Cone,
    GeomAbs_Cylinder,
    GeomAbs_Line,
    GeomAbs_SurfaceOfExtrusion,
    GeomAbs_Torus,
)
from OCP.gp import gp_Pnt2d
from OCP.Poly import Poly_PolygonOnTriangulation, Poly_Triangle, Poly_Triangulation
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FORWARD
from OCP.TopExp import TopExp
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS
from OCP.TopTools import TopTools_IndexedMapOfShape

from beltcad.cad import kernel
from beltcad.cad.kernel import BUILDER, Shape

_GRIDDED = (GeomAbs_Cylinder, GeomAbs_Cone, GeomAbs_Torus, GeomAbs_SurfaceOfExtrusion)
_SAME = 1e-9
_NOWHERE = TopLoc_Location()


@dataclass
class _Edge:
    """An edge and its steps. The faces on both its sides take the same points."""

    shape: Shape
    steps: int = 1

    @cached_property
    def parameters(self) -> list[float]:
        first, last = BRep_Tool.Range_s(self.shape)
        return _spread(first, last, self.steps)

    @cached_property
    def points(self) -> list[Any]:
        first, last = (
            BRep_Tool.Pnt_s(TopExp.FirstVertex_s(self.shape)),
            BRep_Tool.Pnt_s(TopExp.LastVertex_s(self.shape)),
        )
        inner = map(BRepAdaptor_Curve(self.shape).Value, self.parameters[1:-1]) if self.steps > 1 else ()
        return [first, *inner, last]


class _Side(NamedTuple):
    edge: _Edge
    forward: bool  # as the face runs it
    start: tuple[float, float]  # (u, v) at the edge's first parameter
    end: tuple[float, float]

    def rising(self, items: Sequence[Any]) -> Sequence[Any]:
        """Return the items turned from the edge's order to that of u or v, or back."""
        return items if sum(self.start) < sum(self.end) else items[::-1]


@dataclass
class FaceGrid:
    """A face that is a rectangle in its surface's (u, v), with its four sides."""

    face: Shape
    surface: Any
    bottom: _Side
    top: _Side
    left: _Side
    right: _Side
    tolerance: float

    @property
    def sides(self) -> tuple[_Side, ...]:
        """Return the bottom, top, left and right sides."""
        return self.bottom, self.top, self.left, self.right

    @property
    def us(self) -> tuple[float, float]:
        """Return the least and the greatest u."""
        return self.left.start[0], self.right.start[0]

    @property
    def vs(self) -> tuple[float, float]:
        """Return the least and the greatest v."""
        return self.bottom.start[1], self.top.start[1]

    @cached_property
    def _mesh(self) -> tuple[Any, list[Any]]:
        """Return the triangulation, and the polygon of each side."""
        points, uvs, rows = _nodes(self)
        mesh = Poly_Triangulation(len(points), len(triangles := _triangles(rows)), True)
        _number(mesh.SetNode, points)
        _number(mesh.SetUVNode, uvs)
        _number(mesh.SetTriangle, triangles)
        borders = rows[0], rows[-1], [row[0] for row in rows], [row[-1] for row in rows]
        return mesh, [_polygon(side, nodes, self.tolerance) for side, nodes in zip(self.sides, borders, strict=True)]

    def lay(self) -> None:
        """Put the mesh on the face, or back on it."""
        mesh, polygons = self._mesh
        mesh.Deflection(self.tolerance)
        if BRep_Tool.Triangulation_s(self.face, TopLoc_Location()) is mesh:
            return
        BUILDER.UpdateFace(self.face, mesh)
        for (one, other), pair in ((self.sides[:2], polygons[:2]), (self.sides[2:], polygons[2:])):
            if one.edge is other.edge:  # a seam
                BUILDER.UpdateEdge(one.edge.shape, *(pair if one.forward else pair[::-1]), mesh, _NOWHERE)
            else:
                BUILDER.UpdateEdge(one.edge.shape, pair[0], mesh, _NOWHERE)
                BUILDER.UpdateEdge(other.edge.shape, pair[1], mesh, _NOWHERE)


def grids_of(faces: Sequence[Shape], tolerance: float, angle: float) -> list[FaceGrid | None]:
    """Return each face's grid, or None where it is no such rectangle. The faces must lie unmoved and forwards."""
    numbers, edges = TopTools_IndexedMapOfShape(), dict[int, _Edge]()

    def side(edge: Shape, face: Shape) -> _Side | None:
        trace = BRepAdaptor_Curve2d(edge, face)
        if trace.GetType() != GeomAbs_Line or BRep_Tool.Degenerated_s(edge):
            return None
        ends = trace.Value(trace.FirstParameter()).Coord(), trace.Value(trace.LastParameter()).Coord()
        return _Side(edges.setdefault(numbers.Add(edge), _Edge(edge)), edge.Orientation() == TopAbs_FORWARD, *ends)

    def grid_of(face: Shape) -> FaceGrid | None:
        surface = BRepAdaptor_Surface(face, False)
        if surface.GetType() not in _GRIDDED:
            return None
        sides = _as_rectangle([side(TopoDS.Edge(edge), face) for edge in kernel.explore(face, TopAbs_EDGE)])
        return grid if sides and _divide(grid := FaceGrid(face, surface, *sides, tolerance), angle) else None

    found = list(map(grid_of, faces))  # only then does each edge know its steps
    return [grid if grid and grid.left.edge.steps == grid.right.edge.steps else None for grid in found]


def _as_rectangle(sides: Sequence[_Side | None]) -> tuple[_Side, _Side, _Side, _Side] | None:
    """Return the bottom, top, left and right sides, or None if they make no rectangle."""
    level, upright = (
        sorted(
            (side for side in sides if side and abs(side.start[axis] - side.end[axis]) < _SAME),
            key=lambda side: side.start[axis],
        )
        for axis in (1, 0)
    )
    return (level[0], level[1], upright[0], upright[1]) if (len(sides), len(level), len(upright)) == (4, 2, 2) else None


def _divide(grid: FaceGrid, angle: float) -> bool:
    """Give each edge at least the steps that this face needs. Return False if its surface's needs are unknown."""
    surface, kind, tolerance = grid.surface, grid.surface.GetType(), grid.tolerance
    across, along = grid.us[1] - grid.us[0], grid.vs[1] - grid.vs[0]

    def steps(span: float, bend: float, allowed: float = tolerance) -> int:
        """Return the steps needed. A chord strays by an eighth of its span squared, times the second derivative."""
        return math.ceil(span / min(angle, math.sqrt(8 * allowed / bend)))

    columns = rows = 1
    if kind == GeomAbs_Cylinder:
        columns = steps(across, surface.Cylinder().Radius())
    elif kind == GeomAbs_Cone:
        cone = surface.Cone()
        columns = steps(across, max(abs(cone.RefRadius() + v * math.sin(cone.SemiAngle())) for v in grid.vs))
    elif kind == GeomAbs_Torus:  # it strays both ways at once
        ring, tube = surface.Torus().MajorRadius(), surface.Torus().MinorRadius()
        columns, rows = steps(across, ring + tube, tolerance / 2), steps(along, tube, tolerance / 2)
    elif (curve := surface.BasisCurve()).GetType() == GeomAbs_BezierCurve and curve.Degree() == 2:
        columns = steps(across, curve.DN(0, 2).Magnitude() + _SAME)
    else:
        return False
    for side, count in zip(grid.sides, (columns, columns, rows, rows), strict=True):
        side.edge.steps = max(side.edge.steps, count)
    return True


def _spread(first: float, last: float, steps: int) -> list[float]:
    return [first + (last - first) * step / steps for step in range(steps + 1)]


def _nodes(grid: FaceGrid) -> tuple[list[Any], list[Any], list[range]]:
    """Return the points, their (u, v), and their numbers row by row."""
    bottom, top, left, right = (side.rising(side.edge.points) for side in grid.sides)
    inner_us = _spread(*grid.us, min(len(bottom), len(top)) - 1)[1:-1] if len(left) > 2 else []
    points, uvs, rows = list[Any](), list[Any](), []
    for index, v in enumerate(_spread(*grid.vs, len(left) - 1)):
        if index in (0, len(left) - 1):
            row = top if index else bottom
        else:
            row = [left[index], *map(grid.surface.Value, inner_us, itertools.repeat(v)), right[index]]
        rows.append(range(len(points) + 1, len(points) + len(row) + 1))
        points += row
        uvs += map(gp_Pnt2d, _spread(*grid.us, len(row) - 1), itertools.repeat(v))
    return points, uvs, rows


def _triangles(rows: Sequence[range]) -> list[Any]:
    triangles: list[Any] = []
    for lower, upper in itertools.pairwise(rows):
        if len(lower) == len(upper):  # the same as zipping them, and quicker
            triangles += map(Poly_Triangle, lower, lower[1:], upper)
            triangles += map(Poly_Triangle, lower[1:], upper[1:], upper)
        else:
            triangles += itertools.starmap(Poly_Triangle, _zipped(lower, upper))
    return triangles


def _zipped(lower: Sequence[int], upper: Sequence[int]) -> Iterator[tuple[int, int, int]]:
    """Yield the triangles between two even rows. Each moves on along the row whose next point comes first."""
    below = above = 0
    steps_below, steps_above = len(lower) - 1, len(upper) - 1
    for _ in range(steps_below + steps_above):
        if (below + 1) * steps_above <= (above + 1) * steps_below and below < steps_below:
            yield lower[below], lower[below + 1], upper[above]
            below += 1
        else:
            yield lower[below], upper[above + 1], upper[above]
            above += 1


def _number(put: Callable[[int, Any], None], items: Iterable[Any]) -> None:
    deque(map(put, itertools.count(1), items), 0)  # a loop that stays out of Python


def _polygon(side: _Side, nodes: Sequence[int], tolerance: float) -> Any:
    polygon = Poly_PolygonOnTriangulation(len(nodes), True)
    _number(polygon.SetNode, side.rising(nodes))
    _number(polygon.SetParameter, side.edge.parameters)
    polygon.Deflection(tolerance)
    return polygon
