"""Builds solids, assemblies and STEP files. No other package imports OCP or cadquery.

CadQuery takes twice as long to import as its kernel, so only `objects` and `workplane`, which scripts use, need it.
"""

import importlib

from beltcad.common import interrupts
from beltcad.common.errors import NoKernel
from beltcad.common.text import tr

_FIX = "apt install libgl1 libxrender1; dnf install mesa-libGL libXrender"


def require(library: str) -> None:
    """Import the library, or raise NoKernel with what to install."""
    try:
        with interrupts.importing():
            importlib.import_module(library)
    except ImportError as error:
        if ".so" not in str(error):
            raise NoKernel(tr("solids need cadquery: {error}", error=error)) from None
        raise NoKernel(
            tr(
                "solids and STEP files need a system library ({error}). Install it: {fix}. Sizing and DXF work "
                "without it",
                error=error,
                fix=_FIX,
            )
        ) from None


require("OCP")
