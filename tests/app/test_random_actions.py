"""Random actions on a draft change no typed value that they are not aimed at, and Undo restores everything."""

import copy
import json
import random

import pytest
from bench import BELT, DRIVE, DUTY, FAN, FOUR_WHEELS, SPACE, Bench

from beltcad.app.draft import history, picks
from beltcad.app.draft.history import Draft
from beltcad.app.draft.layout_edits import is_removable
from beltcad.app.draft.sections import ID, belt_drives, train_wheel, wheel_paths
from beltcad.app.draft.wheels import Wheels
from beltcad.app.picture import picture
from beltcad.common.errors import BeltcadError

STARTS = [
    FAN | {"belt": {"type": ["RPP8", "SPZ", "SPA"]}},
    FAN | {"belt": {"type": ["SPA 1800 x3"]}, "pulley": [{"diameter": 125}, {"diameter": 250, "moves": True}]},
    FOUR_WHEELS,
    {
        "duty": {"power": 1.5, "rpm": 1440, "driven_rpm": 160},
        "pulley": [{}, {"bore": 35}],
        "stage": [{"belt": {"type": ["SPZ"]}, "space": {"center": 500}}, {"belt": {"type": ["08B-1"]}}],
    },
]
OF_THE_DRIVE = {
    (*DUTY, "power"): ["3", "1,5", "4 kW"],
    (*DUTY, "torque"): ["20"],
    (*DUTY, "ratio"): ["2"],
    (*DUTY, "hours"): ["8", "always"],
    (*SPACE, "center"): ["520", "500..700"],
    (*BELT, "length"): ["1600"],
    (*BELT, "type"): [["SPZ"], ["HTD8M", "SPA"]],
}
OF_A_WHEEL = {
    "at": [["450", "120"], ["0", "0"], ["0.3 m", "260 mm"]],
    "bore": ["25"],
    "hex": ["19"],
    "slide": [["1", "0"]],
    "buy": ["true"],
}
BELT_LENGTH = {"length", "links", "type"}  # an order code with a length is taken apart
# All that an action may have to change besides its aim. The draft must then say so.
BESIDES = {
    "enter": {"center", "moves", "slide", "pivot"},
    "move_wheel": {"center", "moves", *BELT_LENGTH},
    "add_wheel": {"center", "moves", *BELT_LENGTH},
    "remove_wheel": {"center", *BELT_LENGTH},
    "flip": {"at", "pivot", "teeth", "diameter", *BELT_LENGTH},
    "set_movement": {"moves", "slide", "pivot"},
    "shift": {"center", "moves"},
    "take_belt": {"type"},
    "unpin": {"type"},
    "remove_stage": {
        "center",
        "type",
        "length",
        "at",
        "bore",
        "hex",
        "slide",
        "buy",
    },  # the stage that is left overrides
}


def typed_values(section, owner="", place=()):
    """Every value that is not kept under an underscore, by its wheel or stage and its keys. It shares no code."""
    found = {}
    for key, value in section.items():
        if key in ("pulley", "stage"):
            for each in value:
                found |= typed_values(each, each["_id"])
        elif isinstance(value, dict) and not key.startswith("_"):
            found |= typed_values(value, owner, (*place, key))
        elif not key.startswith("_"):
            found[owner, *place, key] = value
    return found


def typing(bench, chance):
    if chance.random() < 0.5:
        path, owner = chance.choice(list(OF_THE_DRIVE)), ""
        values, place = OF_THE_DRIVE[path], path[1:]
    else:
        (owner, section), key = (
            chance.choice(list(wheel_paths(bench.draft[DRIVE]).items())),
            chance.choice(list(OF_A_WHEEL)),
        )
        path, values, place = (*section, key), OF_A_WHEEL[key], (key,)
    bench.editor.enter(path, chance.choice([*values, None]))
    return "enter", {(owner, *place)}


def laying_out(bench, chance):
    owner, path = chance.choice(list(wheel_paths(bench.draft[DRIVE]).items()))
    drive, index = path[:-2], path[-1]
    wheels, sketch = Wheels(bench.draft.state, drive), bench.answer.editable_sketch(drive)
    step = complex(chance.randint(-120, 120), chance.randint(-120, 120))
    edits = [
        ("move_wheel", (index, sketch.centers[index] + step if sketch else 0j), ("at", "pivot")),
        ("add_wheel", (chance.choice(["idler", "idler", "driven"]) if drive == DRIVE else "idler",), ()),
        ("set_movement", (index, chance.choice([None, "slide", "pivot"])), ("slide", "pivot")),
        *[("shift", (index, chance.choice([-1, 1])), ()), ("flip", (index,), ("side",))] * (len(wheels.pulleys) > 2),
        *[("remove_wheel", (index,), tuple(wheels.pulleys[index]))] * 2 * is_removable(sketch, index),
    ]
    name, arguments, keys = chance.choice(edits)
    bench.editor.edit_layout(drive, lambda layout: getattr(layout, name)(*arguments), [(*path, key) for key in keys])
    return name, {(owner, key) for key in keys}


