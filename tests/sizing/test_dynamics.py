"""Inertias give the peak torque of a ramp, and the natural frequency."""

import math

import pytest

import beltcad as bc
from beltcad.report.duty import motor_lines
from beltcad.sizing import dynamics

T1 = {"rpm": 3000, "load_inertia": 9e-4, "motor_inertia": 3e-5, "ramp_time": 0.05}
FAN = {"power": 4, "rpm": 1440, "load": 2, "motor": "A", "hours": 8}


def servo(duty, belt="3GT", width=15, **pinned):
    pinned = {"center": 150, "pulleys": [bc.Pulley(teeth=20), bc.Pulley(teeth=60)]} | pinned
    return bc.size(bc.Duty(**duty), belt=belt, width=width, **pinned)[0]


def fan(**more):
    pulleys = [bc.Pulley(diameter=112, frame="112M"), bc.Pulley(diameter=224)]
    return bc.size(bc.Duty(**FAN, **more), belt="SPZ", pulleys=pulleys, length=1600)[0]


def check(drive, key):
    return next(check for check in drive.checks if check.key == key)


@pytest.fixture(scope="module")
def t1():
    return servo(T1)


def test_the_formulas_give_example_t1():
    load = dynamics.reflected_inertia(9e-4, 3)
    assert dynamics.accelerating_torque(3e-5 + load, 3000, 0.05) == pytest.approx(0.817, abs=5e-4)
    assert dynamics.accelerating_torque(load, 3000, 0.05) == pytest.approx(0.628, abs=5e-4)
    stiffness = dynamics.torsional_stiffness(60 / math.pi, 73_400, 148.8, 148.8)
    assert stiffness == pytest.approx(90.0, abs=0.05)
    assert dynamics.natural_frequency(stiffness, 3e-5, load) == pytest.approx(314, abs=0.5)
    assert dynamics.held_frequency(stiffness, load) == pytest.approx(151, abs=0.5)


def test_the_drive_of_t1_adds_its_own_wheels(t1):
    driver, driven = (pulley.part.inertia for pulley in t1.pulleys)
    before, behind, rate = 3e-5 + driver, 1e-4 + driven / 9, 100 * math.pi / 0.05
    stiffness = 90.0 * 148.8 / t1.path.spans[0]  # the stock belt's spans are a little shorter
    assert t1.figures["peak_torque"] - rate * (driver + driven / 9) == pytest.approx(0.817, abs=5e-4)
    assert t1.figures["belt_peak_torque"] - rate * driven / 9 == pytest.approx(0.628, abs=5e-4)
    assert t1.figures["pull"] == pytest.approx(65.8 * behind / 1e-4, rel=1e-3)
    assert dynamics.stiffness(t1) == pytest.approx(stiffness, rel=1e-3)
    free = math.sqrt(stiffness * (1 / before + 1 / behind)) / math.tau
    assert t1.figures["natural_frequency"] == pytest.approx(free, rel=1e-3)
    assert t1.figures["held_frequency"] == pytest.approx(math.sqrt(stiffness / behind) / math.tau, rel=1e-3)
    assert check(t1, "starting_torque").value == pytest.approx(t1.figures["belt_peak_torque"])
    assert t1.chosen_motor is None and "Hz with the motor free" in motor_lines(t1)[-1]


def test_a_ramp_beyond_the_table_is_not_shown_to_be_carried(t1):
    assert (t1.ok, t1.safety_factor, check(t1, "rating").status) == (True, None, "unchecked")
    assert check(t1, "unrated_speed").status == "warn"
    assert check(servo(T1 | {"ramp_time": 0.01}, length=420), "unrated_speed").status == "fail"
    within = servo(T1 | {"rpm": 1500, "ramp_time": 0.025})
    assert within.safety_factor > 1 and within.figures["peak_torque"] == pytest.approx(t1.figures["peak_torque"])
    with pytest.raises(bc.NoDriveFits, match="up to 2000 rpm"):
        servo({"power": 0.2, "rpm": 3000})


def test_a_small_inertia_keeps_its_digits(t1):
    assert next(step.numbers for step in t1.steps if step.key == "driver_side_inertia") == "0.00003 + 0.0000013"


