"""Meshes solids for a viewer, and makes closed meshes for files."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_BezierSurface, GeomAbs_BSplineSurface, GeomAbs_OffsetSurface, GeomAbs_Sphere
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_FORWARD, TopAbs_REVERSED, TopAbs_SOLID
from OCP.TopExp import TopExp
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS
from OCP.TopTools import TopTools_IndexedMapOfShape, TopTools_MapOfShape

from beltcad.cad import kernel, settings
from beltcad.cad.grids import grids_of
from beltcad.cad.kernel import Shape
from beltcad.cad.patches import Floats, Indices, points_of, refine, sides_of, triangles_of

# Each is a deflection in mm, and an angle in radians. Beside an edge, a refined face may stray 4/3 as far.
IN_FILES, OF_A_DRIVE_ON_SCREEN = (0.0075, 0.25), (0.08, 0.4)
_MARGIN = 0.98
_FREE_FORMS = (GeomAbs_Sphere, GeomAbs_BezierSurface, GeomAbs_BSplineSurface, GeomAbs_OffsetSurface)  # none is ours
_WELD = 1e-5


def _each_once(shape: Shape, kind: Any) -> list[Shape]:
    """Return each distinct shape of that kind, unmoved and forwards."""
    seen, nowhere = TopTools_MapOfShape(), TopLoc_Location()
    unmoved = (one.Located(nowhere).Oriented(TopAbs_FORWARD) for one in kernel.explore(shape, kind))
    return [one for one in unmoved if seen.Add(one)]


def _mesh(faces: Sequence[Shape], tolerance: float, angle: float) -> None:
    """Mesh the faces in place. Each records the deflection that it really has, which an STL export would trust."""
    grids = grids_of(faces, tolerance, angle)
    others = [face for face, grid in zip(faces, grids, strict=True) if grid is None]
    their_edges = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(kernel.compound(others), TopAbs_EDGE, their_edges)
    neighbours = [grid for grid in grids if grid and any(their_edges.Contains(side.edge.shape) for side in grid.sides)]
    for grid in neighbours:  # the kernel takes over the points of their edges
        grid.lay()
    wanted = IMeshTools_Parameters()
    wanted.Deflection, wanted.Angle = tolerance, 2 * angle  # the kernel halves both along an edge
    wanted.InParallel, wanted.ControlSurfaceDeflection = True, False
    BRepMesh_IncrementalMesh(kernel.compound([*others, *(grid.face for grid in neighbours)]), wanted)
    for grid in filter(None, grids):  # the kernel meshes a long cone again, and takes a shift along it for straying
        grid.lay()
    for face in others:
        if (mesh := BRep_Tool.Triangulation_s(face, TopLoc_Location())) is None:
            raise ArithmeticError("a face has no triangles")
        if mesh.Deflection() > tolerance:
            refine(face, mesh, tolerance)


@settings.modelling()
def mesh_to_show(shape: Shape, deviation: float, angle: float) -> None:
    """Mesh the shape for the kernel's viewer, whose deviation is a share of four times its longest extent."""
    box = Bnd_Box()
    BRepBndLib.Add_s(shape, box, False)
    wanted = 4 * deviation * max((box.CornerMax().XYZ() - box.CornerMin().XYZ()).Coord())
    bare = [body for body in _each_once(shape, TopAbs_SOLID) if not BRepTools.Triangulation_s(body, wanted)]
    BRepTools.Clean_s(kernel.compound(bare))
    faces = map(TopoDS.Face, _each_once(kernel.compound(bare), TopAbs_FACE))
    ours = [face for face in faces if BRepAdaptor_Surface(face, False).GetType() not in _FREE_FORMS]
    _mesh(ours, _MARGIN * wanted, angle)


def _outwards(face: Shape) -> tuple[Floats, Indices]:
    place = TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(TopoDS.Face(face), place)
    move, triangles = matrix_of(place), triangles_of(mesh)
    points = points_of(mesh) @ move[:, :3].T + move[:, 3]
    return points, triangles[:, ::-1] if face.Orientation() == TopAbs_REVERSED else triangles


def matrix_of(place: Any) -> Floats:
    """Return the 3 × 4 matrix of a location."""
    value = place.Transformation().Value
    return np.array([[value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])


@settings.modelling()
def closed_mesh(shape: Shape, fineness: tuple[float, float] = IN_FILES) -> tuple[Floats, Indices]:
    """Return the points and the outward triangles of a solid. Raise ArithmeticError if they do not close."""
    _mesh([TopoDS.Face(face) for face in _each_once(shape, TopAbs_FACE)], *fineness)
    patches = [_outwards(face) for face in kernel.explore(shape)]
    offsets = np.cumsum([0, *(len(points) for points, _ in patches)])
    points = np.vstack([points for points, _ in patches])
    triangles = np.vstack([triangles + offset for (_, triangles), offset in zip(patches, offsets, strict=False)])
    used = np.flatnonzero(np.bincount(triangles.ravel()))
    # Faces have the very same points along an edge. The grid is shifted, so that no round figure lies on its lines.
    cells = np.floor(points[used] / _WELD + 0.3183).astype(np.int64)
    _, first, welded = np.unique(cells, axis=0, return_index=True, return_inverse=True)
    triangles = welded.ravel()[np.searchsorted(used, triangles)]
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
    forwards, backwards = (np.sort(sides_of(triangles) @ way) for way in ((len(first), 1), (1, len(first))))
    if not np.array_equal(forwards, backwards) or not np.diff(forwards).all():
        raise ArithmeticError("an edge is not run along once each way")
    return points[used[first]], triangles
