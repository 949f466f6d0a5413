"""The form of each wheel, and the buttons that add, remove and reorder the wheels."""

import functools
from collections.abc import Iterable
from typing import Any

from nicegui import ui

from beltcad.app.draft.layout_edits import may_go
from beltcad.app.draft.sections import ID, Path, belt_drives, section_for, train_wheel, wheel_paths
from beltcad.app.draft.wheels import Wheels
from beltcad.app.forms import fields
from beltcad.app.forms.fields import Bound, Field, under
from beltcad.app.session import Session
from beltcad.app.views.form import folded, form
from beltcad.app.views.frame import button, enabled_while, note, rebuilt
from beltcad.app.views.titles import stage_title, wheel_title
from beltcad.common.amounts import Length
from beltcad.common.text import sentence, tr
from beltcad.report import supply
from beltcad.sizing.search.sketch import Sketch


def found(session: Session, path: Path, wheel: Path | None = None) -> Any:
    """Return what the search found for a field of a wheel."""
    wheel = wheel or path[:-1]
    drive, index, key = session.ranking.drive_at(wheel[:-2]), int(wheel[-1]), str(path[-1])
    if drive is None:
        return None
    pulley = drive.pulleys[index]
    known = {
        "teeth": pulley.teeth,
        "diameter": drive.pinned.pulleys[index].diameter,
        "at": [round(pulley.x, 2), round(pulley.y, 2)],
        "code": pulley.stock.name if pulley.stock and pulley.bought else None,
        "rpm": pulley.rpm,
        "power": pulley.power or None,
    }
    return known[key] if key in known else pulley.part and pulley.part.dimensions.get(key)


def _wheels(session: Session) -> Wheels:
    return Wheels(session.draft.state, session.wheel[:-2])


def _sketch(session: Session) -> Sketch | None:
    return session.ranking.editable_sketch(session.wheel[:-2])


def is_drawn(session: Session) -> bool:
    """Return whether the chosen wheel's belt is drawn as the draft has it, so that its layout can be edited."""
    return _sketch(session) is not None


def add_wheel(session: Session, role: str) -> None:
    """Add an idler or a driven pulley to the chosen wheel's belt, and show its form."""
    session.turn_to("pulleys")
    session.act(
        lambda editor: editor.edit_layout(session.wheel[:-2], lambda layout: layout.add_wheel(role)), session.choose
    )


def remove_wheel(session: Session, wheel: Path) -> None:
    """Remove a wheel, unless the drive cannot do without it."""
    drive, index = wheel[:-2], int(wheel[-1])
    if may_go(session.ranking.editable_sketch(drive), index):
        session.act(
            lambda editor: editor.edit_layout(drive, lambda layout: layout.remove_wheel(index), [wheel]), session.choose
        )


def wheel_buttons(session: Session) -> None:
    """Build the buttons that add a wheel, and remove the chosen one."""

    def may_drive_another() -> bool:
        sketch = _sketch(session)
        return bool(sketch and not sketch.family.problem.open_ended and "stage" not in session.wheel)

    idler = button(session, tr("Add an idler"), lambda: add_wheel(session, "idler"), "add")
    enabled_while(session, idler, lambda: is_drawn(session))
    driven = button(session, tr("Add a driven pulley"), lambda: add_wheel(session, "driven"), "add")
    enabled_while(session, driven, may_drive_another)
    remove = button(session, tr("Remove"), lambda: remove_wheel(session, session.wheel), "delete_outline")
    enabled_while(session, remove, lambda: may_go(_sketch(session), int(session.wheel[-1])))


def _order_buttons(session: Session) -> None:
    def shift(places: int) -> None:
        drive, index = session.wheel[:-2], int(session.wheel[-1])
        session.act(
            lambda editor: editor.edit_layout(drive, lambda layout: layout.shift(index, places)), session.choose
        )

    def may_shift(places: int) -> bool:
        count = len(_wheels(session).pulleys)
        return is_drawn(session) and count > 2 and 0 <= int(session.wheel[-1]) + places < count

    for places, title, icon in (
        (-1, tr("Earlier on the belt"), "arrow_back"),
        (1, tr("Later on the belt"), "arrow_forward"),
    ):
        made = button(session, title, functools.partial(shift, places), icon).classes("terse always")
        enabled_while(session, made, functools.partial(may_shift, places))


