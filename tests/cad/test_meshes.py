"""3MF and STL files, read back by no code of ours."""

import zipfile
from collections import Counter
from xml.etree import ElementTree

import numpy as np
import pytest

import beltcad as bc
from proof import readback

PARTS = [
    ("20-GT2-6", {"bore": 5, "set_screws": 2}),
    pytest.param("B-315x3", {"bore": 45}, marks=pytest.mark.slow),
    ("24-RPP8-30", {"bore": 20}),
    ("13-08B-2", {"bore": 15}),
]


def model_of(file):
    return ElementTree.fromstring(zipfile.ZipFile(file).read("3D/3dmodel.model"))


def closed_mesh(element):
    points = np.array([[float(one.get(axis)) for axis in "xyz"] for one in element.iterfind(".//{*}vertex")])
    triangles = [[int(one.get(f"v{n}")) for n in (1, 2, 3)] for one in element.iterfind(".//{*}triangle")]
    edges = Counter((one[n - 1], one[n]) for one in triangles for n in range(3))
    assert all(count == 1 == edges[end, start] and start != end for (start, end), count in edges.items())
    return points[np.array(triangles)]


def volume(corners):
    return np.linalg.det(corners).sum() / 6


@pytest.mark.parametrize(("designation", "options"), PARTS)
@pytest.mark.slow
def test_a_part_is_closed_and_true(tmp_path, designation, options):
    part = bc.part(designation, **options)
    model, solid = model_of(bc.export(part, tmp_path / "a.3mf")), bc.solid(part)
    (element,) = model.iterfind(".//{*}object")
    corners = closed_mesh(element)
    assert (model.get("unit"), element.get("name")) == ("millimeter", part.designation)
    assert abs(volume(corners) - part.volume) < 0.005 * solid.Area()
    assert readback.mesh_deviation(corners, solid) < 0.01


def test_the_measure_notices_a_coarse_mesh():
    solid = bc.solid(bc.part("B-160"))
    points, triangles = solid.copy().tessellate(0.01, 0.2)
    assert readback.mesh_deviation(np.array([one.toTuple() for one in points])[np.array(triangles)], solid, 500) > 0.02


@pytest.mark.parametrize(
    ("belt", "sizes", "more", "names"),
    [
        ("200-T5-10", {"teeth": 14}, {}, ["belt"]),
        ("Z-500", {"diameter": 63}, {"count": 2}, ["belt1", "belt2"]),
        (
            "08B",
            {"teeth": 11},
            {"links": 24},
            [f"{kind} link {n}" for n in range(1, 13) for kind in ("inner", "outer")],
        ),
    ],
)
@pytest.mark.slow
def test_an_assembly_is_named_coloured_and_in_place(tmp_path, belt, sizes, more, names):
    drive = bc.size(belt=belt, pulleys=[bc.Pulley(**sizes)] * 2, **more)[0]
    model, whole = model_of(bc.export(drive, tmp_path / "a.3mf")), bc.assembly(drive).toCompound()
    objects = {one.get("id"): one for one in model.iterfind(".//{*}object")}
    colours = [one.get("displaycolor") for one in model.iterfind(".//{*}base")]
    assert [colours[int(one.get("pindex"))] for one in objects.values()][:2] == ["#4073BF", "#9EA8B3"]
    assert len(set(colours)) == len(objects)
    assert [item.get("partnumber") for item in model.iterfind(".//{*}item")] == ["driver", "driven", *names]
    meshes, placed = {key: closed_mesh(one) for key, one in objects.items()}, []
    for item in model.iterfind(".//{*}item"):
        matrix = np.array(item.get("transform").split(), float).reshape(4, 3)
        placed.append(meshes[item.get("objectid")] @ matrix[:3] + matrix[3])
    corners = np.concatenate(placed)
    assert volume(corners) == pytest.approx(readback.volume(whole), rel=2e-3)
    middle = (np.linalg.det(corners) @ corners.sum(axis=1)) / 24 / volume(corners)
    assert middle == pytest.approx(whole.Center().toTuple(), abs=0.05)
    stl = np.frombuffer(bc.export(drive, tmp_path / "a.stl").read_bytes()[84:], "(3,)<f4, (3,3)<f4, <u2")
    assert stl["f1"] == pytest.approx(corners, abs=1e-3)
