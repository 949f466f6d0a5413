"""One tab's work: a draft and an answer for each task, and the views that watch them."""

import json
from collections.abc import Callable, Container, Mapping
from typing import Any, NamedTuple, TypeVar

from nicegui import ui

from beltcad.app.answers.answer import Answer
from beltcad.app.answers.drives import DriveAnswer
from beltcad.app.draft.editor import Editor
from beltcad.app.draft.history import Draft, State, empty_state
from beltcad.app.draft.sections import Document, Path, Section, document_of, section_name, wheel_paths
from beltcad.app.forms.wording import in_form_words
from beltcad.app.start import Start
from beltcad.app.tasks import TASKS, state_of, task_for
from beltcad.app.work.exports import ExportOptions
from beltcad.app.workers import Lane, Workers
from beltcad.common.catalogues import LANGUAGES
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Language, localized, translated
from beltcad.drawing.forms.style import Style, usual_sheet
from beltcad.output.suffixes import EXTRAS
from beltcad.readers.quantities import kerf_of

Chosen = TypeVar("Chosen", str, int)
Result = TypeVar("Result")
UNITS = ("mm", "inch")
_ARRANGEMENT = "view"  # its name among what the browser keeps
_KERF = "files", "kerf"


class _Bench(NamedTuple):
    draft: Draft
    answer: Answer
    editor: Editor


def _arrangement(text: str) -> dict[str, Any] | None:
    try:
        kept = json.loads(text)
    except (ValueError, RecursionError):
        return None
    return kept if isinstance(kept, dict) and all(isinstance(each, str | int) for each in kept.values()) else None


