"""With units = inch everything is shown in inch units, and nothing else changes."""

import csv
import html
import io
import json
import random
import re
import shlex

import pytest

import beltcad as bc
from beltcad.cli.listing import TOPICS
from beltcad.report.record import json_text

METRIC = re.compile(r"(?<![\w/·-])(mm|kW|N|kN|N·m|N/mm|m/s|kg|kg/m³?|kg·m²|MPa|°C|millimet\w+)(?![\w/·²-])")
INCH = "--units inch"
FAN = "--power 15hp --rpm 1750 --driven-rpm 700 --center 30in"
SHAFTS = "--bore 1-5/8in --bore 1-15/16in"
DRIVES = [
    f"{FAN} {SHAFTS} --belt 5V --temperature 120F --starting-torque 90lb-ft",
    f"{FAN} {SHAFTS} --belt B",
    f"{FAN} {SHAFTS} --belt SPA --buy",
    f"{FAN} {SHAFTS} --belt H --max-width 4in --max-diameter 20in",
    f"{FAN} --belt HTD8M",
    f"{FAN} --belt GOLD8 --bore 7/8in --bore 1in --max-shaft-load 900lbf",
    "--power 1/2hp --rpm 1750 --driven-rpm 875 --center 10..12in --belt T5",
    "--power 1/8hp --rpm 1750 --driven-rpm 875 --center 6in --belt 3GT",
    "--power 2hp --rpm 1750 --driven-rpm 875 --center 15in --belt PJ --rating 0.4hp --diameter 3in",
    "--power 3hp --rpm 100 --driven-rpm 40 --center 30in --belt ANSI80 --bore 1-3/8in --bore 2in",
    "--power 3hp --rpm 300 --driven-rpm 100 --center 30in --belt ПР-19.05-31.8",
    "--belt 3VX --diameter 5.6in --diameter 10.6in --center 22in",
    "--power 5hp --rpm 1750 --belt BX81 --diameter 4.3in --diameter 9.9in --frame 184T --bush SH --bush SK",
    "--belt 4L460 --diameter 3in --diameter 4in",
    "--power 40hp --rpm 3500 --belt 3VX710 --count 1 --diameter 3in --diameter 10.6in --bore 5/8in --bore 5/8in",
    "--power 20hp --rpm 1750 --belt 510L050 --teeth 20 --teeth 40 --bore 1/2in --bore 1/2in",
]
REFUSALS = [
    f"{FAN} --belt XL",
    f"{FAN} --belt 5V --max-diameter 8in",
    f"{FAN} --belt SPZ --max-width 0.5in",
    f"{FAN} --belt 5V --diameter 2in --bore 3in",
    f"{FAN} --belt H --width 0.9in",
    f"{FAN} --belt 5V --max-shaft-load 20lbf",
    f"{FAN} --belt 5V --torque 5lb-ft",
    f"{FAN} --belt 5V --bore 500in",
    "--power 15hp --rpm 1750 --driven-rpm 700 --center 4..5in --belt 5V",
    "--belt L --diameter 3in --diameter 6.1in --center 12in",
    "--belt L --teeth 20 --teeth 40 --length 10in",
    "--belt 5V --diameter 10in --diameter 20in --center 6..7in",
    "--power 1hp --rpm 1750 --driven-rpm 875 --belt PJ --center 15in",
]
PARTS = [
    "3/3V5.60 --bore 1-1/8in --torque 300lb-ft",
    "3/3V5.60 --bore 5in",
    "40B17 --bore 1in --set-screws 2 --no-keyway --torque 100lb-ft",
    "40A60 --bore 1in --bolts 4 --bolt-circle 1.1in --bolt-hole 0.4in",
    "20L050 --bore 1/2in --flat 0.1in",
    "20L050 --bore 3/16in --keyway",
    "60L100 --bearing 6200 --body spokes --hub-diameter 6in",
    "SPB-200x3 --buy --bore 3.5in",
    "SPB-200x3 --buy --bore 1-5/8in --torque 2000lb-ft",
    "17-ПР-19.05-3180 --torque 50lb-ft",
]


@pytest.fixture
def command(run):
    return lambda line: run(*shlex.split(line.replace("\\", "/")))  # or a Windows path would lose its strokes


