"""Read the manuals' ratings, with care at slow speeds, and the conditions that each belt stands."""

import bisect
from functools import cache

from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock import CONSTRUCTIONS
from beltcad.catalog.tables import Grid, Row, table
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr
from beltcad.sizing.kinds.timing_belts import MEGADYNE
from beltcad.sizing.surroundings import Suitability

_RESOLVED = 10  # times its last printed digit: the rounding of such a cell is at most 5 %


@cache
def _resolved_from(family: Profile) -> tuple[float, ...]:
    """Return for each column the slowest speed whose cell is not coarsely rounded.

    A user's own table is taken as it is.
    """
    ratings = family.stock.ratings
    assert ratings
    cells = [cell for row in ratings.cells[:3] for cell in row if cell]
    digit = 0 if family.file else next(10**-n for n in range(9) if all(round(cell, n) == cell for cell in cells))
    minimum = _RESOLVED * digit - 1e-12
    return tuple(
        next((rpm for rpm, cell in zip(ratings.rows, column, strict=True) if (cell or 0) >= minimum), ratings.rows[0])
        for column in zip(*ratings.cells, strict=True)
    )


def basic_rating(family: Profile, ratings: Grid, rpm: float, teeth: float) -> float | None:
    """Return the basic rating in kW; None outside the table.

    Slower than the table, or than its well-resolved rows, a belt is allowed no more torque than there.
    """
    slowest, resolved = ratings.rows[0], _resolved_from(family)
    column = max(0, bisect.bisect_right(ratings.columns, teeth) - 1)
    if rpm >= resolved[column]:
        return ratings.linear(rpm, teeth) or None
    speeds = {max(rpm, slowest), max(rpm, resolved[column])}
    powers = [ratings.linear(speed, teeth) for speed in speeds]
    if not all(powers):
        return None
    return min((power or 0) * (rpm / speed) for power, speed in zip(powers, speeds, strict=True))


def _constructions(family: Profile) -> dict[str, Row]:
    rows = [] if family.file else table(CONSTRUCTIONS).rows
    return {row.text("name"): row for row in rows if family.name in row.text("families").split()}


def construction(family: Profile, name: str) -> Row:
    """Return the row of a special construction, or refuse one that the family is not made in."""
    if (row := _constructions(family).get(name)) is None:
        raise BeltcadError(
            tr("{name} is not made in the construction {construction}", name=family.name, construction=repr(name))
        ).about("construction")
    return row


def suitability(family: Profile, special: Row | None) -> Suitability:
    """Return the surroundings that a belt stands, in its usual construction or in a special one."""
    rows = [] if family.file else table("megadyne/surroundings.csv").where("family", family.name.removesuffix(" DD"))
    if not rows:
        return Suitability(family.source.name)
    hottest = (special and special.optional("hottest")) or rows[0]["hottest"]
    antistatic = (special and special.text("antistatic")) or rows[0].text("antistatic")
    offered = {} if special else _constructions(family)

    def to_order(name: str) -> Text:
        return tr("; it is made to order with construction = {name}", name=repr(name)) if name in offered else Text("")

    return Suitability(
        MEGADYNE,
        (rows[0]["coldest"], hottest),
        antistatic == "yes",
        for_heat=to_order("high temperature"),
        for_static=to_order("antistatic"),
        wheel_materials=tuple(filter(None, rows[0].text("wheels").split("|"))),
    )
