"""An option replaces every key of a drive file that would contradict or hide it."""

import json
from pathlib import Path

import pytest

import beltcad as bc
from beltcad.readers.drive_file import read_request

OWN_CHAIN = Path(__file__).parents[1] / "misread/own-chain.toml"
DUTY = "[duty]\npower = 4\nrpm = 1400\ndriven_rpm = 700\n"


@pytest.fixture
def over(tmp_path):
    def read(text, **options):
        (tmp_path / "a.toml").write_text(text, encoding="utf-8")
        return read_request(tmp_path / "a.toml", options)

    return read


def drives(run, *arguments):
    return json.loads(run("size", *arguments, "--json").stdout)["drives"]


def families(run, *arguments):
    return {drive["belt"]["family"] for drive in drives(run, *arguments)}


def test_a_named_belt_replaces_the_files_own_profile(run, examples, tmp_path):
    file = examples / "own_profile/drive.toml"
    assert run("design", file, "--belt", "SPZ", "--rank", "compact", "-o", tmp_path, "--no-step").exit_code == 0
    assert bc.load(tmp_path / "drive.json").belt.family == "SPZ"
    assert families(run, file, "--belt", "shop5", "--belt", "SPZ") == {"SHOP5", "SPZ"}


def test_a_named_chain_replaces_the_files_own(run):
    (drive,) = drives(run, OWN_CHAIN, "--belt", "08B")
    assert drive["belt"]["family"] == "08B" and any("rating of 1 kW" in note for note in drive["warnings"])
    assert families(run, OWN_CHAIN, "--belt", "chain") == {"8x4.71x4.6"}


def test_a_profile_file_replaces_the_files_belt(over, examples):
    profile = {"profile_file": str(examples / "own_profile/profile.toml")}
    for text in (f'{DUTY}[belt]\ntype = "SPZ"', OWN_CHAIN.read_text()):
        assert [belt.name for belt in over(text, belt=profile).belt] == ["SHOP5"]


@pytest.mark.parametrize(
    ("filed", "options", "meant"),
    [
        ('type = "1800GOLD8M85"', {"length": 2000}, {"belt": ("GOLD8",), "length": 2000, "width": 85}),
        ('type = "1800GOLD8M85"', {"width": 50}, {"length": 1800, "width": 50}),
        ("length = 1800\nwidth = 85", {"type": "2000GOLD8M50"}, {"length": None, "width": None}),
        ('type = "08B-2"', {"count": 3}, {"belt": ("08B",), "count": 3}),
        ('type = "08B"\nlinks = 90', {"length": "100 links"}, {"length": 1270, "links": None}),
        ('type = "08B"\nlength = 1270', {"links": 90}, {"length": None, "links": 90}),
        ("lengths = [375, 400]", {"length": 425}, {"length": 425, "lengths": None}),
        ("lengths = [375, 400]", {"length": 400}, {"length": 400, "lengths": (375, 400)}),
        ("length = 425", {"lengths": "375; 400"}, {"length": None, "lengths": (375, 400)}),
    ],
)
def test_the_belts_keys(over, filed, options, meant):
    request = over(f"{DUTY}[belt]\n{filed}", belt=options)
    assert {key: getattr(request, key) for key in meant} == meant


@pytest.mark.parametrize(
    ("filed", "options", "meant"),
    [
        ("rpm = 1400\ndriven_rpm = 700\nratio = 2", {"rpm": 1000}, {"driven_rpm": 500}),
        ("driven_rpm = 700\nratio = 2", {"driven_rpm": 500}, {"rpm": 1000}),
        ("rpm = 1400\ndriven_rpm = 700", {"ratio": 4}, {"driven_rpm": 350}),
        ("rpm = 1400\ndriven_rpm = 700", {"ratio": 4, "driven_rpm": 100}, {"rpm": 400}),
        ("rpm = 1000\ntorque = 38.197", {"rpm": 500}, {"power": 2}),
        ("rpm = 1400\ndriven_rpm = 700\nratio_tolerance = 5", {"driven_rpm": "495..505"}, {"ratio_tolerance": 1}),
        ("rpm = 1400\ndriven_rpm = 600..800", {"driven_rpm": 500}, {"ratio_tolerance": 3}),
        ("rpm = 1400\nservice_factor = 1.1", {"load": 5}, {"service_factor": None, "load": 5}),
    ],
)
def test_the_dutys_keys(over, filed, options, meant):
    duty = over(f"[duty]\npower = 4\n{filed}", duty=options).duty
    assert {key: getattr(duty, key) for key in meant} == pytest.approx(meant, abs=1e-4)


def test_a_pulleys_keys(over):
    text = f"{DUTY}[[pulley]]\nrole = 'driven'\ndiameter = 200\nrpm = 700\nhex = 20\ntolerances = {{keyway = 'P9'}}\n"
    text += "[[pulley]]\nrpm = 1400\npower = 4"
    options = {"pulley": [{"teeth": 60, "bore": "28H8", "frame": "IEC"}], "duty": {"rpm": 900, "ratio": 3, "power": 2}}
    assert over(text, **options).pulleys == (
        bc.Pulley(role="driven", teeth=60, options={"bore": 28, "tolerances": {"keyway": "P9", "bore": "H8"}}),
        bc.Pulley(frame="IEC"),
    )


def test_an_option_that_can_change_nothing_says_so(run, examples):
    assert "--hours does not change the design power" in run("size", OWN_CHAIN, "--hours", 24).output
    assert "--center changes nothing" in run("size", examples / "loom.toml", "--center", 700).output


def test_a_drive_json_takes_another_speed(run, tmp_path):
    file = bc.export(bc.size(bc.Duty(torque=20, rpm=1400, ratio=2), belt="RPP8")[0], tmp_path / "drive.json")
    (drive,) = drives(run, file, "--rpm", 1000)
    assert [pulley["rpm"] for pulley in drive["pulleys"]] == [1000, 500]
