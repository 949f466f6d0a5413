"""Every action that changes a draft. Each says what it is aimed at, so that the draft can report all else."""

from collections.abc import Callable, Iterable, Sequence
from typing import Protocol

from beltcad.app.draft import picks, stage_edits
from beltcad.app.draft.entries import PICK, Entry, entries
from beltcad.app.draft.history import Draft, State
from beltcad.app.draft.layout_edits import Layout
from beltcad.app.draft.picks import Choice, Pin
from beltcad.app.draft.sections import (
    ID,
    LENGTHS,
    MOVEMENTS,
    PINNED,
    SIZES,
    Path,
    at_path,
    clear,
    put_in_layer,
    section_name,
    type_in,
    wheel_paths,
)
from beltcad.app.draft.wheels import Wheels
from beltcad.common.text import tr
from beltcad.sizing.search.sketch import Sketch

LayoutEdit = Callable[[Layout], int | None]
_OF_THE_BELT = {"center", "lengths", "width", "count", "ends", *LENGTHS}  # they ask for another belt of the family
_OF_THE_LAYOUT = {"at", *MOVEMENTS}


class Shown(Protocol):
    """This is what the page shows of the answer, which some actions take their values from."""

    def shown_choice(self) -> tuple[str, Sequence[Choice]] | None:
        """Return the title and the values of the drive that is shown, if it has the draft's stages and wheels."""

    def editable_sketch(self, drive: Path) -> Sketch | None:
        """Return the sketch of a drive or a stage, if it shows the wheels as the draft has them."""

    def sketch_of(self, state: State, drive: Path) -> Sketch | None:
        """Return the sketch of a drive or a stage in another state."""


