"""The sketch that follows a dragged pulley, and the edits of a layout."""

import copy
import math
from dataclasses import replace

import pytest
from bench import DRIVE, FAN, Bench, wheel
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import beltcad as bc
from beltcad.app.answers.sketches import Drawn
from beltcad.app.draft.sections import belt_drives
from beltcad.app.picture import picture
from beltcad.app.tasks import EXAMPLES
from beltcad.readers.drive_file import request_of
from beltcad.sizing.search import sketch


def fan(workers, belt, **duty):
    return Bench(workers, FAN | {"belt": {"type": [belt]}, "duty": FAN["duty"] | duty})


def picture_of(drawn, lang):
    return picture([Drawn(DRIVE, drawn, tuple(map(str, range(len(drawn.centers)))), None)], DRIVE, lang)


@pytest.mark.parametrize("name", ["idler", "pumps", "corexy", "fan", "chain", "loom", "wedge_fan"])
def test_at_a_drives_own_positions_the_sketch_is_that_drive(examples, name):
    drive = bc.load(examples / f"{name}.toml")
    pulleys = [
        replace(given, at=(one.x, one.y)) for given, one in zip(drive.request.pulleys, drive.pulleys, strict=True)
    ]
    drawn = sketch.of_request(replace(drive.request, pulleys=pulleys, rotation=drive.rotation), drive.pinned)
    assert drawn.length == pytest.approx(drive.belt.length, abs=0.01)
    assert drawn.path.wrap_angles == pytest.approx([one.wrap_angle for one in drive.pulleys])
    assert list(map(abs, drawn.loads)) == pytest.approx([math.hypot(*one.shaft_load) for one in drive.pulleys], 1e-4)


def test_the_stock_belts_either_side():
    """On equal pulleys the center distance is (L - z·p)/2. GOLD8 is made 1760, 1792, 1800 and 1904 mm long."""
    pinned = {"belt": "GOLD8", "pulleys": [bc.Pulley(teeth=40)] * 2, "length": 1800}
    drawn = sketch.of_drive(bc.size(**pinned)[0])
    assert [(each.length, each.centers[1]) for each in (drawn.shorter, drawn.longer)] == [
        (1792, pytest.approx(736)),
        (1904, pytest.approx(792)),
    ]
    at_hand = sketch.of_drive(bc.size(**pinned, lengths=[1760, 1800])[0])
    assert (at_hand.shorter.length, at_hand.longer) == (1760, None)


@pytest.mark.parametrize(
    ("at", "side", "fault", "wheels"),
    [
        ((470, 20), "inside", bc.WheelsOverlap, (1, 2)),
        ((250, 0), "inside", bc.WheelNotTouched, (2,)),
        ((250, 200), "back", bc.WheelNotTouched, (2,)),
        ((720, 0), "back", bc.WheelNotTouched, (2,)),
    ],
)
def test_an_impossible_layout_has_its_cause_marked(at, side, fault, wheels):
    pulleys = [{"teeth": 60, "at": (0, 0)}, {"teeth": 60, "at": (500, 0)}, {"diameter": 60, "at": at, "side": side}]
    document = {"belt": {"type": "RPP8"}, "pulley": pulleys}
    drawn = sketch.of_request(request_of(document, "drive", None))
    assert drawn.path is None and isinstance(drawn.fault, fault)
    shown = picture_of(drawn, "en")
    assert tuple(index for index, wheel in enumerate(shown["wheels"]) if wheel["faulty"]) == wheels
    assert shown["spans"] and not shown["belts"] and shown["fault"] == str(drawn.fault)


def test_a_layout_that_no_belt_fits_is_explained_by_a_belt_that_carries_the_load():
    pulleys = [bc.Pulley(at=(0, 0)), bc.Pulley(at=(9000, 0))]
    with pytest.raises(bc.NoDriveFits, match="the longest RPP8 is 4400 mm"):
        bc.size(bc.Duty(15, 1450, 725), belt=["RPP3", "RPP8"], pulleys=pulleys)


@pytest.mark.parametrize(
    "example", [each for each in EXAMPLES if each.task not in ("part", "steps")], ids=lambda each: str(each.title)
)
@pytest.mark.sampled(5)
def test_a_dragged_wheel_is_sketched_with_the_sizes_that_were_found(workers, example):
    bench = Bench(workers, task=example.task, state=example.state())
    for path, _ in belt_drives(bench.draft[DRIVE]):
        state, found = copy.deepcopy(bench.draft.state), bench.answer.editable_sketch(path)
        bench.editor.layout(state, path).move_wheel(1, to := found.centers[1] + 3j)
        moved = bench.answer.sketch_of(state, path)
        assert moved.path and moved.centers[1] == pytest.approx(to, abs=0.001)
        assert moved.wheels.pitch_diameters == found.wheels.pitch_diameters


