"""Every example, and every snippet in the manual, runs."""

import math
import re
import runpy
import shlex
import shutil
from pathlib import Path

import cadquery as cq
import pytest
from cadquery import cqgi

import beltcad as bc

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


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


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
@pytest.mark.slow
def test_snippets_run_and_links_resolve(page, run, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    text, names = page.read_text(encoding="utf-8"), {"show_object": lambda *_, **__: None}
    for kind, code in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        if kind == "python":
            exec(code, names)
        elif kind == "toml":
            file = Path(re.match(r"# (\S+\.toml)", code)[1])
            file.write_text(code, encoding="utf-8")
            assert bc.load_profile(file).grooves if "confidence" in code else bc.load(file).ok
        for line in code.splitlines() if kind == "sh" else ():
            if line.startswith("beltcad "):
                assert run(*shlex.split(line, comments=True)[1:]).exit_code == 0, line
    for target in re.findall(r"\]\(([^)#:]+)[)#]", text):
        assert (page.parent / target).exists(), target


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
