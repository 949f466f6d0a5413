"""The form of the belt or chain: of a drive, of one stage, or of every stage."""

import functools
from typing import Any

from nicegui import ui

from beltcad.app.draft.sections import ID, Path, belt_drives
from beltcad.app.forms import fields
from beltcad.app.forms.fields import under
from beltcad.app.session import Session
from beltcad.app.views.form import folded, form
from beltcad.app.views.frame import button, note, pressed_while, rebuilt
from beltcad.app.views.titles import stage_title
from beltcad.common.text import joined, tr


def found(session: Session, path: Path) -> Any:
    """Return what the search found for a field of the belt or the space."""
    if (drive := session.ranking.drive_at(path[:-2])) is None or path[-2] not in ("belt", "space"):
        return None
    if path[-1] == "center":
        return drive.center_distance if session.task == "centers" or "stage" in path else None
    return {**drive.belt.record, "length": drive.belt.length, "count": drive.pinned.count}.get(str(path[-1]))


def _owners(session: Session) -> dict[str, Path]:
    """Return the path of each belt's drive or stage, and then that of a whole train."""
    drive = session.drive
    return {own[ID]: path for path, own in (*belt_drives(drive), (("drive",), drive))}


def _chosen(session: Session) -> Path:
    owners = _owners(session)
    return owners[session.viewed("belt of", owners, next(iter(owners)))]


def belt_panel(session: Session) -> None:
    """Build the panel of the belt."""

    def is_chosen(path: Path) -> bool:
        return _chosen(session) == path

    def chips() -> None:
        for identity, path in owners.items() if len(owners := _owners(session)) > 1 else ():
            title = stage_title(session, int(path[-1])) if path[1:] else tr("Every stage")
            chip = button(session, title, functools.partial(session.view, **{"belt of": identity}))
            pressed_while(session, chip, functools.partial(is_chosen, path))

    rebuilt(session, lambda: _owners(session), chips, "chips")
    ui.label(session.quote(tr("What you fill in is pinned; the rest is searched for."))).classes("note")
    rebuilt(session, lambda: _chosen(session), lambda: _belt(session, _chosen(session)), "holder")


def _belt(session: Session, path: Path) -> None:
    def own_profile() -> str:
        file = session.draft[(*path, "belt", "profile_file")]
        return session.quote(joined(": ", [tr("A profile of your own"), str(file)])) if file else ""

    form(session, under((*path, "belt"), fields.BELT), functools.partial(found, session))
    folded(session, tr("More belt settings"), under((*path, "belt"), fields.MORE_BELT))
    folded(session, tr("A chain of your own"), under((*path, "chain"), fields.CHAIN))
    note(session, own_profile)
