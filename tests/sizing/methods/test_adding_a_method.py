"""A method or a check is added from outside, and nothing else has to change."""

import json
import math
import re
from pathlib import Path

import pytest

import beltcad as bc
from beltcad.calculation import rules
from beltcad.calculation.formula import Quantity, formula
from beltcad.catalog.tables import Source
from beltcad.common.text import Text
from beltcad.sizing.checks import ON_DRIVE
from beltcad.sizing.kind import Strands
from beltcad.sizing.method import Rating, Tension
from beltcad.sizing.methods import METHODS
from beltcad.sizing.methods.shared.timing_belts import TimingMethod
from beltcad.sizing.wheel_source import RatedSizes

MADE_UP = Text("A made-up handbook")
DUTY = bc.Duty(1.5, 1500, 750, load=1, motor="A", hours=8)


@formula(Text("Made-up rating"), "P_r = q·b·v/1000", unit="kW", source=MADE_UP)
def rated_power(q, b, v):
    return q * b * v / 1000


class MadeUp(TimingMethod):
    source = MADE_UP

    @staticmethod
    def rates(family):
        return isinstance(family, bc.Profile) and family.name == "S8M"

    rated_sizes = RatedSizes((24, 28), first_choice=[24, 28])

    def rate(self, layout):
        pull = Quantity("specific_pull", Text("Pull per mm"), "q", "N").read(15, Source(MADE_UP, "unverified"))
        for width in [self.problem.request.width] if self.problem.request.width else [16, 25, 32]:
            rated = rated_power(pull, width, layout.wheels.speed)
            if rated >= self.problem.power:
                break
        speed = rules.BELT_SPEED.citing(MADE_UP).at_most(layout.wheels.speed, 9, lambda: Text("too fast"))
        return Rating(Strands(width), self.problem.power, rated, lines=[pull, rated], checks=[speed])

    def tension(self, layout, rating):
        return Tension(400, mass=0.1)


@pytest.fixture
def add():
    before = list(METHODS), list(ON_DRIVE)
    yield lambda registry, item: registry.append(item)
    METHODS[:], ON_DRIVE[:] = before


def test_a_made_up_method_is_ranked_beside_the_others(add):
    with pytest.raises(bc.BeltcadError, match="no ratings"):
        bc.size(DUTY, belt="S8M")
    add(METHODS, MadeUp)
    drives = bc.size(DUTY, center=400, max_diameter=125, rank="safety")
    safeties = [drive.safety_factor for drive in drives]
    assert safeties == sorted(safeties, reverse=True) and len(drives) > 5
    (drive,) = (drive for drive in drives if drive.belt.family == "S8M")
    # 24 teeth of 8 mm at 1500 rpm run at 4.8 m/s, and 15 N/mm on 25 mm then carry 1.8 kW.
    assert ([pulley.teeth for pulley in drive.pulleys], drive.belt.width) == ([24, 48], 25)
    assert (drive.ok, drive.rated_power) == (True, pytest.approx(1.8))
    assert drive.shaft_load == pytest.approx(800 * math.sin(math.radians(drive.pulleys[0].wrap_angle / 2)))
    assert "unverified figures: A made-up handbook" in drive.warnings


def test_a_made_up_method_gets_its_report_and_files(add, run, tmp_path):
    add(METHODS, MadeUp)
    duty = ("--power", 1.5, "--rpm", 1500, "--driven-rpm", 750)
    assert run("design", *duty, "--belt", "S8M", "--center", 400, "--no-step", "-o", tmp_path).exit_code == 0
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "Made-up rating" in report and "15 · 25 · 4.8 / 1000" in report
    (record,) = json.loads((tmp_path / "drive.json").read_text(encoding="utf-8"))["drives"]
    assert ("belt_speed", 9, MADE_UP) in [(check["key"], check["limit"], check["source"]) for check in record["checks"]]
    assert bc.load(tmp_path / "drive.json").figures == record["figures"]
    assert re.search(r"S8M +8 +yes", run("list", "S8M").output)


def test_the_limits_of_a_made_up_method_are_kept(add):
    add(METHODS, MadeUp)
    with pytest.raises(bc.NoDriveFits, match=r"a limit of the method.*S8M .*too fast"):
        bc.size(bc.Duty(1.5, 6000, 3000), belt="S8M")


def least_wrap(least):
    def check(candidate, drive):
        for pulley in drive.pulleys:
            yield rules.WRAP.citing(MADE_UP).at_least(
                pulley.wrap_angle, least, lambda: Text("little wrap"), pulley.name
            )

    return check


def test_a_check_of_the_whole_drive_steers_the_search_and_the_verdict(add):
    duty = bc.Duty(5, 1450, 480)
    first = bc.size(duty, belt="B", rank="center")[0]
    assert first.pulleys[0].wrap_angle < 160
    add(ON_DRIVE, least_wrap(160))
    assert bc.size(duty, belt="B", rank="center")[0].pulleys[0].wrap_angle >= 160
    pinned = {name: getattr(first.pinned, name) for name in ("belt", "length", "count", "pulleys")}
    assert bc.size(duty, **pinned)[0].failures == ("little wrap",)
    add(ON_DRIVE, least_wrap(179))
    with pytest.raises(bc.NoDriveFits, match=r"the obstacle is wrap.*little wrap"):
        bc.size(duty, belt="B")


def test_the_method_and_the_check_in_the_manual_work(add):
    page, names = (Path(__file__).parents[3] / "docs/architecture.md").read_text(encoding="utf-8"), {}
    for code in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(code, names)
    add(METHODS, names["Handbook"])
    add(ON_DRIVE, names["check"])
    drive = bc.size(DUTY, belt="S8M")[0]
    assert drive.ok and drive.safety_factor >= 1 and "wrap" in {check.key for check in drive.checks}
