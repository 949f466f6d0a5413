"""Options laid over a drive file. An option replaces its own key, and every key that would contradict or hide it."""

import contextlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from beltcad.catalog.chains import Chain
from beltcad.catalog.profiles import Profile
from beltcad.common.amounts import Power
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr
from beltcad.sizing.search.families import named_belt

Keys = dict[str, Any]  # of a drive file, or of one of its sections

# Keys that say the same thing, so that an option replaces both.
_LOADS = {"power", "torque", "driven_power", "driven_torque", "pull"}
_ALTERNATIVES = (_LOADS, {"load", "machine"}, {"motor", "prime_mover"}, {"ratio", "driven_rpm"})
_SPEEDS = ("rpm", "ratio", "driven_rpm")  # any two give the third; the file's are kept in this order
_CODED = ("length", "links", "width", "count", "belt_class")  # what an order code may pin
_OF_THE_WHEELS = {"type", "profile_file", "width", "count"}  # another value needs other catalogue wheels
_SIZES = {"teeth", "diameter", "outside_diameter"}  # of a pulley
_LENGTHS = {"length", "links", "lengths"}


def laid_over(document: Keys, options: Keys, own_profile: Callable[[str], Profile]) -> Keys:
    """Return the document with the options laid over it. Both are in the shape of a drive file, and have been read."""
    duty, belt = options.get("duty", {}), options.get("belt", {})
    merged = document | {
        name: document.get(name, {}) | value if isinstance(value, dict) else value for name, value in options.items()
    }
    if duty:
        merged["duty"] = duty_under(document.get("duty", {}), duty) | duty
    if belt:
        merged = _with_belt(merged, document, belt, own_profile)
    filed = document.get("pulley", [])
    if belt.keys() & _OF_THE_WHEELS:
        filed = [_uncoded(pulley, document) for pulley in filed]
    given = options.get("pulley", [])
    if any("moves" in pulley for pulley in given):
        filed = [_without(pulley, "moves") for pulley in filed]
    merged["pulley"] = _pulleys(filed, given, duty, document)
    return merged


def remarks(document: Keys, options: Keys, merged: Keys) -> Iterator[tuple[str, Text]]:
    """Yield a key and a warning wherever a key of the file stays, and an option does less than it seems to."""
    duty, belt, pulleys = options.get("duty", {}), merged.get("belt", {}), merged["pulley"]
    if "service_factor" in merged.get("duty", {}).keys() - duty.keys():
        for key in (key for key in ("motor", "prime_mover", "hours") if key in duty):
            yield (
                key,
                tr(
                    "--{option} does not change the design power, since the file gives a service_factor",
                    option=key.replace("_", "-"),
                ),
            )
    filed = belt.keys() - options.get("belt", {}).keys()
    sized = len(pulleys) > 1 and all(pulley.keys() & _SIZES for pulley in pulleys)
    if isinstance(options.get("space", {}).get("center"), float) and filed & {"length", "links"} and sized:
        yield "center", tr("--center changes nothing, since the file pins the pulleys and the belt's length")
    if "rating" in filed and belt.get("type") != document.get("belt", {}).get("type"):
        yield (
            "type",
            tr("the file's rating of {rating:g} is used for the belt that --belt names", rating=Power(belt["rating"])),
        )


def _without(section: Mapping[str, Any], *keys: str) -> Keys:
    return {key: value for key, value in section.items() if key not in keys}


def duty_under(filed: Keys, options: Keys) -> Keys:
    """Return what stays of a file's duty under these options."""
    replaced = {key for keys in _ALTERNATIVES if keys & options.keys() for key in keys} - set(_SPEEDS)
    if speeds := [key for key in _SPEEDS if key in options]:
        replaced |= set([*speeds, *(key for key in _SPEEDS if key in filed and key not in speeds)][2:])
        if "torque" in filed:  # a power beside it is that of the file's speed
            replaced.add("power")
    if any(isinstance(options.get(key), tuple) for key in _SPEEDS):
        replaced.add("ratio_tolerance")
    if options.keys() & {"load", "machine"}:
        replaced.add("service_factor")
    return _without(filed, *replaced, *_of_a_conveyor(filed, options, replaced))


def _of_a_conveyor(filed: Keys, options: Keys, replaced: set[str]) -> set[str]:
    """Return the file's keys that give the driven speed another way than the options, or only served its pull."""
    conveyor = {"speed", "drum"}
    if options.keys() & {"driven_rpm", "ratio"} and "drum" in filed and "speed" not in options:
        return {"speed"} if "pull" in filed and "pull" not in replaced else conveyor
    if options.keys() & conveyor and conveyor <= filed.keys() | options.keys():
        return {"driven_rpm"} | ({"ratio"} if "rpm" in filed or "rpm" in options else set())
    return conveyor if "pull" in replaced and "pull" not in options and not conveyor <= filed.keys() else set()


