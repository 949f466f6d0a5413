"""Shafts in bending and torsion together, against the worked examples of Shigley's chapter 7."""

import math
import re

import pytest
from verdict_cases import case, check, failing

import beltcad as bc
from beltcad.sizing.statics import bending

KPSI, LBF_IN = 6.89476, 0.112985  # MPa; N·m


def stresses(inches, moment, torque, in_bending, in_torsion):
    return (
        bending.alternating_stress(in_bending, moment * LBF_IN, 25.4 * inches),
        bending.steady_stress(in_torsion, torque * LBF_IN, 25.4 * inches),
    )


def test_example_7_1():
    swing, steady = stresses(1.1, 1260, 1100, 1.58, 1.37)
    limit = bending.fatigue_limit(105 * KPSI, bending.size_factor(25.4 * 1.1), 0.814)
    assert [each / KPSI for each in (swing, steady, limit)] == pytest.approx([15.235, 9.988, 29.3], rel=0.002)
    assert round(bending.fatigue_safety(swing, limit, steady, 105 * KPSI), 2) == 1.63
    assert round(bending.yield_safety(82 * KPSI, swing, steady), 2) == 4.50


def test_example_7_2():
    """Each of its two wheels bends the shaft as one of ours does, and their moments add."""
    wheels = {2.75: complex(-197, 540), 8.5: complex(-885, -2431)}
    moment = sum(load * bending.lever((0.75 - x, 10.75 - x), 7.5 - x) for x, load in wheels.items())
    assert abs(moment) == pytest.approx(3651, abs=1)
    swing, steady = stresses(1.625, 3651, 3240, 1.49, 1.30)
    limit = bending.fatigue_limit(68 * KPSI, bending.size_factor(25.4 * 1.625), 1)
    assert [each / KPSI for each in (swing, steady, limit)] == pytest.approx([12.91, 8.659, 25.1], rel=0.003)
    assert bending.fatigue_safety(swing, limit, steady, 68 * KPSI) == pytest.approx(1.56, abs=0.005)
    swing, steady = stresses(1.625, 3750, 3240, 1.74, 2.42)
    assert bending.fatigue_safety(swing, limit, steady, 68 * KPSI) == pytest.approx(1.17, abs=0.005)


def test_example_7_5():
    """Its deflections follow from our moments, by virtual work."""
    places = [0.01 * (step + 0.5) for step in range(3100)]

    def lever(wheel, x):
        return bending.lever((-wheel, 31 - wheel), x - wheel)

    def deflection(at):
        work = sum((35 * lever(7, x) + 55 * lever(20, x)) * lever(at, x) for x in places) * 0.01
        return work / (30e6 * math.pi / 64)

    assert [deflection(7), deflection(20)] == pytest.approx([0.01944, 0.02722], rel=0.001)


def fan(bearings, duty=None, **options):
    pulleys = [bc.Pulley(teeth=48, frame="160L"), bc.Pulley(teeth=32, bearings=bearings, options=options)]
    duty = bc.Duty(15, 1470, machine="fan", prime_mover="induction dol", hours=16, **duty or {})
    return bc.size(duty, belt="1600PLT8M25", pulleys=pulleys)[0]


def test_an_overhung_shaft_that_yields():
    drive = case("overhung-shaft")
    assert failing(drive) == {("shaft_bending", "driven")} and "would yield" in drive.failures[0]
    assert 1000 * drive.figures["bending_moment_1"] / (math.pi * 26**3 / 32) == pytest.approx(350, rel=0.005)


@pytest.mark.parametrize(
    ("overhang", "status", "words"),
    [(20, "pass", ""), (55, "warn", "of only"), (90, "fail", "break in fatigue"), (150, "fail", "would yield")],
)
def test_the_verdict_follows_the_overhang(overhang, status, words):
    for bearings in [(overhang, 400), (-400, -overhang)]:
        found = check(fan(bearings, bore=26), "shaft_bending")
        assert found.status == status and words in (found.message or "")


