"""Runs one search of the benchmark with whichever beltcad is on the path, through public names only.

    PYTHONPATH=. python benchmarks/searches.py NAME

A refusal prints its message. A repeated search prints the mean seconds of one call, by the clock and of the processor.
"""

import cmath
import math
import sys
import time

import beltcad as bc

FITS = "a drive fits"
OVERHUNG = {"bearings": (400, 600), "options": {"bore": 20}}
# kW, rpm, driven rpm and center distance. No two are alike, so that a cache of results could not help.
WARM_UP = (3, 1420, 710, 550)
DUTIES = (
    (0.55, 2850, 950, 350),
    (2, 1400, 700, 500),
    (7.5, 1455, 580, 600),
    (25, 1000, 500, 650),
    (45, 740, 410, 1100),
)


def with_idler(center=600, driver=None, driven=None):
    """Return two pulleys, and an idler that slides between them."""
    return [
        bc.Pulley(at=(0, 0), **driver or {}),
        bc.Pulley(at=(center, 0), **driven or {}),
        bc.Pulley(at=(center / 2, -center / 4), slide=(0, 1)),
    ]


def half_circle(wheels, radius=800, **driver):
    """Return a driver, and a half circle of wheels of which the first slides."""
    turn = math.pi / (wheels - 1)
    places = [radius * 1j + cmath.rect(radius, math.pi / 2 - turn * step) for step in range(wheels - 1)]
    others = [bc.Pulley(at=(at.real, at.imag), slide=None if step else (1, 0)) for step, at in enumerate(places)]
    return [bc.Pulley(at=(0, 0), **driver), *others]


def serpentine(wheels, spacing, **driver):
    """Return two pulleys below a row of idlers, which are inside and on the back by turns. The second one slides."""
    count = wheels - 2
    pulleys = [bc.Pulley(at=(0, -500), **driver), bc.Pulley(at=(spacing * (count + 1), -500))]
    for step in range(count):
        height, side = (0, "back") if step % 2 and step < count - 1 else (200, "inside")
        pulleys.append(bc.Pulley(at=(spacing * (count - step), height), side=side, slide=(0, 1) if step == 1 else None))
    return pulleys


def halving(power, **more):
    """Return a duty that halves the speed of a four-pole motor."""
    return bc.Duty(power, 1450, 725, **more)


REPEATED = {
    "two pulleys": lambda center: {"center": center},
    "a sliding idler": lambda center: {"pulleys": with_idler(center)},
}
REFUSALS = {
    "the load": lambda: bc.size(halving(900), pulleys=with_idler()),
    "max_diameter": lambda: bc.size(halving(25), pulleys=with_idler(), max_diameter=60),
    "max_width": lambda: bc.size(halving(25), pulleys=with_idler(), max_width=5),
    "max_shaft_load": lambda: bc.size(halving(15), pulleys=with_idler(driver={"max_shaft_load": 50})),
    "center": lambda: bc.size(halving(25), pulleys=with_idler(), center=(100, 120)),
    "a shaft that bends": lambda: bc.size(halving(15), pulleys=with_idler(driven=OVERHUNG)),
    "the starting torque": lambda: bc.size(halving(4, starting_torque=50_000), pulleys=with_idler()),
    "12 wheels": lambda: bc.size(halving(2), pulleys=serpentine(12, 200, max_shaft_load=5)),
    "20 wheels": lambda: bc.size(halving(2), pulleys=serpentine(20, 130, max_shaft_load=5)),
    "50 wheels": lambda: bc.size(halving(2), pulleys=half_circle(50, 2400, max_shaft_load=5)),
}


def repeated(space):
    """Return the mean clock and processor seconds of a search over all families, once the tables have been read."""

    def search(power, rpm, driven_rpm, center):
        bc.size(bc.Duty(power, rpm, driven_rpm, load=3, motor="C", hours=12), **space(center))

    search(*WARM_UP)
    clock, processor = time.perf_counter(), time.process_time()
    for duty in DUTIES:
        search(*duty)
    return (time.perf_counter() - clock) / len(DUTIES), (time.process_time() - processor) / len(DUTIES)


def refusal(search):
    """Return the message with which the search is refused."""
    try:
        search()
    except bc.NoDriveFits as error:
        return str(error)
    return FITS


if __name__ == "__main__":
    name = sys.argv[1]
    print(*repeated(REPEATED[name]) if name in REPEATED else [refusal(REFUSALS[name])])
