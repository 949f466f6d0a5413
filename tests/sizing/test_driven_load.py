"""A load at the driven shaft is worked back to the driver, and gets its motor."""

import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import beltcad as bc
from beltcad.keys import table
from beltcad.readers.schema import read_section
from beltcad.report.duty import motor_lines, understood_line
from beltcad.report.recipes import drive_file_text
from beltcad.report.record import drive_record, json_text
from beltcad.sizing.duty import DRIVEN_SIDE_KEYS

K1 = {"pull": 2000, "speed": 5, "drum": 13 * 110 / math.pi}  # a sprocket of 13 teeth at a pitch of 110
K2 = {"pull": 6800, "speed": 3.98, "drum": 525}
CLASSED = {"load": 2, "motor": "B", "hours": 8}


def best(duty, belt="SPZ", **pinned):
    return bc.size(bc.Duty(**duty, **CLASSED), belt=belt, **pinned)[0]


def wheels(driver, driven, **more):
    return [bc.Pulley(diameter=driver, **more), bc.Pulley(diameter=driven)]


def status(drive, key):
    return next(check.status for check in drive.checks if check.key == key)


@pytest.mark.parametrize(
    ("conveyor", "power", "driven_rpm", "rpm", "rating", "poles"),
    [(K1, 10, 209.8, 1460, 11, 4), (K2, 27, 144.86, 736.5, 30, 8)],
    ids=["K1", "K2"],
)
def test_the_published_conveyors_get_their_motors(conveyor, power, driven_rpm, rpm, rating, poles):
    duty = bc.Duty(**conveyor)
    assert duty.power is None
    assert duty.driven_rpm == pytest.approx(driven_rpm, rel=1e-3)
    assert duty.load_at(duty.driven_rpm) == pytest.approx(power, rel=3e-3)
    at_its_speed, left_open = best(conveyor | {"rpm": rpm}, "SPA"), best(conveyor, "SPA")
    for drive in (at_its_speed, left_open):
        assert drive.ok and (drive.chosen_motor.power, drive.chosen_motor.poles) == (rating, poles)
    assert at_its_speed.pulleys[0].rpm == rpm and not any("nameplate" in each for each in at_its_speed.warnings)
    assert left_open.pulleys[0].rpm == pytest.approx(rpm, rel=0.01)
    assert any("nameplate" in each for each in left_open.warnings)


@pytest.mark.parametrize(("belt", "efficiency"), [("SPZ", 0.95), ("HTD8M", 0.97), ("08B", 0.92)])
def test_each_kind_is_sized_for_the_power_that_it_needs(belt, efficiency):
    drive = best({"driven_power": 2, "rpm": 960, "driven_rpm": 320}, belt)
    needed = 2 / efficiency / 0.99
    assert drive.pulleys[0].power == pytest.approx(needed) == drive.figures["power_needed"]
    plain = best({"power": needed, "rpm": 960, "driven_rpm": 320}, belt)
    assert (repr(drive), drive.design_power) == (repr(plain), pytest.approx(plain.design_power))
    assert (drive.chosen_motor.power, drive.capacity) == (2.2, plain.capacity)


@pytest.mark.parametrize("load", [{"driven_torque": 40}, {"pull": 400, "drum": 200}])
@pytest.mark.parametrize(("driven", "rated_at"), [(280, 1400 / 2.8), (300, 480)])
def test_a_faster_shaft_takes_more_power_and_a_slower_one_no_less(load, driven, rated_at):
    drive = best(load | {"rpm": 1400, "driven_rpm": 480, "ratio_tolerance": 5}, pulleys=wheels(100, driven))
    assert drive.pulleys[0].power == pytest.approx(40 * rated_at / 9549.3 / 0.9405, rel=1e-5)


def test_pinned_wheels_stand_for_the_driven_speed():
    drive = best({"driven_torque": 50, "rpm": 1500}, pulleys=wheels(100, 300))
    assert drive.figures["driven_power"] == pytest.approx(50 * 500 / 9549.3, rel=1e-5)
    assert best({"driven_torque": 50}, pulleys=wheels(100, 300)).chosen_motor.power == 3
    with pytest.raises(bc.BeltcadError, match="driven_rpm"):
        best({"driven_torque": 50})


@pytest.mark.parametrize(
    ("driven_rpm", "pulleys", "poles"),
    [(500, [], 4), (195, [], 6), (140, [], 8), (2000, [], 2), (320, wheels(100, 300), 6)],
)
def test_the_poles_follow_the_ratio(driven_rpm, pulleys, poles):
    assert best({"driven_power": 2.5, "driven_rpm": driven_rpm}, pulleys=pulleys).chosen_motor.poles == poles


