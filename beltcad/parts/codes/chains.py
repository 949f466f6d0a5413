"""The readings of a chain's code and of a sprocket's."""

import re
from collections.abc import Iterator
from dataclasses import replace

from beltcad.catalog.chains import VEHICLE_CHAINS, chain_notes, find_roller_chain
from beltcad.catalog.lacking import is_pull_chain, lacked, lacking_chain
from beltcad.catalog.names import latin
from beltcad.catalog.readings import Match, Reading, listed_if
from beltcad.catalog.tables import table
from beltcad.catalog.timing_codes import TEETH, with_teeth_sign
from beltcad.common.text import Text, quoted, tr, tr_plural
from beltcad.parts.codes.products import OrderCode, PartCode
from beltcad.parts.wheels.sprockets import MIN_TEETH, PullChainSprocket, RollerSprocket

_LINKS = r"(?:L|LINKS|ЗВ\w*)"
_COUNTED = rf"(.+?)(?: ?[XХ×*] ?(\d\d+)(?: ?{_LINKS})?|[ -]+(\d+) ?{_LINKS}\.?)"
_USUAL_LINKS = range(40, 1000)
_MAX_STOCK_TEETH = 200


def roller_chains(text: str) -> Iterator[Reading[OrderCode]]:
    """Yield every chain that a bare code may stand for: whole, or followed by its links."""
    splits: list[tuple[str, int | None]] = [(text, None)]
    counted = re.fullmatch(_COUNTED, text)
    if counted and not re.match(r"\d+[ -]+[ABC]X", latin(text)):  # 4 BX 42 is four cogged belts
        splits.append((counted[1], int(counted[2] or counted[3])))
    unmarked = re.fullmatch(r"(.+?)[ -]+(\d\d+)", text)
    if unmarked and int(unmarked[2]) in _USUAL_LINKS and _takes_unmarked_links(unmarked[1]):
        splits.append((unmarked[1], int(unmarked[2])))
    for name, links in splits:
        if chain := find_roller_chain(name):
            spelling, gloss = chain.name, tr("a chain")
            if links:
                spelling = f"{chain.name} x {links}L"
                gloss = tr_plural("a chain of {count} link", "a chain of {count} links", links)
            product = OrderCode(chain, links=links, notes=chain_notes(name))
            match = listed_if(links is None or links in _USUAL_LINKS)
            yield Reading(match, spelling, product, gloss, chain=True, explained=bool(links and not counted))
        elif what := lacking_chain(latin(name)):
            yield Reading(Match.LACKING, gloss=what, refusal=unknown_belt(text, lacked(what)), chain=True)
    if is_pull_chain(latin(text)):
        why = tr("it is a pulling chain, of which beltcad makes only the sprockets")
        yield Reading(Match.LACKING, refusal=unknown_belt(text, why), chain=True)


def unknown_belt(text: str, why: Text) -> Text:
    """Word the refusal of a belt or chain that is known for what it is."""
    return tr("unknown belt or chain {name}: {why}", name=quoted(text), why=why)


def _unknown_part(text: str, what: Text) -> Text:
    """Word the refusal of a sprocket whose chain is known for what it is."""
    return tr(
        "{shown} is not a part that beltcad makes: it is for {what}, and beltcad lacks that chain",
        shown=quoted(text),
        what=what,
    )


def _takes_unmarked_links(name: str) -> bool:
    """Return whether a bare figure after this name counts links.

    428-120 and 08B-1 96 give links. After a GOST or a bare ANSI number, a figure may be a load or the teeth.
    """
    spelt = latin(name)
    vehicle = table(VEHICLE_CHAINS).where("name", spelt.lstrip("#"))
    return bool(vehicle or lacking_chain(spelt) or re.fullmatch(r"\d\d[AB](?:-\d)?", spelt))


