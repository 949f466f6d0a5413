import math
import pickle
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import beltcad as bc
from beltcad.sizing.service.deflection import TensionTest

EXISTING = {
    "wedge": {"belt": "SPB 2240", "count": 3, "sizes": ("diameter", 180, 315)},
    "gost": {"belt": "Б-2000", "count": 2, "sizes": ("diameter", 160, 400)},
    "rpp": {"belt": "1200RPP8M30", "sizes": ("teeth", 30, 48)},
    "htd": {"belt": "HTD5M", "length": 600, "width": 15, "sizes": ("teeth", 24, 60)},
    "polyurethane": {"belt": "AT10", "length": 1000, "width": 25, "sizes": ("teeth", 20, 40)},
    "iso chain": {"belt": "10B", "links": 100, "sizes": ("teeth", 19, 45)},
    "gost chain": {"belt": "ПР-19.05-31.8", "links": 110, "sizes": ("teeth", 23, 57)},
}


def existing(name, duty, **first):
    keys = dict(EXISTING[name])
    key, small, large = keys.pop("sizes")
    return bc.size(duty, pulleys=[bc.Pulley(**{key: small}, **first), bc.Pulley(**{key: large})], **keys)[0]


def test_three_spb_belts_carry_about_32_kw():
    drive = existing("wedge", bc.Duty(rpm=1470))
    assert drive.capacity == pytest.approx(32, rel=0.03)
    assert (drive.ok, drive.safety_factor) == (True, None)


@settings(max_examples=25)
@given(
    st.sampled_from(sorted(EXISTING)),
    st.sampled_from([480, 730, 960]),
    st.sampled_from([{"service_factor": 1.4}, {"machine": "fan"}, {"load": 4, "motor": "B", "hours": 8}]),
)
def test_a_drive_passes_at_its_capacity_and_fails_above_it(name, rpm, duty_class):
    capacity = existing(name, bc.Duty(rpm=rpm, **duty_class)).capacity
    at, above = (existing(name, bc.Duty(share * capacity, rpm, **duty_class)) for share in (1, 1.02))
    assert at.ok and not above.ok
    assert at.capacity == above.capacity == capacity


@pytest.mark.parametrize("name", ["wedge", "gost", "rpp", "iso chain"])
def test_with_no_class_it_is_the_power_before_the_service_factor(name):
    bare, classed = (existing(name, bc.Duty(rpm=960, service_factor=factor)) for factor in (None, 1.6))
    assert bare.capacity == pytest.approx(1.6 * classed.capacity, rel=0.002)
    assert existing(name, bc.Duty(1, 960)).capacity == bare.capacity


def test_a_limit_of_the_users_lowers_it():
    limited = existing("wedge", bc.Duty(rpm=1470), max_shaft_load=2000).capacity
    at, above = (
        existing("wedge", bc.Duty(share * limited, 1470, service_factor=1), max_shaft_load=2000) for share in (1, 1.02)
    )
    assert limited < 25 and at.ok and not above.ok
    assert 1.3 * existing("wedge", bc.Duty(rpm=1470), max_shaft_load=2000).shaft_load <= 2000  # with new belts


def motor_loads(drive):
    return [check for check in drive.checks if check.key == "motor_load"]


@pytest.mark.parametrize("name", ["wedge", "gost", "rpp"])
def test_a_named_motor_is_checked_under_the_tension_that_is_ordered(name):
    drive = existing(name, bc.Duty(rpm=1470), frame="90L")
    (check,) = motor_loads(drive)
    half_wrap = math.radians(drive.pulleys[0].wrap_angle / 2)
    pull = 2 * drive.belt.quantity * TensionTest.of(drive).new.tension * math.sin(half_wrap)
    assert (check.status, check.value) == ("warn", pytest.approx(pull))
    assert "give the motor's power" in check.message and check.message in drive.warnings


