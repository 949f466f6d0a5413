"""The search for trains: the split, the kinds, what is pinned, the countershafts, and the refusals."""

import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import beltcad as bc
from beltcad import Duty, Pulley, Stage
from beltcad.sizing.train.speeds import Speeds

DUTY = Duty(3, 1440, 60, service_factor=1.3)
GEARBOX = Stage(gearbox=True, ratio=10, efficiency=0.9)


def belts(second=None, **first):
    """Return two stages of one family each, which are quick to search."""
    return [Stage(belt="SPZ", **first), Stage(**{"belt": "ПР-19.05-31.8"} | (second or {}))]


def bored(**options):
    return [Pulley(), Pulley(options=options)]


@pytest.fixture(scope="module")
def trains():
    return bc.size_train(DUTY, stages=2)


def test_belts_lead_at_the_fast_end_and_a_chain_at_the_slow_one(trains):
    assert [stage.kind for stage in trains[0].stages] == ["v", "chain"]
    assert len({tuple(stage.kind for stage in train.stages) for train in trains}) == len(trains) > 2
    assert trains[0].alternatives == tuple(trains[1:])
    for train in trains:
        assert train.ok and abs(train.driven_rpm / 60 - 1) <= 0.03
        assert all(
            2 < before.rpm / after.rpm < 7.1 for before, after in zip(train.shafts, train.shafts[1:], strict=False)
        )


def test_each_stage_is_a_drive_that_is_rated_for_its_own_shaft(trains):
    train = trains[0]
    assert [shaft.power for shaft in train.shafts] == pytest.approx([3, 3 * 0.95 * 0.99, 3 * 0.95 * 0.92 * 0.99**2])
    for stage, before, after in zip(train.stages, train.shafts, train.shafts[1:], strict=False):
        assert isinstance(stage, bc.Drive) and stage.design_power == pytest.approx(1.3 * before.power)
        assert [pulley.rpm for pulley in stage.pulleys] == pytest.approx([before.rpm, after.rpm])
        assert before.torque == pytest.approx(9549.3 * before.power / before.rpm, rel=1e-5)


def test_both_wheels_of_a_countershaft_turn_together_with_their_keys_in_line(trains):
    for train in trains:
        shaft, (first, second) = train.shafts[1], train.stages
        assert first.rotation == second.rotation
        assert first.pulleys[1].angle == second.pulleys[0].angle == shaft.countershaft.angle
        assert {(wheel.place.x, wheel.place.y) for wheel in train.wheels[1:3]} == {(shaft.x, shaft.y)}
        assert {wheel.part.bore for wheel in train.wheels[1:3]} == {shaft.countershaft.diameter}
        for seat, keyseat in zip(shaft.countershaft.seats, shaft.countershaft.keyseats, strict=True):
            assert keyseat.length in keyseat.key.lengths and keyseat.length <= seat.hub[1] - seat.hub[0]


def test_a_countershaft_is_not_taken_for_a_motor():
    train = bc.size_train(Duty(2.2, 2900, 240), belts({"belt": "SPZ"}, ratio=3))[0]
    assert 930 < train.shafts[1].rpm < 1000 and train.motor.assumed
    assert not [check for check in train.stages[1].checks if check.key.startswith("motor")]


def test_only_the_total_holds_the_tolerance():
    train = bc.size_train(Duty(3, 1440, 61.3, ratio_tolerance=0.4), belts())[0]
    assert abs(train.driven_rpm / 61.3 - 1) <= 0.004 < abs(train.shafts[1].rpm / math.sqrt(1440 * 61.3) - 1)


def test_what_is_pinned_stays_and_the_free_stage_makes_up_for_it():
    chain = {"belt": "ПР-25.4-60", "pulleys": [Pulley(teeth=17), Pulley(teeth=68, name="drum")], "links": 120}
    first, second = (train := bc.size_train(DUTY, belts(chain, center=(500, 700)))[0]).stages
    assert ([pulley.teeth for pulley in second.pulleys], second.belt.links) == ([17, 68], 120)
    assert 500 <= first.center_distance <= 700 and abs(train.driven_rpm / 60 - 1) <= 0.03
    assert [wheel.name for wheel in train.wheels] == ["driver1", "driven1", "driver2", "drum"]


def test_the_trains_own_space_and_pulleys_reach_its_stages():
    ends = [Pulley(frame="100L"), Pulley(options={"bore": 50})]
    train = bc.size_train(DUTY, belts({"max_diameter": 800}), max_diameter=360, pulleys=ends)[0]
    assert [train.wheels[end].part.bore for end in (0, -1)] == [28, 50]
    assert train.stages[0].pulleys[1].pitch_diameter <= 360 < train.stages[1].pulleys[1].pitch_diameter


