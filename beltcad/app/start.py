"""What a new tab starts with. The command's own file is the only one that the designer ever reads."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath

from beltcad.app.draft import MOST_CHARACTERS, Document, Draft
from beltcad.catalog.profiles import Profile
from beltcad.catalog.stock_wheels.catalogue import WheelCatalogue
from beltcad.catalog.stock_wheels.supplier_list import catalogue_of
from beltcad.common import limits
from beltcad.common.decoding import decode, read_bytes
from beltcad.common.errors import BeltcadError
from beltcad.common.text import printable, quoted, tr
from beltcad.readers.drive_file import beside, load_profile, read_document
from beltcad.readers.slips import unmistakable
from beltcad.report.recipes import without_defaults

EXAMPLE: Document = {
    "duty": {
        "power": 5.5,
        "rpm": 1450,
        "driven_rpm": 725,
        "machine": "fan",
        "prime_mover": "induction dol",
        "hours": 16,
    },
    "space": {"center": 450},
    "pulley": [{"frame": "IEC"}, {"bore": 40}],
}
_EXAMPLE_PART = {"designation": "40-RPP8-30", "bore": 25}
TOO_LARGE = tr("the file is over the limit of {most} MB", most=limits.FILE_BYTES // 10**6)


@dataclass(frozen=True)
class Start:
    """A start holds the drive, the language and the user's own profiles that a new tab begins with."""

    document: Document
    lang: str | None = None  # None: the browser's
    profiles: Mapping[str, Profile] = field(default_factory=dict)  # by the `profile_file` that names it
    stock_lists: Mapping[str, WheelCatalogue] = field(default_factory=dict)  # likewise, by the `stock_file`

    @staticmethod
    def of(file: Path | None, lang: str | None) -> "Start":
        """Return the start for a drive file, or for the example if there is no file."""
        if file is None:
            return Start(EXAMPLE, lang)
        document = document_of(read_bytes(file), file.name)
        profiles, stock_lists = {}, {}
        if written := document.get("belt", {}).get("profile_file"):
            own = load_profile(beside(file, written))
            profiles = {written: own, str(own.file): own}
        if written := document.get("stock_file"):
            listed = catalogue_of(beside(file, written))
            stock_lists = {written: listed, str(listed.file): listed}
        start = Start(document, lang, profiles, stock_lists)
        start.locate_files(document)
        return start

    def locate_files(self, document: Document) -> None:
        """Put whole paths in a document, so that it finds its files from any folder. Refuse those not yet read."""
        if written := document.get("belt", {}).get("profile_file"):
            document["belt"]["profile_file"] = str(self.own_profile(written).file)
        if written := document.get("stock_file"):
            document["stock_file"] = str(self.own_stock(written).file)

    def draft(self) -> Draft:
        """Return the first draft of a new tab."""
        return Draft({"drive": self.document, "part": _EXAMPLE_PART})

    def own_profile(self, written: str) -> Profile:
        """Return the profile of a `profile_file` that was read at the start, and refuse any other."""
        if written not in self.profiles:
            raise _not_read("profile_file", written)
        return self.profiles[written]

    def own_stock(self, written: str) -> WheelCatalogue:
        """Return the catalogues for a `stock_file` that was read at the start, and refuse any other."""
        if written not in self.stock_lists:
            raise _not_read("stock_file", written)
        return self.stock_lists[written]


def _not_read(key: str, written: str) -> BeltcadError:
    return BeltcadError(
        tr(
            "the page may not read the {key} {name}; open this drive with 'beltcad app FILE'",
            key=key,
            name=quoted(written),
        )
    )


def document_of(data: bytes, file_name: str) -> Document:
    """Return the keys of a drive file or a drive.json, with room for two pulleys."""
    name = PureWindowsPath(printable(file_name))
    text = decode(data, name.name) if len(data) <= limits.FILE_BYTES else None
    try:
        if text is None:
            raise BeltcadError(TOO_LARGE)
        document = {"name": name.stem, **without_defaults(unmistakable(read_document(text, name.suffix)))}
        if len(json.dumps(document, ensure_ascii=False)) > MOST_CHARACTERS:
            raise BeltcadError(tr("its values have over {most} characters", most=MOST_CHARACTERS))
    except BeltcadError as error:
        raise error.at(name.name) from None
    pulleys = document.get("pulley", [])
    return document | {"pulley": [*pulleys, {}, {}][: max(2, len(pulleys))]}
