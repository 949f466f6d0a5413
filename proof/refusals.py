"""Tries a refused duty by brute force: every family that it allows, on every set of wheels that meets its speeds."""

import itertools
import math

import beltcad as bc
from beltcad.sizing.request import Request
from beltcad.sizing.search.families import families_of
from proof import duties
from proof.recompute.loads import wished_speed

MOST_SETS = 1500  # of wheels, over all families; a larger problem is left out
MOST_TEETH = 120  # of a small wheel, as in the search's own range


def wheel_sets(request, family):
    """Yield the pulleys of the request, with every working wheel pinned to a size that can be made."""
    specs, asked, duty = family.problem.specs, request.get("pulleys") or [{}, {}], request["duty"]
    key, tolerance = "teeth" if family.kind.drive_kind in ("timing", "chain") else "diameter", 3 / 100

    def sizes(place):
        given = asked[place].get(key)
        listed = (family.wheel_source.sizes(specs[place], preferred) for preferred in (True, False))
        return [given] if given else sorted(set().union(*listed))

    (driver,), driven = ([at for at, spec in enumerate(specs) if spec.role == role] for role in ("driver", "driven"))
    for size in sizes(driver):
        meeting = [
            [
                other
                for other in sizes(at)
                if abs(duty["rpm"] * size / other / (asked[at].get("rpm") or wished_speed(duty)) - 1) <= tolerance
            ]
            for at in driven
        ]
        for others in itertools.product(*meeting):
            chosen = dict(zip((driver, *driven), (size, *others), strict=True))
            diameters = (family.kind.pitch_diameter(specs[at], each) for at, each in chosen.items())
            is_in_range = key == "diameter" or min(chosen.values()) <= MOST_TEETH
            if is_in_range and max(diameters) <= request.get("max_diameter", math.inf):
                yield [pulley | ({key: chosen[at]} if at in chosen else {}) for at, pulley in enumerate(asked)]


def passes(request):
    """Return a request's first drive if it passes, or else None."""
    try:
        drive = duties.sized(request)[0]
    except bc.BeltcadError:
        return None
    return drive if drive.ok and drive.safety_factor else None


def by_brute_force(request):
    """Return how many sets of wheels were tried, and the first drive that passes on one of them.

    The count is None if there are too many to try.
    """
    families = families_of(Request(**duties.keywords(request)))
    every = ((family.name, pulleys) for family in families for pulleys in wheel_sets(request, family))
    if len(sets := list(itertools.islice(every, MOST_SETS + 1))) > MOST_SETS:
        return None, None
    drives = (passes(request | {"belt": name, "pulleys": pulleys}) for name, pulleys in sets)
    return len(sets), next(filter(None, drives), None)


def prove(seed):
    """Check that a seed's duty has no drive if it is refused, and return the outcomes."""
    request = duties.request_of(seed)
    try:
        duties.sized(request)
    except bc.NoDriveFits:
        tried, drive = by_brute_force(request)
        assert not drive, f"it is refused, but {drive} passes"
        if tried is None:
            return ["refusals with too many sets of wheels for brute force"]
        return ["refusals confirmed by brute force", *["sets of wheels pinned by brute force"] * tried]
    except bc.BeltcadError:  # the input is refused before any search
        pass
    return []
