"""The designer in a real browser."""

import io
import json
import runpy
import tomllib
import zipfile

import ezdxf
import pytest
from browsing import Designer

import beltcad as bc

pytestmark = pytest.mark.slow

FAN = {"power": "7,5 kW", "rpm": "1450", "driven_rpm": "580", "machine": "fan", "hours": "12"}
MARKUP = "<img src=x onerror=alert(1)>{{7*7}}`${1}\"'&amp;"


def sized(run, *arguments):
    return json.loads(run("size", *arguments, "--json").output)["drives"]


def test_a_fan_from_its_duty_to_its_files_and_back(designer, run, tmp_path):
    page = designer.page
    assert designer.state() == "unfinished"
    designer.enter({f"drive.duty.{key}": text for key, text in FAN.items()} | {"drive.space.center": "600"})
    options = [word for key, text in FAN.items() for word in (f"--{key.replace('_', '-')}", text)]
    drives = sized(run, *options, "--center", 600)
    rows = designer.cells("drives")
    assert len(rows) == len(drives) > 20
    for row, drive in zip(rows, drives, strict=True):
        figures = f"{drive['center_distance']:.2f} {drive['safety_factor']:.3f} {drive['tension']:.0f}"
        assert row[1].startswith(drive["belt"]["designation"]) and " ".join([*row[4:6], row[9]]) == figures
        assert float(row[7]) == pytest.approx(drive["cost"], abs=0.5) if drive["cost"] else row[7] == "–"
        assert all(each["stock"]["code"] in row[8] for each in drive["pulleys"] if each["stock"])

    # Pick a wedge belt, and add and drag an idler. The belt follows before the pulley is let go.
    page.locator(".drives tr", has_text="SPA ").first.click()
    assert designer.tab("layout").startswith("SPA ")
    assert designer.press("Add an idler").startswith("SPA ") and len(designer.places()) == 3
    belt, to = page.get_attribute(".belt", "d"), designer.places()[2] + 60 + 30j
    designer.drag(2, to, release=False)
    assert page.get_attribute(".belt", "d") != belt and abs(designer.places()[2] - to) < 3
    assert page.locator(".load").count() == 3 and "Shorter" in page.inner_text(".stock")
    page.mouse.up()
    good, places = designer.settle(), designer.places()
    assert "carries the duty" in good and float(designer.field("drive.pulley.2.at.0").input_value()) == pytest.approx(
        to.real, abs=3
    )

    # Break the layout, and recover.
    assert "wheels 2 and 3 overlap" in designer.drag(2, places[1] + 20j) and designer.state() == "problem"
    assert page.locator(".wheel.faulty").count() == 2 and page.locator(".belt").count() == 0
    assert page.get_by_role("button", name="Download zip").is_disabled()
    page.reload()
    assert "wheels 2 and 3 overlap" in designer.settle() and page.locator(".wheel.faulty").count() == 2
    assert designer.press("Undo") == good and designer.places() == places

    # The zip holds what the command writes, and gives this drive again.
    with zipfile.ZipFile(whole := designer.download("Download zip", tmp_path)) as archive:
        archive.extractall(zipped := tmp_path / "zipped")
    (drive,) = json.loads((zipped / "drive.json").read_text("utf-8"))["drives"]
    assert [complex(each["x"], each["y"]) for each in drive["pulleys"]] == pytest.approx(places)
    assert f"{drive['safety_factor']:.3f}" in good and drive["belt"]["designation"] in good
    written = tmp_path / "written"
    assert run("design", zipped / "drive.toml", "-o", written, "--also", "toml", "--also", "py").exit_code == 0
    assert {path.name for path in zipped.iterdir()} == {path.name for path in written.iterdir()} - {".beltcad.json"}
    for name in ("bom.csv", "drive.toml", "drive.py", "layout.svg"):
        assert (zipped / name).read_bytes() == (written / name).read_bytes(), name
    assert len((zipped / "assembly.step").read_bytes()) == pytest.approx(
        (written / "assembly.step").stat().st_size, 1e-3
    )
    (again,) = sized(run, zipped / "drive.toml")
    assert all(again[key] == drive[key] for key in ("belt", "pulleys", "figures", "span_tensions"))
    with pytest.warns(Warning, match="nothing is shown"):
        assert runpy.run_path(str(zipped / "drive.py"))["drive"].figures == drive["figures"]
    for file in (zipped / "drive.toml", zipped / "drive.json", whole):
        designer.tab("first")
        assert designer.enter({"drive.duty.power": "3"}) != good
        assert designer.open(file) == good and designer.places() == pytest.approx(places)


