"""The ranking, as a table and a plot."""

from collections.abc import Sequence
from typing import Any

from nicegui import events, ui

from beltcad.app.elements import Listing
from beltcad.app.forms import fields
from beltcad.app.forms.fields import under
from beltcad.app.session import Session
from beltcad.app.views.form import form
from beltcad.app.views.frame import rebuilt, table
from beltcad.app.views.pins import pick_chip, pin_rows
from beltcad.app.work.searches import RankedDrive
from beltcad.catalog.groups import BY_WORD
from beltcad.common.amounts import Force
from beltcad.common.measures import INCH
from beltcad.common.text import Text, by_units, localized, shows_inches, tr
from beltcad.report import train_wording, wording
from beltcad.sizing.train.train import Train

_KINDS = {
    "timing": ("#2f66b3", "circle"),
    "v": ("#d9822b", "triangle"),
    "ribbed": ("#8a55a8", "rect"),
    "chain": ("#3f8f5a", "diamond"),
}
_LITRE = 1e6  # mm³
_CAPACITY = by_units(tr("Capacity, kW"), tr("Capacity, hp"))


def choices_panel(session: Session) -> None:
    """Build the panel with the ranking: of drives as a table and a plot, or of trains beside the shafts of one."""

    def shown() -> object:
        whole = session.ranking.whole
        return isinstance(whole, Train), bool(whole and whole.request.asks_capacity)

    def build() -> None:
        if isinstance(whole := session.ranking.whole, Train):
            _ranking(session, train_wording.SUMMARY_HEADINGS, [1, 2, 3, 4]).classes("trains")
            rebuilt(session, lambda: session.answer.packed, lambda: _shafts(session), "shafts")
            return
        name, sizes, speed, center, safety, tension, load, cost, maker = wording.SUMMARY_HEADINGS
        safety = _CAPACITY if whole and whole.request.asks_capacity else safety
        headings = name, sizes, speed, center, safety, tr("Warns"), cost, tr("Catalogue wheels"), tension, load, maker
        _ranking(session, headings, [2, 3, 4, 5, 6, 8, 9])
        _plot(session)

    with ui.element().classes("tools"):
        form(session, under(("order",), fields.ORDER))
        pick_chip(session)
    pin_rows(session)
    rebuilt(session, shown, build, "ranking")


def _pick(session: Session, place: object) -> None:
    if isinstance(place, int) and (choice := session.ranking.choice_in(place)):
        session.act(lambda editor: editor.pick(*choice))


def _place(session: Session) -> int:
    return session.answer.packed.place if session.answer.packed else 0


def _ranking(session: Session, headings: Sequence[Text], figures: list[int]) -> Listing:
    listing = table(session, tr("Choices"), headings, [], figures=figures)
    listing.on("pick", lambda event: _pick(session, event.args)).classes("drives")
    session.watch(
        lambda: listing.show(rows=[{"cells": row.cells} for row in session.ranking.rows], picked=_place(session))
    )
    return listing


def _shafts(session: Session) -> None:
    if isinstance(train := session.ranking.whole, Train):
        lang = wording.shown_language(train, session.language)
        rows = ([localized(cell, lang) for cell in train_wording.shaft_row(shaft)] for shaft in train.shafts)
        table(session, tr("Shafts"), train_wording.SHAFT_HEADINGS, rows, figures=[1, 2, 3])
        ui.label(session.explain(train_wording.overview(train), lang)).classes("note")


def _plot(session: Session) -> None:
    def clicked(event: events.EChartPointClickEventArguments) -> None:
        _pick(session, event.value[2] if isinstance(event.value, list) else None)

    chart = ui.echart({}, on_point_click=clicked, renderer="svg").classes("plot")

    def follow() -> None:
        if (options := _chart(session, session.ranking.rows, _place(session))) != chart.options:
            chart.options.update(options)
            chart.update()
        chart.set_visibility(any(row.shaft_load for row in session.ranking.rows))

    session.watch(follow)


def _chart(session: Session, rows: list[RankedDrive], picked: int) -> dict[str, Any]:
    volume, force = (INCH**3, Force.worth) if shows_inches(session.language) else (_LITRE, 1)

    def points(places: list[int]) -> list[dict[str, Any]]:
        return [
            {"name": f"{at + 1}. {rows[at].cells[0]}", "value": [rows[at].bulk / volume, load / force, at]}
            for at in places
            if (load := rows[at].shaft_load)
        ]

    series: list[dict[str, Any]] = [
        {
            "type": "scatter",
            "name": session.quote(BY_WORD[kind].title),
            "color": colour,
            "symbol": symbol,
            "data": points([at for at, row in enumerate(rows) if row.kind == kind]),
        }
        for kind, (colour, symbol) in _KINDS.items()
    ]
    legend = [each["name"] for each in series if each["data"]]
    ring = {"color": "transparent", "borderColor": "#111", "borderWidth": 2, "opacity": 1}
    series.append(
        {"type": "scatter", "symbolSize": 20, "itemStyle": ring, "silent": True, "data": points([picked] * bool(rows))}
    )
    digits = "{ maximumFractionDigits: 7, useGrouping: false }"
    plain = {":formatter": f"(value) => value.toLocaleString(document.documentElement.lang, {digits})"}
    return {
        "animation": False,
        "grid": {"left": 8, "right": 16, "top": 52, "bottom": 26, "containLabel": True},
        "legend": {"top": 0, "data": legend, "itemWidth": 12, "itemHeight": 12},
        "tooltip": {"formatter": "{b}", "renderMode": "richText", "confine": True},
        "xAxis": {
            "type": "log",
            "logBase": 2,
            "name": session.quote(by_units(tr("Overall volume, dm³"), tr("Overall volume, in³"))),
            "nameLocation": "middle",
            "nameGap": 26,
            "axisLabel": plain,
        },
        "yAxis": {
            "name": session.quote(by_units(tr("Shaft load, N"), tr("Shaft load, lbf"))),
            "nameTextStyle": {"align": "left"},
            "axisLabel": plain,
        },
        "series": series,
    }
