"""The first answer is of the kind that suits the machine, on catalogue wheels, and the cheapest of those."""

import pytest

import beltcad as bc
from beltcad.catalog.prices import belt_price
from beltcad.report.shortlist import shortlist, trade_off


def duty(machine, power, rpm, driven_rpm, prime_mover="induction dol", **more):
    return bc.Duty(power, rpm, driven_rpm, machine=machine, prime_mover=prime_mover, hours=16, **more)


@pytest.mark.parametrize(
    ("asked", "kind"),
    [
        (duty("crusher", 200, 1485, 750), "v"),
        (duty("crusher", 30, 1470, 500), "v"),
        (duty("press", 7.5, 1450, 360), "v"),
        (duty("piston compressor", 4, 2890, 1000), "v"),
        (duty("fan", 2.2, 1440, 900), "v"),
        (duty("fan", 2.2, 1440, 900, synchronous=True), "timing"),
        (duty("milling machine", 5.5, 3000, 1500, "servo"), "timing"),
        (duty("instrument", 0.02, 600, 200, "stepper"), "timing"),
        (duty("screw conveyor", 3, 120, 60), "chain"),
    ],
    ids=lambda value: getattr(value, "machine", value),
)
def test_the_kind_that_suits_leads_on_catalogue_wheels(asked, kind):
    first = bc.size(asked)[0]
    assert first.kind == kind and all(pulley.stock for pulley in first.pulleys)


def test_chains_join_only_slow_and_heavy_drives():
    def kinds(*speeds):
        return {drive.kind for drive in bc.size(duty("mixer", *speeds))}

    assert "chain" in kinds(7.5, 400, 150) and "chain" not in kinds(7.5, 1450, 500) | kinds(0.05, 100, 50)


@pytest.mark.parametrize(("power", "rpm", "driven_rpm"), [(3.7, 300, 100), (0.75, 60, 30), (11, 175, 70)])
@pytest.mark.sampled(3)
def test_north_america_gets_an_ansi_chain_first(power, rpm, driven_rpm):
    duty = bc.Duty(power, rpm, driven_rpm, machine="belt conveyor", prime_mover="induction dol", hours=16)
    assert bc.size(duty, belt="chain", standards="us")[0].belt.family.startswith("ANSI")


def test_nothing_that_slips_is_synchronous():
    asked = duty("fan", 3, 1430, 715, synchronous=True)
    assert {drive.kind for drive in bc.size(asked)} == {"timing"}
    with pytest.raises(bc.BeltcadError, match="can slip"):
        bc.size(asked, belt="SPZ")


def test_an_ordinary_grade_comes_before_a_premium_one():
    drives = bc.size(duty("printing machine", 4, 1440, 720))
    assert drives[0].belt.family == "HTD8M" and {"GOLD8", "PLT8"} <= {drive.belt.family for drive in drives}


def test_the_order_by_cost():
    costs = [drive.cost for drive in bc.size(duty("fan", 5.5, 1450, 725), rank="cost", top=2)]
    assert len(costs) > 20 and costs == sorted(costs)


@pytest.mark.parametrize(
    ("family", "width", "length", "listed"),  # from ContiTech's list of 2011, where the fitted SPZ 1000 is 11.37
    [("A", 0, 1956, 20.41), ("SPB", 0, 2975, 61.43), ("H", 38.1, 1524, 54.26), ("HTD8M", 30, 1120, 39.16)],
)
def test_the_index_follows_the_list_prices(family, width, length, listed):
    def index(*belt):
        price = belt_price(*belt[:2])
        return price.fixed + price.per_millimetre * belt[2]

    assert index("SPZ", 0, 1000) == pytest.approx(1)
    assert index(family, width, length) == pytest.approx(listed / 11.37, rel=0.05)


def test_a_chain_has_no_cost():
    assert bc.size(duty("hoist", 1.5, 90, 30), belt="16B")[0].cost is None


def test_the_short_list_has_each_other_kind_with_its_gains_and_costs():
    drives = bc.size(duty("screw conveyor", 3, 120, 60))
    others = {pick.drive.kind: trade_off(pick, drives[0]) for pick in reversed(shortlist(drives)[1:])}
    assert all("Advantages: " in others[kind] and "Drawbacks: " in others[kind] for kind in ("v", "timing"))
    assert "no need for oil" in others["v"]


@pytest.mark.parametrize(
    ("belt", "rpm", "noisy"), [("HTD14M", 2900, True), ("HTD14M", 500, False), ("HTD5M", 2900, False)]
)
def test_large_teeth_at_speed_are_noisy(belt, rpm, noisy):
    drive = bc.size(bc.Duty(1, rpm, rpm), belt=belt, pulleys=[bc.Pulley(teeth=36)] * 2)[0]
    assert any(check.key == "noise" and check.status == "warn" for check in drive.checks) == noisy


@pytest.mark.parametrize(
    ("pulleys", "mover"),
    [
        ([{}, {}], 0),
        ([{}, {"moves": True}], 1),
        ([{"moves": False}, {}], 1),
        ([{"role": "driven"}, {"role": "driver"}], 1),
    ],
)
def test_the_motor_slides_unless_told_otherwise(pulleys, mover, tmp_path):
    drive = bc.size(bc.Duty(3, 1430, 715), belt="SPZ", pulleys=[bc.Pulley(**each) for each in pulleys])[0]
    moving, other = drive.adjustment, drive.pulleys[1 - mover]
    assert moving.pulley == mover == bc.load(bc.export(drive, tmp_path / "drive.json")).adjustment.pulley
    assert abs(moving.fit_position[0] - other.x) < drive.center_distance < abs(moving.tension_position[0] - other.x)


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize(
    "options",
    [
        "--power 5.5 --rpm 1450 --driven-rpm 725",
        "--power 30 --rpm 1470 --driven-rpm 500 --machine crusher --bore 55 --bore 70 --buy",
        "--power 0.4 --rpm 3000 --driven-rpm 1000 --prime-mover servo --load 2 --hours 8",
        "--power 3 --rpm 120 --driven-rpm 60 --machine mixer --motor A --hours 8",
    ],
)
@pytest.mark.sampled(3)
def test_the_answer_leads_and_fits_one_screen(options, lang, run):
    lines = run("size", *options.split(), "--lang", lang).output.splitlines()
    assert len(lines) <= 30 and max(map(len, lines)) <= 100
    assert ("carries the duty" if lang == "en" else "несёт нагрузку") in lines[0]
    assert len(run("size", *options.split(), "--lang", lang, "--checks").output.splitlines()) > len(lines) + 15
