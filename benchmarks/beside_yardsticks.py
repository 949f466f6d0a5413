"""Measures solids, the editor and large work beside the peer library and other yardsticks."""

import os
import statistics
import subprocess
import sys
import venv

from processes import BELTCAD, ROOT, YARDSTICK, inside, process, row

CAD = "import beltcad as bc, beltcad.cad.objects"
SHOWN = (
    ("a flanged 44-tooth RPP8 pulley", "bc.solid(bc.part('44-RPP8-30', bore=30))", 0.3),
    ("a three-groove V-pulley", "bc.solid(bc.part('B-160x3', bore=38))", 0.4),
    ("the loom drive", f"bc.assembly(bc.load({str(ROOT / 'examples/loom.toml')!r}))", 1.2),
)
TWENTY = """import cmath, math, beltcad as bc
ring = [0j, *(800j + cmath.rect(800, math.pi / 2 - math.pi * step / 19) for step in range(19))]
pulleys = [bc.Pulley(at=(at.real, at.imag), slide=(1, 0) if index == 1 else None) for index, at in enumerate(ring)]
"""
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


def whole(*command):
    """Return the seconds and the megabytes of one run."""
    run = process(*command)
    return run.seconds, run.megabytes


def environment(name, *packages):
    """Return the Python of a virtual environment with those packages, which is made if need be."""
    folder = ROOT / ".venv" / name
    if not folder.exists():
        venv.create(folder, with_pip=True)
        subprocess.run([folder / "bin/python", "-m", "pip", "install", "-q", *packages], check=True)
    return folder / "bin/python"


def in_imports(work, target, measure, runs=5):
    """Print a row in imports. A machine's speed drifts, so each run follows an `import cadquery` of its own."""
    pairs = [(process(*YARDSTICK).seconds, measure()) for _ in range(runs)]
    share, seconds = statistics.median(own / yard for yard, own in pairs), statistics.median(own for _, own in pairs)
    row(work, f"{target} imports", f"{share:.2f} imports ({seconds:.2f} s)", met=share <= target)


def editor(python, folder):
    """Print the rows of a first render in CQ-editor."""
    screen = () if sys.platform != "linux" or os.environ.get("DISPLAY") else ("xvfb-run", "-a")
    command = (*screen, python, ROOT / "benchmarks/editor.py", folder / "script.py")
    for name, shape, target in SHOWN:
        (folder / "script.py").write_text(f"import beltcad as bc\nshow_object({shape})\n", encoding="utf-8")
        in_imports(f"Editor: {name}", target, lambda: float(process(*command).output.split()[-1]))


def repeated_builds(peer):
    """Print the row of a sprocket that is built again and again, beside the peer."""

    def each(setup, build, python):
        """Return the mean seconds of ten builds, after one that is not timed."""
        return inside(f"{setup}\n{build}", f"for _ in range(10): {build}", python)[0] / 10

    theirs = each("from bd_warehouse.sprocket import Sprocket", "Sprocket(32, bore_diameter=30)", peer)
    ours = each(
        CAD, "bc.solid(bc.RollerSprocket('ПР-12.7-18.2', 32, bore=30, keyway=False, body='plain'))", sys.executable
    )
    measured = f"{theirs / ours:.1f}× ({ours:.2f} s against {theirs:.2f} s)"
    row("Repeated builds of a 32-tooth GOST sprocket", "6× as fast as bd_warehouse", measured, met=theirs / ours >= 6)


def first_builds(peer):
    """Print the rows of a first build, beside the peer and beside a bare prism."""
    for teeth, times in ((32, 3), (120, 20)):
        setup = "from bd_warehouse.sprocket import Sprocket"
        theirs, _ = inside(setup, f"Sprocket({teeth}, bore_diameter=30)", peer, runs=3 if teeth < 100 else 1)
        ours, _ = inside(CAD, f"bc.solid(bc.RollerSprocket('ANSI 40', {teeth}, bore=30, keyway=False, body='plain'))")
        measured = f"{theirs / ours:.1f}× ({ours:.2f} s against {theirs:.2f} s)"
        row(
            f"First build of a {teeth}-tooth ISO sprocket",
            f"{times}× as fast as bd_warehouse",
            measured,
            met=theirs / ours >= times,
        )
    bare, _ = inside(PRISM, "prism()")
    ours, _ = inside(CAD, "bc.solid(bc.TimingPulley('RPP8', 192, 30, bore=40))")
    measured = f"{ours / bare:.2f}× ({ours:.2f} s against {bare:.2f} s)"
    row(
        "192-tooth RPP8 pulley with hub, keyway, flanges and spokes",
        "2× a bare OCP prism",
        measured,
        met=ours <= 2 * bare,
    )


def step_size(folder):
    """Print the row of the size of a STEP assembly."""
    process(*BELTCAD, "design", "examples/loom.toml", "-o", folder / "loom")
    megabytes = (folder / "loom/assembly.step").stat().st_size / 1e6
    row("The loom's STEP assembly", "6 MB", f"{megabytes:.1f} MB", met=megabytes < 6)


def many_wheels():
    """Print the row of a search that finds a drive on 20 wheels."""
    work = "bc.size(bc.Duty(2, 1000, 500, load=2, motor='A', hours=8), pulleys=pulleys)"
    in_imports("Sizing with 20 wheels", 2, lambda: inside(TWENTY, work, runs=1)[0], runs=3)


def trains():
    """Print the rows of searches for two and for three stages, each as a whole command."""
    for stages, driven_rpm, target in ((2, 60, 1), (3, 12, 3)):
        line = (*BELTCAD, "size", "--power", 3, "--rpm", 1440, "--driven-rpm", driven_rpm, "--stages", stages)
        pairs = [(process(*YARDSTICK).seconds, process(*line)) for _ in range(5)]
        share = statistics.median(run.seconds / yard for yard, run in pairs)
        seconds, megabytes = statistics.median(run.seconds for _, run in pairs), max(run.megabytes for _, run in pairs)
        row(
            f"`beltcad size` with {stages} stages, 3 kW from 1440 to {driven_rpm} rpm",
            f"{target} import{'s' * (target > 1)}, under 200 MB",
            f"{share:.2f} imports ({seconds:.2f} s), {megabytes:.0f} MB",
            met=share <= target and megabytes < 200,
        )


def long_belt(folder):
    """Print the row of `design` with a very long belt."""
    line = (*BELTCAD, "design", "--belt", "RPP8", "--teeth", 40, "--teeth", 40, "-o", folder / "long", "--length")
    (short, _), (long, memory) = (whole(*line, 8 * teeth) for teeth in (400, 4000))
    measured = f"{long / short:.1f}× ({long:.0f} s, {memory:.0f} MB)"
    row("`design` with a belt of 4,000 teeth", "12× that of 400 teeth", measured, met=long <= 12 * short)


def growth(folder):
    """Print the rows of how time and memory grow with ten times the work."""

    def batch(rows):
        (folder / "list.csv").write_text("designation,bore,name\n" + "".join(f"20-GT2,5,p{n}\n" for n in range(rows)))
        return whole(*BELTCAD, "batch", folder / "list.csv", "-o", folder / "batch")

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
            "12×",
            measured,
            met=max(time10 / time1, memory10 / memory1) <= 12,
        )
