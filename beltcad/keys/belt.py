"""The keys of [belt]."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from beltcad.catalog.chains import Chain
from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock import CONSTRUCTIONS
from beltcad.catalog.tables import table
from beltcad.common import limits, values
from beltcad.common.calls import listed
from beltcad.common.errors import BeltcadError, WrongType
from beltcad.common.text import by_units, quoted, tr
from beltcad.geometry.path import two_points
from beltcad.keys import units
from beltcad.keys.conditions import ENDLESS, LOADED, Condition, Situation, for_kinds, for_methods, not_for_methods
from beltcad.keys.key import CommandOption, FormField, key
from beltcad.keys.value_types import Titles, ValueType, not_negative, one_of, positive, titled, whole

BeltName = str | Profile | Chain
_MOST_BELT_NAMES = 200
_MOST_SAG = 2  # per cent
_EDITIONS = ("1980", "1996")
_CONSTRUCTION_TITLES = {  # the others are trade names
    "antistatic": tr("antistatic"),
    "high temperature": tr("high temperature"),
    "low noise": tr("low noise"),
}
# A key of GOST 1284.3 asks for a GOST belt, so it rules out the other friction belts.
_NO_OTHER_FRICTION_BELT = [
    for_kinds("timing", "v", "chain").or_refused(),
    not_for_methods("optibelt_v", "rma").or_refused(),
]


def _belt_names(name: str, given: object) -> BeltName | tuple[BeltName, ...]:
    if isinstance(given, BeltName):
        return given
    names = listed(name, given, _MOST_BELT_NAMES) if isinstance(values.plain(given), Iterable) else (given,)
    if len(names) > _MOST_BELT_NAMES or not all(isinstance(each, BeltName) for each in names):
        raise WrongType(
            tr(
                "belt takes a name, a Profile, a Chain or up to {most_belt_names} of them, not {given}",
                most_belt_names=_MOST_BELT_NAMES,
                given=quoted(given),
            )
        )
    return names


def _suggested_belts() -> Titles:
    # Only the designer asks for these.
    from beltcad.catalog import chains, groups, profiles, ribbed, vbelts

    kinds = [groups.BY_WORD[word].title for word in ("timing", "v", "gost v", "wedge", "chain", "gost chain")]
    timing, roller = ([each.name for each in families] for families in (profiles.profiles(), chains.roller_chains()))
    return titled([*kinds, *timing, *vbelts.all_sections(), *ribbed.sections(), *roller])


def _lengths(name: str, given: object) -> tuple[float, ...]:
    lengths = listed(name, given, limits.LENGTHS) if isinstance(values.plain(given), Iterable) else (given,)
    if not 1 <= len(lengths) <= limits.LENGTHS:
        raise BeltcadError(tr("lengths takes 1 to {most} lengths", most=limits.LENGTHS))
    return tuple(sorted({values.positive(name, length) for length in lengths}))


def _constructions() -> Titles:
    names = (row.text("name") for row in table(CONSTRUCTIONS).rows)
    return {name: _CONSTRUCTION_TITLES.get(name, name) for name in names}


def _construction(name: str, given: object) -> str:
    written = re.sub(r"[\s_-]+", " ", values.words(name, given, limits.NAME_CHARACTERS))
    return values.choice(name, written, _constructions())


def _edition(name: str, given: object) -> int:
    year = f"{values.finite(name, given):g}"
    return int(values.choice(name, {"80": "1980", "96": "1996"}.get(year, year), _EDITIONS))


def _tensioner_counts(situation: Situation) -> bool:
    """A chain and a GOST belt have rules for any tensioner; other belts need to know which pulley it holds."""
    if situation.kind == "chain" or situation.method == "gost1284" or situation.sliding:
        return True
    return situation.placed and situation.kind != "timing"  # it keeps a belt that is too long from failing


_TENSIONER = [
    Condition(lambda situation: situation.loaded or situation.kind == "chain", LOADED.where),
    Condition(_tensioner_counts, tr("where no pulley slides or pivots")),
]


@dataclass(frozen=True, kw_only=True, init=False, repr=False, eq=False)
class BeltKeys:
    """These keys of a request pin the belt or chain."""

    belt: BeltName | Sequence[BeltName] | None = key(
        ValueType("names", _belt_names, titles=_suggested_belts),
        FormField(tr("Belt or chain"), hint=tr("timing and V-belts"), prominent=True, wide=True),
        CommandOption("NAME", tr("A family, a code, or a group such as HTD, V-belts or chains. May be repeated.")),
        name="type",
    )
    length: float | None = key(
        positive(units.LONG_LENGTH).written_as("belt_length"),
        FormField(tr("Length, mm"), prominent=True),
        CommandOption("MM", tr("Pitch length, mm; or the belt's teeth, as 116T.")),
        echo=tr("belt length"),
        applies=[ENDLESS.or_refused()],
    )
    links: int | None = key(
        whole(8, limits.BELT_TEETH, units.COUNT),
        FormField(tr("Chain's links"), prominent=True),
        CommandOption("N", tr("The number of a chain's links.")),
        applies=[for_kinds("chain").or_refused()],
    )
    width: float | None = key(
        positive(units.SMALL_LENGTH, limits.WIDTH),
        FormField(tr("Width, mm"), prominent=True),
        CommandOption("MM", tr("The width of a timing belt, mm.")),
        echo=tr("belt width"),
        applies=[for_kinds("timing").or_refused()],
    )
    count: int | None = key(
        whole(1, limits.GROOVES, units.COUNT),
        FormField(tr("Belts, ribs or strands"), prominent=True),
        CommandOption("N", tr("The number of V-belts, of a ribbed belt's ribs, or of a chain's strands.")),
    )
    lengths: Sequence[float] | None = key(
        ValueType("belt_lengths", _lengths, units.LONG_LENGTH),
        FormField(
            tr("Only these lengths, mm"),
            hint=tr("such as {example}", example=by_units("1200; 1280", "48; 51")),
            prominent=True,
            wide=True,
        ),
        CommandOption("MM", tr("The only belts that you can get: '200; 220; 116T'. May be repeated.")),
        echo=tr("lengths"),
        applies=[ENDLESS.or_refused()],
    )
    tensioning: str = key(
        one_of({"fixed": tr("fixed"), "automatic": tr("by a spring or weight")}),
        FormField(tr("Tensioning"), prominent=True, wide=True),
        CommandOption("WAY", tr("fixed; or automatic, if a spring or weight holds the moving pulley.")),
        default="fixed",
        applies=[ENDLESS.or_refused(), *_TENSIONER],
    )
    rating: float | None = key(
        positive(units.POWER, limits.POWER),
        FormField(tr("Own rating, kW")),
        CommandOption("KW", tr("Your own rating of one V-belt, rib, strand or open belt, kW.")),
        applies=[LOADED],
    )
    sag: float | None = key(
        not_negative(units.PERCENT, _MOST_SAG),
        FormField(tr("Chain's sag, %")),
        CommandOption("PERCENT", tr("A chain's slack, per cent of the center distance; 0 for exact centers.")),
        applies=[for_kinds("chain").or_refused()],
    )
    edition: int = key(
        ValueType("number", _edition).chosen_from(_EDITIONS),
        FormField(tr("GOST 1284.3 of")),
        CommandOption("YEAR", tr("The edition of GOST 1284.3: 1996 or 1980.")),
        default=1996,
        applies=[*_NO_OTHER_FRICTION_BELT, for_methods("gost1284")],
    )
    belt_class: int = key(
        whole(0, 4).written_as("numeral").chosen_from({"0": "0", "1": "I", "2": "II", "3": "III", "4": "IV"}),
        FormField(tr("V-belts' class")),
        CommandOption("CLASS", tr("The class of GOST V-belts: I to IV.")),
        default=1,
        applies=[*_NO_OTHER_FRICTION_BELT, for_methods("gost1284")],
    )
    count_factor: float | None = key(
        positive(units.PLAIN, 1),
        FormField(tr("Belt-count factor")),
        CommandOption("FACTOR", tr("Replaces the belt-count factor of GOST 1284.3.")),
        applies=[for_kinds("v").or_refused(), *_NO_OTHER_FRICTION_BELT, LOADED],
    )
    construction: str | None = key(
        ValueType("word", _construction, titles=_constructions, closed=True),
        FormField(tr("Made to order")),
        CommandOption("NAME", tr("The construction of a timing belt made to order; see 'beltcad list constructions'.")),
        applies=[for_kinds("timing").or_refused(), ENDLESS.or_refused()],
    )
    ends: Sequence[Sequence[float]] | None = key(
        ValueType("two_points", two_points, units.LENGTH),
        FormField(tr("Clamps of an open belt, mm"), hint=tr("such as {example}", example="(0; 0) (50; 0)"), wide=True),
        CommandOption("POINTS", tr("The clamps of an open belt, as '[[0, 0], [50, 0]]'.")),
        echo=tr("clamps"),
    )


class ProfileFileKeys:
    """The reader turns this key of [belt] into a `Profile`, which then stands for the belt's name."""

    profile_file = key(ValueType("text"), None, CommandOption("FILE", tr("A profile of your own.")))
