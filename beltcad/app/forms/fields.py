"""The fields of the forms. Those of the keys are made from the table of keys."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from typing import Literal

from beltcad.app.draft.sections import Path, section_name
from beltcad.common.text import Text, number, tr
from beltcad.keys import table
from beltcad.keys.key import Assumed, InputKey, in_order
from beltcad.keys.part import TOLERANCES
from beltcad.keys.table import KeySection
from beltcad.keys.value_types import TEXT_SYNTAXES, Titles

# A figure is shown with the language's decimal mark; several are typed with semicolons between them.
Widget = Literal["figure", "text", "choice", "flag", "pair", "several"]
_YES_OR_NO = {"true": tr("yes"), "false": tr("no")}


@dataclass(frozen=True)
class Field:
    """A field describes one box of a form."""

    key: str
    label: Text
    kind: Widget = "figure"
    options: Callable[[], Titles] = dict  # the only ones of a choice; else suggestions
    hint: str | None = None  # what holds while it is empty
    wide: bool = False
    parts: tuple[Text, Text] | None = None  # the labels of a pair
    declared: InputKey | None = None  # the key that it is made from

    def titles(self) -> Titles:
        """Return the title of every choice, that of the empty field included."""
        return _YES_OR_NO if self.kind == "flag" else _choices(self.declared) if self.declared else self.options()

    def hinted(self, hint: Text | None) -> "Field":
        """Return the same field with another text for while it is empty."""
        return replace(self, hint=hint)

    def labelled(self, label: Text) -> "Field":
        """Return the same field under another label."""
        return replace(self, label=label)


Bound = tuple[Path, Field]  # a field, under the path of its section


def under(path: Path, fields: Iterable[Field]) -> list[Bound]:
    """Return the fields, each with the path of the section that it is bound to."""
    return [(path, field) for field in fields]


def _widget(key: InputKey) -> Widget:
    syntax = key.value.syntax
    if syntax == "flag":
        return "flag" if key.default is False else "choice"
    if key.value.closed:
        return "choice"
    if syntax in ("point", "direction"):
        return "pair"
    return "several" if syntax == "names" else "text" if syntax in TEXT_SYNTAXES else "figure"


def _choices(key: InputKey) -> Titles:
    return _YES_OR_NO if key.value.syntax == "flag" else key.value.titles()


def _default_title(key: InputKey) -> str | None:
    """Return what an empty field stands for, where the key's default says that."""
    if _widget(key) != "choice":
        return number(key.default) if isinstance(key.default, float) else None
    title = None if key.default is None else _choices(key).get(str(key.default).lower())
    return tr("{written} (assumed)", written=title) if isinstance(key.default, Assumed) else title


def field_of(key: InputKey) -> Field:
    """Return the field of a key. A choice that is the same as the empty field is not offered a second time."""
    assert key.form
    form, widget = key.form, _widget(key)
    as_empty = None if form.hint or isinstance(key.default, Assumed) else str(key.default).lower()

    def options() -> Titles:
        return {} if widget == "flag" else {value: title for value, title in _choices(key).items() if value != as_empty}

    parts = form.second_label and (form.label, form.second_label)
    hint = form.hint or _default_title(key)
    return Field(key.name, form.label, widget, options, hint, form.wide or widget == "flag", parts or None, key)


def fields_of(
    section: KeySection, prominent: bool | None = None, among: Collection[str] | None = None
) -> tuple[Field, ...]:
    """Return the fields of a section's keys, or only those that are prominent, or are not, or are among some."""
    shown = {key.name: (key, key.form) for key in section.keys.values() if key.form}
    ordered = in_order((key for key, _ in shown.values()), {name: form.after for name, (_, form) in shown.items()})
    wanted = {name for name, (_, form) in shown.items() if prominent in (None, form.prominent)}
    return tuple(field_of(key) for key in ordered if key.name in wanted and (among is None or key.name in among))


def _flag(key: str, label: Text) -> Field:
    return Field(key, label, "flag", wide=True)


