"""What has been released keeps working. The files in stored/ may be added to, never changed."""

import inspect
import json
from dataclasses import replace
from pathlib import Path

import pytest
import typer

import beltcad as bc
from beltcad.calculation.rule import DECLARED
from beltcad.cli.main import app
from beltcad.keys import table
from beltcad.readers.part_list import part_of, read_part_list
from beltcad.report.record import drive_record, json_text
from beltcad.report.train_record import train_record

STORED = Path(__file__).parents[1] / "stored"
# That commit read each .toml there and wrote its .json; parts.jsonl has what it made of parts.csv.
FIRST_RELEASE = STORED / "9222135"
# The same for that commit, which also wrote each .pinned.toml and the script.
SECOND_RELEASE = STORED / "d22f8c2"
KINDS = sorted(file.stem for file in (SECOND_RELEASE / "kinds").glob("*.json"))
INTERFACE = json.loads((STORED / "interface.json").read_text(encoding="utf-8"))
SECTIONS = {f"{name.title()}Section": section for name, section in table.TRAIN_FILE.sections.items()}
SECTIONS |= {"DriveFile": table.TRAIN_FILE, "PartRow": table.PART_ROW}


def test_all_is_what_was_promised():
    assert sorted(bc.__all__) == sorted(INTERFACE["names"])


@pytest.mark.parametrize("name", [name for name, arguments in INTERFACE["names"].items() if arguments])
def test_arguments(name):
    """A name ending in = is a keyword; the others also keep their places."""
    promised, present = INTERFACE["names"][name].split(), inspect.signature(getattr(bc, name)).parameters
    placed = [one for one in promised if not one.endswith("=")]
    assert [one.name for one in present.values() if one.kind is one.POSITIONAL_OR_KEYWORD][: len(placed)] == placed
    assert {one.rstrip("=") for one in promised} <= set(present)


@pytest.mark.parametrize("name", INTERFACE["options"])
def test_options(name):
    command = typer.main.get_command(app).commands[name]
    assert set(INTERFACE["options"][name].split()) <= {
        flag for one in command.params for flag in (*one.opts, *one.secondary_opts)
    }


def test_the_keywords_of_size():
    for keyword in INTERFACE["size"].split():
        with pytest.raises(bc.BeltcadError) as raised:
            bc.size(**{keyword: None})
        assert "unknown key" not in str(raised.value)


@pytest.mark.parametrize("section", INTERFACE["keys"])
def test_the_keys_of_drive_files_and_part_lists(section):
    declared = SECTIONS[section]
    assert set(INTERFACE["keys"][section].split()) <= declared.keys.keys() | declared.sections.keys()


def test_attributes_and_the_keys_of_drive_json(examples):
    drive, axis = bc.load(examples / "idler.toml"), bc.load(examples / "corexy.toml")
    part, record = drive.pulleys[0].part, drive_record(drive)
    things = {"Drive": drive, "Drive.pulleys": drive.pulleys[0], "Drive.checks": drive.checks[0], "Part": part}
    things |= {"Drive.belt": drive.belt, "Drive.belt, open": axis.belt, "Part.pieces": part.pieces[1]}
    for name, thing in things.items():
        assert [wanted for wanted in INTERFACE["attributes"][name].split() if not hasattr(thing, wanted)] == []
    for name, written in {"drive": record, "pulley": record["pulleys"][0], "check": record["checks"][0]}.items():
        assert set(INTERFACE["drive.json"][name].split()) <= written.keys()
    assert set(INTERFACE["checks"].split()) <= DECLARED.keys()


def test_the_attributes_of_trains_and_stacks():
    train, steps = bc.load(STORED / "trains" / "conveyor.json"), bc.stepped_pulleys(bc.Duty(rpm=1420), [2000, 900], 400)
    shaft = train.shafts[1]
    things = {"Train": train, "Train.shafts": shaft, "Stack": steps.driver, "stepped_pulleys": steps}
    things |= {"Train.shafts.countershaft": shaft.countershaft, "Train.shafts.rating": shaft.rating}
    bought = bc.size(bc.Duty(4, 1440, 720), belt="SPZ", buy=True)[0].pulleys[0]
    things |= {"Drive.pulleys.stock": bought.stock, "Train.places": train.places[0]}
    for name, thing in things.items():
        assert [wanted for wanted in INTERFACE["attributes"][name].split() if not hasattr(thing, wanted)] == []
    record = train_record(train)
    for name, written in {"train": record, "shaft": record["shafts"][1]}.items():
        assert set(INTERFACE["drive.json"][name].split()) <= written.keys()


