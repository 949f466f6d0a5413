"""Drive files, and the drive.json that `design` writes, as requests."""

import functools
import json
import os
from collections.abc import Callable, Mapping
from pathlib import Path, PureWindowsPath
from typing import Any, NamedTuple

from beltcad.catalog.chains import Chain
from beltcad.catalog.profiles import Profile, read_profile
from beltcad.catalog.stock_wheels.catalogue import WheelCatalogue
from beltcad.catalog.stock_wheels.supplier_list import catalogue_of
from beltcad.common import limits
from beltcad.common.decoding import read_text
from beltcad.common.errors import BeltcadError
from beltcad.common.measures import FOOT, HORSEPOWER, INCH, METRIC_FIGURES
from beltcad.common.text import tr
from beltcad.common.values import positive, settle
from beltcad.keys import table, units
from beltcad.keys.stage import require_stage_count
from beltcad.keys.table import KeySection
from beltcad.readers import loose_toml, slips
from beltcad.readers.belt_lengths import in_millimetres
from beltcad.readers.overlay import Keys, laid_over, remarks
from beltcad.readers.schema import DRIVE_FORMAT, TEXT_KEYS, read_section
from beltcad.readers.words import key_of, with_speed_as_rpm
from beltcad.sizing.duty import Duty
from beltcad.sizing.key_use import valid_options
from beltcad.sizing.request import BeltName, Pulley, Request
from beltcad.sizing.search.families import pitch_of
from beltcad.teeth.timing import belt_tooth, groove

IN_THE_FILE = "file"  # the section of an error that no option can have caused, even one for the same key
_EARLIER_SAG = 0.3  # per cent, at any slope
_NAMING_THE_BELT = ("type", "profile_file")
_SIZES = ("diameter", "outside_diameter", "center", "drum")
_WIDEST_RANGE = 3  # of speeds; a tolerance is at most 50 %


class FileKind(NamedTuple):
    """A kind of file has its keys, its way of taking options, and its way to a request."""

    section: KeySection
    laid_over: Callable[[Keys, Keys, Callable[[str], Profile]], Keys]
    request_of: Callable[[Keys, str, Callable[[str], Profile], Callable[[str], WheelCatalogue]], Request]


def load_profile(path: Path) -> Profile:
    """Read a profile, and build its tooth and each groove once, so that a bad size is reported with the file's name."""
    try:
        own = read_profile(path)
        try:
            belt_tooth(own)
            for band in own.grooves:
                groove(own, band.from_teeth)
        except BeltcadError as error:
            raise error.at(path.name) from None
    except BeltcadError as error:
        # The profile's own keys, such as width, are not those of the drive.
        raise error.about("profile_file", section=table.BELT.name) from None
    return own


def read_request(path: Path | None, options: Mapping[str, Any] | None = None) -> Request:
    """Return the request of a file, of options in the file's shape, or of a file with options laid over it."""
    return request_from(read_text(path) if path else "", path, options or {})


def request_from(
    text: str,
    path: Path | None,
    options: Mapping[str, Any],
    notice: Callable[[Keys], None] | None = None,
    kind: FileKind | None = None,
) -> Request:
    """Return the request of a file's text with options laid over it.

    `notice` is shown the keys as they were typed, before any of them can be refused for its value. Unless `kind`
    says otherwise, the file is of one drive.
    """
    kind = kind or FileKind(table.DRIVE_FILE, laid_over, request_of)
    given = read_section(kind.section, dict(options))

    @functools.cache
    def own_profile(written: str) -> Profile:
        return load_profile(beside(path, written))

    try:
        document = read_document(text, path.suffix, kind.section) if path else {}
    except BeltcadError as error:
        raise (error.at(path.name) if path else error).about(section=IN_THE_FILE) from None
    try:
        merged = kind.laid_over(document, given, own_profile)
        if notice:
            notice(merged)
        request = kind.request_of(
            merged, path.stem if path else "drive", own_profile, lambda written: catalogue_of(beside(path, written))
        )
    except BeltcadError as error:
        raise (_with_key(error).within(path.name) if path else error) from None
    if request.duty:
        notes = dict(remarks(document, given, merged))
        settle(
            request.duty,
            reading_notes=(*request.duty.reading_notes, *notes.values()),
            remarked_keys=frozenset(notes),
        )
    return request


def _with_key(error: BeltcadError) -> BeltcadError:
    """Return the error with its key in front, unless its message names that already."""
    named = any(key in error.message for key in error.keys)
    return error.within(error.keys[0]) if error.keys and not named else error


def read_document(text: str, suffix: str, section: KeySection = table.DRIVE_FILE) -> dict[str, Any]:
    """Return every key of a drive file or a drive.json, in beltcad's own units. No other file is read."""
    written, is_json = written_document(text, suffix), _is_json(text, suffix)
    document = read_section(section, written)
    stored, said_metric = is_json or _is_as_beltcad_writes(written), is_json or METRIC_FIGURES in text
    for figure in slips.figures(document):
        figure.value.stored = stored and not figure.value.unit  # beltcad writes none, so a person has added it
        figure.value.said_metric = said_metric
    return document