def named(section: KeySection, *names: str) -> tuple[Field, ...]:
    """Return the fields of some keys of a section, in this order."""
    return tuple(field_of(section.keys[name]) for name in names)


# These stand apart from the other fields of their sections.
FRAME, BUY_WHEEL = named(table.PULLEY, "frame", "buy")
(BELT_TYPE,) = named(table.BELT, "type")
DRIVE_NAME, BUY = named(table.DRIVE_FILE, "name", "buy")
(DESIGNATION,) = named(table.PART_ROW, "designation")

DUTY, MORE_DUTY = fields_of(table.DUTY, True), fields_of(table.DUTY, False)
MORE_DRIVE = fields_of(table.DRIVE_FILE, among=table.DRIVE_FILE.keys.keys() - {DRIVE_NAME.key, BUY.key})
SPACE = fields_of(table.SPACE)
BELT, MORE_BELT = fields_of(table.BELT, True), fields_of(table.BELT, False)
CHAIN = fields_of(table.CHAIN)
ORDER = fields_of(table.RANKING)
TRAIN = fields_of(table.TRAIN)
STAGE, MORE_STAGE = fields_of(table.STAGE, True), fields_of(table.STAGE, False)
GEARBOX = named(table.STAGE, "ratio", "efficiency")
WHEEL = fields_of(table.PULLEY, True, table.PULLEY_KEYS)
MORE_WHEEL = fields_of(table.PULLEY, False, table.PULLEY_KEYS.keys() - {FRAME.key})
BORE_AND_BODY = fields_of(table.PULLEY, True, table.PART_OPTIONS)
MORE_BODY = fields_of(table.PULLEY, False, table.PART_OPTIONS)
LONE_PART = fields_of(table.PART_ROW, among=table.LONE_PART_OPTIONS)
TOLERANCE = tuple(Field(name, title, "text") for name, title in TOLERANCES.items())
TITLE_BLOCK = fields_of(table.DRAWING)
STEPS = (
    Field(
        "speeds",
        tr("Driven speeds, rpm"),
        "several",
        hint=tr("such as {example}", example="2400; 1420; 700"),
        wide=True,
    ),
    Field("smallest", tr("Smallest step, mm"), declared=table.PULLEY.keys["diameter"]),
)

SHEET_STYLE = Field(
    "sheet",
    tr("Drawing standard"),
    "choice",
    lambda: {"iso": "ISO", "gost": tr("GOST"), "asme": tr("ASME, in inches")},
    tr("follows the units and the language"),
)
FILES = (
    Field("kerf", tr("Kerf of cut files, mm"), hint=Text("0"), declared=table.PART_ROW.keys["kerf"]),
    *(Field(suffix, Text(suffix.upper()), "flag") for suffix in ("pdf", "svg", "png", "stl", "3mf")),
)
DRIVE_FILES = (
    _flag("simple", tr("Show the belt or chain as plain bands")),
    _flag("force", tr("Write a drive that fails, marked as such")),
)

# These are given only by a file or a button, and are named where all that is given is listed.
_WITHOUT_A_BOX = {
    "drive": (Field("stock_file", tr("A supplier's list"), "text"),),
    "belt": (Field("profile_file", tr("A profile of your own"), "text"),),
    "stage": (_flag("gearbox", tr("Gearbox")),),
}
_BY_SECTION = {
    **{name: fields_of(section) for name, section in (*table.SECTIONS.items(), (table.STAGE.name, table.STAGE))},
    "drive": (*fields_of(table.DRIVE_FILE), *TRAIN),
    "part_drawing": TITLE_BLOCK,
    "tolerances": TOLERANCE,
    "steps": STEPS,
    "files": (SHEET_STYLE, *FILES, *DRIVE_FILES),
}


def fields_in(section: str) -> tuple[Field, ...]:
    """Return every field of a section of the draft."""
    return *_BY_SECTION.get(section, ()), *_WITHOUT_A_BOX.get(section, ())


def field_at(path: Path) -> Field:
    """Return the field of the value at a path."""
    key = str(path[-1])
    return next((field for field in fields_in(section_name(path)) if field.key == key), Field(key, Text(key), "text"))
