"""Prints --help in the user's language. Help texts are marked with `tr`, and have no placeholders."""

import contextlib
import itertools
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from typer.core import TyperArgument, TyperCommand, TyperGroup

from beltcad.cli.options import asked_language
from beltcad.cli.plain_values import convert_plainly
from beltcad.common.catalogues import ENGLISH, catalogue
from beltcad.common.text import tr, translated

if TYPE_CHECKING:
    _Base = TyperCommand
else:
    _Base = object

Change = tuple[object, str, object]  # whose attribute, which, and its new value
_ARGUMENTS = "beltcad.arguments"
_TYPERS_WORDS = {
    "ARGUMENTS_PANEL_TITLE": tr("Arguments"),
    "OPTIONS_PANEL_TITLE": tr("Options"),
    "COMMANDS_PANEL_TITLE": tr("Commands"),
    "DEFAULT_STRING": tr("[default: {value}]", value="{}"),
    "REQUIRED_LONG_STRING": tr("[required]"),
}


def _asked_language(ctx: Any) -> str:
    """Return the language from the bare arguments, since help is printed before any option is parsed."""
    return asked_language(ctx.meta.get(_ARGUMENTS, ()))


@contextlib.contextmanager
def _replaced(changes: Sequence[Change]) -> Iterator[None]:
    before = [(owner, name, getattr(owner, name)) for owner, name, _ in changes]
    try:
        for change in changes:
            setattr(*change)
        yield
    finally:
        for change in before:
            setattr(*change)


class _Translated(_Base):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        ctx.meta.setdefault(_ARGUMENTS, list(args))
        for parameter in self.get_params(ctx):
            convert_plainly(parameter)
        return super().parse_args(ctx, args)

    def get_help_option(self, ctx: Any) -> Any:
        if option := super().get_help_option(ctx):
            option.help, option.metavar = translated(tr("Show this help."), _asked_language(ctx)), ""
        return option

    def format_usage(self, ctx: Any, formatter: Any) -> None:
        prefix = translated(tr("Usage: "), _asked_language(ctx))
        formatter.write_usage(ctx.command_path, " ".join(self.collect_usage_pieces(ctx)), prefix)

    def format_help(self, ctx: Any, formatter: Any) -> None:
        from typer import rich_utils

        lang = _asked_language(ctx)
        # An argument is known by its name; newer Typer would add its Python type.
        changes: list[Change] = [
            (parameter, "display_type_rich", lambda ctx: None)
            for parameter in self.params
            if isinstance(parameter, TyperArgument) and hasattr(parameter, "display_type_rich")
        ]
        if lang != ENGLISH:
            changes += [(rich_utils, name, text.wording(lang)) for name, text in _TYPERS_WORDS.items()]
            described = [self, *self.get_params(ctx), *getattr(self, "commands", {}).values()]
            for owner, name in itertools.product(described, ("help", "rich_help_panel")):
                if isinstance(english := getattr(owner, name, None), str) and english:
                    changes.append((owner, name, catalogue(lang).gettext(english)))
        with _replaced(changes):
            super().format_help(ctx, formatter)


class TranslatedCommand(_Translated, TyperCommand):
    """A command whose help is in the user's language."""


class TranslatedGroup(_Translated, TyperGroup):
    """The program itself, whose list of commands is in the user's language."""
