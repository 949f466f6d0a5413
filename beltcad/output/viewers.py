"""Finds the viewer that a script runs under, and shows things in it."""

import importlib
import importlib.util
import inspect
import sys
import warnings
from collections import Counter
from collections.abc import Callable
from typing import Any
from weakref import WeakKeyDictionary

from beltcad.common import limits
from beltcad.common.errors import BeltcadWarning
from beltcad.common.text import tr
from beltcad.common.values import words

Viewer = Callable[..., object]  # takes a CadQuery object and its `name`

_OCP_VIEWERS = ("ocp_vscode", "ocp_viewer")  # in VS Code, and on its own
_NAMES_IN_USE: WeakKeyDictionary[Viewer, Counter[str]] = WeakKeyDictionary()
_NO_VIEWER = tr("nothing is shown: run the script in CQ-editor or Jupyter, or install OCP CAD Viewer")


def show(thing: object, name: str | None, simple: bool) -> None:
    """Show the thing in the viewer that is found, or warn that there is none."""
    name = None if name is None else words("name", name, limits.NAME_CHARACTERS)
    viewer = _of_the_script() or _running_or_installed()
    if viewer is None:
        warnings.warn(_NO_VIEWER, BeltcadWarning, stacklevel=4)
        return
    from beltcad.cad import objects

    shown, own_name = objects.to_show(thing, simple, viewer is _in_notebook)
    viewer(shown, name=_unused(name or own_name, viewer))


def _of_the_script() -> Viewer | None:
    """Return the `show_object` that CQ-editor or cqgi has put among a script's names, if any."""
    frame = inspect.currentframe()
    while frame and not callable(frame.f_globals.get("show_object")):
        frame = frame.f_back
    return frame.f_globals["show_object"] if frame else None


def _running_or_installed() -> Viewer | None:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    imported = [name for name in _OCP_VIEWERS if name in sys.modules]
    if hasattr(shell, "kernel") and not imported:
        return _in_notebook
    found = imported or [name for name in _OCP_VIEWERS if importlib.util.find_spec(name)]
    return importlib.import_module(found[0]).show_object if found else None


def _in_notebook(shown: Any, name: str) -> None:
    display = importlib.import_module("IPython.display").display
    display({"text/plain": name}, raw=True)
    display(shown)


def _unused(name: str, viewer: Viewer) -> str:
    """Return a name that is new in this render, since CQ-editor keeps only the last object of each name."""
    if "cq_editor" not in getattr(viewer, "__module__", ""):
        return name
    uses = _NAMES_IN_USE.setdefault(viewer, Counter())
    uses[name] += 1
    return name if uses[name] == 1 else f"{name} ({uses[name]})"
