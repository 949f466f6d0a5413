"""Values with units, as people type them. The right values come from the units' definitions."""

import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import beltcad as bc
from beltcad.keys import table
from beltcad.readers.schema import read_section

LBF, KGF = 0.45359237 * 9.80665, 9.80665
FAN = '[duty]\npower = 4\nrpm = 1450\ndriven_rpm = 600\nload = 3\nmotor = "B"\n{}\n'
FAN += '[space]\ncenter = 500\n[belt]\ntype = "A"\n'
GEOMETRY = ("--belt", "T5", "--teeth", 20, "--teeth", 40)


def read(key, written):
    section = next(one for one in (table.DUTY, table.SPACE, table.PULLEY) if key in one.keys)
    return read_section(section, {key: written})[key]


@pytest.mark.parametrize(
    ("key", "written", "meant"),
    [
        *(("hours", written, 24) for written in ("24/7", "24x7", "24 × 7", "24/365", "24/7 h", "24 ч/сут")),
        ("hours", "8/5", 8),
        ("hours", "7½", 7.5),
        ("center", "20..24 in", (508, 609.6)),
        ("center", [20, "24 in"], (508, 609.6)),
        ("center", '20"-24"', (508, 609.6)),
        ("center", "50-60 cm", (500, 600)),
        ("center", "400—450", (400, 450)),
        ("center", "от 0,4 до 0,45 м", (400, 450)),
        ("center", "500..0.6 m", (500, 600)),
        ("center", "20-1/2 - 24-1/2 in", (520.7, 622.3)),
        ("center", "25 ± 1 in", (609.6, 660.4)),
        ("center", "20-1/2 in", 520.7),
        ("torque", "4,2 кг·см", 0.4118793),
        ("torque", "4,2 кгс·м", 41.18793),
        ("torque", "20 lb-ft", 27.116359),
        ("torque", "45 mNm", 0.045),
        ("power", "1-1/2 hp", 1.11854981),
        ("power", "500 mW", 0.0005),
        ("power", "0.5 MW", 500),
        ("rpm", "1450 min⁻¹", 1450),
        ("bore", "1-1/8 in", 28.575),
        ("bore", "1¹⁄₈″", 28.575),
        ("bore", "28H7", 28),
        ("bore", "28E9", 28),
        ("bore", "15,875", 15.875),
        ("at", "100 -50", (100, -50)),
        ("at", "4; 2 in", (101.6, 50.8)),
        ("at", [100, "2 in"], (100, 50.8)),
        ("teeth", "20T", 20),
    ],
    ids=str,
)
def test_a_value_is_read_by_what_its_key_means(key, written, meant):
    assert read(key, written) == pytest.approx(meant)


@pytest.mark.parametrize(
    ("key", "written", "readings"),
    [
        ("hours", "2x8", "2 h or 16 h"),
        ("hours", "1/2", "1 h or 0.5 h"),
        ("torque", "4 кгсм", "кг·см or кгс·м"),
        ("torque", "45 MNM", "mN·m or MN·m"),
        ("power", "500 mw", "mW or MW"),
        ("power", "11/15 kW", "11 kW or 15 kW"),
        ("power", "1.500 W", "1.5 W or 1500 W"),
        ("rpm", "1450/2900", "1450 or 2900"),
        ("rpm", "1.450", "1.45 or 1450"),
        ("rpm", "150 с⁻¹", "rev/s or rad/s"),
        ("load", "3/5", "3 or 5"),
        ("bore", "5/8", "5/8 in or 0.625 mm"),
        ("bore", "11/8 in", "1 1/8 in or 1.375 in"),
        ("center", "400/450", "400 or 450"),
        ("center", "400 450", "400..450 or 400450"),
        ("at", "100-50", r"\[100, 50\] or \[100, -50\]"),
    ],
)
def test_two_readings_are_both_given(key, written, readings):
    with pytest.raises(bc.BeltcadError, match=f"ambiguous: write {readings}"):
        read(key, written)


@pytest.mark.parametrize(
    ("key", "written"),
    [
        ("power", "10³"),
        ("torque", "5 N/m"),
        ("torque", "5 kg"),
        ("hours", "40 h/week"),
        ("bore", "28k6"),
        ("bore", "2 5"),
    ],
)
def test_what_is_not_understood_is_refused(key, written):
    with pytest.raises(bc.BeltcadError):
        read(key, written)


def spelt(units):
    """A number of tenths in one of the units, in its usual spellings, and what it is worth."""
    return st.builds(
        lambda tenths, unit, point, gap: (
            f"{tenths / 10:g}".replace(".", point) + gap + unit[0],
            tenths / 10 * unit[1],
        ),
        st.integers(1, 9999),
        st.sampled_from(list(units.items())),
        st.sampled_from(".,"),
        st.sampled_from(["", " ", "\u00a0"]),
    )