def choosing(bench, chance):
    drive, own = chance.choice(list(belt_drives(bench.draft[DRIVE])))
    sketch, owners = bench.answer.editable_sketch(drive), {"", own[ID]}
    lengths = {(owner, "belt", key) for owner in owners for key in ("length", "links")}
    way, pins = chance.random(), bench.answer.pins()
    if way < 0.15 and sketch and sketch.longer:
        bench.editor.take_belt(drive, sketch.longer.length)
        return "take_belt", lengths
    if way < 0.45 and (choice := bench.answer.choice_in(chance.randrange(3))):
        bench.editor.pick(*choice)
    elif way < 0.9 and pins:
        pin = chance.choice(pins)
        bench.editor.pin(pin, fixed := not picks.is_fixed(bench.draft.state, pin))
        if not fixed:
            if pin.place[0] == "belt":
                return "unpin", {(owner, *pin.place) for owner in ("", bench.draft[pin.drive][ID])}
            same = pin.path[:-1], *train_wheel(bench.draft[DRIVE], pin.path[:-1])  # the motor's pulley has two places
            return "unpin", {(bench.draft[path][ID], pin.place[-1]) for path in same}
    else:
        bench.editor.unpick()
    return "pick", set()


def staging(bench, chance):
    stages = bench.draft["drive", "stage"] or []
    if len(stages) < 2 + chance.random():
        bench.editor.add_stages(gearbox=chance.random() < 0.2)
        return "add_stage", set()
    index = chance.randrange(len(stages))
    if chance.random() < 0.3:
        bench.editor.shift_stage(index, 1)
        return "shift_stage", set()
    aims = set(typed_values({"stage": [stages[index]]}))
    bench.editor.remove_stage(index)
    return "remove_stage", aims


def check_the_answer(bench, roles):
    answer, state = bench.answer, bench.draft.state
    assert answer.current or answer.faults
    assert "could not be built" not in (answer.faults.refusal or "")
    if stages := answer.drawn():
        json.dumps(picture(stages, stages[-1].path, "ru"))
    if not answer.current:
        return
    assert bool(answer.lost_pick) != picks.matches(picks.picked(state), answer.pins())
    for path, own in belt_drives(state["drive"]):
        drive = answer.drive_at(path)
        for index, (given, found) in enumerate(zip(own["pulley"], drive.pulleys, strict=True)):
            assert roles.setdefault(given[ID], found.role) == found.role
            if given.get("at") == ["450", "120"] and not (drive.adjustment and drive.adjustment.pulley == index):
                assert (found.x, found.y) == (450, 120)


@pytest.mark.parametrize("seed", range(16))
@pytest.mark.sampled(5)
def test_no_action_changes_a_typed_value_unasked_and_undo_restores_all(workers, monkeypatch, seed):
    monkeypatch.setattr(history, "_ONE_EDIT", 0)
    chance, bench = random.Random(seed), Bench(workers, STARTS[seed % len(STARTS)])
    roles, states, first_answer = {}, [copy.deepcopy(bench.draft.state)], bench.title
    for _ in range(25):
        before = typed_values(bench.draft[DRIVE])
        try:
            (action,) = chance.choices([typing, laying_out, choosing, staging], [5, 8, 5, seed % 3 == 0])
            name, aims = action(bench, chance)
        except BeltcadError:  # the page says why, and nothing has changed
            name, aims = "refused", set()
        if bench.draft.state == states[-1]:
            continue
        assert name != "refused"
        after = typed_values(bench.draft[DRIVE])
        changed = {address for address, value in before.items() if after.get(address) != value} - aims
        if name in ("add_stage", "remove_stage"):  # a drive's values go to its first stage, and back
            held = [(address[1:], value) for address, value in after.items()]
            changed = {address for address in changed if (address[1:], before[address]) not in held}
        assert {address[-1] for address in changed} <= BESIDES.get(name, set()), name
        reported = {
            (each.entry.owner or "", *each.entry.place[each.entry.place[0] == "drive" :])
            for each in bench.draft.notice.changes
        }
        assert changed <= reported, name
        states.append(copy.deepcopy(bench.draft.state))
        if chance.random() < 0.8:  # a quick user does not wait for every answer
            check_the_answer(bench.settle(), roles)
        if bench.answer.faults and chance.random() < 0.6:
            bench.draft.step(-1)
            states.pop()
            assert bench.settle().draft.state == states[-1]
    assert len(states) > 2 and Draft.restored(bench.draft.text).state == states[-1]
    for state in reversed(states[:-1]):
        bench.draft.step(-1)
        assert bench.draft.state == state
    assert not bench.draft.can_step(-1) and bench.settle().title == first_answer
