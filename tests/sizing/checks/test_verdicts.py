"""Drives that would fail in the machine, though their belt carries the load. The right values were worked by hand."""

import json
import math
from pathlib import Path

import ezdxf
import pytest
from verdict_cases import CASES, case, check, failing

import beltcad as bc

MOTOR_75 = {"power": 75, "rpm": 1480, "driven_rpm": 1000, "load": 2, "motor": "B", "hours": 16}


def running_load(drive, index):
    return math.hypot(*drive.pulleys[index].dynamic_shaft_load)


def bored(*bores):
    return [bc.Pulley(options={"bore": bore}) for bore in bores]


@pytest.mark.parametrize(
    ("name", "pulley", "wrap", "least"), [("chain-wrap", "roll", 6.9, 90), ("t-wrap", "drum", 43, 60)]
)
def test_too_little_wrap_fails(name, pulley, wrap, least):
    drive = case(name)
    assert failing(drive) == {("wrap", pulley)} and drive.safety_factor > 1
    assert (check(drive, "wrap", pulley).value, check(drive, "wrap", pulley).limit) == (
        pytest.approx(wrap, abs=0.5),
        least,
    )


@pytest.mark.parametrize(
    ("belt", "size", "least"),
    [
        ({"belt": "HTD8M", "width": 30}, {"teeth": 40}, 60),
        ({"belt": "AT10", "width": 32}, {"teeth": 40}, 60),
        ({"belt": "A", "count": 2}, {"diameter": 125}, 90),
        ({"belt": "A", "count": 2, "edition": 1980}, {"diameter": 125}, 70),
        ({"belt": "SPZ", "count": 2}, {"diameter": 125}, 90),
        ({"belt": "PK", "count": 6, "rating": 1}, {"diameter": 125}, 90),
        ({"belt": "08B-1", "tensioning": "automatic"}, {"teeth": 25}, 90),
    ],
)
def test_each_kind_has_its_least_wrap(belt, size, least):
    apex = bc.Pulley(at=(300, 450), power=0.2, name="apex", **size)
    pulleys = [bc.Pulley(at=(0, 0), **size), apex, bc.Pulley(at=(600, 0), slide=(1, 0), power=0.3, **size)]
    assert check(bc.size(bc.Duty(0.5, 1000), pulleys=pulleys, **belt)[0], "wrap", "apex").limit == least


@pytest.mark.parametrize(("tensioning", "status"), [("fixed", "warn"), ("automatic", "pass")])
def test_a_chain_may_wrap_under_120_degrees_only_where_its_tension_is_controlled(load, tensioning, status):
    text = (CASES / "chain-order-a.toml").read_text(encoding="utf-8")
    drive = load(text.replace("links = 184", f'links = 184, tensioning = "{tensioning}"'))
    assert check(drive, "wrap", "motor").status == status


def test_a_chain_takes_its_worst_span_in_any_order():
    first, second = case("chain-order-a"), case("chain-order-b")
    assert first.safety_factor == pytest.approx(second.safety_factor) == pytest.approx(0.64, abs=0.005)
    assert first.tension == pytest.approx(second.tension) and first.shaft_load == pytest.approx(second.shaft_load)


def test_a_reversing_drive_loads_its_idler():
    assert running_load(case("rev"), 2) == pytest.approx(2291, abs=1)
    belt = case("rev-belt")
    near, far = belt.pulleys[2].bearing_loads  # overhung, so they act against each other
    assert 463 <= near - far == pytest.approx(running_load(belt, 2)) and near - far < 480
    assert min(belt.span_tensions) > belt.tension


def test_no_v_pulley_slips():
    drive = case("vslip")
    assert 247 <= drive.tension < 255 and drive.ok
    centrifugal = 3 * 0.18 * drive.figures["belt_speed"] ** 2
    for index, pulley in enumerate(drive.pulleys):
        slack, tight = sorted(drive.span_tensions[span] - centrifugal for span in (index - 1, index))
        assert tight / slack == pytest.approx(check(drive, "grip", pulley.name).value)
        assert tight / slack <= 5 ** (pulley.wrap_angle / 180) + 1e-9


def test_wedge_belts_on_three_pulleys_are_held_to_the_law_of_friction():
    """A ratio of tensions of 5 at 180° is one of 5^(2/3) = 2.924 at the corners of an equilateral triangle."""
    corners = [(0, 0), (500, 0), (250, 433.013)]
    loads = [{}, {"power": 2}, {"power": 1, "slide": (0, 1)}]
    pulleys = [bc.Pulley(at=at, diameter=127.324, **load) for at, load in zip(corners, loads, strict=True)]
    (drive,) = bc.size(bc.Duty(3, 1450), belt="SPZ", length=1900, count=2, pulleys=pulleys)
    assert [check(drive, "grip", one.name).limit for one in drive.pulleys] == pytest.approx([2.924] * 3, abs=0.005)


