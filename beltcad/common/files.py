"""Writes files whole or not at all, under names that are safe everywhere."""

import contextlib
import os
import re
import shutil
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path

from beltcad.common import interrupts, limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import joined, quoted, tr

_UNSAFE = re.compile(r'[<>:"/\\|?*\x00-\x1f]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def file_stem(name: str) -> str:
    """Return a user's name as the stem of a file in the output folder, safe on any system.

    >>> file_stem("../шкив 1/2")
    '_шкив 1_2'
    """
    stem = _UNSAFE.sub("_", unicodedata.normalize("NFC", name)).strip(" .")
    if not stem or len(stem) > limits.NAME_CHARACTERS or len(stem.encode(errors="replace")) > 200:
        raise BeltcadError(
            tr(
                "{name} cannot name a file: use 1 to {name_characters} letters or digits",
                name=quoted(name),
                name_characters=limits.NAME_CHARACTERS,
            )
        )
    return f"_{stem}" if _DEVICE.fullmatch(stem) else stem


def write_files(
    contents: Mapping[Path, bytes], remove: Iterable[Path] = (), keep: Mapping[Path, Path] | None = None
) -> None:
    """Write and remove all the files, or leave everything as it was. `keep` says where to save what a file held."""
    with interrupts.held() as waiting:
        change = _Change()
        try:
            for path, data in contents.items():
                change.draft(path, data)
            if waiting:
                raise BeltcadError(tr("interrupted; no file was changed"))
            change.commit(remove, keep or {})
        except BaseException as error:
            stranded = change.undo()
            if isinstance(error, BeltcadError) or not isinstance(error, OSError | ValueError):
                raise
            raise _write_error(change.path, error, stranded) from None
        finally:
            change.clear()


def _write_error(path: Path, error: Exception, stranded: Mapping[Path, Path | None]) -> BeltcadError:
    reason = getattr(error, "strerror", None) or error
    notes = [tr("cannot write {path}: {reason}", path=path, reason=reason)]
    if isinstance(error, PermissionError) and os.path.isfile(path):
        notes.append(tr("if another program has it open, close it"))
    for changed, copy in stranded.items():
        notes.append(tr("{changed} could not be put back", changed=changed))
        if copy:
            notes.append(tr("what it held is in {copy}", copy=copy))
    return BeltcadError(joined("; ", notes if stranded else [*notes, tr("no file was changed")]))


class _Change:
    """A change of several files. Drafts and copies lie beside them, so each step and its undoing is one rename."""

    def __init__(self) -> None:
        self.path = Path()  # the file in hand
        self._drafts: dict[Path, Path] = {}
        self._done: list[tuple[Path, Path | None]] = []  # each changed file, and where its earlier content is
        self._scratch: list[Path] = []
        self._new_folders: list[Path] = []

    def _beside(self, path: Path) -> Path:
        self._scratch.append(path.with_name(f".{os.urandom(16).hex()}.tmp"))
        return self._scratch[-1]

    def draft(self, path: Path, data: bytes) -> None:
        self.path = path
        if path.is_dir():
            raise IsADirectoryError(0, "a folder has that name")
        self._new_folders += [folder for folder in path.parents if not folder.exists()]
        path.parent.mkdir(parents=True, exist_ok=True)
        self._drafts[path] = self._beside(path)
        with self._drafts[path].open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())

    def commit(self, remove: Iterable[Path], keep: Mapping[Path, Path]) -> None:
        # Removing comes first: where letter case does not count, an old name may be a new one.
        for path in remove:
            self.path, aside = path, self._beside(path)
            path.replace(aside)
            self._done.append((path, aside))
        for path, draft in self._drafts.items():
            self.path, copy = path, self._beside(path) if os.path.lexists(path) else None
            if copy:
                shutil.copy2(path, copy, follow_symlinks=False)
            draft.replace(path)
            self._done.append((path, copy))
            if copy and path in keep:
                copy.replace(keep[path])
                self._done[-1] = (path, keep[path])

    def undo(self) -> dict[Path, Path | None]:
        """Undo the change, and return what could not be undone. Those copies are kept."""
        stranded = {}
        for path, copy in reversed(self._done):
            try:
                if copy:
                    copy.replace(path)
                else:
                    path.unlink()
            except OSError:
                stranded[path] = copy
        self._scratch = [path for path in self._scratch if path not in stranded.values()]
        self.clear()
        for folder in sorted(self._new_folders, key=lambda path: -len(path.parts)):
            with contextlib.suppress(OSError, ValueError):
                folder.rmdir()
        return stranded

    def clear(self) -> None:
        for path in self._scratch:
            with contextlib.suppress(OSError, ValueError):
                path.unlink()
