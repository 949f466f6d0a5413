"""Writes STL and 3MF files as bytes. Both hold closed meshes within 0.01 mm of the solids."""

import io
import zipfile
from dataclasses import dataclass
from functools import cache
from xml.sax.saxutils import escape, quoteattr

import numpy as np
from numpy.typing import NDArray

from beltcad.cad.assembly import Component, Model
from beltcad.cad.triangles import IN_FILES, closed_mesh, matrix_of
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr

_CORE = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_MODEL = "3D/3dmodel.model"
_CONTENT_TYPES = (
    f'<Types xmlns="{_PACKAGE}/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>'
)
_RELATIONSHIPS = (
    f'<Relationships xmlns="{_PACKAGE}/relationships"><Relationship Target="/{_MODEL}" Id="model" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>'
)
_STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


@dataclass(frozen=True, eq=False)
class TriangleMesh:
    """The closed mesh of one component, with its name and colour."""

    name: str
    colour: tuple[float, float, float] | None
    points: NDArray[np.float64]
    triangles: NDArray[np.int64]


def _mesh(body: Component, fineness: tuple[float, float]) -> TriangleMesh:
    try:
        points, triangles = closed_mesh(body.shape, fineness)
    except ArithmeticError as error:
        raise BeltcadError(
            tr("no closed mesh could be made of {name} ({error}); write it as STEP", name=repr(body.name), error=error)
        ) from None
    return TriangleMesh(body.name, body.colour, points, triangles)


def placed_meshes(
    model: Model, fineness: tuple[float, float] = IN_FILES
) -> list[tuple[str, TriangleMesh, NDArray[np.float64]]]:
    """Return each component's name, mesh and 3 × 4 matrix. Like links, and like V-belts, share one mesh."""
    mesh_of = cache(_mesh)
    return [(name, mesh_of(body, fineness), matrix_of(place)) for name, body, place in model.placed()]


def stl_bytes(model: Model) -> bytes:
    """Return the model as a binary STL file."""
    placed, stream = placed_meshes(model), io.BytesIO()
    stream.write(b"beltcad, mm".ljust(80) + sum(len(mesh.triangles) for _, mesh, _ in placed).to_bytes(4, "little"))
    for _, mesh, matrix in placed:
        corners = (mesh.points @ matrix[:, :3].T + matrix[:, 3])[mesh.triangles]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        facets = np.zeros(len(corners), _STL_FACET)
        facets["corners"] = corners
        facets["normal"] = normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-30)
        stream.write(facets.tobytes())
    return stream.getvalue()


def _object(number: int, mesh: TriangleMesh, material: int | None) -> str:
    points = "".join(f'<vertex x="{x:.6f}" y="{y:.6f}" z="{z:.6f}"/>' for x, y, z in mesh.points.tolist())
    triangles = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in mesh.triangles.tolist())
    painted = "" if material is None else f' pid="1" pindex="{material}"'
    return (
        f'<object id="{number}" type="model" name={quoteattr(mesh.name)}{painted}>'
        f"<mesh><vertices>{points}</vertices><triangles>{triangles}</triangles></mesh></object>\n"
    )


def _material(mesh: TriangleMesh) -> str:
    assert mesh.colour
    colour = "".join(f"{int(255 * share + 0.5):02X}" for share in mesh.colour)
    return f'<base name={quoteattr(mesh.name)} displaycolor="#{colour}"/>'


def three_mf_bytes(model: Model) -> bytes:
    """Return the model as a 3MF file, with its names and colours."""
    placed = placed_meshes(model)
    numbers = {mesh: number for number, mesh in enumerate(dict.fromkeys(mesh for _, mesh, _ in placed), 2)}
    painted = [mesh for mesh in numbers if mesh.colour]
    resources = [f'<basematerials id="1">{"".join(map(_material, painted))}</basematerials>\n'] if painted else []
    resources += [
        _object(number, mesh, painted.index(mesh) if mesh.colour else None) for mesh, number in numbers.items()
    ]
    items = [
        f'<item objectid="{numbers[mesh]}" partnumber={quoteattr(name)} '
        f'transform="{" ".join(f"{value:.9f}" for value in matrix.T.ravel())}"/>\n'
        for name, mesh, matrix in placed
    ]
    text = (
        f'<model unit="millimeter" xmlns="{_CORE}">\n<metadata name="Title">{escape(model.name)}</metadata>\n'
        f"<resources>\n{''.join(resources)}</resources>\n<build>\n{''.join(items)}</build>\n</model>\n"
    )
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as package:
        for name, part in (("[Content_Types].xml", _CONTENT_TYPES), ("_rels/.rels", _RELATIONSHIPS), (_MODEL, text)):
            declared = f'<?xml version="1.0" encoding="UTF-8"?>\n{part}'
            package.writestr(zipfile.ZipInfo(name), declared, zipfile.ZIP_DEFLATED, compresslevel=3)
    return stream.getvalue()
