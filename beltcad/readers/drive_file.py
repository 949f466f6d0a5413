"""Drive files, and the drive.json that `design` writes, as requests."""

import functools
import json
import os
from collections.abc import Callable, Mapping
from pathlib import Path, PureWindowsPath
from typing import Any

from beltcad.catalog.chains import Chain
from beltcad.catalog.profiles import Profile, read_profile
from beltcad.common import limits
from beltcad.common.decoding import read_text
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.common.values import positive, settle
from beltcad.readers import loose_toml, slips
from beltcad.readers.belt_lengths import in_millimetres
from beltcad.readers.overlay import laid_over, remarks
from beltcad.readers.schema import (
    DRIVE_FORMAT,
    TEXT_KEYS,
    ChainSection,
    DriveFile,
    PartOptions,
    PulleySection,
    validated,
)
from beltcad.sizing.duty import Duty
from beltcad.sizing.request import BeltName, Pulley, Request
from beltcad.sizing.search.families import pitch_of
from beltcad.teeth.timing import belt_tooth, groove

_EARLIER_SAG = 0.3  # per cent, at any slope
_WIDEST_RANGE = 3  # of speeds; a tolerance is at most 50 %


def load_profile(path: Path) -> Profile:
    """Also builds the tooth and each groove once, so that a bad size is reported with the file's name."""
    own = read_profile(path)
    try:
        belt_tooth(own)
        for band in own.grooves:
            groove(own, band.from_teeth)
    except BeltcadError as error:
        raise error.at(path.name) from None
    return own


def read_request(path: Path | None, options: Mapping[str, Any] | None = None) -> Request:
    """From a file, from options in the file's shape, or from a file with options laid over it."""
    text, given = read_text(path) if path else "", validated(DriveFile, dict(options or {})).given()

    @functools.cache
    def own_profile(written: str) -> Profile:
        return load_profile(beside(path, written))

    try:
        document = read_document(text, path.suffix) if path else {}
        merged = laid_over(document, given, own_profile)
        request = request_of(merged, path.stem if path else "drive", own_profile)
    except BeltcadError as error:
        raise (error.at(path.name) if path else error) from None
    if request.duty:
        settle(request.duty, reading_notes=(*request.duty.reading_notes, *remarks(document, given, merged)))
    return request


def read_document(text: str, suffix: str) -> dict[str, Any]:
    """Every key of a drive file or a drive.json, in beltcad's own units. No other file is read."""
    is_json = text.lstrip().startswith("{") or (suffix.lower() == ".json" and '"drives"' in text)
    written = _stored_drive(text) if is_json else _drive_file(text)
    document = validated(DriveFile, written).given()
    if is_json or _is_as_beltcad_writes(written):
        for figure in slips.figures(document):
            figure.value.stored = not figure.value.unit  # beltcad writes none, so a person has added it
    return document


def _stored_drive(text: str) -> dict[str, Any]:
    try:
        stored = json.loads(text)
        _require_format(stored["format"])
        return _drive_file_of(stored["drives"][0])
    except BeltcadError:
        raise
    except (ValueError, LookupError, TypeError, RecursionError):
        raise BeltcadError(tr("this JSON is not a whole drive.json written by beltcad")) from None


def _drive_file(text: str) -> dict[str, Any]:
    document = loose_toml.parse(text, TEXT_KEYS)
    _require_format(document.get("format", DRIVE_FORMAT))
    if not document:
        raise BeltcadError(tr("the file is empty"))
    if isinstance(document.get("pulley"), list) and len(document["pulley"]) > limits.WHEELS:
        raise BeltcadError(tr("a drive has at most {wheels} pulleys", wheels=limits.WHEELS))
    return document


def _is_as_beltcad_writes(document: Mapping[str, Any]) -> bool:
    """Whether a drive file states its format, and names and pins every pulley, as only those of `--also toml` do."""
    pulleys = document.get("pulley")
    if "format" not in document or not isinstance(pulleys, list) or len(pulleys) < 2:
        return False
    return all({"name", "role"} <= pulley.keys() and pulley.keys() & {"teeth", "diameter"} for pulley in pulleys)


def _drive_file_of(record: dict[str, Any]) -> dict[str, Any]:
    """Return the stored drive file, with the meaning that it had for the release that wrote it."""
    document = dict(record["drive_file"])
    # A record with no check of bending names drip oiling whether or not the user did.
    if all(check["key"] != "shaft_bending" for check in record.get("checks", ())) and "duty" in document:
        document["duty"] = dict(item for item in dict(document["duty"]).items() if item != ("lubrication", "drip"))
    # One without span tensions was laid out by other rules of direction and slack, and keeps its own.
    if "span_tensions" in record or not all("at" in pulley for pulley in document["pulley"]):
        return document
    document["duty"] = {"rotation": record["rotation"], **document.get("duty", {})}
    if record["kind"] == "chain":
        document["belt"] = {"sag": _EARLIER_SAG, **document["belt"]}
    return document


