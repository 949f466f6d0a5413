"""A solid as one closed mesh within 0.01 mm.

The kernel's mesher divides the edges well, but inside doubly curved faces it strays up to twenty times as far as it is
asked to. So such faces are filled again here, and every curved face is measured and refined.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.GeomAbs import GeomAbs_Cone, GeomAbs_Cylinder, GeomAbs_Plane
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from beltcad.cad import kernel

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
_EDGE_DEFLECTION = 0.005
_ROUGH_DEFLECTION = 0.2  # of the kernel's first filling of a face
_CHORD_DEFLECTION = 0.007  # the middle of a triangle strays at most 4/3 as far as its sides
_MOST_ROUNDS = 12
_WELD = 1e-5


@dataclass
class _Patch:
    """The triangles of one face. While it is worked on, they run anticlockwise in the surface's own (u, v)."""

    surface: Callable[[Floats], Floats]
    uv: Floats
    points: Floats
    triangles: Indices

    def add(self, uv: Floats) -> Indices:
        first = len(self.uv)
        self.uv, self.points = np.vstack([self.uv, uv]), np.vstack([self.points, self.surface(uv)])
        return np.arange(first, len(self.uv))


def closed_mesh(shape: kernel.Shape) -> tuple[Floats, Indices]:
    """The points and the triangles, facing outwards. Raises ArithmeticError if they do not close."""
    wanted = IMeshTools_Parameters()
    wanted.Deflection, wanted.Angle = _EDGE_DEFLECTION, 0.5
    wanted.DeflectionInterior, wanted.AngleInterior = _ROUGH_DEFLECTION, 1.0
    wanted.InParallel, wanted.ControlSurfaceDeflection = True, False
    BRepMesh_IncrementalMesh(shape, wanted)
    patches = [_patch(TopoDS.Face(face)) for face in kernel.explore(shape)]
    offsets = np.cumsum([0, *(len(patch.points) for patch in patches)])
    points = np.vstack([patch.points for patch in patches])
    triangles = np.vstack([patch.triangles + offset for patch, offset in zip(patches, offsets, strict=False)])
    used = np.flatnonzero(np.bincount(triangles.ravel()))
    # Faces have the very same points along an edge. The grid is shifted, so that no round figure lies on its lines.
    cells = np.floor(points[used] / _WELD + 0.3183).astype(np.int64)
    _, first, welded = np.unique(cells, axis=0, return_index=True, return_inverse=True)
    triangles = welded.ravel()[np.searchsorted(used, triangles)]
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
    forwards, backwards = (np.sort(_sides(triangles) @ way) for way in ((len(first), 1), (1, len(first))))
    if not np.array_equal(forwards, backwards) or not np.diff(forwards).all():
        raise ArithmeticError("an edge is not run along once each way")
    return points[used[first]], triangles


def _sides(triangles: Indices) -> Indices:
    return np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2).reshape(-1, 2)


def _patch(face: kernel.Shape) -> _Patch:
    place, surface = TopLoc_Location(), BRepAdaptor_Surface(face, False)
    made = BRep_Tool.Triangulation_s(face, place)
    if made is None:
        raise ArithmeticError("a face has no triangles")
    nodes, move = range(1, made.NbNodes() + 1), place.Transformation()
    patch = _Patch(
        lambda uv: np.array([point.Coord() for point in map(surface.Value, *uv.T.tolist())]).reshape(-1, 3),
        np.array([made.UVNode(node).Coord() for node in nodes]),
        np.array([made.Node(node).Transformed(move).Coord() for node in nodes]),
        np.array([made.Triangle(index).Get() for index in range(1, made.NbTriangles() + 1)]) - 1,
    )
    if surface.GetType() not in (GeomAbs_Plane, GeomAbs_Cylinder, GeomAbs_Cone):
        _fill_in_rows(patch)
    if surface.GetType() != GeomAbs_Plane:
        _refine(patch)
    return replace(patch, triangles=patch.triangles[:, ::-1]) if face.Orientation() == TopAbs_REVERSED else patch


