"""Shows that the proof and the tests can fail: puts one error at a time into a copy of beltcad, and runs both on it.

python -m proof.seed_errors [NUMBER ...]
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
NO_SEARCHES = "--refusals 0 --searches 0"
DUTIES = f"--duties 300 --trains 0 --every 0 {NO_SEARCHES}"
PARTS = f"--duties 0 --trains 0 --every 47 {NO_SEARCHES}"  # those parts include keys and set screws
TRAINS = f"--duties 0 --trains 40 --every 0 {NO_SEARCHES}"


class Error(NamedTuple):
    what: str
    file: str
    right: str
    wrong: str
    likely: str  # the test file to try first; if it passes, all the others follow
    proof: str = DUTIES


ERRORS = (
    Error("A reversing drive runs one way only", "beltcad/sizing/statics/spans.py",
          "(layout.forwards, not layout.forwards) if", "(layout.forwards,) if", "statics"),
    Error("A sprung idler holds the wrong spans", "beltcad/sizing/statics/spans.py",
          "over[sprung - 1] + over[sprung]", "over[sprung - 2] + over[sprung - 1]", "statics"),
    Error("V-belts grip a fifth better", "beltcad/sizing/statics/grip.py",
          "_GRIP_AT_180 = 5", "_GRIP_AT_180 = 6", "verdicts"),
    Error("A wedge belt may wrap only 80°", "beltcad/sizing/methods/shared/friction_belts.py",
          "Wrap(90, 90, GOST)", "Wrap(80, 80, GOST)", "verdicts"),
    Error("A key's round ends bear", "beltcad/parts/strength/fixing.py",
          "min(l - b, _MAX_KEY_DIAMETERS * d))", "min(l, _MAX_KEY_DIAMETERS * d))", "strength"),
    Error("A motor gets no less load at 60 Hz", "beltcad/catalog/motors.py",
          "_AT_60_HZ = 0.9", "_AT_60_HZ = 1.0", "motors"),
    Error("New belts pull no harder", "beltcad/sizing/statics/shafts.py",
          "(self.tension.new_belt if new_belts else 1)", "1", "statics"),
    Error("A back idler adds nothing to the service factor", "beltcad/sizing/methods/megadyne/__init__.py",
          "_BACK_IDLER_ADDITION = 0.1", "_BACK_IDLER_ADDITION = 0.0", "layouts"),
    Error("A level chain's sag pulls a third less", "beltcad/sizing/methods/shared/chain_layout.py",
          "        return 6\n", "        return 4\n", "layouts"),
    Error("A table gives an 8 mm keyway the wrong depth", "tables/shafts/keyways.csv",
          "22,30,8,7,3.3,", "22,30,8,7,3.8,", "solids"),
    Error("The solid's keyway is a tenth too narrow", "beltcad/parts/fixings/bore.py",
          "complex(self.key.width / 2, self.top)", "complex(0.45 * self.key.width, self.top)", "solids", PARTS),
    Error("The sheet gives a set screw's place from the far end", "beltcad/drawing/views/hole_sizes.py",
          'body.high), "screw_place"', 'body.low), "screw_place"', "drawing_set", PARTS),
    Error("A countershaft's wheels weigh nothing", "beltcad/sizing/train/shaft_rating.py",
          "_GRAVITY = 9.81", "_GRAVITY = 0.0", "train_examples", TRAINS),
    Error("A countershaft bends in one plane only", "beltcad/sizing/train/shaft_rating.py",
          "return math.hypot(M_x, M_y)", "return max(M_x, M_y)", "train_page", TRAINS),
    Error("A stage's bearings lose no power", "beltcad/catalog/efficiency.py",
          ' * element_efficiency("bearings")', "", "train_answer", TRAINS),
)  # fmt: skip


def first_fault(tree, command):
    """The line that reports it, or None. A failure with no such line is of the run itself."""
    own = {**os.environ, "PYTHONPATH": str(tree)}
    run = subprocess.run([sys.executable, *command.split()], cwd=tree, env=own, capture_output=True, text=True)
    found = re.search("^(FAULT|FAILED) .*", run.stdout, re.MULTILINE)
    assert bool(found) == bool(run.returncode), run
    return found and found[0][:160]


def caught(error):
    """By the proof, and by the tests other than those that run the proof."""
    with tempfile.TemporaryDirectory() as folder:
        tree = Path(shutil.copytree(ROOT, Path(folder) / "tree", ignore=shutil.ignore_patterns(".*")))
        text = (tree / error.file).read_text(encoding="utf-8")
        assert text.count(error.right) == 1, f"{error.file} has changed"
        (tree / error.file).write_text(text.replace(error.right, error.wrong), encoding="utf-8")
        likely = next(tree.glob(f"tests/**/test_{error.likely}.py")).relative_to(tree)
        tests = (likely, "-n auto --ignore tests/project/test_proof.py --ignore tests/project/test_train_proof.py")
        by_tests = next(filter(None, (first_fault(tree, f"-m pytest -x {which}") for which in tests)), None)
        return first_fault(tree, f"-m proof.run --first-fault {error.proof}"), by_tests


def main():
    missed = 0
    for number in map(int, sys.argv[1:] or range(1, len(ERRORS) + 1)):
        found = caught(ERRORS[number - 1])
        print(number, ERRORS[number - 1].what, flush=True)
        for by, fault in zip(("proof", "tests"), found, strict=True):
            print(f"  {by}: {fault or 'MISSED'}", flush=True)
        missed += not any(found)
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
