"""How far the moving pulley must travel."""

from beltcad.calculation.formula import GEOMETRY, Quantity
from beltcad.common.text import called, tr
from beltcad.geometry.path import BeltPath
from beltcad.sizing.account import CalculationLog
from beltcad.sizing.checks import request_limits, travel
from beltcad.sizing.drive import Adjustment
from beltcad.sizing.kind import Kind
from beltcad.sizing.layout import Layout
from beltcad.sizing.search.track import Track, mover_of

_FIT_TRAVEL = Quantity("fit_travel", tr("Travel to fit"), "Δ₁", "mm")
_TENSION_TRAVEL = Quantity("tension_travel", tr("Travel to tension"), "Δ₂", "mm")


def as_pair(vector: complex) -> tuple[float, float]:
    return vector.real, vector.imag


def adjustment(kind: Kind, layout: Layout, path: BeltPath, account: CalculationLog) -> Adjustment | None:
    if kind.open_ended:  # it is tensioned at a clamp
        return None
    mover = mover_of(kind.stations, layout.centers)
    if mover is None:
        account.checks.append(travel.nothing_moves(kind.path_length(path), layout.length))
        return None
    slack, take_up = kind.travel(layout)
    track, name = Track(kind, layout.wheels, layout.centers, mover, layout.sense), layout.wheels[mover.index].name
    to_fit, slack_lacking = track.reach(layout.length - slack)
    to_tension, take_up_lacking = track.reach(layout.length + take_up)
    account.write(
        slack, take_up, _FIT_TRAVEL.read(abs(to_fit), GEOMETRY), _TENSION_TRAVEL.read(abs(to_tension), GEOMETRY)
    )
    account.checks.append(travel.fitting(name, slack - slack_lacking, slack))
    account.checks.append(travel.tensioning(name, take_up - take_up_lacking, take_up))
    if mover.index < 2:
        other = layout.centers[1 - mover.index]
        account.checks += request_limits.travel(
            kind.request, *(abs(mover.at(end) - other) for end in (to_fit, to_tension))
        )
    account.instructions.append(
        tr(
            "Let {name} travel {fit:.1f} mm to fit, and {tension:.1f} mm the other way to tension.",
            name=called(name),
            fit=abs(to_fit),
            tension=abs(to_tension),
        )
    )
    return Adjustment(
        pulley=mover.index,
        fit_travel=abs(to_fit),
        tension_travel=abs(to_tension),
        fit_position=as_pair(mover.at(to_fit)),
        tension_position=as_pair(mover.at(to_tension)),
        pivot=None if mover.pivot is None else as_pair(mover.pivot),
    )
