"""Measures beltcad beside its peer and its yardsticks in one run, and prints the table of docs/benchmarks.md.

    python benchmarks/run.py [--peer PYTHON]

The peer, bd_warehouse, needs an environment of its own. Without --peer one is made in .venv/peer.
Every figure is the median of fresh processes, so nothing is cached.
"""

import argparse
import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CAD = "import beltcad as bc, beltcad.cad.assembly"
PRISM = """
import beltcad as bc, cadquery as cq
from beltcad.geometry.segments import Arc, Line
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge as Edge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeWire
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.GC import GC_MakeArcOfCircle
from OCP.Geom import Geom_BezierCurve
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt
outline = bc.TimingPulley("RPP8", 192, 30).outline
def P(point): return gp_Pnt(point.real, point.imag, 0)
def edge(s):
    if isinstance(s, Line): return Edge(P(s.start), P(s.end)).Edge()
    if isinstance(s, Arc): return Edge(GC_MakeArcOfCircle(P(s.start), P(s.point(0.5)), P(s.end)).Value()).Edge()
    poles = TColgp_Array1OfPnt(1, 3)
    for index, pole in enumerate((s.start, s.control, s.end), 1): poles.SetValue(index, P(pole))
    return Edge(Geom_BezierCurve(poles)).Edge()
def prism():
    wire = BRepBuilderAPI_MakeWire()
    for segment in outline: wire.Add(edge(segment))
    return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(wire.Wire(), True).Face(), gp_Vec(0, 0, 32)).Shape()
"""


def process(*command):
    """Seconds, peak megabytes and output of one run."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        child = subprocess.Popen(list(map(str, command)), stdout=output, cwd=ROOT)
        _, status, usage = os.wait4(child.pid, 0)
        seconds, child.returncode = time.perf_counter() - start, status
        if status:
            sys.exit(f"failed: {command}")
        output.seek(0)
        return seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3), output.read()


def whole(*command, runs=3):
    results = [process(*command) for _ in range(runs)]
    return statistics.median(result[0] for result in results), max(result[1] for result in results)


def inside(setup, work, python=sys.executable, runs=3):
    """The time of `work` alone, and the whole process's memory."""
    code = f"{setup}\nimport time\nstart = time.perf_counter()\n{work}\nprint(time.perf_counter() - start)"
    results = [process(python, "-c", code) for _ in range(runs)]
    return statistics.median(float(result[2].split()[-1]) for result in results), max(result[1] for result in results)


def peer_python():
    folder = ROOT / ".venv" / "peer"
    if not folder.exists():
        venv.create(folder, with_pip=True)
        subprocess.run([folder / "bin/python", "-m", "pip", "install", "-q", "bd-warehouse"], check=True)
    return folder / "bin/python"


def row(work, target, measured, met):
    print(f"| {work} | {target} | {measured} | {'yes' if met else 'no'} |", flush=True)


def parts(peer):
    for teeth, times in ((32, 3), (120, 20)):
        setup = "from bd_warehouse.sprocket import Sprocket"
        theirs, _ = inside(setup, f"Sprocket({teeth}, bore_diameter=30)", peer, runs=3 if teeth < 100 else 1)
        ours, _ = inside(CAD, f"bc.solid(bc.RollerSprocket('ANSI 40', {teeth}, bore=30, keyway=False, body='plain'))")
        measured = f"{theirs / ours:.1f}× ({ours:.2f} s against {theirs:.2f} s)"
        row(
            f"Roller sprocket, {teeth} teeth",
            f"at least {times}× as fast as bd_warehouse",
            measured,
            theirs / ours >= times,
        )
    bare, _ = inside(PRISM, "prism()")
    ours, _ = inside(CAD, "bc.solid(bc.TimingPulley('RPP8', 192, 30, bore=40))")
    measured = f"{ours / bare:.2f}× ({ours:.2f} s against {bare:.2f} s)"
    row(
        "192-tooth RPP8 pulley with hub, keyway, flanges and spokes",
        "at most 2× a bare OCP prism",
        measured,
        ours <= 2 * bare,
    )


def commands(folder):
    ezdxf, _ = inside("", "import ezdxf", runs=5)
    ours, _ = inside("import beltcad as bc", "bc.size(bc.Duty(2, 1400, 700, 3, 'C', 12), center=500)", runs=5)
    measured = f"{ours / ezdxf:.2f}× ({ours:.2f} s against {ezdxf:.2f} s)"
    row("Search over all belt families, reading the tables", "at most 0.5× `import ezdxf`", measured, ours <= ezdxf / 2)
    cadquery, _ = whole(sys.executable, "-c", "import cadquery")
    beltcad = (sys.executable, "-m", "beltcad")
    ours, memory = whole(*beltcad, "size", "--power", 25, "--rpm", 1000, "--driven-rpm", 500, "--center", 650, runs=5)
    measured = f"{ours / cadquery:.2f}× ({ours:.2f} s against {cadquery:.2f} s); {memory:.0f} MB"
    row(
        "`beltcad size`, all families",
        "at most 0.25× `import cadquery`; 100 MB",
        measured,
        ours <= cadquery / 4 and memory < 100,
    )
    ours, memory = whole(*beltcad, "design", "examples/loom.toml", "-o", folder)
    step = (folder / "assembly.step").stat().st_size / 1e6
    measured = f"{ours / cadquery:.2f}× ({ours:.1f} s); {memory:.0f} MB; {step:.1f} MB"
    met = ours <= 3 * cadquery and memory < 1000 and step < 6
    row("`beltcad design examples/loom.toml`", "at most 3× `import cadquery`; 1 GB; STEP 6 MB", measured, met)


def growth(folder):
    def batch(rows):
        (folder / "list.csv").write_text("designation,bore,name\n" + "".join(f"20-GT2,5,p{n}\n" for n in range(rows)))
        return whole(sys.executable, "-m", "beltcad", "batch", folder / "list.csv", "-o", folder / "batch", runs=1)

    def drive(belt, length):
        made = f"bc.size(belt='{belt}', length={length}, pulleys=[bc.Pulley(teeth=22)] * 2)[0]"
        return lambda count: inside(f"{CAD}\ncount = {count}", f"bc.assembly({made})", runs=1)

    cases = (
        ("pulley teeth", 100, lambda z: inside(CAD, f"bc.solid(bc.TimingPulley('RPP8', {z}, bore=30))", runs=1)),
        ("sprocket teeth", 100, lambda z: inside(CAD, f"bc.solid(bc.RollerSprocket('08B', {z}, bore=30))", runs=1)),
        ("belt teeth", 200, drive("HTD8M", "8 * count")),
        ("chain links", 200, drive("08B", "12.7 * count")),
        ("batch rows", 6, batch),
    )
    for name, count, measure in cases:
        (time1, memory1), (time10, memory10) = measure(count), measure(10 * count)
        measured = f"{time10 / time1:.1f}× the time, {memory10 / memory1:.1f}× the memory"
        row(
            f"Ten times the {name}, from {count}",
            "at most 12×",
            measured,
            max(time10 / time1, memory10 / memory1) <= 12,
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", help="a Python that has bd_warehouse")
    peer = parser.parse_args().peer or peer_python()
    compileall.compile_dir(ROOT / "beltcad", quiet=1)  # as pip does for the yardsticks
    print("| Work | Target | Measured | Met |\n|---|---|---|---|")
    parts(peer)
    with tempfile.TemporaryDirectory() as folder:
        commands(Path(folder))
        growth(Path(folder))


if __name__ == "__main__":
    main()
