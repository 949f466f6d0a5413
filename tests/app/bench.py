"""One task of the designer without a page: its draft, its answer and its editor."""

import asyncio

from beltcad.app.draft.editor import Editor
from beltcad.app.draft.history import Draft
from beltcad.app.draft.sections import ID, document_of
from beltcad.app.forms.wording import in_form_words
from beltcad.app.start import Start
from beltcad.app.tasks import TASKS, state_of
from beltcad.common.text import Language

DRIVE = ("drive",)
DUTY, SPACE, BELT = (("drive", section) for section in ("duty", "space", "belt"))
FAN = {
    "duty": {
        "power": 5.5,
        "rpm": 1450,
        "driven_rpm": 725,
        "machine": "fan",
        "prime_mover": "induction dol",
        "hours": 16,
    },
    "space": {"center": 450},
    "pulley": [{"frame": "IEC"}, {"bore": 40}],
}
FOUR_WHEELS = {
    "duty": {"power": 2, "rpm": 1450, "driven_rpm": 725},
    "belt": {"type": ["RPP8"]},
    "pulley": [
        {"at": [0, 0], "teeth": 30},
        {"at": [600, 0], "teeth": 60},
        {"role": "idler", "at": [400, 140], "teeth": 30, "slide": [0, 1]},
        {"role": "idler", "at": [200, 110], "teeth": 30},
    ],
}


def wheel(index, *keys):
    return "drive", "pulley", index, *keys


class Bench:
    """Each method waits for the answer, as a patient user does."""

    def __init__(self, workers, document=FAN, task="new", state=None, units="mm"):
        self.draft, self.lang = Draft(state or state_of(document)), Language("en", units=units)
        self.answer = TASKS[task].answer(task, self.draft, Start(), workers, lambda: None)
        self.editor = Editor(self.draft, self.answer)
        self.settle()

    def settle(self):
        async def wait():
            self.answer.refresh(self.lang)
            await self.answer.settled()

        asyncio.run(wait())
        return self

    def enter(self, *entries):
        for path, value in entries:
            self.editor.enter(path, value)
        return self.settle()

    def edit(self, name, *arguments, drive=DRIVE, aims=()):
        """Returns the place of the wheel that is chosen afterwards."""
        chosen = self.editor.edit_layout(drive, lambda layout: getattr(layout, name)(*arguments), aims)
        self.settle()
        return chosen and self.identities(drive).index(chosen)

    def pick(self, start):
        place = next(place for place, row in enumerate(self.answer.rows) if start in row.title)
        self.editor.pick(*self.answer.choice_in(place))
        return self.settle()

    def pin(self, key, fixed=True, wheel=None):
        pins = (pin for pin in self.answer.pins() if pin.place[-1] == key and wheel in (None, pin.place[1]))
        self.editor.pin(next(pins), fixed)
        return self.settle()

    def identities(self, drive=DRIVE):
        return [pulley[ID] for pulley in self.draft[(*drive, "pulley")]]

    @property
    def drive(self):
        assert self.answer.current, self.answer.faults
        return self.answer.whole

    @property
    def title(self):
        assert self.answer.current, self.answer.faults
        return self.answer.shown_choice()[0]

    @property
    def document(self):
        return document_of(self.draft[DRIVE])

    @property
    def centers(self):
        return [complex(pulley.x, pulley.y) for pulley in self.drive.pulleys]

    @property
    def changes(self):
        return {change.entry.path[-1]: change.now for change in self.draft.notice.changes}

    def errors(self, lang="en"):
        return {path: in_form_words(text, lang, path[-2]) for path, text in self.answer.faults.errors.items()}