def leftovers(text):
    text = " ".join(text.split())
    return [text[max(0, found.start() - 60) : found.end() + 20] for found in METRIC.finditer(text)]


def words_of(page):
    """Return the text of a report, without its worked formulas."""
    page = re.sub(r'(?s)<style.*?</style>|<td class="worked">.*?</td>|<span class="small worked">.*?</span>', "", page)
    return html.unescape(re.sub("<[^>]*>", " ", page))


def in_order(pattern, text):
    return [float(figure) for figure in re.search(pattern, " ".join(text.split())).groups()]


@pytest.mark.parametrize("options", DRIVES)
def test_no_metric_unit_is_left_in_an_answer(command, options):
    result = command(f"size {options} {INCH} --checks --steps")
    assert "Center distance" in result.output
    assert leftovers(result.output) == []


@pytest.mark.parametrize("options", REFUSALS)
def test_no_metric_unit_is_left_in_a_refusal(command, options):
    result = command(f"size {options} {INCH}")
    assert result.exit_code and "error: " in result.stderr and "unknown" not in result.stderr
    assert leftovers(result.output) == []


@pytest.mark.parametrize("options", PARTS)
def test_no_metric_unit_is_left_in_a_part(command, options):
    result = command(f"part {options} {INCH}")
    assert re.search(r"\d (in|lbf|lb·in)\b", result.output) and leftovers(result.output) == []


@pytest.mark.parametrize("topic", [*TOPICS, "stock", "stock SPB", "stock L", "3V"])
def test_no_metric_unit_is_left_in_the_catalogue(command, topic):
    result = command(f"list {topic} {INCH}")
    shafts = r"(?m)^((?:IEC|AIR|NEMA \d\d ).*?)\d+ mm"  # a metric motor, or a stepper, has a metric shaft
    assert result.exit_code == 0 and leftovers(re.sub(shafts, r"\1", result.stdout)) == []


def test_the_catalogue_in_inches(command):
    assert re.search(r"ANSI 40 +0.5 +0.31\d* +0.3", command(f"list chains {INCH}").stdout)
    assert re.search(r"(?m)^L +0.5 0.75 1 ", command(f"list widths {INCH}").stdout)
    assert re.search(r"(?m)^1610 .* 1-3/8", command(f"list bushes {INCH}").stdout)


def test_the_scan_finds_metric_units(command):
    found = set(METRIC.findall(command(f"size {DRIVES[0]} --checks").output))
    assert found >= {"mm", "kW", "N", "N·m", "m/s", "MPa", "°C"}


def files_of(drive, folder):
    report = bc.export(drive, folder / "a.html").read_text(encoding="utf-8")
    lists = (bc.export(drive, folder / "a.csv", drawing=name).read_text("utf-8-sig") for name in ("layout", "order"))
    return words_of(report), *lists


@pytest.mark.parametrize(
    "options", [*(DRIVES[at] for at in (0, 3, 9)), *(pytest.param(each, marks=pytest.mark.slow) for each in DRIVES)]
)
def test_no_metric_unit_is_left_in_the_report_or_the_lists(command, tmp_path, options):
    (tmp_path / "a.json").write_text(command(f"size {options} {INCH} --json").stdout, encoding="utf-8")
    report, *lists = files_of(bc.load(tmp_path / "a.json"), tmp_path)
    assert "The formulas are worked in metric units" in report
    assert leftovers(" ".join([report, *lists])) == []


@pytest.mark.slow
def test_no_metric_unit_is_left_in_the_examples(command, examples):
    """Their shafts are metric, and stay so."""
    for file in sorted(examples.glob("*.toml")):
        answer = command(f"size {file} {INCH} --checks --steps").stdout.partition(" or ")[2]
        assert "Center distance" in answer
        shafts = r"(?:bores?|hexagon) [\d./ min–-]+|\d+ mm (?:shaft|on pulley)"
        shafts += r"|Shaft diameter +[\w ]+?\d+ mm|shaft \d: Ø\d+ mm"
        assert leftovers(re.sub(shafts, "", answer)) == [], file.name


