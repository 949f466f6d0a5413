"""Checks on how the public functions and classes are called."""

import functools
import inspect
import itertools
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

from beltcad.common.errors import WrongType
from beltcad.common.text import quoted, tr
from beltcad.common.values import suggestion

Called = TypeVar("Called", bound=Callable[..., Any])
Kind = TypeVar("Kind")
Progress = Callable[[int, int, str], None]  # is told how many are done, of how many, and what is in hand


def checked(called: Called) -> Called:
    """Make an unknown, doubled or missing argument of this function or class raise a BeltcadError."""
    function = vars(called)["__init__"] if isinstance(called, type) else called

    @functools.wraps(function)
    def checking(*arguments: Any, **keywords: Any) -> Any:
        try:
            return function(*arguments, **keywords)
        except TypeError:
            _require_binding(called.__name__, inspect.signature(function), arguments, keywords)
            raise

    if isinstance(called, type):
        setattr(called, "__init__", checking)  # noqa: B010 - mypy forbids the assignment
        return cast(Called, called)
    return cast(Called, checking)


def _require_binding(name: str, signature: inspect.Signature, arguments: Any, keywords: dict[str, Any]) -> None:
    try:
        signature.bind(*arguments, **keywords)
    except TypeError as error:
        known = [parameter for parameter in signature.parameters if parameter != "self"]
        takes_any = any(parameter.kind is parameter.VAR_KEYWORD for parameter in signature.parameters.values())
        unknown = next((keyword for keyword in keywords if keyword not in known and not takes_any), None)
        if unknown is None:
            raise WrongType(tr("{name}(): {error}", name=name, error=error)) from None
        hint = suggestion(unknown, known)
        raise WrongType(
            tr("{name} has no option {unknown}{hint}", name=name, unknown=quoted(unknown), hint=hint)
        ).about(unknown) from None


def instance(name: str, value: object, kind: type[Kind]) -> Kind:
    """Return the value if it is of this class, and refuse it otherwise."""
    if isinstance(value, kind):
        return value
    listed = isinstance(value, list | tuple) and value and isinstance(value[0], kind)
    hint = tr("; take one from the list, such as [0]") if listed else ""
    raise WrongType(
        tr("{name} must be a {kind}, not {value}{hint}", name=name, kind=kind.__name__, value=quoted(value), hint=hint)
    ).about(name)


def listed(name: str, value: Any, most: int) -> tuple[Any, ...]:
    """Return the items, cut off one beyond the most, since there may be no end to them."""
    try:
        items = None if isinstance(value, str | bytes) else iter(value)
    except TypeError:
        items = None
    if items is None:
        raise WrongType(tr("{name} must be a list, not {value}", name=name, value=quoted(value))).about(name)
    return tuple(itertools.islice(items, most + 1))


def file_path(value: object) -> Path:
    """Return the value as a path, or refuse it."""
    if not isinstance(value, str | bytes | os.PathLike):
        raise WrongType(tr("{value} is not the path of a file", value=quoted(value)))
    return Path(os.fsdecode(value))
