"""The keys of [space]."""

from collections.abc import Sequence
from dataclasses import dataclass

from beltcad.common import values
from beltcad.common.errors import BeltcadError
from beltcad.common.text import by_units, tr
from beltcad.keys import units
from beltcad.keys.conditions import ENDLESS
from beltcad.keys.key import CommandOption, FormField, key
from beltcad.keys.value_types import ValueType, positive

_EXAMPLE = by_units(tr("600, or 550..650"), tr("24, or 22..26"))


def _center(name: str, given: object) -> float | tuple[float, float]:
    if not isinstance(values.plain(given), list):
        return values.positive(name, given)
    least, most = (values.positive(name, end) for end in values.pair(name, given))
    if least > most:
        raise BeltcadError(
            tr(
                "center must run from the smaller figure to the larger, not from {least:g} to {most:g}",
                least=least,
                most=most,
            )
        )
    return least, most


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class SpaceKeys:
    """These keys of a request limit the room of the drive."""

    center: float | Sequence[float] | None = key(
        ValueType("center", _center, units.LONG_LENGTH),
        FormField(tr("Center, mm"), hint=_EXAMPLE, prominent=True),
        CommandOption(
            "MM",
            tr("The center distance in mm. One figure, such as 650, is a wish; a range, such as 630..640, is a limit."),
        ),
        echo=tr("center distance about"),
        applies=[ENDLESS.or_refused()],
    )
    """One center distance, such as `650`, is a wish. A range, such as `[630, 640]`, is a limit."""
    max_diameter: float | None = key(
        positive(units.DIAMETER),
        FormField(tr("Diameter up to, mm"), prominent=True),
        CommandOption("MM", tr("The maximum diameter of any pulley, in mm.")),
        echo=tr("maximum diameter"),
    )
    """This limits the pitch circle or the rim of every wheel, whichever is larger. Flanges are not counted."""
    max_width: float | None = key(
        positive(units.LENGTH),
        FormField(tr("Width up to, mm"), prominent=True),
        CommandOption("MM", tr("The maximum width of the belt, the set of belts or the chain, in mm.")),
        echo=tr("maximum width"),
    )
    """This limits the width of the belt, the set of belts or the chain."""