@pytest.mark.parametrize("place", range(3))
def test_a_gearbox_may_stand_anywhere(place):
    stages = [Stage(belt="SPB"), Stage(belt="gost chain")]
    stages.insert(place, GEARBOX)
    train = bc.size_train(Duty(rpm=1440, driven_torque=900, driven_rpm=12), stages)[0]
    assert train.ok and train.stages[place].kind == "gearbox" and train.places[place] is None
    assert train.shafts[place].rpm == pytest.approx(10 * train.shafts[place + 1].rpm)
    assert sum(bool(shaft.countershaft) for shaft in train.shafts) == (place != 1)
    assert 900 * (1 - 1e-9) <= train.shafts[-1].torque <= 900 * 1.031
    assert [check.status for check in train.checks if check.key == "gearbox"] == ["unchecked"]


def test_the_chosen_motor_covers_wheels_that_run_fast():
    """The load takes 2.99 kW at the asked speed, and over 3 kW on these wheels."""
    wheels = [[Pulley(diameter=100), Pulley(diameter=400)], [Pulley(teeth=19), Pulley(teeth=76)]]
    duty = Duty(rpm=1440, driven_rpm=88, driven_torque=278)
    train = bc.size_train(duty, belts({"pulleys": wheels[1]}, pulleys=wheels[0]), pulleys=[Pulley(frame="IEC")])[0]
    assert 3 < train.shafts[0].power < 3.1 and train.motor.power == 4 and train.ok


def test_a_longer_life_takes_larger_bearings_or_another_arrangement():
    usual, lasting = (bc.size_train(DUTY, belts(), **life)[0].shafts[1] for life in ({}, {"bearing_life": 400_000}))
    assert 10_000 <= usual.rating.bearing_life < 400_000 <= lasting.rating.bearing_life
    assert usual.countershaft.arrangement == "overhung" and usual.rating.fatigue_safety >= 1.5


def test_a_pinned_shaft_that_is_too_thin_fails():
    wheels = [[Pulley(diameter=100), Pulley(diameter=400)], [Pulley(teeth=19), Pulley(teeth=114)]]
    second = {"pulleys": wheels[1], "bearing": "UCP204", "countershaft": "overhung"}
    train = bc.size_train(replace(DUTY, reversing=True), belts(second, pulleys=wheels[0]))[0]
    assert not train.ok and train.shafts[1].rating.fatigue_safety < 1
    assert any(text.startswith("countershaft 1: a shaft of 20 mm") for text in train.failures)


def test_a_wheel_that_runs_into_another_shaft_is_named():
    """The first stage's 630 mm pulley reaches over the second countershaft, which passes its plane."""

    def stage(small, large, center, **more):
        return Stage(belt="SPZ", center=center, pulleys=[Pulley(diameter=small), Pulley(diameter=large)], **more)

    def train(arrangement):
        stages = [stage(100, 630, 600), *[stage(100, 125, 250, countershaft=arrangement)] * 2]
        return bc.size_train(Duty(0.25, 1440, service_factor=1), stages)[0]

    assert train("overhung").ok
    assert any("pulley 'driven1' runs into countershaft 2" in text for text in train("between").failures)


def test_a_thin_shaft_has_ball_bearings_and_keys_where_set_screws_would_work_loose():
    for torque, keys in ((0.1, 0), (0.25, 2)):
        train = bc.size_train(Duty(torque=torque, rpm=1500, ratio=9), [Stage(ratio=3), Stage()], belt="HTD3M")[0]
        shaft = train.shafts[1].countershaft
        assert not shaft.bearing.is_pillow_block and len(shaft.keyseats) == keys
        assert not [text for text in train.warnings if "work loose" in text]


def test_a_compound_wheel_is_one_part_of_one_material():
    stages = [Stage(pulleys=bored(material="aluminium")), Stage(countershaft="compound")]
    train = bc.size_train(Duty(0.08, 2400, 240, service_factor=1.5), stages, belt="HTD3M")[0]
    wheel, (first, second) = train.wheels[1], train.stages
    assert len(train.wheels) == 3 and wheel.pulleys == ((0, 1), (1, 0)) and train.ok
    assert [rim.teeth for rim in wheel.part.rims] == [first.pulleys[1].teeth, second.pulleys[0].teeth]
    assert wheel.part.material == second.pulleys[0].part.material == "aluminium"
    assert [wheel.place.z + plane for plane in wheel.part.planes] == pytest.approx([place.z for place in train.places])
    assert train.shafts[1].rating.steady_stress == 0


