"""An action changes only what it is about; a pick is one drive; and a wheel keeps its identity."""

import pytest
from bench import BELT, DRIVE, DUTY, FAN, FOUR_WHEELS, SPACE, Bench, wheel

from beltcad.app.draft import picks
from beltcad.app.draft.history import empty_state
from beltcad.app.draft.layout_edits import is_removable
from beltcad.app.draft.sections import document_of
from beltcad.app.start import Start
from beltcad.report.recipes import drive_file_text


def fan(workers, *belts, **duty):
    return Bench(workers, FAN | {"belt": {"type": list(belts)}, "duty": FAN["duty"] | duty})


def fixed(bench):
    return [pin.place[-1] for pin in bench.answer.pins() if picks.is_fixed(bench.draft.state, pin)]


@pytest.mark.parametrize(
    "action", [("add_wheel", "idler"), ("set_movement", 0, None), ("set_movement", 0, "pivot")], ids=str
)
def test_typed_coordinates_stay(workers, action):
    bench = fan(workers, "RPP8").enter((wheel(1, "at"), ["450", "120"]))
    assert bench.centers[1] == 450 + 120j and bench.changes == {"center": None}
    bench.edit(*action)
    assert bench.centers[1] == 450 + 120j and bench.draft[wheel(1, "at")] == ["450", "120"] and not bench.changes


def test_the_wheel_that_slides_is_one_whose_coordinates_were_not_typed(workers):
    bench = fan(workers, "RPP8").enter((wheel(0, "at"), ["10", "20"]))
    assert bench.centers[0] == 10 + 20j and bench.drive.adjustment.pulley == 1 and not bench.draft.notice.remarks
    bench.enter((wheel(1, "at"), ["500", "20"]))
    assert bench.centers[1] == 500 + 20j and "Wheel 1 slides" in bench.draft.notice.remarks[0]
    bench.edit("add_wheel", "idler")
    assert bench.centers[:2] == [10 + 20j, 500 + 20j]


def test_an_idler_keeps_the_typed_center_distance_and_leaves_no_trace(workers):
    bench = fan(workers, "SPZ")
    before = bench.document
    assert bench.edit("add_wheel", "idler") == 2 and bench.drive.center_distance == 450 and not bench.changes
    assert bench.edit("remove_wheel", 2, aims=[wheel(2)]) == 0 and bench.document == before


def test_a_slide_that_the_user_gave_stays_with_its_wheel_and_one_that_was_supplied_with_an_idler(workers):
    bench = fan(workers, "SPZ")
    bench.edit("set_movement", 1, "slide")
    bench.edit("add_wheel", "idler")
    assert bench.drive.adjustment.pulley == 1
    bench = fan(workers, "SPZ")
    bench.edit("add_wheel", "idler")
    bench.enter(
        (wheel(2, "at"), ["225", "380"]),
        (wheel(2, "role"), "driven"),
        (wheel(2, "power"), "1.5"),
        (wheel(2, "rpm"), "1000"),
    )
    assert bench.drive.adjustment.pulley == 0
    assert [pulley.rpm for pulley in bench.drive.pulleys] == pytest.approx([1450, 725, 1000], rel=0.03)


def test_a_second_driven_pulley_is_drawn_at_once_and_asks_for_its_duty(workers):
    bench = fan(workers, "SPA")
    bench.edit("add_wheel", "idler")
    place = bench.edit("add_wheel", "driven")
    assert place == 1 and bench.answer.faults.missing == (wheel(1, "rpm"), wheel(1, "power"))
    assert bench.answer.editable_sketch(DRIVE).path and bench.changes == {"center": None}
    bench.enter((wheel(1, "rpm"), "1000"), (wheel(1, "power"), "1.5"))
    speeds = {pulley.name: pulley.rpm for pulley in bench.drive.pulleys if pulley.role == "driven"}
    assert speeds == pytest.approx({"driven": 725, "driven2": 1000}, rel=0.03) and bench.centers[2] == 450


@pytest.mark.parametrize("belts", [("SILVER8", "GOLD8"), ("SPZ", "SPA"), ("08B-1", "10B-1")], ids=str)
@pytest.mark.sampled(3)
def test_pinning_any_part_of_a_pick_leaves_it_as_it_is(workers, belts):
    bench = fan(workers, *belts, **({"power": 1.1, "rpm": 720, "driven_rpm": 360} if "B" in belts[0] else {}))
    bench.enter((("order", "top"), "3"))
    bench.editor.pick(*bench.answer.choice_in(len(bench.answer.rows) - 1))
    expected, pins = drive_file_text(bench.settle().drive), bench.answer.pins()
    bench.enter((("order", "top"), None))
    for ticked in (True, False):
        for pin in pins:
            bench.editor.pin(pin, ticked)
            assert drive_file_text(bench.settle().drive) == expected and not bench.answer.lost_pick
        assert len(fixed(bench)) == len(pins) * ticked
    assert bench.document["belt"] == {"type": list(belts)}


