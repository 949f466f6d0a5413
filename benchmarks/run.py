"""Measures beltcad beside its peer and its yardsticks, and prints the tables of docs/benchmarks.md.

    python benchmarks/run.py [--peer PYTHON] [--editor PYTHON]
    python benchmarks/run.py --quick [search] [size] [refusals] [design]

--quick prints only the first table.
The peer, bd_warehouse, and CQ-editor each need an environment of their own; unless given, these are made in .venv.
With no display, the editor runs under xvfb-run.
"""

import argparse
import compileall
import tempfile
from pathlib import Path

import beside_yardsticks
from commands import Timings
from processes import ROOT

PARTS = ("search", "size", "refusals", "design")


def command_table(timings, parts):
    """Print the table of the search and the commands."""
    print("| Work | Target | Measured | Met |\n|---|---|---|---|")
    for part in parts:
        getattr(timings, part)()


def yardstick_table(folder, peer, with_editor):
    """Print the table of the solids, the editor and large work."""
    peer = peer or beside_yardsticks.environment("peer", "bd-warehouse")
    with_editor = with_editor or beside_yardsticks.environment("editor", "cq-editor", "-e", ROOT)
    print("\n| Work | Target | Measured | Met |\n|---|---|---|---|")
    beside_yardsticks.editor(with_editor, folder)
    beside_yardsticks.step_size(folder)
    beside_yardsticks.many_wheels()
    beside_yardsticks.trains()
    beside_yardsticks.repeated_builds(peer)
    beside_yardsticks.first_builds(peer)
    beside_yardsticks.long_belt(folder)
    beside_yardsticks.growth(folder)


def main():
    """Print the tables that the command line asks for."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--peer", help="a Python that has bd_warehouse")
    parser.add_argument("--editor", help="a Python that has CQ-editor and beltcad")
    parser.add_argument("--quick", nargs="*", choices=PARTS, help="print only the first table, or these parts of it")
    parser.add_argument("--runs", type=int, default=3, help="how many runs give each median of the first table")
    parser.add_argument("--cpu", action="store_true", help="take processor time in the first table, on a busy machine")
    given = parser.parse_args()
    compileall.compile_dir(ROOT / "beltcad", quiet=1)  # as pip does for the yardsticks
    with tempfile.TemporaryDirectory() as name:
        command_table(Timings(Path(name), given.runs, given.cpu), given.quick or PARTS)
        if given.quick is None:
            yardstick_table(Path(name), given.peer, given.editor)


if __name__ == "__main__":
    main()
