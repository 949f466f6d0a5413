"""Lets parts and drives show a picture in Jupyter without importing the layers above them."""

from collections.abc import Callable
from typing import Any, ClassVar


class Previewed:
    draw_preview: ClassVar[Callable[[Any], str]]  # set by the package's __init__

    def _repr_svg_(self) -> str:
        return Previewed.draw_preview(self)
