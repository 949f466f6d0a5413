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
        CommandOption(
            "NAME", tr("A family, an order code, or a group such as HTD, V-belts or chains. May be repeated.")
        ),
        name="type",
    )
    """This names a family, an [order code](spellings.md#codes), a [group](spellings.md#groups), or a list of them. By
    default beltcad tries timing belts and V-belts, and chains too [on a slow, heavy drive](methods.md#the-search).
    """
    length: float | None = key(
        positive(units.LONG_LENGTH).written_as("belt_length"),
        FormField(tr("Length, mm"), prominent=True),
        CommandOption("MM", tr("The belt's pitch length in mm, or its number of teeth, as in 116T.")),
        echo=tr("belt length"),
        applies=[ENDLESS.or_refused()],
    )
    """This pins the belt's pitch length."""
    links: int | None = key(
        whole(8, limits.BELT_TEETH, units.COUNT),
        FormField(tr("Chain's links"), prominent=True),
        CommandOption("N", tr("The number of a chain's links.")),
        applies=[for_kinds("chain").or_refused()],
    )
    """This pins the number of a chain's links."""
    width: float | None = key(
        positive(units.SMALL_LENGTH, limits.WIDTH),
        FormField(tr("Width, mm"), prominent=True),
        CommandOption("MM", tr("The width of a timing belt, in mm.")),
        echo=tr("belt width"),
        applies=[for_kinds("timing").or_refused()],
    )
    """This pins the width of a timing belt."""
    count: int | None = key(
        whole(1, limits.GROOVES, units.COUNT),
        FormField(tr("Belts, ribs or strands"), prominent=True),
        CommandOption("N", tr("The number of V-belts, of a ribbed belt's ribs, or of a chain's strands.")),
    )
    """This pins the number of V-belts, ribs or strands."""
    lengths: Sequence[float] | None = key(
        ValueType("belt_lengths", _lengths, units.LONG_LENGTH),
        FormField(
            tr("Only these lengths, mm"),
            hint=tr("such as {example}", example=by_units("1200; 1280", "48; 51")),
            prominent=True,
            wide=True,
        ),
        CommandOption("MM", tr("The only belt lengths that you can get, as in '200; 220; 116T'. May be repeated.")),
        echo=tr("available lengths"),
        applies=[ENDLESS.or_refused()],
    )
    """Only [these lengths](layouts.md#center-distances) are tried."""
    tensioning: str = key(
        one_of({"fixed": tr("fixed"), "automatic": tr("by a spring or weight")}),
        FormField(tr("Tensioning"), prominent=True, wide=True),
        CommandOption(
            "WAY", tr("How the belt is tensioned: fixed, or automatic if a spring or weight holds the moving pulley.")
        ),
        default="fixed",
        applies=[ENDLESS.or_refused(), *_TENSIONER],
    )
    """Give `automatic` if a spring or a weight holds the moving pulley."""
    rating: float | None = key(
        positive(units.POWER, limits.POWER),
        FormField(tr("Own rating, kW")),
        CommandOption("KW", tr("Your own rating of one V-belt, rib, strand or open belt, in kW.")),
        applies=[LOADED],
    )
    """This is your own rating of one V-belt, rib, strand or open belt, on the pulleys that you pin. A belt or chain
    with no published rating needs it. The breaking load, the cords and the speed limit are still checked.
    """
    sag: float | None = key(
        not_negative(units.PERCENT, _MOST_SAG),
        FormField(tr("Chain's sag, %")),
        CommandOption(
            "PERCENT", tr("A chain's slack, in per cent of the center distance. Give 0 for the exact center distance.")
        ),
        applies=[for_kinds("chain").or_refused()],
    )
    """A chain's slack is this share of the center distance, from 0 to 2."""
    edition: int = key(
        ValueType("number", _edition).chosen_from(_EDITIONS),
        FormField(tr("GOST 1284.3 edition")),
        CommandOption("YEAR", tr("The edition of GOST 1284.3: 1996 or 1980.")),
        default=1996,
        applies=[*_NO_OTHER_FRICTION_BELT, for_methods("gost1284")],
    )
    """The edition of GOST 1284.3 is 1996 or 1980."""
    belt_class: int = key(
        whole(0, 4).written_as("numeral").chosen_from({"0": "0", "1": "I", "2": "II", "3": "III", "4": "IV"}),
        FormField(tr("V-belts' class")),
        CommandOption("CLASS", tr("The class of GOST V-belts: I to IV.")),
        default=1,
        applies=[*_NO_OTHER_FRICTION_BELT, for_methods("gost1284")],
    )
    """The class of GOST V-belts is I to IV, and I by default."""
    count_factor: float | None = key(
        positive(units.PLAIN, 1),
        FormField(tr("Belt-count factor")),
        CommandOption("FACTOR", tr("A factor that replaces the belt-count factor of GOST 1284.3.")),
        applies=[for_kinds("v").or_refused(), *_NO_OTHER_FRICTION_BELT, LOADED],
    )
    """This replaces the belt-count factor C_k of GOST 1284.3."""
    construction: str | None = key(
        ValueType("word", _construction, titles=_constructions, closed=True),
        FormField(tr("Made to order")),
        CommandOption("NAME", tr("The construction of a timing belt made to order; see 'beltcad list constructions'.")),
        applies=[for_kinds("timing").or_refused(), ENDLESS.or_refused()],
    )
    """This asks for a [timing belt that is made to order](methods.md#timing-belts)."""
    ends: Sequence[Sequence[float]] | None = key(
        ValueType("two_points", two_points, units.LENGTH),
        FormField(tr("Clamps of an open belt, mm"), hint=tr("such as {example}", example="(0; 0) (50; 0)"), wide=True),
        CommandOption("POINTS", tr("The positions of the two clamps of an open belt, as in '[[0, 0], [50, 0]]'.")),
        echo=tr("clamps"),
    )
    """Two points make the belt an [open belt](layouts.md#open-belts), clamped at those points."""


class ProfileFileKeys:
    """The reader turns this key of [belt] into a `Profile`, which then stands for the belt's name."""

    profile_file = key(ValueType("text"), None, CommandOption("FILE", tr("A profile of your own.")))
    """This is the path of [a profile of your own](architecture.md#adding-a-profile), from the drive file's folder."""
