"""The solids and the sheets, of a drive or of one part."""

import asyncio
from typing import Any

from nicegui import ui

from beltcad.app import fields, work
from beltcad.app.elements import Shown, Solids
from beltcad.app.form import form, under
from beltcad.app.session import Session
from beltcad.app.views.frame import button, chooser, made_aside
from beltcad.common.text import Text, tr, wheel_name
from beltcad.sizing.drive import Drive

_HELP = tr("Drag or use the arrow keys to turn it; scroll, or press + and −, to zoom.")


def solids_panel(session: Session) -> None:
    """Build the panel with the 3D view."""

    def titles() -> list[str]:
        thing = session.answer.thing
        wheels = [wheel_name(each.name) for each in thing.pulleys if each.part] if isinstance(thing, Drive) else []
        return [tr("The whole drive"), *wheels]

    async def stand_in(packed: work.Packed) -> None:
        """Teeth take seconds to mesh."""
        whole_drive = session.answer is session.drive and not chosen()
        picture = f"data:image/png;base64,{await session.papers.run(work.shaded, packed)}" if whole_drive else ""
        if not view.is_deleted:
            view.show(standIn=picture)

    async def make(packed: work.Packed, export_options: work.ExportOptions) -> list[dict[str, Any]]:
        building = session.solids.run(work.bodies, packed.only(), export_options, chosen())
        bodies, _ = await asyncio.gather(building, stand_in(packed.only()))
        return list(bodies)

    def show(bodies: list[dict[str, Any]]) -> None:
        view.show(standIn="")
        view.run_method("load", bodies)

    with ui.element().classes("tools"):
        chosen = chooser(session, "solid", tr("Show"), titles) if session.answer is session.drive else int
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
        chosen = chooser(session, f"{session.answer.root} sheet", tr("Sheet"), lambda: titles)
        form(session, under(("files",), [fields.SHEET_STYLE]))
        button(session, tr("Enlarge"), lambda: paper.classes(toggle="enlarged"), "zoom_in")
    with Shown(tabindex=0).classes("sheet") as paper:
        image = Shown("img", alt=session.quote(tr("Sheet")))
    made_aside(
        session,
        lambda packed, export_options: session.papers.run(work.sheet, packed.only(), export_options, chosen()),
        show,
        chosen,
    )