def written_document(text: str, suffix: str) -> dict[str, Any]:
    """Return the keys of a drive file or a drive.json as they are written."""
    return _stored_drive(text) if _is_json(text, suffix) else _drive_file(text)


def _is_json(text: str, suffix: str) -> bool:
    return text.lstrip().startswith("{") or (suffix.lower() == ".json" and '"drives"' in text)


def _stored_drive(text: str) -> dict[str, Any]:
    try:
        stored = json.loads(text)
        _require_format(stored["format"])
        return dict(stored["trains"][0]["drive_file"]) if stored.get("trains") else _drive_file_of(stored["drives"][0])
    except BeltcadError:
        raise
    except (ValueError, LookupError, TypeError, RecursionError):
        raise BeltcadError(tr("this JSON is not a whole drive.json written by beltcad")) from None


def _drive_file(text: str) -> dict[str, Any]:
    document = loose_toml.parse(text, TEXT_KEYS)
    _require_format(document.get("format", DRIVE_FORMAT))
    if not document:
        raise BeltcadError(tr("the file is empty"))
    stages = _listed(document, "stage") or _listed(document, "stages")
    require_stage_count(len(stages) or 1)
    if any(len(_listed(drive, "pulley")) > limits.WHEELS for drive in (document, *stages)):
        raise BeltcadError(tr("a drive has at most {wheels} pulleys", wheels=limits.WHEELS))
    _require_stages_last([key_of(name) for name, value in document.items() if isinstance(value, list | dict)])
    return with_speed_as_rpm(document)


def _listed(section: object, name: str) -> list[Any]:
    found = section.get(name) if isinstance(section, dict) else None
    return found if isinstance(found, list) else []


def _require_stages_last(names: list[str]) -> None:
    """Refuse a section of the whole train below a stage, where it looks like one of that stage."""
    first = next((place for place, name in enumerate(names) if name in ("stage", "stages")), len(names))
    if below := [table.STAGE.sections[name] for name in names[first:] if name in table.STAGE.sections]:
        raise BeltcadError(
            tr(
                "{heading} stands below a [[stage]]; write {own} if it is that stage's, or move it above the first "
                "[[stage]] if it is the whole train's",
                heading=below[0].heading,
                own=below[0].heading.replace(below[0].name, f"stage.{below[0].name}"),
            )
        )


def _is_as_beltcad_writes(document: Mapping[str, Any]) -> bool:
    """Return whether a drive file states its format, and names and pins every pulley, as `--also toml` does."""
    drives = [stage for stage in _listed(document, "stage") if not stage.get("gearbox")] or [document]
    if "format" not in document or any(len(_listed(drive, "pulley")) < 2 for drive in drives):
        return False
    pulleys = (pulley for drive in drives for pulley in drive["pulley"])
    return all({"name", "role"} <= pulley.keys() and pulley.keys() & {"teeth", "diameter"} for pulley in pulleys)


def _drive_file_of(record: dict[str, Any]) -> dict[str, Any]:
    """Return the stored drive file, with the meaning that it had for the release that wrote it."""
    document = dict(record["drive_file"])
    # A record with no check of bending names drip oiling whether or not the user did.
    if all(check["key"] != "shaft_bending" for check in record.get("checks", ())) and "duty" in document:
        document["duty"] = dict(item for item in dict(document["duty"]).items() if item != ("lubrication", "drip"))
    # In a record with no cost, the second of two pulleys without coordinates takes up the belt.
    if "cost" not in record and not any("at" in pulley for pulley in document["pulley"]):
        first, second = document["pulley"]
        document["pulley"] = [first, {**second, "moves": True}]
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
        ).about("format")


def _pulley(index: int, section: Mapping[str, Any]) -> Pulley:
    options = {name: value for name, value in section.items() if name in table.PART_OPTIONS}
    try:
        valid_options(options)
        return Pulley(**{name: value for name, value in section.items() if name not in options}, options=options)
    except BeltcadError as error:
        place = tr("pulley {name}", name=index + 1)
        raise error.within(place).about(section=table.PULLEY.name, wheels=[index]) from None


def beside(drive_file: Path | None, written: str) -> Path:
    """Return a path from the drive file's folder. One written on Windows is followed on any system."""
    folder, windows = drive_file.parent if drive_file else Path(), PureWindowsPath(written)
    if os.path.exists(folder / written):
        return folder / written
    return Path(written) if windows.drive else folder / written.replace("\\", "/")


