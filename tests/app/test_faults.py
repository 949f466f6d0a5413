"""Errors stand at their own fields, all at once; and an unfinished form asks for what it lacks."""

import pytest
from bench import BELT, DUTY, FAN, SPACE, Bench, wheel

from beltcad.app.draft.history import empty_state

RPP = FAN | {"belt": {"type": ["RPP8"]}}
TRAIN = {
    "duty": {"power": 1.5, "rpm": 1440, "driven_rpm": 160},
    "stage": [{"belt": {"type": ["SPZ"]}}, {"belt": {"type": ["08B-1"]}}],
}


def stage(index, *keys):
    return "drive", "stage", index, *keys


@pytest.mark.parametrize(
    ("path", "text", "message"),
    [
        ((*DUTY, "power"), "ten", "'ten' is not a number"),
        ((*DUTY, "power"), "-3", "greater than zero"),
        ((*DUTY, "hours"), "30", "the limit is 24"),
        ((*DUTY, "machine"), "perpetuum mobile", "unknown machine"),
        ((*SPACE, "center"), "500..400", "from the smaller figure"),
        ((*SPACE, "max_diameter"), "50", "no drive fits with this value"),
        ((*BELT, "type"), ["RPP9"], "unknown belt"),
        ((*BELT, "length"), "1001", "is not made 1001 mm long"),
        ((*BELT, "sag"), "1", "does not apply"),
        (("drive", "pulley", 0, "frame"), "999Z", "999Z"),
        (("drive", "pulley", 1, "teeth"), "2.5", "whole number"),
        (("drive", "pulley", 1, "bore"), "900", "standard keyways cover"),
        (("drive", "pulley", 1, "material"), "stel", "must be one of"),
        (("drive", "pulley", 1, "bearing"), "9", "is not in our table"),
        (("drive", "pulley", 1, "tolerances", "group"), "Q", "must be one of"),
        (("drive", "pulley", 1, "torque"), "-1", "greater than zero"),
        (("drive", "drawing", "material"), "x" * 1001, "the limit is 1000"),
        (("drive", "pulley", 1, "at"), ["1", "x"], "'x' is not a number"),
        (("part", "bore"), "95", "too little wall"),
        (("part", "bore"), "900", "900"),
        ((*DUTY, "power"), "5500", "no IEC motor"),
        ((*DUTY, "driven_rpm"), "999999", "no drive fits with this value"),
        ((*DUTY, "starting_torque"), "999999", "no drive fits with this value"),
        ((*DUTY, "driven_torque"), "999999", "no IEC motor"),
        ((*BELT, "length"), "999999", "at most 20000 teeth"),
        (("drive", "pulley", 1, "bearing"), "abc", "is not in our table"),
        (("drive", "pulley", 1, "bore"), "1.5", "write 1.5 in"),
        (("drive", "pulley", 1, "frame"), "132M", "only the driver"),
        (("part", "bore"), "1.5", "write 1.5 in"),
    ],
)
@pytest.mark.sampled(3)
def test_an_error_stands_beside_its_field_though_another_was_typed_last(workers, path, text, message):
    if path[0] == "part":
        part = empty_state() | {"part": {"designation": "40-RPP8-30", "bore": 25}}
        bench, last = Bench(workers, task="part", state=part), ("part", "hardness")
    else:
        bench, last = Bench(workers, RPP), ("drive", "name")
    errors = bench.enter((path, text), (last, "none")).errors()
    assert list(errors) == [path] and message in errors[path] and not bench.answer.current
    assert list(bench.enter((last, "45 HRC")).errors()) == [path]


@pytest.mark.parametrize(("key", "text"), [("power", "5500"), ("driven_rpm", "999999")])
def test_a_field_is_marked_in_a_form_that_never_had_an_answer(workers, key, text):
    assert list(Bench(workers, RPP | {"duty": RPP["duty"] | {key: text}}).errors()) == [(*DUTY, key)]


def test_every_wrong_field_is_marked_at_once(workers):
    wrong = {
        (*DUTY, "hours"): "30",
        (*DUTY, "temperature"): "warm",
        (*SPACE, "max_width"): "-1",
        (*BELT, "length"): "1001",  # these three are wrong only beside the rest
        wheel(0, "frame"): "999Z",
        wheel(1, "bore"): "1.5",
    }
    assert Bench(workers, RPP).enter(*wrong.items()).errors().keys() == wrong.keys()


