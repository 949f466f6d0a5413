"""Ribbed pulleys and belts."""

import math

import pytest
import shapely

import beltcad as bc
from beltcad.catalog import ribbed
from beltcad.parts.codes.order_codes import order_code
from proof import readback

PAIR = [bc.Pulley(diameter=30), bc.Pulley(diameter=120)]


def test_the_checked_sizes():
    sizes = bc.RibbedPulley("PJ", 80, 6).dimensions
    assert [round(sizes[name], 3) for name in ("outside_diameter", "root_diameter", "width")] == [79.619, 75.883, 15.3]


@pytest.mark.parametrize(
    ("section", "two_x", "two_n_most"),
    [("PH", 0.11, 0.69), ("PJ", 0.23, 0.81), ("PK", 0.99, 1.68), ("PL", 2.36, 3.50), ("PM", 4.53, 5.92)],
)
def test_a_ball_in_the_groove_gives_the_standards_size(section, two_x, two_n_most):
    part = bc.RibbedPulley(section, 200, 3)
    edge, ball = (
        shapely.LineString([(point.real, point.imag) for point in part.rim.edge.points(1e-5)]),
        part.groove.ball,
    )
    assert shapely.Point((200 + two_x - ball) / 2, 0).distance(edge) == pytest.approx(ball / 2, abs=1e-4)
    assert 0 < 200 + two_x - 2 * edge.bounds[2] <= two_n_most


@pytest.mark.parametrize(
    ("designation", "sheet"), [("PH-13x1", "iso"), ("PJ-60x6", "gost"), ("РК 125-4", "iso"), ("pm-400x12", "gost")]
)
@pytest.mark.sampled(3)
def test_files(designation, sheet, tmp_path):
    part = bc.part(designation, bore=bc.part(designation).diameter // 4)
    readback.check_step(bc.export(part, tmp_path / "a.step"), part.volume)
    printed = map(readback.printed, readback.check_sheet(bc.export(part, tmp_path / "a.dxf", sheet=sheet)))
    assert {40, part.groove.edge, part.groove.tip_radius, part.groove.root_radius} <= set(printed)


def test_lengths_go_by_effective_diameters_and_speeds_by_pitch_ones():
    (drive,) = bc.size(bc.Duty(rpm=2850, driven_rpm=750), belt="6PJ836", pulleys=PAIR)
    assert bc.belt_length(30, 120, drive.center_distance) == pytest.approx(836)
    assert drive.pulleys[1].rpm == pytest.approx(2850 * 32.4 / 122.4) and drive.safety_factor is None


@pytest.mark.parametrize("section", ribbed.sections())
def test_the_belt_sits_in_its_grooves(section):
    size = 2 * ribbed.sections()[section].least_diameter
    (drive,) = bc.size(belt=section, count=3, pulleys=[bc.Pulley(diameter=size)] * 2)
    belt = shapely.Polygon([(size / 2 + point.real, point.imag) for point in drive.belt.cross_section.points()])
    metal = shapely.Polygon([(point.real, point.imag) for point in drive.pulleys[0].part.half_section.points(1e-5)])
    assert belt.is_valid and belt.intersection(metal).area < 1e-3 and belt.distance(metal) < 1e-6
    assert bc.solid(drive.belt).Volume() == pytest.approx(drive.belt.volume, rel=1e-6)


@pytest.mark.parametrize(
    ("code", "read"),
    [
        ("6PK1200", ("PK", 1200, 6)),
        ("PJ 1244 x 8", ("PJ", 1244, 8)),
        ("490J6", ("PJ", 1244, 6)),
        ("pl", ("PL", None, None)),
    ],
)
def test_codes(code, read):
    found = order_code(code)
    assert (found.family, found.length, found.count) == read


def test_a_duty_needs_your_own_rating(tmp_path):
    duty = bc.Duty(1, 2850, service_factor=1.2)
    with pytest.raises(bc.BeltcadError, match="kW for one rib"):
        bc.size(duty, belt="PJ", pulleys=PAIR)
    (drive,) = bc.size(duty, belt="PJ836", rating=0.25, pulleys=PAIR)
    one_rib = 0.25 * 1.25 * (1 - 5 ** (-drive.pulleys[0].wrap_angle / 180))
    assert (drive.belt.ribs, drive.rated_power) == (math.ceil(1.2 / one_rib), pytest.approx(6 * one_rib))
    assert sum(drive.span_tensions) == pytest.approx(2 * drive.tension)
    assert bc.load(bc.export(drive, tmp_path / "drive.json")).figures == drive.figures
    readback.check_sheet(bc.export(drive, tmp_path / "layout.dxf"))


def test_small_pulleys():
    assert "minimum diameter of 45" in bc.part("PK-40x4").warnings[0]
    with pytest.raises(bc.BeltcadError, match="no room"):
        bc.part("PM-25x4")


@pytest.mark.parametrize(
    ("section", "diameter", "pitch_diameter"), [("PJ", 100, 102.4), ("PL", 150, 156), ("PM", 250, 258)]
)
def test_the_belts_speed_does_not_pass_in_silence(section, diameter, pitch_diameter):
    wheels = [bc.Pulley(diameter=diameter, options={"material": "steel"})] * 2
    (drive,) = bc.size(bc.Duty(5, 4000, service_factor=1.2), belt=section, rating=2, center=900, pulleys=wheels)
    (speed,) = (check for check in drive.checks if check.key == "belt_speed")
    assert (speed.status, speed.value) == ("unchecked", pytest.approx(math.pi * pitch_diameter * 4000 / 60_000))
