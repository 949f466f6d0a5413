"""Size belt and chain drives, and write their STEP models and DXF drawings. Units: mm, kW, rpm, N, degrees.

The public names are in `beltcad.api`, which is imported when the first is used, so that a command does not wait for it.
"""

import importlib
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from beltcad.api import *  # noqa: F403
    from beltcad.api import __all__ as __all__
else:

    def __getattr__(name: str) -> object:
        # No name is kept here: CQ-editor may unload the modules of a render and leave this one loaded.
        if name == "__all__" or not name.startswith("_"):
            api = importlib.import_module("beltcad.api")
            if name == "__all__" or name in getattr(api, "__all__", ()):
                return getattr(api, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*globals(), "__all__", *__getattr__("__all__")]
