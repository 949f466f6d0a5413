"""Fields that are bound to the draft."""

from collections.abc import Callable, Sequence
from typing import Any

from nicegui import events, ui

from beltcad.app.draft.sections import PINNED, SUPPLIED, Path, section_name, set_aside
from beltcad.app.elements import Box
from beltcad.app.forms import spelling
from beltcad.app.forms.fields import Bound, Field, field_at
from beltcad.app.session import Session
from beltcad.common.text import tr
from beltcad.readers.quantities import unit_of

Found = Callable[[Path], Any]  # gives the value that the search found for a field, which is shown while it is empty


def _each_in_its_unit(halves: list[object]) -> list[object]:
    """A box has its own label, so the unit that is typed in one half of a pair does not cover the other.

    >>> _each_in_its_unit(["100", "2 in"]), _each_in_its_unit(["100", "50"])
    (['100 mm', '2 in'], ['100', '50'])
    """
    if not any(map(unit_of, halves)):
        return halves
    return [f"{half} mm" if isinstance(half, str) and unit_of(half) == "" else half for half in halves]


class _Binding:
    def __init__(self, session: Session, section: Path, field: Field, found: Found | None) -> None:
        self._session, self._path, self._field, self._found = session, (*section, field.key), field, found
        self._draft, self._lang = session.draft, session.language
        self._held, self._revision = self._draft[self._path], 0
        self._box = Box(
            name=".".join(map(str, self._path)),
            kind=field.kind,
            label=spelling.label_of(field, field.label, self._lang),
            partLabels=field.parts and [spelling.label_of(field, part, self._lang) for part in field.parts],
            texts=self._texts(self._held),
            revision=0,
            options=self._options(),
        ).on("typed", self._typed)
        self._box.classes("wide" if field.wide else "")
        session.watch(self._follow)

    def _texts(self, value: Any, found: bool = False) -> list[str]:
        field = self._field
        if field.kind == "pair":
            pair = value if isinstance(value, list | tuple) and len(value) == 2 else (None, None)
            return [spelling.text_of(field, each, self._lang, found) for each in pair]
        return [spelling.text_of(field, value, self._lang, found) if value or field.kind != "flag" else ""]

    def _options(self) -> list[list[str]]:
        field, quote = self._field, self._session.quote
        if field.kind == "several":  # a name is typed in the page's language
            return [[quote(title)] * 2 for title in field.options().values()]
        options = [[value, quote(title)] for value, title in field.options().items()]
        if field.kind != "choice":
            return options
        if spelling.is_named(field):
            options.sort(key=lambda option: option[1].casefold())
        options.insert(0, ["", quote(field.hint or "–")])
        (text,) = self._texts(self._held)
        if any(value == text for value, _ in options):
            return options
        return [*options, [text, spelling.shown_value(field, self._held, self._lang)]]

    def _in_layer(self, layer: str) -> Any:
        return self._draft[(*self._path[:-1], layer, self._field.key)]

    def _shown_in_grey(self) -> Any:
        values = self._in_layer(PINNED), self._in_layer(SUPPLIED), self._found and self._found(self._path)
        return next((value for value in values if value is not None), None)

    def _hints(self) -> list[str]:
        if (value := self._shown_in_grey()) is None:
            return [self._session.quote(self._field.hint or "")]
        return self._texts(value, found=True)

    def _value(self, texts: list[str]) -> object:
        kind = self._field.kind
        if not any(text.strip() for text in texts):
            return None
        if kind == "pair":
            return _each_in_its_unit([self._half(part, text) for part, text in enumerate(texts[:2])])
        if kind == "several":
            return [name.strip() for name in texts[0].split(";") if name.strip()] or None
        return True if kind == "flag" else spelling.stored_text(self._field, texts[0], self._lang)

    def _half(self, part: int, text: str) -> object:
        """The half of a pair that is left alone keeps its value, or the one that it shows in grey."""
        if text and text == self._texts(self._held)[part]:
            return self._held[part]
        if text.strip():
            return spelling.stored_text(self._field, text.strip(), self._lang)
        return grey[part] if (grey := self._shown_in_grey()) else ""

    def _typed(self, event: events.GenericEventArguments) -> None:
        texts, revision = event.args
        texts = list(map(str, texts))
        self._held = self._value(texts)
        if revision != self._revision:  # it was typed over a text that had just been replaced
            self._replace(texts)
        self._session.act(lambda editor: editor.enter(self._path, self._held))

    def _replace(self, texts: list[str]) -> None:
        self._revision += 1
        self._box.show(texts=texts, revision=self._revision, options=self._options())

    def _note(self) -> tuple[str, bool]:
        """Return what must be said under the field, and whether its value is not used."""
        if (pinned := self._in_layer(PINNED)) is not None:
            return tr("Pinned: {value}", value=spelling.shown_value(self._field, pinned, self._lang)), False
        if rival := set_aside(section_name(self._path), self._draft[self._path[:-1]] or {}).get(self._field.key):
            label = spelling.title_of(field_at((*self._path[:-1], rival)), self._lang)
            return tr("It is not used while “{label}” is given.", label=label), True
        is_metric = spelling.stays_metric(self._field, self._held, self._lang)
        return tr("This is read as a metric size.") if is_metric else "", False

    def _follow(self) -> None:
        if (value := self._draft[self._path]) != self._held:
            self._held = value
            self._replace(self._texts(value))
        session, (note, unused) = self._session, self._note()
        asked = self._path in session.answer.faults.missing
        self._box.show(
            hints=self._hints(),
            error=session.error_at(self._path),
            asked=asked,
            note=session.quote(note),
            unused=unused,
        )
        if session.field_to_show == self._path:
            session.field_to_show = None
            self._box.run_method("focus")


def form(session: Session, fields: Sequence[Bound], found: Found | None = None) -> None:
    """Build a form of fields that are bound to the draft."""
    with ui.element().classes("form"):
        for section, field in fields:
            _Binding(session, section, field, found)


def folded(session: Session, title: str, fields: Sequence[Bound], found: Found | None = None) -> None:
    """Build a folded form. It says how many of its fields are filled, and opens by itself for a fault."""
    paths = [(*section, field.key) for section, field in fields]
    mark = "open " + ".".join(map(str, paths[0]))
    fold = ui.expansion(on_value_change=lambda event: session.view(**{mark: event.value})).props("dense duration=0")
    was_marked = False

    def follow() -> None:
        nonlocal was_marked
        filled = sum(session.draft[path] is not None for path in paths)
        fold.text = session.quote(title) + (f" ({filled})" if filled else "")
        marked = session.mark_of(paths.__contains__)
        if (marked and not was_marked) or session.field_to_show in paths:
            session.arrangement[mark] = True
        was_marked, wanted = bool(marked), bool(session.arrangement.get(mark))
        if wanted and not fold.default_slot.children:
            with fold:
                form(session, fields, found)
        fold.value = wanted
        fold.props(f"data-mark={marked or 'none'}")

    session.watch(follow)
