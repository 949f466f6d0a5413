"""The layout, and the tools that change it."""

import functools
from typing import Any

from nicegui import events, ui

from beltcad.app import layout_edits as edits
from beltcad.app.draft import Document, put
from beltcad.app.elements import Plan
from beltcad.app.picture import handles, picture
from beltcad.app.session import LayoutEdit, Session
from beltcad.app.views.frame import button, enabled_while
from beltcad.app.views.pins import pin_row
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.common.values import pair
from beltcad.sizing.search.sketch import Sketch

_MOVES = {"wheel": edits.move_wheel, "pivot": edits.move_pivot, "clamp": edits.move_clamp}
_WORDS = {
    "title": tr("Layout"),
    "zoomIn": tr("Zoom in"),
    "zoomOut": tr("Zoom out"),
    "fit": tr("Fit"),
    "unit": tr("mm"),
}
_HELP = tr("Drag a pulley, or use the arrow keys. Red arrows are shaft loads; green rings, the other belts.")


def layout_panel(session: Session) -> None:
    """Build the panel with the layout and its tools."""
    with ui.element().classes("tools"):
        _tools(session)
    plan = Plan(words={"lang": session.lang, **{name: session.quote(word) for name, word in _WORDS.items()}})
    plan.on("moving", functools.partial(_moving, session, plan))
    plan.on("moved", functools.partial(_moved, session, plan))
    plan.on("nudged", functools.partial(_nudged, session))
    plan.on("choose", lambda event: session.view(wheel=event.args, inputs="pulleys"))
    plan.on("remove", lambda event: _remove(session))
    plan.on("stock", lambda event: session.edit_layout(functools.partial(_take_stock_belt, length=event.args)))
    pin_row(session)
    ui.label(session.quote(_HELP)).classes("note")
    drawn: Sketch | None = None

    def follow() -> None:
        nonlocal drawn
        answer = session.drive
        settled = answer.drive if answer.drive and answer.sketch and answer.sketch.path is answer.drive.path else None
        if answer.sketch and answer.sketch is not drawn:
            drawn = answer.sketch
            plan.show(picture=picture(drawn, settled, session.lang))
        plan.show(
            chosen=session.wheel, locked=answer.editable_sketch is None, outdated=bool(settled and answer.problem)
        )

    session.watch(follow)


def _move(handle: dict[str, Any], to: object) -> LayoutEdit:
    def edit(document: Document, sketch: Sketch) -> int | None:
        if (handle["kind"], handle["index"]) not in handles(sketch):  # an undo may have taken it away meanwhile
            return None
        return _MOVES[handle["kind"]](document, sketch, handle["index"], complex(*pair("at", to)))

    return edit


def _moving(session: Session, plan: Plan, event: events.GenericEventArguments) -> None:
    """The draft is not touched until the handle is let go."""
    (handle, to), document, shown = event.args, session.draft.document, None
    try:
        if sketch := session.drive.editable_sketch:
            dragged = _move(handle, to)(document, sketch)
            moved = session.drive.sketch_of(document)
            shown = moved and picture(moved, None, session.lang) | {"dragged": dragged}
    except BeltcadError:  # beyond the limits of size
        pass
    plan.run_method("answer", shown)


def _moved(session: Session, plan: Plan, event: events.GenericEventArguments) -> None:
    session.edit_layout(_move(*event.args))
    plan.run_method("settle")


def _nudged(session: Session, event: events.GenericEventArguments) -> None:
    """Move a handle from where it was put, not from where its belt holds it; or small steps would get nowhere."""
    handle, step = event.args

    def nudge(document: Document, shown: Sketch) -> int | None:
        sketch = session.drive.sketch_of(document) or shown
        x, y = handles(sketch).get((handle["kind"], handle["index"]), (0, 0))
        return _move(handle, (x + step[0], y + step[1]))(document, sketch)

    session.edit_layout(nudge, ("nudge", handle["kind"], handle["index"]))


def _take_stock_belt(document: Document, sketch: Sketch, length: float) -> None:
    """The belt and the wheels are pinned too, so that the length gives what was shown for it."""
    family = sketch.family.kind.family
    edits.free_the_length(document)
    put(document, ("belt", "type"), [getattr(family, "name", family)])
    put(document, ("belt", "length"), length)
    for pulley, wheel in zip(document["pulley"], sketch.wheels, strict=True):
        pulley["teeth" if wheel.teeth else "diameter"] = wheel.teeth_or_diameter


def _remove(session: Session) -> None:
    if len(session.draft[("drive", "pulley")]) > 2:
        session.edit_layout(functools.partial(edits.remove_wheel, index=session.wheel))


def _tools(session: Session) -> None:
    answer = session.drive

    def chosen() -> dict[str, Any]:
        return dict(session.draft[("drive", "pulley", session.wheel)])

    def several() -> bool:
        return bool(answer.editable_sketch) and len(session.draft[("drive", "pulley")]) > 2

    def endless() -> bool:
        return bool(answer.editable_sketch and not answer.editable_sketch.family.problem.open_ended)

    def flip() -> None:
        session.edit_layout(functools.partial(edits.flip, index=session.wheel, sketcher=answer.sketch_of))

    def add_idler() -> None:
        session.edit_layout(functools.partial(edits.add_idler, sketcher=answer.sketch_of))
        session.view(inputs="pulleys")

    def movement() -> str | None:
        sketch = answer.editable_sketch
        if sketch is None or sketch.mover != session.wheel:
            return None
        return "pivot" if chosen().get("pivot") else "slide"

    def set_movement(way: str | None) -> None:
        session.edit_layout(functools.partial(edits.set_movement, index=session.wheel, movement=way))

    def mark(tool: ui.button, way: str | None) -> None:
        tool.props(f"aria-pressed={str(movement() == way).lower()}")

    enabled_while(session, button(session, tr("Add an idler"), add_idler, "add"), lambda: answer.editable_sketch)
    enabled_while(session, button(session, tr("Other side of the belt"), flip, "flip"), several)
    enabled_while(session, button(session, tr("Remove"), lambda: _remove(session), "delete_outline"), several)
    with ui.element().classes("chips"):
        for way, title in {None: tr("Fixed"), "slide": tr("On a slide"), "pivot": tr("On a pivot")}.items():
            tool = button(session, title, functools.partial(set_movement, way))
            enabled_while(session, tool, endless)
            session.watch(functools.partial(mark, tool, way))
    in_line = button(session, tr("Without coordinates"), lambda: session.edit_layout(edits.put_in_line), "straighten")
    enabled_while(session, in_line, lambda: endless() and not several() and "at" in chosen())
