"""The layout, and the tools that change it."""

import copy
import functools
from typing import Any, NamedTuple

from nicegui import events, ui

from beltcad.app.answers.sketches import Drawn
from beltcad.app.draft.editor import LayoutEdit
from beltcad.app.draft.layout_edits import Layout
from beltcad.app.draft.sections import ID, MOVEMENTS, Path, in_force, wheel_paths
from beltcad.app.draft.wheels import point_of
from beltcad.app.elements import Plan
from beltcad.app.forms.spelling import INCH_LABEL
from beltcad.app.picture import picture
from beltcad.app.session import Session
from beltcad.app.views.frame import button, enabled_while, pressed_while
from beltcad.app.views.pins import pick_chip, pin_rows
from beltcad.app.views.wheel_form import (
    chosen_sketch,
    chosen_wheels,
    edit_wheel,
    is_endless,
    remove_wheel,
    wheel_buttons,
)
from beltcad.common.amounts import Length
from beltcad.common.errors import BeltcadError
from beltcad.common.text import by_units, shows_inches, tr
from beltcad.common.values import pair

_WORDS = {
    "title": tr("Layout"),
    "zoomIn": tr("Zoom in"),
    "zoomOut": tr("Zoom out"),
    "fit": tr("Fit"),
    "unit": by_units(tr("mm"), INCH_LABEL),
}
_HELP = tr("Drag a pulley, or use the arrow keys. Red arrows are shaft loads, and green rings mark the other belts.")


class _Handle(NamedTuple):
    """A handle is a wheel, a pivot or a clamp that can be dragged."""

    kind: str
    drawn: Drawn
    place: int  # in its list

    @staticmethod
    def of(session: Session, sent: dict[str, Any]) -> "_Handle | None":
        """Return the handle that the plan names, unless an undo has taken it away meanwhile."""
        for drawn in session.ranking.drawn():
            if session.ranking.editable_sketch(drawn.path) is None:
                continue
            if sent["kind"] == "clamp" and sent["id"] in range(len(drawn.sketch.family.problem.request.ends or ())):
                return _Handle("clamp", drawn, sent["id"])
            if sent["id"] in drawn.wheels:
                index = drawn.wheels.index(sent["id"])
                is_there = sent["kind"] == "wheel" or drawn.sketch.wheels[index].spec.given.pivot
                return _Handle(sent["kind"], drawn, index) if is_there else None
        return None

    @property
    def aims(self) -> list[Path]:
        """These are the values that it stands for. A wheel takes its pivot with it."""
        if self.kind == "clamp":
            return [(*self.drawn.path, "belt", "ends")]
        return [(*self.drawn.path, "pulley", self.place, key) for key in ("at", "pivot")]

    def moved(self, to: complex, start: complex | None = None) -> LayoutEdit:
        """Return the edit that moves it to a point of its own stage."""
        if self.kind == "wheel":
            return lambda layout: layout.move_wheel(self.place, to, start)
        move = Layout.move_pivot if self.kind == "pivot" else Layout.move_clamp
        return lambda layout: move(layout, self.place, to)

    def dropped(self, point: object) -> LayoutEdit:
        """Return the edit that moves it to a point of the plan."""
        return self.moved(complex(*pair("at", point)) - self.drawn.origin)


def layout_panel(session: Session) -> None:
    """Build the panel with the layout and its tools."""
    with ui.element().classes("tools"):
        _tools(session)
    words = {name: session.quote(word) for name, word in _WORDS.items()}
    plan = Plan(words={"lang": session.language, **words}, unit=Length.worth if shows_inches(session.language) else 1)
    plan.on("moving", functools.partial(_moving, session, plan))
    plan.on("moved", functools.partial(_moved, session, plan))
    plan.on("nudged", functools.partial(_nudged, session))
    plan.on("choose", functools.partial(_chosen, session))
    plan.on("remove", functools.partial(_removed, session))
    plan.on("stock", lambda event: session.act(lambda editor: editor.take_belt(session.wheel[:-2], float(event.args))))
    with ui.element().classes("tools"):
        pin_rows(session, chosen_stage_only=True)
        pick_chip(session)
    ui.label(session.quote(_HELP)).classes("note help")
    shown: tuple[list[Drawn], Path] = [], ()

    def follow() -> None:
        nonlocal shown
        answer, stages, chosen = session.ranking, session.ranking.drawn(), session.wheel[:-2]
        if (_identities(stages), chosen) != (_identities(shown[0]), shown[1]):
            shown = stages, chosen
            plan.show(picture=picture(stages, chosen, session.language) if stages else None)
        outdated = any(each.drive for each in stages) and bool(answer.faults)
        plan.show(chosen=session.draft[(*session.wheel, ID)], locked=not chosen_sketch(session), outdated=outdated)

    session.watch(follow)


