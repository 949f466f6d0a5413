"""HTD, GT, T and AT belts, against their makers' figures and the vendors' pulleys."""

import math

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

import beltcad as bc
from beltcad.catalog.profiles import profiles


def pair(small, large):
    return [bc.Pulley(teeth=small), bc.Pulley(teeth=large)]


def check(drive, key):
    return next(check for check in drive.checks if check.key == key)


def test_optibelts_worked_example():
    duty = bc.Duty(18.5, 2850, service_factor=1.6)
    narrow, middle = (bc.size(duty, belt=f"1200-8M-{width}", pulleys=pair(36, 56))[0] for width in (30, 50))
    figures = narrow.figures
    assert (round(narrow.design_power, 1), round(narrow.center_distance, 2), figures["teeth_in_mesh"]) == (
        29.6,
        415.22,
        17,
    )
    assert (round(figures["belt_speed"], 2), round(figures["pull"]), round(narrow.tension)) == (13.68, 1352, 744)
    assert (round(narrow.path.spans[0], 2), round(narrow.span_frequency, 1)) == (414.44, 78.9)
    assert (round(figures["base_rating"], 2), round(middle.rated_power, 1), middle.ok) == (9.67, 26.4, False)
    (chosen,) = bc.size(duty, belt="8M-1200", pulleys=pair(36, 56))
    assert (chosen.belt.width, round(chosen.rated_power, 1), chosen.maker) == (85, 45.8, "Optibelt OMEGA")


@pytest.mark.parametrize(
    ("belt", "teeth", "pull"),
    [("700-5M-15", 14, 351), ("700-5M-15", 44, 510), ("700-5M-25", 14, 638), ("700-5M-25", 44, 927)],
)
@pytest.mark.parametrize("rpm", [100, 7])
def test_slow_htd_belts_keep_their_pull(belt, teeth, pull, rpm):
    (drive,) = bc.size(bc.Duty(0.001, rpm), belt=belt, pulleys=pair(teeth, teeth))
    assert round(1000 * drive.rated_power / drive.figures["belt_speed"]) == pull


@pytest.mark.parametrize(("belt", "teeth", "torque"), [("700-5M-9", 36, 7.15), ("300-3M-15", 30, 4.16)])
def test_htd_torques(belt, teeth, torque):
    (drive,) = bc.size(bc.Duty(0.001, 100), belt=belt, pulleys=pair(teeth, teeth))
    assert round(300 / math.pi * drive.rated_power, 2) == torque


@pytest.mark.parametrize(
    ("duty", "teeth", "factor"),
    [
        ({"hours": 8}, (30, 30), 1.6),
        ({"hours": 24}, (30, 30), 1.9),
        ({"hours": 8}, (60, 30), 1.8),
        ({"hours": 8, "motor": "C"}, (30, 30), 1.8),
    ],
)
def test_htd_service_factors(duty, teeth, factor):
    (drive,) = bc.size(bc.Duty(1, 1000, **{"load": 3, "motor": "A"} | duty), belt="HTD8M", pulleys=pair(*teeth))
    assert drive.design_power == pytest.approx(factor)


def test_a_starting_torque_is_carried_and_tensioned_for():
    usual, hard = (
        bc.size(
            bc.Duty(torque=5, rpm=1000, service_factor=1.5, starting_torque=start), belt="HTD8M", pulleys=pair(30, 30)
        )[0]
        for start in (None, 15)
    )
    assert (hard.design_power, hard.tension) == pytest.approx((2 * usual.design_power, 3 * usual.tension))
    assert check(hard, "starting_torque").status == check(hard, "starting_slack").status == "pass"


def test_mulcos_worked_example():
    running, starting = (
        bc.size(
            bc.Duty(10, 800, service_factor=1, starting_torque=start), belt="AT10", length=1500, pulleys=pair(25, 25)
        )[0]
        for start in (None, 300)
    )
    assert (running.center_distance, running.belt.width, running.maker) == (pytest.approx(625), 50, "Mulco SYNCHROFLEX")
    assert round(running.figures["needed_width"], 1) == 47.9 and check(running, "starting_torque").status == "unchecked"
    assert (round(starting.figures["starting_width"], 1), starting.belt.width) == (85.5, 100)
    assert starting.figures["allowed_tension"] == 16000 and starting.tension == pytest.approx(0.55 * 7539, abs=1)


def test_the_cords_may_govern():
    (drive,) = bc.size(bc.Duty(torque=0.4, rpm=10, service_factor=1), belt="4T2.5/200", pulleys=pair(30, 30))
    assert (check(drive, "tooth_load").status, check(drive, "cord_load").status, drive.ok) == ("pass", "fail", False)


