"""A sample of the catalogue proof, and that its recomputation notices a wrong figure."""

import copy
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import beltcad as bc
from beltcad.catalog.profiles import profiles
from beltcad.report.record import drive_record
from proof import bought, catalogue, duties, recompute, refusals, seed_errors, stacks
from proof import run as proof_run

PUMPS = {
    "duty": {"power": 7.5, "rpm": 1450, "driven_rpm": 725, "load": 2, "motor": "B", "hours": 16, "reversing": True},
    "belt": "B",
    "pulleys": [
        {"at": (0, 0), "diameter": 224, "frame": "IEC"},
        {"at": (750, 0), "options": {"bore": 40}, "bearings": (60, 260)},
        {"at": (400, 450), "pivot": (100, 450), "power": 2.2, "rpm": 1160},
    ],
}


@pytest.fixture(scope="module")
def pumps():
    record = drive_record(duties.sized(PUMPS)[0])
    recompute.confirm(PUMPS, record)
    return record


@pytest.mark.parametrize("family", [one.name for one in profiles() if "ratings" in one.tables])
def test_every_rated_family_sizes(family):
    request = {"duty": {"power": 0.002, "rpm": 900, "driven_rpm": 600, "load": 2, "motor": "B", "hours": 8}}
    recompute.confirm(request, drive_record(duties.sized(request | {"belt": family})[0]))


@given(st.integers(0, 10**6))
@pytest.mark.slow
def test_seeded_duties_agree_with_the_recomputation(seed):
    assert proof_run.prove_duty(10 * seed + 1)[0].startswith("duties")


@pytest.mark.parametrize(
    "place",
    ["safety_factor", "tension", "shaft_load", "span_tensions 1", "spans 2", "pulleys 2 wrap_angle", "pulleys 1 x"]
    + [f"pulleys 1 {name}" for name in ("rpm", "shaft_load 0", "dynamic_shaft_load 1", "bearing_loads 0")]
    + [f"checks {key} {figure}" for key in ("grip", "key", "motor_load") for figure in ("value", "limit")],
)
def test_the_recomputation_notices_a_figure_that_is_a_thousandth_off(pumps, place):
    record = copy.deepcopy(pumps)
    holder, (*steps, last) = record, [int(step) if step.isdigit() else step for step in place.split()]
    for step in steps:
        if isinstance(holder, list) and isinstance(step, str):
            step = [check["key"] for check in holder].index(step)
        holder[step] = list(holder[step]) if isinstance(holder[step], tuple) else holder[step]
        holder = holder[step]
    holder[last] *= 1.001
    with pytest.raises(AssertionError):
        recompute.confirm(PUMPS, record)


HOIST = {
    "duty": {"driven_torque": 60, "rpm": 1440, "driven_rpm": 600, "load_inertia": 0.4, "ramp_time": 0.5}
    | {"machine": "belt conveyor", "prime_mover": "inverter", "hours": 8},
    "belt": "SPA",
    "buy": True,
    "pulleys": [{"frame": "IEC"}, {"options": {"bore": 38}}],
}


@pytest.mark.parametrize(
    "spoil",
    [
        lambda record: record["pulleys"][1]["stock"].update(record["pulleys"][0]["stock"]),
        lambda record: record["pulleys"][1].update(bought=False),
        lambda record: record["pulleys"][1].update(inertia=0),
        lambda record: record["figures"].update(power_needed=1.001 * record["figures"]["power_needed"]),
        lambda record: record["motor"].update(power=2 * record["motor"]["power"]),
    ],
    ids=["another wheel", "a made wheel", "the peak", "the power", "the motor"],
)
def test_the_recomputation_notices_a_wrong_bought_wheel_peak_or_motor(spoil):
    record = proof_run.record_of(duties.sized(HOIST)[0])
    recompute.confirm(HOIST, record)
    spoil(record)
    with pytest.raises(AssertionError):
        recompute.confirm(HOIST, record)


def test_brute_force_finds_a_drive_only_where_there_is_one():
    request = {"duty": {"power": 7.5, "rpm": 1450, "driven_rpm": 725}, "belt": "SPZ", "max_diameter": 200}
    assert refusals.by_brute_force(request)[1].ok
    tried, drive = refusals.by_brute_force(request | {"max_width": 15})
    assert tried > 3 and drive is None


@pytest.mark.slow
def test_a_bought_wheel_and_a_stack_of_the_proof():
    assert bought.prove(("stock/v-pulleys-sati.csv", 100)) == ["bought wheels proven"]
    assert stacks.prove(2)[0] == "stacks proven"


def test_the_recomputation_shares_no_code():
    command = [sys.executable, "-c", "import sys, proof.recompute; print(*sys.modules)"]
    loaded = subprocess.check_output(command, cwd=seed_errors.ROOT, text=True)
    assert "recompute.forces" in loaded and "beltcad" not in loaded


def test_every_seeded_error_still_has_its_place():
    for error in seed_errors.ERRORS:
        assert (seed_errors.ROOT / error.file).read_text(encoding="utf-8").count(error.right) == 1, error.what


@pytest.mark.parametrize("fixing", ["hexagon", "bolts"])
@pytest.mark.slow
def test_a_part_of_the_catalogue(fixing):
    assert catalogue.prove(("24-T10", {"body": "solid"}, fixing, 6))[:2] == [fixing, "body"]


def refusal(belt, far):
    pulleys = [bc.Pulley(at=(0, 0)), bc.Pulley(at=(far, 0)), bc.Pulley(at=(far / 2, -far / 5), slide=(0, 1))]
    with pytest.raises(bc.NoDriveFits) as raised:
        bc.size(bc.Duty(11, 1450, 725), belt=belt, pulleys=pulleys)
    return str(raised.value)


@pytest.mark.parametrize(("belt", "longest"), [("PLT14", "PLT14 is 4410"), (["SPZ", "SPC", "SPA"], "SPC is 12500")])
def test_a_path_that_no_belt_reaches_names_the_longest_belt(belt, longest):
    assert f"the longest {longest} mm" in refusal(belt, 9000)


def test_too_little_wrap_is_named_before_large_pulleys_that_collide():
    square = [{"at": (0, 0)}, {"at": (420, 0)}, {"at": (420, 420)}, {"at": (0, 500), "slide": (-1, 1)}]
    pulleys = [bc.Pulley(**one, **({"power": 1, "rpm": 725} if at > 1 else {})) for at, one in enumerate(square)]
    with pytest.raises(bc.NoDriveFits, match="the wrap on 'driver'"):
        bc.size(bc.Duty(5.5, 1450, 725), belt="gost v", pulleys=pulleys)


@pytest.mark.parametrize(("power", "rpm", "bore"), [(37, 1470, 60), (75, 2960, 65), (22, 980, 60), (0.25, 1350, 14)])
def test_air_motors_beyond_the_transcribed_rows_warn_that_they_are_recalled(power, rpm, bore):
    drive = bc.size(bc.Duty(power, rpm, rpm / 2), belt="wedge", pulleys=[bc.Pulley(frame="AIR")])[0]
    assert drive.pulleys[0].part.bore == bore and any("unverified figures: AIR" in one for one in drive.warnings)
