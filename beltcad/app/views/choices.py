"""The ranking, as a table and a plot."""

from typing import Any

from nicegui import events, ui

from beltcad.app import fields
from beltcad.app.elements import Listing
from beltcad.app.form import form, under
from beltcad.app.session import Session
from beltcad.app.views.pins import pin_row
from beltcad.app.work import RankedDrive
from beltcad.catalog.groups import BY_WORD
from beltcad.common.text import tr
from beltcad.report.wording import SUMMARY_HEADINGS

_KINDS = {
    "timing": ("#2f66b3", "circle"),
    "v": ("#d9822b", "triangle"),
    "ribbed": ("#8a55a8", "rect"),
    "chain": ("#3f8f5a", "diamond"),
}
_LITRE = 1e6  # mm³


def choices_panel(session: Session) -> None:
    """Build the panel with the ranking, as a table and a plot."""
    with ui.element().classes("tools"):
        form(session, under(("order",), fields.ORDER))
        pin_row(session)
    with ui.element().classes("ranking"):
        _table(session)
        _plot(session)


def _pick(session: Session, place: object) -> None:
    """The first is no pick: it follows the ranking."""
    if isinstance(place, int) and 0 <= place < len(session.drive.rows):
        session.enter(("pick",), session.drive.rows[place].key if place else None)


def _table(session: Session) -> None:
    *figures, maker = SUMMARY_HEADINGS
    headings = list(map(session.quote, [*figures, tr("Warns"), maker]))
    table = Listing(title=session.quote(tr("Choices")), headings=headings, figures=[2, 3, 4, 5, 6, 7, 8], rows=[])
    table.on("pick", lambda event: _pick(session, event.args)).classes("drives")

    def follow() -> None:
        rows = [{"cells": [*row.cells[:-1], str(row.warnings or "–"), row.cells[-1]]} for row in session.drive.rows]
        table.show(rows=rows, picked=session.drive.packed.place if session.drive.packed else 0)

    session.watch(follow)


def _plot(session: Session) -> None:
    def clicked(event: events.EChartPointClickEventArguments) -> None:
        _pick(session, event.value[2] if isinstance(event.value, list) else None)

    chart = ui.echart({}, on_point_click=clicked, renderer="svg").classes("plot")

    def follow() -> None:
        picked = session.drive.packed.place if session.drive.packed else 0
        if (options := _chart(session, session.drive.rows, picked)) != chart.options:
            chart.options.update(options)
            chart.update()

    session.watch(follow)


def _chart(session: Session, rows: list[RankedDrive], picked: int) -> dict[str, Any]:
    def points(places: list[int]) -> list[dict[str, Any]]:
        return [
            {"name": f"{at + 1}. {rows[at].cells[0]}", "value": [rows[at].bulk / _LITRE, rows[at].shaft_load, at]}
            for at in places
            if rows[at].shaft_load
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
    plain = {":formatter": "(value) => String(Number(value.toPrecision(3)))"}
    return {
        "animation": False,
        "grid": {"left": 8, "right": 16, "top": 52, "bottom": 26, "containLabel": True},
        "legend": {"top": 0, "data": legend, "itemWidth": 12, "itemHeight": 12},
        "tooltip": {"formatter": "{b}", "renderMode": "richText", "confine": True},
        "xAxis": {
            "type": "log",
            "logBase": 2,
            "name": session.quote(tr("Size: the box round the drive, dm³")),
            "nameLocation": "middle",
            "nameGap": 26,
            "axisLabel": plain,
        },
        "yAxis": {
            "name": session.quote(tr("Shaft load, N")),
            "nameTextStyle": {"align": "left"},
            "axisLabel": plain,
        },
        "series": series,
    }
