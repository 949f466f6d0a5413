"""Check the ratio: past a sensible one, two stages are usual."""

import math
from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.common.text import Text, tr
from beltcad.keys.stage import MAX_STAGES
from beltcad.sizing.drive import Drive
from beltcad.sizing.family import Candidate
from beltcad.sizing.motor_choice import MAX_RATIO as MAX_RATIO
from beltcad.sizing.request import Request

_RULE = rules.TWO_STAGES.citing(tr("Chain makers' usual limit, which beltcad takes for belts too"))
_OF_ONE_BELT = ("length", "links", "ends")
_OF_ONE_STAGE = ("teeth", "diameter", "outside_diameter", "code", "at", "rpm")


def too_steep(ratio: float) -> Text:
    """Return the advice to make a ratio in two stages."""
    return tr(
        "a ratio of {ratio:.3g} is usually made in two stages, of about {each:.2g} each", ratio=ratio, each=ratio**0.5
    )


def advised_stages(request: Request, drive: Drive | None) -> tuple[float, int] | None:
    """Return the ratio and the stages that it needs, if it is too steep for one and the wheels are left open.

    `drive` is the best single drive, if there is any.
    """
    duty = (drive and drive.duty_at_driver) or request.load
    pinned = any(getattr(request, name) for name in _OF_ONE_BELT) or any(
        getattr(pulley, name) for pulley in request.pulleys for name in _OF_ONE_STAGE
    )
    if pinned or not (request.load and duty and duty.rpm and duty.driven_rpm):
        return None
    if (ratio := max(duty.rpm / duty.driven_rpm, duty.driven_rpm / duty.rpm)) <= MAX_RATIO:
        return None
    return ratio, min(math.ceil(math.log(ratio, MAX_RATIO) - 1e-9), MAX_STAGES)


def check(candidate: Candidate) -> Iterator[Check]:
    """Yield a warning if the largest working wheel is too many times the smallest."""
    wheels = candidate.layout.wheels
    if not candidate.family.problem.open_ended:
        ratio = max(wheel.teeth_or_diameter for wheel in wheels.working) / wheels.smallest.teeth_or_diameter
        yield _RULE.at_most(ratio, MAX_RATIO, lambda: too_steep(ratio))
