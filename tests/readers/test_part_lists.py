"""Part lists as they are really kept. No row or cell goes without a word."""

import zipfile
from pathlib import Path

import openpyxl
import pytest

import beltcad as bc
from beltcad.readers.part_list import read_part_list

CASES = Path(__file__).parents[1] / "misread"


@pytest.fixture
def listed(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "a.csv").write_bytes(text.encode(encoding))
        return read_part_list(tmp_path / "a.csv")

    return read


@pytest.fixture
def workbook(tmp_path):
    def read(rows, merged=(), formats=(), stored=()):
        """`stored` changes the sheet's XML: openpyxl cannot store a formula's value."""
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        for cells in merged:
            book.active.merge_cells(cells)
        for cell, form in formats:
            book.active[cell].number_format = form
        book.save(tmp_path / "plain.xlsx")
        with zipfile.ZipFile(tmp_path / "plain.xlsx") as plain, zipfile.ZipFile(tmp_path / "a.xlsx", "w") as changed:
            for name in plain.namelist():
                text = plain.read(name).decode()
                for old, new in stored:
                    text = text.replace(old, new)
                changed.writestr(name, text)
        return read_part_list(tmp_path / "a.xlsx")

    return read


def values(found, key):
    return [str(entry.row) if isinstance(entry.row, Exception) else getattr(entry.row, key) for entry in found]


def test_a_name_may_start_with_a_hash(run, tmp_path):
    (tmp_path / "a.csv").write_text("name,designation,bore\n#1 feed,20-T5,5\n#2 feed,30-T5,5\nidler,24-T5,5\n")
    result = run("batch", tmp_path / "a.csv", "-o", tmp_path / "out", "--format", "cut.dxf")
    assert "Made 3 of 3" in result.output and (tmp_path / "out/#1 feed.cut.dxf").exists()


@pytest.mark.parametrize("failure", ["#REF!", "#N/A", "#ЗНАЧ!", "#DIV/0!", "#NAME?"])
def test_a_failed_formula_is_an_error_on_its_line(run, listed, tmp_path, failure):
    assert all(failure in error for error in values(listed(f"designation,name\n{failure},a\n20-T5,{failure}"), "name"))
    (tmp_path / "a.csv").write_text(f"designation,bore\n{failure},5\n20-T5,5\n", encoding="utf-8")
    result = run("batch", tmp_path / "a.csv", "-o", tmp_path / "out", "--format", "cut.dxf")
    assert result.exit_code == 1 and "line 2" in result.output and "Made 1 of 2" in result.output


def test_every_row_is_a_part_an_error_or_named_in_a_note(listed):
    lines = [
        "B-160x3;;",
        "designation;bore;Qty",
        "# spares",
        "#20-T5;5;",
        "#40 18T;;",
        "#35 18T;;",
        "designation;bore;Qty",
        ";;7",
        ";5;",
    ]
    found = listed("\n".join(lines))
    assert [entry.line for entry in found] == [5, 6, 9] and "value is needed" in values(found, "bore")[2]
    assert found.notes == [
        "skipped columns: 'Qty'",
        "skipped line 1: above the header",
        "skipped lines 3, 4: a comment",
        "skipped line 7: the header again",
        "skipped line 8: no designation",
    ]


@pytest.mark.parametrize(
    "heading", ['"bore, in"', "Bore (inch)", "bore [in]", "bore_in", "Bore in inches", 'bore"', "Отверстие в дюймах"]
)
def test_a_headings_unit_covers_every_form_of_number(listed, heading):
    cells = ["5/8", "⅝", "Ø0.625", ".625", "6.25e-1", "+0.625", "15.875 mm"]
    assert (
        values(listed("\n".join([f"designation,{heading}", *(f"24-L-050,{cell}" for cell in cells)])), "bore")
        == [15.875] * 7
    )


def test_units_in_a_second_header_row(listed):
    assert values(listed("designation;bore;name\n;in;\n24-L-050;1-1/8;a"), "bore") == [28.575]


def test_dashes_and_totals(listed):
    found = listed("designation;bore;keyway;Qty\n;-;-;pcs\n20-T5;—;;1\n40-T5;12;–;2\nИтого:;12;;3")
    assert values(found, "bore") == [None, 12] and values(found, "keyway") == [None, False]
    assert found.notes[1:] == ["skipped line 2: no designation", "skipped line 5: a total"]


def test_a_stray_zero_byte_is_damage_and_not_utf_16(listed):
    with pytest.raises(bc.BeltcadError, match=r"line 2 of a\.csv is not text"):
        listed("designation;bore;name\n20-T5;5;feed\0\n")


@pytest.mark.parametrize(
    "heading", ["Qty", "№", "Item", "Кол-во", "Поз.", "Part No.", "Row", "Price, EUR", "Масса, кг", "Supplier"]
)
def test_a_column_that_means_nothing_to_us_is_named_once(listed, heading):
    found = listed(f"{heading};Обозначение;Отверстие, мм\n1;20-T5;5\n2;30-T5;6")
    assert values(found, "bore") == [5, 6] and found.notes == [f"skipped columns: '{heading}'"]


