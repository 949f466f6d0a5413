"""What a new tab starts with. The command's own file is the only one that the designer ever reads."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath

from beltcad.app.draft import MOST_CHARACTERS, Document, Draft
from beltcad.catalog.profiles import Profile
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

    @staticmethod
    def of(file: Path | None, lang: str | None) -> "Start":
        """Return the start for a drive file, or for the example if there is no file."""
        if file is None:
            return Start(EXAMPLE, lang)
        document = document_of(read_bytes(file), file.name)
        if not (written := document.get("belt", {}).get("profile_file")):
            return Start(document, lang)
        own = load_profile(beside(file, written))
        document["belt"]["profile_file"] = str(own.file)  # so that a saved file finds it from any folder
        return Start(document, lang, {written: own, str(own.file): own})

    def draft(self) -> Draft:
        """Return the first draft of a new tab."""
        return Draft({"drive": self.document, "part": _EXAMPLE_PART})

    def own_profile(self, written: str) -> Profile:
        """Return the profile of a `profile_file` that was read at the start, and refuse any other."""
        if written not in self.profiles:
            raise BeltcadError(
                tr(
                    "the page may not read the profile_file {name}; open this drive with 'beltcad app FILE'",
                    name=quoted(written),
                )
            )
        return self.profiles[written]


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
