"""Checks that the search misses no drive, in two ways that use it only with everything pinned.

A witness is a pinned drive that passes. The request is then drawn tight round it and the pins are taken out, so that
few drives or only that one can meet it. Brute force pins every pair of wheels, length and width of a small problem.
"""

import cmath
import itertools
import math
import random
from dataclasses import replace

import beltcad as bc
from beltcad.sizing.request import Request
from beltcad.sizing.search.families import families_of, rated_widths

# The smallest and the largest size that a witness has on its smallest wheel, and about the pull that it carries, N.
FAMILIES = {
    "RPP5": (14, 60, 200), "RPP8": (22, 64, 900), "GOLD8": (22, 64, 2000), "PLT14": (28, 64, 8000),
    "XL": (12, 30, 40), "H": (16, 40, 900), "HTD5M": (14, 64, 200), "HTD8M": (22, 64, 1200), "T5": (12, 70, 200),
    "AT10": (15, 70, 2000), "A": (90, 280, 500), "B": (125, 355, 900), "SPZ": (63, 224, 700), "SPB": (140, 400, 2000),
    "XPA": (80, 250, 1200), "ПР-12.7-18.2": (13, 45, 400), "ПР-19.05-31.8": (13, 45, 1000), "ANSI 40": (11, 45, 900),
    "10B": (11, 45, 1200),
}  # fmt: skip
ANY_DUTY = bc.Duty(1, 1000, 500)


def family_of(name):
    return families_of(Request(duty=ANY_DUTY, belt=name))[0]


def sizes_of(family):
    return family.wheel_source.sizes(family.problem.specs[0], preferred=False)


def pulley(family, size, **more):
    return bc.Pulley(**{"diameter" if family.kind.drive_kind == "v" else "teeth": size}, **more)


def passing(duty, **request):
    """Return the first drive of a request if it passes, or else None."""
    try:
        drive = bc.size(duty, **request)[0]
    except bc.BeltcadError:
        return None
    return drive if drive.ok else None


def _places(rng, across):
    """Return what each wheel is given beside its size: in line, or by coordinates with one that moves."""
    far = across * rng.uniform(1.3, 3.5)
    way = rng.choice(["line", "line", "line", "slide", "idler", "two driven"])
    if way == "line":
        return [{}, {}]
    first, second = {"at": (0, 0)}, {"at": (round(far), 0)}
    if way == "slide":
        return [first, second | {"slide": (1, 0)}]
    at = far / 2 + cmath.rect(across * rng.uniform(1.1, 1.8), -math.pi / 2)
    third = {"at": (round(at.real), round(at.imag)), "slide": (0, 1)}
    return [first, second, third | {"role": "idler" if way == "idler" else "driven"}]


def witness(seed):
    """Return a passing pinned drive and the request that is drawn tight round it, or None if this seed gives none."""
    rng = random.Random(f"witness {seed}")
    name = rng.choice(sorted(FAMILIES))
    family, (low, high, pull) = family_of(name), FAMILIES[name]
    available, is_chain = sizes_of(family), family.kind.drive_kind == "chain"
    small = rng.choice([size for size in available if low <= size <= high])
    larger = [size for size in available if small <= size <= 3 * small]
    sizes = [small, rng.choice(larger)][:: rng.choice([1, 1, 1, -1])]
    diameters = [family.kind.pitch_diameter(family.problem.specs[0], size) for size in sizes]
    places = _places(rng, max(diameters))
    rpm = rng.choice([100, 300, 700] if is_chain else [300, 700, 960, 1450, 2900])
    power, tolerance = pull * math.pi * diameters[0] * rpm / 6e7 * rng.uniform(0.2, 1.2), rng.choice([0.5, 1, 3, 3, 8])
    speeds = [
        rpm * sizes[0] / size * (1 + rng.uniform(-0.95, 0.95) * tolerance / 100) for size in (sizes[1], larger[-1])
    ]
    conditions = {"load": 2, "motor": "A", "hours": 8, "ratio_tolerance": tolerance}
    conditions |= rng.choice([{}, {}, {"lubrication": rng.choice(["drip", "bath"])}]) if is_chain else {}
    if places[-1].get("role") == "driven":
        sizes.append(rng.choice(larger))
        places[2] |= {"rpm": rpm * sizes[0] / sizes[2] * (1 + rng.uniform(-0.9, 0.9) * tolerance / 100)}
    for place in places[:2]:
        if rng.random() < 0.2:
            place |= {"options": {"bore": round(min(diameters) * rng.uniform(0.2, 0.45))}, "bearings": (40, 200)}

    def pinned(power, **belt):
        shares = [place | ({"power": power / 3} if "rpm" in place else {}) for place in places]
        pulleys = [
            pulley(family, size, **place) if size else bc.Pulley(**place)
            for size, place in itertools.zip_longest(sizes, shares)
        ]
        return passing(bc.Duty(power, rpm, speeds[0], **conditions), belt=name, pulleys=pulleys, **belt)

    wish = {} if "at" in places[0] else {"center": sum(diameters) * rng.uniform(0.6, 3)}
    if not (first := pinned(power, **wish)) or not family.lengths.in_stock(first.belt.length):
        return None
    belt = {key: getattr(first.pinned, key) for key in ("length", "width", "count")}
    drive = (rng.random() < 0.7 and pinned(power * first.safety_factor * 0.999, **belt)) or pinned(power, **belt)
    return drive, _tight_request(rng, drive, name)


