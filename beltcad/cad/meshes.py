"""STL and 3MF files, as bytes. Both hold closed meshes within 0.01 mm of the solids."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from xml.sax.saxutils import escape, quoteattr

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from beltcad.cad import settings
from beltcad.cad.assembly import shared_name
from beltcad.cad.triangles import closed_mesh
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
class _Mesh:
    name: str
    colour: cq.Color | None
    points: NDArray[np.float64]
    triangles: NDArray[np.int64]


def _mesh(node: cq.Assembly) -> _Mesh:
    assert isinstance(node.obj, cq.Shape)
    try:
        with settings.modelling():
            points, triangles = closed_mesh(node.obj.wrapped)
    except ArithmeticError as error:
        raise BeltcadError(
            tr("no closed mesh could be made of {name} ({error}); write it as STEP", name=repr(node.name), error=error)
        ) from None
    return _Mesh(shared_name(node), node.color, points, triangles)


def _placed(model: cq.Assembly) -> list[tuple[str, _Mesh, NDArray[np.float64]]]:
    """Each body's name, mesh and 3 × 4 matrix. Links and V-belts share one mesh."""
    known: dict[int, _Mesh] = {}

    def walk(node: cq.Assembly, outer: cq.Location) -> Iterator[tuple[str, _Mesh, NDArray[np.float64]]]:
        place = outer * node.loc
        if node.obj is not None:
            if id(node.obj) not in known:
                known[id(node.obj)] = _mesh(node)
            value = place.wrapped.Transformation().Value
            yield node.name, known[id(node.obj)], np.array([[value(i, j) for j in (1, 2, 3, 4)] for i in (1, 2, 3)])
        for child in node.children:
            yield from walk(child, place)

    return list(walk(model, cq.Location()))


def stl_bytes(model: cq.Assembly) -> bytes:
    corners = np.concatenate(
        [(mesh.points @ matrix[:, :3].T + matrix[:, 3])[mesh.triangles] for _, mesh, matrix in _placed(model)]
    )
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets = np.zeros(len(corners), _STL_FACET)
    facets["corners"], facets["normal"] = corners, normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(1e-30)
    return b"beltcad, mm".ljust(80) + len(facets).to_bytes(4, "little") + facets.tobytes()


def _object(number: int, mesh: _Mesh, material: int | None) -> str:
    points = "".join(f'<vertex x="{x:.6f}" y="{y:.6f}" z="{z:.6f}"/>' for x, y, z in mesh.points.tolist())
    triangles = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in mesh.triangles.tolist())
    painted = "" if material is None else f' pid="1" pindex="{material}"'
    return (
        f'<object id="{number}" type="model" name={quoteattr(mesh.name)}{painted}>'
        f"<mesh><vertices>{points}</vertices><triangles>{triangles}</triangles></mesh></object>\n"
    )


def _material(mesh: _Mesh) -> str:
    assert mesh.colour
    colour = "".join(f"{round(255 * share):02X}" for share in mesh.colour.toTuple()[:3])
    return f'<base name={quoteattr(mesh.name)} displaycolor="#{colour}"/>'


def three_mf_bytes(model: cq.Assembly) -> bytes:
    placed = _placed(model)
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