@pytest.mark.parametrize(
    ("pinned", "name", "rpm", "bore"),
    [
        ({}, "IEC 132S", 1455, 38),
        ({"standards": "us"}, "NEMA 213T", 1750, 34.925),
        ({"pulleys": [bc.Pulley(frame="АИР")]}, "AIR112M4", 1432, 32),
    ],
)
def test_the_series_follows_the_frame_or_the_standards(pinned, name, rpm, bore):
    drive = best({"driven_power": 4.5, "driven_rpm": 600}, "SPA", **pinned)
    assert (drive.chosen_motor.name, drive.pulleys[0].rpm, drive.pulleys[0].part.bore) == (name, rpm, bore)
    assert drive_record(drive)["motor"]["rpm"] == rpm
    assert f"Motor: {name}, " in motor_lines(drive)[1]


def test_a_motor_that_the_user_has_is_not_replaced():
    duty = {"driven_power": 4.5, "driven_rpm": 400}
    named = best(duty, "SPA", pulleys=[bc.Pulley(frame="АИР132S6")])
    assert (named.chosen_motor, named.pulleys[0].rpm) == (None, 960)
    assert best(duty | {"rpm": 1450}, pulleys=[bc.Pulley(options={"bore": 30})]).chosen_motor is None
    engine = bc.size(bc.Duty(**duty, rpm=1450, prime_mover="diesel"), belt="SPA")[0]
    assert engine.chosen_motor is None and len(motor_lines(engine)) == 1


def test_a_chosen_motor_covers_the_power_and_wheels_that_overload_it_are_warned_of():
    assert best({"driven_power": 3.01 * 0.9405, "rpm": 1420, "ratio": 2}).chosen_motor.power == 4
    duty = {"driven_torque": 2.98 * 0.9405 * 9549.3 / 500, "rpm": 1420, "driven_rpm": 500}
    verdicts = [status(best(duty, pulleys=wheels(100, driven)), "motor_power") for driven in (285, 278)]
    assert verdicts == ["pass", "warn"]


def test_a_conveyor_gives_the_driven_speed_beside_a_motors_power():
    drive = best({"power": 3, "rpm": 1420, "speed": 5, "drum": 200})
    assert drive.request.duty.driven_rpm == pytest.approx(477.46, abs=0.01)
    assert (drive.pulleys[0].power, motor_lines(drive), drive.chosen_motor) == (3, [], None)


@pytest.mark.parametrize(
    ("duty", "keys"),
    [
        ({"power": 3, "driven_power": 2, "rpm": 900}, "power driven_power"),
        ({"driven_torque": 30, "pull": 200, "speed": 1, "drum": 200}, "driven_torque pull"),
        ({"pull": 200}, "speed drum"),
        ({"pull": 200, "speed": 1}, "drum speed"),
        ({"power": 3, "rpm": 900, "drum": 200}, "speed pull"),
        ({"power": 3, "speed": 1450}, "speed"),
        ({"pull": 200, "speed": 1, "drum": 200, "driven_rpm": 100}, "driven_rpm speed drum"),
        ({"pull": 200, "speed": 1, "drum": 200, "rpm": 900, "ratio": 3}, "ratio speed drum"),
        ({"power": 3, "rpm": 900, "ramp_time": 1, "motor_inertia": 1}, "load_inertia"),
        ({"rpm": 900, "ramp_time": 1, "load_inertia": 0}, "load_inertia"),
        ({"ratio": 3, "ramp_time": 1, "load_inertia": 1}, "rpm"),
        ({"rpm": 900, "ramp_time": 1e-9, "load_inertia": 1}, "ramp_time"),
        ({"rpm": 900, "load_inertia": -1}, "load_inertia"),
    ],
)
def test_a_duty_that_is_not_whole_or_contradicts_itself_is_refused_by_name(duty, keys):
    with pytest.raises(bc.BeltcadError) as refusal:
        bc.Duty(**duty)
    assert list(refusal.value.keys) == keys.split()


@pytest.mark.parametrize(
    ("duty", "pinned", "reason"),
    [
        ({"driven_power": 900, "driven_rpm": 500}, {}, "no IEC motor in our table gives 957 kW"),
        ({"driven_power": 1, "driven_rpm": 500, "prime_mover": "servo"}, {}, "give rpm"),
        ({"driven_power": 1, "driven_rpm": 500}, {"pulleys": [bc.Pulley(frame="NEMA 17")]}, "no speed of its own"),
        ({"driven_power": 1, "rpm": 2000, "ratio": 2}, {"pulleys": [bc.Pulley(frame="IEC")]}, "at 2000 rpm"),
        ({"driven_power": 1, "rpm": 900, "ratio": 2}, {"pulleys": [bc.Pulley(), bc.Pulley(power=1)]}, "one driven"),
        ({"driven_torque": 1e9, "rpm": 9000, "ratio": 1}, {}, "no drive carries"),
        ({"driven_torque": 1, "rpm": 900}, {"belt": "T5", "ends": [(0, 0), (9, 0)]}, "open belt"),
    ],
)
def test_what_cannot_be_worked_back_is_refused(duty, pinned, reason):
    with pytest.raises(bc.BeltcadError, match=reason):
        bc.size(bc.Duty(**duty), **{"belt": "SPC"} | pinned)


