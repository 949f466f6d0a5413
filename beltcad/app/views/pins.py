"""Boxes that pin a part of the drive that is shown, or set it free again."""

import functools

from nicegui import events, ui

from beltcad.app.draft import picks
from beltcad.app.draft.entries import PICK
from beltcad.app.draft.picks import Pin
from beltcad.app.draft.sections import Path
from beltcad.app.elements import Box
from beltcad.app.session import Session
from beltcad.app.views.frame import button, rebuilt
from beltcad.app.views.titles import stage_title
from beltcad.common.amounts import Length
from beltcad.common.text import Text, joined, localized, tr, wheel_name
from beltcad.report.wording import diameter_sign
from beltcad.sizing.drive import Drive

_TITLES = {"length": tr("length"), "width": tr("width"), "count": tr("count")}


def pin_rows(session: Session, chosen_stage_only: bool = False) -> None:
    """Build the boxes that pin the belt and the wheels: a row for a drive, or for each stage."""

    def paths() -> dict[Path, list[Path]]:
        by_drive: dict[Path, list[Path]] = {}
        for pin in session.ranking.pins():
            if not chosen_stage_only or pin.drive == session.wheel[:-2]:
                by_drive.setdefault(pin.drive, []).append(pin.path)
        return by_drive

    def build() -> None:
        for drive, of_drive in paths().items():
            with ui.element().classes("pins"):
                ui.label(f"{stage_title(session, int(drive[-1]))}:" if drive[1:] else session.quote(tr("Pin:")))
                for path in of_drive:
                    box = Box(name="pin " + ".".join(map(str, path)), kind="flag", texts=[""])
                    box.on("typed", functools.partial(_toggled, session, path))
                    session.watch(functools.partial(_follow, session, path, box))

    rebuilt(session, paths, build, "pin-rows")


def pick_chip(session: Session) -> None:
    """Build the button that names the pick, and goes back to the first drive of the ranking."""

    def build() -> None:
        if pick := session.draft[(PICK,)]:
            chip = button(
                session, tr("Picked: {drive}", drive=pick), lambda: session.act(lambda editor: editor.unpick())
            )
            chip.classes("unpick").props("icon-right=close").props.update(title=session.quote(tr("Follow the ranking")))

    rebuilt(session, lambda: session.draft[(PICK,)], build, "holder")


def _pin_at(session: Session, path: Path) -> Pin | None:
    return next((pin for pin in session.ranking.pins() if pin.path == path), None)


def _toggled(session: Session, path: Path, event: events.GenericEventArguments) -> None:
    if pin := _pin_at(session, path):
        session.act(lambda editor: editor.pin(pin, bool(event.args[0][0])))


def _title(pin: Pin, drive: Drive) -> Text:
    key = pin.place[-1]
    if pin.place[0] == "pulley":
        size = f"z {pin.value}" if key == "teeth" else diameter_sign(pin.value)
        return joined(" ", [wheel_name(drive.pulleys[int(pin.place[1])].name), size])
    if key == "type":
        return Text(pin.value)
    return joined(" ", [_TITLES[str(key)], str(pin.value) if key == "count" else Length(round(pin.value, 2)).worded()])


def _follow(session: Session, path: Path, box: Box) -> None:
    if (pin := _pin_at(session, path)) and (drive := session.ranking.drive_at(pin.drive)):
        fixed = picks.is_fixed(session.draft.state, pin)
        label = localized(_title(pin, drive), drive.language(session.language))
        box.show(label=label, texts=["true" * fixed], revision=f"{fixed} {id(session.draft.state)}")
