"""What spares the search work leaves its answers as they were."""

import cmath
import contextlib
import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from usual_candidates import usual_candidates

import beltcad as bc
from beltcad.sizing.request import Request
from beltcad.sizing.search import wheel_sets
from beltcad.sizing.search.families import families_of
from beltcad.sizing.search.track import Room


def family(name, duty, pulleys):
    return families_of(Request(duty=duty, belt=name, pulleys=pulleys))[0]


FIVE = [(0, 0), (400, 0), (420, 250), (200, 110), (-20, 260)]
FAMILY = family(
    "RPP8",
    bc.Duty(1, 1000, 500),
    [bc.Pulley(at=at, side="back" if at == (200, 110) else "inside") for at in FIVE],
)


@given(st.integers(0, 4), st.floats(0, 350), st.floats(0, math.tau))
def test_moving_one_wheel_gives_the_path_that_is_found_afresh(index, far, angle):
    room = Room(FAMILY.kind, FAMILY.kind.wheel_set(next(wheel_sets.nearest_sets(FAMILY, True))))
    centers = [complex(*at) for at in FIVE]
    start = room.clear_path(centers, None)
    centers[index] += cmath.rect(far, angle)
    moved, afresh = room.moved(start, centers, index), None
    with contextlib.suppress(bc.BeltcadError):
        afresh = room.clear_path(centers, start.sense)
    assert moved == afresh
    assert moved is None or (moved.length, moved.contour) == (afresh.length, afresh.contour)


@pytest.mark.parametrize("name", ["RPP8", "HTD8M", "T10", "SPB", "B", "ANSI 60"])
def test_no_drive_is_safer_than_its_wheels_were_taken_to_allow(name):
    pulleys = [bc.Pulley(at=(0, 0)), bc.Pulley(at=(900, 0), slide=(1, 0))]
    tried = family(name, bc.Duty(40, 1000, 500), pulleys)
    margins = [
        one.rating.safety / wheel_sets.safety_upper_bound(tried, sizes) for sizes, one in usual_candidates(tried)
    ]
    assert margins and 0 < max(margins) <= 1 + 1e-9


def test_sixteen_wheels_keep_their_drive():
    ring = [700j + cmath.rect(700, math.pi / 2 - math.pi * step / 15) for step in range(15)]
    pulleys = [bc.Pulley(at=(round(at.real, 2), round(at.imag, 2))) for at in (0j, *ring)]
    pulleys[9] = replace(pulleys[9], slide=(1, 0))
    (drive,) = bc.size(bc.Duty(2, 1000, 500, load=2, motor="A", hours=8), pulleys=pulleys)
    assert (drive.belt.designation, [one.teeth for one in drive.pulleys[:3]]) == ("3800-AT5-75", [32, 64, 32])
