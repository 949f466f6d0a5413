"""Drive files with several stages, as the requests of trains."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any

from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock_wheels.catalogue import WheelCatalogue
from beltcad.common.decoding import read_text
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.keys import table
from beltcad.keys.stage import require_stage_count
from beltcad.readers import slips
from beltcad.readers.drive_file import FileKind, is_typed_in_inch_units, request_from, request_of
from beltcad.readers.overlay import Keys, laid_over
from beltcad.readers.schema import read_section
from beltcad.sizing.request import Request
from beltcad.sizing.train.request import BELT_AND_SPACE, Stage, TrainRequest, stage_title

_OF_A_STAGE = ("space", "belt", "chain", "pulley")
_ENDS = ("driver", "driven")


def read_request(path: Path) -> Request:
    """Return the request of a file, which is a `TrainRequest` if it has several stages."""
    return any_request_from(read_text(path), path, {})


def any_request_from(
    text: str, path: Path | None, options: Mapping[str, Any], notice: Callable[[Keys], None] | None = None
) -> Request:
    """Return the request of a drive or a train, from a file's text with options laid over it."""
    return request_from(text, path, options, notice, FileKind(table.TRAIN_FILE, _laid_over, _request_of))


def any_request_of(
    document: Mapping[str, Any], own_profile: Callable[[str], Profile], own_stock: Callable[[str], WheelCatalogue]
) -> Request:
    """Return the request of a drive or a train, from a document in the shape of a drive file."""
    return _request_of(read_section(table.TRAIN_FILE, document), "drive", own_profile, own_stock)


def _laid_over(document: Keys, options: Keys, own_profile: Callable[[str], Profile]) -> Keys:
    """An option of the space or the belt replaces that key in every stage. One of a pulley goes to that end."""
    stages = list(document.get("stage", ()))
    whole: Keys = {name: options[name] for name in ("space", "belt") if name in options}
    for index, stage in enumerate(stages):
        if not stage.get("gearbox"):
            stages[index] = laid_over(stage, whole, own_profile)
    ends: list[Keys] = [*options.get("pulley", ()), {}, {}]
    is_last = options.get("stages", document.get("stages", len(stages))) == len(stages)
    for end, index in ((0, 0), (1, -1)) if is_last else ((0, 0),):
        if stages and ends[end] and (place := _place_of(_ENDS[end], stages[index]["pulley"])) is not None:
            own = laid_over({"pulley": [stages[index]["pulley"][place]]}, {"pulley": [ends[end]]}, own_profile)
            stages[index]["pulley"][place] = own["pulley"][0]
    return laid_over(document, options, own_profile) | {"stage": stages}


def _place_of(role: str, pulleys: list[Keys]) -> int | None:
    """Return the place of the driver or the driven pulley in a stage's list, if that is plain to see."""
    roles = [pulley.get("role") for pulley in pulleys]
    if role in roles:
        return roles.index(role)
    place = _ENDS.index(role)
    return place if place < len(roles) <= len(_ENDS) and not any(roles) else None


def stage_count(document: Mapping[str, Any]) -> int:
    """Return how many stages a document that has been read asks for; one if it is of a single drive."""
    listed = document.get("stage", ())
    count = int(table.TRAIN.keys["stages"].validated(document.get("stages", len(listed) or 1)))
    if count < require_stage_count(len(listed) or 1):
        fewer = tr("stages is {count}, but the file has {listed} of [[stage]]", count=count, listed=len(listed))
        raise BeltcadError(fewer).about("stages")
    return count


def _request_of(
    document: Mapping[str, Any],
    unnamed: str,
    own_profile: Callable[[str], Profile],
    own_stock: Callable[[str], WheelCatalogue],
) -> Request:
    count, listed = stage_count(document), document["stage"]
    whole = {name: value for name, value in document.items() if name not in (*table.TRAIN.keys, "stage")}
    if count == 1 and not listed:
        if "bearing_life" in document:
            raise BeltcadError(tr("bearing_life is for a countershaft; give stages")).about("bearing_life")
        return request_of(whole, unnamed, own_profile, own_stock)
    whole |= {"standards": "us"} if "standards" not in whole and is_typed_in_inch_units(document) else {}
    # The sizes are those of one stage, and would look too small beside the whole ratio.
    duty = {name: value for name, value in whole.get("duty", {}).items() if name in ("power", "torque", "rpm")}
    common = request_of(whole, unnamed, own_profile, own_stock, duty)
    stages = [_stage(index, stage, whole, duty, own_profile) for index, stage in enumerate(listed)]
    return TrainRequest(
        **{field.name: getattr(common, field.name) for field in fields(Request)},
        stages=[*stages, *[Stage()] * (count - len(stages))],
        bearing_life=document.get("bearing_life"),
    )


def _stage(index: int, section: Keys, whole: Keys, duty: Keys, own_profile: Callable[[str], Profile]) -> Stage:
    keys = {name: value for name, value in section.items() if name not in _OF_A_STAGE}
    drive = {name: section[name] for name in _OF_A_STAGE if name in section}
    # A length in teeth needs the name of the belt, which may be the train's.
    if "belt" in drive and not (drive["belt"].keys() & {"type", "profile_file"} or "chain" in drive):
        naming = {name: value for name, value in whole.get("belt", {}).items() if name in ("type", "profile_file")}
        drive |= {"belt": naming | drive["belt"]} | ({"chain": whole["chain"]} if "chain" in whole else {})
    try:
        slips.refuse(slips.Doubt(each, each.value.both_readings()) for each in _in_thousands(keys))
        own = request_of(drive, "", own_profile, scale_of=duty)
        return Stage(
            **keys, **{key.attribute: getattr(own, key.attribute) for key in BELT_AND_SPACE}, pulleys=own.pulleys
        )
    except BeltcadError as error:
        raise error.in_stage(index, stage_title(index)).about(section=table.STAGE.name) from None


def _in_thousands(keys: Keys) -> list[slips.PlacedMeasure]:
    return [figure for figure in slips.figures(keys) if figure.value.thousands]
