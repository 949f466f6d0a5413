"""The sketches of a draft's drive, or of each of its stages: as they were found, or as they are being laid out."""

import contextlib
from collections.abc import Callable, Iterator
from typing import NamedTuple

from beltcad.app.answers.needs import incomplete_wheels
from beltcad.app.draft.history import State
from beltcad.app.draft.sections import ID, Document, Path, Section, at_path, belt_drives, document_of, in_force
from beltcad.common.errors import BeltcadError
from beltcad.common.frozen import amended
from beltcad.sizing.drive import Drive
from beltcad.sizing.request import Request
from beltcad.sizing.search import sketch as sketching
from beltcad.sizing.search.sketch import Sketch
from beltcad.sizing.train.plan import Plan, driven_of
from beltcad.sizing.train.request import TrainRequest
from beltcad.sizing.train.train import Train

_OF_THE_LAYOUT = ("at", "side", "slide", "pivot", "role")


class Drawn(NamedTuple):
    """This is the sketch of one belt, with what it is a sketch of."""

    path: Path  # of its drive or its stage
    sketch: Sketch
    wheels: tuple[str, ...]  # their identities
    drive: Drive | None  # as the search found it, if the sketch is of that
    origin: complex = 0j  # of its own coordinates, in those of the first stage

    def place_of(self, role: str) -> int:
        """Return the place in the list of its first wheel of a role."""
        return next(wheel.index for wheel in self.sketch.wheels if wheel.spec.role == role)

    def center_of(self, role: str) -> complex:
        """Return where that wheel stands, in its own coordinates."""
        return self.sketch.centers[self.place_of(role)]


class _Found(NamedTuple):
    """The last drive that was found lends a sketch its sizes, and the place of the wheel that moves."""

    drive: Drive
    asked: object  # under another duty or belt, its wheels would show a fault that is not there
    mover: tuple[str, object] | None  # that wheel's identity, and its layout then
    gap: complex  # from the driven wheel of the belt before to the driver, across a gearbox


def _layout_of(pulley: Document) -> object:
    values = in_force(pulley)
    return [values.get(key) for key in _OF_THE_LAYOUT]


def _layout(state: State, path: Path) -> object:
    own = at_path(state, path)
    return at_path(own, ("belt", "ends")), [(pulley[ID], _layout_of(pulley)) for pulley in own["pulley"]]


def _asked(state: State, path: Path) -> object:
    keys = ("duty",), ("chain",), ("belt", "type")
    return [at_path(document_of(at_path(state, own)), key) for own in (("drive",), path) for key in keys]


def _with_stand_ins(section: Section) -> Document:
    """Return a drive in which a driven pulley is drawn as an idler, until it has its speed and its power."""
    drive = document_of(section)
    for index in incomplete_wheels(section):
        pulley = drive["pulley"][index]
        drive["pulley"][index] = {key: pulley[key] for key in pulley if key not in ("rpm", "power")} | {"role": "idler"}
    return drive


def _gaps(whole: Drive | Train) -> Iterator[tuple[Drive, complex]]:
    if isinstance(whole, Drive):
        yield whole, 0j
        return
    before = None
    for index, drive in whole.drives.items():
        first, last = (complex(shaft.x or 0, shaft.y or 0) for shaft in whole.shafts[index : index + 2])
        yield drive, 0j if before is None else first - before
        before = last


class Sketches:
    """This holds what is drawn of each belt of a draft, by the identity of its drive or its stage."""

    def __init__(self, request_of: Callable[[Document], Request]) -> None:
        self._request_of = request_of
        self._found: dict[str, _Found] = {}
        self._drawn: dict[str, tuple[object, Drawn]] = {}  # each after the layout that it shows

    def settle(self, state: State, whole: Drive | Train) -> None:
        """Draw the drive or the train that answers a state."""
        self._found, self._drawn = {}, {}
        for (path, own), (drive, gap) in zip(belt_drives(state["drive"]), _gaps(whole), strict=True):
            sketch = sketching.of_drive(drive)
            moving = None if sketch.mover is None else own["pulley"][sketch.mover]
            self._found[own[ID]] = _Found(drive, _asked(state, path), moving and (moving[ID], _layout_of(moving)), gap)
            self._keep(state, path, sketch, drive)

    def _keep(self, state: State, path: Path, sketch: Sketch, drive: Drive | None) -> None:
        own = at_path(state, path)
        self._drawn[own[ID]] = _layout(state, path), Drawn(path, sketch, tuple(one[ID] for one in own["pulley"]), drive)

    def follow(self, state: State, anew: bool = False) -> None:
        """Sketch each belt whose layout has changed; or with `anew` every one, since its sizes may have."""
        for path, _ in belt_drives(state["drive"]):
            if (anew or self.editable(state, path) is None) and (sketch := self.of(state, path)):
                self._keep(state, path, sketch, None)

    def editable(self, state: State, path: Path) -> Sketch | None:
        """Return the sketch of a drive or a stage, if it shows the wheels as a state has them."""
        layout, drawn = self._drawn.get(at_path(state, (*path, ID)), (None, None))
        return drawn.sketch if drawn and layout == _layout(state, path) else None

    def of(self, state: State, path: Path) -> Sketch | None:
        """Return the sketch of a drive or a stage in any state, or None if it cannot be drawn."""
        own, document = at_path(state, path), _with_stand_ins(state["drive"])
        found = self._found.get(own[ID])
        like = found.drive.pinned if found and found.asked == _asked(state, path) else None
        for pulley, values in zip(own["pulley"], at_path(document, (*path[1:], "pulley")), strict=True):
            if found and like and "at" in values and found.mover == (pulley[ID], _layout_of(pulley)):
                held = found.drive.pulleys[found.drive.adjustment.pulley] if found.drive.adjustment else None
                values["at"] = [f"{held.x:.4f} mm", f"{held.y:.4f} mm"] if held else values["at"]
        with contextlib.suppress(BeltcadError):  # the search says what is wrong
            request = self._request_of(document)
            if isinstance(request, TrainRequest):
                if not (found and like and like.duty):  # only the search knows a stage's duty
                    return None
                duty = amended(like.duty, driven_rpm=found.drive.pulleys[driven_of(found.drive)].rpm)
                request = amended(Plan.of(request).requests[int(path[-1])], duty=duty, rotation=like.rotation)
            return sketching.of_request(request, like)
        return None

    def drawn(self, state: State, instead: Drawn | None = None) -> list[Drawn]:
        """Return what is drawn of each belt, each stage with its driver on the shaft before it."""
        listed: list[Drawn] = []
        for path, own in belt_drives(state["drive"]):
            if own[ID] not in self._drawn:
                break
            drawn = instead if instead and instead.path == path else self._drawn[own[ID]][1]._replace(path=path)
            if listed:
                shaft, found = listed[-1].origin + listed[-1].center_of("driven"), self._found.get(own[ID])
                drawn = drawn._replace(origin=shaft + (found.gap if found else 0) - drawn.center_of("driver"))
            listed.append(drawn)
        return listed
