"""The search misses no drive, and a refusal names the true obstacle."""

import itertools
from dataclasses import replace

import pytest
from verdict_cases import case, check

import beltcad as bc
from beltcad.sizing import search as searching
from beltcad.sizing.request import Request
from beltcad.sizing.search.families import families_of
from beltcad.sizing.search.rejections import Rejections
from beltcad.sizing.wheel_source import MadeWheels
from proof import completeness


def sizes(drive):
    return [pulley.teeth or pulley.pitch_diameter for pulley in drive.pulleys]


@pytest.mark.parametrize("first", range(0, 120, 30))
def test_a_request_drawn_tight_round_a_drive_is_met(first):
    witnesses = [found for seed in range(first, first + 30) if (found := completeness.witness(seed))]
    assert len(witnesses) > 20
    assert [drive for drive, request in witnesses if not completeness.passing(**request)] == []


@pytest.mark.parametrize("seed", [617, 709, 1776, 1823, 6539])
def test_a_long_chain_an_odd_link_or_one_belt_fewer_hides_no_drive(seed):
    assert completeness.passing(**completeness.witness(seed)[1])


@pytest.mark.parametrize("seed", range(24))
def test_the_search_finds_a_drive_just_where_brute_force_does(seed):
    request = completeness.small_problem(seed)
    assert bool(completeness.passing(**request)) == bool(completeness.by_brute_force(request))


def test_the_usual_sizes_alone_would_miss_some(monkeypatch):
    requests = [found[1] for seed in range(30) if (found := completeness.witness(seed))]
    monkeypatch.setattr(searching, "sweep", lambda family: ([], Rejections()))
    assert not all(completeness.passing(**request) for request in requests)


@pytest.mark.parametrize("belt", ["RPP8", None])
def test_a_driven_pulley_beside_the_nearest_keeps_within_the_space(belt):
    drives = bc.size(bc.Duty(2, 1000, 500), belt=belt, pulleys=[bc.Pulley(teeth=28)], max_diameter=141)
    assert [sizes(drive) for drive in drives if drive.belt.family == "RPP8"] == [[28, 55]]


def test_a_longer_belt_than_usual_carries_more():
    drive = case("no-center")
    assert drive.ok and sizes(drive) == [30, 30] and drive.belt.width == 9 and drive.belt.length > 800


def test_an_even_sprocket_has_room_for_the_motors_key():
    duty = bc.Duty(5.5, 1450, 725, machine="fan", prime_mover="induction dol", hours=16)
    (drive,) = bc.size(duty, belt="ПР-19.05-31.8", center=450, pulleys=[bc.Pulley(frame="IEC")])
    assert drive.ok and sizes(drive) == [14, 28] and drive.pulleys[0].part.bore == 38


def test_all_families_are_swept_if_none_has_a_usual_drive():
    duty = bc.Duty(0.75, 2900, ratio=1, service_factor=1.2)
    drives = bc.size(duty, belt="HTD", max_diameter=48, max_width=9)
    assert [drive.belt.family for drive in drives] == ["HTD5M"] and drives[0].ok


def test_a_width_that_is_cut_to_order_makes_the_most_of_max_width():
    pinned = {"belt": "HTD5M", "length": 1000, "pulleys": [bc.Pulley(teeth=40), bc.Pulley(teeth=80)]}
    duty = bc.Duty(1.1, 1000, 500, service_factor=1.2)
    assert bc.size(duty, **pinned)[0].belt.width == 25
    (drive,) = bc.size(duty, **pinned, max_width=22)
    assert drive.ok and drive.belt.width == 20 and check(drive, "stock_width").status == "warn"


def test_a_bore_that_no_wheel_takes_is_held_against_the_largest():
    pulleys = [bc.Pulley(options={"bore": 110})]
    with pytest.raises(
        bc.NoDriveFits, match=r"a bore of 110 mm leaves too little wall; the largest that fits is [6-9]\d"
    ):
        bc.size(bc.Duty(4, 1440, 700), pulleys=pulleys, max_diameter=250)


