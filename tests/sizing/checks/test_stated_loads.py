"""A load that the user states is never left unchecked under a passing headline."""

import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from verdict_cases import CASES, case, check, failing

import beltcad as bc

TORQUE = 30_000 / math.pi  # N·m for each kW at 1 rpm


def toothed(*teeth):
    return [bc.Pulley(teeth=each) for each in teeth]


def grooved(*diameters):
    return [bc.Pulley(diameter=each) for each in diameters]


def axis(teeth, pitch):
    pulleys, radius = [bc.Pulley(teeth=teeth, at=(x, 0)) for x in (0, 900)], teeth * pitch / math.tau
    return {"pulleys": pulleys, "ends": [(400, radius), (450, radius)]}


# One pinned drive for each method, with a power in kW and a speed at which it passes.
PINNED = {
    "Megadyne": (1, 1450, {"belt": "RPP8", "length": 1200, "width": 30, "pulleys": toothed(28, 56)}),
    "Platinum": (4, 1450, {"belt": "PLT8", "length": 1224, "width": 20, "pulleys": toothed(32, 64)}),
    "inch": (0.2, 1450, {"belt": "367L100", "pulleys": toothed(20, 40)}),
    "HTD": (1, 1450, {"belt": "HTD8M", "length": 1200, "width": 30, "pulleys": toothed(30, 60)}),
    "Mulco": (1, 1450, {"belt": "AT10", "length": 1250, "width": 25, "pulleys": toothed(25, 50)}),
    "Gates": (0.005, 600, {"belt": "GT2", "length": 300, "width": 6, "pulleys": toothed(20, 40)}),
    "GOST": (1, 1450, {"belt": "A", "length": 1600, "count": 2, "pulleys": grooved(125, 250)}),
    "GOST, own": (1, 1450, {"belt": "A", "length": 1600, "count": 2, "rating": 2, "pulleys": grooved(125, 250)}),
    "wedge": (2, 1450, {"belt": "SPZ", "length": 1600, "count": 2, "pulleys": grooved(125, 250)}),
    "ribbed": (0.4, 1450, {"belt": "6PJ1270", "rating": 0.25, "pulleys": grooved(56, 112)}),
    "GOST chain": (1, 300, {"belt": "ПР-19.05-31.8", "links": 100, "pulleys": toothed(25, 50)}),
    "ANSI": (0.5, 100, {"belt": "ANSI 60", "links": 100, "pulleys": toothed(19, 38)}),
    "ISO": (0.2, 100, {"belt": "12B", "links": 101, "pulleys": toothed(19, 38)}),
    "chain, own": (0.1, 100, {"belt": "08B", "links": 100, "rating": 0.5, "pulleys": toothed(19, 38)}),
    "kart chain, own": (1, 3000, {"belt": "520", "links": 100, "rating": 9, "pulleys": toothed(15, 45)}),
    "open": (0.05, 300, {"belt": "AT5", "width": 25, **axis(24, 5)}),
    "open GT": (0.002, 300, {"belt": "GT2", "width": 6, **axis(20, 2)}),
    "open, own": (0.02, 300, {"belt": "RPP5", "width": 15, "rating": 0.1, **axis(24, 5)}),
}
LOADS = ("power", "torque", "starting_torque", "service_factor", "the wheel's torque")


def pinned(kind, times=1.0, start=None, **more):
    power, rpm, request = PINNED[kind]
    duty = {"load": 1, "motor": "A", "hours": 7} | more.pop("duty", {})
    starting = start and start * TORQUE * times * power / rpm
    return bc.size(bc.Duty(times * power, rpm, starting_torque=starting, **duty), **request | more)[0]


def loaded(kind, load, times):
    power, rpm, request = PINNED[kind]
    torque = times * TORQUE * power / rpm
    if load == "power":
        return pinned(kind, times)
    if load == "starting_torque":
        return pinned(kind, start=times)
    if load == "service_factor":  # it ends at 10, so the power makes up the rest
        return pinned(kind, max(1, times / 10), duty={"service_factor": min(times, 10)})
    if load == "torque":
        return bc.size(bc.Duty(torque=torque, rpm=rpm, load=1, motor="A", hours=7), **request)[0]
    first, second = request["pulleys"]
    options = {"bore": 5 if power < 0.01 else 18, "torque": torque, "keyway": False}
    return pinned(kind, pulleys=[first, replace(second, bearings=(10, 100), options=options)])


@pytest.mark.parametrize("kind", PINNED)
def test_any_stated_load_fails_a_pinned_drive_if_it_is_raised_far_enough(kind):
    assert pinned(kind).ok and all(not loaded(kind, load, 3000).ok for load in LOADS)


@given(st.sampled_from(list(PINNED)), st.sampled_from(LOADS), st.floats(0, 6), st.floats(0, 2))
def test_more_load_never_mends_a_failing_drive(kind, load, exponent, more):
    light, heavy = (loaded(kind, load, math.exp(each)) for each in (exponent, exponent + more))
    assert light.ok or not heavy.ok
    assert not loaded(kind, load, 3000 * math.exp(more)).ok


