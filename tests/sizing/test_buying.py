"""Drives on catalogue wheels, and the order for them."""

import csv
import itertools
import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import beltcad as bc
from beltcad.catalog.tables import table
from beltcad.report.order import order_rows

FULL_LOAD = {2: 2900, 4: 1450, 6: 960}
MOTORS = [row for row in table("motors/iec.csv").rows if row["poles"] in FULL_LOAD and 0.37 <= row["power"] <= 110]
RATIOS = (1, 1.25, 1.6, 2, 2.5, 3)
CRUSHER = bc.Duty(15, 1460, 610, machine="crusher", prime_mover="induction dol", hours=16)


def bored(*bores, **options):
    return [bc.Pulley(options={"bore": bore, **options}) for bore in bores]


@pytest.fixture(scope="module")
def sold():
    """Return every row of the shipped catalogues by its code, read without beltcad."""
    files = (Path(__file__).parents[2] / "tables/stock").glob("*.csv")
    tables = ([line for line in file.read_text(encoding="utf-8").splitlines() if line[0] != "#"] for file in files)
    return {row["code"]: row for lines in tables for row in csv.DictReader(lines)}


def assert_can_be_ordered(motor, ratio, sold):
    rpm = FULL_LOAD[motor["poles"]]
    duty = bc.Duty(motor["power"], rpm, rpm / ratio, machine="fan", prime_mover="induction dol", hours=16)
    driven_shaft = next((bore for bore in (20, 25, 35, 45, 60, 75) if bore >= 1.1 * motor["shaft"]), 90)
    drive = bc.size(duty, buy=True, pulleys=[bc.Pulley(frame=motor.text("frame")), *bored(driven_shaft)])[0]
    assert drive.ok and "stock_length" not in {check.key for check in drive.checks if check.status != "pass"}
    codes = [row[3] for row in order_rows(drive, "en")]
    for pulley, shaft in zip(drive.pulleys, (motor["shaft"], driven_shaft), strict=True):
        row = sold[pulley.stock.code]
        assert pulley.bought and pulley.part.bore == shaft and row["code"] in codes
        if drive.kind == "v":
            assert (float(row["diameter"]), int(row["count"])) == (pulley.pitch_diameter, drive.belt.count)
        else:
            assert int(row["teeth"]) == pulley.teeth and float(row["belt_width"]) > drive.belt.width - 0.15
        if row["bush"]:
            ordered = [(sold[code].get("bush"), float(sold[code].get("bore", 0))) for code in codes if code in sold]
            assert (row["bush"], shaft) in ordered


@pytest.mark.parametrize(("motor", "ratio"), list(zip(MOTORS[::7], itertools.cycle(RATIOS))))
def test_some_iec_motors_get_a_drive_from_the_catalogues(motor, ratio, sold):
    assert_can_be_ordered(motor, ratio, sold)


@pytest.mark.exhaustive
@pytest.mark.parametrize("ratio", RATIOS)
def test_every_iec_motor_gets_a_drive_from_the_catalogues(ratio, sold):
    for motor in MOTORS:
        assert_can_be_ordered(motor, ratio, sold)


@settings(max_examples=15)
@given(
    st.floats(0.2, 30),
    st.sampled_from([720, 960, 1450, 2900]),
    st.floats(1, 4),
    st.sampled_from(["SPA", "B", "H", "HTD8M"]),
)
def test_a_bought_drive_is_stored_with_its_wheels(tmp_path_factory, power, rpm, ratio, belt):
    try:
        drive = bc.size(bc.Duty(power, rpm, rpm / ratio, 2, "A", 8), belt=belt, buy=True)[0]
    except bc.NoDriveFits:
        return
    again = bc.load(bc.export(drive, tmp_path_factory.mktemp("stored") / "drive.json"))
    assert all(pulley.bought for pulley in drive.pulleys) and again.figures == drive.figures
    assert [pulley.stock for pulley in again.pulleys] == [pulley.stock for pulley in drive.pulleys]


def test_without_buy_the_wheels_are_made_and_the_catalogue_is_named(tmp_path):
    drive = bc.size(CRUSHER, belt="SPB", pulleys=[bc.Pulley(diameter=200), bc.Pulley(diameter=477)], count=3)[0]
    assert [(pulley.bought, pulley.part.stock, pulley.part.bush) for pulley in drive.pulleys] == [
        (False, None, None)
    ] * 2
    listed, unlisted = json.loads(bc.export(drive, tmp_path / "a.json").read_text("utf-8"))["drives"][0]["pulleys"]
    assert {"maker": "SATI", "code": "BT02003", "bush": "2517"}.items() <= listed["stock"].items()
    assert unlisted["stock"] is None


def test_a_wheel_is_named_only_if_it_takes_the_shaft():
    def stock(bore):
        pulleys = [bc.Pulley(diameter=100, options={"bore": bore}), bc.Pulley(diameter=200)]
        return bc.size(bc.Duty(1, 1450), belt="SPZ", count=2, pulleys=pulleys)[0].pulleys[0].stock

    assert stock(24).bush == "1610" and stock(23).bush is None and stock(50) is None


