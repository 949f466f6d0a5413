"""A supplier's list of wheels, as people save it."""

import pytest

import beltcad as bc

HEADINGS = (
    "maker,code,family,diameter,teeth,count,belt_width,bush,pilot_bore,max_bore,face,hub_diameter,hub_length,mass"
)
ROWS = [
    "Урал,UP-237-2,SPB,237,,2,,2517,,,44,,45,5.6",
    "Урал,UP-32,RPP8,,32,,30,1615,,,38,,38,0.9",
    "Урал,UP-64,RPP8,,64,,30,,15,50,38,90,48,4.25",
    "Урал,UZ-19,ПР-19.05-31.8,,19,,,,16,45,,70,35,1.4",
]
CLEAN = "\n".join([HEADINGS, *ROWS])


@pytest.fixture
def saved(tmp_path):
    def save(text=CLEAN, encoding="utf-8"):
        (tmp_path / "list.csv").write_bytes(text.encode(encoding))
        return tmp_path / "list.csv"

    return save


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8"),
        (CLEAN.replace("\n", "\r\n"), "utf-8-sig"),
        (CLEAN.replace(",", ";").replace("5.6", "5,6"), "cp1251"),
        (CLEAN.replace(",", "\t"), "utf-16"),
        (f"Price list\n\n{HEADINGS.upper().replace('_', ' ')}\n{ROWS[0].replace('SPB', 'spb')}\n\n", "utf-8"),
        (CLEAN.replace("face", "Face (mm)").replace("2517", "2517.0").replace(",237,", ",237 mm,"), "utf-8"),
    ],
    ids=range(6),
)
def test_the_wheel_is_the_same_however_the_list_is_saved(text, encoding, saved):
    part = bc.part("SPB-237x2", buy=True, bore=42, stock_file=saved(text, encoding))
    assert (part.stock.name, part.bush, part.mass, part.dimensions["hub_length"]) == ("Урал UP-237-2", "2517", 5.6, 45)


def test_a_drive_takes_the_suppliers_wheels_and_keeps_them(saved, tmp_path):
    drive = bc.size(bc.Duty(3, 1430, 715), belt="RPP8", buy=True, stock_file=saved())[0]
    again = bc.load(bc.export(drive, tmp_path / "drive.json"))
    assert [pulley.stock.code for pulley in drive.pulleys] == ["UP-32", "UP-64"]
    assert [pulley.stock for pulley in again.pulleys] == [pulley.stock for pulley in drive.pulleys]


def test_a_drive_file_finds_the_list_beside_it(saved, load):
    saved()
    drive = load('buy = true\nstock_file = "list.csv"\n[duty]\npower = 3\nrpm = 1430\nratio = 2\n[belt]\ntype = "RPP8"')
    assert drive.pulleys[0].stock.maker == "Урал"


def test_the_suppliers_wheel_comes_before_a_shipped_one(saved, run):
    file = saved(CLEAN.replace(",237,", ",236,"))
    assert bc.part("SPB-236x2", buy=True, stock_file=file).stock.code == "UP-237-2"
    assert bc.part("UZ-19", stock_file=file).dimensions["hub_diameter"] == 70
    assert "UP-237-2" in run("list", "stock", "SPB", "--stock-file", file).output


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("mass", "masss", "unknown column 'masss'; did you mean"),
        ("maker,", "", "no line has the headings"),
        ("5.6", "heavy", "line 2: mass: 'heavy' is not a number"),
        ("SPB", "SPQ", "line 2: unknown belt or chain"),
        ("2517", "9999", "line 2: bush must be one of"),
        ("2517,,", "2517,20,", "a bush or a pilot_bore, not both"),
        ("UP-64", "up-32", "line 4: line 3 has the same code"),
        (",237,,", ",237,40,", "teeth does not apply to SPB"),
        (",237,", ",1.250,", "1250"),
        (",44,,45,5.6", "", "fewer cells"),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, words, saved):
    with pytest.raises(bc.BeltcadError, match=words):
        bc.part("SPB-200x3", buy=True, stock_file=saved(CLEAN.replace(old, new, 1)))


@pytest.mark.parametrize(("old", "new"), [(",44,,45,", ",20,,45,"), (",44,,45,", ",44,70,60,")])
def test_sizes_that_cannot_be_are_refused(old, new, saved):
    with pytest.raises(bc.BeltcadError, match="UP-237-2"):
        bc.part("UP-237-2", stock_file=saved(CLEAN.replace(old, new)))


def test_a_suppliers_text_stays_text(saved, tmp_path):
    file = saved(CLEAN.replace("Урал,UP-32", "<b>A&B,=UP-32"))
    drive = bc.size(bc.Duty(3, 1430, 715), belt="RPP8", buy=True, stock_file=file)[0]
    assert "<b>A&B" not in bc.export(drive, tmp_path / "report.html").read_text(encoding="utf-8")
    assert ',"=UP-32"' not in bc.export(drive, tmp_path / "order.csv", drawing="order").read_text(encoding="utf-8")
