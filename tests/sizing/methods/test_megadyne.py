import math

import pytest

import beltcad as bc


def pair(*teeth, **options):
    return [bc.Pulley(teeth=count, **options) for count in teeth]


@pytest.mark.parametrize(
    ("belt", "teeth", "length", "code", "center", "safety", "tension"),
    [
        ("GOLD8", (40, 80), 1800, "1800GOLD8M85", 658.03, "1.14", 4117),
        ("GOLD14", (28, 56), 1890, "1890GOLD14M55", 647.99, "1.27", 3374),
        ("SILVER14", (28, 56), 1890, "1890SILVER14M85", 647.99, "1.008", 3386),  # 1.0078, printed cut short
    ],
)
def test_isoran_examples(loom_duty, belt, teeth, length, code, center, safety, tension):
    (drive,) = bc.size(loom_duty, belt=belt, length=length, pulleys=pair(*teeth))
    assert (drive.belt.designation, f"{drive.safety_factor:.{len(safety) - 2}f}") == (code, safety)
    assert drive.center_distance == pytest.approx(center, abs=0.005)
    assert drive.tension == pytest.approx(tension, rel=0.005)


def test_platinum_example():
    (drive,) = bc.size(bc.Duty(5, 2000, 1000, 3, "C", 12), belt="PLT8", length=1600, pulleys=pair(28, 56))
    assert drive.belt.designation == "1600PLT8M12"
    assert (round(drive.center_distance, 3), round(drive.span_frequency), round(drive.safety_factor, 2)) == (
        630.993,
        80,
        1.21,
    )
    assert (drive.tension, drive.figures["dynamic_shaft_load"]) == pytest.approx((589, 1177), rel=0.005)


def test_shaft_and_bearing_loads_use_the_corrected_formulas(loom_duty):
    (drive,) = bc.size(loom_duty, belt="1800GOLD8M85", pulleys=pair(40, 80, bearings=(60, 260)))
    assert drive.figures["dynamic_shaft_load"] == pytest.approx(8217, rel=0.005)  # the catalogue's formula gives 7112
    assert drive.pulleys[0].bearing_loads == pytest.approx((1.3 * 8217, 0.3 * 8217), rel=0.005)
    assert (drive.figures["length_tolerance"], drive.figures["width_tolerance_plus"]) == (0.9, 2.0)


@pytest.mark.parametrize(("teeth", "addition"), [((40, 40), 0), ((56, 40), 0.1), ((80, 40), 0.2), ((100, 28), 0.4)])
def test_speed_up_addition(teeth, addition):
    drive = bc.size(bc.Duty(1, 500, service_factor=1.5), belt="RPP8", pulleys=pair(*teeth))[0]
    assert drive.design_power == pytest.approx(1.5 + addition)


def test_warnings():
    fast = bc.size(bc.Duty(1, 3500), belt="H", length=1219.2, pulleys=pair(48, 48))[0]
    for words in ("over 30 m/s", "multiple", "assumed"):
        assert any(words in warning for warning in fast.warnings), words
    small = bc.size(bc.Duty(0.01, 1000), belt="XL", center=80, pulleys=pair(10, 40))[0]
    assert any("in mesh" in warning for warning in small.warnings) and small.figures["mesh_factor"] == 0.6


def test_ranking(loom_duty):
    drives = bc.size(loom_duty, center=650, max_diameter=250)
    assert len({drive.belt.family for drive in drives}) == len(drives) > 4
    assert drives[0].belt.width < max(drive.belt.width for drive in drives)
    safeties = [drive.safety_factor for drive in bc.size(loom_duty, center=650, rank="safety", top=2)]
    assert safeties == sorted(safeties, reverse=True)
    assert len(bc.size(loom_duty, belt="GOLD14", top=3)) == 3


@pytest.mark.parametrize(
    ("limits", "obstacle"),
    [({"max_diameter": 90}, "max_diameter"), ({"center": [100, 110]}, "center"), ({"max_width": 10}, "max_width")],
)
def test_the_obstacle_and_the_nearest_miss_are_named(loom_duty, limits, obstacle):
    with pytest.raises(bc.NoDriveFits, match=f"obstacle is {obstacle}. The nearest miss is"):
        bc.size(loom_duty, **limits)


def test_a_pinned_drive_that_fails_says_so(loom_duty):
    (drive,) = bc.size(loom_duty, belt="1800GOLD8M50", pulleys=pair(40, 80))
    assert not drive.ok and drive.safety_factor == pytest.approx(1.142 * 50 / 85, abs=0.001)


@pytest.mark.parametrize(("rpm", "teeth"), [(7000, 22), (1000, 90)])
def test_no_rating_outside_the_table(rpm, teeth):
    with pytest.raises(bc.NoDriveFits, match="do not rate"):
        bc.size(bc.Duty(0.01, rpm), belt="GOLD8", pulleys=pair(teeth, teeth))


def test_an_unrated_profile_gives_geometry_and_says_why_not_more():
    with pytest.raises(bc.BeltcadError, match="no ratings"):
        bc.size(bc.Duty(1, 1000, 500), belt="S8M")
    (drive,) = bc.size(belt="GT2", length=122, pulleys=pair(20, 40))
    assert drive.belt.teeth == 61 and drive.safety_factor is None
    assert bc.belt_length(40 / math.pi, 80 / math.pi, drive.center_distance) == pytest.approx(122)


def test_the_search_passes_over_pulleys_too_small_for_their_bore():
    duty, bores = bc.Duty(0.5, 1000, 500), [bc.Pulley(options={"bore": 60})]
    assert (
        bc.size(duty, belt="RPP8")[0].pulleys[0].teeth
        < 30
        < bc.size(duty, belt="RPP8", pulleys=bores)[0].pulleys[0].teeth
    )