def _tight_request(rng, drive, name):
    pulleys = [
        given if rng.random() < 0.15 else replace(given, teeth=None, diameter=None) for given in drive.request.pulleys
    ]
    request = {"duty": drive.request.duty, "belt": name, "pulleys": pulleys}
    if rng.random() < 0.8:
        across = (max(each.pitch_diameter, each.part.dimensions["outside_diameter"]) for each in drive.pulleys)
        request["max_diameter"] = max(across) + 0.01
    if rng.random() < 0.8:
        request["max_width"] = drive.belt.width + 0.01
    if pulleys[0].at is None and rng.random() < 0.6:
        room = rng.choice([0.2, 2, 20])
        request["center"] = rng.choice([(drive.center_distance - room, drive.center_distance + room)] * 3 + [300])
    if rng.random() < 0.4:
        load = next(check.value for check in drive.checks if check.key == "motor_load")
        pulleys[0] = replace(pulleys[0], max_shaft_load=load * 1.001)
    return request


def small_problem(seed):
    """Return a request whose limits leave few pairs of wheels and few lengths."""
    rng = random.Random(f"small {seed}")
    name = rng.choice(sorted(FAMILIES))
    family, (low, _, pull) = family_of(name), FAMILIES[name]
    ratio, rpm = rng.uniform(1, 2.2), rng.choice([200, 500] if family.kind.drive_kind == "chain" else [700, 1450])
    smallest = family.kind.pitch_diameter(family.problem.specs[0], low)
    largest, power = smallest * ratio * rng.uniform(1.05, 1.35), pull * math.pi * smallest * rpm / 6e7
    center = largest * rng.uniform(1.5, 4)
    duty = bc.Duty(power * rng.uniform(0.2, 1.2), rpm, rpm / ratio, 2, "A", 8, ratio_tolerance=rng.choice([1, 3, 5]))
    limits = {"max_diameter": largest, "center": (center, center * rng.choice([1.005, 1.02, 1.06]))}
    return {"duty": duty, "belt": name, **limits, "max_width": rng.choice([None, smallest / 2])}


def by_brute_force(request):
    """Return a drive that meets a small problem, of all that can be pinned; or None if there is none."""
    family, duty = family_of(request["belt"]), request["duty"]
    spec, lengths, kind = family.problem.specs[0], family.lengths, family.kind.drive_kind
    sizes = {size: family.kind.pitch_diameter(spec, size) for size in sizes_of(family)}
    sizes = {size: diameter for size, diameter in sizes.items() if diameter <= request["max_diameter"]}
    strands = {
        "timing": [{"width": belt.width} for belt in rated_widths(family.kind.family)[0]] if kind == "timing" else [],
        "v": [{"count": count} for count in range(1, 13)],
        "chain": [{}],
    }[kind]
    for driver, driven in itertools.product(sizes, sizes):
        if abs(duty.rpm * driver / driven / duty.driven_rpm - 1) > duty.ratio_tolerance / 100:
            continue
        low, high = (bc.belt_length(sizes[driver], sizes[driven], center) for center in request["center"])
        for steps in lengths.possible if lengths.others_tried else lengths.stock:
            if 0.99 * low <= (length := lengths.millimetres(steps)) <= 1.01 * high:
                pinned = {**request, "pulleys": [pulley(family, driver), pulley(family, driven)], "length": length}
                if drive := next(filter(None, (passing(**pinned, **each) for each in strands)), None):
                    return drive
    return None


def prove_witness(seed):
    """Check that the search finds a drive where a seed has a witness, and return the outcomes."""
    if not (found := witness(seed)):
        return []
    drive, request = found
    assert passing(**request), f"the search misses {drive}"
    return ["witnesses for which the search finds a drive"]


def prove_small_problem(seed):
    """Check that a seed's small problem has no drive if it is refused, and return the outcomes."""
    if passing(**small_problem(seed)):
        return ["small problems met"]
    assert not (drive := by_brute_force(small_problem(seed))), f"the search misses {drive}"
    return ["small problems refused, and confirmed by brute force"]
