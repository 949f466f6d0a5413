import cmath
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import beltcad as bc


def test_isoran_center_table(published):
    for row in published("center-isoran.csv"):
        small = 1
        large, belt = small + int(row["z2_minus_z1"]), small + int(row["belt_teeth_minus_z1"])
        center = bc.center_distance(small / math.pi, large / math.pi, belt)
        assert center == pytest.approx(float(row["center_in_pitches"]), abs=0.002), row


def test_platinum_center_table(published):
    for row in published("center-platinum.csv"):
        d1, d2 = (int(row[z]) * float(row["pitch"]) / math.pi for z in ("z1", "z2"))
        assert bc.center_distance(d1, d2, float(row["belt_length"])) == pytest.approx(float(row["center"]), abs=0.01), (
            row
        )


def test_gates_four_pulley_layout():
    wheels = [(0, 0, 162.4), (-72, 267, 77.2, "back"), (-224, 448, 129.4), (-156.858, 186.974, 77.2, "back")]
    path = bc.BeltPath(bc.Wheel(*wheel) for wheel in wheels)
    assert path.spans == pytest.approx((249.2, 212.6, 248.9, 212.6), abs=0.1)
    assert path.wrap_angles == pytest.approx((210.2, 26.7, 202.9, 26.4), abs=0.1)
    assert path.length - math.tau * 1.2 == pytest.approx(1478.5, abs=0.1)


@pytest.mark.parametrize(
    ("wheels", "error"),
    [
        ([(0, 0, 100), (90, 0, 100)], bc.WheelsOverlap),
        ([(0, 0, 50), (400, 400, 50), (400, 0, 50), (0, 400, 50)], bc.BeltCrosses),
        ([(0, 0, 100), (300, 0, 240), (600, 0, 100)], bc.BeltCutsWheel),
        ([(0, 0, 200), (600, 0, 200), (300, 10, 40)], bc.WheelNotTouched),
        ([(0, 0, 200), (600, 0, 200), (300, 300, 40, "back")], bc.WheelNotTouched),
        ([(0, 0, 200)], bc.BeltcadError),
    ],
)
def test_each_fault_has_its_own_error(wheels, error):
    with pytest.raises(error) as caught:
        bc.BeltPath([bc.Wheel(*wheel) for wheel in wheels])
    assert type(caught.value) is error


def test_a_short_belt_is_told_the_least_length():
    with pytest.raises(bc.BeltTooShort, match="788"):
        bc.center_distance(100, 200, 700)


@pytest.mark.parametrize("bad", [0, -1, math.nan, math.inf, "5", None, 10**400])
def test_bad_numbers_are_refused(bad):
    with pytest.raises(bc.BeltcadError):
        bc.belt_length(100, bad, 500)


@given(st.floats(10, 900), st.floats(10, 900), st.floats(1.001, 30))
def test_center_distance_inverts_belt_length(d1, d2, spread):
    center = spread * (d1 + d2) / 2
    assert bc.center_distance(d1, d2, bc.belt_length(d1, d2, center)) == pytest.approx(center, abs=1e-6)


@st.composite
def layouts(draw):
    """Wheels round a circle, and perhaps a back idler pressed into the last span."""
    count = draw(st.integers(3, 7))
    angles = [(index + draw(st.floats(-0.2, 0.2))) * math.tau / count for index in range(count)]
    wheels = [(cmath.rect(600, angle), draw(st.floats(60, 140)), "inside") for angle in angles]
    if draw(st.booleans()):
        wheels.append(((wheels[0][0] + wheels[-1][0]) / 2 * draw(st.floats(0.6, 0.95)), 60, "back"))
    return wheels


def path_of(wheels):
    return bc.BeltPath(bc.Wheel(at.real, at.imag, size, side) for at, size, side in wheels)


@given(layouts(), st.floats(0, math.tau))
def test_wraps_close_and_length_ignores_the_frame(wheels, angle):
    path = path_of(wheels)
    assert sum(wheel.sign * wrap for wheel, wrap in zip(path.wheels, path.wrap_angles, strict=True)) == pytest.approx(
        360
    )
    assert path.contour.is_closed and path.contour.length == pytest.approx(path.length)
    turned = [(at * cmath.rect(1, angle) + 77, *rest) for at, *rest in wheels]
    mirrored = [(at.conjugate(), *rest) for at, *rest in wheels]
    for other in (turned, mirrored, wheels[::-1], wheels[1:] + wheels[:1]):
        assert path_of(other).length == pytest.approx(path.length, abs=1e-6)