class Editor:
    """An editor applies the user's actions to a draft, each as one step of its history."""

    def __init__(self, draft: Draft, shown: Shown) -> None:
        self._draft, self._shown = draft, shown

    def replace(self, state: State) -> None:
        """Start again from another state, as New and Open do."""
        with self._draft.editing(()) as present:
            present.clear()
            present.update(state)

    def enter(self, path: Path, value: object) -> None:
        """Type a value, or clear its field with None."""
        if at_path(self._draft.state, path[:-1]) is None and isinstance(path[-2], int):  # its wheel has just gone
            return
        with self._draft.editing(path, run=path) as state:
            self._before_entering(state, path, value)
            if value is None:
                clear(state, path)
            else:
                type_in(state, path, value)
            if path[:-1] in wheel_paths(state["drive"]).values():
                self._follow_wheel(Wheels(state, path[:-3]), int(path[-2]), str(path[-1]), value is not None)

    def clear(self, entry: Entry) -> None:
        """Clear one entry. What was typed under a pin stays."""
        if not entry.pinned:
            self.enter(entry.path, None)
            return
        with self._draft.editing(entry.path) as state:
            put_in_layer(state, entry.path, PINNED, None)

    def _before_entering(self, state: State, path: Path, value: object) -> None:
        """The pick gives way in whatever the user now asks for."""
        key, section = path[-1], section_name(path)
        if path[0] != "drive":
            return
        if key == "type" or section == "chain":
            self._ask_for_another_belt(state, path)
        elif key in _OF_THE_BELT and section != "pulley":
            picks.loosen(state, keep_wheels=True)
        elif section == "pulley" and key in (*SIZES, "role", "side", "toothed"):
            picks.loosen(state, keep_wheels=False)
        elif section == "pulley" and key == "buy":
            self._hold(state)
        elif section == "pulley" and key in _OF_THE_LAYOUT:
            self._hold_the_family(state)
            if value is not None and path[:-1] in wheel_paths(state["drive"]).values():
                self._supply_coordinates(state, path[:-3], int(path[-2]))

    def _ask_for_another_belt(self, state: State, path: Path) -> None:
        if len(held := picks.picked(state)) > len(picks.families(held)):
            self._draft.remark(tr("{drive} is no longer picked.", drive=state[PICK]))
        picks.unpick(state)
        for entry in list(entries(state)):
            if entry.pinned and entry.path[: len(path) - 2] == path[:-2]:
                put_in_layer(state, entry.path, PINNED, None)

    def _supply_coordinates(self, state: State, drive: Path, index: int) -> None:
        if layout := self.layout(state, drive):
            layout.supply_coordinates()
        elif index and not (wheels := Wheels(state, drive)).are_placed:
            wheels.supply_origin()

    def _follow_wheel(self, wheels: Wheels, index: int, key: str, is_given: bool) -> None:
        if key == "role":
            wheels.follow_role(index)
        elif key in _OF_THE_LAYOUT and not is_given:
            wheels.drop_unused_coordinates()
        elif key in MOVEMENTS:
            wheels.stop_movement(but=index)
        elif key == "at":
            if index < 2:
                wheels.free_the_center()
            if (mover := wheels.supplied_mover()) is not None and wheels.role(mover) != "idler":
                self._warn_of_sliding(wheels, wheels.choose_mover())

    def _warn_of_sliding(self, wheels: Wheels, mover: int | None) -> None:
        if mover is not None and "at" in wheels.pulleys[mover]:
            self._draft.remark(
                tr(
                    "Wheel {number} slides to take up the belt, so it will not stay exactly at its coordinates. Add "
                    "an idler to keep every shaft in its place.",
                    number=mover + 1,
                )
            )

    def _hold(self, state: State) -> None:
        if shown := self._shown.shown_choice():
            picks.pick(state, *shown)

    def _hold_the_family(self, state: State) -> None:
        """A layout is made for the belt that is shown, whichever comes first afterwards."""
        was_picked = PICK in state
        if not was_picked:
            self._hold(state)
        picks.loosen(state, keep_wheels=was_picked)
        if not was_picked and all(picks.is_fixed(state, pin) for pin in picks.picked(state)):
            picks.unpick(state)

    def pick(self, title: str, choices: Sequence[Choice]) -> None:
        """Pick one drive of the ranking."""
        with self._draft.editing() as state:
            picks.pick(state, title, choices)

    def keep_shown(self) -> None:
        """Pick the drive that is shown in place of one that no longer fits."""
        with self._draft.editing() as state:
            self._hold(state)

    def unpick(self) -> None:
        """Follow the ranking again."""
        with self._draft.editing() as state:
            picks.unpick(state)

    def pin(self, pin: Pin, fixed: bool) -> None:
        """Pin a value of the drive that is shown, or set it free. That drive stays as it is."""
        with self._draft.editing(*picks.paths_of(self._draft.state, pin)) as state:
            self._hold(state)
            (picks.fix if fixed else picks.free)(state, pin)

    def take_belt(self, drive: Path, length: float) -> None:
        """Pin another stock length, with the family and the wheels, so that it gives what was shown for it."""
        if (sketch := self._shown.editable_sketch(drive)) is None:
            return
        family, belt = sketch.family.kind.family, Pin(drive, ("belt", "length"), length)
        pins = [belt, Pin(drive, ("belt", "type"), getattr(family, "name", family))]
        for wheel in sketch.wheels:
            pins.append(
                Pin(drive, ("pulley", wheel.index, "teeth" if wheel.teeth else "diameter"), wheel.teeth_or_diameter)
            )
        with self._draft.editing(*picks.paths_of(self._draft.state, belt)) as state:
            self._hold_the_family(state)
            picks.free_the_length(state, drive)
            for pin in pins:
                picks.fix(state, pin)

    def layout(self, state: State, drive: Path) -> Layout | None:
        """Return the layout of a drive or a stage in a copy of the draft's state, or None if it is not drawn."""
        if (sketch := self._shown.editable_sketch(drive)) is None:
            return None
        return Layout(state, drive, sketch, lambda tried: self._shown.sketch_of(tried, drive))

    def edit_layout(self, drive: Path, edit: LayoutEdit, aims: Iterable[Path] = (), run: object = None) -> str | None:
        """Edit the layout of a drive or a stage, and return the identity of the wheel to be chosen."""
        with self._draft.editing(*aims, run=run) as state:
            if (layout := self.layout(state, drive)) is None:
                return None
            self._hold_the_family(state)
            measured = layout.first_two
            chosen = edit(layout)
            if layout.first_two != measured:
                layout.free_the_center(limits_too=True)
        return None if chosen is None else str(layout.pulleys[chosen][ID])

    def add_stages(self, gearbox: bool = False, count: int = 1) -> None:
        """Add stages that are belts or chains, or else gearboxes."""
        with self._draft.editing() as state:
            drive = state["drive"]
            picks.unpick(state)
            if "stage" not in drive and stage_edits.has_layout(drive):
                self._draft.remark(tr("The wheels that you laid out are now stage 1, with all that you gave for them."))
            for _ in range(count):
                stage_edits.add_stage(drive, gearbox)

    def shift_stage(self, index: int, places: int) -> None:
        """Move a stage so many places towards the driven machine."""
        with self._draft.editing() as state:
            picks.unpick(state)
            stage_edits.shift_stage(state["drive"], index, places)

    def remove_stage(self, index: int) -> None:
        """Remove a stage, unless it is the only belt or chain."""
        if stage_edits.may_remove(self._draft[("drive",)], index):
            with self._draft.editing(("drive", "stage", index)) as state:
                picks.unpick(state)
                stage_edits.remove_stage(state["drive"], index)
