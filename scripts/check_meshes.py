"""Measures how far the 3MF meshes stray from the solids, and has the format's own library read them.

pip install lib3mf; python scripts/check_meshes.py
"""

import tempfile
import time
from pathlib import Path

import lib3mf
import numpy as np

import beltcad as bc
from proof import readback

PARTS = [
    ("20-GT2-6", {"bore": 5, "set_screws": 2}),
    ("30-HTD5M-15", {"bore": 8, "flat": 7}),
    ("40-RPP8-30", {"bore": 25, "set_screws": 2}),
    ("192-RPP8-50", {"bore": 60}),
    ("72-H-150", {"bush": "2517"}),
    ("SPZ-90x2", {}),
    ("B-315x3", {"bore": 45}),
    ("D-900x4", {"bore": 90}),
    ("19-ПР-19.05-31.8", {"bore": 30}),
    ("25-ПР-50.8-227", {"bore": 80}),
    ("57-08B-2", {"bore": 30}),
    ("8-P2-100-160", {"bore": 80}),
    ("FLAT-400x100", {"bore": 40, "flanges": "both"}),
]
EXAMPLES = Path(__file__).parent.parent / "examples"


def meshes_in(file):
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(file))
    found = model.GetMeshObjects()
    while found.MoveNext():
        mesh = found.GetCurrentMeshObject()
        assert mesh.IsManifoldAndOriented() and not reader.GetWarningCount(), mesh.GetName()
        points = np.array([list(vertex.Coordinates) for vertex in mesh.GetVertices()], float)
        yield mesh.GetName(), points[np.array([list(one.Indices) for one in mesh.GetTriangleIndices()])]


def check(title, thing, solids):
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        file = bc.export(thing, Path(folder) / "a.3mf")
        seconds, meshes = time.perf_counter() - started, dict(meshes_in(file))
    worst = max(readback.mesh_deviation(meshes[name], solid) for name, solid in solids.items())
    print(f"{title}: {sum(map(len, meshes.values()))} triangles, {seconds:.1f} s, {worst:.4f} mm", flush=True)
    assert worst < 0.01


if __name__ == "__main__":
    for designation, options in PARTS:
        part = bc.part(designation, **options)
        check(designation, part, {part.designation: bc.solid(part)})
    for name in ("loom", "fan", "idler", "chain"):
        drive = bc.load(EXAMPLES / f"{name}.toml")
        bodies = (node for _, node in bc.assembly(drive).traverse() if node.obj)
        check(name, drive, {node.metadata.get("shape", node.name): node.obj for node in bodies})
