"""The order of the drives that fit. The least key comes first."""

from collections.abc import Callable
from typing import NamedTuple

from beltcad.sizing.checks.request_limits import speed_error
from beltcad.sizing.drive import Drive
from beltcad.sizing.search.candidates import Candidate


class Choice(NamedTuple):
    candidate: Candidate
    preferred: bool  # of stock sizes
    drive: Drive


def _center(candidate: Candidate) -> float:
    return candidate.off_wish if isinstance(candidate.method.request.center, float) else candidate.layout.center


_ORDERS: dict[str, Callable[[Candidate], float]] = {
    "compact": lambda candidate: 0,  # bulk settles every tie
    "safety": lambda candidate: -candidate.rating.safety,
    "center": _center,
    "ratio": lambda candidate: round(speed_error(candidate.layout.wheels), 6),
    "width": lambda candidate: candidate.rating.strands.width,
    # Shaft load falls as the belt's speed rises; across families the true figure is used.
    "shaft_load": lambda candidate: -candidate.method.speed(candidate.layout.wheels),
}


def within_family(candidate: Candidate, preferred: bool = True) -> tuple[float, ...]:
    far = 0 if candidate.meets_wish else candidate.off_wish
    order = _ORDERS[candidate.method.request.rank]
    return far, not preferred, candidate.rating.discouraged, order(candidate), candidate.bulk


def across_families(choices: list[Choice]) -> list[Choice]:
    """If any drive meets the wish for a center distance, those that do not are dropped."""
    near = [choice for choice in choices if choice.candidate.meets_wish]

    def key(choice: Choice) -> tuple[float, ...]:
        candidate, rank = choice.candidate, choice.drive.request.rank
        asked_for = (choice.drive.shaft_load or 0) if rank == "shaft_load" else _ORDERS[rank](candidate)
        return (0 if near else round(candidate.off_wish, 2), asked_for, candidate.bulk, -candidate.rating.safety)

    return sorted(near or choices, key=key)
