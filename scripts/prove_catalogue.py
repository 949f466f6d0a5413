"""Builds the whole catalogue and designs random duties, and checks it all from the files and records.

python scripts/prove_catalogue.py [--duties 1000] [--every 1]
"""

import argparse
import collections
import json
import math
import random
import sys
import tempfile
import traceback
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import readback
import rebuild
import recompute

import beltcad as bc
from beltcad.catalog import ribbed, vbelts
from beltcad.catalog.chains import roller_chains
from beltcad.catalog.profiles import profiles
from beltcad.catalog.pull_chains import pull_chains
from beltcad.output.formats import Rendering
from beltcad.report.record import json_text

GREATEST = 216  # the largest stock pulley; the kernel takes minutes to read back 1,000 teeth
BODIES = ("plain", "solid", "web", "spokes")
FIXINGS = (
    {},
    {"keyway": False},
    {"set_screws": 2},
    {"set_screws": 1, "keyway": True},
    {"hub": "projecting"},
    {"bore": None},
)


def designations():
    """Least, either side of each boundary, typical and greatest. Families of one geometry are built once."""
    seen = set()
    for family in profiles():
        shape = (family.form, family.pitch, str(family.grooves[0].sizes))
        edges = {groove.from_teeth - step for groove in family.grooves[1:] for step in (0, 1)}
        counts = {family.least_teeth, *edges, 48, min(GREATEST, family.most_teeth)} if shape not in seen else {48}
        seen.add(shape)
        yield from ((f"{teeth}-{family.name}", {}) for teeth in sorted(counts))
    for name, section in ribbed.sections().items():
        yield from ((f"{name}-{section.least_diameter * times:g}x{ribs}", {}) for times, ribs in ((1, 1), (5, 8)))
    for standard in (vbelts.GOST, vbelts.DIN, vbelts.RMA):
        for name, groove in vbelts.grooves(standard).items():
            sizes = {end for _, *ends in groove.angles for end in ends if math.isfinite(end)} | {2500}
            yield from ((f"{name}-{size:g}x{1 + 2 * (index % 3)}", {}) for index, size in enumerate(sorted(sizes)))
    for index, chain in enumerate(roller_chains()):
        for teeth in (7, 25, 125) if chain.rows == 1 and not chain.name.startswith("ANSI") else (19,):
            yield (
                f"{teeth}-{chain.name}",
                {"offset": bool((index + teeth) % 2)}
                if chain.gost
                else {"rows": 1 + index % 3 * bool(chain.row_spacing)},
            )
    for chain in pull_chains():
        yield from ((f"{teeth}-P2-{chain}", {"kind": kind}) for kind in (1, 2) for teeth in (4, 10, 30))
    yield from ((f"FLAT-{size}x40", {"flanges": "both"}) for size in (20, 120, 600))


def part_cases():
    for index, (designation, options) in enumerate(designations()):
        for step, body in enumerate(BODIES):
            yield (
                designation,
                {"body": body, **options, **({} if body == "plain" else FIXINGS[(index + step) % len(FIXINGS)])},
            )


def prove_part(case):
    designation, options = case
    root = (
        2
        * bc.part(designation, **{k: v for k, v in options.items() if k in ("kind", "rows", "offset")}).rim.floor_radius
    )
    try:
        part = bc.part(designation, **{"bore": min(200, max(1, round(root / 5))), **options})
    except bc.BeltcadError as error:
        assert any(word in str(error) for word in ("hub", "wall", "keyways")), error
        return "parts refused: no room for that body or fixing"
    with tempfile.TemporaryDirectory() as folder:
        readback.check_step(bc.export(part, Path(folder) / "part.step"), part.volume)
        readback.check_cut(bc.export(part, Path(folder) / "part.cut.dxf"), part)
        sheet = ("iso", "gost")[(len(designation) + len(options["body"])) % 2]
        for piece in {one.designation: one for one in (part, *part.pieces)}.values():
            readback.check_sheet(bc.export(piece, Path(folder) / "part.dxf", sheet=sheet))
            rebuild.check(piece, Rendering(piece).sheet)
    if isinstance(part, bc.TimingPulley):
        assert bc.mesh_check(part).ok, bc.mesh_check(part)
    return "parts proven"


def random_request(seed):
    rng = random.Random(seed)

    def spread(low, high):
        return float(f"{math.exp(rng.uniform(math.log(low), math.log(high))):.3g}")

    rpm = spread(20, 8000)
    duty = {
        "power": spread(0.005, 400),
        "rpm": rpm,
        "driven_rpm": round(rpm / spread(0.25, 7), 2),
        "load": rng.randint(1, 5),
        "motor": rng.choice("ABC"),
        "hours": rng.choice([4, 8, 12, 16, 24]),
    }
    center = spread(80, 3000)
    space = rng.choice([{}, {"center": center}, {"center": [center, center * 1.1]}])
    space |= rng.choice([{}, {}, {"max_diameter": spread(60, 1200)}])
    return duty, space, rng.choice([None, "timing", "v", "chain"])


def prove_duty(seed):
    duty, space, belt = random_request(seed)
    try:
        drives = bc.size(bc.Duty(**duty), belt=belt, **space)
    except bc.NoDriveFits as error:
        assert (
            "nearest miss" in str(error)
            or "do not rate" in str(error)
            or "does not rate" in str(error)
            or "too short" in str(error)
        ), error
        return "duties refused with a reason"
    for record in json.loads(json_text(drives))["drives"]:
        recompute.confirm(duty, space, record)
    with tempfile.TemporaryDirectory() as folder:
        again = bc.load(bc.export(drives[0], Path(folder) / "drive.json"))
        assert (repr(again), again.figures) == (repr(drives[0]), drives[0].figures)
        for drawing in ("layout", "assembly") if seed % 5 == 0 else ():
            sheet = ("iso", "gost")[seed % 2]
            readback.check_sheet(bc.export(drives[0], Path(folder) / "drive.dxf", sheet=sheet, drawing=drawing))
    return "duties confirmed"


def attempt(job):
    prove, case = job
    try:
        return prove(case)
    except Exception as error:
        where = traceback.extract_tb(error.__traceback__)[-1]
        print(f"FAULT {case}: {error!r} at {Path(where.filename).name}:{where.lineno}", flush=True)
        return "FAULTS"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--duties", type=int, default=1000)
    parser.add_argument("--every", type=int, default=1, help="build only every Nth part; 0 for none")
    arguments = parser.parse_args()
    jobs = [(prove_part, case) for case in list(part_cases())[:: arguments.every]] if arguments.every else []
    jobs += [(prove_duty, seed) for seed in range(arguments.duties)]
    with ProcessPoolExecutor() as pool:
        counts = collections.Counter(pool.map(attempt, jobs))
    for outcome, count in sorted(counts.items()):
        print(f"{count:6} {outcome}")
    return 1 if counts["FAULTS"] else 0


if __name__ == "__main__":
    sys.exit(main())
