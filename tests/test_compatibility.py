"""What has been released keeps working. The files in stored/ may be added to, never changed."""

import inspect
import json
from pathlib import Path

import pytest
import typer

import beltcad as bc
from beltcad.cli.main import app
from beltcad.readers.part_list import part_of, read_part_list
from beltcad.report.record import json_text

STORED = Path(__file__).parent / "stored"
INTERFACE = json.loads((STORED / "interface.json").read_text())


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
