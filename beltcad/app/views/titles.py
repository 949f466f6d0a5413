"""What the page calls a wheel, a stage and a field, where it points to one from elsewhere."""

from beltcad.app.draft.sections import ID, Path, in_force, role_of, section_name
from beltcad.app.forms import spelling
from beltcad.app.forms.fields import field_at
from beltcad.app.session import Session
from beltcad.common.text import Language, tr, translated, wheel_name

_ENDS = tr("The motor's pulley"), tr("The driven machine's pulley")
_SECTIONS = {"chain": tr("A chain of your own"), "tolerances": tr("Tolerances"), "drawing": tr("Title block")}


def stage_title(session: Session, index: int) -> str:
    """Return a stage's number."""
    return session.quote(tr("Stage {number}", number=index + 1))


def wheel_title(session: Session, path: Path) -> str:
    """Return a wheel's place in its list and its name, as the layout shows them."""
    pulleys, index = session.draft[path[:-1]], int(path[-1])
    if path[:2] == ("drive", "pulley") and session.draft["drive", "stage"] and index < len(_ENDS):
        return session.quote(_ENDS[index])
    name, lang = in_force(pulleys[index]).get("name") or role_of(pulleys, index), session.language
    for drawn in session.ranking.drawn() if session.is_ranked else ():
        if pulleys[index][ID] in drawn.wheels:
            shown = drawn.sketch.wheels[drawn.wheels.index(pulleys[index][ID])]
            lang = Language(lang, subject=drawn.sketch.family.kind.drive_kind)
            is_shown_so = (
                "stage" not in path and "name" not in pulleys[index] and shown.spec.role == role_of(pulleys, index)
            )
            name = shown.name if is_shown_so else name
    return f"{index + 1} {translated(wheel_name(str(name)), lang)}"


def owner_title(session: Session, path: Path) -> str:
    """Return the stage and the wheel that the field at a path belongs to, if any."""
    titles = []
    if "stage" in path[:-1] and session.draft[path[:3]]:
        titles.append(stage_title(session, int(path[2])))
    if "pulley" in path[:-1] and session.draft[wheel := path[: path.index("pulley") + 2]]:
        titles.append(wheel_title(session, wheel))
    if section := _SECTIONS.get(section_name(path).removeprefix("part_")):
        titles.append(session.quote(section))
    return ", ".join(titles)


def field_title(session: Session, path: Path) -> str:
    """Return the label of the field at a path, after what it belongs to."""
    title, owner = spelling.title_of(field_at(path), session.language), owner_title(session, path)
    return f"{title} ({owner})" if owner else title
