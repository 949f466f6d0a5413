"""The page: a bar, the forms at the side, and the results."""

import functools
import json

from nicegui import events, ui

from beltcad.app.draft import Draft
from beltcad.app.elements import Keeper, Shown
from beltcad.app.session import Session
from beltcad.app.start import Start
from beltcad.app.views import choices, files, inputs, layout, parts, verdict
from beltcad.app.views.frame import button, enabled_while, rebuilt, tab_bar, tabbed
from beltcad.app.workers import Workers
from beltcad.common.catalogues import LANGUAGES
from beltcad.common.text import Text, tr

_OF_A_PART = {
    "solids": (tr("3D view"), parts.solids_panel),
    "sheets": (tr("Sheets"), parts.sheets_panel),
    "files": (tr("Files"), files.files_panel),
}
_OF_A_DRIVE = {
    "choices": (tr("Choices"), choices.choices_panel),
    "layout": (tr("Layout"), layout.layout_panel),
    "checks": (tr("Checks"), verdict.checks_panel),
    "calculation": (tr("Calculation"), verdict.calculation_panel),
    "report": (tr("Report"), verdict.report_panel),
    **_OF_A_PART,
}


def page(start: Start, workers: Workers, lang: str) -> None:
    """Build the page, once the browser has said what it kept of this tab."""
    keeper, root = Keeper(), ui.element().classes("designer")
    session: Session | None = None

    def begin(event: events.GenericEventArguments) -> None:
        nonlocal session
        draft = Draft.restored(str(event.args)) or start.draft()
        session = Session(draft, start, workers, lang, functools.partial(keeper.run_method, "keep"))
        root.client.on_delete(session.stop)
        session.changed()
        with root.clear():
            _in_its_language(session)

    def step(event: events.GenericEventArguments) -> None:
        if session:
            session.step(1 if event.args == 1 else -1)

    keeper.on("restored", begin).on("step", step)


def _in_its_language(session: Session) -> None:
    rebuilt(session, lambda: session.lang, lambda: _whole(session), "whole")


def _whole(session: Session) -> None:
    ui.run_javascript(f"document.documentElement.lang = {json.dumps(session.lang)}")
    with ui.element("header"):
        ui.label("beltcad").classes("brand")
        tab = tab_bar(session, "tab", {"drive": tr("Drive"), "part": tr("Single part")})
        ui.space()
        for steps, title, icon in ((-1, tr("Undo"), "undo"), (1, tr("Redo"), "redo")):
            step = button(session, title, functools.partial(session.step, steps), icon)
            enabled_while(session, step, functools.partial(session.draft.can_step, steps))
        files.open_button(session)
        files.zip_button(session).classes("foremost")
        for lang in LANGUAGES:
            switch = button(session, Text(lang.upper()), functools.partial(session.view, lang=lang))
            switch.props(f"aria-pressed={str(lang == session.lang).lower()}")
    rebuilt(session, tab, lambda: _workbench(session), "bench")


def _workbench(session: Session) -> None:
    of_drive = session.answer is session.drive
    with ui.element("aside"):
        (inputs.drive_inputs if of_drive else inputs.part_inputs)(session)
    with Shown("section").classes("results") as results:
        verdict.banner(session)
        tabbed(session, *(("results", _OF_A_DRIVE) if of_drive else ("part results", _OF_A_PART)))
    session.watch(lambda: results.show(**{"data-answered": str(not session.answer.problem).lower()}))
