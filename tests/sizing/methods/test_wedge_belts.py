"""Wedge and cogged V-belts, against Optibelt's manual."""

import pytest

import beltcad as bc
from beltcad.catalog import vbelts
from beltcad.parts.codes.order_codes import order_code
from beltcad.sizing.methods.optibelt_v import formulas, tables


def pair(small, large):
    return [bc.Pulley(diameter=small), bc.Pulley(diameter=large)]


def test_the_rating_tables(published):
    for row in published("optibelt-v-ratings.csv"):
        law, rpm = row["section"], float(row["rpm"])
        assert tables.base_rating(law, float(row["diameter"]), rpm) == pytest.approx(float(row["power"]), abs=0.008), (
            row
        )
        for ratio in ("1.01", "1.06", "1.27", "1.58"):
            assert tables.ratio_addition(law, float(ratio), rpm) == pytest.approx(float(row[ratio]), abs=0.008), row


@pytest.mark.parametrize(
    ("law", "diameter", "rpm", "power"),
    [("SPZ", 100, 1450, 2.49), ("SPB", 250, 1450, 17.50), ("8V", 450, 950, 52.17), ("XPZ", 100, 1450, 3.15)],
)
def test_the_cells_that_other_makers_were_compared_at(law, diameter, rpm, power):
    assert tables.base_rating(law, diameter, rpm) == pytest.approx(power, abs=0.011)


def test_the_first_worked_example():
    """The manual rounds its wrap factor to 1.00, and takes the center distance from a quadratic."""
    (drive,) = bc.size(bc.Duty(132, 1485, service_factor=1.3), belt="SPB 4000", pulleys=pair(280, 500))
    figures = drive.figures
    assert (drive.belt.count, drive.maker, round(drive.design_power, 1)) == (8, "Optibelt", 171.6)
    assert (round(drive.center_distance, 1), figures["length_factor"]) == (1383.0, 1.02)
    assert (figures["base_rating"], figures["ratio_addition"]) == pytest.approx((20.63, 1.23), abs=0.008)
    assert (round(figures["makers_wrap_factor"], 3), round(drive.tension), round(drive.span_frequency, 1)) == (
        0.998,
        594,
        20.0,
    )
    assert (drive.shaft_load, figures["makers_shaft_load"]) == pytest.approx((9479, 8224), abs=1)
    assert figures["belts_needed"] * figures["wrap_factor"] == pytest.approx(7.70, abs=0.005)


def test_the_second_worked_example():
    (drive,) = bc.size(bc.Duty(373.33, 1775, service_factor=1), belt="SPC 6300", pulleys=pair(400, 800))
    figures = drive.figures
    assert (drive.belt.count, round(drive.center_distance, 1), round(drive.span_frequency, 1)) == (8, 2198.4, 12.7)
    assert figures["base_rating"] + figures["ratio_addition"] == pytest.approx(51.84, abs=0.011)
    assert (drive.tension, drive.shaft_load, figures["makers_shaft_load"]) == pytest.approx((1160, 18478, 10571), abs=1)
    assert round(figures["belts_needed"] * figures["wrap_factor"] / figures["makers_wrap_factor"], 2) == 7.11


def test_over_30_m_s_the_pulleys_are_steel_unless_iron_is_asked_for():
    duty, iron = bc.Duty(100, 1775, service_factor=1), bc.Pulley(diameter=400, options={"material": "cast iron"})
    (drive,) = bc.size(duty, belt="SPC 6300", pulleys=pair(400, 800))
    assert [pulley.part.material for pulley in drive.pulleys] == ["steel"] * 2 and "of steel" in " ".join(
        drive.warnings
    )
    assert not bc.size(duty, belt="SPC 6300", count=4, pulleys=[iron, bc.Pulley(diameter=800)])[0].ok


@pytest.mark.parametrize(("wrap", "factor"), [(180, 1), (163, 0.96), (145, 0.91), (120, 0.82), (91, 0.70)])
def test_belts_are_counted_with_the_customary_wrap_factor(wrap, factor):
    assert formulas.wrap_factor(wrap) == pytest.approx(factor, abs=0.005)


