"""The banner with the verdict, and the notices under it."""

import functools
import math
from collections.abc import Iterator
from typing import NamedTuple

from nicegui import ui

from beltcad.app.draft.entries import PICK, Change
from beltcad.app.draft.sections import Path, wheel_paths
from beltcad.app.elements import Shown
from beltcad.app.forms import spelling
from beltcad.app.forms.fields import field_at
from beltcad.app.session import Session
from beltcad.app.tasks import TASKS
from beltcad.app.views import stage_form
from beltcad.app.views.frame import button, rebuilt
from beltcad.app.views.inputs import show_field
from beltcad.app.views.titles import field_title
from beltcad.common.amounts import Length, Mass
from beltcad.common.text import Language, Text, called, figure, joined, localized, sentence, tr
from beltcad.parts.shop_names import titled_name
from beltcad.parts.wheels.wheel import Part
from beltcad.report import stepped_wording, train_wording, wording
from beltcad.sizing.checks.stages import advised_stages
from beltcad.sizing.drive import Drive
from beltcad.sizing.motor_choice import motor_title
from beltcad.sizing.search.stepped import SteppedPulleys
from beltcad.sizing.train.request import TrainRequest
from beltcad.sizing.train.train import Train

_MAIN_SIZES = {
    "pitch_diameter": tr("Pitch diameter"),
    "outside_diameter": tr("Outside diameter"),
    "root_diameter": tr("Root diameter"),
    "overall_width": tr("Overall width"),
}


class _Verdict(NamedTuple):
    state: str
    headline: str
    details: str = ""
    points: tuple[str, ...] = ()  # each on a line of its own
    fields: tuple[tuple[Path, str], ...] = ()  # each with its error, or with an empty text if it is asked for


def _state(thing: Drive | Train | SteppedPulleys, unrated: bool = False) -> str:
    return "fails" if not thing.ok else "warns" if thing.warnings or unrated else "passes"


def _of_drive(session: Session, drive: Drive) -> _Verdict:
    lang = wording.shown_language(drive, session.language)
    name, sizes, speed, *_ = wording.summary_row(drive, lang)
    facts = [name, sizes]
    if len(drive.pulleys) == 2 and not drive.path.ends:
        facts.append(localized(tr("center {center:.2f}", center=Length(drive.center_distance)), lang))
    if speed != "–":
        facts.append(localized(wording.with_unit(speed, "rpm"), lang))
    if (motor := drive.chosen_motor) and (duty := drive.duty_at_driver):
        facts.append(localized(motor_title(motor, duty.rpm or 0), lang))
    # Several families may match the same measurements, and nobody should order a belt without reading that.
    doubts = [check.message for check in drive.checks if session.task == "existing" and check.key == "input"]
    points = tuple(session.explain(text, lang) for text in drive.failures or filter(None, doubts))
    state = _state(drive, wording.is_unrated(drive))
    return _Verdict(state, " · ".join(facts), session.explain(wording.verdict(drive), lang), points)


def _of_train(session: Session, train: Train) -> _Verdict:
    lang = wording.shown_language(train, session.language)
    name, ratios, speed, *_ = train_wording.summary_row(train, lang)
    headline = " · ".join([name, ratios, localized(wording.with_unit(speed, "rpm"), lang)])
    points = tuple(session.explain(text, lang) for text in train_wording.in_own_words(train, train.failures, lang))
    state = _state(train, train_wording.is_unrated(train))
    return _Verdict(state, headline, session.explain(train_wording.verdict(train), lang), points)


def _of_part(session: Session, part: Part) -> _Verdict:
    sizes = [(title, part.dimensions[key]) for key, title in _MAIN_SIZES.items() if key in part.dimensions]
    facts = [joined(" ", [title, Length(size).worded(figure(size))]) for title, size in sizes]
    facts.append(joined(" ", [tr("Mass"), Mass(part.mass).worded(figure(part.mass))]))
    lang = Language(session.language, part.own_texts)
    points = tuple(session.explain(warning, lang) for warning in part.warnings)
    headline, details = localized(titled_name(part), lang), localized(joined(" · ", facts), lang)
    return _Verdict("warns" if points else "passes", headline, details, points)


def _of_steps(session: Session, pair: SteppedPulleys) -> _Verdict:
    headline, details = stepped_wording.belt_line(pair), joined(" · ", stepped_wording.pulley_titles(pair))
    return _Verdict(
        _state(pair), session.say(headline), session.say(details), tuple(map(session.explain, pair.failures))
    )


