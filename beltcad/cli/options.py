"""The options that several commands share. Their values stay text, so that they may carry units."""

import contextlib
import functools
import inspect
import itertools
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import typer

from beltcad.catalog.stock_wheels.catalogue import SHIPPED, WheelCatalogue
from beltcad.catalog.stock_wheels.supplier_list import catalogue_of
from beltcad.common.catalogues import ENGLISH, LANGUAGES
from beltcad.common.errors import BeltcadError, NoDriveFits
from beltcad.common.text import Language, Text, joined, quoted, tr
from beltcad.common.values import choice
from beltcad.keys import table
from beltcad.keys.key import InputKey
from beltcad.keys.table import KeySection
from beltcad.keys.units import SMALL_LENGTH
from beltcad.readers.quantities import kerf_of, quantity

Action = Callable[..., None]
Given = dict[str, dict[str, Any]]  # the options that were given, by their sections and their keys

_SEVERAL_VALUES = ("names", "belt_lengths", "tolerances")  # the syntaxes whose option may be repeated

Lang = Annotated[
    str | None,
    typer.Option(metavar="LANG", help=tr("The language: en or ru. BELTCAD_LANG sets it too."), show_default=False),
]
SheetStyle = Annotated[
    str | None,
    typer.Option(
        metavar="STYLE",
        help=tr("The drawing standard: iso, gost or asme. By default it follows --units and --lang."),
        show_default=False,
    ),
]
Units = Annotated[
    str | None, typer.Option("--units", metavar="UNITS", help=tr("The units shown: mm or inch."), show_default=False)
]
Folder = Annotated[Path, typer.Option("--output", "-o", metavar="FOLDER", help=tr("The folder to write into."))]
StockFile = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help=tr("A supplier's list of wheels, as a CSV file."), show_default=False),
]
Kerf = Annotated[
    str | None,
    typer.Option(metavar="MM", help=tr("The width of the cut for .cut.dxf files, in mm."), show_default=False),
]


class KeyOption(NamedTuple):
    """This is the option of one key in one command."""

    section: KeySection
    key: InputKey
    help: Text
    panel: Text | None  # of --help

    @property
    def parameter(self) -> inspect.Parameter:
        """This is the parameter of a command's function from which Typer makes the option."""
        key, flags, default = self.key, self.key.flag, None
        kind: Any = str | None
        if self.section.repeated or key.value.syntax in _SEVERAL_VALUES:
            kind = list[str] | None
        elif key.value.syntax == "flag":
            # A flag that is not simply off by default can be turned off too.
            kind, flags = bool | None, flags if key.default is False else f"{flags}/--no-{flags[2:]}"
        elif self.section is table.RANKING:
            default = str(key.default)
        option = typer.Option(
            default,
            flags,
            metavar=key.option and key.option.value_name,
            help=self.help,
            rich_help_panel=self.panel,
            show_default=default is not None,
        )
        return inspect.Parameter(key.attribute, inspect.Parameter.KEYWORD_ONLY, default=option, annotation=kind)


def options_of(section: KeySection, panel: Text | None = None) -> list[KeyOption]:
    """Return the options of a section's keys. Of a part's options, a drive takes only those with a help for that."""
    found = []
    for key in section.keys.values():
        in_a_drive = section is table.PULLEY and key.name in table.PART_OPTIONS
        if text := key.option and (key.option.drive_help if in_a_drive else key.option.help):
            found.append(KeyOption(section, key, text, panel))
    return found


TITLE_BLOCK = options_of(table.DRAWING, tr("Title block"))


