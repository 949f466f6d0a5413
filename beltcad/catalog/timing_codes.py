"""The parser of the code of a timing belt or pulley. What its bare numbers mean is left to the caller."""

import itertools
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from beltcad.catalog.names import bare, key, latin
from beltcad.catalog.profiles import Profile, profiles_by_key
from beltcad.catalog.readings import Match, listed_if
from beltcad.catalog.stock import listed_widths, named_width
from beltcad.common.measures import HUNDREDTH

NUMBER = r"\d+(?:\.\d+)?"
# In 8M-20 Z24 the Z belongs to the number after it.
TEETH = r"Z ?[=-]? ?(\d+)|(\d+)(?: ?T|Z| Z(?! ?=|-?\d)|[ -]?(?:TEETH|TOOTH))(?![A-Z])"
_FORMS = {"HTD": "htd", "STD": "std", "STS": "std", "GT2": "gt", "GT3": "gt"} | dict.fromkeys(
    ("RPP", "GOLD", "SILVER", "PLATINUM"), "parabolic"
)
_SIZE = rf"(?>{NUMBER})(?!/\d+(?![\dTZ]))"  # not the start of a fraction of an inch
_ITEMS = (
    ("series", f"({'|'.join(_FORMS)})(?!\\d)"),
    ("teeth", TEETH),
    ("bore", rf"({NUMBER}) ?MM BORE"),
    ("bore", rf"(?:BORE|Ø) ?[=:]? ?({_SIZE}) ?(?:MM)?"),
    ("width", rf"({NUMBER}) ?MM (?:WIDE|WIDTH|BELT(?: WIDTH)?)"),
    ("width", rf"(?:(?:BELT )?WIDTH|W) ?[=:-]? ?({_SIZE}) ?(?:MM)?"),
    ("pitch", rf"({NUMBER}) ?MM PITCH"),
    ("length", rf"L ?= ?({NUMBER}) ?(?:MM)?"),
    ("pulley", r"^P(\d+)"),
    ("double", r"(DD|D[AB]?)(?![A-Z])"),
    ("flanged", r"(F)$"),
    ("number", rf"(\d\d)B(?![^ -])|({NUMBER}) ?(?:MM)?"),  # the B of 5M-09B stands for the German word for width
    ("gap", r"(^[ \-/]*MM?|[ \-/X]|^AL(?![A-Z])|FOR |WITH )"),
)
_STOCK_WIDTHS = "mulco/widths.csv"
_MAX_FIGURES = 3
_WIDEST_STD = 140  # mm
_NARROWEST = 0.9  # of the narrowest standard belt


@dataclass(frozen=True)
class BareNumber:
    """A number that the code does not label."""

    digits: str
    in_mm: bool  # it is followed by "mm"
    gap: str  # what parts it from the thing before

    @property
    def value(self) -> float:
        """The number that the digits spell."""
        return float(self.digits)


@dataclass(frozen=True)
class TimingCode:
    """A code taken apart: its family, the bare numbers before and after that, and the labelled ones."""

    family: Profile
    before: list[BareNumber]
    after: list[BareNumber]
    labelled: dict[str, str] = field(default_factory=dict)  # by the names of _ITEMS
    doubtful: bool = False  # the text can also be taken apart in another way


class CodedWidth(NamedTuple):
    """One width that a figure may stand for."""

    millimetres: float
    spelling: str
    match: Match
    in_tenths: bool = False  # of a millimetre


def with_teeth_sign(text: str) -> str:
    """Return the text in Latin letters, with a T for the Russian word for teeth."""
    return latin(re.sub(r"(?<=\d) ?З(?:УБ\w*)?\b\.?", "T", text))


