"""Applies our values of OCCT's global settings while we work, and gives the calling script its own back."""

import contextlib
import threading
from collections.abc import Callable, Iterator
from typing import Any

from OCP.BRepLib import BRepLib
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Controller
from OCP.UnitsMethods import UnitsMethods
from OCP.XCAFDoc import XCAFDoc_ShapeTool

_STEP = {
    "xstep.cascade.unit": "MM",
    "write.step.unit": "MM",
    "write.step.schema": "AP214IS",
    "write.step.assembly": "Auto",
    "write.step.nonmanifold": "Off",
    "write.step.tessellated": "OnNoBRep",
    "write.step.vertex.mode": "Compound",
    "write.step.product.name": "beltcad",
    "write.step.resource.name": "STEP",
    "write.step.sequence": "ToSTEP",
    "ToSTEP.exec.op": "SplitCommonVertex,DirectFaces",
    "write.stepcaf.subshapes.name": "Off",
    "write.precision.mode": "Average",
    "write.surfacecurve.mode": "Off",  # p-curves triple the size
}
_ONE_AT_A_TIME = threading.RLock()


@contextlib.contextmanager
def _setting(get: Callable[[], Any], put: Callable[[Any], object], value: object) -> Iterator[None]:
    before = get()
    try:
        put(value)
        yield
    finally:
        put(before)


@contextlib.contextmanager
def modelling() -> Iterator[None]:
    """Hold the kernel's precision at our value while the block runs, and keep other threads waiting."""
    with _ONE_AT_A_TIME, _setting(BRepLib.Precision_s, BRepLib.Precision_s, 1e-7):
        yield


@contextlib.contextmanager
def writing_step() -> Iterator[None]:
    """Hold the settings of STEP files at our values while the block runs, and keep the kernel quiet."""
    STEPCAFControl_Controller.Init_s()  # the settings do not exist until then
    with modelling(), contextlib.ExitStack() as stack:
        for printer in Message.DefaultMessenger_s().Printers():
            stack.enter_context(_setting(printer.GetTraceLevel, printer.SetTraceLevel, Message_Gravity.Message_Fail))
        stack.enter_context(_setting(UnitsMethods.GetCasCadeLengthUnit_s, UnitsMethods.SetCasCadeLengthUnit_s, 1.0))
        stack.enter_context(_setting(XCAFDoc_ShapeTool.AutoNaming_s, XCAFDoc_ShapeTool.SetAutoNaming_s, True))
        for name, value in _STEP.items():
            stack.callback(Interface_Static.SetCVal_s, name, Interface_Static.CVal_s(name))
            Interface_Static.SetCVal_s(name, value)
        yield