def test_the_figures_are_those_of_a_hand_calculation(command):
    text = command(
        f"size --power 10hp --rpm 1750 --belt 3VX710 --diameter 5.6in --diameter 10.6in {INCH} --steps"
    ).stdout
    # T = 63025·hp/rpm, v = π·d·rpm/12, and C from L = 2·C + 1.57·(D + d) + (D − d)²/(4·C).
    assert in_order(r"torque ([\d.]+) lb·in", text) == pytest.approx([360.14], abs=0.01)
    assert in_order(r"Belt speed ([\d.]+) ft/min", text) == pytest.approx([2566], abs=1)
    assert in_order(r"Center distance ([\d.]+) in", text) == pytest.approx([22.64], abs=0.02)
    assert "Ø5.6/Ø10.6" in text and re.search(r"driver \d/3V5.60,", text)


def test_the_lists_have_pounds_fractions_and_shop_names(tmp_path):
    pulleys = [bc.Pulley(teeth=17, options={"bore": 28.575}), bc.Pulley(teeth=34, options={"bore": 35})]
    (drive,) = bc.size(belt="ANSI 40", center=500, pulleys=pulleys, units="inch")
    report, bom, _ = files_of(drive, tmp_path)
    first = next(row for row in csv.DictReader(io.StringIO(bom)) if row["Name"] == "driver")
    assert first["Designation"] == "40B17"
    assert float(first["Mass, lb"]) == pytest.approx(drive.pulleys[0].part.mass * 2.20462, abs=0.001)
    assert f"Ø{drive.pulleys[0].pitch_diameter:.2f}" not in report and "17-ANSI" not in report
    assert "bore 1-1/8 in" in report and "bore 35 mm" in report


def test_a_margin_in_degrees_fahrenheit_has_no_offset(command):
    text = command(f"size {DRIVES[0]} {INCH} --checks").stdout
    value, limit, margin = in_order(r"Temperature (\d+) °F (\d+) °F \+(\d+) °F", text)
    assert (value, margin) == (120, limit - value)


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("belt", ["H", "HTD8M", "B", "3V", "ANSI 50", "PK"])
def test_the_record_is_the_same_in_both_units(belt, lang):
    chance = random.Random(belt + lang)
    rpm = chance.choice([300, 500] if "ANSI" in belt else [1160, 1750])
    duty = bc.Duty(chance.uniform(0.5, 3), rpm, rpm / chance.uniform(1.2, 3), temperature=chance.uniform(0, 45))
    asked = {
        "belt": belt,
        "center": chance.uniform(500, 800),
    }
    asked |= {"rating": 1, "pulleys": [bc.Pulley(diameter=80), bc.Pulley()]} if belt == "PK" else {}
    metric, inch = (json.loads(json_text(bc.size(duty, **asked, units=units), lang)) for units in ("mm", "inch"))
    assert {drive["drive_file"].pop("units") for drive in inch["drives"]} == {"inch"}
    assert inch == metric


@pytest.mark.parametrize("options", [DRIVES[-1], REFUSALS[1], "--power 5 --rpm 1750 --ratio 2 --belt SPZ"])
def test_the_printed_json_is_the_same_in_both_units(command, options):
    metric, inch = (command(f"size {options} --json {units}") for units in ("", INCH))
    assert re.sub(r' *"units": "inch",\n', "", inch.stdout) == metric.stdout != ""


@pytest.mark.parametrize("suffix", [".json", ".toml", ".py"])
def test_a_stored_drive_opens_again_in_inches(command, tmp_path, suffix, monkeypatch):
    (drive,) = bc.size(bc.Duty(3, 1750, 875), belt="3V", center=500, units="inch", standards="us")
    file = bc.export(drive, tmp_path / f"drive{suffix}")
    if suffix == ".py":
        monkeypatch.setattr(bc, "show", lambda drive: None)
        exec(file.read_text(encoding="utf-8"), script := {})
        again = script["drive"]
    else:
        again, text = bc.load(file), command(f"size {file}").output
        assert leftovers(text) == [] and "without a unit" not in text and "Center, in" in text
        assert "Center, mm" in command(f"size {file} --units mm").output
    assert (again.request.units, again.request.standards, again.figures) == (
        "inch",
        "us",
        again.figures | drive.figures,
    )


def said(result):
    return " ".join(result.output.split())