def test_the_pins_show_what_an_order_code_fixes(workers):
    bench = Bench(workers, FAN | {"belt": {"type": ["SPA 1800 x3"]}, "pulley": [{"diameter": 125}, {"diameter": 250}]})
    assert fixed(bench) == ["type", "length", "count", "diameter", "diameter"]
    title = bench.title
    assert bench.pin("type").title == title and bench.document["belt"] == {"type": ["SPA 1800 x3"]}
    assert bench.pin("length", False).title == title and bench.document["belt"] == {"type": ["SPA"], "count": 3}
    assert fixed(bench) == ["type", "count", "diameter", "diameter"] and bench.changes == {"type": ["SPA"]}


def test_a_chain_keeps_its_rows_when_its_code_is_taken_apart(workers):
    bench = fan(workers, "08B-2 x120", power=1.1, rpm=720, driven_rpm=360)
    title = bench.title
    assert bench.pin("length", False).title == title and bench.document["belt"] == {"type": ["08B-2"]}
    assert not bench.answer.lost_pick


def test_a_pin_lies_over_what_was_typed(workers):
    bench = fan(workers, "v")
    title = bench.title
    assert bench.pin("type").document["belt"]["type"] == [bench.drive.belt.family] and bench.draft[(*BELT, "type")] == [
        "v"
    ]
    assert bench.pin("type", False).document["belt"] == {"type": ["v"]} and bench.title == title


def test_a_pick_that_no_longer_fits_is_reported_and_comes_back(workers):
    bench = fan(workers, "SILVER5", "RPP8", power=3).pick("SILVER5")
    title = bench.title
    assert bench.enter(((*DUTY, "power"), "2.2")).title == title and not bench.answer.lost_pick
    assert "RPP8" in bench.enter(((*DUTY, "power"), "11")).title and bench.answer.lost_pick
    assert bench.enter(((*DUTY, "power"), "3")).title == title and not bench.answer.lost_pick


def test_a_pick_never_overrides_what_is_typed_after_it(workers):
    bench = fan(workers, "SPZ", "SPA").pick("SPA").pin("length")
    sizes = [pulley.pitch_diameter for pulley in bench.drive.pulleys]
    bench.pin("length", False).enter(((*SPACE, "center"), "800"))
    assert bench.drive.center_distance == pytest.approx(800, abs=30) and not bench.answer.lost_pick
    assert [pulley.pitch_diameter for pulley in bench.drive.pulleys] == sizes and bench.drive.belt.family == "SPA"
    assert bench.enter((wheel(0, "diameter"), "160")).drive.pulleys[0].pitch_diameter == 160
    bench.pin("count")
    # The coordinates are typed before the answer for the new belt has come.
    bench.enter(((*BELT, "type"), ["RPP8"]), (wheel(0, "diameter"), None), (wheel(1, "at"), ["600", "0"]))
    assert bench.drive.belt.family == "RPP8" and not bench.answer.lost_pick


def test_a_family_that_does_not_fit_where_a_wheel_is_dropped_is_reported(workers):
    bench = fan(workers, "RPP5", "SPZ", power=1.1).pick("RPP5")
    bench.edit("add_wheel", "idler")
    assert bench.drive.belt.family == "RPP5" and not bench.answer.lost_pick
    bench.edit("move_wheel", 1, 1400 + 0j)
    assert bench.drive.belt.family == "SPZ" and bench.answer.lost_pick


@pytest.mark.parametrize(
    ("section", "old", "new", "text"),
    [
        (DUTY, "power", "torque", "20"),
        (DUTY, "driven_rpm", "ratio", "2.5"),
        (DUTY, "machine", "load", "2"),
        (wheel(1), "bore", "hex", "30"),
    ],
)
def test_a_value_that_another_replaces_comes_back(workers, section, old, new, text):
    bench = fan(workers, "RPP8")
    before, title = bench.document, bench.title
    bench.enter(((*section, new), text))
    assert (
        bench.answer.current
        and old not in document_of(bench.draft[section], section[1])
        and bench.draft[(*section, old)]
    )
    assert bench.enter(((*section, new), None)).document == before and bench.title == title


def test_retyping_one_of_three_speeds_does_not_swap_the_other_two(workers):
    bench = fan(workers, "RPP8").enter(((*DUTY, "ratio"), "3"), ((*DUTY, "driven_rpm"), "500"), ((*DUTY, "rpm"), "960"))
    assert (bench.drive.request.duty.rpm, bench.drive.request.duty.driven_rpm) == (960, 500)


def test_a_hexagon_replaces_the_bore_of_a_single_part(workers):
    bench = Bench(workers, task="part", state=empty_state() | {"part": {"designation": "40-RPP8-30", "bore": 25}})
    assert bench.enter((("part", "hex"), "19")).answer.thing.hex == 19 and bench.answer.current


