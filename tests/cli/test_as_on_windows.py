"""What Windows does otherwise: processes are spawned, and terminals have code pages. These tests run on any system."""

import io
import subprocess
import sys

import pytest

import beltcad as bc
from beltcad.common import streams
from proof import readback

SPAWNING = "import multiprocessing as m; m.set_start_method('spawn'); from beltcad.cli.main import main; main()"


def spawning(folder, *arguments):
    line = [sys.executable, "-c", SPAWNING, *arguments]
    return subprocess.run(line, cwd=folder, capture_output=True, encoding="utf-8", timeout=300)


@pytest.fixture
def folder(tmp_path):
    (made := tmp_path / "Мои передачи").mkdir()
    return made


def test_design_builds_its_solids_in_a_spawned_process(folder):
    text = '[belt]\r\ntype = "Б"\r\nlength = 1400\r\n' + '[[pulley]]\r\nname = "шкив {}"\r\ndiameter = 140\r\n' * 2
    (folder / "насос 1.toml").write_bytes(text.format("А", "Б").encode("cp1251"))
    result = spawning(folder, "design", "насос 1.toml", "-o", "для цеха")
    assert (result.returncode, result.stderr) == (0, "") and "шкив Б.step" in result.stdout
    readback.check_step(folder / "для цеха/шкив Б.step", bc.part("B-140x1").volume)


def test_batch_makes_its_parts_in_spawned_processes(folder):
    (folder / "детали 1.csv").write_bytes("designation;name\r\n13-08B;звезда 1\r\n20-T5;шкив 2\r\n".encode("cp1251"))
    result = spawning(folder, "batch", "детали 1.csv", "-o", "для цеха", "--format", "cut.dxf", "--jobs", "2")
    assert (result.returncode, result.stderr) == (0, "")
    readback.check_cut(folder / "для цеха/звезда 1.cut.dxf", bc.part("13-08B"))
    readback.check_cut(folder / "для цеха/шкив 2.cut.dxf", bc.part("20-T5"))


class Terminal(io.BytesIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("page", "shown"),
    [("cp866", "шкив D160x3, -25 °C, +/-3 %, kg·m2"), ("cp1252", "???? Ø160×3, -25 °C, ±3 %, kg·m²")],
)
def test_a_terminal_gets_plain_signs_for_those_that_its_code_page_lacks(monkeypatch, page, shown):
    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, io.TextIOWrapper(Terminal(), page))
    streams.guard()
    print("шкив Ø160×3, −25 °C, ±3 %, kg·m²", end="", flush=True)
    assert sys.stdout.buffer.getvalue().decode(page) == shown
