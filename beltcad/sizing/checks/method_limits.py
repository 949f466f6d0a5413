"""Check the limits and the advice of the method itself."""

from collections.abc import Iterable

from beltcad.calculation.check import Check
from beltcad.sizing import surroundings as suitability
from beltcad.sizing.family import Candidate, Family
from beltcad.sizing.layout import WheelSet


def surroundings(family: Family, wheels: WheelSet) -> list[Check]:
    """Return the checks that the belt suits the temperature, and carries off static where it must."""
    duty = family.problem.duty
    asked = duty and (duty.temperature is not None or duty.antistatic)
    return suitability.checks(duty, family.method.suitability) if asked else []


def of_rating(candidate: Candidate) -> Iterable[Check]:
    """Return the checks of the limits within which the rating holds."""
    return candidate.rating.checks


def advice(candidate: Candidate) -> Iterable[Check]:
    """Return the method's other checks."""
    return candidate.family.method.advise(candidate.layout, candidate.rating)
