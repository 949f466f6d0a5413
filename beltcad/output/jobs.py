"""Makes the files of a command: the sheets here, and the solids meanwhile in a second process."""

import contextlib
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from beltcad.common.calls import Progress
from beltcad.common.errors import NoKernel
from beltcad.output import kernel_process
from beltcad.output.formats import Job, files_of
from beltcad.output.suffixes import SOLIDS


class Made(NamedTuple):
    """The files that were made, and why the solids are not among them, if they are not."""

    files: dict[Path, bytes]
    no_kernel: NoKernel | None  # why the solids are missing


def make(jobs: Sequence[Job], progress: Progress) -> Made:
    """Return the contents of the jobs' files. Without the kernel, all but the solids are still made."""
    solids, papers = ([job for job in jobs if (job.suffix in SOLIDS) == wanted] for wanted in (True, False))
    files, no_kernel = dict[Path, bytes](), None
    with kernel_process.take() if solids and kernel_process.is_needed() else contextlib.nullcontext() as background:
        if background:
            background.begin(partial(files_of, solids))
        for done, job in enumerate(papers):
            progress(done, len(jobs), job.path.name)
            files |= files_of([job])
        try:
            if background:
                files |= background.result(partial(progress, len(papers), len(jobs), solids[0].path.name))
            else:
                files |= files_of(solids)
        except NoKernel as error:
            no_kernel = error
    return Made({job.path: files[job.path] for job in jobs if job.path in files}, no_kernel)
