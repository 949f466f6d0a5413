"""The errors a user can cause."""

from collections.abc import Iterable
from typing import Self

from beltcad.common.text import Text, joined, quoted, tr


class BeltcadError(ValueError):
    """The input is bad, or lies outside what the tables cover. `message.ru` is the Russian wording."""

    # Where the cause lies, as far as that is known, so that it can be pointed at.
    keys: tuple[str, ...] = ()  # of a drive file, the likeliest first
    suspects: tuple[str, ...] = ()  # further keys that may be to blame; a form marks them, but no message names them
    section: str | None = None  # of those keys, since some names are in several
    entry: str | None = None  # of a key that holds several values by name, as `tolerances` does
    wheels: tuple[int, ...] = ()  # by their places in the list
    spans: tuple[tuple[complex, complex], ...] = ()  # of the belt that cannot be
    stage: int | None = None  # of a train, by its place in the list
    stage_wheels: tuple[int, ...] = ()  # by their places in that stage; `wheels` are then the train's own

    def __init__(self, en: str, ru: str | None = None) -> None:
        self.message = en if isinstance(en, Text) and ru is None else Text(en, ru=ru)
        self.reason = self.message  # without what `within` puts in front
        super().__init__(self.message)

    def at(self, place: str) -> "BeltcadError":
        """Return the same error, with the file, row or pulley that it concerns in front."""
        return self.reworded(joined(": ", [place, self.message]), joined(": ", [place, self.reason]))

    def within(self, place: str) -> "BeltcadError":
        """Return the same error with its place in a drive file in front, which a command may replace by an option."""
        return self.reworded(joined(": ", [place, self.message]), self.reason)

    def in_stage(self, index: int, title: Text) -> "BeltcadError":
        """Return the same error as one of a train, with the title of the stage that it concerns in front."""
        placed = self.at(title)
        placed.stage, placed.stage_wheels, placed.wheels = index, self.wheels, ()
        return placed

    def reworded(self, message: Text, reason: Text | None = None) -> "BeltcadError":
        """Return an error of the same class and cause with another message."""
        other = type(self)(message)
        vars(other).update(vars(self), message=message, reason=reason or message)
        return other

    def about(
        self,
        *keys: str,
        section: str | None = None,
        wheels: Iterable[int] = (),
        spans: Iterable[tuple[complex, complex]] = (),
    ) -> Self:
        """Record where the cause lies, and return this error. What is not given stays as it was."""
        self.keys, self.section = keys or self.keys, section or self.section
        self.wheels, self.spans = tuple(wheels) or self.wheels, tuple(spans) or self.spans
        return self

    def suspecting(self, *keys: str) -> Self:
        """Record further keys that may be to blame, and return this error."""
        self.suspects = *self.suspects, *keys
        return self

    def about_entry(self, entry: str) -> Self:
        """Record which entry of the key's value is at fault, and return this error."""
        self.entry = entry
        return self

    def concerns(self, key: str, section: str, wheel: int | None = None) -> bool:
        """Return whether the cause may lie in this key; `wheel` is the place of its pulley in the list."""
        other_wheel = wheel is not None and self.wheels and wheel not in self.wheels
        return key in self.keys and self.section in (None, section) and not other_wheel


class WrongType(BeltcadError, TypeError):
    """A value has the wrong type, or a keyword is unknown."""


class NoKernel(BeltcadError):
    """Solids cannot be made on this machine."""


class BeltcadWarning(UserWarning):
    """A file was written, but falls short of what was asked."""


def ambiguous(value: object, *readings: str) -> BeltcadError:
    """Return the refusal of a value with several meanings. Each reading is a spelling that has only one."""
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
        """Record how much length is lacking, and return this error."""
        self.lacking = lacking
        return self


class NoDriveFits(BeltcadError):
    """The request is sound, but no drive meets it. The message names the obstacle and the nearest miss."""