@pytest.mark.parametrize("file", sorted((STORED / "trains").glob("*.json")), ids=lambda file: file.stem)
def test_a_stored_train_keeps_its_belts_wheels_and_shafts(file):
    (stored,) = json.loads(file.read_text(encoding="utf-8"))["trains"]
    train = bc.load(file)
    record = train_record(train)
    assert train.ok and stored.keys() <= record.keys()
    for old, new in zip(stored["stages"], record["stages"], strict=True):
        assert new.get("belt") == old.get("belt")
        assert [one["designation"] for one in new.get("pulleys", ())] == [
            one["designation"] for one in old.get("pulleys", ())
        ]
    for old, shaft in zip(stored["shafts"], train.shafts, strict=True):
        assert (shaft.x, shaft.y, shaft.rpm) == pytest.approx((old["x"], old["y"], old["rpm"]))
        if made := old["countershaft"]:
            assert (shaft.countershaft.diameter, shaft.countershaft.length) == (made["diameter"], made["length"])


def assert_same_part(part, stored):
    """But for the two corrections that have been made since."""
    kept = dict(stored["dimensions"])
    if "-GT2-" in part.designation:  # the groove is now fitted to a vendor's pulley
        assert 0 < part.dimensions["groove_depth"] - kept.pop("groove_depth") < 0.1
        del kept["root_diameter"]
    if "ПР-" in part.designation:  # the hub keeps clear of plates that are now a little higher
        assert 0 <= kept.pop("rim_diameter") - part.dimensions["rim_diameter"] <= 1
    assert part.designation == stored["designation"]
    assert {name: part.dimensions[name] for name in kept} == pytest.approx(kept)


@pytest.mark.parametrize("suffix", [".toml", ".json"])
@pytest.mark.parametrize("name", sorted(file.stem for file in FIRST_RELEASE.glob("*.toml")))
def test_each_kind_of_drive_of_the_first_release(name, suffix):
    (stored,) = json.loads((FIRST_RELEASE / f"{name}.json").read_text(encoding="utf-8"))["drives"]
    drive = bc.load(FIRST_RELEASE / f"{name}{suffix}")
    assert stored["belt"].items() <= drive_record(drive)["belt"].items() and drive.rotation == stored["rotation"]
    for pulley, old in zip(drive.pulleys, stored["pulleys"], strict=True):
        assert (pulley.x, pulley.y, pulley.wrap_angle) == pytest.approx((old["x"], old["y"], old["wrap_angle"]))
        assert_same_part(pulley.part, old)
    # That release did not check the wrap.
    assert [check.key for check in drive.checks if check.status == "fail"] == ["wrap"] * (name == "double-sided")


@pytest.mark.parametrize("file", sorted(SECOND_RELEASE.glob("*.json")), ids=lambda file: file.stem)
def test_a_stored_drive_keeps_its_made_wheels_and_the_pulley_that_slides(file):
    (stored,) = json.loads(file.read_text(encoding="utf-8"))["drives"]
    drive = bc.load(file)
    record = json.loads(json_text([drive]))["drives"][0]
    assert record["belt"] == stored["belt"] and drive.ok and not any(pulley.bought for pulley in drive.pulleys)
    assert drive.adjustment.pulley == 1
    for end in ("fit_position", "tension_position"):
        assert record["adjustment"][end] == pytest.approx(stored["adjustment"][end])
    for pulley, old in zip(drive.pulleys, stored["pulleys"], strict=True):
        assert (pulley.x, pulley.y) == pytest.approx((old["x"], old["y"]))
        assert_same_part(pulley.part, old)


def assert_same_sizes(part, stored):
    kept = dict(stored["dimensions"])
    if "circlip_groove_width" in part.dimensions:  # a bearing's seat is now longer, with a groove for a circlip
        assert kept.pop("seat_length", 0) <= part.dimensions.get("seat_length", 0)
    assert part.designation == stored["designation"]
    assert {name: part.dimensions[name] for name in kept} == pytest.approx(kept)


