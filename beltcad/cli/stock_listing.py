"""Makes the tables that `beltcad list stock` prints."""

from beltcad.catalog.chains import Chain
from beltcad.catalog.groups import FamilyGroup
from beltcad.catalog.names import key
from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock_wheels import families
from beltcad.catalog.stock_wheels.catalogue import WheelCatalogue
from beltcad.catalog.stock_wheels.wheel import StockWheel
from beltcad.catalog.vbelts import find_section
from beltcad.cli.listing import Listing
from beltcad.common.errors import BeltcadError
from beltcad.common.text import joined, number, quoted, tr
from beltcad.parts.stock.remarks import flag_remarks
from beltcad.sizing.request import BeltName
from beltcad.sizing.search.belt_names import choices, members


def stock_listing(catalogue: WheelCatalogue, name: str | None) -> Listing:
    """Return the wheels for a belt, a chain or a group of them; with no name, one row for each family."""
    if name is None:
        rows = [_summary(family, wheels) for family in catalogue.families() if (wheels := _wheels(catalogue, family))]
        return (tr("Family"), tr("Wheels"), tr("Diameter or teeth"), tr("Makers")), rows
    belts = [] if key(name) in map(key, catalogue.families()) else _belts(name)
    named = [family for family in catalogue.families() if key(family) == key(name)] or list(map(_family, belts))
    wheels = [wheel for family in dict.fromkeys(named) for wheel in _wheels(catalogue, family)]
    strands = {belt.rows for belt in belts if isinstance(belt, Chain)}
    wheels = [wheel for wheel in wheels if len(strands) != 1 or strands == {1} or wheel.width in strands]
    if not wheels:
        allowed = dict.fromkeys(other for belt in belts if isinstance(belt, Profile) for other in belt.runs_on)
        hint = tr("; its maker allows {families} pulleys", families=", ".join(allowed)) if allowed else ""
        raise BeltcadError(tr("no catalogue has wheels for {name}{hint}", name=quoted(name), hint=hint))
    headings = tr("Family"), tr("Diameter or teeth"), tr("Width or count"), tr("Maker"), tr("Code"), tr("Bush")
    return (*headings, tr("Pilot bore"), tr("Largest bore"), tr("Mass, kg"), tr("Remarks")), list(map(_row, wheels))


def _belts(name: str) -> list[BeltName]:
    meanings = (meaning for _, meaning in choices(name))
    return [belt for each in meanings for belt in (members(each) if isinstance(each, FamilyGroup) else [each.family])]


def _family(belt: BeltName) -> str:
    if isinstance(belt, str):
        return families.of_section(section) if (section := find_section(belt)) else belt
    return families.of_profile(belt) if isinstance(belt, Profile) else families.of_chain(belt)


def _wheels(catalogue: WheelCatalogue, family: str) -> list[StockWheel]:
    return [wheel for size in catalogue.sizes(family) for wheel in catalogue.wheels(family, size)]


def _summary(family: str, wheels: list[StockWheel]) -> list[str]:
    makers = ", ".join(dict.fromkeys(wheel.maker for wheel in wheels))
    return [family, str(len(wheels)), f"{wheels[0].size:g}–{wheels[-1].size:g}", makers]


def _row(wheel: StockWheel) -> list[str]:
    figures = [
        "–" if figure is None else number(figure, 3) for figure in (wheel.pilot_bore, wheel.max_bore, wheel.mass)
    ]
    remarks = joined("; ", [*[tr("a plate wheel")] * (wheel.body == "plain"), *flag_remarks(wheel)])
    return [
        wheel.family,
        number(wheel.size),
        number(wheel.width),
        wheel.maker,
        wheel.code,
        wheel.bush or "–",
        *figures,
        remarks,
    ]