@pytest.mark.parametrize(
    "heading", ["bor", "Keyways", "Отверстее", "Shaft", "width", "bore, furlong", "Диаметр отв.", "teeth"]
)
def test_a_column_that_may_change_the_parts_is_an_error(listed, heading):
    with pytest.raises(bc.BeltcadError, match="not skipped"):
        listed(f"designation;{heading}\n20-T5;5")


def test_cells_beyond_the_limit_are_refused(workbook):
    with pytest.raises(bc.BeltcadError, match="100 columns"):
        workbook([["designation", *[None] * 150, "bore"], ["20-T5", *[None] * 150, 5]])


def test_merged_cells(workbook):
    rows = [
        ["designation", "bore", "name"],
        ["Pulleys"],
        ["20-T5", 8, "a"],
        ["30-T5", None, "b"],
        ["40-T5", None, "c"],
        ["50-T5", 9],
    ]
    found = workbook(rows, merged=["A2:C2", "B3:B5", "B6:C6"])
    assert values(found, "bore") == [8, 8, 8, "one cell is merged across 'bore', 'name'"]
    assert found.notes == ["skipped line 2: a heading across the table"]


def test_formulas(workbook):
    rows = [
        ["designation", "bore", "body", "Sum"],
        ["20-T5", 5, '=IF(B2>50,"web","")', "=B2"],
        ['=IF(F3="","",F3)'],
        ["20-T5", "=B2"],
    ]
    found = workbook(rows, stored=[(f'<c r="{cell}">', f'<c r="{cell}" t="str">') for cell in ("C2", "A3")])
    assert [entry.line for entry in found] == [2, 4]
    assert values(found, "bore")[0] == 5 and "formula with no stored value" in values(found, "bore")[1]


def test_what_a_cell_shows_is_what_is_read(workbook):
    rows = [["designation", "bore", "name"], ["20-T5", 0.25, 7], ["20-T5", 1.5, 1.1], ["20-T5", 0.625]]
    found = workbook(
        rows, formats=[("B2", '0.00" in"'), ("C2", "000"), ("B3", "0.000"), ("C3", "0.00"), ("B4", "# ?/?")]
    )
    assert values(found, "bore")[:2] == [6.35, 1.5] and values(found, "name")[:2] == ["007", "1.10"]
    assert "5/8 in or 0.625 mm" in values(found, "bore")[2]


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *(("cp1252", name) for name in ("Scheibe Ø30", "Ø30", "poulie menée", "Größe 2", "30×2")),
        *(("cp1251", name) for name in ("шкив", "ШКИВ", "вал №2", "Б-160х3", "В", "ПР-19,05", "ролик «А»")),
        ("cp1250", "koło zębate"),
        ("cp866", "Шкив ведущий"),
        ("gbk", "主动同步带轮"),
    ],
)
def test_code_pages(listed, encoding, name):
    found = listed(f"designation;bore;name\n20-T5;5;{name}\n", encoding)
    assert values(found, "name") == [name] and "was read as" in found.notes[0]


def test_a_row_that_gets_no_file_is_not_counted(run, tmp_path):
    (tmp_path / "a.csv").write_text("designation\nB-160\n20-T5")
    output = run("batch", tmp_path / "a.csv", "-o", tmp_path / "out", "--format", "cut.dxf").output
    assert "line 2: nothing is written" in output and "Made 1 of 2" in output


def test_a_row_of_units_with_a_torque():
    (entry,) = read_part_list(CASES / "unit-row.csv")
    assert (entry.row.bore, entry.row.torque) == pytest.approx((38.1, 33.895), abs=1e-3)


def test_a_title_that_says_inches():
    found = read_part_list(CASES / "inch-bores.csv")
    assert values(found, "bore") == [28.575, 12.7] and found.notes == ["line 1 gives the unit of bore (in)"]


@pytest.mark.parametrize(
    ("name", "message"),
    [("thousands-point.csv", "write 1.25 or 1250"), ("decimal-comma.csv", "write 6.35; or 6.0")],
)
def test_a_row_with_two_readings_is_an_error(run, tmp_path, name, message):
    result = run("batch", CASES / name, "-o", tmp_path, "--format", "cut.dxf")
    assert result.exit_code == 1 and "line 2" in result.output and message in result.output


@pytest.mark.parametrize(
    ("title", "meant"),
    [
        *(
            (title, (50.8, 101.6, 10))
            for title in (
                *("All dimensions are in inches unless otherwise stated", "Units;inches", "Dimensions: in"),
                *("Sprockets (inch)", "Order 12 - sizes in in.", "# Все размеры в дюймах", "Ед. изм.: дюймы"),
                *("Imperial units", "Dimensions in inches [mm]"),
            )
        ),
        ("Размеры в см, момент в кгс·м", (20, 40, 98.0665)),
        ("All in mm except bores in inches", (50.8, 4, 10)),
        ("Units: in, lb-ft", (50.8, 101.6, 13.558179)),
        (";in;cm;lb in", (50.8, 40, 1.129848)),
        ("Made in Germany", (2, 4, 10)),
    ],
)
def test_a_title_gives_units(listed, title, meant):
    (entry,) = listed(f"{title}\ndesignation;bore;hub_length;torque\nB-315x3;2;4;10")
    assert (entry.row.bore, entry.row.hub_length, entry.row.torque) == pytest.approx(meant)


