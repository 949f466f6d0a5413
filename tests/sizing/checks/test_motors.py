"""Motors by frame, and the drives that are recommended for them."""

import itertools

import pytest
from usual_candidates import usual_candidates

import beltcad as bc
from beltcad.catalog.tables import table
from beltcad.cli import answer, terminal
from beltcad.report.shortlist import shortlist
from beltcad.sizing.request import Request
from beltcad.sizing.search import pipeline
from beltcad.sizing.search.families import families_of

FULL_LOAD = {2: 2900, 4: 1450, 6: 960}
MOTORS = [
    (row["power"], FULL_LOAD[row["poles"]])
    for row in table("motors/iec.csv").rows
    if row["poles"] in FULL_LOAD and 0.37 <= row["power"] <= 110
]


def driver_checks(drive):
    return {check.key: check for check in drive.checks if check.pulley == "driver"}


def with_frame(frame, power=5.5, rpm=1450, belt="RPP8", **driver):
    return bc.size(bc.Duty(power, rpm, rpm / 2), belt=belt, pulleys=[bc.Pulley(frame=frame, **driver)])[0]


@pytest.mark.parametrize(
    ("frame", "power", "rpm", "bore", "load", "shaft_end"),
    [
        ("IEC", 5.5, 1450, 38, 1400, 80),
        ("iec", 5.5, 1750, 38, 1260, 80),
        ("IEC", 5.5, 960, 38, 2190, 80),
        ("132 m", 5.5, 1450, 38, 1400, 80),
        ("IEC 132М-4", 5.5, 1200, 38, 1400, 80),
        ("250M", 5.5, 2950, 60, 4660, 140),
        ("250M", 5.5, 1480, 65, 4590, 140),
        ("AIR", 5.5, 1450, 32, None, 80),
        ("АИР112M4", 5.5, 1450, 32, None, 80),
        ("аир 160 s4 у3", 5.5, 1450, 48, None, 110),
    ],
)
def test_a_frame_gives_the_bore_the_shaft_end_and_the_load(frame, power, rpm, bore, load, shaft_end):
    drive = with_frame(frame, power, rpm)
    checks = driver_checks(drive)
    assert (drive.pulleys[0].part.bore, checks["motor_load"].limit, checks["motor_shaft"].limit) == (
        bore,
        load,
        shaft_end,
    )
    assert load or "max_shaft_load" in checks["motor_load"].message


def test_a_stepper_gets_set_screws():
    part = with_frame("NEMA 17", 0.01, 600, "RPP3").pulleys[0].part
    assert (part.bore, part.set_screws, part.hole.key) == (5, 2, None)


@pytest.mark.parametrize(
    ("frame", "rpm", "words"),
    [("131M", 1450, "unknown frame"), ("АИР71A8", 700, "unknown frame"), ("IEC", 400, "name its frame")],
)
def test_a_frame_that_is_not_known(frame, rpm, words):
    with pytest.raises(bc.BeltcadError, match=words):
        with_frame(frame, rpm=rpm)


def test_what_contradicts_the_frame_is_said():
    assert any("shaft of 38 mm" in warning for warning in with_frame("132S", options={"bore": 32}).warnings)
    assert any("only 4 kW" in warning for warning in with_frame("112M").warnings)
    with pytest.raises(bc.BeltcadError, match="only the driver"):
        bc.size(bc.Duty(1, 1450, 700), pulleys=[bc.Pulley(), bc.Pulley(frame="IEC")])


@pytest.mark.parametrize(
    ("rpm", "mover", "limit"),
    [(1450, None, 1400), (1450, "inverter", 1400), (1450, "engine", None), (2000, None, None)],
)
def test_a_motor_is_assumed_only_at_a_motors_speed(rpm, mover, limit):
    drive = bc.size(bc.Duty(5.5, rpm, rpm / 2, prime_mover=mover), belt="RPP8")[0]
    assert driver_checks(drive)["motor_load"].limit == limit and drive.pulleys[0].part.bore is None


def test_a_frame_without_data_warns_only_beyond_a_larger_frames_load():
    recommended, compact = (bc.size(bc.Duty(45, 1480, 740), rank=rank)[0] for rank in ("recommended", "compact"))
    assert driver_checks(recommended)["motor_load"].status == "unchecked"
    assert (driver_checks(compact)["motor_load"].status, driver_checks(compact)["motor_load"].limit) == ("warn", 4590)


@pytest.mark.slow
def test_your_own_limit_on_a_shaft_is_kept():
    pulleys = [bc.Pulley(max_shaft_load=900), bc.Pulley(max_shaft_load=800)]
    drives = bc.size(bc.Duty(5.5, 1450, 725), pulleys=pulleys, rank="compact")
    assert max(drive.shaft_load for drive in drives) <= 800
    with pytest.raises(bc.NoDriveFits, match="the obstacle is max_shaft_load"):
        bc.size(bc.Duty(5.5, 1450, 725), pulleys=[bc.Pulley(max_shaft_load=100)])


