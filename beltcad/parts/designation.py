"""Parts and belts from their designations."""

import re
from dataclasses import fields
from typing import Any

from beltcad.catalog import vbelts
from beltcad.catalog.chains import find_roller_chain, pull_chains, roller_chains
from beltcad.catalog.names import key, tidy
from beltcad.catalog.profiles import Profile, profiles, profiles_by_key
from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted
from beltcad.common.values import suggestion
from beltcad.parts.pulleys import FlatPulley, TimingPulley, VPulley
from beltcad.parts.sprockets import PullChainSprocket, RollerSprocket
from beltcad.parts.wheel import Part

_NUMBER = r"\d+(?:\.\d+)?"
_TIMES = r"\s*[XХ×*]\s*"
_LONGEST = 100


def part(designation: str, **options: Any) -> Part:
    """Any part from its designation, with the options of its class.

    >>> part("40 rpp8 30", bore=25).designation, part("Б-160х3").designation, part("19-08b-2").designation
    ('40-RPP8-30', 'B-160x3', '19-08B-2')
    """
    own = options.pop("profile", None)
    kind, given = _parsed(tidy(str(designation)[:_LONGEST]), own)
    for name in given.keys() & options.keys():
        if given[name] != options[name]:
            raise BeltcadError(
                f"the designation gives {name} {given[name]}, but the options give {quoted(options[name])}",
                f"в обозначении {name} = {given[name]}, а в параметрах {quoted(options[name])}",
            )
    return build(kind, **given | options)


def build(kind: type[Part], /, *sizes: Any, **options: Any) -> Part:
    """A part from options that a user wrote, which may belong to another kind of part."""
    known = [field.name for field in fields(kind)]
    for name in options:
        if name not in known:
            hint = suggestion(name, known)
            raise BeltcadError(
                f"a {kind.__name__} has no option {quoted(name)}{hint}",
                f"у {kind.__name__} нет параметра {quoted(name)}{hint.ru}",
            )
    return kind(*sizes, **options)


def _parsed(text: str, own: Profile | None) -> tuple[type[Part], dict[str, Any]]:
    if flat := re.fullmatch(rf"FLAT[ -]*({_NUMBER}){_TIMES}({_NUMBER})", text):
        return FlatPulley, {"diameter": float(flat[1]), "width": float(flat[2])}
    if toothed := re.fullmatch(r"Z?(\d+)[ -]*(.+)", text):
        teeth, rest = int(toothed[1]), toothed[2]
        if timing := _timing(rest, own):
            return TimingPulley, {"profile": timing[0], "teeth": teeth} | (
                {"belt_width": timing[1]} if timing[1] else {}
            )
        if chain := find_roller_chain(rest):
            return RollerSprocket, {"chain": chain, "teeth": teeth}
        pull = re.fullmatch(r"(?:[PРR][12])?[ -]*(\d+)[ -]+(\d+)", rest)
        if pull and (f"{pull[1]}-{pull[2]}" in pull_chains() or not rest[0].isdigit()):
            return PullChainSprocket, {"chain": f"{pull[1]}-{pull[2]}", "teeth": teeth}
    sheave = re.fullmatch(rf"(\D+?|E?0(?=[ -]))[ -]*({_NUMBER})(?:(?:{_TIMES}|[ -]+)(\d+))?", text)
    if sheave and vbelts.find_section(sheave[1]):
        grooves = {"grooves": int(sheave[3])} if sheave[3] else {}
        return VPulley, {"section": sheave[1], "pitch_diameter": float(sheave[2])} | grooves
    names = [one.name for one in profiles()] + [one.name for one in roller_chains()]
    hint = suggestion(text, (f"{toothed[1]}-{name}" for name in names)) if toothed else suggestion(text, ())
    forms = "40-RPP8-30, B-160x3, 19-ПР-19.05-31.8, 19-08B-2, 8-P2-100-160"
    raise BeltcadError(
        f"{quoted(text)} is not a designation like {forms}{hint}",
        f"{quoted(text)} не похоже на обозначения вида {forms}{hint.ru}",
    )


def _timing(text: str, own: Profile | None) -> tuple[Profile, float | None] | None:
    """A family and, after it, a width: RPP8-30, GOLD8M85, H075."""
    families = profiles_by_key() | ({key(name): own for name in (own.name, *own.aliases)} if own else {})
    for end in range(len(text), 0, -1):
        family = families.get(key(text[:end]))
        tail = re.fullmatch(rf"[ -]*[MМ]?[ -]*(?:[XХ×]?\s*({_NUMBER}))?\s*(?:MM|ММ)?", text[end:])
        # RPP83 is not RPP8, 3 mm wide.
        if family is None or tail is None or (text[end - 1].isdigit() and text[end : end + 1].isdigit()):
            continue
        if tail[1] is None:
            return family, None
        coded = next((one.width for one in family.stock.widths if one.code == tail[1]), None)
        if coded is None and family.belt_tolerances == "inch" and re.fullmatch(r"\d{3}", tail[1]) and tail[1] != "127":
            coded = round(int(tail[1]) * 0.254, 2)
        return family, coded or float(tail[1]) or -1.0
    return None


def belt_designation(text: str) -> tuple[str | Profile, float, float | None] | None:
    """Family, pitch length and width from an order code; None if it is not one.

    >>> belt_designation("510H075"), belt_designation("B(Б)-2120")
    ((Profile(name='H'), 1295.4, 19.05), ('B', 2120.0, None))
    """
    written = re.sub(r"\s*(ГОСТ|GOST).*", "", tidy(text[:_LONGEST]))
    coded = re.fullmatch(rf"({_NUMBER})[ -]*(.+)", written)
    if coded and (timing := _timing(coded[2], None)):
        family, length = timing[0], float(coded[1])
        if family.belt_tolerances == "inch":
            listed = next((teeth for teeth, code in family.stock.lengths.items() if code == coded[1]), None)
            length = (listed or round(length * (0.254 if family.pitch < 3 else 2.54) / family.pitch)) * family.pitch
        return family, round(length, 6), timing[1]
    wedge = re.fullmatch(r"(\D+?)[ -]*(\d{3,5})", written)
    if wedge and vbelts.find_section(wedge[1]):
        return wedge[1] if len(wedge[1]) == 1 else vbelts.section_name(wedge[1]), float(wedge[2]), None
    return None
