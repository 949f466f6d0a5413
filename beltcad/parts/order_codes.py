"""Belts and chains from the codes that are printed on them and in shops."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction

from beltcad.catalog import ribbed, vbelts
from beltcad.catalog.chains import Chain, chain_notes, find_roller_chain
from beltcad.catalog.names import bare, key, latin
from beltcad.catalog.profiles import Profile, profiles_by_key
from beltcad.catalog.timing_codes import NUMBER, Figure, TimingCode, belt_width, standard_widths, timing_code
from beltcad.common import limits
from beltcad.common.errors import BeltcadError, ambiguous
from beltcad.common.measures import HUNDREDTH, INCH, TENTH
from beltcad.common.text import Text, named, quoted, tr, tr_plural

_SHORTEST_MXL_CODE = 360
_WIDEST_STD = 140  # a greater width may be in tenths of a millimetre
_MOST_INCHES = {"Z": 200, "A": 300, "B": 500}  # below the shortest belt in millimetres; 700 for the larger sections
_LENGTH_MARK = r"L[PDWI]|LР|ВН\.?"
_V_BELT = re.compile(
    rf"(?P<section>[358]V[XХ]?|{vbelts.SECTION}|\d+ ?[XХ×*](?=.*LI))[ \-/]*(?:(?P<first>{_LENGTH_MARK}) ?=? ?)?"
    rf"(?P<length>{NUMBER})(?:[ -](?P<part>[13]/[24]))? ?(?:MM|ММ)? ?(?P<mark>{_LENGTH_MARK})?"
    rf"(?: ?[/(]? ?\d+ ?(?:{_LENGTH_MARK})\)?)?(?: (?P<grade>IV|I{{1,3}}))?(?: ?(?:Т|T|ХЛ))?"
    r"(?: ?[XХ×*] ?(?P<count>\d+))?"
)


@dataclass(frozen=True)
class OrderCode:
    """A family, and whatever else the code pins."""

    family: str | Profile | Chain
    length: float | None = None
    width: float | None = None
    count: int | None = None
    links: int | None = None
    belt_class: int | None = None
    notes: tuple[Text, ...] = ()


def order_code(written: str) -> OrderCode | None:
    """None if the text names no belt or chain that we have.

    >>> [(code.length, code.width) for code in map(order_code, ("510H075", "10T5/500", "HTD 800-8M-20", "B105"))]
    [(1295.4, 19.05), (500.0, 10.0), (800.0, 20.0), (2707.0, None)]
    """
    if len(written) > limits.NAME_CHARACTERS:
        return None
    text = bare(written)
    if family := profiles_by_key().get(key(text)):
        return OrderCode(family)
    if vbelts.find_section(text):
        return OrderCode(text)
    return _ribbed_belt(text) or _chain(text) or _v_belt(text) or _timing_belt(text)


def _understood(text: str, reading: Text) -> tuple[Text, ...]:
    return (tr("{text} was understood as {reading}", text=named(text), reading=reading),)


def _ribbed_belt(text: str) -> OrderCode | None:
    """6PJ1200 has six ribs. The American 490J6 is 49.0 in long; 510L50 is left to the timing belts."""
    if inch := re.fullmatch(r"(\d{3,4})[ -]*([JK])[ -]*(\d\d?)", latin(text)):
        section, length = f"P{inch[2]}", int(inch[1]) * TENTH
        listed = [each for each in ribbed.lengths(section) if abs(each - length) < 1]
        return OrderCode(section, float([*listed, round(length)][0]), count=int(inch[3]))
    found = re.fullmatch(r"(?:(\d\d?)[ -]*)?(P[A-Z])(?:[ -]*(\d{3,5})(?: ?MM)?)?(?: ?X ?(\d\d?))?", latin(text))
    if found is None or not ribbed.find_section(found[2]) or (found[1] and found[4]):
        return None
    ribs = found[1] or found[4]
    return OrderCode(found[2], float(found[3]) if found[3] else None, count=int(ribs) if ribs else None)


def _chain(text: str) -> OrderCode | None:
    if whole := find_roller_chain(text):
        return OrderCode(whole, notes=chain_notes(text))
    counted = re.fullmatch(r"(.+?)(?: ?[XХ×*] ?(\d\d+)(?: ?(?:L|LINKS|ЗВ\w*))?|[ -](\d+) ?(?:L|LINKS|ЗВ\w*)\.?)", text)
    chain = find_roller_chain(counted[1]) if counted else None
    if not (counted and chain):
        return None
    return OrderCode(chain, links=int(counted[2] or counted[3]), notes=chain_notes(counted[1]))


def _timing_belt(text: str) -> OrderCode | None:
    if re.fullmatch(r"[2-5] ?L[ -]?\d+", text):  # an American light V-belt
        return None
    # ISO 5296 counts the teeth of the smallest belts, after a B.
    code = timing_code(re.sub(r"^B ?(\d+) ?(?=MXL)", r"\1T ", latin(text)) if "MXL" in latin(text) else text)
    if code is None or code.labelled.keys() - {"teeth", "width", "length"}:
        return None
    family, labelled, figures = code.family, code.labelled, [*code.before, *code.after]
    if len(figures) + len(labelled) > 2 or labelled.keys() == {"teeth", "length"}:
        return None
    width = float(labelled["width"]) if "width" in labelled else None
    if labelled.keys() & {"teeth", "length"}:
        length = round(float(labelled.get("length") or int(labelled["teeth"]) * family.pitch), 6)
        return OrderCode(family, length, belt_width(text, family, figures[0]) if figures else width)
    if not figures:
        return OrderCode(family, width=width)
    if len(figures) == 2:
        return _length_and_width(text, code, *figures)
    if width is None and code.after and _is_width(text, family, figures[0]):
        return OrderCode(family, width=belt_width(text, family, figures[0]))
    return replace(_length(text, family, figures[0]), width=width)


def _is_width(text: str, family: Profile, figure: Figure) -> bool:
    """Of the one number after a family: GT2-6 has a width, and 8M-800 a length."""
    if family.belt_tolerances != "inch":
        return figure.value in standard_widths(family) or figure.value <= family.least_teeth * family.pitch
    coded = figure.digits in (belt.code for belt in family.stock.widths)
    if coded and figure.digits in family.stock.lengths.values():
        raise ambiguous(text, f"{figure.digits}{family.name}", f"{family.name} {figure.value * HUNDREDTH:g} mm")
    return coded or figure.digits.startswith("0") or figure.value <= max(standard_widths(family))


def _length_and_width(text: str, code: TimingCode, first: Figure, second: Figure) -> OrderCode:
    """Makers put either first, so the greater is the length."""
    family = code.family
    if family.belt_tolerances == "inch":
        return replace(_length(text, family, first), width=belt_width(text, family, second))
    if family.form == "std" and min(first.value, second.value) >= 100 and second.value > max(standard_widths(family)):
        # Japanese makers write 250 S8M 1200 for a belt 25.0 mm wide.
        if code.before and first.value % 50 == 0 and second.value % family.pitch == 0:
            width, length = first.value / 10, second.value
            notes = _understood(text, tr("{width:g} mm wide and {length:g} mm long", width=width, length=length))
            return OrderCode(family, length, width, notes=notes)
        if first.value > second.value > _WIDEST_STD:
            in_full = f"{first.digits}-{family.name} W{second.digits}"
            raise ambiguous(text, f"{first.digits}-{family.name}-{second.value / 10:g}", in_full)
    return OrderCode(family, max(first.value, second.value), min(first.value, second.value))


def _length(text: str, family: Profile, figure: Figure) -> OrderCode:
    """Inch belts have their length in tenths of an inch."""
    if family.belt_tolerances != "inch" or figure.in_mm:
        return OrderCode(family, figure.value)
    if family.pitch < 3:
        return _mxl_length(text, family, figure)
    listed = next((teeth for teeth, code in family.stock.lengths.items() if code == figure.digits), None)
    teeth = listed or round(figure.value * TENTH / family.pitch)
    if not listed and abs(teeth * family.pitch / TENTH - figure.value) >= 1:
        raise BeltcadError(
            tr(
                "{text}: {inches:g} in is not a whole number of {name} teeth",
                text=quoted(text),
                inches=figure.value / 10,
                name=family.name,
            )
        )
    return OrderCode(family, round(teeth * family.pitch, 6))


def _mxl_length(text: str, family: Profile, figure: Figure) -> OrderCode:
    """Megadyne counts hundredths of an inch, other makers tenths, and others again the teeth."""
    in_tenths = round(figure.value * TENTH / family.pitch)
    if "." in figure.digits:
        return OrderCode(family, round(in_tenths * family.pitch, 6))
    if figure.value < _SHORTEST_MXL_CODE or figure.value % 8:
        readings = [
            tr("B{teeth}MXL ({teeth} teeth, {length:g} mm)", teeth=teeth, length=teeth * family.pitch)
            for teeth in (int(figure.value), in_tenths)
        ]
        raise ambiguous(text, *readings)
    teeth = int(figure.value) // 8
    reading = tr_plural(
        "{count} tooth, by Megadyne's code in hundredths of an inch",
        "{count} teeth, by Megadyne's code in hundredths of an inch",
        teeth,
    )
    return OrderCode(family, round(teeth * family.pitch, 6), notes=_understood(text, reading))


def _v_belt(text: str) -> OrderCode | None:
    found = _V_BELT.fullmatch(text)
    if found is None:
        return None
    written = found["section"].strip()
    by_width = {f"{section.top_width:g}X": name for name, section in vbelts.sections().items() if section.over_inside}
    section = by_width.get(key(written)) or vbelts.find_section(written)
    if section is None:
        return None
    size, mark = float(found["length"]) + float(Fraction(found["part"] or 0)), found["mark"] or found["first"] or ""
    code = OrderCode(
        written if len(written) == 1 else section,
        size,
        count=int(found["count"]) if found["count"] else None,
        belt_class=vbelts.CLASSES.get(found["grade"]),
    )
    if section in vbelts.wedge_sections():
        in_mm = bool(mark or re.search("MM|ММ", text))
        return (
            None if mark.startswith(("LI", "ВН")) else replace(code, length=_wedge_length(text, section, size, in_mm))
        )
    if size <= _MOST_INCHES.get(section, 700) and not (mark and mark != "LI"):
        return replace(code, length=_inch_length(text, written, section, size))
    if mark.startswith(("LI", "ВН")):
        length = size + (vbelts.sections()[section].over_inside or 0)
        reading = tr("a pitch length of about {length:g} mm", length=length)
        return replace(code, length=length, notes=_understood(text, reading)) if length > size else None
    return code


def _wedge_length(text: str, section: str, size: float, in_mm: bool) -> float:
    """3V500 is 50.0 in long outside, and AX52 about 52 in inside. SP and XP belts are in millimetres."""
    if in_mm or "P" in section or ("V" not in section and size > _MOST_INCHES["A"]):
        return size
    codes = {float(sum(map(Fraction, code.split()))): length for length, code in vbelts.wedge_lengths(section).items()}
    if size in codes:
        return float(codes[size])
    if "V" in section:
        return float(round(size * TENTH))
    nearest = sorted(sorted(codes, key=lambda code: abs(code - size))[:2])
    raise BeltcadError(
        tr(
            "no listed belt has the inch code {text}; the nearest are {nearest}",
            text=quoted(text),
            nearest=", ".join(f"{section}{code:g}" for code in nearest),
        )
    )


def _inch_length(text: str, written: str, section: str, inches: float) -> float:
    if vbelts.reading_notes(written):
        raise ambiguous(
            text,
            *(tr("{section}{inches:g} in Latin", section=letter, inches=inches) for letter in (key(written), section)),
        )
    length = next((length for length, code in vbelts.inch_belts(section).items() if code == inches), None)
    if length is None:
        about = round(inches * INCH + (vbelts.sections()[section].over_inside or 0))
        raise BeltcadError(
            tr(
                "{text} is too short to be in millimetres, and no listed belt has that inch code; if it is "
                "{inches:g} in inside, give its pitch length, about {about} mm",
                text=quoted(text),
                inches=inches,
                about=about,
            )
        )
    return length
