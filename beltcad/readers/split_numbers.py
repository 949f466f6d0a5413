"""Numbers that a decimal comma has cut in two, in a list whose cells are parted by commas."""

import itertools
import re
from collections.abc import Sequence

from beltcad.catalog.keys import is_inch_size
from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted, tr
from beltcad.readers.captions import LENGTH_KEYS
from beltcad.readers.headings import Column


def require_whole(columns: Sequence[Column], cells: Sequence[object]) -> None:
    """Refuse a row in which a size and the cell after it are as likely to be one number, as 6,35 is."""
    for (column, whole), (following, rest) in itertools.pairwise(zip(columns, map(str, cells), strict=False)):
        if column.key not in (*LENGTH_KEYS, "torque") or not re.fullmatch(r"\d{1,3},\d{1,4}", f"{whole},{rest}"):
            continue
        if _may_be_decimals(following, whole, rest):
            raise BeltcadError(
                tr(
                    "{both} may be one number with a decimal comma: write {decimal}; or {whole}.0, if {rest} "
                    "belongs under {heading}",
                    both=quoted(f"{whole},{rest}"),
                    decimal=f"{whole}.{rest}",
                    whole=whole,
                    rest=rest,
                    heading=quoted(following.heading),
                )
            ).at(column.key)


def _may_be_decimals(column: Column, whole: str, rest: str) -> bool:
    """A note is seldom a number, a name may be one, and a column that we skip often is."""
    of_an_inch_shaft = is_inch_size(float(f"{whole}.{rest}")) and int(rest) > 0
    if column.key == "note":
        return len(rest) < 4 or of_an_inch_shaft
    if column.key == "name":
        return whole == "0" or rest == "5" or of_an_inch_shaft
    return not column.key and len(rest) > 1 and (whole == "0" or of_an_inch_shaft)
