"""Writes a design into a folder that may hold an earlier one, and the user's own files."""

import hashlib
import itertools
import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from beltcad.common.decoding import read_bytes
from beltcad.common.files import write_files
from beltcad.output.suffixes import DRIVE_SUFFIXES

RECORD = ".beltcad.json"  # the name and SHA-256 of each file of the design
_RECORD_FORMAT = 1


@dataclass(frozen=True)
class Outcome:
    """A record of what writing a design did to the other files in its folder."""

    removed: list[Path]  # an earlier design's, unchanged
    saved: dict[Path, Path]  # files in the way that were changed or were not ours, and their copies
    strangers: list[Path]  # left as they are, though they look like a design's


def write_design(folder: Path, files: Mapping[Path, bytes], source: Path | None = None) -> Outcome:
    """Write all the files, or none. The file that the design was read from is never removed."""
    recorded = _recorded(folder)
    present = _listing(folder)
    names = {path.name for path in files}
    stale = [path for path in present if path.name not in names and _is_ours(path, recorded.get(path.name))]
    stale = [path for path in stale if not (source and os.path.exists(source) and path.samefile(source))]
    contents, saved = dict(files), {}
    for path, data in files.items():
        # Where letter case does not count, the file in the way may be on record under another spelling.
        ours = (digest for name, digest in recorded.items() if name.casefold() == path.name.casefold())
        if os.path.isfile(path) and _digest_of(path) not in (_digest(data), *ours):
            saved[path] = _free_name(path)
    record = {"format": _RECORD_FORMAT, "files": {path.name: _digest(data) for path, data in files.items()}}
    contents[folder / RECORD] = (json.dumps(record, indent=2) + "\n").encode()
    write_files(contents, stale, saved)
    strangers = [
        path
        for path in _listing(folder)
        if path.suffix.lower() in DRIVE_SUFFIXES
        and not path.name.startswith(".")
        and not any(path.name.casefold() == own.name.casefold() and _same_file(path, own) for own in files)
    ]
    return Outcome(stale, saved, sorted(strangers, key=lambda path: path.name not in recorded))


def _listing(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if os.path.isfile(path))
    except (OSError, ValueError):
        return []


def _recorded(folder: Path) -> dict[str, str]:
    """Return the digests of our earlier files. With no record, or a damaged one, no file counts as ours."""
    try:
        record = json.loads(read_bytes(folder / RECORD))
        return dict(record["files"]) if record["format"] == _RECORD_FORMAT else {}
    except (ValueError, LookupError, TypeError, RecursionError):
        return {}


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _digest_of(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return "unreadable"


def _is_ours(path: Path, digest: str | None) -> bool:
    return digest is not None and not path.is_symlink() and _digest_of(path) == digest


def _same_file(first: Path, second: Path) -> bool:
    return first.name == second.name or first.samefile(second)


def _free_name(path: Path) -> Path:
    names = itertools.chain([f"{path.name}.bak"], (f"{path.name}.{number}.bak" for number in itertools.count(2)))
    return next(path.with_name(name) for name in names if not os.path.lexists(path.with_name(name)))
