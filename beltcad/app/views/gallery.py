"""The gallery of examples, which also fills the results while a new form is unfinished."""

import functools

from nicegui import ui

from beltcad.app.draft.entries import is_empty
from beltcad.app.session import Session
from beltcad.app.tasks import EXAMPLES, TASKS, Example
from beltcad.app.views.frame import heading
from beltcad.common.text import tr


def is_open(session: Session) -> bool:
    """Return whether the gallery was asked for, or there is nothing else to show yet."""
    answer = session.answer
    is_drawn = answer.thing or (session.is_ranked and session.ranking.drawn())
    unanswered = not is_drawn and (answer.faults.missing or answer.faults.errors) and not answer.faults.refusal
    return bool(session.arrangement.get("gallery") or is_empty(session.draft.state) or unanswered)


def _open(session: Session, example: Example) -> None:
    session.begin(example.task, example.state())


def gallery(session: Session) -> None:
    """Build the gallery, with the examples of the open task first."""
    with ui.element().classes("panel scrolls gallery"):
        for name in dict.fromkeys([session.task, *TASKS]):
            heading(session.quote(tr("Examples: {task}", task=TASKS[name].title)))
            with ui.element().classes("cards"):
                for example in (example for example in EXAMPLES if example.task == name):
                    with ui.element("button").classes("card").on("click", functools.partial(_open, session, example)):
                        ui.label(session.quote(example.title)).classes("title")
                        ui.label(session.quote(example.meaning))
