"""Forces on random layouts of up to six wheels: they balance, and depend on nothing but the drive."""

import cmath
import math
import random
from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import beltcad as bc
from beltcad.sizing.request import Request
from beltcad.sizing.search import search

SIZES = {
    "RPP8": [{"teeth": teeth} for teeth in (32, 32, 40, 56)],
    "B": [{"diameter": diameter} for diameter in (160, 160, 200, 250)],
    "PR-19.05-31.8": [{"teeth": teeth} for teeth in (21, 21, 25, 31)],
    "HTD8M": [{"teeth": teeth} for teeth in (32, 32, 40, 56)],
    "T10": [{"teeth": teeth} for teeth in (26, 26, 32, 44)],
    "SPA": [{"diameter": diameter} for diameter in (160, 160, 200, 250)],
    "ANSI 60": [{"teeth": teeth} for teeth in (21, 21, 25, 31)],
}
V_BELTS, CHAINS = ("B", "SPA"), ("PR-19.05-31.8", "ANSI 60")
SEEDS, BELTS = st.integers(0, 10**6), st.sampled_from(list(SIZES))


def random_request(seed, belt):
    """Wheels on an ellipse; the working ones are spread round it, with idlers between them, some on the back."""
    rng = random.Random(seed)
    working = rng.randint(2, 3 if belt in V_BELTS else 4)
    idlers = rng.sample(range(working), rng.randint(0, min(working, 6 - working)))
    shares = [rng.uniform(0.3, 1.5) for _ in range(working - 1)]
    start, pulleys = rng.uniform(0, math.tau), []

    def place(turns, reach):
        point = cmath.rect(reach, math.tau * turns / working + start)
        return 1.2 * point.real, point.imag

    for index in range(working):
        own = {"role": "driven", "power": shares[index - 1]} if index else {"role": "driver"}
        at = place(index + rng.uniform(-0.03, 0.03), rng.uniform(330, 370))
        pulleys.append(bc.Pulley(name=f"w{index}", at=at, bearings=(50, 250), **own, **rng.choice(SIZES[belt])))
        if index in idlers:
            back = working > 2 and belt not in CHAINS and rng.random() < 0.7
            reach = 350 * math.cos(math.pi / working) + (90 if back else 130)
            size = {"diameter": 200, "side": "back"} if back else SIZES[belt][-1]
            pulleys.append(
                bc.Pulley(name=f"i{index}", role="idler", at=place(index + 0.5, reach), bearings=(40, 140), **size)
            )
    pulleys[0] = replace(pulleys[0], slide=pulleys[0].at)
    duty = bc.Duty(
        sum(shares), 300 if belt in CHAINS else 960, load=2, motor="A", hours=8, reversing=rng.random() < 0.3
    )
    return Request(duty=duty, belt=belt, pulleys=pulleys, rotation=rng.choice([None, "cw", "ccw"]))


def drive_of(request):
    """Failing drives too; a layout that cannot be threaded is no example."""
    try:
        return search(request, "any")[0]
    except bc.BeltcadError:
        return None


def moved(request, motion):
    def pair(point):
        return point and (motion(complex(*point)).real, motion(complex(*point)).imag)

    return replace(request, pulleys=[replace(p, at=pair(p.at), slide=pair(p.slide)) for p in request.pulleys])


def results(drive):
    """By name, and without directions."""
    names = [pulley.name for pulley in drive.pulleys]
    ends = zip(names, [*names[1:], names[0]], strict=True)
    found = {
        "safety": drive.safety_factor,
        "tension": drive.tension,
        "length": drive.belt.length,
        "width": drive.belt.width,
    }
    if len(names) > 2:
        found |= {"-".join(sorted(pair)): force for pair, force in zip(ends, drive.span_tensions, strict=True)}
    for pulley in drive.pulleys:
        loads = math.hypot(*pulley.shaft_load), math.hypot(*pulley.dynamic_shaft_load), *pulley.bearing_loads
        found |= {f"{pulley.name} load {index}": load for index, load in enumerate(loads)}
        found[f"{pulley.name} mass"] = pulley.part.mass
    return found | {f"{check.key} {check.pulley} {check.status}": check.value or 0 for check in drive.checks}


@pytest.mark.parametrize("belt", SIZES)
def test_the_random_layouts_are_varied(belt):
    drives = [drive for seed in range(40) if (drive := drive_of(random_request(seed, belt)))]
    assert len(drives) >= 20 and {2, 3, 4, 5} <= {len(drive.pulleys) for drive in drives}
    assert belt in V_BELTS or any(len(drive.pulleys) == 6 for drive in drives)


