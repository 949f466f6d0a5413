"""STEP files, as bytes."""

import io
import re
from typing import Any

import cadquery as cq
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from beltcad.cad import settings
from beltcad.cad.assembly import shared_name
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr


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
            self.known[id(node.obj)] = self.name(label, shared_name(node))
            if node.color:
                self.colours.SetColor(label, node.color.wrapped, XCAFDoc_ColorSurf)
        return self.known[id(node.obj)]


def _escaped(name: str) -> str:
    """ISO 10303-21 text: four hexadecimal digits a letter, or eight for those beyond 16 bits."""
    text = name.replace("\\", "\\\\").replace("'", "''")
    for letters, mark, encoding in (("\x7f-\uffff", "X2", "utf-16-be"), ("\U00010000-\U0010ffff", "X4", "utf-32-be")):
        runs = re.split(f"([{letters}]+)", text)
        runs[1::2] = [f"\\{mark}\\{run.encode(encoding).hex().upper()}\\X0\\" for run in runs[1::2]]
        text = "".join(runs)
    return text


def step_bytes(model: cq.Assembly) -> bytes:
    stream = io.BytesIO()
    with settings.writing_step():
        document = _Document()
        document.add(model)
        document.shapes.UpdateAssemblies()
        writer = STEPCAFControl_Writer()
        done = writer.Transfer(document.document) and writer.WriteStream(stream) == IFSelect_RetDone
    if not done:
        raise BeltcadError(tr("the kernel could not write {name} as STEP", name=repr(model.name)))
    text = re.sub(rb"\n +", b"", stream.getvalue()).replace(b" = ", b"=")
    # The kernel reads an instance whose name has no ASCII letter by its id, so the id is the name too.
    text = re.sub(rb"(NEXT_ASSEMBLY_USAGE_OCCURRENCE\()'\d+',('@\d+@')", rb"\1\2,\2", text)
    return re.sub(rb"@(\d+)@", lambda token: _escaped(document.names[int(token[1])]).encode("ascii"), text)