def test_a_sprocket_for_a_chain_of_ones_own(workers):
    bench = Bench(workers, task="part", state=empty_state() | {"part": {"designation": "20"}})
    sizes = {("drive", "chain", key): text for key, text in (("pitch", "30"), ("roller", "15"), ("inner_width", "17"))}
    first, *rest = sizes.items()
    assert bench.enter(first).answer.faults.missing == tuple(sizes)[1:]
    assert bench.enter(*rest).answer.thing.dimensions["pitch_diameter"] == pytest.approx(191.77, abs=0.01)  # p/sin(9°)


def test_a_wheel_keeps_its_identity_its_role_and_its_name_in_another_order(workers):
    bench = Bench(workers, FOUR_WHEELS)
    before = dict(zip(bench.identities(), ((each.name, each.role) for each in bench.drive.pulleys), strict=True))
    assert bench.edit("move_wheel", 2, 400 - 130j, aims=[wheel(2, "at")]) == 1 and not bench.changes
    after = dict(zip(bench.identities(), ((each.name, each.role) for each in bench.drive.pulleys), strict=True))
    assert after == before and list(after) != list(before) and bench.centers[2] == 600
    assert bench.edit("shift", 0, 1) == 1 and bench.document["pulley"][1]["role"] == "driver"
    assert [is_removable(bench.answer.editable_sketch(DRIVE), index) for index in range(4)] == [
        True,
        False,
        False,
        True,
    ]


def test_the_motor_stays_the_driver_when_it_is_left_second_of_two(workers):
    bench = fan(workers, "SPZ")
    for step in (("add_wheel", "idler"), ("shift", 0, 1), ("remove_wheel", 2)):
        bench.edit(*step)
    assert [(each.role, each.part.bore) for each in bench.drive.pulleys] == [("driven", 40), ("driver", 38)]


def test_flipping_an_idler_says_that_it_has_left_its_coordinates(workers):
    bench = Bench(workers, FOUR_WHEELS)
    bench.edit("flip", 3, aims=[wheel(3, "side")])
    assert bench.changes.keys() == {"at", "teeth"}


def test_the_motor_of_an_open_belt_cannot_be_removed_wherever_it_is_listed(workers, examples):
    sketch = Bench(workers, Start.of(examples / "corexy.toml", None).document).answer.editable_sketch(DRIVE)
    assert [is_removable(sketch, index) for index in range(5)] == [True, False, True, True, True]


def test_a_stage_is_added_and_removed_without_loss(workers):
    bench = fan(workers, "SPZ", power=1.5, driven_rpm=160).enter((wheel(0, "frame"), None))
    before = bench.document
    bench.editor.add_stages()
    assert not bench.settle().changes
    first, last = bench.drive.stages
    assert (
        first.belt.family == "SPZ"
        and first.center_distance == pytest.approx(450, abs=25)
        and last.pulleys[1].part.bore == 40
    )
    title = bench.title
    assert bench.pin("length").title == title and not bench.answer.lost_pick
    bench.pin("length", False).editor.remove_stage(1)
    assert bench.settle().document == before and not bench.changes


@pytest.mark.parametrize(("key", "limit"), [("max_diameter", 200), ("max_width", 14)])
def test_a_limit_of_the_space_holds_for_an_added_stage_too(workers, key, limit):
    duty = {"power": 0.75, "rpm": 1440, "driven_rpm": 120}
    bench = Bench(workers, {"duty": duty, "space": {"center": 400, key: limit}})
    bench.editor.add_stages()
    sizes = {
        "max_diameter": [pulley.pitch_diameter for stage in bench.settle().drive.stages for pulley in stage.pulleys],
        "max_width": [stage.belt.width for stage in bench.drive.stages],
    }
    assert max(sizes[key]) <= limit and bench.document["stage"][0]["space"] == {"center": 400} and not bench.changes


def test_a_later_stage_is_laid_out_from_its_countershaft(workers):
    stages = [{"belt": {"type": ["SPZ"]}}, {"belt": {"type": ["08B-1"]}}]
    bench = Bench(workers, {"duty": {"power": 1.1, "rpm": 1440, "driven_rpm": 160}, "stage": stages})
    bench.edit("move_wheel", 1, 600j, drive=("drive", "stage", 1))
    _, between, last = (complex(shaft.x, shaft.y) for shaft in bench.drive.shafts)
    assert abs(last - between - 600j) < 15 and bench.drive.ok
    bench.edit("add_wheel", "idler", drive=("drive", "stage", 0))
    assert [len(stage.pulleys) for stage in bench.drive.stages] == [3, 2] and bench.drive.ok
    assert bench.drive.stages[0].adjustment.pulley == 2 and bench.drive.stages[0].pulleys[2].wrap_angle > 5
    last, drawn = complex(bench.drive.shafts[2].x, bench.drive.shafts[2].y), bench.answer.drawn()
    assert drawn[1].origin + drawn[1].center_of("driven") - drawn[0].center_of("driver") == pytest.approx(
        last - complex(bench.drive.shafts[0].x, bench.drive.shafts[0].y)
    )
