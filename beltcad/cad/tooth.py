"""Builds the faces of one sprocket tooth, whose sides narrow towards its tip.

They are made from the tooth's own formulas: a boolean takes longer to find the same edges than the rest of the wheel.
"""

import cmath
import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.Geom import (
    Geom_BezierCurve,
    Geom_Circle,
    Geom_ConicalSurface,
    Geom_CylindricalSurface,
    Geom_Plane,
    Geom_SurfaceOfRevolution,
    Geom_ToroidalSurface,
)
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopoDS import TopoDS, TopoDS_Face

from beltcad.cad import kernel
from beltcad.cad.kernel import BUILDER, TOLERANCE, Shape, backwards, level_way
from beltcad.geometry.contour import Contour
from beltcad.geometry.segments import Arc, Line, Segment, piece, unit
from beltcad.geometry.solve import root
from beltcad.parts.body.rim import Teeth

# One polynomial through Chebyshev's points follows an edge to well within the kernel's tolerance.
_DEGREE = 11
_SHARES = (1 - np.cos(np.linspace(0, math.pi, _DEGREE + 1))) / 2
_TO_POLES = np.linalg.inv(
    [[math.comb(_DEGREE, k) * t**k * (1 - t) ** (_DEGREE - k) for k in range(_DEGREE + 1)] for t in _SHARES]
)
_LEAST_EDGE = 0.001
_UP = gp_Dir(0, 0, 1)


class _Surface(NamedTuple):
    geometry: Any
    uv: Callable[[complex, float], tuple[float, float]] | None  # of x + iy and z; a plane needs none
    faces_out: bool = True


def tooth_faces(teeth: Teeth) -> list[Shape]:
    """Return the faces from gap middle to gap middle, about z = 0. They share edges and point outwards."""
    gap = teeth.gap
    rising, falling = gap.half.mirrored(), gap.half.reversed().moved(cmath.rect(1, math.tau / gap.teeth))
    outline = [*rising, Arc.about(0j, rising.end, falling.start), *falling]
    tooth = _ToothBuilder(teeth, _side_clear_of(outline, teeth))
    flanks = [_parted(segment, tooth.narrows_from) for segment in outline]
    faces = [tooth.flank(segment, parts) for segment, parts in zip(outline, flanks, strict=True)]
    runs = itertools.groupby(itertools.chain(*flanks), lambda part: abs(part.point(0.5)) > tooth.narrows_from)
    narrowed = [list(run) for is_narrowed, run in runs if is_narrowed]
    return faces + [tooth.side_face(run, sign) for run in narrowed for sign in (1, -1)]


def _side_clear_of(outline: Sequence[Segment], teeth: Teeth) -> Segment:
    """Return the tooth's side, started lower if it would leave a sliver of an edge beside a corner."""
    assert teeth.side
    side = teeth.side.segments[0]
    while any(abs(abs(segment.start) - side.start.real) < _LEAST_EDGE for segment in outline):
        side = side.moved(1, -_LEAST_EDGE)
    return side


def _parted(segment: Segment, radius: float) -> list[Segment]:
    def beyond(share: float) -> float:
        return abs(segment.point(share)) - radius

    steps = itertools.pairwise(step / 16 for step in range(17))
    crossings = [root(beyond, low, high) for low, high in steps if (beyond(low) > 0) != (beyond(high) > 0)]
    return [piece(segment, low, high) for low, high in itertools.pairwise([0, *crossings, 1])]


def _angle(vector: complex) -> float:
    return cmath.phase(vector) % math.tau


