"""The families that a request names, each as a Method."""

from collections.abc import Iterator
from dataclasses import replace

from beltcad.catalog import vbelts
from beltcad.catalog.chains import Chain, find_roller_chain, roller_chains
from beltcad.catalog.names import key
from beltcad.catalog.profiles import Profile, profiles, profiles_by_key
from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted
from beltcad.common.values import suggestion
from beltcad.parts.designation import belt_designation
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


def methods(request: Request) -> list[Method]:
    """Families that cannot honour what is pinned are left out; if none can, the first says why."""
    settled = stations(request)
    given = [request.belt] if isinstance(request.belt, str | Profile | Chain) else list(request.belt or ())
    if request.duty is None and (len(given) != 1 or str(given[0]).casefold() in _GROUPS):
        raise BeltcadError(
            "give a duty to size a drive, or name one belt or chain and the pulleys' sizes to get its geometry",
            "задайте нагрузку для расчёта либо один тип ремня или цепи и размеры шкивов для построения",
        )
    if request.rating and (len(given) != 1 or str(given[0]).casefold() in _GROUPS):
        raise BeltcadError(
            "a rating of your own needs one named section", "для своей мощности ремня укажите одно сечение"
        )
    found: dict[str, Method] = {}
    refusals = []
    for name in given or (["chain"] if request.links else ["timing", "v"]):
        for family, asked, named in _expanded(name, request):
            try:
                method = _method(asked, settled, family)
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


def _expanded(name: BeltName, request: Request) -> Iterator[tuple[BeltName, Request, bool]]:
    if isinstance(name, Profile | Chain):
        yield name, request, True
        return
    text = str(name).strip()
    if text.casefold() in _GROUPS:
        yield from ((family, request, False) for family in _group(_GROUPS[text.casefold()], request))
    elif family := profiles_by_key().get(key(text)) or (text if vbelts.find_section(text) else find_roller_chain(text)):
        yield family, request, True
    elif coded := belt_designation(text):
        if request.length not in (None, coded[1]) or (coded[2] and request.width not in (None, coded[2])):
            raise BeltcadError(
                f"{quoted(text)} does not agree with the length or width given beside it",
                f"{quoted(text)} не согласуется с заданной рядом длиной или шириной",
            )
        yield coded[0], replace(request, length=coded[1], width=coded[2] or request.width), True
    else:
        names = [
            *_GROUPS,
            *(one.name for one in profiles()),
            *vbelts.sections(),
            *(one.name for one in roller_chains()),
        ]
        hint = suggestion(text, names)
        raise BeltcadError(
            f"unknown belt or chain {quoted(name)} (see 'beltcad list'){hint}",
            f"неизвестный ремень или цепь {quoted(name)} (см. 'beltcad list'){hint.ru}",
        )
