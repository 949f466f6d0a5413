"""Fits, bushes, bearings, circlips, screws, materials, their strengths and body proportions."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from beltcad.catalog import qd_bushings
from beltcad.catalog.names import latin, tidy
from beltcad.catalog.tables import Row, Source, table
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, quoted, tr
from beltcad.common.values import choice, words

BUSHES = "shafts/bushes.csv"
_STRENGTHS = "workshop/strengths.csv"
# After the number may come shields or seals, and a class of play.
_BEARING = re.compile(r"(MR ?\d{2,3}|\d{2,6})(?:[ -]*(2?Z|ZZ|2?RS[1HR]?|2?RZ|DDU|LLU|VV))?(?:[ /-]*(C[234]))?")
_GOST_COVERS = ("60", "80", "160", "180")  # before a GOST number: one or two shields, one or two seals
_MATERIAL_WORDS = {
    "aluminum": "aluminium",
    "iron": "cast iron",
    "cast-iron": "cast iron",
    "cast_iron": "cast iron",
    "сталь": "steel",
    "чугун": "cast iron",
    "алюминий": "aluminium",
    "латунь": "brass",
    "полиамид": "nylon",
    "капролон": "nylon",
}


@dataclass(frozen=True)
class Material:
    """A material for wheels. Its density is in kg/m³."""

    name: str
    title: Text
    density: float
    source: Source
    grade: Text  # the title without its standard
    printed: bool


@cache
def materials() -> dict[str, Material]:
    """Return every material by its name."""
    return {
        row.text("name"): Material(
            row.text("name"),
            Text(row.text("title"), ru=row.text("title_ru")),
            row["density"],
            row.source,
            Text(row.text("grade") or row.text("title"), ru=row.text("grade_ru") or row.text("title_ru")),
            bool(row.text("printed")),
        )
        for row in table("workshop/materials.csv").rows
    }


def material(name: str) -> Material:
    """Return the material that a name stands for, in English or Russian and in any letter case."""
    if type(name) is str and (listed := materials().get(name)):
        return listed
    other = _MATERIAL_WORDS.get(name.strip().casefold()) if isinstance(name, str) else None
    return materials()[choice("material", other or name, materials())]


@cache
def proportion(name: str) -> float:
    """Return one of the usual proportions of a body, by its name in proportions.csv."""
    return table("workshop/proportions.csv").where("name", name)[0]["value"]


def proportions_source() -> Source:
    """Return the source of the usual proportions."""
    return table("workshop/proportions.csv").source


def h7(size: float) -> float | None:
    """Return the plus tolerance of an H7 hole, in mm; None beyond the table."""
    return next((row["it7"] / 1000 for row in table("shafts/fits.csv").rows if size <= row["up_to"]), None)


@lru_cache(maxsize=256)
def set_screw_for(bore: float) -> Row:
    """Return the row of the set screw that suits a bore."""
    rows = table("shafts/set-screws.csv").rows
    return next((row for row in rows if bore <= row["bore_up_to"]), rows[-1])


def nut_for(screw: Row) -> Row:
    """Return the row of the nut for a set screw."""
    return table("shafts/nuts.csv").where("thread", screw.text("thread"))[0]


def bearings() -> list[Row]:
    """Return the miniature bearings, which have no ratings, and then the others."""
    return [row for name in ("miniature-bearings", "bearings") for row in table(f"shafts/{name}.csv").rows]


def bearing(name: object) -> tuple[Row, str]:
    """Return a bearing's row, and its name as it is ordered.

    >>> [(row["outside"], name) for row, name in map(bearing, (608, "608zz", "180204"))]
    [(22.0, '608'), (22.0, '608-ZZ'), (47.0, '180204')]
    """
    written = words("bearing", name, 20)
    if found := _BEARING.fullmatch(latin(tidy(written))):
        number = found[1].replace(" ", "")
        for row in bearings():
            gost = row.text("gost")
            by_gost = [gost, *(cover + gost.zfill(3) for cover in _GOST_COVERS)] if gost else []
            if number in (row.text("name"), *by_gost):
                return row, "-".join(filter(None, (number, *found.groups()[1:])))
    raise BeltcadError(
        tr("bearing {name} is not in our table; see 'beltcad list bearings'", name=quoted(written))
    ).about("bearing")


def bore_circlip(bore: float) -> Row | None:
    """Return the row of the DIN 472 circlip for a bore; None if none is made."""
    return next(iter(table("shafts/circlips-din472.csv").where("bore", f"{bore:g}")), None)


def shaft_circlip(shaft: float) -> Row | None:
    """Return the row of the DIN 471 circlip for a shaft; None if none is made."""
    return next(iter(table("shafts/circlips-din471.csv").where("shaft", f"{shaft:g}")), None)


def bush(name: str | int) -> Row:
    """Return the row of a taper bush or of a QD bushing."""
    written = words("bush", name, 20)
    return bush_named(qd_bushings.name_in(written) or choice("bush", written, bush_names()))


@cache
def bush_names() -> tuple[str, ...]:
    """Return the names of the taper bushes and then of the QD bushings, the smallest first."""
    return (*(row.text("name") for row in table(BUSHES).rows), *qd_bushings.names())


def bushes(qd: bool) -> tuple[Row, ...]:
    """Return the rows of the QD bushings, or else of the taper bushes, the smallest first."""
    return table(qd_bushings.TABLE if qd else BUSHES).rows


@cache
def bush_named(name: str) -> Row:
    """Return the row of a bush whose name is known to be listed."""
    return table(qd_bushings.TABLE if qd_bushings.is_qd(name) else BUSHES).where("name", name)[0]


@dataclass(frozen=True)
class Strength:
    """The limits of a material, in MPa and m/s; None where one is not known."""

    breaking: float | None = None  # the yield strength; of grey iron, the tensile
    allowed: float | None = None  # in a running wheel's body
    key_pressure: float | None = None
    rim_speed: float | None = None


@cache
def strength(material: str) -> Strength:
    """Return the limits of a material, by its name."""
    rows = table(_STRENGTHS).where("name", material)
    columns = ("strength", "allowed", "key_pressure", "rim_speed")
    return Strength(*(row.optional(name) for row in rows for name in columns))
