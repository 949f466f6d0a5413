"""Reads a supplier's list of wheels: a CSV file with the columns of the shipped catalogues."""

import re
from collections.abc import Mapping
from typing import Any

from beltcad.catalog import vbelts, workshop
from beltcad.catalog.chains import Chain, find_roller_chain
from beltcad.catalog.names import key
from beltcad.catalog.profiles import Profile, profiles_by_key
from beltcad.catalog.stock_wheels import families
from beltcad.catalog.stock_wheels.catalogue import WheelCatalogue, spelt
from beltcad.catalog.stock_wheels.wheel import CLASSICAL_ONLY, FIGURES, TO_ORDER, StockWheel
from beltcad.catalog.tables import Source
from beltcad.common import limits
from beltcad.common.calls import file_path
from beltcad.common.decoding import csv_rows, read_text, separator_of
from beltcad.common.errors import BeltcadError, ambiguous
from beltcad.common.text import quoted, tr
from beltcad.common.values import choice, finite, positive, suggestion, whole, words

_NEEDED = ("maker", "code", "family")
_SIZES = ("diameter", "teeth", "count", "belt_width")
_COLUMNS = (*_NEEDED, *_SIZES, "bush", *FIGURES, "body", "material", "flag", "note")
_OWN_UNITS = r"[ ,_]*[(\[]?(?:mm|мм|kg|кг)[)\]]?$"
_DASHES = ("-", "–", "—")
_TITLE_ROWS = 30
Cells = Mapping[str, str]  # those that are filled, by column


def catalogue_of(given: object) -> WheelCatalogue:
    """Return the catalogues with a supplier's list before them. The list is given by its path."""
    if isinstance(given, WheelCatalogue):
        return given
    try:
        path = file_path(given)
        text = read_text(path)
        try:
            return WheelCatalogue(_wheels(text, path.name), path.resolve())
        except BeltcadError as error:
            raise error.at(path.name) from None
    except BeltcadError as error:
        # The list's own columns, such as bush, are not the keys of the drive.
        raise error.about("stock_file") from None


def _column(heading: str) -> str:
    return re.sub(r"[\s\-]+", "_", re.sub(_OWN_UNITS, "", heading.strip(' "').casefold()))


def _wheels(text: str, name: str) -> list[StockWheel]:
    lines = text.split("\n")
    start = next((at for at, line in enumerate(lines[:_TITLE_ROWS]) if _is_header(line)), None)
    if start is None:
        raise BeltcadError(tr("no line has the headings {needed}", needed=", ".join(_NEEDED)))
    (_, headings), *rows = csv_rows("\n".join(lines[start:]), separator_of(lines[start]), start + 1)
    columns = _columns(headings)
    rows = [(line, cells) for line, cells in rows if not cells[0].startswith("#") and cells != headings]
    if not 1 <= len(rows) <= limits.ROWS:
        raise BeltcadError(tr("a list has 1 to {most} wheels, not {count}", most=limits.ROWS, count=len(rows)))
    source, wheels = Source(tr("The supplier's list {name}", name=quoted(name)), "transcribed"), []
    first_lines: dict[str, int] = {}
    for line, cells in rows:
        try:
            wheels.append(_wheel(_filled(columns, cells), source))
            if (first := first_lines.setdefault(spelt(wheels[-1].code), line)) != line:
                raise BeltcadError(tr("line {line} has the same code", line=first))
        except BeltcadError as error:
            raise error.at(tr("line {line}", line=line)) from None
    return wheels


def _is_header(line: str) -> bool:
    return set(_NEEDED) <= set(map(_column, line.split(separator_of(line))))


def _columns(headings: list[str]) -> list[str]:
    columns = list(map(_column, headings))
    for heading, column in zip(headings, columns, strict=True):
        if column and column not in _COLUMNS:
            hint = suggestion(column, _COLUMNS) or tr("; the columns are {known}", known=", ".join(_COLUMNS))
            raise BeltcadError(tr("unknown column {name}{hint}", name=quoted(heading), hint=hint))
        if column and columns.count(column) > 1:
            raise BeltcadError(tr("{key} is given twice", key=repr(column)))
    return columns


