"""Three and more pulleys, and chains."""

import cmath
import math

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import beltcad as bc
from beltcad import Pulley
from beltcad.geometry.segments import heading

DUTY = bc.Duty(2, 1400, service_factor=1.5)


def region(contour, tolerance=0.002):
    return shapely.Polygon([(point.real, point.imag) for point in contour.points(tolerance)[:-1]])


def placed(drive, index):
    pulley = drive.pulleys[index]
    return region(pulley.part.outline.moved(heading(drive.belt.rotation(index)), complex(pulley.x, pulley.y)))


def with_idler(belt="RPP8", duty=DUTY, rotation=None, **idler):
    sizes = ({"diameter": 125}, {"diameter": 250}) if belt == "A" else ({"teeth": 32}, {"teeth": 64})
    third = Pulley(**{"at": (230, 40), "side": "back", "slide": (0, 1), "role": "idler", **idler})
    pulleys = [Pulley(at=(0, 0), **sizes[0]), Pulley(at=(500, 0), **sizes[1]), third]
    return bc.size(duty, belt=belt, pulleys=pulleys, rotation=rotation)[0]


@settings(max_examples=12)
@given(st.sampled_from(["RPP8 DD", "H DD", "PLT8", "T10"]), st.floats(190, 300), st.booleans(), st.booleans())
def test_a_solved_idler_gives_the_stock_length_with_every_tooth_in_phase(belt, x, pivots, backwards):
    back = belt.endswith("DD")
    mover = {"pivot": (x - 250, 100)} if pivots else {"slide": (0.3, 1)}
    third = Pulley(at=(x, 40 if back else 170), teeth=33, side="back" if back else "inside", **mover)
    pulleys = [Pulley(at=(0, 0), teeth=32), Pulley(at=(560, 0), teeth=45), third]
    drive = bc.size(belt=belt, pulleys=[pulleys[1], pulleys[0], third] if backwards else pulleys)[0]
    path = bc.BeltPath(drive.path.wheels, sense=drive.path.sense)
    assert path.length == pytest.approx(drive.belt.teeth * drive.belt.profile.pitch, abs=0.001)
    rubber = region(drive.belt.outer).difference(region(drive.belt.inner))
    for index, pulley in enumerate(drive.pulleys):
        depth = bc.mesh_check(pulley.part).worst_overlap + 0.005
        assert not rubber.intersects(placed(drive, index).buffer(-depth))
        assert rubber.intersects(placed(drive, index).buffer(0.02))


def test_the_ends_of_the_travel_give_the_stated_lengths():
    drive = with_idler("A", side="inside", at=(280, 260))
    moving = drive.adjustment
    for end, change in (
        (moving.fit_position, -drive.figures["fit_slack"]),
        (moving.tension_position, drive.figures["take_up"]),
    ):
        path = bc.BeltPath([*drive.path.wheels[:2], bc.Wheel(*end, drive.pulleys[2].pitch_diameter)])
        assert path.length == pytest.approx(drive.belt.length + change, abs=0.001)


def test_an_idler_may_cross_the_line_of_centers():
    drive = with_idler(at=(230, 5))
    assert drive.adjustment.tension_position[1] < drive.pulleys[2].y < drive.adjustment.fit_position[1]
    assert not any("far enough" in warning for warning in drive.warnings)


def test_a_flat_idler_carries_the_belt_on_its_back_or_its_tips():
    assert with_idler(diameter=90).pulleys[2].pitch_diameter == pytest.approx(90 + 2 * (5.4 - 3.25 - 0.686))
    inside = with_idler(diameter=110, side="inside", at=(280, 150))
    assert inside.pulleys[2].pitch_diameter == pytest.approx(110 + 2 * (3.25 + 0.686))


def test_idler_rules():
    assert with_idler(diameter=90).design_power == pytest.approx(2 * 1.6)
    assert with_idler("A", diameter=180).design_power == pytest.approx(2 * 1.5 * 1.1)
    assert with_idler("A", diameter=125).design_power == pytest.approx(2 * 1.6 * 1.1)
    inside = {"side": "inside", "at": (280, 260)}
    slack = with_idler("A", **inside)
    tight = with_idler("A", rotation="cw" if slack.rotation == "ccw" else "ccw", **inside)
    assert (slack.design_power, tight.design_power) == pytest.approx((3, 3.3))
    assert any("tight side" in warning for warning in tight.warnings)
    for small in ({"diameter": 60}, {"diameter": 90, "side": "inside", "at": (280, 150)}):
        with pytest.raises(bc.NoDriveFits, match="too small"):
            with_idler(**small)


