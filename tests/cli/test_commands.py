import csv
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import beltcad as bc
from beltcad.common.files import write_files

DUTY = ("--power", "25 kW", "--rpm", 1000, "--driven-rpm", 500, "--load", 3, "--motor", "c", "--hours", 12)


def python(code, *arguments):
    return subprocess.run([sys.executable, "-c", code, *map(str, arguments)], capture_output=True, encoding="utf-8")


def command(prelude, *arguments):
    return python(f"{prelude}\nfrom beltcad.cli.main import main; main()", *arguments)


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_design_writes_every_file(run, tmp_path, examples):
    assert run("design", examples / "idler.toml", "-o", tmp_path).exit_code == 0
    expected = {
        ".beltcad.json",
        "assembly.step",
        "assembly.dxf",
        "specification.dxf",
        "layout.dxf",
        "layout.svg",
        "mounting.cut.dxf",
        "drive.json",
        "report.html",
        "bom.csv",
        "order.csv",
        "idler.step",
        "idler.dxf",
    }
    toothed = ("driver", "driver-body", "driver-flange", "driven")
    expected |= {name + suffix for name in toothed for suffix in (".step", ".dxf", ".cut.dxf")}
    assert set(contents(tmp_path)) == expected
    assert bc.load(tmp_path / "drive.json").figures == bc.load(examples / "idler.toml").figures


def test_size_takes_options_and_prints_json(run):
    result = run("size", *DUTY, "--belt", "GOLD8", "--center", "655..660", "--teeth", 40, "--teeth", 80, "--json")
    document = json.loads(result.stdout)
    assert (result.exit_code, document["format"], document["drives"][0]["belt"]["designation"]) == (
        0,
        1,
        "1800GOLD8M85",
    )


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (("size", *DUTY, "--max-diameter", 50), 1, "max_diameter"),
        (("size", *DUTY, "--belt", "1800GOLD8M20", "--teeth", 40, "--teeth", 80), 1, "FAILS"),
        (("size", *DUTY, "--belt", "GOLD8", "--steps", "--lang", "ru"), 0, "Расчётная мощность"),
        (("size", "missing.toml", "--lang", "ru"), 2, "не удалось прочитать"),
        (("size",), 2, "give a drive file"),
        (("part", "40-RPP8-30", "--bore", "1 in"), 0, "25.4"),
        (("part", "40-RPP8-30", "-o", "a.doc"), 2, ".step"),
        (("part", "[bold]x"), 2, "[BOLD]X"),
        (("part", "B-160", "--flanges", "both"), 2, "no option 'flanges'"),
        *(
            (("list", topic), 0, "Confidence")
            for topic in ("families", "lengths", "widths", "chains", "materials", "bushes")
        ),
        (("list", "gold8"), 0, "4400"),
    ],
)
def test_exit_status(run, arguments, status, words):
    result = run(*arguments)
    assert result.exit_code == status and words in result.output


def test_report_and_bom_keep_names_as_text(run, tmp_path, examples):
    text = (
        (examples / "loom.toml")
        .read_text()
        .replace('"loom"', '"<script>x</script>"')
        .replace("bore = 42", 'name = "=1+1"')
    )
    (tmp_path / "a.toml").write_text(text)
    assert run("design", tmp_path / "a.toml", "-o", tmp_path, "--no-step", "--lang", "ru").exit_code == 0
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<script" not in report and "&lt;script&gt;" in report and "http" not in report
    assert all(words in report for words in ("658,03", "Проверка зацепления", "<svg", "P<sub>c</sub>", "не проверено"))
    rows = list(csv.reader((tmp_path / "bom.csv").read_text(encoding="utf-8-sig").splitlines(), delimiter=";"))
    assert rows[1][1] == "'=1+1" and rows[3][3] == "1800GOLD8M85"


