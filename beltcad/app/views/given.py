"""All that is given, in one list from which each value can be cleared."""

import functools
import itertools
from collections.abc import Callable

from nicegui import ui

from beltcad.app.draft.entries import PICK, Entry, entries
from beltcad.app.draft.sections import Path, section_name, set_aside
from beltcad.app.forms import spelling
from beltcad.app.forms.fields import field_at
from beltcad.app.session import Session
from beltcad.app.views.frame import button, heading, rebuilt
from beltcad.app.views.titles import owner_title
from beltcad.common.text import tr


def given_panel(session: Session, show_field: Callable[[Session, Path], None]) -> None:
    """Build the list of all that is given. A click on a label shows its field."""

    def listed() -> list[tuple[str, Entry, bool]]:
        found = (entry for entry in entries(session.draft.state) if entry.path[-1] != "gearbox")
        titled = [(owner_title(session, entry.path), entry, entry.path in session.errors()) for entry in found]
        owners = list(dict.fromkeys(["", *(owner for owner, _, _ in titled)]))
        return sorted(titled, key=lambda each: owners.index(each[0]))

    def build() -> None:
        if pick := session.draft[(PICK,)]:
            _row(
                session,
                session.quote(tr("Picked drive")),
                pick,
                None,
                lambda: session.act(lambda editor: editor.unpick()),
            )
        for owner, group in itertools.groupby(listed(), key=lambda each: each[0]):
            if owner:
                heading(owner)
            for _, entry, wrong in group:
                _entry(session, entry, functools.partial(show_field, session, entry.path)).classes("wrong" * wrong)
        if not (pick or listed()):
            ui.label(session.quote(tr("Nothing is given yet."))).classes("note")

    rebuilt(session, lambda: (listed(), session.draft[(PICK,)]), build, "given")


def _entry(session: Session, entry: Entry, show: Callable[[], object]) -> ui.element:
    field, lang = field_at(entry.path), session.language
    label = "; ".join(spelling.label_of(field, label, lang) for label in field.parts or [field.label])
    value = spelling.shown_value(field, entry.value, lang)
    if entry.pinned:
        value = session.quote(tr("{value} (pinned)", value=value))
    elif entry.path[-1] in set_aside(section_name(entry.path), session.draft[entry.path[:-1]]):
        value = session.quote(tr("{value} (not used)", value=value))
    return _row(session, label, value, show, lambda: session.act(lambda editor: editor.clear(entry)))


def _row(
    session: Session, label: str, value: str, show: Callable[[], object] | None, clear: Callable[[], object]
) -> ui.element:
    with ui.element().classes("entry") as row:
        if show:
            button(session, label, show).props("align=left").classes("link")
        else:
            ui.label(label)
        ui.label(value).classes("value")
        button(session, tr("Clear {label}", label=label), clear, "close").classes("terse always once")
    return row
