"""The lines under the banner: what an action changed besides its aim, and what became of the pick."""

import functools
import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from nicegui import ui

from beltcad.app.draft.entries import PICK, Change
from beltcad.app.draft.sections import wheel_paths
from beltcad.app.forms import spelling
from beltcad.app.forms.fields import field_at
from beltcad.app.session import Session
from beltcad.app.views import stage_form
from beltcad.app.views.frame import button, rebuilt
from beltcad.app.views.titles import field_title
from beltcad.common.amounts import Length
from beltcad.common.text import Text, called, tr, tr_plural
from beltcad.sizing.checks.stages import advised_stages
from beltcad.sizing.drive import Drive
from beltcad.sizing.train.request import TrainRequest
from beltcad.sizing.train.train import Train

Offer = tuple[Text, Callable[[Session], object]]  # a button's title, and what it does


class _Notice(NamedTuple):
    text: str
    offers: tuple[Offer, ...]


def _undo(session: Session) -> None:
    session.step(-1)


def _keep_shown(session: Session) -> None:
    session.act(lambda editor: editor.keep_shown())


def _add_the_stages(session: Session) -> None:
    if advised := _advised_stages(session):
        stage_form.add_stages(session, count=advised[1] - 1)


_UNDO = tr("Undo"), _undo


def _change(session: Session, change: Change) -> str:
    entry, lang = change.entry, session.language
    wheel = wheel_paths(session.drive).get(entry.owner or "")
    field = field_at(entry.path)
    label = field_title(session, (*wheel, *entry.place)) if wheel else spelling.title_of(field, lang)
    was = spelling.shown_value(field, entry.value, lang)
    if change.now is None:
        return session.quote(tr("{label}, which was {was}, has been cleared.", label=label, was=was))
    now = spelling.shown_value(field, change.now, lang)
    return session.quote(tr("{label} has changed from {was} to {now}.", label=label, was=was, now=now))


def _far_travels(whole: Drive | Train) -> Iterator[Text]:
    """Yield a sentence for a shaft that its belt holds more than its wheel's diameter from where it was put."""
    for drive in [whole] if isinstance(whole, Drive) else whole.drives.values():
        for given, pulley in zip(drive.request.pulleys, drive.pulleys, strict=False):
            travel = math.dist(given.at, (pulley.x, pulley.y)) if given.at and pulley.role != "idler" else 0
            if travel > pulley.pitch_diameter:
                yield tr(
                    "{name} has had to move {travel:.0f} to suit {belt}.",
                    name=called(pulley.name),
                    travel=Length(travel),
                    belt=drive.belt.short_name,
                )


def _advised_stages(session: Session) -> tuple[float, int] | None:
    answer = session.ranking
    drive = answer.whole if answer.current and isinstance(answer.whole, Drive) else None
    if session.task != "new" or answer.request is None or isinstance(answer.request, TrainRequest):
        return None
    return advised_stages(answer.request, drive) if drive or answer.faults.refusal else None


def _notices(session: Session) -> Iterator[_Notice]:
    changes, remarks = session.draft.notice
    undo = (_UNDO,) * session.draft.can_step(-1)
    if said := [*(_change(session, change) for change in changes), *map(session.quote, remarks)]:
        yield _Notice(" ".join(said), undo)
    if not session.is_ranked or session.answer.busy:
        return
    answer = session.ranking
    if answer.current and answer.lost_pick and (pick := session.draft[(PICK,)]):
        reason = session.explain(answer.lost_pick)
        lost = tr("{drive} no longer fits: {reason}. Another drive is shown.", drive=pick, reason=reason)
        yield _Notice(session.quote(lost), ((tr("Take the drive shown"), _keep_shown), *undo))
    if answer.current and answer.whole:
        yield from (_Notice(session.say(text), undo) for text in _far_travels(answer.whole))
    if advised := _advised_stages(session):
        steep = tr("A ratio of {ratio:.3g} is too much for one stage.", ratio=advised[0])
        yield _Notice(
            session.say(steep), ((tr_plural("Use {count} stage", "Use {count} stages", advised[1]), _add_the_stages),)
        )


def notices(session: Session) -> None:
    """Build the notices, each with the buttons that answer it."""

    def build() -> None:
        for text, offers in _notices(session):
            with ui.element().classes("notice").props("role=alert"):
                ui.label(text)
                for title, action in offers:
                    button(session, title, functools.partial(action, session))

    rebuilt(session, lambda: list(_notices(session)), build, "notices")
