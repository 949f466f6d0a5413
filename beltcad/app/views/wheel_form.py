"""The form of each wheel, and the buttons that add, remove and reorder the wheels."""

import functools
from collections.abc import Callable, Iterable
from typing import Any

from nicegui import ui

from beltcad.app.draft.layout_edits import Layout, is_removable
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


def chosen_wheels(session: Session) -> Wheels:
    """Return the wheels of the chosen wheel's belt."""
    return Wheels(session.draft.state, session.wheel[:-2])


def chosen_sketch(session: Session) -> Sketch | None:
    """Return the sketch of that belt, if it shows the wheels as the draft has them, so that they can be edited."""
    return session.ranking.editable_sketch(session.wheel[:-2])


def is_endless(session: Session) -> bool:
    """Return whether that belt is drawn, and has no clamps."""
    sketch = chosen_sketch(session)
    return bool(sketch and not sketch.family.problem.open_ended)


def edit_wheel(session: Session, wheel: Path, edit: Callable[[Layout, int], int], aims: Iterable[Path] = ()) -> None:
    """Apply an edit to a wheel in its layout, and choose the wheel that the edit returns."""
    drive, index = wheel[:-2], int(wheel[-1])
    session.act(lambda editor: editor.edit_layout(drive, lambda layout: edit(layout, index), aims), session.choose)


def _add_wheel(session: Session, role: str) -> None:
    session.turn_to("pulleys")
    edit_wheel(session, session.wheel, lambda layout, _: layout.add_wheel(role))


def remove_wheel(session: Session, wheel: Path) -> None:
    """Remove a wheel, unless the drive cannot do without it."""
    if is_removable(session.ranking.editable_sketch(wheel[:-2]), int(wheel[-1])):
        edit_wheel(session, wheel, Layout.remove_wheel, [wheel])


def wheel_buttons(session: Session) -> None:
    """Build the buttons that add a wheel, and remove the chosen one."""
    idler = button(session, tr("Add an idler"), lambda: _add_wheel(session, "idler"), "add")
    enabled_while(session, idler, lambda: chosen_sketch(session))
    driven = button(session, tr("Add a driven pulley"), lambda: _add_wheel(session, "driven"), "add")
    enabled_while(session, driven, lambda: is_endless(session) and "stage" not in session.wheel)
    remove = button(session, tr("Remove"), lambda: remove_wheel(session, session.wheel), "delete_outline")
    enabled_while(session, remove, lambda: is_removable(chosen_sketch(session), int(session.wheel[-1])))


def _order_buttons(session: Session) -> None:
    def shift(places: int) -> None:
        edit_wheel(session, session.wheel, lambda layout, index: layout.shift(index, places))

    def may_shift(places: int) -> bool:
        count = len(chosen_wheels(session).pulleys)
        return bool(chosen_sketch(session)) and count > 2 and 0 <= int(session.wheel[-1]) + places < count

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
                chip = button(session, "", functools.partial(session.view, wheel=pulley[ID]))
                session.watch(functools.partial(follow, chip, (*path, "pulley", index)))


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
    pulley = drive.pulleys[drive.adjustment.pulley]
    x, y = Length(pulley.x).bare, Length(pulley.y).bare
    return session.say(tr("It moves to take up the belt, and stands at X {x:.2f}; Y {y:.2f}.", x=x, y=y))
