"""Idlers belong on the slack side, and a sprung one cannot do without it."""

from collections.abc import Iterator

from beltcad.calculation.check import Check, Rule, advice
from beltcad.calculation.formula import STATICS
from beltcad.common.text import Text, called, tr
from beltcad.sizing.drive import Drive
from beltcad.sizing.layout import Layout
from beltcad.sizing.statics.shafts import Forces


def check(drive: Drive, layout: Layout) -> Iterator[Check]:
    duty = drive.request.load

    def complaint() -> Text:
        if duty and duty.reversing:
            return tr("the drive reverses, so an idler runs on the tight side one way; mount it rigidly for that load")
        return tr("an idler runs on the tight side; put it on the slack side if you can")

    if layout.wheels.idlers and duty and not drive.request.ends:
        yield advice("idler_side", STATICS).at_most(layout.tight_idlers, 0, complaint)


def sprung_idler(forces: Forces) -> Iterator[Check]:
    """A belt's spring is set to hold a tight side that stays so. A chain's only takes up slack."""
    method, rule = forces.method, Rule("sprung_idler", STATICS)
    if method.sprung is None or (idler := method.stations[method.sprung]).works:
        return
    if method.conditions.reversing:
        gives_way = tr(
            "a reversing drive has no slack side for the sprung idler {name}: one way it would yield, and the other "
            "span would go slack; lock it, with tensioning = 'fixed'",
            name=called(idler.name),
        )
        yield rule.broken(gives_way, idler.name)
    elif forces.tension.hanging and forces.directions[0].over_slack[method.sprung]:
        gives_way = tr(
            "the sprung idler {name} runs on the tight side, and would yield to the chain's pull; move it to the slack "
            "side, or lock it, with tensioning = 'fixed'",
            name=called(idler.name),
        )
        yield rule.broken(gives_way, idler.name)
