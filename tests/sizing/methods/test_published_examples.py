"""Worked examples of textbooks and catalogues, typed as a user would type them."""

import json
import shlex

import pytest


@pytest.fixture
def sized(run):
    return lambda options: json.loads(run("size", *shlex.split(options), "--json").stdout)["drives"][0]


def test_motts_wedge_belts(sized):
    drive = sized(
        "--power '50 hp' --rpm 1160 --service-factor 1.3 --belt 5V --diameter 315 --diameter 536 --length 2540"
    )
    assert (drive["belt"]["count"], drive["rated_power"]) == (3, pytest.approx(55.6, rel=0.02))
    assert drive["center_distance"] == pytest.approx(591.8, abs=0.6)


@pytest.mark.parametrize(
    ("options", "tension", "shaft_load"),
    [
        ("--power 6.6 --rpm 720 --belt B --diameter 140 --diameter 410 --length 2000 --count 4", 269, 2085),
        ("--power 3.35 --rpm 1430 --belt A --diameter 75 --diameter 180 --length 1400 --count 5", 97.5, 970),
    ],
)
def test_the_forces_of_two_course_projects(sized, options, tension, shaft_load):
    drive = sized(f"{options} --service-factor 1")
    assert (drive["tension"], drive["shaft_load"]) == pytest.approx((tension, shaft_load), rel=0.01)


def test_a_3m_axis_by_the_chinese_handbook(sized):
    drive = sized(
        "--power 0.0196 --rpm 400 --service-factor 1.4 --belt HTD3M --teeth 20 --teeth 20 --length 936 --width 6"
    )
    assert drive["ok"] and (drive["rated_power"], drive["center_distance"]) == pytest.approx((0.036, 438), rel=0.01)


def test_bhandaris_chain(sized):
    chain = "--belt 08A --teeth 21 --teeth 63 --links 122 --lubrication bath --count 1"
    drive = sized(f"--power 5 --rpm 1400 --service-factor 1.3 {chain}")
    assert drive["ok"] and drive["rated_power"] == pytest.approx(6.65, rel=0.05)
    assert drive["figures"]["taut_center"] == pytest.approx(500.8, abs=0.1)


@pytest.mark.parametrize(("power", "rpm", "printed"), [(10, 600, 78.3), (1, 10, 4.41)])
def test_tsubakis_rs140(sized, power, rpm, printed):
    chain = "--belt 'ANSI 140' --teeth 15 --teeth 30 --links 100 --lubrication stream --count 1"
    drive = sized(f"--power {power} --rpm {rpm} --service-factor 1 {chain}")
    assert drive["rated_power"] == pytest.approx(printed, rel=0.01)


def test_platinum_beside_contitechs_carbon_belt(sized):
    drive = sized(
        "--power 0.5 --rpm 1000 --service-factor 1 --belt PLT14 --teeth 28 --teeth 28 --center 900 --width 40"
    )
    assert drive["figures"]["base_rating"] * drive["figures"]["width_factor"] == pytest.approx(58.5, rel=0.05)


def test_motts_chain_holds_by_the_current_formula_only(sized):
    chain = "--rpm 900 --service-factor 1.4 --belt 40-4 --teeth 17 --teeth 65 --links 104 --lubrication bath"
    drive = sized(f"--power '15 hp' {chain}")
    assert drive["ok"] and "current ANSI formula, but not by the older" in " ".join(drive["warnings"])
    assert not sized(f"--power '16 hp' {chain}")["ok"]
    assert "ANSI formula" not in " ".join(sized(f"--power '11 hp' {chain}")["warnings"])


def test_a_karts_chain_is_told_what_the_rating_is_for(run):
    refused = run(
        "size", *shlex.split("--belt '#35' --power '6.5 hp' --rpm 3600 --teeth 12 --teeth 60 --center '12 in'")
    )
    said = " ".join(refused.output.split())
    assert refused.exit_code == 1 and all(words in said for words in ("ANSI 35-5", "15,000 hours", "--rating"))
