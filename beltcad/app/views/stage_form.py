"""The stages of a train: adding them, and the form of each."""

import functools

from nicegui import ui

from beltcad.app.draft.sections import ID, Path, section_name
from beltcad.app.draft.stage_edits import may_remove
from beltcad.app.forms import fields
from beltcad.app.forms.fields import under
from beltcad.app.session import Session
from beltcad.app.views import belt_form
from beltcad.app.views.form import folded, form
from beltcad.app.views.frame import button, heading, rebuilt
from beltcad.app.views.titles import stage_title
from beltcad.common.text import joined, tr
from beltcad.keys.stage import MAX_STAGES
from beltcad.sizing.train.train import Train

_STAGES = "drive", "stage"
_OPENING = tr(
    "This drive has one stage. Add another where the ratio is too much for one; beltcad then splits the ratio, and "
    "sizes the shaft between the stages."
)


def holds(session: Session, path: Path) -> bool:
    """Return whether the field at a path is among those of the stages."""
    if not session.draft[_STAGES]:
        return False
    return (
        section_name(path) in ("stage", "space")
        or path[-1] == "bearing_life"
        or (path[1], path[-1]) == ("stage", "type")
    )


def add_stages(session: Session, gearbox: bool = False, count: int = 1) -> None:
    """Add stages, and show them."""
    session.turn_to("stages")
    session.act(lambda editor: editor.add_stages(gearbox, count))


def stages_panel(session: Session) -> None:
    """Build the panel of the stages."""

    def identities() -> list[str]:
        return [stage[ID] for stage in session.draft[_STAGES] or ()]

    def build() -> None:
        count = len(identities())
        with ui.element().classes("chips"):
            for title, gearbox in ((tr("Add a stage"), False), (tr("Add a gearbox"), True)):
                button(session, title, functools.partial(add_stages, session, gearbox), "add").set_enabled(
                    count < MAX_STAGES
                )
        for index in range(count):
            _stage(session, index, count)
        if count:
            folded(
                session,
                tr("For every stage"),
                [*under(("drive", "space"), fields.SPACE), *under(("drive",), fields.TRAIN)],
            )
        else:
            ui.label(session.quote(_OPENING)).classes("note")

    rebuilt(session, identities, build, "holder")


def _found(session: Session, path: Path) -> object:
    train, index = session.ranking.whole, int(path[2])
    if not (isinstance(train, Train) and session.ranking.drive_at(path[:3])):
        return None
    if path[-1] == "ratio":
        return train.shafts[index].rpm / train.shafts[index + 1].rpm
    return [train.drives[index].belt.short_name] if path[-1] == "type" else belt_form.found(session, path)


def _shift(session: Session, index: int, places: int) -> None:
    session.act(lambda editor: editor.shift_stage(index, places))


def _stage(session: Session, index: int, count: int) -> None:
    path = *_STAGES, index
    is_gearbox, title = session.draft[(*path, "gearbox")], stage_title(session, index)
    with ui.element().classes("stage"):
        heading(session.quote(joined(": ", [title, tr("gearbox")]) if is_gearbox else title))
        for places, name, icon in (
            (-1, tr("Nearer to the motor"), "arrow_upward"),
            (1, tr("Nearer to the machine"), "arrow_downward"),
        ):
            shift = functools.partial(_shift, session, index, places)
            button(session, name, shift, icon).classes("terse always").set_enabled(0 <= index + places < count)
        remove = button(
            session,
            tr("Remove this stage"),
            lambda: session.act(lambda editor: editor.remove_stage(index)),
            "delete_outline",
        )
        remove.classes("terse always once").set_enabled(may_remove(session.drive, index))
    if is_gearbox:
        form(session, under(path, fields.GEARBOX))
        return
    center, *limits = under((*path, "space"), fields.SPACE)
    form(
        session,
        [*under(path, fields.STAGE), center, ((*path, "belt"), fields.BELT_TYPE)],
        functools.partial(_found, session),
    )
    folded(session, tr("More stage settings"), [*limits, *under(path, fields.MORE_STAGE)])