def test_taking_a_wrong_value_out_blames_no_other(workers):
    bench = Bench(workers, RPP).enter((wheel(1, "keyway"), "true"), (wheel(1, "bore"), "x"))
    assert list(bench.errors()) == [wheel(1, "bore")]
    bench = Bench(workers, RPP).enter(((*BELT, "length"), "160T"), ((*BELT, "type"), ["RPP9"]))
    assert list(bench.errors()) == [(*BELT, "type")]


@pytest.mark.parametrize(
    ("path", "text"),
    [
        (stage(1, "belt", "length"), "1001"),
        (stage(0, "pulley", 1, "teeth"), "x"),
        (stage(1, "efficiency"), "94"),
        (stage(0, "bearing"), "UCP206"),
        (wheel(1, "bore"), "900"),
    ],
)
def test_an_error_of_a_train_stands_in_its_own_stage(workers, path, text):
    both = TRAIN | {"stage": [TRAIN["stage"][0] | {"belt": {"type": ["SPZ"], "length": 1400}}, TRAIN["stage"][1]]}
    assert list(Bench(workers, both).enter((path, text)).errors()) == [path]


def test_an_error_is_in_the_forms_words_and_the_pages_language(workers):
    bench = Bench(workers, RPP).enter(((*DUTY, "hours"), "24.5"), (wheel(1, "bearing"), "abc"))
    assert list(bench.errors().values()) == [
        "“Hours a day” is 24.5; the limit is 24",
        "bearing 'abc' is not in our table",
    ]
    hours, bearing = bench.errors("ru").values()
    assert "«Часов в сутки»" in hours and "24,5" in hours and "beltcad" not in bearing


@pytest.mark.parametrize(
    ("task", "asked"),
    [
        ("new", ["power", "rpm", "driven_rpm"]),
        ("existing", ["outside_diameter", "outside_diameter", "center"]),
        ("centers", ["type", "teeth", "teeth"]),
        ("part", ["designation"]),
        ("steps", ["speeds", "rpm", "center"]),
    ],
)
def test_an_empty_form_asks_for_all_that_it_needs(workers, task, asked):
    faults = Bench(workers, {}, task).answer.faults
    assert faults.is_unfinished and [path[-1] for path in faults.missing] == asked and not faults.refusal


@pytest.mark.parametrize("key", ["power", "rpm", "driven_rpm"])
def test_a_cleared_field_is_asked_for_whatever_is_edited_next(workers, key):
    faults = Bench(workers, RPP).enter(((*DUTY, key), None)).enter(((*DUTY, "hours"), "8")).answer.faults
    assert faults.is_unfinished and faults.missing == ((*DUTY, key),)


def test_a_value_that_needs_another_asks_for_it(workers):
    assert Bench(workers, RPP).enter(((*DUTY, "ramp_time"), "3")).answer.faults.missing == ((*DUTY, "load_inertia"),)
    assert Bench(workers, TRAIN).enter((wheel(1, "set_screws"), "2")).answer.faults.missing == (wheel(1, "bore"),)
    bench = Bench(workers, TRAIN)
    bench.editor.add_stages(gearbox=True)
    assert bench.settle().answer.faults.missing == (stage(1, "ratio"), stage(1, "efficiency"))


def test_a_drive_without_a_power_is_not_asked_for_one_when_something_else_is_wrong(workers):
    geometry = {"belt": {"type": ["RPP8"], "length": 1001}, "pulley": [{"teeth": 30}, {"teeth": 60}]}
    faults = Bench(workers, geometry).answer.faults
    assert list(faults.errors) == [(*BELT, "length")] and not faults.missing


def test_an_existing_drive_gets_no_belt_for_a_center_distance_that_nobody_gave(workers):
    bench = Bench(workers, {"pulley": [{"outside_diameter": 105.5}, {"outside_diameter": 205.5}]}, "existing")
    assert bench.answer.faults.missing == ((*SPACE, "center"),)
    assert bench.enter(((*BELT, "type"), ["SPA 1500"])).drive.belt.length == 1500


def test_another_drives_wheels_are_not_blamed(workers):
    """Those of the fan would overlap at these centers. The small ones that are asked for do not."""
    bench = Bench(workers, RPP).enter(
        ((*DUTY, "power"), "0.05"), ((*BELT, "type"), ["XL"]), ((*SPACE, "max_width"), "1 mm")
    )
    bench.enter((wheel(0, "frame"), None), (wheel(1, "bore"), None), (wheel(1, "at"), ["110", "0"]))
    assert "max_width" in bench.answer.faults.refusal and bench.answer.drawn()[0].sketch.fault is None