@given(st.sampled_from(list(PINNED)), st.floats(0.5, 30), st.floats(0.5, 1.5), st.sampled_from([None, 1, 1.4, 2.5]))
def test_a_starting_torque_is_judged_and_its_limit_is_true(kind, start, times, factor):
    def drive(start):
        return pinned(kind, times, start, duty={"service_factor": factor})

    judged = check(drive(start), "starting_torque")
    assert judged.status in ("pass", "fail") and (judged.status == "pass" or not drive(start).ok)
    if drive(start).ok:
        assert drive(0.999 * start * judged.limit / judged.value).ok


def test_a_belt_that_starts_at_25_times_its_torque():
    duty = bc.Duty(torque=12, starting_torque=300, rpm=1500, driven_rpm=750, load=2, prime_mover="servo", hours=8)
    drive = bc.size(duty, belt="RPP8", width=30, length=1120, pulleys=toothed(28, 56))[0]
    assert {("rating", None), ("starting_torque", None)} <= failing(drive)
    assert drive.design_power == pytest.approx(1.9 * 75 * 1500 / TORQUE)
    with pytest.raises(bc.NoDriveFits, match="load is more"):
        bc.size(duty, belt="RPP8", width=30, center=400, pulleys=toothed(28, 56))


@pytest.mark.parametrize(
    ("kind", "start", "factor", "beyond"),
    [
        *(("Megadyne", *row) for row in [(1.49, 1.3, 1), (1.5, 1.5, 1), (2.49, 1.5, 1), (2.5, 1.7, 1), (4, 1.7, 1)]),
        ("Megadyne", 6, 1.7, 1.5),
        *(("GOST", *row) for row in [(1.2, 1, 1), (1.21, 1.1, 1), (2, 1.2, 1), (3, 1.3, 1), (4.5, 1.3, 1.5)]),
        ("Gates", 2, 3, 1),
        ("wedge", 3, 2, 1),
    ],
)
def test_the_peak_sets_the_minimum_class(kind, start, factor, beyond):
    drive = pinned(kind, start=start)
    assert drive.design_power == pytest.approx(PINNED[kind][0] * factor * beyond)
    assert any(each.key == "high_peak" for each in drive.checks) == (beyond > 1)


def test_a_hard_start_takes_optibelts_column_for_it():
    soft, hard = (pinned("wedge", start=start, duty={"load": 5}).design_power for start in (1.8, 1.9))
    assert (soft, hard) == pytest.approx((2 * 1.3, 2 * 1.5))


def test_a_class_or_factor_that_the_peak_overrules_is_named():
    assert "so motor = C is used in place of A" in " ".join(pinned("Megadyne", start=3).warnings)
    assert "so load = 5 is used in place of 1" in " ".join(pinned("GOST", start=3).warnings)
    own = pinned("Megadyne", start=3, duty={"service_factor": 1.1})
    assert own.design_power == pytest.approx(1.7) and "service_factor of 1.1 does not cover" in " ".join(own.warnings)
    assert pinned("Megadyne", start=3, duty={"service_factor": 2}).design_power == pytest.approx(2)


def test_every_family_is_sized_for_the_peak():
    duty = case("starting-torque").request.duty
    drives = bc.size(duty, center=500, belt=["timing", "v", "chain"])
    assert {drive.kind for drive in drives} == {"timing", "v", "chain"}
    assert all(check(drive, "starting_torque").status == "pass" for drive in drives)
    assert all(drive.design_power > 160 / 4 * 1450 / TORQUE for drive in drives if drive.kind != "chain")


@pytest.mark.parametrize(("kind", "newtons"), [("ANSI", 8670), ("ISO", 0.65 * 28_900 / 9)])
def test_a_chain_may_start_at_its_working_load(kind, newtons):
    radius = 19 * 19.05 / math.tau / 1000
    assert check(pinned(kind, start=2), "starting_torque").limit == pytest.approx(newtons * radius)


def test_a_gost_chain_starts_with_a_safety_of_seven():
    drive = pinned("GOST chain", start=2)
    newtons = 31_800 / 7 - drive.tension
    assert check(drive, "starting_torque").limit == pytest.approx(newtons * 25 * 19.05 / math.tau / 1000)


@pytest.mark.parametrize(("start", "status"), [(1.3, "pass"), (1.4, "warn"), (3, "warn")])
def test_a_peak_that_slackens_a_toothed_belt_warns(start, status):
    """Class A is tensioned to 1.35 halves of the pull, and the slack span loses half of the peak."""
    assert check(pinned("Megadyne", start=start), "starting_slack").status == status