@pytest.mark.parametrize("bearings", [(250, 450), (-300, 300), (70, 90)])
def test_the_bore_that_is_named_is_the_least_that_passes(bearings):
    needed = int(re.search(r"a bore of (\d+) mm", check(fan(bearings, bore=24), "shaft_bending").message)[1])
    assert [check(fan(bearings, bore=bore), "shaft_bending").status for bore in (needed - 1, needed)] == [
        "warn",
        "pass",
    ]


def test_between_its_bearings_a_shaft_bends_most_under_the_wheel():
    drive = fan((-100, 300), bore=35)
    assert drive.figures["bending_moment_1"] == pytest.approx(drive.pulleys[1].bearing_loads[0] * 0.1)
    assert check(drive, "shaft_bending").value < check(fan((-100, 300), bore=35, keyway=False), "shaft_bending").value


def test_a_peak_or_reversing_counts():
    assert fan((40, 240), bore=28).ok
    assert "would yield" in check(fan((40, 240), {"starting_torque": 500}, bore=28), "shaft_bending").message
    steady, reversing = (fan((40, 240), {"reversing": way}, bore=28).figures for way in (False, True))
    assert reversing["fatigue_safety_1"] < steady["fatigue_safety_1"]


def test_a_sound_shaft_shows_its_narrower_margin():
    steady, started = (fan((40, 240), {"starting_torque": start}, bore=28) for start in (None, 370))
    assert check(steady, "shaft_bending").value == steady.figures["fatigue_safety_1"]
    assert check(started, "shaft_bending").value == started.figures["yield_safety_1"] > 1


@pytest.mark.parametrize("options", [{"bore": 22, "bush": "1108"}, {"hex": 22}, {"bore": 25, "flat": 22}])
def test_every_fixing_has_a_shaft(options):
    assert check(fan((-200, 200), **options), "shaft_bending").status == "fail"


@pytest.mark.parametrize(("bearings", "options"), [(None, {"bore": 26}), ((250, 450), {}), (None, {})])
def test_without_the_bore_or_the_bearings_it_is_unchecked(bearings, options):
    assert check(fan(bearings, **options), "shaft_bending", "driven").status == "unchecked"


@pytest.mark.parametrize(("bearings", "status"), [((0, 50), "pass"), ((15, 50), "pass"), ((400, 450), "fail")])
def test_the_axle_of_an_idler(bearings, status):
    idler = bc.Pulley(
        at=(300, -20), diameter=90, side="back", slide=(0, 1), bearings=bearings, options={"bearing": 6001}
    )
    pulleys = [bc.Pulley(at=(0, 0), teeth=30), idler, bc.Pulley(at=(600, 0), teeth=60)]
    drive = bc.size(bc.Duty(4, 1450, reversing=True), belt="HTD8M", width=85, length=1600, pulleys=pulleys)[0]
    assert check(drive, "shaft_bending", "idler").status == status and "fatigue_safety_1" not in drive.figures


def test_the_search_takes_larger_wheels_to_spare_a_shaft():
    duty, shaft = bc.Duty(7.5, 1000, 1000, service_factor=1.3), {"bore": 30}
    free = bc.size(duty, belt="PLT8", rank="compact", pulleys=[bc.Pulley(), bc.Pulley(options=shaft)])[0]
    held = bc.size(
        duty, belt="PLT8", rank="compact", pulleys=[bc.Pulley(), bc.Pulley(bearings=(150, 400), options=shaft)]
    )[0]
    assert held.ok and held.pulleys[1].teeth > free.pulleys[1].teeth


@pytest.mark.parametrize("bore", ["wide", -3, math.nan])
def test_a_bore_that_is_no_size(bore):
    with pytest.raises(bc.BeltcadError, match="pulley 'driven': bore must be"):
        fan((50, 250), bore=bore)
