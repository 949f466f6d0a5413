"""Makes the files of a command: the sheets here, and the solids meanwhile in a second process."""

import contextlib
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from beltcad.common.calls import Progress
from beltcad.common.errors import NoKernel
from beltcad.output.aside import Aside
from beltcad.output.formats import Job, files_of
from beltcad.output.suffixes import SOLIDS


class Made(NamedTuple):
    files: dict[Path, bytes]
    no_kernel: NoKernel | None  # why the solids are missing


def make(jobs: Sequence[Job], progress: Progress) -> Made:
    solids, papers = ([job for job in jobs if (job.suffix in SOLIDS) == wanted] for wanted in (True, False))
    files, no_kernel = dict[Path, bytes](), None
    # A script that has the kernel loaded already keeps the work in its own process.
    apart = solids and "OCP" not in sys.modules
    with Aside(partial(files_of, solids)) if apart else contextlib.nullcontext() as aside:
        for done, job in enumerate(papers):
            progress(done, len(jobs), job.path.name)
            files |= files_of([job])
        try:
            if aside:
                files |= aside.result(partial(progress, len(papers), len(jobs), solids[0].path.name))
            else:
                files |= files_of(solids)
        except NoKernel as error:
            no_kernel = error
    return Made({job.path: files[job.path] for job in jobs if job.path in files}, no_kernel)
