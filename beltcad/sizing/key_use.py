"""Whether each key that the user gave is sound, and applies to a family."""

from typing import NamedTuple

from beltcad.calculation.check import Check
from beltcad.sizing.request import Request
from beltcad.sizing.stations import Station


class Usage(NamedTuple):
    """What decides which keys apply to a family."""

    name: str  # of the family
    kind: str  # timing, v, ribbed or chain
    method: str  # the name of its package in methods/


def require_valid(request: Request, stations: tuple[Station, ...]) -> None:
    """Refuse, before any search, a value that no drive could take."""


def require_applicable(request: Request, usage: Usage) -> None:
    """Refuse a family that cannot honour what the request pins."""


def unused_keys(request: Request, stations: tuple[Station, ...], usage: Usage) -> list[Check]:
    """Return a warning for the keys that were given and do not apply to this family."""
    return []