def _require_format(version: object) -> None:
    if version not in (DRIVE_FORMAT, str(DRIVE_FORMAT)):
        raise BeltcadError(
            tr(
                "format {version} is not known to this beltcad, which reads format {drive_format}; try a newer release",
                version=version,
                drive_format=DRIVE_FORMAT,
            )
        )


def _pulley(number: int, section: PulleySection) -> Pulley:
    options = {name: value for name, value in section.given().items() if name in PartOptions.model_fields}
    try:
        return Pulley(**section.given(*options), options=options)
    except BeltcadError as error:
        raise error.at(tr("pulley {name}", name=number)).about(wheels=[number - 1]) from None


def beside(drive_file: Path | None, written: str) -> Path:
    """A path from the drive file's folder. One written on Windows is followed on any system."""
    folder, windows = drive_file.parent if drive_file else Path(), PureWindowsPath(written)
    if os.path.exists(folder / written):
        return folder / written
    return Path(written) if windows.drive else folder / written.replace("\\", "/")


def chain_of(section: ChainSection) -> Chain:
    """Makes a chain of the user's own, unless its sizes are likely to be inches."""
    slips.refuse(slips.of_chain(section.given()))
    return Chain(**section.given())


def _duty(given: dict[str, Any]) -> Duty:
    """A range of driven speeds, or of ratios, becomes its middle and the tolerance that reaches both its ends."""
    for key in ("driven_rpm", "ratio"):
        if isinstance(given.get(key), tuple):
            given = given | _middle_and_tolerance(key, given[key], "ratio_tolerance" in given)
    return Duty(**given)


def _middle_and_tolerance(key: str, ends: tuple[float, float], tolerance_given: bool) -> dict[str, float]:
    least, most = ends
    if positive(key, least) > positive(key, most):
        fault = tr("{key} must run from least to most, not from {least:g} to {most:g}", key=key, least=least, most=most)
    elif most > _WIDEST_RANGE * least:
        fault = tr(
            "the range of {key} is too wide: its most may be up to {times} times its least",
            key=key,
            times=_WIDEST_RANGE,
        )
    elif tolerance_given:
        fault = tr("a range of {key} sets the ratio_tolerance; give only one of them", key=key)
    else:
        # The tolerance is one of speed, and the speed goes as one over the ratio.
        middle = (least + most) / 2 if key == "driven_rpm" else 2 * least * most / (least + most)
        return {key: middle, "ratio_tolerance": 100 * (most - least) / (most + least)}
    raise BeltcadError(fault).about(key)


def request_of(document: Mapping[str, Any], unnamed: str, own_profile: Callable[[str], Profile]) -> Request:
    """`unnamed` is the name of a drive that has none. `own_profile` gives the profile for a `profile_file`."""
    file = validated(DriveFile, document)
    belts: list[BeltName] = []
    if file.belt and file.belt.profile_file:
        belts.append(own_profile(file.belt.profile_file))
    if file.chain:
        belts.append(chain_of(file.chain))
    own = {belt.name.casefold() for belt in belts if not isinstance(belt, str)} | ({"chain"} if file.chain else set())
    belts += [name for name in (file.belt and file.belt.type) or () if name.casefold() not in own]
    pinned = file.belt.given("type", "profile_file") if file.belt else {}
    if "length" in pinned:
        (pinned["length"],) = in_millimetres([pinned["length"]], lambda: pitch_of(belts))
    if "lengths" in pinned:
        pinned["lengths"] = in_millimetres(pinned["lengths"], lambda: pitch_of(belts))
    given = file.given() | {"belt": pinned}
    slips.refuse(slips.in_thousands(given, belts))
    duty = file.duty.given("rotation") if file.duty else {}
    request = Request(
        name=file.name or unnamed,
        duty=_duty(duty) if duty else None,
        rotation=file.duty.rotation if file.duty else None,
        belt=belts or None,
        pulleys=[_pulley(number, section) for number, section in enumerate(file.pulley, 1)],
        title_block=file.drawing.given() if file.drawing else {},
        **(file.space.given() if file.space else {}),
        **pinned,
    )
    slips.refuse(slips.of_drive(given, belts))
    return request