def test_one_wheel_is_bought_by_its_code_and_the_other_made():
    drive = bc.size(CRUSHER, belt="SPB", pulleys=[bc.Pulley(code="BT02003"), bc.Pulley()])[0]
    assert [pulley.bought for pulley in drive.pulleys] == [True, False] and drive.belt.count == 3
    mixed = bc.size(CRUSHER, belt="SPB", buy=True, pulleys=[bc.Pulley(), bc.Pulley(diameter=477, buy=False)])[0]
    assert [pulley.bought for pulley in mixed.pulleys] == [True, False]


def test_a_pinned_size_that_is_not_sold_is_refused():
    with pytest.raises(bc.BeltcadError, match="the nearest are 200 and 212"):
        bc.size(CRUSHER, belt="SPB", buy=True, pulleys=[bc.Pulley(diameter=203)])


def test_a_refusal_says_that_only_catalogue_wheels_were_tried():
    duty = bc.Duty(0.1, 1400, 1400 / 6.5, 1, "A", 8)
    assert bc.size(duty, belt="T5")[0].ok
    with pytest.raises(bc.NoDriveFits, match="only catalogue wheels were tried"):
        bc.size(duty, belt="T5", buy=True)


def test_an_rpp_belt_is_offered_htd_pulleys(run):
    duty = bc.Duty(3, 1430, 715, 3, "B", 8)
    made, bought = (bc.size(duty, belt="RPP8", buy=buy)[0] for buy in (False, True))
    assert all(pulley.stock is None and pulley.substitute.family == "HTD8M" for pulley in made.pulleys)
    assert all(pulley.part.stock.family == "HTD8M" for pulley in bought.pulleys)
    assert any("no RPP8 pulley is in the catalogues" in warning for warning in bought.warnings)
    shown = " ".join(run("size", "--power", 3, "--rpm", 1430, "--ratio", 2, "--belt", "RPP8").output.split())
    assert "no RPP8 wheel is in the catalogues; the belt's maker allows the HTD8M pulley SATI" in shown


def test_chosen_bushes_are_stored(tmp_path):
    drive = bc.size(CRUSHER, belt="SPB", pulleys=bored(42, 55, bush="auto"))[0]
    bushes, file = [pulley.part.bush for pulley in drive.pulleys], bc.export(drive, tmp_path / "drive.json")
    assert all(bush.isdigit() for bush in bushes) and not any(pulley.bought for pulley in drive.pulleys)
    assert [each["bush"] for each in json.loads(file.read_text("utf-8"))["drives"][0]["drive_file"]["pulley"]] == bushes


def test_the_order_and_the_report(run, tmp_path):
    duty = ("--power", 11, "--rpm", 1460, "--load", 3, "--belt", "SPB", "--count", 3, "--diameter", 200)
    done = run("design", *duty, "--diameter", 400, "--bore", 42, "--bore", 60, "--buy", "--no-step", "-o", tmp_path)
    assert done.exit_code == 0
    belts, *rest = csv.DictReader((tmp_path / "order.csv").read_text("utf-8-sig").splitlines())
    assert belts["Code"].startswith("SPB ") and belts["Quantity"] == "3" and "matched set" in belts["Remarks"]
    assert [(row["Code"].split("×")[0], row["Quantity"], row["For"]) for row in rest] == [
        ("BT02003", "1", "driver"),
        ("BT04003", "1", "driven"),
        ("2517042", "1", "driver"),
        ("3535060", "1", "driven"),
        ("12", "1", "driver"),
        ("18", "1", "driven"),
    ]
    report = (tmp_path / "report.html").read_text("utf-8")
    assert "bush 2517, bore 42 mm" in report and "<td>bought</td>" in report
    assert all(file.name in report for file in tmp_path.iterdir() if file.name[0] != ".")


def test_like_things_make_one_line_and_made_wheels_none():
    pulleys = [bc.Pulley(diameter=200, options={"bore": 42})] * 2
    bought, made = (
        bc.size(bc.Duty(5, 1460), belt="SPB", count=3, pulleys=pulleys, buy=buy)[0] for buy in (True, False)
    )
    assert [row[3:6] for row in order_rows(bought, "en")[2:4]] == [
        ["BT02003", "2", "driver, driven"],
        ["2517042", "2", "driver, driven"],
    ]
    assert [row[1].split()[0] for row in order_rows(made, "en")[1:]] == ["Belt", "Parallel"]


def test_a_short_bought_hub_does_not_call_for_a_huge_chain():
    duty, pulleys = bc.Duty(2.2, 90, 38, machine="belt conveyor"), bored(35, 50)
    assert bc.size(duty, buy=True, pulleys=pulleys)[0].safety_factor < 4
    warnings = bc.size(duty, belt="16B", buy=True, pulleys=pulleys)[0].warnings
    assert any("the bought hub is too short" in warning for warning in warnings)