@settings(max_examples=10, deadline=None, derandomize=True)
@given(
    power=st.floats(0.3, 8),
    driven_rpm=st.floats(150, 2500),
    belt=st.sampled_from(["SPA", "HTD8M"]),
    ramp=st.sampled_from([{}, {"load_inertia": 0.2, "ramp_time": 3}]),
)
def test_a_stored_drive_opens_as_the_same_drive(tmp_path_factory, power, driven_rpm, belt, ramp):
    speed = math.pi * 0.25 * driven_rpm / 60
    drive = best({"pull": 1000 * power / speed, "speed": speed, "drum": 250, **ramp}, belt)
    assert drive.pulleys[0].power >= power * max(1, drive.pulleys[1].rpm / driven_rpm) / (0.97 * 0.99) * (1 - 1e-9)
    folder, record = tmp_path_factory.mktemp("stored"), drive_record(drive)
    assert not {"power", "rpm", "driven_rpm"} & record["drive_file"]["duty"].keys()
    for name, text in (("drive.json", json_text([drive])), ("drive.toml", drive_file_text(drive))):
        (folder / name).write_text(text, encoding="utf-8")
        again = drive_record(bc.load(folder / name))
        assert all(again[key] == record[key] for key in ("belt", "pulleys", "figures", "motor", "drive_file"))


@pytest.mark.parametrize(
    ("key", "written", "value"),
    [
        ("pull", "2,5 кН", 2500),
        ("pull", "100 kgf", 980.665),
        ("pull", "100 lbf", 444.822),
        ("pull", "0,5 тс", 4903.325),
        ("speed", "90 m/min", 1.5),
        ("speed", "1,5 м/с", 1.5),
        ("speed", "300 fpm", 1.524),
        ("speed", "300 ft/min", 1.524),
        ("drum", "8 in", 203.2),
        ("load_inertia", "9 kg·cm²", 9e-4),
        ("load_inertia", "0,2 кг·м²", 0.2),
        ("load_inertia", "2 lb·ft²", 0.0842802),
        ("motor_inertia", "54 g*cm^2", 5.4e-6),
        ("motor_inertia", "1 oz-in-s2", 0.00706155),
        ("ramp_time", "500 ms", 0.5),
        ("ramp_time", "1,5 с", 1.5),
    ],
)
def test_the_keys_take_units_as_people_write_them(key, written, value):
    assert key in DRIVEN_SIDE_KEYS
    assert read_section(table.DUTY, {key: written})[key] == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("keys", "hint"),
    [
        ("pull = 6.8\nspeed = 1\ndrum = 400", "6.8 kN"),
        ("pull = 2000\nspeed = 60\ndrum = 400", "60 m/min"),
        ("pull = 2000\nspeed = 1\ndrum = 0.4", "0.4 m"),
        ("driven_power = 750\ndriven_rpm = 500", "750 W"),
        ("rpm = 900\nratio = 2\nload_inertia = 1\nramp_time = 200", "200 ms"),
        ('rpm = 900\nratio = 2\nload_inertia = "2 кгс·м²"', "unknown unit"),
        ('rpm = 900\nratio = 2\nload_inertia = "2 кгсм2"', "кг·см²"),
    ],
)
def test_a_likely_slip_is_refused(load, keys, hint):
    with pytest.raises(bc.BeltcadError, match=hint):
        load(f"[duty]\n{keys}\n")


def test_speed_still_spells_rpm_where_there_is_no_conveyor(load):
    old = load('[duty]\npower = 2\nspeed = 1450\n[belt]\ntype = "SPZ"\n[[pulley]]\n[[pulley]]\nspeed = 700\n')
    assert (old.request.duty.rpm, old.request.duty.speed, old.request.pulleys[1].rpm) == (1450, None, 700)
    new = load('[задание]\n"тяговое усилие" = "0,8 кН"\nspeed = 3\n"барабан" = 200\n[belt]\ntype = "SPZ"\n')
    assert "conveyor's pull 800 N; conveyor's speed 3 m/s; drum diameter 200 mm" in understood_line(new.request)


def test_the_command_takes_a_conveyor(run):
    done = run("size", "--pull", "1.2kN", "--speed", "150m/min", "--drum", 200, "--belt", "SPZ", "--json")
    drive = json.loads(done.stdout)["drives"][0]
    assert (drive["motor"]["name"], drive["motor"]["power"]) == ("IEC 112M", 4)
    assert drive["figures"]["drum_rpm"] == pytest.approx(238.73, abs=0.01)
