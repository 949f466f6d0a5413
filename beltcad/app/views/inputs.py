"""The side of the page: its tabs, and the first form of each task."""

import functools
from collections.abc import Callable, Iterator

from nicegui import ui

from beltcad.app.draft.sections import ID, Path, role_of, section_name, train_wheel, wheel_paths
from beltcad.app.forms import fields
from beltcad.app.forms.fields import Bound, named, under
from beltcad.app.session import Session
from beltcad.app.tasks import TASKS
from beltcad.app.views import belt_form, given, stage_form, wheel_form
from beltcad.app.views.form import folded, form
from beltcad.app.views.frame import Panel, note, rebuilt, switch, tabbed
from beltcad.common.text import Text, tr
from beltcad.keys import table
from beltcad.report.duty import understood_line

_DRIVE = ("drive",)
_DUTY, _SPACE, _BELT = (("drive", section) for section in ("duty", "space", "belt"))
_OF_THE_FILES = ("drawing", "part_drawing", "files")  # sections
_FIRST_TITLES = {
    "new": tr("Duty"),
    "existing": tr("Measured"),
    "centers": tr("Sizes"),
    "part": tr("Part"),
    "steps": tr("Duty"),
}
_ADVICE = {
    "existing": tr(
        "Measure over the rim or the tips of the teeth, and not over the flanges. With the driver's speed you get the "
        "capacity and the tension."
    ),
    "centers": tr("Give the center distance to get the belt, or the belt's length to get the center distance."),
}
_OWN_CHAIN = named(table.CHAIN, "pitch", "roller", "inner_width", "plate_height", "row_spacing")
_OF_EACH_END = {
    "outside_diameter": (tr("Driver's outside, mm"), tr("Driven outside, mm")),
    "diameter": (tr("Driver's pitch Ø, mm"), tr("Driven pitch Ø, mm")),
    "teeth": (tr("Driver's teeth"), tr("Driven teeth")),
    "bore": (tr("Driver's bore, mm"), tr("Driven bore, mm")),
}


def _end(session: Session, role: str) -> Path:
    pulleys = session.draft["drive", "pulley"]
    roles = [role_of(pulleys, index) for index in range(len(pulleys))]
    return "drive", "pulley", roles.index(role) if role in roles else int(role == "driven")


def _of_both_ends(session: Session, *keys: str) -> Iterator[Bound]:
    for field in named(table.PULLEY, *keys):
        for role, label in zip(("driver", "driven"), _OF_EACH_END[field.key], strict=True):
            yield _end(session, role), field.labelled(label)


def _frame(session: Session) -> Bound:
    """A frame on the wrong pulley must be within reach, to be cleared."""
    framed = (path for path in wheel_paths(session.drive).values() if session.draft[(*path, "frame")])
    return next(framed, _end(session, "driver")), fields.FRAME


def _of_a_new_drive(session: Session) -> list[Bound]:
    of_one_belt = [] if session.draft["drive", "stage"] else [*under(_SPACE, fields.SPACE), (_BELT, fields.BELT_TYPE)]
    return [*under(_DUTY, fields.DUTY), _frame(session), *of_one_belt, (_DRIVE, fields.BUY)]


def _of_an_existing_drive(session: Session) -> list[Bound]:
    return [
        *_of_both_ends(session, "outside_diameter", "teeth"),
        *under(_SPACE, named(table.SPACE, "center")),
        *under(_DUTY, named(table.DUTY, "rpm")),
        *under(_BELT, named(table.BELT, "width", "count")),
        (_BELT, fields.BELT_TYPE.labelled(tr("The belt's marking, if it can be read"))),
        *under(_DUTY, named(table.DUTY, "machine")),
    ]


def _of_center_distances(session: Session) -> list[Bound]:
    return [
        (_BELT, fields.BELT_TYPE.hinted(tr("such as {example}", example="RPP8"))),
        *_of_both_ends(session, "teeth", "diameter"),
        *under(_SPACE, named(table.SPACE, "center")),
        *under(_BELT, named(table.BELT, "length")),
    ]


def _of_a_part(session: Session) -> list[Bound]:
    return under(
        ("part",), [fields.DESIGNATION.hinted(tr("such as {example}", example="40-RPP8-30")), *fields.BORE_AND_BODY]
    )


def _of_stepped_pulleys(session: Session) -> list[Bound]:
    speeds, smallest = under(("steps",), fields.STEPS)
    return [
        speeds,
        *under(_DUTY, named(table.DUTY, "rpm", "power")),
        (_SPACE, named(table.SPACE, "center")[0].hinted(None)),
        smallest,
        (_BELT, fields.BELT_TYPE.labelled(tr("Section of the V-belt")).hinted(Text("A"))),
        *_of_both_ends(session, "bore"),
    ]