@pytest.mark.parametrize("belt", [None, "ANSI chains"])
def test_a_speed_that_no_table_rates_is_named(belt):
    with pytest.raises(bc.NoDriveFits, match=r"no rating table .* 24000 rpm") as raised:
        bc.size(bc.Duty(0.8, 24000, ratio=2), belt=belt)
    assert raised.value.keys == ("rpm",)


def test_a_refusal_names_the_class_of_belt_that_is_rated():
    with pytest.raises(bc.NoDriveFits, match=r"does not rate a 140 mm pulley at 2900 rpm; belts of class III"):
        case("section-b-fast")
    pulleys = [bc.Pulley(diameter=140), bc.Pulley(diameter=280)]
    assert bc.size(bc.Duty(7.5, 2900), belt="B", belt_class=3, center=600, pulleys=pulleys)[0].ok


@pytest.mark.parametrize("limit", ["max_diameter", "max_width", "center"])
def test_lifting_the_limit_that_a_refusal_names_gives_a_drive(limit):
    named = 0
    for request in map(completeness.small_problem, range(100, 160)):
        try:
            bc.size(**request)
        except bc.NoDriveFits as error:
            if error.keys == (limit,) and "the load" not in error.message:
                named += 1
                assert completeness.passing(**{**request, limit: None}), error
    assert named


def test_a_catalogue_can_replace_the_made_wheels():
    request = Request(duty=bc.Duty(2, 1000, 500), belt="RPP8", center=400)
    families = families_of(request, wheels=lambda kind, rated: MadeWheels([31, 63, 101], [31, 63, 101]))
    assert sizes(searching.search_families(families, "pinned", lambda *_: None)[0]) == [31, 63]


MOTOR = bc.Pulley(name="motor", role="driver", at=(0, 0), slide=(-1, 0))
PUMP, FAN = bc.Pulley(name="pump", at=(700, -150), role="driven"), bc.Pulley(name="fan", at=(700, 250), power=1)


@pytest.mark.parametrize(
    ("motor", "pump", "fan"),
    [
        ({}, {}, {"rpm": 1200}),
        ({}, {}, {"teeth": 30}),
        ({}, {"rpm": 725}, {"rpm": 1200}),
        ({"teeth": 30}, {"teeth": 60}, {"teeth": 36}),
        ({}, {"teeth": 60}, {"teeth": 36}),
    ],
)
def test_the_driven_speed_belongs_to_one_pulley_in_any_order(motor, pump, fan):
    pulleys, found = [replace(MOTOR, **motor), replace(PUMP, **pump), replace(FAN, **fan)], set()
    for listed in itertools.permutations(pulleys):
        (drive,) = bc.size(bc.Duty(3, 1450, 725), belt="RPP8", rotation="cw", pulleys=listed)
        by_name = {pulley.name: pulley for pulley in drive.pulleys}
        assert drive.ok and by_name["pump"].rpm == pytest.approx(725, rel=0.03)
        assert drive.figures["ratio"] == pytest.approx(2, rel=0.03)
        guessed = any("driven speed is taken for 'pump'" in warning for warning in drive.warnings)
        assert guessed == (not motor and "teeth" in pump)
        found.add((drive.belt.designation, *(by_name[name].teeth for name in sorted(by_name))))
    assert len(found) == 1


def test_a_stored_drive_keeps_the_pulley_that_the_driven_speed_is_for(tmp_path):
    pulleys = [MOTOR, PUMP, replace(FAN, rpm=725, teeth=61)]
    (drive,) = bc.size(bc.Duty(3, 1450, 725), belt="RPP8", pulleys=pulleys)
    assert sizes(drive) == [31, 62, 61]
    assert bc.load(bc.export(drive, tmp_path / "drive.json")).figures["ratio"] == drive.figures["ratio"] == 2
