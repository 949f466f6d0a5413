"""Takes the code of a timing belt or pulley apart. What its bare numbers mean is left to the caller."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from beltcad.catalog.names import bare, key, latin
from beltcad.catalog.profiles import Profile, profiles_by_key
from beltcad.common.errors import ambiguous
from beltcad.common.measures import HUNDREDTH

NUMBER = r"\d+(?:\.\d+)?"
TEETH = r"Z ?[=-]? ?(\d+)|(\d+) ?(?:T|Z|TEETH|TOOTH)(?![A-Z])"
_FORMS = {"HTD": "htd", "STD": "std", "STS": "std", "GT2": "gt", "GT3": "gt"} | dict.fromkeys(
    ("RPP", "GOLD", "SILVER", "PLATINUM"), "parabolic"
)
_ITEMS = {
    "series": f"({'|'.join(_FORMS)})(?!\\d)",
    "teeth": TEETH,
    "bore": rf"({NUMBER}) ?MM BORE(?! ?{NUMBER} ?(?:MM)?$)|(?<!MM )(?:BORE|Ø) ?=? ?({NUMBER}) ?(?:MM)?",
    "width": rf"({NUMBER}) ?MM (?:WIDE|WIDTH|BELT)(?! ?\d)"
    rf"|(?<!MM )(?:WIDTH|W) ?[=-]? ?({NUMBER}) ?(?:MM)?",
    "length": rf"L ?= ?({NUMBER}) ?(?:MM)?",
    "pulley": r"^P(\d+)",
    "double": r"(DD|D[AB]?)(?![A-Z])",
    "flanged": r"(F)$",
    "number": rf"({NUMBER}) ?(?:MM)?",
    "gap": r"(^[ \-/]*MM?|[ \-/X]|^AL(?![A-Z]))",
}


@dataclass(frozen=True)
class Figure:
    """A number that the code does not label."""

    digits: str
    in_mm: bool  # it is followed by "mm"
    gap: str  # what parts it from the thing before

    @property
    def value(self) -> float:
        return float(self.digits)


@dataclass(frozen=True)
class TimingCode:
    family: Profile
    before: list[Figure]
    after: list[Figure]
    labelled: dict[str, str] = field(default_factory=dict)  # by the names of _ITEMS


def with_teeth_sign(text: str) -> str:
    """Latin letters, and a T for the Russian word."""
    return latin(re.sub(r"(?<=\d) ?З(?:УБ\w*)?\b\.?", "T", text))


def timing_code(text: str, own: Profile | None = None) -> TimingCode | None:
    """The family is the longest known name, leftmost, that leaves only things we know on both sides of it."""
    families = profiles_by_key() | ({key(bare(name)): own for name in (own.name, *own.aliases)} if own else {})
    folded = with_teeth_sign(text)
    for start, end in _names(folded, families):
        code = _code(folded, start, end, families)
        if code is None:
            continue
        # In GT2-3MM the 3 is a pitch to some shops, and a width to others.
        if pitch := re.match(r"[ -]*(\d+) ?MM(?! (?:BORE|WIDE|WIDTH|BELT))", folded[end:]):
            other = families.get(key(f"{folded[start:end]}{pitch[1]}M"))
            if other is code.family and code.family.form == "gt":
                return replace(code, after=code.after[1:])
            if other and other.form == code.family.form == "gt":
                raise ambiguous(text, f"{other.name} (a pitch of {pitch[1]} mm)", f"{code.family.name}-{pitch[1]}")
        return code
    return None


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
        # In 24T 5M the T counts the teeth.
        or (text[:start][-1:].isdigit() and re.match(r"T[ -]+\d+ ?(?:M(?!M)|GT)", text[start:]))
    )


def _items(text: str) -> tuple[list[Figure], dict[str, str]] | None:
    figures: list[Figure] = []
    labelled: dict[str, str] = {}
    at, gap = 0, ""
    while at < len(text):
        matches = ((name, re.compile(pattern).match(text, at)) for name, pattern in _ITEMS.items())
        name, found = next(((name, found) for name, found in matches if found), ("", None))
        if found is None or name in labelled:
            return None
        at, value = found.end(), next(filter(None, found.groups()))
        if name == "number":
            figures.append(Figure(value, found[0].endswith("MM"), gap.strip() or gap))
        elif name != "gap":
            labelled[name] = value
        gap = gap + value if name == "gap" else ""
    return figures, labelled


def _code(text: str, start: int, end: int, families: dict[str, Profile]) -> TimingCode | None:
    before, after = _items(text[:start]), _items(text[end:])
    if before is None or after is None or before[1].keys() & after[1].keys():
        return None
    labelled, name = before[1] | after[1], key(text[start:end])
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
    return [belt.width for belt in family.stock.widths] or [face[0] for face in family.faces]


def belt_width(code: str, family: Profile, figure: Figure) -> float:
    """Inch belts have their width in hundredths of an inch, as three digits."""
    if family.belt_tolerances != "inch" or (figure.in_mm and not figure.digits.startswith("0")):
        return figure.value
    by_code = {belt.code: belt.width for belt in family.stock.widths}
    if figure.digits in by_code:
        return by_code[figure.digits]
    if re.fullmatch(r"\d{3}", figure.digits) and figure.digits != "127":
        return round(figure.value * HUNDREDTH, 2)
    if f"0{figure.digits}" in by_code and figure.gap != "-":
        raise ambiguous(code, f"{family.name} 0{figure.digits}", f"{family.name} {figure.digits} mm")
    return figure.value