def test_the_grip_check_catches_the_standards_tension(monkeypatch):
    monkeypatch.setattr("beltcad.sizing.statics.grip.reaches", lambda value, limit: True)
    drive = case("vslip")
    assert round(drive.tension) == 215 and ("grip", "pump") in failing(drive)


def test_a_short_tight_side_carries_most_of_the_pull():
    drive = case("slack-cw")
    assert round(drive.tension) == 607 and running_load(drive, 1) == pytest.approx(1630, rel=0.01)


def test_a_long_tight_side_gets_more_tension(monkeypatch):
    drive = case("slack")
    assert min(drive.span_tensions) == pytest.approx(162, abs=1) and drive.tension == pytest.approx(607 + 263, abs=2)
    monkeypatch.setattr("beltcad.sizing.statics.spans.reaches", lambda value, limit: True)
    slack = check(case("slack"), "slack_tension")
    assert (slack.value, slack.status) == (pytest.approx(-101, abs=1.5), "fail")


def test_a_v_belt_must_match_its_fixed_path(load):
    with pytest.raises(bc.NoDriveFits, match="81 mm shorter than its fixed path"):
        case("vfixed")
    text = (CASES / "vfixed.toml").read_text(encoding="utf-8")
    too_long, just_so = (load(text.replace("1240", center)) for center in ("1270", "1300"))
    assert failing(too_long) == {("fit", None)} and "would hang slack" in too_long.failures[0]
    assert just_so.ok and check(just_so, "tensioner").status == "warn"
    assert load(text.replace("diameter = 315", "diameter = 315, slide = [1, 0]")).ok


def test_a_set_screw_is_no_key(load):
    drive = case("screws")
    screw = next(check for check in drive.checks if (check.key, check.pulley) == ("set_screw", "driven"))
    assert screw.status == "fail" and "keyway = true" in screw.message and screw.limit < 700 < screw.value
    assert load((CASES / "screws.toml").read_text().replace("set_screws = 1", "set_screws = 1, keyway = true")).ok


def test_a_vertical_chain_gets_half_the_slack(load):
    drive = case("vertical")
    level = load(
        (CASES / "vertical.toml")
        .read_text(encoding="utf-8")
        .replace("[0, 1", "[1, 0")
        .replace("[1, 0000]", "[1000, 0]")
    )
    assert drive.figures["sag_allowance"] == pytest.approx(level.figures["sag_allowance"] / 2, rel=0.01)
    assert "fit a tensioner" in check(drive, "chain_slope").message and check(level, "chain_slope").status == "pass"


def test_a_tiny_idler_fails():
    idler = check(case("tiny-idler"), "idler")
    assert (idler.status, idler.limit) == ("fail", 200)


def test_75_kilowatts_break_a_19_mm_shaft():
    with pytest.raises(
        bc.NoDriveFits, match=r"19 mm shaft would twist.*minimum bore is 50 mm.*minimum bore is 5[67] mm"
    ):
        bc.size(bc.Duty(**MOTOR_75), pulleys=bored(19, 25))


def test_the_first_drive_is_one_that_the_motor_takes():
    drive = bc.size(bc.Duty(**MOTOR_75))[0]
    assert drive.shaft_load < check(drive, "motor_load").limit == 5150 and drive.center_distance > 490
    compact = bc.size(bc.Duty(**MOTOR_75), rank="compact")[0]
    assert round(compact.shaft_load) == 10924 and round(compact.center_distance) == 236
    assert {check(compact, key).status for key in ("motor_load", "motor_room", "motor_pulley")} == {"warn"}


def test_a_sensible_number_of_belts():
    duty = bc.Duty(11, 1460, 730, 3, "A", 16)
    assert bc.size(duty, belt="v", pulleys=bored(42))[0].belt.count <= 4
    drive = bc.size(duty, belt="gost v", pulleys=bored(42))[0]
    assert (drive.belt.family, drive.belt.count, drive.pulleys[0].pitch_diameter) == ("B", 4, 180)


def test_slow_keys_get_longer_hubs_and_a_warning():
    drive = bc.size(bc.Duty(0.75, 30, 15, 3, "B", 16), belt="PLT14", pulleys=bored(30, 35))[0]
    assert drive.ok and [pulley.part.dimensions["hub_length"] for pulley in drive.pulleys] == [50, 56]
    driver, driven = (check(drive, "key", name) for name in ("driver", "driven"))
    assert (driver.value, driver.status) == (pytest.approx(2000 * 238.73 / (30 * 3 * 39), rel=1e-4), "warn")
    assert driven.status == "warn" and driven.value == pytest.approx(198, rel=0.04)