def _with_belt(merged: Keys, document: Keys, options: Keys, own_profile: Callable[[str], Profile]) -> Keys:
    filed = document.get("belt", {})
    named = {name.casefold() for name in options.get("type", ())}
    if named or "profile_file" in options:
        filed = _without(filed, "type", *_pinned_by(options.get("type", ())))
        # The file's own profile or chain stays only if the option names it.
        if "profile_file" in filed and not _is_named(lambda: own_profile(filed["profile_file"]), named):
            filed = _without(filed, "profile_file")
        if "chain" in document and "chain" not in named and not _is_named(lambda: Chain(**document["chain"]), named):
            merged = _without(merged, "chain")
    elif options.keys() & {*_CODED, "lengths"}:
        filed = _decoded(filed, options)
    if "chain" in merged and "count" in options:
        merged = merged | {"chain": _without(merged["chain"], "rows")}
    return merged | {"belt": _lengths_under(filed, options) | options}


def _is_named(own: Callable[[], Profile | Chain], names: set[str]) -> bool:
    try:
        return own().name.casefold() in names
    except BeltcadError:  # it is not needed, unless the option's name turns out to be unknown
        return False


def code_keys(name: str) -> Keys:
    """Return the keys that a belt's name or order code stands for; none for a kind of belt."""
    with contextlib.suppress(BeltcadError):
        code = named_belt(name)
        pinned = {key: value for key in _CODED if (value := getattr(code, key)) is not None}
        if isinstance(code.family, Chain) and code.family.rows > 1:
            return {"type": [code.family.in_rows(1).name], "count": code.family.rows, **pinned}
        return {"type": [getattr(code.family, "name", code.family)], **pinned}
    return {}


def _pinned_by(names: Sequence[str]) -> set[str]:
    pinned = {key for name in names for key in code_keys(name)}
    return pinned | _LENGTHS if pinned & _LENGTHS else pinned


def _decoded(filed: Keys, options: Keys) -> Keys:
    """Return the file's belt with its order code taken apart, if an option replaces a part of that."""
    code = code_keys(filed["type"][0]) if len(filed.get("type", ())) == 1 else {}
    replaced = options.keys() | _LENGTHS if options.keys() & _LENGTHS else options.keys()
    return code | _without(filed, "type") if code.keys() & replaced else filed


def _lengths_under(filed: Keys, options: Keys) -> Keys:
    """Return the file's belt without the lengths that an option replaces. A length may stay among a list."""
    if not options.keys() & _LENGTHS:
        return filed
    both = filed | options
    agree = "links" not in options and both.get("length") in both.get("lengths", ())
    return _without(filed, "links", *(() if agree else _LENGTHS))


def _uncoded(pulley: Keys, document: Keys) -> Keys:
    """Return a pulley that is still bought, but no longer by its code. One that has no other size keeps its code."""
    if "code" not in pulley or not pulley.keys() & _SIZES:
        return pulley
    return _without(pulley, "code") | ({} if document.get("buy") else {"buy": True})


def _pulleys(filed: list[Keys], options: list[Keys], duty: Keys, document: Keys) -> list[Keys]:
    """The options of pulleys go by the file's order, but for the motor's frame, which is the driver's."""
    pulleys = [_pulley(old or {}, _without(new or {}, "frame"), document) for old, new in zip_longest(filed, options)]
    roles = [pulley.get("role") for pulley in pulleys]
    driver = next((roles.index(role) for role in ("driver", None) if role in roles), 0)
    for index, new in enumerate(options):
        if "frame" in new:
            pulleys[index or driver]["frame"] = new["frame"]
    # A pulley may repeat the duty's speed or power.
    driven = next((index for index, pulley in enumerate(pulleys) if index != driver and _may_be_driven(pulley)), None)
    repeats = {
        (driver, "rpm"): {"rpm"},
        (driver, "power"): _LOADS,
        (driven, "rpm"): {"driven_rpm", "ratio", "speed", "drum"},
    }
    if len(pulleys) == 2:
        repeats[driven, "power"] = _LOADS
    for (place, key), replacing in repeats.items():
        if place is not None and place < len(pulleys) and replacing & duty.keys():
            pulleys[place].pop(key, None)
    return pulleys


def _may_be_driven(pulley: Keys) -> bool:
    if "role" in pulley or pulley.keys() & {"rpm", "power"}:
        return bool(pulley.get("role", "driven") == "driven")
    return pulley.get("side") != "back" and pulley.get("toothed") is not False


def _pulley(filed: Keys, options: Keys, document: Keys) -> Keys:
    sizes = {key: options[key] for key in _SIZES if key in options}
    if sizes or options.keys() & {"bore", "bush"}:
        filed = _uncoded(filed | sizes, document)
    replaced = [*[*_SIZES] * bool(sizes or "code" in options), *["hex"] * ("bore" in options)]
    tolerances = filed.get("tolerances", {}) | options.get("tolerances", {})
    return _without(filed, *replaced) | options | ({"tolerances": tolerances} if tolerances else {})