def _filled(columns: list[str], cells: list[str]) -> Cells:
    named = zip([*columns, *[""] * len(cells)], cells, strict=False)
    filled = {column: cell for column, cell in named if cell and cell not in _DASHES}
    if "" in filled:
        raise BeltcadError(tr("the cell {cell} stands under no heading", cell=quoted(filled[""])))
    if len(cells) < len(list(filter(None, columns))):
        raise BeltcadError(tr("the row has fewer cells than there are headings"))
    return filled


def _needed(cells: Cells, column: str) -> str:
    if column not in cells:
        raise BeltcadError(tr("no value for {column}", column=repr(column)))
    return cells[column]


def _figure(cells: Cells, column: str) -> float:
    """Return a cell's number. Only a mass has three decimals, so 1,250 mm may be in thousands."""
    written = re.sub(r"\s*(?:kg|кг)$" if column == "mass" else r"\s*(?:mm|мм)$", "", _needed(cells, column).casefold())
    digits = re.sub(r"(?<=\d)\s(?=\d{3}\b)", "", written).replace(",", ".").replace("−", "-")
    if not re.fullmatch(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?", digits):
        raise BeltcadError(tr("{value} is not a number", value=quoted(cells[column]))).at(column)
    if column.endswith("diameter") and re.fullmatch(r"[1-4]\.\d{3}", digits):
        raise ambiguous(cells[column], digits.replace(".", ""), f"{digits}0").at(column)
    return (finite if column == "hub_offset" else positive)(column, float(digits), limits.GROOVED_DIAMETER)


def _family(name: str) -> str | Profile | Chain:
    written = words("family", name, limits.NAME_CHARACTERS)
    found = profiles_by_key().get(key(written)) or vbelts.find_section(written) or find_roller_chain(written)
    if found is None:
        raise BeltcadError(tr("unknown belt or chain {name} (see 'beltcad list'){hint}", name=quoted(name), hint=""))
    return found


def _size(cells: Cells) -> tuple[str, float, float]:
    """Return the family, the size and the width of a row's wheel."""
    family = _family(_needed(cells, "family"))
    own = ("diameter", "count") if isinstance(family, str) else ("teeth", "count")
    own = ("teeth", "belt_width") if isinstance(family, Profile) else own
    if foreign := next((column for column in _SIZES if column in cells and column not in own), None):
        raise BeltcadError(tr("{option} does not apply to {name}", option=foreign, name=cells["family"]))
    if isinstance(family, str):
        grooves = whole("count", _figure(cells, "count"), 1, limits.GROOVES)
        return families.of_section(family), _figure(cells, "diameter"), grooves
    teeth = whole("teeth", _figure(cells, "teeth"), 6, limits.TEETH)
    if isinstance(family, Profile):
        return families.of_profile(family), teeth, _figure(cells, "belt_width")
    strands = whole("count", _figure(cells, "count"), 1, limits.GROOVES) if "count" in cells else family.rows
    if family.rows not in (1, strands):
        raise BeltcadError(tr("{option} does not apply to {name}", option="count", name=cells["family"]))
    return families.of_chain(family.in_rows(strands)), teeth, strands


def _bush(written: str) -> str:
    """A spreadsheet takes a bush's name for a number, and may save 2517 as 2,517 or 2517.0."""
    return workshop.bush(re.sub(r"^(\d)[,.\s]?(\d{3})(?:[,.]0+)?$", r"\1\2", written)).text("name")


def _wheel(cells: Cells, source: Source) -> StockWheel:
    maker, code = (words(column, _needed(cells, column), limits.NAME_CHARACTERS) for column in ("maker", "code"))
    figures: dict[str, Any] = {column: _figure(cells, column) for column in FIGURES if column in cells}
    bush = _bush(cells["bush"]) if "bush" in cells else None
    if bush and "pilot_bore" in figures:
        raise BeltcadError(tr("a wheel has a bush or a pilot_bore, not both"))
    if not bush and not figures.keys() & {"pilot_bore", "max_bore"}:
        raise BeltcadError(tr("give the wheel's bush, or its pilot_bore or max_bore"))
    body = choice("body", cells["body"], ("solid", "web", "spokes", "plain")) if "body" in cells else ""
    material = workshop.material(cells["material"]).name if "material" in cells else ""
    flags = tuple(choice("flag", flag, (TO_ORDER, CLASSICAL_ONLY)) for flag in cells.get("flag", "").split())
    return StockWheel(maker, code, bush, *_size(cells), body, material, flags, source, **figures, own=True)
