"""Parts from their designations: ours, and those of the shops."""

import contextlib
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from beltcad.catalog.chains import Chain
from beltcad.catalog.names import bare, latin, respelling, tidy
from beltcad.catalog.profiles import Profile
from beltcad.catalog.readings import Match, Reading, decide
from beltcad.catalog.stock_wheels.catalogue import SHIPPED
from beltcad.catalog.stock_wheels.supplier_list import catalogue_of
from beltcad.catalog.timing_codes import NUMBER, TEETH, with_teeth_sign
from beltcad.common import limits
from beltcad.common.calls import checked, instance
from beltcad.common.errors import BeltcadError, ambiguous
from beltcad.common.text import quoted, tr
from beltcad.common.values import plain, settle
from beltcad.parts.codes.chains import sprockets
from beltcad.parts.codes.friction_pulleys import flat_pulleys, ribbed_pulleys, v_pulleys
from beltcad.parts.codes.products import PartCode
from beltcad.parts.codes.shop_wheels import shop_wheels
from beltcad.parts.codes.stacks import RIM_OPTIONS, options_for, require_use, rim_codes, with_options
from beltcad.parts.codes.stock_codes import stock_code
from beltcad.parts.codes.timing_pulleys import timing_pulleys
from beltcad.parts.wheels.sprockets import RollerSprocket
from beltcad.parts.wheels.stack import Stack
from beltcad.parts.wheels.stack.members import NOT_SOLD, counted
from beltcad.parts.wheels.wheel import Part

_FORMS = "40-RPP8-30, B-160x3, PJ-60x6, 19-ПР-19.05-31.8, 19-08B-2, 8-P2-100-160"
_BORED = rf"(.+?)[ -]+(?:BORE ?[=:]? ?({NUMBER})(?: ?MM)?|({NUMBER}) ?MM BORE)"


@checked
def part(designation: str, **options: Any) -> Part:
    """Return any part from its designation, with the options of its class. A maker's code gives a bought wheel.

    >>> part("40 rpp8 30", bore=25).designation, part("Б-160х3").designation, part("HTD 5M 24T").designation
    ('40-RPP8-30', 'B-160x3', '24-HTD5M-9')
    >>> part("BT02003", bore=42).designation, part("SPB-200x3", buy=True).stock
    ('SPB-200x3', <StockWheel SATI BT02003, bush 2517>)
    """
    codes = rim_codes(instance("designation", designation, str))
    return _lone_or_stack(designation, codes, options) if codes else _lone(designation, options)


@checked
def stack(parts: Iterable[Part | str], **options: Any) -> Stack:
    """Return one part with the rims of several, the lowest first. Each is a part or a designation.

    The options are those of any part, and `rim_gap`. One such as `flanges` goes to every rim that has it.

    >>> stack(["60-GT2-6", "20-GT2-6"], bore=5, set_screws=1).designation
    '60/20-GT2-6'
    """
    if plain(options.get("buy")) is True:
        raise BeltcadError(NOT_SOLD).about("buy")
    options.pop("stock_file", None)  # it only lets a maker's code be known, and a stack has none
    own: dict[str, Any] = {name: options.pop(name) for name in ("profile", "chain") if name in options}
    rims = [_rim(given, number, own, options) for number, given in enumerate(counted(parts), 1)]
    require_use(rims, options | {"chain": own.get("chain")})
    return Stack(rims, **{name: value for name, value in options.items() if name not in RIM_OPTIONS})


def _rim(given: Any, number: int, own: Mapping[str, Any], options: Mapping[str, Any]) -> Any:
    """Return the part of one rim. `own` holds the user's own profile and chain, which a designation may name."""
    if not isinstance(given, str):
        return with_options(given, number, options) if isinstance(given, Part) and not given.stock else given
    chain = own.get("chain")
    on_chain = {"chain": chain} if isinstance(chain, Chain) and _on_own_chain(given, chain) else {}
    reading = {"profile": own.get("profile"), **on_chain}
    try:
        if rim_codes(given) and isinstance(part(given, **reading), Stack):
            raise BeltcadError(tr("{code} has several rims; list each by itself", code=quoted(given))).about("parts")
        kind = type(_lone(given, reading))
        return _lone(given, reading | options_for(kind, options))
    except BeltcadError as error:
        raise error.at(tr("rim {rim}", rim=number)) from None


def _lone_or_stack(designation: str, codes: list[str], options: Mapping[str, Any]) -> Part:
    """Return the part for a code that has the form of a stack's. If it also names a lone wheel, it means that wheel."""
    try:
        return _with_stack_as_rival(_lone(designation, options), codes)
    except BeltcadError as error:
        as_lone = error
    readings = list(part_readings(bare(designation))) if len(designation) <= limits.NAME_CHARACTERS else []
    try:
        made = stack(codes, **options)
    except BeltcadError as error:
        if any(each.product and _can_be_made(each.product, {}) for each in readings) or SHIPPED.coded(designation):
            raise as_lone from None
        raise (error.about("designation") if error.keys == ("parts",) else error) from None
    if made.designation.count("+") > designation.count("+"):  # its sizes were not all read as the same thing
        raise ambiguous(designation, made.designation).about("designation")
    shared = {name: value for name, value in options.items() if name not in ("profile", "stock_file")}
    if rivals := [each.shown for each in readings if each.product and _can_be_made(each.product, shared)]:
        raise ambiguous(designation, _as_reading(made), *rivals).about("designation")
    return made