@pytest.mark.parametrize("section", vbelts.wedge_sections())
def test_every_section_sizes_and_its_code_gives_it_back(section):
    (drive,) = bc.size(bc.Duty(3, 960, 480, 2, "A", 8), belt=section)
    again = bc.size(belt=drive.belt.designation, pulleys=drive.pinned.pulleys)[0].belt
    assert drive.ok and (again.family, again.length) == (section, drive.belt.length)
    assert [bc.part(pulley.part.designation).outline for pulley in drive.pulleys] == [
        p.part.outline for p in drive.pulleys
    ]


@pytest.mark.parametrize(
    ("code", "section", "length"),
    [
        ("SPZ 1250 Lp", "SPZ", 1250),
        ("xpa-1250 Ld", "XPA", 1250),
        ("Ремень SPB 2000 Lw", "SPB", 2000),
        ("3V500", "3V", 1270),
        ("5VX 750", "5VX", 1905),
        ("3V 1300 mm", "3V", 1300),
        ("ZX 29 1/2", "ZX", 772),
        ("BX 840", "BX", 840),
        ("Z23", "Z", 597),
    ],
)
def test_codes(code, section, length):
    read = order_code(code)
    assert (read.family, read.length) == (section, length)


@pytest.mark.parametrize("code", ["3V 1250 Li", "AX 999.5 Li", "ZX5"])
def test_a_code_whose_length_is_not_known_is_refused(code):
    with pytest.raises(bc.BeltcadError):
        bc.size(belt=code, pulleys=pair(100, 100))


def test_an_american_sheaves_code_is_not_taken_for_millimetres():
    with pytest.raises(bc.BeltcadError, match="is not a part"):
        bc.part("3V500")


@pytest.mark.parametrize(
    ("designation", "outside", "angle", "width"),
    [("3V-100x2", 100, 38, 28.3), ("5VX-420x1", 420, 42, 26), ("XPZ-56x1", 60, 34, 16), ("BX-200x3", 207, 38, 63)],
)
def test_pulleys(designation, outside, angle, width):
    sizes = bc.part(designation).dimensions
    assert (sizes["outside_diameter"], sizes["groove_angle"], sizes["width"]) == pytest.approx((outside, angle, width))


@pytest.mark.parametrize(
    ("duty", "given", "words"),
    [
        (bc.Duty(1, 7000), {"belt": "SPZ 1600", "count": 1, "pulleys": pair(125, 125)}, "over the limit of 42 m/s"),
        (bc.Duty(1, 8000), {"belt": "SPZ 630", "count": 1, "pulleys": pair(80, 80)}, "bends 106 times"),
    ],
)
def test_the_limits(duty, given, words):
    assert words in " ".join(bc.size(duty, **given)[0].failures)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"belt": "SPZ 487", "pulleys": pair(63, 63)}, "rated from 630"),
        ({"belt": "SPA", "edition": 1980}, "does not apply"),
    ],
)
def test_refusals(given, words):
    with pytest.raises(bc.BeltcadError, match=words):
        bc.size(bc.Duty(1, 1450, 1450), **given)


def test_beyond_the_table_a_larger_or_slower_pulley_gets_no_more_pull():
    assert tables.base_rating("SPZ", 400, 725) == pytest.approx(tables.base_rating("SPZ", 200, 1450))
    assert tables.base_rating("SPZ", 100, 10) == pytest.approx(tables.base_rating("SPZ", 100, 100) / 10)
    assert tables.base_rating("SPZ", 200, 4600) is None


def test_a_hard_start_raises_the_factor():
    powers = [
        bc.size(bc.Duty(torque=10, rpm=1450, ratio=2, load=1, starting_torque=start), belt="SPZ")[0]
        for start in (15, 30)
    ]
    assert [drive.design_power / drive.request.duty.power for drive in powers] == pytest.approx([1.2, 2])
