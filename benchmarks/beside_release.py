"""Measures the search and the commands of this checkout beside those of the release, run by run."""

import compileall
import io
import subprocess
import sys
import tarfile
from statistics import median

from processes import BELTCAD, ROOT, YARDSTICK, process, row

RELEASE = "d22f8c2"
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
SLOW_SECONDS = 10  # a refusal that takes longer is run once


class Comparison:
    """The rows that set this checkout against the release. With `processor`, times are not those of the clock."""

    def __init__(self, folder, runs, processor):
        self.folder, self.runs, self.processor = folder, runs, processor
        self.checkouts = (folder / RELEASE, ROOT)
        archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(self.checkouts[0], filter="data")
        compileall.compile_dir(self.checkouts[0] / "beltcad", quiet=1)

    def search(self):
        """Print the rows of `bc.size`, repeated in one process."""
        for name in ("two pulleys", "a sliding idler"):
            rounds = [[process(*SEARCH, name, checkout=each) for each in self.checkouts] for _ in range(self.runs)]
            times = [[float(run.output.split()[self.processor]) for run in pair] for pair in rounds]
            before, now = map(median, zip(*times, strict=True))
            gain = median(old / new for old, new in times)
            work = f"`bc.size` on all families, repeated in one process: {name}"
            row(work, f"{before:.2f} s", f"{now:.2f} s, {gain:.1f}× as fast", "2× as fast", met=gain >= 2)

    def size(self):
        """Print the row of `beltcad size`."""
        command = (*BELTCAD, "size", "--power", 25, "--rpm", 1000, "--driven-rpm", 500, "--center", 650)
        before, now = self._in_imports([command])[0]
        cells = _with_memory(before), _with_memory(now), "0.18 imports, under 100 MB"
        row("`beltcad size`, whole process", *cells, met=_imports(now) <= 0.18 and _megabytes(now) < 100)

    def refusals(self):
        """Print a row for each kind of refusal. Each is timed as a whole process."""
        measured = self._in_imports([(*SEARCH, name) for name in REFUSALS])
        for title, (before, now) in zip(REFUSALS.values(), measured, strict=True):
            cells = [_time(runs) + ("" if _refused(runs) else ", not refused") for runs in (before, now)]
            met = _refused(now) and _imports(now) <= 0.5
            row(f"Refusal with a moving pulley: {title}", *cells, "0.5 imports", met=met)

    def design(self):
        """Print the row of `beltcad design`."""
        before, now = self._in_imports([(*BELTCAD, "design", "examples/loom.toml", "-o")], writes=True)[0]
        cells = _with_memory(before), _with_memory(now), "1.1 imports, no more memory"
        met = _imports(now) <= 1.1 and _megabytes(now) <= _megabytes(before)
        row("`beltcad design examples/loom.toml`", *cells, met=met)

    def _in_imports(self, commands, writes=False):
        """Return, by command and checkout, each run with its seconds and those of the round's `import cadquery`."""
        measured = [([], []) for _ in commands]
        for number in range(self.runs):
            yardstick = self._seconds(process(*YARDSTICK))
            for command, both in zip(commands, measured, strict=True):
                for side, (checkout, runs) in enumerate(zip(self.checkouts, both, strict=True)):
                    if writes or not runs or runs[0][1] < SLOW_SECONDS:
                        folder = [self.folder / f"design-{number}-{side}"] if writes else []
                        run = process(*command, *folder, checkout=checkout)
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
