"""What a new tab starts with, and the files that it opens. The command's own file is the only one read from disk."""

import io
import json
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath, PureWindowsPath

from beltcad.app.draft.sections import Document
from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock_wheels.catalogue import SHIPPED, WheelCatalogue
from beltcad.catalog.stock_wheels.supplier_list import catalogue_of
from beltcad.common import limits
from beltcad.common.decoding import decode, read_bytes
from beltcad.common.errors import BeltcadError
from beltcad.common.text import printable, quoted, tr
from beltcad.keys import table
from beltcad.readers.drive_file import beside, is_typed_in_inch_units, load_profile, read_document
from beltcad.readers.shown_units import units_named
from beltcad.readers.slips import unmistakable
from beltcad.readers.train_file import any_request_of, stage_count
from beltcad.report.recipes import without_defaults
from beltcad.sizing.request import Request

MOST_CHARACTERS = 200_000  # of one drive
_IN_A_ZIP = ("drive.toml", "drive.json")


@dataclass(frozen=True)
class Start:
    """A start holds the drive, the language and the user's own profiles that a new tab begins with."""

    document: Document | None = None
    lang: str | None = None  # None: the browser's
    profiles: Mapping[str, Profile] = field(default_factory=dict)  # by the `profile_file` that names it
    stock_lists: Mapping[str, WheelCatalogue] = field(default_factory=dict)  # likewise, by the `stock_file`

    @staticmethod
    def of(file: Path | None, lang: str | None) -> "Start":
        """Return the start for a drive file, or an empty one."""
        if file is None:
            return Start(None, lang)
        document = opened(read_bytes(file), file.name)
        profiles: dict[str, Profile] = {}
        stock_lists = {}
        for belt in _belts_with_a_file(document):
            own = load_profile(beside(file, belt["profile_file"]))
            profiles |= {belt["profile_file"]: own, str(own.file): own}
        if written := document.get("stock_file"):
            listed = catalogue_of(beside(file, written))
            stock_lists = {written: listed, str(listed.file): listed}
        start = Start(document, lang, profiles, stock_lists)
        start.locate_files(document)
        return start

    def locate_files(self, document: Document) -> None:
        """Put whole paths in a document, so that it finds its files from any folder. Refuse those not yet read."""
        for belt in _belts_with_a_file(document):
            belt["profile_file"] = str(self._own_profile(belt["profile_file"]).file)
        if written := document.get("stock_file"):
            document["stock_file"] = str(self._own_stock(written).file)

    def request_of(self, document: Document) -> Request:
        """Return the request of a drive or a train. It may name only the files that were read at the start."""
        return any_request_of(document, self._own_profile, self._own_stock)

    def for_parts(self) -> tuple[Profile | None, WheelCatalogue]:
        """Return the user's own profile and the catalogues, which a single part may be taken from."""
        return next(iter(self.profiles.values()), None), next(iter(self.stock_lists.values()), SHIPPED)

    def _own_profile(self, written: str) -> Profile:
        if written not in self.profiles:
            raise _not_read("profile_file", written)
        return self.profiles[written]

    def _own_stock(self, written: str) -> WheelCatalogue:
        if written not in self.stock_lists:
            raise _not_read("stock_file", written)
        return self.stock_lists[written]


def _belts_with_a_file(document: Document) -> list[Document]:
    belts = (drive.get("belt", {}) for drive in (document, *document.get("stage", ())))
    return [belt for belt in belts if belt.get("profile_file")]


def _not_read(key: str, written: str) -> BeltcadError:
    return BeltcadError(
        tr(
            "the page may not read the {key} {name}; open this drive with 'beltcad app FILE'",
            key=key,
            name=quoted(written),
        )
    )


def too_large(most: int) -> BeltcadError:
    """Return the refusal of a file of over so many bytes."""
    return BeltcadError(tr("the file is over the limit of {most} MB", most=most // 10**6))


def _unzipped(data: bytes) -> tuple[bytes, str]:
    """Return the drive file in a zip of a design, and its name."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = {PurePosixPath(name).name.casefold(): name for name in reversed(archive.namelist())}
            for name in (name for name in _IN_A_ZIP if name in members):
                with archive.open(members[name]) as member:
                    return member.read(limits.FILE_BYTES + 1), name
    except Exception:  # each way of packing has errors of its own
        raise BeltcadError(tr("this zip is damaged, or locked with a password")) from None
    raise BeltcadError(tr("this zip holds no drive.toml and no drive.json"))


def as_written(read: Document) -> Document:
    """Return a drive file that has been read as plain values, which read again to the same effect."""
    implied = {"standards": "us"} if "standards" not in read and is_typed_in_inch_units(read) else {}
    return without_defaults(unmistakable(read) | implied)


def _with_every_stage(document: Document) -> Document:
    """Return a document in which a count of stages has become a list of them."""
    count, listed = stage_count(document), document.get("stage", [])
    stages = {"stage": [*listed, *({} for _ in range(count - len(listed)))]} if listed or count > 1 else {}
    return {name: value for name, value in document.items() if name != "stages"} | stages


def opened(data: bytes, file_name: str) -> Document:
    """Return the keys of a drive file, of a drive.json, or of the drive in a zip."""
    name = inner = PureWindowsPath(printable(file_name))
    try:
        if data.startswith(b"PK\x03\x04"):
            data, member = _unzipped(data)
            inner = PureWindowsPath(member)
        if len(data) > limits.FILE_BYTES:
            raise too_large(limits.FILE_BYTES)
    except BeltcadError as error:
        raise error.at(name.name) from None
    text = decode(data, inner.name)
    try:
        document = _with_every_stage(
            {"name": name.stem, **as_written(read_document(text, inner.suffix, table.TRAIN_FILE))}
        )
        if len(json.dumps(document, ensure_ascii=False)) > MOST_CHARACTERS:
            raise BeltcadError(tr("its values have over {most} characters", most=MOST_CHARACTERS))
        return document | {"units": units_named(document.get("units"))}
    except BeltcadError as error:
        raise error.at(name.name) from None
