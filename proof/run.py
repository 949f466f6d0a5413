"""Builds the catalogue, sizes seeded duties and trains, and checks it all from the files and records.

    python -m proof.run [--duties 10000] [--trains 200] [--refusals 1000] [--searches 1000] [--every 1]
                        [--jobs N] [--first-fault]

Exits with 1 if there is any fault.
"""

import argparse
import re
import sys
import tempfile
from pathlib import Path

import beltcad as bc
from beltcad.report.record import drive_record
from proof import bought, catalogue, completeness, duties, jobs, readback, recompute, refusals, stacks, trains

SHEETS_EVERY = 100  # duties
# The first that a refusal's words match is its reason. A refusal with none of them is a fault.
REASONS = {
    "the load is more than the belts or chains carry": "load is more|search stops at|needs more strands",
    "the starting torque": "obstacle is starting_torque",
    "the oiling given": "obstacle is lubrication",
    "a sprung idler with no slack side": "obstacle is .*sprung_idler",
    "no catalogue wheel serves": "obstacle is buy|no catalogue has",
    "the wrap is too small": "obstacle is wrap|the wrap on .* less than",
    "the space given": "obstacle is (max_diameter|center|max_width)",
    "no sizes give the ratio": "obstacle is ratio_tolerance",
    "the shaft, key, bush or body given": "obstacle is (shaft|key|bush|body|set_screw)|too little wall|hub",
    "a limit of the method: speed, impacts, least teeth": "a limit of the method|obstacle is (rim_speed|idler)",
    "outside the rating tables": "not rate|no rating table|is rated (on|from)|carries nothing",
    "no belt is long enough": "too short for|the longest .* is",
    "the wheels or spans collide": "overlap|cross itself|cuts through|rubs on|does not touch|does not close",
    "the moving wheel cannot reach a belt": "cannot move far enough",
    "the motor is not in the table": "motor in our table",
}


def prove_part(case):
    found = catalogue.prove(case)
    if found is None:
        return ["parts refused: no room for that body or fixing"]
    fixing, *pieces = found
    return ["parts proven", f"parts proven: {fixing}", *(f"pieces proven: {piece}" for piece in pieces)]


def check_files(drive, seed):
    with tempfile.TemporaryDirectory() as folder:
        again = bc.load(bc.export(drive, Path(folder) / "drive.json"))
        assert (repr(again), again.figures) == (repr(drive), drive.figures), "drive.json gives another drive"
        for drawing in ("layout", "assembly") if seed % SHEETS_EVERY == 0 else ():
            sheet = ("iso", "gost")[seed // SHEETS_EVERY % 2]
            readback.check_sheet(bc.export(drive, Path(folder) / "drive.dxf", sheet=sheet, drawing=drawing))


def record_of(drive):
    """Return a drive's record, with the inertia of each wheel if it has a ramp."""
    record = drive_record(drive)
    for written, pulley in zip(record["pulleys"], drive.pulleys, strict=True):
        written |= {"inertia": pulley.part.inertia} if drive.request.duty.ramp_time else {}
    return record


def features(drive):
    """Yield a drive's family, and what else its recomputation has covered."""
    duty, bending = drive.request.duty, (check for check in drive.checks if check.key == "shaft_bending")
    covered = {
        "bought wheels": any(pulley.bought for pulley in drive.pulleys),
        "a starting torque": duty.starting_torque,
        "a ramp": duty.ramp_time,
        "the load at the driven shaft": duty.has_driven_load,
        "a shaft in bending": any(check.status != "unchecked" for check in bending),
    }
    yield f"family {drive.belt.family}"
    yield from (f"drives confirmed with {name}" for name, has in covered.items() if has)


def prove_duty(seed):
    request = duties.request_of(seed)
    wheels = "3 to 6 wheels" if len(request.get("pulleys", [])) > 2 else "2 wheels"
    group = f"duties, {'wide' if duties.is_wide(seed) else 'real machines'}, {wheels}"
    try:
        drives = duties.sized(request)
    except bc.BeltcadError as error:
        reason = next((reason for reason, words in REASONS.items() if re.search(words, str(error))), None)
        assert reason, error
        return [f"{group}: refused", f"{group}: refused: {reason}"]
    for drive in drives:
        recompute.confirm(request, record_of(drive))
    check_files(drives[0], seed)
    return [f"{group}: confirmed", *(outcome for drive in drives for outcome in features(drive))]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--duties", type=int, default=10_000)
    parser.add_argument("--every", type=int, default=1, help="build only every Nth part; 0 for none")
    parser.add_argument("--trains", type=int, default=200)
    parser.add_argument("--refusals", type=int, default=1000, help="the duties whose refusals meet brute force")
    parser.add_argument("--searches", type=int, default=1000, help="witnesses; and a fifth as many small problems")
    arguments = jobs.arguments_of(parser)
    parts = [(prove_part, case) for case in catalogue.cases()] + [(bought.prove, case) for case in bought.cases()]
    parts += [(stacks.prove, seed) for seed in range(stacks.COUNT)]
    seeded = {
        refusals.prove: arguments.refusals,
        trains.prove_train: arguments.trains,
        completeness.prove_small_problem: arguments.searches // 5,
        completeness.prove_witness: arguments.searches,
        prove_duty: arguments.duties,
    }
    cases = parts[:: arguments.every] if arguments.every else []
    cases += [(prove, seed) for prove, count in seeded.items() for seed in range(count)]
    counts = jobs.counted(cases, arguments)
    families = {name: counts.pop(name) for name in list(counts) if name.startswith("family ")}
    counts.update({"drives confirmed": sum(families.values()), "families among them": len(families)})
    return jobs.report(counts)


if __name__ == "__main__":
    sys.exit(main())
