"""Parts from their designations: ours, and those of the shops."""

import re
from dataclasses import dataclass, field
from typing import Any

from beltcad.catalog import ribbed, vbelts
from beltcad.catalog.chains import Chain, chain_notes, find_roller_chain
from beltcad.catalog.names import bare, latin, respelling, tidy
from beltcad.catalog.profiles import Profile
from beltcad.catalog.pull_chains import pull_chains
from beltcad.catalog.tables import table
from beltcad.catalog.timing_codes import (
    NUMBER,
    TEETH,
    TimingCode,
    belt_width,
    standard_widths,
    timing_code,
    with_teeth_sign,
)
from beltcad.common import limits
from beltcad.common.calls import checked, instance
from beltcad.common.errors import BeltcadError, ambiguous
from beltcad.common.text import Text, named, quoted, tr, tr_plural
from beltcad.common.values import plain, settle
from beltcad.parts.pulleys import FlatPulley, TimingPulley, VPulley, face_width
from beltcad.parts.ribbed import RibbedPulley
from beltcad.parts.sprockets import PullChainSprocket, RollerSprocket
from beltcad.parts.wheel import Part

_TIMES = r"\s*[XХ×*]\s*"
_FORMS = "40-RPP8-30, B-160x3, PJ-60x6, 19-ПР-19.05-31.8, 19-08B-2, 8-P2-100-160"
_FLANGES = {"0": "none", "1": "one", "2": "both"}


@dataclass(frozen=True)
class _Reading:
    kind: type[Part]
    given: dict[str, Any]
    notes: tuple[Text, ...] = ()
    usual: dict[str, Any] = field(default_factory=dict)  # what the code implies, and an option may change


@checked
def part(designation: str, **options: Any) -> Part:
    """Any part from its designation, with the options of its class.

    >>> part("40 rpp8 30", bore=25).designation, part("Б-160х3").designation, part("HTD 5M 24T").designation
    ('40-RPP8-30', 'B-160x3', '24-HTD5M-9')
    """
    own = options.pop("profile", None)
    own = own if own is None else instance("profile", own, Profile)
    chain, designation = options.get("chain"), instance("designation", designation, str)
    reading = _on_own_chain(designation, chain) if isinstance(chain, Chain) else None
    reading = reading or _read(designation, own)
    if reading is None:
        shown, hint = quoted(tidy(designation)), respelling(designation, lambda mended: _read(mended, own))
        raise BeltcadError(
            tr(
                "{shown} is no part that we have (see 'beltcad list'); designations are like {forms}{hint}",
                shown=shown,
                forms=_FORMS,
                hint=hint,
            )
        )
    for name in reading.given.keys() & options.keys():
        if reading.given[name] != plain(options[name]):
            raise BeltcadError(
                tr(
                    "the designation gives {name} {designated}, but the options give {given}",
                    name=name,
                    designated=reading.given[name],
                    given=quoted(options[name]),
                )
            )
    made = reading.kind(**reading.usual | reading.given | options)
    if not reading.usual.keys() & options.keys():
        settle(made, _notes=(*reading.notes, *made._notes))
    return made


def is_designation(text: str) -> bool:
    try:
        return _read(text, None) is not None
    except BeltcadError:
        return True


def _read(written: str, own: Profile | None) -> _Reading | None:
    if len(written) > limits.NAME_CHARACTERS:
        return None
    text = bare(written)
    if flat := re.fullmatch(rf"FLAT[ -]*({NUMBER}){_TIMES}({NUMBER})", text):
        return _Reading(FlatPulley, {"diameter": float(flat[1]), "width": float(flat[2])})
    # 25H and 415H are chains, though they also read as codes of the H belt.
    heavy_chain = _sprocket(text) if re.search(r"(?<![\d.])(?:25|219|415)H\b", latin(text)) else None
    return heavy_chain or _timing_pulley(text, own) or _sprocket(text) or _v_pulley(text) or _ribbed_pulley(text)


def _on_own_chain(written: str, chain: Chain) -> _Reading | None:
    """The teeth, alone or before the chain's name."""
    text = with_teeth_sign(tidy(written[: limits.TITLE_CHARACTERS]))
    found = re.fullmatch(rf"(?:{TEETH}|(\d+))(?:[ -]+{re.escape(latin(tidy(chain.name)))})?", text)
    return _Reading(RollerSprocket, {"teeth": float(next(filter(None, found.groups())))}) if found else None


def _ribbed_pulley(text: str) -> _Reading | None:
    found = re.fullmatch(rf"(P[A-Z])[ \-/]*({NUMBER})(?:{_TIMES}|[ \-/]+)(\d+)", latin(text))
    if found is None or not ribbed.find_section(found[1]):
        return None
    return _Reading(RibbedPulley, {"section": found[1], "diameter": float(found[2]), "ribs": int(found[3])})


def _timing_pulley(text: str, own: Profile | None) -> _Reading | None:
    code = timing_code(text, own)
    if code is None or "length" in code.labelled:
        return None
    family, labelled, figures = code.family, code.labelled, [*code.before, *code.after]
    if _is_stock_code(code):
        return _stock_pulley(text, code)
    teeth = labelled.get("teeth") or labelled.get("pulley")
    if teeth is None and code.before:
        teeth = figures.pop(0).digits
    elif teeth is None and figures:
        first = figures[0].digits
        raise BeltcadError(
            tr(
                "{text} does not say which number is the teeth; write {first}-{name} for {first} teeth, or "
                "N-{name}-{first} for N teeth and a {first} mm belt",
                text=quoted(text),
                first=first,
                name=family.name,
            )
        )
    if teeth is None or not teeth.isdigit() or len(figures) + ("width" in labelled) > 1:
        return None
    given: dict[str, Any] = {"profile": family, "teeth": int(teeth)}
    given |= {"belt_width": float(labelled["width"])} if "width" in labelled else {}
    given |= {"bore": float(labelled["bore"])} if "bore" in labelled else {}
    if figures:
        width = given["belt_width"] = belt_width(text, family, figures[0])
        # Shops write GT2-20T-5 for a 5 mm bore.
        if "teeth" in labelled and "bore" not in labelled and width not in standard_widths(family) and width < 10:
            raise ambiguous(text, f"{teeth}-{family.name}-{width:g}", f"{teeth}-{family.name} bore {width:g}")
    return _Reading(TimingPulley, given)