def lightest_load(duty):
    """On the driver, of every candidate that passes, whatever the ranking would make of it."""
    candidates = (each for family in families_of(Request(duty=duty)) for _, each in usual_candidates(family))
    return min(pipeline.with_forces(candidate).forces.load(0) for candidate in candidates if not candidate.failures)


@pytest.mark.parametrize(("motor", "ratio"), list(zip(MOTORS, itertools.cycle((1, 1.5, 2, 3, 2.5)))), ids=str)
@pytest.mark.sampled(7)
def test_the_first_drive_keeps_within_the_motors_load_wherever_any_does(motor, ratio):
    duty = bc.Duty(*motor, motor[1] / ratio, machine="fan", prime_mover="induction dol", hours=16)
    load = driver_checks(bc.size(duty)[0])["motor_load"]
    assert load.status != "warn" or lightest_load(duty) > load.limit


def test_drives_without_warnings_come_first_among_those_of_one_kind():
    drives = bc.size(bc.Duty(22, 1460, 730, machine="fan", prime_mover="induction dol", hours=16), belt="v")
    warned = [bool(drive.warnings) for drive in drives]
    assert warned == sorted(warned) and set(warned) == {False, True}


def test_double_sided_belts_are_offered_only_for_the_back():
    duty = bc.Duty(3, 1430, 715)
    idler = bc.Pulley(side="back", at=(170, 30), slide=(0, 1))
    assert not any("DD" in drive.belt.family for drive in bc.size(duty))
    assert any(
        "DD" in drive.belt.family
        for drive in bc.size(duty, pulleys=[bc.Pulley(at=(0, 0)), bc.Pulley(at=(432, 0)), idler])
    )
    assert bc.size(duty, belt="RPP8 DD")[0].ok


@pytest.mark.parametrize(
    ("small", "large", "warns"),
    [({}, {}, False), ({"flanges": "none"}, {}, True), ({"flanges": "none"}, {"flanges": "both"}, False)],
)
def test_flanges_are_asked_for_only_where_they_are_lacking(small, large, warns):
    pulleys = [bc.Pulley(teeth=32, options=small), bc.Pulley(teeth=64, options=large)]
    drive = bc.size(bc.Duty(1, 1430), belt="RPP8", pulleys=pulleys)[0]
    assert any("flanges" in warning for warning in drive.warnings) == warns


def test_two_stages_are_advised():
    assert any("two stages" in warning for warning in bc.size(bc.Duty(1, 1430, 143))[0].warnings)
    assert not any("two stages" in warning for warning in bc.size(bc.Duty(1, 1430, 286))[0].warnings)
    with pytest.raises(bc.NoDriveFits, match="two stages"):
        bc.size(bc.Duty(1, 1430, 20), max_diameter=400)


def test_the_short_list_has_variety_and_all_has_the_rest(run):
    duty = ("size", "--power", 5.5, "--rpm", 1450, "--driven-rpm", 725, "--machine", "fan")
    short, whole = (run(*duty, *more).output.split("Check")[0] for more in ((), ("--all",)))
    rows = [[line for line in text.splitlines() if line[:1].isdigit() and "/" in line] for text in (short, whole)]
    assert 3 <= len(rows[0]) <= 5 < len(rows[1]) == len(bc.size(bc.Duty(5.5, 1450, 725, machine="fan")))
    assert "the best timing belt" in short and f"--all prints {len(rows[1]) - len(rows[0])} more" in short
    assert all(" 725 " in row or "Ø" in row for row in rows[0])


def test_a_narrow_terminal_keeps_order_codes_whole(monkeypatch, capsys):
    monkeypatch.setattr(terminal, "width", lambda: 80)
    drives = bc.size(bc.Duty(5.5, 1450, 725, machine="fan"))
    answer.show_drives(drives[0].request, drives, "en", answer.Detail())
    shown = capsys.readouterr().out
    picks = [pick for pick in shortlist(drives) if pick.essential]
    assert len(picks) > 1 and max(map(len, shown.splitlines())) <= 80
    assert all(pick.drive.belt.short_name in shown and f"{pick.place}: {pick.reason}" in shown for pick in picks)


@pytest.mark.parametrize(("frame", "rpm"), [("132M", 3100), ("132M", 4500), ("132M", 2000), ("132M8", 2900)])
def test_a_motor_above_its_synchronous_speed_does_not_pass_on_a_slower_figure(frame, rpm):
    check = driver_checks(with_frame(frame, 3, rpm))["motor_load"]
    assert check.status == "unchecked" and "runs faster" in check.message


def test_a_fast_motor_still_warns_of_a_load_over_the_slower_figure():
    assert driver_checks(with_frame("80M", 7.5, 3300, teeth=24))["motor_load"].status == "warn"
    assert driver_checks(with_frame("132M", 3, 1200))["motor_load"].status == "pass"
