"""Trains and their shafts against the worked examples of textbooks and course notes."""

import math

import pytest

import beltcad as bc
from beltcad.sizing.statics import two_planes


def test_k1_a_chain_conveyor_behind_v_belts_and_a_gearbox():
    """2000 N at 5 m/s on 13 teeth of pitch 110. The belt passes 0.96, the gears 0.98, a pair of bearings 0.995."""
    duty = bc.Duty(rpm=1460, pull=2000, speed=5, drum=13 * 110 / math.pi)
    stages = [
        bc.Stage(belt="v", ratio=2, efficiency=0.96),
        bc.Stage(gearbox=True, ratio=3.48, efficiency=0.98 * 0.995**2),
    ]
    train = bc.size_train(duty, stages, pulleys=[bc.Pulley(frame="IEC")], rank="ratio")[0]
    assert duty.driven_rpm == pytest.approx(209.8, abs=0.05) and train.driven_rpm == pytest.approx(209.8, abs=0.05)
    assert train.efficiency == pytest.approx(0.931, abs=5e-4) and train.ratio == pytest.approx(6.96)
    assert [shaft.power for shaft in train.shafts] == pytest.approx([10.74, 10.31, 10], abs=0.005)
    assert (train.motor.power, train.motor.poles, train.motor_chosen) == (11, 4, True)
    assert train.stages[0].pulleys[0].part.bore == 42 and train.ok


def test_k2_a_heavy_conveyor_on_a_slow_motor():
    """6.8 kN at 3.98 m/s and 144.86 rpm, through 0.96 · 0.99² · 0.99 · 0.98, from 750 rpm less 1.8 % of slip."""
    duty = bc.Duty(rpm=736.5, driven_rpm=144.86, pull=6800, speed=3.98)
    stages = [
        bc.Stage(gearbox=True, ratio=2.545, efficiency=0.98 * 0.99**2),
        bc.Stage(belt="v", efficiency=0.96 * 0.99),
    ]
    train = bc.size_train(duty, stages, pulleys=[bc.Pulley(frame="AIR")], rank="ratio")[0]
    assert train.efficiency == pytest.approx(0.91, abs=0.005) and train.ratio == pytest.approx(5.08, abs=0.015)
    assert train.shafts[-1].power == pytest.approx(27, abs=0.1)
    assert train.shafts[0].power == pytest.approx(29.67, abs=0.03)
    assert (train.motor.power, train.motor.poles) == (30, 8) and train.ok


def test_s2_two_wheels_between_two_bearings():
    """Shigley's example 7-2, in inches and pounds."""
    loads, bearings = [(2.75, -197 + 540j), (8.5, -885 - 2431j)], (0.75, 10.75)
    reactions = two_planes.reactions(loads, bearings)
    assert [force for _, force in reactions] == pytest.approx([356.7 + 115j, 725.3 + 1776j], abs=0.1)
    assert abs(two_planes.moment([*loads, *reactions], at=7.5)) == pytest.approx(3651, abs=1)


def test_the_slopes_under_an_overhung_load_are_the_handbooks():
    """A load F at a beyond a span L tilts the near bearing by F·a·L/(3·E·I), and the far one by half of that."""
    loads, bearings = [(-40.0, 300 + 400j)], (0.0, 120.0)
    forces = [*loads, *two_planes.reactions(loads, bearings)]
    near = 500 * 40 * 120 / 3e9
    assert two_planes.slopes(forces, bearings, rigidity=1e9) == pytest.approx((near, near / 2))


def test_a_countershafts_bearings_carry_its_wheels_weights_as_well_as_the_belts():
    duty = bc.Duty(power=2.2, rpm=1440, driven_rpm=110, service_factor=1.3)
    shaft = bc.size_train(duty, [bc.Stage(belt="SPZ"), bc.Stage(belt="12B")])[0].shafts[1]
    belts = sum(complex(*load.force) for load in shaft.rating.loads[:2])
    bearings = sum(complex(*reaction.force) for reaction in shaft.rating.reactions)
    mass = sum(seat.part.mass for seat in shaft.countershaft.seats)
    assert mass > 1 and bearings + belts == pytest.approx(9.81j * mass)


def test_a_ramp_and_the_natural_frequency_through_two_stages():
    def stage(small, large, **more):
        pulleys = [bc.Pulley(teeth=small), bc.Pulley(teeth=large)]
        return bc.Stage(belt="3GT", width=15, center=150, pulleys=pulleys, efficiency=1, **more)

    duty = bc.Duty(rpm=2000, load_inertia=8.1e-3, motor_inertia=3e-5, ramp_time=0.5, service_factor=1.5)
    train = bc.size_train(duty, [stage(20, 60), stage(24, 72)])[0]
    bar, (first, second, third, fourth) = train.shafts[1].countershaft, (wheel.part.inertia for wheel in train.wheels)
    inertias = [3e-5 + first, (second + third + bar.inertia) / 9, (fourth + 8.1e-3) / 81]
    speeding = 2000 * math.pi / 30 / 0.5
    assert train.figures["inertia"] == pytest.approx(sum(inertias))
    assert train.figures["peak_torque"] == pytest.approx(sum(inertias) * speeding)
    peaks = [stage.request.duty.starting_torque for stage in train.stages]
    assert peaks == pytest.approx([sum(inertias[1:]) * speeding, 3 * inertias[2] * speeding])
    k1, k2 = (
        (stage.pulleys[0].pitch_diameter / 2000) ** 2 * 73_400 * 2000 / stage.path.spans[0] / ratio**2
        for stage, ratio in zip(train.stages, (1, 3), strict=True)
    )
    # With the motor held, two inertias on two springs have a quadratic for the square of the frequency.
    middle, product = (k1 + k2) / inertias[1] + k2 / inertias[2], k1 * k2 / inertias[1] / inertias[2]
    held = math.sqrt((middle - math.sqrt(middle**2 - 4 * product)) / 2) / math.tau
    assert train.figures["held_frequency"] == pytest.approx(held) and train.figures["natural_frequency"] > held