def test_a_ramp_is_checked_as_the_same_starting_torque_is():
    ramped = fan(load_inertia=3, motor_inertia=0.01, ramp_time=2)
    behind = (3 + ramped.pulleys[1].part.inertia) / 4
    peak = 9549.3 * 4 / 1440 + behind * 1440 / 9.5493 / 2
    assert check(ramped, "starting_torque").value == pytest.approx(peak, rel=1e-5)
    stated = fan(starting_torque=peak)
    assert (ramped.belt.designation, ramped.design_power) == (
        stated.belt.designation,
        pytest.approx(stated.design_power, rel=1e-5),
    )
    assert ramped.belt.quantity > fan().belt.quantity
    assert check(ramped, "motor_peak").status == "warn"
    assert check(fan(load_inertia=3, ramp_time=20, starting_torque=60), "starting_torque").value == 60


def test_the_wheels_alone_can_need_a_wider_belt_or_rule_the_drive_out():
    def heavy(ramp_time):
        duty = bc.Duty(power=0.5, rpm=1440, load_inertia=0, ramp_time=ramp_time, service_factor=1.2)
        return bc.size(duty, belt="HTD8M", pulleys=[bc.Pulley(teeth=36), bc.Pulley(teeth=72)], length=1200)[0]

    gentle, sharp = heavy(10), heavy(0.02)
    assert sharp.belt.width > gentle.belt.width
    assert check(sharp, "starting_torque").value == pytest.approx(sharp.figures["belt_peak_torque"])
    with pytest.raises(bc.NoDriveFits, match="a longer ramp_time"):
        heavy(0.001)


def test_an_idler_counts_at_its_own_speed_and_lengthens_a_span():
    idler = bc.Pulley(teeth=30, at=(75, 60), slide=(0, 1))
    pulleys = [bc.Pulley(teeth=20, at=(0, 0)), bc.Pulley(teeth=60, at=(150, 0)), idler]
    drive = servo({"rpm": 1000, "load_inertia": 9e-4}, pulleys=pulleys, center=None)
    _, driven, idling = (pulley.part.inertia for pulley in drive.pulleys)
    assert drive.figures["wheels_inertia"] == pytest.approx(driven / 9 + idling * (20 / 30) ** 2)
    wrapped = sum(math.radians(each.wrap_angle) * each.pitch_diameter / 2 for each in drive.pulleys[:2])
    short = drive.path.spans[0]
    springs = 1000 / short + 1000 / (drive.belt.length - wrapped - short)
    assert dynamics.stiffness(drive) == pytest.approx((0.03 / math.pi) ** 2 * 73_400 * springs, rel=1e-4)
    assert "natural_frequency" not in drive.figures and "motor held" in motor_lines(drive)[-1]


def test_an_unknown_stiffness_is_said_to_be_so():
    drive = fan(load_inertia=3)
    assert dynamics.stiffness(drive) is None and "peak_torque" not in drive.figures
    assert "not known" in motor_lines(drive)[-1]
    assert motor_lines(fan()) == []


def test_the_peak_falls_again_where_the_stronger_wheel_is_the_lighter_one():
    """Eight belts get a spoked pulley of 86 kg. Its peak asks for nine, and theirs has a web and weighs 54 kg."""
    conditions = {"machine": "crusher", "prime_mover": "induction star-delta", "hours": 16}
    duty = bc.Duty(30, 980, 322.4, load_inertia=3.11, ramp_time=0.2, **conditions)
    pulleys = [bc.Pulley(diameter=180), bc.Pulley(diameter=560, options={"bore": 70, "bush": "3535"})]
    (drive,) = bc.size(duty, belt="3VX 1400", pulleys=pulleys)
    running, inertia = 30_000 * 30 / (math.pi * 980), (3.11 + drive.pulleys[1].part.inertia) * (180 / 560) ** 2
    peak = running + inertia * 980 * math.pi / 30 / 0.2
    assert drive.belt.count == 9 and drive.figures["belt_peak_torque"] == pytest.approx(peak)
    assert drive.figures["starting_ratio"] == pytest.approx(peak / running)


def test_a_drive_whose_wider_wheel_lowers_the_peak_opens_again_with_the_same_figures(tmp_path):
    """One belt's pulley makes it a hard start, which needs two belts; their lighter pulley would not."""
    conditions = {"machine": "circular saw", "prime_mover": "induction star-delta", "hours": 8}
    duty = bc.Duty(3, 2900, 4685, load_inertia=0.00845, ramp_time=1, **conditions)
    pulleys = [bc.Pulley(diameter=180, frame="IEC"), bc.Pulley(diameter=112, options={"bore": 12})]
    drive = bc.size(duty, belt="ZX", center=466, pulleys=pulleys, buy=True)[0]
    assert drive.belt.count == 2 and drive.request.count is None and drive.figures["starting_ratio"] < 1.8
    assert bc.load(bc.export(drive, tmp_path / "drive.json")).figures == pytest.approx(drive.figures)