def test_a_key_of_the_duty_is_named_only_if_no_stage_uses_it():
    def warnings(stages):
        return " ".join(bc.size_train(Duty(3, 1440, 90, lubrication="bath"), stages)[0].warnings)

    assert "lubrication" not in warnings(belts()) and warnings(belts()).count("are assumed") == 1
    assert warnings(belts({"belt": "SPB"})).count("lubrication does not apply") == 1


REFUSALS = {
    "at most 4 stages": lambda: bc.size_train(DUTY, 5),
    "at most 4 stages, a gearbox": lambda: bc.size_train(DUTY, [Stage()] * 10_000),
    "call size_train": lambda: bc.size(DUTY, stages=2),
    "at least one stage": lambda: bc.size_train(DUTY, []),
    "whole number": lambda: bc.size_train(DUTY, 2.5),
    "list of Stage records": lambda: bc.size_train(DUTY, [3, 8]),
    "a belt or a chain beside its gearbox": lambda: bc.size_train(DUTY, [GEARBOX]),
    "its ratio and its efficiency": lambda: Stage(gearbox=True, ratio=10),
    "leave out center": lambda: Stage(gearbox=True, ratio=10, efficiency=0.9, center=300),
    "for 95 %, write 0.95": lambda: Stage(efficiency=95),
    "unknown bearing 'UCP999'": lambda: Stage(bearing="UCP999"),
    "needs its load": lambda: bc.size_train(Duty(rpm=1440, ratio=20), 2),
    "give the driven speed or the total ratio": lambda: bc.size_train(Duty(3, 1440), 2),
    "ratios give 9 in all, but the speeds need 24": lambda: bc.size_train(DUTY, [Stage(ratio=3)] * 2),
    "stage 2: unknown belt": lambda: bc.size_train(DUTY, belts({"belt": "XYZ"})),
    "stage 1: countershaft and bearing are for": lambda: bc.size_train(DUTY, belts(countershaft="between")),
    "stage 2: only the driver of the first": lambda: bc.size_train(DUTY, belts({"pulleys": [Pulley(frame="IEC")]})),
    "stage 1: in a train a pulley has no rpm": lambda: bc.size_train(DUTY, belts(pulleys=[Pulley(), Pulley(rpm=300)])),
    "countershaft 1: our tables have no bearing": lambda: bc.size_train(DUTY, belts(pulleys=bored(bore=32))),
    "countershaft 1: the shaft is a round bar": lambda: bc.size_train(DUTY, belts(pulleys=bored(hex=19))),
    "UCP206 is for a shaft of 30 mm": lambda: bc.size_train(DUTY, belts({"bearing": "UCP206"}, pulleys=bored(bore=35))),
    "countershaft 1: its torque needs a shaft of": lambda: bc.size_train(Duty(300, 1440, 20), 2),
    "coupled to a gearbox": lambda: bc.size_train(DUTY, [Stage(), GEARBOX], pulleys=bored(bore=40)),
    "named 'a'": lambda: bc.size_train(DUTY, [Stage(pulleys=[Pulley(name="a")])] * 2),
    "bore is given both": lambda: bc.size_train(DUTY, belts({"pulleys": bored(bore=50)}), pulleys=bored(bore=55)),
    "stage 2, from .* the obstacle is max_diameter": lambda: bc.size_train(DUTY, belts({"max_diameter": 200})),
    "add a stage or a gearbox": lambda: bc.size_train(Duty(0.5, 1440, 2), belts()),
}


@pytest.mark.parametrize("reason", REFUSALS)
def test_a_refusal_names_its_cause(reason):
    with pytest.raises(bc.BeltcadError, match=reason):
        REFUSALS[reason]()


