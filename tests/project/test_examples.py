"""Every example runs."""

import math
import runpy
from pathlib import Path

import cadquery as cq
import pytest
from cadquery import cqgi

import beltcad as bc

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("script", sorted((ROOT / "examples").glob("*.py")), ids=lambda path: path.name)
def test_scripts_run_under_cqgi_and_as_plain_python(script):
    model = cqgi.parse(script.read_text(encoding="utf-8"))
    built = model.build()
    assert built.success, built.exception
    assert model.metadata.parameters and built.results
    for shown in (result.shape for result in built.results):
        body = shown.val() if isinstance(shown, cq.Workplane) else shown
        shape = body.toCompound() if isinstance(body, cq.Assembly) else body
        assert shape.isValid() and shape.Volume() > 0
    assert "__doc__" in runpy.run_path(str(script))


def test_the_plugin_places_wheels_and_cuts_teeth():
    import beltcad.plugin  # noqa: F401

    part = bc.part("20-T5", body="plain")
    pair = cq.Workplane("YZ").pushPoints([(0, 0), (60, 0)]).pulley(part).vals()
    assert [round(one.Center().y) for one in pair] == [0, 60] and pair[0].BoundingBox().xlen == pytest.approx(
        10, abs=0.01
    )
    blank = cq.Workplane().center(5, 7).circle(20).extrude(12).faces(">Z").workplane()
    assert blank.cutTeeth(part).val().Volume() == pytest.approx(12 * part.outline.area)
    assert blank.cutTeeth("20-T5", depth=5).val().Volume() == pytest.approx(5 * part.outline.area + 7 * math.pi * 400)