def timing_codes(text: str, own: Profile | None = None) -> list[TimingCode]:
    """Return every way to take the text apart into a family's name and things that we know on both sides of it."""
    families = profiles_by_key() | ({key(bare(name)): own for name in (own.name, *own.aliases)} if own else {})
    folded, taken = with_teeth_sign(text), 0
    codes: list[TimingCode] = []
    for start, end in _names(folded, families):
        # A name is read whole: there is no GT-5 inside 2GT-5.
        found = list(_codes(folded, start, end, families)) if start >= taken else []
        codes += [each for code in found for each in _with_pitch(code, folded[start:end], folded[end:], families)]
        taken = end if found else taken
    distinct = [code for place, code in enumerate(codes) if code not in codes[:place]]
    return [replace(code, doubtful=len(distinct) > 1) for code in distinct]


def _with_pitch(code: TimingCode, name: str, rest: str, families: dict[str, Profile]) -> list[TimingCode]:
    """Return the code with each family that a pitch in it may name.

    In GT2-3MM the 3 is a pitch to some shops, and a width to others.
    """
    labelled = dict(code.labelled)
    stated, unlabelled = labelled.pop("pitch", ""), re.match(r"[ -]*(\d+) ?MM(?! (?:BORE|WIDE|WIDTH|BELT))", rest)
    pitch = stated or (unlabelled[1] if unlabelled else "")
    other = families.get(key(f"{name}{pitch}M")) if pitch and code.family.form == "gt" else None
    if stated:
        family = other or code.family
        return [replace(code, family=family, labelled=labelled)] if family.pitch == float(stated) else []
    if other is None or other.form != "gt":
        return [code]
    by_pitch = replace(code, family=other, after=code.after[1:])
    return [by_pitch] if other is code.family else [by_pitch, code]


def _names(text: str, families: dict[str, Profile]) -> Iterator[tuple[int, int]]:
    starts = [run.start() for run in re.finditer(rf"{NUMBER}|[^\W\d]+", text)]
    starts += [prefix.end() for prefix in re.finditer(r"(?<![A-Z])D[AB]?(?=[A-Z])", text)]
    for start in sorted(starts):
        for end in range(len(text), start, -1):
            name = re.sub(r"[ \-/]", "", text[start:end])
            if (name in families or re.fullmatch(r"\d+M", name)) and _stands_alone(text, start, end):
                yield start, end


def _stands_alone(text: str, start: int, end: int) -> bool:
    name, rest = text[start:end], text[end:]
    return not (
        name[-1] in " -/"
        or (name[-1].isdigit() and re.match(r"\.?\d", rest))  # RPP83 is not RPP8, 3 mm wide
        or (name.endswith("M") and re.match(r"M(?!\d)", rest))  # 5MM is a size, and 5MM15 a pitch and a width
        or (name.endswith("GT") and re.match(r"[23](?!\d)", rest))
        # In 24T 5M and in 24T 5MM the T counts the teeth.
        or (text[:start][-1:].isdigit() and re.match(r"T[ -]+\d+ ?(?:M|GT)", text[start:]))
    )


_Items = tuple[list[BareNumber], dict[str, str]]


@lru_cache(maxsize=256)
def _items(text: str, at: int = 0, gap: str = "") -> list[_Items]:
    """Return every way to take the text apart from a place on. In 5MM BORE 6MM either size may be the bore."""
    if at == len(text):
        return [([], {})]
    ways: list[_Items] = []
    for name, pattern in _ITEMS:
        if (found := re.compile(pattern).match(text, at)) is None:
            continue
        value = next(filter(None, found.groups()))
        for figures, labelled in _items(text, found.end(), gap + value if name == "gap" else ""):
            if name == "number":
                figures = [BareNumber(value, found[0].endswith("MM"), gap.strip() or gap), *figures]
            elif name in labelled:
                continue
            elif name != "gap":
                labelled = labelled | {name: value}
            if len(figures) <= _MAX_FIGURES and (figures, labelled) not in ways:
                ways.append((figures, labelled))
    return ways


def _codes(text: str, start: int, end: int, families: dict[str, Profile]) -> Iterator[TimingCode]:
    for before, after in itertools.product(_items(text[:start]), _items(text[end:])):
        if not before[1].keys() & after[1].keys() and (code := _code(text, text[start:end], before, after, families)):
            yield code


