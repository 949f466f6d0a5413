"""What a new user does in a real browser, and must not be misled by."""

import io
import itertools
import json
import re
import signal
import zipfile

import pytest
from bench import FOUR_WHEELS
from browsing import Designer

from beltcad.report.recipes import toml_text

pytestmark = pytest.mark.slow

SMALL_SCREEN = {"width": 1024, "height": 600}


@pytest.fixture
def four_wheels(designer, tmp_path):
    (file := tmp_path / "four.toml").write_text(toml_text(FOUR_WHEELS))
    designer.open(file)
    designer.tab("layout")
    return designer


def given(designer):
    designer.tab("given")
    return designer.page.locator(".entry").evaluate_all(
        "all => all.map((row) => row.children[0].innerText + ' = ' + row.children[1].innerText)"
    )


def mark(designer, tab):
    return designer.page.get_attribute(f"[data-tab={tab}]", "data-mark")


def headline(designer):
    return designer.settle().partition("\n")[0]


def test_new_starts_empty_and_all_that_is_given_is_in_one_place(designer):
    assert designer.asked() == [f"drive.duty.{key}" for key in ("power", "rpm", "driven_rpm")] and not designer.marked()
    example = designer.example("Fan on wedge belts")
    assert {"Motor frame = 160M", "Bore, mm = 50", "Driven machine = fan"} <= set(before := given(designer))
    designer.press("Clear Bore, mm")
    assert set(before) - set(given(designer)) == {"Bore, mm = 50"}
    designer.button("Clear Power, kW").dblclick()
    assert len(given(designer)) == len(before) - 2
    designer.press("New")
    assert designer.state() == "unfinished" and given(designer) == [] and designer.page.locator(".gallery").count()
    for _ in range(3):
        designer.press("Undo")
    assert designer.settle() == example and given(designer) == before
    designer.tab("existing")
    assert len(designer.asked()) == 3 and given(designer) == []


def test_typed_coordinates_reach_the_files_and_a_side_effect_is_announced(fan, tmp_path):
    fan.tab("pulleys")
    fan.press("2 driven")
    fan.enter({"drive.pulley.1.at.0": "450", "drive.pulley.1.at.1": "120"})
    assert fan.notices() == "Center, which was 450, has been cleared."
    fan.press("Add an idler")
    fan.tab("files")
    assert "at = [450, 120]" in fan.download("Drive file", tmp_path).read_text() and not fan.notices()
    fan.tab("belt")
    fan.enter({"drive.belt.length": "1800"})
    fan.tab("layout")
    fan.press("Remove")
    assert "Length, which was 1800" in fan.notices()
    fan.page.locator(".notice").get_by_role("button", name="Undo").click()
    fan.settle()
    assert fan.value("drive.belt.length") == "1800" and len(fan.places()) == 3 and not fan.notices()


def test_a_pick_its_pins_and_the_notice_when_it_no_longer_fits(fan):
    fan.enter({"drive.duty.power": "3", "drive.belt.type": "timing"})
    fan.page.locator(".drives tr", has_text="SILVER5").click()
    picked = headline(fan)
    for tick in ("check", "uncheck"):
        for key in ("type", "length"):
            getattr(fan.field(f"pin drive.belt.{key}"), tick)()
            assert headline(fan) == picked and fan.value("drive.belt.type") == "timing" and not fan.notices()
    assert "SILVER5" not in fan.enter({"drive.duty.power": "11"}) and fan.state() == "warns"
    assert "SILVER5" in fan.notices() and "no longer fits" in fan.notices()
    shown = headline(fan)
    assert fan.press("Take the drive shown").startswith(shown) and not fan.notices()
    fan.page.click(".unpick")
    fan.enter({"drive.duty.power": "5.5", "drive.belt.type": "SPA 1800 x3"})
    assert (
        fan.page.locator(".pins input").evaluate_all("all => all.map((box) => box.checked)") == [True] * 3 + [False] * 2
    )


