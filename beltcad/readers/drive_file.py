"""Drive files, and the drive.json that `design` writes, as requests."""

import json
import os
from collections.abc import Callable, Mapping
from itertools import zip_longest
from pathlib import Path, PureWindowsPath
from typing import Any

from beltcad.catalog.chains import Chain
from beltcad.catalog.profiles import Profile, read_profile
from beltcad.common import limits
from beltcad.common.decoding import read_text
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.readers import loose_toml
from beltcad.readers.schema import DRIVE_FORMAT, TEXT_KEYS, DriveFile, PartOptions, PulleySection, validated
from beltcad.sizing.duty import Duty
from beltcad.sizing.request import BeltName, Pulley, Request
from beltcad.sizing.search.families import pitch_of
from beltcad.teeth.timing import belt_tooth, groove

_EARLIER_SAG = 0.3  # per cent, at any slope
# Keys that say the same thing, so that an option replaces both.
ALTERNATIVES = ({"power", "torque"}, {"load", "machine"}, {"motor", "prime_mover"}, {"ratio", "driven_rpm"})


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
    text = read_text(path) if path else ""
    try:
        document = read_document(text, path.suffix) if path else {}
        merged = _laid_over(document, validated(DriveFile, dict(options or {})).given())
        return request_of(merged, path.stem if path else "drive", lambda written: load_profile(beside(path, written)))
    except BeltcadError as error:
        raise (error.at(path.name) if path else error) from None


def read_document(text: str, suffix: str) -> dict[str, Any]:
    """Every key of a drive file or a drive.json, in beltcad's own units. No other file is read."""
    return validated(DriveFile, _document(text, suffix)).given()


def _document(text: str, suffix: str) -> dict[str, Any]:
    if text.lstrip().startswith("{") or (suffix.lower() == ".json" and '"drives"' in text):
        try:
            stored = json.loads(text)
            _require_format(stored["format"])
            return _drive_file_of(stored["drives"][0])
        except BeltcadError:
            raise
        except (ValueError, LookupError, TypeError, RecursionError):
            raise BeltcadError(tr("this JSON is not a whole drive.json written by beltcad")) from None
    document = loose_toml.parse(text, TEXT_KEYS)
    _require_format(document.get("format", DRIVE_FORMAT))
    if not document:
        raise BeltcadError(tr("the file is empty"))
    if isinstance(document.get("pulley"), list) and len(document["pulley"]) > limits.WHEELS:
        raise BeltcadError(tr("a drive has at most {wheels} pulleys", wheels=limits.WHEELS))
    return document


def _drive_file_of(record: dict[str, Any]) -> dict[str, Any]:
    """A record without span tensions was laid out by other rules of direction and slack; it keeps its own."""
    document = dict(record["drive_file"])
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


def _laid_over(document: dict[str, Any], options: dict[str, Any]) -> dict[str, Any]:
    merged = dict(document)
    for name, value in options.items():
        if name == "pulley":
            merged[name] = [(old or {}) | (new or {}) for old, new in zip_longest(document.get(name, []), value)]
        elif isinstance(value, dict):
            replaced = {key for keys in ALTERNATIVES if keys & value.keys() for key in keys}
            merged[name] = {key: kept for key, kept in document.get(name, {}).items() if key not in replaced} | value
        else:
            merged[name] = value
    return merged


def _pulley(number: int, section: PulleySection) -> Pulley:
    options = {name: value for name, value in section.given().items() if name in PartOptions.model_fields}
    try:
        return Pulley(**section.given(*options), options=options)
    except BeltcadError as error:
        raise error.at(tr("pulley {name}", name=number))._about(wheels=[number - 1]) from None


def beside(drive_file: Path | None, written: str) -> Path:
    """A path from the drive file's folder. One written on Windows is followed on any system."""
    folder, windows = drive_file.parent if drive_file else Path(), PureWindowsPath(written)
    if os.path.exists(folder / written):
        return folder / written
    return Path(written) if windows.drive else folder / written.replace("\\", "/")


def _in_millimetres(length: float | str, belts: list[BeltName]) -> float:
    return round(int(length.removesuffix("T")) * pitch_of(belts), 6) if isinstance(length, str) else length


def request_of(document: Mapping[str, Any], unnamed: str, own_profile: Callable[[str], Profile]) -> Request:
    """`unnamed` is the name of a drive that has none. `own_profile` gives the profile for a `profile_file`."""
    file = validated(DriveFile, document)
    belts: list[BeltName] = []
    if file.belt and file.belt.profile_file:
        belts.append(own_profile(file.belt.profile_file))
    if file.chain:
        belts.append(Chain(**file.chain.given()))
    own = {belt.name.casefold() for belt in belts if not isinstance(belt, str)} | ({"chain"} if file.chain else set())
    belts += [name for name in (file.belt and file.belt.type) or () if name.casefold() not in own]
    pinned = file.belt.given("type", "profile_file") if file.belt else {}
    if "length" in pinned:
        pinned["length"] = _in_millimetres(pinned["length"], belts)
    if "lengths" in pinned:
        pinned["lengths"] = [_in_millimetres(length, belts) for length in pinned["lengths"]]
    duty = file.duty.given("rotation") if file.duty else {}
    return Request(
        name=file.name or unnamed,
        duty=Duty(**duty) if duty else None,
        rotation=file.duty.rotation if file.duty else None,
        belt=belts or None,
        pulleys=[_pulley(number, section) for number, section in enumerate(file.pulley, 1)],
        title_block=file.drawing.given() if file.drawing else {},
        **(file.space.given() if file.space else {}),
        **pinned,
    )
