"""Meshes for a viewer, and `show`."""

import sys
from types import ModuleType, SimpleNamespace

import cadquery as cq
import numpy as np
import pytest
from cadquery import cqgi
from OCP.BRep import BRep_Tool
from OCP.Prs3d import Prs3d_Drawer
from OCP.StdPrs import StdPrs_ToolTriangulatedShape
from OCP.TopLoc import TopLoc_Location

import beltcad as bc
from beltcad.cad.triangles import mesh_to_show
from beltcad.common.errors import BeltcadWarning
from proof import readback

PULLEY = bc.part("20-RPP8-20", bore=15)


def meshes(shape):
    return [BRep_Tool.Triangulation_s(face.wrapped, TopLoc_Location()) for face in shape.Faces()]


def editor_keeps_the_mesh(shape):
    drawer = Prs3d_Drawer()
    drawer.SetDeviationCoefficient(1e-5)
    return StdPrs_ToolTriangulatedShape.IsTessellated_s(shape.wrapped, drawer)


@pytest.mark.parametrize(
    "make",
    [
        lambda: bc.solid(PULLEY),
        lambda: bc.solid(bc.part("B-160x3", bore=38)),
        lambda: bc.solid(bc.part("11-08B", bore=15, set_screws=1)),
        lambda: bc.solid(PULLEY).rotate((0, 0, 0), (1, 0, 0), 90).cut(cq.Solid.makeBox(50, 50, 50)),
        lambda: bc.solid(bc.size(belt="RPP8", length=400, pulleys=[bc.Pulley(teeth=24)] * 2)[0].belt),
    ],
    ids=["timing", "v", "sprocket", "turned and cut", "belt"],
)
@pytest.mark.slow
def test_the_editor_keeps_the_mesh_and_it_is_as_fine_as_it_says(tmp_path, make):
    shape = make()
    assert not editor_keeps_the_mesh(shape)
    mesh_to_show(shape.wrapped, 1e-5, 0.5)
    recorded = max(mesh.Deflection() for mesh in meshes(shape))
    assert editor_keeps_the_mesh(shape)
    points, triangles = shape.tessellate(1)
    assert len(triangles) == sum(mesh.NbTriangles() for mesh in meshes(shape)) < 60_000
    corners = np.array([point.toTuple() for point in points])[np.array(triangles)]
    assert readback.mesh_deviation(corners, shape) <= recorded
    assert abs(np.linalg.det(corners).sum() / 6 - shape.Volume()) < recorded * shape.Area()


def test_a_script_that_shows_nothing_gets_no_mesh(examples):
    assert not any(meshes(bc.solid(PULLEY)))
    assert not any(meshes(bc.assembly(bc.load(examples / "fan.toml")).toCompound()))


class Signal(list):
    connect, disconnect = list.append, list.remove

    def emit(self):
        for slot in list(self):
            slot()


def test_in_the_editor_only_what_is_listed_is_meshed_and_only_for_that_render(monkeypatch):
    items, listed, rendered = [], Signal(), Signal()
    components = {
        "object_tree": SimpleNamespace(
            tree=SimpleNamespace(model=lambda: SimpleNamespace(rowsInserted=listed)),
            CQ=SimpleNamespace(child=items.__getitem__, childCount=items.__len__),
        ),
        "viewer": SimpleNamespace(preferences={"Deviation": 1e-4, "Angular deviation": 0.1}),
        "debugger": SimpleNamespace(sigTraceback=rendered),
    }
    application = SimpleNamespace(topLevelWidgets=lambda: [object(), SimpleNamespace(components=components)])
    monkeypatch.setitem(sys.modules, "cq_editor.main_window", ModuleType("main_window"))
    monkeypatch.setitem(sys.modules, "PyQt5.QtWidgets", SimpleNamespace(QApplication=application))
    shown, hidden = bc.solid(PULLEY), bc.solid(PULLEY)
    assert not any(meshes(shown)) and len(listed) == 1
    for item in (SimpleNamespace(shape=None, shape_display=None), SimpleNamespace(shape=shown, shape_display=shown)):
        items.append(item)
        listed.emit()
    rendered.emit()
    assert all(meshes(shown)) and not any(meshes(hidden)) and not listed and not rendered


def test_show_names_and_colours_a_part_and_a_drive(examples):
    script = f"""import beltcad as bc
bc.show(bc.part("20-T5-10"))
bc.show(bc.load({str(examples / "fan.toml")!r}), "мой привод")
"""
    part, drive = (result.shape for result in cqgi.parse(script).build().results)
    assert (part.name, [child.name for child in drive.children][:3]) == ("20-T5-10", ["driver", "driven", "belt1"])
    assert all(colour for shown in (part, drive) for *_, colour in shown)
    assert part.toCompound().Volume() == pytest.approx(bc.part("20-T5-10").volume, rel=1e-4)


def test_like_parts_do_not_replace_each_other_in_the_editor():
    shown = {}

    def show_object(thing, name):
        shown[name] = thing

    show_object.__module__ = "cq_editor.widgets.debugger"
    exec("for _ in range(2): bc.show(part)", {"bc": bc, "part": PULLEY, "show_object": show_object})
    assert list(shown) == ["20-RPP8-20", "20-RPP8-20 (2)"]


@pytest.mark.parametrize("client", ["ocp_vscode", "ocp_viewer"])
def test_show_in_ocp_cad_viewer(monkeypatch, client):
    names = []
    monkeypatch.setitem(sys.modules, client, SimpleNamespace(show_object=lambda _, name: names.append(name)))
    bc.show(PULLEY.pieces[1])
    bc.show(cq.Workplane().box(1, 1, 1), "frame")
    assert names == ["20-RPP8-20/2", "frame"]


def test_a_notebook_gets_a_light_model(monkeypatch):
    shown = []
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: SimpleNamespace(kernel=1)))
    monkeypatch.setitem(sys.modules, "IPython.display", SimpleNamespace(display=lambda one, **_: shown.append(one)))
    bc.show(PULLEY)
    light, usual = (shape.toVtkPolyData(1e-3, 0.1).GetNumberOfPolys() for shape in (shown[1].obj, bc.solid(PULLEY)))
    assert shown[0] == {"text/plain": "20-RPP8-20"} and 0 < light < usual / 5


def test_with_no_viewer_show_warns(monkeypatch):
    monkeypatch.setattr("importlib.util.find_spec", lambda name: None)
    with pytest.warns(BeltcadWarning, match="nothing is shown"):
        bc.show(PULLEY)