@pytest.mark.slow
def test_batch_carries_on_and_keeps_rows_apart(run, tmp_path):
    lines = [
        "designation,bore,name",
        "20-GT2,5,../up",
        "nonsense,5,",
        "20-GT2,5,a",
        "22-GT2,5,A",
        "20-GT2,5,",
        "20-GT2,4,",
        "20-GT2,5,a.cut",
    ]
    (tmp_path / "parts.csv").write_text("\n".join(lines))
    result = command("", "batch", tmp_path / "parts.csv", "-o", tmp_path / "out")
    assert result.returncode == 1 and [line.split(":")[1] for line in result.stderr.splitlines()] == [
        " line 3",
        " line 5",
        " line 8",
    ]
    assert {file.stem for file in (tmp_path / "out").glob("*.step")} == {"_up", "a", "20-GT2-6", "20-GT2-6_line7"}
    assert {file.name for file in tmp_path.iterdir()} == {"parts.csv", "out"}


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits and signals")
@pytest.mark.parametrize(
    "trouble",
    [
        "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (150_000, 150_000))",
        *(
            "import os, itertools; calls = itertools.count(); os.fsync = lambda _: next(calls) == 3 "
            f"and os.kill(os.getpid(), {kind})"
            for kind in (int(signal.SIGINT), int(signal.SIGTERM))
        ),
    ],
    ids=["file size limit", "interrupt", "terminate"],
)
@pytest.mark.slow
def test_earlier_output_survives(run, tmp_path, examples, trouble):
    run("design", examples / "fan.toml", "-o", tmp_path, "--no-step")
    before = contents(tmp_path)
    result = command(trouble, "design", examples / "loom.toml", "-o", tmp_path, "--no-step")
    assert result.returncode in (2, 130) and "Traceback" not in result.stderr
    assert before and contents(tmp_path) == before


def test_files_are_written_though_nobody_reads_the_output(tmp_path, examples):
    closed = "import os; read, write = os.pipe(); os.close(read); os.dup2(write, 1)"
    result = command(closed, "design", examples / "fan.toml", "-o", tmp_path, "--no-step")
    assert "report.html" in contents(tmp_path) and (result.returncode, result.stderr) == (2, "")


@pytest.mark.skipif(sys.platform != "linux", reason="needs sh, and a device that is always full")
@pytest.mark.parametrize("redirection", [">/dev/full", ">&-"])
@pytest.mark.parametrize("words", ["size examples/fan.toml", "size examples/fan.toml --json", "list", "--help"])
@pytest.mark.sampled(3)
def test_output_that_cannot_be_written_is_an_error(examples, words, redirection):
    line = ["sh", "-c", f'"$0" -m beltcad {words} {redirection}', sys.executable]
    result = subprocess.run(line, capture_output=True, encoding="utf-8", cwd=examples.parent)
    (complaint,) = result.stderr.splitlines()
    assert result.returncode == 2 and complaint.startswith("error: cannot write to standard output")


def test_an_interrupt_while_renaming_waits_for_the_last_file(tmp_path, monkeypatch):
    rename = Path.replace
    monkeypatch.setattr(Path, "replace", lambda *paths: (signal.raise_signal(signal.SIGINT), rename(*paths)))
    with pytest.raises(KeyboardInterrupt):
        write_files({tmp_path / "a": b"1", tmp_path / "b": b"2"})
    assert contents(tmp_path) == {"a": b"1", "b": b"2"}


def test_without_libgl_the_package_is_named_and_the_drawings_are_written(tmp_path, examples):
    # A spawned process inherits the search path, and nothing else of this one.
    (shadow := tmp_path / "libraries").mkdir()
    (shadow / "OCP.py").write_text('raise ImportError("libGL.so.1: cannot open shared object file")')
    result = command(
        f"import sys; sys.path.insert(0, {str(shadow)!r})", "design", examples / "fan.toml", "-o", tmp_path
    )
    assert result.returncode == 2 and "libgl1" in result.stderr
    assert (tmp_path / "layout.dxf").exists() and not list(tmp_path.glob("*.step"))


def test_sizing_loads_no_heavy_library_and_patches_nothing():
    result = python(
        "import sys, beltcad as bc; bc.size(bc.Duty(5, 1000, 500))\n"
        "print({'numpy', 'cadquery', 'OCP', 'ezdxf', 'shapely', 'pydantic'} & set(sys.modules))\n"
        "import cadquery as cq; bc.solid(bc.part('B-160')); print(hasattr(cq.Workplane, 'pulley'))"
    )
    assert result.stdout.split() == ["set()", "False"]


@pytest.mark.slow
def test_design_builds_each_solid_once(run, tmp_path, examples, monkeypatch):
    from beltcad.cad import assembly

    build, built = assembly.wheel_solid, []
    monkeypatch.setattr(assembly, "wheel_solid", lambda part: built.append(part) or build(part))
    assert run("design", examples / "fan.toml", "-o", tmp_path, "--also", "stl", "--also", "3mf").exit_code == 0
    assert built == [pulley.part for pulley in bc.load(examples / "fan.toml").pulleys]
    # The meshes that were made first leave no trace in the STEP file.
    alone = bc.export(built[0], tmp_path / "alone.step").read_text().count("\n#")
    stem = bc.load(examples / "fan.toml").pulleys[0].name
    assert (tmp_path / f"{stem}.step").read_text().count("\n#") == alone
