"""Solids, assemblies and STEP files: the only importer of cadquery and OCP."""

from beltcad.common import interrupts
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr

try:
    with interrupts.importing():
        import cadquery  # noqa: F401
except ImportError as error:
    if ".so" not in str(error):
        raise BeltcadError(tr("solids need cadquery: {error}", error=error)) from None
    _FIX = "apt install libgl1 libxrender1; dnf install mesa-libGL libXrender"
    raise BeltcadError(
        tr(
            "solids and STEP files need a system library ({error}). Install it: {fix}. Sizing and DXF work without it",
            error=error,
            fix=_FIX,
        )
    ) from None
