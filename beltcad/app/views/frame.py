"""What the panels are built with."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from typing import TypeVar

from nicegui import ui

from beltcad.app.answers import as_error
from beltcad.app.elements import Box
from beltcad.app.session import Session
from beltcad.app.work import ExportOptions, Packed
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr

Panel = Callable[[Session], None]
Made = TypeVar("Made")


def rebuilt(session: Session, key: Callable[[], object], build: Callable[[], object], classes: str = "") -> None:
    """Build something, and build it again whenever the key changes."""
    holder, built_for = ui.element().classes("holder"), [object()]

    def follow() -> None:
        if built_for != [key()]:
            built_for[0] = key()
            with holder.clear(), ui.element().classes(classes):  # its watchers end with the inner element
                build()

    session.watch(follow)


def tab_bar(session: Session, name: str, titles: Mapping[str, Text]) -> Callable[[], str]:
    """Build a bar of tabs, and return a function that tells which one is open."""

    def chosen() -> str:
        return session.viewed(name, titles, next(iter(titles)))

    with ui.tabs() as tabs:
        for key, title in titles.items():
            ui.tab(key, session.quote(title)).props(f"data-tab={key}")
    tabs.props("dense no-caps align=left :breakpoint=0")
    session.watch(lambda: tabs.set_value(chosen()))
    tabs.on_value_change(lambda event: session.view(**{name: event.value}))
    return chosen


def tabbed(session: Session, name: str, panels: Mapping[str, tuple[Text, Panel]]) -> None:
    """Build tabs with their panels. Only the open panel exists, so the others cost nothing."""
    chosen = tab_bar(session, name, {key: title for key, (title, _) in panels.items()})
    rebuilt(session, chosen, lambda: panels[chosen()][1](session), "panel")


def button(session: Session, title: Text, action: Callable[[], object] | None, icon: str | None = None) -> ui.button:
    """Build a flat button, and return it."""
    return ui.button(session.quote(title), on_click=action, icon=icon, color=None).props("flat dense no-caps")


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
    panel, note = ui.context.slot.parent, ui.label().classes("waiting").props("role=status")
    task: asyncio.Task[None] | None = None
    asked: object = None

    def mark(text: str) -> None:
        note.set_text(session.quote(text))
        panel.classes(add="stale" if text else "", remove="" if text else "stale")

    async def work(packed: Packed, export_options: ExportOptions) -> None:
        try:
            made = await make(packed, export_options)
            if not note.is_deleted:
                show(made)
            outcome = Text("")
        except Exception as error:
            outcome = as_error(error).message
        if not note.is_deleted:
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
        if packed and question != asked:
            if task:
                task.cancel()
            asked, task = question, asyncio.create_task(work(packed, export_options))
            mark(tr("Building…"))

    mark("")
    session.watch(follow)
