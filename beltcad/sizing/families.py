"""The families that a request names, each as a Method."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from beltcad.catalog import vbelts
from beltcad.catalog.chains import Chain, roller_chains
from beltcad.catalog.names import respelling
from beltcad.catalog.profiles import Profile, profiles
from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted, tr
from beltcad.parts.order_codes import OrderCode, order_code
from beltcad.sizing.chain import ChainMethod, is_rated
from beltcad.sizing.method import Method
from beltcad.sizing.request import BeltName, Request
from beltcad.sizing.stations import Station, stations
from beltcad.sizing.timing import TimingMethod
from beltcad.sizing.vbelt import VMethod

_GROUPS = {
    **dict.fromkeys(("timing", "зубчатый", "зубчатая", "зубчатые"), "timing"),
    **dict.fromkeys(("v", "v-belt", "vbelt", "v belt", "клиновой", "клиновая", "клиновые"), "v"),
    **dict.fromkeys(("chain", "цепь", "цепная"), "chain"),
}
_CODED = ("length", "width", "count", "links", "belt_class")


def methods(request: Request) -> list[Method]:
    """Families that cannot honour what is pinned are left out; if none can, the first says why."""
    settled = stations(request)
    given = [request.belt] if isinstance(request.belt, str | Profile | Chain) else list(request.belt or ())
    if request.duty is None and not _is_one_family(given):
        raise BeltcadError(
            tr("give a duty to size a drive, or name one belt or chain and the pulleys' sizes to get its geometry")
        )
    if request.rating and not _is_one_family(given):
        raise BeltcadError(tr("a rating of your own needs one named section"))
    found: dict[str, Method] = {}
    refusals = []
    for name in given or (["chain"] if request.links else ["timing", "v"]):
        for code, asked, named in _expanded(name, request):
            try:
                method = _method(asked, settled, code.family)
                method.notes += code.notes
                for station in settled:
                    _check_size(method, station)
                found.setdefault(method.name, method)
            except BeltcadError as error:
                if named and len(given) == 1:
                    raise
                refusals.append(error)
    if not found:
        raise refusals[0]
    return list(found.values())


def _check_size(method: Method, station: Station) -> None:
    try:
        method.given_size(station)
    except BeltcadError as error:
        raise error.at(station.place) from None


def _method(request: Request, settled: tuple[Station, ...], family: BeltName) -> Method:
    if isinstance(family, Profile):
        return TimingMethod(request, settled, family)
    return ChainMethod(request, settled, family) if isinstance(family, Chain) else VMethod(request, settled, family)


def _group(group: str, request: Request) -> list[BeltName]:
    if group == "timing":
        return [one for one in profiles() if "ratings" in one.tables]
    if group == "chain":
        return [chain for chain in roller_chains() if is_rated(chain)]
    power = (request.duty.power or 0) if request.duty else 0
    # GOST 1284.3: Z is for up to 2 kW, EO for over 200 kW.
    return [
        name
        for name in vbelts.grooves(vbelts.GOST)
        if not (name == "Z" and power > 2) and not (name == "EO" and power <= 200)
    ]


def _expanded(name: BeltName, request: Request) -> Iterator[tuple[OrderCode, Request, bool]]:
    """Each family, the request with what its code pins, and whether the user named that very family."""
    if isinstance(name, str) and name.strip().casefold() in _GROUPS:
        yield from ((OrderCode(one), request, False) for one in _group(_GROUPS[name.strip().casefold()], request))
        return
    code = named_belt(name)
    pinned = {key: value for key in _CODED if (value := getattr(code, key)) is not None}
    for key, value in pinned.items():
        beside = getattr(request, key)
        if beside != getattr(Request(), key) and abs(beside - value) > (0.1 if isinstance(value, float) else 0):
            raise BeltcadError(
                tr(
                    "{name} does not agree with the {key} given beside it: {value:g} and {beside:g}",
                    name=quoted(name),
                    key=key,
                    value=value,
                    beside=beside,
                )
            )
    yield code, replace(request, **pinned), True


def named_belt(name: BeltName) -> OrderCode:
    code = order_code(name) if isinstance(name, str) else OrderCode(name)
    if code is None:
        hint = respelling(str(name), lambda mended: mended.casefold() in _GROUPS or order_code(mended))
        raise BeltcadError(tr("unknown belt or chain {name} (see 'beltcad list'){hint}", name=quoted(name), hint=hint))
    return code


def pitch_of(names: Sequence[BeltName]) -> float:
    """For a length that is given in teeth or links."""
    family = named_belt(names[0]).family if _is_one_family(names) else None
    if not isinstance(family, Profile | Chain):
        raise BeltcadError(tr("a length in teeth or links needs one named timing belt or chain"))
    return family.pitch


def _is_one_family(names: Sequence[BeltName]) -> bool:
    return len(names) == 1 and str(names[0]).strip().casefold() not in _GROUPS
