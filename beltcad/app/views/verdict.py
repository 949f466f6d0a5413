"""The banner with the verdict, or with what keeps the form from having one."""

import functools
from typing import NamedTuple

from nicegui import ui

from beltcad.app.draft.sections import Path
from beltcad.app.elements import Shown
from beltcad.app.forms.fields import field_at
from beltcad.app.forms.wording import quoted_label
from beltcad.app.session import Session
from beltcad.app.tasks import TASKS
from beltcad.app.views.frame import button, rebuilt
from beltcad.app.views.inputs import show_field
from beltcad.app.views.titles import field_title
from beltcad.common.amounts import Length, Mass
from beltcad.common.text import Language, figure, joined, localized, tr
from beltcad.parts.shop_names import titled_name
from beltcad.parts.wheels.wheel import Part
from beltcad.report import stepped_wording, train_wording, wording
from beltcad.sizing.drive import Drive
from beltcad.sizing.motor_choice import motor_title
from beltcad.sizing.search.stepped import SteppedPulleys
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
    if speed.strip("–/"):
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


def _without_label(session: Session, path: Path) -> str:
    """Return a field's error for the place after its label, which it need not repeat."""
    return session.error_at(path).removeprefix(quoted_label(field_at(path), session.language)).lstrip(": ")


def _of_faults(session: Session) -> _Verdict:
    faults = session.answer.faults
    refusal = session.explain(faults.refusal) if faults.refusal else ""
    asked = tuple((path, "") for path in faults.missing)
    if faults.is_unfinished:
        return _Verdict("unfinished", session.quote(TASKS[session.task].opening), refusal, (), asked)
    if refusal:
        return _Verdict("problem", session.quote(tr("No answer")), refusal)
    wrong = tuple((path, _without_label(session, path)) for path in faults.errors)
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