_FIRST_FORMS: dict[str, Callable[[Session], list[Bound]]] = {
    "new": _of_a_new_drive,
    "existing": _of_an_existing_drive,
    "centers": _of_center_distances,
    "part": _of_a_part,
    "steps": _of_stepped_pulleys,
}


def _paths(bound: list[Bound]) -> list[Path]:
    return [(*section, field.key) for section, field in bound]


def tab_of(session: Session, path: Path) -> str:
    """Return the tab that holds the field at a path."""
    if section_name(path) in _OF_THE_FILES or path == ("drive", "name"):
        return "files"
    if not session.is_ranked or path in _paths(_FIRST_FORMS[session.task](session)):
        return "first"
    if "pulley" in path:
        return "pulleys"
    if stage_form.holds(session, path):
        return "stages"
    return "belt" if section_name(path) in ("belt", "chain") else "first"


def show_field(session: Session, path: Path) -> None:
    """Open the tab, the wheel and the fold that hold a field, and put the focus there."""
    tab, drive = tab_of(session, path), session.drive
    for identity, wheel in wheel_paths(drive).items():
        if any(path[: len(own)] == own for own in (wheel, *train_wheel(drive, wheel))):
            session.choose(identity)
    if tab == "belt":
        session.arrangement["belt of"] = session.draft[(*path[:-2], ID)]
    session.field_to_show = path
    session.turn_to(tab, "results" if tab == "files" else "inputs")
    session.changed()
    session.field_to_show = None


def side(session: Session) -> None:
    """Build the forms of the open task."""
    panels: dict[str, tuple[Text, Panel]] = {"first": (_FIRST_TITLES[session.task], _first)}
    if session.is_ranked:
        panels |= {"belt": (tr("Belt"), belt_form.belt_panel), "pulleys": (tr("Pulleys"), wheel_form.pulleys_panel)}
    else:
        switch(session, "task", {"part": tr("One part"), "steps": TASKS["steps"].title}, session.task)
    if session.task == "new":
        panels["stages"] = tr("Stages"), stage_form.stages_panel
    panels["given"] = tr("Given"), functools.partial(given.given_panel, show_field=show_field)
    tabbed(session, session.tab_name("inputs"), panels, lambda tab, path: tab == tab_of(session, path))


def _first(session: Session) -> None:
    def forms() -> None:
        first = _FIRST_FORMS[session.task](session)
        form(session, first, functools.partial(_found, session))
        if advice := _ADVICE.get(session.task):
            ui.label(session.quote(advice)).classes("note")
        if session.is_ranked:
            _more_of_a_drive(session, _paths(first))
        elif session.task == "part":
            _more_of_a_part(session)
        else:
            _more_of_steps(session)

    rebuilt(session, lambda: _paths(_FIRST_FORMS[session.task](session)), forms, "holder")


def _found(session: Session, path: Path) -> object:
    if path[0] == "part":
        return getattr(session.answer.thing, "dimensions", {}).get(path[-1])
    if not session.is_ranked:
        return None
    return wheel_form.found(session, path) if "pulley" in path else belt_form.found(session, path)


def _more_of_a_drive(session: Session, shown: list[Path]) -> None:
    def understood() -> str:
        line = session.ranking.request and understood_line(session.ranking.request)
        return session.say(line or "")

    space = [] if session.draft["drive", "stage"] else under(_SPACE, fields.SPACE)
    duty = [*under(_DUTY, (*fields.DUTY, *fields.MORE_DUTY)), _frame(session)]
    rest = [*duty, *space, *under(_DRIVE, (fields.BUY, *fields.MORE_DRIVE))]
    folded(session, tr("More duty settings"), [bound for bound in rest if _paths([bound])[0] not in shown])
    note(session, understood, "understood")


def _more_of_a_part(session: Session) -> None:
    found = functools.partial(_found, session)
    folded(session, tr("Hub, flanges and fixings"), under(("part",), fields.MORE_BODY), found)
    folded(session, tr("Tolerances"), under(("part", "tolerances"), fields.TOLERANCE))
    folded(session, tr("Rim and teeth"), under(("part",), fields.LONE_PART), found)
    folded(session, tr("A chain of your own"), under(("drive", "chain"), _OWN_CHAIN))


def _more_of_steps(session: Session) -> None:
    duty = named(table.DUTY, "torque", "hours", "machine", "prime_mover", "load", "motor", "service_factor")
    belt = named(table.BELT, "length", "count", "belt_class")
    folded(session, tr("More duty and belt settings"), [*under(_DUTY, duty), *under(_BELT, belt)])
    for index, title in enumerate((tr("Driver"), tr("Driven"))):
        options = named(table.PULLEY, "keyway", "bush", "set_screws", "body", "material")
        folded(session, title, under(("drive", "pulley", index), options))
