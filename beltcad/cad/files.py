"""STEP, STL and 3MF files, as bytes."""

import io
import re
import tempfile
from pathlib import Path
from typing import Any

import cadquery as cq
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from beltcad.common.errors import BeltcadError

_MESH_TOLERANCE = 0.01


class _Document:
    """Names go in as numbered tokens and are put back in the text: the kernel garbles Cyrillic and quotes."""

    def __init__(self) -> None:
        self.document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
        self.shapes = XCAFDoc_DocumentTool.ShapeTool_s(self.document.Main())
        self.colours = XCAFDoc_DocumentTool.ColorTool_s(self.document.Main())
        self.names: list[str] = []
        self.known: dict[int, Any] = {}

    def name(self, label: Any, name: str) -> Any:
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(f"@{len(self.names)}@"))
        self.names.append(name)
        return label

    def add(self, node: cq.Assembly) -> Any:
        if node.children:
            label = self.name(self.shapes.NewShape(), node.name)
            for child in node.children:
                self.name(self.shapes.AddComponent(label, self.add(child), child.loc.wrapped), child.name)
            return label
        assert isinstance(node.obj, cq.Shape)
        if id(node.obj) not in self.known:  # links and V-belts are instances of one shape
            label = self.shapes.AddShape(node.obj.wrapped, False)
            self.known[id(node.obj)] = self.name(label, re.sub(r"^(belt|\w+ link) ?\d+$", r"\1", node.name))
            if node.color:
                self.colours.SetColor(label, node.color.wrapped, XCAFDoc_ColorSurf)
        return self.known[id(node.obj)]


def _escaped(name: str) -> str:
    """ISO 10303-21 text."""
    plain = name.replace("\\", "\\\\").replace("'", "''")
    return re.sub(r"[^ -~]+", lambda run: f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\", plain)


def step_bytes(model: cq.Assembly) -> bytes:
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    document = _Document()
    document.add(model)
    document.shapes.UpdateAssemblies()
    writer = STEPCAFControl_Writer()
    before = Interface_Static.IVal_s("write.surfacecurve.mode")
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)  # p-curves triple the size
    stream = io.BytesIO()
    try:
        done = writer.Transfer(document.document) and writer.WriteStream(stream) == IFSelect_RetDone
    finally:
        Interface_Static.SetIVal_s("write.surfacecurve.mode", before)
    if not done:
        raise BeltcadError(
            f"the kernel could not write {model.name!r} as STEP", f"ядро не смогло записать {model.name!r} в STEP"
        )
    text = re.sub(rb"\n +", b"", stream.getvalue()).replace(b" = ", b"=")
    return re.sub(rb"@(\d+)@", lambda token: _escaped(document.names[int(token[1])]).encode("ascii"), text)


def solid_step_bytes(shape: cq.Shape, name: str) -> bytes:
    return step_bytes(cq.Assembly(shape, name=name))


def mesh_bytes(model: cq.Shape | cq.Assembly, suffix: str) -> bytes:
    shape = model.toCompound() if isinstance(model, cq.Assembly) else model
    try:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / f"model{suffix}"
            if suffix == ".stl":
                written = shape.exportStl(str(file), _MESH_TOLERANCE, 0.2, relative=False)
                data = file.read_bytes()
                if not written or len(data) != 84 + 50 * int.from_bytes(data[80:84], "little"):
                    raise OSError("the mesh was cut short")
                return data
            cq.exporters.export(shape, str(file), tolerance=_MESH_TOLERANCE, angularTolerance=0.2)
            return file.read_bytes()
    except OSError as error:
        raise BeltcadError(f"cannot write the mesh: {error}", f"не удалось записать сетку: {error}") from None
