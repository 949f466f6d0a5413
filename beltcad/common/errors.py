"""The errors a user can cause."""

from collections.abc import Iterable
from typing import Self

from beltcad.common.text import Text, joined, quoted, tr


class BeltcadError(ValueError):
    """Bad input, or a request outside what the tables cover. `message.ru` is the Russian wording."""

    # Where the cause lies, as far as that is known, so that it can be pointed at.
    keys: tuple[str, ...] = ()  # of a drive file
    wheels: tuple[int, ...] = ()  # by their places in the list
    spans: tuple[tuple[complex, complex], ...] = ()  # of the belt that cannot be

    def __init__(self, en: str, ru: str | None = None) -> None:
        self.message = en if isinstance(en, Text) and ru is None else Text(en, ru=ru)
        super().__init__(self.message)

    def at(self, place: str) -> "BeltcadError":
        """The same error, with the file, row or pulley it concerns in front."""
        placed = type(self)(joined(": ", [place, self.message]))
        return placed.about(*self.keys, wheels=self.wheels, spans=self.spans)

    def about(self, *keys: str, wheels: Iterable[int] = (), spans: Iterable[tuple[complex, complex]] = ()) -> Self:
        self.keys = keys or self.keys
        self.wheels, self.spans = tuple(wheels) or self.wheels, tuple(spans) or self.spans
        return self


class WrongType(BeltcadError, TypeError):
    """A value of the wrong type, or an unknown keyword."""


class NoKernel(BeltcadError):
    """Solids cannot be made on this machine."""


class BeltcadWarning(UserWarning):
    """A file was written, but falls short of what was asked."""


def ambiguous(value: object, *readings: str) -> BeltcadError:
    """Each reading is a way to write the value that has only that meaning."""
    return BeltcadError(
        tr("{value} is ambiguous: write {readings}", value=quoted(value), readings=joined(tr(" or "), readings))
    )


class WheelsOverlap(BeltcadError):
    """Two wheels run into each other."""


class BeltCrosses(BeltcadError):
    """The belt would cross itself."""


class BeltCutsWheel(BeltcadError):
    """A span would pass through a wheel."""


class WheelNotTouched(BeltcadError):
    """A wheel stands clear of the belt."""


class BeltTooShort(BeltcadError):
    """The belt does not reach round its pulleys."""

    lacking: float = 0.0  # mm, where that is known

    def short_by(self, lacking: float) -> Self:
        self.lacking = lacking
        return self


class NoDriveFits(BeltcadError):
    """The request is sound, but no drive meets it. The message names the obstacle and the nearest miss."""
