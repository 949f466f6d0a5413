"""How far the moving pulley must travel."""

from collections.abc import Iterator, Sequence

from beltcad.calculation.formula import GEOMETRY, Quantity
from beltcad.common.amounts import Length
from beltcad.common.text import called, tr
from beltcad.sizing.drive import Adjustment
from beltcad.sizing.family import Family, Travel
from beltcad.sizing.kind import Kind
from beltcad.sizing.layout import Layout, WheelSet
from beltcad.sizing.log import Entry
from beltcad.sizing.search.mover import Mover, mover_of
from beltcad.sizing.search.placing import closest_center
from beltcad.sizing.search.track import Track

_FIT_TRAVEL = Quantity("fit_travel", tr("Travel to fit"), "Δ₁", "mm")
_TENSION_TRAVEL = Quantity("tension_travel", tr("Travel to tension"), "Δ₂", "mm")


def as_pair(vector: complex) -> tuple[float, float]:
    """Return a point or a vector as its x and y."""
    return vector.real, vector.imag


def travel_of(family: Family, layout: Layout) -> Travel | None:
    """Return the travel of the moving pulley, or None if none moves."""
    mover = mover_of(family.problem.specs, layout.centers)
    if mover is None:
        return None
    slack, take_up = family.method.travel(layout)
    lengths = layout.length - slack, layout.length + take_up
    (to_fit, slack_lacking), (to_tension, take_up_lacking) = _travels(family.kind, layout, mover, lengths)
    adjustment = Adjustment(
        pulley=mover.index,
        fit_travel=abs(to_fit),
        tension_travel=abs(to_tension),
        fit_position=as_pair(mover.at(to_fit)),
        tension_position=as_pair(mover.at(to_tension)),
        pivot=None if mover.pivot is None else as_pair(mover.pivot),
    )
    return Travel(adjustment, slack, take_up, slack_lacking, take_up_lacking)


def _travels(kind: Kind, layout: Layout, mover: Mover, lengths: Sequence[float]) -> list[tuple[float, float]]:
    """Return the travel to each length, and how much of that length is lacking where the mover stops."""
    diameters = layout.wheels.pitch_diameters
    if not kind.problem.placed and min(lengths) > kind.length_at(diameters, closest_center(kind, layout.wheels)):
        return [(kind.center_for(diameters, length) - layout.center, 0.0) for length in lengths]
    track = Track(kind, layout.wheels, layout.centers, mover, layout.sense)
    return [track.reach(length) for length in lengths]


def travel_entries(travel: Travel, wheels: WheelSet) -> Iterator[Entry]:
    """Yield the written calculation of a travel, and its instruction."""
    moving = travel.adjustment
    yield from (travel.slack, travel.take_up)
    yield _FIT_TRAVEL.read(moving.fit_travel, GEOMETRY)
    yield _TENSION_TRAVEL.read(moving.tension_travel, GEOMETRY)
    yield tr(
        "Let {name} travel {fit:.1f} to fit the belt or chain, and {tension:.1f} the other way to tension it.",
        name=called(wheels[moving.pulley].name),
        fit=Length(moving.fit_travel),
        tension=Length(moving.tension_travel),
    )
