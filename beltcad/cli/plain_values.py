"""Converts the plain values of options without pydantic, which Typer uses for them and is slow to load."""

import functools
import os
from pathlib import Path
from typing import Any

_PATH_RULES = ("exists", "writable", "resolve_path", "allow_dash", "path_type")


def convert_plainly(parameter: Any) -> None:
    """Make the parameter convert its plain values itself. Typer still converts, or refuses, all others."""
    if "get_runtime_param" not in vars(parameter):
        parameter.get_runtime_param = functools.partial(_Converter, parameter.get_runtime_param)


class _Converter:
    """A stand-in for Typer's converter of one parameter."""

    def __init__(self, typers_converter: Any) -> None:
        self._typers_converter = typers_converter

    def coerce(self, value: Any, param: Any, ctx: Any) -> Any:
        described = param.type_descriptor
        kind, rules, repeated = described.validation_annotation, described.parameter_info, param.multiple
        if value is None:
            return () if repeated or param.nargs == -1 else None
        if not repeated:
            converted = _plain(value, kind, rules)
        elif described.is_list and isinstance(value, list | tuple):
            items = [_plain(item, kind.__args__[0], rules) for item in value]
            converted = None if None in items else items
        else:
            converted = None
        return self._typers_converter().coerce(value, param=param, ctx=ctx) if converted is None else converted


def _plain(value: object, kind: object, rules: Any) -> object:
    """Return the value as that kind, or None unless it is certain that Typer would take it so."""
    if rules.parser or any(getattr(rules, rule) for rule in _PATH_RULES) or not (rules.file_okay and rules.dir_okay):
        return None
    text = str(value)
    if kind is int and len(text) < 10 and text.isascii() and text.isdigit():
        too_small, too_large = (
            rules.min is not None and int(text) < rules.min,
            rules.max is not None and int(text) > rules.max,
        )
        return None if too_small or too_large else int(text)
    if not (isinstance(value, str) and text.isprintable()):  # bytes that were not decoded are not printable
        return None
    if kind is Path and (os.access(text, os.R_OK) or not os.path.exists(text)):
        return Path(text)
    return value if kind is str else None
