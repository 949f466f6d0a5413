"""The page: a bar, the forms at the side, and the results."""

import asyncio
import functools
import json

from nicegui import events, ui

from beltcad.app.draft.history import empty_state
from beltcad.app.elements import Keeper, Shown
from beltcad.app.forms.spelling import INCH_LABEL
from beltcad.app.session import UNITS, Session
from beltcad.app.start import Start
from beltcad.app.tasks import TASKS
from beltcad.app.views import calculation, choices, files, gallery, inputs, layout, notices, parts, supply, verdict
from beltcad.app.views.frame import Panel, button, enabled_while, rebuilt, switch, tab_bar, tabbed
from beltcad.app.workers import Workers
from beltcad.common.catalogues import LANGUAGES
from beltcad.common.text import Text, tr

_OF_A_PART: dict[str, tuple[Text, Panel]] = {
    "solids": (tr("3D view"), parts.solids_panel),
    "sheets": (tr("Sheets"), parts.sheets_panel),
    "files": (tr("Files"), files.files_panel),
}
_OF_A_DRIVE = {
    "choices": (tr("Choices"), choices.choices_panel),
    "layout": (tr("Layout"), layout.layout_panel),
    "checks": (tr("Checks"), calculation.checks_panel),
    "calculation": (tr("Calculation"), calculation.calculation_panel),
    "order": (tr("To order"), supply.order_panel),
    "tension": (tr("Tension"), supply.tension_panel),
    "report": (tr("Report"), calculation.report_panel),
    **_OF_A_PART,
}
_OF_STEPS = {"steps": (tr("Speeds"), calculation.steps_panel), **_OF_A_PART}
_FIRST_PAINT = 0.5  # seconds for which the first answer has the machine to itself
_OFFLINE = tr("beltcad has stopped, so this answer is out of date. Start it again, and reload the page.")


def page(start: Start, workers: Workers, lang: str) -> None:
    """Build the page, once the browser has said what it kept of this tab."""
    keeper, root = Keeper(), ui.element().classes("designer")
    session: Session | None = None
    kept: dict[str, str] = {}

    async def begin() -> None:
        nonlocal session
        session = Session(kept, start, workers, lang, functools.partial(keeper.run_method, "keep"))
        root.client.on_delete(session.stop)
        session.changed()
        with root.clear():
            _in_its_language(session)
        await session.answer.settled()
        await asyncio.sleep(_FIRST_PAINT)
        workers.start_builders()
        if not root.is_deleted:
            with root:  # the browser fetches the plot's library while the user types, and not with the first ranking
                ui.echart({}).set_visibility(False)

    def step(event: events.GenericEventArguments) -> None:
        if session:
            session.step(1 if event.args == 1 else -1)

    keeper.on("kept", lambda event: kept.update({str(event.args[0]): str(event.args[1])}))
    keeper.on("restored", begin).on("step", step)


def _in_its_language(session: Session) -> None:
    rebuilt(session, lambda: (session.language, session.language.units), lambda: _whole(session), "whole")


def _whole(session: Session) -> None:
    ui.run_javascript(f"document.documentElement.lang = {json.dumps(session.language)}")
    with ui.element("header"):
        ui.label("beltcad").classes("brand")
        titles = {name: task.title for name, task in TASKS.items() if name != "steps"}
        tab_bar(session, "task", titles, lambda: "part" if session.task == "steps" else session.task)
        ui.space()
        _actions(session)
        switch(session, "units", dict(zip(UNITS, (tr("mm"), INCH_LABEL), strict=True)), session.language.units)
        switch(session, "lang", {lang: Text(lang.upper()) for lang in LANGUAGES}, session.language)
    rebuilt(session, lambda: session.task, lambda: _workbench(session), "bench")


def _actions(session: Session) -> None:
    def can_step(steps: int) -> bool:
        return session.draft.can_step(steps)

    def show_gallery() -> None:
        session.view(gallery=not session.arrangement.get("gallery"))

    button(session, tr("New"), lambda: session.begin(session.task, empty_state()), "note_add").classes("new")
    files.open_button(session).classes("terse")
    button(session, tr("Examples"), show_gallery, "collections_bookmark").classes("terse examples")
    for steps, title, icon in ((-1, tr("Undo"), "undo"), (1, tr("Redo"), "redo")):
        step = button(session, title, functools.partial(session.step, steps), icon).classes("terse always")
        enabled_while(session, step, functools.partial(can_step, steps))
    files.zip_button(session).classes("foremost")


def _workbench(session: Session) -> None:
    with ui.element("aside"):
        inputs.side(session)
    with Shown("section").classes("results") as results:
        ui.label(session.quote(_OFFLINE)).classes("offline-note").props("role=alert")
        verdict.banner(session)
        notices.notices(session)
        rebuilt(session, lambda: gallery.is_open(session), lambda: _results(session), "holder")
    session.watch(lambda: results.show(**{"data-answered": str(not session.answer.faults).lower()}))


def _results(session: Session) -> None:
    if gallery.is_open(session):
        gallery.gallery(session)
    else:
        panels = _OF_A_DRIVE if session.is_ranked else _OF_STEPS if session.task == "steps" else _OF_A_PART
        tabbed(session, session.tab_name("results"), panels, lambda tab, path: tab == inputs.tab_of(session, path))