def test_errors_stand_beside_their_fields_and_a_reload_loses_nothing(designer, fan):
    designer.enter({"drive.belt.type": "RPP8", "drive.duty.power": "1,450", "drive.duty.hours": "always"})
    for _ in range(2):
        assert "ambiguous" in designer.error("drive.duty.power") and "'always'" in designer.error("drive.duty.hours")
        assert designer.error("drive.duty.rpm") == "" and designer.state() == "problem"
        designer.page.reload()
        designer.settle()
    assert designer.field("drive.duty.power").input_value() == "1,450"
    assert "RPP8" in designer.enter({"drive.duty.power": "2 hp", "drive.duty.hours": "8"})
    assert "power 1.4914 kW" in designer.page.inner_text(".understood") and designer.error("drive.duty.power") == ""


def test_pins_stock_belts_checks_and_a_failing_drive(designer, fan, tmp_path):
    page = designer.page
    designer.enter({"drive.belt.type": "RPP8; SPZ"})
    page.locator('.plot path[fill="#d9822b"]').first.click()  # the V-belt's point
    assert designer.settle().startswith("SPZ")
    page.locator('.plot path[fill="#2f66b3"]').first.click()
    designer.tab("layout")
    length, center = page.inner_text(".stock .longer").split()[1::3]
    page.click(".stock .longer")
    assert designer.settle().startswith(f"{length}RPP8") and f"center {center[:-1]} mm" in designer.settle()
    designer.field("pin drive.belt.width").check()
    designer.settle()
    assert page.locator(".pins input:not(:checked)").count() == 0
    assert "FAILS" in designer.enter({"drive.duty.power": "11"}) and designer.state() == "fails"
    designer.tab("checks")
    title, _, value, limit, margin, verdict, _ = designer.cells("checks")[0]
    short = 100 * (1 - float(value.split()[0]) / float(limit.split()[0]))
    assert (title, margin, verdict) == ("Rated power", f"−{short:.0f} %", "FAILS")
    designer.tab("calculation")
    assert ["Speed ratio", "2"] in [row[::2] for row in designer.cells("steps")]
    designer.press("Download zip")
    assert "nothing is written" in page.inner_text(".q-notification")
    designer.tab("files")
    assert not bc.load(designer.download("Drive file", tmp_path)).ok
    assert "type" in tomllib.loads(designer.download("The duty as typed", tmp_path).read_text())["belt"]


def test_the_keyboard_alone(designer, fan):
    page, keys = designer.page, designer.page.keyboard

    def tab_to(selector):
        for _ in range(80):
            keys.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"the keyboard does not reach {selector}")

    tab_to('[name="drive.belt.type"]')
    keys.type("SPZ; SPA")
    first = designer.settle()
    tab_to("[data-tab=choices]")
    tab_to(".drives input")
    keys.press("ArrowDown")
    assert designer.settle()[:3] != first[:3]
    tab_to("[data-tab=choices]")
    keys.press("ArrowRight")
    keys.press("Enter")
    designer.settle()
    tab_to(".wheel.driven")
    start = designer.places()[1]
    for key in ("Shift+ArrowUp", "Shift+ArrowUp", "ArrowUp"):
        keys.press(key)
    designer.settle()
    assert designer.field("drive.pulley.1.at.1").input_value() == "21" and designer.places()[1].imag > 20
    keys.press("Control+z")
    designer.settle()
    assert designer.places()[1] == start
    assert (
        page.evaluate("[document.body.scrollWidth <= innerWidth, document.body.scrollHeight <= innerHeight]")
        == [True] * 2
    )


def test_typed_coordinates_and_an_idlers_track(designer, fan):
    designer.enter({"drive.belt.type": "SPZ"})
    designer.tab("layout")
    designer.tab("pulleys")
    designer.press("2 driven")
    designer.enter({"drive.pulley.1.at.0": "0.6 m"})
    assert abs(designer.places()[1] - 600) < 15
    for title in ("Add an idler", "Other side of the belt", "On a pivot"):
        designer.press(title)
    designer.fold("Role, track and bearings")
    assert designer.value("drive.pulley.2.side") == "back" and designer.value("drive.pulley.2.pivot.0")
    assert designer.page.locator(".pin.pivot").count() == 1 and designer.places()[1] == 600
    assert "carries the duty" in designer.press("Remove") and len(designer.places()) == 2