def test_a_shaft_that_must_slide_far_for_its_belt_is_announced(fan):
    """The longest RPP5 belt has 2525 mm."""
    fan.enter({"drive.duty.power": "1.1", "drive.belt.type": "RPP5"})
    fan.tab("pulleys")
    fan.press("2 driven")
    fan.enter({"drive.pulley.1.at.0": "2000"})
    assert re.search(r"'driver' has had to move [78]\d\d mm", fan.notices()) and fan.settle().startswith("2525RPP5")


def test_the_power_comes_back_when_the_torque_is_deleted(fan):
    before = fan.settle()
    fan.fold("More duty settings")
    assert fan.enter({"drive.duty.torque": "10"}) != before and fan.value("drive.duty.power") == "5.5"
    assert "not used while “Torque”" in fan.page.inner_text(".box.unused .note")
    assert fan.enter({"drive.duty.torque": ""}) == before and not fan.page.locator(".unused").count()


def test_the_keys_move_one_wheel_wherever_it_goes_in_the_list(four_wheels):
    page = four_wheels.page
    four_wheels.wheel(2).focus()
    for _ in range(27):
        page.keyboard.press("Shift+ArrowDown")
    four_wheels.settle()
    first, idler, *rest = four_wheels.places()
    assert [first, *rest] == [0, 600, 200 + 110j] and idler.real == 400 and idler.imag < 0
    assert page.evaluate("document.activeElement.matches('.idler.chosen[data-place=\"1\"]')")
    assert four_wheels.value("drive.pulley.1.at.1") == "-130"
    four_wheels.press("Later on the belt")
    assert four_wheels.value("drive.pulley.2.at.1") == "-130" and four_wheels.places()[1] == 600


def test_remove_takes_one_idler_and_never_the_motors_pulley(four_wheels):
    page, remove = four_wheels.page, four_wheels.page.locator(".results").get_by_role("button", name="Remove")
    four_wheels.wheel(3).click()
    four_wheels.settle()
    remove.dblclick()
    four_wheels.settle()
    assert four_wheels.places()[:2] == [0, 600] and len(four_wheels.places()) == 3 and remove.is_disabled()
    four_wheels.press("Undo")
    four_wheels.wheel(3).click()
    four_wheels.settle()
    while not remove.evaluate("button => button === document.activeElement"):
        page.keyboard.press("Shift+Tab")
    page.keyboard.press("Enter")
    four_wheels.settle()
    four_wheels.wheel(0).press("Delete")
    four_wheels.settle()
    assert [round(place.real) for place in four_wheels.places()] == [0, 600, 400]


def test_a_second_driven_pulley(fan):
    fan.enter({"drive.belt.type": "SPA"})
    fan.tab("layout")
    fan.press("Add a driven pulley")
    assert fan.asked() == ["drive.pulley.2.power", "drive.pulley.2.rpm"] and len(fan.places()) == 3 and not fan.marked()
    assert (
        "/983 rpm" in fan.enter({"drive.pulley.2.power": "1.5", "drive.pulley.2.rpm": "1000"})
        and "carries" in fan.settle()
    )


def test_without_an_answer_the_layout_fades_and_the_pins_still_work(fan):
    fan.enter({"drive.belt.type": "timing"})
    fan.tab("layout")
    for key in ("type", "width"):
        fan.field(f"pin drive.belt.{key}").check()
        fan.settle()
    assert "No answer" in fan.enter({"drive.space.max_diameter": "100"}) and fan.page.locator(".plan.faded").count()
    for key in ("type", "width"):
        fan.field(f"pin drive.belt.{key}").uncheck(timeout=5000)
        fan.settle()
    assert "carries the duty" in fan.settle()


def test_every_wrong_field_and_its_tab_is_marked(fan):
    fan.tab("pulleys")
    fan.fold("Hub, flanges and fixings")
    fan.enter({"drive.pulley.0.bearing": "abc"})
    fan.tab("first")
    fan.enter({"drive.duty.hours": "30", "drive.space.max_width": "-1"})
    assert fan.marked() == ["drive.duty.hours", "drive.space.max_width"]
    assert [mark(fan, tab) for tab in ("belt", "pulleys")] == ["none", "error"]
    assert fan.page.locator(".banner li").count() == 3 and not re.search(r"_|pulley\.|beltcad", fan.settle())
    fan.press("Ball bearing (1 driver)")
    assert (
        fan.page.evaluate("document.activeElement.name") == "drive.pulley.0.bearing" and mark(fan, "first") == "error"
    )