class Session:
    """A session joins one tab's drafts, their answers and the views that watch them."""

    def __init__(
        self, kept: Mapping[str, str], start: Start, workers: Workers, lang: str, keep: Callable[[str, str], object]
    ) -> None:
        self.start, self.workers, self._usual_lang, self._keep = start, workers, lang, keep
        self._kept: dict[str, object] = {}
        self._watchers: list[tuple[ui.element, Callable[[], object]]] = []
        self.papers, self.solids = Lane(workers.papers), Lane(workers.solids)
        self.client = ui.context.client
        self.field_to_show: Path | None = None  # it takes the focus as soon as it is built
        restored = _arrangement(kept.get(_ARRANGEMENT, ""))
        self.arrangement = restored or {}  # of the page; undo leaves it alone
        states = {}
        if restored is None and start.document:
            self.arrangement = {"task": task_for(start.document), "units": start.document.get("units", UNITS[0])}
            states = {self.task: state_of(start.document)}
        self._benches = {}
        for name, task in TASKS.items():
            draft = Draft.restored(kept.get(name, "")) or Draft(states.get(name) or empty_state())
            answer = task.answer(name, draft, start, workers, self._tell)
            self._benches[name] = _Bench(draft, answer, Editor(draft, answer))

    @property
    def task(self) -> str:
        """This is the name of the task that is open."""
        return self.viewed("task", TASKS, next(iter(TASKS)))

    @property
    def draft(self) -> Draft:
        """This is the draft of the task that is open."""
        return self._benches[self.task].draft

    @property
    def drive(self) -> Section:
        """This is the drive of that draft, with its stages and its wheels."""
        return self.draft.state["drive"]  # type: ignore[no-any-return]

    @property
    def answer(self) -> Answer:
        """This is the answer of the task that is open."""
        return self._benches[self.task].answer

    @property
    def editor(self) -> Editor:
        """This is the editor of that task's draft. A change is made through `act`."""
        return self._benches[self.task].editor

    @property
    def is_ranked(self) -> bool:
        """This is true if the open task is answered by a ranking of drives or of trains."""
        return isinstance(self.answer, DriveAnswer)

    @property
    def ranking(self) -> DriveAnswer:
        """This is the answer of such a task."""
        assert isinstance(self.answer, DriveAnswer)
        return self.answer

    @property
    def language(self) -> Language:
        """This is the language of the page, with the units that it shows."""
        lang, units = self.viewed("lang", LANGUAGES, self._usual_lang), self.viewed("units", UNITS, UNITS[0])
        return Language(lang, units=units)

    @property
    def wheel(self) -> Path:
        """This is the path of the wheel that is chosen, wherever in the list it has gone."""
        paths = wheel_paths(self.drive) or {"": ("drive", "pulley", 0)}
        return paths[self.viewed("wheel", paths, next(iter(paths)))]

    def viewed(self, name: str, options: Container[Chosen], usual: Chosen) -> Chosen:
        """Return a choice of how the page is arranged, or the usual one if that is not among the options."""
        chosen = self.arrangement.get(name)
        return chosen if isinstance(chosen, type(usual)) and chosen in options else usual

    def view(self, **chosen: str | int) -> None:
        """Change how the page is arranged."""
        self.arrangement.update(chosen)
        self.changed()

    def say(self, text: str) -> str:
        """Return our own text in the page's language, with its decimal mark."""
        return localized(text, self.language)

    def quote(self, text: str) -> str:
        """Return a text in the page's language. It may hold the user's own, so its points stay."""
        return translated(text, self.language)

    def explain(self, message: str, lang: str | None = None) -> str:
        """Return a message of the library in the form's words."""
        return in_form_words(message, lang or self.language, "part" if self.answer.root == "part" else "duty")

    def complain(self, text: str) -> None:
        """Show an error that belongs to no field."""
        ui.notify(self.quote(text), type="negative", multi_line=True, close_button="×", timeout=20_000)

    def watch(self, callback: Callable[[], object]) -> None:
        """Call a function now and after every change, for as long as the element that is being built lasts."""
        self._watchers.append((ui.context.slot.parent, callback))
        callback()

    def changed(self) -> None:
        """Seek the answer again if need be, and update the views."""
        self.answer.refresh(self.language)
        self._tell()

    def _tell(self) -> None:
        for owner, callback in list(self._watchers):
            if not owner.is_deleted:
                with owner:
                    callback()
        self._watchers = [watcher for watcher in self._watchers if not watcher[0].is_deleted]
        if self._kept.get(self.task) is not self.draft.state:
            self._kept[self.task] = self.draft.state
            self._keep(self.task, self.draft.text)
        if self._kept.get(_ARRANGEMENT) != self.arrangement:
            self._kept[_ARRANGEMENT] = dict(self.arrangement)
            self._keep(_ARRANGEMENT, json.dumps(self.arrangement))

    def stop(self) -> None:
        """Give up the work of every answer."""
        for bench in self._benches.values():
            bench.answer.stop()

    def act(self, action: Callable[[Editor], Result], then: Callable[[Result], object] = bool) -> None:
        """Change the draft and update the page. `then` may arrange the page by the action's result."""
        try:
            then(action(self.editor))
        except BeltcadError as error:
            self.complain(error.message)
        self.arrangement["gallery"] = False
        self.changed()

    def tab_name(self, bar: str) -> str:
        """Return the name under which the open tab of the inputs or the results is kept. Each task has its own."""
        return f"{self.task} {bar}"

    def turn_to(self, tab: str, bar: str = "inputs") -> None:
        """Note which tab is to be open when the page is next updated."""
        self.arrangement[self.tab_name(bar)] = tab

    def choose(self, wheel: str | None) -> None:
        """Note which wheel is chosen, if one is named."""
        if wheel:
            self.arrangement["wheel"] = wheel

    def begin(self, task: str, state: State) -> None:
        """Open a task with another state. Undo brings back the one that it had."""
        self.arrangement["task"] = task
        self.turn_to("first")
        self.act(lambda editor: editor.replace(state))

    def open(self, document: Document) -> None:
        """Open a drive file in the task that suits it, and in its own units."""
        self.arrangement["units"] = document["units"]
        self.begin(task_for(document), state_of(document))

    def step(self, steps: int) -> None:
        """Undo with -1, or do again with 1."""
        self.draft.step(steps)
        self.changed()

    def export_options(self) -> ExportOptions:
        """Return the options of the files, or raise a BeltcadError about the field that cannot be read."""
        given, lang = self.draft[("files",)] or {}, self.language
        title_block = None if self.is_ranked else document_of(self.draft[self.answer.title_block] or {})
        style = Style.of(given.get("sheet") or usual_sheet(lang), title_block)
        also = tuple(f".{name}" for name in EXTRAS if given.get(name))
        return ExportOptions(style, str(lang), kerf_of(self.draft[_KERF]), also, bool(given.get("simple")))

    def errors(self) -> Mapping[Path, str]:
        """Return the error of each field that has one."""
        try:
            kerf_of(self.draft[_KERF])
        except BeltcadError as error:
            return {**self.answer.faults.errors, _KERF: error.message}
        return self.answer.faults.errors

    def error_at(self, path: Path) -> str:
        """Return the error to stand beside a field, or an empty text."""
        message = self.errors().get(path)
        return in_form_words(message, self.language, section_name(path)) if message else ""

    def mark_of(self, holds: Callable[[Path], object]) -> str:
        """Return the mark of a tab or a fold that holds some fields: error, asked, or an empty text."""
        if any(map(holds, self.errors())):
            return "error"
        return "asked" if any(map(holds, self.answer.faults.missing)) else ""
