import shutil

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import beltcad as bc
from beltcad.readers.part_list import read_part_list

LOOSE = """Имя = станок
[Задание]
Мощность = 25,0 кВт
RPM = "1 000 об/мин"
Driven-RPM = 500
load = 3
motor = “c”
hours = 12 ч
[BELT]
type = gold 8
length = 1,8 m
[[Pulley]]
teeth = 40
bore = 4,2 см
[[шкив]]
Зубья = 80
bore = 55
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
def test_a_drive_file_as_people_write_it(load, examples, encoding):
    drive = load(LOOSE.replace("\n", "\r\n"), encoding)
    assert drive.figures == bc.load(examples / "loom.toml").figures
    assert (drive.name, drive.pulleys[0].part.bore) == ("станок", 42)


def test_units(load):
    request = load('[duty]\npower = "10 hp"\nrpm = 1000\ndriven_rpm = 500\n[space]\ncenter = "25 in"').request
    assert (request.duty.power, request.center) == pytest.approx((7.457, 635), abs=1e-3)
    assert load("[duty]\ntorque = 95.493\nrpm = 1000\ndriven_rpm = 500").request.duty.power == pytest.approx(10)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("power", "powr", "did you mean 'power'"),
        ("hours = 12", "hours = 12\ncenter = 5", r"belongs under \[space\]"),
        ("length = 1800", "length = 1,800", "ambiguous"),
        ("length = 1800", "length = 1808", "nearest lengths are 1792, 1800"),
        ("center = 650", "center = [650,5]", "smaller figure to the larger"),
        ("power = 25", 'power = "25 mm"', "unknown unit"),
        ("power = 25", "power = 25\nМощность = 3", "twice"),
        ("power = 25", "power = nan", "finite"),
        ("power = 25", "power = inf", "finite"),
        ("power = 25", "power = 0", "greater than zero"),
        ("power = 25", "power = true", "must be a number"),
        ("bore = 42", "bore = -42", "greater than zero"),
        ("teeth = 40", "teeth = 40.5", "whole number"),
        ("teeth = 40", "teeth = 4000", "limit is 1000"),
        ('"GOLD8"', '"GOLT8"', "did you mean 'GOLD8'"),
        ('name = "loom"', "format = 2", "newer release"),
        ("bore = 42", 'name = "Layout"', "overwrite"),
        ("[duty]", "[duty", "line"),
        ("bore = 55", "[[pulley]]\n" * 60, "at most 50"),
        ("bore = 55", "#" * 5_000_001, "5 MB"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_drive_files_name_the_cause(load, examples, old, new, message):
    with pytest.raises(bc.BeltcadError, match=message) as caught:
        load((examples / "loom.toml").read_text().replace(old, new, 1))
    assert caught.value.message.ru != caught.value.message


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("40 PLT8", "40-PLT8-12"),
        (" 40 – rpp 8 – 30 ", "40-RPP8-30"),
        ("40-GOLD8M85", "40-GOLD8-85"),
        ("24 H075", "24-H-19.05"),
        ("20-Т2,5-6", "20-T2.5-6"),
        ("30 htd 5m 15", "30-HTD5M-15"),
        ("20-2GT-6", "20-GT2-6"),
        ("б-160х3", "B-160x3"),
        ("B(Б) 160×3", "B-160x3"),
        ("В-250x2", "C-250x2"),
        ("19 пр-19,05-31,8", "19-ПР-19.05-31.8"),
        ("19-2PR-25.4-114", "19-2ПР-25.4-114"),
        ("19-08В-2", "19-08B-2"),
        ("18-#40", "18-ANSI 40"),
        ("8-Р2-100-160", "8-P2-100-160"),
    ],
)
def test_spellings_of_a_designation(written, meant):
    assert bc.part(written).designation == bc.part(meant).designation == meant


@given(st.text("0123456789-., xXRPBHTLMГОСТПР()#", max_size=14))
def test_any_designation_is_a_part_or_a_clear_error(text):
    try:
        assert bc.part(text).volume > 0
    except bc.BeltcadError as error:
        assert error.message.ru


def given(row):
    return {key: value for key, value in vars(row).items() if value and key != "options"} | row.options


def rows(file):
    return [
        (entry.line, str(entry.row) if isinstance(entry.row, Exception) else given(entry.row))
        for entry in read_part_list(file)
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize("mark", [";", "\t"])
def test_a_part_list_as_people_save_it(tmp_path, encoding, mark):
    text = "Список деталей;;\r\n\r\nОБОЗНАЧЕНИЕ;Отверстие, мм;Имя\r\n"
    text += "19-ПР-19,05-31,8;25,5;звезда\r\n;;\r\nB-160x3;1 in;\r\n"
    (tmp_path / "a.csv").write_bytes(text.replace(";", mark).encode(encoding))
    assert rows(tmp_path / "a.csv") == [
        (4, {"designation": "19-ПР-19,05-31,8", "bore": 25.5, "name": "звезда"}),
        (6, {"designation": "B-160x3", "bore": 25.4}),
    ]


def test_an_unquoted_decimal_comma_is_not_misread(tmp_path):
    (tmp_path / "a.csv").write_text("designation,bore,name\n40-RPP8-30,25,5,\n")
    assert "decimal comma" in rows(tmp_path / "a.csv")[0][1]


def test_xlsx(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Parts"], [], ["Designation", "Bore (in)", "Name"], ["40-RPP8-30", 1, 101], ["B-160x3", "=1+1"]):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    good, bad = rows(tmp_path / "a.xlsx")
    assert good == (4, {"designation": "40-RPP8-30", "bore": 25.4, "name": "101"}) and "formula" in bad[1]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"designation,boer\nB-160,20", "did you mean 'bore'"),
        (b"B-160,20", "no header"),
        (b"designation\n" + b"B-160\n" * 10_001, "10000 rows"),
        (b'designation,name\nB-160,"a\nB-180,b', "line 2"),
        ("designation,name\nB-160,шкив\nB-180,".encode() + b"\xff", "line 3"),
        (b"PK\x03\x04 broken", "xlsx"),
    ],
    ids=range(6),
)
def test_bad_part_lists_name_the_cause(tmp_path, content, message):
    (tmp_path / "a.csv").write_bytes(content)
    with pytest.raises(bc.BeltcadError, match=message):
        read_part_list(tmp_path / "a.csv")


def test_a_profile_with_decimal_commas(tmp_path):
    text = 'Name = "X"\nLike = "t5"\nPitch_Offset = 0,5\nsource = "свой"\nconfidence = "Unverified"'
    (tmp_path / "a.toml").write_bytes(text.encode("cp1251"))
    assert bc.load_profile(tmp_path / "a.toml").pitch_offset == 0.5


def test_a_profile_of_your_own(tmp_path, examples):
    shutil.copytree(examples / "own_profile", tmp_path, dirs_exist_ok=True)
    ratings = tmp_path / "ratings.csv"
    ratings.write_bytes(ratings.read_text().replace(",", ";").replace("0.", "0,").upper().encode("utf-16"))
    drive = bc.load(tmp_path / "drive.toml")
    assert drive.figures["base_rating"] == pytest.approx(0.112 + 0.4 * 0.09)  # 22 teeth, at 1400 rpm
    assert bc.load(bc.export(drive, tmp_path / "out/drive.json")).figures == drive.figures
    assert bc.part("20-SHOP5-9", profile=bc.load_profile(tmp_path / "profile.toml")).family.name == "SHOP5"
    (tmp_path / "lengths.csv").write_text("# source: x\n# confidence: unverified\nlength\n402\n")
    with pytest.raises(bc.BeltcadError, match=r"lengths\.csv, line 4"):
        bc.load(tmp_path / "drive.toml")