def _of_faults(session: Session) -> _Verdict:
    faults = session.answer.faults
    refusal = session.explain(faults.refusal) if faults.refusal else ""
    asked = tuple((path, "") for path in faults.missing)
    if faults.is_unfinished:
        return _Verdict("unfinished", session.quote(TASKS[session.task].opening), refusal, (), asked)
    if refusal:
        return _Verdict("problem", session.quote(tr("No answer")), refusal)
    wrong = tuple((path, session.error_at(path)) for path in faults.errors)
    return _Verdict("problem", session.quote(tr("No answer")), "", (), wrong + asked)


def _verdict(session: Session) -> _Verdict:
    thing = session.answer.thing
    if session.answer.faults:
        return _of_faults(session)
    if isinstance(thing, Drive | Train):
        verdict = _of_drive(session, thing) if isinstance(thing, Drive) else _of_train(session, thing)
        is_another = session.ranking.lost_pick and verdict.state == "passes"
        return verdict._replace(state="warns") if is_another else verdict
    if isinstance(thing, SteppedPulleys):
        return _of_steps(session, thing)
    return _of_part(session, thing) if thing else _Verdict("", session.quote(tr("Working…")))


def _link(session: Session, path: Path) -> None:
    button(session, field_title(session, path), functools.partial(show_field, session, path)).classes("link")


def banner(session: Session) -> None:
    """Build the strip that gives the verdict on the answer, or says what keeps it from having one."""
    shown = _verdict(session)

    def follow() -> _Verdict:
        nonlocal shown
        shown = _verdict(session)
        strip.show(**{"data-state": shown.state, "aria-busy": str(session.answer.busy).lower()})
        return shown

    def build() -> None:
        ui.label(shown.headline).classes("headline")
        ui.label(shown.details).classes("details")
        with ui.element("ul"):
            for point in shown.points:
                with ui.element("li"):
                    ui.label(point)
            for path, error in (each for each in shown.fields if each[1]):
                with ui.element("li"):
                    _link(session, path)
                    ui.label(error)
        if asked := [path for path, error in shown.fields if not error]:
            with ui.element().classes("asked"):
                ui.label(session.quote(tr("Still to be given:")))
                for path in asked:
                    _link(session, path)

    with Shown(role="status").classes("banner") as strip:
        rebuilt(session, follow, build, "holder")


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
        if drive.adjustment and (
            start := drive.request.pulleys[drive.adjustment.pulley].at if drive.request.pulleys else None
        ):
            pulley = drive.pulleys[drive.adjustment.pulley]
            if pulley.role != "idler" and (travel := math.dist(start, (pulley.x, pulley.y))) > pulley.pitch_diameter:
                yield tr(
                    "{name} has had to move {travel:.0f} to suit {belt}.",
                    name=called(pulley.name),
                    travel=Length(travel),
                    belt=drive.belt.short_name,
                )


def _notices(session: Session) -> Iterator[tuple[str, str]]:
    """Yield the kind and the text of each notice."""
    changes, remarks = session.draft.notice
    if said := [*(_change(session, change) for change in changes), *map(session.quote, remarks)]:
        yield "changed", " ".join(said)
    if not session.is_ranked or session.answer.busy:
        return
    answer = session.ranking
    if answer.lost_pick and answer.current and (pick := session.draft[(PICK,)]):
        lost = tr("{drive} no longer fits, so another drive is shown.", drive=pick)
        yield "lost", f"{session.quote(lost)} {session.explain(sentence(answer.lost_pick))}"
    if answer.current and answer.whole:
        yield from (("far", session.say(text)) for text in _far_travels(answer.whole))
    request, drive = answer.request, answer.whole if answer.current and isinstance(answer.whole, Drive) else None
    is_single = request and not isinstance(request, TrainRequest) and session.task == "new"
    if request and is_single and (drive or answer.faults.refusal) and (advised := advised_stages(request, drive)):
        yield "steep", session.say(tr("A ratio of {ratio:.3g} is too much for one stage.", ratio=advised[0]))


def notices(session: Session) -> None:
    """Build the lines that say what an action changed besides, and what became of the pick."""

    def build() -> None:
        for kind, text in _notices(session):
            with ui.element().classes(f"notice {kind}").props("role=alert"):
                ui.label(text)
                if kind == "steep":
                    button(session, tr("Add a stage"), lambda: stage_form.add_stage(session))
                    continue
                if kind == "lost":
                    button(session, tr("Take this drive"), lambda: session.act(lambda editor: editor.keep_shown()))
                button(session, tr("Undo"), lambda: session.step(-1)).set_enabled(session.draft.can_step(-1))

    rebuilt(session, lambda: list(_notices(session)), build, "notices")