def test_failures_are_a_list_and_the_checks_go_by_their_margin(fan):
    fan.enter({"drive.belt.type": "SPZ 1250 x1", "drive.space.max_diameter": "150"})
    fan.tab("pulleys")
    fan.enter({"drive.pulley.0.diameter": "90"})
    fan.press("2 driven")
    fan.enter({"drive.pulley.1.diameter": "200"})
    assert fan.state() == "fails" and fan.page.locator(".banner li").count() > 2
    fan.tab("checks")
    rows = [(row[5], row[4].replace("−", "-")) for row in fan.cells("checks") if "%" in row[4] and "%" not in row[2]]
    assert [verdict for verdict, _ in itertools.groupby(verdict for verdict, _ in rows)][:1] == ["FAILS"]
    for _, alike in itertools.groupby(rows, key=lambda row: row[0]):
        margins = [float(margin.split()[0]) for _, margin in alike]
        assert margins == sorted(margins)


def test_an_impossible_layout_has_one_reason_and_figures_do_not_overprint(four_wheels):
    page = four_wheels.page
    page.set_viewport_size(SMALL_SCREEN)
    four_wheels.press("Fit")
    boxes = [text.bounding_box() for text in page.locator(".center text").all()]
    for one, other in itertools.combinations(boxes, 2):
        gaps = (
            max(one[at] - other[at] - other[size], other[at] - one[at] - one[size])
            for at, size in (("x", "width"), ("y", "height"))
        )
        assert max(gaps) > -3
    four_wheels.drag(3, 590 + 20j)
    assert len(boxes) == 3 and len(re.findall("overlap", page.inner_text(".results"))) == 1


def test_a_verdict_is_marked_as_out_of_date_once_the_server_has_stopped(served, context, examples):
    with served(examples / "idler.toml") as server:
        designer = Designer(context, server.address)
        colour = "getComputedStyle(document.querySelector('.banner')).borderLeftColor"
        answered = designer.page.evaluate(colour)
        assert not designer.page.is_visible(".offline-note")
        server.send_signal(signal.SIGTERM)
        designer.page.get_by_text("this answer is out of date").wait_for()
        assert designer.page.evaluate(colour) != answered


def test_wheels_are_bought_and_the_order_list_is_that_of_the_command(fan, run, tmp_path):
    fan.enter({"drive.belt.type": "SPA"})
    fan.tab("order")
    before = headline(fan)
    assert fan.enter({"drive.pulley.1.buy": "true"}).startswith(before)
    made, bought = fan.page.locator(".wheel-supply > .note").all_inner_texts()
    assert "to be made" in made and ": buy " in bought
    listed = fan.download("Download as CSV", tmp_path).read_bytes()
    assert [row[3] in listed.decode() for row in fan.cells("articles")] == [
        True
    ] * 3  # the belt, the wheel and its bush
    fan.tab("files")
    assert run("design", fan.download("Drive file", tmp_path), "-o", tmp_path / "out", "--no-step").exit_code == 0
    assert (tmp_path / "out/order.csv").read_bytes() == listed


def test_an_existing_drive_from_its_measurements(designer, run, tmp_path):
    designer.tab("existing")
    measured = {
        "drive.pulley.0.outside_diameter": "147",
        "drive.pulley.1.outside_diameter": "257",
        "drive.space.center": "640",
    }
    answer = designer.enter(measured | {"drive.duty.rpm": "960", "drive.belt.count": "2"})
    sizes = ["--outside-diameter", 147, "--outside-diameter", 257, "--center", 640, "--rpm", 960, "--count", 2]
    first, *others = json.loads(run("size", *sizes, "--json").output)["drives"]
    assert answer.startswith(first["belt"]["designation"]) and f"up to {first['capacity']:g} kW" in answer
    assert "several families" in answer and len(designer.cells("drives")) == 1 + len(others)
    designer.tab("tension")
    designer.built()
    assert "To deflect the middle" in designer.page.inner_text(".lines")
    assert designer.download("Tension card as PDF", tmp_path).read_bytes().startswith(b"%PDF")


