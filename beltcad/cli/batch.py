"""Makes a list of parts on all cores."""

import multiprocessing
import signal
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

from beltcad.catalog.profiles import Profile
from beltcad.common import interrupts
from beltcad.common.errors import BeltcadError
from beltcad.common.files import file_stem, write_files
from beltcad.common.text import Text, tr
from beltcad.drawing.style import Style
from beltcad.output.aside import cores
from beltcad.output.formats import Rendering, files_of
from beltcad.output.suffixes import CUT
from beltcad.readers.part_list import Entry, part_of

_MOST_WORKERS = 61  # Windows' limit


@dataclass(frozen=True)
class Job:
    line: int
    rendering: Rendering
    paths: tuple[Path, ...]
    pieces: bool


def plan(
    entries: Sequence[Entry],
    folder: Path,
    suffixes: Sequence[str],
    style: Style,
    kerf: float,
    own: Profile | None,
    pieces: bool = False,
) -> tuple[list[Job], dict[int, Text]]:
    """The jobs, and the errors by line. Rows with a name of their own choose first."""
    jobs, errors = [], {}
    owners: dict[str, int] = {}
    for entry in sorted(entries, key=lambda listed: not getattr(listed.row, "name", None)):
        try:
            if isinstance(row := entry.row, BeltcadError):
                raise row
            made = part_of(row, own)
            wanted = [suffix for suffix in suffixes if suffix != CUT or made.rim.teeth]
            stem = file_stem(row.name or made.designation)
            if not row.name and any(f"{stem}{suffix}".casefold() in owners for suffix in wanted):
                stem += f"_line{entry.line}"
            rendering = Rendering(made, style, style.lang, kerf if row.kerf is None else row.kerf, row.name)
            stems = [stem, *(f"{stem}-{word}" for word in (rendering.pieces if pieces else ()))]
            names = [f"{own_stem}{suffix}" for own_stem in stems for suffix in wanted]
            if clash := next((owners[name.casefold()] for name in names if name.casefold() in owners), None):
                raise BeltcadError(
                    tr("the name {stem} would overwrite the files of line {clash}", stem=repr(stem), clash=clash)
                )
            if stem.casefold().endswith(".cut"):
                raise BeltcadError(tr("a name cannot end in '.cut'"))
        except BeltcadError as error:
            errors[entry.line] = error.message
            continue
        owners |= {name.casefold(): entry.line for name in names}
        jobs.append(Job(entry.line, rendering, tuple(folder / f"{stem}{suffix}" for suffix in wanted), pieces))
    return jobs, errors


def _make(job: Job) -> Text | None:
    try:
        whole = job.rendering
        write_files(files_of([*whole.jobs(job.paths), *whole.jobs_of_pieces(job.paths if job.pieces else ())]))
    except BeltcadError as error:
        return error.message
    return None


def _ignore_interrupts() -> None:
    """The parent ends a worker, even inside the kernel; one that is writing its files holds that back."""
    interrupts.handle(signal.SIG_DFL)
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def run(jobs: Sequence[Job], workers: int | None) -> Iterator[tuple[int, Text | None]]:
    """Each job's line and error, as it is done."""
    pool = ProcessPoolExecutor(
        max(1, min(workers or cores(), len(jobs), _MOST_WORKERS)), initializer=_ignore_interrupts
    )
    try:
        lines = {pool.submit(_make, job): job.line for job in jobs}
        for future in as_completed(lines):
            try:
                yield lines[future], future.result()
            except BrokenExecutor:
                yield (
                    lines[future],
                    tr("a worker process died before this row was done"),
                )
            except Exception as error:  # a fault in one row must not stop the others
                yield lines[future], tr("could not be built: {error}", error=repr(error))
    except BaseException:
        for worker in multiprocessing.active_children():
            worker.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