def taking(*options: KeyOption) -> Callable[[Action], Action]:
    """Return a decorator that replaces a command's parameter `given` by these options, and passes it their values."""

    def decorate(command: Action) -> Action:
        @functools.wraps(command)
        def gathering(**arguments: Any) -> None:
            given: Given = {option.section.name: {} for option in options}
            for section, key, _, _ in options:
                if (value := arguments.pop(key.attribute)) not in (None, [], ()):
                    given[section.name][key.name] = list(value) if isinstance(value, tuple) else value
            command(**arguments, given=given)

        signature = inspect.signature(command)
        own = [parameter for parameter in signature.parameters.values() if parameter.name != "given"]
        parameters = [*own, *(option.parameter for option in options)]
        vars(gathering)["__signature__"] = signature.replace(parameters=parameters)
        gathering.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return gathering

    return decorate


def _causes(error: BeltcadError, given: Given) -> Iterator[Text]:
    """Yield each given option that an error is about, the likeliest first."""
    for name, (section_name, values) in itertools.product(error.keys, given.items()):
        if name not in values or not error.concerns(name, section_name):
            continue
        section = table.SECTIONS[section_name]
        flag = Text(section.keys[name].flag)
        # A lone frame is the driver's, wherever that stands in the list.
        if not (section.repeated and error.wheels) or (name == "frame" and len(values[name]) == 1):
            yield flag
        elif (wheel := min(error.wheels)) < len(values[name]):
            yield joined(", ", [flag, tr("pulley {name}", name=wheel + 1)])


@contextlib.contextmanager
def naming_options(given: Given) -> Iterator[None]:
    """Let an error name the option that it is about, in place of a key of a drive file."""
    try:
        yield
    except BeltcadError as error:
        if not (causes := list(_causes(error, given))):
            raise
        if isinstance(error, NoDriveFits):
            flags = ", ".join(cause.partition(",")[0] for cause in causes)
            raise error.reworded(tr("{message}; see {options}", message=error.message, options=flags)) from None
        raise error.reworded(joined(": ", [causes[0], error.reason])) from None


def language(lang: str | None, sheet: str | None = None) -> tuple[str, str | None]:
    """Return the language, and the sheet style if one is named. A GOST sheet makes Russian the usual language."""
    usual = os.environ.get("BELTCAD_LANG") or ("ru" if str(sheet).casefold() == "gost" else "en")
    lang = choice("--lang", lang or usual, LANGUAGES)
    return lang, choice("--sheet", sheet, ("iso", "gost", "asme")) if sheet else None


def in_units(lang: str, units: str | None) -> Language:
    """Return the language, set to show the units that --units names."""
    if units is None:
        return Language(lang)
    from beltcad.readers.shown_units import units_named

    try:
        return Language(lang, units=units_named(units))
    except BeltcadError as error:
        raise error.reworded(joined(": ", ["--units", error.reason])) from None


def asked_language(arguments: Iterable[str]) -> str:
    """Pick the language out of the bare arguments, for what is said outside a command."""
    values = dict(itertools.pairwise(word for argument in arguments for word in argument.split("=", 1)))
    try:
        return language(values.get("--lang"), values.get("--sheet"))[0]
    except BeltcadError:
        return ENGLISH


def kerf_option(written: str | None) -> float:
    """Return the value of --kerf in mm."""
    try:
        return kerf_of(written)
    except BeltcadError as error:
        raise error.at("--kerf") from None


def typed_kerf(written: str | None) -> dict[str, object]:
    """Return a sound --kerf as the key of a document, with a value that knows how it was typed."""
    return {"kerf": quantity(written or None, SMALL_LENGTH)}


def catalogue_option(file: Path | None) -> WheelCatalogue:
    """Return the catalogues of wheels, with the list that --stock-file names."""
    try:
        return catalogue_of(file) if file else SHIPPED
    except BeltcadError as error:
        raise error.at("--stock-file") from None


def named_values(option: str, entries: list[str] | None) -> dict[str, str]:
    """Return the names and values of an option that is given as NAME=VALUE."""
    for entry in entries or ():
        if "=" not in entry:
            raise BeltcadError(tr("{option} takes NAME=VALUE, not {entry}", option=option, entry=quoted(entry)))
    return dict(entry.split("=", 1) for entry in entries or ())
