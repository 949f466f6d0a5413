"""Measures the search and the commands."""

import sys
from statistics import median

from processes import BELTCAD, ROOT, YARDSTICK, process, row

SEARCH = (sys.executable, ROOT / "benchmarks/searches.py")
REFUSALS = {
    "the load": "the load",
    "max_diameter": "`max_diameter`",
    "max_width": "`max_width`",
    "max_shaft_load": "`max_shaft_load`",
    "center": "`center`",
    "a shaft that bends": "a shaft that fails in bending",
    "the starting torque": "a hopeless starting torque",
    "12 wheels": "`max_shaft_load`, on 12 wheels",
    "20 wheels": "no room, on 20 wheels",
    "50 wheels": "no room, on 50 wheels",
}


class Timings:
    """The rows of the search and the commands. With `processor`, times are not those of the clock."""

    def __init__(self, folder, runs, processor):
        self.folder, self.runs, self.processor = folder, runs, processor

    def search(self):
        """Print the rows of `bc.size`, repeated in one process."""
        for name in ("two pulleys", "a sliding idler"):
            seconds = median(float(process(*SEARCH, name).output.split()[self.processor]) for _ in range(self.runs))
            work = f"`bc.size` on all families, repeated in one process: {name}"
            row(work, "–", f"{seconds:.2f} s", met=None)

    def size(self):
        """Print the row of `beltcad size`."""
        command = (*BELTCAD, "size", "--power", 25, "--rpm", 1000, "--driven-rpm", 500, "--center", 650)
        (runs,) = self._in_imports([command])
        met = _imports(runs) <= 0.18 and _megabytes(runs) < 100
        row("`beltcad size`, whole process", "0.18 imports, under 100 MB", _with_memory(runs), met=met)

    def refusals(self):
        """Print a row for each kind of refusal. Each is timed as a whole process."""
        measured = self._in_imports([(*SEARCH, name) for name in REFUSALS])
        for title, runs in zip(REFUSALS.values(), measured, strict=True):
            met = _refused(runs) and _imports(runs) <= 0.5
            row(f"Refusal with a moving pulley: {title}", "0.5 imports", _time(runs), met=met)

    def design(self):
        """Print the row of `beltcad design`."""
        (runs,) = self._in_imports([(*BELTCAD, "design", "examples/loom.toml", "-o")], writes=True)
        row("`beltcad design examples/loom.toml`", "1.1 imports", _with_memory(runs), met=_imports(runs) <= 1.1)

    def _in_imports(self, commands, writes=False):
        """Return, by command, each run with its seconds and those of the round's `import cadquery`."""
        measured = [[] for _ in commands]
        for number in range(self.runs):
            yardstick = self._seconds(process(*YARDSTICK))
            for command, runs in zip(commands, measured, strict=True):
                run = process(*command, *[self.folder / f"design-{number}"] * writes)
                runs.append((run, self._seconds(run), yardstick))
        return measured

    def _seconds(self, run):
        return run.processor_seconds if self.processor else run.seconds


def _imports(runs):
    return median(seconds / yardstick for _, seconds, yardstick in runs)


def _megabytes(runs):
    return max(run.megabytes for run, _, _ in runs)


def _refused(runs):
    return all(run.output.strip() != "a drive fits" for run, _, _ in runs)


def _time(runs):
    return f"{_imports(runs):.2f} imports ({median(seconds for _, seconds, _ in runs):.2f} s)"


def _with_memory(runs):
    return f"{_time(runs)}, {_megabytes(runs):.0f} MB"