def test_center_distances_only(designer):
    """On equal pulleys the center distance is (L - z·p)/2."""
    designer.tab("centers")
    sizes = {f"drive.pulley.{index}.teeth": "36" for index in (0, 1)}
    assert "center 456.00 mm" in designer.enter({"drive.belt.type": "RPP8", **sizes, "drive.belt.length": "1200"})


def test_inches(designer, run, tmp_path):
    designer.enter({"drive.space.max_width": "80"})
    designer.switch("inch")
    typed = {
        "drive.duty.power": "15",
        "drive.duty.rpm": "1760",
        "drive.duty.driven_rpm": "880",
        "drive.space.center": "26",
    }
    answer = designer.enter(typed | {"drive.belt.type": "BX"})
    options = [
        "--power",
        "15hp",
        "--rpm",
        1760,
        "--driven-rpm",
        880,
        "--center",
        "26in",
        "--belt",
        "BX",
        "--max-width",
        80,
    ]
    (drive,) = json.loads(run("size", *options, "--json").output)["drives"]
    assert (
        answer.startswith(drive["belt"]["designation"]) and f"center {drive['center_distance'] / 25.4:.3f} in" in answer
    )
    assert designer.value("drive.space.max_width") == "80 mm" and "Center, in" in designer.page.inner_text("aside")
    designer.tab("files")
    stored = designer.download("Drive file", tmp_path)
    assert (
        f"center {drive['center_distance']:.2f} mm" in designer.switch("mm")
        and designer.value("drive.duty.power") == "15 hp"
    )
    assert designer.open(stored) == answer and designer.value("drive.duty.power") == "15"


def test_a_second_stage_from_the_advice_to_the_files(designer, run, tmp_path):
    duty = {"power": "2.2", "rpm": "1430", "driven_rpm": "80"}
    designer.enter({f"drive.duty.{key}": text for key, text in duty.items()})
    assert "too much for one stage" in designer.notices()
    assert "The train carries" in designer.press("Use 2 stages")
    options = [word for key, text in duty.items() for word in (f"--{key.replace('_', '-')}", text)]
    train = json.loads(run("size", *options, "--stages", 2, "--json").output)["trains"][0]
    shown = [float(cell) for row in designer.cells("shafts") for cell in row[1:]]
    assert shown == pytest.approx(
        [shaft[key] for shaft in train["shafts"] for key in ("rpm", "power", "torque")], rel=1e-3
    )
    designer.tab("layout")
    _, between, same, last = designer.places()
    designer.drag(3, to := between + 0.8 * (last - between) - 0.6j * (last - between))
    assert (
        between == pytest.approx(same)
        and abs(designer.places()[3] - to) < 40
        and "The train carries" in designer.settle()
    )
    designer.tab("files")
    designer.field("files.simple").check()
    answer = designer.settle()
    with zipfile.ZipFile(whole := designer.download("Download zip", tmp_path)) as archive:
        assert {"assembly.step", "countershaft1.dxf", "order.csv"} <= {*archive.namelist()}
        assert json.load(archive.open("drive.json"))["trains"][0]["shafts"][2]["y"] < -100
    designer.press("New")
    assert designer.open(whole) == answer


def test_stepped_and_compound_pulleys(designer, run, tmp_path):
    designer.tab("part")
    assert "48/18-GT2-6" in designer.enter({"part.designation": "48/18-GT2-6", "part.bore": "5"})
    designer.enter({"part.designation": "48/"})
    assert designer.marked() == ["part.designation"] and not designer.page.locator(".waiting").inner_text()
    designer.switch("steps")
    designer.enter({"steps.speeds": "2000; 950; 500", "drive.duty.rpm": "950", "drive.space.center": "520"})
    printed = run(
        "steps", 2000, 950, 500, "--rpm", 950, "--center", 520, "-o", tmp_path / "out", "--format", "dxf"
    ).output
    assert len(rows := designer.cells("speeds")) == 3 and all(cell in printed for row in rows for cell in row)
    with zipfile.ZipFile(io.BytesIO(designer.download("Download zip", tmp_path).read_bytes())) as archive:
        assert archive.namelist() == ["driven.dxf", "driven.step", "driver.dxf", "driver.step"]