def test_a_slow_chain_is_rated_as_at_50_rpm():
    assert bc.size(bc.Duty(0.37, 30, 15), belt="gost chain")[0].figures["allowed_pressure"] == 35


def test_a_fast_chain_gets_longer_centers():
    drive = bc.size(bc.Duty(0.25, 2800, 1400, load=1, hours=8), belt="gost chain")[0]
    assert drive.ok and 50 * 12.7 < drive.center_distance < 80 * 12.7


def test_the_limit_of_twelve_belts_is_named():
    duty = bc.Duty(200, 990, 250, 5, "B", 24)
    with pytest.raises(bc.NoDriveFits, match=r"stops at 12 belts.*give count = 13"):
        bc.size(duty, belt="gost v")
    assert bc.size(duty, belt="gost v", count=13)[0].ok and bc.size(duty, belt="gost v", count=14)[0].ok


def test_a_fan_is_no_light_load_for_a_timing_belt():
    by_number = bc.size(bc.Duty(5.5, 1450, 725, 1, "A", 8), belt="RPP8")[0]
    pulleys = [bc.Pulley(teeth=pulley.teeth) for pulley in by_number.pulleys]
    duty = bc.Duty(5.5, 1450, machine="fan", prime_mover="induction dol", hours=8)
    (by_name,) = bc.size(duty, belt=by_number.belt.designation, pulleys=pulleys)
    assert by_name.safety_factor / by_number.safety_factor == pytest.approx(0.81 / 1.04, abs=0.005)


def test_size_refuses_what_a_file_opens_as_failing():
    pulleys = [bc.Pulley(options={"bore": bore, "set_screws": 1}) for bore in (48, 80)]
    with pytest.raises(bc.NoDriveFits, match="keyway = true"):
        bc.size(bc.Duty(22, 1470, 300, 5, "B", 16), belt="v", pulleys=pulleys)


@pytest.mark.parametrize("name", ["t-wrap", "vertical", "vfixed", "screws"])
def test_an_earlier_release_s_drive_opens_as_it_was(name):
    path = Path(__file__).parents[2] / f"stored/{name}-format-1.json"
    (stored,), drive = json.loads(path.read_text(encoding="utf-8"))["drives"], bc.load(path)
    assert (drive.belt.designation, drive.rotation) == (stored["belt"]["designation"], stored["rotation"])
    for old, new in zip(stored["pulleys"], drive.pulleys, strict=True):
        assert new.part.designation == old["designation"] and (new.x, new.y) == pytest.approx((old["x"], old["y"]))
    assert stored["ok"] and drive.ok == (name == "vertical")


@pytest.mark.parametrize(("sheet", "stamp"), [("iso", "THE DRIVE FAILS"), ("gost", "ПЕРЕДАЧА НЕ ПРОХОДИТ")])
@pytest.mark.slow
def test_force_writes_a_failing_drive_marked_on_every_sheet(run, tmp_path, sheet, stamp):
    command = ("design", CASES / "t-wrap.toml", "--no-step", "--sheet", sheet, "-o", tmp_path / "out")
    refused = run(*command)
    assert refused.exit_code == 1 and "--force" in refused.output and not (tmp_path / "out").exists()
    assert run(*command, "--force").exit_code == 1
    sheets = [path for path in (tmp_path / "out").glob("*.dxf") if ".cut" not in path.name]
    assert len(sheets) == 8
    for path in sheets:
        texts = [text.dxf.text for text in ezdxf.readfile(path).modelspace().query("TEXT")]
        assert sum(stamp in text for text in texts) == 2 and any("'drum'" in text for text in texts), path.name
    assert not bc.load(tmp_path / "out/drive.json").ok


@pytest.mark.slow
def test_force_writes_the_nearest_miss_and_marks_no_sound_drive(run, tmp_path):
    duty = ("--power", 5, "--rpm", 1450, "--driven-rpm", 725, "--belt", "RPP8", "--no-step", "--force", "-o", tmp_path)
    assert run("design", *duty, "--max-width", 5).exit_code == 1
    assert "THE DRIVE FAILS" in (tmp_path / "driver.dxf").read_text(encoding="utf-8")
    assert run("design", *duty).exit_code == 0
    assert "FAILS" not in (tmp_path / "driver.dxf").read_text(encoding="utf-8")
