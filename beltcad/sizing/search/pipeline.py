"""The steps from a set of wheels to a drive. Each takes a frozen value and returns one.

wheel sets  ->  layouts  ->  rate  ->  with_forces  ->  with_checks  ->  with_trial_parts  ->  build
"""

from collections.abc import Callable, Iterable

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.common.errors import BeltcadError
from beltcad.common.frozen import amended
from beltcad.sizing import checks
from beltcad.sizing.drive import Drive
from beltcad.sizing.dynamics import INERTIA_ROUNDS, TOO_HEAVY
from beltcad.sizing.family import Candidate, Family
from beltcad.sizing.kind import Strands
from beltcad.sizing.layout import Layout, WheelSet
from beltcad.sizing.method import Rating
from beltcad.sizing.search.assemble import assemble, parts_of
from beltcad.sizing.search.loading import under_load, wheels_inertia, with_strands
from beltcad.sizing.search.small_wheels import rating_of
from beltcad.sizing.statics.shafts import Forces

_OF_THE_REQUEST = (rules.INPUT.key, rules.ASSUMED.key)


def wheel_checks(family: Family, wheels: WheelSet) -> tuple[Check, ...]:
    """Return the checks that need only the sizes of the wheels."""
    return tuple([check for checks_of in checks.ON_WHEELS for check in checks_of(family, wheels)])


def rate(
    family: Family, layout: Layout, of_wheels: tuple[Check, ...], inertia: float = 0, kept: Strands | None = None
) -> Candidate:
    """Return a layout with its rating, and the checks of both. Raises Unrated.

    `inertia` is that of the wheels which a ramp must speed up through the belt, in kg·m² at the driver. The belt is
    the narrowest that serves, unless its strands are to be `kept`.
    """
    family, layout = under_load(family, layout, inertia)
    rated = with_strands(family, kept) if kept else family
    rating = rating_of(rated, layout) if family.problem.duty else Rating(family.method.given_strands())
    return _checked(Candidate(family, layout, rating, of_wheels), checks.ON_RATING)


def with_forces(candidate: Candidate) -> Candidate:
    """Return a rated candidate with its forces, if it has a duty."""
    family, layout, rating = candidate.family, candidate.layout, candidate.rating
    if not family.problem.duty:
        return candidate
    forces = Forces.of(family.kind, layout, family.method.tension(layout, rating))
    return Candidate(family, layout, rating, candidate.checks, forces)


def with_checks(candidate: Candidate) -> Candidate:
    """Return a candidate that has its forces with every check that needs no part."""
    return _checked(candidate, checks.ON_FORCES)


def with_trial_parts(candidate: Candidate) -> Candidate:
    """Return a checked candidate with the checks that try a part. Under a ramp it is rated again, with its wheels."""
    duty = candidate.family.problem.duty
    return _checked(_with_inertia(candidate) if duty and duty.ramp_time else candidate, checks.ON_TRIAL_PARTS)


def _with_inertia(candidate: Candidate) -> Candidate:
    """Return the candidate under the peak that its own wheels give.

    A higher peak may need a wider belt and stronger wheels, whose inertia raises the peak again. Stronger wheels may
    also be lighter, as a web is beside heavy spokes. The same belt is then rated again for the lower peak.
    """
    on_the_safe_side = None
    family, layout, allowed_for = candidate.family, candidate.layout, _inertia_of(candidate)
    for _ in range(INERTIA_ROUNDS):
        try:
            inertia = wheels_inertia(candidate, parts_of(candidate))
        except BeltcadError:  # building the drive will say why
            return candidate
        if inertia == allowed_for:
            return candidate
        if inertia < allowed_for:
            on_the_safe_side = candidate
        elif on_the_safe_side:
            break
        kept = candidate.rating.strands if on_the_safe_side else None
        try:
            rated = rate(family, layout, wheel_checks(family, layout.wheels), allowed_for := inertia, kept)
        except BeltcadError:
            break
        candidate = with_checks(with_forces(rated))
    too_heavy = rules.STARTING_TORQUE.broken(TOO_HEAVY)
    return on_the_safe_side or candidate._replace(checks=(*candidate.checks, too_heavy))


def _inertia_of(candidate: Candidate) -> float:
    """Return the inertia of the wheels that a candidate was rated with."""
    duty = candidate.family.problem.duty
    return duty.working.wheels_inertia if duty and duty.working else 0


def as_last_rated(rated: Candidate, tried: Candidate) -> Candidate:
    """Return a candidate as it stood after its rating, which the inertia of its wheels may have changed since."""
    if tried.rating is rated.rating:
        return rated
    return rate(tried.family, tried.layout, wheel_checks(tried.family, tried.layout.wheels), _inertia_of(tried))


def build(candidate: Candidate) -> Drive:
    """Return the drive of a checked candidate, with all its checks. Raises the reason if a part cannot be made."""
    candidate, drive = assemble(candidate)
    found = [*drive.checks, *(check for checks_of in checks.ON_DRIVE for check in checks_of(candidate, drive))]
    # How the request was understood goes first, since every other verdict rests on that.
    return amended(drive, checks=tuple(sorted(found, key=lambda check: check.key not in _OF_THE_REQUEST)))


def drive_of(rated: Candidate) -> Drive:
    """Return the drive of a candidate that has only been rated, whether or not it passes."""
    return build(with_trial_parts(with_checks(with_forces(rated))))


def _checked(candidate: Candidate, functions: Iterable[Callable[[Candidate], Iterable[Check]]]) -> Candidate:
    found = [check for checks_of in functions for check in checks_of(candidate)]
    return Candidate(
        candidate.family, candidate.layout, candidate.rating, (*candidate.checks, *found), candidate.forces
    )
