"""Detachable pulling chains (GOST 589)."""

import re
from dataclasses import dataclass
from functools import cache

from beltcad.catalog.names import bare
from beltcad.catalog.tables import Source, table
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted, tr
from beltcad.common.values import words


@dataclass(frozen=True)
class PullChain:
    """A detachable pulling chain, with the widths of its sprocket's tooth, in mm."""

    name: str
    pitch: float
    link_width: float
    tooth_width: float
    tip_width: float
    allowance: float
    load: float  # breaking, kN
    source: Source


@cache
def pull_chains() -> dict[str, PullChain]:
    """Return every pulling chain by its name."""
    return {
        row.text("name"): PullChain(
            row.text("name"),
            row["pitch"],
            row["link_width"],
            row["tooth_width"],
            row["tip_width"],
            row["allowance"],
            row["load"],
            row.source,
        )
        for row in table("gost-593/chains.csv").rows
    }


def pull_chain(name: str) -> PullChain:
    """Return the chain named by its pitch and breaking load. The chain types Р1 and Р2 take the same sprocket."""
    sizes = re.sub(r"^[PРR][12]", "", bare(words("chain", name, limits.NAME_CHARACTERS)))
    found = pull_chains().get("-".join(re.findall(r"\d+", sizes)))
    if found is None:
        known = ", ".join(pull_chains())
        raise BeltcadError(
            tr("unknown pulling chain {name}; GOST 589 has {known}", name=quoted(name), known=known)
        ).about("chain")
    return found


def min_pull_diameter(chain: str, teeth: int) -> float | None:
    """Return the least outside diameter that GOST 593 allows, in mm; None where it gives none."""
    rows = table("gost-593/least-diameters.csv").where("chain", chain)
    return next((row.optional("outside_diameter_min") for row in rows if row["teeth"] == teeth), None)
