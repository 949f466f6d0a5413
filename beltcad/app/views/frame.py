"""What the panels are built with."""

import asyncio
import functools
from collections.abc import Awaitable, Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from nicegui import events, ui

from beltcad.app.answers.answer import as_error
from beltcad.app.draft.sections import Path
from beltcad.app.elements import Box, Listing
from beltcad.app.session import Session
from beltcad.app.work.exports import ExportOptions
from beltcad.app.work.searches import Packed
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr

Panel = Callable[[Session], None]
Holds = Callable[[str, Path], object]  # tells whether a tab holds the field at a path
Made = TypeVar("Made")


def rebuilt(session: Session, key: Callable[[], object], build: Callable[[], object], classes: str = "") -> None:
    """Build something, and build it again whenever the key changes."""
    holder, built_for = ui.element().classes("holder"), [object()]

    def follow() -> None:
        if built_for != [now := key()]:
            built_for[0] = now
            with holder.clear(), ui.element().classes(classes):  # its watchers end with the inner element
                build()

    session.watch(follow)


def tab_bar(
    session: Session,
    name: str,
    titles: Mapping[str, Text],
    chosen: Callable[[], str],
    holds: Holds = lambda tab, path: False,
) -> None:
    """Build a bar of tabs. A closed tab is marked while a field that it holds has a fault."""

    def follow() -> None:
        bar.set_value(chosen())
        for key, tab in tabs.items():
            mark = session.mark_of(functools.partial(holds, key))
            tab.props(f"data-mark={mark if mark and key != chosen() else 'none'}")

    def clicked(event: events.ValueChangeEventArguments[Any]) -> None:
        if event.value != chosen():
            session.view(**{name: event.value})

    with ui.tabs(on_change=clicked) as bar:
        tabs = {key: ui.tab(key, session.quote(title)).props(f"data-tab={key}") for key, title in titles.items()}
    bar.props("dense no-caps align=left :breakpoint=0")
    session.watch(follow)


def tabbed(session: Session, name: str, panels: Mapping[str, tuple[Text, Panel]], holds: Holds) -> None:
    """Build tabs with their panels. Only the open panel exists, so the others cost nothing."""

    def chosen() -> str:
        return session.viewed(name, panels, next(iter(panels)))

    tab_bar(session, name, {key: title for key, (title, _) in panels.items()}, chosen, holds)
    rebuilt(session, chosen, lambda: panels[chosen()][1](session), "panel")


def button(session: Session, title: str, action: Callable[[], object] | None, icon: str | None = None) -> ui.button:
    """Build a flat button, and return it. Its title is also its tooltip, since a narrow page may show only its icon."""
    made = ui.button(session.quote(title), on_click=action and (lambda: action()), icon=icon, color=None)
    if icon:
        made.props.update({"aria-label": session.quote(title), "title": session.quote(title)})
    return made.props("flat dense no-caps")


def pressed_while(session: Session, element: ui.button, condition: Callable[[], object]) -> None:
    """Show a button as pressed for as long as a condition holds."""
    session.watch(lambda: element.props(f"aria-pressed={str(bool(condition())).lower()}"))


def switch(session: Session, name: str, titles: Mapping[str, Text], chosen: str) -> None:
    """Build buttons for a choice of how the page is arranged, after which they are built anew."""
    with ui.element().classes("switch"):
        for key, title in titles.items():
            made = button(session, title, functools.partial(session.view, **{name: key}))
            made.props(f"aria-pressed={str(key == chosen).lower()} data-choice={key}")


def heading(text: str) -> ui.label:
    """Build a heading, and return it."""
    return ui.label(text).classes("heading").props("role=heading aria-level=2")


def note(session: Session, text: Callable[[], str], classes: str = "") -> None:
    """Build a line of small print that follows the draft and the answer."""
    label = ui.label().classes(f"note {classes}")
    session.watch(lambda: label.set_text(text()))


def table(
    session: Session, title: Text, headings: Iterable[str], rows: Iterable[Sequence[str]], **props: Any
) -> Listing:
    """Build a table of cells that are already in the page's language, and return it."""
    listed = [{"cells": list(cells)} for cells in rows]
    return Listing(title=session.quote(title), headings=list(map(session.quote, headings)), rows=listed, **props)


def enabled_while(session: Session, element: ui.button, condition: Callable[[], object]) -> None:
    """Keep a button enabled for as long as a condition holds."""
    session.watch(lambda: element.set_enabled(bool(condition())))


def chooser(session: Session, name: str, label: Text, titles: Callable[[], list[str]]) -> Callable[[], int]:
    """Build a choice of what to look at, and return a function that tells its number."""

    def chosen() -> int:
        return session.viewed(name, range(len(titles())), 0)

    box = Box(name=name, kind="choice", label=session.quote(label), texts=["0"], revision=0)
    box.on("typed", lambda event: session.view(**{name: int(event.args[0][0])}))

    def follow() -> None:
        options = [[str(number), session.quote(title)] for number, title in enumerate(titles())]
        box.show(options=options, texts=[str(chosen())], revision=chosen())

    session.watch(follow)
    return chosen


def made_aside(
    session: Session,
    make: Callable[[Packed, ExportOptions], Awaitable[Made]],
    show: Callable[[Made], object],
    also_depends_on: Callable[[], object] = tuple,
) -> None:
    """Have a worker make something of each new answer. Meanwhile the panel is marked as out of date."""
    panel, status = ui.context.slot.parent, ui.label().classes("waiting").props("role=status")
    task: asyncio.Task[None] | None = None
    asked: object = None

    def mark(text: str) -> None:
        status.set_text(session.explain(text))
        panel.classes(add="stale" if text else "", remove="" if text else "stale")

    async def work(packed: Packed, export_options: ExportOptions) -> None:
        try:
            made = await make(packed, export_options)
            if not status.is_deleted:
                show(made)
            outcome = Text("")
        except Exception as error:
            outcome = as_error(error).message
        if not status.is_deleted:
            mark(outcome)

    def follow() -> None:
        nonlocal task, asked
        packed = session.answer.packed
        try:
            question = packed, (export_options := session.export_options()), also_depends_on()
        except BeltcadError as error:
            asked = None
            mark(error.message)
            return
        if session.answer.faults:
            if task and task.cancel():  # what it would show is no answer any more
                asked = None
                mark(Text(""))
        elif packed and question != asked:
            if task:
                task.cancel()
            asked, task = question, asyncio.create_task(work(packed, export_options))
            mark(tr("Building…"))

    mark("")
    session.watch(follow)
