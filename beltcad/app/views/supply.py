"""What to buy and what to make; and how the belt is tensioned."""

import functools

from nicegui import ui

from beltcad.app.draft.sections import ID, Path, section_for, wheel_paths
from beltcad.app.elements import Shown
from beltcad.app.forms import fields
from beltcad.app.session import Session
from beltcad.app.views.calculation import for_each_answer
from beltcad.app.views.files import download_button, one_file
from beltcad.app.views.form import form
from beltcad.app.views.frame import button, heading, made_aside, note, rebuilt, table
from beltcad.app.views.titles import owner_title
from beltcad.app.work import exports
from beltcad.common.text import Language, Text, joined, localized, tr
from beltcad.output.suffixes import ORDER
from beltcad.report import supply, train_wording, wording
from beltcad.report.order import order_rows
from beltcad.sizing.drive import Drive
from beltcad.sizing.train.train import Train


def order_panel(session: Session) -> None:
    """Build the panel with the choice to buy or to make each wheel, and the order list."""

    def wheels() -> None:
        for path in wheel_paths(session.drive).values():
            with ui.element().classes("wheel-supply"):
                form(session, [(section_for(session.drive, path, "buy"), fields.BUY_WHEEL)])
                note(session, functools.partial(_wheel_line, session, path))

    with ui.element().classes("scrolls order"):
        with ui.element().classes("tools"):
            heading(session.quote(tr("Buy or make")))
            form(session, [(("drive",), fields.BUY)])
        rebuilt(session, lambda: (session.draft["drive", ID], wheel_paths(session.drive)), wheels, "holder")
        with ui.element().classes("tools"):
            heading(session.quote(tr("Order list")))
            download_button(session, tr("Download as CSV"), one_file(".csv", ORDER))
        for_each_answer(session, _order_list)


def _wheel_line(session: Session, path: Path) -> str:
    whole, drive, place = session.ranking.whole, session.ranking.drive_at(path[:-2]), int(path[-1])
    if drive is None:
        return owner_title(session, (*path, "buy"))
    if isinstance(whole, Train):
        lang = wording.stage_language(whole, drive, session.language)
        return localized(train_wording.wheel_line(whole, int(path[2]), place), lang)
    return localized(supply.wheel_line(drive, drive.pulleys[place]), wording.shown_language(drive, session.language))


def _order_list(session: Session, whole: Drive | Train, lang: Language) -> None:
    headings, *rows = order_rows(whole, lang)
    table(session, tr("Order list"), headings, rows, figures=[4]).classes("articles")
    for shaft in (shaft for shaft in getattr(whole, "shafts", ()) if shaft.countershaft):
        made = tr(
            "{name} is to be made: {shaft}.",
            name=train_wording.shaft_title(shaft, lang),
            shaft=train_wording.countershaft_line(shaft),
        )
        ui.label(localized(made, lang)).classes("note")


def tension_panel(session: Session) -> None:
    """Build the panel with the capacity, the belts that fit, and the tension card."""

    def show(made: tuple[list[Text], str]) -> None:
        texts, card = made
        whole = session.ranking.whole
        lang = wording.shown_language(whole, session.language) if whole else session.language
        lines.set_text(session.explain(joined("\n", texts), lang))
        image.show(src=f"data:image/svg+xml;base64,{card}")

    with ui.element().classes("tension"):
        with ui.element().classes("scrolls"):
            download_button(session, tr("Tension card as PDF"), one_file(".pdf", "card")).classes("offer")
            button(session, tr("Enlarge"), lambda: paper.classes(toggle="enlarged"), "zoom_in").classes("offer")
            lines = ui.label().classes("lines")
        with Shown(tabindex=0).classes("sheet") as paper:
            image = Shown("img", alt=session.quote(tr("Tension card")))
    made_aside(session, lambda packed, options: session.papers.run(exports.service, packed.only(), options), show)
