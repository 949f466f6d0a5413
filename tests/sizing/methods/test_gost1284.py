import math

import pytest

import beltcad as bc
from beltcad.catalog.tables import grid, table
from beltcad.sizing.methods.gost1284.tables import v_belt_rating

SPEEDS = (400, 800, 950, 1200, 1450, 1600, 1800)
SHEAVES = [bc.Pulley(diameter=160), bc.Pulley(diameter=400)]


def example(duty=None, **options):
    duty = duty or bc.Duty(7.5, 1450, service_factor=1.2)
    return bc.size(duty, **{"belt": "B", "center": 600, "pulleys": SHEAVES, **options})[0]


@pytest.mark.parametrize(
    ("section", "diameter", "ratio", "ratings"),
    [
        ("A", 100, 1.2, (0.50, 0.88, 1.01, 1.22, 1.41, 1.52, 1.65)),
        ("A", 100, 1.5, (0.52, 0.91, 1.05, 1.25, 1.45, 1.57, 1.71)),
        ("A", 100, 3, (0.53, 0.94, 1.08, 1.30, 1.50, 1.62, 1.76)),
        ("A", 125, 1.2, (0.71, 1.28, 1.47, 1.77, 2.06, 2.22, 2.42)),
        ("A", 125, 1.5, (0.74, 1.32, 1.52, 1.83, 2.13, 2.29, 2.50)),
        ("A", 125, 4, (0.76, 1.36, 1.57, 1.89, 2.19, 2.36, 2.58)),
        ("B", 180, 1.2, (1.70, 3.01, 3.45, 4.11, 4.70, 5.01)),
        ("B", 180, 3, (1.81, 3.21, 3.67, 4.38, 5.01, 5.34)),
    ],
)
def test_published_ratings(section, diameter, ratio, ratings):
    found = [v_belt_rating(section, diameter, rpm, ratio) for rpm in SPEEDS[: len(ratings)]]
    assert found == pytest.approx(ratings, abs=0.02, rel=0.005)


@pytest.mark.parametrize(
    ("section", "worst"), [("Z", 0.01), ("A", 0.01), ("B", 0.10), ("C", 0.05), ("D", 0.15), ("E", 0.11), ("EO", 1.79)]
)
def test_no_cell_strays_from_the_fitted_law(section, worst):
    """`worst` is the fit's largest residual, to the two decimals that it is stated in."""
    fit, ratings = (
        table("gost-1284/rating-fit.csv").where("section", section)[0],
        grid(f"gost-1284/ratings/{section}.csv"),
    )
    for diameter, cells in zip(ratings.rows, ratings.cells, strict=True):
        for rpm, cell in zip(ratings.columns, cells, strict=True):
            x = diameter * rpm / 1000
            law = x * (fit["c1"] - fit["c2"] / diameter - fit["c3"] * x**2 - fit["c4"] * math.log10(x))
            if (section, diameter) == ("D", 315):  # the lower of the printed row and the law
                assert cell is None or cell <= law + 0.005
            else:
                assert cell is None or round(abs(cell - law), 2) <= worst, (diameter, rpm)


@pytest.mark.parametrize(
    ("arguments", "standard", "expected"),
    [
        (("A", 100, 3), None, (106.6, 82.6, 50, 34)),
        (("C", 315, 4), None, (326.4, 286.4, 110.5, 36)),
        (("Z", 80, 1), "DIN 2211", (84, 62, 16, 34)),
        (("A", 100, 2), "DIN 2211", (105.6, 77.6, 35, 34)),
        (("SPB", 200, 2), None, (207, 171, 44, 38)),
    ],
)
def test_published_pulleys(arguments, standard, expected):
    sizes = bc.VPulley(*arguments, standard=standard).dimensions
    assert [sizes[key] for key in ("outside_diameter", "root_diameter", "width", "groove_angle")] == pytest.approx(
        expected
    )


def test_worked_example():
    drive = example(count_factor=0.80)
    assert (drive.belt.designation, drive.belt.count, round(drive.center_distance, 2)) == ("B(Б)-2120", 3, 608.30)
    expected = {"approximate_center": 608.34, "approximate_wrap": 157.51, "tension": 230.6, "deflection": 9.43}
    expected |= {"deflection_force_new": 19.4, "deflection_force": 15.0, "shaft_load": 1357, "belts_needed": 2.95}
    assert {key: drive.figures[key] for key in expected} == pytest.approx(expected, rel=0.005)
    assert example().belt.count == 4


def test_editions_differ_in_factors_and_adjustment():
    new, old = example(), example(edition=1980)
    assert (new.figures["count_factor"], old.figures["count_factor"]) == (0.76, 0.95)
    assert (old.figures["fit_slack"], old.figures["take_up"]) == pytest.approx((21.2, 116.6))
    assert new.adjustment.tension_travel >= 0.025 * 2120 and new.adjustment.fit_travel >= 0.009 * 2120 + 28


def test_tension_uses_the_one_shift_factor_and_drops_the_centrifugal_term_if_automatic():
    one, three = (example(bc.Duty(7.5, 1450, None, 3, "A", hours), count=6) for hours in (8, 24))
    assert one.tension == three.tension and three.design_power == pytest.approx(7.5 * 1.5)
    assert example().tension - example(tensioning="automatic").tension == pytest.approx(0.18 * 12.147**2, abs=0.01)


def test_reversing_adds_a_tenth():
    assert example(bc.Duty(7.5, 1450, service_factor=1.2, reversing=True)).design_power == pytest.approx(9.9)


def test_unrated_belts_take_the_users_rating():
    large = {"belt": "40x20", "center": 2000, "pulleys": [bc.Pulley(diameter=500), bc.Pulley(diameter=800)]}
    for options in ({"belt_class": 3, "edition": 1980}, large):
        with pytest.raises(bc.BeltcadError, match="give rating"):
            example(bc.Duty(7.5, 700), **options)
        assert example(bc.Duty(7.5, 700), rating=20, **options).belt.count == 1


def test_speed_limit():
    drive = example(bc.Duty(1, 2400), count=2, length=2500, pulleys=[bc.Pulley(diameter=250), bc.Pulley(diameter=250)])
    assert not drive.ok and "30 m/s" in drive.failures[0]


def test_a_russian_sheet_names_the_section_both_ways(tmp_path):
    assert "B(Б)-160x3" in bc.export(bc.part("B-160x3"), tmp_path / "a.svg", sheet="gost").read_text(encoding="utf-8")


def test_cyrillic_look_alikes_say_how_they_were_read():
    assert "section C" in bc.VPulley("В", 250).warnings[0] and bc.VPulley("Е", 800).section == "EO"
    assert "section C" in example(belt="В", pulleys=[bc.Pulley(diameter=250), bc.Pulley(diameter=400)]).warnings[0]
