"""Runs the cases of a proof in several processes, and counts their outcomes."""

import collections
import gc
import sys
import traceback
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path


def arguments_of(parser):
    parser.add_argument("--jobs", type=int, help="processes; one for each core if not given")
    parser.add_argument("--first-fault", action="store_true", help="stop there")
    return parser.parse_args()


def attempt(job):
    prove, case = job
    try:
        return prove(case)
    except Exception as error:
        where = traceback.extract_tb(error.__traceback__)[-1]
        place = f"{Path(where.filename).name}:{where.lineno}"
        print(f"FAULT {case} in {getattr(prove, 'func', prove).__module__}: {error!r} at {place}", flush=True)
        return ["FAULTS"]


def counted(jobs, arguments):
    gc.set_threshold(100_000)  # the searches make many objects and little garbage
    counts = collections.Counter({"FAULTS": 0})
    with ProcessPoolExecutor(arguments.jobs) as pool:
        for done, outcomes in enumerate(pool.map(attempt, jobs, chunksize=4), 1):
            counts.update(outcomes)
            if counts["FAULTS"] and arguments.first_fault:
                pool.shutdown(cancel_futures=True)
                break
            if done % 100 == 0:
                print(f"{done} of {len(jobs)}", file=sys.stderr, flush=True)
    return counts


def report(counts):
    for outcome, count in sorted(counts.items()):
        print(f"{count:6} {outcome}")
    return 1 if counts["FAULTS"] else 0
