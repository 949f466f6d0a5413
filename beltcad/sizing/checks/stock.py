"""Check that the belt and the wheels are of stock sizes."""

from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock_wheels import families
from beltcad.catalog.stock_wheels.wheel import StockWheel
from beltcad.common.text import called, joined, tr
from beltcad.sizing.family import Candidate
from beltcad.sizing.layout import SizedWheel


def bought_wheels(candidate: Candidate) -> Iterator[Check]:
    """Yield the check that a catalogue has each wheel that is to be bought."""
    source = candidate.family.wheel_source
    for wheel in candidate.layout.wheels if candidate.family.problem.any_bought else ():
        if stock := source.is_bought(wheel.spec) and candidate.stock(wheel):
            yield rules.CATALOGUE_WHEEL.citing(stock.source.name).met(wheel.name)
            yield from _substitute(candidate, wheel, stock)
        elif source.is_bought(wheel.spec):
            lacking = source.shortfall(wheel, candidate.rating.strands, candidate.rated_overload)
            yield rules.CATALOGUE_WHEEL.broken(joined(": ", [wheel.spec.place, lacking]), wheel.name)
        elif wheel.spec.bought:
            made = tr("no catalogue has an idler like {name}, so it is to be made", name=called(wheel.name))
            yield rules.INPUT.broken(made, wheel.name)


def _substitute(candidate: Candidate, wheel: SizedWheel, stock: StockWheel) -> Iterator[Check]:
    belt = candidate.family.kind.family
    if isinstance(belt, Profile) and stock.family in belt.runs_on and not (wheel.spec.given.profile):
        other = tr(
            "no {own} pulley is in the catalogues, so the belt runs on {family} pulleys, which its maker allows",
            own=families.of_profile(belt),
            family=stock.family,
        )
        yield rules.SUBSTITUTE.citing(belt.source.name).broken(other)


def checks(candidate: Candidate) -> Iterator[Check]:
    """Yield a warning for a length that is not in stock, and for each such wheel that the search chose."""
    family, layout = candidate.family, candidate.layout
    yield from family.kind.length_checks(family.lengths, layout.length)
    chosen = (wheel for wheel in layout.wheels.working if not wheel.spec.sized)
    yield from filter(None, map(family.wheel_source.stock_warning, chosen))