@settings(max_examples=180)
@given(SEEDS, BELTS)
def test_forces_and_torques_balance(seed, belt):
    request = random_request(seed, belt)
    drive = drive_of(replace(request, duty=replace(request.duty, reversing=False)))
    assume(drive)
    tensions, speed = drive.span_tensions, drive.figures["belt_speed"]
    for name in ("shaft_load", "dynamic_shaft_load"):
        assert abs(sum(complex(*getattr(pulley, name)) for pulley in drive.pulleys)) < 1e-6 * max(tensions)
    for index, pulley in enumerate(drive.pulleys):
        assert abs(tensions[index] - tensions[index - 1]) * speed / 1000 == pytest.approx(pulley.power, abs=1e-9)
    driver = next(index for index, pulley in enumerate(drive.pulleys) if pulley.role == "driver")
    leaves_slack = tensions[driver] < tensions[driver - 1]
    assert leaves_slack == ((drive.path.sense > 0) == (drive.rotation == "ccw"))
    if drive.kind != "chain":  # the belt keeps its length
        arcs = [math.radians(pulley.wrap_angle) * pulley.pitch_diameter / 2 for pulley in drive.pulleys]
        stretch = sum(span * force for span, force in zip(drive.path.spans, tensions, strict=True))
        stretch += sum(arc * (tensions[index] + tensions[index - 1]) / 2 for index, arc in enumerate(arcs))
        assert stretch / drive.path.length == pytest.approx(drive.tension * drive.belt.quantity)
        assert min(tensions) > 0
    assert {check.status for check in drive.checks if check.key in ("grip", "slack_tension")} <= {"pass"}


@settings(max_examples=180)
@given(SEEDS, BELTS, st.integers(0, 5), st.booleans(), st.floats(0, math.tau))
@pytest.mark.slow
def test_mirroring_turning_and_relisting_change_nothing(seed, belt, first, backwards, angle):
    request = random_request(seed, belt)
    drive = drive_of(request)
    assume(drive)
    first %= len(request.pulleys)
    listed = [*request.pulleys[first:], *request.pulleys[:first]]
    other_way = {"cw": "ccw", "ccw": "cw", None: None}[request.rotation]
    turn = -1 if drive.kind == "chain" else cmath.rect(1, angle)  # a chain feels which way is down
    relisted = drive_of(replace(request, pulleys=listed[::-1] if backwards else listed))
    mirrored = drive_of(replace(moved(request, lambda point: -point.conjugate()), rotation=other_way))
    for same in (relisted, mirrored, drive_of(moved(request, lambda point: turn * point))):
        assert results(same) == pytest.approx(results(drive), rel=1e-5, abs=1e-4)
    assert relisted.rotation == drive.rotation


@settings(max_examples=80)
@given(SEEDS, BELTS)
def test_a_reversing_drive_takes_the_worse_of_both_directions(seed, belt):
    request = random_request(seed, belt)
    drive = drive_of(replace(request, duty=replace(request.duty, reversing=True)))
    assume(drive)
    other = drive_of(replace(drive.pinned, rotation="cw" if drive.rotation == "ccw" else "ccw"))
    assert results(other) == pytest.approx(results(drive), rel=1e-5, abs=1e-4)
    pull = drive.figures["pull"]
    at_rest = drive.tension * drive.belt.quantity
    for index, pulley in enumerate(drive.pulleys):
        if pulley.role == "driver":  # each of its spans is the tight one in turn
            assert min(drive.span_tensions[index - 1], drive.span_tensions[index]) > max(at_rest, pull)


def test_bearings_carry_a_new_v_belts_tension():
    pulleys = [bc.Pulley(diameter=200, bearings=(-100, 100))] * 2
    drive = bc.size(bc.Duty(5, 1450, load=2, motor="A", hours=8), belt="B", pulleys=pulleys)[0]
    assert sum(drive.pulleys[1].bearing_loads) == pytest.approx(1.3 * drive.shaft_load)


def test_a_sprung_idler_fixes_the_tension_of_its_own_spans():
    idler = bc.Pulley(at=(400, 260), diameter=160, slide=(0, 1), role="idler")
    pulleys = [bc.Pulley(at=(0, 0), diameter=160), bc.Pulley(at=(800, 0), diameter=315), idler]
    for rotation in ("cw", "ccw"):
        drive = bc.size(bc.Duty(4, 1450), belt="B", pulleys=pulleys, tensioning="automatic", rotation=rotation)[0]
        assert drive.span_tensions[1:] == pytest.approx([drive.tension * drive.belt.count] * 2)
        assert drive.ok and min(drive.span_tensions) > 0
