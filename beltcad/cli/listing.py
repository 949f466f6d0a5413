"""Makes the tables that `beltcad list` prints."""

from collections.abc import Callable, Collection, Sequence

from beltcad.catalog import machines, motors, ribbed, v_sizes, vbelts, workshop
from beltcad.catalog.chains import Chain, roller_chains
from beltcad.catalog.groups import FamilyGroup
from beltcad.catalog.lacking import is_pull_chain
from beltcad.catalog.names import latin, tidy
from beltcad.catalog.profiles import profiles
from beltcad.catalog.pull_chains import pull_chains
from beltcad.catalog.qd_bushings import is_qd
from beltcad.catalog.stock import CONSTRUCTIONS
from beltcad.catalog.stock_wheels.bush_bores import bores_of
from beltcad.catalog.tables import Row, Source, table
from beltcad.common.amounts import Amount, Density, Force, Length, Power, ShaftSize, inch_fraction
from beltcad.common.text import by_units, joined, number, tr
from beltcad.common.values import choice
from beltcad.report.wording import CONFIDENCE
from beltcad.sizing.request import BeltName
from beltcad.sizing.search.belt_names import choices, is_belt_name, members
from beltcad.sizing.search.families import is_rated, rated_widths

Listing = tuple[Sequence[str], list[list[str]]]
STOCK = "stock"  # this topic is listed by stock_listing.py
_NAME, _PITCH, _RATED = tr("Name"), tr("Pitch"), tr("Rated")
_ORIGIN = (tr("Confidence"), tr("Source"))
_YES, _NO = tr("yes"), tr("no")


def _origin(source: Source) -> list[str]:
    return [CONFIDENCE[source.confidence], source.name]


def cell(value: float | None, kind: type[Amount] = Length, decimals: int = 3) -> str:
    """Return a figure without its unit, in whichever units are shown; or a dash."""
    return "–" if value is None else kind(value).bare.worded(number(value, decimals))


def _figures(values: Sequence[float]) -> str:
    return joined(" ", map(cell, values))


def _families() -> Listing:
    rows = [
        [family.name, cell(family.pitch), _YES if is_rated(family) else _NO, *_origin(family.source)]
        for family in profiles()
    ]
    for name, section in vbelts.all_sections().items():
        rows.append([vbelts.both_names(name), "V", _YES if is_rated(name) else _NO, *_origin(section.source)])
    rows += [[name, cell(each.spacing), _NO, *_origin(each.groove_source)] for name, each in ribbed.sections().items()]
    return (_NAME, _PITCH, _RATED, *_ORIGIN), rows


def _v_lengths(section: str) -> str:
    """A belt that goes by an inch number has its code before its length."""
    lengths = v_sizes.belt_lengths(section)
    if section not in vbelts.inch_sections():
        return _figures(lengths)
    return joined(
        " ", (joined("=", [str(v_sizes.belt_code(section, each)), cell(each, Length, 1)]) for each in lengths)
    )


def _lengths() -> Listing:
    rows = [
        [
            family.name,
            _figures([teeth * family.pitch for teeth in family.stock.lengths]),
            *_origin(family.stock.lengths_source),
        ]
        for family in profiles()
        if family.stock.lengths_source
    ]
    rows += [[name, _v_lengths(name), *_origin(v_sizes.lengths_source(name))] for name in vbelts.all_sections()]
    rib = table(ribbed.LENGTHS).source
    rows += [[name, _figures(ribbed.lengths(name)), *_origin(rib)] for name in ribbed.sections()]
    return (_NAME, by_units(tr("Pitch lengths, mm"), tr("Pitch lengths, in")), *_ORIGIN), rows


def _widths() -> Listing:
    rows = [
        [family.name, _figures([width.width for width in widths]), *_origin(source)]
        for family in profiles()
        for widths, source in [rated_widths(family)]
        if source
    ]
    return (_NAME, by_units(tr("Widths, mm"), tr("Widths, in")), *_ORIGIN), rows


def _chains() -> Listing:
    rows = [
        [
            chain.name,
            cell(chain.pitch),
            *(cell(size, Length, 2) for size in (chain.roller, chain.inner_width)),
            _YES if is_rated(chain) else _NO,
            *_origin(chain.source),
        ]
        for chain in roller_chains()
    ]
    rows += [
        [f"P2-{chain.name}", cell(chain.pitch), "–", "–", _NO, *_origin(chain.source)]
        for chain in pull_chains().values()
    ]
    return (_NAME, _PITCH, tr("Roller"), tr("Inner width"), _RATED, *_ORIGIN), rows


def _materials() -> Listing:
    rows = [
        [material.name, material.title, cell(material.density, Density), *_origin(material.source)]
        for material in workshop.materials().values()
    ]
    return (_NAME, tr("On drawings"), Density.unit(), *_ORIGIN), rows


def _bushes() -> Listing:
    rows = [
        [
            row.text("name"),
            joined("–", [cell(row["bore_from"], Length, 4), cell(row["bore_to"], Length, 4)]),
            by_units(_sold_bores(row.text("name")), _inch_bores(row.text("name"))),
            *_origin(row.source),
        ]
        for row in map(workshop.bush_named, workshop.bush_names())
    ]
    return (
        _NAME,
        by_units(tr("Shafts, mm"), tr("Shafts, in")),
        by_units(tr("Bores sold, mm; * has a shallow keyway"), tr("Inch bores sold; * has a shallow keyway")),
        *_ORIGIN,
    ), rows


