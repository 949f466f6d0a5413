"""The things that a code can denote: a belt or chain to order, or a wheel to make."""

from dataclasses import dataclass, field
from typing import Any

from beltcad.catalog.chains import Chain
from beltcad.catalog.profiles import Profile
from beltcad.common.text import Text
from beltcad.parts.wheels.wheel import Part


@dataclass(frozen=True)
class OrderCode:
    """A family, and whatever else the code pins."""

    family: str | Profile | Chain
    length: float | None = None
    width: float | None = None
    count: int | None = None
    links: int | None = None
    belt_class: int | None = None
    notes: tuple[Text, ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class PartCode:
    """A class of part, and the arguments that the code gives it."""

    kind: type[Part]
    given: dict[str, Any]
    usual: dict[str, Any] = field(default_factory=dict)  # what the code implies, and an option may change
    notes: tuple[Text, ...] = field(default=(), compare=False)
