"""Boxes that pin a part of the drive that is shown, or set it free again."""

import functools
from collections.abc import Iterator
from typing import Any

from nicegui import events, ui

from beltcad.app.draft import Path
from beltcad.app.elements import Box
from beltcad.app.session import Session
from beltcad.app.views.frame import rebuilt
from beltcad.common.text import Text, joined, localized, number, tr, wheel_name
from beltcad.report.record import drive_file
from beltcad.report.wording import with_unit
from beltcad.sizing.drive import Drive


def pin_row(session: Session) -> None:
    """Build the row of boxes that pin the belt and the wheels."""
    rebuilt(session, lambda: [path for path, _, _ in _pins(session.drive.drive)], lambda: _pin_boxes(session), "pins")


def _pins(drive: Drive | None) -> Iterator[tuple[Path, Any, Text]]:
    """Yield what can be pinned of a drive: where it goes in the drive file, its value, and its title."""
    if drive is None:
        return
    pinned = drive_file(drive.pinned)
    belt = pinned["belt"]
    yield ("drive", "belt", "type"), [belt["type"]], Text(belt["type"])
    for key, title, unit in (("length", tr("length"), "mm"), ("width", tr("width"), "mm"), ("count", tr("count"), "")):
        if key in belt:
            yield ("drive", "belt", key), belt[key], joined(" ", [title, with_unit(number(belt[key]), unit)])
    for index, pulley in enumerate(pinned["pulley"]):
        key, sign = ("teeth", "z ") if "teeth" in pulley else ("diameter", "Ø")
        title = joined(" ", [wheel_name(pulley["name"]), f"{sign}{number(pulley[key])}"])
        yield ("drive", "pulley", index, key), pulley[key], title


def _pin_boxes(session: Session) -> None:
    def pin_of(path: Path) -> tuple[Any, Text]:
        return next(((value, title) for own, value, title in _pins(session.drive.drive) if own == path))

    def toggled(path: Path, event: events.GenericEventArguments) -> None:
        wheels = len(session.draft[("drive", "pulley")])
        if path[1] != "pulley" or int(path[2]) < wheels:
            session.enter(path, pin_of(path)[0] if event.args[0][0] else None)

    def follow(path: Path, box: Box) -> None:
        (value, title), given = pin_of(path), session.draft[path]
        pinned = given == value if path[-1] == "type" else given is not None
        label = localized(title, session.drive.drive.language(session.lang)) if session.drive.drive else ""
        box.show(label=label, texts=["true" * pinned], revision=pinned)

    if session.drive.drive:
        ui.label(session.quote(tr("Pin:")))
    for path, _, _ in _pins(session.drive.drive):
        box = Box(name="pin " + ".".join(map(str, path)), kind="flag", texts=[""])
        box.on("typed", functools.partial(toggled, path))
        session.watch(functools.partial(follow, path, box))
