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
            tr("center must run from least to most, not from {least:g} to {most:g}", least=least, most=most)
        )
    return least, most


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class SpaceKeys:
    """These keys of a request limit the room of the drive."""

    # One figure is a wish, and (least, most) is a limit.
    center: float | Sequence[float] | None = key(
        ValueType("center", _center, units.LONG_LENGTH),
        FormField(tr("Center, mm"), hint=_EXAMPLE, prominent=True),
        CommandOption("MM", tr("Center distance, mm: 650 is a wish, 630..640 a limit.")),
        echo=tr("center, about"),
        applies=[ENDLESS.or_refused()],
    )
    # It limits the pitch circle or the rim, whichever is larger, but not the flanges.
    max_diameter: float | None = key(
        positive(units.DIAMETER),
        FormField(tr("Diameter up to, mm"), prominent=True),
        CommandOption("MM", tr("The greatest diameter of any pulley, mm.")),
        echo=tr("diameter, at most"),
    )
    max_width: float | None = key(
        positive(units.LENGTH),
        FormField(tr("Width up to, mm"), prominent=True),
        CommandOption("MM", tr("The greatest width of the belt, set of belts or chain, mm.")),
        echo=tr("width, at most"),
    )