@pytest.mark.parametrize(
    "title",
    ["Inch bores", "Flow meters", "For the 10 inch saw", "Chain pitch in inches", "Material: brass", "Sizes in thou"],
)
def test_a_title_that_may_matter_is_named(listed, title):
    found = listed(f"{title}\ndesignation;bore\n40B18;20")
    assert values(found, "bore") == [20] and found.notes == ["skipped line 1: above the header"]


@pytest.mark.parametrize(
    "text",
    [
        "designation;bore\n40B18;20 mm\n40B18;1\nNote 1: all sizes in inches",
        "designation;bore\n40B18;20\nIn inches:\n40B18;1",
        "Inches\ndesignation;bore\n# spares\n40B18;20 mm\n40B18;1",
        "designation;bore\n40B18;20\n;in\n40B18;1",
        "designation;bore\n40B18;20\nbore, in;designation\n1;40B18",
        "designation;bore;name\n# spares\nunits;(inches);text\n40B18;20 mm\n40B18;1",
        "designation;bore;Unit\n40B18;20;mm\n40B18;1;in",
        "designation;bore;note\n40B18;20;for the 10 inch saw\n40B18;1;bore in inches",
        "designation;bore;All sizes in inches\n40B18;20 mm\n40B18;1",
        "All sizes in mm\ndesignation;bore, in\n40B18;20 mm\n40B18;1",
    ],
)
def test_units_that_are_stated_inside_the_table(listed, text):
    assert values(listed(text), "bore") == [20, 25.4]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("designation;bore, mm\n;in\n40B18;1", "two units, mm and in"),
        ("Bores in inches\ndesignation;bore, mm\n40B18;1", "two units, mm and in"),
        ("Sizes in mm\ndesignation;bore\n40B18;1\nSizes in inches", "two units, mm and in"),
        ("designation;bore;torque\n;in;turns\n40B18;1;5", "'turns' is no unit of the column 'torque'"),
        ("All in inches except bores\ndesignation;bore\n40B18;1", "put each unit in its heading"),
        ("designation (inches);bore\n40B18;1", "a designation has no unit"),
    ],
)
def test_units_that_cannot_be_settled_stop_the_list(listed, text, message):
    with pytest.raises(bc.BeltcadError, match=message):
        listed(text)


def test_units_in_a_workbook(workbook):
    rows = [["All sizes in inches"], ["designation", "bore", "torque"], [None, None, "lb-ft"], ["40B18", 1.125, 25]]
    found = workbook(rows, merged=["A1:C1", "A2:A3"])
    assert values(found, "bore") == [28.575] and values(found, "torque") == pytest.approx([33.895], abs=1e-3)


def test_a_sheets_name_may_give_the_unit(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Sizes in inches"
    for row in (["designation", "bore"], ["40B18", 1]):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert values(read_part_list(tmp_path / "a.xlsx"), "bore") == [25.4]


@pytest.mark.parametrize(
    ("heading", "cells", "bore"),
    [("name", "25,101", 25), ("Qty", "25,4", 25), ("set_screws", "12,2", 12), ("note", "6.0,35", 6)],
)
def test_a_number_after_the_bore_need_not_be_its_decimals(listed, heading, cells, bore):
    assert values(listed(f"designation,bore,{heading}\n40B18,{cells}"), "bore") == [bore]


@pytest.mark.parametrize(("heading", "cells"), [("name", "12,7"), ("name", "20,5"), ("Qty", "19,05")])
def test_a_number_after_the_bore_may_be_its_decimals(listed, heading, cells):
    (error,) = values(listed(f"designation,bore,{heading}\n40B18,{cells}"), "bore")
    assert f"write {cells.replace(',', '.')}" in error


@pytest.mark.parametrize("note", ["for an inch shaft", "imperial", "см чертёж", "check in", "M", "rubber feet"])
def test_a_note_that_only_mentions_a_unit(listed, note):
    assert values(listed(f"designation;bore;note\n40B18;19.05;{note}"), "bore") == [19.05]


def test_two_columns_of_notes(listed):
    assert values(listed("designation;note;bore;Remarks\n40B18;spare;1;bore in inches"), "bore") == [25.4]


def test_a_slip_stops_only_its_own_row(run, tmp_path):
    (tmp_path / "a.csv").write_text("designation;bore;torque\n40B18;1.125;\nB-315x3;45;1.255\n20-GT2;5;1.255")
    output = run("batch", tmp_path / "a.csv", "-o", tmp_path / "out", "--format", "cut.dxf").output
    assert all(words in output for words in ("write 1.125 in", "1.2550 or 1255", "Made 1 of 3"))