def chain_of(section: Mapping[str, Any]) -> Chain:
    """Make a chain of the user's own, unless its sizes are likely to be inches."""
    try:
        slips.refuse(slips.of_chain(section))
        return Chain(**section)
    except BeltcadError as error:
        raise error.about(section=table.CHAIN.name) from None


def _duty(given: dict[str, Any]) -> Duty:
    """A range of driven speeds, or of ratios, becomes its middle and the tolerance that reaches both its ends."""
    for key in ("driven_rpm", "ratio"):
        if isinstance(given.get(key), tuple):
            given = given | _middle_and_tolerance(key, given[key], "ratio_tolerance" in given)
    return Duty(**given)


def _middle_and_tolerance(key: str, ends: tuple[float, float], tolerance_given: bool) -> dict[str, float]:
    least, most = ends
    if positive(key, least) > positive(key, most):
        fault = tr(
            "{key} must run from the smaller figure to the larger, not from {least:g} to {most:g}",
            key=key,
            least=least,
            most=most,
        )
    elif most > _WIDEST_RANGE * least:
        fault = tr(
            "the range of {key} is too wide: its upper end may be up to {times} times its lower end",
            key=key,
            times=_WIDEST_RANGE,
        )
    elif tolerance_given:
        fault = tr("a range of {key} sets the ratio_tolerance; give only one of them", key=key)
    else:
        # The tolerance is one of speed, and the speed goes as one over the ratio.
        middle = (least + most) / 2 if key == "driven_rpm" else 2 * least * most / (least + most)
        return {key: middle, "ratio_tolerance": 100 * (most - least) / (most + least)}
    raise BeltcadError(fault).about(key, section=table.DUTY.name)


def _belts(file: Mapping[str, Any], own_profile: Callable[[str], Profile]) -> list[BeltName]:
    """Return the file's own profile and chain, and then the other names of its `type`."""
    section = file.get("belt", {})
    own: list[Profile | Chain] = [own_profile(section["profile_file"])] if section.get("profile_file") else []
    own += [chain_of(file["chain"])] if "chain" in file else []
    taken = {belt.name.casefold() for belt in own} | ({"chain"} if "chain" in file else set())
    return [*own, *(name for name in section.get("type", ()) if name.casefold() not in taken)]


def _in_millimetres(key: str, lengths: list[Any], belts: list[BeltName]) -> list[float]:
    try:
        return in_millimetres(lengths, lambda: pitch_of(belts))
    except BeltcadError as error:
        raise error.about(*error.keys or [key]) from None


def is_typed_in_inch_units(file: Mapping[str, Any]) -> bool:
    """Return whether the power is in horsepower, or a wheel's size or the center distance in inches or feet."""
    typed = [figure for figure in slips.figures(file) if figure.value.unit]
    return any(
        units.power(figure.value.unit) == HORSEPOWER
        if figure.key in ("power", "driven_power")
        else figure.key in _SIZES and units.length(figure.value.unit) in (INCH, FOOT)
        for figure in typed
    )


def request_of(
    document: Mapping[str, Any],
    unnamed: str,
    own_profile: Callable[[str], Profile],
    own_stock: Callable[[str], WheelCatalogue] = catalogue_of,
    scale_of: Mapping[str, Any] | None = None,
) -> Request:
    """Return the request of a document in the shape of a drive file.

    `unnamed` is the name of a drive that has none. `own_profile` gives the profile for a `profile_file`, and
    `own_stock` the catalogues for a `stock_file`. `scale_of` is the duty by which sizes are judged to be slips, if it
    is not the document's own.
    """
    file = read_section(table.DRIVE_FILE, document)
    belts = _belts(file, own_profile)
    pinned = file["belt"] = {key: value for key, value in file.get("belt", {}).items() if key not in _NAMING_THE_BELT}
    if "length" in pinned:
        (pinned["length"],) = _in_millimetres("length", [pinned["length"]], belts)
    if "lengths" in pinned:
        pinned["lengths"] = _in_millimetres("lengths", pinned["lengths"], belts)
    slips.refuse(slips.in_thousands(file, belts))
    given = file | file.get("duty", {}) | file.get("space", {}) | pinned
    duty = {name: given[name] for name in table.DUTY_KEYS if name in given}
    keywords = {key.attribute: given[name] for name, key in table.REQUEST_KEYS.items() if name in given}
    keywords.update(name=file.get("name") or unnamed, belt=belts or None)
    keywords |= {"stock_file": own_stock(file["stock_file"])} if "stock_file" in file else {}
    keywords |= {"standards": "us"} if "standards" not in file and is_typed_in_inch_units(file) else {}
    request = Request(
        duty=_duty(duty) if duty else None,
        pulleys=[_pulley(index, section) for index, section in enumerate(file["pulley"])],
        title_block=file.get("drawing", {}),
        **keywords,
    )
    slips.refuse(slips.of_drive(file if scale_of is None else file | {"duty": scale_of}, belts))
    return request