def _is_stock_code(code: TimingCode) -> bool:
    """A T or AT family, and after a stroke a number that can be its teeth."""
    if not (re.fullmatch(r"A?T[\d.]+", code.family.name) and code.before and code.after):
        return False
    teeth = code.after[0]
    return teeth.gap == "/" and teeth.digits.isdigit() and not teeth.in_mm and teeth.value >= code.family.least_teeth


def _stock_pulley(text: str, code: TimingCode) -> _Reading | None:
    """40 T10/24-2 is 40 mm wide overall, with 24 teeth and two flanges."""
    family, overall, (teeth, *flanges) = code.family, code.before[0].value, code.after
    if len(code.before) > 1 or code.labelled or [figure.digits for figure in flanges] not in ([], ["0"], ["1"], ["2"]):
        return None
    rows = table("shop/pulley-widths.csv").where("family", family.name)
    width = next((row["belt_width"] for row in rows if row["overall"] == overall), None)
    fitting = [standard for standard in standard_widths(family) if face_width(family, standard, False) + 2 <= overall]
    if width is None and (not fitting or (teeth.value in standard_widths(family) and not flanges)):
        other = tr(
            "{digits}-{name} with hub_length {overall:g}", digits=teeth.digits, name=family.name, overall=overall
        )
        raise ambiguous(text, f"{overall:g}-{family.name}-{teeth.digits}", other)
    width = width or fitting[-1]
    note = tr_plural(
        "{text} was understood as {count} tooth, {overall:g} mm wide overall, for a {width:g} mm belt",
        "{text} was understood as {count} teeth, {overall:g} mm wide overall, for a {width:g} mm belt",
        teeth.value,
        text=named(text),
        overall=overall,
        width=width,
    )
    given = {"profile": family, "teeth": teeth.value, "hub_length": overall}
    given |= {"flanges": _FLANGES[flanges[0].digits]} if flanges else {}
    return _Reading(TimingPulley, given, (note,), {"belt_width": width})


def _sprocket(text: str) -> _Reading | None:
    folded = with_teeth_sign(text)
    # An American stock sprocket: the chain, A for a plate or B for a hub, and the teeth.
    if (stock := re.fullmatch(r"(\d+0|25|35|41)([AB])S?(\d\d+)", folded)) and (chain := find_roller_chain(stock[1])):
        style = {"body": "plain"} if stock[2] == "A" else {"hub": "projecting"}
        return _Reading(RollerSprocket, {"chain": chain, "teeth": int(stock[3])}, usual=style)
    teeth_first = re.fullmatch(rf"(?:{TEETH}|(\d+))[ -]*(.+)", folded)
    teeth_last = re.fullmatch(rf"(.+?)(?:[ -]+|(?=Z))(?:{TEETH})", folded)
    splits = [(teeth_first[4], teeth_first.group(1, 2, 3))] if teeth_first else []
    splits += [(teeth_last[1], teeth_last.group(2, 3))] if teeth_last else []
    for name, counts in splits:
        teeth = int(next(filter(None, counts)))
        if chain := find_roller_chain(name):
            return _Reading(RollerSprocket, {"chain": chain, "teeth": teeth}, chain_notes(name))
        pull = re.fullmatch(r"(?:[PR][12])?[ -]*(\d+)[ -]+(\d+)", name)
        if pull and (f"{pull[1]}-{pull[2]}" in pull_chains() or not name[0].isdigit()):
            return _Reading(PullChainSprocket, {"chain": f"{pull[1]}-{pull[2]}", "teeth": teeth})
    return None


def _v_pulley(text: str) -> _Reading | None:
    found = re.fullmatch(
        rf"(?P<section>{vbelts.SECTION})[ \-/]*(?P<diameter>{NUMBER})"
        rf"(?:(?:{_TIMES}|[ \-/]+)(?P<grooves>\d+)(?:[ \-/]+(?:T[BL] ?)?(?P<bush>\d{{4}}))?)?",
        text,
    ) or (
        # Only in our own form: in an American sheave's 3V500 the number is in hundredths of an inch.
        re.fullmatch(rf"(?P<section>[358]V[XХ]?)[ -]+(?P<diameter>{NUMBER}){_TIMES}(?P<grooves>\d+)", text)
        or
        # Only the wedge sections: 3B60 is an American sheave of 6.0 in.
        re.fullmatch(r"(?P<grooves>\d\d?)[ -]*(?P<section>SP[ZABC])[ -]*(?P<diameter>[4-9]\d|\d{3,})", text)
        or re.fullmatch(r"(?P<diameter>[4-9]\d|\d{3,})[ -]*(?P<section>SP[ZABC])[ -]*(?P<grooves>\d\d?)", text)
    )
    if found is None or not vbelts.find_section(found["section"]):
        return None
    given: dict[str, Any] = {"section": found["section"].strip(), "pitch_diameter": float(found["diameter"])}
    given |= {"grooves": int(found["grooves"])} if found["grooves"] else {}
    return _Reading(VPulley, given | ({"bush": found["bush"]} if found.groupdict().get("bush") else {}))