def _chips(session: Session) -> None:
    def follow(chip: ui.button, wheel: Path) -> None:
        sections = [wheel, *train_wheel(session.drive, wheel)]
        mark = session.mark_of(lambda path: any(path[: len(own)] == own for own in sections))
        chip.set_text(wheel_title(session, wheel))
        chip.props(f"data-mark={mark or 'none'} aria-pressed={str(session.wheel == wheel).lower()}")

    for path, own in belt_drives(session.drive):
        with ui.element().classes("chips"):
            if path[1:]:
                ui.label(stage_title(session, int(path[-1])))
            for index, pulley in enumerate(own["pulley"]):
                chip, wheel = (
                    button(session, "", functools.partial(session.view, wheel=pulley[ID])),
                    (*path, "pulley", index),
                )
                session.watch(functools.partial(follow, chip, wheel))


def pulleys_panel(session: Session) -> None:
    """Build the panel of the wheels."""

    def chosen() -> object:
        return session.wheel, session.draft[(*session.wheel, ID)], train_wheel(session.drive, session.wheel)

    rebuilt(session, lambda: wheel_paths(session.drive), lambda: _chips(session), "holder")
    with ui.element().classes("chips plain"):
        wheel_buttons(session)
        _order_buttons(session)
    rebuilt(session, chosen, lambda: _wheel(session, session.wheel), "holder")


def _shares_the_power(session: Session, wheel: Path) -> bool:
    """Return whether a wheel is one of several driven pulleys, whose speeds and powers must be in view."""
    wheels = Wheels(session.draft.state, wheel[:-2])
    driven = [index for index, each in enumerate(wheels.pulleys) if wheels.role(index) == "driven" or "power" in each]
    return len(driven) > 1 and wheel[-1] in driven


def _wheel(session: Session, wheel: Path) -> None:
    def bound(listed: Iterable[Field]) -> list[Bound]:
        return [(section_for(session.drive, wheel, field.key), field) for field in listed]

    of_it = functools.partial(found, session, wheel=wheel)
    shares = _shares_the_power(session, wheel)
    share = [field for field in fields.MORE_WHEEL if shares and field.key in ("power", "rpm")]
    form(session, bound([*share, *fields.WHEEL]), of_it)
    note(session, lambda: _where_the_belt_holds(session, wheel), "held")
    note(session, lambda: _supply(session, wheel), "supply")
    form(session, bound(fields.BORE_AND_BODY), of_it)
    folded(session, tr("Role, track and bearings"), bound(field for field in fields.MORE_WHEEL if field not in share))
    folded(session, tr("Hub, flanges and fixings"), bound(fields.MORE_BODY), of_it)
    folded(
        session,
        tr("Tolerances"),
        under((*section_for(session.drive, wheel, "tolerances"), "tolerances"), fields.TOLERANCE),
    )


def _supply(session: Session, wheel: Path) -> str:
    if not (session.answer.current and (drive := session.ranking.drive_at(wheel[:-2]))):
        return ""
    line = supply.supply_line(drive, drive.pulleys[int(wheel[-1])])
    return session.explain(sentence(line), drive.language(session.language))


def _where_the_belt_holds(session: Session, wheel: Path) -> str:
    """The coordinates of the moving wheel are only where it starts from."""
    drive = session.ranking.drive_at(wheel[:-2])
    if not (session.answer.current and drive and drive.adjustment and drive.adjustment.pulley == wheel[-1]):
        return ""
    x, y = (
        Length(along).bare
        for along in (drive.pulleys[drive.adjustment.pulley].x, drive.pulleys[drive.adjustment.pulley].y)
    )
    return session.say(tr("It moves to take up the belt, and stands at X {x:.2f}; Y {y:.2f}.", x=x, y=y))
