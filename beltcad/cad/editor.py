"""Meshes what CQ-editor is about to show. It keeps a mesh that is fine enough, and is many times slower to make one.

This waits until the script has ended: a mesh costs time, and it would widen the `BoundingBox()` of its shape.
"""

import contextlib
import sys
from typing import Any

from beltcad.cad.triangles import mesh_to_show

_COARSER_ANGLE = 5  # times the editor's: the linear deflection alone keeps small radii smooth
_waiting = False


def mesh_when_shown() -> None:
    """Mesh the objects of this render as they are shown. Outside a CQ-editor that we know, do nothing."""
    if _waiting or "cq_editor.main_window" not in sys.modules:
        return
    with contextlib.suppress(LookupError, AttributeError, StopIteration):
        windows = sys.modules["PyQt5.QtWidgets"].QApplication.topLevelWidgets()
        _listen(next(window.components for window in windows if hasattr(window, "components")))


def _listen(components: Any) -> None:
    global _waiting
    objects, wanted = components["object_tree"], components["viewer"].preferences
    listed, rendered = objects.tree.model().rowsInserted, components["debugger"].sigTraceback

    def mesh_newest(*_: object) -> None:
        """Mesh the object that was just listed, before it is drawn."""
        with contextlib.suppress(Exception):  # Qt would end the editor, which can mesh whatever is left
            item = objects.CQ.child(objects.CQ.childCount() - 1)
            shape = item.shape.toCompound() if hasattr(item.shape, "toCompound") else item.shape_display
            mesh_to_show(shape.wrapped, wanted["Deviation"], _COARSER_ANGLE * wanted["Angular deviation"])

    def stop(*_: object) -> None:
        global _waiting
        listed.disconnect(mesh_newest)
        rendered.disconnect(stop)
        _waiting = False

    listed.connect(mesh_newest)
    rendered.connect(stop)
    _waiting = True
