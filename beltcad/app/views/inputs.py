"""The forms at the side of the page."""

import functools
from typing import Any

from nicegui import ui

from beltcad.app import fields
from beltcad.app.draft import Path
from beltcad.app.form import Found, folded, form, under
from beltcad.app.session import Session
from beltcad.app.views.frame import button, rebuilt, tabbed
from beltcad.common.text import Language, joined, tr, translated, wheel_name
from beltcad.report.duty import understood_line

_DUTY, _SPACE, _BELT = (("drive", section) for section in ("duty", "space", "belt"))
_EXAMPLES = {
    "40-RPP8-30": tr("a timing pulley: teeth, family, belt width"),
    "20-GT2-6": tr("a printer's pulley"),
    "SPA-160x3": tr("a V-pulley: section, diameter, grooves"),
    "PJ-60x6": tr("a ribbed pulley"),
    "19-08B-1": tr("a sprocket: teeth, chain"),
    "19-ПР-19.05-31.8": tr("a sprocket to GOST 591"),
    "FLAT-80x40": tr("a flat pulley"),
}


def drive_inputs(session: Session) -> None:
    """Build the forms of a drive."""
    panels = {"duty": (tr("Duty"), _duty), "belt": (tr("Belt"), _belt), "pulleys": (tr("Pulleys"), _pulleys)}
    tabbed(session, "inputs", panels)


def _driver(session: Session) -> int:
    """Whose motor the form shows. A frame on the wrong pulley must be within reach, to be cleared."""
    pulleys = session.draft[("drive", "pulley")]
    signs = (
        ["frame" in pulley for pulley in pulleys],
        [pulley.get("role") == "driver" for pulley in pulleys],
        ["role" not in pulley for pulley in pulleys],
    )
    return next((shown.index(True) for shown in signs if any(shown)), 0)


def _duty(session: Session) -> None:
    def short_form() -> None:
        frame = (("drive", "pulley", _driver(session)), fields.FRAME)
        space = under(_SPACE, fields.SPACE)
        form(session, [*under(_DUTY, fields.DUTY), frame, *space, (_BELT, fields.BELT_TYPE), (("drive",), fields.BUY)])

    rebuilt(session, lambda: _driver(session), short_form)
    folded(session, tr("More of the duty"), [*under(_DUTY, fields.MORE_DUTY), *under(("drive",), fields.MORE_DRIVE)])
    understood = ui.label().classes("note understood")

    def follow() -> None:
        line = session.drive.request and understood_line(session.drive.request)
        understood.set_text(session.say(line or ""))

    session.watch(follow)


def _belt(session: Session) -> None:
    def found(key: str) -> Any:
        drive = session.drive.drive
        return drive and {**drive.belt.record, "length": drive.belt.length, "count": drive.pinned.count}.get(key)

    ui.label(session.quote(tr("What you fill in is pinned; the rest is searched for."))).classes("note")
    form(session, under(_BELT, fields.BELT), found)
    folded(session, tr("More of the belt"), under(_BELT, fields.MORE_BELT))
    folded(session, tr("A chain of your own"), under(("drive", "chain"), fields.CHAIN))
    own = ui.label().classes("note")

    def follow() -> None:
        file = session.draft[(*_BELT, "profile_file")]
        own.set_text(session.quote(joined(": ", [tr("A profile of your own"), str(file)])) if file else "")

    session.watch(follow)


def _wheel_titles(session: Session) -> list[str]:
    pulleys, sketch = session.draft[("drive", "pulley")], session.drive.sketch
    if sketch is None or len(sketch.wheels) != len(pulleys):
        return [str(number) for number in range(1, len(pulleys) + 1)]
    lang = Language(session.lang, subject=sketch.family.kind.drive_kind)
    return [f"{wheel.index + 1} {translated(wheel_name(wheel.name), lang)}" for wheel in sketch.wheels]


def _pulleys(session: Session) -> None:
    def chips() -> None:
        for index, title in enumerate(_wheel_titles(session)):
            chip = ui.button(title, on_click=functools.partial(session.view, wheel=index), color=None)
            chip.props("flat dense no-caps")
            session.watch(functools.partial(press, chip, index))

    def press(chip: ui.button, index: int) -> None:
        chip.props(f"aria-pressed={str(index == session.wheel).lower()}")

    rebuilt(session, lambda: _wheel_titles(session), chips, "chips")
    rebuilt(session, lambda: session.wheel, lambda: _wheel(session, session.wheel))


def _wheel(session: Session, index: int) -> None:
    def found(key: str) -> Any:
        drive = session.drive.drive
        if drive is None or index >= len(drive.pulleys):
            return None
        pulley, sizes = drive.pulleys[index], drive.pinned.pulleys[index]
        known = {"teeth": pulley.teeth, "diameter": sizes.diameter, "at": [round(pulley.x, 2), round(pulley.y, 2)]}
        return known[key] if key in known else pulley.part and pulley.part.dimensions.get(key)

    path = ("drive", "pulley", index)
    form(session, under(path, fields.WHEEL), found)
    held = ui.label().classes("note held")
    session.watch(lambda: held.set_text(session.say(_where_the_belt_holds(session, index))))
    form(session, under(path, fields.BORE_AND_BODY), found)
    folded(session, tr("Role, track and bearings"), under(path, fields.MORE_WHEEL))
    _more_of_the_part(session, path, found)


def _where_the_belt_holds(session: Session, index: int) -> str:
    """The coordinates that are typed for the moving wheel are only where it starts from."""
    drive = session.drive.drive
    if not (session.drive.current and drive and drive.adjustment and drive.adjustment.pulley == index):
        return ""
    pulley = drive.pulleys[index]
    return tr("It moves to take up the belt, and stands at X {x:.2f}; Y {y:.2f}.", x=pulley.x, y=pulley.y)


def _more_of_the_part(session: Session, path: Path, found: Found) -> None:
    folded(session, tr("Hub, flanges and fixings"), under(path, fields.MORE_BODY), found)
    folded(session, tr("Tolerances"), under((*path, "tolerances"), fields.TOLERANCE))


def part_inputs(session: Session) -> None:
    """Build the form of a single part."""

    def found(key: str) -> Any:
        return getattr(session.part.thing, "dimensions", {}).get(key)

    path = ("part",)
    with ui.element().classes("panel"):
        form(session, under(path, [fields.DESIGNATION, *fields.BORE_AND_BODY]), found)
        _more_of_the_part(session, path, found)
        folded(session, tr("Rim and teeth"), under(path, fields.LONE_PART), found)
        ui.label(session.quote(tr("Designations are like these:"))).classes("note")
        for code, meaning in _EXAMPLES.items():
            example = functools.partial(session.enter, (*path, "designation"), code)
            button(session, joined(" – ", [code, meaning]), example).classes("example").props("align=left")