def _sold_bores(bush: str) -> str:
    if is_qd(bush):
        return " ".join(f'{inch_fraction(each.bore)}"{"*" * each.shallow}' for each in bores_of(bush, inch=True))
    return " ".join(number(each.bore) + "*" * each.shallow for each in bores_of(bush)) or "–"


def _inch_bores(bush: str) -> str:
    sold = bores_of(bush, inch=True)
    return " ".join(ShaftSize(each.bore).inch_figure("g") + "*" * each.shallow for each in sold) or "–"


def _bearings() -> Listing:
    rows = [
        [
            row.text("name"),
            joined("×", (cell(row[size]) for size in ("bore", "outside", "width"))),
            *_origin(row.source),
        ]
        for row in workshop.bearings()
    ]
    return (_NAME, by_units(tr("Bore, outside and width, mm"), tr("Bore, outside and width, in")), *_ORIGIN), rows


def _named(what: str, columns: dict[str, str]) -> Listing:
    """Return the machines or the prime movers. A class with * is that of the nearest one that the source lists."""
    rows = [
        [str(entry.title), entry.title.ru, *(_classes(entry.row, column) for column in columns)]
        for entry in machines.listed(what)
    ]
    return (_NAME, tr("In Russian"), *columns.values()), rows


def _classes(row: Row, column: str) -> str:
    small = row.text(f"{column}_small")
    return (
        tr("{usual}; {small} up to {power:.3g}", power=Power(7.5), usual=row.text(column), small=small)
        if small
        else row.text(column)
    )


def _motors() -> Listing:
    rows = [
        [
            motor.name,
            str(motor.poles or "–"),
            cell(motor.power or None, Power, 2),
            by_units(number(motor.shaft), ShaftSize(motor.shaft).worded()) if motor.shaft else "–",
            cell(motor.shaft_length or None, Length, 2),
            cell(motor.permitted_load or None, Force, 2),
            *_origin(motor.source),
        ]
        for motor in motors.listed()
    ]
    return (
        _NAME,
        tr("Poles"),
        Power.unit(),
        by_units(tr("Shaft, mm"), tr("Shaft")),
        tr("Shaft length"),
        by_units(tr("Load, N"), tr("Load, lbf")),
        *_ORIGIN,
    ), rows


def _constructions() -> Listing:
    rows = [
        [row.text("name"), row.text("factor"), row.text("families"), *_origin(row.source)]
        for row in table(CONSTRUCTIONS).rows
    ]
    return (_NAME, tr("Factor on the rating"), tr("Families"), *_ORIGIN), rows


_BELT_CLASSES = {"megadyne": "Megadyne", "gost": tr("GOST 1284.3"), "optibelt": "Optibelt V", "htd": "HTD, GT, T"}
TOPICS: dict[str, Callable[[], Listing]] = {
    "families": _families,
    "lengths": _lengths,
    "widths": _widths,
    "chains": _chains,
    "materials": _materials,
    "bushes": _bushes,
    "bearings": _bearings,
    "machines": lambda: _named(machines.MACHINES, {**_BELT_CLASSES, "chain": tr("Chains"), "suits": tr("Suits")}),
    "movers": lambda: _named(machines.MOVERS, {**_BELT_CLASSES, "ansi": tr("ANSI chains")}),
    "motors": _motors,
    "constructions": _constructions,
}


_OF_BELTS = ["families", "widths", "lengths"]


def _row_names(name: str) -> set[str]:
    """Return the first cells of the rows of the families that a name stands for."""
    families: list[BeltName] = []
    for _, meaning in choices(name):
        families += members(meaning) if isinstance(meaning, FamilyGroup) else [meaning.family]
    sections = [vbelts.find_section(family) or family for family in families if isinstance(family, str)]
    # ISO and ANSI chains are listed in one strand.
    chains = [each if each.gost else each.in_rows(1) for each in families if isinstance(each, Chain)]
    return {*sections, *(each.name for each in (*families, *chains) if not isinstance(each, str))}


def _narrowed(topics: Sequence[str], names: Collection[str]) -> list[Listing]:
    tables = [TOPICS[topic]() for topic in topics]
    narrowed = [
        (headings, [row for row in rows if row[0] in names or row[0].partition("(")[0] in names])
        for headings, rows in tables
    ]
    return [listing for listing in narrowed if listing[1]] or narrowed[:1]


def listings(what: str, only: str | None) -> list[Listing]:
    """Return a topic's tables. A family or a group in place of the topic gives its rows on belts and chains."""
    topic = what.strip().casefold()
    if topic not in TOPICS:
        if is_pull_chain(latin(tidy(what))):
            return listings("chains", what)
        # The words of a name may come apart, as in "list timing belts"; or else the second name narrows the first.
        name = f"{what} {only or ''}".strip()
        if not is_belt_name(name):
            name = only if only and is_belt_name(what) else choice("WHAT", what, [*TOPICS, STOCK])
        twin = filter(None, [vbelts.inch_twin(tidy(name))])  # a bare B may be either
        return _narrowed([*_OF_BELTS, "chains"], {*_row_names(name), *twin})
    if only is None:
        return [TOPICS[topic]()]
    if topic in (*_OF_BELTS, "chains") and is_belt_name(only) and not is_pull_chain(latin(tidy(only))):
        return _narrowed([*_OF_BELTS[:1], "chains"] if topic == "families" else [topic], _row_names(only))
    return _narrowed([topic], [choice("NAME", only, (row[0] for row in TOPICS[topic]()[1]))])