@given(
    kinds=st.lists(st.sampled_from(["free", "nominal", "exact"]), min_size=1, max_size=4),
    ratios=st.lists(st.floats(1.2, 6), min_size=4, max_size=4),
    shares=st.lists(st.floats(0, 1), min_size=4, max_size=4),
    tolerance=st.floats(0.1, 10),
    tilt=st.floats(0.5, 2),
)
def test_any_speeds_within_the_windows_meet_the_total(kinds, ratios, shares, tolerance, tilt):
    exact, nominal = (
        {at: ratios[at] for at, each in enumerate(kinds) if each == kind} for kind in ("exact", "nominal")
    )
    free, rpm = tuple(at for at, kind in enumerate(kinds) if kind == "free"), 1440
    speeds = Speeds(rpm, rpm / math.prod(ratios[: len(kinds)]), exact, nominal, free, tolerance)
    for index, share in enumerate(shares[: len(kinds)]):
        if index in exact:
            rpm /= exact[index]
        else:
            low, high = speeds.window(index, rpm, tilt)
            assert index not in nominal or abs(high * nominal[index] / rpm - 1) <= tolerance / 100
            rpm = low + share * (high - low)
    assert abs(rpm / speeds.wanted - 1) <= tolerance / 100


def test_every_check_is_of_the_motor_that_the_train_chose():
    """3.04 kW is within the 2 % by which a motor's own power may be overstated, but a 3 kW motor does not give it."""
    duty = bc.Duty(driven_power=2.8, rpm=2880, driven_rpm=240, service_factor=1.3)
    train = bc.size_train(duty, [bc.Stage(belt="HTD8M"), bc.Stage(belt="HTD8M")])[0]
    assert train.shafts[0].power == pytest.approx(3.036, abs=1e-3) and train.motor.name == "IEC 112M"
    assert [check.limit for check in train.stages[0].checks if check.key == "motor_load"] == [900]


def test_a_train_is_rated_for_the_peak_of_its_own_wheels_or_refused(tmp_path):
    def sized(ramp_time):
        duty = bc.Duty(15, 980, 93.3, machine="crusher", hours=16, load_inertia=123, ramp_time=ramp_time)
        pulleys = [bc.Pulley(diameter=355), bc.Pulley(diameter=1500)]
        return bc.size_train(duty, [bc.Stage(belt="C", pulleys=pulleys), bc.Stage(belt="24B")])[0]

    with pytest.raises(bc.NoDriveFits, match=r"stage 1: the belt cannot speed up its own wheels.*a longer ramp_time"):
        sized(1)
    train = sized(2.5)
    assert train.stages[0].request.duty.starting_torque == pytest.approx(train.figures["belt_peak_torque_0"])
    assert train.ok and bc.load(bc.export(train, tmp_path / "a.json")).figures == train.figures


def test_a_slow_stage_takes_a_chain_whose_sprockets_are_sold():
    american = bc.Duty(pull=4000, speed=0.61, drum=305, machine="belt conveyor")
    bought = bc.size_train(american, buy=True, pulleys=[bc.Pulley(frame="NEMA")])[0].stages[-1]
    made = bc.size_train(bc.Duty(1.5, 940, 8, machine="mixer"), 3)[0].stages[-1]
    assert bought.kind == made.kind == "chain" and all(pulley.stock for pulley in (*bought.pulleys, *made.pulleys))


def test_a_stage_that_no_catalogue_serves_says_so_and_may_be_made_alone():
    def sized(**last):
        stages = [bc.Stage(belt="SPZ", ratio=4), bc.Stage(belt="16B", pulleys=[bc.Pulley(**last)] * 2)]
        return bc.size_train(bc.Duty(2.2, 1440, 97, service_factor=1.3, ratio_tolerance=0.3), stages, buy=True)[0]

    with pytest.raises(bc.NoDriveFits, match=r"stage 2.*no catalogue wheels serve, but 16B .* fits") as refusal:
        sized()
    assert refusal.value.keys == ("buy",)
    bought = [pulley.bought for stage in sized(buy=False).stages for pulley in stage.pulleys]
    assert bought == [True, True, False, False]


def test_shafts_move_apart_where_their_center_distance_is_open(tmp_path):
    def sized(**second):
        wheels = [[bc.Pulley(teeth=count) for count in pair] for pair in ((20, 150), (20, 24), (20, 130))]
        stages = [
            bc.Stage(pulleys=wheels[0], center=400),
            bc.Stage(pulleys=wheels[1], countershaft="between", **second),
        ]
        stages.append(bc.Stage(pulleys=wheels[2], center=400, countershaft="between"))
        return bc.size_train(bc.Duty(0.05, 1440, service_factor=1.3), stages, belt="HTD5M")[0]

    train = sized()
    assert train.ok and train.stages[1].center_distance > train.stages[0].pulleys[1].pitch_diameter / 2
    assert bc.load(bc.export(train, tmp_path / "a.json")).places == train.places
    assert train.pinned.stages[1].center is None
    assert [check.key for check in sized(length=300).checks if check.status == "fail"] == ["clearance"]
