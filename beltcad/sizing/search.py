"""The search over all families, and the verdict when nothing fits."""

from collections.abc import Callable
from dataclasses import replace

from beltcad.common.errors import BeltcadError, NoDriveFits
from beltcad.common.text import joined, tr
from beltcad.sizing.assemble import assemble
from beltcad.sizing.candidates import NEAR_WISH, Candidate, candidates, ratio_error
from beltcad.sizing.drive import Drive
from beltcad.sizing.families import methods
from beltcad.sizing.method import Method, Unrated
from beltcad.sizing.request import Request

_ORDERS: dict[str, Callable[[Candidate], float]] = {
    "compact": lambda one: one.bulk,
    "safety": lambda one: -one.rating.safety,
    "center": lambda one: one.off_wish if isinstance(one.method.request.center, float) else one.layout.center,
    "ratio": lambda one: round(ratio_error(one.method, one.layout.sizes), 6),
    "width": lambda one: one.rating.width,
    # Shaft load falls as the belt's speed rises; across families the true figure is used.
    "shaft_load": lambda one: -one.method.speed(one.layout.sizes) if one.method.duty else 0,
}
_OBSTACLES = {
    "rating": tr("the load is more than these belts or chains can carry"),
    **{
        limit: tr("the obstacle is {limit}", limit=limit)
        for limit in ("ratio_tolerance", "max_diameter", "max_width", "center")
    },
}


def search(request: Request) -> list[Drive]:
    """The best drives of each family, ranked. A fully pinned drive is returned even if it fails."""
    families = methods(request)
    errors: list[BeltcadError] = []
    found = [pair for method in families for pair in _best_of(method, errors)]
    if not found:
        return [_verdict(families, errors)]
    near = [pair for pair in found if pair[0].off_wish <= NEAR_WISH]
    order = _ORDERS[request.rank]

    def rank(pair: tuple[Candidate, Drive]) -> tuple[float, ...]:
        one, drive = pair
        own = (drive.shaft_load or 0) if request.rank == "shaft_load" else order(one)
        return (0 if near else round(one.off_wish, 2), own, one.bulk, -one.rating.safety)

    drives = [drive for _, drive in sorted(near or found, key=rank)]
    return [replace(drive, alternatives=(*drives[:at], *drives[at + 1 :])) for at, drive in enumerate(drives)]


def _best_of(method: Method, errors: list[BeltcadError]) -> list[tuple[Candidate, Drive]]:
    """Stock sizes are preferred: the others are tried only if those give too few drives."""
    top, order = method.request.top, _ORDERS[method.request.rank]
    best: dict[tuple[float, ...], tuple[Candidate, Drive]] = {}

    def rank(one: Candidate) -> tuple[float, ...]:
        far = one.off_wish if one.off_wish > NEAR_WISH else 0
        return far, not one.preferred, one.rating.discouraged, order(one), one.bulk

    for preferred in (True, False):
        taken = 0
        for one in sorted(candidates(method, preferred), key=rank):
            identity = (*one.layout.sizes, one.layout.length)
            if identity not in best:
                try:
                    best[identity] = one, _drive(one)
                except BeltcadError as error:  # a bore, say, that this pulley is too small for
                    errors.append(error)
                    continue
                taken += 1
            if taken == top:
                break
        if sum(one.off_wish <= NEAR_WISH for one, _ in best.values()) >= top or _sizes_pinned(method):
            break
    return sorted(best.values(), key=lambda pair: rank(pair[0]))[:top]


def _drive(one: Candidate) -> Drive:
    drive = assemble(one.method, one.layout, one.rating, tuple(breach.text for breach in one.breaches))
    if one.off_wish <= NEAR_WISH:
        return drive
    note = tr("the center distance is {share:.0f} % from the wish; no nearer belt fits", share=100 * one.off_wish)
    return replace(drive, warnings=(note, *drive.warnings))


def _sizes_pinned(method: Method) -> bool:
    return all(method.stations[index].sized for index in method.working)


def _fully_pinned(method: Method) -> bool:
    request = method.request
    strength = method.kind == "chain" or request.width or request.count or not method.duty
    return (
        _sizes_pinned(method)
        and bool(strength)
        and (len(method.counts) == 1 or method.stations[0].given.at is not None)
    )


def _verdict(families: list[Method], part_errors: list[BeltcadError]) -> Drive:
    errors: list[BeltcadError] = []
    tiers = (True,) if _sizes_pinned(families[0]) else (True, False)
    misses = [one for method in families for preferred in tiers for one in candidates(method, preferred, errors)]
    pinned = len(families) == 1 and _sizes_pinned(families[0])
    if part_errors or not misses:
        # A table's range says least: it is what every unsuitable family reports.
        error = min(part_errors or errors, key=lambda one: isinstance(one, Unrated))
        if pinned and not isinstance(error, Unrated):
            raise error
        raise NoDriveFits(joined(": ", [tr("no drive fits"), error.message]))
    nearest = min(misses, key=_distance)
    if pinned and _fully_pinned(families[0]):
        return _drive(nearest)
    limits = dict.fromkeys(breach.limit for breach in nearest.breaches)
    layout, method = nearest.layout, nearest.method
    sizes = "/".join(f"{size:g}" for size in layout.sizes)
    miss = f"{method.name} {sizes}, L = {layout.length:g}, b = {nearest.rating.width:.4g}"
    obstacle = joined("; ", (_OBSTACLES[limit] for limit in limits))
    if "rating" in limits and nearest.rating.safety >= 1:
        obstacle = tr("the obstacle is a limit of the method")
    reasons = joined("; ", (breach.text for breach in nearest.breaches))
    raise NoDriveFits(
        tr(
            "no drive fits: {obstacle}. The nearest miss is {miss}: {reasons}",
            obstacle=obstacle,
            miss=miss,
            reasons=reasons,
        )
    )


def _distance(one: Candidate) -> tuple[float, ...]:
    """A drive that carries the load and breaks one limit is the nearest: relaxing that limit is enough."""
    limits = {breach.limit for breach in one.breaches}
    return "rating" in limits, len(limits), sum(breach.excess for breach in one.breaches), one.bulk