def test_only_a_double_sided_belt_drives_from_its_back():
    third = {"role": "driven", "teeth": 32, "power": 0.5, "at": (100, 0)}
    assert with_idler("RPP8 DD", **third).pulleys[2].power == 0.5
    with pytest.raises(bc.BeltcadError, match="only a DD belt"):
        with_idler("RPP8", **third)


def test_the_pulley_with_least_wrap_can_limit_the_drive():
    pulleys = [
        Pulley(at=(0, 0), teeth=32),
        Pulley(at=(500, 0), teeth=32),
        Pulley(at=(250, 70), teeth=32, power=1.9, slide=(0, 1)),
    ]
    drive = bc.size(DUTY, belt="RPP8", pulleys=pulleys)[0]
    assert drive.figures["teeth_in_mesh"] == drive.pulleys[2].teeth_in_mesh < 6 and drive.figures["mesh_factor"] < 1


def test_shaft_loads_balance(examples):
    drive = bc.load(examples / "pumps.toml")
    for name in ("shaft_load", "dynamic_shaft_load"):
        assert abs(sum(complex(*getattr(pulley, name)) for pulley in drive.pulleys)) < 1e-6
    assert [pulley.power for pulley in drive.pulleys] == pytest.approx([7.5, 5.3, 2.2])
    assert len(drive.path.center_distances) == 3


def test_fixed_pulleys_that_match_no_timing_belt_are_refused():
    with pytest.raises(bc.BeltcadError, match="slide or pivot"):
        with_idler(slide=None)


@settings(max_examples=30)
@given(st.integers(7, 30), st.integers(13, 70), st.floats(35, 60), st.booleans())
def test_every_link_is_one_pitch_and_the_rollers_sit_in_the_seats(small, large, pitches, idler):
    pulleys = [Pulley(teeth=small), Pulley(teeth=large)]
    if idler:
        third = Pulley(teeth=15, at=(pitches * 6, 190), slide=(0, 1))
        pulleys = [Pulley(teeth=small, at=(0, 0)), Pulley(teeth=large, at=(pitches * 12.7, 0)), third]
    drive = bc.size(belt="ПР-12.7-18.2", pulleys=pulleys, center=None if idler else pitches * 12.7)[0]
    joints = drive.belt.polygon.joints
    assert len(joints) == drive.belt.links and len(joints) % 2 == 0
    assert [abs(joint - joints[index - 1]) for index, joint in enumerate(joints)] == pytest.approx(
        [12.7] * len(joints), abs=1e-6
    )
    rollers = shapely.points([(joint.real, joint.imag) for joint in joints])
    for index, pulley in enumerate(drive.pulleys):
        gaps = shapely.distance(placed(drive, index), rollers) - 8.51 / 2
        assert gaps.min() > -0.003
        assert (gaps < 0.1).sum() >= pulley.teeth_in_mesh - 2  # the sag lifts the chain off a seat or two


@pytest.mark.parametrize("rotation", ["cw", "ccw"])
def test_the_slack_span_hangs_down(rotation):
    chain = bc.size(belt="08B", links=100, rotation=rotation, pulleys=[Pulley(teeth=21)] * 2)[0].belt
    line = chain.path.lines[chain.slack_span]
    assert (line.start.imag > 0) == (rotation == "cw")
    assert min(chain.polygon.joints, key=lambda joint: abs(joint - line.point(0.5))).imag < line.start.imag - 10


def test_chain_method_by_hand():
    drive = bc.size(
        bc.Duty(4, 200, None, 3, "A", 16), belt="ПР-25.4-60", links=124, pulleys=[Pulley(teeth=23), Pulley(teeth=63)]
    )[0]
    speed = 23 * 25.4 * 200 / 60000
    pull, center = 4000 / speed, 25.4 / 4 * (81 + math.sqrt(81**2 - 8 * (40 / math.tau) ** 2))
    assert 0.002 < 1 - drive.center_distance / center < 0.004
    expected = {
        "joint_pressure": pull * 1.35 * 1.25 / 180,
        "allowed_pressure": 30,
        "impacts": 4 * 23 * 200 / (60 * 124),
    }
    expected["breaking_safety"] = 60000 / (pull * 1.35 + 2.6 * speed**2 + 9.81 * 6 * 2.6 * center / 1000)
    assert {key: drive.figures[key] for key in expected} == pytest.approx(expected, rel=0.001)
    assert drive.shaft_load == pytest.approx(1.15 * pull, rel=0.01)
    assert abs(cmath.phase(complex(*drive.pulleys[0].shaft_load))) < 0.2


def test_a_motorcycle_chain_has_geometry_but_no_rating():
    with pytest.raises(bc.BeltcadError, match=r"has no rating here.*Give your own"):
        bc.size(bc.Duty(1, 200, 100), belt="428")
