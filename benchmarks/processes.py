"""Times fresh processes, so that nothing is cached from one run to the next."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
BELTCAD = (sys.executable, "-m", "beltcad")
YARDSTICK = (sys.executable, "-c", "import cadquery")


class Run(NamedTuple):
    """The measurements of one process. Its children count in the processor time, and the largest in the memory."""

    seconds: float
    processor_seconds: float
    megabytes: float
    output: str


def process(*command):
    """Run the command with the beltcad of this checkout, and return its measurements."""
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8"}
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        child = subprocess.Popen(list(map(str, command)), stdout=output, cwd=ROOT, env=environment)
        _, status, usage = os.wait4(child.pid, 0)
        seconds, child.returncode = time.perf_counter() - start, status
        if status:
            sys.exit(f"failed: {command}")
        output.seek(0)
        megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        return Run(seconds, usage.ru_utime + usage.ru_stime, megabytes, output.read().decode())


def inside(setup, work, python=sys.executable, runs=3):
    """Return the median seconds of `work` alone, and the megabytes of the whole process."""
    code = f"{setup}\nimport time\nstart = time.perf_counter()\n{work}\nprint(time.perf_counter() - start)"
    results = [process(python, "-c", code) for _ in range(runs)]
    return statistics.median(float(run.output.split()[-1]) for run in results), max(run.megabytes for run in results)


def row(*cells, met):
    """Print one row of a Markdown table, which ends with whether its target is met."""
    verdict = "–" if met is None else "yes" if met else "no"
    print(f"| {' | '.join(cells)} | {verdict} |", flush=True)