@pytest.mark.parametrize(
    ("line", "reading", "status"),
    [
        ("size --power 5 --rpm 1750 --ratio 2 --belt SPZ", "power 5 as kW, not hp", 0),
        ("size --power 5hp --rpm 1750 --ratio 2 --belt SPZ --center 20", "center 20 as mm, not inches", 2),
        ("size --power 5hp --rpm 1750 --ratio 2 --belt 5V --center 80..90", "center 80 / 90 as mm, not inches", 1),
        ("size --power 5hp --rpm 1750 --ratio 2 --belt SPZ --center 400±20", "center 380 / 420 as mm", 0),
        ("size --torque 20 --rpm 1750 --ratio 2 --belt SPZ", "torque 20 as N·m, not lb·in", 0),
        ("size --power 5hp --rpm 1750 --ratio 2 --belt SPZ --temperature 0", "temperature 0 as °C, not °F", 0),
        ("size --power 5 --rpm 1750 --ratio 2 --belt SPZ --json", "power 5 as kW, not hp", 0),
        ("size --belt L --teeth 20 --teeth 40 --lengths 381,1295.4", "lengths 381 / 1295.4 as mm", 0),
        ("part 40B60 --bore 12", "bore 12 as mm, not inches", 0),
        ("part 40B17 --bore 1", "bore 1 as mm, not inches", 2),
        ("part 40B17 --kerf 0.01", "kerf 0.01 as mm", 0),
    ],
)
def test_a_figure_without_a_unit_is_never_silently_metric(command, line, reading, status):
    result, metric = command(f"{line} {INCH}"), command(line)
    assert reading in said(result) and "without a unit" not in said(metric)
    assert result.exit_code == metric.exit_code == status


def test_a_figure_without_a_unit_in_a_file_or_a_list(command, tmp_path):
    pulleys = "".join(f'[[pulley]]\nname = "{role}"\nrole = "{role}"\nteeth = 30\n' for role in ("driver", "driven"))
    file = tmp_path / "a.toml"
    file.write_text(f'format = 1\nunits = "inches"\n[duty]\npower = 2\nrpm = 1750\n[belt]\ntype = "H"\n{pulleys}')
    assert "power 2 as kW, not hp" in said(command(f"size {file}"))
    assert "without a unit" not in said(command(f"size {file} --power 2hp"))
    (tmp_path / "a.csv").write_text("designation,bore\n40B60,12\n40B17,1 in\n")
    assert "bore 12 as mm" in said(command(f"batch {tmp_path}/a.csv -o {tmp_path} --format cut.dxf --jobs 1 {INCH}"))


def test_a_fault_in_a_file_is_told_in_its_units(command, tmp_path):
    (tmp_path / "a.toml").write_text('units = "inch"\n[space]\nmax_width = "-2 in"\n')
    assert "must be greater than zero, not -2 in" in command(f"size {tmp_path}/a.toml").stderr


@pytest.mark.parametrize(
    ("bore", "diameter", "power"),
    [
        ("1-1/8in", "5.6in", "5hp"),
        ('1-1/8"', '5.6"', "5 HP"),
        ("1 1/8 in", "5.6 in.", "5 h.p."),
        ("1 1/8”", "5.60 inches", "5 horsepower"),
        ("1⅛″", "5.6''", "5Hp"),
        ("1.125 IN", "5.6 Inch", "5.0 hp"),
    ],
)
def test_the_ways_to_type_inches(run, tmp_path, bore, diameter, power):
    pulleys = "".join(f"[[pulley]]\ndiameter = {json.dumps(diameter)}\nbore = {json.dumps(bore)}\n" for _ in range(2))
    text = f'[duty]\npower = "{power}"\nrpm = 1750\n[belt]\ntype = "3V500"\n{pulleys}'
    (tmp_path / "a.toml").write_text(text, encoding="utf-8")
    options = ["--power", power, "--rpm", 1750, "--belt", "3V500", *2 * ["--diameter", diameter, "--bore", bore]]
    for arguments in (options, [tmp_path / "a.toml"]):
        text = said(run("size", *arguments, "--units", "in"))
        assert all(each in text for each in ("power 5 hp", "Ø5.6/Ø5.6", "1-1/8 in on pulley 1, 1-1/8 in on"))
        assert "without a unit" not in text