def test_steel_cords_need_larger_pulleys_when_bent_back():
    idler = bc.Pulley(side="back", at=(100, 15), slide=(0, 1), diameter=20)
    pulleys = [bc.Pulley(at=(0, 0), teeth=14), bc.Pulley(at=(204.7, 0), teeth=14), idler]
    (drive,) = bc.size(bc.Duty(0.01, 500), belt="10T5/480", pulleys=pulleys)
    assert [(check(drive, key).status, check(drive, key).limit) for key in ("least_teeth", "idler")] == [
        ("fail", 15),
        ("fail", 30),
    ]


def test_the_published_gt_columns(published):
    for row in published("gates-gt-torque.csv"):
        teeth, rpm = int(row["teeth"]), float(row["rpm"])
        (drive,) = bc.size(
            bc.Duty(1e-4, rpm), belt=row["family"], length=600, width=float(row["width"]), pulleys=pair(teeth, teeth)
        )
        torque = 30_000 / math.pi * drive.figures["base_rating"] / rpm
        assert torque == pytest.approx(float(row["torque"]), rel=0.004), row


def test_gt_is_sized_only_when_named_and_warns():
    duty = bc.Duty(0.02, 1000, 500)
    assert not {"GT2", "3GT", "5GT"} & {drive.belt.family for drive in bc.size(duty)}
    for family in ("GT2", "3GT", "5GT"):
        (drive,) = bc.size(duty, belt=family)
        assert drive.ok and drive.maker == "Gates GT3" and "a sixth" in " ".join(drive.warnings)


@pytest.mark.parametrize(
    ("belt", "teeth", "rpm", "words"),
    [
        ("300-GT2-6", 20, 2500, "up to 2000 rpm"),
        ("300-GT2-6", 48, 500, "12 to 45"),
        ("160-GT2-6", 20, 500, "from a length of 170"),
        ("300-GT2-3", 20, 500, "widths of 6, 9"),
    ],
)
def test_gt_is_refused_beyond_what_is_published(belt, teeth, rpm, words):
    with pytest.raises(bc.BeltcadError, match=words):
        bc.size(bc.Duty(0.001, rpm), belt=belt, pulleys=pair(teeth, teeth))


def test_a_profile_of_your_own_does_not_borrow_a_rating(tmp_path):
    (tmp_path / "own.toml").write_text('name = "HTD5M"\nlike = "HTD5M"\nsource = "ours"\nconfidence = "unverified"\n')
    with pytest.raises(bc.BeltcadError, match="no ratings"):
        bc.size(bc.Duty(0.1, 1000, 500), belt=bc.load_profile(tmp_path / "own.toml"))


@pytest.mark.parametrize("designation", ["60-GT2", "36-3GT", "10-ANSI 25"])
def test_the_vendors_grooves(designation, published):
    part, rows = (
        bc.part(designation),
        [row for row in published("vendor-grooves.csv") if row["designation"] == designation],
    )
    outline = shapely.LineString([(point.real, point.imag) for point in part.outline.points(1e-4)])
    points = [(float(row["x"]), float(row["y"])) for row in rows]
    below = [point for point in points if math.hypot(*point) <= part.dimensions["pitch_diameter"] / 2]
    assert len(below) > 20 and shapely.distance(shapely.points(below), outline).max() <= 0.04


def test_a_25_sprocket_has_revs_outside_diameter():
    assert round(bc.part("10-#25").dimensions["outside_diameter"], 3) == 23.353


@pytest.mark.parametrize("designation", ["8-T5", "10-GT2", "216-HTD3M"])
def test_tooth_counts_beyond_the_tables_are_made_with_a_warning(designation):
    part = bc.part(designation)
    assert "the nearest is used" in part.warnings[0] and bc.solid(part).Volume() == pytest.approx(part.volume, rel=1e-3)


@given(st.sampled_from(profiles()), st.integers(1, 16) | st.integers(200, 400))
def test_any_count_that_is_made_has_a_sound_outline(family, teeth):
    try:
        part = bc.TimingPulley(family, teeth)
    except bc.BeltcadError:
        assert teeth < family.least_teeth
        return
    assert shapely.Polygon([(point.real, point.imag) for point in part.outline.points(0.002)[:-1]]).is_valid
    assert family.lists(teeth) or part.warnings


def test_a_search_leaves_out_belts_that_are_not_known_to_stand_the_heat():
    duty = bc.Duty(1, 1450, 725, temperature=100)
    assert {drive.maker for drive in bc.size(duty, belt="timing")} == {"Megadyne"}
    assert check(bc.size(duty, belt="HTD8M")[0], "temperature").status == "unchecked"
