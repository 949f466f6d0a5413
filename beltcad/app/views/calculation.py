"""The checks, the steps of the calculation, the report, and the speeds of stepped pulleys."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from nicegui import ui

from beltcad.app.elements import Listing, Shown
from beltcad.app.session import Session
from beltcad.app.views.frame import heading, made_aside, rebuilt, table
from beltcad.app.work import exports
from beltcad.calculation.check import Check
from beltcad.calculation.formula import Step
from beltcad.common.text import Language, Text, joined, localized, tr, translated
from beltcad.report import checks, stepped_wording, train_wording, wording
from beltcad.sizing.drive import Drive
from beltcad.sizing.search.stepped import SteppedPulleys
from beltcad.sizing.train.train import Train

_WHOLE_TRAIN = tr("The whole train")


def for_each_answer(session: Session, build: Callable[[Session, Drive | Train, Language], None]) -> None:
    """Build something of the drive or the train that is shown, and again for each new one."""

    def of_the_present() -> None:
        if whole := session.ranking.whole:
            build(session, whole, wording.shown_language(whole, session.language))

    rebuilt(session, lambda: session.answer.packed, of_the_present, "scrolls")


def stages_of(train: Train, lang: Language) -> Iterator[tuple[int, Drive, Language]]:
    """Yield each belt or chain of a train with its language, after building its heading."""
    for index, drive in train.drives.items():
        own = wording.stage_language(train, drive, lang)
        heading(localized(joined(": ", [train_wording.stage_heading(train, index), drive.belt.short_name]), own))
        yield index, drive, own


def _remarks(session: Session, by_status: Mapping[str, Iterable[str]], lang: str) -> None:
    for status, texts in by_status.items():
        for text in texts:
            ui.label(session.explain(joined(": ", [checks.STATUSES[status], text]), lang)).classes(f"remark {status}")


def checks_panel(session: Session) -> None:
    """Build the panel with the checks, the worst first."""
    for_each_answer(session, _all_checks)


def _all_checks(session: Session, whole: Drive | Train, lang: Language) -> None:
    if isinstance(whole, Drive):
        _remarks(
            session, {"fail": whole.failures, "warn": whole.warnings, "unchecked": checks.what_to_give(whole)}, lang
        )
        _checks(session, whole.checks, checks.HEADINGS, lang)
        return
    failures, warnings = (train_wording.in_own_words(whole, texts, lang) for texts in (whole.failures, whole.warnings))
    _remarks(session, {"fail": failures, "warn": warnings, "unchecked": train_wording.what_to_give(whole, lang)}, lang)
    if whole.own_checks:
        heading(session.quote(_WHOLE_TRAIN))
        _checks(session, whole.own_checks, train_wording.CHECK_HEADINGS, lang)
    for _, drive, own in stages_of(whole, lang):
        _checks(session, drive.checks, checks.HEADINGS, own)


def _checks(session: Session, made: Iterable[Check], headings: Sequence[Text], lang: Language) -> None:
    rows = [
        {
            "mark": row.status,
            "cells": [
                *(translated(cell, lang) for cell in (row.title, row.pulley)),
                *(localized(cell, lang) for cell in (row.value, row.limit, row.margin, checks.STATUSES[row.status])),
                translated(row.source, lang),
            ],
        }
        for row in checks.worst_first(made)
    ]
    titles = [translated(title, lang) for title in headings]
    Listing(title=session.quote(tr("Checks")), headings=titles, figures=[2, 3, 4], rows=rows).classes("checks")


def calculation_panel(session: Session) -> None:
    """Build the panel with the steps of the calculation."""
    for_each_answer(session, _all_steps)


def _all_steps(session: Session, whole: Drive | Train, lang: Language) -> None:
    if isinstance(whole, Drive):
        _steps(session, whole.steps, lang)
        return
    heading(session.quote(_WHOLE_TRAIN))
    _steps(session, whole.steps, lang)
    for index, drive, own in stages_of(whole, lang):
        _steps(session, drive.steps, own)
        if rating := whole.shafts[index + 1].rating:
            heading(train_wording.shaft_title(whole.shafts[index + 1], lang))
            _steps(session, rating.steps, lang)


def _steps(session: Session, steps: Iterable[Step], lang: Language) -> None:
    rows = (
        [
            localized(step.title, lang),
            "\n".join(localized(line, lang) for line in (step.formula, step.numbers) if line),
            wording.measured(step.value, step.unit, lang),
            translated(step.source, lang),
        ]
        for step in steps
    )
    headings = tr("Step"), tr("Formula and numbers"), tr("Result"), tr("Source")
    table(session, tr("Calculation"), headings, rows, figures=[2], formulas=[1]).classes("steps")


def report_panel(session: Session) -> None:
    """Build the panel with the report that `design` writes, in a frame that may run nothing."""

    def show(text: bytes) -> None:
        with holder.clear():
            Shown("iframe", sandbox="", srcdoc=text.decode(), title=session.quote(tr("Report"))).classes("report")

    holder = ui.element().classes("holder")
    made_aside(session, lambda packed, options: session.papers.run(exports.one_file, packed, options, ".html"), show)


def steps_panel(session: Session) -> None:
    """Build the panel with the sizes, the speed and the capacity of each step of two stepped pulleys."""

    def build() -> None:
        if isinstance(pair := session.answer.thing, SteppedPulleys):
            rows = stepped_wording.step_rows(pair, session.language)
            table(session, tr("Speeds"), stepped_wording.HEADINGS, rows, figures=[1, 2, 3, 4, 5]).classes("speeds")
            by_status = {"fail": pair.failures, "warn": pair.warnings, "unchecked": pair.messages("unchecked")}
            _remarks(session, by_status, session.language)

    rebuilt(session, lambda: session.answer.packed, build, "scrolls")
