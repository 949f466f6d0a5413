"""The solids and the sheets, of a drive or of one part."""

import asyncio
from typing import Any

from nicegui import ui

from beltcad.app.elements import Shown, Solids
from beltcad.app.forms import fields
from beltcad.app.forms.fields import under
from beltcad.app.session import Session
from beltcad.app.views.form import form
from beltcad.app.views.frame import button, chooser, made_aside
from beltcad.app.work import exports, searches
from beltcad.common.text import Text, tr
from beltcad.sizing.drive import Drive

Bodies = tuple[list[Text], list[dict[str, Any]]]  # the titles of all that can be shown, and the meshes of one
_HELP = tr("Drag or use the arrow keys to turn it; scroll, or press + and −, to zoom.")


def solids_panel(session: Session) -> None:
    """Build the panel with the 3D view."""
    titles: list[str] = []

    async def stand_in(packed: searches.Packed) -> None:
        """Teeth take seconds to mesh."""
        whole_drive = isinstance(session.answer.thing, Drive) and not chosen()
        picture = f"data:image/png;base64,{await session.papers.run(exports.shaded, packed)}" if whole_drive else ""
        if not view.is_deleted:
            view.show(standIn=picture)

    async def make(packed: searches.Packed, export_options: exports.ExportOptions) -> Bodies:
        building = session.solids.run(exports.bodies, packed.only(), export_options, chosen())
        (listed, bodies), _ = await asyncio.gather(building, stand_in(packed.only()))
        return listed, bodies

    def show(made: Bodies) -> None:
        titles[:], bodies = made
        view.show(standIn="")
        view.run_method("load", bodies)
        session.changed()

    with ui.element().classes("tools"):
        chosen = (
            int if session.task == "part" else chooser(session, f"{session.task} solid", tr("Show"), lambda: titles)
        )
    view = Solids(title=session.quote(tr("3D view")), unable=session.quote(tr("This browser cannot draw in 3D.")))
    ui.label(session.quote(_HELP)).classes("note")
    made_aside(session, make, show, chosen)


def sheets_panel(session: Session) -> None:
    """Build the panel with the sheets."""
    titles: list[str] = []

    def show(made: tuple[list[Text], str]) -> None:
        titles[:], drawing = made
        image.show(src=f"data:image/svg+xml;base64,{drawing}")
        session.changed()

    with ui.element().classes("tools"):
        chosen = chooser(session, f"{session.task} sheet", tr("Sheet"), lambda: titles)
        form(session, under(("files",), [fields.SHEET_STYLE]))
        button(session, tr("Enlarge"), lambda: paper.classes(toggle="enlarged"), "zoom_in")
    with Shown(tabindex=0).classes("sheet") as paper:
        image = Shown("img", alt=session.quote(tr("Sheet")))
    made_aside(
        session,
        lambda packed, export_options: session.papers.run(exports.sheet, packed.only(), export_options, chosen()),
        show,
        chosen,
    )