# Words that are the same in Russian: units, formats, functions and makers' names.
NOT_ENGLISH = {
    "beltcad",
    "sin",
    "cos",
    "tan",
    "asin",
    "acos",
    "min",
    "max",
    "exp",
    "lbf",
    "psi",
    "zip",
    "editor",
    "super",
    "megapaint",
}
SPILLING = """[...document.querySelectorAll("header, .q-tabs__content, aside .panel")]
    .filter((each) => each.scrollWidth > each.clientWidth + 1).length"""
ALL_TEXT = """() => {
    const copy = document.querySelector(".whole").cloneNode(true);
    copy.querySelectorAll(".q-icon, .q-uploader, datalist, .entry .value").forEach((each) => each.remove());
    const leaves = [...copy.querySelectorAll("*")].filter((each) => !each.children.length);
    return leaves.map((each) => each.textContent).join(" ");
}"""
EXAMPLES = {
    ("en", "mm"): ("RPP belt with", "A-127"),
    ("en", "inch"): ("Robot's joint", "Worn V-belt"),
    ("ru", "mm"): ("Конвейер", "Сверлильный"),
    ("ru", "inch"): ("Мешалка", "Два шкива RPP"),
}


@pytest.mark.parametrize(("lang", "units"), EXAMPLES)
def test_every_view_in_each_language_and_unit_fits_a_small_screen(designer, lang, units):
    page = designer.page
    page.set_viewport_size(SMALL_SCREEN)
    designer.switch(lang)
    designer.switch(units)
    for example in EXAMPLES[lang, units]:
        designer.example(example)
        for tab in page.locator(".bench [data-tab]").evaluate_all("all => all.map((tab) => tab.dataset.tab)"):
            designer.tab(tab)
            designer.built()
            assert designer.state() in ("passes", "warns"), tab
            assert page.evaluate(SPILLING) == 0, tab
            text = page.evaluate(ALL_TEXT)
            if tab != "calculation":  # its symbols are Latin, and have subscripts
                assert not re.findall(r"[a-z]{3,}_[a-z]{3,}|--[a-z]{3}", text), tab
                assert lang == "en" or not set(re.findall(r"\b[a-z]{3,}\b", text)) - NOT_ENGLISH, tab


def test_the_russian_page_has_no_english_and_no_decimal_points(fan):
    fan.switch("ru")
    fan.enter({"drive.belt.type": "клиновые ремни по ГОСТ"})
    assert not re.search(r"\d\.\d", " ".join(fan.page.locator(".banner, .drives, .plot, .pins").all_text_contents()))
    fan.tab("calculation")
    assert any("класс нагрузки 2; класс двигателя" in row[1] for row in fan.cells("steps") if len(row) > 1)
    fan.tab("report")
    fan.built()
    assert fan.page.frame_locator(".report").locator("h1").inner_text() == "Расчёт передачи"


def test_an_axis_of_the_plot_keeps_its_digits(designer):
    duty = {"power": "250", "rpm": "980", "driven_rpm": "250"}
    designer.enter({f"drive.duty.{key}": text for key, text in duty.items()} | {"drive.space.center": "2400"})
    assert "1024" in designer.page.locator(".plot text").all_text_contents()


def test_the_reports_parts_table_gives_the_bores(designer):
    designer.example("RPP belt with an idler")
    designer.tab("report")
    designer.built()
    parts = designer.page.frame_locator(".report").locator("h2:text-is('Parts') + table").inner_text()
    assert "Timing pulley, bore 28 mm" in parts and "Timing pulley, bore 35 mm" in parts
