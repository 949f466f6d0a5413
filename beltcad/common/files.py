"""Writes files whole or not at all, under names that are safe everywhere."""

import contextlib
import os
import re
import signal
import threading
import unicodedata
import uuid
from collections.abc import Iterator, Mapping
from pathlib import Path

from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import quoted

_UNSAFE = re.compile(r'[<>:"/\\|?*\x00-\x1f]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def file_stem(name: str) -> str:
    """A user's name as the stem of a file in the output folder, on any system.

    >>> file_stem("../шкив 1/2")
    '_шкив 1_2'
    """
    stem = _UNSAFE.sub("_", unicodedata.normalize("NFC", name)).strip(" .")
    if not stem or len(stem) > limits.NAME_CHARACTERS or len(stem.encode(errors="replace")) > 200:
        raise BeltcadError(
            f"{quoted(name)} cannot name a file: use 1 to {limits.NAME_CHARACTERS} letters or digits",
            f"{quoted(name)} не годится для имени файла: нужно от 1 до {limits.NAME_CHARACTERS} букв или цифр",
        )
    return f"_{stem}" if _DEVICE.fullmatch(stem) else stem


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write all the files, or leave the earlier ones as they were."""
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, data in contents.items():
            if path.is_dir():
                raise IsADirectoryError(0, "a folder has that name")
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path] = path.with_name(f".{uuid.uuid4().hex}.tmp")
            with drafts[path].open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        with _uninterrupted():
            for path, draft in drafts.items():
                draft.replace(path)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise BeltcadError(f"cannot write {path}: {reason}", f"не удалось записать {path}: {reason}") from None
    finally:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()


@contextlib.contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C back, so that a folder never mixes the files of two runs."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    kinds = [kind for kind in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(kind) is not None]
    before = {kind: signal.signal(kind, lambda caught, _: held.append(caught)) for kind in kinds}
    try:
        yield
    finally:
        for kind, handler in before.items():
            signal.signal(kind, handler)
        if held:
            signal.raise_signal(held[0])
