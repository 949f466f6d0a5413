"""Check that the idlers run on the slack side, which a sprung one cannot do without."""

from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.calculation.formula import STATICS
from beltcad.common.text import Text, called, tr
from beltcad.sizing.drive import Drive
from beltcad.sizing.family import Candidate


def check(candidate: Candidate, drive: Drive) -> Iterator[Check]:
    """Yield a warning if an idler runs on the tight side."""
    duty, layout = drive.request.load, candidate.layout

    def complaint() -> Text:
        if duty and duty.reversing:
            return tr("the drive reverses, so an idler runs on the tight side one way; mount it rigidly for that load")
        return tr("an idler runs on the tight side; put it on the slack side if you can")

    if layout.wheels.idlers and duty and not drive.request.ends:
        yield rules.IDLER_SIDE.citing(STATICS).at_most(layout.tight_idlers, 0, complaint)


def sprung_idler(candidate: Candidate) -> Iterator[Check]:
    """Yield a failure if a sprung idler would give way, as in a reversing drive or on a chain's tight side.

    A belt's spring is set to hold a tight side that stays so. A chain's only takes up slack.
    """
    problem, forces, rule = candidate.family.problem, candidate.forces, rules.SPRUNG_IDLER.citing(STATICS)
    if not forces or problem.sprung is None or (idler := problem.specs[problem.sprung]).works:
        return
    if problem.reversing:
        gives_way = tr(
            "a reversing drive has no slack side for the sprung idler {name}: one way it would yield, and the other "
            "span would go slack; lock it, with tensioning = 'fixed'",
            name=called(idler.name),
        )
        yield rule.broken(gives_way, idler.name)
    elif forces.tension.hanging and forces.directions[0].over_slack[problem.sprung]:
        gives_way = tr(
            "the sprung idler {name} runs on the tight side, and would yield to the chain's pull; move it to the slack "
            "side, or lock it, with tensioning = 'fixed'",
            name=called(idler.name),
        )
        yield rule.broken(gives_way, idler.name)