def sprockets(text: str) -> Iterator[Reading[PartCode]]:
    """Yield every sprocket that a bare code may stand for."""
    folded = with_teeth_sign(text)
    for name, teeth in _marked_splits(folded):
        yield from _roller_sprocket(text, name, teeth)
        pull = re.fullmatch(r"(?:[PR][12])?[ -]*(\d+)[ -]+(\d+)", name)
        if pull and (is_pull_chain(name) or not name[0].isdigit()):
            product = PartCode(PullChainSprocket, {"chain": f"{pull[1]}-{pull[2]}", "teeth": teeth})
            yield Reading(listed_if(is_pull_chain(name)), f"{teeth}-P2-{pull[1]}-{pull[2]}", product, chain=True)
    # An American stock sprocket: the chain, A for a plate or B for a hub, and the teeth.
    if stock := re.fullmatch(r"(\d+0H?|25H?|35H?|41|2\d\d2)([AB])S?(\d\d+)", folded):
        style = {"body": "plain"} if stock[2] == "A" else {"hub": "projecting"}
        yield from _roller_sprocket(text, stock[1], int(stock[3]), style)
    yield from _chain_first(text, folded)
    if re.fullmatch(r"[AC]\d{4}H?|\d+H", folded):  # a chain's name alone, which looks like a pulley's code
        if what := lacking_chain(folded):
            yield Reading(Match.LACKING, gloss=what, refusal=_unknown_part(text, what), chain=True)
        elif find_roller_chain(folded):
            refusal = tr("{name} is a chain; for its sprocket of N teeth write N-{name}", name=folded)
            yield Reading(Match.LACKING, gloss=tr("a chain"), refusal=refusal, chain=True)


def _marked_splits(text: str) -> Iterator[tuple[str, int]]:
    """Yield the chain's name and the teeth, where these come first or are marked as teeth."""
    if first := re.fullmatch(rf"(?:{TEETH}|(\d+))[ -]*(.+)", text):
        yield first[4], int(next(filter(None, first.group(1, 2, 3))))
    if last := re.fullmatch(rf"(.+?)(?:[ -]+|(?=Z))(?:{TEETH})", text):
        yield last[1], int(next(filter(None, last.group(2, 3))))


def _chain_first(text: str, folded: str) -> Iterator[Reading[PartCode]]:
    """Yield the sprockets of a code that has the chain first.

    Shops write 25H11 and 428-14. Three digits after an H are a timing belt's width.
    """
    found = re.fullmatch(r"(#?\d+H)[ -]*([1-9]\d)|(#?\d+)[ -]+([1-9]\d?)", folded)
    if found is None or (teeth := int(found[2] or found[4])) < MIN_TEETH:
        return
    name = found[1] or found[3]
    for reading in _roller_sprocket(text, name, teeth):
        if not re.fullmatch(r"\d\d|\d[02468]0", name) or table(VEHICLE_CHAINS).where("name", name):
            yield replace(reading, explained=True)
        else:
            # In 25-40 the 25 is the teeth, so 40-18 is not read the other way round.
            refusal = tr("{text} has the chain first; write {reading}", text=quoted(text), reading=reading.shown)
            yield replace(reading, match=Match.POSSIBLE, product=None, refusal=refusal)


def _roller_sprocket(
    text: str, name: str, teeth: int, style: dict[str, str] | None = None
) -> Iterator[Reading[PartCode]]:
    chain = find_roller_chain(name)
    if chain:
        product = PartCode(RollerSprocket, {"chain": chain, "teeth": teeth}, style or {}, chain_notes(name))
        match = Match.UNLIKELY if teeth < MIN_TEETH else listed_if(teeth <= _MAX_STOCK_TEETH)
        gloss = tr_plural("a sprocket of {count} tooth", "a sprocket of {count} teeth", teeth)
        yield Reading(match, f"{teeth}-{chain.name}", product, gloss, chain=True)
    elif teeth <= _MAX_STOCK_TEETH and (what := lacking_chain(name)):
        yield Reading(Match.LACKING, refusal=_unknown_part(text, what), chain=True)
