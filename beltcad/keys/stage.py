"""The keys of a train: those at the top of its file, and those of [[stage]]."""

from dataclasses import dataclass

from beltcad.catalog.shaft_bearings import shaft_bearing, shaft_bearings
from beltcad.common import values
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.keys import units
from beltcad.keys.drive import AUTO
from beltcad.keys.key import CommandOption, FormField, key
from beltcad.keys.value_types import FLAG, ValueType, catalogued, one_of, positive, titled

MAX_STAGES = 4
_MAX_LIFE = 1_000_000  # hours
_MAX_RATIO = 100_000  # of a gearbox
ARRANGEMENTS = {
    "overhung": tr("one wheel outside each bearing"),
    "between": tr("both wheels between the bearings"),
    "compound": tr("one compound wheel between the bearings"),
}


def require_stage_count(count: int) -> int:
    """Return a number of stages, or refuse it."""
    if count > MAX_STAGES:
        raise BeltcadError(tr("a train has at most {most} stages, a gearbox included", most=MAX_STAGES)).about("stages")
    if count < 1:
        raise BeltcadError(tr("a train needs at least one stage")).about("stages")
    return count


def _stage_count(name: str, given: object) -> int:
    require_stage_count(round(values.finite(name, given)))
    return values.whole(name, given, 1, MAX_STAGES)


def _efficiency(name: str, given: object) -> float:
    in_per_cent = bool(getattr(given, "unit", ""))  # a reader's figure remembers its unit
    if (share := values.positive(name, given, 100) / (100 if in_per_cent else 1)) > 1:
        raise BeltcadError(
            tr("efficiency is a fraction of one; for {percent:g} %, write {share:g}", percent=share, share=share / 100)
        )
    return share


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class TrainKeys:
    """These keys hold for a whole train."""

    bearing_life: float | None = key(
        positive(units.HOURS, _MAX_LIFE),
        FormField(tr("Life of the countershafts' bearings, h"), wide=True),
        CommandOption("HOURS", tr("The minimum life of a countershaft's bearings, in hours. The default is 10000.")),
    )
    """A countershaft's bearings must last this long. Without it, a life under 10,000 hours only warns."""


class StageCountKeys:
    """The reader turns this key into so many stages."""

    stages = key(
        ValueType("number", _stage_count),
        None,
        CommandOption(
            "N", tr("The number of stages, up to 4. beltcad splits the ratio, and chooses a belt or chain for each.")
        ),
    )
    """The drive is [a train](trains.md) of this many stages, gearboxes included. Stages that are not listed are
    searched for.
    """


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class StageKeys:
    """These are the keys of a `Stage`, beside those of its space and its belt."""

    ratio: float | None = key(
        positive(units.PLAIN, _MAX_RATIO).written_as("ratio"), FormField(tr("Ratio"), prominent=True), None
    )
    """This is the speed of the stage's driver over that of its driven wheel. The wheels meet it within
    `ratio_tolerance`.
    """
    gearbox: bool = key(FLAG, None, None, default=False)
    """`true` makes the stage a gearbox. It then needs `ratio` and `efficiency`, and takes no other key."""
    efficiency: float | None = key(ValueType("number", _efficiency, units.PERCENT), FormField(tr("Efficiency")), None)
    """This replaces [the usual figure](#method), and includes the bearings of the stage's driven shaft. Write `0.94` or
    `"94 %"`.
    """
    countershaft: str | None = key(
        one_of(ARRANGEMENTS), FormField(tr("Countershaft before it"), hint=AUTO, wide=True), None
    )
    """The shaft under this stage's driver carries its two wheels [`overhung`, `between` or
    `compound`](#countershafts).
    """
    bearing: str | None = key(
        catalogued(lambda given: shaft_bearing(given).name, lambda: titled(each.name for each in shaft_bearings())),
        FormField(tr("Its bearings"), hint=AUTO),
        None,
    )
    """That shaft runs in these bearings, such as `UCP206` or `608`. Their bore sets its diameter."""
