"""Reads the speeds and the smallest step of a pair of stepped pulleys."""

from collections.abc import Iterable

from beltcad.common.errors import BeltcadError
from beltcad.keys import units
from beltcad.keys.units import Units
from beltcad.readers.quantities import Measure, measured


def _figure(name: str, kind: Units, written: object) -> float:
    try:
        figure = measured(kind, written)
        if isinstance(figure, Measure) and figure.thousands:  # no other figure tells 1.420 from 1420
            raise figure.both_readings()
    except BeltcadError as error:
        raise error.about(name) from None
    return figure


def speeds_and_smallest(speeds: Iterable[object], smallest: object) -> tuple[list[float], float | None]:
    """Return the speeds in rpm, and the pitch diameter of the smallest step in mm if one is given."""
    size = None if smallest is None else _figure("smallest", units.DIAMETER, smallest)
    return [_figure("speeds", units.SPEED, speed) for speed in speeds], size
