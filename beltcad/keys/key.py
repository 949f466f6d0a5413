"""The declaration of a key: a field of a record that carries all that is known about the key.

A class of keys is the base of the record that holds their values, as `DutyKeys` is of `Duty`. Only that record gets a
dataclass's methods, since making them takes time at every start. The docstring under a key is its entry in the manual.
"""

import dataclasses
import functools
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text
from beltcad.keys.conditions import Condition
from beltcad.keys.value_types import ValueType

_DECLARATION = "key"  # in a field's metadata


class Assumed(str):
    """An assumed word is a default that can be told from the same word as the user's own statement."""


class FormField(NamedTuple):
    """A form field says how the designer shows a key."""

    label: Text
    second_label: Text | None = None  # of the second figure of a point
    hint: Text | None = None  # what holds while it is empty; the key's default, if not given
    prominent: bool = False  # it is always in view, and not among the folded fields
    wide: bool = False
    after: str | None = None  # the key that it follows, if not the same as everywhere else


class CommandOption(NamedTuple):
    """A command option says how the commands take a key."""

    value_name: str  # as --help prints it; empty for a flag
    help: Text
    # The help of a part's option that `size` and `design` also take, once for each pulley.
    drive_help: Text | None = None
    name: str | None = None  # if it is not the key's own


class InputKey(NamedTuple):
    """An input key is all that is known about one key of a drive file, a part list or a command."""

    name: str  # as a drive file spells it
    attribute: str  # as its record and its option spell it
    value: ValueType
    default: Any
    form: FormField | None
    option: CommandOption | None
    echo: Text | None  # its title in the "Understood as" line
    applies: tuple[Condition, ...]
    after: str | None  # the key that it is listed after, if not the one declared before it
    section: str | None  # of the drive file, if not that of its record
    required: bool
    may_be_absent: bool  # a dash in a part list means none

    @property
    def flag(self) -> str:
        """This is the name of the key's option, such as --driven-rpm."""
        return "--" + ((self.option and self.option.name) or self.attribute).replace("_", "-")

    def validated(self, value: Any) -> Any:
        """Return the value as it is stored, or raise an error that is about this key."""
        if value is self.default or isinstance(value, Assumed):  # pickling makes another object of a default
            return value
        try:
            return self.value.validate(self.attribute, value)
        except BeltcadError as error:
            raise error.about(self.name) from None

    def is_stated(self, value: object) -> bool:
        """Return whether a value says more than leaving the key out would."""
        return value is not None and value != self.default


def key(
    value: ValueType,
    form: FormField | None,
    option: CommandOption | None,
    *,
    default: Any = None,
    echo: Text | None = None,
    applies: Iterable[Condition] = (),
    after: str | None = None,
    name: str = "",
    section: str | None = None,
    required: bool = False,
    may_be_absent: bool = False,
) -> Any:
    """Return the dataclass field that declares a key. The arguments are those of `InputKey`."""
    declared = InputKey(
        name, "", value, default, form, option, echo, tuple(applies), after, section, required, may_be_absent
    )
    if isinstance(default, dict):
        return dataclasses.field(default_factory=dict, hash=False, metadata={_DECLARATION: declared})
    return dataclasses.field(default=default, metadata={_DECLARATION: declared})


def in_order(keys: Iterable[InputKey], follows: Mapping[str, str | None]) -> list[InputKey]:
    """Return the keys with each of `follows` moved behind the key that it names there."""
    ordered = list(keys)
    for moved in [each for each in ordered if follows.get(each.name)]:
        ordered.remove(moved)
        ordered.insert([each.name for each in ordered].index(follows[moved.name] or "") + 1, moved)
    return ordered


@functools.cache
def keys_of(record: type) -> tuple[InputKey, ...]:
    """Return the keys that a class declares, in the order in which they are listed for the user."""
    # A class that only lists keys is not made a dataclass, which would cost time at every start.
    fields = getattr(record, "__dataclass_fields__", None) or vars(record)
    declared = [
        field.metadata[_DECLARATION]._replace(attribute=name, name=field.metadata[_DECLARATION].name or name)
        for name, field in fields.items()
        if isinstance(field, dataclasses.Field) and _DECLARATION in field.metadata
    ]
    return tuple(in_order(declared, {each.name: each.after for each in declared}))


def validate(record: object, declaring: type) -> None:
    """Check and store the value of each key that `declaring` declares. A record's `__post_init__` calls this."""
    for declared in keys_of(declaring):
        if (value := getattr(record, declared.attribute)) is not declared.default:
            object.__setattr__(record, declared.attribute, declared.validated(value))