def _fill_in_rows(patch: _Patch) -> None:
    """A face that is a rectangle in (u, v) gets a row of points for each point of its left and right sides."""
    sides, count = _sides(patch.triangles), len(patch.uv)
    border = np.unique(sides[~np.isin(sides @ (count, 1), sides @ (1, count))])
    uv = patch.uv[border]
    (left, bottom), (right, top) = (
        [border[on[:, axis]][np.argsort(uv[on[:, axis], 1 - axis])] for axis in (0, 1)]
        for on in (np.abs(uv - end) < 1e-6 for end in (uv.min(axis=0), uv.max(axis=0)))
    )
    if len(left) != len(right) or 2 * len(left) + len(bottom) + len(top) - 4 != len(border) or len(left) < 2:
        return
    across = patch.uv[max(bottom, top, key=len)[1:-1], 0]
    rows = [bottom]
    for first, last in zip(left[1:-1], right[1:-1], strict=True):
        inside = patch.add(np.column_stack([across, np.full(len(across), patch.uv[first, 1])]))
        rows.append(np.concatenate([[first], inside, [last]]))
    patch.triangles = np.vstack(
        [_zipped(patch, lower, upper) for lower, upper in zip(rows, [*rows[1:], top], strict=True)]
    )


def _zipped(patch: _Patch, lower: Indices, upper: Indices) -> Indices:
    """The strip between two rows: each triangle moves on along the row whose next point comes first."""
    on_lower = np.argsort(patch.uv[np.concatenate([lower[1:], upper[1:]]), 0], kind="stable") < len(lower) - 1
    below, above = np.cumsum(on_lower), np.cumsum(~on_lower)
    return np.column_stack(
        [lower[below - on_lower], np.where(on_lower, lower[below], upper[above]), upper[above - ~on_lower]]
    )


def _refine(patch: _Patch) -> None:
    """Halves each side inside the face that strays from the surface, until none does."""
    for _ in range(_MOST_ROUNDS):
        sides = np.sort(_sides(patch.triangles), axis=1)
        keys, first, which, uses = np.unique(
            sides @ (len(patch.uv), 1), return_index=True, return_inverse=True, return_counts=True
        )
        inner = np.flatnonzero(uses == 2)
        ends = sides[first[inner]]
        halfway, start, end = patch.uv[ends].mean(axis=1), patch.points[ends[:, 0]], patch.points[ends[:, 1]]
        off = np.linalg.norm(np.cross(patch.surface(halfway) - start, end - start), axis=1)
        strays = off > _CHORD_DEFLECTION * np.linalg.norm(end - start, axis=1)
        if not strays.any():
            return
        middles = np.full(len(keys), -1)
        middles[inner[strays]] = patch.add(halfway[strays])
        patch.triangles = _split(patch.triangles, middles[which].reshape(-1, 3))
    raise ArithmeticError("a face cannot be brought within the tolerance")


def _split(triangles: Indices, middles: Indices) -> Indices:
    """`middles` has the new point on each side, or -1. A triangle with three becomes four like it."""
    three = (middles >= 0).all(axis=1)
    (a, b, c), (ab, bc, ca) = triangles[three].T, middles[three].T
    done = [np.column_stack(indexes) for indexes in ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))]
    triangles, middles = triangles[~three], middles[~three]
    while len(triangles):
        whole = (middles < 0).all(axis=1)
        done.append(triangles[whole])
        # Turned so that the first side is one to be halved.
        order = (np.argmax(middles[~whole] >= 0, axis=1)[:, None] + np.arange(3)) % 3
        (a, b, c), (ab, bc, ca) = (
            np.take_along_axis(indexes[~whole], order, axis=1).T for indexes in (triangles, middles)
        )
        none = np.full(len(a), -1)
        triangles = np.vstack([np.column_stack((a, ab, c)), np.column_stack((ab, b, c))])
        middles = np.vstack([np.column_stack((none, none, ca)), np.column_stack((none, bc, none))])
    return np.vstack(done)
