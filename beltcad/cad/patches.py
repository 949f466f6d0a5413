"""Refines the kernel's triangles on one face: on a curved one they stray up to twenty times as far as was asked."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepLib import BRepLib
from OCP.gp import gp_Pnt, gp_Pnt2d
from OCP.Poly import Poly_Triangle

from beltcad.cad.kernel import Shape

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
_CHORD_SHARE = 0.7  # the middle of a triangle strays up to 4/3 as far as its sides
_MOST_ROUNDS = 12


@dataclass
class _Patch:
    """The mesh of one face. Its triangles run anticlockwise in the surface's own (u, v)."""

    surface: Callable[[Floats], Floats]
    uv: Floats
    points: Floats
    triangles: Indices

    def add(self, uv: Floats, points: Floats) -> Indices:
        first = len(self.uv)
        self.uv, self.points = np.vstack([self.uv, uv]), np.vstack([self.points, points])
        return np.arange(first, len(self.uv))


def points_of(mesh: Any) -> Floats:
    """Return the points of a triangulation as an array."""
    return np.array([mesh.Node(node).Coord() for node in range(1, mesh.NbNodes() + 1)])


def triangles_of(mesh: Any) -> Indices:
    """Return the triangles of a triangulation, as indices from 0."""
    return np.array([mesh.Triangle(index).Get() for index in range(1, mesh.NbTriangles() + 1)], np.int64) - 1


def sides_of(triangles: Indices) -> Indices:
    """Return the three sides of every triangle, as pairs of indices."""
    return np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2).reshape(-1, 2)


def refine(face: Shape, mesh: Any, tolerance: float) -> None:
    """Refine the mesh in place, or raise ArithmeticError. The face's edges keep their points."""
    surface, kept = BRepAdaptor_Surface(face, False), mesh.NbNodes()
    patch = _Patch(
        lambda uv: np.array([point.Coord() for point in map(surface.Value, *uv.T.tolist())]).reshape(-1, 3),
        np.array([mesh.UVNode(node).Coord() for node in range(1, kept + 1)]),
        points_of(mesh),
        triangles_of(mesh),
    )
    _halve_strays(patch, _CHORD_SHARE * tolerance)
    mesh.RemoveNormals()
    mesh.ResizeNodes(len(patch.uv), True)
    for index in range(kept, len(patch.uv)):
        mesh.SetNode(index + 1, gp_Pnt(*patch.points[index].tolist()))
        mesh.SetUVNode(index + 1, gp_Pnt2d(*patch.uv[index].tolist()))
    mesh.ResizeTriangles(len(patch.triangles), False)
    for index, corners in enumerate((patch.triangles + 1).tolist(), 1):
        mesh.SetTriangle(index, Poly_Triangle(*corners))
    BRepLib.UpdateDeflection_s(face)


def _halve_strays(patch: _Patch, tolerance: float) -> None:
    """Halve each side inside the face that strays from the surface, until none does."""
    for _ in range(_MOST_ROUNDS):
        sides = np.sort(sides_of(patch.triangles), axis=1)
        keys, first, which, uses = np.unique(
            sides @ (len(patch.uv), 1), return_index=True, return_inverse=True, return_counts=True
        )
        inner = np.flatnonzero(uses == 2)
        ends = sides[first[inner]]
        halfway, start, end = patch.uv[ends].mean(axis=1), patch.points[ends[:, 0]], patch.points[ends[:, 1]]
        on_surface = patch.surface(halfway)
        off = np.linalg.norm(np.cross(on_surface - start, end - start), axis=1)
        strays = off > tolerance * np.linalg.norm(end - start, axis=1)
        if not strays.any():
            return
        middles = np.full(len(keys), -1)
        middles[inner[strays]] = patch.add(halfway[strays], on_surface[strays])
        patch.triangles = _split(patch.triangles, middles[which].reshape(-1, 3))
    raise ArithmeticError("a face cannot be brought within the tolerance")


def _split(triangles: Indices, middles: Indices) -> Indices:
    """Return the triangles split at `middles`, which has the new point on each side, or -1."""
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