def test_a_start_that_oversteps_your_limit_on_a_shaft_warns():
    pulleys = [bc.Pulley(teeth=19), bc.Pulley(teeth=38, max_shaft_load=2000)]
    gentle, hard = (pinned("ANSI", start=start, pulleys=pulleys) for start in (1.5, 3))
    assert hard.ok and [check(drive, "starting_load").status for drive in (gentle, hard)] == ["pass", "warn"]


def test_a_pulleys_power_without_the_dutys_is_not_passed_over():
    pulleys = [bc.Pulley(teeth=20), bc.Pulley(teeth=40, power=50)]
    assert "give the duty its power" in " ".join(bc.size(belt="T5", length=500, pulleys=pulleys)[0].warnings)


def test_a_chain_cannot_be_rated_past_its_breaking_load():
    broken = check(case("own-rating"), "breaking_load")
    assert (broken.status, broken.value, broken.limit) == ("fail", pytest.approx(37_300, rel=0.002), 17_800)


@pytest.mark.parametrize(
    ("times", "more", "status"),
    [
        (10, {}, "pass"),
        (15, {}, "warn"),
        (15, {"start": 5}, "fail"),
        (60, {"duty": {"service_factor": 1.3}}, "fail"),
        (60, {"duty": {"service_factor": 1.3}, "count": 2}, "warn"),
        (60, {"belt": "ПР-12.7-18.2"}, "warn"),
        (80, {"belt": "ПР-12.7-18.2"}, "fail"),
        (80, {"belt": "428"}, "unchecked"),
    ],
)
def test_the_breaking_load_under_your_own_rating(times, more, status):
    """At 0.1 kW this chain is pulled with 249 N."""
    assert check(pinned("chain, own", times, rating=100, **more), "breaking_load").status == status


@pytest.mark.parametrize(
    ("kind", "modest"),
    [("wedge", 4), ("GOST", 3), ("ANSI", 2), ("GOST chain", 6), ("open", 0.2), ("open GT", 0.03), ("open, own", 0.2)],
)
def test_a_rating_far_above_the_published_one_warns(kind, modest):
    assert check(pinned(kind, rating=modest), "own_rating").status == "pass"
    assert "far above the published" in check(pinned(kind, rating=50), "own_rating").message


def test_one_wedge_belt_for_30_kilowatts():
    drive = pinned("wedge", 15, rating=50, count=1)
    assert (check(drive, "own_rating").status, check(drive, "cord_load").status) == ("warn", "unchecked")


@pytest.mark.parametrize(
    ("kind", "width", "newtons"), [("open", 25, 1750), ("open", 20, 1400), ("open GT", 6, 556), ("open GT", 9, 834)]
)
def test_the_cords_hold_under_your_own_rating(kind, width, newtons):
    cords = check(pinned(kind, 50, rating=100, width=width), "cord_load")
    assert (cords.status, cords.limit) == ("fail", newtons)


@pytest.mark.parametrize(
    ("rpm", "request_"),
    [
        (7000, PINNED["wedge"][2] | {"rating": 5}),
        (5000, PINNED["GOST, own"][2]),
        (6500, {"belt": "T20", "width": 25, "rating": 50, **axis(20, 20)}),
        (6500, {"belt": "T20", "width": 25, **axis(20, 20)}),
    ],
)
def test_the_speed_holds_under_any_rating(rpm, request_):
    assert ("belt_speed", None) in failing(bc.size(bc.Duty(1, rpm), **request_)[0])


def test_a_chain_fails_with_less_oil_than_its_rating_needs(load):
    assert failing(case("dry-chain")) == {("lubrication", None)}
    text = (CASES / "dry-chain.toml").read_text(encoding="utf-8")
    assert not load(text.replace("irregular", "bath")).ok and load(text.replace("irregular", "stream")).ok
    assert check(load(text.replace('lubrication="irregular"', "")), "lubrication").status == "warn"


@pytest.mark.parametrize("suffix", [".json", ".toml"])
@pytest.mark.parametrize("stated", [{}, {"lubrication": "drip"}])
def test_stated_oiling_stays_apart_from_assumed_oiling_in_a_file(tmp_path, stated, suffix):
    drive = bc.size(bc.Duty(1, 700, **stated), **PINNED["ANSI"][2])[0]
    again = bc.load(bc.export(drive, tmp_path / f"drive{suffix}"))
    assert again.request.duty.lubrication == "drip" and again.ok == drive.ok == (not stated)


def test_the_drip_oiling_that_an_earlier_release_wrote_is_only_assumed():
    drive = bc.load(CASES.parent / "stored/drip-format-1.json")
    assert drive.ok and check(drive, "lubrication").status == "warn"


@pytest.mark.parametrize("torque", [1.2, *(0.1 * tenths for tenths in range(1, 40, 3))])
def test_a_span_that_just_stays_tight_passes(load, torque):
    drive = load((CASES / "open-belt.toml").read_text(encoding="utf-8").replace("1.2", f"{torque:.1f}"))
    assert drive.ok and math.copysign(1, check(drive, "slack_tension").value) == 1