@pytest.mark.parametrize("belt", ["RPP8", "HTD8M", "SPZ", "A", "08B-1"])
def test_a_new_idler_gives_a_drive_on_either_side_and_on_either_track(workers, belt):
    bench = fan(workers, belt, **({"power": 1.5, "rpm": 720, "driven_rpm": 360} if belt == "08B-1" else {}))
    for step in (("add_wheel", "idler"), ("set_movement", 2, "pivot"), ("flip", 2)):
        assert bench.edit(*step) == 2
        drive = bench.drive
        assert drive.ok and drive.adjustment.pulley == 2 and drive.center_distance == pytest.approx(450)
    assert drive.pulleys[2].side == "back" and drive.adjustment.pivot
    bench.edit("remove_wheel", 2)
    assert bench.drive.ok and bench.drive.adjustment.pulley == 0


def test_an_idler_dragged_to_another_span_changes_its_place_in_the_list(workers):
    bench = fan(workers, "RPP8")
    for _ in range(2):
        bench.edit("add_wheel", "idler")
    assert [pulley["role"] for pulley in bench.document["pulley"]] == ["driver", "idler", "driven", "idler"]
    assert bench.edit("move_wheel", 1, 60 + 110j) == 3 and bench.answer.editable_sketch(DRIVE).path
    assert [pulley["role"] for pulley in bench.document["pulley"]] == ["driver", "driven", "idler", "idler"]


def test_the_slide_of_two_pulleys_follows_the_line_of_centers_and_a_pinned_belt_lets_go(workers):
    bench = Bench(workers, FAN | {"belt": {"type": ["RPP8"], "length": 1280}})
    bench.edit("move_wheel", 0, bench.centers[1] - (360 + 480j))
    assert bench.document["pulley"][0]["slide"] == pytest.approx([-0.6, -0.8]) and bench.changes == {
        "length": None,
        "center": None,
    }
    assert (center := bench.drive.center_distance) == pytest.approx(600, abs=40)
    bench.edit("put_in_line", aims=[wheel(0, "at")])
    assert bench.document["space"] == {"center": round(center, 2)} and bench.centers == pytest.approx([0, center])


def test_the_pulley_that_the_user_lets_move_still_does_with_coordinates_and_without(workers):
    bench = Bench(workers, FAN | {"belt": {"type": ["RPP8"]}, "pulley": [{}, {"moves": True}]})
    bench.edit("move_wheel", 1, 600 + 0j)
    assert bench.drive.adjustment.pulley == 1 and bench.changes == {"moves": None, "center": None}
    bench.edit("put_in_line")
    assert bench.drive.adjustment.pulley == 1 and bench.document["pulley"] == [{}, {"moves": True}]


@settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.integers(0, 2), st.integers(-700, 700), st.integers(-700, 700))
def test_wherever_a_pulley_is_dragged_there_is_a_belt_or_a_cause(workers, index, x, y):
    bench = fan(workers, "SPZ")
    bench.edit("add_wheel", "idler")
    moved = bench.editor.edit_layout(DRIVE, lambda layout: layout.move_wheel(index, complex(x, y)))
    drawn = bench.answer.sketch_of(bench.draft.state, DRIVE)
    shown = picture_of(drawn, "ru")
    assert shown["wheels"][bench.identities().index(moved)]["at"] == (x, y) and bool(shown["belts"]) != bool(
        shown["fault"]
    )
    if drawn.path:
        assert abs(sum(drawn.loads or ())) < 1e-6  # the belt is in equilibrium
        assert sum(drawn.path.wrap_angles) == pytest.approx(360)


@pytest.mark.parametrize("belt", ["timing", "v", "rma v", "chain"])
@pytest.mark.slow
def test_every_drive_of_a_ranking_can_be_picked_sketched_and_given_an_idler(workers, belt):
    duty = FAN["duty"] | {"power": 1.1, "rpm": 720, "driven_rpm": 300}
    bench = Bench(workers, {"duty": duty, "belt": {"type": [belt]}})
    titles = [row.title for row in bench.answer.rows]
    assert len(titles) > 5
    for place, title in enumerate(titles):
        bench.editor.pick(*bench.answer.choice_in(place))
        sizes = tuple(pulley.pitch_diameter for pulley in bench.settle().drive.pulleys)
        assert bench.title == title and bench.answer.editable_sketch(DRIVE).wheels.pitch_diameters == sizes
        bench.editor.edit_layout(DRIVE, lambda layout: layout.add_wheel("idler"))
        with_idler = bench.answer.sketch_of(bench.draft.state, DRIVE)
        assert with_idler.path and with_idler.wheels.pitch_diameters[:2] == sizes
        bench.draft.step(-1)
