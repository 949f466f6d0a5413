"""A check is the verdict of one rule on a drive or a part."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal

from beltcad.common.text import Text

Status = Literal["pass", "warn", "fail", "unchecked"]
Complaint = Callable[[], Text]  # worded only if it is needed: a search passes thousands of checks

ROUNDING = 1e-9  # the share of a limit by which floating-point arithmetic may overstep it
SAME_LENGTH = 1e-6  # mm; center distances are solved more finely than this


@dataclass(frozen=True)
class Check:
    """A check holds a value, its limit and the verdict. Unless it passes, `message` says why."""

    key: str
    pulley: str | None
    value: float | None
    limit: float | None
    unit: str
    source: Text
    status: Status
    message: Text | None


def failed(checks: Iterable[Check]) -> tuple[Check, ...]:
    """Return the checks that fail."""
    return tuple([check for check in checks if check.status == "fail"])


def reaches(value: float, limit: float) -> bool:
    """Return whether a value reaches a limit, allowing for the rounding of floating-point arithmetic."""
    return value >= limit * (1 - ROUNDING)
