"""Lets parts and drives show a picture in Jupyter."""

import importlib


class Previewed:
    """A base for the classes that a notebook shows as a drawing."""

    def _repr_svg_(self) -> str:
        # Drawing is a layer above the parts and drives, so it is found by name and only when a notebook asks.
        return str(importlib.import_module("beltcad.output.formats").preview(self))
