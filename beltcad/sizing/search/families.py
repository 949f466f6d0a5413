"""The families that a request names, each with its method."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from beltcad.catalog.chains import Chain
from beltcad.catalog.names import respelling
from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock import Width
from beltcad.catalog.tables import Source
from beltcad.catalog.vbelts import find_section
from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted, tr
from beltcad.parts.order_codes import OrderCode, order_code
from beltcad.sizing.lengths import AS_WRITTEN
from beltcad.sizing.method import Method
from beltcad.sizing.methods import METHODS
from beltcad.sizing.request import BeltName, Request
from beltcad.sizing.stations import Station, stations
from beltcad.sizing.surroundings import Suitability

# The words for every family of one kind, or of one method.
_KINDS = {
    **dict.fromkeys(("timing", "зубчатый", "зубчатая", "зубчатые"), "timing"),
    **dict.fromkeys(("v", "v-belt", "vbelt", "v belt", "клиновой", "клиновая", "клиновые"), "v"),
    **dict.fromkeys(("chain", "цепь", "цепная"), "chain"),
    **dict.fromkeys(("gost v", "v gost", "клиновой гост"), "gost v"),
    **dict.fromkeys(("wedge", "узкий клиновой"), "wedge"),
    **dict.fromkeys(("gost chain", "цепь гост"), "gost chain"),
}
_ONLY_TIMING = tr("only a timing belt can have open ends")
_CODED = ("length", "width", "count", "links", "belt_class")


def methods(request: Request) -> list[Method]:
    """Families that cannot honour what is pinned are left out; if none can, the first says why."""
    settled = stations(request)
    given = [request.belt] if isinstance(request.belt, BeltName) else list(request.belt or ())
    if request.load is None and not _is_one_family(given):
        raise BeltcadError(
            tr(
                "give a duty with its power to size a drive; or name one belt or chain, and the pulleys' sizes or "
                "speeds, to get its geometry"
            )
        )
    if request.rating and not _is_one_family(given):
        raise BeltcadError(tr("a rating of your own needs one named belt or chain"))
    found: dict[str, Method] = {}
    refusals = []
    for name in given or (["chain"] if request.links else ["timing", "v"]):
        for code, pinned in _expanded(name, request):
            try:
                method = _applied(code, pinned, settled, named=not _kind(name))
                found.setdefault(method.name, method)
            except BeltcadError as error:
                refusals.append(error)
    if not found:
        raise refusals[0] if refusals else BeltcadError(_ONLY_TIMING)
    return list(found.values())


def suitability(pinned: Request) -> Suitability:
    """Of the one family of a pinned request."""
    return methods(pinned)[0].suitability


def is_rated(family: BeltName) -> bool:
    return any(method.rates(family) for method in METHODS)


def rated_widths(family: BeltName) -> tuple[Sequence[Width], Source | None]:
    """Of an endless belt."""
    return _method_for(family, Request()).widths_of(family)


def _method_for(family: BeltName, request: Request) -> type[Method]:
    listed = (find_section(family) or family) if isinstance(family, str) else family  # a section has many spellings
    of_kind = [method for method in METHODS if method.is_of_kind(listed) and method.open_ended == bool(request.ends)]
    if not of_kind:
        raise BeltcadError(_ONLY_TIMING)
    of_kind = [method for method in of_kind if request.rating and method.takes_own_rating] or of_kind
    return next((method for method in of_kind if method.rates(listed)), of_kind[0])


def _applied(code: OrderCode, request: Request, settled: tuple[Station, ...], named: bool) -> Method:
    method = _method_for(code.family, request)(request, settled, code.family)
    method.narrow_lengths(named)
    method.notes += code.notes
    for station in settled:
        method.require_suitable(station)
    for index, station in enumerate(settled):
        try:
            method.given_size(station)
        except BeltcadError as error:
            raise error.at(station.place)._about("teeth", "diameter", wheels=[index]) from None
    return method


def _kind(name: BeltName) -> str | None:
    return _KINDS.get(name.strip().casefold()) if isinstance(name, str) else None


def _expanded(name: BeltName, request: Request) -> Iterator[tuple[OrderCode, Request]]:
    """Each family that a name stands for, and the request with what its code pins."""
    if kind := _kind(name):
        fitting = [
            each for each in METHODS if kind in (each.kind, each.group) and each.open_ended == bool(request.ends)
        ]
        offered = (family for method in fitting for family in method.offers(request))
        yield from ((OrderCode(family), request) for family in offered)
        return
    code = named_belt(name)
    pinned = {key: value for key in _CODED if (value := getattr(code, key)) is not None}
    for key, value in pinned.items():
        beside, allowed = getattr(request, key), AS_WRITTEN if isinstance(value, float) else 0
        if beside != getattr(Request, key) and abs(beside - value) > allowed:
            raise BeltcadError(
                tr(
                    "{name} does not agree with the {key} given beside it: {value:g} and {beside:g}",
                    name=quoted(name),
                    key=key,
                    value=value,
                    beside=beside,
                )
            )
    yield code, replace(request, **pinned)


def named_belt(name: BeltName) -> OrderCode:
    code = order_code(name) if isinstance(name, str) else OrderCode(name)
    if code is None:
        hint = respelling(str(name), lambda mended: _kind(mended) or order_code(mended))
        unknown = tr("unknown belt or chain {name} (see 'beltcad list'){hint}", name=quoted(name), hint=hint)
        raise BeltcadError(unknown)._about("type")
    return code


def pitch_of(names: Sequence[BeltName]) -> float:
    """For a length that is given in teeth or links."""
    family = named_belt(names[0]).family if _is_one_family(names) else None
    if not isinstance(family, Profile | Chain):
        raise BeltcadError(tr("a length in teeth or links needs one named timing belt or chain"))
    return family.pitch


def _is_one_family(names: Sequence[BeltName]) -> bool:
    return len(names) == 1 and not _kind(names[0])