@pytest.mark.parametrize(
    ("driver", "statuses"),
    [
        ({"frame": "280M"}, ["pass"]),
        ({"frame": "213T"}, ["unchecked"]),
        ({"frame": "112M", "max_shaft_load": 1200}, ["pass"]),
        ({}, []),
    ],
)
def test_the_motor_of_a_drive_without_a_power_is_judged_only_as_far_as_it_is_known(driver, statuses):
    drive = existing("wedge", bc.Duty(rpm=1470), **driver)
    assert [check.status for check in motor_loads(drive)] == statuses


@pytest.mark.parametrize(("name", "bore"), [("wedge", 25), ("wedge", 28), ("gost", 20)])
def test_the_tension_is_one_that_a_slender_shaft_stands(name, bore):
    shaft = {"bearings": (120, 300), "options": {"bore": bore}}
    power = existing(name, bc.Duty(rpm=1470, machine="fan"), **shaft).capacity
    loaded = existing(name, bc.Duty(power, 1470, machine="fan"), **shaft)
    tension = existing(name, bc.Duty(rpm=1470, machine="fan"), **shaft).tension
    assert loaded.ok and tension == pytest.approx(loaded.tension)
    assert tension < existing(name, bc.Duty(rpm=1470, machine="fan")).tension


def test_the_tension_is_one_that_an_idlers_bearing_stands():
    def with_idler(**options):
        idler = bc.Pulley(at=(350, 450), diameter=180, role="idler", slide=(0, 1), options=options)
        pulleys = [bc.Pulley(at=(0, 0), diameter=180), bc.Pulley(at=(800, 0), diameter=315), idler]
        return bc.size(bc.Duty(rpm=1470), belt="SPB", count=3, pulleys=pulleys)[0]

    assert with_idler().tension == 550  # from Optibelt's table
    small = with_idler(bearing="608")
    assert small.capacity < with_idler().capacity and small.tension < 400


def test_a_key_that_would_be_overloaded_at_the_capacity_is_warned_of():
    drive = existing("wedge", bc.Duty(rpm=1470), options={"bore": 19})
    assert any("the pressure on the key" in text for text in drive.warnings)


def test_a_pulley_under_the_rating_table_gives_no_capacity():
    (drive,) = bc.size(bc.Duty(rpm=1400), belt="SPZ 1000", pulleys=[bc.Pulley(diameter=50), bc.Pulley(diameter=140)])
    assert drive.ok and drive.capacity is None
    assert any("SPZ is rated from 63 mm" in (check.message or "") for check in drive.checks)


def test_an_inch_belt_gets_continentals_forces():
    pulleys = [bc.Pulley(diameter=5.4 * 25.4), bc.Pulley(diameter=13.6 * 25.4)]
    for belt, pounds in (("B75", (7.9, 5.3)), ("BX75", (10.5, 7.1))):
        (drive,) = bc.size(bc.Duty(rpm=1750), belt=belt, count=2, pulleys=pulleys)
        test = TensionTest.of(drive)
        assert (test.new.force / 4.448, test.run_in.force / 4.448) == pytest.approx(pounds, rel=0.001)
        assert any("Continental" in text for text in drive.instructions)


def test_it_is_none_with_the_reason_where_it_cannot_be_known():
    pulleys = [bc.Pulley(diameter=40), bc.Pulley(diameter=120)]
    (ribbed,) = bc.size(bc.Duty(rpm=2800, machine="fan"), belt="PJ", count=6, pulleys=pulleys)
    assert ribbed.capacity is None and ribbed.tension is None
    assert any("the capacity is not known" in (check.message or "") for check in ribbed.checks)
    assert any("machine does not apply" in text for text in ribbed.warnings)
    assert existing("wedge", None).capacity is None


