"""A report goes to a customer or an examiner, so it holds no shorthand."""

import beltcad as bc
from beltcad.report.duty import understood_line


def test_the_duty_is_repeated_in_words():
    duty = bc.Duty(3, 1440, 720, load=2, motor="A", hours=16, reversing=True)
    pulleys = [bc.Pulley(), bc.Pulley(options={"bore": 35}, max_shaft_load=2500)]
    drive = bc.size(duty, belt="SPZ", center=400, pulleys=pulleys, buy=True)[0]
    items = understood_line(drive.request).removeprefix("Understood as: ").split("; ")
    assert {"load class 2", "motor class A", "running time 16 h a day", "center distance about 400 mm"} <= set(items)
    assert {"reversing", "all wheels from a catalogue"} <= set(items)
    assert {"bore 35 mm on pulley 2", "maximum shaft load 2500 N on pulley 2"} <= set(items)


def test_a_square_stands_outside_its_symbols_subscript(examples, tmp_path):
    report = bc.export(bc.load(examples / "three_pulleys.toml"), tmp_path / "report.html").read_text(encoding="utf-8")
    assert "S<sub>a</sub>²" in report and "²</sub>" not in report
