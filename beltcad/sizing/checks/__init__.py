"""The checks that every drive gets, whatever its method."""

from collections.abc import Callable, Iterable

from beltcad.calculation.check import Check
from beltcad.sizing.checks import idler_side, mesh, origins, rim_speed
from beltcad.sizing.drive import Drive
from beltcad.sizing.layout import Layout

# These see the finished drive. The search passes over a drive that fails one.
DRIVE_CHECKS: list[Callable[[Drive, Layout], Iterable[Check]]] = [
    rim_speed.check,
    idler_side.check,
    mesh.check,
    origins.parts,
]