def test_half_of_a_pair_is_typed_and_the_other_keeps_its_value(designer, examples):
    designer.open(examples / "corexy.toml")
    designer.tab("pulleys")
    assert "carries the duty" in designer.enter({"drive.pulley.0.at.1": "130"})
    designer.tab("layout")
    assert designer.places()[0] == 13.242 + 130j


def test_two_tabs_in_two_languages_and_solids_that_do_not_hold_up_the_page(context, server, designer, fan):
    other = Designer(context, server.address)
    other.example("Fan on V-belts")
    other.enter({"drive.belt.type": "A"})
    assert "Передача несёт" in other.switch("ru") and other.value("drive.duty.power") == "7,5"
    assert other.page.get_attribute("html", "lang") == "ru"
    designer.page.bring_to_front()
    designer.page.reload()
    assert "carries the duty" in designer.settle() and designer.field("drive.belt.type").input_value() == ""
    designer.tab("solids")
    assert designer.enter({"drive.belt.type": "SPZ"}).startswith("SPZ")  # while the first solids are being built
    designer.built()
    belts = int(designer.settle().split("×")[1].split()[0])
    designer.page.wait_for_selector(f'.solids[data-bodies="{2 + belts}"]')
    other.page.bring_to_front()
    other.tab("sheets")
    other.built()
    assert "Сборочный чертёж" in other.page.evaluate(
        "async () => (await fetch(document.querySelector('.sheet img').src)).text()"
    )
    assert other.settle().startswith("A(А)") and other.complaints == []


def test_a_single_part(designer, tmp_path):
    designer.tab("part")
    assert "Pitch diameter 77.16 mm" in designer.enter({"part.designation": "19-08B-1"})  # 12.7 / sin(180°/19)
    designer.enter({"part.bore": "90"})
    assert "too little wall" in designer.error("part.bore")
    designer.enter({"part.bore": "3/4 in"})
    with zipfile.ZipFile(designer.download("Download zip", tmp_path)) as archive:
        assert archive.namelist() == [f"19-08B{suffix}" for suffix in (".cut.dxf", ".dxf", ".step")]
        cut = ezdxf.read(io.StringIO(archive.read("19-08B.cut.dxf").decode("latin-1"), newline=None))
    expected = ezdxf.readfile(bc.export(bc.part("19-08B-1", bore=19.05), tmp_path / "own.cut.dxf"))
    assert [list(each.get_points()) for each in cut.modelspace()] == [
        list(each.get_points()) for each in expected.modelspace()
    ]
    designer.built()
    designer.page.wait_for_selector('.solids[data-bodies="1"]')


def test_users_text_stays_text(designer, tmp_path):
    page, alerts = designer.page, []
    page.on("dialog", lambda dialog: (alerts.append(dialog.message), dialog.dismiss()))
    pulleys = [bc.Pulley(name=MARKUP, options={"bore": 28}), bc.Pulley()]
    drive = bc.size(bc.Duty(3, 1450, 725), belt="RPP8", name=MARKUP, pulleys=pulleys)[0]
    designer.open(bc.export(drive, tmp_path / "a.toml"))
    for tab in ("pulleys", "given", "choices", "layout", "checks", "calculation", "order"):
        designer.tab(tab)
        assert MARKUP in page.locator("aside" if tab in ("pulleys", "given") else ".results").text_content(), tab
    designer.tab("report")
    designer.built()
    assert MARKUP in page.frame_locator(".report").locator("h1").inner_text()
    page.reload()
    designer.tab("first")
    assert MARKUP in designer.enter({"drive.duty.rpm": MARKUP}) and MARKUP in designer.error("drive.duty.rpm")
    assert alerts == [] and page.locator("img[src=x]").count() == 0


def test_only_the_commands_own_profile_is_read(served, context, designer, examples, tmp_path):
    file, before = examples / "own_profile/drive.toml", designer.settle()
    stored = bc.export(bc.load(file), tmp_path / "drive.json")  # it names the profile by its full path
    assert designer.open(stored) == before and "may not read" in designer.page.inner_text(".q-notification")
    (large := tmp_path / "large.toml").write_bytes(b"#" * 5_000_001)
    designer.open(large)
    designer.page.get_by_text("over the limit of 5 MB").wait_for()
    with served(file, "--lang", "ru") as own:
        designer = Designer(context, own.address)
        assert designer.settle().startswith("400SHOP5M9") and "Передача несёт" in designer.settle()
        assert designer.open(stored).startswith("400SHOP5M9") and not designer.page.locator(".q-notification").count()
        designer.page.close()