def assert_same_drive(drive, name):
    (stored,) = json.loads((SECOND_RELEASE / "kinds" / f"{name}.json").read_text(encoding="utf-8"))["drives"]
    (record,) = json.loads(json_text([drive]))["drives"]
    assert stored.keys() <= record.keys() and stored["belt"].items() <= record["belt"].items()
    assert stored["ok"] and drive.rotation == stored["rotation"]
    # That release put a lathe in a lighter class than Optibelt does, and this drive had nothing in reserve.
    failing = ["rating"] * (name == "idler-on-a-bearing")
    assert [check.key for check in drive.checks if check.status == "fail"] == failing
    for pulley, old in zip(drive.pulleys, stored["pulleys"], strict=True):
        assert (pulley.x, pulley.y, pulley.wrap_angle) == pytest.approx((old["x"], old["y"], old["wrap_angle"]))
        assert pulley.name == old["name"]
        assert_same_sizes(pulley.part, old)


@pytest.mark.parametrize("suffix", [".json", ".pinned.toml"])
@pytest.mark.parametrize("name", KINDS)
def test_each_kind_of_drive_of_the_second_release(name, suffix):
    assert_same_drive(bc.load(SECOND_RELEASE / "kinds" / f"{name}{suffix}"), name)


@pytest.mark.parametrize("name", KINDS)
def test_a_drive_file_of_the_second_release_that_leaves_sizes_open_still_gives_a_drive(name):
    assert bc.load(SECOND_RELEASE / "kinds" / f"{name}.toml").ok


def test_a_script_of_the_second_release():
    names = {"show_object": lambda *_, **__: None}
    exec((SECOND_RELEASE / "kinds" / "idler-on-a-bearing.py.txt").read_text(encoding="utf-8"), names)
    assert_same_drive(names["drive"], "idler-on-a-bearing")


def test_each_kind_of_part_and_fixing_of_the_second_release():
    stored = map(json.loads, (SECOND_RELEASE / "parts.jsonl").read_text(encoding="utf-8").splitlines())
    for entry, old in zip(read_part_list(SECOND_RELEASE / "parts.csv"), stored, strict=True):
        part = part_of(entry.row, None)
        assert_same_sizes(part, old)
        assert part.bearing or part.volume == pytest.approx(old["volume"]), part.designation


def test_each_kind_of_part_of_the_first_release():
    stored = map(json.loads, (FIRST_RELEASE / "parts.jsonl").read_text(encoding="utf-8").splitlines())
    for entry, old in zip(read_part_list(FIRST_RELEASE / "parts.csv"), stored, strict=True):
        part = part_of(entry.row, None)
        # An inch bore now takes an inch key, unless the metric one is named.
        assert_same_part(replace(part, key="DIN 6885") if part.bore == 19.05 else part, old)


def test_a_format_1_drive_file():
    drive = bc.load(STORED / "drive-format-1.toml")
    assert repr(drive) == "<Drive 1800GOLD8M85, 40/80, center 658.03, safety 1.14>"
    assert [pulley.part.bore for pulley in drive.pulleys] == [42, 55]


def test_a_format_1_drive_json():
    (stored,) = json.loads((STORED / "drive-format-1.json").read_text(encoding="utf-8"))["drives"]
    (again,) = json.loads(json_text([bc.load(STORED / "drive-format-1.json")]))["drives"]
    assert stored.keys() <= again.keys() and again["belt"] == stored["belt"]
    # That release shared the pull equally between the tight and the slack side, which holds for two pulleys only.
    kept = {key: value for key, value in stored["figures"].items() if key != "dynamic_shaft_load"}
    assert {key: again["figures"][key] for key in kept} == pytest.approx(kept)
    assert again["rotation"] == stored["rotation"]
    for old, new in zip(stored["pulleys"], again["pulleys"], strict=True):
        assert old.keys() <= new.keys() and (new["x"], new["y"]) == pytest.approx((old["x"], old["y"]))
        assert {key: new["dimensions"][key] for key in old["dimensions"]} == pytest.approx(old["dimensions"])


def test_a_format_1_part_list_and_profile():
    parts = [part_of(entry.row, None) for entry in read_part_list(STORED / "parts-format-1.csv")]
    assert [part.bore for part in parts] == [25, 5, 45, 30, 20, 80]
    assert bc.load(STORED / "profile-format-1/drive.toml").belt.designation == "400SHOP5M9"