def _identities(stages: list[Drawn]) -> list[object]:
    return [(id(drawn.sketch), drawn.path) for drawn in stages]


def _chosen(session: Session, event: events.GenericEventArguments) -> None:
    session.turn_to("pulleys")
    session.view(wheel=str(event.args))


def _moving(session: Session, plan: Plan, event: events.GenericEventArguments) -> None:
    """The draft is not touched until the handle is let go."""
    (sent, to), state, shown = event.args, copy.deepcopy(session.draft.state), None
    try:
        if (handle := _Handle.of(session, sent)) and (layout := session.editor.layout(state, handle.drawn.path)):
            handle.dropped(to)(layout)
            if sketch := session.ranking.sketch_of(state, handle.drawn.path):
                moved = Drawn(handle.drawn.path, sketch, tuple(pulley[ID] for pulley in layout.pulleys), None)
                shown = picture(session.ranking.drawn(moved), handle.drawn.path, session.language)
    except BeltcadError:  # beyond the limits of size
        pass
    plan.run_method("answer", shown)


def _moved(session: Session, plan: Plan, event: events.GenericEventArguments) -> None:
    sent, to = event.args
    if handle := _Handle.of(session, sent):
        session.act(lambda editor: editor.edit_layout(handle.drawn.path, handle.dropped(to), handle.aims))
    plan.run_method("settle")


def _nudged(session: Session, event: events.GenericEventArguments) -> None:
    """Move a handle from where it was put, not from where its belt holds it; or small steps would get nowhere."""
    sent, step = event.args
    if (handle := _Handle.of(session, sent)) is None:
        return
    drawn, sketch = handle.drawn, handle.drawn.sketch
    if handle.kind == "clamp":
        start = complex(*(sketch.family.problem.request.ends or ())[handle.place])
    else:
        put = point_of(
            session.draft[(*drawn.path, "pulley", handle.place)], "at" if handle.kind == "wheel" else "pivot"
        )
        start = sketch.centers[handle.place] if put is None else put
    run = handle.kind, sent["id"]
    session.act(
        lambda editor: editor.edit_layout(
            drawn.path, handle.moved(start + complex(*pair("at", step)), start), handle.aims, run
        )
    )


def _removed(session: Session, event: events.GenericEventArguments) -> None:
    if wheel := wheel_paths(session.drive).get(str(event.args)):
        remove_wheel(session, wheel)


def _tools(session: Session) -> None:
    def moves_by(way: str | None) -> bool:
        sketch = chosen_sketch(session)
        if sketch is None or sketch.mover != session.wheel[-1]:
            return way is None
        return way == ("pivot" if "pivot" in in_force(session.draft[session.wheel]) else "slide")

    def set_movement(way: str | None) -> None:
        aims = [(*session.wheel, key) for key in MOVEMENTS]
        edit_wheel(session, session.wheel, lambda layout, index: layout.set_movement(index, way), aims)

    def flip() -> None:
        edit_wheel(session, session.wheel, Layout.flip, [(*session.wheel, "side")])

    def put_in_line() -> None:
        aims = [(*session.wheel[:-1], index, key) for index in range(count()) for key in ("at", *MOVEMENTS)]
        edit_wheel(session, session.wheel, lambda layout, _: layout.put_in_line(), aims)

    def count() -> int:
        return len(chosen_wheels(session).pulleys)

    with ui.element().classes("chips plain"):
        wheel_buttons(session)
        other_side = button(session, tr("Other side of the belt"), flip, "flip").classes("terse")
        enabled_while(session, other_side, lambda: chosen_sketch(session) and count() > 2)
        in_line = button(session, tr("Without coordinates"), put_in_line, "straighten").classes("terse")
        enabled_while(
            session, in_line, lambda: is_endless(session) and count() == 2 and chosen_wheels(session).are_placed
        )
    with ui.element().classes("chips"):
        for way, title in {None: tr("Fixed"), "slide": tr("On a slide"), "pivot": tr("On a pivot")}.items():
            tool = button(session, title, functools.partial(set_movement, way))
            enabled_while(session, tool, lambda: is_endless(session))
            pressed_while(session, tool, functools.partial(moves_by, way))
