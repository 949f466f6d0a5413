"""Several figures in one value. Each is read as it was meant, or the value is refused with its readings."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import beltcad as bc
from beltcad.readers.drive_file import read_request

PITCHES = {"GT2": 2, "T2.5": 2.5, "HTD5M": 5, "XL": 5.08, "HTD8M": 8, "08B": 12.7}


def lengths(written, belt="HTD5M"):
    return read_request(None, {"belt": {"type": belt, "lengths": written}}).lengths


def center(written):
    return read_request(None, {"space": {"center": written}}).center


def point(written, key="at"):
    return getattr(read_request(None, {"pulley": [{key: written}]}).pulleys[0], key)


def speeds(**duty):
    read = read_request(None, {"duty": {"power": 2, "rpm": 700, **duty}}).duty
    return read.driven_rpm * (1 - read.ratio_tolerance / 100), read.driven_rpm * (1 + read.ratio_tolerance / 100)


def test_the_manuals_list_of_lengths(run):
    result = run("size", "--belt", "HTD5M", "--teeth", 18, "--ratio", 2, "--lengths", "375; 400; 85T", "--top", 3)
    assert "lengths 375 / 400 / 425 mm" in result.output and result.exit_code == 0


@pytest.mark.parametrize(
    ("belt", "written", "meant"),
    [
        *(
            ("HTD5M", written, (375, 400, 425))
            for written in (
                *("375, 400, 85T", "375 400 85 teeth", "375,400,85T", "85T; 375; 400", "375; 80T; 425", "75; 80; 85T"),
                *("400; 375; z=85", "375 mm; 400; 85T", "375; 400 и 85 зубьев", "375; 400; 42,5 см", "[75; 80; 85] T"),
                *("0.375,0.4,0.425 m", "375\n400\n425"),
            )
        ),
        ("GT2", "200; 220; 116T", (200, 220, 232)),
        ("T5", "200; 220; 116T", (200, 220, 580)),
        ("GT2", "100 110 150T", (200, 220, 300)),
        ("GT2", "150; 110; 100T", (200, 220, 300)),
        ("T2.5", "200,220, 177,5", (177.5, 200, 220)),
        ("T5", "400,500", (400, 500)),
        ("T5", "1000,1250", (1000, 1250)),
        ("T5", "1 250", (1250,)),
        ("T5", "1 250, 1 400", (1250, 1400)),
        ("T5", "800; 900; 1 m", (800, 900, 1000)),
        ("T5", "1,25 м", (1250,)),
        ("XL", "203,20 254,00", (203.2, 254)),
        ("XL", "20,22 in", (508, 558.8)),
        ("XL", "508; 22 in", (508, 558.8)),
        ("08B", "1270; 110 links", (1270, 1397)),
    ],
)
def test_a_list_of_lengths(belt, written, meant):
    assert lengths(written, belt) == pytest.approx(meant)


@pytest.mark.parametrize(
    ("written", "readings"),
    [
        ("1,250", "1.25 or 1250"),
        ("1.250", "1.25 or 1250"),
        ("1,250, 1,400", "1.25 or 1250"),
        ("210; 220; 175T", "210 mm; 220 mm; 175T or 210 T; 220 T; 175T"),
        ("100T; 110; 120", "100T; 110 mm; 120 mm or 100T; 110 T; 120 T"),
        ("20,25 in", "20.25 in or 20; 25 in"),
    ],
)
def test_a_list_with_two_readings_is_refused(written, readings):
    with pytest.raises(bc.BeltcadError, match=re.escape(f"ambiguous: write {readings}")):
        lengths(written, "GT2")


def test_a_thousands_comma_in_a_toml_list_is_refused(load):
    with pytest.raises(bc.BeltcadError, match="1 mm is very small"):
        load('[belt]\ntype = "T5"\nlengths = [1,250]\n[[pulley]]\nteeth = 20\n[[pulley]]\nteeth = 20')


@settings(max_examples=300)
@given(
    st.sampled_from(list(PITCHES)),
    st.lists(st.integers(100, 190), min_size=2, max_size=4, unique=True).map(sorted),
    st.lists(st.sampled_from(["", " mm", " см", "T", " links"]), min_size=4, max_size=4),
    st.sampled_from(["; ", ";", ", ", " "]),
    st.sampled_from(".,"),
)
def test_a_mixed_list_is_never_misread(belt, teeth, units, separator, mark):
    def spelt(count, unit):
        size = {"T": count, " links": count, " см": count * PITCHES[belt] / 10}.get(unit, count * PITCHES[belt])
        return f"{size:.8g}{unit}".replace(".", mark)

    try:
        read = lengths(separator.join(map(spelt, teeth, units)), belt)
    except bc.BeltcadError as error:
        assert "ambiguous" in str(error)
    else:
        assert read == pytest.approx([count * PITCHES[belt] for count in teeth])


@given(st.text("0123456789 .,;/-Tzinm'\"[]", max_size=16))
def test_any_list_is_read_or_refused_clearly(written):
    try:
        assert min(lengths(written)) > 0
    except bc.BeltcadError as error:
        assert error.message.ru != error.message


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        *((written, 457.2) for written in ("1'-6\"", "1' 6\"", "1′6″", "1 ft 6 in", "1'6")),
        ("1'-6 1/2\"", 469.9),
        ("2'-0", 609.6),
        ("1'-6\" - 2'-0\"", (457.2, 609.6)),
        ("1'-2'", (304.8, 609.6)),
        ("1..2 ft", (304.8, 609.6)),
        ("0.5 m..600", (500, 600)),
        ("20 in - 600", (508, 600)),
        ("0.65 m ± 10", (640, 660)),
        ("1..300", (1, 300)),
    ],
)
def test_a_center_distance(written, meant):
    assert center(written) == pytest.approx(meant)


@pytest.mark.parametrize(
    ("read", "written", "readings"),
    [
        (center, "1'-6", "18 in or 1..6 ft"),
        (center, "650 ± 1 in", "650 mm ± 25.4 mm or 16510 mm ± 25.4 mm"),
        (center, "10 cm..150", "100 mm..150 mm or 100 mm..1500 mm"),
        (center, "1.200..1.400", "1.2 or 1200"),
        (point, "400; 0.2 m", "400 mm; 200 mm or 400000 mm; 200 mm"),
        (point, "1.200; 0", "1.2 or 1200"),
    ],
)
def test_a_range_or_point_with_two_readings_is_refused(read, written, readings):
    with pytest.raises(bc.BeltcadError, match=re.escape(f"ambiguous: write {readings}")):
        read(written)


def test_points_with_three_decimals_or_in_feet():
    assert point("400.000; 5.000") == (400, 5) and point("1.000; 0", "slide") == (1, 0)
    assert point("1'-6\"; -2'") == (457.2, -609.6)


@pytest.mark.parametrize(
    "written",
    ["230..240", "230-240 rpm", "230–240 min-1", "от 230 до 240 об/мин", "235 ± 5", [230, 240], "[230; 240] rpm"],
)
def test_a_range_of_speeds(written):
    assert speeds(driven_rpm=written) == pytest.approx((230, 240))


def test_a_range_of_ratios():
    assert speeds(ratio="2..2.5") == pytest.approx((280, 350))


@pytest.mark.parametrize(
    ("duty", "message"),
    [
        ({"driven_rpm": "240..230"}, "smaller figure to the larger"),
        ({"driven_rpm": "100..400"}, "too wide"),
        ({"driven_rpm": "0..400"}, "greater than zero"),
        ({"driven_rpm": "230..240", "ratio_tolerance": 1}, "only one"),
    ],
)
def test_a_bad_range_of_speeds(duty, message):
    with pytest.raises(bc.BeltcadError, match=message):
        speeds(**duty)


def test_every_drive_lies_in_the_range_of_speeds(run):
    duty = ("--power", 2, "--rpm", 1450, "--belt", "v", "--top", 3, "--json")

    def found(wanted):
        drives = json.loads(run("size", *duty, "--driven-rpm", wanted).stdout)["drives"]
        return [230 <= drive["pulleys"][1]["rpm"] <= 240 for drive in drives]

    assert all(found("230..240")) and not all(found("235"))


@pytest.mark.parametrize("name", ["drive.json", "drive.toml"])
def test_a_range_of_speeds_is_kept_with_the_drive(load, run, tmp_path, name):
    drive = load('[duty]\npower = 2\nrpm = 700\ndriven_rpm = 230..240\n[belt]\ntype = "RPP8"')
    file = bc.export(drive, tmp_path / name)
    assert bc.load(file).request.duty == drive.request.duty
    # 241.4 rpm is within the usual 3 % of the middle, but not within the range.
    assert "over the ratio_tolerance" in run("size", file, "--teeth", 30, "--teeth", 87).output