class _ToothBuilder:
    """A maker of one tooth's faces. `sign` is 1 for its upper side and -1 for its lower."""

    def __init__(self, teeth: Teeth, side: Segment) -> None:
        self.side, self.narrows_from = side, side.start.real
        self.half_width = replace(teeth, side=Contour((side,))).half_width
        self._vertices: list[tuple[complex, int, Shape]] = []
        self._posts: dict[int, Shape] = {}
        self.rail = cache(self._rail)

    def vertex(self, point: complex, sign: int) -> Shape:
        for place, own_sign, made in self._vertices:
            if own_sign == sign and abs(place - point) < TOLERANCE:
                return made
        self._vertices.append((point, sign, kernel.vertex(gp_Pnt(*self._lifted(point, sign)))))
        return self._vertices[-1][2]

    def _lifted(self, point: complex, sign: int) -> tuple[float, float, float]:
        return point.real, point.imag, sign * self.half_width(abs(point))

    def _rail(self, segment: Segment, sign: int) -> Shape:
        """Return the edge of a side that lies over a segment."""
        points = np.array([self._lifted(segment.point(share), sign) for share in _SHARES.tolist()])
        ends = self.vertex(segment.start, sign), self.vertex(segment.end, sign)
        if np.ptp(points[:, 2]) < 1e-9:
            return kernel.edge(segment, kernel.level(points[0, 2]), *ends)
        poles = kernel.array(TColgp_Array1OfPnt, [gp_Pnt(*pole) for pole in _TO_POLES @ points])
        return BRepBuilderAPI_MakeEdge(Geom_BezierCurve(poles), *ends, 0.0, 1.0).Edge()

    def _post(self, point: complex) -> Shape:
        lower = self.vertex(point, -1)
        if id(lower) not in self._posts:
            self._posts[id(lower)] = BRepBuilderAPI_MakeEdge(lower, self.vertex(point, 1)).Edge()
        return self._posts[id(lower)]

    def flank(self, whole: Segment, parts: Sequence[Segment]) -> Shape:
        lower, upper = ([self.rail(part, sign) for part in parts] for sign in (-1, 1))
        edges = [*lower, self._post(whole.end), *backwards([self._post(whole.start), *upper])]
        if not isinstance(whole, Arc):
            plane = Geom_Plane(kernel.level(0).point(whole.start), level_way(-1j * (whole.end - whole.start)))
            return _face(_Surface(plane, None), edges)
        center, seam = whole.center, unit(whole.center - whole.point(0.5))
        cylinder = Geom_CylindricalSurface(gp_Ax3(kernel.level(0).point(center), _UP, level_way(seam)), whole.radius)
        return _face(_Surface(cylinder, lambda at, z: (_angle((at - center) / seam), z), whole.bulge > 0), edges)

    def side_face(self, run: Sequence[Segment], sign: int) -> Shape:
        """Return the face between these parts of the outline and the circle where the tooth starts to narrow."""
        first, last = (self.narrows_from * unit(point) for point in (run[0].start, run[-1].end))
        edges = [self.rail(part, sign) for part in run]
        if abs(last - run[-1].end) > TOLERANCE:
            edges.append(self._meridian(run[-1].end, sign).Reversed())
        edges.append(self._rail(Arc.about(0j, last, first), sign))
        if abs(first - run[0].start) > TOLERANCE:
            edges.append(self._meridian(run[0].start, sign))
        return _face(self._side_surface(-unit(first + last), sign), edges if sign > 0 else backwards(edges))

    def _meridian(self, end: complex, sign: int) -> Shape:
        """Return the edge up the side to a gap's floor, where the tooth narrows from below that floor."""
        start, tip = self.side.start, complex(abs(end), self.half_width(abs(end)))
        curve = Arc.about(self.side.center, start, tip) if isinstance(self.side, Arc) else Line(start, tip)
        ends = self.vertex(start.real * unit(end), sign), self.vertex(end, sign)
        return kernel.edge(curve if sign > 0 else curve.mirrored().moved(-1), kernel.axial(unit(end)), *ends)

    def _side_surface(self, seam: complex, sign: int) -> _Surface:
        side, ring = self.side, self.narrows_from
        if not isinstance(side, Arc):
            lean, foot = math.atan2(side.end.real - ring, side.start.imag - side.end.imag), sign * side.start.imag
            cone = Geom_ConicalSurface(gp_Ax3(gp_Pnt(0, 0, foot), _UP, level_way(seam)), -sign * lean, ring)
            return _Surface(cone, lambda at, z: (_angle(at / seam), (z - foot) / math.cos(lean)))
        center = complex(ring, sign * side.center.imag)
        if side.radius < ring:
            turned = Geom_ToroidalSurface(gp_Ax3(gp_Pnt(0, 0, center.imag), _UP, level_way(seam)), ring, side.radius)
        else:  # such a torus would pass through itself
            plane = kernel.axial(seam)
            circle = Geom_Circle(gp_Ax2(plane.point(center), plane.up, level_way(seam)), side.radius)
            turned = Geom_SurfaceOfRevolution(circle, kernel.Z_AXIS)
        return _Surface(turned, lambda at, z: (_angle(at / seam), _angle(complex(abs(at), z) - center)))


def _face(surface: _Surface, edges: Sequence[Shape]) -> Shape:
    """Return the face inside edges that run anticlockwise, seen from outside."""
    face = TopoDS_Face()
    BUILDER.MakeFace(face, surface.geometry, TOLERANCE)
    if surface.uv:
        for edge in map(TopoDS.Edge, edges):
            BUILDER.UpdateEdge(edge, _trace(edge, surface.uv), face, TOLERANCE)
    BUILDER.Add(face, kernel.wire_of(edges if surface.faces_out else backwards(edges)))
    return face if surface.faces_out else face.Reversed()


def _trace(edge: Shape, uv: Callable[[complex, float], tuple[float, float]]) -> Any:
    """Return the edge's curve in a surface's (u, v), with the edge's own parameter."""
    curve, (first, last) = BRepAdaptor_Curve(edge), BRep_Tool.Range_s(edge)
    points = (curve.Value(first + (last - first) * share).Coord() for share in _SHARES.tolist())
    found = np.array([uv(complex(x, y), z) for x, y, z in points])
    is_straight = np.abs(found[0] + np.outer(_SHARES, found[-1] - found[0]) - found).max() < 1e-10
    poles: Iterable[Sequence[float]] = found[[0, -1]] if is_straight else _TO_POLES @ found
    degree = 1 if is_straight else _DEGREE
    return Geom2d_BSplineCurve(
        kernel.array(TColgp_Array1OfPnt2d, [gp_Pnt2d(*pole) for pole in poles]),
        kernel.array(TColStd_Array1OfReal, [first, last]),
        kernel.array(TColStd_Array1OfInteger, [degree + 1] * 2),
        degree,
    )
