"""A wheel under the standard's sizes is made and laid out, but never rated or proposed."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import beltcad as bc
from beltcad.catalog import vbelts
from beltcad.catalog.stock_wheels.catalogue import SHIPPED
from beltcad.report.wording import verdict

SMALL = [("A", 50, 140), ("A57", 50, 140), ("5VX", 111.76, 170.18), ("SPZ", 50, 100), ("B75", 100, 100),
         ("HTD5M", 10, 30), ("GT2", 10, 30), ("XL", 8, 30), ("35", 9, 30), ("ПР-12.7-18.2", 9, 30)]  # fmt: skip


def wheels(*sizes):
    key = "diameter" if sizes[0] >= 50 else "teeth"
    return [bc.Pulley(**{key: size}) for size in sizes]


def statuses(drive, key):
    return [check.status for check in drive.checks if check.key == key]


@pytest.mark.parametrize(("belt", "small", "large"), SMALL)
def test_with_a_power_it_is_laid_out_and_not_rated(belt, small, large, tmp_path):
    duty = bc.Duty(0.008, 1000, starting_torque=0.09)
    drive = bc.size(duty, belt=belt, pulleys=wheels(small, large))[0]
    assert drive.ok and drive.tension and drive.design_power >= 0.008
    assert drive.rated_power is drive.safety_factor is None
    assert not {"base_rating", "rated_power", "safety_factor"} & drive.figures.keys()
    assert [statuses(drive, key) for key in ("rating", "starting_torque", "unrated")] == [
        ["unchecked"],
        ["unchecked"],
        ["warn"],
    ]
    assert "not shown to carry" in verdict(drive)
    assert bc.load(bc.export(drive, tmp_path / "drive.json")).figures == drive.figures
    assert "not shown to carry" in bc.export(drive, tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_load_that_even_the_least_rated_pulley_cannot_carry_fails():
    duty, pinned = bc.Duty(3, 1400), {"belt": "A40", "count": 1}
    (drive,) = bc.size(duty, pulleys=wheels(50, 140), **pinned)
    (least,) = bc.size(duty, pulleys=wheels(65, 140), **pinned)
    (check,) = (check for check in drive.checks if check.key == "unrated")
    assert not drive.ok and drive.rated_power is None and check.status == "fail"
    assert check.value == pytest.approx(least.rated_power, rel=0.02)


def test_a_search_proposes_no_family_that_is_not_rated_on_the_wheel():
    drives = bc.size(bc.Duty(0.37, 1400), belt=["V-belts", "A"], pulleys=wheels(50, 140))
    assert {drive.belt.family for drive in drives} == {"Z", "ZX"} and all(drive.safety_factor for drive in drives)


@pytest.mark.parametrize("keywords", [{}, {"buy": True}, {"standards": "us"}])
def test_a_search_proposes_no_small_pulley(keywords):
    for drive in bc.size(bc.Duty(0.1, 1400, 700), belt="V-belts", rank="compact", **keywords):
        least = vbelts.all_sections()[drive.belt.family].least_diameter
        assert drive.pulleys[0].pitch_diameter >= least - 1e-6 and drive.safety_factor


def test_the_users_own_rating_holds_on_a_small_pulley():
    (drive,) = bc.size(bc.Duty(0.25, 1400, service_factor=1), belt="A40", pulleys=wheels(50, 50), rating=0.5)
    assert drive.safety_factor > 1 and "warn" in statuses(drive, "least_diameter")


def test_small_stock_pulleys_are_bought_by_code_and_can_be_made():
    small = [
        wheel
        for family in ("SPZ", "SPA", "SPB", "SPC")
        for size in SHIPPED.sizes(family)
        if size < vbelts.all_sections()[family].least_diameter
        for wheel in SHIPPED.wheels(family, size)
        if wheel.maker == "SATI"
    ]
    assert len(small) >= 50
    for wheel in small:
        made = bc.VPulley(wheel.family, wheel.size, wheel.width)
        assert any("usual minimum diameter" in warning for warning in made.warnings)
        assert bc.part(wheel.code).stock.size == wheel.size


@given(st.sampled_from([name for name in vbelts.all_sections() if name != "40x20"]), st.floats(0.3, 3))
def test_a_pulley_is_refused_only_where_its_groove_has_no_room(section, times):
    groove = vbelts.groove_for(section, None)
    diameter = times * groove.least_possible
    if times < 1:
        with pytest.raises(bc.BeltcadError, match="leaves no room"):
            bc.VPulley(section, diameter)
    else:
        pulley = bc.VPulley(section, diameter)
        assert pulley.volume > 0 and pulley.dimensions["root_diameter"] >= groove.pitch_width / 2 - 1e-9


def test_an_inch_belts_code_is_not_taken_for_a_small_pulley():
    assert bc.part("A-38.1x1").dimensions["outside_diameter"] == pytest.approx(44.7)
    with pytest.raises(bc.BeltcadError, match="is the code of a belt"):
        bc.part("A57")