@pytest.mark.parametrize(
    ("belt", "key", "size"),
    [("S8M", "teeth", 28), ("4L", "diameter", 76.2), ("PJ", "diameter", 60), ("410", "teeth", 18)],
)
def test_an_unrated_family_does_not_ask_to_leave_out_a_power_that_was_never_given(belt, key, size):
    drive = bc.size(bc.Duty(rpm=930), belt=belt, pulleys=[bc.Pulley(**{key: size})] * 2, center=400)[0]
    (rating,) = (check for check in drive.checks if check.key == "rating")
    assert rating.message == f"the capacity is not known: beltcad has no rating for {drive.belt.family}"


def test_a_drive_that_fails_under_any_power_says_so():
    drive = existing("rpp", bc.Duty(rpm=960, temperature=150))
    assert drive.capacity is None and any("would fail under any power" in text for text in drive.warnings)


def test_a_speed_alone_needs_the_pulleys():
    with pytest.raises(bc.BeltcadError, match="the duty needs power or torque"):
        bc.size(bc.Duty(rpm=1450), belt="SPA")


def test_it_survives_pickling_and_storing(tmp_path):
    for duty in (bc.Duty(rpm=1470, machine="fan"), bc.Duty(15, 1470)):
        drive = existing("wedge", duty)
        assert pickle.loads(pickle.dumps(drive)).capacity == drive.capacity
        bc.export(drive, tmp_path / "drive.json")
        assert bc.load(tmp_path / "drive.json").capacity == drive.capacity


def test_an_assumed_lubrication_stays_assumed_in_another_process():
    drive = existing("iso chain", bc.Duty(3, 1450))
    assert pickle.loads(pickle.dumps(drive)).capacity == drive.capacity is not None


def test_with_no_power_the_tension_is_optibelts_with_a_word_on_the_bearings():
    drive = existing("wedge", bc.Duty(rpm=1470))
    test = TensionTest.of(drive)
    assert (test.new.tension, test.run_in.tension, drive.tension) == (700, 550, 550)  # SPB, up to 224 mm
    assert any("Optibelt" in text and "bearings" in text for text in drive.instructions)
    assert drive.shaft_load == pytest.approx(6 * 550 * math.sin(math.radians(drive.pulleys[0].wrap_angle / 2)))


def test_outside_the_makers_table_the_tension_is_calculated_for_full_load():
    slow = existing("wedge", bc.Duty(rpm=400))  # under 5 m/s
    loaded = existing("wedge", bc.Duty(existing("wedge", bc.Duty(rpm=400, load=3)).capacity, 400))
    assert slow.tension == pytest.approx(loaded.tension) and slow.span_frequency == pytest.approx(loaded.span_frequency)
    assert any("calculated for" in text for text in slow.instructions)


def test_a_stated_power_sets_the_tension():
    assert existing("wedge", bc.Duty(7.5, 1470)).tension < existing("wedge", bc.Duty(rpm=1470)).tension / 2


@pytest.mark.parametrize("name", [name for name in EXISTING if "chain" not in name])
@pytest.mark.parametrize("power", [None, 0.5])
def test_every_belt_has_a_deflection_force_and_a_frequency(name, power):
    test = TensionTest.of(existing(name, replace(bc.Duty(rpm=960), power=power)))
    for setting in (test.new, test.run_in):
        # A taut string gives F = 4·T·f/t; GOST adds the belt's stiffness, and Optibelt's HTD rule has a margin.
        assert 0.99 <= setting.force / (4 * setting.tension * test.deflection / test.span) < 1.2 or name == "htd"
    assert test.new.frequency / test.run_in.frequency == pytest.approx(
        math.sqrt(test.new.tension / test.run_in.tension)
    )


def test_a_fully_loaded_wedge_belt_is_near_fenners_test_force():
    drive = existing("wedge", bc.Duty(existing("wedge", bc.Duty(rpm=1470)).capacity, 1470, service_factor=1))
    assert 0.75 * 45 < TensionTest.of(drive).new.force < 65  # Fenner gives 45 to 65 N for SPB on 112 to 224 mm
