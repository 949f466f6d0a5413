"""Check the limits that the user has set. Each check has the key of its limit in the request."""

from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.common.amounts import Length
from beltcad.common.text import Text, tr
from beltcad.sizing.drive import Drive
from beltcad.sizing.family import Candidate, Family
from beltcad.sizing.kind import Kind
from beltcad.sizing.layout import SizedWheel, WheelSet
from beltcad.sizing.request import Request

NEAR_WISH = 0.15  # a center distance this near the wish counts as meeting it


def speed_error(wheels: WheelSet) -> float:
    """Return how far the worst driven speed is from its wish, in per cent."""
    rpm = wheels.driver.spec.wanted_rpm
    wishes = ((wheel, wheel.spec.wanted_rpm) for wheel in wheels.working)
    errors = (abs(rpm * wheel.gearing / wish - 1) for wheel, wish in wishes if rpm and wish)
    return 100 * max(errors, default=0.0)


def off_wish(request: Request, center: float) -> float:
    """Return how far a center distance is from the wished one, as a share of it; 0 if there is no such wish."""
    return abs(center / request.center - 1) if isinstance(request.center, float) else 0.0


def diameter_across(kind: Kind, wheel: SizedWheel) -> float:
    """Return what max_diameter limits: the pitch circle or the rim, whichever is larger."""
    return max(kind.outside_diameter(wheel), wheel.pitch_diameter if wheel.teeth else 0)


def of_wheels(family: Family, wheels: WheelSet) -> Iterator[Check]:
    """Yield the checks of the driven speeds and of the largest diameter."""
    kind, request = family.kind, family.problem.request
    if (duty := request.duty) and any(wheel.spec.wanted_rpm for wheel in wheels.others(wheels.driver)):
        yield _ratio(speed_error(wheels), duty.ratio_tolerance)
    if limit := request.max_diameter:
        across = [diameter_across(kind, wheel) for wheel in wheels]
        yield _diameter(max(across), limit, wheels[across.index(max(across))].name)


def of_layout(candidate: Candidate) -> Iterator[Check]:
    """Yield the checks of the center distance and of the width."""
    request = candidate.family.problem.request
    if isinstance(request.center, tuple):
        yield _center(candidate.layout.center, *request.center)
    if request.max_width:
        yield _width(candidate.rating.strands.width, request.max_width)


def wish(candidate: Candidate, drive: Drive) -> Iterator[Check]:
    """Yield the check of the center distance against the wish for it."""
    if isinstance(drive.request.center, float):
        off = off_wish(drive.request, candidate.layout.center)
        yield rules.CENTER_WISH.judge(
            off <= NEAR_WISH,
            100 * off,
            100 * NEAR_WISH,
            lambda: tr(
                "the center distance is {share:.0f} % from the one wanted; no nearer belt fits", share=100 * off
            ),
        )


def travel(candidate: Candidate, drive: Drive) -> Iterator[Check]:
    """Yield the check of the center distances at the two ends of the adjustment."""
    limit, moving = drive.request.center, drive.adjustment
    if not (isinstance(limit, tuple) and moving and moving.pulley < 2):
        return
    other, ends = candidate.layout.centers[1 - moving.pulley], (moving.fit_position, moving.tension_position)
    (low, high), (shortest, longest) = limit, sorted(abs(complex(*end) - other) for end in ends)

    def complaint() -> Text:
        return tr(
            "fitting and tensioning take the centers from {least.bare:.1f} to {most:.1f}, beyond the "
            "{low.bare:g} to {high:g} given",
            least=Length(shortest),
            most=Length(longest),
            low=Length(low),
            high=Length(high),
        )

    yield rules.TRAVEL_RANGE.between(shortest if shortest - low < high - longest else longest, (low, high), complaint)


def _ratio(error: float, tolerance: float) -> Check:
    return rules.RATIO_TOLERANCE.at_most(
        error,
        tolerance,
        lambda: tr(
            "the driven speed is {error:.2f} % off, over the ratio_tolerance of {ratio_tolerance:g} %",
            error=error,
            ratio_tolerance=tolerance,
        ),
    )


def _diameter(largest: float, limit: float, pulley: str) -> Check:
    return rules.MAX_DIAMETER.at_most(
        largest,
        limit,
        lambda: tr(
            "a pulley is {largest:.1f} across, over the max_diameter of {most:g}",
            largest=Length(largest),
            most=Length(limit),
        ),
        pulley,
    )


def _center(center: float, low: float, high: float) -> Check:
    return rules.CENTER.between(
        center,
        (low, high),
        lambda: tr(
            "the center distance is {center:.1f}, outside the limit of {low.bare:g} to {high:g}",
            center=Length(center),
            low=Length(low),
            high=Length(high),
        ),
    )


def _width(width: float, limit: float) -> Check:
    return rules.MAX_WIDTH.at_most(
        width,
        limit,
        lambda: tr(
            "the belt is {width:g} wide, over the max_width of {max_width:g}",
            width=Length(width),
            max_width=Length(limit),
        ),
    )