def _as_reading(made: Stack) -> str:
    return Reading(Match.POSSIBLE, made.designation, gloss=tr("several rims on one hub")).shown


def _with_stack_as_rival(lone: Part, codes: list[str]) -> Part:
    """Return a lone wheel, with a note if its code was in doubt and could also be that of a stack."""
    with contextlib.suppress(BeltcadError):
        if lone.reading_notes:
            note = tr("a stack is written {code}", code=stack(codes).designation)
            settle(lone, reading_notes=(*lone.reading_notes, note))
    return lone


def _can_be_made(code: PartCode, options: Mapping[str, Any]) -> bool:
    try:
        return bool(_part_of(code, options))
    except BeltcadError:
        return False


def _lone(designation: str, options: Mapping[str, Any]) -> Part:
    """Return the wheel with one rim that a designation names."""
    options = dict(options)
    own = options.pop("profile", None)
    own = own if own is None else instance("profile", own, Profile)
    chain = options.get("chain")
    if (stock_file := options.pop("stock_file", None)) is not None:
        options["_catalogue"] = catalogue_of(stock_file)
    catalogue = options.get("_catalogue", SHIPPED)
    code = _on_own_chain(designation, chain) if isinstance(chain, Chain) else None
    try:
        code = code or _read(designation, own, options)
    except BeltcadError as error:
        if not (code := stock_code(designation, catalogue)):
            raise error.about("designation") from None
    # Some makers' codes are also our designations. Those mean a wheel to be made, unless it is to be bought.
    if code and plain(options.get("buy")) is True and (listed := stock_code(designation, catalogue)):
        with contextlib.suppress(BeltcadError):  # another maker's wheel of that size may serve
            return _part_of(listed, options)
    if (code := code or stock_code(designation, catalogue)) is None:
        shown, hint = quoted(tidy(designation)), respelling(designation, lambda mended: _read(mended, own, {}))
        raise BeltcadError(
            tr(
                "{shown} is not a part that beltcad knows (see 'beltcad list'); designations are like {forms}{hint}",
                shown=shown,
                forms=_FORMS,
                hint=hint,
            )
        ).about("designation")
    return _part_of(code, options)


def _part_of(code: PartCode, options: Mapping[str, Any]) -> Part:
    if name := _contradicted(code, options):
        raise BeltcadError(
            tr(
                "the designation gives {name} {designated}, but the options give {given}",
                name=name,
                designated=code.given[name],
                given=quoted(options[name]),
            )
        ).about(name)
    made = code.kind(**code.usual | code.given | dict(options))
    if not code.usual.keys() & options.keys():
        settle(made, reading_notes=(*code.notes, *made.reading_notes))
    return made


def is_designation(text: str) -> bool:
    """Return whether a text has any reading as a part, even one that is refused."""
    try:
        if (codes := rim_codes(text)) and all(_read(code, None, {}) for code in codes[: limits.RIMS]):
            return True
        return _read(text, None, {}) is not None or SHIPPED.coded(text) is not None
    except BeltcadError:
        return True


def part_readings(text: str, own: Profile | None = None) -> Iterator[Reading[PartCode]]:
    """Yield every part that a bare code may stand for."""
    yield from timing_pulleys(text, own)  # their codes have the bore anywhere
    bored = re.fullmatch(_BORED, text)
    for reader in (sprockets, v_pulleys, ribbed_pulleys, flat_pulleys, shop_wheels):
        for reading in reader(bored[1] if bored else text):
            if not bored or reading.refusal:
                yield reading
            elif reading.product and "bore" not in reading.product.given:
                bore = float(bored[2] or bored[3])
                product = replace(reading.product, given=reading.product.given | {"bore": bore})
                yield replace(reading, spelling=f"{reading.spelling} bore {bore:g}", product=product)


def _read(written: str, own: Profile | None, options: Mapping[str, Any]) -> PartCode | None:
    if len(written) > limits.NAME_CHARACTERS:
        return None
    readings = list(part_readings(bare(written), own))
    # An option settles a doubt: beside a bore of 8, the 12 of HTD5M 20T 12mm is a width.
    agreeing = [
        replace(each, explained=True)
        for each in readings
        if each.match > Match.POSSIBLE or not (each.product and _contradicted(each.product, options))
    ]
    settled = len(agreeing) < len(readings) and any(each.match == Match.POSSIBLE for each in agreeing)
    if (decided := decide(written, agreeing if settled else readings)) is None:
        return None
    code, notes = decided
    return replace(code, notes=(*notes, *code.notes))


def _contradicted(code: PartCode, options: Mapping[str, Any]) -> str | None:
    """Return the name of an option that the code gives another value."""
    return next((name for name, value in code.given.items() if name in options and value != plain(options[name])), None)


def _on_own_chain(written: str, chain: Chain) -> PartCode | None:
    """Return the sprocket for the user's own chain. The code has the teeth, alone or before the chain's name."""
    text = with_teeth_sign(tidy(written[: limits.TITLE_CHARACTERS]))
    found = re.fullmatch(rf"(?:{TEETH}|(\d+))(?:[ -]+{re.escape(latin(tidy(chain.name)))})?", text)
    return PartCode(RollerSprocket, {"teeth": float(next(filter(None, found.groups())))}) if found else None
