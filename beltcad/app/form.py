"""Fields that are bound to the draft."""

import contextlib
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from nicegui import events, ui

from beltcad.app.draft import Path
from beltcad.app.elements import Box
from beltcad.app.fields import Field
from beltcad.app.session import Session
from beltcad.catalog import machines
from beltcad.common.errors import BeltcadError
from beltcad.common.text import decimal_mark
from beltcad.readers.quantities import unit_of

Found = Callable[[str], Any]  # the value that the search found for a key, shown while its field is empty
Bound = tuple[Path, Field]  # a field, under the path of its section
_RANGES = ("center", "range", "ratio")  # syntaxes
_NAMED = {"machine": machines.MACHINES, "prime_mover": machines.MOVERS}


def under(path: Path, fields: Iterable[Field]) -> list[Bound]:
    """Return the fields, each with the path of the section that it is bound to."""
    return [(path, field) for field in fields]


def text_of(syntax: str, value: Any, mark: str) -> str:
    """Return what a user would type to get this value. `mark` is the decimal mark.

    >>> text_of("center", [550.5, 600], ","), text_of("two_points", [[0, 5], [50, 5]], "."), text_of("flag", True, ".")
    ('550,5..600', '(0; 5) (50; 5)', 'true')
    """
    if isinstance(value, list | tuple):
        texts = [text_of("", each, mark) for each in value]
        if syntax == "two_points":
            return " ".join(f"({text})" for text in texts)
        return (".." if syntax in _RANGES else "; ").join(texts)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.10g}".replace(".", mark)
    return "" if value is None else str(value)


def _each_in_its_unit(halves: list[object]) -> list[object]:
    """A box is labelled in millimetres, so the unit that is typed in one half of a pair does not cover the other.

    >>> _each_in_its_unit(["100", "2 in"]), _each_in_its_unit(["100", "50"])
    (['100 mm', '2 in'], ['100', '50'])
    """
    if not any(map(unit_of, halves)):
        return halves
    return [f"{half} mm" if isinstance(half, str) and unit_of(half) == "" else half for half in halves]


class _Binding:
    def __init__(self, session: Session, section: Path, field: Field, found: Found | None) -> None:
        self._session, self._path, self._field, self._found = session, (*section, field.key), field, found
        self._held, self._revision = session.draft[self._path], 0
        self._box = Box(
            name=".".join(map(str, self._path)),
            kind=field.kind,
            label=session.quote(field.label),
            partLabels=field.parts and list(map(session.quote, field.parts)),
            texts=self._texts(self._held),
            revision=0,
            options=self._options(),
        ).on("typed", self._typed)
        self._box.classes("wide" if field.wide else "")
        session.watch(self._follow)

    def _texts(self, value: Any) -> list[str]:
        field, mark = self._field, decimal_mark(self._session.lang)
        if field.kind == "pair":
            pair = value if isinstance(value, list | tuple) and len(value) == 2 else (None, None)
            return [text_of("", each, mark) for each in pair]
        if field.key in _NAMED and value:
            with contextlib.suppress(BeltcadError):  # a file may use any of its names
                return [str(machines.find(_NAMED[field.key], value).title)]
        syntax = field.declared.value.syntax if field.declared else ""
        return [text_of(syntax, value, mark) if value or field.kind != "flag" else ""]

    def _options(self) -> list[list[str]]:
        field, quote = self._field, self._session.quote
        options = [[value, quote(title)] for value, title in field.options().items()]
        if field.kind != "choice":
            return options
        if field.key in _NAMED:
            options.sort(key=lambda option: option[1].casefold())
        options.insert(0, ["", quote(field.hint or "–")])
        (text,) = self._texts(self._held)
        return options if any(value == text for value, _ in options) else [*options, [text, text]]

    def _hints(self) -> list[str]:
        found = self._found and self._found(self._field.key)
        if found is None:
            return [self._session.quote(self._field.hint or "")]
        return self._texts(round(found, 2) if isinstance(found, float) else found)

    def _value(self, texts: list[str]) -> object:
        kind = self._field.kind
        if not any(text.strip() for text in texts):
            return None
        if kind == "pair":
            return _each_in_its_unit([self._half(part, text) for part, text in enumerate(texts[:2])])
        if kind == "several":
            return [name.strip() for name in texts[0].split(";") if name.strip()] or None
        return True if kind == "flag" else texts[0]

    def _half(self, part: int, text: str) -> object:
        """The half of a pair that is left alone keeps its value, or the one that it shows in grey."""
        if text and text == self._texts(self._held)[part]:
            return self._held[part]
        found = self._found and self._found(self._field.key)
        return text.strip() or (found[part] if found else "")

    def _typed(self, event: events.GenericEventArguments) -> None:
        texts, revision = event.args
        texts = list(map(str, texts))
        self._held = self._value(texts)
        if revision != self._revision:  # it was typed over a text that had just been replaced
            self._replace(texts)
        self._session.enter(self._path, self._held)

    def _replace(self, texts: list[str]) -> None:
        self._revision += 1
        self._box.show(texts=texts, revision=self._revision, options=self._options())

    def _follow(self) -> None:
        if (value := self._session.draft[self._path]) != self._held:
            self._held = value
            self._replace(self._texts(value))
        self._box.show(hints=self._hints(), error=self._session.error_at(self._path))


def form(session: Session, fields: Sequence[Bound], found: Found | None = None) -> None:
    """Build a form of fields that are bound to the draft."""
    with ui.element().classes("form"):
        for section, field in fields:
            _Binding(session, section, field, found)


def folded(session: Session, title: str, fields: Sequence[Bound], found: Found | None = None) -> None:
    """Build a folded form. It says how many of its fields are filled, and opens by itself for an error."""
    paths = [(*section, field.key) for section, field in fields]
    mark = "open " + ".".join(map(str, paths[0]))
    fold = ui.expansion(on_value_change=lambda event: session.view(**{mark: event.value})).props("dense duration=0")
    erring = False

    def follow() -> None:
        nonlocal erring
        filled = sum(session.draft[path] is not None for path in paths)
        fold.text = session.quote(title) + (f" ({filled})" if filled else "")
        was_erring, erring = erring, any(map(session.error_at, paths))
        wanted = bool(session.draft.view.get(mark)) or (erring and not was_erring)
        if wanted and not fold.default_slot.children:
            with fold:
                form(session, fields, found)
        fold.value = wanted

    session.watch(follow)