LENGTHS = {"": 1, "mm": 1, "мм": 1, "CM": 10, "см": 10, "m": 1000, "in": 25.4, '"': 25.4, "″": 25.4, "ft": 304.8}
FORCES = {"N": 1, "kN": 1000, "daN": 10, "kgf": KGF, "kg": KGF, "gf": KGF / 1000, "lbf": LBF, "lb": LBF, "oz": LBF / 16}
ARMS = {"m": 1, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
TORQUES = {f"{f}{sign}{a}": FORCES[f] * ARMS[a] for f in FORCES for a in ARMS for sign in ("·", "*", "-", " ", ".", "")}
TORQUES |= {"ft-lb": 0.3048 * LBF, "in·oz": 0.0254 * LBF / 16, "Н·м": 1, "Нм": 1, "кгс·см": KGF / 100, "кг*м": KGF}
KINDS = {
    "diameter": LENGTHS,
    "torque": TORQUES,
    "power": {
        "": 1,
        "kW": 1,
        "KW": 1,
        "кВт": 1,
        "W": 0.001,
        "Вт": 0.001,
        "hp": 550 * 0.3048 * LBF / 1000,
        "л.с.": 0.075 * KGF,
    },
    "rpm": {"": 1, "rpm": 1, "r/min": 1, "об/мин": 1, "мин⁻¹": 1, "min^-1": 1, "rps": 60, "rad/s": 30 / math.pi},
    "hours": {"": 1, "h": 1, "hours": 1, "h/day": 1, "ч": 1, "ч в сутки": 1},
    "ratio_tolerance": {"": 1, "%": 1},
}


@pytest.mark.parametrize("key", KINDS)
@given(data=st.data())
def test_each_kind_of_quantity_reads_back(key, data):
    written, meant = data.draw(spelt(KINDS[key]))
    assert read(key, written) == pytest.approx(meant, rel=1e-8, abs=1e-9)


def test_every_compound_torque_unit():
    assert {unit: read("torque", f"1 {unit}") for unit in TORQUES} == pytest.approx(TORQUES, abs=1e-9)


@given(st.integers(0, 9), st.integers(1, 63), st.sampled_from([" ", "-", "."]), st.sampled_from([" in", '"', " дюйма"]))
def test_inch_fractions_read_back(whole, parts, joint, unit):
    common = math.gcd(parts, 64)
    written = f"{f'{whole}{joint}' if whole else ''}{parts // common}/{64 // common}{unit}"
    assert read("bore", written) == read("center", written) == pytest.approx(25.4 * (whole + parts / 64))


@given(
    st.integers(1, 900),
    st.integers(1, 99),
    st.sampled_from(["..", " .. ", "…", "-", " - ", "–", "—", " to ", "÷", "; "]),
    st.sampled_from(list(LENGTHS)),
    st.booleans(),
)
def test_a_unit_covers_a_whole_range(least, more, between, unit, twice):
    written = f"{least}{unit * twice}{between}{least + more} {unit}"
    assert read("center", written) == pytest.approx((least * LENGTHS[unit], (least + more) * LENGTHS[unit]))


@given(st.sampled_from([*KINDS, "center", "at", "bore"]), st.text("0123456789 .,/-+ex\"'Hinm½±[]", max_size=12))
def test_any_text_is_a_value_or_a_clear_error(key, written):
    try:
        assert read(key, written) is not None
    except bc.BeltcadError as error:
        assert error.message.ru != error.message


def test_round_the_clock_is_24_hours(load):
    drive = load(FAN.format("hours = 24/7"))
    assert drive.request.duty.hours == 24 and drive.figures == load(FAN.format("hours = 24")).figures


@pytest.mark.parametrize("written", ['[20", 24"]', "[20, 24] in", "[20, 24 in]", "20..24 in  # room", "“20-24 in”"])
def test_a_range_in_a_drive_file_without_quotes(load, written):
    assert load(FAN.format("").replace("center = 500", f"center = {written}")).request.center == (508, 609.6)


def test_a_float_of_toml_keeps_its_digits(load):
    with pytest.raises(bc.BeltcadError, match=r"1\.45 or 1450"):
        load(FAN.format("").replace("1450", "1.450"))


def test_a_fit_goes_to_the_sheet(run, tmp_path):
    assert run("part", "40-RPP8-30", "--bore", "28H8", "-o", tmp_path / "a.svg").exit_code == 0
    assert ">Ø28H8<" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert "fit H8" in run("part", "40-RPP8-30", "--bore", "28H8", "--tolerance", "bore=H7").output


@pytest.mark.parametrize(
    ("belt", "written", "length"), [("T5", "116T", 580), ("XL", "z=116", 589.28), ("08B", "116 links", 1473.2)]
)
def test_a_length_in_teeth(run, belt, written, length):
    result = run("size", *GEOMETRY[2:], "--belt", belt, "--length", written, "--json")
    assert json.loads(result.stdout)["drives"][0]["belt"]["length"] == pytest.approx(length)
    assert "one named timing belt" in run("size", *GEOMETRY[2:], "--belt", "B", "--length", written).output


def test_size_and_the_report_show_the_duty_as_understood(run, tmp_path):
    duty = ("--torque", "20 lb-ft", "--rpm", 1450, "--driven-rpm", 600, "--hours", "24/7", "--center", "20..24 in")
    assert run("design", *duty, "-o", tmp_path, "--no-step").exit_code == 0
    for shown in (run("size", *duty).output, (tmp_path / "report.html").read_text(encoding="utf-8")):
        assert all(words in shown for words in ("27.116 N·m", "4.1174 kW", "508 to 609.6 mm", "3 (assumed)"))
    nothing_fits = run("size", *duty, "--max-diameter", "1 cm", "--lang", "ru").output
    limits = "24 ч в сутки; межосевое расстояние от 508 до 609,6 мм; диаметр не более 10 мм"
    assert limits in " ".join(nothing_fits.split())


def test_a_cyrillic_motor_class_that_has_two_readings_is_named():
    assert any("motor class B" in note for note in bc.size(bc.Duty(4, 1450, 600, motor="В"), belt="A")[0].warnings)