def _code(text: str, written: str, before: _Items, after: _Items, families: dict[str, Profile]) -> TimingCode | None:
    labelled, name = before[1] | after[1], key(written)
    series, family = labelled.pop("series", ""), families.get(name)
    if series and re.fullmatch(r"\d+M", name):  # HTD 800-8M, RPP 1120-8M
        series = series.replace("STS", "STD")
        family = families.get(series + name) or families.get(series + name[:-1])
    elif series and family and (family.form != _FORMS[series] or (len(series) > 3 and series != name[: len(series)])):
        return None
    if family and labelled.pop("double", "") and not family.double_sided:
        family = families.get(key(family.name) + "DD")
    if family is None:
        return None
    if "teeth" in before[1] and text.startswith("Z"):  # as plain as the P of P24-5M-15
        labelled["pulley"] = labelled.pop("teeth")
    return TimingCode(family, before[0], after[0], labelled)


def standard_widths(family: Profile) -> list[float]:
    """Return the standard belt widths of a family, in mm."""
    return [belt.width for belt in family.stock.widths] or [face[0] for face in family.faces]


def is_cut_to(family: Profile, width: float) -> bool:
    """Return whether a T or AT belt is sold in a width, which may be far over those of its stock pulleys."""
    return bool(named_width(listed_widths(_STOCK_WIDTHS, family.name), width))


def belt_widths(family: Profile, figure: BareNumber) -> list[CodedWidth]:
    """Return every width that a figure may stand for."""
    if family.belt_tolerances != "inch":
        return _metric_widths(family, figure)
    if figure.in_mm and not figure.digits.startswith("0"):
        return [in_millimetres(family, figure.value)]
    # Inch belts have their width in hundredths of an inch, as three digits.
    coded = {belt.code: CodedWidth(belt.width, belt.code, Match.LISTED) for belt in family.stock.widths}
    if figure.digits in coded:
        return [coded[figure.digits]]
    if re.fullmatch(r"\d{3}", figure.digits) and figure.digits != "127":
        return [CodedWidth(round(figure.value * HUNDREDTH, 2), figure.digits, Match.POSSIBLE)]
    plain = in_millimetres(family, figure.value)
    shortened = coded.get(f"0{figure.digits}") if figure.gap != "-" else None
    other = shortened or coded.get(f"{math.floor(figure.value * 100):03d}")  # 1.5 may be inches
    if other is None or (plain.match == Match.LISTED and not shortened):
        return [plain]
    match = Match.LISTED if shortened else plain.match
    return [other._replace(match=match), CodedWidth(figure.value, f"{figure.value:g} mm", match)]


def in_millimetres(family: Profile, width: float) -> CodedWidth:
    """Return a width that is known to be in millimetres. People round those of inch belts."""
    standard, inch = standard_widths(family), family.belt_tolerances == "inch"
    listed = width in standard or (inch and any(width in (int(each), round(each), round(each, 1)) for each in standard))
    too_wide = family.form == "std" and width > _WIDEST_STD
    match = Match.UNLIKELY if width < _NARROWEST * min(standard) else listed_if(listed)
    return CodedWidth(width, f"{width:g} mm" if too_wide or (inch and width >= 100) else f"{width:g}", match)


def _metric_widths(family: Profile, figure: BareNumber) -> list[CodedWidth]:
    """Return every width that a figure may stand for on a metric belt.

    Japanese makers count tenths of a millimetre: 0250 and 250 are both 25 mm.
    """
    plain = in_millimetres(family, figure.value)
    tenths = in_millimetres(family, figure.value / 10)._replace(in_tenths=True)
    if figure.in_mm or figure.gap == "M" or not re.fullmatch(r"\d{3,4}", figure.digits):
        return [plain]
    if re.fullmatch(r"0[1-9]\d0", figure.digits):
        return [tenths]
    if plain.match == Match.LISTED or is_cut_to(family, figure.value):
        return [plain]
    if tenths.match == Match.LISTED or (family.form == "std" and figure.value >= 100):
        return [tenths._replace(match=Match.POSSIBLE), plain]
    return [plain]
